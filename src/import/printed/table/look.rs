//! Writes a table's rows down as cells, with the layout that makes it print as it did.

use super::{
    columns::Column,
    extent::ALIGNED,
    grid::Grid,
    lines::Entry,
    rows::Joined,
    source::{Cell, Table, TableRow},
};
use crate::{
    import::printed::{Block, Rules, line_box, median, run_on},
    model::{
        body::{Merge, Style},
        design::{Alignment, Anchor, BlockLayout, Points, Ruling},
    },
};

/// The lines of a cell, in ems, where no cell of the table wraps to show it.
const USUAL_PITCH: f64 = 1.15;
/// Lines of a cell that are more ems apart than this have a blank line between them.
const BLANK_LINE: f64 = 1.8;
/// Less extra space than this above a row, in points, is only unevenness.
const MIN_ROW_SPACE: f64 = 2.5;
/// Room beyond an outer column's text, in points.
const OUTER_PAD: f64 = 2.0;
/// Room after the last column, in ems, for a longer rate or a symbol beside it.
const ROOM_TO_GROW: f64 = 2.5;
/// One way of lining up must be this many points tidier than the usual one to be believed.
const TIDIER: f64 = 1.5;
const MAX_INDENT: usize = 4;

pub fn block(mut rows: Vec<Joined>, columns: &[Column], grid: Option<&Grid>, is_ruled: bool, rules: &Rules) -> Block {
    let columns = without_spacers(&mut rows, columns);
    let entries = || rows.iter().flat_map(|row| &row.entries);
    let size = median(entries().flat_map(|entry| &entry.chunk.words).map(|word| word.size)).unwrap_or(1.0);

    let edges = match is_ruled {
        true => columns.iter().map(|column| column.start).chain(columns.last().map(|column| column.end)).collect(),
        false => edges_between(&rows, &columns, grid, size),
    };
    let cells: Vec<Anchor> = (0..columns.len()).map(|column| anchor(&rows, &edges, column, false)).collect();
    let table = cells_of(&rows, &edges, &cells);

    let mut spacing = Spacing::of(&rows, size);
    let rules = ruling(&rows, &edges, grid, is_ruled, rules);
    if rules == Ruling::Grid && spacing.above.iter().any(|(_, space)| *space > size) {
        spacing.pad = spacing.pad.max(OUTER_PAD);
    }
    let (bold, bold_titles) = table.boldness();
    let look = BlockLayout {
        size: Some(Points::of(size)),
        pitch: Some(Points::of(spacing.pitch)),
        pad: Points::of(spacing.pad),
        rows: spacing.above.iter().map(|(row, space)| (row.to_string(), Points::whole(*space))).collect(),
        titles: (0..columns.len())
            .filter(|_| table.title_rows > 0)
            .map(|column| anchor(&rows, &edges, column, true))
            .collect(),
        rules,
        leaders: entries().flat_map(|entry| &entry.chunk.words).any(|word| word.after_leader),
        edges: edges.into_iter().map(Points::whole).collect(),
        cells,
        bold,
        bold_titles: bold_titles && !bold,
        ..BlockLayout::default()
    };

    let (top, bottom) = line_box(rows[0].first, rows[rows.len() - 1].last, size, spacing.pitch);
    Block { lines: table.lines(), look, top: top - spacing.pad, bottom: bottom + spacing.pad }
}

/// Takes out the columns in which nothing starts, such as those that held only symbols.
fn without_spacers(rows: &mut [Joined], columns: &[Column]) -> Vec<Column> {
    let is_used: Vec<bool> =
        (0..columns.len()).map(|column| rows.iter().any(|row| row.in_column(column).next().is_some())).collect();
    let renumbered = |column: usize| is_used[..column].iter().filter(|used| **used).count();
    for row in rows {
        row.entries
            .iter_mut()
            .for_each(|entry| entry.columns = renumbered(entry.columns.start)..renumbered(entry.columns.end));
        row.continued =
            row.continued.iter().filter(|column| is_used[**column]).map(|column| renumbered(*column)).collect();
    }

    let mut kept: Vec<Column> = Vec::new();
    for (column, used) in columns.iter().zip(&is_used) {
        match kept.last_mut() {
            Some(last) if !used => last.end = column.end,
            _ => kept.extend(used.then(|| column.clone())),
        }
    }
    kept
}

/// The entries that stand in `column` alone.
fn alone_in(rows: &[Joined], column: usize, is_title: bool) -> impl Iterator<Item = &Entry> {
    let own = rows.iter().filter(move |row| row.is_title == is_title).flat_map(move |row| row.in_column(column));
    own.filter(|entry| entry.columns.len() == 1)
}

