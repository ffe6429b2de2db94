//! Joins a table's printed lines into tiers of titles and rows of rates.

use super::{
    columns::Column,
    extent::{MAX_WRAP_PITCH, wraps_into},
    grid::Grid,
    lines::{Entry, Line, spread_titles},
};
use crate::model::Symbol;

/// A line nearer than this many ems to the next is centred beside it, and is no row of its own.
pub const INTERLEAVED: f64 = 0.8;
/// Lines of a table's titles are at most this many ems apart.
const MAX_TITLE_PITCH: f64 = 1.9;
/// The body allows no more tiers than this.
const MAX_TIERS: usize = 6;
/// With no rates to show where the titles end, they take at most this many lines.
const MAX_UNPRICED_TITLE_LINES: usize = 4;

/// Lines that are one row.
#[derive(Clone, Default)]
pub struct Joined {
    /// In reading order.
    pub entries: Vec<Entry>,
    pub margin: Vec<Symbol>,
    pub is_title: bool,
    /// The columns in which the cell above runs on into this row.
    pub continued: Vec<usize>,
    /// The baselines of its first and last lines.
    pub first: f64,
    pub last: f64,
}

impl Joined {
    fn of(lines: &[Line], is_title: bool) -> Self {
        Self {
            entries: lines.iter().flat_map(|line| line.entries.iter().cloned()).collect(),
            margin: lines.iter().flat_map(|line| line.row.margin.iter().copied()).collect(),
            is_title,
            continued: Vec::new(),
            first: lines[0].row.y,
            last: lines[lines.len() - 1].row.y,
        }
    }

    pub fn in_column(&self, column: usize) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(move |entry| entry.columns.start == column)
    }
}

pub fn join(mut lines: Vec<Line>, columns: &[Column], grid: Option<&Grid>) -> Vec<Joined> {
    let title_lines = count_titles(&lines, grid);
    let (titles, body) = lines.split_at_mut(title_lines);
    if grid.is_none() && titles.len() > 1 {
        titles[..title_lines - 1].iter_mut().for_each(|line| spread_titles(line, columns));
    }

    let mut rows = tiers(titles, grid);
    match grid {
        Some(grid) => rows.extend(banded(body, columns, grid)),
        None => rows.extend(wrapped(body, columns)),
    }
    if let Some(grid) = grid {
        merge_down(&mut rows, columns, grid);
    }
    rows
}

/// How many lines at the top are titles. A first row that holds rates is no title.
fn count_titles(lines: &[Line], grid: Option<&Grid>) -> usize {
    let first_rate = lines.iter().position(Line::has_money);
    let mut above = &lines[..first_rate.unwrap_or(lines.len())];

    if let Some(grid) = grid.filter(|grid| grid.band(lines[0].row.y) != grid.band(lines[lines.len() - 1].row.y)) {
        return ruled_titles(lines, first_rate, grid);
    }
    if first_rate.is_none() {
        let is_set_off = |line: &&Line| line.entries.iter().all(|entry| entry.chunk.is_set_off());
        let set_off = lines.iter().take_while(is_set_off).count();
        above = &lines[..if set_off < lines.len() && set_off <= MAX_UNPRICED_TITLE_LINES { set_off } else { 0 }];
    }

    let count = 1 + above.windows(2).take_while(|pair| is_more_titles(&pair[0], &pair[1])).count();
    above.iter().take(count).rposition(Line::has_values).map_or(0, |last| last + 1)
}

/// In a grid, the titles are the bands above the first that holds a rate or only names a group.
fn ruled_titles(lines: &[Line], first_rate: Option<usize>, grid: &Grid) -> usize {
    let mut count = 0;
    for band in lines.chunk_by(|a, b| grid.band(a.row.y) == grid.band(b.row.y)) {
        let is_upper_tier =
            count > 0 && lines[..count].iter().flat_map(|line| &line.entries).any(|entry| entry.columns.len() > 1);
        let is_set_off = band.iter().flat_map(|line| &line.entries).all(|entry| entry.chunk.is_set_off());
        let has_no_name = !band.iter().any(Line::has_name);
        let is_caption = count == 0 && band.iter().flat_map(|line| &line.entries).all(|entry| entry.columns.len() > 1);

        let is_titles = first_rate.is_none_or(|rate| count + band.len() <= rate)
            && count + band.len() < lines.len()
            && (band.iter().any(Line::has_values) || is_caption)
            && (count == 0 || has_no_name || (first_rate.is_some() && (is_upper_tier || is_set_off)));
        if !is_titles {
            break;
        }
        count += band.len();
    }
    if lines[..count].iter().any(Line::has_values) { count } else { 0 }
}

