use crate::{
    app::impact::{self, CountImpact, Counted, Mapping},
    cli::session::{Reply, Session, assignment},
    error::Result,
    model::{amount::dollars, count},
};
use std::path::PathBuf;

/// Count what a filing does to subscribers' bills and rights
#[derive(clap::Args)]
#[command(after_help = "\
Only totals are written to the draft. Rows that cannot be used are listed, and make it exit with 1.

Example:
  tariff impact TX-7 --subscribers ~/billing.csv --column offering=\"Product code\" --mailing-list ~/mail.csv")]
pub struct Impact {
    /// The filing [default: the only draft]
    filing: Option<String>,
    /// A CSV or .xlsx file with a row for each subscription
    #[arg(long, value_name = "FILE", required_unless_present = "totals")]
    subscribers: Option<PathBuf>,
    /// Or a file with a row for each class: its customers, and a year's total of each quantity
    #[arg(long, value_name = "FILE", conflicts_with_all = ["subscribers", "mailing_list"])]
    totals: Option<PathBuf>,
    /// Also write the revenue by class and the typical bills to this new .xlsx file
    #[arg(long, value_name = "FILE")]
    to: Option<PathBuf>,
    /// Which column holds a field: offering, account, since, term, term-ends, lines, option, jurisdiction, customers, or a quantity or charge of the bill
    #[arg(long, value_name = "FIELD=TITLE", value_parser = assignment)]
    column: Vec<(String, String)>,
    /// Read only this tab of the workbook; it may be given again [default: every visible tab]
    #[arg(long, value_name = "NAME")]
    tab: Vec<String>,
    /// The file's dates are day/month/year
    #[arg(long)]
    day_first: bool,
    /// Write the affected customers' rows to this new CSV file, outside the workspace
    #[arg(long, value_name = "FILE")]
    mailing_list: Option<PathBuf>,
    /// Report only; leave the draft as it is
    #[arg(long)]
    dry_run: bool,
}

impl Impact {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let request = CountImpact {
            filing: self.filing,
            mapping: Mapping {
                titles: self.column.into_iter().collect(),
                day_first: self.day_first,
                are_totals: self.totals.is_some(),
            },
            subscribers: self.subscribers.or(self.totals).unwrap_or_default(),
            tabs: self.tab,
            workbook: self.to,
            mailing_list: self.mailing_list.clone(),
            dry_run: self.dry_run,
        };
        let counted = impact::count_impact(&session.bench, request)?;

        let mut text = totals(&counted);
        if let Some(path) = &self.mailing_list {
            text += &format!("Wrote {} to {}.\n", count(counted.affected, "row"), path.display());
        }
        if !counted.bad_rows.is_empty() {
            text += &format!("\nThe totals leave out {}:\n", count(counted.totals.unread as usize, "row"));
            text.extend(
                counted
                    .bad_rows
                    .iter()
                    .map(|row| format!("  line {}: {}\n", row.line, row.why.replace(char::is_control, " "))),
            );
        }
        if counted.is_saved {
            text += "The totals are now in the draft, and will appear in its letter.\n";
        }
        Ok(session.reply(text, &counted)?.when(counted.totals.unread == 0))
    }
}

fn totals(counted: &Counted) -> String {
    let totals = &counted.totals;
    let mut text = format!("{}: {} read.\n", counted.filing, count(counted.rows as usize, "row"));
    text += &format!("  Bills increased   {}\n", totals.increased);
    text += &format!("  Bills decreased   {}\n", totals.decreased);
    text += &format!("  Bills unaffected  {}\n", totals.unaffected);
    text += &format!("  Annual revenue    {}\n", dollars(&totals.annual_change));

    for class in totals.classes.iter().filter(|_| totals.classes.len() > 1) {
        text += &format!("    {}: {}\n", class.name, dollars(&class.change));
    }
    for bill in &counted.typical {
        let usage = if bill.usage.is_empty() { String::new() } else { format!(" ({})", bill.usage) };
        text += &format!("  A typical bill of {}{usage} goes from {} to {}.\n", bill.name, bill.now, bill.proposed);
    }
    if counted.other_state > 0 {
        text += &format!("  Left out, as of another state: {}.\n", count(counted.other_state as usize, "row"));
    }
    for charge in &totals.not_counted {
        text += &format!("  The revenue leaves out {charge}, for want of a quantity. Name its column with --column.\n");
    }
    for loss in &counted.losses {
        let subscribers = count(loss.subscribers as usize, "subscriber");
        text += &format!("  On {}, {subscribers} of {} will lose {}.\n", loss.on, loss.name, loss.loses);
    }
    text
}
