//! Accounts for the rates that went or came with no partner.
//!
//! They are paired by name, as when a table is split or turned on its side; then by place, as when a
//! row is renamed. If some still went while others came, staff are asked.

use super::{Drawing, judge::Ruling, price, words::Word};
use crate::{
    comparison::{
        Diff, Question,
        align::sorted,
        read::{Sense, Text, fold, value},
    },
    model::{Kind, excerpt},
};
use std::collections::{BTreeMap, HashSet};

/// A shorter word, such as "per" or "the", tells no rate from another.
const MIN_TELLING_LEN: usize = 4;

/// A rate of a paragraph, row or cell that went or came.
#[derive(Clone, Copy)]
pub struct Loose {
    pub unit: usize,
    pub at: usize,
    /// The change that it went or came in.
    pub change: usize,
    /// The first new unit of the stretch that it is in. None if it is a cell of a row that stays.
    pub stretch: Option<usize>,
}

/// What one sheet leaves for the others of its filing to account for.
#[derive(Debug, Clone, Default)]
pub struct Unaccounted {
    /// Each with the words of its name.
    gone: Vec<(String, Vec<u64>)>,
    come: Vec<(usize, Vec<u64>)>,
}

impl Loose {
    fn word<'u>(&self, text: &'u Text<'u>) -> Word<'u> {
        Word::at(text, self.unit, self.at)
    }

    /// The words of its name, in any order.
    fn name(&self, text: &Text, min_len: usize) -> Vec<u64> {
        let subject = text.subject_of(self.unit, self.at).replace(self.word(text).spelling(), "");
        let mut words =
            sorted(subject.split(|c: char| !c.is_alphanumeric()).filter(|word| word.len() >= min_len).map(fold));
        words.dedup();
        words
    }

    fn is_nothing(&self, text: &Text) -> bool {
        value(self.word(text).spelling()).is_some_and(|(value, _)| value.is_zero())
    }
}

/// The pairs whose key is as frequent among `gone` as among `come`, which are taken out of both.
fn take_pairs<K: Ord>(
    gone: &mut Vec<Loose>,
    come: &mut Vec<Loose>,
    key: impl Fn(&Loose, bool) -> Option<K>,
) -> Vec<(Loose, Loose)> {
    if gone.is_empty() || come.is_empty() {
        return Vec::new();
    }
    let mut groups: BTreeMap<Option<K>, [Vec<Loose>; 2]> = BTreeMap::new();
    gone.drain(..).for_each(|rate| groups.entry(key(&rate, false)).or_default()[0].push(rate));
    come.drain(..).for_each(|rate| groups.entry(key(&rate, true)).or_default()[1].push(rate));

    let mut pairs = Vec::new();
    for (key, [old, new]) in groups {
        if key.is_some() && old.len() == new.len() {
            pairs.extend(old.into_iter().zip(new));
        } else {
            gone.extend(old);
            come.extend(new);
        }
    }
    [gone, come].into_iter().for_each(|rates| rates.sort_by_key(|rate| (rate.unit, rate.at)));
    pairs.sort_by_key(|(_, new)| (new.unit, new.at));
    pairs
}

impl Drawing<'_, '_> {
    pub(super) fn account_for_leftovers(&mut self) {
        let (old, new) = (&self.sheet().old, &self.sheet().new);
        let [mut gone, mut come] = std::mem::take(&mut self.loose);
        let text = |is_new: bool| if is_new { new } else { old };

        // The same row under another heading is another rate, unless its whole table was rebuilt.
        let in_table = |rate: &Loose, is_new: bool| text(is_new).units[rate.unit].table.is_some();
        let by_name = |rate: &Loose, is_new: bool| {
            Some(rate.name(text(is_new), 1)).filter(|name| in_table(rate, is_new) && !name.is_empty())
        };
        for (was, is) in take_pairs(&mut gone, &mut come, by_name) {
            let is_same_section = old.section_of(was.unit) == new.section_of(is.unit) || was.stretch.is_none();
            let question = (!is_same_section).then(|| self.replaces(&was));
            self.add_rate_change(&was, &is, question);
        }

        let by_place = |rate: &Loose, is_new: bool| Some((rate.stretch?, in_table(rate, is_new)));
        for (was, is) in take_pairs(&mut gone, &mut come, by_place) {
            self.add_rate_change(&was, &is, Some(self.replaces(&was)));
        }
        self.ask_about(&gone, &come);
    }

