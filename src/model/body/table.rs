//! Pipe tables, and the tab-separated ones that pasting from Word or Excel gives.

use super::{Align, Extent, Merge, Passage, Row, Table, inline, label, line::Line};
use crate::model::amount::{Amount, Measure};
use std::ops::Range;

/// Titles seldom stand in more tiers than three. A row of dashes further down is no rule.
const MAX_TIERS: usize = 6;
/// Spaces to a step of a row's indentation.
const INDENT_STEP: usize = 2;
const MAX_INDENT: usize = 6;

pub fn starts(lines: &[Line]) -> bool {
    starts_piped(lines) || is_tabbed(lines[0].text)
}

fn starts_piped(lines: &[Line]) -> bool {
    let ruled = |line: &Line| line.text.contains('|') && aligns(line.text, true).is_some();
    lines[0].text.trim_start().starts_with('|') || (lines[0].text.contains('|') && lines.get(1).is_some_and(ruled))
}

fn is_tabbed(line: &str) -> bool {
    // Word puts a tab after a paragraph's label; that is no column.
    inline::without_final_symbols(line).trim_start().split_once('\t').is_some_and(|(first, rest)| {
        let labelled = first == "-" || first.starts_with('#') || label::opening(line.trim_start()).is_some();
        rest.contains('\t') || !labelled || first.trim_end().contains(' ')
    })
}

/// The table that `lines` start with, and how many lines it takes.
pub fn read(lines: &[Line]) -> Option<(Table, usize)> {
    if !starts(lines) {
        return None;
    }
    let piped = starts_piped(lines);
    let belongs = |line: &&Line| !line.is_blank() && line.text.contains(if piped { '|' } else { '\t' });
    let taken = lines.iter().take_while(belongs).count();
    let mut table = Table { piped, header_rows: 0, aligns: Vec::new(), rows: Vec::with_capacity(taken) };
    for line in &lines[..taken] {
        if let Some(aligns) = rule_under_titles(&table, line.text) {
            (table.header_rows, table.aligns) = (table.rows.len(), aligns);
            if let Some(header) = table.rows.last_mut() {
                header.extent.bytes.end = line.end();
            }
            continue;
        }
        table.rows.push(row(line, piped));
    }
    let width = table.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    table.aligns.resize(width, Align::Unset);
    if !piped && table.header_rows == 0 {
        table.header_rows = rows_above_amounts(&table.rows);
    }
    Some((table, taken))
}

/// The columns' alignments, if `line` is the rule under the rows so far. Among rates, dashes mean
/// "none", so a rule under several tiers is written solid, as `|---|---|`.
fn rule_under_titles(table: &Table, line: &str) -> Option<Vec<Align>> {
    let may_be_rule = match table.rows.len() {
        1 => true,
        2..=MAX_TIERS => table.piped && line.contains("---") && !line.trim().contains(' '),
        _ => false,
    };
    (table.header_rows == 0 && may_be_rule).then(|| aligns(line, table.piped))?
}

fn row(line: &Line, piped: bool) -> Row {
    let ranges = split(line.text, piped);
    let lead = ranges.first().map_or("", |first| &line.text[first.clone()]);
    let spaces = if piped && !lead.trim().is_empty() { lead.len() - lead.trim_start_matches(' ').len() } else { 0 };

    Row {
        cells: ranges.into_iter().map(|range| cell(&line.text[range.clone()], line.start + range.start)).collect(),
        indent: (spaces.saturating_sub(1) / INDENT_STEP).min(MAX_INDENT) as u8,
        extent: Extent { line: line.number, bytes: line.start..line.end() },
    }
}

fn cell(source: &str, offset: usize) -> Passage {
    let passage = inline::read(source, offset);
    if passage.text.len() != Merge::Left.source().len() {
        return passage;
    }

    let typed = inline::without_final_symbols(source).trim();
    match [Merge::Left, Merge::Above].into_iter().find(|merge| merge.source() == typed) {
        Some(merge) => Passage { text: String::new(), merge, ..passage },
        None => passage,
    }
}

/// A tabbed table has no rule, so its header is the rows of titles above its first amount.
fn rows_above_amounts(rows: &[Row]) -> usize {
    let is_amount = |text: &str| {
        Amount::at_start(text).is_some_and(|a| a.measure != Measure::Bare || a.spelling.len() == text.len())
    };
    let has_amount = |row: &Row| row.cells.iter().skip(1).any(|cell| is_amount(&cell.text));
    let has_titles = |row: &&Row| row.cells.iter().skip(1).any(|cell| !cell.text.is_empty());
    let first = rows.iter().position(has_amount).unwrap_or(0);
    rows[..first.min(3)].iter().take_while(has_titles).count()
}

fn split(line: &str, piped: bool) -> Vec<Range<usize>> {
    let separator = if piped { b'|' } else { b'\t' };
    let (mut cells, mut start, mut escaped) = (Vec::new(), 0, false);
    for (at, byte) in line.bytes().enumerate() {
        if byte == separator && !escaped {
            cells.push(start..at);
            start = at + 1;
        }
        escaped = piped && byte == b'\\' && !escaped;
    }
    cells.push(start..line.len());
    let outside = |cell: &Range<usize>| line[cell.clone()].trim().is_empty();
    if piped && cells.len() > 1 && outside(&cells[0]) {
        cells.remove(0);
    }
    while cells.len() > 1 && cells.last().is_some_and(outside) {
        cells.pop();
        if piped {
            break;
        }
    }
    cells
}

fn aligns(line: &str, piped: bool) -> Option<Vec<Align>> {
    let align = |cell: Range<usize>| {
        let cell = line[cell].trim();
        let dashes = cell.trim_matches(':');
        let ruled = !dashes.is_empty() && dashes.bytes().all(|b| b == b'-');
        ruled.then_some(match (cell.starts_with(':'), cell.ends_with(':')) {
            (true, true) => Align::Center,
            (true, false) => Align::Left,
            (false, true) => Align::Right,
            (false, false) => Align::Unset,
        })
    };
    split(line, piped).into_iter().map(align).collect()
}
