//! Makes a customer's bill, or a termination or shortfall charge, from the rates that the sheets print.

mod examples;
mod formula;
mod lines;
mod printed;
mod typical;
mod working;

use super::{Listed, Price, facts::Facts, telling_apart};
use crate::{
    error::{Error, Result, Step},
    model::{Date, Reckoning, Revision, Tariff, amount::to_cents, sentences::list},
};
pub use examples::{check_example, check_typical};
use formula::{Expression, Sign};
use lines::Line;
use rust_decimal::Decimal;
pub use typical::{Given, TypicalBill, rates_used, typical_bills};
use working::Values;

/// The sum of the lines above.
const SUBTOTAL: &str = "subtotal";
/// The sum of the lines above whose rates are on the offering's own sheets, and so no riders.
const BASE: &str = "base";

pub const ROUNDING: &str = "Each line is worked exactly, and then rounded to the nearest cent. Half a cent goes up.";

/// An offering's lines, with the figures that they name found on the sheets.
pub struct Biller<'a> {
    lines: Vec<Line<'a>>,
    /// Staff wrote the lines. Otherwise there is one for each charge, by its printed unit.
    is_declared: bool,
}

/// One customer's month, or a whole class's year.
pub struct Usage<'u> {
    pub facts: &'u Facts,
    pub day: Date,
    /// Gives a quantity, or the count for a line, by its name.
    pub quantity: &'u dyn Fn(&str) -> Result<Option<Decimal>>,
    pub purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// To be shown, with each line's working, and rounded as a bill is.
    Statement,
    /// To be added to many others, so that nothing is rounded.
    Revenue,
    /// The quantities are the sums of this many bills.
    Totals(Decimal),
}

pub struct Charged<'b, 'a> {
    pub name: &'b str,
    pub rate: &'b Price<'a>,
    /// What the rate adds for each of its units.
    pub each: Decimal,
    pub working: String,
    pub amount: std::result::Result<Decimal, Unbilled>,
}

/// Why a line has no amount.
#[derive(Clone, PartialEq, Eq)]
pub enum Unbilled {
    /// This quantity was not given.
    Needs(String),
    /// It is paid once, or the sheet does not say how often.
    NotMonthly,
}

pub fn total(charged: &[Charged]) -> Decimal {
    charged
        .iter()
        .filter_map(|line| line.amount.as_ref().ok())
        .fold(Decimal::ZERO, |sum, amount| sum.saturating_add(*amount))
}

impl<'a> Biller<'a> {
    /// `book` has the sheets to take figures from.
    pub fn new(tariff: &Tariff, listed: &Listed<'a>, book: &[&'a Revision], reckoning: Reckoning) -> Result<Self> {
        let written = listed.offering.lines_of(reckoning);
        let lines = match reckoning {
            Reckoning::Bill if written.is_empty() => lines::for_each_charge(listed.prices(tariff)?),
            _ => lines::resolve(tariff, listed, book, reckoning)?,
        };
        Ok(Self { lines, is_declared: !written.is_empty() })
    }

    pub fn figures(&self) -> impl Iterator<Item = &Price<'a>> {
        self.lines.iter().flat_map(|line| line.candidates.iter().flatten())
    }

    /// The quantities that its lines may ask for.
    pub fn quantities(&self) -> Vec<String> {
        let mut names: Vec<String> = self.lines.iter().flat_map(Line::quantities).collect();
        names.retain(|name| name != SUBTOTAL && name != BASE);
        names.sort();
        names.dedup();
        names
    }

    pub fn line_names(&self) -> impl Iterator<Item = &str> {
        self.lines.iter().map(|line| line.name.as_str())
    }

    /// The lines that are not simply paid once a month, so that a count under their name means something.
    pub fn countable_lines(&self) -> impl Iterator<Item = &str> {
        let is_flat = |line: &Line| {
            !line.depends_on_each_bill()
                && line.quantities().is_empty()
                && line.expression_for(&line.candidates[0][0]).is_some()
        };
        self.lines.iter().filter(move |line| !is_flat(line)).map(|line| line.name.as_str())
    }

    /// The facts that its lines and rates turn on.
    pub fn facts(&self) -> impl Iterator<Item = &str> {
        let of_lines = self.lines.iter().flat_map(|line| &line.clauses.only_if.0);
        self.figures().flat_map(|figure| &figure.facts.0).chain(of_lines).map(|fact| fact.name.as_str())
    }

    /// The name of the season that `day` is in.
    pub fn season_of(&self, day: Date) -> Option<&str> {
        self.lines.iter().find(|line| line.season.is_some_and(|season| season.holds(day)))?.clauses.season.as_deref()
    }

    pub fn is_seasonal(&self) -> bool {
        self.lines.iter().any(|line| line.season.is_some())
    }

    /// Whether it makes the same bills as `other`.
    pub fn is_same_as(&self, other: &Self) -> bool {
        self.lines.len() == other.lines.len()
            && self.lines.iter().zip(&other.lines).all(|(own, other)| own.is_same_as(other))
    }

    pub fn bill<'b>(&'b self, usage: &Usage) -> Result<Vec<Charged<'b, 'a>>> {
        let (mut charged, mut base) = (Vec::new(), Decimal::ZERO);
        for line in self.lines.iter().filter(|line| line.applies(usage)) {
            let Some(figures) = self.choose(line, usage.facts)? else { continue };
            let own = charge(line, &figures, usage, [total(&charged), base])?;
            if line.is_own {
                base = base.saturating_add(own.amount.clone().unwrap_or_default());
            }
            charged.push(own);
        }

        match charged.is_empty() && !self.lines.is_empty() {
            true => Err(no_price()),
            false => Ok(charged),
        }
    }

    /// The one figure for each reference that the customer's facts leave. None for a charge that is not theirs.
    fn choose<'b>(&self, line: &'b Line<'a>, facts: &Facts) -> Result<Option<Vec<&'b Price<'a>>>> {
        let mut chosen = Vec::new();
        for candidates in &line.candidates {
            let possible: Vec<&Price> = candidates.iter().filter(|price| price.facts.allow(facts)).collect();
            possible.iter().try_for_each(|price| price.check_understood())?;
            match possible.first() {
                None if self.is_declared => return Err(no_price()),
                None => return Ok(None),
                Some(first) if possible.iter().all(|other| other.value == first.value) => chosen.push(*first),
                Some(_) => return Err(undecided(&telling_apart(&possible, facts))),
            }
        }
        Ok(Some(chosen))
    }
}

