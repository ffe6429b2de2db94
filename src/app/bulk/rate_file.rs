//! The workbook or CSV file in which rates go out and come back. A row is known by its sheet and its
//! name, so the rows may be sorted, filtered or deleted, and columns may be added.

use super::reprice::RatedSheet;
use crate::{
    app::{Workbench, edits::reprice::Figures},
    bulk::{
        rates::{Nature, PrintedRate},
        spelling::{Rounding, Spelling},
    },
    error::{Error, Place, Result},
    files::table::{self, Cell, Purpose, Row, Tab},
    model::{count, sentences::squash},
};
use rust_decimal::Decimal;
use std::{collections::HashMap, path::Path};

const TITLES: [&str; 7] = ["Sheet", "Schedule", "Rate", "Unit", "Present rate", "New rate", "Note"];
/// A number such as 55.10 or 1-2 would become another number, or a date, in a spreadsheet.
const SHEET_PREFIX: &str = "Sheet ";
/// More bad rows than this are counted and not listed.
const MOST_LISTED: usize = 20;

pub fn write(path: &Path, sheets: &[RatedSheet]) -> Result<Vec<u8>> {
    let is_csv = match path.extension().map(|ending| ending.to_ascii_lowercase()) {
        Some(ending) if ending == "csv" || ending == "xlsx" => ending == "csv",
        _ => return Err(Error::new(format!("{} is no name for a table.", path.display()), "End it in .xlsx or .csv.")),
    };
    let rows = sheets.iter().flat_map(|sheet| sheet.rates.iter().map(move |rate| row(sheet, rate, is_csv)));
    if !is_csv {
        return table::workbook(&[Tab { name: "Rates", titles: &TITLES, rows: rows.collect() }]);
    }

    let rows = rows.map(|cells| cells.iter().map(Cell::shown).collect());
    // Without the mark, Excel takes UTF-8 for the local code page.
    Ok(format!("\u{feff}{}", table::csv([TITLES.map(str::to_owned).to_vec()].into_iter().chain(rows))).into_bytes())
}

fn row(sheet: &RatedSheet, rate: &PrintedRate, is_csv: bool) -> Vec<Cell> {
    let (present, new) = match &rate.spelling {
        None => (Cell::text(&rate.printed), Cell::text("")),
        Some(spelling) if is_csv => (Cell::text(spelling.figure), Cell::text("")),
        Some(spelling) => (spelling.cell(), Cell::Input { format: spelling.number_format() }),
    };
    let note = match rate.nature {
        _ if rate.spelling.is_none() => "Edit this one on its sheet.".to_owned(),
        _ if !rate.parts.is_empty() => "It is a total, and follows its parts if you leave it blank.".to_owned(),
        Nature::Charge => String::new(),
        other => format!("It is {}.", other.described()),
    };

    let scale = rate.spelling.as_ref().map_or("", Spelling::unit);
    let (number, unit) = (format!("{SHEET_PREFIX}{}", sheet.revision.sheet), format!("{scale} {}", rate.unit));
    vec![
        Cell::Text(number),
        Cell::Text(sheet.revision.title()),
        Cell::text(&rate.name),
        Cell::text(unit.trim()),
        present,
        new,
        Cell::Text(note),
    ]
}

struct Columns {
    sheet: usize,
    name: usize,
    present: usize,
    new: usize,
}

impl Columns {
    fn find(cells: &[String]) -> Option<Self> {
        let at = |title: &str| cells.iter().position(|cell| squash(cell) == squash(title));
        Some(Self { sheet: at("Sheet")?, name: at("Rate")?, present: at("Present rate")?, new: at("New rate")? })
    }
}

struct Reader<'r> {
    sheets: &'r [RatedSheet],
    /// The place of each sheet, by its number.
    by_number: HashMap<String, usize>,
    rounding: Option<Rounding>,
    figures: Vec<Figures>,
}

