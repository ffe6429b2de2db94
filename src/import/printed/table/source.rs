//! A table as cells, wherever it was read from, and its source in a body.

use crate::{
    import::{
        symbols,
        words::{Words, table_lines},
    },
    model::{Symbol, body::Merge},
};

#[derive(Clone, Default)]
pub struct Cell {
    pub words: Words,
    pub symbols: Vec<Symbol>,
    pub merge: Merge,
}

impl Cell {
    pub fn is_empty(&self) -> bool {
        self.words.is_blank()
    }

    fn is_bold(&self) -> bool {
        self.words.0.iter().all(|(text, style)| style.bold || style.raised || text.trim().is_empty())
    }

    fn source(&self, unbolded: bool) -> String {
        let words = match self.merge {
            Merge::None if unbolded => self.words.unbolded().source(),
            Merge::None => self.words.source(),
            merge => merge.source().to_owned(),
        };
        format!("{} {}", words.replace('\t', " "), symbols::braced(&self.symbols)).trim().to_owned()
    }
}

#[derive(Clone, Default)]
pub struct TableRow {
    pub cells: Vec<Cell>,
    /// How many steps its name is set in.
    pub indent: usize,
}

pub struct Table {
    pub rows: Vec<TableRow>,
    pub title_rows: usize,
}

impl Table {
    /// Whether every cell is bold, and whether every title is. The layout then says so once.
    pub fn boldness(&self) -> (bool, bool) {
        let is_bold = |rows: &[TableRow]| rows.iter().flat_map(|row| &row.cells).all(Cell::is_bold);
        (is_bold(&self.rows), self.title_rows > 0 && is_bold(&self.rows[..self.title_rows]))
    }

    pub fn lines(&self) -> Vec<String> {
        let (all_bold, bold_titles) = self.boldness();
        let mut rows = Vec::new();
        for (at, row) in self.rows.iter().enumerate() {
            let unbolded = all_bold || (bold_titles && at < self.title_rows);
            let mut cells: Vec<String> = row.cells.iter().map(|cell| cell.source(unbolded)).collect();
            if let Some(name) = cells.first_mut().filter(|name| !name.is_empty()) {
                name.insert_str(0, &"  ".repeat(row.indent));
            }
            rows.push(cells);
        }
        table_lines(&rows, self.title_rows)
    }
}
