//! The redline and rulings for units that were paired.

use super::{
    columns::Column,
    judge::{Ruling, judge},
    words::{self, Word},
};
use crate::{
    comparison::{
        Question, Touches,
        align::sorted,
        read::{Class, Text, Unit, folded_words},
    },
    model::{
        Kind,
        flow::{Cell, Line, Op, Run},
    },
};
use std::ops::Range;

pub struct Edited {
    /// One for each new unit, with a cell for each new column.
    pub lines: Vec<Line>,
    /// The cells of removed columns, by old column.
    pub dropped: Vec<(usize, Cell)>,
    pub rulings: Vec<Ruling>,
}

impl Edited {
    fn unchanged(units: &[Unit]) -> Self {
        let lines = units.iter().map(|unit| Line::of(&unit.slot, Op::Same)).collect();
        Self { lines, dropped: Vec::new(), rulings: Vec::new() }
    }
}

fn same_text(old: &Unit, new: &Unit) -> bool {
    old.slot.cells().iter().map(|cell| &cell.text).eq(new.slot.cells().iter().map(|cell| &cell.text))
}

/// Paragraphs, or anything against anything, as two streams of words.
pub fn prose(old: &Text, from: Range<usize>, new: &Text, to: Range<usize>) -> Edited {
    let (olds, news) = (&old.units[from.clone()], &new.units[to.clone()]);
    let mut edited = Edited::unchanged(news);
    if matches!((olds, news), ([a], [b]) if same_text(a, b)) {
        return edited;
    }
    let (before, after) = (Word::all(old, from, None), Word::all(new, to.clone(), None));
    let mut drawn = words::draw(&before, &after, (to.start, 0));
    let ruling = |kind, words: &[Word]| vec![Ruling::of_whole(kind, (to.start, 0), words)];
    let relaid = olds.iter().chain(news).any(|unit| unit.table.is_some()) && same_words(&before, &after);
    edited.rulings = match (olds[0].is_reserved(), news[0].is_reserved()) {
        (false, true) if news.len() == 1 => ruling(Kind::Discontinued, &before),
        (true, false) if olds.len() == 1 => ruling(Kind::New, &after),
        _ if relaid => Vec::new(),
        _ => judge(&before, &after, &drawn),
    };
    for (unit, line) in to.zip(&mut edited.lines) {
        line.split = drawn.splits.contains(&unit);
        for (at, cell) in line.cells.iter_mut().enumerate() {
            cell.runs = drawn.cells.remove(&(unit, at)).unwrap_or_default().runs;
            if relaid {
                hush(&mut cell.runs);
            }
        }
    }
    edited
}

fn hush(runs: &mut [Run]) {
    runs.iter_mut().for_each(|run| run.quiet = run.op != Op::Same);
}

/// A table that became loose lines reads across where it read down, so only figures keep order.
fn same_words(old: &[Word], new: &[Word]) -> bool {
    let key = |word: &Word| word.token().key;
    let rates = |words: &[Word]| -> Vec<u64> {
        words.iter().filter(|word| matches!(word.token().class, Class::Rate | Class::Figure)).map(key).collect()
    };
    let ordered = old.iter().map(key).eq(new.iter().map(key));
    (ordered || rates(old).len() < 2)
        && rates(old) == rates(new)
        && sorted(old.iter().map(key)) == sorted(new.iter().map(key))
}

