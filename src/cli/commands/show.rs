//! The commands that look back: show and log.

use super::filing::SHORT_COMMIT;
use crate::{
    app::history::{self, LoggedRevision, Moment, SheetText, ShowSheet, ShownSheet, Stretch},
    cli::session::{Reply, Session},
    documents::{
        Page,
        terminal::{BOLD, DIM, Screen},
    },
    error::Result,
    model::{Date, RevisionNumber, SheetNumber, sentences::list},
};

/// Show a sheet, or list the tariff, as in force on a day
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  tariff show\n  tariff show 138 --on 2019-07-18\n  tariff show 138 --on 2019-07-18 --as-of 2019-07-01"
)]
pub struct Show {
    /// The sheet [default: list them all]
    sheet: Option<SheetNumber>,
    /// The day [default: today]
    #[arg(long, value_name = "DATE")]
    on: Option<Date>,
    /// Answer as the record stood on this day, ignoring later events
    #[arg(long, value_name = "DATE")]
    as_of: Option<Date>,
    /// Show this revision, whether or not it is in force
    #[arg(long, requires = "sheet", conflicts_with = "on")]
    revision: Option<u16>,
    /// Print every sheet in full
    #[arg(long, conflicts_with = "sheet")]
    full: bool,
}

impl Show {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let moment = Moment { on: self.on, as_of: self.as_of };
        let Some(sheet) = self.sheet else { return show_book(session, moment, self.full) };

        let shown = history::show_sheet(
            &session.bench,
            &ShowSheet { sheet, moment, revision: self.revision.map(RevisionNumber) },
        )?;
        match &shown {
            ShownSheet::Found { pages, .. } => session.reply(printed(pages, session.screen), &shown),
            ShownSheet::NotInForce { on, name, cancelled_by, .. } => {
                let why = cancelled_by.as_ref().map_or(String::new(), |revision| format!(" {revision} cancelled it."));
                Ok(session.reply(format!("{name} is not in force on {on}.{why}\n"), &shown)?.when(false))
            }
        }
    }
}

/// Show what changed on a sheet, when, under which filing, and by whom
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tariff log 138")]
pub struct Log {
    /// The sheet's number
    sheet: SheetNumber,
}

impl Log {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let log = history::log(&session.bench, &self.sheet)?;
        let entries: Vec<String> =
            log.revisions.iter().map(|revision| log_entry(revision, &log.timeline, session.screen)).collect();
        session.reply(entries.join("\n") + &super::filing::warned(&log.warnings), &log)
    }
}

fn show_book(session: &Session, moment: Moment, in_full: bool) -> Result<Reply> {
    let book = history::in_force(&session.bench, moment, in_full)?;
    let text = if book.sheets.is_empty() {
        format!("No sheet is in force on {}.\n", book.on)
    } else if in_full {
        printed(&book.pages, session.screen)
    } else {
        let rows: Vec<_> = book.sheets.iter().map(sheet_row).collect();
        session.screen.columns(&["Sheet", "Revision", "Effective", "Filing", "Subject"], &rows)
    };
    Ok(session.reply(text, &book)?.when(!book.sheets.is_empty()))
}

fn printed(pages: &[Page], screen: Screen) -> String {
    pages.iter().map(|page| screen.page(page)).collect::<Vec<_>>().join("\n\n")
}

fn sheet_row(SheetText { summary, subject, .. }: &SheetText) -> Vec<String> {
    let effective = summary.effective.map(|day| day.to_string()).unwrap_or_default();
    let filing = summary.filing.as_ref().map(ToString::to_string).unwrap_or_default();
    vec![summary.sheet.to_string(), summary.revision.in_words(), effective, filing, subject.clone()]
}

fn log_entry(revision: &LoggedRevision, timeline: &[Stretch], screen: Screen) -> String {
    let summary = &revision.summary;
    let in_lieu =
        if revision.in_lieu_of.is_empty() { String::new() } else { format!(", in lieu of {}", revision.in_lieu_of) };
    let mut text = format!("{}{in_lieu}  ({})\n", screen.paint(&summary.designation, BOLD), summary.status.words());

    if let (Some(number), Some(issued), Some(effective)) =
        (&summary.filing, summary.issued, summary.effective.or(revision.requested))
    {
        text += &format!(
            "  {number}, issued {issued}, effective {effective}: {}\n",
            revision.purpose.as_deref().unwrap_or("")
        );
    }
    if summary.effective.is_some() {
        for stretch in timeline.iter().filter(|stretch| stretch.revision == summary.revision) {
            let until = stretch.until.map(|day| format!(" until {day}")).unwrap_or_default();
            text += &format!("  Governs from {}{until}.\n", stretch.from);
        }
    }
    if !revision.overtaken_by.is_empty() {
        let filings: Vec<&str> = revision.overtaken_by.iter().map(|number| number.as_str()).collect();
        text += &format!("  Overtaken by {}.\n", list(&filings, "and"));
    }
    for by in &revision.commits {
        text += &screen.paint(&format!("  {}, {}, commit {}", by.author, by.date, &by.commit[..SHORT_COMMIT]), DIM);
        text.push('\n');
    }
    text.extend(revision.changes.iter().map(|change| format!("  {}\n", change.brief)));
    text
}