fn is_more_titles(above: &Line, line: &Line) -> bool {
    let is_value = |entry: &Entry| {
        let text = entry.chunk.text().to_lowercase();
        entry.chunk.is_figure() || ["n/a", "none", "no charge", "-", "–", "--"].contains(&text.as_str())
    };
    let is_set_off =
        |line: &Line| line.entries.iter().filter(|entry| entry.columns.start > 0).all(|entry| entry.chunk.is_set_off());

    let is_close = line.row.y - above.row.y <= MAX_TITLE_PITCH * line.row.size;
    let is_row = line.has_name()
        && line.has_values()
        && (line.entries.iter().skip(1).any(is_value)
            || (above.has_values() && is_set_off(above) && !is_set_off(line)));
    (is_close || !line.has_name()) && !is_row
}

/// Lines of titles are one tier for as long as each cell spans the same columns.
fn tiers(titles: &[Line], grid: Option<&Grid>) -> Vec<Joined> {
    let clashes = |a: &Entry, b: &Entry| {
        a.columns != b.columns && a.columns.start < b.columns.end && b.columns.start < a.columns.end
    };

    let (mut tiers, mut start) = (Vec::new(), 0);
    for end in 1..=titles.len() {
        let opens_tier = titles.get(end).is_none_or(|line| {
            let open = titles[start..end].iter().flat_map(|line| &line.entries);
            let is_ruled_off = grid.is_some_and(|grid| grid.band(line.row.y) != grid.band(titles[end - 1].row.y));
            let has_clash = open.into_iter().any(|entry| line.entries.iter().any(|other| clashes(entry, other)));
            (has_clash || is_ruled_off) && tiers.len() + 1 < MAX_TIERS
        });
        if opens_tier {
            tiers.push(Joined::of(&titles[start..end], true));
            start = end;
        }
    }
    tiers
}

/// Lines between two rules are one row, unless they hold several rates with names of their own.
fn banded(lines: &[Line], columns: &[Column], grid: &Grid) -> Vec<Joined> {
    let mut rows = Vec::new();
    for band in lines.chunk_by(|a, b| grid.band(a.row.y) == grid.band(b.row.y)) {
        let figures = |column: usize| {
            let entries = band.iter().flat_map(|line| &line.entries);
            entries.filter(|entry| entry.columns.start == column && entry.chunk.is_figure()).count()
        };
        let is_whole_table = band.len() == lines.len() && band.len() > MAX_UNPRICED_TITLE_LINES;
        let most_figures = (1..columns.len()).map(figures).max().unwrap_or(0);
        let names = |column: usize| {
            band.iter()
                .filter(|line| {
                    line.entries.iter().any(|entry| entry.columns.start == column && !entry.chunk.is_figure())
                })
                .count()
        };
        // One name that is centred beside several rates is the name of them all.
        let shares_name = !band[0].has_name()
            && !band[band.len() - 1].has_name()
            && names(0) > 0
            && (0..columns.len()).all(|column| names(column) < most_figures);

        match !shares_name && (is_whole_table || most_figures > 1) {
            true => rows.extend(wrapped(band, columns)),
            false => rows.push(Joined::of(band, false)),
        }
    }
    rows
}

/// Each line is a row, unless it is the rest of a cell that wraps.
fn wrapped(lines: &[Line], columns: &[Column]) -> Vec<Joined> {
    let (mut rows, mut start) = (Vec::new(), 0);
    for end in 1..=lines.len() {
        if end == lines.len() || !belongs(&lines[start..end], &lines[end..], columns) {
            rows.push(Joined::of(&lines[start..end], false));
            start = end;
        }
    }
    rows
}

