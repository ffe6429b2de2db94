//! Amounts as tariffs write them, read as exact decimals.

use super::numerals;
use rust_decimal::{Decimal, RoundingStrategy};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    /// In dollars, even when written in cents.
    Money,
    Percent,
    /// No sign of what it counts; only its surroundings can tell.
    Bare,
}

/// A value with the spelling it was typed in.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Amount<'a> {
    pub spelling: &'a str,
    pub value: Decimal,
    pub measure: Measure,
}

const PERCENT: &[&str] = &["%", "percent", "per cent"];
const CENTS: &[&str] = &["¢", "cents", "cent"];
const MILLS: &[&str] = &["mills", "mill"];
const DOLLARS: &[&str] = &["dollars", "dollar"];
const MINUS: [char; 3] = ['-', '−', '–'];

impl<'a> Amount<'a> {
    /// The amount that `text` starts with: `$.10`, `-$1,200.00`, `5¢`, `7.5 percent`, `0.0664`,
    /// `2 mills`, `$4.00 CR`, `twenty dollars ($20.00)`. A number in words needs its unit.
    pub fn at_start(text: &'a str) -> Option<Self> {
        if text.starts_with(char::is_alphabetic) {
            return Self::in_words(text);
        }
        if let Some(amount) = Self::fraction(text) {
            return Some(amount);
        }
        if let Some(inner) = text.strip_prefix("$(") {
            let len = figure_len(inner);
            let value = -exact(&inner[..len]).filter(|_| inner[len..].starts_with(')'))?;
            return Some(Self { spelling: &text[..len + 3], value, measure: Measure::Money });
        }
        let unsigned = text.strip_prefix(MINUS).unwrap_or(text);
        let after_dollar = unsigned.strip_prefix('$').map(|rest| rest.strip_prefix(' ').unwrap_or(rest));
        let signed = after_dollar.unwrap_or(unsigned);
        let digits = after_dollar.and_then(|rest| rest.strip_prefix(MINUS)).unwrap_or(signed);
        let (figure, rest) = digits.split_at(figure_len(digits));
        let mut value = exact(figure)?;
        if unsigned.len() != text.len() || digits.len() != signed.len() {
            value = -value;
        }
        let (mut value, measure, rest) = match after_dollar {
            Some(_) => in_millions(value, rest),
            None => with_unit(value, rest).unwrap_or((value, Measure::Bare, rest)),
        };

        // Ledgers write a credit as "0.0040 CR" or "0.0040-".
        let after_credit = unit(rest, &["CR"]).or((rest == "-" && figure.contains('.')).then_some(""));
        if after_credit.is_some() && (measure != Measure::Bare || figure.contains('.')) {
            value = -value.abs();
            return Some(Self::before(text, after_credit?, value, measure));
        }
        Some(Self::before(text, rest, value, measure))
    }

    /// A column's title may give the unit, and leave "0.6320" in the cell. A bare whole number is a count.
    pub fn may_be_price(&self) -> bool {
        self.measure != Measure::Bare || self.spelling.contains('.')
    }

    /// The amount that is all of `text` up to `rest`.
    fn before(text: &'a str, rest: &str, value: Decimal, measure: Measure) -> Self {
        Self { spelling: &text[..text.len() - rest.len()], value, measure }
    }

    /// Lawyers repeat the words in figures, before the unit or after it. If the two differ, the
    /// figures are left out, to be read as an amount of their own.
    fn in_words(text: &'a str) -> Option<Self> {
        let mut number = numerals::at_start(text)?;
        // "Ten and 50/100 Dollars", as on a check.
        if let Some((hundredths, _)) = text[number.len..]
            .strip_prefix(" and ")
            .and_then(|rest| rest.split_at_checked(6))
            .filter(|(own, _)| own.ends_with("/100"))
        {
            number.value += Decimal::new(hundredths[..hundredths.len() - 4].parse().unwrap_or(0), 2);
            number.len += " and ".len() + hundredths.len();
        }

        let rest = &text[number.len..];
        let repeated = in_brackets(rest)
            .filter(|(figure, _)| [number.value, number.value / Decimal::ONE_HUNDRED].contains(&figure.value));
        let (mut value, measure, mut rest) = with_unit(number.value, repeated.map_or(rest, |(_, rest)| rest))?;

        let cents = rest.strip_prefix(" and ").and_then(|rest| Some((Self::in_words(rest)?, rest)));
        if let Some((cents, from)) =
            cents.filter(|(cents, _)| cents.value < Decimal::ONE && value >= Decimal::ONE && cents.measure == measure)
        {
            // Any figures in brackets are of the whole sum, and so were not taken with the cents.
            (value, rest) = (value + cents.value, &from[cents.spelling.len()..]);
        }
        let repeated = in_brackets(rest).filter(|(figure, _)| figure.value == value);
        Some(Self::before(text, repeated.map_or(rest, |(_, rest)| rest), value, measure))
    }

