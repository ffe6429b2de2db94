//! The command that shows and teaches the header and footer of the next revision.

use crate::{
    app::frames::{
        self, AnswerFrames, Lesson, Meaning, ShownLine, ShownQuestion, Survey, SurveyFrames, Taught, wording,
    },
    cli::session::{Reply, Session},
    error::{Error, Result},
    model::{
        SheetNumber, count,
        design::{Design, FrameAnswer},
        sentences::list,
    },
};
use clap::ValueEnum;
use std::fmt::Write;

/// See the header and footer that the next revision will print, and say what their words are
#[derive(clap::Args)]
#[command(after_help = format!("\
With no options it shows one page of each kind, and what it needs to know.
{}

Examples:
  tariff frame
  tariff frame --answer issue_number=counts-up --confirm
  tariff frame 12 --words \"May 1, 2019\" --are effective --dry-run
  tariff frame --reword \"12 Mill Street\" --to \"40 Canal Street\"", possible_answers()))]
pub struct Frame {
    /// Show this sheet, or with --words the sheet that has them
    sheet: Option<SheetNumber>,
    /// Say what becomes of a number, date or picture that the tool does not understand
    #[arg(long, value_name = "NAME=ANSWER", value_parser = answer, conflicts_with = "sheet")]
    answer: Vec<(String, FrameAnswer)>,
    /// The officer who is shown still issues the sheets
    #[arg(long, conflicts_with = "sheet")]
    confirm: bool,
    /// Who issues the sheets now
    #[arg(long, value_name = "NAME", conflicts_with = "sheet")]
    officer: Option<String>,
    /// That officer's title
    #[arg(long, value_name = "TITLE", conflicts_with = "sheet")]
    officer_title: Option<String>,
    /// Words of the sheet's header or footer, as the page on file prints them
    #[arg(long, requires_all = ["sheet", "are"])]
    words: Option<String>,
    /// What those words are, on every page of the kind
    #[arg(long, value_name = "MEANING", requires = "words")]
    are: Option<Meaning>,
    /// The words just before them, where the page has them twice
    #[arg(long, value_name = "WORDS", requires = "words")]
    after: Option<String>,
    /// Show what --words would change, and write nothing
    #[arg(long, requires = "words")]
    dry_run: bool,
    /// Give the sheet the header and footer of this other one, where its own cannot be read
    #[arg(long, value_name = "SHEET", requires = "sheet", conflicts_with = "words")]
    like: Option<SheetNumber>,
    /// A line of fixed words that later revisions are to print otherwise
    #[arg(long, value_name = "LINE", requires = "to", conflicts_with_all = ["sheet", "answer", "confirm", "officer", "officer_title"])]
    reword: Option<String>,
    /// Its new words. With "" the line is left off
    #[arg(long, value_name = "LINE", requires = "reword")]
    to: Option<String>,
}

fn answer(typed: &str) -> Result<(String, FrameAnswer)> {
    let parsed = typed
        .split_once('=')
        .and_then(|(name, answer)| Some((name.to_owned(), FrameAnswer::from_str(answer, true).ok()?)));
    let remedy = format!("Write it as NAME=ANSWER. {}", possible_answers());
    parsed.ok_or_else(|| Error::new(format!("\"{typed}\" is no answer."), remedy))
}

fn possible_answers() -> String {
    let values = FrameAnswer::value_variants().iter().filter_map(ValueEnum::to_possible_value);
    let names: Vec<String> = values.map(|value| value.get_name().to_owned()).collect();
    format!("An ANSWER is {}.", list(&names, "or"))
}

impl Frame {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let bench = &session.bench;
        if let (Some(sheet), Some(words), Some(meaning)) = (self.sheet.clone(), self.words, self.are) {
            let lesson =
                Lesson { sheet, words, meaning, page: None, line: None, after: self.after, dry_run: self.dry_run };
            let taught = frames::teach(bench, &lesson)?;
            return session.reply(mended(&taught), &taught);
        }

        let answers = AnswerFrames {
            answers: self.answer.into_iter().collect(),
            officer: self.officer,
            officer_title: self.officer_title,
            confirm: self.confirm,
        };
        let mut done = "";
        if let Some((sheet, like)) = self.sheet.clone().zip(self.like) {
            frames::borrow(bench, &frames::BorrowFrame { sheet, like })?;
        } else if let Some((old, new)) = self.reword.zip(self.to) {
            wording::reword(bench, &[wording::Rewording { old, new }])?;
            done = "The line is reworded on drafts and later revisions.\n";
        } else if !answers.answers.is_empty()
            || answers.confirm
            || answers.officer.is_some()
            || answers.officer_title.is_some()
        {
            frames::answer(bench, &answers)?;
            done = "That is recorded for drafts and later revisions.\n";
        }

