//! Text whose cells are parted by commas, semicolons, tabs or bars.

use super::{MOST_COLUMNS, Row, unreadable};
use crate::error::Result;
use std::{io::Read, path::Path};

const MOST_ROW_BYTES: usize = 1 << 20;
/// An address has a few. More means that a quotation mark has swallowed the rows after it.
const MOST_BREAKS_IN_ROW: u64 = 20;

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

pub fn read(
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
        if let Some(limit) = broken_limit(&record, breaks) {
            return Err(unreadable(path, &format!("line {line} has more than the limit of {limit}")));
        }

        cells.resize(record.len(), String::new());
        for (cell, bytes) in cells.iter_mut().zip(&record) {
            cell.clear();
            match std::str::from_utf8(bytes) {
                Ok(text) => cell.push_str(text.trim()),
                Err(_) if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) => {
                    return Err(unreadable(path, &format!("a cell on line {line} mixes UTF-8 with another encoding")));
                }
                Err(_) => cell.push_str(encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0.trim()),
            }
        }
        if !record.as_slice().starts_with(b"sep=") {
            each(Row { semicolons: separator == b';', ..Row::plain(line, &cells) })?;
        }
        line += breaks;
    }
    Ok(())
}

fn broken_limit(record: &csv::ByteRecord, breaks: u64) -> Option<String> {
    const LIKELY_CAUSE: &str = "most likely from a quotation mark that is not closed";
    if record.len() > MOST_COLUMNS {
        Some(format!("{MOST_COLUMNS} columns"))
    } else if record.as_slice().len() > MOST_ROW_BYTES {
        Some(format!("{} MB, {LIKELY_CAUSE}", MOST_ROW_BYTES >> 20))
    } else {
        (breaks > MOST_BREAKS_IN_ROW).then(|| format!("{MOST_BREAKS_IN_ROW} line breaks, {LIKELY_CAUSE}"))
    }
}
