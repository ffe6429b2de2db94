//! CSV files that a spreadsheet can open safely.

use crate::{
    error::{Error, Result},
    files::output,
};
use std::{
    io::Write,
    path::{Path, PathBuf},
};

/// A cell for a CSV that a spreadsheet will open: one that looks like a formula stays text.
fn inert(cell: String) -> String {
    let formula = cell.trim_start_matches(' ').starts_with(['=', '+', '-', '@', '\t', '\r'])
        && (cell.starts_with('+') || cell.parse::<rust_decimal::Decimal>().is_err());
    if formula { format!("'{cell}") } else { cell }
}

pub fn csv(rows: impl Iterator<Item = Vec<String>>) -> String {
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    // Writing to memory cannot fail.
    rows.for_each(|row| _ = writer.write_record(row.into_iter().map(inert)));
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}

/// A new CSV file that appears whole or not at all.
pub struct CsvFile {
    path: PathBuf,
    writer: csv::Writer<tempfile::NamedTempFile>,
}

impl CsvFile {
    pub fn create(path: &Path) -> Result<Self> {
        if path.exists() {
            return Err(Error::new(format!("{} already exists.", path.display()), "Delete it, or give another name."));
        }
        let mut staged = output::stage_beside(path)?;
        // Without the mark, Excel takes UTF-8 for the local code page.
        staged.write_all("\u{feff}".as_bytes()).map_err(|cause| Error::io("write", path, &cause))?;
        Ok(Self { path: path.to_owned(), writer: csv::Writer::from_writer(staged) })
    }

    pub fn write(&mut self, cells: impl Iterator<Item = String>) -> Result<()> {
        self.writer.write_record(cells.map(inert)).map_err(|cause| Error::io("write", &self.path, &cause.into()))
    }

    pub fn finish(self) -> Result<()> {
        let staged = self.writer.into_inner().map_err(|failure| failure.into_error());
        let placed = staged.and_then(|staged| staged.persist_noclobber(&self.path).map_err(|failure| failure.error));
        placed.map(drop).map_err(|cause| Error::io("write", &self.path, &cause))
    }
}
