//! Says what kind of change an edit is. In doubt it says `changed`, which asks for more care.

use super::{
    doubts,
    price::{self, Compared},
    words::{Drawn, Word},
};
use crate::{
    comparison::{
        Figure, Question, RateChange, Touches,
        align::{dice, sorted},
        read::{Class, Token, fold, value},
    },
    model::{Kind, amount::Measure, flow::Op},
};
use std::collections::HashSet;

/// Weighing every old rate against every new one stays quick up to this many pairs.
const MAX_RATE_PAIRS: usize = 10_000;
/// Shared words score up to 2. These only break near ties: first by value, and then by position.
const SAME_VALUE_BONUS: f32 = 0.3;
const SAME_PLACE_BONUS: f32 = 0.2;
/// Words this near a rate count twice.
const CLOSE_WORDS: usize = 3;

/// What one edit was found to be.
pub struct Ruling {
    pub kind: Kind,
    /// The new unit and cell.
    pub place: (usize, usize),
    pub rate: Option<RateChange>,
    pub touches: Touches,
    pub question: Option<Question>,
    pub figure: Option<Figure>,
    /// For matter that came or went whole, its rates, by unit and token.
    pub loose: Vec<(usize, usize)>,
}

impl Ruling {
    pub fn new(kind: Kind, place: (usize, usize), touches: Touches) -> Self {
        Self { kind, place, rate: None, touches, question: None, figure: None, loose: Vec::new() }
    }

    /// For `words` that all came, or all went.
    pub fn of_whole(kind: Kind, place: (usize, usize), words: &[Word]) -> Self {
        let rates = words.iter().filter(|word| word.token().class == Class::Rate);
        let touches = words.iter().map(Word::touches).max().unwrap_or_default();
        Self { loose: rates.map(|word| (word.unit, word.at)).collect(), ..Self::new(kind, place, touches) }
    }
}

pub fn judge(old: &[Word], new: &[Word], drawn: &Drawn) -> Vec<Ruling> {
    let mut rulings = Vec::new();
    let mut units = doubts::Units::Same;
    // The rates that changed, by side and position. What else differs is wording.
    let mut priced: [HashSet<usize>; 2] = Default::default();
    for (from, to) in pair_rates(old, new) {
        let Compared { ruling, units: own } = price::compare(&old[from], &new[to]);
        units = units.max(own);
        if ruling.is_some() || own == doubts::Units::Converted {
            priced[0].insert(from);
            priced[1].insert(to);
        }
        rulings.extend(ruling);
    }

    let wording = |words: &[Word], side: usize| -> Vec<u64> {
        let key = |(at, word): (usize, &Word)| if priced[side].contains(&at) { 1 } else { word.token().key };
        words.iter().enumerate().map(key).collect()
    };
    if wording(old, 0) == wording(new, 1) && (!rulings.is_empty() || priced[0].is_empty()) {
        return rulings;
    }

    let means_the_same = !surely_differ(old, new) && meaning(old, &priced[0]) == meaning(new, &priced[1]);
    let kind = if means_the_same { Kind::Text } else { Kind::Changed };
    let side = |op: Op| usize::from(op == Op::Added);
    let mut edits: Vec<_> = drawn.edits.iter().filter(|(_, op, at)| !priced[side(*op)].contains(at)).collect();
    let only_rates = edits.is_empty();
    if only_rates {
        edits = drawn.edits.iter().collect();
    }

    let same_numbers = doubts::numbers(old, &priced[0]).eq(doubts::numbers(new, &priced[1]));
    for unit in edits.chunk_by(|a, b| a.0.0 == b.0.0) {
        let edited = |wanted: Op| {
            unit.iter().filter(|(_, op, _)| *op == wanted).map(|(_, op, at)| [old, new][side(*op)][*at]).collect()
        };
        let edit = doubts::Edit { gone: edited(Op::Removed), come: edited(Op::Added), same_numbers, units };

        let touches = edit.words().map(Word::touches).max().unwrap_or_default();
        let mut ruling = Ruling::new(kind, unit[unit.len() - 1].0, touches);
        if kind == Kind::Changed && !only_rates {
            (ruling.question, ruling.figure) = (edit.question(), edit.figure());
        }
        rulings.push(ruling);
    }
    rulings
}

/// A quick look that spares most edits the slow [`meaning`]: their words have different numbers of letters.
fn surely_differ(old: &[Word], new: &[Word]) -> bool {
    let letters = |words: &[Word]| {
        let mut spellings =
            words.iter().filter(|word| word.token().class == Class::Word && !word.is_label()).map(Word::spelling);
        spellings.try_fold(0, |sum, word| {
            (word.is_ascii() && !word.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("cont")))
                .then_some(sum + word.len())
        })
    };
    letters(old).zip(letters(new)).is_some_and(|(old, new)| old != new)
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
    // A cell is a rate if it was one in the other version, though its column no longer says so.
    if let ([was], [is]) = (old, new) {
        let classes = [was.token().class, is.token().class];
        if classes.contains(&Class::Rate) && classes.contains(&Class::Number) {
            return vec![(0, 0)];
        }
    }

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
    if same_wording || from.len() * to.len() > MAX_RATE_PAIRS {
        return from.into_iter().zip(to).collect();
    }
    let clauses = |words: &[Word], rates: &[usize]| rates.iter().map(|&at| clause(words, at)).collect::<Vec<_>>();
    let (old_clauses, new_clauses) = (clauses(old, &from), clauses(new, &to));
    let mut scored = Vec::new();
    for (i, j) in (0..from.len()).flat_map(|i| (0..to.len()).map(move |j| (i, j))) {
        let (Some(a), Some(b)) = (value(old[from[i]].spelling()), value(new[to[j]].spelling())) else { continue };
        if price::comparable(a.1, b.1) {
            let near = dice(&old_clauses[i].0, &new_clauses[j].0) + dice(&old_clauses[i].1, &new_clauses[j].1);
            let bonus = if a.0 == b.0 { SAME_VALUE_BONUS } else { 0.0 } + if i == j { SAME_PLACE_BONUS } else { 0.0 };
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
    (within(usize::MAX), within(CLOSE_WORDS))
}
