//! Sorts the words of each printed line into its table's columns.

use super::{
    columns::{Column, overlap},
    grid::Grid,
};
use crate::{
    import::printed::{Chunk, Row},
    model::design::Typeface,
};
use std::ops::Range;

/// Two titles that are set close are parted by more than this many ems. A space is about 0.28.
const MIN_TITLE_GAP: f64 = 0.42;
/// A title is centred over some columns if it is within this share of their width of their middle.
const CENTRED_SHARE: f64 = 0.08;

/// A lone title this many times as wide as the column under it heads that column's neighbours too.
const MIN_OVERHANG: f64 = 1.4;

/// The words of one line in one cell.
#[derive(Clone)]
pub struct Entry {
    pub chunk: Chunk,
    pub columns: Range<usize>,
    pub y: f64,
}

#[derive(Clone)]
pub struct Line<'a> {
    pub row: &'a Row,
    pub entries: Vec<Entry>,
}

impl Line<'_> {
    pub fn has_money(&self) -> bool {
        self.entries.iter().any(|entry| entry.chunk.is_money()) && self.has_values()
    }

    /// It has something to the right of the first column.
    pub fn has_values(&self) -> bool {
        self.entries.iter().any(|entry| entry.columns.start > 0)
    }

    pub fn has_name(&self) -> bool {
        self.entries[0].columns.start == 0
    }
}

/// `grid` is given only if its rules are the edges of `columns`.
pub fn sort<'a>(rows: &'a [Row], columns: &[Column], grid: Option<&Grid>) -> Vec<Line<'a>> {
    let open_bands = grid.map(|grid| bands_in_columns_without_rules(rows, columns, grid)).unwrap_or_default();

    let mut lines = Vec::with_capacity(rows.len());
    for row in rows {
        let is_open = grid.is_some_and(|grid| open_bands.contains(&grid.band(row.y)));
        let chunks: Vec<Chunk> =
            row.cells().into_iter().flat_map(|chunk| split(chunk, columns, grid.is_some())).collect();
        let cell_of = |chunk: &Chunk| grid.map(|grid| between_rules(chunk, columns, grid, row.y));
        // Upright rules may be drawn among the titles only. The figures below are still in columns.
        let is_ruled = !is_open
            && chunks.iter().all(|chunk| {
                cell_of(chunk).is_some_and(|cell| {
                    cell.len() == 1 || !chunk.is_figure() || (cell.start > 0 && is_centred(chunk, &columns[cell]))
                })
            });

        let mut entries: Vec<Entry> = Vec::new();
        for chunk in &chunks {
            let own = cell_of(chunk).filter(|_| is_ruled).unwrap_or_else(|| spanned(chunk, columns));
            add(&mut entries, Entry { chunk: chunk.clone(), columns: own, y: row.y }, is_ruled);
        }
        lines.push(Line { row, entries });
    }
    lines
}

/// A row of titles that is shaded often has no upright rules. It is one wide cell only if its words do not
/// stand over the columns one by one.
fn bands_in_columns_without_rules(rows: &[Row], columns: &[Column], grid: &Grid) -> Vec<usize> {
    let is_in_columns = |row: &&Row| {
        let places: Vec<Range<usize>> = row.cells().iter().map(|chunk| spanned(chunk, columns)).collect();
        let are_apart = places.iter().all(|place| place.len() == 1) && places.is_sorted_by(|a, b| a.start < b.start);
        are_apart && places.len() > 1 && 2 * places.len() > columns.len()
    };
    let has_no_rules = |row: &&Row| columns.iter().skip(1).all(|column| !grid.is_parted(column.start, row.y));
    rows.iter().filter(has_no_rules).filter(is_in_columns).map(|row| grid.band(row.y)).collect()
}

fn add(entries: &mut Vec<Entry>, mut entry: Entry, is_ruled: bool) {
    match entries.last_mut() {
        Some(last) if last.columns.end > entry.columns.start => {
            // A long name may run under the next column, and that column's own figure still has it.
            if !is_ruled && entry.columns.start > last.columns.start {
                last.columns.end = entry.columns.start;
            } else if !is_ruled && entry.columns.end > last.columns.end {
                entry.columns.start = last.columns.end;
            } else {
                return last.chunk.words.extend(entry.chunk.words);
            }
            entries.push(entry);
        }
        _ => entries.push(entry),
    }
}

