//! Rows from a CSV or Excel file as spreadsheets and billing systems save them, one at a time.

use crate::error::{Error, Result};
use calamine::{DataRef, Reader, Xlsx};
use std::{
    fs::File,
    io::{BufRead, BufReader, Read, Write},
    path::{Path, PathBuf},
};

/// Far more than any export, and few enough that a damaged file cannot fill the memory.
const MOST_COLUMNS: usize = 2000;
const MOST_ROW_BYTES: u64 = 1 << 20;
const MOST_UNPACKED: u64 = 2 << 30;

pub struct Row<'r> {
    /// As a spreadsheet numbers it.
    pub line: u64,
    pub cells: &'r [String],
    /// The file is parted by semicolons, as where a comma is the decimal mark.
    pub semicolons: bool,
}

#[cfg(test)]
impl<'r> Row<'r> {
    pub fn plain(line: u64, cells: &'r [String]) -> Self {
        Self { line, cells, semicolons: false }
    }
}

pub fn read(path: &Path, each: &mut dyn FnMut(Row) -> Result<()>) -> Result<()> {
    let failed = |cause| Error::io("read", path, &cause);
    let mut file = BufReader::with_capacity(1 << 16, File::open(path).map_err(failed)?);
    match file.fill_buf().map_err(failed)? {
        [b'P', b'K', 3, 4, ..] => workbook(path, file, each),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => Err(unreadable(path, &"it is in Excel's old format, or has a password")),
        [1..=0x7f, 0, ..] => separated(path, file, Some(encoding_rs::UTF_16LE), each),
        [0, 1..=0x7f, ..] => separated(path, file, Some(encoding_rs::UTF_16BE), each),
        _ => separated(path, file, None, each),
    }
}

fn unreadable(path: &Path, cause: &dyn std::fmt::Display) -> Error {
    Error::new(format!("{} cannot be read as a table: {cause}.", path.display()), "Save it again as .xlsx or as CSV.")
}

/// The separator that gives the most lines the same, plural, number of cells.
fn separator(start: &[u8]) -> u8 {
    if let [b's', b'e', b'p', b'=', stated, ..] = start {
        return *stated;
    }
    let score = |separator: &u8| {
        let mut reader =
            csv::ReaderBuilder::new().delimiter(*separator).has_headers(false).flexible(true).from_reader(start);
        let mut widths: Vec<usize> =
            reader.byte_records().take(50).flatten().map(|row| row.len()).filter(|&n| n > 1).collect();
        widths.sort_unstable();
        widths.chunk_by(|a, b| a == b).map(|same| (same.len(), same[0])).max()
    };
    [b'|', b'\t', b';', b','].into_iter().max_by_key(score).unwrap_or(b',')
}

fn separated(
    path: &Path,
    file: impl Read,
    encoding: Option<&'static encoding_rs::Encoding>,
    each: &mut dyn FnMut(Row) -> Result<()>,
) -> Result<()> {
    let mut decoded = encoding_rs_io::DecodeReaderBytesBuilder::new()
        .encoding(encoding)
        .utf8_passthru(true)
        .strip_bom(true)
        .build(file);
    let mut start = Vec::new();
    decoded.by_ref().take(1 << 16).read_to_end(&mut start).map_err(|cause| unreadable(path, &cause))?;
    if start.contains(&0) {
        return Err(unreadable(path, &"it is not text in UTF-8, UTF-16 or Windows-1252"));
    }
    let separator = separator(&start);
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(start.as_slice().chain(decoded));
    let (mut record, mut cells, mut line) = (csv::ByteRecord::new(), Vec::new(), 0);
    while reader.read_byte_record(&mut record).map_err(|cause| unreadable(path, &cause))? {
        // The reader counts line feeds only, and counts that of a CRLF with the next row.
        let breaks = record.as_slice().iter().filter(|&&b| b == b'\n').count() as u64;
        line = (line + 1).max(reader.position().line().saturating_sub(breaks + 1));
        if record.len() > MOST_COLUMNS || record.as_slice().len() as u64 > MOST_ROW_BYTES || breaks > 20 {
            return Err(unreadable(
                path,
                &format!("line {line} runs on and on, most likely from a quotation mark that is not closed"),
            ));
        }
        cells.resize(record.len(), String::new());
        for (cell, bytes) in cells.iter_mut().zip(&record) {
            cell.clear();
            match std::str::from_utf8(bytes) {
                Ok(text) => cell.push_str(text.trim()),
                Err(_) => cell.push_str(encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0.trim()),
            }
        }
        if !record.as_slice().starts_with(b"sep=") {
            each(Row { line, cells: &cells, semicolons: separator == b';' })?;
        }
        line += breaks;
    }
    Ok(())
}

/// The first sheet that is not hidden. Numbers come as stored, without their display format.
fn workbook(path: &Path, mut file: BufReader<File>, each: &mut dyn FnMut(Row) -> Result<()>) -> Result<()> {
    let archive = zip::ZipArchive::new(&mut file).map_err(|cause| unreadable(path, &cause))?;
    if archive.decompressed_size().is_none_or(|size| size > MOST_UNPACKED.into()) {
        return Err(unreadable(path, &format!("it unpacks to more than the limit of {} GB", MOST_UNPACKED >> 30)));
    }
    let mut book = Xlsx::new(file).map_err(|cause| unreadable(path, &cause))?;
    let sheet = book.sheets_metadata().iter().find(|sheet| sheet.visible == calamine::SheetVisible::Visible);
    let name = sheet.map(|sheet| sheet.name.clone()).unwrap_or_default();
    let mut reader = book.worksheet_cells_reader(&name).map_err(|cause| unreadable(path, &cause))?;
    let (mut cells, mut line) = (Vec::new(), 0);
    loop {
        let cell = reader.next_cell().map_err(|cause| unreadable(path, &cause))?;
        let position = cell.as_ref().map(|cell| cell.get_position());
        if position.is_none_or(|(row, _)| u64::from(row) + 1 != line) && !cells.is_empty() {
            each(Row { line, cells: &cells, semicolons: false })?;
            cells.clear();
        }
        let Some((cell, (row, column))) = cell.zip(position) else { return Ok(()) };
        let text = match cell.get_value() {
            DataRef::Empty => continue,
            DataRef::DateTime(moment) => {
                let (year, month, day, ..) = moment.to_ymd_hms_milli();
                format!("{year:04}-{month:02}-{day:02}")
            }
            // A computed 0.1 + 0.2 is stored with a tail that Excel never shows.
            DataRef::Float(number) => format!("{number:.10}").trim_end_matches('0').trim_end_matches('.').to_owned(),
            other => calamine::Data::from(other.clone()).to_string().trim().to_owned(),
        };
        if column as usize >= MOST_COLUMNS {
            return Err(unreadable(path, &format!("it has more than the limit of {MOST_COLUMNS} columns")));
        }
        cells.resize(column as usize, String::new());
        cells.push(text);
        line = u64::from(row) + 1;
    }
}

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
        let mut staged = super::output::stage_beside(path)?;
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
