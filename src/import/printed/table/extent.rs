//! Which rows make a table, where no rules say so.
//!
//! A table grows from the rows that have columns. It takes in the group titles between them, the
//! column titles above them, and the rest of any name that wraps.

use crate::import::printed::{Chunk, Row};
use std::ops::Range;

/// At most this many lines without columns stand between two rows of one table.
const MAX_LINES_BETWEEN: usize = 4;
/// Rows of one table are at most this many ems apart.
const MAX_ROW_GAP: f64 = 4.2;
/// Lines of one name, or of one title, are at most this many ems apart.
pub const MAX_WRAP_PITCH: f64 = 1.45;
/// A title stands at most this many ems above the next line of its table.
const MAX_TITLE_GAP: f64 = 1.9;
const MAX_TITLE_LINES: usize = 8;
/// Places within this many points of each other line up.
pub const ALIGNED: f64 = 4.0;
/// A greater relative change of type size starts another table.
const SAME_SIZE_TOLERANCE: f64 = 0.27;

/// The tables among `rows[within]`.
pub fn unruled(rows: &[Row], within: Range<usize>) -> Vec<Range<usize>> {
    let mut tables: Vec<Range<usize>> = Vec::new();
    for seed in within.clone().filter(|&at| rows[at].has_columns()) {
        match tables.last_mut() {
            Some(table) if goes_on(&rows[table.clone()], &rows[table.end..seed], &rows[seed..within.end]) => {
                table.end = seed + 1;
            }
            _ => tables.push(seed..seed + 1),
        }
    }

    for at in 0..tables.len() {
        let ceiling = at.checked_sub(1).map_or(within.start, |above| tables[above].end);
        let floor = tables.get(at + 1).map_or(within.end, |below| below.start);
        tables[at] = widened(rows, tables[at].clone(), ceiling..floor);
    }
    tables.retain(|table| !is_sentence_with_gap(rows, table));
    tables
}

fn has_money(row: &Row) -> bool {
    row.has_columns() && row.chunks.iter().any(Chunk::is_money)
}

/// Where the second column starts, as far to the left as any row has it.
fn values_start(table: &[Row]) -> f64 {
    let rows = table.iter().filter(|row| row.has_columns());
    let starts = rows.filter_map(|row| Some(row.chunks.get(1 + usize::from(row.hangs()))?.x()));
    starts.fold(f64::INFINITY, f64::min)
}

fn overlaps(a: &Chunk, b: &Chunk) -> bool {
    a.x() < b.right() && b.x() < a.right()
}

/// Whether the row that opens `rest` belongs to `table`, with the lines `between` them.
fn goes_on(table: &[Row], between: &[Row], rest: &[Row]) -> bool {
    let (last, next) = (&table[table.len() - 1], &rest[0]);
    let lines = std::iter::once(last).chain(between).chain([next]).collect::<Vec<_>>();
    let is_close = lines.windows(2).all(|pair| pair[1].y - pair[0].y <= MAX_ROW_GAP * pair[1].size);
    if !is_close || (next.size / last.size - 1.0).abs() > SAME_SIZE_TOLERANCE || opens_another(table, between, rest) {
        return false;
    }

    let values = values_start(table).min(values_start(&rest[..1]));
    let left = table.iter().map(Row::x).fold(next.x(), f64::min);
    let is_in_a_cell = |row: &Row| row.x() > values - ALIGNED;
    if between.iter().all(is_in_a_cell) {
        return true;
    }

    // Titles above the columns go on applying, so under them even a long line only heads a group.
    let has_titles = !has_money(&table[0]) && lines_up(table, next);
    let fits = |row: &Row| match has_titles {
        true => row.right() < values || !row.text().ends_with('.'),
        false => is_in_a_cell(row) || (row.right() < values && row.x() > left - ALIGNED),
    };
    between.len() <= MAX_LINES_BETWEEN && between.iter().all(fits)
}

/// Whether some figure of `row` stands under a value of `table`.
fn lines_up(table: &[Row], row: &Row) -> bool {
    let values = || table.iter().rev().take(2 * MAX_TITLE_LINES).flat_map(|row| row.chunks.iter().skip(1));
    row.chunks.iter().filter(|chunk| chunk.is_figure()).any(|chunk| values().any(|value| overlaps(chunk, value)))
}

