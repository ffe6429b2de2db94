//! Offerings across the book: their terms and prices on a day, and what a filing does to them.

pub mod bill;
mod changes;
pub mod facts;
pub mod impact;
mod prices;
mod rights;
pub mod sections;

use crate::{
    error::{Error, Place, Result, Step, nearest},
    model::{Date, Filing, Offering, Revision, Tariff, sentences::squash},
};
pub use changes::{OfferingChange, Transition, changes_between};
use facts::Facts;
pub use prices::{Price, PriceUnit, read as read_prices};
pub use rights::{Customer, standing};
use std::collections::BTreeMap;

/// An offering as all the sheets that concern it declare it.
#[derive(Clone)]
pub struct Listed<'a> {
    pub offering: Offering,
    /// The sheet that names it.
    pub revision: &'a Revision,
    /// Each sheet's entry, with its place in that sheet's list.
    pub entries: Vec<(&'a Revision, usize)>,
    /// Earlier revisions to read its prices from, which printed it before any declared it.
    printed_on: Vec<&'a Revision>,
}

/// The offerings of some sheets, by id.
pub type Catalogue<'a> = BTreeMap<String, Listed<'a>>;

pub fn catalogue<'a>(book: impl IntoIterator<Item = &'a Revision>) -> Catalogue<'a> {
    let mut catalogue = Catalogue::new();
    for revision in book {
        for (at, entry) in revision.offerings.iter().enumerate() {
            let blank = Offering { id: entry.id.clone(), ..Offering::default() };
            let listed = catalogue.entry(entry.id.clone()).or_insert(Listed {
                offering: blank,
                revision,
                entries: Vec::new(),
                printed_on: Vec::new(),
            });
            if listed.offering.name.is_empty() && !entry.name.is_empty() {
                listed.revision = revision;
            }
            listed.offering = std::mem::take(&mut listed.offering).with(entry);
            listed.entries.push((revision, at));
        }
    }
    catalogue
}

impl<'a> Listed<'a> {
    /// The line of `key` on the sheet that has it, or else the offering's own line.
    pub fn place(&self, key: &str) -> Place {
        let line = |key: &str| {
            let on_sheet = |(revision, at): &(&Revision, usize)| revision.origin.find(&format!("offerings.{at}{key}"));
            self.entries.iter().find_map(on_sheet)
        };
        line(&format!(".{key}"))
            .or_else(|| line(".name"))
            .or_else(|| line(""))
            .unwrap_or_else(|| self.revision.origin.at("offerings"))
    }

    pub fn prices(&self, tariff: &Tariff) -> Result<Vec<Price<'a>>> {
        let (mut all, mut preamble) = (Vec::new(), prices::Preamble::default());
        let is_priced = |(revision, at): &(&Revision, usize)| !revision.offerings[*at].prices.is_empty();
        for entry @ &(revision, at) in
            &self.entries[..self.entries.iter().rposition(is_priced).map_or(0, |last| last + 1)]
        {
            // A sheet with no prices may end with the caption of those on the next.
            for section in
                (!is_priced(entry)).then(|| sections::find(&[revision], &self.offering.name)).into_iter().flatten()
            {
                prices::read_after(revision, &section.source(), &tariff.profile.symbols, &mut preamble)?;
            }
            for (index, source) in revision.offerings[at].prices.iter().enumerate() {
                let place = revision.origin.at(&format!("offerings.{at}.prices.{index}"));
                let printed = self.printed_on.iter().find(|old| old.sheet == revision.sheet).unwrap_or(&revision);
                let prices = prices::read_after(printed, source, &tariff.profile.symbols, &mut preamble)
                    .map_err(|error| error.at(place.clone()))?;
                if prices.is_empty() {
                    let message = format!("No price of {} is printed where this points.", self.offering.name);
                    return Err(Error::new(message, "Correct `at:` or `for:`.").at(place));
                }
                all.extend(own_rows(prices, &self.offering.name));
            }
        }
        Ok(all)
    }
}

/// Where a table prices several offerings by name, only the rows that name this one.
pub fn own_rows<'a>(mut prices: Vec<Price<'a>>, name: &str) -> Vec<Price<'a>> {
    let names_it = |fact: &facts::Fact| squash(&fact.text) == squash(name);
    if prices.iter().any(|price| price.facts.0.iter().any(names_it)) {
        prices.retain(|price| price.facts.0.iter().any(names_it));
        prices.iter_mut().for_each(|price| price.facts.0.retain(|fact| !names_it(fact)));
    }
    prices
}

/// The prices that a customer's facts leave possible.
pub struct Quote<'p, 'a> {
    pub prices: Vec<&'p Price<'a>>,
    /// The facts that would tell them apart. None means that each charge has one price.
    pub needs: Vec<&'p str>,
    /// Two prices remain for one charge, whatever else is known.
    pub ambiguous: bool,
}

pub fn quote<'p, 'a>(prices: &'p [Price<'a>], facts: &Facts) -> Quote<'p, 'a> {
    let possible: Vec<&Price> = prices.iter().filter(|price| price.facts.allow(facts)).collect();
    let has_rival =
        |price: &&&Price| possible.iter().any(|other| other.value != price.value && other.charge == price.charge);
    let rivals: Vec<&Price> = possible.iter().filter(has_rival).copied().collect();

    let ambiguous = !rivals.is_empty();
    let first_of_its_charge =
        |(at, price): &(usize, &&Price)| ambiguous || possible[..*at].iter().all(|other| other.charge != price.charge);
    Quote {
        prices: possible.iter().enumerate().filter(first_of_its_charge).map(|(_, price)| *price).collect(),
        needs: telling_apart(&rivals, facts),
        ambiguous,
    }
}