/// Edges for columns that have no rules: between the text of each and that of the next.
fn edges_between(rows: &[Joined], columns: &[Column], grid: Option<&Grid>, size: f64) -> Vec<f64> {
    let reach = |column: usize| {
        let entries = alone_in(rows, column, false).chain(alone_in(rows, column, true));
        entries.fold(columns[column].clone(), |reach, entry| {
            reach.start.min(entry.chunk.x())..reach.end.max(entry.chunk.right())
        })
    };
    let entries = || rows.iter().flat_map(|row| &row.entries);
    let left = entries().map(|entry| entry.chunk.x()).fold(f64::INFINITY, f64::min) - OUTER_PAD;
    let right = entries().map(|entry| entry.chunk.right()).fold(0.0, f64::max) + OUTER_PAD;

    let mut edges = vec![grid.map_or(left, |grid| grid.edges[0].min(left))];
    for column in 1..columns.len() {
        // Most of a gap goes to the column before it, whose names grow and whose symbols hang there.
        let (before, after) = (reach(column - 1), reach(column));
        let edge = if before.end < after.start {
            (after.start - size).max((before.end + after.start) / 2.0)
        } else {
            (columns[column - 1].end + columns[column].start) / 2.0
        };
        edges.push(edge.max(edges[column - 1]));
    }
    let ends_in_rates = alone_in(rows, columns.len() - 1, false).all(|entry| entry.chunk.words.len() <= 4);
    let last = grid.map_or(right + if ends_in_rates { ROOM_TO_GROW * size } else { 0.0 }, |grid| {
        grid.edges[grid.edges.len() - 1].max(right)
    });
    edges.push(last.max(edges[edges.len() - 1]));
    edges
}

/// What the cells of a column, or its titles, line up on.
fn anchor(rows: &[Joined], edges: &[f64], column: usize, is_title: bool) -> Anchor {
    let mut chunks: Vec<_> = alone_in(rows, column, is_title).map(|entry| &entry.chunk).collect();
    let is_figures = !is_title
        && chunks.iter().filter(|chunk| chunk.is_figure() && chunk.words.len() <= 2).count() * 2 > chunks.len();
    if is_figures {
        chunks.retain(|chunk| chunk.is_figure());
    }

    let place = |align: Alignment| {
        let places = chunks.iter().map(|chunk| match align {
            Alignment::Center => chunk.middle(),
            Alignment::Right => chunk.right(),
            _ => chunk.x(),
        });
        let x = median(places.clone()).unwrap_or(edges[column] + OUTER_PAD);
        let untidiness = places.map(|own| (own - x).abs()).sum::<f64>() / chunks.len().max(1) as f64;
        (x, untidiness)
    };

    let usual = match (is_figures, is_title && column > 0) {
        (true, _) => Alignment::Right,
        (_, true) => Alignment::Center,
        _ => Alignment::Left,
    };
    let tidiest = [Alignment::Left, Alignment::Center, Alignment::Right]
        .into_iter()
        .min_by(|a, b| place(*a).1.total_cmp(&place(*b).1));
    let align =
        tidiest.filter(|other| place(*other).1 + TIDIER < place(usual).1 && place(*other).1 < ALIGNED).unwrap_or(usual);

    // Names are set in from the leftmost of them, by their indents.
    let leftmost = chunks.iter().map(|chunk| chunk.x()).reduce(f64::min).filter(|_| align == Alignment::Left);
    let x = leftmost.unwrap_or(place(align).0);

    // Text that is centred outside its own column would have no room, and wrap at every word.
    let (left, right) = (edges[column], edges[column + 1]);
    let is_outside = align == Alignment::Center && !(left..right).contains(&x);
    Anchor { align, x: Points::whole(if is_outside { (left + right) / 2.0 } else { x }) }
}

fn cells_of(rows: &[Joined], edges: &[f64], anchors: &[Anchor]) -> Table {
    let steps = indent_steps(rows, anchors[0]);
    let mut table = Table { rows: Vec::new(), title_rows: rows.iter().take_while(|row| row.is_title).count() };

    for row in rows {
        let mut cells = vec![Cell::default(); anchors.len()];
        for column in 0..cells.len() {
            let entries: Vec<&Entry> = row.in_column(column).collect();
            let Some(end) = entries.iter().map(|entry| entry.columns.end).max() else { continue };
            cells[column] = cell(&entries, edges[end] - edges[column], row.is_title);
            cells[column + 1..end].iter_mut().for_each(|covered| covered.merge = Merge::Left);
        }
        row.continued.iter().for_each(|&column| cells[column].merge = Merge::Above);

        let last = cells.iter().rposition(|cell| !cell.is_empty()).unwrap_or(0);
        cells[last].symbols.extend(&row.margin);
        let name = row.in_column(0).next().filter(|_| !row.is_title);
        let indent = name.map_or(0, |name| steps.iter().filter(|step| name.chunk.x() > **step - ALIGNED / 2.0).count());
        table.rows.push(TableRow { cells, indent: indent.saturating_sub(1).min(MAX_INDENT) });
    }
    table
}

