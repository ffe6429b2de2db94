//! Bills for use that staff describe: a typical customer's, or that of a worked example.

use super::{Biller, Charged, Purpose, Unbilled, Usage, total};
use crate::{
    error::{Error, Result, Step},
    model::{
        Date, Filing, Reckoning, Tariff, TypedFacts,
        amount::{Amount, dollars, percent_change, plain_dollars},
        sentences::{list, squash},
    },
    offerings::{
        self, catalogue,
        facts::{self, Facts},
    },
};
use rust_decimal::Decimal;
use serde::Serialize;

/// A customer's quantities and facts, by name, as typed.
pub struct Given<'g>(pub &'g TypedFacts);

impl Given<'_> {
    fn quantity(&self, name: &str) -> Result<Option<Decimal>> {
        let Some((_, text)) = self.0.iter().find(|(own, _)| squash(own) == squash(name)) else { return Ok(None) };
        let amount =
            Amount::at_start(text).filter(|amount| amount.spelling == text && !amount.value.is_sign_negative());
        amount.map(|amount| Some(amount.value)).ok_or_else(|| {
            Error::new(format!("`{name}` is \"{text}\", which is not a quantity."), "Give a plain number, such as 700.")
        })
    }

    /// Those that are facts of `biller`. One that it has no use for is refused.
    pub fn facts_for(&self, biller: &Biller) -> Result<Facts> {
        let quantities = biller.quantities();
        let mut own = self.0.clone();
        own.retain(|name, _| biller.facts().any(|fact| fact == name));

        let is_counted = |name: &str| {
            quantities.iter().map(String::as_str).chain(biller.line_names()).any(|own| squash(own) == squash(name))
        };
        match self.0.keys().find(|name| !own.contains_key(*name) && !is_counted(name)) {
            Some(idle) if quantities.is_empty() => {
                Err(Error::new(format!("No line depends on `{idle}`."), "Leave it out."))
            }
            Some(idle) => Err(Error::new(
                format!("No line depends on `{idle}`."),
                format!("They depend on {}.", list(&quantities, "and")),
            )),
            None => Facts::read(&own),
        }
    }

    /// The lines of a statement for `day`. A quantity that one needs must have been given.
    pub fn statement<'b, 'a>(&self, biller: &'b Biller<'a>, facts: &Facts, day: Date) -> Result<Vec<Charged<'b, 'a>>> {
        let charged =
            biller.bill(&Usage { facts, day, quantity: &|name| self.quantity(name), purpose: Purpose::Statement })?;
        for line in &charged {
            if let Err(Unbilled::Needs(name)) = &line.amount {
                let error = Error::new(
                    format!("\"{}\" is charged by `{name}`, which was not given.", line.name),
                    "Give it, even if it is 0.",
                );
                return Err(error.then(Step::Give(&["use NAME=QUANTITY"])));
            }
        }
        Ok(charged)
    }

    pub fn total(&self, biller: &Biller, day: Date) -> Result<Decimal> {
        Ok(total(&self.statement(biller, &self.facts_for(biller)?, day)?))
    }
}

/// A typical month's bill before and after a filing, as letters print it.
#[derive(Serialize)]
pub struct TypicalBill {
    pub name: String,
    /// "700 kWh, Summer"
    pub usage: String,
    pub now: String,
    pub proposed: String,
    pub change: String,
    pub percent: String,
}

/// One for each season of each offering whose bill the filing changes. An offering that cannot be
/// billed for its typical customer has none, and the rules report that.
pub fn typical_bills(tariff: &Tariff, filing: &Filing) -> Vec<TypicalBill> {
    let (books, transition) = (offerings::sides(tariff, filing), tariff.transition(filing));
    let mut bills = Vec::new();
    for (id, listed) in catalogue(books[1].iter().copied()) {
        if listed.offering.bill.is_empty() && !transition.touched.contains(&id) {
            continue;
        }
        let before = transition.before.get(&id).unwrap_or(&listed);
        let Ok(old) = Biller::new(tariff, before, &books[0], Reckoning::Bill) else { continue };
        let Ok(new) = Biller::new(tariff, &listed, &books[1], Reckoning::Bill) else { continue };

        let (given, mut seasons) = (Given(&listed.offering.typical), Vec::new());
        for day in (0..12).filter_map(|month| filing.effective.plus_months(month)) {
            let season = new.season_of(day);
            if seasons.contains(&season) {
                continue;
            }
            seasons.push(season);

            let (Ok(now), Ok(proposed)) = (given.total(&old, day), given.total(&new, day)) else { continue };
            let usage = described(given.0).into_iter().chain(season.map(str::to_owned)).collect::<Vec<_>>().join(", ");
            bills.extend((now != proposed).then(|| TypicalBill::new(&listed.offering.name, usage, now, proposed)));
        }
    }
    bills
}

impl TypicalBill {
    fn new(name: &str, usage: String, now: Decimal, proposed: Decimal) -> Self {
        let sign = if proposed > now { "+" } else { "" };
        Self {
            name: name.to_owned(),
            usage,
            now: plain_dollars(&now.to_string()),
            proposed: plain_dollars(&proposed.to_string()),
            change: dollars(&proposed.saturating_sub(now).to_string()),
            percent: percent_change(now, proposed).map(|percent| format!("{sign}{percent}%")).unwrap_or_default(),
        }
    }
}

fn described(given: &TypedFacts) -> Vec<String> {
    let describe = |(name, value): (&String, &String)| match (name.as_str(), value.parse::<Decimal>()) {
        ("kwh", Ok(_)) => format!("{value} kWh"),
        ("kw", Ok(_)) => format!("{value} kW"),
        (_, Ok(_)) if name.ends_with('s') || name == "ccf" => format!("{value} {name}"),
        _ => facts::describe(&TypedFacts::from([(name.clone(), value.clone())])),
    };
    given.iter().map(describe).collect()
}

/// Every figure that a written bill takes from a sheet of `filing`, as text for an impact study's hash.
pub fn rates_used(tariff: &Tariff, filing: &Filing) -> String {
    let book = tariff.as_filed(filing);
    let mut text = String::new();
    for listed in catalogue(book.iter().copied()).values().filter(|listed| !listed.offering.bill.is_empty()) {
        let Ok(biller) = Biller::new(tariff, listed, &book, Reckoning::Bill) else { continue };
        text += &listed.offering.bill.concat();
        let own = biller.figures().filter(|figure| figure.revision.is_in(&filing.number));
        text.extend(own.map(|figure| format!("|{} {}", figure.name, figure.value.normalize())));
    }
    text
}
