//! The commands that rework a draft: mark, answer, split and rebase.

use crate::{
    app::edits::{
        answer::{Changes, answer},
        mark,
        rebase::rebase,
        split::split,
    },
    cli::session::{Editing, Reply, Session},
    error::{Error, Result},
    files::Scope,
    model::{Filing, SheetNumber, Tariff, answer::Verdict, count},
};
use serde_json::json;

/// The draft named, or the only one with `sheet`, or the only one.
fn draft(tariff: &Tariff, filing: Option<&str>, sheet: Option<&SheetNumber>) -> Result<Filing> {
    let holder = sheet.filter(|_| filing.is_none()).and_then(|sheet| mark::draft_with(tariff, sheet));
    holder.cloned().map_or_else(|| tariff.find_draft(filing), Ok)
}

#[derive(clap::Args)]
struct Target {
    /// One sheet, or the draft filing [default: the only draft]
    #[arg(value_name = "SHEET|FILING")]
    typed: Option<String>,
    /// The draft filing, if there are several
    #[arg(long)]
    filing: Option<String>,
}

impl Target {
    fn open(&self, session: &Session) -> Result<Editing> {
        session.edit(Scope::Book, self.filing.as_deref().or(self.typed.as_deref()))
    }

    fn find(&self, tariff: &Tariff) -> Result<(Filing, Option<SheetNumber>)> {
        let sheet =
            self.typed.as_ref().and_then(|typed| typed.parse().ok()).filter(|sheet| tariff.sheets.contains_key(sheet));
        let named = self.filing.as_deref().or(self.typed.as_deref().filter(|_| sheet.is_none()));
        Ok((draft(tariff, named, sheet.as_ref())?, sheet))
    }
}

/// Saves, and says for each sheet that changed which symbols it now has.
pub fn saved(editing: &Editing) -> Result<(String, Vec<String>)> {
    let (files, tariff) = (editing.save()?, &editing.tariff);
    let line = |file: &String| {
        let Some(revision) = tariff.revisions().find(|revision| revision.origin.file == *file) else {
            return format!("  {file}\n");
        };
        let mut symbols: Vec<_> = revision
            .body()
            .slots()
            .iter()
            .flat_map(|slot| slot.cells())
            .flat_map(|cell| &cell.marks)
            .map(|mark| mark.symbol)
            .collect();
        symbols.sort();
        let counted = symbols.chunk_by(|a, b| a == b).map(|same| format!("{} ({})", same.len(), same[0]));
        let notes: Vec<String> =
            revision.derived.map(|kind| kind.noun().to_owned()).into_iter().chain(counted).collect();
        format!("  {file}  {}", notes.join(", ")).trim_end().to_owned() + "\n"
    };
    Ok((files.iter().map(line).collect(), files))
}

/// Write a draft's margin symbols, and bring its derived sheets up to date
#[derive(clap::Args)]
#[command(after_help = "\
A symbol that you changed stays if it is a fair judgement, such as T for C.

Examples:
  tariff mark
  tariff mark 138      Only this sheet's symbols")]
pub struct Mark {
    #[command(flatten)]
    target: Target,
    /// Leave the derived sheets as they are
    #[arg(long)]
    symbols_only: bool,
    /// Where revisions have serial numbers, the first to give out [default: the next]
    #[arg(long, value_name = "NUMBER")]
    serial: Option<u32>,
}

impl Mark {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let mut editing = self.target.open(session)?;
        let Editing { workspace, tariff, .. } = &mut editing;
        let (filing, sheet) = self.target.find(tariff)?;
        match &sheet {
            Some(sheet) if !tariff.history(sheet).iter().any(|revision| revision.is_in(&filing.number)) => {
                return Err(Error::new(
                    format!("Sheet {sheet} is not in {}.", filing.number),
                    format!("Run `tariff revise {sheet}` first."),
                ));
            }
            None if !self.symbols_only => mark::complete(tariff, &workspace.templates, &filing, self.serial)?,
            _ => {
                mark::symbols(tariff, &filing, |revision| sheet.as_ref().is_none_or(|sheet| revision.sheet == *sheet))?
            }
        }
        let (lines, files) = saved(&editing)?;
        let text = if files.is_empty() {
            format!("{} is already marked.\n", filing.number)
        } else {
            format!("Marked {}:\n{lines}", filing.number)
        };
        session.reply(text + &next_step(&editing.tariff, &filing), &json!({"filing": filing.number, "files": files}))
    }
}

/// Any open questions, and what to do next.
fn next_step(tariff: &Tariff, filing: &Filing) -> String {
    let mut questions = String::new();
    for sheet in tariff.compare_filing(filing) {
        for change in &sheet.diff.changes {
            let place = sheet.new.place(change.line);
            questions.extend(
                change.question_text().map(|question| format!("  {}:{}  {question}\n", place.file, place.line)),
            );
        }
    }
    match questions.is_empty() {
        true => "Next: `tariff check`.\n".to_owned(),
        false => format!(
            "These changes have no symbol until you decide:\n{questions}Next: `tariff check` shows how to answer each.\n"
        ),
    }
}

/// Say what a change is, where the comparison is not sure or is wrong
#[derive(clap::Args)]
#[command(after_help = "\
An answer about a figure (charge, credit, not-a-rate) also holds for later revisions.

