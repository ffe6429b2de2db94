//! Gives a sheet's rates new figures, and keeps each printed total the sum of its parts.

use super::rework::{IN_MARKUP, Rework};
use crate::{
    bulk::{
        rates::{Nature, PrintedRate},
        spelling::Rounding,
    },
    error::{Error, Result},
    model::{
        Revision,
        amount::{Amount, Measure},
        body::reword,
        sentences::{mentions, squash},
    },
};
use rust_decimal::Decimal;
use std::collections::BTreeMap;

/// New figures, in each rate's printed unit, by the rate's place among those of its sheet.
pub type Figures = BTreeMap<usize, Decimal>;

#[derive(Clone, Copy)]
pub enum Shift {
    Percent(Decimal),
    /// In dollars, or for a percentage in points.
    Amount(Decimal),
}

impl Shift {
    /// "3.2" or "-3.2%"
    pub fn percent(typed: &str) -> Result<Self> {
        Self::number(typed, Measure::Percent).map(Self::Percent)
    }

    /// "1.50", "-$1.50" or "2 cents"
    pub fn amount(typed: &str) -> Result<Self> {
        Self::number(typed, Measure::Money).map(Self::Amount)
    }

    fn number(typed: &str, measure: Measure) -> Result<Decimal> {
        let typed = typed.trim().trim_start_matches('+');
        let amount = Amount::at_start(typed)
            .filter(|own| own.spelling == typed && [measure, Measure::Bare].contains(&own.measure));
        amount.map(|own| own.value).ok_or_else(|| {
            Error::new(format!("\"{typed}\" is not a number of that kind."), "Write it like 3.2 or -1.50.")
        })
    }
}

pub struct Adjustment<'a> {
    pub shift: Shift,
    pub rounding: Rounding,
    /// What it reaches besides charges.
    pub includes: &'a [Nature],
}

impl Adjustment<'_> {
    /// The new figure, or words that follow "it is" and say why there is none.
    pub fn of(&self, rate: &PrintedRate) -> std::result::Result<Decimal, &'static str> {
        if rate.nature != Nature::Charge && !self.includes.contains(&rate.nature) {
            return Err(rate.nature.described());
        }
        let spelling = rate.spelling.as_ref().ok_or("in words or has a fraction")?;

        // A credit grows by its size, whichever sign it is printed with.
        let size = spelling.figure.abs();
        let step = match self.shift {
            Shift::Percent(percent) => size.checked_mul(percent).map(|product| product / Decimal::ONE_HUNDRED),
            Shift::Amount(_) if size.is_zero() => return Err("nothing now"),
            Shift::Amount(dollars) => dollars.checked_mul(printed_per_dollar(rate)),
        };
        let exact = step.and_then(|step| size.checked_add(step)).ok_or("too large to change")?;
        match self.rounding.apply(exact, spelling.places()) {
            _ if exact < Decimal::ZERO => Err("less than the reduction"),
            same if same == size && !size.is_zero() => Err("too small for the change to show in its printed places"),
            new => Ok(if spelling.figure < Decimal::ZERO { -new } else { new }),
        }
    }
}

/// 100 for a rate that is printed in cents.
pub fn printed_per_dollar(rate: &PrintedRate) -> Decimal {
    rate.figure()
        .and_then(|figure| figure.checked_div(rate.value))
        .map_or(Decimal::ONE, |ratio| ratio.abs().normalize())
}

/// Whether each phrase of `words`, between its commas, is in the rate's name.
pub fn is_named(rate: &PrintedRate, title: &str, words: &str) -> bool {
    let name = format!("{title}: {}", rate.name);
    words.split(',').all(|phrase| squash(phrase).is_empty() || mentions(&name, phrase))
}

/// The value in dollars that the rate at `at` ends with. A total that has no new figure of its own follows its parts.
fn new_value(rates: &[PrintedRate], figures: &Figures, at: usize, depth: usize) -> Decimal {
    // Totals of subtotals go only a few deep, and this ends any ring.
    const MAX_DEPTH: usize = 6;
    let rate = &rates[at];
    match figures.get(&at) {
        Some(figure) => figure.checked_div(printed_per_dollar(rate)).unwrap_or(*figure),
        None if rate.parts.is_empty() || depth > MAX_DEPTH => rate.value,
        None => rate
            .parts
            .iter()
            .fold(Decimal::ZERO, |sum, part| sum.saturating_add(new_value(rates, figures, *part, depth + 1))),
    }
}

/// The body of `revision` with the new figures, and the list of what changed.
pub fn repriced(revision: &Revision, rates: &[PrintedRate], figures: &Figures) -> Result<(String, Rework)> {
    let (mut rework, mut rewordings, mut changed) = (Rework::default(), Vec::new(), Vec::new());
    for (at, rate) in rates.iter().enumerate().filter(|(at, rate)| figures.contains_key(at) || !rate.parts.is_empty()) {
        let Some(spelling) = &rate.spelling else { continue };
        let summed = || new_value(rates, figures, at, 0).saturating_mul(printed_per_dollar(rate)).normalize();
        let figure = figures.get(&at).copied().unwrap_or_else(summed);
        if figure != spelling.figure {
            let printed = spelling.write(figure);
            rework.change(&revision.sheet, &rate.name, &rate.printed, &printed);
            rewordings.push(rate.rewording(&printed));
            changed.push(rate);
        }
    }

    let (body, failed) = reword(&revision.text, &rewordings);
    match failed.first().map(|at| changed[*at]) {
        Some(rate) => Err(Error::new(
            format!("On sheet {}, {} is {IN_MARKUP}.", revision.sheet, rate.printed),
            "Nothing was changed. Retype that amount without markup inside it.",
        )
        .at(revision.place(rate.line))),
        None => Ok((body, rework)),
    }
}
