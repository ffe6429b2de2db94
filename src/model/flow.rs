//! A body made ready to show, clean or as a redline. Every output format draws from this.

use super::{
    Symbol,
    amount::{Amount, Measure},
    body::{Align, Block, Body, Merge, Passage, Role, Slot, Style},
};

#[derive(Debug, Clone, Default)]
pub struct Flow {
    pub items: Vec<Item>,
}

#[derive(Debug, Clone)]
pub enum Item {
    Text(Line),
    Table(Grid),
    Rule,
    PageBreak,
}

#[derive(Debug, Clone)]
pub struct Grid {
    pub aligns: Vec<Align>,
    /// Each has a cell for every column.
    pub rows: Vec<Line>,
}

/// A paragraph, which has one cell, or a table row.
#[derive(Debug, Clone)]
pub struct Line {
    pub role: Role,
    /// The steps that a paragraph, or a row's first cell, is set in.
    pub depth: u8,
    /// The file of the picture that it shows in place of its words.
    pub picture: Option<String>,
    /// A table's header row, or a paragraph that is a title: neither may end a page.
    pub header: bool,
    /// Whether the line as a whole comes or goes.
    pub op: Op,
    /// It came from, or went to, another place.
    pub moved: bool,
    /// The old text ran on into the next line without a break.
    pub split: bool,
    pub cells: Vec<Cell>,
    /// The comparison's changes that fall on this line.
    pub changes: Vec<usize>,
    /// Its line in the body's source.
    pub source_line: usize,
}

#[derive(Debug, Clone, Default)]
pub struct Cell {
    pub runs: Vec<Run>,
    pub symbols: Vec<Symbol>,
    pub merge: Merge,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Op {
    Same,
    Added,
    Removed,
}

#[derive(Debug, Clone)]
pub struct Run {
    pub text: String,
    pub style: Style,
    pub op: Op,
    /// A difference of form only, such as quote style. Only tracked changes record it.
    pub quiet: bool,
    pub label: bool,
}

impl Run {
    /// The text of a quiet removed run where two paragraphs were joined.
    pub const JOIN: &str = "\u{2029}";

    pub fn plain(text: String) -> Self {
        Self { text, style: Style::default(), op: Op::Same, quiet: false, label: false }
    }

    /// Whether it is the new text after the struck text `before`. A line may break between them.
    pub fn replaces(&self, before: &Self) -> bool {
        before.shown() == Some(Op::Removed) && self.shown() == Some(Op::Added)
    }

    /// How a reader sees it, if at all.
    pub fn shown(&self) -> Option<Op> {
        match (self.quiet, self.op) {
            (true, Op::Removed) => None,
            (true, _) => Some(Op::Same),
            (false, op) => Some(op),
        }
    }
}

impl Cell {
    pub fn of(passage: &Passage, label_len: usize, op: Op) -> Self {
        let runs = Vec::with_capacity(1 + usize::from(label_len > 0) + passage.styles.len());
        let mut cell = Self { runs, symbols: passage.marks.iter().map(|m| m.symbol).collect(), merge: passage.merge };
        for (range, label) in [(0..label_len, true), (label_len..passage.text.len(), false)] {
            for (text, style) in passage.styled(range) {
                cell.runs.push(Run { text: text.to_owned(), style, op, quiet: false, label });
            }
        }
        cell
    }

    /// Adds `text` with the looks of `like`, to the last run if that has them too.
    pub fn push(&mut self, text: &str, like: Run) {
        let looks = |run: &Run| (run.style, run.op, run.quiet, run.label);
        match self.runs.last_mut() {
            Some(last) if looks(last) == looks(&like) && last.text != Run::JOIN && text != Run::JOIN => {
                last.text.push_str(text)
            }
            _ => self.runs.push(Run { text: text.to_owned(), ..like }),
        }
    }

