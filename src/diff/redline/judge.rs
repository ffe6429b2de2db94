//! Says what kind of change an edit is. In doubt it says `changed`, which asks for more care.

use super::words::{Drawn, Word};
use crate::{
    diff::{
        RateChange, Touches,
        align::{dice, sorted},
        read::{Class, Sense, Token, fold, value},
    },
    model::{
        Kind,
        amount::{Measure, percent_change},
        flow::Op,
    },
};
use rust_decimal::Decimal;
use std::collections::HashSet;

pub struct Verdict {
    pub kind: Kind,
    /// The new unit and cell.
    pub place: (usize, usize),
    pub rate: Option<RateChange>,
    pub touches: Touches,
}

pub fn judge(old: &[Word], new: &[Word], drawn: &Drawn) -> Vec<Verdict> {
    let mut verdicts = Vec::new();
    // The rates that changed, by side and position. What else differs is wording.
    let mut priced: [HashSet<usize>; 2] = Default::default();
    for (from, to) in pair_rates(old, new) {
        if let Some(verdict) = rate_change(&old[from], &new[to]) {
            verdicts.push(verdict);
            priced[0].insert(from);
            priced[1].insert(to);
        }
    }
    let wording = |words: &[Word], side: usize| -> Vec<u64> {
        let key = |(at, word): (usize, &Word)| if priced[side].contains(&at) { 1 } else { word.token().key };
        words.iter().enumerate().map(key).collect()
    };
    if wording(old, 0) == wording(new, 1) {
        return verdicts;
    }
    let kind = if meaning(old, &priced[0]) == meaning(new, &priced[1]) { Kind::Text } else { Kind::Changed };
    let side = |op: Op| usize::from(op == Op::Added);
    let mut edits: Vec<_> = drawn.edits.iter().filter(|(_, op, at)| !priced[side(*op)].contains(at)).collect();
    if edits.is_empty() {
        edits = drawn.edits.iter().collect();
    }
    for unit in edits.chunk_by(|a, b| a.0.0 == b.0.0) {
        let touches = unit.iter().map(|(_, op, at)| [old, new][side(*op)][*at].touches()).max().unwrap_or_default();
        verdicts.push(Verdict { kind, place: unit[unit.len() - 1].0, rate: None, touches });
    }
    verdicts
}

/// The text without what cannot alter its meaning: label, case, hyphens, the spelling of amounts,
/// the last full stop, and "(continued)". Commas can, so they stay.
fn meaning(words: &[Word], priced: &HashSet<usize>) -> String {
    let mut meaning = String::new();
    for (at, word) in words.iter().enumerate().filter(|(_, word)| !word.is_label()) {
        let spelling = word.spelling();
        let between_words = |at: usize| {
            at > 0 && [at - 1, at + 1].iter().all(|&n| words.get(n).is_some_and(|w| w.token().class == Class::Word))
        };
        match word.token().class {
            Class::Rate if priced.contains(&at) => meaning.push('¤'),
            Class::Rate | Class::Figure => match value(spelling) {
                Some((value, measure)) => {
                    meaning +=
                        &format!("<{}{}>", value.normalize(), if measure == Measure::Percent { "%" } else { "" });
                }
                None => meaning += spelling,
            },
            Class::Number => meaning += &format!("<{}>", spelling.replace(',', "")),
            Class::Word => {
                meaning.extend(spelling.chars().flat_map(char::to_lowercase).map(|c| if c == '’' { '\'' } else { c }))
            }
            Class::Sign if "-–—‐".contains(spelling) && between_words(at) => {}
            Class::Sign if "\"'“”‘’".contains(spelling) || spelling.starts_with("...") => {}
            Class::Sign if ",.;:".contains(spelling) && word.is_attached() && meaning.ends_with(spelling) => {}
            Class::Sign => meaning += &spelling.replace(['–', '—', '−'], "-"),
        }
    }
    let meaning = ["(cont'd)", "(cont'd.)", "(continued)", "(cont.)"]
        .iter()
        .fold(meaning, |m, tag| if m.contains(tag) { m.replace(tag, "") } else { m });
    meaning.trim_end_matches(['.', ':']).to_owned()
}

