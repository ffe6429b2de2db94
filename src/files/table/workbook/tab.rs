//! The rows of one tab.

use super::{
    Shared,
    styles::{CellStyle, Format},
    text::{RichText, TextReader},
    xml::{Damage, Item, Tag, walk},
};
use crate::{
    error::{Error, Result},
    files::table::{CellDetail, MOST_COLUMNS, Purpose, Row, unreadable},
    model::{body::Merge, count},
};
use std::{io::Read, ops::RangeInclusive, path::Path};

/// A cell's place. Rows count from 1, as they are shown, and columns from 0.
#[derive(Clone, Copy, Default, PartialEq)]
struct Address {
    row: u64,
    column: usize,
}

impl Address {
    /// "AB12"
    fn read(text: &str) -> Option<Self> {
        let (letters, digits) = text.split_at(text.find(|c: char| !c.is_ascii_uppercase())?);
        let column = letters
            .bytes()
            .try_fold(0_usize, |sum, letter| sum.checked_mul(26)?.checked_add(usize::from(letter - b'A') + 1))?;
        Some(Self { row: digits.parse().ok()?, column: column.checked_sub(1)? })
    }
}

impl std::fmt::Display for Address {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let places = std::iter::successors(Some(self.column), |column| (column / 26).checked_sub(1));
        let letters: Vec<char> = places.map(|column| char::from(b'A' + (column % 26) as u8)).collect();
        write!(f, "{}{}", letters.iter().rev().collect::<String>(), self.row)
    }
}

/// Cells that are shown as one.
pub struct Merged {
    first: Address,
    last: Address,
    /// What it shows, once its first cell has been read.
    text: String,
    /// Its text has been given to a row.
    is_shown: bool,
}

/// They are listed after the rows, so finding them takes a pass of its own. The last comes first.
pub fn merges(part: impl Read) -> std::result::Result<Vec<Merged>, Damage> {
    let mut merges = Vec::new();
    walk(part, Damage::from, |item| {
        if let Item::Open(tag) = item
            && tag.name() == b"mergeCell"
            && let Some((first, last)) = tag.get("ref").as_deref().and_then(|range| range.split_once(':'))
            && let Some((first, last)) = Address::read(first).zip(Address::read(last))
        {
            let last = Address { column: last.column.min(MOST_COLUMNS - 1), ..last };
            merges.extend((first.column <= last.column).then(|| Merged {
                first,
                last,
                text: String::new(),
                is_shown: false,
            }));
        }
        Ok(())
    })?;
    merges.sort_by_key(|merged| std::cmp::Reverse(merged.first.row));
    Ok(merges)
}

/// The cell that is being read.
#[derive(Default)]
struct OpenCell {
    kind: String,
    style: usize,
    has_formula: bool,
    value: Option<String>,
    in_value: bool,
    inline: TextReader,
}

pub struct TabReader<'a> {
    path: &'a Path,
    name: &'a str,
    shared: &'a Shared,
    purpose: Purpose,
    /// Those that start further down, and those that cover this row.
    waiting: Vec<Merged>,
    open: Vec<Merged>,
    hidden_columns: Vec<RangeInclusive<usize>>,
    at: Address,
    is_row_hidden: bool,
    cell: Option<OpenCell>,
    cells: Vec<String>,
    details: Vec<CellDetail>,
    hidden_rows: usize,
    has_hidden_cells: bool,
    has_struck_text: bool,
    has_drawing: bool,
}

impl<'a> TabReader<'a> {
    pub fn new(path: &'a Path, name: &'a str, shared: &'a Shared, purpose: Purpose, merges: Vec<Merged>) -> Self {
        Self {
            path,
            name,
            shared,
            purpose,
            waiting: merges,
            open: Vec::new(),
            hidden_columns: Vec::new(),
            at: Address::default(),
            is_row_hidden: false,
            cell: None,
            cells: Vec::new(),
            details: Vec::new(),
            hidden_rows: 0,
            has_hidden_cells: false,
            has_struck_text: false,
            has_drawing: false,
        }
    }

