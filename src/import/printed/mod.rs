//! Text that has only its place on a page to say what it is.
//!
//! A PDF holds placed letters and nothing more, and so, in effect, does a Word paragraph full of
//! tabs. Here words become rows, and rows become paragraphs and tables. Lengths are in points from
//! the top left of the page, and `y` is a baseline. An em is the type size.

mod bare_letters;
mod left_margin;
mod margin;
mod paragraphs;
mod row;
mod tab_stops;
pub mod table;

use super::{Line, words::Words};
use crate::model::design::{BlockLayout, Points};
#[cfg(feature = "pdf")]
pub use bare_letters::doubtful_letter;
#[cfg(feature = "pdf")]
pub use left_margin::lift_from_left;
pub use margin::Sighting;
#[cfg(feature = "pdf")]
pub use margin::lift_symbols;
pub use row::{Chunk, Row, Word};

/// A straight line: where it lies, and where along itself it starts and ends.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Rule {
    pub at: f64,
    pub from: f64,
    pub to: f64,
    pub weight: f64,
}

impl Rule {
    pub fn length(&self) -> f64 {
        self.to - self.from
    }

    pub fn area_across(&self) -> Area {
        Area { left: self.from, top: self.at, right: self.to, bottom: self.at }
    }

    pub fn area_down(&self) -> Area {
        Area { left: self.at, top: self.from, right: self.at, bottom: self.to }
    }

    /// Whether it reaches `place` along its length, give or take `slack`.
    pub fn reaches(&self, place: f64, slack: f64) -> bool {
        (self.from - slack..=self.to + slack).contains(&place)
    }
}

#[derive(Debug, Clone, Default)]
pub struct Rules {
    /// From the top down.
    pub across: Vec<Rule>,
    pub down: Vec<Rule>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Area {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

/// A paragraph, table, picture or rule, as body source.
pub struct Block {
    pub lines: Vec<String>,
    /// All but `before`, which depends on the block above.
    pub look: BlockLayout,
    pub top: f64,
    pub bottom: f64,
}

/// The paragraphs and tables of `rows`, from the top down.
pub fn blocks(rows: &[Row], rules: &Rules, paper_width: f64) -> Vec<Block> {
    let rows = &tab_stops::part_at_stops(rows);
    let tables = table::find(rows, rules);
    let prose = paragraphs::Prose::of(rows, paper_width);

    let (mut blocks, mut done) = (Vec::new(), 0);
    for (range, table) in tables {
        blocks.extend(prose.paragraphs(&rows[done..range.start]));
        blocks.push(table);
        done = range.end;
    }
    blocks.extend(prose.paragraphs(&rows[done..]));
    blocks
}

/// `blocks` as the lines of page `at`, each with the space above it.
pub fn lines(blocks: Vec<Block>, at: usize) -> Vec<Line> {
    let mut lines = Vec::new();
    let mut above: Option<f64> = None;
    for block in blocks {
        let before = Points::whole(above.map_or(0.0, |above| block.top - above));
        let mut look = Some(Box::new(BlockLayout { before, ..block.look }));
        above = Some(block.bottom);

        let own = block.lines.into_iter().chain([String::new()]);
        lines.extend(own.map(|text| Line { look: look.take(), ..Line::finished(text, at) }));
    }
    lines
}

/// Adds the next printed line. One that broke at a hyphen or slash had no space there.
fn run_on(words: &mut Words, next: &Words) {
    let unspaced = words.0.last().is_some_and(|(text, style)| {
        let before_break = text.strip_suffix(['-', '/', '–']);
        before_break.is_some_and(|before| before.ends_with(char::is_alphanumeric)) && !style.raised
    });
    words.append(if unspaced { "" } else { " " }, next);
}

/// The middle one of `values`, or the lower of the two in the middle.
pub fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len().checked_sub(1)? / 2).copied()
}

/// The top and bottom of lines from baseline `first` to `last`, as the layout measures them.
fn line_box(first: f64, last: f64, size: f64, pitch: f64) -> (f64, f64) {
    let descent = f64::from(crate::page_layout::DESCENT) * size;
    (first + descent - pitch, last + descent)
}
