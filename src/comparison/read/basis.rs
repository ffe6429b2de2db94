//! What a rate is charged by, and the scale that a bare figure is in.
//!
//! "$30 per quarter" and "$12 a month" can only be compared once both are for the same time.

use super::{Class, Text, Token, Unit, rates};
use crate::model::amount::{Amount, Measure};
use rust_decimal::Decimal;
use std::collections::BTreeMap;

/// A rate's unit is within this many tokens of it.
const REACH: usize = 14;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Dimension {
    /// In twelfths of a day, so that a month is a whole number of them.
    Calendar,
    /// In seconds.
    Duration,
    /// In kWh, kW, cubic feet, therms and gallons.
    Energy,
    Power,
    Volume,
    Heat,
    Liquid,
    /// Lines, calls, meters and whatever else is counted.
    Each(String),
}

/// How much of each dimension one rate buys.
pub type Basis = BTreeMap<Dimension, Decimal>;

fn unit_named(word: &str) -> Option<(Dimension, u32)> {
    use Dimension::*;
    Some(match word.strip_suffix('s').unwrap_or(word) {
        "day" | "daily" => (Calendar, 12),
        "week" | "weekly" => (Calendar, 84),
        "month" | "monthly" | "mo" => (Calendar, 365),
        "bimonthly" => (Calendar, 730),
        "quarter" | "quarterly" => (Calendar, 1095),
        "year" | "yearly" | "annum" | "annual" | "annually" | "yr" => (Calendar, 4380),
        "second" => (Duration, 1),
        "minute" | "min" => (Duration, 60),
        "hour" | "hourly" | "hr" => (Duration, 3600),
        "kwh" | "kilowatthour" => (Energy, 1),
        "mwh" | "megawatthour" => (Energy, 1000),
        "kw" | "kilowatt" => (Power, 1),
        "mw" | "megawatt" => (Power, 1000),
        "cf" | "feet" | "foot" => (Volume, 1),
        "ccf" | "hcf" => (Volume, 100),
        "mcf" => (Volume, 1000),
        "therm" => (Heat, 1),
        "dth" | "dekatherm" | "decatherm" | "mmbtu" => (Heat, 10),
        "gallon" | "gal" => (Liquid, 1),
        "barrel" | "bbl" => (Liquid, 42),
        "kgal" => (Liquid, 1000),
        _ => return None,
    })
}

/// The size of one of the figures' units, and what it measures: a cent is 0.01 of money.
fn scale_named(word: &str) -> Option<(Decimal, Measure)> {
    Some(match word {
        "$" | "dollars" => (Decimal::ONE, Measure::Money),
        "¢" | "cents" => (Decimal::new(1, 2), Measure::Money),
        "mills" => (Decimal::new(1, 3), Measure::Money),
        "%" | "percent" => (Decimal::ONE, Measure::Percent),
        _ => return None,
    })
}

/// The same for all words that name one unit or scale, as "month" and "Monthly" do.
pub fn unit_key(word: &str) -> Option<(Option<Dimension>, Decimal)> {
    let word = word.to_lowercase();
    let unit = unit_named(&word).map(|(dimension, size)| (Some(dimension), size.into()));
    unit.or_else(|| {
        scale_named(&word).map(|(size, measure)| (None, if measure == Measure::Percent { -size } else { size }))
    })
}

/// In small letters, with numbers whole and "kilowatt-hour" as one word.
fn words(text: &str) -> Vec<String> {
    let text =
        text.to_lowercase().replace("watt-hour", "watthour").replace("watt hour", "watthour").replace("cubic ", "");
    let spaced = text.replace('/', " per ").replace('$', " $ ").replace('¢', " ¢ ").replace('%', " % ");
    let words = spaced.split(|c: char| c.is_whitespace() || "()-:".contains(c));
    words.map(|word| word.trim_matches([',', '.', ';', '*']).to_owned()).filter(|word| !word.is_empty()).collect()
}

/// "per 1,000 gallons", "a month", "/kWh" and "monthly".
pub fn in_text(text: &str) -> Basis {
    let (words, mut basis) = (words(text), Basis::new());
    for (at, word) in words.iter().enumerate() {
        let is_adverb = word.ends_with("ly") || word == "annual";
        let found = match word.as_str() {
            "per" | "each" | "every" | "a" | "an" => after_per(&words[at + 1..], word == "per"),
            _ => unit_named(word).filter(|_| is_adverb).map(|(dimension, size)| (dimension, size.into())),
        };
        basis.extend(found);
    }
    basis
}

/// Only after "per" is any noun a unit.
fn after_per(words: &[String], takes_any_noun: bool) -> Option<(Dimension, Decimal)> {
    let count = match words.first()?.as_str() {
        "hundred" => Some(Decimal::ONE_HUNDRED),
        "thousand" => Some(Decimal::ONE_THOUSAND),
        first => Amount::at_start(first).map(|amount| amount.value).filter(|count| !count.is_zero()),
    };
    let nouns = &words[usize::from(count.is_some())..];
    let known = nouns
        .iter()
        .take(if takes_any_noun { 2 } else { 1 })
        .take_while(|noun| *noun != "per")
        .find_map(|noun| unit_named(noun));
    let other = || {
        nouns.first().filter(|_| takes_any_noun).map(|noun| (Dimension::Each(noun.trim_end_matches('s').to_owned()), 1))
    };

    let (dimension, size) = known.or_else(other)?;
    Some((dimension, count.unwrap_or(Decimal::ONE).checked_mul(size.into())?))
}