    /// Hands over each row that has anything in it, and returns its remarks on the tab.
    pub fn read(mut self, part: impl Read, each: &mut dyn FnMut(Row) -> Result<()>) -> Result<Vec<String>> {
        let path = self.path;
        walk(
            part,
            |why| unreadable(path, &why),
            |item| {
                match (&item, &mut self.cell) {
                    (Item::Close(b"c"), Some(_)) => self.end_cell()?,
                    (item, Some(cell)) => cell.take(item),
                    (Item::Open(tag), None) => self.open(tag),
                    (Item::Close(b"row"), None) => self.end_row(each)?,
                    _ => {}
                }
                Ok(())
            },
        )?;
        Ok(self.remarks())
    }

    fn open(&mut self, tag: &Tag) {
        let is_hidden = |size: &str| tag.is_set("hidden") || tag.number::<f64>(size) == Some(0.0);
        match tag.name() {
            b"col" if is_hidden("width") => {
                let [first, last] = ["min", "max"].map(|edge| tag.number(edge).unwrap_or(1_usize).saturating_sub(1));
                self.hidden_columns.push(first..=last);
            }
            b"row" => {
                self.at = Address { row: tag.number("r").unwrap_or(self.at.row.saturating_add(1)), column: 0 };
                self.is_row_hidden = is_hidden("ht");
            }
            b"c" => {
                self.at.column =
                    tag.get("r").as_deref().and_then(Address::read).map_or(self.at.column, |own| own.column);
                self.cell = Some(OpenCell {
                    kind: tag.get("t").unwrap_or_default(),
                    style: tag.number("s").unwrap_or(0),
                    ..OpenCell::default()
                });
            }
            b"drawing" | b"oleObject" => self.has_drawing = true,
            _ => {}
        }
    }

    fn is_left_out(&self, column: usize) -> bool {
        self.purpose == Purpose::Printing && self.hidden_columns.iter().any(|hidden| hidden.contains(&column))
    }

    fn end_cell(&mut self) -> Result<()> {
        let (cell, column) = (self.cell.take().unwrap_or_default(), self.at.column);
        let (shared, unstyled) = (self.shared, CellStyle::default());
        let style = shared.styles.get(cell.style).unwrap_or(&unstyled);
        let is_unseen = self.purpose == Purpose::Printing && (self.is_row_hidden || self.is_left_out(column));
        let shown = match self.shown(cell, style) {
            Err(_) if is_unseen => RichText::default(),
            shown => shown.map_err(|why| self.refusal(&why))?,
        };
        self.at.column = column.saturating_add(1);

        self.has_struck_text |= shown.had_struck || (style.font.is_struck && !shown.text.is_empty());
        if shown.text.is_empty() || (style.font.is_struck && self.purpose == Purpose::Printing) {
            return Ok(());
        }
        if column >= MOST_COLUMNS {
            return Err(unreadable(self.path, &format!("it has more than the limit of {MOST_COLUMNS} columns")));
        }

        self.widen(column);
        self.details[column] =
            CellDetail { is_formatted: matches!(style.format, Format::Known(_)), ..CellDetail::default() };
        self.cells[column] = shown.text;
        match self.purpose {
            Purpose::Printing => self.details[column].raised = shown.raised,
            // A footnote's mark is no part of a quantity.
            Purpose::Records => {
                shown.raised.into_iter().rev().for_each(|mark| self.cells[column].replace_range(mark, ""))
            }
        }
        Ok(())
    }

    fn widen(&mut self, column: usize) {
        if self.cells.len() <= column {
            self.cells.resize(column + 1, String::new());
            self.details.resize(column + 1, CellDetail::default());
        }
    }

    fn shown(&self, mut cell: OpenCell, style: &CellStyle) -> std::result::Result<RichText, String> {
        let plain = |text: &str| RichText { text: text.trim().to_owned(), ..RichText::default() };
        let value = cell.value.as_deref().map(str::trim);
        Ok(match (cell.kind.as_str(), value) {
            ("inlineStr", _) => cell.inline.finish(),
            ("str", Some(text)) => plain(text),
            (_, None | Some("")) if cell.has_formula => {
                return Err("has a formula that has never been worked out".to_owned());
            }
            (_, None | Some("")) => RichText::default(),
            ("s", Some(at)) => {
                at.parse().ok().and_then(|at: usize| self.shared.strings.get(at)).ok_or("is damaged")?.clone()
            }
            ("b", Some(flag)) => plain(if flag == "1" { "TRUE" } else { "FALSE" }),
            ("e" | "d", Some(text)) => plain(text),
            (_, Some(number)) => {
                let number = number.parse().ok().filter(|number: &f64| number.is_finite()).ok_or("is damaged")?;
                plain(&style.format.show(number, &self.shared.options, self.purpose == Purpose::Records)?)
            }
        })
    }