/// Whether `rest` opens with the titles of a new table, or with rates in quite other columns.
fn opens_another(table: &[Row], between: &[Row], rest: &[Row]) -> bool {
    let (last, next) = (&table[table.len() - 1], &rest[0]);
    let above = between.last().unwrap_or(last);
    let is_apart = !between.is_empty() || next.y - above.y > MAX_WRAP_PITCH * next.size;
    if !table.iter().any(has_money) {
        // Rows such as "On-Peak:   5 p.m." are a list of their own, and no titles for what follows.
        let is_list = table.len() > 1 && table.iter().all(|row| row.chunks[0].text().ends_with(':'));
        return is_list && !between.is_empty() && has_money(next);
    }
    if has_money(next) {
        return is_apart && !lines_up(table, next);
    }

    let has_rates_below = rest.iter().skip(1).take(MAX_TITLE_LINES).any(has_money);
    let values = &next.chunks[1..];
    let is_set_off = values.iter().all(Chunk::is_set_off) && !last.chunks[1..].iter().all(Chunk::is_set_off);
    let has_no_name = next.x() > values_start(table) - 3.0 * next.size;
    let has_figures = values.iter().all(Chunk::is_figure);
    has_rates_below && (is_set_off || (is_apart && has_no_name && !has_figures))
}

/// `table` with the titles above it, and with what wraps into its first row or out of its last.
fn widened(rows: &[Row], mut table: Range<usize>, room: Range<usize>) -> Range<usize> {
    let values = values_start(&rows[table.clone()]);
    let seeds = || rows[table.clone()].iter().filter(|row| row.has_columns());
    let names_end = seeds().map(|row| row.chunks[0].right()).filter(|end| *end < values).fold(0.0, f64::max);
    let (left, right) = (seeds().map(Row::x).fold(values, f64::min), seeds().map(Row::right).fold(0.0, f64::max));

    let first = table.start;
    while table.start > room.start && first - table.start < MAX_TITLE_LINES {
        let (above, top) = (&rows[table.start - 1], &rows[table.start]);
        let is_title = top.y - above.y <= MAX_TITLE_GAP * top.size
            && above.x() > names_end.min(values - 3.0 * top.size).max(left + ALIGNED)
            && above.right() > values
            && above.right() < right + 6.0 * top.size
            && !above.text().ends_with(['.', ':']);
        let is_start_of_name = above.right() < values && wraps_into(above, top, values);
        if !is_title && !is_start_of_name {
            break;
        }
        table.start -= 1;
    }

    while table.end < room.end {
        let (bottom, below) = (&rows[table.end - 1], &rows[table.end]);
        let is_close = below.y - bottom.y <= MAX_WRAP_PITCH * below.size;
        let is_rest_of_name = below.right() < values && wraps_into(bottom, below, values);
        if !(is_close && (below.x() > values - ALIGNED || is_rest_of_name)) {
            break;
        }
        table.end += 1;
    }
    table
}

/// Whether the name that opens `above` goes on in `row`. Names have room up to `limit`.
pub fn wraps_into(above: &Row, row: &Row, limit: f64) -> bool {
    let (name, rest) = (&above.cells()[0], &row.cells()[0]);
    if row.y - above.y > MAX_WRAP_PITCH * row.size || row.is_labelled() || rest.x() > limit - ALIGNED || rest.is_money()
    {
        return false;
    }

    let (text, next) = (name.text(), rest.text());
    if text.ends_with([':', '.']) || name.words.iter().any(|word| word.after_leader) {
        return false;
    }
    let is_unfinished = text.ends_with([',', '-', '/', '&'])
        || text.matches('(').count() > text.matches(')').count()
        || text.rsplit(' ').next().is_some_and(|last| JOINING_WORDS.contains(&last));
    let is_continuation = next.starts_with(char::is_lowercase) && !text.starts_with(char::is_lowercase);

    let next_word = rest.words[0].right - rest.words[0].x;
    let is_full = name.words.len() > 2 && name.right() + next_word + 2.0 * row.size > limit;
    let same_type = name.words[0].words.0[0].1.bold == rest.words[0].words.0[0].1.bold;
    is_unfinished || is_continuation || (same_type && is_full && rest.x() > name.x() - ALIGNED)
}

/// No name ends in one of these.
const JOINING_WORDS: [&str; 14] =
    ["a", "and", "at", "by", "for", "from", "in", "of", "on", "or", "per", "the", "to", "with"];

/// One line of a paragraph may have a wide gap, where a blank is to be filled in or a tab slipped.
fn is_sentence_with_gap(rows: &[Row], table: &Range<usize>) -> bool {
    let [row] = &rows[table.clone()] else { return false };
    let is_followed = rows.get(table.end).is_some_and(|below| {
        below.y - row.y <= MAX_WRAP_PITCH * row.size && below.first_word().text.starts_with(char::is_lowercase)
    });
    let is_preceded =
        table.start > 0 && row.first_word().text.starts_with(char::is_lowercase) && row.words().count() > 10;
    let has_leader = row.words().any(|word| word.after_leader);
    (is_followed || is_preceded) && !has_leader && !row.chunks[row.chunks.len() - 1].is_money()
}
