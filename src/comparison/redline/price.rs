//! One rate against another: whether the bill rises or falls, and whether that is sure.

use super::{doubts::Units, judge::Ruling, words::Word};
use crate::{
    comparison::{
        Figure, Question, RateChange, Touches,
        read::{
            Evidence, Sense,
            basis::{self, Conversion},
            value,
        },
    },
    model::{
        Kind,
        amount::{Measure, percent_change},
    },
};
use rust_decimal::Decimal;

/// A month has from 28 to 31 days, so a daily and a monthly rate within this many percent may be equal.
const MONTH_SPREAD: Decimal = Decimal::from_parts(9, 0, 0, false, 0);
/// Converting may leave a repeating decimal. No rate is given to this many places.
const PLACES: u32 = 12;

pub struct Compared {
    /// None if the bill is the same, or the two cannot be compared.
    pub ruling: Option<Ruling>,
    pub units: Units,
}

pub fn comparable(old: Measure, new: Measure) -> bool {
    old == new || old == Measure::Bare || new == Measure::Bare
}

/// The two figures in one scale and for one unit.
struct Values {
    old: Decimal,
    new: Decimal,
    measure: Measure,
    units: Units,
    is_exact: bool,
}

impl Values {
    fn of(old: &Word, new: &Word, in_same_words: bool) -> Option<Self> {
        let printed = [value(old.spelling())?, value(new.spelling())?];
        let is_alike = in_same_words && printed[0].1 == printed[1].1;
        let scaled = |word: &Word| basis::scaled_value(word.text, word.unit, word.at);
        let [(was, old_measure), (is, measure)] = if is_alike { printed } else { [scaled(old)?, scaled(new)?] };
        if !comparable(old_measure, measure) {
            return None;
        }

        // "9.10" that becomes "9.50¢" was in cents all along, or else was never comparable.
        let has_one_scale = old_measure != measure && !was.is_zero() && !is.is_zero();
        let in_cents =
            |word: &Word| has_one_scale && (word.spelling().contains('¢') || word.spelling().contains("cent"));
        let [was, is] = [(was, old), (is, new)]
            .map(|(value, word)| if in_cents(word) { value * Decimal::ONE_HUNDRED } else { value });
        let is_rescaled = (printed[0].0 == printed[1].0) != (was == is);

        let units = if is_rescaled { Units::Converted } else { Units::Same };
        let values = Self { old: was, new: is, measure, units, is_exact: true };
        if in_same_words || was.is_zero() || is.is_zero() {
            return Some(values);
        }

        let [old_basis, new_basis] = [old, new].map(|word| basis::of_rate(word.text, word.unit, word.at));
        Some(match basis::convert(&old_basis, &new_basis) {
            Conversion::Same => values,
            Conversion::Scaled { factor, is_exact } => {
                Self { old: was.checked_mul(factor)?.round_dp(PLACES), units: Units::Converted, is_exact, ..values }
            }
            // A title that now spells out its unit says nothing new of a figure that stays.
            Conversion::Unrelated if was == is && old.unit().table.is_some() && old_basis.is_empty() => values,
            Conversion::Unrelated => Self { units: Units::Unrelated, ..values },
        })
    }
}

/// Whether nothing around two rates differs, so that what is read of one holds for both.
fn in_same_words(old: &Word, new: &Word) -> bool {
    let title =
        |word: &Word<'_>| word.unit().table.map(|table| word.text.tables[table].titles[word.token().cell()].clone());
    old.unit().identity == new.unit().identity && old.at == new.at && title(old) == title(new)
}

/// Who pays, by both versions.
struct Reading {
    old_is_benefit: bool,
    new_is_benefit: bool,
    evidence: Evidence,
}

