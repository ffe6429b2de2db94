//! Tables, with the place and alignment of every cell.

mod columns;

use super::{Face, Font, margin_lines};
use crate::model::{
    Symbol,
    body::{Align, Style},
    design::{Alignment, Anchor, BlockLayout, Brackets, Ruling},
    flow::{Cell, Grid, Line, Run, Span},
    in_brackets,
};
pub use columns::AutoColumns;

/// Beside the text of a cell, in a table whose columns are worked out here.
const CELL_PAD: f32 = 6.0;
/// The least space beside the text of a cell, in a table that keeps its columns from the page on file.
const MIN_PAD: f32 = 1.0;
/// A cell with more words than "$7.53 per kVA" is a sentence, and not a rate.
const MAX_RATE_WORDS: usize = 3;
/// Each step of a row's indentation, in type sizes.
const INDENT_STEP: f32 = 1.2;

#[derive(Clone, Copy)]
pub struct TableStyle {
    pub face: Face,
    pub pitch: f32,
    /// Within a row, above its text and below.
    pub pad: f32,
    pub rules: Ruling,
    pub leaders: bool,
    pub bold_titles: bool,
    pub brackets: Brackets,
    pub symbols: SymbolPlace,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SymbolPlace {
    Margin,
    Cells,
    /// In the margin; and also in the cells, where the margin cannot say which is whose.
    MarginAndCells,
}

pub struct SetTable<'a> {
    pub style: TableStyle,
    /// The `x` of each edge of its columns.
    pub edges: Vec<f32>,
    pub rows: Vec<SetRow<'a>>,
}

pub struct SetRow<'a> {
    pub line: &'a Line,
    /// The space above it, and its own height.
    pub before: f32,
    pub height: f32,
    /// Those that start in this row.
    pub cells: Vec<SetCell<'a>>,
    /// The symbols for the margin.
    pub margin: Vec<Symbol>,
}

pub struct SetCell<'a> {
    pub cell: &'a Cell,
    pub column: usize,
    pub span: Span,
    /// The symbols that follow its text, with the space before them.
    pub symbols: String,
    pub bold: bool,
    pub align: Alignment,
    /// The space between its edges and its text.
    pub inset_left: f32,
    pub inset_right: f32,
    /// Dots follow its text.
    pub leader: bool,
}

/// What a cell prints: its runs, and its symbols where the margin cannot tell them apart.
pub fn cell_runs(row: &Line, column: usize) -> Vec<Run> {
    let cell = &row.cells[column];
    let mut runs: Vec<Run> = cell.runs.iter().filter(|run| run.shown().is_some()).cloned().collect();
    if row.marks_cells() && !cell.symbols.is_empty() {
        runs.push(Run::plain(format!("\u{a0}{}", in_brackets(&cell.symbols))));
    }
    runs
}

fn indent(row: &Line, column: usize, face: Face) -> f32 {
    if column == 0 && !row.header { f32::from(row.depth) * INDENT_STEP * face.size } else { 0.0 }
}

impl SetCell<'_> {
    pub fn runs(&self) -> Vec<Run> {
        let shown = self.cell.runs.iter().filter(|run| run.shown().is_some()).cloned();
        shown.chain((!self.symbols.is_empty()).then(|| Run::plain(self.symbols.clone()))).collect()
    }

    fn face(&self, style: TableStyle) -> Face {
        Face { bold: self.bold, ..style.face }
    }
}

/// Which sides of a cell have a line.
#[derive(Debug, Clone, Copy, Default)]
pub struct Borders {
    pub top: bool,
    pub bottom: bool,
    pub left: bool,
    pub right: bool,
}

impl<'a> SetTable<'a> {
    pub fn right(&self) -> f32 {
        self.edges.last().copied().unwrap_or(0.0)
    }

