//! What a filing does to each subscriber's bill. Rows pass through one at a time and are not kept.

mod columns;

use crate::{
    error::{Error, Result, Step},
    files::table::Row,
    model::{
        Date, Filing, Impact, Offering, Subscribers, Tariff,
        amount::Measure,
        sentences::{list, squash},
    },
    offerings::{self, Customer, Price, Transition, facts},
};
pub use columns::Mapping;
use columns::{Columns, Fault, MINUTES, OFFERING};
use rust_decimal::Decimal;
use std::{
    cmp::Ordering,
    collections::{BTreeMap, BTreeSet, HashMap},
    hash::BuildHasher,
};

/// A report may have a few lines of its own above its titles, but not this many.
const MAX_HEADER_LINE: u64 = 50;

/// One offering before and after the filing.
struct Plan<'a> {
    id: String,
    terms: [Offering; 2],
    prices: [Vec<Price<'a>>; 2],
    repriced: bool,
}

/// What the filing does to one row.
#[derive(Default)]
pub struct Effect {
    pub monthly: Decimal,
    unmeasured: Unmeasured,
    /// What the customer loses, and from when.
    pub losses: Vec<(&'static str, Date)>,
    pub term_ends: Option<Date>,
}

/// Which ways prices moved for which the file gives no quantity.
#[derive(Default, Clone, Copy, PartialEq, Eq)]
struct Unmeasured {
    up: bool,
    down: bool,
}

/// What the filing does to all the rows of one account.
#[derive(Default)]
struct AccountChange {
    monthly: Decimal,
    unmeasured: Unmeasured,
}

impl AccountChange {
    fn add(&mut self, effect: &Effect) {
        self.monthly += effect.monthly;
        self.unmeasured.up |= effect.unmeasured.up;
        self.unmeasured.down |= effect.unmeasured.down;
    }

