//! Workbooks for analysts: real numbers in their printed formats, with frozen titles and filters.

use crate::error::{Error, Result};
use rust_decimal::{Decimal, prelude::ToPrimitive};
use rust_xlsxwriter::{Color, DocProperties, ExcelDateTime, Format, FormatAlign, Workbook, Worksheet, XlsxError};

/// In characters. A wider column no longer fits a screen beside the others, so its text wraps.
const MAX_COLUMN_WIDTH: usize = 70;
/// What a column of that width holds, allowing for capitals and for lines that break early.
const CHARACTERS_A_LINE: usize = 60;
/// In points.
const LINE_HEIGHT: f64 = 15.0;
const MOST_LINES: usize = 8;
/// Room for the filter's button beside a title.
const FILTER_BUTTON_WIDTH: usize = 4;

pub enum Cell {
    /// It is never taken for a formula or a number.
    Text(String),
    Number {
        value: Decimal,
        format: String,
    },
    /// An empty cell that is tinted for staff to fill in.
    Input {
        format: String,
    },
}

impl Cell {
    pub fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    pub fn count(count: u64) -> Self {
        Self::Number { value: count.into(), format: "#,##0".to_owned() }
    }

    /// From a plain decimal, or from an amount as a letter prints it. What is neither stays text.
    pub fn dollars(amount: &str) -> Self {
        let value = amount.replace(['$', ',', '+'], "").parse();
        value.map_or(Self::text(amount), |value| Self::Number { value, format: "$#,##0.00".to_owned() })
    }

    pub fn shown(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Number { value, .. } => value.to_string(),
            Self::Input { .. } => String::new(),
        }
    }
}

pub struct Tab {
    pub name: &'static str,
    pub titles: &'static [&'static str],
    pub rows: Vec<Vec<Cell>>,
}

pub fn workbook(tabs: &[Tab]) -> Result<Vec<u8>> {
    write(tabs).map_err(|cause| {
        Error::new(format!("Could not write the workbook: {cause}."), "Choose fewer sheets, or write CSV.")
    })
}

fn write(tabs: &[Tab]) -> std::result::Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    // With a fixed date, the same rows always give the same file.
    workbook.set_properties(&DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?));
    tabs.iter().try_for_each(|tab| fill(workbook.add_worksheet(), tab))?;
    workbook.save_to_buffer()
}

fn fill(sheet: &mut Worksheet, tab: &Tab) -> std::result::Result<(), XlsxError> {
    let title = Format::new().set_bold().set_font_color(Color::White).set_background_color(0x1f3a5f);
    let top = Format::new().set_align(FormatAlign::Top);
    let text = top.clone().set_text_wrap().set_num_format("@");

    for (column, name) in (0..).zip(tab.titles) {
        let widest = tab
            .rows
            .iter()
            .filter_map(|row| row.get(usize::from(column)))
            .map(|cell| cell.shown().chars().count())
            .max();
        let width = (widest.unwrap_or(0).max(name.len()) + FILTER_BUTTON_WIDTH).min(MAX_COLUMN_WIDTH);
        sheet.write_string_with_format(0, column, *name, &title)?.set_column_width(column, width as f64)?;
    }

    for (row, cells) in (1..).zip(&tab.rows) {
        // Not every program fits a row to its wrapped text when it opens the file.
        let lines = cells.iter().map(|cell| cell.shown().chars().count().div_ceil(CHARACTERS_A_LINE)).max();
        sheet.set_row_height(row, LINE_HEIGHT * lines.unwrap_or(1).clamp(1, MOST_LINES) as f64)?;
        for (column, cell) in (0..).zip(cells) {
            match cell {
                Cell::Text(words) => sheet.write_string_with_format(row, column, words, &text)?,
                Cell::Number { value, format } => sheet.write_number_with_format(
                    row,
                    column,
                    value.to_f64().unwrap_or_default(),
                    &top.clone().set_num_format(format),
                )?,
                Cell::Input { format } => sheet.write_blank(
                    row,
                    column,
                    &top.clone().set_num_format(format).set_background_color(0xfff8dc),
                )?,
            };
        }
    }

    let last_column = tab.titles.len().saturating_sub(1) as u16;
    sheet.set_name(tab.name)?.set_freeze_panes(1, 0)?.autofilter(0, 0, tab.rows.len() as u32, last_column)?;
    sheet.set_landscape().set_print_fit_to_pages(1, 0).set_repeat_rows(0, 0)?;
    Ok(())
}