Examples:
  tariff answer 12 credit
  tariff answer 12 increase --all
  tariff answer 12 not-a-rate --line 31 --reason \"It is the uptime that we promise.\"")]
pub struct Answer {
    /// The sheet's number
    sheet: SheetNumber,
    #[arg(value_name = "ANSWER")]
    verdict: Verdict,
    /// The change's line in the draft's file [default: the only open question]
    #[arg(long)]
    line: Option<usize>,
    /// Give this answer to every open question on the sheet
    #[arg(long, conflicts_with = "line")]
    all: bool,
    /// Why. It is needed for a gentler answer than the comparison's, and reviewers see it
    #[arg(long, value_name = "TEXT")]
    reason: Option<String>,
    /// The draft filing, if there are several
    #[arg(long)]
    filing: Option<String>,
}

impl Answer {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let mut editing = session.edit(Scope::Book, self.filing.as_deref())?;
        let Editing { workspace, tariff, .. } = &mut editing;
        let filing = draft(tariff, self.filing.as_deref(), Some(&self.sheet))?;
        let which = self.line.map_or(if self.all { Changes::AllUndecided } else { Changes::Only }, Changes::OnLine);

        let answered = answer(tariff, &filing, &self.sheet, which, self.verdict, self.reason.as_deref())?;
        mark::complete(tariff, &workspace.templates, &filing, None)?;
        let (lines, files) = saved(&editing)?;
        let text =
            format!("Answered for {}:\n{lines}{}", count(answered, "change"), next_step(&editing.tariff, &filing));
        session.reply(text, &json!({"filing": filing.number, "answered": answered, "files": files}))
    }
}

/// Carry the end of a sheet over to a new decimal sheet, and mark the move
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  tariff split 14\n  tariff split 14 --at 31")]
pub struct Split {
    /// The sheet's number
    sheet: SheetNumber,
    /// The line of the draft's file that starts the new sheet [default: where it overflows]
    #[arg(long, value_name = "LINE")]
    at: Option<usize>,
    /// The draft filing, if there are several
    #[arg(long)]
    filing: Option<String>,
}

impl Split {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let mut editing = session.edit(Scope::Book, self.filing.as_deref())?;
        let Editing { workspace, tariff, .. } = &mut editing;
        let filing = draft(tariff, self.filing.as_deref(), Some(&self.sheet))?;
        let held = tariff.find_sheet(&self.sheet)?.iter().find(|revision| revision.is_in(&filing.number));
        let at = match (self.at, held) {
            (Some(_), None) => {
                return Err(Error::new(
                    "--at is a line of the draft, and there is none yet.",
                    format!("Run `tariff revise {}` first.", self.sheet),
                ));
            }
            (line, held) => line.zip(held).map(|(line, held)| line.saturating_sub(held.position.line(0))),
        };
        let added = split(tariff, &filing, &self.sheet, at)?;
        mark::complete(tariff, &workspace.templates, &filing, None)?;
        let (lines, files) = saved(&editing)?;
        let names: Vec<String> = added.iter().map(ToString::to_string).collect();
        session.reply(
            format!("Sheet {} continues on {}:\n{lines}", self.sheet, names.join(", ")),
            &json!({"sheets": added, "files": files}),
        )
    }
}

/// Bring a draft onto the revisions that it now replaces, keeping its own changes
#[derive(clap::Args)]
#[command(
    after_help = "Lines that both filings changed are kept side by side, for you to settle.\n\nExample:\n  tariff rebase --filing TX-8"
)]
pub struct Rebase {
    #[command(flatten)]
    target: Target,
    /// Keep the draft's text as it is: it is meant to undo the other filing, or to propose its text again
    #[arg(long)]
    keep: bool,
}

impl Rebase {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let mut editing = self.target.open(session)?;
        let Editing { workspace, tariff, .. } = &mut editing;
        let (filing, sheet) = self.target.find(tariff)?;
        let chosen = tariff
            .sheets_of(&filing)
            .into_iter()
            .filter(|revision| sheet.as_ref().is_none_or(|sheet| revision.sheet == *sheet));
        let (mut text, mut results, mut conflicts) = (String::new(), Vec::new(), 0);
        for revision in chosen.cloned().collect::<Vec<_>>() {
            let Some(left) = rebase(tariff, &filing, &revision, self.keep)? else { continue };
            text += &format!("Rebased {}, with {}.\n", revision.origin.file, count(left, "conflict"));
            results.push(json!({"sheet": revision.sheet, "file": revision.origin.file, "conflicts": left}));
            conflicts += left;
        }
        if conflicts == 0 && !results.is_empty() {
            mark::complete(tariff, &workspace.templates, &filing, None)?;
        }
        editing.save()?;
        text += match conflicts {
            0 if results.is_empty() => "The draft already rests on the revisions that it replaces.\n",
            0 => "Next: `tariff diff` shows what the draft now changes.\n",
            _ => {
                "Next: between each <<<<<<< and >>>>>>>, keep the right lines and delete the rest. Then run `tariff mark`.\n"
            }
        };
        Ok(session.reply(text, &json!({"sheets": results}))?.when(conflicts == 0))
    }
}
