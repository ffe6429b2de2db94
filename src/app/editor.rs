//! A draft sheet as it will print, and the edits that are made on it. Each edit is saved and marked.

pub use super::edits::typing::Typing;
use super::{
    Workbench,
    edits::{
        revise::{Content, revise, take_back},
        typing,
    },
    workbench::{Marking, free_in_background},
};
use crate::{
    comparison::{Change, SheetDiff},
    documents::{html, sheet_pages},
    error::{Error, Result},
    files::{self, BASES, Scope, Templates, formats},
    model::{
        Digest, Filing, Revision, SheetNumber, Symbol, Tariff,
        answer::Verdict,
        body::{Passage, Slot, StyledText},
        excerpt,
    },
    page_layout::fullness,
    papers::Writer,
};
use serde::{Deserialize, Serialize};

#[derive(Deserialize)]
pub struct SheetInDraft {
    pub filing: String,
    pub sheet: SheetNumber,
}

#[derive(Deserialize)]
pub struct EditSheet {
    #[serde(flatten)]
    pub of: SheetInDraft,
    /// The file as the editor last saw it. If it is no longer so, the edit is kept apart.
    pub seen: String,
    pub edit: Edit,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Edit {
    Typed(Typing),
    /// Go back to this earlier text of the file. With none, to before the sheet was drafted.
    Restored(Option<String>),
}

#[derive(Serialize)]
pub struct SheetView {
    pub designation: String,
    /// It is in the filing. Until its first edit it is only shown as it would be.
    pub is_drafted: bool,
    /// The tool writes it, so it has nothing to type in.
    pub is_derived: bool,
    pub source: String,
    /// These two are HTML.
    pub page: String,
    pub redline: String,
    pub fullness: f32,
    pub slots: Vec<SlotView>,
    pub changes: Vec<ChangeView>,
    pub conflict: Option<Conflict>,
}

#[derive(Serialize)]
pub struct SlotView {
    /// Of the body, and of the file.
    pub line: usize,
    pub file_line: usize,
    pub is_row: bool,
    pub is_picture: bool,
    pub cells: Vec<Vec<StyledText>>,
}

#[derive(Serialize)]
pub struct ChangeView {
    pub file_line: usize,
    pub symbol: Symbol,
    pub summary: String,
    pub question: Option<String>,
    /// The answers that need no reason.
    pub choices: Vec<Choice>,
    pub answer: Option<String>,
}

#[derive(Serialize)]
pub struct Choice {
    pub verdict: Verdict,
    pub reply: &'static str,
}

/// The sheet changed elsewhere, so an edit was not made to it.
#[derive(Serialize)]
pub struct Conflict {
    /// The sheet as the editor had it, with the edit, and the file that its text is kept in.
    pub source: String,
    pub kept_in: String,
}

fn held<'a>(tariff: &'a Tariff, filing: &Filing, sheet: &SheetNumber) -> Option<&'a Revision> {
    tariff.history(sheet).iter().find(|own| own.is_in(&filing.number))
}

/// Opening writes nothing.
pub fn open(bench: &Workbench, request: &SheetInDraft) -> Result<SheetView> {
    let (workspace, mut tariff) = bench.read(Scope::Book, Some(&request.filing))?;
    let filing = tariff.find_draft(Some(&request.filing))?;
    tariff.find_sheet(&request.sheet)?;

    let view = view(&mut tariff, &workspace.templates, &filing, &request.sheet);
    free_in_background(tariff);
    view
}

pub fn edit(bench: &Workbench, request: &EditSheet) -> Result<SheetView> {
    let mut editing = bench.edit(Scope::Book, Some(&request.of.filing))?;
    let (tariff, sheet) = (&mut editing.tariff, &request.of.sheet);
    let filing = tariff.find_draft(Some(&request.of.filing))?;
    let was_drafted = held(tariff, &filing, sheet).is_some();
    let present = revise(tariff, &filing, sheet, Content::Same)?;
    let edited = edited(tariff, &present, request)?;

    let is_stale = present.source != request.seen;
    let is_same = edited.as_ref().is_some_and(|own| own.source == present.source);
    if (edited.is_none() && !is_stale) || (!was_drafted && (is_stale || is_same)) {
        take_back(tariff, &filing, sheet)?;
    }

    let mut conflict = None;
    match edited {
        _ if is_same => {}
        Some(edited) if is_stale => {
            conflict = Some(keep_apart(tariff, &filing, edited));
            editing.save(Marking::Nothing)?;
        }
        None if is_stale => {
            return Err(Error::new("The sheet has changed elsewhere, so nothing was undone.", "Open it again."));
        }
        edited => {
            edited.into_iter().for_each(|edited| tariff.put(edited));
            editing.save(Marking::Draft(&filing))?;
        }
    }

    let view = view(&mut editing.tariff, &editing.workspace.templates, &filing, sheet)?;
    free_in_background(editing.tariff);
    Ok(SheetView { conflict, ..view })
}

