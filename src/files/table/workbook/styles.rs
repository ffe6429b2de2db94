//! The formats that a workbook's cells refer to, and a number as each shows it.

use super::{
    text::Font,
    xml::{Damage, Item, walk},
};
use ssfmt::{FormatOptions, NumberFormat};
use std::{collections::HashMap, io::Read};

/// The formats that the standard leaves to the user's region, as they are in the United States.
const REGIONAL: [(u32, &str); 10] = [
    (5, "$#,##0_);($#,##0)"),
    (6, "$#,##0_);($#,##0)"),
    (7, "$#,##0.00_);($#,##0.00)"),
    (8, "$#,##0.00_);($#,##0.00)"),
    (14, "m/d/yyyy"),
    (22, "m/d/yyyy h:mm"),
    (41, "#,##0_);(#,##0);\"-\""),
    (42, "$#,##0_);$(#,##0);\"$-\""),
    (43, "#,##0.00_);(#,##0.00);\"-\""),
    (44, "$#,##0.00_);$(#,##0.00);\"$-\""),
];
/// Excel allows no longer format than this.
const MAX_FORMAT_LEN: usize = 255;
/// The day after the last that Excel can show, counted from 1900.
const END_OF_DATES: f64 = 2_958_466.0;

#[derive(Clone, Default)]
pub enum Format {
    #[default]
    General,
    Known(NumberFormat),
    /// It is held as typed, for the refusal.
    Unknown(String),
}

#[derive(Clone, Default)]
pub struct CellStyle {
    pub format: Format,
    pub font: Font,
}

/// In the order by which cells refer to them.
pub fn read(part: impl Read) -> Result<Vec<CellStyle>, Damage> {
    let (mut codes, mut fonts, mut styles) = (HashMap::<u32, String>::new(), Vec::<Font>::new(), Vec::new());
    // Conditional formats and named styles have elements of the same names, in lists of their own.
    let mut list = Vec::new();
    walk(part, Damage::from, |item| {
        match item {
            Item::Open(tag) => match (&list[..], tag.name()) {
                (_, name @ (b"numFmts" | b"fonts" | b"cellXfs")) => list = name.to_vec(),
                (b"numFmts", b"numFmt") => codes.extend(tag.number("numFmtId").zip(tag.get("formatCode"))),
                (b"fonts", b"font") => fonts.push(Font::default()),
                (b"fonts", _) => fonts.last_mut().into_iter().for_each(|font| font.take(&tag)),
                (b"cellXfs", b"xf") => styles.push(CellStyle {
                    format: format(tag.number("numFmtId").unwrap_or(0), &codes),
                    font: tag.number("fontId").and_then(|at: usize| fonts.get(at).copied()).unwrap_or_default(),
                }),
                _ => {}
            },
            Item::Close(name) if name == list => list.clear(),
            _ => {}
        }
        Ok(())
    })?;
    Ok(styles)
}

fn format(id: u32, codes: &HashMap<u32, String>) -> Format {
    let regional = || REGIONAL.iter().find(|(own, _)| *own == id).map(|(_, code)| *code);
    match codes.get(&id).map(String::as_str).or_else(regional).or(ssfmt::format_code_from_id(id)) {
        Some(code) if code.eq_ignore_ascii_case("General") || code == "@" => Format::General,
        Some(code) => NumberFormat::parse(code)
            .ok()
            .filter(|_| code.len() <= MAX_FORMAT_LEN)
            .map_or_else(|| Format::Unknown(code.to_owned()), Format::Known),
        None => Format::Unknown(format!("number {id}")),
    }
}

impl Format {
    /// With `full_dates`, a day is written as 2027-04-01, however the cell shows it.
    pub fn show(&self, value: f64, options: &FormatOptions, full_dates: bool) -> Result<String, String> {
        let format = match self {
            Self::General => return Ok(general(value)),
            Self::Known(format) => format,
            Self::Unknown(code) => return Err(format!("has the format {code}, which is not understood")),
        };
        if format.is_date_format() && !(0.0..END_OF_DATES).contains(&value) {
            return Err("is no date, though it has the format of one".to_owned());
        }

        let shown = match format.is_date_format() && full_dates && value >= 1.0 {
            true => ssfmt::format(value, "yyyy-mm-dd", options).ok(),
            false => format.try_format(value, options).ok(),
        };
        // Accounting formats pad with spaces, to line the dollar signs up.
        let words: Vec<String> =
            shown.ok_or("has a format that is not understood")?.split_whitespace().map(str::to_owned).collect();
        Ok(words.join(" ").replace("$ ", "$"))
    }
}

/// A computed 0.1 + 0.2 is stored with a tail that Excel never shows. A long account number is
/// written whole, where a narrow column would show it as 9.07555E+12.
fn general(value: f64) -> String {
    format!("{value:.10}").trim_end_matches('0').trim_end_matches('.').to_owned()
}
