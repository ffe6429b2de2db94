//! How alike two units are, by the words they share.

use crate::comparison::read::{Class, Token, Unit, fold, mix};
use std::cmp::Ordering;

pub fn sorted(items: impl Iterator<Item = u64>) -> Vec<u64> {
    let mut items: Vec<u64> = items.collect();
    items.sort_unstable();
    items
}

/// Walks two sorted lists, handing over what only the first has, and counts what both have.
fn walk(a: &[u64], b: &[u64], mut only_in_a: impl FnMut(u64)) -> usize {
    let (mut i, mut j, mut shared) = (0, 0, 0);
    while i < a.len() {
        match b.get(j).map_or(Ordering::Less, |other| a[i].cmp(other)) {
            Ordering::Less => {
                only_in_a(a[i]);
                i += 1;
            }
            Ordering::Greater => j += 1,
            Ordering::Equal => (i, j, shared) = (i + 1, j + 1, shared + 1),
        }
    }
    shared
}

fn shared(a: &[u64], b: &[u64]) -> usize {
    walk(a, b, drop)
}

fn ratio(shared: usize, total: usize) -> f32 {
    if total == 0 { 0.0 } else { 2.0 * shared as f32 / total as f32 }
}

/// From 0 for sorted lists with nothing in common to 1 for equal ones.
pub fn dice(a: &[u64], b: &[u64]) -> f32 {
    ratio(shared(a, b), a.len() + b.len())
}

pub struct Bag<'u, 'a> {
    pub unit: &'u Unit<'a>,
    pub words: Vec<u64>,
    rates: Vec<u64>,
    /// A row's words before its first rate, or its first cell.
    name: Vec<u64>,
    /// The wording with every number alike: 13-16 and 13-17 are one band.
    skeleton: u64,
    reserved: bool,
}

impl<'u, 'a> Bag<'u, 'a> {
    pub fn of(unit: &'u Unit<'a>) -> Self {
        // A price of nothing, such as "None", also tells one row from another.
        let is_word = |token: &&Token| {
            token.class != Class::Sign
                && (token.class != Class::Rate || unit.spelling(token).chars().all(char::is_alphabetic))
        };
        let folded = |token: &Token| fold(unit.spelling(token));
        let rates = || unit.words().iter().filter(|token| token.class == Class::Rate);
        let name_end = rates().next().map_or(1, Token::cell);
        let name = unit.words().iter().filter(|token| unit.table.is_some() && token.cell() < name_end);
        let outline = |token: &Token| if matches!(token.class, Class::Word | Class::Sign) { token.key } else { 0 };
        Self {
            unit,
            words: sorted(unit.words().iter().filter(is_word).map(folded).chain(unit.lead_words())),
            rates: sorted(rates().map(|token| token.key)),
            name: sorted(name.filter(is_word).map(folded).chain(unit.lead_words())),
            skeleton: unit.words().iter().map(outline).fold(1, mix),
            reserved: unit.is_reserved(),
        }
    }

    fn len(&self) -> usize {
        self.words.len() + self.rates.len()
    }

    fn same_label(&self, other: &Self) -> bool {
        self.unit.label > 0 && self.unit.label_key() == other.unit.label_key()
    }

    /// How much speaks for `other` being this unit revised, if enough does.
    pub fn likeness(&self, other: &Self) -> Option<f32> {
        let (words, rates) = (shared(&self.words, &other.words), shared(&self.rates, &other.rates));
        let wording = ratio(words, self.words.len() + other.words.len());
        let same_rates = !self.rates.is_empty() && self.rates == other.rates;
        let (a, b) = (self.unit, other.unit);
        let alike = if self.reserved || other.reserved {
            self.reserved == other.reserved
        } else if self.skeleton == other.skeleton || (a.slot.is_header() && b.slot.is_header()) {
            true
        } else if !self.name.is_empty() && !other.name.is_empty() {
            let smaller = self.name.len().min(other.name.len());
            let renamed = same_rates || (self.rates.is_empty() && words >= 3 && wording >= 0.75);
            dice(&self.name, &other.name) >= 0.5 || shared(&self.name, &other.name) == smaller || renamed
        } else {
            let smaller = self.words.len().min(other.words.len());
            wording >= 0.5
                || ratio(words + rates, self.len() + other.len()) >= 0.5
                || (self.same_label(other) && wording >= 0.35)
                || (words >= 3 && words * 5 >= smaller * 4 && wording >= 0.25)
                || (a.table.is_some() && b.table.is_some() && same_rates)
                || self.prices_the_same_thing(other)
        };
        let found = words + self.rates.len().min(other.rates.len());
        alike.then(|| self.score(other, found, rates, self.len() + other.len()))
    }

    fn score(&self, other: &Self, found: usize, equal_rates: usize, total: usize) -> f32 {
        let label = if self.same_label(other) { 0.75 } else { 0.0 };
        (found as f32 + equal_rates as f32 * 0.5 + label + 0.01) * (0.5 + ratio(found, total))
    }

    /// Rewording a sentence must not hide an increase, so one telling word in common is enough.
    fn prices_the_same_thing(&self, other: &Self) -> bool {
        const COMMON: [&str; 18] = [
            "charg", "rate", "rates", "fees", "price", "cost", "costs", "will", "shall", "each", "with", "this",
            "that", "custo", "compa", "servi", "plan", "appli",
        ];
        let stems = |bag: &Self| -> Vec<String> {
            let words = bag.unit.words().iter().filter(|token| token.class == Class::Word && token.range().len() >= 4);
            let stems = words.map(|token| bag.unit.spelling(token).to_lowercase().chars().take(5).collect::<String>());
            stems.filter(|stem| !COMMON.contains(&stem.as_str())).take(60).collect()
        };
        let priced = |bag: &Self| !bag.rates.is_empty() && bag.unit.table.is_none();
        priced(self) && priced(other) && self.rates.len() == other.rates.len() && {
            let theirs = stems(other);
            stems(self).iter().any(|stem| theirs.contains(stem))
        }
    }

    /// Each number of leading `parts` that this unit could have been split into, with its score.
    pub fn splits(&self, parts: &[Self]) -> Vec<(usize, f32)> {
        let mut splits = Vec::new();
        if parts.len() < 2 || parts[0].len() >= self.len() || self.reserved {
            return splits;
        }
        let (mut words, mut rates) = (self.words.clone(), self.rates.len());
        let (mut found, mut equal_rates, mut total) = (0, 0, self.len());
        for (count, part) in (1..).zip(parts) {
            // One row is not several rows, though a header may be stacked.
            let rows = self.unit.table.is_some() && part.unit.table.is_some();
            let stacked = self.unit.slot.is_header() && part.unit.slot.is_header();
            let mut left = Vec::with_capacity(words.len());
            let here = walk(&words, &part.words, |word| left.push(word)) + rates.min(part.rates.len());
            if here * 10 < part.len() * 7 || (rows && !stacked) {
                break;
            }
            (words, rates) = (left, rates.saturating_sub(part.rates.len()));
            (found, total) = (found + here, total + part.len());
            equal_rates += shared(&self.rates, &part.rates);
            if count > 1 && ratio(found, total) >= 0.7 {
                splits.push((count, self.score(&parts[0], found, equal_rates.min(self.rates.len()), total)));
            }
        }
        splits
    }
}
