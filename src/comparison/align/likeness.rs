//! How alike two units are, by the words they share.

use crate::comparison::read::{Class, Token, Unit, fold, mix};
use std::cmp::Ordering;

// Shares run from 0 for nothing in common to 1 for all. See [`dice`].

/// Two paragraphs, or two rows' names, that share half their words are one of them revised.
const ALIKE: f32 = 0.5;
/// Less will do under the same label, since "(C)" is seldom given to something else.
const ALIKE_UNDER_ONE_LABEL: f32 = 0.35;
/// A row with no rates has only its wording to show that it was renamed, so that must be close.
const RENAMED: f32 = 0.75;
/// A sentence that grew keeps this share of its own words, and is still this share of the whole.
const KEPT_WHEN_EXTENDED: f32 = 0.8;
const ALIKE_WHEN_EXTENDED: f32 = 0.25;
/// Fewer shared words than this are chance: "the", "is".
const MIN_SHARED_WORDS: usize = 3;
/// Each part of a split paragraph, and the parts together, keep this share of it.
const KEPT_WHEN_SPLIT: f32 = 0.7;

// A pairing scores one for each word or rate that it accounts for, and these besides.

const EQUAL_RATE_BONUS: f32 = 0.5;
const SAME_LABEL_BONUS: f32 = 0.75;
/// Even a pair with no word in common must beat leaving both unpaired.
const PAIRING_BONUS: f32 = 0.01;

/// "charge", "charges" and "charged" agree in this many letters.
const STEM_LEN: usize = 5;
/// Shorter words are mostly "the", "per" and "for".
const MIN_TELLING_LEN: usize = 4;
/// Comparing stems takes the square of their number, and what a price is for comes early.
const MAX_STEMS: usize = 60;
/// Any sentence with a price may have these, so they do not show what it is for.
const COMMON_STEMS: [&str; 18] = [
    "charg", "rate", "rates", "fees", "price", "cost", "costs", "will", "shall", "each", "with", "this", "that",
    "custo", "compa", "servi", "plan", "appli",
];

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

/// A paragraph's or row's words and rates as sorted hashes, with their order forgotten.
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

/// What two units have in common.
struct Overlap {
    words: usize,
    equal_rates: usize,
    /// The shared words, as a share of all.
    wording: f32,
    has_same_rates: bool,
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
        let words = shared(&self.words, &other.words);
        let overlap = Overlap {
            words,
            equal_rates: shared(&self.rates, &other.rates),
            wording: ratio(words, self.words.len() + other.words.len()),
            has_same_rates: !self.rates.is_empty() && self.rates == other.rates,
        };

        let is_alike = if self.reserved || other.reserved {
            self.reserved == other.reserved
        } else if self.skeleton == other.skeleton || (self.unit.slot.is_header() && other.unit.slot.is_header()) {
            true
        } else if !self.name.is_empty() && !other.name.is_empty() {
            self.is_same_row(other, &overlap)
        } else {
            self.is_same_paragraph(other, &overlap)
        };

        // A rate that changed is still accounted for.
        let found = words + self.rates.len().min(other.rates.len());
        is_alike.then(|| self.score(other, found, overlap.equal_rates, self.len() + other.len()))
    }

    /// Rows go by their names: "Basic" is "Basic line", and is not "Plus" unless their rates agree.
    fn is_same_row(&self, other: &Self, overlap: &Overlap) -> bool {
        let one_name_holds_other = shared(&self.name, &other.name) == self.name.len().min(other.name.len());
        let is_reworded = self.rates.is_empty() && overlap.words >= MIN_SHARED_WORDS && overlap.wording >= RENAMED;
        dice(&self.name, &other.name) >= ALIKE || one_name_holds_other || overlap.has_same_rates || is_reworded
    }

    fn is_same_paragraph(&self, other: &Self, overlap: &Overlap) -> bool {
        let with_rates = ratio(overlap.words + overlap.equal_rates, self.len() + other.len());
        let shorter = self.words.len().min(other.words.len());
        let is_extended = overlap.words >= MIN_SHARED_WORDS
            && overlap.words as f32 / shorter as f32 >= KEPT_WHEN_EXTENDED
            && overlap.wording >= ALIKE_WHEN_EXTENDED;
        let are_nameless_rows = self.unit.table.is_some() && other.unit.table.is_some();

        overlap.wording.max(with_rates) >= ALIKE
            || (self.same_label(other) && overlap.wording >= ALIKE_UNDER_ONE_LABEL)
            || is_extended
            || (are_nameless_rows && overlap.has_same_rates)
            || self.prices_the_same_thing(other)
    }

    /// `found` of the `total` words and rates are accounted for. A close fit counts up to three times
    /// as much as a loose one, so that a long paragraph does not win by its length alone.
    fn score(&self, other: &Self, found: usize, equal_rates: usize, total: usize) -> f32 {
        let label = if self.same_label(other) { SAME_LABEL_BONUS } else { 0.0 };
        let points = found as f32 + equal_rates as f32 * EQUAL_RATE_BONUS + label + PAIRING_BONUS;
        points * (0.5 + ratio(found, total))
    }

    /// Rewording a sentence must not hide an increase, so one telling word in common is enough.
    fn prices_the_same_thing(&self, other: &Self) -> bool {
        let are_sentences = self.unit.table.is_none() && other.unit.table.is_none();
        if !are_sentences || self.rates.is_empty() || self.rates.len() != other.rates.len() {
            return false;
        }
        let theirs = other.telling_stems();
        self.telling_stems().iter().any(|stem| theirs.contains(stem))
    }

    fn telling_stems(&self) -> Vec<String> {
        let words = self
            .unit
            .words()
            .iter()
            .filter(|token| token.class == Class::Word && token.range().len() >= MIN_TELLING_LEN);
        let stems =
            words.map(|token| self.unit.spelling(token).to_lowercase().chars().take(STEM_LEN).collect::<String>());
        stems.filter(|stem| !COMMON_STEMS.contains(&stem.as_str())).take(MAX_STEMS).collect()
    }

    /// Each number of leading `parts` that this unit could have been split into, with its score.
    pub fn splits(&self, parts: &[Self]) -> Vec<(usize, f32)> {
        let mut splits = Vec::new();
        if parts.len() < 2 || parts[0].len() >= self.len() || self.reserved {
            return splits;
        }

        // Each part uses up some of what is left of this unit.
        let (mut words, mut rates) = (self.words.clone(), self.rates.len());
        let (mut found, mut equal_rates, mut total) = (0, 0, self.len());
        for (count, part) in (1..).zip(parts) {
            // One row is not several rows, though a header may be stacked.
            let rows = self.unit.table.is_some() && part.unit.table.is_some();
            let stacked = self.unit.slot.is_header() && part.unit.slot.is_header();
            let mut left = Vec::with_capacity(words.len());
            let here = walk(&words, &part.words, |word| left.push(word)) + rates.min(part.rates.len());
            if (here as f32 / part.len() as f32) < KEPT_WHEN_SPLIT || (rows && !stacked) {
                break;
            }

            (words, rates) = (left, rates.saturating_sub(part.rates.len()));
            (found, total) = (found + here, total + part.len());
            equal_rates += shared(&self.rates, &part.rates);
            if count > 1 && ratio(found, total) >= KEPT_WHEN_SPLIT {
                splits.push((count, self.score(&parts[0], found, equal_rates.min(self.rates.len()), total)));
            }
        }
        splits
    }
}