/// The text before the rate and after it, as far as another rate or the end of its sentence.
pub fn clause<'a>(unit: &Unit<'a>, at: usize) -> [&'a str; 2] {
    let own = &unit.tokens[at];
    let goes_on = |token: &&Token| {
        token.cell() == own.cell() && token.class != Class::Rate && !matches!(unit.spelling(token), "." | ";")
    };
    let first = unit.tokens[..at].iter().rev().take(REACH).take_while(goes_on).last().unwrap_or(own);
    let last = unit.tokens[at + 1..].iter().take(REACH).take_while(goes_on).last().unwrap_or(own);

    let text = &unit.passage(own).text;
    [&text[first.range().start..own.range().start], &text[own.range().end..last.range().end]]
}

/// The title of the rate's column, the cells before it, and the cell after it, if that has no rate.
fn titles<'a>(text: &'a Text, unit: &'a Unit, at: usize) -> Vec<&'a str> {
    let Some(table) = unit.table else { return Vec::new() };
    let cell = unit.tokens[at].cell();
    let has_no_rate =
        |other: &usize| !unit.tokens.iter().any(|token| token.class == Class::Rate && token.cell() == *other);
    let beside = (0..unit.slot.cells().len().min(cell + 2))
        .filter(has_no_rate)
        .map(|other| unit.slot.cells()[other].text.as_str());
    std::iter::once(text.tables[table].titles[cell].as_str()).filter(|_| !unit.slot.is_header()).chain(beside).collect()
}

/// Of the rate that is token `at` of the unit at `unit`. What is nearer to it wins.
pub fn of_rate(text: &Text, unit: usize, at: usize) -> Basis {
    let own = &text.units[unit];
    titles(text, own, at).into_iter().chain(clause(own, at)).flat_map(in_text).collect()
}

/// The value of that rate. A bare figure is in the cents, mills or percent that stand over it.
pub fn scaled_value(text: &Text, unit: usize, at: usize) -> Option<(Decimal, Measure)> {
    let own = &text.units[unit];
    let spelling = own.spelling(&own.tokens[at]);
    let (figure, measure) = rates::value(spelling)?;
    if measure != Measure::Bare || spelling.starts_with(char::is_alphabetic) {
        return Some((figure, measure));
    }

    let named = |text: &str| words(text).iter().find_map(|word| scale_named(word));
    let following = words(clause(own, at)[1]).first().and_then(|word| scale_named(word));
    let above = || {
        text.ancestors(unit)
            .chain(text.lead_in(unit))
            .filter(|above| !above.has_rates)
            .find_map(|above| named(&above.slot.text()))
    };
    let scale = following.or_else(|| titles(text, own, at).into_iter().find_map(named)).or_else(above);
    scale.map_or(Some((figure, measure)), |(size, measure)| Some((figure.checked_mul(size)?, measure)))
}

/// How two rates' units are related.
pub enum Conversion {
    Same,
    /// The old rate times `factor` is for the new unit. Days are no exact part of a month.
    Scaled {
        factor: Decimal,
        is_exact: bool,
    },
    Unrelated,
}

pub fn convert(old: &Basis, new: &Basis) -> Conversion {
    if old == new {
        return Conversion::Same;
    }
    if !old.keys().eq(new.keys()) {
        return Conversion::Unrelated;
    }

    let is_monthly = |size: &Decimal| (*size % Decimal::from(365)).is_zero();
    let is_exact = old.get(&Dimension::Calendar).map(is_monthly) == new.get(&Dimension::Calendar).map(is_monthly);
    let factor = old
        .values()
        .zip(new.values())
        .try_fold(Decimal::ONE, |factor, (old, new)| factor.checked_mul(*new)?.checked_div(*old));
    factor.map_or(Conversion::Unrelated, |factor| Conversion::Scaled { factor, is_exact })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn factor(old: &str, new: &str) -> Option<String> {
        match convert(&in_text(old), &in_text(new)) {
            Conversion::Same => Some("1".to_owned()),
            Conversion::Scaled { factor, .. } => Some(factor.normalize().to_string()),
            Conversion::Unrelated => None,
        }
    }

    #[test]
    fn units_of_one_dimension_convert() {
        assert_eq!(factor("per Ccf", "per 1,000 cubic feet").unwrap(), "10");
        assert_eq!(factor("Monthly, $/kW", "per kilowatt a year").unwrap(), "12");
        assert_eq!(factor("per kilowatt-hour", "¢/kWh").unwrap(), "1");
    }

    #[test]
    fn others_do_not() {
        assert_eq!([factor("per line", "per account"), factor("per therm", "per Ccf")], [None, None]);
    }
}
