//! The commands that answer questions about offerings: offerings, eligible and rate.

use crate::{
    cli::{
        Format,
        session::{Reply, Session, assignment},
    },
    error::{Error, Result},
    files::{Scope, table},
    model::{
        CustomerEvent, Date, Revision, Tariff, TypedFacts,
        sentences::{list, squash},
    },
    offerings::{
        self, Customer, Listed, Price,
        facts::{self, Facts},
    },
    papers::merged,
};
use serde_json::{Value, json};
use std::collections::BTreeSet;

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
struct CustomerOptions {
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
    fn customer(&self) -> Result<Customer> {
        Ok(Customer { since: self.since, term_ends: self.term_ends, facts: Facts::read(&self.facts.typed())? })
    }
}

fn source(tariff: &Tariff, revision: &Revision) -> Value {
    json!({"sheet": revision.sheet, "revision": revision.number, "designation": tariff.designation(revision), "filing": revision.filing})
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
        let ((_, tariff), on) = (session.read(Scope::Book, None)?, self.on.unwrap_or(session.today));
        let catalogue = tariff.offerings_on(on);
        let row = |Listed { offering, revision, .. }: &Listed| {
            vec![
                offering.id.clone(),
                offering.name.clone(),
                revision.sheet.to_string(),
                offerings::standing(offering, on),
            ]
        };
        let entry = |Listed { offering, revision, .. }: &Listed| {
            let own = json!({"id": offering.id, "name": offering.name, "status": offerings::standing(offering, on), "closed": offering.closed, "withdrawn": offering.withdrawn});
            merged(own, source(&tariff, revision))
        };
        let text = session
            .screen
            .columns(&["Offering", "Name", "Sheet", "Status"], &catalogue.values().map(row).collect::<Vec<_>>());
        session.reply(text, &json!({"on": on, "offerings": catalogue.values().map(entry).collect::<Vec<_>>()}))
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
        let ((_, tariff), on) = (session.read(Scope::Book, None)?, self.customer.on.unwrap_or(session.today));
        let id = tariff.find_offering(&self.offering)?;
        let Some(listed) = tariff.offerings_on(on).remove(&id) else {
            let reason = format!("`{id}` is not in the tariff on {on}.");
            return Ok(session
                .reply(format!("No. {reason}\n"), &json!({"allowed": false, "reason": reason, "sheet": null}))?
                .when(false));
        };
        let offerings::Verdict { allowed, reason } = self.customer.customer()?.may(&listed.offering, self.event, on)?;
        let text = format!(
            "{} {reason}\nSee {}.\n",
            if allowed { "Yes." } else { "No." },
            tariff.designation(listed.revision)
        );
        Ok(session
            .reply(text, &merged(json!({"allowed": allowed, "reason": reason}), source(&tariff, listed.revision)))?
            .when(allowed))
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
        let ((_, tariff), on) = (session.read(Scope::Book, None)?, self.customer.on.unwrap_or(session.today));
        let id = self.offering.as_deref().map(|typed| tariff.find_offering(typed)).transpose()?;
        let customer = self.customer.customer()?;
        let days: BTreeSet<Date> = if self.history { tariff.turning_days().collect() } else { [on].into() };
        let (mut found, mut needs, mut ambiguous) = (Vec::<(String, Price)>::new(), Vec::new(), false);
        let mut standing: Vec<Price> = Vec::new();
        for day in days {
            for listed in tariff
                .offerings_on(day)
                .into_values()
                .filter(|listed| id.as_ref().is_none_or(|id| *id == listed.offering.id))
            {
                let mut prices = listed.prices(&tariff)?;
                let known = |fact: &&String| prices.iter().any(|price| price.facts.get(fact).is_some());
                if let Some((unknown, _)) =
                    self.customer.facts.fact.iter().find(|(name, _)| !known(&name) && id.is_some() && !self.history)
                {
                    return Err(Error::new(
                        format!("No price of this offering depends on `{unknown}`."),
                        "Leave it out to see what they do depend on.",
                    ));
                }
                prices.retain(|price| {
                    self.charge.as_ref().is_none_or(|charge| squash(&price.charge).contains(&squash(charge)))
                });
                prices.retain(|price| {
                    listed
                        .offering
                        .for_customer(&price.facts)
                        .is_ok_and(|terms| terms.withdrawn.is_none_or(|end| end > day))
                });
                let facts = customer.pricing_facts(&listed.offering.for_customer(&customer.facts)?, day);
                let quote = offerings::quote(&prices, &facts);
                (needs, ambiguous) = (quote.needs.iter().map(ToString::to_string).collect(), quote.ambiguous);
                let answers = id.is_some() && !self.history;
                let chosen: Vec<Price> = if answers {
                    quote.prices.into_iter().cloned().collect()
                } else {
                    prices.iter().filter(|p| p.facts.allow(&facts)).cloned().collect()
                };
                let is_new = |price: &&Price| {
                    !standing
                        .iter()
                        .any(|old| (old.value, &old.charge, &old.facts) == (price.value, &price.charge, &price.facts))
                };
                found.extend(chosen.iter().filter(is_new).map(|price| (listed.offering.id.clone(), price.clone())));
                standing = if self.history { chosen } else { Vec::new() };
            }
        }
        let open = id.is_some() && !self.history && ambiguous;
        let yes = !open && !found.is_empty();
        let effective =
            |price: &Price| tariff.takes_effect(price.revision).map(|day| day.to_string()).unwrap_or_default();
        if session.format == Format::Csv {
            let names: BTreeSet<String> = found.iter().flat_map(|(_, price)| price.facts.typed().into_keys()).collect();
            let titles = ["offering", "charge", "amount", "unit", "printed", "sheet", "revision", "effective"]
                .map(str::to_owned);
            let row = |(id, p): &(String, Price)| {
                let own = [
                    id.clone(),
                    p.charge.clone(),
                    p.billed().to_string(),
                    p.unit().to_owned(),
                    p.spelling.clone(),
                    p.revision.sheet.to_string(),
                    p.revision.number.to_string(),
                    effective(p),
                ];
                own.into_iter()
                    .chain(names.iter().map(|name| p.facts.get(name).map(|fact| fact.text.clone()).unwrap_or_default()))
                    .collect()
            };
            return Ok(Reply::text(table::csv(
                [titles.into_iter().chain(names.clone()).collect()].into_iter().chain(found.iter().map(row)),
            ))
            .when(yes));
        }
        let row = |(id, p): &(String, Price)| {
            vec![
                id.clone(),
                p.charge.clone(),
                p.spelling.clone(),
                facts::describe(&p.facts.typed()),
                effective(p),
                tariff.designation(p.revision),
            ]
        };
        let entry = |(id, p): &(String, Price)| {
            let own = json!({"offering": id, "charge": p.charge, "amount": p.billed().to_string(), "unit": p.unit(), "printed": p.spelling, "facts": p.facts.typed(), "effective": effective(p)});
            merged(own, source(&tariff, p.revision))
        };
        let opening = match &needs[..] {
            _ if found.is_empty() => {
                return Ok(session
                    .reply(
                        format!("No price of the tariff fits those facts on {on}.\n"),
                        &json!({"prices": [], "needs": []}),
                    )?
                    .when(false));
            }
            _ if !open => String::new(),
            [] => "More than one price of the tariff fits:\n".to_owned(),
            needs => format!(
                "The price depends on {}. These are possible:\n",
                list(&needs.iter().map(|name| option_for(name)).collect::<Vec<_>>(), "and")
            ),
        };
        let text = opening
            + &session.screen.columns(
                &["Offering", "Charge", "Price", "For", "Effective", "Source"],
                &found.iter().map(row).collect::<Vec<_>>(),
            );
        let key = if open { "candidates" } else { "prices" };
        let value = merged(
            json!({"prices": [], "needs": if open { needs } else { Vec::new() }}),
            json!({key: found.iter().map(entry).collect::<Vec<_>>()}),
        );
        Ok(session.reply(text, &value)?.when(yes))
    }
}

fn option_for(fact: &str) -> String {
    match fact {
        facts::ESTABLISHED => "--since".to_owned(),
        facts::TERM | facts::LINES | facts::OPTION | facts::JURISDICTION => format!("--{fact}"),
        _ => format!("--fact {fact}=…"),
    }
}
