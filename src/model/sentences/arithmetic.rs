//! The sums in worked examples: "($2,400 / 36 months) x 24 months = $1,600".

use crate::model::amount::{Amount, Measure};
use rust_decimal::Decimal;

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Number(Decimal, Measure, &'a str),
    Sign(char),
    Open,
    Close,
    /// Punctuation, or so many words that what came before is no part of the sum.
    Stop,
}

/// A sum whose stated result is not what its figures give.
#[derive(Debug, PartialEq, Eq)]
pub struct WrongSum<'a> {
    pub stated: &'a str,
    pub worked: Decimal,
}

const SIGNS: [(&str, char); 14] = [
    ("+", '+'),
    ("plus ", '+'),
    ("- ", '-'),
    ("– ", '-'),
    ("−", '-'),
    ("minus ", '-'),
    ("x ", '*'),
    ("X ", '*'),
    ("×", '*'),
    ("* ", '*'),
    ("times ", '*'),
    ("@", '*'),
    ("÷", '/'),
    ("divided by ", '/'),
];

fn tokens(mut text: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut words) = (Vec::new(), 0);
    while let Some(first) = {
        text = text.trim_start();
        text.chars().next()
    } {
        let sign = SIGNS.iter().find(|(spelling, _)| text.starts_with(spelling));
        let divides = first == '/' && Amount::at_start(text[1..].trim_start_matches([' ', '('])).is_some();
        let (token, len) = match (sign, Amount::at_start(text)) {
            (Some((spelling, sign)), _) => (Some(Token::Sign(*sign)), spelling.len()),
            (_, Some(amount)) => {
                (Some(Token::Number(amount.value, amount.measure, amount.spelling)), amount.spelling.len())
            }
            _ if divides => (Some(Token::Sign('/')), 1),
            _ if "([".contains(first) => (Some(Token::Open), 1),
            _ if ")]".contains(first) => (Some(Token::Close), 1),
            _ if ",;:.".contains(first) => (Some(Token::Stop), 1),
            _ => {
                words += 1;
                let len = text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len());
                ((words == 7).then_some(Token::Stop), len.max(first.len_utf8()))
            }
        };
        words *= usize::from(token.is_none());
        tokens.extend(token);
        text = &text[len..];
    }
    tokens
}

/// The value of a whole expression. Writers mean either the usual precedence or left to right.
fn value(tokens: &mut &[Token], precedence: bool, depth: usize) -> Option<Decimal> {
    let (mut sum, mut term, mut sign) = (Decimal::ZERO, Decimal::ZERO, '+');
    loop {
        let operand = match *tokens.split_off_first()? {
            // "$10 + 5%" may mean either of two things.
            Token::Number(_, Measure::Percent, _) if "+-".contains(sign) && !term.is_zero() => return None,
            Token::Number(percent, Measure::Percent, _) => percent / Decimal::ONE_HUNDRED,
            Token::Number(number, ..) => number,
            Token::Open if depth < 8 => value(tokens, precedence, depth + 1)?,
            _ => return None,
        };
        if !precedence {
            (sum, term) = (Decimal::ZERO, sum.checked_add(term)?);
        }
        (sum, term) = match sign {
            '*' => (sum, term.checked_mul(operand)?),
            '/' => (sum, term.checked_div(operand)?),
            _ => (sum.checked_add(term)?, if sign == '-' { -operand } else { operand }),
        };
        loop {
            match tokens.split_off_first() {
                Some(Token::Sign(next)) => break sign = *next,
                // It closes a bracket that opened before the last equals sign.
                Some(Token::Close) if depth == 0 => {}
                Some(Token::Close) | None => return sum.checked_add(term),
                Some(_) => return None,
            }
        }
    }
}

fn values(tokens: &[Token]) -> Vec<Decimal> {
    [true, false].into_iter().filter_map(|precedence| value(&mut &tokens[..], precedence, 0)).collect()
}

/// Only sums that can be read in full are judged.
pub fn wrong_sums(text: &str) -> Vec<WrongSum<'_>> {
    let sides: Vec<&str> = text.split('=').collect();
    fn slip<'a>(pair: &[&'a str]) -> Option<WrongSum<'a>> {
        let (left, right) = (tokens(pair[0]), tokens(pair[1]));
        let left = left.rsplit(|token| *token == Token::Stop).next()?;
        let right = right.split(|token| *token == Token::Stop).next()?;
        let Token::Number(stated, measure, spelling) = *right.first()? else { return None };
        let mut readings = values(left);
        let worked = *readings.first().filter(|_| left.iter().any(|token| matches!(token, Token::Sign(_))))?;
        if let [Token::Number(price, ..), Token::Sign('*'), Token::Number(_, Measure::Percent, _)] = left {
            // "$50 at 20% discount" gives either what is saved or what is paid.
            readings
                .extend(price.checked_sub(worked).filter(|_| pair[0].contains("discount") || pair[0].contains(" off")));
        }
        let scale = if measure == Measure::Percent { Decimal::ONE_HUNDRED } else { Decimal::ONE };
        let near = |reading: &Decimal| {
            let apart = reading.checked_mul(scale).and_then(|reading| reading.checked_sub(stated));
            apart.is_none_or(|apart| apart.abs() < Decimal::new(1, stated.scale())) || values(right).contains(reading)
        };
        let shown = worked.checked_mul(scale)?.round_dp(stated.scale().max(2));
        (!readings.iter().any(near)).then_some(WrongSum { stated: spelling, worked: shown })
    }
    sides.windows(2).filter_map(slip).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn right_sums_and_unreadable_ones_pass() {
        for text in [
            "As follows: ($2,400/36 months) x 24 months left = $1,600 x 50% = $800.",
            "b. 45.00 @ 30% discount = $13.50",
            "$50 @ 20% discount = $40",
            "$10.00 / 3 = $3.33",
            "2 + 3 x 4 = 14 and 2 + 3 x 4 = 20",
            "MRC x 12 = $600",
            "$5/month x 12 = $60",
            "1 / 4 = 25%",
            "1 / 0 = 3",
        ] {
            assert_eq!(wrong_sums(text), [], "{text}");
        }
    }

    #[test]
    fn a_wrong_sum_gives_the_right_one() {
        assert_eq!(
            wrong_sums("Thus: $55.00 x 40% = $24.00"),
            [WrongSum { stated: "$24.00", worked: Decimal::new(2200, 2) }]
        );
        assert_eq!(wrong_sums("($900 - $300) / 2 = $300 x 2 = $700")[0].stated, "$700");
    }
}
