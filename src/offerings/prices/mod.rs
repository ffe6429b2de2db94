//! Reads an offering's prices from the tables and paragraphs that print them.

mod conditions;
mod table;
mod unit;

use super::facts::Facts;
use crate::{
    comparison::read::{Class, Sense, Text, Unit, basis},
    error::{Error, Result},
    model::{
        PriceSource, Revision,
        amount::Measure,
        body::{Role, section_from},
        excerpt,
        profile::Legend,
        sentences::pattern,
    },
};
use conditions::Conditions;
use rust_decimal::Decimal;
use std::ops::Range;
use table::TableReader;
pub use unit::{Period, PriceUnit};

/// A sentence that says how all the prices are charged is short. A longer one is about something else.
const MAX_UNIT_SENTENCE_WORDS: usize = 20;

#[derive(Debug, Clone)]
pub struct Price<'a> {
    /// What it is for: "Monthly", "Per minute".
    pub charge: String,
    /// Its groups, row and column, or its sentence, by which a bill refers to it.
    pub name: String,
    pub facts: Facts,
    /// The words that seem to limit it, and that were not understood.
    pub unread: Vec<String>,
    pub per: PriceUnit,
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

    /// It cannot be quoted while a condition of it is not understood.
    pub fn check_understood(&self) -> Result<()> {
        let Some(words) = self.unread.first() else { return Ok(()) };
        let message =
            format!("On sheet {}, {} governs a price and was not understood.", self.revision.sheet, excerpt(words));
        let remedy = "Reword it plainly, with one price in a cell, or state the condition under `for:` in the offering's `prices`.";
        Err(Error::new(message, remedy).at(self.revision.place(self.line)))
    }
}

/// A price as its table or sentence gives it.
struct Found {
    unit_index: usize,
    token: usize,
    charge: String,
    name: String,
    conditions: Conditions,
    unit: PriceUnit,
}

/// What the text so far says of the prices that follow. It runs on from one sheet to the next.
#[derive(Default)]
pub struct Preamble {
    standing: Conditions,
    /// The slot at which the section that stated those ends, if that is on the sheet being read.
    standing_until: Option<usize>,
    of_next_table: Conditions,
    unit: PriceUnit,
}

impl Preamble {
    fn take(&mut self, text: &Text, unit: &Unit, last_title: &mut Option<usize>) {
        let Some(paragraph) = unit.slot.paragraph() else { return };
        let words = paragraph.passage.unraised();
        let words = words.strip_prefix(paragraph.split_label().0).unwrap_or(&words).trim();

        if paragraph.is_title() && !paragraph.without_continued().1 {
            if self.standing_until.is_none_or(|end| unit.slot_index >= end) {
                self.standing = Conditions::default();
            }
            (*last_title, self.of_next_table) = (Some(unit.slot_index), Conditions::default());
        }

        let stated = Conditions::stated_in(words);
        if stated.is_empty() {
            self.of_next_table.add(&Conditions::introduced_by(words));
        } else {
            self.standing.add(&stated);
            self.standing_until =
                Some(last_title.map_or(text.slots.len(), |title| section_from(&text.slots, title).end));
        }

        let is_of_prices = |sentence: &&str| {
            sentence.split(' ').count() <= MAX_UNIT_SENTENCE_WORDS
                && pattern!(r"(?i)\b(price|rate|charge|fee)s?\b|^per\b").is_match(sentence)
        };
        let units = words.split(". ").filter(is_of_prices).map(PriceUnit::read);
        if let Some(unit) = units.filter(|unit| *unit != PriceUnit::default()).last() {
            self.unit = unit;
        }
    }
}

fn section_of(revision: &Revision, source: &PriceSource) -> Result<Range<usize>> {
    let find = |opening: &str| {
        revision.body().section(opening).ok_or_else(|| {
            Error::new(
                format!("The sheet has no section \"{opening}\" to take prices from."),
                "Give `at:` a label or heading of this sheet.",
            )
        })
    };
    let section = find(&source.at)?;
    Ok(if source.until.is_empty() { section } else { section.start..find(&source.until)?.start })
}

