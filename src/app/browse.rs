//! What a screen shows at once: the sheets that a search finds, and all about one filing.

use super::{
    Workbench,
    details::{SettingField, setting_fields},
    filings::{FilingSummary, Occasion},
    workbench::free_in_background,
};
use crate::{
    documents::calendar::{self, Due},
    error::{Result, Step},
    files::Scope,
    model::{Date, EventKind, FilingNumber, Revision, Settings, SheetNumber, Tariff},
    rules::{self, Finding, Relief},
};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

/// A match is shown with about this many bytes of its paragraph to either side.
const CONTEXT_BYTES: usize = 50;

#[derive(Deserialize)]
pub struct Search {
    /// With none, the book as all its filings would leave it.
    pub on: Option<Date>,
    /// A sheet must have each of its words, or be the sheet that it names.
    pub words: String,
}

#[derive(Serialize)]
pub struct FoundSheet {
    pub sheet: SheetNumber,
    pub designation: String,
    pub subject: String,
    /// The words around the first match.
    pub excerpt: String,
    pub is_derived: bool,
}

/// What each sheet's header calls it, by its id.
pub fn sheet_names(bench: &Workbench) -> Result<std::collections::BTreeMap<SheetNumber, String>> {
    let (_, tariff) = bench.read(Scope::Book, None)?;
    Ok(tariff.sheets.keys().map(|sheet| (sheet.clone(), tariff.sheet_name(sheet))).collect())
}

pub fn search(bench: &Workbench, request: &Search) -> Result<Vec<FoundSheet>> {
    let (_, tariff) = bench.read(Scope::Book, None)?;
    let book = request.on.map_or_else(|| tariff.latest(), |day| tariff.in_force(day));
    let (phrase, named) = (request.words.trim().to_lowercase(), request.words.parse::<SheetNumber>().ok());

    let look = |revision: &&Revision| {
        let text = format!("{} {}", revision.title(), revision.body().plain_text()).replace('\n', " ");
        let lower = text.to_lowercase();
        let is_found =
            named.as_ref() == Some(&revision.sheet) || phrase.split_whitespace().all(|word| lower.contains(word));
        let at = lower.find(&phrase).or_else(|| lower.find(phrase.split(' ').next()?)).filter(|_| !phrase.is_empty());
        is_found.then(|| FoundSheet {
            excerpt: at.map(|at| around(&text, at, phrase.len())).unwrap_or_default(),
            ..FoundSheet::of(&tariff, revision)
        })
    };
    let mut found: Vec<FoundSheet> = book.par_iter().filter_map(look).collect();
    found.sort_by_key(|own| Some(&own.sheet) != named.as_ref());
    Ok(found)
}

fn around(text: &str, at: usize, len: usize) -> String {
    let (start, end) = (
        text.floor_char_boundary(at.saturating_sub(CONTEXT_BYTES)),
        text.floor_char_boundary(at + len + CONTEXT_BYTES),
    );
    format!("…{}…", text[start..end].trim())
}

impl FoundSheet {
    fn of(tariff: &Tariff, revision: &Revision) -> Self {
        Self {
            sheet: revision.sheet.clone(),
            designation: tariff.designation(revision),
            subject: revision.subject(),
            excerpt: String::new(),
            is_derived: revision.derived.is_some(),
        }
    }
}

#[derive(Serialize)]
pub struct FilingView {
    #[serde(flatten)]
    pub summary: FilingSummary,
    pub customers_notified: Option<Date>,
    pub settings: Settings,
    pub setting_fields: Vec<SettingField>,
    pub has_form: bool,
    pub sheets: Vec<FoundSheet>,
    pub findings: Vec<PlacedFinding>,
    pub events: Vec<RecordedEvent>,
    pub corrections: Vec<ShownCorrection>,
    pub is_imported: bool,
    pub is_superseded: bool,
    /// The case whose sheets it takes the place of.
    pub substitutes: Option<FilingNumber>,
    /// It belongs to a case that is suspended past its own date.
    pub is_held: bool,
    #[serde(flatten)]
    pub occasion: Occasion,
    pub due: Vec<Due>,
}

