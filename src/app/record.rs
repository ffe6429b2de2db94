//! Recording what becomes of a filing, and correcting the record by a new entry.

pub use super::edits::correct::{EventChange, TextCorrection};
use super::{
    Workbench,
    edits::{correct, filing, rebase},
    effects::{self, Effect},
    filings::FilingSummary,
    workbench::{Editing, Marking},
};
use crate::{
    error::Result,
    files::Scope,
    model::{Date, Event, EventKind, Filing, FilingNumber, SheetNumber, Tariff, sentences::places_of},
    rules::{self, Finding},
};
use serde::{Deserialize, Serialize};

#[derive(Deserialize)]
pub struct Record {
    pub filing: String,
    pub event: EventKind,
    pub date: Option<Date>,
    pub effective: Option<Date>,
    pub reference: String,
    /// Sheets and ranges, as typed. With none, it is every sheet that has not been decided by itself.
    #[serde(default)]
    pub sheets: Vec<String>,
    /// Record it even though it changes what is or was in force.
    #[serde(default)]
    pub is_confirmed: bool,
}

#[derive(Serialize)]
pub struct Recorded {
    #[serde(flatten)]
    pub filing: FilingSummary,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub effects: Vec<Effect>,
    /// The revisions that would now undo another, or bring in text that is not in force.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<Finding>,
}

pub fn record(bench: &Workbench, request: &Record) -> Result<Recorded> {
    enter(bench, &request.filing, request.is_confirmed, |editing, filed| {
        let tariff = &mut editing.tariff;
        let mut event = Event::new(request.event, request.date.unwrap_or(bench.today));
        filing::check_not_ahead(&event, bench.today)?;

        (event.effective, event.reference) = (request.effective, request.reference.clone());
        event.sheets = match request.sheets.is_empty() {
            true => filing::undecided_sheets(tariff, filed, request.event),
            false => sheets_typed(tariff, filed, &request.sheets)?,
        };
        filing::record(tariff, filed, &event).map(drop)
    })
}

/// A range means those of its sheets that the filing has.
fn sheets_typed(tariff: &Tariff, filing: &Filing, typed: &[String]) -> Result<Vec<SheetNumber>> {
    let mut sheets = Vec::new();
    for one in typed {
        let named = tariff.sheets_typed(one.trim())?;
        let filed: Vec<SheetNumber> =
            named.iter().filter(|sheet| tariff.sheet_numbers_of(filing).contains(sheet)).cloned().collect();
        // With none of them, the event is refused for the first.
        sheets.extend(if filed.is_empty() { named } else { filed });
    }
    sheets.sort();
    sheets.dedup();
    Ok(sheets)
}

#[derive(Deserialize)]
pub struct CorrectEvent {
    pub filing: String,
    /// The wrong event: the last of this kind, or the one that has the date `of`.
    pub event: EventKind,
    pub of: Option<Date>,
    /// With nothing given, the event is struck out.
    #[serde(default)]
    pub change: EventChange,
    /// The sheets that it should have touched, as typed.
    #[serde(default)]
    pub sheets: Vec<String>,
    pub reason: String,
    #[serde(default)]
    pub is_confirmed: bool,
}

pub fn correct_event(bench: &Workbench, request: &CorrectEvent) -> Result<Recorded> {
    enter(bench, &request.filing, request.is_confirmed, |editing, filed| {
        let tariff = &mut editing.tariff;
        let (position, wrong) = correct::find_event(filed, request.event, request.of)?;
        let instead = request.change.applied_to(wrong, sheets_typed(tariff, filed, &request.sheets)?);
        correct::event(tariff, filed, position, instead, &request.reason, bench.today)
    })
}

#[derive(Deserialize)]
pub struct CorrectSubmit {
    pub filing: String,
    pub reason: String,
    #[serde(default)]
    pub is_confirmed: bool,
}

pub fn correct_submit(bench: &Workbench, request: &CorrectSubmit) -> Result<Recorded> {
    enter(bench, &request.filing, request.is_confirmed, |editing, filed| {
        correct::submit(&mut editing.tariff, filed, &request.reason, bench.today)?;
        rebase::follow(&mut editing.tariff, &editing.workspace.templates, filed).map(drop)
    })
}

/// Makes an entry in the record of a filing, unless it reaches back and staff have not confirmed that.
fn enter(
    bench: &Workbench,
    typed: &str,
    is_confirmed: bool,
    entry: impl FnOnce(&mut Editing, &Filing) -> Result<()>,
) -> Result<Recorded> {
    let mut editing = bench.edit(Scope::Book, Some(typed))?;
    let before = editing.tariff.clone();
    let filing = before.find_filing(typed)?;
    entry(&mut editing, filing)?;

    let effects = effects::between(&before, &editing.tariff, bench.today);
    if !is_confirmed {
        effects::check_confirmed(&effects)?;
        effects::check_ending_confirmed(&before, &editing.tariff, filing, bench.today)?;
    }
    editing.save(Marking::Nothing)?;

    let tariff = &editing.tariff;
    let mut warnings = rules::crossed_sheets(tariff, &editing.workspace.templates, bench.today);
    warnings.retain(|finding| finding.sheet.as_ref().is_some_and(|sheet| tariff.revision_in(filing, sheet).is_some()));
    let filing = FilingSummary::of(tariff, tariff.filing(&filing.number).unwrap_or(filing), bench.today);
    Ok(Recorded { filing, effects, warnings })
}

#[derive(Serialize)]
pub struct CorrectedText {
    pub designation: String,
    pub filing: Option<FilingNumber>,
    /// The revisions that were filed since with the misread words. Only a new filing can change those.
    pub filed_with_it: Vec<String>,
    pub files: Vec<String>,
}

pub fn correct_text(bench: &Workbench, request: &TextCorrection) -> Result<CorrectedText> {
    let mut editing = bench.edit(Scope::Book, None)?;
    let corrected = correct::text(&mut editing.tariff, request, bench.today)?;
    let files = editing.save(Marking::Nothing)?;

    let tariff = &editing.tariff;
    let mut later = tariff.history(&request.sheet).to_vec();
    later.retain(|other| other.number > corrected.number && !tariff.is_drafted(other) && !tariff.is_void(other));
    later.retain(|other| places_of(&other.text, &request.misread).next().is_some());
    Ok(CorrectedText {
        designation: tariff.designation(&corrected),
        filing: corrected.filing,
        filed_with_it: later.iter().map(|other| tariff.designation(other)).collect(),
        files,
    })
}
