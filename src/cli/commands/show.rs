//! The commands that look back: show and log.

use crate::{
    cli::{
        console,
        session::{Reply, Session},
    },
    documents::{
        sheet_pages,
        terminal::{BOLD, DIM},
    },
    error::Result,
    files::{
        Scope,
        git::{FETCH_HISTORY, Git},
    },
    model::{Date, Revision, RevisionNumber, SheetNumber, Tariff, excerpt},
    papers::{SheetFacts, Writer, merged},
};
use serde_json::{Value, json};

fn facts(tariff: &Tariff, revision: &Revision, on: Date) -> Value {
    let filing = tariff.filing_of(revision);
    json!({
        "sheet": revision.sheet, "revision": revision.number, "designation": tariff.designation(revision),
        "cancels": tariff.cancels(revision).0, "filing": revision.filing, "issued": filing.map(|filing| filing.issued),
        "effective": tariff.takes_effect(revision), "status": tariff.status(revision, on), "file": revision.origin.file,
    })
}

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
        let (workspace, mut tariff) = session
            .read(if self.sheet.is_some() { Scope::Sheets(self.sheet.as_slice()) } else { Scope::Book }, None)?;
        self.as_of.into_iter().for_each(|day| tariff.rewind(day));
        let on = self.on.or(self.as_of).unwrap_or(session.today);
        let pages = |revisions: &[&Revision]| -> Result<String> {
            let pages = sheet_pages(Writer { tariff: &tariff, templates: &workspace.templates }, revisions)?;
            Ok(pages.iter().map(|page| session.screen.page(page)).collect::<Vec<_>>().join("\n\n"))
        };
        let whole = |revision: &Revision| merged(facts(&tariff, revision, on), json!({"body": revision.text}));
        let Some(sheet) = &self.sheet else {
            let book = tariff.in_force(on);
            let row = |r: &&Revision| {
                let (filing, effective) =
                    (r.filing.as_ref().map(ToString::to_string), tariff.takes_effect(r).map(|day| day.to_string()));
                vec![
                    r.sheet.to_string(),
                    r.number.in_words(),
                    effective.unwrap_or_default(),
                    filing.unwrap_or_default(),
                    r.subject(),
                ]
            };
            let text = match self.full {
                _ if book.is_empty() => format!("No sheet is in force on {on}.\n"),
                true => pages(&book)?,
                false => session.screen.columns(
                    &["Sheet", "Revision", "Effective", "Filing", "Subject"],
                    &book.iter().map(row).collect::<Vec<_>>(),
                ),
            };
            return Ok(session
                .reply(text, &json!({"on": on, "sheets": book.iter().map(|r| whole(r)).collect::<Vec<_>>()}))?
                .when(!book.is_empty()));
        };
        tariff.find_sheet(sheet)?;
        let found = match self.revision {
            Some(number) => Some(tariff.find_revision(sheet, RevisionNumber(number))?),
            None => tariff.governing(sheet, on),
        };
        match found {
            Some(revision) if !revision.cancelled || self.revision.is_some() => {
                session.reply(pages(&[revision])?, &merged(json!({"on": on}), whole(revision)))
            }
            cancelled => {
                let why = cancelled
                    .map_or(String::new(), |revision| format!(" {} cancelled it.", tariff.designation(revision)));
                let text = format!("{} is not in force on {on}.{why}\n", tariff.profile.sheet_name(sheet));
                Ok(session.reply(text, &json!({"on": on, "sheet": sheet, "revision": null}))?.when(false))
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
        let (workspace, tariff) = session.read(Scope::Book, None)?;
        let held = tariff.find_sheet(&self.sheet)?;
        let aside =
            tariff.filings.iter().flat_map(|filing| &filing.set_aside).filter(|revision| revision.sheet == self.sheet);
        let mut history: Vec<&Revision> = aside.chain(held).collect();
        history.sort_by_key(|revision| revision.number);
        let paths: Vec<&str> = history.iter().map(|revision| revision.origin.file.as_str()).collect();
        let authors = match Git::find(&workspace.root)? {
            // The oldest commit of a shallow clone would seem to have written everything.
            Some(git) if git.is_shallow() => {
                console::aside(&format!("This is a shallow clone, so authors are left out. {FETCH_HISTORY}"));
                Default::default()
            }
            git => git.map(|git| git.authorship(&paths)).transpose()?.unwrap_or_default(),
        };
        let (mut text, mut entries) = (String::new(), Vec::new());
        for revision in history.into_iter().rev() {
            let filing = tariff.filing_of(revision);
            let sheets = filing.map(|filing| tariff.compare_filing(filing)).unwrap_or_default();
            let changes: Vec<_> = sheets
                .iter()
                .filter(|sheet| sheet.new.origin.file == revision.origin.file)
                .flat_map(|sheet| &sheet.diff.changes)
                .collect();
            let commits = authors.get(&revision.origin.file).map_or(&[][..], Vec::as_slice);
            let names = SheetFacts::of(&tariff, revision);
            let lieu =
                if names.in_lieu_of.is_empty() { String::new() } else { format!(", in lieu of {}", names.in_lieu_of) };
            text += &format!(
                "{}{lieu}  ({})\n",
                session.screen.paint(&names.designation, BOLD),
                tariff.status(revision, session.today).words()
            );
            if let Some(filing) = filing {
                let effective = tariff.takes_effect(revision).unwrap_or(filing.effective);
                text += &format!(
                    "  {}, issued {}, effective {effective}: {}\n",
                    filing.number, filing.issued, filing.purpose
                );
            }
            text.extend(commits.iter().map(|by| {
                session.screen.paint(&format!("  {}, {}, commit {}", by.author, by.date, &by.commit[..7]), DIM) + "\n"
            }));
            for change in &changes {
                let rate = change.rate.as_ref().map(|rate| {
                    format!("{} → {} ({}) {}", rate.old, rate.new, rate.signed_percent(), excerpt(&rate.subject))
                });
                text += &format!(
                    "  ({}) {}\n",
                    change.shown_symbol(),
                    rate.unwrap_or_else(|| excerpt(if change.new.is_empty() { &change.old } else { &change.new }))
                );
            }
            text.push('\n');
            let changes: Vec<Value> = changes
                .iter()
                .map(|c| json!({"kind": c.kind, "symbol": c.symbol, "old": c.old, "new": c.new}))
                .collect();
            entries.push(merged(
                facts(&tariff, revision, session.today),
                json!({"purpose": filing.map(|f| &f.purpose), "changes": changes, "commits": commits}),
            ));
        }
        session.reply(text.trim_end().to_owned() + "\n", &json!({"sheet": self.sheet, "revisions": entries}))
    }
}
