//! What changed between two texts, in a tariff's terms.
//!
//! `read` finds words and rates, `align` pairs paragraphs and rows, and `redline` turns the pairs
//! into the one result that symbols, redlines, notices and rules all use. A change that may raise
//! a bill, and is not shown to, carries a `question` until `answers` settles it.

mod align;
mod answers;
pub mod draft_base;
pub mod marks;
pub mod merge;
mod question;
pub mod read;
mod redline;
mod revisions;

use crate::model::{
    Kind, Matter, Symbol,
    answer::Answer,
    body::Body,
    flow::Flow,
    profile::{Direction, Legend},
    sentences::{framing, listings},
};
pub use answers::{Standing, symbol_counts};
pub use question::{Figure, Question};
use rayon::prelude::*;
use read::Text;
pub use revisions::SheetDiff;
use rust_decimal::Decimal;

/// The two sides of one sheet. A side that does not exist is empty.
#[derive(Clone, Copy)]
pub struct Pair<'a> {
    pub old: Option<&'a Body>,
    pub new: Option<&'a Body>,
    pub standing: Standing<'a>,
    pub matter: Matter,
}

impl<'a> Pair<'a> {
    pub fn of_texts(old: Option<&'a Body>, new: Option<&'a Body>) -> Self {
        Self { old, new, standing: Standing::Text, matter: Matter::Terms }
    }
}

#[derive(Debug, Clone, Default)]
pub struct Diff {
    pub changes: Vec<Change>,
    /// Both texts in one, with the symbols that the new side carries.
    pub redline: Flow,
    /// The amounts that went or came, and that nothing on this sheet accounts for.
    unaccounted: redline::Unaccounted,
}

#[derive(Debug, Clone)]
pub struct Change {
    pub kind: Kind,
    /// The symbol that it calls for.
    pub symbol: Symbol,
    /// The symbol on the sheet that stands for it, which may be staff's own judgement.
    pub marked: Option<Symbol>,
    /// The plain text of the paragraph or row; empty where there is none.
    pub old: String,
    pub new: String,
    pub anchor: Anchor,
    /// The line of the new body that it is at or after, from 0.
    pub line: usize,
    pub rate: Option<RateChange>,
    /// For a move between sheets: which way, and the other sheet's place among the pairs.
    pub elsewhere: Option<(Direction, usize)>,
    pub touches: Touches,
    /// Staff must decide. Until they do, `kind` is only the best reading.
    pub question: Option<Question>,
    /// Where just one figure changed.
    pub figure: Option<Figure>,
    /// What staff said of it, and what the comparison made of it before.
    pub answer: Option<Answer>,
    pub first_reading: Reading,
}

#[derive(Debug, Clone)]
pub struct Reading {
    pub kind: Kind,
    pub question: Option<Question>,
}

/// The weightiest thing among the words that came or went. It limits what staff may override.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Touches {
    #[default]
    Words,
    Number,
    Rate,
}

/// Where a change's symbol belongs, by the slots of the new body.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Anchor {
    Cell {
        slot: usize,
        cell: usize,
    },
    /// Between two slots, where text was taken out.
    Gap {
        after: Option<usize>,
        before: Option<usize>,
        in_table: bool,
    },
}

#[derive(Debug, Clone)]
pub struct RateChange {
    /// As spelt on the sheets.
    pub old: String,
    pub new: String,
    /// Of the printed figure, so a larger discount is positive.
    pub percent: Option<Decimal>,
    /// The schedule and headings above it, and its sentence or its row and column.
    pub section: String,
    pub subject: String,
    /// The subject as a customer would say it: with its unit, and without its price.
    pub name: String,
    /// It was read as a discount or credit, so a larger figure is a smaller bill.
    pub benefit: bool,
    /// The figure is larger, signs and brackets aside.
    pub larger: bool,
}

impl Diff {
    /// Puts the name of the schedule, which is in the sheet's header, before each rate's section.
    pub fn name_schedule(&mut self, title: &str) {
        for rate in self.changes.iter_mut().filter_map(|change| change.rate.as_mut()).filter(|_| !title.is_empty()) {
            rate.section =
                if rate.section.is_empty() { title.to_owned() } else { format!("{title}, {}", rate.section) };
        }
    }
}

impl RateChange {
    /// Whether its figure rises as the bill falls. A credit that is printed below zero falls with the bill.
    pub fn runs_against_bill(&self) -> bool {
        let is_negative = |printed: &String| read::value(printed).is_some_and(|(value, _)| value < Decimal::ZERO);
        self.benefit && ![&self.old, &self.new].into_iter().any(is_negative)
    }