    /// `1 1/2%`, `1-1/2 percent`, `1½%` or `3/4¢`. With no such unit it may be a date.
    fn fraction(text: &'a str) -> Option<Self> {
        const SIGNS: [(char, u32, u32); 9] = [
            ('½', 1, 2),
            ('¼', 1, 4),
            ('¾', 3, 4),
            ('⅓', 1, 3),
            ('⅔', 2, 3),
            ('⅛', 1, 8),
            ('⅜', 3, 8),
            ('⅝', 5, 8),
            ('⅞', 7, 8),
        ];
        if !text.bytes().take(8).any(|b| b == b'/' || !b.is_ascii()) {
            return None;
        }
        let number = |text: &'a str| {
            let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
            Some((digits.parse::<u32>().ok()?, rest))
        };
        let part = |text: &'a str| {
            let signed = SIGNS.iter().find_map(|&(sign, above, below)| Some((above, below, text.strip_prefix(sign)?)));
            signed.or_else(|| {
                let (above, rest) = number(text)?;
                number(rest.strip_prefix(['/', '⁄'])?).map(|(below, rest)| (above, below, rest))
            })
        };
        let mixed =
            number(text).and_then(|(whole, rest)| Some((whole, part(rest.strip_prefix([' ', '-']).unwrap_or(rest))?)));
        let (whole, (above, below, rest)) =
            mixed.or_else(|| Some((0, part(text)?))).filter(|(_, (above, below, _))| above < below)?;
        let value = (Decimal::from(whole) + Decimal::from(above) / Decimal::from(below)).round_dp(6).normalize();
        let (value, measure, rest) = match unit(rest, PERCENT) {
            Some(rest) => (value, Measure::Percent, rest),
            None => (value / Decimal::ONE_HUNDRED, Measure::Money, unit(rest, CENTS)?),
        };
        Some(Self { spelling: &text[..text.len() - rest.len()], value, measure })
    }
}

/// The amount of " ($20.00)", and what follows its bracket.
fn in_brackets(text: &str) -> Option<(Amount<'_>, &str)> {
    let inner = text.strip_prefix(" (").filter(|inner| !inner.starts_with(char::is_alphabetic))?;
    let amount = Amount::at_start(inner)?;
    Some((amount, inner[amount.spelling.len()..].strip_prefix(')')?))
}

/// `value` in the unit that `text` opens with, and what follows that.
fn with_unit(value: Decimal, text: &str) -> Option<(Decimal, Measure, &str)> {
    let units = [
        (PERCENT, Measure::Percent, 1),
        (CENTS, Measure::Money, 100),
        (MILLS, Measure::Money, 1000),
        (DOLLARS, Measure::Money, 1),
    ];
    units.into_iter().find_map(|(names, measure, parts)| {
        let rest = unit(text, names)?;
        Some((value.checked_div(Decimal::from(parts))?, measure, rest))
    })
}

fn in_millions(value: Decimal, text: &str) -> (Decimal, Measure, &str) {
    let scaled = unit(text, &["million"]).and_then(|rest| Some((value.checked_mul(Decimal::from(1_000_000))?, rest)));
    let (value, rest) = scaled.unwrap_or((value, text));
    (value, Measure::Money, rest)
}

/// The length of the digits that `text` starts with, and of the points and commas among them.
/// A full stop that ends the sentence is left out.
pub fn figure_len(text: &str) -> usize {
    let bytes = text.as_bytes();
    let inside = |at: usize| match bytes[at] {
        b'0'..=b'9' => true,
        b'.' | b',' => (at > 0 || bytes[0] == b'.') && bytes.get(at + 1).is_some_and(u8::is_ascii_digit),
        _ => false,
    };
    (0..bytes.len()).take_while(|&at| inside(at)).count()
}

fn exact(figure: &str) -> Option<Decimal> {
    let (whole, fraction) = figure.split_once('.').unwrap_or((figure, ""));
    if figure.is_empty() || whole.split(',').skip(1).any(|group| group.len() != 3) {
        return None;
    }
    let digits = whole.bytes().filter(|&b| b != b',').chain(fraction.bytes());
    let mut mantissa = 0_i128;
    for digit in digits {
        mantissa = mantissa.checked_mul(10)?.checked_add(char::from(digit).to_digit(10)?.into())?;
    }
    Decimal::try_from_i128_with_scale(mantissa, fraction.len().try_into().ok()?).ok()
}

