//! Looking back: the tariff on a day, and the history of a sheet.

use super::Workbench;
use crate::{
    comparison::Change,
    documents::{Page, sheet_pages},
    error::Result,
    files::{
        Scope, Workspace,
        git::{Authorship, FETCH_HISTORY, Git},
    },
    history::Status,
    model::{Date, FilingNumber, Kind, Revision, RevisionNumber, SheetNumber, Symbol, Tariff, excerpt},
    papers::{SheetFacts, Writer},
    rules::{self, Finding},
};
use serde::Serialize;
use std::collections::HashMap;

#[derive(Serialize)]
pub struct RevisionSummary {
    pub sheet: SheetNumber,
    pub revision: RevisionNumber,
    pub designation: String,
    pub cancels: Option<RevisionNumber>,
    pub filing: Option<FilingNumber>,
    pub issued: Option<Date>,
    pub effective: Option<Date>,
    pub status: Status,
    pub file: String,
}

impl RevisionSummary {
    fn of(tariff: &Tariff, revision: &Revision, on: Date) -> Self {
        Self {
            sheet: revision.sheet.clone(),
            revision: revision.number,
            designation: tariff.designation(revision),
            cancels: tariff.cancels(revision).0,
            filing: revision.filing.clone(),
            issued: tariff.filing_of(revision).map(|filing| filing.issued),
            effective: tariff.takes_effect(revision),
            status: tariff.status(revision, on),
            file: revision.origin.file.clone(),
        }
    }
}

#[derive(Serialize)]
pub struct SheetText {
    #[serde(flatten)]
    pub summary: RevisionSummary,
    pub body: String,
    #[serde(skip)]
    pub subject: String,
}

impl SheetText {
    fn of(tariff: &Tariff, revision: &Revision, on: Date) -> Self {
        Self {
            summary: RevisionSummary::of(tariff, revision, on),
            body: revision.text.clone(),
            subject: revision.subject(),
        }
    }
}

#[derive(Default, Clone, Copy)]
pub struct Moment {
    /// The day in question, if not today.
    pub on: Option<Date>,
    /// Ignore whatever was recorded after this day.
    pub as_of: Option<Date>,
}

impl Moment {
    fn open(self, bench: &Workbench, scope: Scope) -> Result<(Workspace, Tariff, Date)> {
        let (workspace, mut tariff) = bench.read(scope, None)?;
        if let Some(day) = self.as_of {
            tariff.rewind(day);
        }
        Ok((workspace, tariff, self.on.or(self.as_of).unwrap_or(bench.today)))
    }
}

#[derive(Serialize)]
pub struct InForce {
    pub on: Date,
    pub sheets: Vec<SheetText>,
    /// Empty unless they were asked for.
    #[serde(skip)]
    pub pages: Vec<Page>,
}

pub fn in_force(bench: &Workbench, moment: Moment, with_pages: bool) -> Result<InForce> {
    let (workspace, tariff, on) = moment.open(bench, Scope::Book)?;
    let book = tariff.in_force(on);
    let writer = Writer { tariff: &tariff, templates: &workspace.templates };
    let pages = if with_pages { sheet_pages(writer, &book)? } else { Vec::new() };
    Ok(InForce { on, sheets: book.iter().map(|revision| SheetText::of(&tariff, revision, on)).collect(), pages })
}

