use super::offerings::CustomerOptions;
use crate::{
    app::bill::{self, AskBill, BillLine},
    cli::session::{Reply, Session, assignment},
    error::Result,
    model::{Reckoning, amount::plain_dollars},
};

/// Work out a customer's bill, termination charge or shortfall charge, line by line
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tariff bill schedule-r --use kwh=700 --on 2027-07-15
  tariff bill business-line --since 2018-03-15 --term \"2 years\" --lines 4
  tariff bill business-line --termination --lines 10 --use months-left=8")]
pub struct Bill {
    /// Its id or name
    offering: String,
    /// A quantity that the bill's lines ask for, such as kwh=700; it may be given again
    #[arg(long = "use", value_name = "NAME=QUANTITY", value_parser = assignment)]
    quantities: Vec<(String, String)>,
    /// The charge for ending the agreement early
    #[arg(long)]
    termination: bool,
    /// The charge for falling short of a commitment
    #[arg(long, conflicts_with = "termination")]
    shortfall: bool,
    /// Use the rates as this filing leaves them [default: those in force]
    #[arg(long)]
    filing: Option<String>,
    #[command(flatten)]
    customer: CustomerOptions,
}

impl Bill {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let reckoning = match (self.termination, self.shortfall) {
            (true, _) => Reckoning::Termination,
            (_, true) => Reckoning::Shortfall,
            _ => Reckoning::Bill,
        };
        let request = AskBill {
            offering: self.offering,
            reckoning,
            inquiry: self.customer.inquiry(),
            quantities: self.quantities.into_iter().collect(),
            filing: self.filing,
        };
        let bill = bill::bill(&session.bench, &request)?;

        let mut rows: Vec<Vec<String>> = bill.lines.iter().map(row).collect();
        rows.push(vec!["Total".to_owned(), String::new(), plain_dollars(&bill.total), String::new()]);
        let mut text = format!("{}, on {}\n", bill.name, bill.on);
        text += &session.screen.columns(&["Charge", "Working", "Amount", "Source"], &rows);
        text.extend(bill.left_out.iter().map(|charge| format!("Left out, as not known to be monthly: {charge}.\n")));
        session.reply(format!("{text}{}\n", bill.rounding), &bill)
    }
}

fn row(line: &BillLine) -> Vec<String> {
    vec![line.name.clone(), line.working.clone(), plain_dollars(&line.amount), line.source.designation.clone()]
}
