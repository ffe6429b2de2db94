//! Every rate of a sheet, with its name and whether a change across the board should reach it.

use super::{spelling::Spelling, totals};
use crate::{
    comparison::read::{Class, Evidence, Sense, Text, basis},
    model::{
        Matter, Revision,
        amount::Measure,
        answer::Verdict,
        body::Rewording,
        profile::Legend,
        sentences::{pattern, squash},
    },
    offerings::PriceUnit,
};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use std::{collections::HashMap, ops::Range};

#[derive(Debug, Clone)]
pub struct PrintedRate {
    pub slot: usize,
    pub cell: usize,
    range: Range<usize>,
    /// Of the body, counted from 0.
    pub line: usize,
    pub section: String,
    pub subject: String,
    /// Both of those, and a count where the sheet has two of one name.
    pub name: String,
    pub unit: String,
    pub printed: String,
    pub spelling: Option<Spelling>,
    /// In dollars or percent, whatever unit it is printed in.
    pub value: Decimal,
    pub nature: Nature,
    /// For a printed total, the places among the sheet's rates of those that it is the sum of.
    pub parts: Vec<usize>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Nature {
    #[value(skip)]
    Charge,
    /// Credits, discounts and figures below zero
    #[value(name = "credits")]
    Credit,
    /// Percentages
    #[value(name = "percentages")]
    Percentage,
    /// Figures of which nothing shows who pays them
    Undecided,
    /// Figures in worked examples
    #[value(name = "examples")]
    Example,
}

impl Nature {
    pub fn described(self) -> &'static str {
        match self {
            Self::Charge => "a charge",
            Self::Credit => "a credit",
            Self::Percentage => "a percentage",
            Self::Undecided => "not known to be a charge",
            Self::Example => "in a worked example",
        }
    }
}

impl PrintedRate {
    pub fn figure(&self) -> Option<Decimal> {
        self.spelling.as_ref().map(|spelling| spelling.figure)
    }

    pub fn rewording(&self, printed: &str) -> Rewording {
        Rewording { slot: self.slot, cell: self.cell, range: self.range.clone(), text: printed.to_owned() }
    }
}

pub fn of_sheet(revision: &Revision, legend: &Legend) -> Vec<PrintedRate> {
    // It quotes what an earlier filing did, and scaling those prices would tell of something that never happened.
    if revision.matter() == Matter::ListOfChanges {
        return Vec::new();
    }

    let text = Text::read(Some(revision.body()), legend);
    let mut rates = Vec::new();
    for (at, unit) in text.units.iter().enumerate().filter(|(_, unit)| unit.has_rates) {
        let tokens = (0..unit.tokens.len()).filter(|&token| unit.tokens[token].class == Class::Rate);
        rates.extend(tokens.filter_map(|token| read(revision, &text, at, token)));
    }

    let mut seen: HashMap<String, usize> = HashMap::new();
    let has_brackets = rates.iter().any(|rate| rate.printed.starts_with('('));
    for rate in &mut rates {
        let count = seen.entry(squash(&rate.name)).and_modify(|count| *count += 1).or_insert(1);
        rate.name.extend((*count > 1).then(|| format!(" [no. {count}]")));
        rate.spelling.iter_mut().filter(|_| has_brackets).for_each(Spelling::bracket_negatives);
    }
    totals::find(&text.slots, &mut rates);
    rates
}

fn read(revision: &Revision, text: &Text, at: usize, token: usize) -> Option<PrintedRate> {
    let unit = &text.units[at];
    let (own, (value, measure)) = (&unit.tokens[token], basis::scaled_value(text, at, token)?);
    let (section, subject) = (text.section_of(at), text.plain_name(at, token));
    let per = PriceUnit::read(&subject).or(&PriceUnit::read(&section));

    Some(PrintedRate {
        slot: unit.slot_index,
        cell: own.cell(),
        range: own.range(),
        line: unit.slot.extent().line,
        name: [section.as_str(), &subject].into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(": "),
        unit: per.stated(),
        printed: unit.spelling(own).to_owned(),
        spelling: Spelling::read(unit.spelling(own)),
        nature: nature(revision, text, at, token, value, measure)?,
        value,
        section,
        subject,
        parts: Vec::new(),
    })
}

/// None for a figure that staff have said is no rate.
fn nature(
    revision: &Revision,
    text: &Text,
    at: usize,
    token: usize,
    value: Decimal,
    measure: Measure,
) -> Option<Nature> {
    let mut standing = revision.answers.given.iter().filter(|answer| answer.is.is_standing()).peekable();
    let name = standing.peek().map(|_| text.figure_name(at, token));
    let answer = standing.find(|answer| Some(&answer.about) == name.as_ref()).map(|answer| answer.is);

    let (sense, unit) = (Sense::of(text, at, token), &text.units[at]);
    let is_example = pattern!(r"(?i)\bexamples?\b|\billustrat|\d.*=").is_match(&unit.passage(&unit.tokens[token]).text)
        || pattern!(r"(?i)\bexamples?\b").is_match(&text.section_of(at));
    Some(match answer {
        Some(Verdict::NotARate) => return None,
        _ if is_example => Nature::Example,
        _ if measure == Measure::Percent => Nature::Percentage,
        Some(Verdict::Credit) => Nature::Credit,
        _ if value < Decimal::ZERO => Nature::Credit,
        Some(_) => Nature::Charge,
        None if sense.evidence < Evidence::Weak => Nature::Undecided,
        None if sense.is_benefit() => Nature::Credit,
        None => Nature::Charge,
    })
}