/// The places at which names start, from the left. Centred names have no indents.
fn indent_steps(rows: &[Joined], anchor: Anchor) -> Vec<f64> {
    let body = || rows.iter().filter(|row| !row.is_title && anchor.align == Alignment::Left);
    let start = |row: &Joined| Some(row.in_column(0).next()?.chunk.x());
    let has_values = |row: &&Joined| row.entries.iter().any(|entry| entry.columns.start > 0);
    // A group's title that is centred starts anywhere, and makes no step.
    let deepest = body().filter(has_values).filter_map(start).fold(0.0, f64::max);

    let mut steps: Vec<f64> = body().filter_map(start).filter(|x| *x < deepest + ALIGNED).collect();
    steps.sort_by(f64::total_cmp);
    steps.dedup_by(|next, kept| *next - *kept < ALIGNED);
    steps
}

/// The lines of a cell run on, unless one ended with room to spare.
fn cell(entries: &[&Entry], width: f64, is_title: bool) -> Cell {
    let mut cell = Cell::default();
    let widest = entries.iter().map(|entry| entry.chunk.right() - entry.chunk.x()).fold(0.0, f64::max);

    for (at, entry) in entries.iter().enumerate() {
        let next_word = &entry.chunk.words[0];
        let was_ended = at.checked_sub(1).map(|before| entries[before]).is_some_and(|above| {
            let needed = above.chunk.right() - above.chunk.x() + next_word.right - next_word.x + next_word.size;
            let is_small = next_word.text.starts_with(char::is_lowercase);
            entry.y > above.y
                && (is_title
                    || entry.y - above.y > BLANK_LINE * next_word.size
                    || entry.chunk.is_money()
                    || next_word.text.starts_with('•')
                    || [above, entry].iter().all(|line| line.chunk.text().starts_with(|c: char| c.is_ascii_digit()))
                    || (!is_small && needed < widest.max(0.8 * width)))
        });

        if was_ended {
            // The space keeps a footnote's mark apart from the next figure, in the file as on the page.
            cell.words.push(if entry.chunk.is_money() { " \n" } else { "\n" }, Style::default());
            cell.words.append("", &entry.chunk.styled());
        } else {
            run_on(&mut cell.words, &entry.chunk.styled());
        }
        cell.symbols.extend(entry.chunk.words.iter().flat_map(|word| &word.symbols));
    }
    cell
}

struct Spacing {
    pitch: f64,
    pad: f64,
    /// The rows that have more space above them, and how much.
    above: Vec<(usize, f64)>,
}

impl Spacing {
    fn of(rows: &[Joined], size: f64) -> Self {
        let steps: Vec<f64> = rows.windows(2).map(|pair| pair[1].first - pair[0].last).collect();
        let mut sorted = steps.clone();
        sorted.sort_by(f64::total_cmp);
        // The usual step is among the smallest, since some tables have a blank line after most rows.
        let usual = sorted.get(sorted.len() / 4).copied().unwrap_or(USUAL_PITCH * size);

        let pitch = usual.clamp(size, USUAL_PITCH * size);
        let extra = steps.iter().enumerate().map(|(at, step)| (at + 1, step - usual.max(pitch)));
        Self {
            pitch,
            pad: (usual - pitch).max(0.0) / 2.0,
            above: extra.filter(|(_, space)| *space > MIN_ROW_SPACE).collect(),
        }
    }
}

fn ruling(rows: &[Joined], edges: &[f64], grid: Option<&Grid>, is_ruled: bool, rules: &Rules) -> Ruling {
    let width = edges[edges.len() - 1] - edges[0];
    let is_ruled_off = |pair: &&[Joined]| {
        rules.across.iter().any(|rule| (pair[0].last..pair[1].first).contains(&rule.at) && rule.length() > width / 2.0)
    };
    let ruled_rows = rows.windows(2).filter(is_ruled_off).count();
    let is_every_row = ruled_rows * 2 >= rows.len().max(2) - 1 && ruled_rows > 0;

    match grid {
        Some(_) if is_every_row || rows.len() == 1 => Ruling::Grid,
        Some(grid) if is_ruled && is_ruled_in_titles_only(rows, edges, grid) => Ruling::Titles,
        Some(_) if is_ruled => Ruling::Columns,
        Some(_) => Ruling::Box,
        None if is_every_row && ruled_rows > 1 => Ruling::Rows,
        None if rows.windows(2).filter(is_ruled_off).any(|pair| pair[0].is_title && !pair[1].is_title) => {
            Ruling::Titles
        }
        None => Ruling::None,
    }
}

fn is_ruled_in_titles_only(rows: &[Joined], edges: &[f64], grid: &Grid) -> bool {
    let parted = edges.iter().filter(|edge| grid.is_parted(**edge, rows[rows.len() - 1].last)).count();
    rows[0].is_title && parted * 2 < edges.len()
}
