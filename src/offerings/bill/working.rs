//! Works out one line of a bill. A fraction is kept as one until the end, so no step rounds.

use super::formula::{Expression, Sign};
use crate::{model::amount::Measure, offerings::Price};
use rust_decimal::Decimal;

#[derive(Clone, Copy)]
pub struct Fraction {
    above: Decimal,
    below: Decimal,
}

impl Fraction {
    fn whole(value: Decimal) -> Self {
        Self { above: value, below: Decimal::ONE }
    }

    /// None if it is too large, or divides by nothing.
    fn apply(self, sign: Sign, other: Self) -> Option<Self> {
        let (own, theirs) = (self.above.checked_mul(other.below)?, other.above.checked_mul(self.below)?);
        let below = self.below.checked_mul(other.below)?;
        Some(match sign {
            Sign::Plus => Self { above: own.checked_add(theirs)?, below },
            // Nobody is short of a commitment, or over an allowance, by less than nothing.
            Sign::Less => Self { above: own.checked_sub(theirs)?.max(Decimal::ZERO), below },
            Sign::Times => Self { above: self.above.checked_mul(other.above)?, below },
            Sign::Over => Self { above: own, below: Some(theirs).filter(|below| !below.is_zero())? },
        })
    }
}

/// The values of a line's figures and quantities.
pub struct Values<'v> {
    pub figures: &'v [&'v Price<'v>],
    pub quantities: &'v [(&'v str, Decimal)],
}

impl Values<'_> {
    fn quantity(&self, name: &str) -> Option<Decimal> {
        self.quantities.iter().find(|(own, _)| *own == name).map(|(_, value)| *value)
    }

    pub fn result(&self, expression: &Expression) -> Option<Decimal> {
        let exact = self.exact(expression)?;
        exact.above.checked_div(exact.below)
    }

    fn exact(&self, expression: &Expression) -> Option<Fraction> {
        match expression {
            Expression::Number(number) => Some(Fraction::whole(*number)),
            Expression::Quantity(name) => self.quantity(name).map(Fraction::whole),
            Expression::Figure(at) => {
                let figure = self.figures[*at];
                let below = if figure.measure == Measure::Percent { Decimal::ONE_HUNDRED } else { Decimal::ONE };
                Some(Fraction { above: figure.value, below })
            }
            Expression::Worked(left, sign, right) => self.exact(left)?.apply(*sign, self.exact(right)?),
        }
    }

    /// "$10.00 x (80% x 30 committed - 20 lines)"
    pub fn shown(&self, expression: &Expression) -> String {
        match expression {
            Expression::Number(number) => number.to_string(),
            Expression::Figure(at) => self.figures[*at].spelling.clone(),
            Expression::Quantity(name) => self.quantity(name).map_or(name.clone(), |value| format!("{value} {name}")),
            Expression::Worked(left, sign, right) => {
                let is_sum = |side: &Expression| matches!(side, Expression::Worked(_, Sign::Plus | Sign::Less, _));
                let is_product = matches!(sign, Sign::Times | Sign::Over);
                let splits =
                    |side: &Expression| is_sum(side) || (*sign == Sign::Over && matches!(side, Expression::Worked(..)));
                let bracketed = |side: &Expression, needs: bool| {
                    if needs { format!("({})", self.shown(side)) } else { self.shown(side) }
                };
                format!(
                    "{} {} {}",
                    bracketed(left, is_product && is_sum(left)),
                    sign.spelling(),
                    bracketed(right, splits(right))
                )
            }
        }
    }
}
