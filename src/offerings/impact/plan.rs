//! One offering before and after a filing, and what that does to one row of a subscriber file.

use super::columns::{Columns, Fault};
use crate::{
    error::Result,
    files::table::Row,
    model::{ClassImpact, Date, Offering, amount::to_cents},
    offerings::{
        Customer,
        bill::{self, Biller, Charged, Purpose, Usage},
        facts,
    },
};
use rust_decimal::Decimal;
use std::cmp::Ordering;

pub const SERVICE: &str = "the service";
const MONTHS: u32 = 12;

pub struct Plan<'a> {
    pub id: String,
    pub terms: [Offering; 2],
    pub billers: [Biller<'a>; 2],
    pub is_repriced: bool,
    pub class: ClassTotals,
}

/// What the filing does to one row.
#[derive(Default)]
pub struct Effect {
    pub bill: BillChange,
    /// A year's revenue at present rates, if every line had a quantity.
    present: Option<Decimal>,
    /// The changed charges that had no quantity.
    pub uncounted: Vec<String>,
    /// What the customer loses, and from when.
    pub losses: Vec<(&'static str, Date)>,
    pub term_ends: Option<Date>,
}

/// What the filing does to a bill, which may be for several rows.
#[derive(Default, Clone, Copy, PartialEq, Eq)]
pub struct BillChange {
    pub yearly: Decimal,
    /// Which ways prices moved for which the file gives no quantity.
    unmeasured_up: bool,
    unmeasured_down: bool,
}

impl BillChange {
    pub fn add(&mut self, other: Self) {
        self.yearly = self.yearly.saturating_add(other.yearly);
        self.unmeasured_up |= other.unmeasured_up;
        self.unmeasured_down |= other.unmeasured_down;
    }

    /// What was measured decides. Failing that, a rise comes before a fall.
    pub fn direction(self) -> Ordering {
        match self.yearly.cmp(&Decimal::ZERO) {
            Ordering::Equal if self.unmeasured_up => Ordering::Greater,
            Ordering::Equal if self.unmeasured_down => Ordering::Less,
            measured => measured,
        }
    }
}

impl Effect {
    pub fn is_felt(&self) -> bool {
        self.bill != BillChange::default() || !self.losses.is_empty()
    }

    pub fn monthly(&self) -> Decimal {
        self.bill.yearly / Decimal::from(MONTHS)
    }

    /// Adds `times` months of these two bills.
    fn add(&mut self, [before, after]: &[Vec<Charged>; 2], times: Decimal, plan: &str) {
        let change = bill::total(after).saturating_sub(bill::total(before));
        self.bill.yearly = self.bill.yearly.saturating_add(change.saturating_mul(times));
        let is_whole = before.iter().chain(after).all(|line| !matches!(line.amount, Err(bill::Unbilled::Needs(_))));
        self.present =
            self.present.filter(|_| is_whole).map(|sum| sum.saturating_add(bill::total(before).saturating_mul(times)));

        let each = |lines: &[Charged], name: &str| {
            lines.iter().find(|line| line.name == name).map_or(Decimal::ZERO, |line| line.each)
        };
        for line in before.iter().chain(after).filter(|line| line.amount.is_err()) {
            let step = each(after, line.name) - each(before, line.name);
            self.bill.unmeasured_up |= step > Decimal::ZERO;
            self.bill.unmeasured_down |= step < Decimal::ZERO;
            self.uncounted.extend((!step.is_zero()).then(|| format!("{plan}: {}", line.name)));
        }
    }
}

impl Plan<'_> {
    /// `customers` is given where the row is the totals of a whole class.
    pub fn effect(
        &self,
        columns: &Columns,
        row: &Row,
        facts: &[String],
        on: Date,
        customers: Option<u64>,
    ) -> std::result::Result<Effect, Fault> {
        let mut effect = Effect::default();
        if !self.is_repriced && self.terms[0] == self.terms[1] {
            return Ok(effect);
        }
        let customer = columns.customer(row, facts)?;
        let terms = |side: usize| self.terms[side].for_customer(&customer.facts).map_err(Fault::File);
        let (old, new) = (terms(0)?, terms(1)?);
        if let Some(part) = new.parts.iter().find(|part| !old.parts.contains(part)) {
            return Err(Fault::Row(format!(
                "it does not say whether the customer has {}",
                facts::describe(&part.covers)
            )));
        }

        effect.term_ends = customer.term_end(&new, on);
        effect.losses = losses(&old, &new, on);
        if self.is_repriced && new.withdrawn.is_none_or(|day| day > on) {
            let quantity = |name: &str| columns.quantity(row, name).map_err(Fault::into_error);
            self.add_bills(&mut effect, &customer, [&old, &new], on, &quantity, customers).map_err(Fault::of_bill)?;
        }
        Ok(effect)
    }