        let survey = frames::survey(bench, &SurveyFrames { sheet: self.sheet })?;
        let first = if done.is_empty() { kinds(&survey) } else { done.to_owned() };
        session.reply(first + &questions(&survey), &survey)
    }
}

fn kinds(survey: &Survey) -> String {
    if survey.kinds.is_empty() {
        return "No sheet on file has a header or footer of the tariff's own.\n".to_owned();
    }

    let mut text = "Words in [brackets] change. The dates of the next revision are only examples.\n".to_owned();
    for kind in &survey.kinds {
        let others = if kind.sheets.len() > 1 {
            format!(", and {} like it", count(kind.sheets.len() - 1, "sheet"))
        } else {
            String::new()
        };
        _ = write!(
            text,
            "\n{}{others}\n  On file:\n{}  Next revision:\n{}",
            kind.name,
            rows(&kind.on_file),
            rows(&kind.next)
        );
        for fault in &kind.faults {
            _ = writeln!(text, "  Stopped: {fault}");
        }
    }
    text
}

/// The lines in reading order, with a bar between those that stand side by side.
fn rows(lines: &[ShownLine]) -> String {
    let mut lines: Vec<&ShownLine> = lines.iter().collect();
    lines.sort_by(|a, b| a.line.y.0.total_cmp(&b.line.y.0));

    let mut text = String::new();
    for row in lines.chunk_by_mut(|above, shown| shown.line.y.0 - above.line.y.0 < shown.line.size.0 / 2.0) {
        row.sort_by(|a, b| a.line.x.0.total_cmp(&b.line.x.0));
        _ = writeln!(text, "    {}", row.iter().map(|shown| bracketed(shown)).collect::<Vec<_>>().join("  |  "));
    }
    text
}

fn bracketed(shown: &ShownLine) -> String {
    let parts =
        shown.parts.iter().map(|part| if part.changes { format!("[{}]", part.text) } else { part.text.clone() });
    parts.collect::<String>().replace("][", "")
}

fn question(question: &ShownQuestion) -> String {
    let ShownQuestion { name, about, value, answer, sheets, picture } = question;
    let sheets = count(sheets.len(), "sheet");
    let found = match picture {
        None if name == Design::PAGE_COUNT => "A filing may add a page, or take one away.".to_owned(),
        Some(picture) => format!("On {sheets}, {about} is {}.", picture.file),
        None if about == value => format!("\"{value}\" is on {sheets}."),
        None => format!("\"{value}\", as in \"{about}\", is on {sheets}."),
    };

    let command = format!("  tariff frame --answer {name}");
    match answer {
        Some(answer) => format!("\n{found} The answer for `{name}` is that {}.\n", answer.words()),
        None if name == Design::PAGE_COUNT => format!(
            "\n{found} Say whether the count of {value} pages must be kept true, or only counted the imported file:\n{command}=counts-up\n{command}=stays\n"
        ),
        None if picture.is_some() => format!(
            "\n{found} It is left off until you say whether it is a logo, or a signature or stamp:\n{command}=stays\n{command}=left-off\n"
        ),
        None => format!("\n{found} It prints as a blank until you say what it is:\n{command}=ANSWER\n"),
    }
}

fn questions(survey: &Survey) -> String {
    let mut text: String = survey.questions.iter().map(question).collect();
    let takes_any_answer = |question: &ShownQuestion| question.picture.is_none() && question.name != Design::PAGE_COUNT;
    if survey.questions.iter().any(|question| question.answer.is_none() && takes_any_answer(question)) {
        _ = writeln!(text, "{}", possible_answers());
    }

    if let Some(officer) = &survey.officer {
        _ = writeln!(text, "\nThe sheets will be issued by {}.", officer.in_full());
        if !officer.confirmed {
            text += "  tariff frame --confirm\n  tariff frame --officer NAME --officer-title TITLE\n";
        }
    }
    if !survey.each_filing.is_empty() {
        _ = writeln!(
            text,
            "\nEach filing gives {}, with `tariff filing new --set NAME=VALUE`.",
            list(&survey.each_filing, "and")
        );
    }
    text
}

fn mended(taught: &Taught) -> String {
    let mut text = String::new();
    for sheet in &taught.sheets {
        _ = writeln!(text, "{}\n  on file  {}\n  next     {}", sheet.name, sheet.on_file, sheet.after);
    }
    let pages = count(taught.sheets.len(), "page");
    text + &if taught.written {
        format!("Mended {pages}.\n")
    } else {
        format!("This would mend {pages}. Nothing was written.\n")
    }
}