/// The facts that were not `given`, and in which `rivals` differ.
fn telling_apart<'p>(rivals: &[&'p Price], given: &Facts) -> Vec<&'p str> {
    let mut needs = Vec::new();
    for price in rivals {
        let differs = |fact: &&facts::Fact| rivals.iter().any(|other| other.facts.get(&fact.name) != Some(fact));
        // A "Description" of "1-Year Term" is the term over again, until the term has been given.
        let repeats_known = |fact: &facts::Fact| {
            let is_twin = |own: &facts::Fact| own.text == fact.text && given.get(&own.name).is_none();
            !facts::KNOWN.contains(&fact.name.as_str())
                && facts::KNOWN.iter().filter_map(|name| price.facts.get(name)).any(is_twin)
        };
        let open =
            price.facts.0.iter().filter(differs).filter(|fact| given.get(&fact.name).is_none() && !repeats_known(fact));
        needs.extend(open.map(|fact| fact.name.as_str()));
    }
    needs.sort_unstable();
    needs.dedup();
    needs
}

/// Whether the offering is sold as the customer describes it, and if not the facts that rule it out.
/// A fact that nothing about it depends on is refused, since the answer would pass it over.
pub fn unsold(tariff: &Tariff, offering: &Offering, prices: &[Price], customer: &Customer) -> Result<Option<String>> {
    let mut stated = Facts::default();
    offering.term.iter().try_for_each(|term| facts::Fact::read(facts::TERM, term).map(|fact| stated.set(fact)))?;
    tariff
        .state()
        .into_iter()
        .try_for_each(|state| facts::Fact::read(facts::JURISDICTION, state).map(|fact| stated.set(fact)))?;

    for fact in &customer.facts.0 {
        let is_priced = prices.iter().any(|price| price.facts.get(&fact.name).is_some());
        let has_part = offering.parts.iter().any(|part| part.covers.contains_key(&fact.name));
        let dates_term = fact.name == facts::TERM && customer.since.is_some();
        match stated.get(&fact.name).filter(|_| !is_priced) {
            Some(only) if !only.value.meets(&fact.value) => {
                return Ok(Some(facts::describe(&Facts(vec![fact.clone()]).typed())));
            }
            None if !is_priced && !has_part && !dates_term => {
                let message = format!("No price of this offering depends on `{}`.", fact.name);
                return Err(Error::new(message, "Leave it out to see what they do depend on."));
            }
            _ => {}
        }
    }

    // A charge that everyone pays says nothing of which terms and options are sold.
    let depends = |price: &&Price| customer.facts.0.iter().any(|fact| price.facts.get(&fact.name).is_some());
    let mut conditional = prices.iter().filter(depends).peekable();
    let is_sold = conditional.peek().is_none() || conditional.any(|price| price.facts.allow(&customer.facts));
    Ok((!is_sold).then(|| facts::describe(&customer.facts.typed())))
}

/// The book without a filing and with it.
pub fn sides<'a>(tariff: &'a Tariff, filing: &Filing) -> [Vec<&'a Revision>; 2] {
    let after = tariff.as_filed(filing);
    let earlier = |revision: &&'a Revision| match revision.is_in(&filing.number) {
        true => tariff.predecessor(revision),
        false => Some(*revision),
    };
    [after.iter().filter_map(earlier).collect(), after]
}

impl Tariff {
    /// The offerings on a day. Before an imported history starts, its first revision is the best
    /// evidence there is.
    pub fn offerings_on(&self, day: Date) -> Catalogue<'_> {
        let earliest = |history: &'_ Vec<Revision>| {
            history[0].number.previous().is_some() && self.takes_effect(&history[0]).is_some_and(|from| from > day)
        };
        let mut found = catalogue(
            self.sheets
                .iter()
                .filter_map(|(sheet, history)| self.governing(sheet, day).or(earliest(history).then(|| &history[0]))),
        );
        for later in self.revisions().filter(|revision| self.takes_effect(revision).is_some_and(|from| from > day)) {
            for (id, listed) in catalogue([later]) {
                if !found.contains_key(&id) {
                    let printed = listed.as_printed_on(self.governing(&later.sheet, day).into_iter().collect());
                    found.extend(printed.map(|printed| (id, printed)));
                }
            }
        }
        found
    }

    /// The id of the offering that a person means, by id or name, on any revision.
    pub fn find_offering(&self, typed: &str) -> Result<String> {
        let all = || self.revisions().flat_map(|revision| &revision.offerings);
        let alike =
            |offering: &&Offering| [&offering.id, &offering.name].iter().any(|name| squash(name) == squash(typed));
        let found = all().find(|offering| offering.id == typed).or_else(|| all().find(alike));
        found.map(|offering| offering.id.clone()).ok_or_else(|| {
            let remedy = match nearest(typed, all().map(|offering| offering.id.as_str())) {
                Some(near) => format!("Did you mean `{near}`?"),
                None => "Declare it, or look at the list of those that are declared.".to_owned(),
            };
            Error::new(format!("There is no offering \"{typed}\"."), remedy).then(Step::ListOfferings)
        })
    }
}

#[cfg(test)]
mod tests;
