//! The options and the report that the commands for many sheets share, and the two simplest of them.

use crate::{
    app::{
        bulk::{self, Destination, Reach, Rework, Reworked},
        names::{self, ConfirmNames, ConfirmedNames},
    },
    cli::session::{Reply, Session},
    documents::terminal::Screen,
    error::Result,
    model::count,
};
use std::collections::BTreeSet;

#[derive(clap::Args)]
#[command(next_help_heading = "Only a part of the tariff")]
pub struct ReachOptions {
    /// These sheets, such as 4,9,12-15
    #[arg(long, value_delimiter = ',', value_name = "SHEETS")]
    sheets: Vec<String>,
    /// This schedule; it may be given again
    #[arg(long, value_name = "NAME")]
    schedule: Vec<String>,
    /// This offering, by id or printed name; it may be given again
    #[arg(long, value_name = "NAME")]
    offering: Vec<String>,
}

impl ReachOptions {
    pub fn reach(self) -> Reach {
        Reach { sheets: self.sheets, schedules: self.schedule, offerings: self.offering }
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "The draft")]
pub struct DraftOptions {
    /// The draft filing [default: the only one, or a new one if there is none]
    #[arg(long)]
    pub filing: Option<String>,
    /// The purpose, if a filing is started
    #[arg(long, conflicts_with = "filing")]
    purpose: Option<String>,
    /// Only show what it would do
    #[arg(long)]
    dry_run: bool,
}

impl DraftOptions {
    pub fn destination(self) -> Destination {
        Destination { filing: self.filing, purpose: self.purpose, dry_run: self.dry_run }
    }
}

pub fn listed(rework: &Rework, screen: Screen) -> String {
    let changes = rework
        .changes
        .iter()
        .map(|own| vec![own.sheet.to_string(), own.name.clone(), own.old.clone(), own.new.clone()]);
    let left = rework
        .left_alone
        .iter()
        .map(|own| vec![own.sheet.to_string(), own.name.clone(), own.text.clone(), own.why.clone()]);

    let mut text = String::new();
    if !rework.changes.is_empty() {
        text += &screen.columns(&["Sheet", "What", "Now", "New"], &changes.collect::<Vec<_>>());
    }
    if !rework.left_alone.is_empty() {
        text += &format!(
            "\nLeft alone:\n{}",
            screen.columns(&["Sheet", "What", "Text", "It is"], &left.collect::<Vec<_>>())
        );
    }
    text
}

pub fn reply(session: &Session, done: &Reworked) -> Result<Reply> {
    let changes = &done.rework.changes;
    let sheets: BTreeSet<_> = changes.iter().map(|change| &change.sheet).collect();
    let size = format!("{} on {}", count(changes.len(), "change"), count(sheets.len(), "sheet"));
    let draft = format!("{}{}", if done.started { "the new filing " } else { "" }, done.filing);

    let mut text = listed(&done.rework, session.screen) + "\n";
    text.extend(done.rounding.map(|rounding| format!("{rounding}\n")));
    text += &match done.saved {
        _ if changes.is_empty() => "Nothing changes, so nothing was drafted.\n".to_owned(),
        false => format!("It would make {size} in {draft}. Nothing was written.\n"),
        true => format!(
            "Made and marked {size} in {draft}.\nNext: `tariff check`. `tariff revise SHEET --undo` takes a sheet back out.\n"
        ),
    };
    session.reply(text.trim_start(), done)
}

/// Change wording on every sheet that has it
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tariff replace \"Saver Plan\" \"Value Plan\" --dry-run
  tariff replace \"thirty days\" \"45 days\" --sheets 12-20")]
pub struct Replace {
    /// The words as they are printed now
    old: String,
    /// The words to put in their place
    new: String,
    #[command(flatten)]
    reach: ReachOptions,
    #[command(flatten)]
    draft: DraftOptions,
}

impl Replace {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let request = bulk::replace::Replace {
            old: self.old,
            new: self.new,
            reach: self.reach.reach(),
            destination: self.draft.destination(),
        };
        reply(session, &bulk::replace::replace(&session.bench, &request)?)
    }
}

/// Confirm the names that an import found, or change the company's name or address
#[derive(clap::Args)]
#[command(after_help = "\
A change of name or address drafts the sheets that bear the old one.

Examples:
  tariff company --confirm --title \"Gas Service Tariff\"
  tariff company --name \"Example Communications\"
  tariff company --sheets 40-98      Draft more of the sheets that still bear the old name")]
pub struct Company {
    /// The new name
    #[arg(long)]
    name: Option<String>,
    /// The new address
    #[arg(long)]
    address: Option<String>,
    /// The import misread it, so correct the record and draft nothing
    #[arg(long, conflicts_with_all = ["sheets", "schedule", "offering", "filing", "purpose", "dry_run"])]
    misread: bool,
    /// The company, title and number that the import found are right, but for any given here. Nothing is drafted
    #[arg(long, conflicts_with_all = ["address", "sheets", "schedule", "offering", "filing", "purpose", "dry_run"])]
    confirm: bool,
    /// The tariff's right title. With "" it has none
    #[arg(long, requires = "confirm")]
    title: Option<String>,
    /// Its right designation, as in "R.C.A. 4100". With "" it has none
    #[arg(long, requires = "confirm")]
    number: Option<String>,
    #[command(flatten)]
    reach: ReachOptions,
    #[command(flatten)]
    draft: DraftOptions,
}

impl Company {
    pub fn run(self, session: &Session) -> Result<Reply> {
        if self.confirm {
            let request = ConfirmNames { company: self.name, title: self.title, number: self.number };
            let confirmed = names::confirm(&session.bench, &request)?;
            let ConfirmedNames { company, title, number, .. } = &confirmed;
            let text = format!(
                "Letters and notices will give:\n  Company  {company}\n  Title    {title}\n  Number   {number}\n"
            );
            return session.reply(text, &confirmed);
        }

        let request = bulk::company::Rename {
            name: self.name,
            address: self.address,
            reach: self.reach.reach(),
            destination: self.draft.destination(),
        };
        if self.misread {
            let corrected = bulk::company::correct(&session.bench, &request)?;
            return session.reply("The imported sheets now bear the corrected name and address.\n", &corrected);
        }
        reply(session, &bulk::company::rename(&session.bench, &request)?)
    }
}
