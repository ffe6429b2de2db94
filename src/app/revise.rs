//! Drafting the next revision of a sheet, and taking its text to and from other programs.

use super::{
    Workbench,
    edits::{
        ranges::may_be_range,
        revise::{self as edit, Content},
    },
    workbench::{Editing, Marking},
};
use crate::{
    documents::{Part, sheet_pages, word},
    error::{Error, Result},
    files::{Scope, output, text},
    import::{self, replace, spreadsheet::Spreadsheet},
    model::{Derived, Filing, FilingNumber, Revision, RevisionNumber, SheetNumber},
    papers::{SheetFacts, Writer},
};
use serde::Serialize;
use std::path::{Path, PathBuf};

pub struct Revise {
    pub filing: Option<String>,
    /// As typed, each a sheet or a range.
    pub sheets: Vec<String>,
    pub how: How,
}

pub enum How {
    /// Copy the present text, for staff to edit.
    Copy,
    Reserve,
    Cancel,
    Derive(Derived),
    /// Stop deriving it.
    ByHand,
    ToWord(PathBuf),
    /// With `replace`, what the draft has gained since it went to Word is discarded.
    FromDocument {
        path: PathBuf,
        replace: bool,
    },
    FromTable {
        path: PathBuf,
        number: Option<usize>,
        tab: Option<String>,
    },
}

#[derive(Serialize)]
pub struct Revised {
    pub filing: FilingNumber,
    pub sheets: Vec<DraftSheet>,
}

#[derive(Serialize)]
pub struct DraftSheet {
    pub sheet: SheetNumber,
    pub revision: RevisionNumber,
    pub file: String,
    #[serde(skip)]
    pub names: SheetFacts,
    /// The filing had it before this request.
    #[serde(skip)]
    pub was_held: bool,
    /// A file was brought in, and it says what the draft said.
    #[serde(skip)]
    pub is_same_as_file: bool,
}

/// This starts an edit that staff finish by hand, so the sheets are not marked yet.
pub fn revise(bench: &Workbench, request: &Revise) -> Result<Revised> {
    if let How::ToWord(path) = &request.how
        && !path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("docx"))
    {
        let message = format!("A sheet is written out for Word, and {} is no name for a Word file.", path.display());
        return Err(Error::new(message, "Give a name that ends in .docx."));
    }

    let (mut editing, chosen) = open(bench, &request.sheets, request.filing.as_deref())?;
    let has_file = matches!(request.how, How::ToWord(_) | How::FromDocument { .. } | How::FromTable { .. });
    if has_file && chosen.len() > 1 {
        return Err(Error::new("A file holds one sheet.", "Give one sheet at a time."));
    }

    let filing = editing.tariff.find_draft(request.filing.as_deref())?;
    let mut sheets = Vec::new();
    for sheet in &chosen {
        sheets.push(revise_one(bench, &mut editing, &filing, sheet, &request.how)?);
    }
    editing.save(Marking::Nothing)?;
    Ok(Revised { filing: filing.number, sheets })
}

/// Reads only the sheets named, where those are enough.
fn open(bench: &Workbench, typed: &[String], filing: Option<&str>) -> Result<(Editing, Vec<SheetNumber>)> {
    if !typed.iter().any(|own| may_be_range(own)) {
        let sheets: Vec<SheetNumber> = typed.iter().map(|own| own.parse()).collect::<Result<_>>()?;
        let editing = bench.edit(Scope::Sheets(&sheets), filing)?;
        // A new sheet takes after its neighbour.
        let has_new_sheet = sheets.iter().any(|sheet| editing.tariff.history(sheet).is_empty());
        if !has_new_sheet || editing.tariff.design.is_none() {
            return Ok((editing, sheets));
        }
    }

    let editing = bench.edit(Scope::Book, filing)?;
    let sheets = typed.iter().map(|own| editing.tariff.sheets_typed(own)).collect::<Result<Vec<_>>>()?;
    Ok((editing, sheets.concat()))
}

