//! Reworking a draft: marking it, answering its questions, splitting a sheet and rebasing.

pub use super::edits::answer::Changes;
use super::{
    Workbench, edits,
    workbench::{Editing, Marking},
};
pub use crate::comparison::merge::Winner;
use crate::{
    comparison::symbol_counts,
    error::{Error, Place, Result, Step},
    files::Scope,
    model::{Derived, Filing, FilingNumber, SheetNumber, Symbol, Tariff, answer::Verdict},
};
use serde::Serialize;
use std::collections::BTreeMap;

/// A file that was written. In JSON it is only its path.
#[derive(Serialize)]
#[serde(transparent)]
pub struct SavedFile {
    pub path: String,
    #[serde(skip)]
    pub derived: Option<Derived>,
    /// How many of each symbol it now has.
    #[serde(skip)]
    pub symbols: BTreeMap<Symbol, usize>,
}

impl Editing {
    /// Saves, and says of each sheet that changed what it now holds.
    pub(super) fn save_sheets(&mut self, marking: Marking) -> Result<Vec<SavedFile>> {
        let paths = self.save(marking)?;
        let by_file: BTreeMap<&str, _> = self.tariff.revisions().map(|own| (own.origin.file.as_str(), own)).collect();
        let saved = paths.into_iter().map(|path| {
            let revision = by_file.get(path.as_str());
            let symbols = revision.map(|own| symbol_counts(&own.body().slots())).unwrap_or_default();
            SavedFile { derived: revision.and_then(|own| own.derived), symbols, path }
        });
        Ok(saved.collect())
    }
}

pub struct OpenQuestion {
    pub place: Place,
    pub text: String,
}

fn open_questions(tariff: &Tariff, filing: &Filing) -> Vec<OpenQuestion> {
    let mut questions = Vec::new();
    for sheet in tariff.compare_filing(filing) {
        for change in &sheet.diff.changes {
            questions
                .extend(change.question_text().map(|text| OpenQuestion { place: sheet.new.place(change.line), text }));
        }
    }
    questions
}

/// The draft named, or the only one with `sheet`, or the only one.
pub(super) fn draft(tariff: &Tariff, filing: Option<&str>, sheet: Option<&SheetNumber>) -> Result<Filing> {
    let holder = sheet.filter(|_| filing.is_none()).and_then(|sheet| edits::mark::draft_with(tariff, sheet));
    holder.cloned().map_or_else(|| tariff.find_draft(filing), Ok)
}

/// A whole draft, or one sheet of it.
#[derive(Default)]
pub struct Selection {
    /// A sheet's number or a filing's, as typed.
    pub sheet_or_filing: Option<String>,
    pub filing: Option<String>,
}

impl Selection {
    fn open(&self, bench: &Workbench) -> Result<(Editing, Filing, Option<SheetNumber>)> {
        let typed = self.sheet_or_filing.as_deref();
        let editing = bench.edit(Scope::Book, self.filing.as_deref().or(typed))?;

        let sheet =
            typed.and_then(|typed| typed.parse().ok()).filter(|sheet| editing.tariff.sheets.contains_key(sheet));
        let named = self.filing.as_deref().or(typed.filter(|_| sheet.is_none()));
        let filing = draft(&editing.tariff, named, sheet.as_ref())?;
        Ok((editing, filing, sheet))
    }
}

#[derive(Default)]
pub struct Mark {
    pub selection: Selection,
    pub symbols_only: bool,
    /// Where revisions have serial numbers, the first to give out.
    pub first_serial: Option<u32>,
}

#[derive(Serialize)]
pub struct Marked {
    pub filing: FilingNumber,
    /// How many changes an answer settled.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub answered: Option<usize>,
    pub files: Vec<SavedFile>,
    #[serde(skip)]
    pub questions: Vec<OpenQuestion>,
}

pub fn mark(bench: &Workbench, request: &Mark) -> Result<Marked> {
    let (mut editing, filing, sheet) = request.selection.open(bench)?;
    let Editing { workspace, tariff, .. } = &mut editing;
    match &sheet {
        Some(sheet) if !tariff.history(sheet).iter().any(|revision| revision.is_in(&filing.number)) => {
            return Err(Error::new(format!("Sheet {sheet} is not in {}.", filing.number), "Revise it first.")
                .then(Step::Revise));
        }
        Some(sheet) => edits::mark::symbols(tariff, &filing, |revision| revision.sheet == *sheet)?,
        None if request.symbols_only => edits::mark::symbols(tariff, &filing, |_| true)?,
        None => edits::mark::complete(tariff, &workspace.templates, &filing, request.first_serial)?,
    }

    let files = editing.save_sheets(Marking::Nothing)?;
    Ok(Marked { questions: open_questions(&editing.tariff, &filing), filing: filing.number, answered: None, files })
}

