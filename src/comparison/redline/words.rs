//! The word-level redline of one paragraph, cell, or group of split or joined paragraphs.

use crate::{
    comparison::{
        Touches,
        read::{Class, Text, Token, Unit, numbers},
    },
    model::flow::{Cell, Op, Run},
};
use similar::{Algorithm, DiffTag, capture_diff_slices};
use std::{collections::BTreeMap, ops::Range};

/// Between a caption and its first rate stand at most this many rows of titles and groups.
const MAX_TITLE_ROWS: usize = 8;

/// A token with its surroundings.
#[derive(Clone, Copy)]
pub struct Word<'u> {
    pub text: &'u Text<'u>,
    pub unit: usize,
    pub at: usize,
    before: Before,
}

/// What parts a word from the one before it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Before {
    Start,
    /// This many bytes of white space: none or one.
    Space(usize),
    Cell,
    Unit,
}

impl<'u> Word<'u> {
    /// The words of `units`, or of one cell of them.
    pub fn all(text: &'u Text<'u>, units: Range<usize>, cell: Option<usize>) -> Vec<Self> {
        let mut words: Vec<Self> = Vec::new();
        for unit in units {
            for (at, token) in text.units[unit].tokens.iter().enumerate() {
                let before = match words.last() {
                    _ if cell.is_some_and(|cell| cell != token.cell()) => continue,
                    None => Before::Start,
                    Some(last) if last.unit != unit => Before::Unit,
                    Some(last) if last.token().cell() != token.cell() => Before::Cell,
                    Some(last) => Before::Space(token.range().start - last.token().range().end),
                };
                words.push(Self { text, unit, at, before });
            }
        }
        words
    }

    /// The token at `at` of a unit, apart from its neighbours.
    pub fn at(text: &'u Text<'u>, unit: usize, at: usize) -> Self {
        Self { text, unit, at, before: Before::Start }
    }

    pub fn unit(&self) -> &'u Unit<'u> {
        &self.text.units[self.unit]
    }

    pub fn token(&self) -> &'u Token {
        &self.unit().tokens[self.at]
    }

    pub fn spelling(&self) -> &'u str {
        self.unit().spelling(self.token())
    }

    pub fn is_label(&self) -> bool {
        self.at < self.unit().label
    }

    pub fn is_attached(&self) -> bool {
        self.before == Before::Space(0)
    }

    pub fn place(&self) -> (usize, usize) {
        (self.unit, self.token().cell())
    }

    pub fn is_number(&self) -> bool {
        numbers::is_number(self.unit(), self.token())
    }

    pub fn follows(&self, word: &str) -> bool {
        self.unit().tokens[..self.at]
            .last()
            .is_some_and(|before| self.unit().spelling(before).eq_ignore_ascii_case(word))
    }

    pub fn is_in_brackets(&self) -> bool {
        self.follows("(") && self.unit().tokens.get(self.at + 1).is_some_and(|after| self.unit().spelling(after) == ")")
    }

    /// It is in a title, a group's row or a caption, and rates follow.
    pub fn stands_over_rates(&self) -> bool {
        let mut below = self.text.units[self.unit + 1..].iter().take(MAX_TITLE_ROWS);
        !self.unit().has_rates
            && below
                .find(|unit| unit.has_rates || unit.table.is_none())
                .is_some_and(|unit| unit.has_rates && (unit.table.is_some() || self.unit().slot.text().ends_with(':')))
    }

    /// Whether it says what a rate is charged by.
    fn is_basis(&self) -> bool {
        const BASES: [&str; 11] =
            ["second", "minute", "hour", "day", "week", "month", "quarter", "year", "call", "line", "account"];
        let (unit, word) = (self.unit(), self.spelling().to_lowercase());
        let mut before = unit.tokens[..self.at].iter().rev().filter(|token| token.class != Class::Number);
        let per =
            before.next().is_some_and(|token| ["per", "a", "an", "each", "every", "/"].contains(&unit.spelling(token)));
        per && BASES.contains(&word.trim_end_matches('s'))
    }

    pub fn touches(&self) -> Touches {
        match self.token().class {
            Class::Rate => Touches::Rate,
            Class::Number | Class::Figure if !self.is_label() => Touches::Number,
            // From "a year" to "a month" is a change of rate, though no figure moves.
            Class::Word if self.unit().has_rates && self.is_basis() => Touches::Rate,
            _ => Touches::Words,
        }
    }
}

/// The redline of each new cell, by unit and cell.
#[derive(Default)]
pub struct Drawn {
    pub cells: BTreeMap<(usize, usize), Cell>,
    /// The new units whose last word ran on in the old text.
    pub splits: Vec<usize>,
    /// Each word that came or went: the new cell it is at, its side, and its position there.
    pub edits: Vec<((usize, usize), Op, usize)>,
}