    fn replaces(&self, gone: &Loose) -> Question {
        Question::Replaces(excerpt(&self.sheet().old.units[gone.unit].slot.text()))
    }

    /// With a `question`, the pairing is a guess, and the row may be new matter after all.
    fn add_rate_change(&mut self, was: &Loose, is: &Loose, question: Option<Question>) {
        let (old, new) = (&self.sheet().old, &self.sheet().new);
        let compared = price::compare(&was.word(old), &is.word(new));
        let Some(ruling) = compared.ruling else {
            let is_equal = value(was.word(old).spelling()) == value(is.word(new).spelling());
            if compared.units == super::doubts::Units::Unrelated || !is_equal {
                self.diff.changes[is.change].question = Some(self.replaces(was));
            }
            return;
        };

        let is_guess = question.is_some();
        let ruling = Ruling { question: question.or(ruling.question), ..ruling };
        let added = self.add_ruling(ruling, &old.units[was.unit..=was.unit]);
        if is_guess && self.diff.changes[is.change].kind == Kind::New {
            self.diff.changes.swap_remove(is.change);
        } else if let Some(line) = self.diff.redline.lines_mut().find(|line| line.changes.contains(&is.change)) {
            line.changes.push(added);
        }
    }

    fn ask_about(&mut self, gone: &[Loose], come: &[Loose]) {
        let (old, new) = (&self.sheet().old, &self.sheet().new);
        for rate in come.iter().filter(|rate| !rate.is_nothing(new)) {
            let nearest = gone.iter().find(|other| other.stretch == rate.stretch).or(gone.first());
            match nearest.map(|gone| self.replaces(gone)).or(rate.stretch.is_none().then_some(Question::Amount)) {
                Some(question) => self.diff.changes[rate.change].question = Some(question),
                None => self.diff.unaccounted.come.push((rate.change, rate.name(new, MIN_TELLING_LEN))),
            }
        }

        let has_charges_left = new.units.iter().any(|unit| unit.has_rates);
        for rate in gone {
            let is_negative = value(rate.word(old).spelling()).is_some_and(|(value, _)| value.is_sign_negative());
            if has_charges_left
                && come.is_empty()
                && !rate.is_nothing(old)
                && (is_negative || Sense::of(old, rate.unit, rate.at).is_benefit())
            {
                self.diff.changes[rate.change].question = Some(Question::CreditGone);
            }
            self.diff
                .unaccounted
                .gone
                .push((excerpt(&old.units[rate.unit].slot.text()), rate.name(old, MIN_TELLING_LEN)));
        }
    }
}

/// A rate may go from one sheet and come, reworded, on another. Half of its name must have gone.
pub fn ask_across_sheets(diffs: &mut [Diff]) {
    let gone: Vec<(String, Vec<u64>)> =
        diffs.iter_mut().flat_map(|diff| std::mem::take(&mut diff.unaccounted.gone)).collect();
    let all_words: HashSet<u64> = gone.iter().flat_map(|(_, words)| words).copied().collect();
    let first_with: BTreeMap<u64, &String> =
        gone.iter().rev().flat_map(|(text, words)| words.iter().map(move |word| (*word, text))).collect();

    for diff in diffs {
        for (change, words) in std::mem::take(&mut diff.unaccounted.come) {
            let shared: Vec<&u64> = words.iter().filter(|word| all_words.contains(word)).collect();
            if let Some(word) = shared.first().filter(|_| 2 * shared.len() >= words.len()) {
                diff.changes[change].question = Some(Question::Replaces(first_with[*word].clone()));
            }
        }
    }
}
