//! Reads an offering's prices from the tables and paragraphs that print them.

use super::facts::{self, ESTABLISHED, Fact, Facts, JURISDICTION, LINES, OPTION, TERM};
use crate::{
    comparison::read::{self, Class, Sense, Text, Unit},
    error::{Error, Result},
    model::{
        PriceSource, Revision,
        amount::Measure,
        body::{Passage, Slot},
        profile::Legend,
        sentences::{Window, slug, squash},
    },
};
use rust_decimal::Decimal;

#[derive(Debug, Clone)]
pub struct Price<'a> {
    /// What it is for: "Monthly", "Per minute".
    pub charge: String,
    pub facts: Facts,
    /// As printed.
    pub spelling: String,
    pub value: Decimal,
    pub measure: Measure,
    /// It is taken off the bill.
    pub benefit: bool,
    pub revision: &'a Revision,
    pub line: usize,
}

impl Price<'_> {
    /// What it adds to a bill: negative for a credit or discount.
    pub fn billed(&self) -> Decimal {
        if self.benefit { -self.value.abs() } else { self.value }
    }

    /// Whether `other` asks the same amount for the same thing.
    pub fn is_same_as(&self, other: &Price) -> bool {
        self.value == other.value && self.charge == other.charge && self.facts == other.facts
    }

    pub fn unit(&self) -> &'static str {
        if self.measure == Measure::Percent { "percent" } else { "dollars" }
    }
}

/// The fact that a column with this title holds.
fn fact_name(title: &str) -> String {
    let known: [(&str, &[&str]); 5] = [
        (ESTABLISHED, &["established", "date", "signed", "entered"]),
        (TERM, &["term"]),
        (OPTION, &["option"]),
        (LINES, &["lines", "linecount"]),
        (JURISDICTION, &["jurisdiction", "state"]),
    ];
    let words = squash(title);
    let named = known.iter().find(|(_, signs)| signs.iter().any(|sign| words.contains(sign)));

    named.map_or_else(|| if words.is_empty() { "item".to_owned() } else { slug(title) }, |(name, _)| (*name).to_owned())
}

/// What a line above some prices says of them all: their window, or "Jurisdiction: IL, MI".
fn heading_fact(text: &str) -> Option<Fact> {
    if let Some((window, _)) = Window::read(text) {
        return Fact::read(ESTABLISHED, &window.to_string()).ok();
    }
    let (title, value) = text.split_once(':')?;
    let name = fact_name(title);
    [TERM, OPTION, LINES, JURISDICTION]
        .contains(&name.as_str())
        .then(|| Fact::read(&name, value.trim()).ok())?
        .filter(|f| !f.text.is_empty())
}

pub fn read<'a>(revision: &'a Revision, source: &PriceSource, legend: &Legend) -> Result<Vec<Price<'a>>> {
    let text = Text::read(Some(revision.body()), legend);
    let section = revision.body().section(&source.at).ok_or_else(|| {
        Error::new(
            format!("The sheet has no section \"{}\" to take prices from.", source.at),
            "Give `at:` a label or heading of this sheet.",
        )
    })?;
    let wanted = Facts::read(&source.covers)?;
    // What the last paragraph says holds until the next one does; what a row says, in its table.
    let (mut above, mut in_table, mut table) = (Facts::default(), Facts::default(), None);
    let mut prices = Vec::new();
    for (index, unit) in
        text.units.iter().enumerate().filter(|(_, unit)| section.contains(&unit.slot_index) && !unit.slot.is_header())
    {
        if unit.table != table {
            (in_table, table) = (above.clone(), unit.table);
        }
        let stated = heading_fact(&unit.slot.text());
        if !unit.has_rates {
            stated.into_iter().for_each(|fact| if table.is_some() { in_table.set(fact) } else { above.set(fact) });
            continue;
        }
        let facts = match table {
            Some(_) => row_facts(unit, source, in_table.clone())?,
            // A sentence is a price only where `at:` names that very paragraph.
            None if unit.slot_index == section.start && !source.at.is_empty() => Facts(stated.into_iter().collect()),
            None => continue,
        };
        for (at, token) in unit.tokens.iter().enumerate().filter(|(_, token)| token.class == Class::Rate) {
            let Some((value, measure)) = read::value(unit.spelling(token)) else { continue };
            let (mut facts, mut charge) = (facts.clone(), title(&unit.slot, token.cell()));
            if let Some(term) = facts::term(&charge).and_then(|_| Fact::read(TERM, &charge).ok()) {
                // "In term" over a row that names its term adds nothing.
                if facts.get(TERM).is_none_or(|own| !own.value.meets(&term.value)) {
                    facts.set(term);
                }
                charge = crate::model::sentences::pattern!(
                    r"(?i)\b(out of term|in term|month.to.month|\w+.(year|month)s?( term)?)\b"
                )
                .replace_all(&charge, "")
                .into_owned();
            }
            let charge = [charge.trim_matches([' ', ',', '(', ')', '-']), &source.name, "Monthly"]
                .into_iter()
                .find(|name| !name.is_empty())
                .unwrap_or_default();
            if wanted.allow(&facts) {
                facts.0.retain(|fact| wanted.get(&fact.name).is_none());
                facts.0.extend(wanted.0.iter().cloned());
                let (spelling, benefit) = (unit.spelling(token).to_owned(), Sense::of(&text, index, at).is_benefit());
                prices.push(Price {
                    charge: charge.to_owned(),
                    facts,
                    spelling,
                    value,
                    measure,
                    benefit,
                    revision,
                    line: unit.slot.extent().line,
                });
            }
        }
    }
    Ok(prices)
}

fn title(slot: &Slot, column: usize) -> String {
    let rows = slot.table().into_iter().flat_map(|table| &table.rows[..table.header_rows]);
    rows.filter_map(|row| row.cells.get(column)).map(Passage::unraised).collect::<Vec<_>>().join(" ").trim().to_owned()
}

/// The facts in the cells before a row's first rate. A blank one continues the row above.
fn row_facts(unit: &Unit, source: &PriceSource, mut facts: Facts) -> Result<Facts> {
    let first_rate = unit.tokens.iter().find(|token| token.class == Class::Rate).map_or(0, |token| token.cell());
    for (column, own) in unit.slot.cells()[..first_rate].iter().enumerate() {
        let (title, text) = (title(&unit.slot, column), unit.lead.get(column).copied().unwrap_or(own).unraised());
        let name = match source.columns.get(&title) {
            Some(name) => name.clone(),
            None if Window::read(&text).is_some() => ESTABLISHED.to_owned(),
            None => fact_name(&title),
        };
        if !["", "all", "any", "na"].contains(&squash(&text).as_str()) {
            facts.set(Fact::read(&name, &text)?);
        }
    }
    Ok(facts)
}