impl Reading {
    fn of(old: &Word, new: &Word, values: &Values, in_same_words: bool) -> Self {
        let crosses = values.old.is_sign_negative() != values.new.is_sign_negative();
        let is_alike = in_same_words && !crosses && !values.old.is_zero() && !values.new.is_zero();
        let is = Sense::of(new.text, new.unit, new.at);
        let was = if is_alike { is } else { Sense::of(old.text, old.unit, old.at) };
        let agreed = |sense: Sense, evidence| Self {
            old_is_benefit: sense.is_benefit(),
            new_is_benefit: sense.is_benefit(),
            evidence,
        };

        let mut reading = match (was.evidence, is.evidence) {
            // Nothing is nothing, whoever pays it.
            _ if values.old.is_zero() => agreed(is, is.evidence),
            _ if values.new.is_zero() && !is.is_benefit() => agreed(was, was.evidence),
            // A charge that becomes -$5.00 in a column of credits is still a smaller bill.
            _ if was.is_benefit() && is.is_benefit() && crosses && !values.new.is_zero() => {
                Self { old_is_benefit: false, new_is_benefit: false, evidence: Evidence::Mixed }
            }
            _ if was.payer == is.payer => {
                agreed(is, was.evidence.min(is.evidence).max(was.evidence.max(is.evidence).min(Evidence::Weak)))
            }
            // Only the rate's own words can turn a credit into a charge; a retitled heading cannot.
            (Evidence::Stated, Evidence::Stated) => {
                Self { old_is_benefit: was.is_benefit(), new_is_benefit: is.is_benefit(), evidence: Evidence::Stated }
            }
            _ => agreed(if was.is_benefit() { was } else { is }, Evidence::Mixed),
        };

        // Brackets that were not read as a minus sign may be one.
        if [old, new].iter().any(|word| word.is_in_brackets()) {
            reading.evidence = reading.evidence.min(Evidence::Weak);
        }
        reading
    }
}

fn billed(value: Decimal, is_benefit: bool) -> Decimal {
    if is_benefit { -value.abs() } else { value }
}

pub fn compare(old: &Word, new: &Word) -> Compared {
    let in_same_words = in_same_words(old, new);
    let Some(values) = Values::of(old, new, in_same_words) else {
        return Compared { ruling: None, units: Units::Same };
    };
    if in_same_words && values.old == values.new {
        return Compared { ruling: None, units: values.units };
    }

    let reading = Reading::of(old, new, &values, in_same_words);
    let (before, after) = (billed(values.old, reading.old_is_benefit), billed(values.new, reading.new_is_benefit));
    Compared {
        ruling: (before != after).then(|| ruling(old, new, &values, &reading, after > before)),
        units: values.units,
    }
}

fn ruling(old: &Word, new: &Word, values: &Values, reading: &Reading, rises: bool) -> Ruling {
    let benefit = reading.old_is_benefit || reading.new_is_benefit;
    let is_one_credit = reading.old_is_benefit && reading.new_is_benefit;
    let [was, is] = match is_one_credit {
        true => [values.old.abs(), values.new.abs()],
        false => [billed(values.old, reading.old_is_benefit), billed(values.new, reading.new_is_benefit)],
    };
    let rate = RateChange {
        old: old.spelling().to_owned(),
        new: new.spelling().to_owned(),
        percent: percent_change(was, is),
        section: new.text.section_of(new.unit),
        subject: new.text.subject_of(new.unit, new.at),
        name: new.text.plain_name(new.unit, new.at),
        benefit,
        larger: values.new.abs() > values.old.abs(),
    };

    let question = question(values, reading.evidence, rises, rate.percent);
    let figure = (question.is_some() || new.text.keeps_answers).then(|| Figure {
        name: new.text.figure_name(new.unit, new.at),
        old: rate.old.clone(),
        new: rate.new.clone(),
        grows: is > was,
        is_plain: reading.evidence >= Evidence::Implied,
        rate: Some(rate.clone()),
    });

    let kind = match (reading.evidence, rises) {
        (Evidence::None, _) => Kind::Changed,
        (_, true) => Kind::Increase,
        (_, false) => Kind::Reduction,
    };
    Ruling { rate: kind.is_rate().then_some(rate), question, figure, ..Ruling::new(kind, new.place(), Touches::Rate) }
}

/// A reduction needs positive evidence. An increase is the safe reading, and needs only to be a price.
fn question(values: &Values, evidence: Evidence, rises: bool, percent: Option<Decimal>) -> Option<Question> {
    let is_too_close = !values.is_exact && percent.is_some_and(|percent| percent.abs() < MONTH_SPREAD);
    // 6.73 that rises is safely called an increase. One that falls must look more surely like a price.
    let places_of_a_price = if rises { 2 } else { 3 };
    let may_be_a_count =
        values.measure == Measure::Bare && !values.new.is_zero() && values.new.scale() < places_of_a_price;
    match evidence {
        Evidence::None => Some(Question::Number),
        _ if is_too_close || (values.units == Units::Unrelated && !rises) => Some(Question::Unit),
        Evidence::Mixed => Some(Question::Payer),
        Evidence::Weak if may_be_a_count => Some(Question::Number),
        Evidence::Weak if !rises => Some(Question::Payer),
        _ => None,
    }
}
