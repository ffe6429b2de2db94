//! What a filing does to each subscriber's bill. Rows pass through one at a time and are not kept.

mod columns;
mod plan;

use crate::{
    error::{Error, Result, Step},
    files::table::Row,
    model::{
        Date, Filing, Impact, Reckoning, Subscribers, Tariff,
        amount::to_cents,
        sentences::{squash, states},
    },
    offerings::{self, Transition, bill::Biller, facts},
};
pub use columns::Mapping;
use columns::{CUSTOMERS, Columns, Fault, OFFERING};
pub use plan::Effect;
use plan::{BillChange, BillCounts, Plan, SERVICE};
use rust_decimal::{Decimal, prelude::ToPrimitive};
use std::{
    collections::{BTreeMap, BTreeSet, HashMap},
    hash::BuildHasher,
};

/// A report may have a few lines of its own above its titles, but not this many.
const MAX_HEADER_LINE: u64 = 50;

pub struct Study<'a> {
    effective: Date,
    today: Date,
    /// The tariff's own state, if it is for only one.
    state: Option<&'static str>,
    mapping: Mapping,
    plans: Vec<Plan<'a>>,
    by_name: HashMap<String, usize>,
    /// The facts that any price or closing turns on.
    facts: Vec<String>,
    /// The tab that is being read, and its columns once its titles have been met.
    tab: String,
    columns: Option<Columns>,
    /// Every tab so far, and whether it had titles.
    tabs: BTreeMap<String, bool>,
    /// By a hash of the account, so that none is kept.
    bills: HashMap<u64, BillChange>,
    /// The customers of rows that are whole classes, and their change in a year.
    of_classes: BillCounts,
    change_of_classes: Decimal,
    not_counted: BTreeSet<String>,
    pub rows: u64,
    pub unread: u64,
    /// Rows that are left out because they are of another state.
    pub other_state: u64,
    /// How many customers lose what and when, by offering.
    pub losses: BTreeMap<(String, &'static str, Date), u64>,
    pub cut_off: BTreeMap<String, Subscribers>,
}

fn plans<'a>(tariff: &'a Tariff, filing: &Filing, transition: &Transition<'a>) -> Result<Vec<Plan<'a>>> {
    let books = offerings::sides(tariff, filing);
    let after = offerings::catalogue(books[1].iter().copied());
    let dropped = transition.before.iter().filter(|(id, _)| !after.contains_key(*id));

    let mut plans = Vec::new();
    for (id, listed) in after.iter().chain(dropped) {
        let sides = [transition.before.get(id).unwrap_or(listed), listed];
        let is_gone = !after.contains_key(id) || listed.offering.withdrawn.is_some_and(|day| day <= filing.effective);
        let biller = |side: usize| Biller::new(tariff, sides[side], &books[side], Reckoning::Bill);
        let billers = [biller(0)?, biller(usize::from(!is_gone))?];
        plans.push(Plan {
            id: id.clone(),
            terms: sides.map(|side| side.offering.clone()),
            is_repriced: !billers[0].is_same_as(&billers[1]),
            billers,
            class: Default::default(),
        });
    }
    Ok(plans)
}

impl<'a> Study<'a> {
    pub fn new(
        tariff: &'a Tariff,
        filing: &'a Filing,
        transition: &Transition<'a>,
        mapping: Mapping,
        today: Date,
    ) -> Result<Self> {
        let plans = plans(tariff, filing, transition)?;
        let names = plans
            .iter()
            .enumerate()
            .flat_map(|(at, plan)| plan.terms.iter().flat_map(move |t| [(squash(&t.name), at), (squash(&t.id), at)]));

        let priced = plans.iter().flat_map(|plan| &plan.billers).flat_map(Biller::facts).map(str::to_owned);
        let covered = plans.iter().flat_map(|plan| &plan.terms[1].parts).flat_map(|part| part.covers.keys().cloned());
        let facts: BTreeSet<String> =
            priced.chain(covered).chain([facts::TERM.to_owned()]).filter(|name| name != facts::ESTABLISHED).collect();

        let withdrawn = transition
            .changes()
            .into_iter()
            .filter(|(_, change)| change.imposed().iter().any(|(key, _)| *key == "withdrawn"));
        let nobody = Subscribers { count: 0, terms_end: None, source: String::new() };
        Ok(Self {
            effective: filing.effective,
            today,
            state: tariff.state(),
            mapping,
            by_name: names.filter(|(name, _)| !name.is_empty()).collect(),
            plans,
            facts: facts.into_iter().collect(),
            tab: String::new(),
            columns: None,
            tabs: BTreeMap::new(),
            bills: HashMap::new(),
            of_classes: BillCounts::default(),
            change_of_classes: Decimal::ZERO,
            not_counted: BTreeSet::new(),
            rows: 0,
            unread: 0,
            other_state: 0,
            losses: BTreeMap::new(),
            cut_off: withdrawn.map(|(listed, _)| (listed.offering.id.clone(), nobody.clone())).collect(),
        })
    }

    pub fn titles(&self) -> Option<&[String]> {
        self.columns.as_ref().map(|columns| &columns.titles[..])
    }

    fn look_for_titles(&mut self, row: &Row) -> Result<()> {
        if row.line <= MAX_HEADER_LINE {
            let billers = || self.plans.iter().flat_map(|plan| &plan.billers);
            let counted = billers().flat_map(Biller::countable_lines).map(str::to_owned);
            let extra: BTreeSet<String> =
                self.facts.iter().cloned().chain(billers().flat_map(Biller::quantities)).chain(counted).collect();
            self.columns = Columns::find(row.cells, &self.mapping, &extra.into_iter().collect::<Vec<_>>(), self.today)?;
        }
        self.tabs.insert(self.tab.clone(), self.columns.is_some());
        Ok(())
    }