fn unit<'a>(text: &'a str, names: &[&str]) -> Option<&'a str> {
    let text = text.strip_prefix(' ').unwrap_or(text);
    names.iter().find_map(|name| {
        let (word, rest) = text.split_at_checked(name.len())?;
        let whole_word = !name.ends_with(char::is_alphabetic) || !rest.starts_with(char::is_alphabetic);
        (word.eq_ignore_ascii_case(name) && whole_word).then_some(rest)
    })
}

/// A plain signed decimal as a letter prints a change: +$1,200.00.
pub fn dollars(decimal: &str) -> String {
    let unsigned = decimal.trim_start_matches('-');
    let (whole, cents) = unsigned.split_at(unsigned.find('.').unwrap_or(unsigned.len()));
    let groups: Vec<_> = whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    let nothing = !decimal.contains(|c: char| ('1'..='9').contains(&c));
    let sign = if nothing {
        ""
    } else if decimal.starts_with('-') {
        "-"
    } else {
        "+"
    };
    format!("{sign}${}{cents}", groups.join(","))
}

/// The same for an amount that is no change: $1,200.00, or -$5.00.
pub fn plain_dollars(decimal: &str) -> String {
    dollars(decimal).trim_start_matches('+').to_owned()
}

/// To the nearest cent, with half a cent going away from zero, and always with two places.
pub fn to_cents(amount: Decimal) -> Decimal {
    let mut rounded = amount.round_dp_with_strategy(2, RoundingStrategy::MidpointAwayFromZero);
    rounded.rescale(2);
    if rounded.is_zero() { Decimal::new(0, 2) } else { rounded }
}

/// How far `new` is from `old`, in percent of `old`. There is no percentage of nothing.
pub fn percent_change(old: Decimal, new: Decimal) -> Option<Decimal> {
    let exact = new.checked_sub(old)?.checked_mul(Decimal::ONE_HUNDRED)?.checked_div(old.abs())?;
    // A real change never rounds to 0.0.
    let mut rounded = (1..=6)
        .map(|places| exact.round_dp_with_strategy(places, RoundingStrategy::MidpointAwayFromZero))
        .find(|rounded| !rounded.is_zero())
        .unwrap_or(exact);
    rounded.rescale(rounded.scale().max(1));
    Some(rounded)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_and_values() {
        for (text, spelling, value) in [
            ("$.10 each", "$.10", "0.1"),
            ("$1,200.00.", "$1,200.00", "1200"),
            ("$ 0.0500", "$ 0.0500", "0.05"),
            ("-$5.00", "-$5.00", "-5"),
            ("$-5", "$-5", "-5"),
            ("$(0.002) a unit", "$(0.002)", "-0.002"),
            ("5¢", "5¢", "0.05"),
            ("7.5 cents a call", "7.5 cents", "0.075"),
            ("2 Centrex lines", "2", "2"),
            ("1.5 percent", "1.5 percent", "1.5"),
            ("2.35 mills a kWh", "2.35 mills", "0.00235"),
            ("$4.00 CR", "$4.00 CR", "-4"),
            ("$4.00 credit", "$4.00", "4"),
            ("0.0040-", "0.0040-", "-0.004"),
            ("thirty-five cents a call", "thirty-five cents", "0.35"),
            ("Two dollars and ten cents ($2.10).", "Two dollars and ten cents ($2.10)", "2.1"),
            ("five (5) percent", "five (5) percent", "5"),
            ("ten dollars ($12.00)", "ten dollars", "10"),
        ] {
            let amount = Amount::at_start(text).unwrap();
            assert_eq!((amount.spelling, amount.value), (spelling, value.parse().unwrap()));
        }
    }

    #[test]
    fn damaged_figures_are_no_amount() {
        for text in ["$.79.79", "4.4.1", "$1,20", "$", "9999999999999999999999999999999999999999999"] {
            assert_eq!(Amount::at_start(text), None, "{text}");
        }
    }

    #[test]
    fn percent() {
        let change =
            |old: &str, new: &str| percent_change(old.parse().unwrap(), new.parse().unwrap()).map(|p| p.to_string());
        assert_eq!(change("3.75", "5.00").unwrap(), "33.3");
        assert_eq!(change("20", "18").unwrap(), "-10.0");
        assert_eq!(change("1000.00", "1000.01").unwrap(), "0.001");
        assert_eq!(change("0", "5"), None);
    }
}
