//! Rows from a CSV or Excel file as spreadsheets and billing systems save them, one at a time.

mod csv_output;
mod separated;
mod workbook;
mod workbook_output;

use crate::{
    error::{Error, Result},
    model::body::Merge,
};
pub use csv_output::{CsvFile, csv};
use std::{
    fs::File,
    io::{BufRead, BufReader},
    ops::Range,
    path::Path,
};
pub use workbook_output::{Cell, Tab, workbook};

/// Far more than any export, and few enough that a damaged file cannot fill the memory.
const MOST_COLUMNS: usize = 2000;

/// What a workbook is read for, which decides what its hidden and merged cells mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// For a public sheet: one tab, and only what shows on it.
    Printing,
    /// For records: every visible tab, with the rows that a filter hides, and dates in full.
    Records,
}

pub struct Row<'r> {
    /// As a spreadsheet numbers it.
    pub line: u64,
    /// The tab that it is on. A text file has none.
    pub tab: &'r str,
    /// As the spreadsheet shows them.
    pub cells: &'r [String],
    /// One for each cell of a workbook, and none for a text file.
    pub details: &'r [CellDetail],
    /// The file is parted by semicolons, as where a comma is the decimal mark.
    pub semicolons: bool,
}

#[derive(Debug, Clone, Default)]
pub struct CellDetail {
    /// The bytes of its text that are raised, as a footnote's mark is.
    pub raised: Vec<Range<usize>>,
    pub merge: Merge,
    /// Someone chose its number format, so it has the places that they meant.
    pub is_formatted: bool,
}

impl<'r> Row<'r> {
    pub fn plain(line: u64, cells: &'r [String]) -> Self {
        Self { line, tab: "", cells, details: &[], semicolons: false }
    }
}

/// Hands each row to `each`, from `tabs` if any are named. Returns what staff should know of the
/// reading, such as a tab that was left out.
pub fn read(
    path: &Path,
    purpose: Purpose,
    tabs: &[String],
    each: &mut dyn FnMut(Row) -> Result<()>,
) -> Result<Vec<String>> {
    let failed = |cause| Error::io("read", path, &cause);
    let mut file = BufReader::with_capacity(1 << 16, File::open(path).map_err(failed)?);
    let encoding = match file.fill_buf().map_err(failed)? {
        [b'P', b'K', 3, 4, ..] => return workbook::read(path, file, purpose, tabs, each),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            return Err(unreadable(path, &"it is in Excel's old format, or has a password"));
        }
        [1..=0x7f, 0, ..] => Some(encoding_rs::UTF_16LE),
        [0, 1..=0x7f, ..] => Some(encoding_rs::UTF_16BE),
        _ => None,
    };

    if !tabs.is_empty() {
        return Err(Error::new(format!("{} is no workbook, so it has no tabs.", path.display()), "Name no tab."));
    }
    separated::read(path, file, encoding, each).map(|()| Vec::new())
}

fn unreadable(path: &Path, cause: &dyn std::fmt::Display) -> Error {
    Error::new(format!("{} cannot be read as a table: {cause}.", path.display()), "Save it again as .xlsx or as CSV.")
}