    /// The runs of the label, and the rest without the space that follows the label.
    pub fn parts(&self) -> (Vec<Run>, Vec<Run>) {
        let shown = self.runs.iter().filter(|run| run.shown().is_some()).cloned();
        let mut runs: Vec<Run> = shown.collect();
        let label: Vec<Run> = runs.drain(..runs.iter().take_while(|run| run.label).count()).collect();
        if let Some(first) = runs.first_mut() {
            first.text = first.text.trim_start().to_owned();
        }
        runs.retain(|run| !run.text.is_empty());
        (label, runs)
    }

    /// How it is merged. In a redline, a cell that has struck words to show stands alone.
    pub fn merged(&self) -> Merge {
        if self.runs.iter().all(|run| run.shown().is_none()) { self.merge } else { Merge::None }
    }

    /// Its text as a reader sees it, struck words included.
    pub fn shown_text(&self) -> String {
        self.runs.iter().filter(|run| run.shown().is_some()).map(|run| run.text.as_str()).collect()
    }

    /// Its text without the runs of one side.
    pub fn text_without(&self, hidden: Op) -> String {
        self.runs.iter().filter(|run| run.op != hidden).map(|run| run.text.as_str()).collect()
    }
}

impl Line {
    /// A line in the form of `slot`, with no cells yet.
    pub fn shaped_as(slot: &Slot, op: Op) -> Self {
        Self {
            role: slot.paragraph().map_or(Role::Plain, |paragraph| paragraph.role),
            depth: match *slot {
                Slot::Paragraph(paragraph) => paragraph.depth,
                Slot::Row(table, row) => table.rows[row].indent,
            },
            picture: slot.paragraph().and_then(|paragraph| paragraph.picture.clone()),
            header: slot.is_header() || slot.paragraph().is_some_and(|paragraph| paragraph.is_title()),
            op,
            moved: false,
            split: false,
            cells: Vec::new(),
            changes: Vec::new(),
            source_line: slot.extent().line,
        }
    }

    pub fn of(slot: &Slot, op: Op) -> Self {
        let label_len = slot.paragraph().map_or(0, |paragraph| paragraph.label_len);
        let mut cells: Vec<Cell> = slot.cells().iter().map(|cell| Cell::of(cell, label_len, op)).collect();
        cells.resize(slot.table().map_or(1, |table| table.aligns.len()), Cell::default());
        Self { cells, ..Self::shaped_as(slot, op) }
    }

    /// The symbols for the margin, each once.
    pub fn symbols(&self) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        for symbol in self.cells.iter().flat_map(|cell| &cell.symbols) {
            if !symbols.contains(symbol) {
                symbols.push(*symbol);
            }
        }
        symbols
    }

    pub fn is_bold(&self) -> bool {
        matches!(self.role, Role::Heading(_))
    }

    pub fn is_bullet(&self) -> bool {
        self.role == Role::Bullet
    }

    pub fn is_centered(&self) -> bool {
        self.role == Role::Heading(1)
    }

    /// With symbols on several cells, the margin cannot say which is whose.
    pub fn marks_cells(&self) -> bool {
        self.cells.iter().filter(|cell| !cell.symbols.is_empty()).count() > 1
    }
}

/// How many columns and rows a cell covers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Span {
    pub columns: usize,
    pub rows: usize,
}

impl Grid {
    /// For each row and column, the span of the cell that starts there; None where another covers it.
    pub fn spans(&self) -> Vec<Vec<Option<Span>>> {
        let mut spans = vec![vec![Some(Span { columns: 1, rows: 1 }); self.aligns.len()]; self.rows.len()];
        for (at, row) in self.rows.iter().enumerate() {
            for column in 0..self.aligns.len() {
                if spans[at][column].is_none() {
                    continue;
                }

                let is_free = |next: &usize| spans[at][*next].is_some() && row.cells[*next].merged() == Merge::Left;
                let columns = 1 + (column + 1..self.aligns.len()).take_while(is_free).count();
                let continues = |below: &&Line| {
                    let cells = &below.cells[column..column + columns];
                    below.header == row.header
                        && cells[0].merged() == Merge::Above
                        && cells.iter().all(|cell| cell.merged() != Merge::None)
                };
                let rows = 1 + self.rows[at + 1..].iter().take_while(continues).count();

                spans[at..at + rows].iter_mut().for_each(|covered| covered[column..column + columns].fill(None));
                spans[at][column] = Some(Span { columns, rows });
            }
        }
        spans
    }