/// The new figures for each of `sheets`. If any row with a new rate does not match, there are none.
pub fn read(bench: &Workbench, path: &Path, sheets: &[RatedSheet], rounding: Option<Rounding>) -> Result<Vec<Figures>> {
    let by_number = sheets.iter().enumerate().map(|(at, sheet)| (sheet.revision.sheet.to_string(), at)).collect();
    let mut reader = Reader { sheets, by_number, rounding, figures: vec![Figures::new(); sheets.len()] };
    let (mut tab, mut columns, mut has_titles, mut faults) = (String::new(), None, false, Vec::new());

    let remarks = table::read(path, Purpose::Records, &[], &mut |row| {
        if row.tab != tab {
            (tab, columns) = (row.tab.to_owned(), None);
        }
        match &columns {
            None => columns = Columns::find(row.cells),
            Some(columns) => faults.extend(reader.take(&row, columns).err().map(|why| (row.line, why))),
        }
        has_titles |= columns.is_some();
        Ok(())
    })?;
    remarks.iter().for_each(|remark| bench.observer.note(remark));

    if !has_titles {
        let message = format!("{} has no row with the titles Sheet, Rate, Present rate and New rate.", path.display());
        return Err(Error::new(message, "Write the rates out first, and fill in that file."));
    }
    let Some((first, _)) = faults.first() else { return Ok(reader.figures) };
    let listed: String = faults.iter().take(MOST_LISTED).map(|(line, why)| format!("\n  Row {line}: {why}.")).collect();
    let message = format!("Nothing was changed, because of {}:{listed}", count(faults.len(), "row"));
    Err(Error::new(message, "Correct those rows, or write the rates out again.")
        .at(Place::new(path.to_string_lossy(), *first as usize)))
}

impl Reader<'_> {
    fn take(&mut self, row: &Row, columns: &Columns) -> std::result::Result<(), String> {
        let cell = |column: usize| row.cells.get(column).map_or("", |text| text.trim());
        let (number, name, typed) =
            (cell(columns.sheet).trim_start_matches(SHEET_PREFIX), cell(columns.name), cell(columns.new));
        if typed.is_empty() {
            return Ok(());
        }

        let &sheet = self.by_number.get(number).ok_or_else(|| format!("the tariff has no sheet \"{number}\""))?;
        let rates = &self.sheets[sheet].rates;
        let at = rates.iter().position(|rate| squash(&rate.name) == squash(name));
        let at = at.ok_or_else(|| format!("sheet {number} has no rate \"{name}\""))?;
        let spelling = rates[at]
            .spelling
            .as_ref()
            .ok_or_else(|| format!("\"{}\" must be edited on its sheet", rates[at].printed))?;

        let is_formatted = row.details.get(columns.new).is_some_and(|detail| detail.is_formatted);
        let new = self.rounded(figure(typed, spelling, row.semicolons)?, spelling, is_formatted)?;
        if new != spelling.figure && figure(cell(columns.present), spelling, row.semicolons)? != spelling.figure {
            return Err(format!(
                "it gives the present rate as {}, and sheet {number} has {}",
                cell(columns.present),
                rates[at].printed
            ));
        }
        match self.figures[sheet].insert(at, new) {
            Some(other) if other != new => Err(format!("another row gives {other} for the same rate")),
            _ => Ok(()),
        }
    }

    /// A cell with a number format has the places that staff can see. A plain number may only be the result of a formula.
    fn rounded(
        &self,
        figure: Decimal,
        spelling: &Spelling,
        is_formatted: bool,
    ) -> std::result::Result<Decimal, String> {
        match self.rounding {
            Some(rounding) => Ok(rounding.apply(figure, spelling.places())),
            None if is_formatted || figure.normalize().scale() <= spelling.places() => Ok(figure.normalize()),
            None => Err(format!("{figure} has more places than the sheet prints, so round it or choose a rounding")),
        }
    }
}

/// The figure of a cell, which must be in the unit that `rate` is printed in.
fn figure(text: &str, rate: &Spelling, has_decimal_comma: bool) -> std::result::Result<Decimal, String> {
    let plain = if has_decimal_comma && !text.contains('.') { text.replace(',', ".") } else { text.to_owned() };
    let own = Spelling::read(plain.trim_start_matches('\'')).ok_or_else(|| format!("\"{text}\" is not an amount"))?;
    let fits =
        if own.has_dollar_sign() { rate.unit().is_empty() } else { own.unit().is_empty() || own.unit() == rate.unit() };
    fits.then_some(own.figure).ok_or_else(|| format!("\"{text}\" is not in the unit that the sheet prints"))
}