    fn add_bills(
        &self,
        effect: &mut Effect,
        customer: &Customer,
        terms: [&Offering; 2],
        on: Date,
        quantity: &dyn Fn(&str) -> Result<Option<Decimal>>,
        customers: Option<u64>,
    ) -> Result<()> {
        let facts = terms.map(|terms| customer.pricing_facts(terms, on));
        let purpose =
            customers.map_or(Purpose::Revenue, |count| Purpose::Totals(Decimal::from(count) * Decimal::from(MONTHS)));
        let bill =
            |side: usize, day: Date| self.billers[side].bill(&Usage { facts: &facts[side], day, quantity, purpose });

        // Totals are already a year's. Otherwise one month stands for all, unless the seasons differ.
        let (months, times) = match customers {
            Some(_) => (1, 1),
            None if self.billers.iter().any(Biller::is_seasonal) => (MONTHS, 1),
            None => (1, MONTHS),
        };
        effect.present = Some(Decimal::ZERO);
        for day in (0..months).filter_map(|month| on.plus_months(month)) {
            effect.add(&[bill(0, day)?, bill(1, day)?], times.into(), &self.terms[1].name);
        }
        Ok(())
    }
}

fn losses(old: &Offering, new: &Offering, on: Date) -> Vec<(&'static str, Date)> {
    let imposed = |was: Option<Date>, is: Option<Date>| is.filter(|is| was.is_none_or(|was| *is < was));
    let mut conditions = new.kept_until.iter().chain(&new.in_term_only);
    let is_limited = conditions.any(|event| !old.kept_until.contains(event) && !old.in_term_only.contains(event));

    let losses = [
        (SERVICE, imposed(old.withdrawn, new.withdrawn)),
        ("renewal", imposed(old.no_renewal, new.no_renewal)),
        ("automatic renewal", imposed(old.no_auto_renewal, new.no_auto_renewal)),
        ("the freedom to move or change", new.closed.map(|closed| closed.max(on)).filter(|_| is_limited)),
    ];
    losses.into_iter().filter_map(|(what, day)| Some((what, day?))).collect()
}

/// How many bills go each way.
#[derive(Default)]
pub struct BillCounts {
    pub increased: u64,
    pub decreased: u64,
    pub unaffected: u64,
}

impl BillCounts {
    pub fn add(&mut self, change: BillChange, bills: u64) {
        match change.direction() {
            Ordering::Greater => self.increased += bills,
            Ordering::Less => self.decreased += bills,
            Ordering::Equal => self.unaffected += bills,
        }
    }
}

#[derive(Default)]
pub struct ClassTotals {
    counts: BillCounts,
    present: Decimal,
    /// Some bill had a line with no quantity, so the revenue itself is not known.
    is_partial: bool,
    gained: Decimal,
    lost: Decimal,
}

impl ClassTotals {
    pub fn add(&mut self, effect: &Effect, customers: u64) {
        self.counts.add(effect.bill, customers);
        self.present = self.present.saturating_add(effect.present.unwrap_or_default());
        self.is_partial |= effect.present.is_none();
        self.gained = self.gained.saturating_add(effect.bill.yearly.max(Decimal::ZERO));
        self.lost = self.lost.saturating_sub(effect.bill.yearly.min(Decimal::ZERO));
    }

    /// None if it has no customers.
    pub fn summary(&self, name: &str) -> Option<ClassImpact> {
        let BillCounts { increased, decreased, unaffected } = self.counts;
        let change = self.gained - self.lost;
        let revenue = |amount: Decimal| if self.is_partial { String::new() } else { to_cents(amount).to_string() };
        (increased + decreased + unaffected > 0).then(|| ClassImpact {
            name: name.to_owned(),
            increased,
            decreased,
            unaffected,
            present: revenue(self.present),
            proposed: revenue(self.present.saturating_add(change)),
            gained: to_cents(self.gained).to_string(),
            lost: to_cents(self.lost).to_string(),
            change: to_cents(change).to_string(),
        })
    }
}