/// Pairs old rates with new: by position if the wording is the same, or else by the words near.
fn pair_rates(old: &[Word], new: &[Word]) -> Vec<(usize, usize)> {
    let rates = |words: &[Word], others: &[Word]| {
        // "None" is a price in a cell and a word in a loose line. If it is still there, it has not changed.
        let remains =
            |rate: &Token| others.iter().any(|word| word.token().class == Class::Word && word.token().key == rate.key);
        let priced = |at: &usize| {
            words[*at].token().class == Class::Rate
                && !(words[*at].spelling().starts_with(char::is_alphabetic) && remains(words[*at].token()))
        };
        (0..words.len()).filter(priced).collect::<Vec<_>>()
    };
    let (from, to) = (rates(old, new), rates(new, old));
    let same_wording = old.iter().map(|word| word.token().shape()).eq(new.iter().map(|word| word.token().shape()));
    if same_wording || from.len() * to.len() > 10_000 {
        return from.into_iter().zip(to).collect();
    }
    let clauses = |words: &[Word], rates: &[usize]| rates.iter().map(|&at| clause(words, at)).collect::<Vec<_>>();
    let (old_clauses, new_clauses) = (clauses(old, &from), clauses(new, &to));
    let mut scored = Vec::new();
    for (i, j) in (0..from.len()).flat_map(|i| (0..to.len()).map(move |j| (i, j))) {
        let (Some(a), Some(b)) = (value(old[from[i]].spelling()), value(new[to[j]].spelling())) else { continue };
        if comparable(a.1, b.1) {
            let near = dice(&old_clauses[i].0, &new_clauses[j].0) + dice(&old_clauses[i].1, &new_clauses[j].1);
            let bonus = if a.0 == b.0 { 0.3 } else { 0.0 } + if i == j { 0.2 } else { 0.0 };
            scored.push((near + bonus, from[i], to[j]));
        }
    }
    scored.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut pairs: Vec<(usize, usize)> = Vec::new();
    for (_, from, to) in scored {
        if pairs.iter().all(|pair| pair.0 != from && pair.1 != to) {
            pairs.push((from, to));
        }
    }
    pairs.sort_by_key(|pair| pair.1);
    pairs
}

/// The words of a rate's own clause, and those of them within three places.
fn clause(words: &[Word], at: usize) -> (Vec<u64>, Vec<u64>) {
    let inside = |other: &usize| {
        let word = &words[*other];
        word.token().class != Class::Rate
            && word.unit == words[at].unit
            && ![",", ";", ".", "and", "or"].contains(&word.spelling())
    };
    let near: Vec<usize> = (0..at).rev().take_while(inside).chain((at + 1..words.len()).take_while(inside)).collect();
    let within = |reach: usize| {
        let near =
            near.iter().filter(|other| other.abs_diff(at) <= reach && words[**other].token().class != Class::Sign);
        sorted(near.map(|&other| fold(words[other].spelling())))
    };
    (within(usize::MAX), within(3))
}

fn comparable(old: Measure, new: Measure) -> bool {
    old == new || old == Measure::Bare || new == Measure::Bare
}

fn rate_change(old: &Word, new: &Word) -> Option<Verdict> {
    let ((was, old_measure), (is, new_measure)) = (value(old.spelling())?, value(new.spelling())?);
    let senses = [old, new].map(|word| Sense::of(word.text, word.unit(), word.at));
    // Only the rate's own words can turn a credit into a charge; a retitled heading cannot.
    let turned = senses[0].stated && senses[1].stated && senses[0].benefit != senses[1].benefit;
    let benefit = senses[0].benefit || senses[1].benefit;
    let billed = |value: Decimal, sense: Sense| {
        // A charge that becomes -$5.00 in a column of credits is still a smaller bill.
        let crosses = was.is_sign_negative() != is.is_sign_negative() && !was.is_zero() && !is.is_zero();
        if (if turned { sense.benefit } else { benefit }) && (turned || !crosses) { -value.abs() } else { value }
    };
    let (before, after) = (billed(was, senses[0]), billed(is, senses[1]));
    if before == after || !comparable(old_measure, new_measure) {
        return None;
    }
    let percent = match benefit && !turned && was.is_sign_negative() == is.is_sign_negative() {
        true => percent_change(was.abs(), is.abs()),
        false => percent_change(before, after),
    };
    let rate = RateChange {
        old: old.spelling().to_owned(),
        new: new.spelling().to_owned(),
        percent,
        section: new.text.section_of(new.unit),
        subject: new.text.subject_of(new.unit, new.at),
        benefit,
        larger: is.abs() > was.abs(),
    };
    let kind = if after > before { Kind::Increase } else { Kind::Reduction };
    Some(Verdict { kind, place: new.place(), rate: Some(rate), touches: Touches::Rate })
}
