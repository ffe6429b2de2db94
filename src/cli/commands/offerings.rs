//! The commands that answer questions about offerings: offerings, eligible and rate.

use crate::{
    app::{
        offerings::{self, AskEligibility, Grounds, Inquiry, OfferingSummary},
        prices::{self, AskPrice, QuotedPrice},
    },
    cli::{
        Format,
        session::{Reply, Session, assignment},
    },
    error::Result,
    model::{CustomerEvent, Date, TypedFacts, excerpt, sentences::list},
    offerings::facts,
};

/// The facts that prices and closings turn on.
#[derive(clap::Args)]
pub struct FactOptions {
    /// The length of the agreement: "2 years", "month-to-month"
    #[arg(long)]
    term: Option<String>,
    /// The number of lines, or a band such as 1-19
    #[arg(long)]
    lines: Option<String>,
    /// The plan's option
    #[arg(long)]
    option: Option<String>,
    /// The state or other jurisdiction
    #[arg(long)]
    jurisdiction: Option<String>,
    /// Any other column of the price table, such as zone=2
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    fact: Vec<(String, String)>,
}

impl FactOptions {
    pub fn typed(&self) -> TypedFacts {
        let named = [
            (facts::TERM, &self.term),
            (facts::LINES, &self.lines),
            (facts::OPTION, &self.option),
            (facts::JURISDICTION, &self.jurisdiction),
        ];
        named
            .into_iter()
            .filter_map(|(name, value)| Some((name.to_owned(), value.clone()?)))
            .chain(self.fact.clone())
            .collect()
    }
}

#[derive(clap::Args)]
pub struct CustomerOptions {
    /// The day in question [default: today]
    #[arg(long, value_name = "DATE")]
    on: Option<Date>,
    /// The day of the customer's agreement; leave it out for a new customer
    #[arg(long, value_name = "DATE")]
    since: Option<Date>,
    /// The first day after the customer's term [default: from --since and --term]
    #[arg(long, value_name = "DATE")]
    term_ends: Option<Date>,
    #[command(flatten)]
    facts: FactOptions,
}

impl CustomerOptions {
    pub fn inquiry(&self) -> Inquiry {
        Inquiry { on: self.on, since: self.since, term_ends: self.term_ends, facts: self.facts.typed() }
    }
}

/// List the offerings and the status of each
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tariff offerings --on 2024-07-01")]
pub struct Offerings {
    /// The day [default: today]
    #[arg(long, value_name = "DATE")]
    on: Option<Date>,
}

impl Offerings {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let list = offerings::list(&session.bench, self.on)?;
        let rows: Vec<_> = list.offerings.iter().map(offering_row).collect();
        session.reply(session.screen.columns(&["Offering", "Name", "Sheet", "Status"], &rows), &list)
    }
}

/// Say whether a customer may order, keep, move, change or renew an offering
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  tariff eligible block-250\n  tariff eligible block-250 --on 2024-09-01 --since 2023-03-01 --event move"
)]
pub struct Eligible {
    /// Its id or name
    offering: String,
    /// What an existing customer wants to do [default: keep it]
    #[arg(long)]
    event: Option<CustomerEvent>,
    #[command(flatten)]
    customer: CustomerOptions,
}

impl Eligible {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let request = AskEligibility { offering: self.offering, event: self.event, inquiry: self.customer.inquiry() };
        let answer = offerings::eligible(&session.bench, &request)?;

        let mut text = format!("{} {}\n", if answer.allowed { "Yes." } else { "No." }, answer.reason);
        if let Grounds::Sheet(source) = &answer.basis {
            text += &format!("See {}.\n", source.designation);
        }
        Ok(session.reply(text, &answer)?.when(answer.allowed))
    }
}

/// Give an offering's price for a customer, its history, or the whole price list
#[derive(clap::Args)]
#[command(after_help = "\
Formats: text, json, csv. With too few facts it lists the candidates, and exits with 1.

Examples:
  tariff rate business-line --since 2018-03-15 --term \"2 years\"
  tariff rate block-250 --history
  tariff rate --format csv > prices.csv")]
pub struct Rate {
    /// Its id or name [default: list every price]
    offering: Option<String>,
    /// Only the charge whose name holds this, such as monthly
    #[arg(long)]
    charge: Option<String>,
    /// List each price with the day it took effect
    #[arg(long, requires = "offering")]
    history: bool,
    #[command(flatten)]
    customer: CustomerOptions,
}

impl Rate {
    pub fn run(self, session: &Session) -> Result<Reply> {
        let request = AskPrice {
            offering: self.offering,
            charge: self.charge,
            history: self.history,
            inquiry: self.customer.inquiry(),
        };
        let answer = prices::rate(&session.bench, &request)?;
        let is_answered = !answer.prices.is_empty();
        if session.format == Format::Csv {
            return Ok(Reply::text(answer.csv()).when(is_answered));
        }

        let rows: Vec<_> = answer.shown().iter().map(price_row).collect();
        let table = session.screen.columns(&["Offering", "Charge", "Price", "For", "Effective", "Source"], &rows);
        let options: Vec<String> = answer.needs.iter().map(|name| option_for(name)).collect();
        let text = match &options[..] {
            _ if rows.is_empty() => format!("No price of the tariff fits those facts on {}.\n", answer.on),
            _ if is_answered => table,
            [] => format!("More than one price of the tariff fits:\n{table}"),
            options => format!("The price depends on {}. These are possible:\n{table}", list(options, "and")),
        };
        Ok(session.reply(text, &answer)?.when(is_answered))
    }
}

fn option_for(fact: &str) -> String {
    match fact {
        facts::ESTABLISHED => "--since".to_owned(),
        facts::TERM | facts::LINES | facts::OPTION | facts::JURISDICTION => format!("--{fact}"),
        _ => format!("--fact {fact}=…"),
    }
}

fn offering_row(offering: &OfferingSummary) -> Vec<String> {
    vec![offering.id.clone(), offering.name.clone(), offering.source.sheet.to_string(), offering.status.clone()]
}

pub fn conditions_of(price: &QuotedPrice) -> String {
    let unread = price.unread.iter().map(|words| format!("NOT UNDERSTOOD: {}", excerpt(words)));
    let all = [facts::describe(&price.facts)].into_iter().chain(unread);
    all.filter(|part| !part.is_empty()).collect::<Vec<_>>().join("; ")
}

fn price_row(price: &QuotedPrice) -> Vec<String> {
    let conditions = conditions_of(price);
    [&price.offering, &price.charge, &price.printed, &conditions, &price.effective, &price.source.designation]
        .map(String::clone)
        .into()
}