/// A row against a row, cell by cell.
pub fn row(old: &Text, from: usize, new: &Text, to: usize, columns: &[Column]) -> Edited {
    let (was, is) = (&old.units[from], &new.units[to]);
    let mut edited = Edited::unchanged(std::slice::from_ref(is));
    if same_text(was, is) && columns.iter().all(|column| column.old == column.new) {
        return edited;
    }
    let last = is.slot.cells().len() - 1;
    let mut rulings: Vec<Ruling> = Vec::new();
    for column in columns {
        let before = column.old.map_or(Vec::new(), |cell| Word::all(old, from..from + 1, Some(cell)));
        let after = column.new.map_or(Vec::new(), |cell| Word::all(new, to..to + 1, Some(cell)));
        let place = (to, column.new.unwrap_or(last));
        let mut drawn = words::draw(&before, &after, place);
        let continues = |unit: &Unit, cell: Option<usize>, words: &[Word]| {
            let lead = cell.and_then(|cell| unit.lead.get(cell));
            let own = words.first().map(|word| &word.unit().passage(word.token()).text);
            lead.zip(own).is_some_and(|(lead, own)| folded_words(&lead.text).eq(folded_words(own)))
        };
        let continued = continues(was, column.old, &after) || continues(is, column.new, &before);
        let whole = |kind, words: &[Word]| vec![Ruling::of_whole(kind, place, words)];
        let (was_empty, is_empty) = (holds_nothing(&before), holds_nothing(&after));
        let found = match (was_empty, is_empty) {
            _ if continued => Vec::new(),
            (true, false) => whole(Kind::New, &after),
            (false, true) => whole(Kind::Discontinued, &before),
            (true, true) if before.is_empty() || after.is_empty() => Vec::new(),
            _ => judge(&before, &after, &drawn),
        };
        let mut cell = drawn.cells.remove(&place).unwrap_or_default();
        if continued {
            hush(&mut cell.runs);
        }
        match (column.new, column.old) {
            (Some(at), _) => edited.lines[0].cells[at].runs = cell.runs,
            (None, at) => edited.dropped.extend(at.map(|at| (at, cell))),
        }
        rulings.extend(found);
    }
    if is.slot.is_header() && !columns.iter().filter(|c| c.new.is_some()).filter_map(|c| c.old).is_sorted() {
        rulings.push(Ruling::new(Kind::Moved, (to, last), Touches::Words));
    }
    doubt_opposites(&mut rulings);
    edited.rulings = one_of_each_kind(rulings);
    edited
}

/// The same change cannot be an increase in one column and a reduction in the next.
fn doubt_opposites(rulings: &mut [Ruling]) {
    let figures = |ruling: &Ruling| {
        ruling.rate.as_ref().map(|rate| [&rate.old, &rate.new].map(|figure| figure.trim_start_matches('$').to_owned()))
    };
    let increases: Vec<_> = rulings.iter().filter(|ruling| ruling.kind == Kind::Increase).filter_map(figures).collect();
    for ruling in rulings.iter_mut().filter(|ruling| ruling.kind == Kind::Reduction) {
        if figures(ruling).is_some_and(|own| increases.contains(&own)) {
            (ruling.kind, ruling.question) = (Kind::Increase, Some(Question::Payer));
        }
    }
}

/// Blank, a dash, or N/A.
fn holds_nothing(words: &[Word]) -> bool {
    words.len() <= 3 && {
        let text: String = words.iter().map(Word::spelling).collect();
        ["", "-", "--", "---", "–", "—", "n/a", "na"].contains(&text.to_lowercase().as_str())
    }
}

/// Each rate is its own change, but a row is reworded only once.
fn one_of_each_kind(rulings: Vec<Ruling>) -> Vec<Ruling> {
    let changed = rulings.iter().any(|ruling| ruling.kind == Kind::Changed);
    let mut kept: Vec<Ruling> = Vec::new();
    for ruling in rulings.into_iter().filter(|ruling| !(changed && ruling.kind == Kind::Text)) {
        match kept.iter_mut().find(|earlier| {
            earlier.kind == ruling.kind
                && !ruling.kind.is_rate()
                && (earlier.figure.is_none() || ruling.figure.is_none())
        }) {
            Some(earlier) => {
                earlier.touches = earlier.touches.max(ruling.touches);
                earlier.loose.extend(ruling.loose);
                match (&earlier.question, ruling.question) {
                    (None, question) => (earlier.question, earlier.figure) = (question, ruling.figure),
                    // With two things in doubt, an answer about one figure settles too little.
                    (Some(_), Some(_)) => earlier.figure = None,
                    (Some(_), None) => {}
                }
            }
            None => kept.push(ruling),
        }
    }
    kept
}
