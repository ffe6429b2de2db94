//! One customer's bill, termination charge or shortfall charge, line by line.

use super::{
    Workbench,
    offerings::{Inquiry, SourceSheet},
};
use crate::{
    error::{Error, Result, Step},
    files::Scope,
    model::{Date, Reckoning, TypedFacts, amount::to_cents},
    offerings::{
        self, Customer,
        bill::{self, Biller, Given},
    },
};
use serde::Serialize;

#[derive(Default)]
pub struct AskBill {
    /// Its id or name.
    pub offering: String,
    pub reckoning: Reckoning,
    pub inquiry: Inquiry,
    pub quantities: TypedFacts,
    /// Use the rates as this filing leaves them, and not those in force.
    pub filing: Option<String>,
}

#[derive(Serialize)]
pub struct Bill {
    pub offering: String,
    pub name: String,
    pub on: Date,
    pub lines: Vec<BillLine>,
    pub total: String,
    pub rounding: &'static str,
    /// Charges that are paid once, or whose period the sheet does not state.
    pub left_out: Vec<String>,
}

#[derive(Serialize)]
pub struct BillLine {
    pub name: String,
    pub working: String,
    pub amount: String,
    #[serde(flatten)]
    pub source: SourceSheet,
}

pub fn bill(bench: &Workbench, request: &AskBill) -> Result<Bill> {
    let (_, tariff) = bench.read(Scope::Book, request.filing.as_deref())?;
    let id = tariff.find_offering(&request.offering)?;
    let filing = request.filing.as_deref().map(|typed| tariff.find_filing(typed)).transpose()?;
    let on = request.inquiry.on.or(filing.map(|filing| filing.effective)).unwrap_or(bench.today);

    let (book, mut catalogue) = match filing {
        Some(filing) => (tariff.as_filed(filing), offerings::catalogue(tariff.as_filed(filing))),
        None => (tariff.in_force(on), tariff.offerings_on(on)),
    };
    let listed = catalogue.remove(&id).filter(|listed| listed.offering.withdrawn.is_none_or(|day| day > on));
    let listed = listed.ok_or_else(|| {
        Error::new(format!("`{id}` is not provided on {on}."), "Give another day.").then(Step::Give(&["on"]))
    })?;
    let biller = Biller::new(&tariff, &listed, &book, request.reckoning)?;
    if biller.line_names().next().is_none() {
        let message =
            format!("{} does not say how its {} is worked out.", listed.offering.name, request.reckoning.key());
        return Err(Error::new(message, "Declare its lines.").then(Step::Declare));
    }

    // A fact such as the number of lines is a quantity as well.
    let typed: TypedFacts = request.inquiry.facts.clone().into_iter().chain(request.quantities.clone()).collect();
    let given = Given(&typed);
    let customer = Customer { facts: given.facts_for(&biller)?, ..request.inquiry.customer()? };
    let facts = customer.pricing_facts(&listed.offering.for_customer(&customer.facts)?, on);
    let charged = given.statement(&biller, &facts, on)?;

    let line = |line: &bill::Charged| {
        Some(BillLine {
            name: line.name.to_owned(),
            working: line.working.clone(),
            amount: line.amount.as_ref().ok()?.to_string(),
            source: SourceSheet::of(&tariff, line.rate.revision),
        })
    };
    let lines: Vec<BillLine> = charged.iter().filter_map(line).collect();
    if lines.is_empty() {
        let message = format!("The sheets do not say how often the prices of {} are paid.", listed.offering.name);
        return Err(Error::new(message, "Declare the lines of its bill.").then(Step::Declare));
    }

    Ok(Bill {
        offering: id,
        name: listed.offering.name.clone(),
        on,
        lines,
        total: to_cents(bill::total(&charged)).to_string(),
        rounding: bill::ROUNDING,
        left_out: charged
            .iter()
            .filter(|line| line.amount.is_err())
            .map(|line| format!("{} ({})", line.name, line.rate.spelling))
            .collect(),
    })
}
