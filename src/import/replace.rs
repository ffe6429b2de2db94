//! Brings text that was edited elsewhere back into a body, disturbing as little as it can.

use super::words::table_lines;
use crate::{
    error::{Error, Result, Step},
    model::{
        amount::{Amount, Measure},
        body::{Block, Body, Edits, PAGE_BREAK, Role, Slot, Style, Table, escape},
        sentences::pattern,
    },
};
use std::collections::{HashMap, VecDeque};

/// What a reader sees of a paragraph or row. Symbols do not count: `mark` writes them afresh.
type Look = (Option<Role>, Vec<Vec<(String, Style)>>);

fn look(slot: &Slot) -> Look {
    let mut cells: Vec<Vec<(String, Style)>> = Vec::new();
    for cell in slot.cells() {
        let runs = cell.styled(0..cell.text.len()).flat_map(|(text, style)| {
            text.split_whitespace()
                .map(move |word| (word.to_owned(), Style { bold: style.bold && !slot.is_header(), ..style }))
        });
        cells.push(runs.collect());
    }
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    (slot.paragraph().map(|paragraph| paragraph.role), cells)
}

/// `new`, with every paragraph and row that it shares with `old` typed as it was there.
pub fn merged(old: &str, new: &str) -> String {
    // A sheet of one page stays one, however many Word spread its text over.
    let unbroken = new.replace(&format!("\n{PAGE_BREAK}\n"), "");
    let new = if old.contains(PAGE_BREAK) { new } else { &unbroken };
    let (before, after) = (Body::parse(old), Body::parse(new));
    // A page sets footnotes last, wherever they are typed.
    let printed = |body: &Body| {
        let mut looks: Vec<Look> = body.slots().iter().filter(|slot| !slot.is_blank()).map(look).collect();
        looks.sort_by_key(|(role, _)| *role == Some(Role::Footnote));
        looks
    };
    if printed(&before) == printed(&after) {
        return old.to_owned();
    }
    let key = |slot: &Slot| {
        format!("{:?}", (look(slot), slot.is_header(), slot.table().map(|table| (table.piped, table.aligns.len()))))
    };
    let mut typed: HashMap<String, VecDeque<&str>> = HashMap::new();
    before
        .slots()
        .iter()
        .filter(|slot| !slot.is_blank())
        .for_each(|slot| typed.entry(key(slot)).or_default().push_back(&old[slot.extent().bytes.clone()]));
    let mut edits = Edits::new(new);
    for slot in after.slots() {
        if let Some(source) = typed.get_mut(&key(&slot)).and_then(VecDeque::pop_front) {
            edits.replace(slot.extent().bytes.clone(), source.to_owned());
        }
    }
    edits.apply()
}

/// Why a spreadsheet's cell cannot go on a sheet. In place of a rate it would hide an increase.
pub fn misread(cell: &str, semicolons: bool) -> Option<Error> {
    let (why, remedy) = match () {
        () if semicolons && pattern!(r"^\$?\d*,\d+$").is_match(cell) => {
            ("has a comma that may be a decimal mark, since semicolons part the cells", "Save the table as .xlsx.")
        }
        () if pattern!(r"^(#[A-Z/0]+[!?]|#N/A|##+|NaN|-?inf)$").is_match(cell) => {
            ("is a spreadsheet's error", "Correct the cell's formula.")
        }
        () if pattern!(r"^\$?-?[\d.]+[Ee][+-]\d+$|[\d&&[^0-9]]").is_match(cell) => {
            ("is not written in plain figures", "Format the cell as a number, or retype it.")
        }
        () if cell.contains(|c: char| c.is_control() && !c.is_whitespace()) => {
            ("holds a character that is not text", "Retype the cell.")
        }
        () => return None,
    };
    Some(Error::new(format!("The cell {cell:?} {why}."), remedy))
}