    /// Counts a row. For a customer's row it gives the effect, or why the row cannot be used.
    pub fn take(&mut self, row: &Row) -> Result<Option<std::result::Result<Effect, String>>> {
        if row.tab != self.tab {
            (self.tab, self.columns) = (row.tab.to_owned(), None);
        }
        let Some(columns) = &self.columns else { return self.look_for_titles(row).map(|()| None) };
        if row.cells.iter().all(String::is_empty) || row.cells == columns.titles {
            return Ok(None);
        }

        self.rows += 1;
        let own_state = columns.cell(row, facts::JURISDICTION).and_then(states::code);
        if self.state.zip(own_state).is_some_and(|(ours, theirs)| ours != theirs) {
            self.other_state += 1;
            return Ok(None);
        }

        match self.read(columns, row) {
            Ok(read) => {
                let account = self.bills.hasher().hash_one(columns.account(row)?.ok_or((row.tab, row.line)));
                self.add(&read, account);
                Ok(Some(Ok(read.effect)))
            }
            Err(Fault::File(error)) => Err(error),
            Err(Fault::Row(why)) => {
                self.unread += 1;
                let tab = if self.tabs.len() > 1 { format!(", on the tab \"{}\"", self.tab) } else { String::new() };
                Ok(Some(Err(why + &tab)))
            }
        }
    }

    fn read(&self, columns: &Columns, row: &Row) -> std::result::Result<ReadRow, Fault> {
        if row.cells.iter().skip(columns.titles.len()).any(|cell| !cell.is_empty()) {
            return Err(Fault::Row(format!(
                "it has {} cells, and the header has {}",
                row.cells.len(),
                columns.titles.len()
            )));
        }
        let name = columns.cell(row, OFFERING).unwrap_or_default();
        let &plan = self
            .by_name
            .get(&squash(name))
            .ok_or_else(|| Fault::Row(format!("\"{name}\" is not declared under `offerings:` on any sheet")))?;

        let customers = match self.mapping.are_totals {
            true => Some(
                (columns.quantity(row, CUSTOMERS)?.filter(Decimal::is_integer).and_then(|count| count.to_u64()))
                    .ok_or_else(|| Fault::Row("it does not give a whole number of `customers`".to_owned()))?,
            ),
            false => None,
        };
        Ok(ReadRow {
            plan,
            customers,
            effect: self.plans[plan].effect(columns, row, &self.facts, self.effective, customers)?,
        })
    }

    fn add(&mut self, ReadRow { plan, customers, effect }: &ReadRow, account: u64) {
        match customers {
            Some(count) => {
                self.of_classes.add(effect.bill, *count);
                self.change_of_classes = self.change_of_classes.saturating_add(effect.bill.yearly);
            }
            None => self.bills.entry(account).or_default().add(effect.bill),
        }

        let (plan, customers) = (&mut self.plans[*plan], customers.unwrap_or(1));
        plan.class.add(effect, customers);
        self.not_counted.extend(effect.uncounted.iter().cloned());
        for &(what, day) in &effect.losses {
            *self.losses.entry((plan.id.clone(), what, day)).or_default() += customers;
            if let Some(cut_off) = self.cut_off.get_mut(&plan.id).filter(|_| what == SERVICE) {
                cut_off.count += customers;
                cut_off.terms_end = cut_off.terms_end.max(effect.term_ends.filter(|end| *end > day));
            }
        }
    }

    pub fn remarks(&self) -> Vec<String> {
        let untitled = self.tabs.iter().filter(|(tab, has_titles)| !**has_titles && !tab.is_empty());
        untitled
            .map(|(tab, _)| format!("The tab \"{tab}\" has no column for the plan, so nobody on it was counted."))
            .collect()
    }

    pub fn totals(&self, basis: String) -> Result<Impact> {
        if !self.tabs.values().any(|has_titles| *has_titles) {
            let error = Error::new(
                "No row near the top of the file has a column for the plan.",
                "Title it Plan or Offering, or say which column it is.",
            );
            return Err(error.then(Step::Give(&["column offering=TITLE"])));
        }
        if self.rows == self.other_state {
            let remedy = "An export that failed looks like this. Export it again, with the customers of every plan.";
            let of_state = self.state.filter(|_| self.rows > 0).map(|state| format!(" of {state}")).unwrap_or_default();
            return Err(Error::new(
                format!("The file has titles and no rows{of_state}, so it proves nothing."),
                remedy,
            ));
        }

        let (mut counts, mut yearly) = (BillCounts { ..self.of_classes }, self.change_of_classes);
        for bill in self.bills.values() {
            counts.add(*bill, 1);
            yearly = yearly.saturating_add(bill.yearly);
        }

        let repriced = self.plans.iter().filter(|plan| plan.is_repriced);
        Ok(Impact {
            increased: counts.increased,
            decreased: counts.decreased,
            unaffected: counts.unaffected,
            annual_change: to_cents(yearly).to_string(),
            unread: self.unread,
            not_counted: self.not_counted.iter().cloned().collect(),
            basis,
            classes: repriced.filter_map(|plan| plan.class.summary(&plan.terms[1].name)).collect(),
        })
    }
}

struct ReadRow {
    /// By its place among the study's.
    plan: usize,
    /// For a row that is a whole class.
    customers: Option<u64>,
    effect: Effect,
}