    /// "+12.5%", or "n/a" for a rate that was nothing.
    pub fn signed_percent(&self) -> String {
        self.percent
            .map_or("n/a".to_owned(), |percent| format!("{}{percent}%", if percent > Decimal::ZERO { "+" } else { "" }))
    }
}

impl Change {
    pub fn is_undecided(&self) -> bool {
        self.question.is_some()
    }

    /// The symbol that a reviewer sees, which is a question mark until staff decide.
    pub fn shown_symbol(&self) -> Symbol {
        if self.is_undecided() { Symbol::letter('?') } else { self.marked.unwrap_or(self.symbol) }
    }
}

/// Compares sheets that travel together, so that text can be followed from one to another.
pub fn compare<'a>(pairs: &[Pair<'a>], legend: &Legend) -> Vec<Diff> {
    // Most sheets have no text that could have moved. Drawing those at once frees their words,
    // which are most of the memory that a comparison takes.
    let align = |pair: &Pair<'a>| {
        let old = Text::read(pair.old, legend);
        let mut new = Text::read_after(pair.new, legend, &old);
        new.keeps_answers = pair.standing.answers().is_some();
        let mut sheet = align::Sheet::new(old, new);
        let drawn = sheet.is_in_place().then(|| redline::draw(std::slice::from_ref(&sheet), 0, legend));
        if drawn.is_some() {
            sheet = align::Sheet::new(Text::default(), Text { slots: sheet.new.slots, ..Text::default() });
        }
        (sheet, drawn)
    };
    let (mut sheets, drawn): (Vec<_>, Vec<_>) = pairs.par_iter().map(align).unzip();
    align::find_moves(&mut sheets);
    let draw = |(at, drawn): (usize, Option<Diff>)| drawn.unwrap_or_else(|| redline::draw(&sheets, at, legend));
    let mut diffs: Vec<Diff> = drawn.into_par_iter().enumerate().map(draw).collect();
    number_moves(&mut diffs, legend);
    redline::ask_across_sheets(&mut diffs);

    diffs.par_iter_mut().zip(sheets).zip(pairs).for_each(|((diff, sheet), pair)| {
        for change in &mut diff.changes {
            if only_follows_sheets(change, pair.matter) {
                (change.kind, change.symbol) = (Kind::Text, legend.letter(Kind::Text));
                (change.touches, change.question, change.rate) = (Touches::Words, None, None);
            }
            change.first_reading = Reading { kind: change.kind, question: change.question.clone() };
        }
        answers::apply(diff, &sheet.new.slots, pair.standing, legend);
        marks::note_marked(diff, &sheet.new.slots, legend);
    });
    diffs
}

/// An entry that is brought up to date changes no rule, and must not lengthen a filing's notice.
fn only_follows_sheets(change: &Change, matter: Matter) -> bool {
    match matter {
        Matter::Terms => false,
        Matter::DatedTerms => change.kind != Kind::Moved && is_of_filing(change),
        // An asterisk with a cell to itself comes and goes as if it were matter.
        Matter::ListOfSheets => {
            matches!(change.kind, Kind::Changed | Kind::New | Kind::Discontinued)
                && change.touches != Touches::Rate
                && listings::differ_in_versions(&change.old, &change.new)
        }
        // Its prices are those of other sheets, where they are counted.
        Matter::ListOfChanges => change.kind != Kind::Moved,
    }
}

/// Whether it only brings up to date the sheet's own date or type of filing, which some forms give in the text.
fn is_of_filing(change: &Change) -> bool {
    let sides: Vec<&String> = [&change.old, &change.new].into_iter().filter(|text| !text.is_empty()).collect();
    let has_price = change.rate.is_some() || change.touches == Touches::Rate;
    !has_price && !sides.is_empty() && sides.iter().all(|text| framing::is_line_of_filing(text))
}

/// Everything that goes from one sheet to another shares a number, at both ends.
fn number_moves(diffs: &mut [Diff], legend: &Legend) {
    let mut numbers = std::collections::HashMap::new();
    for (here, diff) in diffs.iter_mut().enumerate() {
        for change in &mut diff.changes {
            let Some((direction, there)) = change.elsewhere else { continue };
            let route = if direction == Direction::To { (here, there) } else { (there, here) };
            let next = u16::try_from(numbers.len() + 1).unwrap_or(u16::MAX);
            change.symbol = legend.move_symbol(direction, *numbers.entry(route).or_insert(next));
        }
    }
}

#[cfg(test)]
mod properties;
#[cfg(test)]
mod tests;
