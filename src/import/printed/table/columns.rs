//! Where a table's columns are.

use super::{
    grid::{Grid, MEET},
    rows::INTERLEAVED,
};
use crate::import::printed::{Chunk, Row};
use std::ops::Range;

/// Words that a tab or a cell put in line start within this many points of each other.
const SAME_START: f64 = 0.5;

/// From its left to its right: between two rules, or as far as its text reaches.
pub type Column = Range<f64>;

/// How far `chunk` lies within `column`. It is negative by the gap between them.
pub fn overlap(chunk: &Chunk, column: &Column) -> f64 {
    chunk.right().min(column.end) - chunk.x().max(column.start)
}

/// The columns between a grid's rules; or None if columns stand side by side with no rule between.
pub fn ruled(rows: &[Row], grid: &Grid) -> Option<Vec<Column>> {
    let mut edges = grid.edges.clone();
    let left = rows.iter().map(Row::x).fold(f64::INFINITY, f64::min);
    let right = rows.iter().map(Row::right).fold(0.0, f64::max);
    if left < edges[0] - MEET {
        edges.insert(0, left - MEET);
    }
    if right > edges[edges.len() - 1] + MEET {
        edges.push(right + MEET);
    }

    let columns: Vec<Column> = edges.windows(2).map(|pair| pair[0]..pair[1]).collect();
    let shares_a_cell = |row: &&Row| {
        row.chunks.windows(2).any(|pair| {
            let is_parted = edges.iter().any(|edge| (pair[0].right() - MEET..pair[1].x() + MEET).contains(edge));
            (pair[1].is_money() || is_in_unruled_column(&pair[1], row, rows)) && pair[1].starts_column && !is_parted
        })
    };
    (rows.iter().filter(shares_a_cell).count() < 2 && columns.len() > 1).then_some(columns)
}

/// Whether words that start a column within a cell start just where they do in several other rows.
fn is_in_unruled_column(chunk: &Chunk, row: &Row, rows: &[Row]) -> bool {
    const MIN_ROWS: usize = 4;
    let starts_there = |other: &Row| {
        let mut after_name = other.chunks.iter().skip(1 + usize::from(other.hangs()));
        after_name.any(|theirs| theirs.starts_column && (theirs.x() - chunk.x()).abs() < SAME_START)
    };
    starts_there(row) && rows.iter().filter(|other| starts_there(other)).count() >= MIN_ROWS
}

/// Rows of figures set the columns, since a title may span several. Other rows only add to them.
pub fn aligned(rows: &[Row]) -> Vec<Column> {
    let mut ranked: Vec<Vec<Chunk>> = rows.iter().filter(|row| row.has_columns()).map(|row| cells(row, rows)).collect();
    ranked.sort_by_key(|cells| (!cells.iter().any(Chunk::is_money), std::cmp::Reverse(cells.len())));

    let mut columns: Vec<Column> = Vec::new();
    for cells in &ranked {
        let met: Vec<Vec<usize>> = cells.iter().map(|chunk| met_by(chunk, &columns)).collect();
        for (at, chunk) in cells.iter().enumerate() {
            let is_shared =
                |column: &usize| met.iter().enumerate().any(|(other, own)| other != at && own == &[*column]);
            match met[at][..] {
                [] => columns.push(chunk.x()..chunk.right()),
                [column] if !is_shared(&column) => widen(&mut columns, column, chunk),
                _ => {}
            }
        }
    }

    columns.sort_by(|a, b| a.start.total_cmp(&b.start));
    // A title of one line is centred beside those of two, and is still in their row.
    let interleaved =
        rows.chunk_by(|above, row| row.y - above.y < INTERLEAVED * row.size).filter(|lines| lines.len() > 1);
    ranked.extend(interleaved.map(|lines| lines.iter().flat_map(|row| cells(row, rows)).collect()));
    join_strays(&mut columns, &ranked);
    if columns.is_empty() {
        columns.push(rows[0].x()..rows[0].right());
    }
    columns
}

/// A row's chunks, with those that only a stretched space parts joined again. A chunk that
/// starts where those of other rows do is in a column.
fn cells(row: &Row, table: &[Row]) -> Vec<Chunk> {
    let lines_up = |chunk: &Chunk| {
        let others = table.iter().filter(|other| other.y != row.y).flat_map(|other| &other.chunks);
        others.into_iter().any(|other| (other.x() - chunk.x()).abs() < SAME_START)
    };

    let mut cells: Vec<Chunk> = Vec::new();
    let is_prose = |chunk: &Chunk| chunk.words.len() > 3;
    for chunk in row.cells() {
        match cells.last_mut() {
            Some(last) if !chunk.starts_column && (is_prose(last) || is_prose(&chunk)) && !lines_up(&chunk) => {
                last.words.extend(chunk.words)
            }
            _ => cells.push(chunk),
        }
    }
    cells
}

fn met_by(chunk: &Chunk, columns: &[Column]) -> Vec<usize> {
    (0..columns.len()).filter(|&at| overlap(chunk, &columns[at]) > 0.0).collect()
}

/// Widens a column to take `chunk`, as far as it can without running into another.
fn widen(columns: &mut [Column], at: usize, chunk: &Chunk) {
    let wider = columns[at].start.min(chunk.x())..columns[at].end.max(chunk.right());
    let is_clear = |other: &Column| other.end <= wider.start || other.start >= wider.end;
    if columns.iter().enumerate().all(|(other, column)| other == at || is_clear(column)) {
        columns[at] = wider;
    }
}

/// Neighbours that no row uses both of are one column: names at two indents, or a title set a
/// little to the side of its figures.
fn join_strays(columns: &mut Vec<Column>, rows: &[Vec<Chunk>]) {
    let uses_both = |columns: &[Column], at: usize| {
        rows.iter().any(|cells| {
            let users = |column: usize| cells.iter().position(|chunk| overlap(chunk, &columns[column]) > 0.0);
            let last_user = cells.iter().rposition(|chunk| overlap(chunk, &columns[at + 1]) > 0.0);
            users(at).zip(last_user).is_some_and(|(left, right)| left != right)
        })
    };

    loop {
        let strays = (0..columns.len().saturating_sub(1)).filter(|&at| !uses_both(columns, at));
        let gap = |at: &usize| columns[at + 1].start - columns[*at].end;
        let Some(nearest) = strays.min_by(|a, b| gap(a).total_cmp(&gap(b))) else { return };
        columns[nearest].end = columns.remove(nearest + 1).end;
    }
}