#[derive(Serialize)]
pub struct ShownCorrection {
    pub date: Date,
    /// As the end of a sentence.
    pub what: String,
    pub reason: String,
}

/// A finding, with what a front end needs to lead staff to it and to offer its remedy.
#[derive(Serialize)]
pub struct PlacedFinding {
    #[serde(flatten)]
    pub finding: Finding,
    pub step: Option<Step>,
    pub relief: Relief,
    /// The sheet whose file it is in.
    pub on_sheet: Option<SheetNumber>,
}

#[derive(Serialize)]
pub struct RecordedEvent {
    pub date: Date,
    pub event: EventKind,
    pub effective: Option<Date>,
    pub reference: String,
    pub sheets: Vec<SheetNumber>,
}

/// What would stop a draft from being submitted on its issue date. Some faults show only then, and
/// staff must hear of them before they send the packet.
pub fn obstacles(bench: &Workbench, typed: &str) -> Result<Vec<Finding>> {
    let (workspace, mut tariff) = bench.read(Scope::Book, Some(typed))?;
    let templates = workspace.release();
    let draft = tariff.find_draft(Some(typed))?;
    super::edits::submit::submit(&mut tariff, &templates, &draft, draft.issued)
}

pub fn filing(bench: &Workbench, typed: &str) -> Result<FilingView> {
    let (workspace, tariff) = bench.read(Scope::Book, Some(typed))?;
    // The check takes longer than anything else here, and staff may be typing meanwhile.
    let templates = workspace.release();
    let filing = tariff.find_filing(typed)?;

    let mut findings = match filing.is_draft() {
        true => rules::check_tariff(&tariff, &[], &templates, bench.today),
        false => rules::crossed_sheets(&tariff, &templates, bench.today),
    };
    findings.retain(|finding| finding.concerns(filing) && !finding.baseline);
    findings.sort_by(|a, b| (a.severity, &a.place).cmp(&(b.severity, &b.place)));
    let placed = |finding: Finding| PlacedFinding {
        step: finding.step,
        relief: rules::named(finding.rule).map_or(Relief::None, |rule| rule.relief),
        on_sheet: tariff.revisions().find(|own| own.origin.file == finding.place.file).map(|own| own.sheet.clone()),
        finding,
    };

    let events = filing.events.iter().map(|own| RecordedEvent {
        date: own.date,
        event: own.event,
        effective: own.effective,
        reference: own.reference.clone(),
        sheets: own.sheets.clone(),
    });
    let corrections = filing.corrections.iter().map(|correction| ShownCorrection {
        date: correction.date,
        what: filing.describe(correction),
        reason: correction.reason.clone(),
    });
    let view = FilingView {
        summary: FilingSummary::of(&tariff, filing, bench.today),
        customers_notified: filing.customers_notified,
        settings: filing.settings.clone(),
        setting_fields: setting_fields(&tariff),
        has_form: tariff.profile.form.is_some(),
        sheets: tariff.sheets_of(filing).into_iter().map(|revision| FoundSheet::of(&tariff, revision)).collect(),
        findings: findings.into_iter().map(placed).collect(),
        events: events.collect(),
        corrections: corrections.collect(),
        is_imported: filing.imported.is_some(),
        is_superseded: tariff.is_superseded(filing, bench.today),
        substitutes: filing.substitutes.clone(),
        is_held: tariff.held_by(filing).is_some(),
        occasion: Occasion {
            order: filing.order.clone(),
            short_notice: filing.short_notice.clone(),
            every: filing.every,
        },
        due: calendar::of_filing(&tariff, filing),
    };
    free_in_background(tariff);
    Ok(view)
}
