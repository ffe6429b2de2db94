use crate::{
    app::calendar::{self, ListDue, Plan},
    cli::session::{Reply, Session, assignment},
    documents::calendar::Due,
    error::Result,
    model::{Date, Kind},
};
use std::path::PathBuf;

/// List what is due, or plan backward from an effective date
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  tariff calendar --ics due.ics\n  tariff calendar --effective 2027-07-01 --changes increase"
)]
pub struct Calendar {
    /// Plan for a filing that must take effect on this day
    #[arg(long, value_name = "DATE")]
    effective: Option<Date>,
    /// The kinds of change that it will bring [default: any]
    #[arg(long, value_delimiter = ',', value_name = "KIND", requires = "effective")]
    changes: Vec<Kind>,
    /// A setting that it will have, such as tier=2
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment, requires = "effective")]
    set: Vec<(String, String)>,
    /// Include days that have passed
    #[arg(long)]
    all: bool,
    /// Also write the list as a calendar file
    #[arg(long, value_name = "FILE")]
    ics: Option<PathBuf>,
}

impl Calendar {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let plan = self.effective.map(|effective| Plan {
            effective,
            kinds: self.changes,
            settings: self.set.into_iter().collect(),
        });
        let dates = calendar::due(&session.bench, &ListDue { plan, include_past: self.all, ics: self.ics })?;

        let rows: Vec<_> = dates.due.iter().map(|due| row(due, session.bench.today)).collect();
        let text = match rows.is_empty() {
            true => "Nothing is due.\n".to_owned(),
            false => session.screen.columns(&["Date", "For", "What", "Source"], &rows),
        };
        session.reply(text, &dates)
    }
}

fn row(due: &Due, today: Date) -> Vec<String> {
    let day = chrono::NaiveDate::from(due.date).format("%Y-%m-%d %a").to_string();
    let subject = due.filing.as_ref().map_or(due.tariff.clone(), ToString::to_string);
    let what = format!("{}{}", due.what, if due.date < today { " (past)" } else { "" });
    vec![day, subject, what, due.citation.clone().unwrap_or_default()]
}
