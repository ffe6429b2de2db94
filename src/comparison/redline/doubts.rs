//! The net under the comparison. It does not depend on rates having been read well.
//!
//! In "covers the first 3,000 gallons" no rate changes when 3,000 becomes 2,000, and yet bills
//! rise. So any number that comes or goes is asked about, unless it is shown to be harmless.

use super::words::Word;
use crate::{
    comparison::{
        Figure, Question,
        read::{Class, basis, is_benefit_word, numbers, value},
    },
    model::{numerals, sentences::pattern},
};
use rust_decimal::Decimal;
use std::collections::HashSet;

/// What became of the units of the rates that were paired. The later variants outweigh the earlier.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Units {
    Same,
    /// They changed, and the rates were compared after converting.
    Converted,
    Unrelated,
}

/// The words that went from a paragraph or cell, and those that came, apart from changes of rate.
pub struct Edit<'u> {
    pub gone: Vec<Word<'u>>,
    pub come: Vec<Word<'u>>,
    /// Both versions have the same numbers in the same order, however they are spelt.
    pub same_numbers: bool,
    pub units: Units,
}

fn number_value(word: &Word) -> Option<Decimal> {
    match word.token().class {
        Class::Word => numerals::at_start(word.spelling()).map(|numeral| numeral.value),
        _ => value(word.spelling()).map(|(value, _)| value),
    }
}

/// The numbers among `words`, but for those at the places in `priced`.
pub fn numbers<'w>(
    words: &'w [Word],
    priced: &'w HashSet<usize>,
) -> impl Iterator<Item = Result<(Decimal, bool), u64>> + 'w {
    let unpriced =
        words.iter().enumerate().filter(|(at, word)| !priced.contains(at) && !word.is_label() && word.is_number());
    unpriced
        .map(|(_, word)| number_value(word).map(|value| (value, word.spelling().contains('%'))).ok_or(word.token().key))
}

impl<'u> Edit<'u> {
    pub fn words(&self) -> impl Iterator<Item = &Word<'u>> {
        self.gone.iter().chain(&self.come)
    }

    fn may_set_bill(&self, word: &Word) -> bool {
        let is_converted = self.units == Units::Converted && word.follows("per");
        !self.same_numbers && word.is_number() && !is_converted && !numbers::is_harmless(word.text, word.unit, word.at)
    }

    pub fn question(&self) -> Option<Question> {
        let numbers: Vec<&Word> = self.words().filter(|word| self.may_set_bill(word)).collect();
        if numbers.iter().any(|word| word.token().class == Class::Rate) {
            Some(Question::Amount)
        } else if !numbers.is_empty() {
            Some(Question::Number)
        } else if self.units == Units::Unrelated || self.changes_unit_above_rates() {
            Some(Question::Unit)
        } else {
            self.changes_condition().then_some(Question::Condition)
        }
    }

    /// The figure, if one number became another and nothing else that counts has changed.
    pub fn figure(&self) -> Option<Figure> {
        let only = |words: &[Word<'u>]| match words.iter().filter(|word| self.may_set_bill(word)).collect::<Vec<_>>()[..]
        {
            [word] if word.token().class != Class::Rate => Some((*word, number_value(word)?)),
            _ => None,
        };
        let ((old, was), (new, is)) = (only(&self.gone)?, only(&self.come)?);

        (was != is && self.units == Units::Same && !self.changes_condition()).then(|| Figure {
            name: new.text.figure_name(new.unit, new.at),
            old: old.spelling().to_owned(),
            new: new.spelling().to_owned(),
            grows: is > was,
            is_plain: false,
            rate: None,
        })
    }

    /// A column's title goes from cents to dollars, or from "Monthly" to "Weekly".
    fn changes_unit_above_rates(&self) -> bool {
        let named =
            |words: &[Word]| -> Vec<_> { words.iter().filter_map(|word| basis::unit_key(word.spelling())).collect() };
        let gone = named(&self.gone);
        !gone.is_empty() && gone != named(&self.come) && self.gone.iter().any(Word::stands_over_rates)
    }

    /// "The fee is waived" becomes "The fee applies", or a title goes from "Credit" to "Charge".
    fn changes_condition(&self) -> bool {
        let waiver = pattern!(r"(?i)^(?:waive[sd]?|free|exempt\w*)$");
        let limit = pattern!(
            r"(?i)^(?:not|no|except|includ\w+|inclusive|exclu\w+|plus|additional|addition|minimum|maximum|greater|lesser)$"
        );
        let is_beside_rate = |word: &Word| numbers::shares_sentence_with_rate(word.unit(), word.at);
        let has_benefit = |words: &[Word]| {
            words
                .iter()
                .any(|word| is_benefit_word(word.spelling()) && (word.stands_over_rates() || is_beside_rate(word)))
        };

        has_benefit(&self.gone) != has_benefit(&self.come)
            || self
                .gone
                .iter()
                .any(|word| waiver.is_match(word.spelling()) && !word.follows("-") && !word.follows("toll"))
            || self.words().any(|word| {
                (limit.is_match(word.spelling()) || waiver.is_match(word.spelling())) && is_beside_rate(word)
            })
    }
}