    fn refusal(&self, why: &str) -> Error {
        let message = format!("In {}, cell {} of the tab \"{}\" {why}.", self.path.display(), self.at, self.name);
        Error::new(message, "Open the workbook in a spreadsheet, check the cell, and save it again.")
    }

    fn end_row(&mut self, each: &mut dyn FnMut(Row) -> Result<()>) -> Result<()> {
        let has_own_text = !self.cells.is_empty();
        let is_left_out = self.is_row_hidden && self.purpose == Purpose::Printing;
        self.apply_merges(is_left_out);
        self.hidden_rows += usize::from(self.is_row_hidden && has_own_text);

        for column in (0..self.cells.len()).rev() {
            if self.is_left_out(column) {
                self.has_hidden_cells |= !self.cells.remove(column).is_empty();
                self.details.remove(column);
            }
        }
        if !is_left_out && (has_own_text || self.purpose == Purpose::Printing) && !self.cells.is_empty() {
            each(Row {
                line: self.at.row,
                tab: self.name,
                cells: &self.cells,
                details: &self.details,
                semicolons: false,
            })?;
        }
        self.cells.clear();
        self.details.clear();
        Ok(())
    }

    /// For printing, the first cell that shows has the text, and the others are marked as covered.
    /// In a record, every row that it spans has its text.
    fn apply_merges(&mut self, is_left_out: bool) {
        let row = self.at.row;
        while let Some(merged) = self.waiting.pop_if(|merged| merged.first.row <= row) {
            let own = self.cells.get(merged.first.column).filter(|_| merged.first.row == row);
            self.open.push(Merged { text: own.cloned().unwrap_or_default(), ..merged });
        }

        let mut open = std::mem::take(&mut self.open);
        open.retain(|merged| merged.last.row >= row);
        for merged in open.iter_mut().filter(|_| !is_left_out) {
            self.widen(merged.last.column);
            let columns: Vec<usize> =
                (merged.first.column..=merged.last.column).filter(|column| !self.is_left_out(*column)).collect();
            for (step, column) in columns.into_iter().enumerate() {
                let has_text = step == 0 && (!merged.is_shown || self.purpose == Purpose::Records);
                self.cells[column] = if has_text { merged.text.clone() } else { String::new() };
                if !has_text {
                    let merge = if step == 0 { Merge::Above } else { Merge::Left };
                    self.details[column] = CellDetail { merge, ..CellDetail::default() };
                }
            }
            merged.is_shown = true;
        }
        self.open = open;
    }

    fn remarks(&self) -> Vec<String> {
        let is_printing = self.purpose == Purpose::Printing;
        let fate = if is_printing { "left out" } else { "read too" };
        let remarks = [
            (self.hidden_rows > 0, format!("{}, {fate}", count(self.hidden_rows, "hidden row"))),
            (self.has_hidden_cells, "hidden columns, left out".to_owned()),
            (self.has_struck_text && is_printing, "text that is struck through, left out".to_owned()),
            (
                self.has_struck_text && !is_printing,
                "text that is struck through. Delete any row that should not count".to_owned(),
            ),
            (self.has_drawing && is_printing, "a picture, chart or text box, which was not read".to_owned()),
        ];
        remarks
            .into_iter()
            .filter(|(applies, _)| *applies)
            .map(|(_, what)| format!("The tab \"{}\" has {what}.", self.name))
            .collect()
    }
}

impl OpenCell {
    fn take(&mut self, item: &Item) {
        match item {
            Item::Open(tag) if tag.name() == b"v" => (self.in_value, self.value) = (true, Some(String::new())),
            Item::Open(tag) if tag.name() == b"f" => self.has_formula = true,
            Item::Text(text) if self.in_value => self.value.get_or_insert_default().push_str(text),
            Item::Close(b"v") => self.in_value = false,
            item => self.inline.take(item),
        }
    }
}
