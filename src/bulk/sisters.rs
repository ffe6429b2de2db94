//! Finds what in a sister tariff matches a paragraph, a row or a rate of ours. Sheet numbers, labels
//! and amounts differ from state to state, so only words count.

use super::rates::{self, PrintedRate};
use crate::{
    comparison::read::{Class, Text, Token, Unit, folded_words},
    model::{
        Revision,
        body::Rewording,
        profile::Legend,
        sentences::{pattern, squash},
    },
};
use similar::{Algorithm, DiffOp, DiffTag, capture_diff_slices};
use std::collections::HashSet;

/// Two paragraphs are one provision if they share this much of their words.
const MIN_LIKENESS: f32 = 0.7;
/// The best match must be this much better than the next, or it could be either.
const MIN_LEAD: f32 = 0.1;
/// With fewer words than this, as in "Monthly rate", only its heading tells what a paragraph is about.
const MIN_TELLING_WORDS: usize = 12;

/// A sheet with its words and rates read.
pub struct ReadSheet<'a> {
    pub revision: &'a Revision,
    pub text: Text<'a>,
    pub rates: Vec<PrintedRate>,
}

impl<'a> ReadSheet<'a> {
    pub fn of(revision: &'a Revision, legend: &Legend) -> Self {
        Self { revision, text: Text::read(Some(revision.body()), legend), rates: rates::of_sheet(revision, legend) }
    }

    fn heading(&self, unit: usize) -> String {
        without_labels(&self.text.section_of(unit))
    }
}

/// Why nothing is changed in a sister, in words that follow "it is".
pub type Unmatched = &'static str;

const NOT_FOUND: Unmatched = "not found";
const FOUND_TWICE: Unmatched = "found in more than one place";

/// "4.1 Saver, (A) Rates" as "saverrates".
fn without_labels(headings: &str) -> String {
    squash(&pattern!(r"(^|, )(\d+(\.\d+)+\.?|\(\w{1,4}\)|\w{1,2}\.)\s").replace_all(headings, " "))
}

fn only<T>(mut found: Vec<T>) -> Result<T, Unmatched> {
    match found.len() {
        0 => Err(NOT_FOUND),
        1 => Ok(found.remove(0)),
        _ => Err(FOUND_TWICE),
    }
}

/// The sister's rate of the same name. Failing that, its only one of that unit under the same
/// heading, if ours is our only one too.
pub fn matching_rate<'s, 'a>(
    ours: &PrintedRate,
    among: &[PrintedRate],
    sister: &'s [ReadSheet<'a>],
) -> Result<(&'s ReadSheet<'a>, &'s PrintedRate), Unmatched> {
    let heading = without_labels(&ours.section);
    let all = sister.iter().flat_map(|sheet| sheet.rates.iter().map(move |rate| (sheet, rate)));
    let under: Vec<_> = all.filter(|(_, rate)| without_labels(&rate.section) == heading).collect();
    let named: Vec<_> =
        under.iter().copied().filter(|(_, rate)| squash(&rate.subject) == squash(&ours.subject)).collect();

    // A row that is named otherwise is another row, but a sentence may only be worded otherwise.
    let is_alike = |rate: &PrintedRate| rate.unit == ours.unit && rate.nature == ours.nature && rate.cell == 0;
    let is_lone = !heading.is_empty()
        && ours.cell == 0
        && among.iter().filter(|rate| rate.section == ours.section && is_alike(rate)).count() == 1;
    let shares_a_word = |rate: &PrintedRate| {
        folded_words(subject_name(rate)).any(|word| folded_words(subject_name(ours)).any(|own| own == word))
    };
    match named.is_empty() && is_lone {
        true => only(under.into_iter().filter(|(_, rate)| is_alike(rate) && shares_a_word(rate)).collect()),
        false => only(named),
    }
}

/// A subject without the unit in brackets after it.
fn subject_name(rate: &PrintedRate) -> &str {
    rate.subject.split(" (").next().unwrap_or_default()
}