#[derive(Serialize)]
pub struct TakenBack {
    pub filing: FilingNumber,
    pub sheets: Vec<SheetNumber>,
}

/// Takes sheets out of a draft, with whatever was done to them there.
pub fn take_back(bench: &Workbench, typed: &[String], filing: Option<&str>) -> Result<TakenBack> {
    let mut editing = bench.edit(Scope::Book, filing)?;
    let (tariff, mut sheets) = (&mut editing.tariff, Vec::new());
    let filing = tariff.find_draft(filing)?;

    for sheet in typed.iter().map(|own| tariff.sheets_typed(own)).collect::<Result<Vec<_>>>()?.concat() {
        sheets.extend(edit::take_back(tariff, &filing, &sheet)?.map(|held| held.sheet));
    }
    if sheets.is_empty() {
        return Err(Error::new(
            format!("{} has no sheet {}.", filing.number, typed.join(" or ")),
            "Name a sheet of the draft.",
        ));
    }

    editing.save(Marking::Draft(&filing))?;
    Ok(TakenBack { filing: filing.number, sheets })
}

fn revise_one(
    bench: &Workbench,
    editing: &mut Editing,
    filing: &Filing,
    sheet: &SheetNumber,
    how: &How,
) -> Result<DraftSheet> {
    let content = match how {
        How::Reserve => Content::Reserved,
        How::Cancel => Content::Cancelled,
        How::Derive(kind) => Content::Derived(*kind),
        How::ByHand => Content::ByHand,
        _ => Content::Same,
    };
    let was_held = editing.tariff.history(sheet).iter().any(|revision| revision.is_in(&filing.number));
    let mut revision = edit::revise(&mut editing.tariff, filing, sheet, content)?;

    let brought_in = match how {
        How::FromTable { path, number, tab } => Some(with_table(bench, &revision.text, path, *number, tab.as_slice())?),
        How::FromDocument { path, replace } => {
            if !replace {
                edit::check_unchanged_since_export(&editing.tariff, &revision)?;
            }
            Some(with_document(bench, &revision.text, path)?)
        }
        _ => None,
    };
    let is_same_as_file = brought_in.as_ref() == Some(&revision.text);
    if let Some(body) = brought_in {
        revision = edit::revise(&mut editing.tariff, filing, sheet, Content::Text(body))?;
    }

    if let How::ToWord(path) = how {
        write_word(editing, filing, &revision, path)?;
    }
    if matches!(how, How::ToWord(_) | How::FromDocument { .. }) {
        edit::note_export(&mut editing.tariff, &revision);
    }

    let names = SheetFacts::of(&editing.tariff, &revision);
    Ok(DraftSheet {
        sheet: revision.sheet,
        revision: revision.number,
        file: revision.origin.file,
        names,
        was_held,
        is_same_as_file,
    })
}

fn write_word(editing: &Editing, filing: &Filing, revision: &Revision, path: &Path) -> Result<()> {
    let tariff = &editing.tariff;
    let pages = sheet_pages(Writer { tariff, templates: &editing.workspace.templates }, &[revision])?;
    let part = Part { name: "sheet", title: tariff.designation(revision), pages, stamp: None };
    output::write_file(path, &word::write(&part, &tariff.details.company, filing.issued)?, None)
}

fn with_document(bench: &Workbench, old: &str, path: &Path) -> Result<String> {
    let name = path.to_string_lossy();
    if !import::is_document(&name) {
        return Ok(replace::merged(old, &text::read(path)?));
    }

    let read = import::text(text::read_bytes(path, import::MOST_BYTES)?, &name)?;
    read.remarks.iter().for_each(|remark| bench.observer.note(&remark.in_one_line(&name)));
    Ok(replace::merged(old, &read.body))
}

fn with_table(bench: &Workbench, old: &str, path: &Path, number: Option<usize>, tab: &[String]) -> Result<String> {
    let spreadsheet = Spreadsheet::read(path, tab)?;
    spreadsheet.remarks.iter().for_each(|remark| bench.observer.note(remark));
    spreadsheet.put_into(old, number)
}
