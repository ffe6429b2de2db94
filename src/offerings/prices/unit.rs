//! What a price is charged by, as its sheet prints it: "per line, per month".

use crate::{
    comparison::read::basis::{self, Dimension},
    model::sentences::{pattern, spans},
};
use rust_decimal::Decimal;
use std::fmt;

/// The length of a month in the twelfths of a day that a basis counts.
const MONTH: u32 = 365;
const DAY: u32 = 12;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Period {
    #[default]
    Unstated,
    Once,
    Months(Decimal),
}

/// One price buys `size` of the quantity `name`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Per {
    pub name: String,
    pub size: Decimal,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct PriceUnit {
    pub period: Period,
    pub per: Vec<Per>,
    /// It is for use, so it is paid whenever there is any, whatever its period.
    is_metered: bool,
}

impl PriceUnit {
    pub fn read(words: &str) -> Self {
        // The "a 12-month" of "a 12-month term" is no period.
        let words = spans::term_in(words).map_or(words.to_owned(), |term| term.rest);
        let words = pattern!(r"(?i)\b(per|each) (\w+ )?line\b").replace_all(&words, "per line");
        let mut unit = Self::default();
        // "$/kWh" has a unit, and "Inbound/Outbound" has none.
        let words = pattern!(r"/ ?(\w*)").replace_all(&words, |parts: &regex::Captures| {
            let is_unit = basis::unit_key(&parts[1]).is_some() || parts[1].eq_ignore_ascii_case("line");
            format!("{}{}", if is_unit { " per " } else { " " }, &parts[1])
        });
        basis::in_text(&words).into_iter().for_each(|(dimension, size)| unit.take(dimension, size));

        if pattern!(r"(?i)\b(non-? ?recurring|nrc|one[ -]time|install(ation)?|set-?up|activation)\b").is_match(&words) {
            unit.period = Period::Once;
        } else if unit.period == Period::Unstated && pattern!(r"(?i)\bmrcs?\b").is_match(&words) {
            unit.period = Period::Months(Decimal::ONE);
        }
        unit
    }

    fn take(&mut self, dimension: Dimension, size: Decimal) {
        let (name, one) = match &dimension {
            Dimension::Calendar if (size % Decimal::from(MONTH)).is_zero() => {
                self.period = Period::Months(size / Decimal::from(MONTH));
                return;
            }
            Dimension::Each(noun) if ["account", "customer", "bill", "btn", "meter"].contains(&noun.as_str()) => return,
            Dimension::Each(noun) => (format!("{noun}s"), 1),
            Dimension::Calendar => ("days".to_owned(), DAY),
            Dimension::Duration => ("minutes".to_owned(), 60),
            Dimension::Energy => ("kwh".to_owned(), 1),
            Dimension::Power => ("kw".to_owned(), 1),
            Dimension::Volume => ("ccf".to_owned(), 100),
            Dimension::Heat => ("therms".to_owned(), 1),
            Dimension::Liquid => ("gallons".to_owned(), 1),
        };
        self.is_metered |=
            !matches!(dimension, Dimension::Each(_)) || ["calls", "messages", "uses"].contains(&name.as_str());
        self.per.push(Per { name, size: (size / Decimal::from(one)).normalize() });
    }

    /// Fills in what its own words leave out from what the text `above` says of all the prices.
    pub fn or(mut self, above: &Self) -> Self {
        let disagrees = self.period != Period::Unstated && (above.is_metered || above.period == Period::Once);
        if self.is_metered || disagrees {
            return self;
        }
        if self.period == Period::Unstated {
            self.period = above.period;
        }
        if self.per.is_empty() {
            (self.per, self.is_metered) = (above.per.clone(), above.is_metered);
        }
        self
    }

    /// Whether the sheet says enough to put it on a month's bill.
    pub fn recurs(&self) -> bool {
        matches!(self.period, Period::Months(_)) || (self.is_metered && self.period == Period::Unstated)
    }

    /// A name for a price whose column has none.
    pub fn charge_name(&self) -> Option<String> {
        match (self.period, self.per.first()) {
            (Period::Once, _) => Some("One time".to_owned()),
            (_, Some(per)) if self.is_metered => Some(format!("Per {}", per.singular())),
            (Period::Months(months), _) if months != Decimal::ONE => Some("Recurring".to_owned()),
            _ => None,
        }
    }
}

impl Per {
    fn singular(&self) -> String {
        match self.size == Decimal::ONE {
            true => self.name.trim_end_matches('s').to_owned(),
            false => format!("{} {}", self.size, self.name),
        }
    }
}

impl PriceUnit {
    /// As much as the sheet says, which may be nothing.
    pub fn stated(&self) -> String {
        let mut parts: Vec<String> = self.per.iter().map(|per| format!("per {}", per.singular())).collect();
        parts.extend(match self.period {
            Period::Unstated => None,
            Period::Once => Some("once".to_owned()),
            Period::Months(months) if months == Decimal::ONE => Some("per month".to_owned()),
            Period::Months(months) => Some(format!("per {} months", months.normalize())),
        });
        parts.join(", ")
    }
}

impl fmt::Display for PriceUnit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lacks = (self.period == Period::Unstated && !self.is_metered).then(|| "period not stated".to_owned());
        let parts: Vec<String> = [self.stated()].into_iter().filter(|part| !part.is_empty()).chain(lacks).collect();
        f.write_str(&parts.join(", "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_text_above_fills_in_only_what_fits() {
        let above = PriceUnit::read("Each price is per access line, per month.");
        let under = |title: &str| PriceUnit::read(title).or(&above).to_string();

        assert_eq!(under("1-Year Term"), "per line, per month");
        assert_eq!(under("Annual charge"), "per line, per 12 months");
        assert_eq!(under("Per-Minute Inbound/Outbound"), "per minute");
        assert_eq!(under("¢/kWh"), "per kwh");
        assert_eq!(under("Installation"), "per line, once");
    }
}