/// Whether the line that opens `rest` is more of `row`.
fn belongs(row: &[Line], rest: &[Line], columns: &[Column]) -> bool {
    let (above, line) = (&row[row.len() - 1], &rest[0]);
    let held = || row.iter().flat_map(|line| &line.entries);
    let is_taken = |entry: &Entry| held().any(|other| other.columns.start == entry.columns.start);
    let pitch = (line.row.y - above.row.y) / line.row.size;
    if line.entries.iter().any(|entry| entry.chunk.is_figure() && is_taken(entry)) || pitch > MAX_WRAP_PITCH {
        return false;
    }
    if pitch < INTERLEAVED {
        return !line.entries.iter().any(|entry| entry.columns.start > 0 && is_taken(entry));
    }

    let has_values = row.iter().any(Line::has_values);
    if !line.has_name() {
        // A lone word does not wrap, so the "530+" under a "-" opens a row.
        let first = &line.entries[0];
        let is_under_lone_word =
            held().any(|entry| entry.columns.start == first.columns.start && entry.chunk.words.len() == 1);
        let opens_with_number = line.entries.len() > 1 && first.chunk.text().starts_with(|c: char| c.is_ascii_digit());
        let is_own_row =
            (line.has_money() && row.iter().any(Line::has_money)) || (opens_with_number && is_under_lone_word);
        let has_figure_above =
            held().any(|entry| entry.chunk.is_figure() && line.entries[0].columns.start == entry.columns.start);
        let goes_on_small = line.entries[0].chunk.text().starts_with(|c: char| c.is_lowercase() || c == '(');
        return !is_own_row && (!has_figure_above || goes_on_small);
    }
    if has_values && line.has_values() {
        let goes_on_small = |entry: &Entry| entry.chunk.text().starts_with(char::is_lowercase);
        return !line.has_money() && line.entries.iter().all(goes_on_small);
    }

    // A name between two rows of rates goes with the one below, if it reads on into that.
    let limit = columns.get(1).map_or(f64::INFINITY, |values| values.start);
    let named = row.iter().rfind(|line| line.has_name() && line.entries[0].columns.len() == 1);
    let heads_next = has_values
        && !line.entries[0].chunk.text().starts_with(|c: char| c.is_lowercase() || c == '(')
        && rest.get(1).is_some_and(|next| {
            let is_set_in = next.has_name() && next.row.x() > line.row.x() + 2.0;
            is_set_in || line.row.text().ends_with(':') || wraps_into(line.row, next.row, limit)
        });
    let is_aside = has_values && line.row.text().starts_with('(') && !line.row.is_labelled();
    !heads_next && named.is_some_and(|named| is_aside || wraps_into(named.row, line.row, limit))
}

/// Where no rule parts a cell from the one above it, they are one cell.
fn merge_down(rows: &mut [Joined], columns: &[Column], grid: &Grid) {
    for (column, span) in columns.iter().enumerate() {
        let middle = (span.start + span.end) / 2.0;
        let mut origin = 0;
        for at in 1..rows.len() {
            let (above, below) = (rows[at - 1].last, rows[at].first);
            let has_figure = |row: &Joined| row.in_column(column).any(|entry| entry.chunk.is_figure());
            let spans = |row: &Joined| {
                row.entries.iter().any(|entry| entry.columns.len() > 1 && entry.columns.contains(&column))
            };
            let is_open = grid.band(above) != grid.band(below) && !grid.is_crossed(middle, above, below);

            if !is_open
                || rows[at].is_title != rows[origin].is_title
                || (has_figure(&rows[at]) && has_figure(&rows[origin]))
                || spans(&rows[at])
                || spans(&rows[origin])
            {
                origin = at;
                continue;
            }
            let moved: Vec<Entry> = rows[at].entries.extract_if(.., |entry| entry.columns.start == column).collect();
            rows[origin].entries.extend(moved);
            rows[at].continued.push(column);
        }
    }
}
