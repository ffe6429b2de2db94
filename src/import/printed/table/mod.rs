//! Tables, as they are printed.
//!
//! `extent` finds which rows make a table, `columns` finds its columns, `lines` sorts each printed
//! line into them, `rows` joins lines into rows and tiers of titles, and `source` writes it down.

mod columns;
mod extent;
mod grid;
mod lines;
mod look;
mod rows;
mod source;

use super::{Block, Row, Rules};
pub use source::{Cell, Table, TableRow};
use std::ops::Range;

/// Each table among `rows`, with the rows that it takes.
pub fn find(rows: &[Row], rules: &Rules) -> Vec<(Range<usize>, Block)> {
    let mut found = Vec::new();
    let mut done = 0;
    for grid in grid::find(rows, rules) {
        found.extend(extent::unruled(rows, done..grid.rows.start).into_iter().map(|range| (range, None)));
        done = grid.rows.end;
        found.push((grid.rows.clone(), Some(grid)));
    }
    found.extend(extent::unruled(rows, done..rows.len()).into_iter().map(|range| (range, None)));

    found.into_iter().map(|(range, grid)| (range.clone(), read(&rows[range], grid.as_ref(), rules))).collect()
}

fn read(rows: &[Row], grid: Option<&grid::Grid>, rules: &Rules) -> Block {
    let ruled = grid.and_then(|grid| columns::ruled(rows, grid));
    let is_ruled = ruled.is_some();
    let columns = ruled.unwrap_or_else(|| columns::aligned(rows));

    let lines = lines::sort(rows, &columns, grid.filter(|_| is_ruled));
    let joined = rows::join(lines, &columns, grid);
    look::block(joined, &columns, grid, is_ruled, rules)
}

#[cfg(test)]
mod tests;