    /// What was measured decides. Failing that, a rise comes before a fall.
    fn direction(&self) -> Ordering {
        match self.monthly.cmp(&Decimal::ZERO) {
            Ordering::Equal if self.unmeasured.up => Ordering::Greater,
            Ordering::Equal if self.unmeasured.down => Ordering::Less,
            measured => measured,
        }
    }
}

impl Effect {
    pub fn is_felt(&self) -> bool {
        !self.monthly.is_zero() || self.unmeasured != Unmeasured::default() || !self.losses.is_empty()
    }
}

pub struct Study<'a> {
    effective: Date,
    today: Date,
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
    bills: HashMap<u64, AccountChange>,
    not_counted: BTreeSet<String>,
    pub rows: u64,
    pub unread: u64,
    /// How many customers lose what and when, by offering.
    pub losses: BTreeMap<(String, &'static str, Date), u64>,
    pub cut_off: BTreeMap<String, Subscribers>,
}

impl<'a> Study<'a> {
    pub fn new(
        tariff: &'a Tariff,
        filing: &'a Filing,
        transition: &Transition<'a>,
        mapping: Mapping,
        today: Date,
    ) -> Result<Self> {
        let mut plans = Vec::new();
        let book = offerings::catalogue(tariff.as_filed(filing));
        for (id, listed) in book.iter().chain(transition.before.iter().filter(|(id, _)| !book.contains_key(*id))) {
            let sides = [transition.before.get(id).unwrap_or(listed), listed];
            let prices = [sides[0].prices(tariff)?, sides[1].prices(tariff)?];
            let key = |price: &Price| (price.value, price.charge.clone(), price.facts.clone());
            let repriced = !prices[0].iter().map(key).eq(prices[1].iter().map(key));
            plans.push(Plan { id: id.clone(), terms: sides.map(|side| side.offering.clone()), prices, repriced });
        }
        let names = plans
            .iter()
            .enumerate()
            .flat_map(|(at, plan)| plan.terms.iter().flat_map(move |t| [(squash(&t.name), at), (squash(&t.id), at)]));
        let priced = plans
            .iter()
            .flat_map(|plan| plan.prices.iter().flatten())
            .flat_map(|price| price.facts.typed().into_keys());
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
            mapping,
            by_name: names.filter(|(name, _)| !name.is_empty()).collect(),
            plans,
            facts: facts.into_iter().collect(),
            tab: String::new(),
            columns: None,
            tabs: BTreeMap::new(),
            bills: HashMap::new(),
            not_counted: BTreeSet::new(),
            rows: 0,
            unread: 0,
            losses: BTreeMap::new(),
            cut_off: withdrawn.map(|(listed, _)| (listed.offering.id.clone(), nobody.clone())).collect(),
        })
    }

    pub fn titles(&self) -> Option<&[String]> {
        self.columns.as_ref().map(|columns| &columns.titles[..])
    }

    /// Counts a row. For a customer's row it gives the effect, or why the row cannot be used.
    pub fn take(&mut self, row: &Row) -> Result<Option<std::result::Result<Effect, String>>> {
        if row.tab != self.tab {
            (self.tab, self.columns) = (row.tab.to_owned(), None);
        }
        let Some(columns) = &self.columns else {
            if row.line > MAX_HEADER_LINE {
                self.tabs.entry(self.tab.clone()).or_insert(false);
                return Ok(None);
            }
            let charges =
                self.plans.iter().flat_map(|plan| plan.prices.iter().flatten()).map(|price| price.charge.clone());
            let extra: BTreeSet<String> =
                self.facts.iter().cloned().chain(charges.filter(|charge| !is_recurring(charge))).collect();
            self.columns = Columns::find(row.cells, &self.mapping, &extra.into_iter().collect::<Vec<_>>(), self.today)?;
            self.tabs.insert(self.tab.clone(), self.columns.is_some());
            return Ok(None);
        };
        if row.cells.iter().all(String::is_empty) || row.cells == columns.titles {
            return Ok(None);
        }
        self.rows += 1;
        let (plan, effect) = match effect(self, columns, row) {
            Ok((plan, effect, uncounted)) => {
                self.not_counted.extend(uncounted);
                (&self.plans[plan], effect)
            }
            Err(Fault::File(error)) => return Err(error),
            Err(Fault::Row(why)) => {
                self.unread += 1;
                let tab = if self.tabs.len() > 1 { format!(", on the tab \"{}\"", self.tab) } else { String::new() };
                return Ok(Some(Err(why + &tab)));
            }
        };
        let account = self.bills.hasher().hash_one(columns.account(row)?.ok_or((row.tab, row.line)));
        self.bills.entry(account).or_default().add(&effect);

        for &(what, day) in &effect.losses {
            *self.losses.entry((plan.id.clone(), what, day)).or_default() += 1;
            if let Some(cut_off) = self.cut_off.get_mut(&plan.id).filter(|_| what == SERVICE) {
                cut_off.count += 1;
                cut_off.terms_end = cut_off.terms_end.max(effect.term_ends.filter(|end| *end > day));
            }
        }
        Ok(Some(Ok(effect)))
    }

    pub fn remarks(&self) -> Vec<String> {
        let untitled = self.tabs.iter().filter(|(tab, has_titles)| !**has_titles && !tab.is_empty());
        untitled
            .map(|(tab, _)| format!("The tab \"{tab}\" has no column for the plan, so nobody on it was counted."))
            .collect()
    }

    pub fn totals(&self, basis: String) -> Result<Impact> {
        if !self.tabs.values().any(|has_titles| *has_titles) {
            return Err(no_header());
        }
        if self.rows == 0 {
            let remedy = "An export that failed looks like this. Export it again, with the customers of every plan.";
            return Err(Error::new("The file has titles and no rows, so it proves nothing.", remedy));
        }

        let mut totals = Impact {
            unread: self.unread,
            not_counted: self.not_counted.iter().cloned().collect(),
            basis,
            ..Impact::default()
        };
        let mut monthly = Decimal::ZERO;
        for bill in self.bills.values() {
            monthly += bill.monthly;
            match bill.direction() {
                Ordering::Greater => totals.increased += 1,
                Ordering::Less => totals.decreased += 1,
                Ordering::Equal => totals.unaffected += 1,
            }
        }
        Ok(Impact { annual_change: format!("{:.2}", (monthly * Decimal::from(12)).round_dp(2)), ..totals })
    }
}

const SERVICE: &str = "the service";

fn no_header() -> Error {
    Error::new(
        "No row near the top of the file has a column for the plan.",
        "Title it Plan or Offering, or say which column it is.",
    )
    .then(Step::Give(&["column offering=TITLE"]))
}

fn is_recurring(charge: &str) -> bool {
    let words = squash(charge);
    !words.contains("minute")
        && !words.contains("nonrecurring")
        && ["month", "mrc", "recurring", "perline"].iter().any(|sign| words.contains(sign))
}