/// Takes away the empty columns and the titles that a spreadsheet has around its table, and
/// returns the titles. A title is alone in the table's first column, above its header.
pub fn trim(rows: &mut Vec<Vec<String>>) -> Vec<String> {
    let filled = |row: &Vec<String>| row.iter().filter(|cell| !cell.is_empty()).count();
    let first = |row: &Vec<String>| row.iter().position(|cell| !cell.is_empty());
    let (header, left) =
        (rows.iter().position(|row| filled(row) > 1).unwrap_or(0), rows.iter().filter_map(first).min());
    let above = rows[..header].iter().take_while(|row| first(row) == left).count();
    let titles = rows.drain(..above).map(|row| row.concat()).collect();
    for column in (0..rows.iter().map(Vec::len).max().unwrap_or(0)).rev() {
        if rows.iter().all(|row| row.get(column).is_none_or(String::is_empty)) {
            rows.iter_mut().filter(|row| column < row.len()).for_each(|row| _ = row.remove(column));
        }
    }
    titles
}

/// `old` with `rows` in place of its `number`th table, which may be left out if there is one.
pub fn with_table(old: &str, number: Option<usize>, rows: &[Vec<String>]) -> Result<String> {
    let body = Body::parse(old);
    let tables: Vec<&Table> = body
        .blocks
        .iter()
        .filter_map(|block| if let Block::Table(table) = block { Some(table) } else { None })
        .collect();
    let chosen = number.or((tables.len() == 1).then_some(1)).and_then(|number| tables.get(number.checked_sub(1)?));
    let table = chosen.ok_or_else(|| {
        let remedy =
            if tables.is_empty() { "Type a table with its titles first." } else { "Say which, counting from 1." };
        Error::new(format!("The sheet has {}.", crate::model::count(tables.len(), "table")), remedy)
            .then(Step::Give(&["table-number"]))
    })?;
    if rows.len() < 2 {
        return Err(Error::new("The file has no table with titles and rows.", "Put the titles in its first row."));
    }
    let title = |column: usize| crate::model::sentences::squash(&rows[0].get(column).cloned().unwrap_or_default());
    let cell = |(at, row): (usize, &Vec<String>)| {
        let spelt = |(column, text): (usize, &String)| {
            let old = table.rows[0]
                .cells
                .iter()
                .position(|cell| crate::model::sentences::squash(&cell.text) == title(column))
                .unwrap_or(column);
            let models: Vec<&str> = table.rows[table.header_rows..]
                .iter()
                .filter_map(|row| row.cells.get(old))
                .map(|cell| cell.text.as_str())
                .collect();
            Ok(escape(&if at == 0 { text.clone() } else { spelt_like(text, &models)? }).replace('\n', "<br>"))
        };
        row.iter().enumerate().map(spelt).collect::<Result<Vec<_>>>()
    };
    let lines = table_lines(&rows.iter().enumerate().map(cell).collect::<Result<Vec<_>>>()?, 1);
    let mut edits = Edits::new(old);
    edits
        .replace(table.rows[0].extent.bytes.start..table.rows[table.rows.len() - 1].extent.bytes.end, lines.join("\n"));
    Ok(merged(old, &edits.apply()))
}

/// A spreadsheet keeps 18 for $18.00, so a bare number takes the sign and places of its column.
fn spelt_like(text: &str, models: &[&str]) -> Result<String> {
    let whole = |text| Amount::at_start(text).filter(|amount| amount.spelling == text);
    let Some(Amount { mut value, .. }) = whole(text).filter(|amount| amount.measure == Measure::Bare) else {
        return Ok(text.to_owned());
    };
    let models: Vec<Amount> = models.iter().filter_map(|model| Amount::at_start(model)).collect();
    if let Some(model) = models.iter().find(|model| model.measure != Measure::Bare && !model.spelling.contains('$')) {
        let message = format!("{text} is in a column of amounts like {}, and could mean two things.", model.spelling);
        return Err(Error::new(message, "Save the table as CSV, which keeps the sign."));
    }
    if let Some(same) = models.iter().find(|model| model.value == value) {
        return Ok(same.spelling.to_owned());
    }
    if models.iter().map(|model| model.value.scale()).max().is_some_and(|most| value.normalize().scale() > most.max(2))
    {
        let message = format!("{text} has more decimal places than its column, and a spreadsheet may show it rounded.");
        return Err(Error::new(message, "Round it in the cell, or save the table as CSV with its dollar signs."));
    }
    value.rescale(models.iter().map(|model| model.value.scale()).min().unwrap_or(0).max(value.scale()));
    let dollars = models.iter().any(|model| model.measure == Measure::Money);
    Ok(if dollars { crate::model::amount::dollars(&value.to_string()).replace('+', "") } else { value.to_string() })
}
