//! Check sheets and tables of contents that staff typed, held against the book that they list.

mod reading;
mod wording;

use crate::model::{
    Date, Filing, Revision, SheetNumber, Tariff, Unknown,
    body::Rewording,
    sentences::listings::{Asterisk, Span, Stated, Version},
};
pub use reading::ListReader;
use std::collections::HashSet;

/// A sheet that lists others with their revisions, their effective dates or their serials.
pub struct TypedList<'a> {
    pub revision: &'a Revision,
    pub entries: Vec<ListEntry<'a>>,
    pub certainty: Certainty,
    pub is_check_sheet: bool,
    /// An asterisk marks the sheets of the list's own filing.
    marks_own_sheets: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Certainty {
    /// It has the title of a list, and its entries fit the book. Only such a list is ever rewritten.
    Sure,
    /// Its entries fit the book, but it may tell of the past or only refer to those sheets.
    Untitled,
    /// It has the title and gives versions, but they could not be tied to sheets. It has no entries.
    Unmatched,
}

pub struct ListEntry<'a> {
    /// None for a sheet that the workspace does not hold.
    pub sheet: Option<&'a SheetNumber>,
    pub slot: usize,
    /// None if its row gives no version that could be read.
    pub stated: Option<Stated>,
    /// The version is that of other sheets too, as in "4 through 9".
    is_shared: bool,
    /// Where the number stands. Of several entries for one number, only the first has this.
    number: Option<Span>,
    asterisk: Option<Asterisk>,
}

/// How an entry stands, in a list that is itself in the filing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EntryStanding {
    True,
    /// The tool knows what it should say, and can write that.
    Outdated,
    /// It is false, and only staff can reword it.
    False,
    /// Its sheet has changed, and the tool cannot tell what the entry says.
    Unread,
    /// It disagreed with the sheet when both were imported.
    AtOddsOnFile,
}

/// A list in a draft, beside the one that it follows.
pub struct DraftedList<'a> {
    tariff: &'a Tariff,
    filing: &'a Filing,
    pub list: TypedList<'a>,
    old: Option<TypedList<'a>>,
    old_rows: HashSet<String>,
}

impl<'a> DraftedList<'a> {
    pub fn new(reader: &ListReader<'a>, filing: &'a Filing, list: TypedList<'a>) -> Self {
        let tariff = reader.tariff;
        let predecessor = tariff.predecessor(list.revision);
        let old_rows = predecessor.iter().flat_map(|old| old.body().slots()).map(|slot| slot.text()).collect();
        Self { tariff, filing, list, old: predecessor.and_then(|old| reader.read(old)), old_rows }
    }

    pub fn standing(&self, entry: &ListEntry) -> EntryStanding {
        let Some(sheet) = entry.sheet else { return EntryStanding::True };
        let stated = entry.version();
        let truth = stated.and_then(|stated| self.truth(sheet, stated));
        if stated.is_some() && stated == truth {
            return EntryStanding::True;
        }

        let is_understood = self.list.certainty == Certainty::Sure && self.is_read_rightly(entry) && truth.is_some();
        let is_as_on_file = self.is_unchanged(entry);

        match (is_understood, self.was_revised_here(sheet)) {
            (true, true) if !entry.is_shared => EntryStanding::Outdated,
            (true, true) => EntryStanding::False,
            (true, false) if !is_as_on_file => EntryStanding::False,
            (false, _) if is_as_on_file && self.has_changed_since_list(sheet) => EntryStanding::Unread,
            (_, false) if is_as_on_file && truth.is_some() && self.list.certainty == Certainty::Sure => {
                EntryStanding::AtOddsOnFile
            }
            _ => EntryStanding::True,
        }
    }

    /// The changes that bring its outdated entries, and its asterisks, up to date.
    pub fn corrections(&self) -> Vec<Rewording> {
        let mut corrections = Vec::new();
        for entry in &self.list.entries {
            let standing = self.standing(entry);
            let truth = entry.sheet.zip(entry.version()).and_then(|(sheet, stated)| self.truth(sheet, stated));
            if let (EntryStanding::Outdated, Some(truth)) = (standing, truth) {
                corrections.extend(self.list.restated(entry, truth, self.tariff));
            }

            if self.list.marks_own_sheets && !entry.is_shared {
                let is_in_filing = entry.sheet.is_some_and(|sheet| self.tariff.revises(self.filing, sheet));
                corrections.extend(self.list.starred(entry, is_in_filing, self.old.as_ref()));
            }
        }
        corrections
    }