/// The plan, the effect, and the changed charges that had no quantity.
fn effect(study: &Study, columns: &Columns, row: &Row) -> std::result::Result<(usize, Effect, Vec<String>), Fault> {
    if row.cells.iter().skip(columns.titles.len()).any(|cell| !cell.is_empty()) {
        return Err(Fault::Row(format!(
            "it has {} cells, and the header has {}",
            row.cells.len(),
            columns.titles.len()
        )));
    }
    let name = columns.cell(row, OFFERING).unwrap_or_default();
    let &at = study
        .by_name
        .get(&squash(name))
        .ok_or_else(|| Fault::Row(format!("\"{name}\" is not declared under `offerings:` on any sheet")))?;
    let (plan, on) = (&study.plans[at], study.effective);
    let (mut effect, mut uncounted) = (Effect::default(), Vec::new());
    if !plan.repriced && plan.terms[0] == plan.terms[1] {
        return Ok((at, effect, uncounted));
    }
    let customer = columns.customer(row, &study.facts)?;
    let terms = |side: usize| plan.terms[side].for_customer(&customer.facts).map_err(Fault::File);
    let (old, new) = (terms(0)?, terms(1)?);
    if let Some(part) = new.parts.iter().find(|part| !old.parts.contains(part)) {
        return Err(Fault::Row(format!("it does not say whether the customer has {}", facts::describe(&part.covers))));
    }
    effect.term_ends = customer.term_end(&new, on);
    let imposed = |was: Option<Date>, is: Option<Date>| is.filter(|is| was.is_none_or(|was| *is < was));
    let limited = new
        .kept_until
        .iter()
        .chain(&new.in_term_only)
        .any(|event| !old.kept_until.contains(event) && !old.in_term_only.contains(event));
    let losses = [
        (SERVICE, imposed(old.withdrawn, new.withdrawn)),
        ("renewal", imposed(old.no_renewal, new.no_renewal)),
        ("automatic renewal", imposed(old.no_auto_renewal, new.no_auto_renewal)),
        ("the freedom to move or change", new.closed.map(|closed| closed.max(on)).filter(|_| limited)),
    ];
    effect.losses = losses.into_iter().filter_map(|(what, day)| Some((what, day?))).collect();
    if !plan.repriced || new.withdrawn.is_some_and(|day| day <= on) {
        return Ok((at, effect, uncounted));
    }
    let (before, after) =
        (priced(&plan.prices[0], &customer, &old, on)?, priced(&plan.prices[1], &customer, &new, on)?);
    let billed = |prices: &[&Price], charge: &str| {
        prices.iter().find(|price| price.charge == charge).map_or(Decimal::ZERO, |price| price.billed())
    };
    for price in after.iter().chain(before.iter().filter(|old| after.iter().all(|new| new.charge != old.charge))) {
        let step = billed(&after, &price.charge) - billed(&before, &price.charge);
        if step.is_zero() {
            continue;
        }
        match quantity(price, columns, row)?.and_then(|quantity| step.checked_mul(quantity)) {
            Some(change) => effect.monthly += change,
            None => {
                effect.unmeasured.up |= step > Decimal::ZERO;
                effect.unmeasured.down |= step < Decimal::ZERO;
                uncounted.push(format!("{}: {}", plan.terms[1].name, price.charge));
            }
        }
    }
    Ok((at, effect, uncounted))
}

fn priced<'p, 'a>(
    prices: &'p [Price<'a>],
    customer: &Customer,
    terms: &Offering,
    on: Date,
) -> std::result::Result<Vec<&'p Price<'a>>, Fault> {
    let quote = offerings::quote(prices, &customer.pricing_facts(terms, on));
    match (quote.ambiguous, &quote.needs[..]) {
        (true, []) => Err(Fault::Row("two prices of the tariff fit it".to_owned())),
        (true, needs) => {
            Err(Fault::Row(format!("its price depends on {}, which it does not give", list(needs, "and"))))
        }
        _ if quote.prices.is_empty() && !prices.is_empty() => {
            Err(Fault::Row("no price of the tariff fits it".to_owned()))
        }
        _ => Ok(quote.prices),
    }
}

/// How many times a month the customer pays `price`, if the row tells.
fn quantity(price: &Price, columns: &Columns, row: &Row) -> std::result::Result<Option<Decimal>, Fault> {
    let words = squash(&price.charge);
    match () {
        () if price.measure == Measure::Percent => Ok(None),
        () if columns.has(&price.charge) => columns.quantity(row, &price.charge),
        () if words.contains("minute") => columns.quantity(row, MINUTES),
        () if words.contains("perline") && is_recurring(&price.charge) => columns.quantity(row, facts::LINES),
        () => Ok(is_recurring(&price.charge).then_some(Decimal::ONE)),
    }
}