/// `home` is the new cell to use when `new` has no words.
pub fn draw(old: &[Word], new: &[Word], home: (usize, usize)) -> Drawn {
    let keys = |words: &[Word]| words.iter().map(|word| word.token().key).collect::<Vec<_>>();
    let mut pen = Pen { drawn: Drawn::default(), place: new.first().map_or(home, Word::place), last: Op::Same };
    for (same, gone, come) in stretches(&keys(old), &keys(new), new) {
        if same {
            old[gone].iter().zip(&new[come]).for_each(|(old, new)| pen.keep(old, new));
            continue;
        }
        let (first_old, first_new) = (old[gone.clone()].first(), new[come.clone()].first());
        let shared_gap = first_old.zip(first_new);
        match shared_gap {
            Some((old, new)) => pen.gap(Some(old), Some(new)),
            // Words cut from the start of a paragraph show there, not at the end of the last.
            None => {
                pen.place = first_old
                    .filter(|old| matches!(old.before, Before::Unit | Before::Cell))
                    .and(new.get(come.start))
                    .map_or(pen.place, Word::place)
            }
        }
        for (op, words, range) in [(Op::Removed, old, gone), (Op::Added, new, come)] {
            for at in range.clone() {
                let word = &words[at];
                if at > range.start || shared_gap.is_none() {
                    pen.gap(Some(word).filter(|_| op == Op::Removed), Some(word).filter(|_| op == Op::Added));
                }
                pen.word(word, op, false);
                pen.drawn.edits.push((pen.place, op, at));
            }
        }
    }
    pen.drawn
}

/// Alternating kept and changed stretches. A stray comma or hyphen kept between two changes only
/// makes them harder to read, so it goes with them.
fn stretches(old: &[u64], new: &[u64], words: &[Word]) -> Vec<(bool, Range<usize>, Range<usize>)> {
    let ops = capture_diff_slices(Algorithm::Myers, old, new);
    let mut stretches: Vec<(bool, Range<usize>, Range<usize>)> = Vec::new();
    let (mut i, mut j) = (0, 0);
    for (at, op) in ops.iter().enumerate() {
        let (gone, come) = (i..i + op.old_range().len(), j..j + op.new_range().len());
        (i, j) = (gone.end, come.end);
        let worded = |op: &similar::DiffOp| op.old_range().len() + op.new_range().len() > 2;
        let stray = come.len() == 1
            && words[come.start].token().class == Class::Sign
            && !words[come.start].is_label()
            && at > 0
            && worded(&ops[at - 1])
            && ops.get(at + 1).is_some_and(worded);
        let same = op.tag() == DiffTag::Equal && !stray;
        match stretches.last_mut() {
            Some(last) if last.0 == same => (last.1.end, last.2.end) = (i, j),
            _ => stretches.push((same, gone, come)),
        }
    }
    stretches
}

struct Pen {
    drawn: Drawn,
    place: (usize, usize),
    /// What happened to the last word.
    last: Op,
}

impl Pen {
    fn push(&mut self, text: &str, like: Run) {
        self.drawn.cells.entry(self.place).or_default().push(text, like);
    }

    fn bytes(&mut self, word: &Word, range: Range<usize>, op: Op, quiet: bool) {
        for (text, style) in word.unit().passage(word.token()).styled(range) {
            self.push(text, Run { text: String::new(), style, op, quiet, label: word.is_label() });
        }
    }

    fn word(&mut self, word: &Word, op: Op, quiet: bool) {
        self.bytes(word, word.token().range(), op, quiet);
        self.last = if quiet { Op::Same } else { op };
    }

    fn keep(&mut self, old: &Word, new: &Word) {
        self.gap(Some(old), Some(new));
        if old.spelling() == new.spelling() {
            return self.word(new, Op::Same, false);
        }
        self.word(old, Op::Removed, true);
        self.word(new, Op::Added, true);
    }

    /// Writes what stands before a word on one side, or before a pair of words.
    fn gap(&mut self, old: Option<&Word>, new: Option<&Word>) {
        let paired = old.is_some() && new.is_some();
        let same = old.map(|word| word.before) == new.map(|word| word.before);
        if let Some(new) = new {
            if new.before == Before::Unit && !same {
                self.drawn.splits.push(new.unit - 1);
            }
            self.place = new.place();
        }
        if let Some(old) = old.filter(|_| !same) {
            let run =
                |quiet| Run { text: String::new(), style: Default::default(), op: Op::Removed, quiet, label: false };
            if !matches!(old.before, Before::Start | Before::Space(0)) {
                self.push(" ", run(paired && self.last != Op::Removed));
            }
            if old.before == Before::Unit {
                self.push(Run::JOIN, run(true));
            }
        }
        if let Some((new, Before::Space(len))) = new.map(|new| (new, new.before)) {
            let start = new.token().range().start;
            let quiet = !same && paired && self.last != Op::Added;
            self.bytes(new, start - len..start, if same { Op::Same } else { Op::Added }, quiet);
        }
    }
}
