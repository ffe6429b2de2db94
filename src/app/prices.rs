//! An offering's price for a customer, its history, and the whole price list.

use super::{
    Workbench,
    offerings::{Inquiry, SourceSheet},
};
use crate::{
    error::Result,
    files::{Scope, table},
    model::{Date, Tariff, TypedFacts, sentences::squash},
    offerings::{self, Customer, Listed, Price},
};
use serde::Serialize;
use std::collections::BTreeSet;

#[derive(Default)]
pub struct AskPrice {
    /// Its id or name. With none, every price is listed.
    pub offering: Option<String>,
    /// Only the charges whose names hold this.
    pub charge: Option<String>,
    /// List each price with the day that it took effect.
    pub history: bool,
    pub inquiry: Inquiry,
}

#[derive(Serialize)]
pub struct Prices {
    pub prices: Vec<QuotedPrice>,
    /// The facts that would tell the candidates apart.
    pub needs: Vec<String>,
    /// Where the facts leave more than one price for a charge, these stand in place of `prices`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub candidates: Vec<QuotedPrice>,
    #[serde(skip)]
    pub on: Date,
}

#[derive(Serialize)]
pub struct QuotedPrice {
    pub offering: String,
    pub charge: String,
    /// What it adds to a bill, so a credit is negative.
    pub amount: String,
    pub unit: &'static str,
    pub printed: String,
    pub facts: TypedFacts,
    /// What it is charged by: "per line, per month".
    pub per: String,
    /// Its groups, row and column, by which a bill can name it.
    pub name: String,
    /// Words that govern it and were not understood.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unread: Vec<String>,
    pub effective: String,
    #[serde(flatten)]
    pub source: SourceSheet,
}

impl QuotedPrice {
    pub(super) fn of(tariff: &Tariff, listed: &Listed, price: &Price) -> Self {
        Self {
            offering: listed.offering.id.clone(),
            charge: price.charge.clone(),
            amount: price.billed().to_string(),
            unit: price.unit(),
            printed: price.spelling.clone(),
            facts: price.facts.typed(),
            per: price.per.to_string(),
            name: price.name.clone(),
            unread: price.unread.clone(),
            effective: tariff.takes_effect(price.revision).map(|day| day.to_string()).unwrap_or_default(),
            source: SourceSheet::of(tariff, price.revision),
        }
    }
}

impl Prices {
    /// The prices or the candidates, whichever it has.
    pub fn shown(&self) -> &[QuotedPrice] {
        if self.candidates.is_empty() { &self.prices } else { &self.candidates }
    }

    /// One row a price, with a column for each fact that any of them depends on.
    pub fn csv(&self) -> String {
        const TITLES: [&str; 8] = ["offering", "charge", "amount", "unit", "printed", "sheet", "revision", "effective"];
        let names: BTreeSet<&String> = self.shown().iter().flat_map(|price| price.facts.keys()).collect();
        let mut rows = vec![TITLES.into_iter().map(str::to_owned).chain(names.iter().copied().cloned()).collect()];

        for price in self.shown() {
            let (sheet, revision) = (price.source.sheet.to_string(), price.source.revision.to_string());
            let own = [
                &price.offering,
                &price.charge,
                &price.amount,
                price.unit,
                &price.printed,
                &sheet,
                &revision,
                &price.effective,
            ];
            let facts = names.iter().map(|name| price.facts.get(*name).cloned().unwrap_or_default());
            rows.push(own.into_iter().map(str::to_owned).chain(facts).collect());
        }
        table::csv(rows.into_iter())
    }
}

pub fn rate(bench: &Workbench, request: &AskPrice) -> Result<Prices> {
    let (_, tariff) = bench.read(Scope::Book, None)?;
    let id = request.offering.as_deref().map(|typed| tariff.find_offering(typed)).transpose()?;
    let (customer, on) = (request.inquiry.customer()?, request.inquiry.on.unwrap_or(bench.today));
    let search = Search { tariff: &tariff, request, customer };

    let mut answer = Prices { prices: Vec::new(), needs: Vec::new(), candidates: Vec::new(), on };
    match id {
        Some(id) if request.history => answer.prices = search.history(&id)?,
        Some(id) => {
            if let Some(listed) = tariff.offerings_on(on).remove(&id) {
                search.quote(&listed, &mut answer)?;
            }
        }
        None => {
            for listed in tariff.offerings_on(on).values() {
                answer
                    .prices
                    .extend(search.possible(listed, on)?.iter().map(|price| QuotedPrice::of(&tariff, listed, price)));
            }
        }
    }
    Ok(answer)
}

struct Search<'a> {
    tariff: &'a Tariff,
    request: &'a AskPrice,
    customer: Customer,
}

impl<'a> Search<'a> {
    /// The prices of the charges asked for that are still provided on `day`, and that fit the customer.
    fn possible(&self, listed: &Listed<'a>, day: Date) -> Result<Vec<Price<'a>>> {
        let facts = self.customer.pricing_facts(&listed.offering.for_customer(&self.customer.facts)?, day);
        let charge = squash(self.request.charge.as_deref().unwrap_or_default());

        let mut prices = listed.prices(self.tariff)?;
        prices.retain(|price| {
            let terms = listed.offering.for_customer(&price.facts);
            let is_provided = terms.is_ok_and(|terms| terms.withdrawn.is_none_or(|end| end > day));
            is_provided && squash(&price.charge).contains(&charge) && price.facts.allow(&facts)
        });
        Ok(prices)
    }

    fn quote(&self, listed: &Listed<'a>, answer: &mut Prices) -> Result<()> {
        if offerings::unsold(self.tariff, &listed.offering, &listed.prices(self.tariff)?, &self.customer)?.is_some() {
            return Ok(());
        }

        let possible = self.possible(listed, answer.on)?;
        possible.iter().try_for_each(Price::check_understood)?;
        let facts = self.customer.pricing_facts(&listed.offering.for_customer(&self.customer.facts)?, answer.on);
        let quote = offerings::quote(&possible, &facts);
        let quoted = quote.prices.iter().map(|price| QuotedPrice::of(self.tariff, listed, price)).collect();
        if quote.ambiguous {
            answer.candidates = quoted;
            answer.needs = quote.needs.iter().map(ToString::to_string).collect();
        } else {
            answer.prices = quoted;
        }
        Ok(())
    }

    /// Each price, on the day that it first differed from the one before.
    fn history(&self, id: &str) -> Result<Vec<QuotedPrice>> {
        let (mut found, mut standing) = (Vec::new(), Vec::new());
        for day in self.tariff.turning_days() {
            let Some(listed) = self.tariff.offerings_on(day).remove(id) else { continue };
            let prices = self.possible(&listed, day)?;
            let changed = prices.iter().filter(|price| !standing.iter().any(|old| price.is_same_as(old)));
            found.extend(changed.map(|price| QuotedPrice::of(self.tariff, &listed, price)));
            standing = prices;
        }
        Ok(found)
    }
}