fn likeness(a: &Unit, b: &Unit) -> f32 {
    let words = |unit: &Unit| {
        unit.words().iter().filter(|token| token.class != Class::Sign).map(Token::shape).collect::<HashSet<u64>>()
    };
    let (a, b) = (words(a), words(b));
    2.0 * a.intersection(&b).count() as f32 / (a.len() + b.len()).max(1) as f32
}

/// The sister's sheet and unit that say what our `unit` does.
pub fn matching_unit<'s, 'a>(
    ours: &ReadSheet,
    unit: usize,
    sister: &'s [ReadSheet<'a>],
) -> Result<(&'s ReadSheet<'a>, usize), Unmatched> {
    let (own, heading) = (&ours.text.units[unit], ours.heading(unit));
    let mut scored = Vec::new();
    for sheet in sister {
        for (at, other) in
            sheet.text.units.iter().enumerate().filter(|(_, other)| other.table.is_some() == own.table.is_some())
        {
            let score = likeness(own, other);
            let is_under = score >= MIN_LIKENESS && sheet.heading(at) == heading;
            let is_telling = own.words().len() >= MIN_TELLING_WORDS && !own.has_rates;
            if is_under || (score >= MIN_LIKENESS && is_telling) {
                scored.push((score + if is_under { 2.0 * MIN_LEAD } else { 0.0 }, sheet, at));
            }
        }
    }

    let best = scored.iter().map(|(score, ..)| *score).fold(0.0, f32::max);
    only(scored.into_iter().filter(|(score, ..)| best - score < MIN_LEAD).map(|(_, sheet, at)| (sheet, at)).collect())
}

fn shapes(unit: &Unit) -> Vec<u64> {
    unit.words().iter().map(|token| token.shape().wrapping_add(token.cell() as u64)).collect()
}

/// Whether more than its amounts and its label differ.
pub fn is_reworded(old: &Unit, new: &Unit) -> bool {
    shapes(old) != shapes(new)
}

/// Our change from `old` to `new`, made in `theirs`. Every word that it touches must be the same there.
pub fn carried_wording(old: &Unit, new: &Unit, theirs: &Unit) -> Result<Vec<Rewording>, Unmatched> {
    const WORDED_OTHERWISE: Unmatched = "worded otherwise just where it changes";
    let shared = capture_diff_slices(Algorithm::Myers, &shapes(old), &shapes(theirs));
    let in_theirs = |at: usize| {
        let run = shared.iter().find(|run| run.tag() == DiffTag::Equal && run.old_range().contains(&at))?;
        Some(run.new_range().start + at - run.old_range().start)
    };

    let hunks = capture_diff_slices(Algorithm::Myers, &shapes(old), &shapes(new));
    let carry = |hunk: &DiffOp| {
        let (gone, added) = (hunk.old_range(), &new.words()[hunk.new_range()]);
        if old.words()[gone.clone()].iter().chain(added).any(|token| token.class == Class::Rate) {
            return Err("a change that adds or removes an amount");
        }
        // Words that are only added go after the word before them.
        let anchor =
            if gone.is_empty() { gone.start.checked_sub(1).ok_or(WORDED_OTHERWISE)?..gone.start } else { gone.clone() };
        let found: Vec<usize> = anchor.clone().map(in_theirs).collect::<Option<_>>().ok_or(WORDED_OTHERWISE)?;
        let (first, last) = (&theirs.words()[found[0]], &theirs.words()[found[found.len() - 1]]);
        let is_one_cell = first.cell() == last.cell() && added.iter().all(|token| token.cell() == first.cell());
        if found[found.len() - 1] - found[0] + 1 != anchor.len() || !is_one_cell {
            return Err(WORDED_OTHERWISE);
        }

        let start = match gone.is_empty() {
            true => new.words()[hunk.new_range().start - 1].range().end,
            false => added.first().map_or(0, |token| token.range().start),
        };
        let text =
            added.last().map_or("", |token| new.passage(token).text.get(start..token.range().end).unwrap_or_default());
        let range =
            if gone.is_empty() { last.range().end..last.range().end } else { first.range().start..last.range().end };
        Ok(Rewording { slot: theirs.slot_index, cell: first.cell(), range, text: text.replace('\n', " ") })
    };
    hunks.iter().filter(|hunk| hunk.tag() != DiffTag::Equal).map(carry).collect()
}