/// The revision that the edit makes of the one that the editor saw. None if it takes the sheet out of the draft.
fn edited(tariff: &Tariff, present: &Revision, request: &EditSheet) -> Result<Option<Revision>> {
    let read = |source: &str| formats::revision(source.to_owned(), &present.origin.file);
    let revision = match &request.edit {
        Edit::Restored(None) => return Ok(None),
        Edit::Restored(Some(source)) => read(source)?,
        Edit::Typed(typing) => {
            let seen = read(&request.seen)?;
            match typing::apply(&seen.text, typing, &tariff.profile.symbols)? {
                same if same == seen.text => seen,
                body => files::edit::Yaml::new(&seen.source, &seen.origin.file).into_revision(&body)?,
            }
        }
    };

    // Under another number it would take the place of a revision that is on file.
    let is_other =
        (&revision.sheet, revision.number, &revision.filing) != (&present.sheet, present.number, &present.filing);
    match is_other && present.source == request.seen {
        true => Err(Error::new("That text is of another revision of the sheet.", "Open the sheet again.")),
        false => Ok(Some(revision)),
    }
}

fn keep_apart(tariff: &mut Tariff, filing: &Filing, edited: Revision) -> Conflict {
    /// Enough of a hash to tell the few versions of one sheet apart.
    const HASH_DIGITS: usize = 8;
    let name =
        format!("{BASES}{}-unsaved-{}.md", edited.sheet, &Digest::of_text(&edited.text).to_string()[..HASH_DIGITS]);
    let kept_in = files::filing_path(&tariff.id, &filing.folder, &name);

    let own = tariff.filings.iter_mut().filter(|own| own.folder == filing.folder);
    own.for_each(|own| _ = own.kept.insert(name.clone(), edited.text.clone()));
    Conflict { source: edited.source, kept_in }
}

/// It drafts the sheet in `tariff` if it must, so `tariff` is not to be saved afterwards.
fn view(tariff: &mut Tariff, templates: &Templates, filing: &Filing, sheet: &SheetNumber) -> Result<SheetView> {
    let is_drafted = held(tariff, filing, sheet).is_some();
    let last = held(tariff, filing, sheet).or(tariff.history(sheet).last());
    let revision = match last.filter(|own| own.derived.is_some()) {
        Some(derived) => derived.clone(),
        None => revise(tariff, filing, sheet, Content::Same)?,
    };

    let compared = tariff.compare_filing(filing);
    let own: Option<&SheetDiff> = compared.iter().find(|own| own.new.sheet == *sheet);
    let page = sheet_pages(Writer { tariff, templates }, &[&revision])?.remove(0);
    let slots = if revision.derived.is_some() {
        Vec::new()
    } else {
        typing::editable(revision.body(), &tariff.profile.symbols)
    };
    Ok(SheetView {
        designation: tariff.designation(&revision),
        is_drafted,
        is_derived: revision.derived.is_some(),
        page: html::page(&page),
        redline: own.map(|own| html::changes(&own.diff.redline)).unwrap_or_default(),
        fullness: fullness(&page.flow, &page.format),
        slots: slots.iter().map(|slot| SlotView::of(&revision, slot)).collect(),
        changes: own.iter().flat_map(|own| &own.diff.changes).map(|change| ChangeView::of(&revision, change)).collect(),
        conflict: None,
        source: revision.source.clone(),
    })
}

impl SlotView {
    fn of(revision: &Revision, slot: &Slot) -> Self {
        Self {
            line: slot.extent().line,
            file_line: revision.position.line(slot.extent().line),
            is_row: slot.table().is_some(),
            is_picture: slot.paragraph().is_some_and(|paragraph| paragraph.picture.is_some()),
            cells: slot.cells().iter().map(Passage::styled_text).collect(),
        }
    }
}

impl ChangeView {
    fn of(revision: &Revision, change: &Change) -> Self {
        let summary = match &change.rate {
            Some(rate) => format!("{}: {} to {} ({})", rate.name, rate.old, rate.new, rate.signed_percent()),
            None => excerpt(if change.new.is_empty() { &change.old } else { &change.new }),
        };
        Self {
            file_line: revision.position.line(change.line),
            symbol: change.shown_symbol(),
            summary,
            question: change.question_text(),
            choices: change
                .choices()
                .into_iter()
                .map(|verdict| Choice { verdict, reply: change.reply_of(verdict) })
                .collect(),
            answer: change.answer_text(),
        }
    }
}