    /// Where the cells of a row stand in its height, in the words of CSS. A rate stands level
    /// with the last line of a name that wraps, as it does after a leader.
    pub fn vertical_side(&self, row: usize) -> &'static str {
        let is_ruled = matches!(self.style.rules, Ruling::Grid);
        match self.rows[row].line.header {
            _ if is_ruled => "middle",
            true => "bottom",
            false if self.style.face.font != Font::Standard && self.wraps_only_its_name(row) => "bottom",
            false => "top",
        }
    }

    fn wraps_only_its_name(&self, row: usize) -> bool {
        let mut rates = self.rows[row].cells.iter().skip(1);
        rates.all(|cell| cell.cell.shown_text().split(' ').count() <= MAX_RATE_WORDS)
    }

    pub fn borders(&self, row: usize, cell: &SetCell) -> Borders {
        let end = row + cell.span.rows;
        let (is_first, is_last) = (row == 0, end == self.rows.len());
        let ends_titles = self.rows[row].line.header && self.rows.get(end).is_none_or(|below| !below.line.header);
        let (left, right) = (cell.column == 0, cell.column + cell.span.columns + 1 == self.edges.len());

        match self.style.rules {
            Ruling::None => Borders::default(),
            Ruling::Titles => Borders { bottom: ends_titles, ..Borders::default() },
            Ruling::Rows => Borders { bottom: true, ..Borders::default() },
            Ruling::Box => Borders { top: is_first, bottom: ends_titles || is_last, left, right },
            Ruling::Columns => Borders { top: is_first, bottom: ends_titles || is_last, left: true, right: true },
            Ruling::Grid => Borders { top: true, bottom: true, left: true, right: true },
        }
    }

    /// With the columns that its contents call for, starting at `left`.
    pub(super) fn auto(grid: &'a Grid, style: TableStyle, columns: &AutoColumns, left: f32) -> Self {
        let mut edges = vec![left];
        for width in &columns.widths {
            edges.push(edges[edges.len() - 1] + width);
        }

        let mut table = Self::unplaced(grid, style, edges);
        for (at, row) in table.rows.iter_mut().enumerate() {
            for cell in &mut row.cells {
                let tail = columns.tail(at, cell.column).filter(|_| cell.span.columns == 1);
                cell.align = match (tail, grid.aligns[cell.column]) {
                    _ if cell.span.columns > 1 && row.line.header => Alignment::Center,
                    (Some(_), _) | (_, Align::Right) => Alignment::Right,
                    (_, Align::Center) => Alignment::Center,
                    _ => Alignment::Left,
                };
                cell.inset_left = CELL_PAD + indent(row.line, cell.column, style.face);
                cell.inset_right = CELL_PAD + tail.unwrap_or(0.0);
            }
        }
        table.measure();
        table
    }

    /// With the columns that it had on file, if it still has as many.
    pub(super) fn as_filed(grid: &'a Grid, style: TableStyle, entry: &BlockLayout) -> Option<Self> {
        let columns = grid.aligns.len();
        if entry.edges.len() != columns + 1 || entry.cells.len() != columns || !entry.edges.is_sorted() {
            return None;
        }

        let filed: Vec<f32> = entry.edges.iter().map(|edge| edge.0).collect();
        let mut table = Self::unplaced(grid, style, filed.clone());
        table.widen();

        for (at, row) in table.rows.iter_mut().enumerate() {
            row.before = entry.rows.get(&at.to_string()).map_or(0.0, |space| space.0);
            for cell in &mut row.cells {
                let (start, end) = (cell.column, cell.column + cell.span.columns);
                let titles = entry.titles.get(start).filter(|_| row.line.header);
                let anchor = titles.unwrap_or(&entry.cells[start]);
                let width = table.edges[end] - table.edges[start];

                line_up(cell, *anchor, filed[start], filed[end], row.line);
                cell.inset_left += indent(row.line, cell.column, style.face);
                give_way(cell, style, width);
            }
        }
        table.measure();
        Some(table)
    }

    fn unplaced(grid: &'a Grid, style: TableStyle, edges: Vec<f32>) -> Self {
        let rows = grid.rows.iter().zip(grid.spans()).map(|(line, spans)| unplaced_row(line, &spans, style));
        Self { style, edges, rows: rows.collect() }
    }

    /// Widens each column that is too narrow for its longest word.
    fn widen(&mut self) {
        let mut widths: Vec<f32> = self.edges.windows(2).map(|pair| pair[1] - pair[0]).collect();
        for cell in self.rows.iter().flat_map(|row| &row.cells).filter(|cell| cell.span.columns == 1) {
            let least = cell.face(self.style).extent(&cell.runs()).least;
            widths[cell.column] = widths[cell.column].max(least + 2.0 * MIN_PAD);
        }
        for (column, width) in widths.into_iter().enumerate() {
            self.edges[column + 1] = self.edges[column] + width;
        }
    }

    /// Sets the height of each row. A cell that spans rows adds what it still needs to the last.
    fn measure(&mut self) {
        let style = self.style;
        let mut needs = Vec::new();
        for (at, row) in self.rows.iter_mut().enumerate() {
            row.height = margin_lines(&row.margin, style.face.font).max(1) as f32 * style.pitch + 2.0 * style.pad;
            for cell in &row.cells {
                let width = self.edges[cell.column + cell.span.columns] - self.edges[cell.column];
                let room = width - cell.inset_left - cell.inset_right;
                let lines = cell.face(style).lines(&cell.runs(), room, room);
                needs.push((at..at + cell.span.rows, lines as f32 * style.pitch + 2.0 * style.pad));
            }
        }

        needs.sort_by_key(|(rows, _)| rows.len());
        for (rows, needed) in needs {
            let given: f32 = self.rows[rows.clone()].iter().map(|row| row.height).sum();
            self.rows[rows.end - 1].height += (needed - given).max(0.0);
        }
    }
}