    /// The changes that put back what the list on file says of `sheet`.
    pub fn restorations(&self, sheet: &SheetNumber) -> Vec<Rewording> {
        if self.list.certainty != Certainty::Sure {
            return Vec::new();
        }

        let mut restorations = Vec::new();
        for entry in self.list.entries.iter().filter(|entry| entry.sheet == Some(sheet)) {
            let is_true = entry.version().is_some_and(|stated| self.truth(sheet, stated) == Some(stated));
            if is_true && let Some(on_file) = self.old_entries(entry).find_map(ListEntry::version) {
                restorations.extend(self.list.restated(entry, on_file, self.tariff));
            }
        }
        restorations
    }

    pub fn truth(&self, sheet: &SheetNumber, like: Version) -> Option<Version> {
        self.tariff.version_left_by(self.filing, sheet, like)
    }

    /// Whether the revision that the filing leaves was drafted in this workspace, so that all of it is known.
    /// So is an imported one that stays because ours was turned down, after a list had named ours.
    fn was_revised_here(&self, sheet: &SheetNumber) -> bool {
        let tariff = self.tariff;
        let mut pages = tariff.pages_with(sheet).filter_map(|page| tariff.left_by(self.filing, page));
        pages.any(|page| {
            let mut passed = tariff.history(&page.sheet).iter().filter(|later| later.number > page.number);
            !tariff.is_imported(page) || passed.any(|later| !tariff.is_drafted(later) && !tariff.is_imported(later))
        })
    }

    /// Whether it is revised in this filing, or was in one that came after the list on file and left that out.
    fn has_changed_since_list(&self, sheet: &SheetNumber) -> bool {
        let tariff = self.tariff;
        let listed_in = tariff.predecessor(self.list.revision).and_then(|old| tariff.filing_of(old));
        let mut pages = tariff.pages_with(sheet).filter_map(|page| tariff.left_by(self.filing, page));
        pages.any(|page| {
            let then = listed_in.and_then(|filing| tariff.left_by(filing, &page.sheet));
            !tariff.is_imported(page) && then.is_none_or(|then| then.number != page.number)
        })
    }

    /// The entries on file that give the same kind of version of the same sheet, or give none.
    fn old_entries(&self, entry: &ListEntry) -> impl Iterator<Item = &ListEntry<'a>> {
        let is_like = |old: &ListEntry| old.version().zip(entry.version()).is_none_or(|(old, new)| old.is_like(new));
        self.old.iter().flat_map(|old| &old.entries).filter(move |old| old.sheet == entry.sheet && is_like(old))
    }

    /// The entry on file shows this, by naming a version that its sheet has had. A row that staff have
    /// just added is taken as it reads.
    fn is_read_rightly(&self, entry: &ListEntry) -> bool {
        let Some(sheet) = entry.sheet else { return false };
        let on_file: Vec<Option<Version>> = self.old_entries(entry).map(ListEntry::version).collect();
        if on_file.is_empty() {
            return !self.is_unchanged(entry);
        }
        on_file.iter().all(|version| version.is_some_and(|version| self.tariff.has_had(sheet, version)))
    }

    /// Other entries of its row may have been rewritten.
    fn is_unchanged(&self, entry: &ListEntry) -> bool {
        let row = self.list.row(entry);
        let Some(old) = &self.old else { return self.old_rows.contains(&row) };

        let shares_row = self.list.entries.iter().filter(|other| other.slot == entry.slot).count() > 1;
        let has_same_words = self.old_entries(entry).any(|was| old.words(was) == self.list.words(entry));
        self.old_rows.contains(&row) || (has_same_words && (entry.stated.is_some() || shares_row))
    }
}

