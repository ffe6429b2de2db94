//! Gives a draft another number, and moves drafts out of the way of another branch's.

use super::{
    filing::{self, Proposal, Relation},
    revise::renumber_drafts,
};
use crate::{
    error::Result,
    files::{self, FILING_FILE, edit, formats, yaml},
    model::{Filing, FilingNumber, Revision, Tariff},
};

/// `draft` under `number`, in its file, its folder and its sheets.
pub fn give_number(tariff: &mut Tariff, draft: &Filing, number: &FilingNumber) -> Result<()> {
    filing::check_free(tariff, number)?;
    let name = yaml::scalar(number.as_str());
    for revision in tariff.sheets_of(draft).into_iter().cloned().collect::<Vec<_>>() {
        let mut file = edit::Yaml::new(&revision.source, &revision.origin.file);
        file.set("filing", &name)?;
        tariff.put(file.into_revision(&revision.text)?);
    }

    let mut file = edit::Yaml::new(&draft.source, &draft.origin.file);
    file.set("number", &name)?;
    let moved = formats::filing(file.into_text(), &files::filing_path(&tariff.id, number.as_str(), FILING_FILE))?;
    tariff.filings.retain(|other| other.folder != draft.folder);
    tariff.put_filing(Filing { kept: draft.kept.clone(), ..moved });

    let built_on_it = tariff.drafts().filter(|other| other.builds_on.as_ref() == Some(&draft.number));
    for other in built_on_it.cloned().collect::<Vec<_>>() {
        tariff.put_filing(edit::with_change(&other, |file| file.set(Relation::BuildsOn.key(), &name))?);
    }
    Ok(())
}

/// One branch's tariff beside another's, and the tariff as it was when they parted.
#[derive(Clone, Copy)]
pub struct Branches<'a> {
    pub ours: &'a Tariff,
    pub theirs: &'a Tariff,
    pub base: Option<&'a Tariff>,
}

impl<'a> Branches<'a> {
    pub fn swapped(self) -> Self {
        Self { ours: self.theirs, theirs: self.ours, ..self }
    }

    /// Our filings whose numbers the other branch has given to filings of its own.
    fn clashing_filings(self) -> impl Iterator<Item = &'a Filing> {
        self.ours.filings.iter().filter(move |filing| {
            let is_new = self.base.is_none_or(|base| base.filing(&filing.number).is_none());
            is_new && self.theirs.filing(&filing.number).is_some_and(|other| !self.is_same_filing(filing, other))
        })
    }

    /// Both branches may have taken one commit from a third.
    fn is_same_filing(self, ours: &Filing, theirs: &Filing) -> bool {
        let our_sheets = self.ours.sheets_of(ours).into_iter().map(|sheet| &sheet.source);
        ours.source == theirs.source && our_sheets.eq(self.theirs.sheets_of(theirs).iter().map(|sheet| &sheet.source))
    }

    /// Our revisions whose files the other branch has for another filing.
    fn clashing_revisions(self) -> Vec<&'a Revision> {
        let renamed: Vec<&FilingNumber> = self.clashing_filings().map(|filing| &filing.number).collect();
        let clashes = |revision: &&Revision| {
            let is_renamed = renamed.iter().any(|number| revision.is_in(number));
            let twin = self.theirs.revision(&revision.sheet, revision.number);
            twin.is_some_and(|twin| is_renamed || twin.filing != revision.filing)
        };
        self.ours.revisions().filter(clashes).collect()
    }

    pub fn have_clash(self) -> bool {
        self.clashing_filings().next().is_some() || !self.clashing_revisions().is_empty()
    }

    /// What is filed keeps its numbers, so only a side whose clashes are all in drafts can give way.
    pub fn can_give_way(self) -> bool {
        self.clashing_filings().all(Filing::is_draft)
            && self.clashing_revisions().iter().all(|revision| self.ours.is_drafted(revision))
    }

    /// Our tariff with its drafts moved past the other branch's numbers, and each filing's old number and new.
    pub fn give_way(self) -> Result<(Tariff, Vec<[FilingNumber; 2]>)> {
        let mut moved = self.ours.clone();
        let mut clashing = self.clashing_revisions();
        clashing.dedup_by_key(|revision| &revision.sheet);
        for first in clashing {
            let last_of_theirs = self.theirs.history(&first.sheet).last().map_or(first.number, |last| last.number);
            renumber_drafts(&mut moved, &first.sheet, first.number, last_of_theirs.next())?;
        }
        self.forget_taken_serials(&mut moved)?;

        let mut numbers = Vec::new();
        for old in self.clashing_filings().map(|filing| &filing.number) {
            let Some(draft) = moved.filing(old).cloned() else { continue };
            let number = self.free_number(&moved, &draft)?;
            give_number(&mut moved, &draft, &number)?;
            numbers.push([old.clone(), number]);
        }
        Ok((moved, numbers))
    }

    /// The next number that neither branch has.
    fn free_number(self, moved: &Tariff, draft: &Filing) -> Result<FilingNumber> {
        let mut both = Tariff { sheets: Default::default(), ..moved.clone() };
        for filing in &self.theirs.filings {
            both.put_filing(filing.clone());
        }

        let mut proposal = Proposal::plain(String::new(), draft.issued);
        let case = draft.supplements.as_ref().or(draft.substitutes.as_ref()).and_then(|number| both.filing(number));
        proposal.parent = case.map(|case| (Relation::Supplements, case.clone()));
        filing::next_number(&both, &proposal)
    }

    /// Marking then gives out serial numbers that neither branch has.
    fn forget_taken_serials(self, moved: &mut Tariff) -> Result<()> {
        let is_new =
            |serial: &u32| self.base.is_none_or(|base| base.revisions().all(|old| old.serial != Some(*serial)));
        let taken: Vec<u32> = self.theirs.revisions().filter_map(|revision| revision.serial).collect();
        let has_taken_serial = |draft: &&Revision| {
            moved.is_drafted(draft) && draft.serial.is_some_and(|serial| taken.contains(&serial) && is_new(&serial))
        };

        for draft in moved.revisions().filter(has_taken_serial).cloned().collect::<Vec<_>>() {
            let mut file = edit::Yaml::new(&draft.source, &draft.origin.file);
            file.unset("serial")?;
            moved.put(file.into_revision(&draft.text)?);
        }
        Ok(())
    }
}
