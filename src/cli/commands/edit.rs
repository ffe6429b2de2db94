//! The commands that rework a draft: mark, answer, split and rebase.

use crate::{
    app::marking::{self, Changes, Marked, SavedFile, Selection},
    cli::session::{Reply, Session},
    error::Result,
    model::{SheetNumber, answer::Verdict, count},
};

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
    fn selection(self) -> Selection {
        Selection { sheet_or_filing: self.typed, filing: self.filing }
    }
}

/// Each file on a line, with the symbols that it now has.
pub fn saved(files: &[SavedFile]) -> String {
    let mut text = String::new();
    for file in files {
        let counted = file.symbols.iter().map(|(symbol, number)| format!("{number} ({symbol})"));
        let notes: Vec<String> = file.derived.map(|kind| kind.noun().to_owned()).into_iter().chain(counted).collect();
        text += format!("  {}  {}", file.path, notes.join(", ")).trim_end();
        text.push('\n');
    }
    text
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
        let request = marking::Mark {
            selection: self.target.selection(),
            symbols_only: self.symbols_only,
            first_serial: self.serial,
        };
        let marked = marking::mark(&session.bench, &request)?;
        let text = match marked.files.is_empty() {
            true => format!("{} is already marked.\n", marked.filing),
            false => format!("Marked {}:\n{}", marked.filing, saved(&marked.files)),
        };
        session.reply(text + &next_step(&marked), &marked)
    }
}

/// Any open questions, and what to do next.
fn next_step(marked: &Marked) -> String {
    if marked.questions.is_empty() {
        return "Next: `tariff check`.\n".to_owned();
    }
    let questions: String =
        marked.questions.iter().map(|question| format!("  {}  {}\n", question.place, question.text)).collect();
    format!(
        "These changes have no symbol until you decide:\n{questions}Next: `tariff check` shows how to answer each.\n"
    )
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
        let changes = self.line.map_or(if self.all { Changes::AllUndecided } else { Changes::Only }, Changes::OnLine);
        let request = marking::AnswerChange {
            filing: self.filing,
            sheet: self.sheet,
            changes,
            verdict: self.verdict,
            reason: self.reason,
        };
        let marked = marking::answer(&session.bench, &request)?;

        let answered = count(marked.answered.unwrap_or(0), "change");
        session.reply(format!("Answered for {answered}:\n{}{}", saved(&marked.files), next_step(&marked)), &marked)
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
        let request = marking::Split { filing: self.filing, sheet: self.sheet, line: self.at };
        let continued = marking::split(&session.bench, &request)?;
        let names: Vec<String> = continued.sheets.iter().map(ToString::to_string).collect();
        session.reply(
            format!("The text of {} continues on {}:\n{}", request.sheet, names.join(", "), saved(&continued.files)),
            &continued,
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
    /// Build on this filing's text, even if it is suspended or still a draft
    #[arg(long, value_name = "FILING")]
    onto: Option<String>,
    /// Whose words stay where both filings changed the same ones
    #[arg(long, value_name = "WHOSE", conflicts_with = "keep")]
    take: Option<marking::Winner>,
}

impl Rebase {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let rebased = marking::rebase(
            &session.bench,
            &marking::Rebase { selection: self.target.selection(), keep: self.keep, onto: self.onto, take: self.take },
        )?;

        let mut text: String = rebased
            .sheets
            .iter()
            .map(|sheet| format!("Rebased {}, with {}.\n", sheet.file, count(sheet.conflicts, "conflict")))
            .collect();
        if let Some(other) = &rebased.built_on {
            text += &format!(
                "The draft now builds on {other}, whose changes it has with no symbols. That must take effect first.\n"
            );
        }
        text += if rebased.sheets.is_empty() {
            "The draft already rests on the revisions that it replaces.\n"
        } else if rebased.has_conflicts() {
            "Next: between each <<<<<<< and >>>>>>>, keep the right lines and delete the rest. Then run `tariff mark`.\n\
             To keep one side everywhere, run `tariff rebase --take draft` or `--take other`.\n"
        } else {
            "Next: `tariff diff` shows what the draft now changes.\n"
        };
        Ok(session.reply(text, &rebased)?.when(!rebased.has_conflicts()))
    }
}
