//! Column widths for a table that has none on file, and the padding that lines figures up on
//! their decimal points.

use super::{CELL_PAD, cell_runs, indent};
use crate::{
    model::flow::{Grid, Line, Op, Run},
    page_layout::{Face, metrics::Extent},
};

/// What follows a figure counts toward its alignment only up to this many type sizes. More is a note.
const MAX_TAIL: f32 = 5.0;
/// Added to each column, so that the typesetter's rounding cannot wrap a cell.
const ROUNDING: f32 = 1.0;

pub struct AutoColumns {
    pub widths: Vec<f32>,
    /// By column, then row: the space after a figure. None for a column of words.
    tails: Vec<Option<Vec<f32>>>,
}

impl AutoColumns {
    /// The columns at their narrowest may still be wider than `room`.
    pub fn of(grid: &Grid, face: Face, room: f32) -> Self {
        let columns = 0..grid.aligns.len();
        let tails: Vec<_> =
            columns.clone().map(|column| grid.is_numeric(column).then(|| tails(grid, column, face))).collect();

        let spans = grid.spans();
        let mut extents = vec![Extent::default(); columns.len()];
        for (at, row) in grid.rows.iter().enumerate() {
            // A cell that spans columns takes what they give it.
            for column in columns.clone().filter(|&column| spans[at][column].is_some_and(|span| span.columns == 1)) {
                let own = Face { bold: face.bold || row.header, ..face }.extent(&cell_runs(row, column));
                let tail = tails[column].as_ref().map_or(0.0, |tails| tails[at]);
                let extra = tail + indent(row, column, face) + 2.0 * CELL_PAD + ROUNDING;
                extents[column].least = extents[column].least.max(own.least + extra);
                extents[column].full = extents[column].full.max(own.full + extra);
            }
        }

        let least: f32 = extents.iter().map(|extent| extent.least).sum();
        let full: f32 = extents.iter().map(|extent| extent.full).sum();
        let share = if full <= room || full <= least { 1.0 } else { ((room - least) / (full - least)).max(0.0) };
        let widths = extents.iter().map(|extent| extent.least + (extent.full - extent.least) * share).collect();
        Self { widths, tails }
    }

    pub fn width(&self) -> f32 {
        self.widths.iter().sum()
    }

    pub fn tail(&self, row: usize, column: usize) -> Option<f32> {
        self.tails[column].as_ref().map(|tails| tails[row])
    }
}

/// For each row, the space after its figure that puts its decimal point under the others.
fn tails(grid: &Grid, column: usize, face: Face) -> Vec<f32> {
    let own: Vec<Option<f32>> = grid.rows.iter().map(|row| (!row.header).then(|| tail(row, column, face))).collect();
    let longest = own.iter().flatten().copied().fold(0.0, f32::max);
    own.into_iter().map(|own| own.map_or(0.0, |own| longest - own)).collect()
}

/// The width of what follows the units digit of the cell's figure; the new one, in a redline.
fn tail(row: &Line, column: usize, face: Face) -> f32 {
    let runs = cell_runs(row, column);
    let letters: Vec<(char, &Run)> = runs.iter().flat_map(|run| run.text.chars().map(move |c| (c, run))).collect();

    let opens_figure = |(letter, run): &(char, &Run)| {
        let is_kept = row.op == Op::Removed || run.shown() != Some(Op::Removed);
        is_kept && !run.style.raised && (letter.is_ascii_digit() || *letter == '.')
    };
    let figure = &letters[letters.iter().position(opens_figure).unwrap_or(letters.len())..];
    let rest =
        figure.iter().skip_while(|(letter, run)| !run.style.raised && (letter.is_ascii_digit() || *letter == ','));

    let width: f32 = rest.map(|(letter, run)| face.width(letter.encode_utf8(&mut [0; 4]), run.style)).sum();
    width.min(MAX_TAIL * face.size)
}