fn no_price() -> Error {
    Error::new("No price of the tariff fits it.", "Check the customer's term, lines, option and state.")
}

fn undecided(needs: &[&str]) -> Error {
    match needs {
        [] => Error::new("Two prices of the tariff fit it.", "Correct the sheet, or name the rate more fully."),
        _ => Error::new(
            format!("Its price depends on {}, which it does not give.", list(needs, "and")),
            "Give each of them.",
        )
        .then(Step::Give(&["since", "term", "lines", "option", "jurisdiction", "fact"])),
    }
}

fn charge<'b, 'a>(
    line: &'b Line<'a>,
    figures: &[&'b Price<'a>],
    usage: &Usage,
    [subtotal, base]: [Decimal; 2],
) -> Result<Charged<'b, 'a>> {
    let rate = figures[0];
    let is_credit = line.clauses.is_credit.unwrap_or(rate.benefit);
    let signed = |amount: Decimal| if is_credit { -amount.abs() } else { amount };
    let unbilled = |why| {
        Ok(Charged {
            name: &line.name,
            rate,
            each: signed(rate.value),
            working: rate.spelling.clone(),
            amount: Err(why),
        })
    };

    // A count under the line's own name says outright how often its rate is paid.
    let count = (usage.quantity)(&line.name)?;
    let counted = count.map(|count| Expression::Figure(0).then(Sign::Times, Expression::Number(count)));
    let Some(expression) = counted.map(std::borrow::Cow::Owned).or_else(|| line.expression_for(rate)) else {
        return unbilled(Unbilled::NotMonthly);
    };
    // A class's total use does not tell how much of it fell in a block or a season, or short of a minimum.
    let is_untold = count.is_none_or(|count| line.clauses.is_minimum && !count.is_zero());
    if matches!(usage.purpose, Purpose::Totals(_)) && is_untold && line.depends_on_each_bill() {
        return unbilled(Unbilled::Needs(line.name.clone()));
    }

    let mut quantities = Vec::new();
    for name in expression.quantities() {
        let given = match name {
            SUBTOTAL => Some(subtotal),
            BASE => Some(base),
            _ => (usage.quantity)(name)?,
        };
        let Some(value) = given else { return unbilled(Unbilled::Needs(name.to_owned())) };
        quantities
            .push((name, line.block.filter(|_| quantities.is_empty()).map_or(value, |block| block.part_of(value))));
    }

    let values = Values { figures, quantities: &quantities };
    let bills = match usage.purpose {
        Purpose::Totals(bills) if count.is_none() && quantities.is_empty() => bills,
        _ => Decimal::ONE,
    };
    let amount = values.result(&expression).and_then(|amount| amount.checked_mul(bills)).ok_or_else(|| {
        Error::new(
            format!("\"{}\" divides by nothing, or is too large to work out.", line.name),
            "Check its quantities.",
        )
    })?;
    let amount =
        if line.clauses.is_minimum { amount.saturating_sub(subtotal).max(Decimal::ZERO) } else { signed(amount) };

    let (working, amount) = match usage.purpose {
        Purpose::Statement if line.clauses.is_minimum => {
            (format!("up to {}", values.shown(&expression)), to_cents(amount))
        }
        Purpose::Statement => (values.shown(&expression), to_cents(amount)),
        _ => (String::new(), amount),
    };
    Ok(Charged { name: &line.name, rate, each: signed(rate.value), working, amount: Ok(amount) })
}