pub fn read<'a>(revision: &'a Revision, source: &PriceSource, legend: &Legend) -> Result<Vec<Price<'a>>> {
    read_after(revision, source, legend, &mut Preamble::default())
}

pub fn read_after<'a>(
    revision: &'a Revision,
    source: &PriceSource,
    legend: &Legend,
    preamble: &mut Preamble,
) -> Result<Vec<Price<'a>>> {
    let text = Text::read(Some(revision.body()), legend);
    let (section, wanted) = (section_of(revision, source)?, Facts::read(&source.covers)?);
    let (mut prices, mut last_title) = (Vec::new(), None);
    preamble.standing_until = None;

    let mut at = text.units.partition_point(|unit| unit.slot_index < section.start);
    while let Some(unit) = text.units.get(at).filter(|unit| unit.slot_index < section.end) {
        let len = text.units[at..].iter().take_while(|row| row.table.is_some() && row.table == unit.table).count();
        let found = if len > 0 {
            let mut above = preamble.standing.clone();
            above.add(&std::mem::take(&mut preamble.of_next_table));
            TableReader::read(&text, at..at + len, source, above)
        } else if !unit.has_rates {
            preamble.take(&text, unit, &mut last_title);
            Vec::new()
        } else {
            let is_named = unit.slot_index == section.start && !source.at.is_empty();
            if is_named || source.sentences { in_sentences(&text, at, source, preamble) } else { Vec::new() }
        };

        prices.extend(
            found.into_iter().filter_map(|found| found.into_price(&text, revision, source, &wanted, &preamble.unit)),
        );
        at += len.max(1);
    }
    Ok(prices)
}

fn in_sentences(text: &Text, at: usize, source: &PriceSource, preamble: &Preamble) -> Vec<Found> {
    let unit = &text.units[at];
    let words = unit.slot.text();
    let is_aside =
        unit.slot.paragraph().is_some_and(|own| own.role == Role::Footnote) || words.to_lowercase().contains("example");
    if source.sentences && is_aside {
        return Vec::new();
    }

    let mut conditions = preamble.standing.clone();
    conditions.add(&Conditions::stated_in(&words));
    let rates = (0..unit.tokens.len()).filter(|&token| unit.tokens[token].class == Class::Rate);
    let found = rates.map(|token| Found {
        unit_index: at,
        token,
        charge: if source.sentences { text.plain_name(at, token) } else { String::new() },
        name: basis::clause(unit, token).join(" "),
        conditions: conditions.clone(),
        unit: PriceUnit::read(&basis::clause(unit, token).join(" ")),
    });
    found.collect()
}

impl Found {
    /// None if it is for other customers than those `wanted`.
    fn into_price<'a>(
        self,
        text: &Text,
        revision: &'a Revision,
        source: &PriceSource,
        wanted: &Facts,
        unit_above: &PriceUnit,
    ) -> Option<Price<'a>> {
        let Conditions { mut facts, mut unread } = self.conditions;
        if !wanted.allow(&facts) {
            return None;
        }
        wanted.0.iter().for_each(|fact| facts.set(fact.clone()));
        unread.retain(|name, _| wanted.get(name).is_none());

        let own = &text.units[self.unit_index];
        let (value, measure) = basis::scaled_value(text, self.unit_index, self.token)?;
        let per = self.unit.or(&PriceUnit::read(&source.name)).or(unit_above);
        let names = [self.charge, source.name.clone(), per.charge_name().unwrap_or_else(|| "Monthly".to_owned())];
        Some(Price {
            charge: names.into_iter().find(|name| !name.is_empty())?,
            name: self.name,
            facts,
            unread: unread.into_values().collect(),
            per,
            spelling: own.spelling(&own.tokens[self.token]).to_owned(),
            value,
            measure,
            benefit: Sense::of(text, self.unit_index, self.token).is_benefit(),
            revision,
            line: own.slot.extent().line,
        })
    }
}
