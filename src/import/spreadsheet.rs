//! Puts a spreadsheet's table in place of one on a sheet.

use super::{
    replace::merged,
    words::{Words, table_lines},
};
use crate::{
    error::{Error, Place, Result, Step},
    files::table::{self, CellDetail, Purpose},
    model::{
        amount::{Amount, Measure, dollars},
        body::{Block, Body, Edits, Merge, Style, Table},
        count,
        sentences::{pattern, squash},
    },
};
use rust_decimal::Decimal;
use std::{collections::HashMap, path::Path};

/// Dollars and cents are always welcome, even in a column of whole dollars.
const USUAL_PLACES: u32 = 2;

#[derive(Clone, Default)]
struct Cell {
    text: String,
    detail: CellDetail,
}

pub struct Spreadsheet {
    rows: Vec<Vec<Cell>>,
    /// What was left out, and which tab was read.
    pub remarks: Vec<String>,
}

impl Spreadsheet {
    pub fn read(path: &Path, tabs: &[String]) -> Result<Self> {
        let mut rows = Vec::new();
        let mut remarks = table::read(path, Purpose::Printing, tabs, &mut |row| {
            if let Some(error) = row.cells.iter().find_map(|cell| misread(cell, row.semicolons)) {
                return Err(error.at(Place::new(path.to_string_lossy(), row.line as usize)));
            }
            let cell = |(at, text): (usize, &String)| Cell {
                text: text.clone(),
                detail: row.details.get(at).cloned().unwrap_or_default(),
            };
            rows.extend(
                row.cells.iter().any(|cell| !cell.is_empty()).then(|| row.cells.iter().enumerate().map(cell).collect()),
            );
            Ok(())
        })?;

        remarks
            .extend(trim(&mut rows).into_iter().map(|title| format!("Left out, as a title above the table: {title}")));
        Ok(Self { rows, remarks })
    }

    /// `old` with these rows in place of its `number`th table, which may be left out if there is one.
    pub fn put_into(&self, old: &str, number: Option<usize>) -> Result<String> {
        let body = Body::parse(old);
        let table = chosen(&body, number)?;
        let title_rows = self.title_rows();
        if self.rows.len() <= title_rows {
            return Err(Error::new("The file has no table with titles and rows.", "Put the titles in its first row."));
        }

        let width = self.rows.iter().map(Vec::len).max().unwrap_or(0);
        let models: Vec<ColumnModel> =
            (0..width).map(|column| ColumnModel::of(table, self.rows[title_rows - 1].get(column), column)).collect();
        let mut rows = Vec::new();
        for (at, row) in self.rows.iter().enumerate() {
            let cells =
                row.iter().zip(&models).map(|(cell, model)| source(cell, Some(model).filter(|_| at >= title_rows)));
            rows.push(cells.collect::<Result<Vec<_>>>()?);
        }

        let mut edits = Edits::new(old);
        let bytes = table.rows[0].extent.bytes.start..table.rows[table.rows.len() - 1].extent.bytes.end;
        edits.replace(bytes, table_lines(&rows, title_rows).join("\n"));
        Ok(merged(old, &edits.apply()))
    }

    /// A title that spans columns has another row of titles under it, unless that row has figures.
    fn title_rows(&self) -> usize {
        let has_tier_below = |pair: &&[Vec<Cell>]| {
            pair[0].iter().any(|cell| cell.detail.merge == Merge::Left)
                && pair[1].iter().all(|cell| whole_amount(&cell.text).is_none())
        };
        1 + self.rows.windows(2).take_while(has_tier_below).count()
    }
}

fn chosen(body: &Body, number: Option<usize>) -> Result<&Table> {
    let tables: Vec<&Table> = body
        .blocks
        .iter()
        .filter_map(|block| if let Block::Table(table) = block { Some(table) } else { None })
        .collect();
    let at = number.or((tables.len() == 1).then_some(1)).and_then(|number| number.checked_sub(1));
    at.and_then(|at| tables.get(at).copied()).ok_or_else(|| {
        let message = format!("The sheet has {}.", count(tables.len(), "table"));
        match tables.is_empty() {
            true => Error::new(message, "Type a table with its titles first."),
            false => Error::new(message, "Say which, counting from 1.").then(Step::Give(&["table-number"])),
        }
    })
}

/// Why a spreadsheet's cell cannot go on a sheet. In place of a rate it would hide an increase.
fn misread(cell: &str, semicolons: bool) -> Option<Error> {
    let (why, remedy) = if semicolons && pattern!(r"^\$?\d*,\d+$").is_match(cell) {
        ("has a comma that may be a decimal mark, since semicolons part the cells", "Save the table as .xlsx.")
    } else if pattern!(r"^(#[A-Z/0]+[!?]|#N/A|##+|NaN|-?inf)$").is_match(cell) {
        ("is a spreadsheet's error", "Correct the cell's formula.")
    } else if pattern!(r"^\$?-?[\d.]+[Ee][+-]\d+$|[\d&&[^0-9]]").is_match(cell) {
        ("is not written in plain figures", "Format the cell as a number, or retype it.")
    } else if cell.contains(|c: char| c.is_control() && !c.is_whitespace()) {
        ("holds a character that is not text", "Retype the cell.")
    } else {
        return None;
    };
    Some(Error::new(format!("The cell {cell:?} {why}."), remedy))
}