pub struct ShowSheet {
    pub sheet: SheetNumber,
    pub moment: Moment,
    /// This revision, whether or not it is in force.
    pub revision: Option<RevisionNumber>,
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum ShownSheet {
    Found {
        on: Date,
        #[serde(flatten)]
        text: Box<SheetText>,
        #[serde(skip)]
        pages: Vec<Page>,
    },
    NotInForce {
        on: Date,
        sheet: SheetNumber,
        /// It is always null, which tells a script that there is none.
        revision: (),
        #[serde(skip)]
        name: String,
        /// The revision that took the sheet out of the tariff, if one did.
        #[serde(skip)]
        cancelled_by: Option<String>,
    },
}

pub fn show_sheet(bench: &Workbench, request: &ShowSheet) -> Result<ShownSheet> {
    let sheet = &request.sheet;
    let (workspace, tariff, on) = request.moment.open(bench, Scope::Sheets(std::slice::from_ref(sheet)))?;
    tariff.find_sheet(sheet)?;
    let found = match request.revision {
        Some(number) => Some(tariff.find_revision(sheet, number)?),
        None => tariff.governing(sheet, on),
    };

    Ok(match found {
        Some(revision) if !revision.cancelled || request.revision.is_some() => ShownSheet::Found {
            on,
            text: Box::new(SheetText::of(&tariff, revision, on)),
            pages: sheet_pages(Writer { tariff: &tariff, templates: &workspace.templates }, &[revision])?,
        },
        cancelling => ShownSheet::NotInForce {
            on,
            sheet: sheet.clone(),
            revision: (),
            name: tariff.sheet_name(sheet),
            cancelled_by: cancelling.map(|revision| tariff.designation(revision)),
        },
    })
}

#[derive(Serialize)]
pub struct SheetLog {
    pub sheet: SheetNumber,
    /// The newest first.
    pub revisions: Vec<LoggedRevision>,
    /// What has governed and what will, from first to last.
    pub timeline: Vec<Stretch>,
    /// The revisions that would undo another, or bring in text that is not in force.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<Finding>,
}

/// The days on which one revision governs.
#[derive(Serialize)]
pub struct Stretch {
    pub revision: RevisionNumber,
    pub from: Date,
    pub until: Option<Date>,
}

#[derive(Serialize)]
pub struct LoggedRevision {
    #[serde(flatten)]
    pub summary: RevisionSummary,
    pub purpose: Option<String>,
    pub changes: Vec<LoggedChange>,
    pub commits: Vec<Authorship>,
    /// The filings that were made later, and took effect while it was pending.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub overtaken_by: Vec<FilingNumber>,
    #[serde(skip)]
    pub in_lieu_of: String,
    pub is_imported: bool,
    /// The effective date that its filing asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub requested: Option<Date>,
}

#[derive(Serialize)]
pub struct LoggedChange {
    pub kind: Kind,
    pub symbol: Symbol,
    pub old: String,
    pub new: String,
    /// Its symbol on the sheet, and what changed, in one line.
    #[serde(skip)]
    pub brief: String,
}

impl LoggedChange {
    pub(super) fn of(change: &Change) -> Self {
        let what = match &change.rate {
            Some(rate) => format!("{} → {} ({}) {}", rate.old, rate.new, rate.signed_percent(), excerpt(&rate.subject)),
            None => excerpt(if change.new.is_empty() { &change.old } else { &change.new }),
        };
        let brief = format!("({}) {what}", change.shown_symbol());
        Self { kind: change.kind, symbol: change.symbol, old: change.old.clone(), new: change.new.clone(), brief }
    }
}

pub fn log(bench: &Workbench, sheet: &SheetNumber) -> Result<SheetLog> {
    let (workspace, tariff) = bench.read(Scope::Book, None)?;
    let set_aside =
        tariff.filings.iter().flat_map(|filing| &filing.set_aside).filter(|revision| revision.sheet == *sheet);
    let mut history: Vec<&Revision> = set_aside.chain(tariff.find_sheet(sheet)?).collect();
    history.sort_by_key(|revision| revision.number);
    let mut authors = authorship(bench, &workspace, &history)?;

    let mut revisions = Vec::new();
    for revision in history.into_iter().rev() {
        let filing = tariff.filing_of(revision);
        let compared = filing.map(|filing| tariff.compare_filing(filing)).unwrap_or_default();
        let own = compared.iter().filter(|sheet| sheet.new.origin.file == revision.origin.file);
        revisions.push(LoggedRevision {
            summary: RevisionSummary::of(&tariff, revision, bench.today),
            purpose: filing.map(|filing| filing.purpose.clone()),
            changes: own.flat_map(|sheet| &sheet.diff.changes).map(LoggedChange::of).collect(),
            commits: authors.remove(&revision.origin.file).unwrap_or_default(),
            overtaken_by: tariff.overtakers(revision).iter().filter_map(|other| other.filing.clone()).collect(),
            in_lieu_of: SheetFacts::of(&tariff, revision).in_lieu_of,
            is_imported: tariff.is_imported(revision),
            requested: filing.map(|filing| filing.effective),
        });
    }

    let timeline = tariff.spans(sheet).into_iter().map(|span| Stretch {
        revision: span.revision.number,
        from: span.from,
        until: span.until,
    });
    let mut warnings = rules::crossed_sheets(&tariff, &workspace.templates, bench.today);
    warnings.retain(|finding| finding.sheet.as_ref() == Some(sheet));
    Ok(SheetLog { sheet: sheet.clone(), revisions, timeline: timeline.collect(), warnings })
}

fn authorship(
    bench: &Workbench,
    workspace: &Workspace,
    history: &[&Revision],
) -> Result<HashMap<String, Vec<Authorship>>> {
    let paths: Vec<&str> = history.iter().map(|revision| revision.origin.file.as_str()).collect();
    let git = Git::find(&workspace.root).unwrap_or_else(|error| {
        bench.observer.note(&format!("Authors are left out. {error}"));
        None
    });
    match git {
        // The oldest commit of a shallow clone would seem to have written everything.
        Some(git) if git.is_shallow() => {
            bench.observer.note(&format!("This is a shallow clone, so authors are left out. {FETCH_HISTORY}"));
            Ok(HashMap::new())
        }
        Some(git) => git.authorship(&paths),
        None => Ok(HashMap::new()),
    }
}
