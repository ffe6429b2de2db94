//! Keeping a workspace true when sheets are filed outside it.

use super::read;
use crate::{
    app::{
        Workbench,
        edits::{
            rebase,
            update::{self, Place},
        },
        history::LoggedChange,
        workbench::Marking,
    },
    comparison::{self, Pair},
    error::{Error, Result, Step},
    files::Scope,
    import::Sheet,
    model::{Date, FilingNumber, Revision, SheetNumber, Tariff, body::Body},
    rules::{self, Finding},
};
use serde::{Deserialize, Serialize};
use std::{collections::BTreeSet, path::Path};

#[derive(Default, Clone, Copy, Deserialize)]
#[serde(default)]
pub struct Update {
    /// Show how the document differs, and write nothing.
    pub dry_run: bool,
    /// The effective date of pages that give none.
    pub effective: Option<Date>,
    /// Take sheets in even though they displace what was filed from this workspace.
    pub is_confirmed: bool,
}

#[derive(Serialize)]
pub struct Updated {
    pub tariff: String,
    pub written: bool,
    pub sheets: Vec<UpdatedSheet>,
    /// The revisions that would now undo another, or bring in text that is not in force.
    pub warnings: Vec<Finding>,
    pub files: Vec<String>,
}

#[derive(Serialize)]
pub struct UpdatedSheet {
    pub sheet: SheetNumber,
    pub outcome: Outcome,
    pub filing: Option<FilingNumber>,
    pub effective: Option<Date>,
    pub in_words: String,
    /// Against the revision that it cancels, or that the workspace holds under its number.
    pub changes: Vec<LoggedChange>,
    /// The same, each in a line.
    pub differences: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Outcome {
    /// The workspace has it, with the same words.
    Same,
    New,
    /// The workspace has its number with other words, and keeps those.
    Differs,
    LeftOut,
}

impl Updated {
    pub fn count(&self, outcome: Outcome) -> usize {
        self.sheets.iter().filter(|sheet| sheet.outcome == outcome).count()
    }
}

pub fn update(bench: &Workbench, file: &Path, request: Update) -> Result<Updated> {
    let (mut document, name) = read(bench, file)?;
    for page in &mut document.sheets {
        page.facts.effective = page.facts.effective.or(request.effective);
    }

    let mut editing = bench.edit(Scope::Book, None)?;
    let before = editing.tariff.clone();
    let places = update::update(&mut editing.tariff, &document, &name, bench.today)?;
    let sheets: Vec<UpdatedSheet> =
        document.sheets.iter().zip(&places).map(|(page, place)| described(&editing.tariff, page, place)).collect();

    let new = sheets.iter().filter(|sheet| sheet.outcome == Outcome::New);
    let filings: BTreeSet<&FilingNumber> = new.clone().filter_map(|sheet| sheet.filing.as_ref()).collect();
    for filing in filings.iter().filter_map(|number| editing.tariff.filing(number)).cloned().collect::<Vec<_>>() {
        rebase::follow(&mut editing.tariff, &editing.workspace.templates, &filing)?;
    }
    let mut warnings = rules::crossed_sheets(&editing.tariff, &editing.workspace.templates, bench.today);
    warnings.retain(|finding| new.clone().any(|sheet| finding.sheet.as_ref() == Some(&sheet.sheet)));

    let written = !request.dry_run && !filings.is_empty();
    let mut files = Vec::new();
    if written {
        if !request.is_confirmed {
            check_keeps_filed(&before, &editing.tariff, bench.today)?;
        }
        files = editing.save(Marking::Nothing)?;
    }
    Ok(Updated { tariff: before.id.to_string(), written, sheets, warnings, files })
}

/// A page that cancels what the workspace has yet to put in force may be the wrong file, or misread.
fn check_keeps_filed(before: &Tariff, after: &Tariff, today: Date) -> Result<()> {
    for sheet in before.sheets.keys() {
        let kept = after.spans(sheet);
        let mut spans = before.spans(sheet).into_iter().filter(|span| !before.is_imported(span.revision));
        if let Some(lost) = spans.find(|span| kept.iter().all(|other| other.revision.number != span.revision.number)) {
            let message = format!(
                "{} of {} {} in force from {}. With this document, it never is.",
                before.designation(lost.revision),
                before.filing_name_of(lost.revision),
                if lost.from <= today { "is recorded as" } else { "is to be" },
                lost.from
            );
            let remedy = "Nothing was written. Confirm it if that is right.";
            return Err(Error::new(message, remedy).then(Step::Give(&["dry-run", "yes"])));
        }
    }
    Ok(())
}

fn described(tariff: &Tariff, page: &Sheet, place: &Place) -> UpdatedSheet {
    let mut described = UpdatedSheet {
        sheet: page.number.clone(),
        outcome: Outcome::LeftOut,
        filing: page.facts.filing.clone(),
        effective: page.facts.effective,
        in_words: String::new(),
        changes: Vec::new(),
        differences: Vec::new(),
    };
    let placed = match place {
        Place::Held(placed) | Place::New(placed) => placed,
        Place::Unsure(why) => {
            described.in_words = format!("The page at {} is left out, because {why}.", page.at);
            return described;
        }
    };
    let Some(revision) = tariff.revision(&placed.sheet, placed.number) else { return described };

    let is_new = matches!(place, Place::New(_));
    let old = if is_new { tariff.predecessor(revision) } else { Some(revision) };
    let changes = old.map(|old| changes_from(tariff, old, page)).unwrap_or_default();
    let name = name_with_serial(tariff, revision);
    (described.outcome, described.in_words) = match (is_new, changes.is_empty()) {
        (true, _) => (Outcome::New, in_words_if_new(tariff, revision)),
        (false, true) => (Outcome::Same, format!("{name} is as the workspace has it.")),
        (false, false) => (Outcome::Differs, format!("{name} has other words in the workspace, which stay.")),
    };
    let differences = changes.iter().map(|change| change.brief.clone()).collect();
    UpdatedSheet { sheet: placed.sheet.clone(), filing: revision.filing.clone(), changes, differences, ..described }
}

fn name_with_serial(tariff: &Tariff, revision: &Revision) -> String {
    let serial = revision.serial.map(|serial| format!(" (No. {serial})")).unwrap_or_default();
    tariff.designation(revision) + &serial
}

fn in_words_if_new(tariff: &Tariff, revision: &Revision) -> String {
    let day = tariff.expected_start(revision).map(|day| day.to_string()).unwrap_or_default();
    let mut words = format!("{} is new, effective {day}", name_with_serial(tariff, revision));
    if let Some(old) = tariff.predecessor(revision) {
        words += &format!(", after {}", name_with_serial(tariff, old));
    }

    // A page shows the date that was asked for, and seldom that it was suspended and never took effect.
    for passed in
        tariff.history(&revision.sheet).iter().filter(|other| tariff.passed_by(revision).contains(&other.number))
    {
        if tariff.is_imported(passed) {
            words += &format!(
                ". It passes over {}. If that never took effect, record what became of {}",
                tariff.designation(passed),
                tariff.filing_name_of(passed)
            );
        }
    }
    words + "."
}

fn changes_from(tariff: &Tariff, old: &Revision, page: &Sheet) -> Vec<LoggedChange> {
    let legend = &tariff.profile.symbols;
    let new = Body::parse(&comparison::marks::strip(&page.body, &Body::parse(&page.body), legend));
    let diffs = comparison::compare(&[Pair::of_texts(Some(&tariff.unmarked_body(old)), Some(&new))], legend);
    diffs.iter().flat_map(|diff| &diff.changes).map(LoggedChange::of).collect()
}