fn unplaced_row<'a>(line: &'a Line, spans: &[Option<Span>], style: TableStyle) -> SetRow<'a> {
    // A symbol on a row's name, or on a cell that is not drawn, has only the margin to stand in.
    let is_beside = |column: usize| match style.symbols {
        SymbolPlace::Margin => false,
        SymbolPlace::Cells => column > 0 && spans[column].is_some() && !line.cells[column].runs.is_empty(),
        SymbolPlace::MarginAndCells => line.marks_cells(),
    };
    let has_rates = line.cells.iter().skip(1).any(|cell| !cell.runs.is_empty());

    let mut row = SetRow { line, before: 0.0, height: 0.0, cells: Vec::new(), margin: Vec::new() };
    for (column, (cell, span)) in line.cells.iter().zip(spans).enumerate() {
        if style.symbols != SymbolPlace::Cells || !is_beside(column) {
            row.margin.extend(cell.symbols.iter().filter(|symbol| !row.margin.contains(symbol)).collect::<Vec<_>>());
        }

        let Some(span) = *span else { continue };
        let beside = is_beside(column) && !cell.symbols.is_empty();
        row.cells.push(SetCell {
            cell,
            column,
            span,
            symbols: if beside { format!("\u{a0}{}", style.brackets.around(&cell.symbols)) } else { String::new() },
            bold: style.face.bold || (line.header && style.bold_titles),
            align: Alignment::Left,
            inset_left: MIN_PAD,
            inset_right: MIN_PAD,
            leader: style.leaders && column == 0 && !line.header && has_rates && !cell.runs.is_empty(),
        });
    }
    row
}

/// Sets the insets that put a cell's text on `anchor`, between the edges that it had on file.
fn line_up(cell: &mut SetCell, anchor: Anchor, left: f32, right: f32, row: &Line) {
    let (from_left, from_right) = ((anchor.x.0 - left).max(MIN_PAD), (right - anchor.x.0).max(MIN_PAD));
    cell.align = anchor.align;

    match anchor.align {
        _ if cell.span.columns > 1 && (row.header || cell.column > 0) => cell.align = Alignment::Center,
        Alignment::Left | Alignment::Justify => cell.inset_left = from_left,
        _ if cell.span.columns > 1 => cell.align = Alignment::Left,
        Alignment::Right => cell.inset_right = from_right,
        Alignment::Center if from_left > from_right => cell.inset_left += from_left - from_right,
        Alignment::Center => cell.inset_right += from_right - from_left,
    }
}

/// A symbol hangs in the space after its figure. Then the insets shrink sooner than let text wrap.
fn give_way(cell: &mut SetCell, style: TableStyle, width: f32) {
    let face = cell.face(style);
    let hanging = face.width(&cell.symbols, Style::default());
    match cell.align {
        Alignment::Right => cell.inset_right = (cell.inset_right - hanging).max(MIN_PAD),
        Alignment::Center => {
            let shift = hanging.min(cell.inset_right - MIN_PAD);
            cell.inset_right -= shift;
            cell.inset_left += hanging - shift;
        }
        Alignment::Left | Alignment::Justify => {}
    }

    // Text that must wrap anyway keeps its insets, as far as its longest word allows.
    let extent = face.extent(&cell.runs());
    let wanted = if extent.full + 2.0 * MIN_PAD <= width { extent.full } else { extent.least };
    let insets = cell.inset_left + cell.inset_right;
    let share = ((width - wanted - MIN_PAD / 2.0) / insets).clamp(0.0, 1.0);
    cell.inset_left *= share;
    cell.inset_right *= share;
}