    /// Whether a column is mostly figures, which line up on their decimal points.
    pub fn is_numeric(&self, column: usize) -> bool {
        self.is_numeric_in(self.rows.iter(), column)
    }

    /// The same, judged by some of its rows.
    pub fn is_numeric_in<'a>(&self, rows: impl Iterator<Item = &'a Line>, column: usize) -> bool {
        let body = rows.filter(|row| !row.header);
        let hidden = |row: &Line| if row.op == Op::Removed { Op::Added } else { Op::Removed };
        let texts = body.map(|row| row.cells[column].text_without(hidden(row))).filter(|text| !text.is_empty());
        let figure = |text: &str| {
            let text = text.trim_start_matches('(');
            Amount::at_start(text).is_some_and(|amount| {
                let rest = &text[amount.spelling.len()..];
                !rest.contains(' ') && (amount.measure != Measure::Bare || !rest.starts_with(['-', '–', '+']))
            })
        };
        let (figures, all) = texts.fold((0, 0), |(figures, all), text| (figures + usize::from(figure(&text)), all + 1));
        matches!(self.aligns[column], Align::Unset) && figures * 2 >= all && figures > 0
    }
}

impl Flow {
    pub fn clean(body: &Body) -> Self {
        let item = |block: &Block| match block {
            Block::Paragraph(paragraph) => Item::Text(Line::of(&Slot::Paragraph(paragraph), Op::Same)),
            Block::Table(table) => Item::Table(Grid {
                aligns: table.aligns.clone(),
                rows: (0..table.rows.len()).map(|row| Line::of(&Slot::Row(table, row), Op::Same)).collect(),
            }),
            Block::Rule => Item::Rule,
            Block::PageBreak(_) => Item::PageBreak,
        };
        Self { items: body.blocks.iter().map(item).collect() }
    }

    pub fn parse(source: &str) -> Self {
        Self::clean(&Body::parse(source))
    }

    pub fn lines(&self) -> impl Iterator<Item = &Line> {
        self.items.iter().flat_map(Item::lines)
    }

    pub fn lines_mut(&mut self) -> impl Iterator<Item = &mut Line> {
        self.items.iter_mut().flat_map(|item| match item {
            Item::Text(line) => std::slice::from_mut(line),
            Item::Table(grid) => &mut grid.rows[..],
            Item::Rule | Item::PageBreak => &mut [],
        })
    }

    /// Breaks a redline's pages where `new`, the body that it leads to, breaks its own.
    pub fn break_pages_as(&mut self, new: &Body) {
        let mut from = 0;
        for block in &new.blocks {
            let Block::PageBreak(break_line) = block else { continue };
            let is_after = |line: &Line| line.op != Op::Removed && line.source_line > *break_line;
            let Some(step) = self.items[from..].iter().position(|item| item.lines().iter().any(is_after)) else {
                return;
            };

            self.items.insert(from + step, Item::PageBreak);
            from += step + 1;
        }
    }

    /// The text, and the footnotes that a page sets at its foot.
    pub fn text_and_notes(&self) -> (Vec<&Item>, Vec<&Item>) {
        self.items.iter().partition(|item| !matches!(item, Item::Text(line) if line.role == Role::Footnote))
    }
}

impl Item {
    /// The words that a sheet's layout knows it by.
    pub fn opening(&self) -> String {
        /// A table is known by its first rows, since its very first may be empty.
        const OPENING_ROWS: usize = 3;
        let mut text = String::new();
        for line in self.lines().iter().take(OPENING_ROWS) {
            let hidden = if line.op == Op::Removed { Op::Added } else { Op::Removed };
            for cell in &line.cells {
                text += &cell.text_without(hidden);
                text.push(' ');
            }
        }
        super::design::opening_words(&text)
    }

    pub fn lines(&self) -> &[Line] {
        match self {
            Self::Text(line) => std::slice::from_ref(line),
            Self::Table(grid) => &grid.rows,
            Self::Rule | Self::PageBreak => &[],
        }
    }
}