/// A chunk that is really the titles of several columns, parted between them.
fn split(chunk: Chunk, columns: &[Column], is_ruled: bool) -> Vec<Chunk> {
    if is_ruled || columns.iter().filter(|column| overlap(&chunk, column) > 0.0).count() < 2 {
        return vec![chunk];
    }

    let is_between_columns =
        |from: f64, to: f64| columns.windows(2).any(|pair| from < pair[1].start && to > pair[0].end);
    let is_prose =
        chunk.words.iter().filter(|word| word.text.starts_with(char::is_lowercase)).count() * 2 > chunk.words.len();
    let parts = chunk.words.chunk_by(|word, next| {
        let least = if next.typeface == Some(Typeface::Mono) { 2.0 * MIN_TITLE_GAP } else { MIN_TITLE_GAP };
        let is_wide = next.x - word.right > least * next.size || (next.is_money() && word.is_figure());
        let ends_in_figure = next.is_money() && std::ptr::eq(next, &chunk.words[chunk.words.len() - 1]);
        !((is_wide && !is_prose || ends_in_figure && word.text != "$") && is_between_columns(word.right, next.x))
    });
    parts.map(|words| Chunk { words: words.to_vec(), starts_column: true }).collect()
}

fn nearest(chunk: &Chunk, columns: &[Column]) -> usize {
    (0..columns.len()).max_by(|&a, &b| overlap(chunk, &columns[a]).total_cmp(&overlap(chunk, &columns[b]))).unwrap_or(0)
}

fn between_rules(chunk: &Chunk, columns: &[Column], grid: &Grid, y: f64) -> Range<usize> {
    // A dollar sign may stand in the cell before its figure's.
    let own =
        Chunk { words: chunk.words.iter().filter(|word| word.text != "$").cloned().collect(), starts_column: true };
    let at = nearest(if own.words.is_empty() { chunk } else { &own }, columns);

    let start = (1..=at).rfind(|&column| grid.is_parted(columns[column].start, y)).unwrap_or(0);
    let end = (at + 1..columns.len()).find(|&column| grid.is_parted(columns[column].start, y)).unwrap_or(columns.len());
    start..end
}

fn spanned(chunk: &Chunk, columns: &[Column]) -> Range<usize> {
    let first = columns.iter().position(|column| overlap(chunk, column) > 0.0);
    let last = columns.iter().rposition(|column| overlap(chunk, column) > 0.0);
    match first.zip(last) {
        Some((first, last)) if last > first && !chunk.is_figure() => first..last + 1,
        _ => {
            let at = nearest(chunk, columns);
            at..at + 1
        }
    }
}

/// Stretches each title of an upper tier over the columns that it is centred on.
///
/// ```text
///            Summer                 Winter
///      Peak    Mid    Off     Peak    Mid    Off
/// ```
pub fn spread_titles(line: &mut Line, columns: &[Column]) {
    let values: Vec<usize> = (0..line.entries.len()).filter(|&at| line.entries[at].columns.start > 0).collect();
    let is_between =
        |entry: &Entry| entry.columns.len() > 1 || overlap(&entry.chunk, &columns[entry.columns.start]) <= 0.0;

    let overhangs = |entry: &Entry| {
        let column = &columns[entry.columns.start];
        is_between(entry) || entry.chunk.right() - entry.chunk.x() > MIN_OVERHANG * (column.end - column.start)
    };

    // Titles that part the columns evenly among them are a tier, even if each sits over just one.
    let share = (columns.len() - 1).checked_div(values.len()).filter(|share| share * values.len() == columns.len() - 1);
    let even = |place: usize, share: usize| 1 + place * share..1 + (place + 1) * share;
    if let Some(share) = share.filter(|share| *share > 1 && (values.len() > 1 || overhangs(&line.entries[values[0]])))
        && values
            .iter()
            .enumerate()
            .all(|(place, &at)| is_centred(&line.entries[at].chunk, &columns[even(place, share)]))
    {
        values.iter().enumerate().for_each(|(place, &at)| line.entries[at].columns = even(place, share));
        return;
    }

    for at in values {
        let floor = at.checked_sub(1).map_or(1, |before| line.entries[before].columns.end.max(1));
        let ceiling = line.entries.get(at + 1).map_or(columns.len(), |next| next.columns.start);
        let entry = &mut line.entries[at];
        if entry.columns.len() == 1 && is_between(entry) {
            let start = entry.columns.start;
            let pairs = [start.saturating_sub(1)..start + 1, start..start + 2];
            let fits = |pair: &Range<usize>| {
                pair.start >= floor && pair.end <= ceiling && is_centred(&entry.chunk, &columns[pair.clone()])
            };
            entry.columns = pairs.into_iter().find(fits).unwrap_or(start..start + 1);
        }
    }
}

fn is_centred(chunk: &Chunk, columns: &[Column]) -> bool {
    let (left, right) = (columns[0].start, columns[columns.len() - 1].end);
    (chunk.middle() - (left + right) / 2.0).abs() < CENTRED_SHARE * (right - left) + chunk.words[0].size
}
