//! Listing the offerings, and saying what a customer may do with one.

use super::Workbench;
use crate::{
    error::Result,
    files::Scope,
    model::{CustomerEvent, Date, FilingNumber, Revision, RevisionNumber, SheetNumber, Tariff, TypedFacts},
    offerings::{self, Customer, Price, facts::Facts},
};
use serde::Serialize;

/// The sheet that an answer rests on.
#[derive(Serialize)]
pub struct SourceSheet {
    pub sheet: SheetNumber,
    pub revision: RevisionNumber,
    pub designation: String,
    pub filing: Option<FilingNumber>,
}

impl SourceSheet {
    pub(super) fn of(tariff: &Tariff, revision: &Revision) -> Self {
        Self {
            sheet: revision.sheet.clone(),
            revision: revision.number,
            designation: tariff.designation(revision),
            filing: revision.filing.clone(),
        }
    }
}

/// A customer, and the day in question.
#[derive(Default)]
pub struct Inquiry {
    pub on: Option<Date>,
    /// The day of their agreement. A new customer has none.
    pub since: Option<Date>,
    pub term_ends: Option<Date>,
    pub facts: TypedFacts,
}

impl Inquiry {
    pub(super) fn customer(&self) -> Result<Customer> {
        Ok(Customer { since: self.since, term_ends: self.term_ends, facts: Facts::read(&self.facts)? })
    }
}

#[derive(Serialize)]
pub struct OfferingList {
    pub on: Date,
    pub offerings: Vec<OfferingSummary>,
}

#[derive(Serialize)]
pub struct OfferingSummary {
    pub id: String,
    pub name: String,
    pub status: String,
    pub closed: Option<Date>,
    pub withdrawn: Option<Date>,
    #[serde(flatten)]
    pub source: SourceSheet,
}

pub fn list(bench: &Workbench, on: Option<Date>) -> Result<OfferingList> {
    let (_, tariff) = bench.read(Scope::Book, None)?;
    let on = on.unwrap_or(bench.today);
    let summaries = tariff.offerings_on(on).into_values().map(|listed| OfferingSummary {
        status: offerings::standing(&listed.offering, on),
        closed: listed.offering.closed,
        withdrawn: listed.offering.withdrawn,
        source: SourceSheet::of(&tariff, listed.revision),
        id: listed.offering.id,
        name: listed.offering.name,
    });
    Ok(OfferingList { on, offerings: summaries.collect() })
}

pub struct AskEligibility {
    /// Its id or name.
    pub offering: String,
    /// What an existing customer wants to do, other than keep it.
    pub event: Option<CustomerEvent>,
    pub inquiry: Inquiry,
}

#[derive(Serialize)]
pub struct Eligibility {
    pub allowed: bool,
    pub reason: String,
    #[serde(flatten)]
    pub basis: Grounds,
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum Grounds {
    Sheet(SourceSheet),
    /// The offering is on no sheet that day, so `sheet` is null.
    NotListed {
        sheet: (),
    },
}

pub fn eligible(bench: &Workbench, request: &AskEligibility) -> Result<Eligibility> {
    let (_, tariff) = bench.read(Scope::Book, None)?;
    let (id, on) = (tariff.find_offering(&request.offering)?, request.inquiry.on.unwrap_or(bench.today));
    let Some(listed) = tariff.offerings_on(on).remove(&id) else {
        let reason = format!("`{id}` is not in the tariff on {on}.");
        return Ok(Eligibility { allowed: false, reason, basis: Grounds::NotListed { sheet: () } });
    };

    let customer = request.inquiry.customer()?;
    let ruling = customer.may(&listed.offering, request.event, on)?;
    let basis = Grounds::Sheet(SourceSheet::of(&tariff, listed.revision));
    if ruling.allowed && !customer.facts.0.is_empty() {
        let prices = listed.prices(&tariff)?;
        prices.iter().filter(|price| price.facts.allow(&customer.facts)).try_for_each(Price::check_understood)?;
        if let Some(facts) = offerings::unsold(&tariff, &listed.offering, &prices, &customer)? {
            return Ok(Eligibility {
                allowed: false,
                reason: format!("{} is not sold with {facts}.", listed.offering.name),
                basis,
            });
        }
    }
    Ok(Eligibility { allowed: ruling.allowed, reason: ruling.reason, basis })
}