/// Takes away the empty columns and the titles that a spreadsheet has around its table, and
/// returns the titles. A title is alone in the table's first column, above its header.
fn trim(rows: &mut Vec<Vec<Cell>>) -> Vec<String> {
    let filled = |row: &Vec<Cell>| row.iter().filter(|cell| !cell.text.is_empty()).count();
    let first = |row: &Vec<Cell>| row.iter().position(|cell| !cell.text.is_empty());
    let (header, left) =
        (rows.iter().position(|row| filled(row) > 1).unwrap_or(0), rows.iter().filter_map(first).min());
    let above = rows[..header].iter().take_while(|row| first(row) == left).count();
    let titles = rows.drain(..above).map(|row| row.into_iter().map(|cell| cell.text).collect()).collect();

    for column in (0..rows.iter().map(Vec::len).max().unwrap_or(0)).rev() {
        if rows.iter().all(|row| row.get(column).is_none_or(|cell| cell.text.is_empty())) {
            rows.iter_mut().filter(|row| column < row.len()).for_each(|row| _ = row.remove(column));
        }
    }
    titles
}

/// A cell as body source. A title has no `model`.
fn source(cell: &Cell, model: Option<&ColumnModel>) -> Result<String> {
    if cell.detail.merge != Merge::None {
        return Ok(cell.detail.merge.source().to_owned());
    }

    let (mut words, mut done) = (Words::default(), 0);
    let end = cell.text.len();
    for raised in cell.detail.raised.iter().cloned().chain(std::iter::once(end..end)) {
        let level = &cell.text[done..raised.start];
        match model.filter(|_| done == 0) {
            Some(model) => words.push(&model.spell(level, cell.detail.is_formatted)?, Style::default()),
            None => words.push(level, Style::default()),
        }
        done = raised.end;
        words.push(&cell.text[raised], Style { raised: true, ..Style::default() });
    }
    Ok(words.source())
}

fn whole_amount(text: &str) -> Option<Amount<'_>> {
    Amount::at_start(text).filter(|amount| amount.spelling == text)
}

/// How the sheet spells the amounts of one column.
struct ColumnModel<'a> {
    spellings: HashMap<Decimal, &'a str>,
    /// One that is in cents or percent, if any is.
    scaled: Option<&'a str>,
    has_dollars: bool,
    least_places: u32,
    most_places: Option<u32>,
}

impl<'a> ColumnModel<'a> {
    /// Of the column that has `title`, or else of the one at `place`.
    fn of(table: &'a Table, title: Option<&Cell>, place: usize) -> Self {
        let title = squash(title.map_or("", |title| &title.text));
        let column = table.rows[0].cells.iter().position(|cell| squash(&cell.text) == title).unwrap_or(place);
        let cells = table.rows[table.header_rows..].iter().filter_map(|row| row.cells.get(column));
        let amounts: Vec<Amount> = cells.filter_map(|cell| Amount::at_start(&cell.text)).collect();

        let places = || amounts.iter().map(|amount| amount.value.scale());
        Self {
            spellings: amounts.iter().rev().map(|amount| (amount.value, amount.spelling)).collect(),
            scaled: amounts
                .iter()
                .find(|own| own.measure != Measure::Bare && !own.spelling.contains('$'))
                .map(|own| own.spelling),
            has_dollars: amounts.iter().any(|amount| amount.measure == Measure::Money),
            least_places: places().min().unwrap_or(0),
            most_places: places().max(),
        }
    }

    /// A spreadsheet keeps 18 for $18.00, so a bare number takes the sign and places of its column.
    fn spell(&self, text: &str, is_formatted: bool) -> Result<String> {
        let Some(Amount { mut value, .. }) = whole_amount(text).filter(|amount| amount.measure == Measure::Bare) else {
            return Ok(text.to_owned());
        };
        if let Some(model) = self.scaled {
            let message = format!("{text} is in a column of amounts like {model}, and could mean two things.");
            return Err(Error::new(message, "Give the cell a format that shows its sign."));
        }
        if let Some(same) = self.spellings.get(&value) {
            return Ok((*same).to_owned());
        }
        if !is_formatted && self.most_places.is_some_and(|most| value.normalize().scale() > most.max(USUAL_PLACES)) {
            let message =
                format!("{text} has more decimal places than its column, and a spreadsheet may show it rounded.");
            return Err(Error::new(message, "Round it in the cell, or give it a format with its places."));
        }

        // A code such as 0042 is not a quantity.
        if !self.has_dollars && (self.least_places <= value.scale() || is_formatted) {
            return Ok(text.to_owned());
        }
        value.rescale(self.least_places.max(value.scale()));
        Ok(if self.has_dollars { dollars(&value.to_string()).replace('+', "") } else { value.to_string() })
    }
}