pub struct AnswerChange {
    pub filing: Option<String>,
    pub sheet: SheetNumber,
    pub changes: Changes,
    pub verdict: Verdict,
    pub reason: Option<String>,
}

pub fn answer(bench: &Workbench, request: &AnswerChange) -> Result<Marked> {
    let AnswerChange { sheet, changes, verdict, reason, .. } = request;
    let mut editing = bench.edit(Scope::Book, request.filing.as_deref())?;
    let filing = draft(&editing.tariff, request.filing.as_deref(), Some(sheet))?;
    let answered = edits::answer::answer(&mut editing.tariff, &filing, sheet, *changes, *verdict, reason.as_deref())?;

    let files = editing.save_sheets(Marking::Draft(&filing))?;
    Ok(Marked {
        questions: open_questions(&editing.tariff, &filing),
        filing: filing.number,
        answered: Some(answered),
        files,
    })
}

pub struct Split {
    pub filing: Option<String>,
    pub sheet: SheetNumber,
    /// The line of the draft's file that starts the new sheet. With none, it is where the page ends.
    pub line: Option<usize>,
}

#[derive(Serialize)]
pub struct Continued {
    /// The new sheets.
    pub sheets: Vec<SheetNumber>,
    pub files: Vec<SavedFile>,
}

pub fn split(bench: &Workbench, request: &Split) -> Result<Continued> {
    let mut editing = bench.edit(Scope::Book, request.filing.as_deref())?;
    let tariff = &mut editing.tariff;
    let filing = draft(tariff, request.filing.as_deref(), Some(&request.sheet))?;

    let held = tariff.find_sheet(&request.sheet)?.iter().find(|revision| revision.is_in(&filing.number));
    let body_line = match (request.line, held) {
        (Some(line), Some(held)) => Some(line.saturating_sub(held.position.line(0))),
        (Some(_), None) => {
            return Err(Error::new("That is a line of the draft, and there is none yet.", "Revise the sheet first.")
                .then(Step::Revise));
        }
        (None, _) => None,
    };
    let sheets = edits::split::split(tariff, &filing, &request.sheet, body_line)?;
    Ok(Continued { sheets, files: editing.save_sheets(Marking::Draft(&filing))? })
}

#[derive(Default)]
pub struct Rebase {
    pub selection: Selection,
    /// Keep the draft's text as it is.
    pub keep: bool,
    /// A filing to build on, even if it is suspended or still a draft.
    pub onto: Option<String>,
    /// Settle the conflicts too.
    pub take: Option<Winner>,
}

#[derive(Serialize)]
pub struct Rebased {
    pub sheets: Vec<RebasedSheet>,
    /// The filing that it has just been built on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub built_on: Option<FilingNumber>,
}

#[derive(Serialize)]
pub struct RebasedSheet {
    pub sheet: SheetNumber,
    pub file: String,
    pub conflicts: usize,
}

impl Rebased {
    pub fn has_conflicts(&self) -> bool {
        self.sheets.iter().any(|sheet| sheet.conflicts > 0)
    }
}

pub fn rebase(bench: &Workbench, request: &Rebase) -> Result<Rebased> {
    let (mut editing, mut filing, sheet) = request.selection.open(bench)?;
    let tariff = &mut editing.tariff;
    let foundation = match &request.onto {
        Some(typed) => Some(tariff.find_filing(typed)?.clone()),
        None if request.keep || request.take.is_some() => None,
        None => edits::rebase::draft_to_build_on(tariff, &filing)?.cloned(),
    };
    if let Some(foundation) = &foundation {
        filing = edits::filing::build_on(tariff, &filing, foundation)?;
    }
    let mut chosen: Vec<_> = tariff.sheets_of(&filing).into_iter().cloned().collect();
    chosen.retain(|revision| sheet.as_ref().is_none_or(|sheet| revision.sheet == *sheet));

    let mut rebased = Rebased { sheets: Vec::new(), built_on: foundation.map(|foundation| foundation.number) };
    for revision in chosen {
        let mut conflicts = edits::rebase::rebase(tariff, &filing, &revision, request.keep)?;
        if let Some(winner) = request.take
            && let Some(merged) = tariff.revision_in(&filing, &revision.sheet).cloned()
            && edits::rebase::take(tariff, &merged, winner)?
        {
            conflicts = Some(0);
        }
        if let Some(conflicts) = conflicts {
            rebased.sheets.push(RebasedSheet { sheet: revision.sheet, file: revision.origin.file, conflicts });
        }
    }

    // Symbols beside the markers of a conflict would only be in the way.
    let is_merged = !rebased.sheets.is_empty() && !rebased.has_conflicts();
    editing.save(if is_merged { Marking::Draft(&filing) } else { Marking::Nothing })?;
    Ok(rebased)
}