impl TypedList<'_> {
    /// The changes that take out what the tool has written here since `base`. Two filings each write
    /// their own versions and asterisks, which would conflict, and marking writes them again.
    pub fn as_in(&self, base: &Self, tariff: &Tariff) -> Vec<Rewording> {
        let mut changes = Vec::new();
        for entry in self.entries.iter().filter(|entry| !entry.is_shared) {
            let Some((sheet, version)) = entry.sheet.zip(entry.version()) else { continue };
            let is_same_entry =
                |old: &&ListEntry| old.sheet == entry.sheet && old.version().is_some_and(|was| was.is_like(version));
            let Some(old) = base.entries.iter().find(is_same_entry) else { continue };

            // Staff may have corrected the entry of a sheet that was only ever imported.
            if old.version() != Some(version) && !tariff.was_only_imported(sheet) {
                changes.extend(base.words(old).and_then(|words| self.reworded(entry, words.to_owned())));
            }
            if self.marks_own_sheets {
                changes.extend(self.starred(entry, old.asterisk.is_some(), Some(base)));
            }
        }
        changes
    }

    /// The changes that make it a list of `new`, which issues its tariff again in `filing`.
    pub fn as_reissued(&self, new: &Tariff, filing: &Filing) -> Vec<Rewording> {
        let mut changes: Vec<Rewording> = Vec::new();
        for entry in &self.entries {
            let Some((sheet, stated)) = entry.sheet.zip(entry.version()) else { continue };
            if let Some(truth) = new.version_left_by(filing, sheet, stated).filter(|truth| *truth != stated) {
                changes.extend(self.restated(entry, truth, new));
            }
        }
        // A run of sheets has one version for all of them.
        changes.dedup_by_key(|change| (change.slot, change.cell, change.range.clone()));
        changes
    }

    /// The line of the body that `entry` is on.
    pub fn line(&self, entry: &ListEntry) -> usize {
        self.revision.body().slots()[entry.slot].extent().line
    }

    fn row(&self, entry: &ListEntry) -> String {
        self.revision.body().slots()[entry.slot].text()
    }
}

impl ListEntry<'_> {
    pub fn version(&self) -> Option<Version> {
        self.stated.as_ref().map(|stated| stated.version)
    }
}

impl Tariff {
    /// Whether `filing` has a revision of `sheet`, or of any page of it.
    pub fn revises(&self, filing: &Filing, sheet: &SheetNumber) -> bool {
        self.pages_with(sheet).flat_map(|page| self.history(page)).any(|revision| revision.is_in(&filing.number))
    }

    /// The version of `sheet` as `filing` leaves it, of the same kind as `like`.
    fn version_left_by(&self, filing: &Filing, sheet: &SheetNumber, like: Version) -> Option<Version> {
        let left = self.left_by(filing, sheet)?;
        let latest = |date_of: fn(&Tariff, &Revision) -> Option<Date>| {
            self.pages_with(sheet).filter_map(|page| date_of(self, self.left_by(filing, page)?)).max()
        };
        match like {
            // One count cannot stand for pages that are revised apart.
            Version::Count(_) if self.is_page(sheet) || !self.is_counted(left) => None,
            Version::Count(_) => Some(Version::Count(self.number_in_print(left))),
            Version::Serial(_) => left.serial.map(Version::Serial),
            Version::Effective(_) => latest(Tariff::effective_date).map(Version::Effective),
            Version::Issued(_) => latest(Tariff::issue_date).map(Version::Issued),
            Version::Other => None,
        }
    }

    /// `sheet` and the later pages of it.
    fn pages_with<'a>(&'a self, sheet: &'a SheetNumber) -> impl Iterator<Item = &'a SheetNumber> {
        self.sheets.range(sheet..).map(|(page, _)| page).take_while(|page| page.is_same_sheet(sheet))
    }

    fn has_had(&self, sheet: &SheetNumber, version: Version) -> bool {
        self.pages_with(sheet).flat_map(|page| self.history(page)).any(|revision| match version {
            Version::Count(count) => self.number_in_print(revision) == count && self.is_counted(revision),
            Version::Effective(day) => self.effective_date(revision) == Some(day),
            Version::Issued(day) => self.issue_date(revision) == Some(day),
            Version::Serial(serial) => revision.serial == Some(serial),
            Version::Other => false,
        })
    }

    /// The date that the page itself bears.
    fn effective_date(&self, revision: &Revision) -> Option<Date> {
        Some(self.filing_if_known(revision, Unknown::Effective)?.effective)
    }

    fn issue_date(&self, revision: &Revision) -> Option<Date> {
        Some(self.filing_if_known(revision, Unknown::Issued)?.issued)
    }

    fn filing_if_known(&self, revision: &Revision, fact: Unknown) -> Option<&Filing> {
        self.filing_of(revision).filter(|filing| !filing.unknown.contains(&fact) && !revision.unknown.contains(&fact))
    }
}
