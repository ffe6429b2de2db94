use crate::{
    app::edits::revise::{Content, check_unchanged_since_export, note_export, revise},
    cli::{
        console,
        session::{Reply, Session},
    },
    documents::{Part, sheet_pages, word},
    error::{Error, Place, Result},
    files::{Scope, output, table, text},
    import::{self, replace},
    model::{Derived, SheetNumber},
    papers::{SheetFacts, Writer},
};
use serde_json::json;
use std::path::PathBuf;

/// Draft the next revision of a sheet, or insert an Original one
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tariff revise 138              Copy the sheet, without its old symbols, for editing
  tariff revise 14.1             Insert a sheet that does not exist yet
  tariff revise 55 --reserve
  tariff revise 138 --to 138.docx      Edit it in Word, and then:
  tariff revise 138 --from 138.docx
  tariff revise 144 --table rates.xlsx
  tariff revise 2 --derived contents")]
#[command(group(clap::ArgGroup::new("content")))]
pub struct Revise {
    /// The sheets' numbers
    #[arg(required = true, value_name = "SHEET")]
    sheets: Vec<SheetNumber>,
    /// The draft filing, if there are several
    #[arg(long)]
    filing: Option<String>,
    /// Leave the sheet "Reserved for future use"
    #[arg(long, group = "content")]
    reserve: bool,
    /// Take the sheet out of the tariff
    #[arg(long, group = "content")]
    cancel: bool,
    /// Have the tool write this sheet from now on
    #[arg(long, group = "content", value_name = "KIND")]
    derived: Option<Derived>,
    /// Stop the tool writing this sheet
    #[arg(long, group = "content")]
    by_hand: bool,
    /// Also write the draft as a Word file, to edit there
    #[arg(long, group = "content", value_name = "FILE")]
    to: Option<PathBuf>,
    /// Take the draft's text from a Word, PDF, Markdown or text file
    #[arg(long, group = "content", value_name = "FILE")]
    from: Option<PathBuf>,
    /// With --from, discard what the draft has gained since it went to Word
    #[arg(long, requires = "from")]
    replace: bool,
    /// Replace the sheet's table with one from a CSV or Excel file
    #[arg(long, group = "content", value_name = "FILE")]
    table: Option<PathBuf>,
    /// Which table, where the sheet has several
    #[arg(long, requires = "table", value_name = "N")]
    table_number: Option<usize>,
}

impl Revise {
    pub fn run(self, session: &Session) -> Result<Reply> {
        if self.sheets.len() > 1 && [&self.to, &self.from, &self.table].iter().any(|file| file.is_some()) {
            return Err(Error::new("A file holds one sheet.", "Give one sheet at a time."));
        }
        let mut editing = session.edit(Scope::Sheets(&self.sheets), self.filing.as_deref())?;
        if editing.tariff.design.is_some() && self.sheets.iter().any(|sheet| editing.tariff.history(sheet).is_empty()) {
            // A new sheet takes after its neighbour, so the rest of the book is needed too.
            drop(editing);
            editing = session.edit(Scope::Book, self.filing.as_deref())?;
        }

        let filing = editing.tariff.find_draft(self.filing.as_deref())?;
        let (mut text, mut drafted) = (String::new(), Vec::new());
        for sheet in &self.sheets {
            let content = match self.derived {
                Some(kind) => Content::Derived(kind),
                None if self.reserve => Content::Reserved,
                None if self.cancel => Content::Cancelled,
                None if self.by_hand => Content::ByHand,
                None => Content::Same,
            };
            let held = editing.tariff.history(sheet).iter().any(|revision| revision.is_in(&filing.number));
            let mut revision = revise(&mut editing.tariff, &filing, sheet, content)?;
            if self.from.is_some() && !self.replace {
                check_unchanged_since_export(&editing.tariff, &revision)?;
            }
            if let Some(body) = self.brought_in(&revision.text)? {
                text += if body == revision.text { "The file changes nothing.\n" } else { "" };
                revision = revise(&mut editing.tariff, &filing, sheet, Content::Text(body))?;
            }
            if let Some(path) = &self.to {
                let pages = sheet_pages(
                    Writer { tariff: &editing.tariff, templates: &editing.workspace.templates },
                    &[&revision],
                )?;
                let part = Part { name: "sheet", title: editing.tariff.designation(&revision), pages, stamp: None };
                output::write_file(path, &word::write(&part, &editing.tariff.details.company, filing.issued)?, None)?;
            }
            if self.to.is_some() || self.from.is_some() {
                note_export(&mut editing.tariff, &revision);
            }
            let facts = SheetFacts::of(&editing.tariff, &revision);
            let cancels = if facts.cancels.is_empty() {
                ", a new sheet".to_owned()
            } else {
                format!(", canceling {}", facts.cancels)
            };
            text += &format!(
                "{} {} {}{cancels}.\n  {}\n",
                filing.number,
                if held { "already has" } else { "now has" },
                facts.designation,
                revision.origin.file
            );
            drafted.push(json!({"sheet": sheet, "revision": revision.number, "file": revision.origin.file}));
        }
        editing.save()?;
        let edit = match &self.to {
            Some(path) => {
                format!("edit {0} in Word, run `tariff revise {1} --from {0}`, then ", path.display(), self.sheets[0])
            }
            None if self.reserve
                || self.cancel
                || self.derived.is_some()
                || self.from.is_some()
                || self.table.is_some() =>
            {
                String::new()
            }
            None => "edit the text under `body:`, then ".to_owned(),
        };
        session.reply(
            format!("{text}Next: {edit}run `tariff mark`.\n"),
            &json!({"filing": filing.number, "sheets": drafted}),
        )
    }

    /// The body that --from or --table makes of `old`.
    fn brought_in(&self, old: &str) -> Result<Option<String>> {
        if let Some(path) = &self.table {
            let mut rows = Vec::new();
            table::read(path, &mut |row| {
                if let Some(error) = row.cells.iter().find_map(|cell| replace::misread(cell, row.semicolons)) {
                    return Err(error.at(Place::new(path.to_string_lossy(), row.line as usize)));
                }
                rows.extend(row.cells.iter().any(|cell| !cell.is_empty()).then(|| row.cells.to_vec()));
                Ok(())
            })?;
            for title in replace::trim(&mut rows) {
                console::aside(&format!("Left out, as a title above the table: {title}"));
            }
            return replace::with_table(old, self.table_number, &rows).map(Some);
        }
        let Some(path) = &self.from else { return Ok(None) };
        let name = path.to_string_lossy();
        let new = if import::is_document(&name) {
            import::text(text::read_bytes(path, import::MOST_BYTES)?, &name)?
        } else {
            text::read(path)?
        };
        Ok(Some(replace::merged(old, &new)))
    }
}
