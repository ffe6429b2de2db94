//! A rate's figure apart from the signs around it, so that a new figure is printed as the old one was.

use crate::{
    files::table::Cell,
    model::{amount::Amount, sentences::pattern},
};
use rust_decimal::{Decimal, RoundingStrategy};
use serde::Deserialize;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Rounding {
    /// To the nearest, with a half going away from zero
    #[default]
    Nearest,
    /// To the nearest, with a half going to the even digit
    Even,
    /// Away from zero
    Up,
    /// Toward zero
    Down,
}

impl Rounding {
    pub fn apply(self, figure: Decimal, places: u32) -> Decimal {
        let strategy = match self {
            Self::Nearest => RoundingStrategy::MidpointAwayFromZero,
            Self::Even => RoundingStrategy::MidpointNearestEven,
            Self::Up => RoundingStrategy::AwayFromZero,
            Self::Down => RoundingStrategy::ToZero,
        };
        figure.round_dp_with_strategy(places, strategy)
    }

    pub fn described(self) -> &'static str {
        match self {
            Self::Nearest => {
                "Each rate keeps its printed places, and is rounded to the nearest. A half goes away from zero."
            }
            Self::Even => {
                "Each rate keeps its printed places, and is rounded to the nearest. A half goes to the even digit."
            }
            Self::Up => "Each rate keeps its printed places, and is rounded away from zero.",
            Self::Down => "Each rate keeps its printed places, and is rounded toward zero.",
        }
    }
}

/// "($0.00757)" is the figure -0.00757, with "$" before its digits, and brackets for its sign.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Spelling {
    /// In the unit that is printed, which may be cents.
    pub figure: Decimal,
    before: String,
    after: String,
    negative: Negative,
    has_commas: bool,
    has_leading_zero: bool,
}

/// How a figure below zero is written.
#[derive(Debug, Clone, PartialEq, Eq)]
struct Negative {
    before: String,
    after: String,
}

impl Spelling {
    /// None for an amount in words or with a fraction, which has no places to keep.
    pub fn read(text: &str) -> Option<Self> {
        let parts =
            pattern!(r"(?x) ^ (?<before> [\s$(\-−–]* ) (?<digits> [\d,]* \.? \d+ ) (?<after> [^\d½¼¾⅓⅔⅛⅜⅝⅞]* ) $")
                .captures(text)?;
        let (before, digits, after) = (&parts["before"], &parts["digits"], &parts["after"]);
        let size = Amount::at_start(digits).filter(|amount| amount.spelling == digits)?.value;

        let signs = pattern!(r"[()\-−–]| ?\b(?i:CR)\b");
        let (plain_before, plain_after) = (signs.replace_all(before, ""), signs.replace_all(after, ""));
        let is_negative = plain_before != before || plain_after != after;
        let negative = match is_negative {
            true => Negative { before: before.to_owned(), after: after.to_owned() },
            false => Negative { before: format!("-{before}"), after: after.to_owned() },
        };
        Some(Self {
            figure: if is_negative { -size } else { size },
            before: plain_before.trim_start().to_owned(),
            after: plain_after.trim_end().to_owned(),
            negative,
            has_commas: digits.contains(',') || size < Decimal::ONE_THOUSAND,
            has_leading_zero: !digits.starts_with('.'),
        })
    }

    pub fn places(&self) -> u32 {
        self.figure.scale()
    }

    /// "¢", "%" or "mills", where one follows the digits.
    pub fn unit(&self) -> &str {
        self.after.trim()
    }

    pub fn has_dollar_sign(&self) -> bool {
        self.before.contains('$')
    }

    /// Takes brackets for a figure below zero, as the sheet's other rates do.
    pub fn bracket_negatives(&mut self) {
        if !self.figure.is_sign_negative() {
            self.negative = Negative { before: format!("({}", self.before), after: format!("{})", self.after) };
        }
    }

    /// `figure` in this manner, with at least as many places.
    pub fn write(&self, figure: Decimal) -> String {
        let mut size = figure.abs();
        size.rescale(size.scale().max(self.places()));
        let plain = size.to_string();
        let (whole, fraction) = plain.split_at(plain.find('.').unwrap_or(plain.len()));

        let groups: Vec<_> = whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
        let whole = match whole {
            "0" if !self.has_leading_zero && !fraction.is_empty() => String::new(),
            _ => groups.join(if self.has_commas { "," } else { "" }),
        };
        match figure < Decimal::ZERO {
            true => format!("{}{whole}{fraction}{}", self.negative.before, self.negative.after),
            false => format!("{}{whole}{fraction}{}", self.before, self.after),
        }
    }

    /// A spreadsheet holds 6.5% as 0.065.
    pub fn cell(&self) -> Cell {
        let value = if self.unit() == "%" { self.figure / Decimal::ONE_HUNDRED } else { self.figure };
        Cell::Number { value, format: self.number_format() }
    }

    /// The number format in which a spreadsheet shows it as the sheet does.
    pub fn number_format(&self) -> String {
        let places = "0".repeat(self.places() as usize);
        let digits = format!("#,##0{}{places}", if places.is_empty() { "" } else { "." });
        let positive = match self.unit() {
            "%" => format!("{digits}%"),
            "" => format!("{}{digits}", if self.has_dollar_sign() { "$" } else { "" }),
            unit => format!(
                "{digits}\"{}\"",
                if unit == "¢" { unit.to_owned() } else { format!(" {}", unit.replace('"', "")) }
            ),
        };
        format!("{positive};({positive})")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_new_figure_is_printed_as_the_old_one_was() {
        for (old, figure, new) in [
            ("$ 5.59", "5.7", "$ 5.70"),
            ("$.10", "0.11", "$.11"),
            ("($0.00757)", "-0.008", "($0.00800)"),
            ("($0.00757)", "0.001", "$0.00100"),
            ("$999", "1031", "$1,031"),
            ("4.5¢", "-1", "-1.0¢"),
            ("$4.00 CR", "-5", "$5.00 CR"),
        ] {
            assert_eq!(Spelling::read(old).unwrap().write(figure.parse().unwrap()), new);
        }
    }

    #[test]
    fn words_and_fractions_have_no_figure() {
        assert_eq!(
            ["No charge", "five dollars ($5.00)", "1 1/2%", "1½%"].map(Spelling::read),
            [None, None, None, None]
        );
    }
}
