//! Fills the placeholders of a Word file that staff supply, such as a letterhead or an official form.
//!
//! Everything else in the file is kept byte for byte. Word cuts text into runs wherever it likes, so
//! a placeholder is found in its paragraph's whole text, and its value goes in the run where it starts.

use super::content::Pen;
use crate::{
    documents::{Page, html::escape},
    error::{Error, Place, Result, nearest},
    model::{Date, sentences::pattern},
};
use serde_json::Value;
use std::{
    io::{Cursor, Read, Write},
    ops::Range,
};
use zip::{ZipArchive, ZipWriter, write::SimpleFileOptions};

/// The text of a letterhead or a form is well under a megabyte.
const MOST_PART_BYTES: u64 = 32 << 20;
/// Alone in its paragraph, this stands for the whole of the paper that the file is named after.
const WHOLE_TEXT: &str = "text";

pub struct Filler<'a> {
    /// The file's path, for messages.
    pub file: &'a str,
    pub values: &'a Value,
    pub paper: Option<&'a Page>,
    pub stamp: Option<&'a str>,
    pub date: Date,
}

impl Filler<'_> {
    pub fn fill(&self, bytes: &[u8]) -> Result<Vec<u8>> {
        let damaged = |cause: String| {
            self.fault(format!("It cannot be read as a Word file: {cause}."), "Open it in Word, and save it as .docx.")
        };
        let mut source = ZipArchive::new(Cursor::new(bytes)).map_err(|cause| damaged(cause.to_string()))?;
        let mut filled = ZipWriter::new(Cursor::new(Vec::new()));

        for at in 0..source.len() {
            let mut part = source.by_index(at).map_err(|cause| damaged(cause.to_string()))?;
            let name = part.name().to_owned();
            if !pattern!(r"^word/(document|header|footer|footnotes)\d*\.xml$").is_match(&name) {
                filled.raw_copy_file(part).map_err(|cause| damaged(cause.to_string()))?;
                continue;
            }

            let mut xml = String::new();
            (&mut part).take(MOST_PART_BYTES).read_to_string(&mut xml).map_err(|cause| damaged(cause.to_string()))?;
            if xml.len() as u64 == MOST_PART_BYTES {
                return Err(damaged(format!("its text is over the limit of {} MB", MOST_PART_BYTES >> 20)));
            }
            let xml = self.stamped(self.fill_part(&xml)?);
            let options = SimpleFileOptions::default().last_modified_time(zip::DateTime::DEFAULT);
            filled.start_file(name, options).map_err(|cause| damaged(cause.to_string()))?;
            filled.write_all(xml.as_bytes()).map_err(|cause| damaged(cause.to_string()))?;
        }
        Ok(filled.finish().map_err(|cause| damaged(cause.to_string()))?.into_inner())
    }

    fn fault(&self, message: String, remedy: &str) -> Error {
        Error::new(message, remedy).at(Place::new(self.file, 1))
    }

    fn stamped(&self, xml: String) -> String {
        let Some(stamp) = self.stamp else { return xml };
        let look = "<w:rPr><w:b/><w:color w:val=\"A31515\"/></w:rPr>";
        xml.replacen("<w:body>", &format!("<w:body><w:p><w:r>{look}<w:t>{}</w:t></w:r></w:p>", escape(stamp)), 1)
    }

    fn fill_part(&self, xml: &str) -> Result<String> {
        xml.split_inclusive("</w:p>").map(|ends_in_paragraph| self.fill_paragraph(ends_in_paragraph)).collect()
    }

    fn fill_paragraph(&self, xml: &str) -> Result<String> {
        let runs: Vec<_> = pattern!(r"<w:t(?: [^>/]*)?>(?<text>[^<]*)</w:t>").captures_iter(xml).collect();
        let text: String = runs.iter().map(|run| &run["text"]).collect();
        let mut blanks: Vec<(Range<usize>, String)> = Vec::new();
        for found in pattern!(r"\{\{(?<name>[^{}]*)\}\}").captures_iter(&text) {
            let name = found["name"].trim();
            if name == WHOLE_TEXT {
                return self.with_paper(xml, text.trim() == &found[0]);
            }
            blanks.push((found.get_match().range(), self.value_of(name)?));
        }
        if blanks.is_empty() {
            return Ok(xml.to_owned());
        }

        let (mut filled, mut copied, mut offset) = (String::new(), 0, 0);
        for run in &runs {
            filled += &xml[copied..run.get_match().start()];
            filled += "<w:t xml:space=\"preserve\">";
            for (at, letter) in run["text"].char_indices() {
                match blanks.iter().find(|(bytes, _)| bytes.contains(&(offset + at))) {
                    Some((bytes, value)) if bytes.start == offset + at => filled += value,
                    Some(_) => {}
                    None => filled.push(letter),
                }
            }
            filled += "</w:t>";
            (copied, offset) = (run.get_match().end(), offset + run["text"].len());
        }
        Ok(filled + &xml[copied..])
    }

    /// `xml` with the paper's paragraphs and tables in place of its last paragraph.
    fn with_paper(&self, xml: &str, is_alone: bool) -> Result<String> {
        let start = pattern!(r"<w:p[ >]").find_iter(xml).last().filter(|_| is_alone);
        let (Some(page), Some(start)) = (self.paper, start) else {
            let remedy = "Give it a paragraph of its own, in a file that is named after a paper, such as letter.docx.";
            return Err(self.fault("{{ text }} cannot be filled in here.".to_owned(), remedy));
        };

        let mut pen = Pen::new("", self.date);
        pen.start(&page.flow);
        let body: String = page.format.set(&page.flow).iter().map(|set| pen.page(set)).collect();
        Ok(format!("{}{body}<w:p/>", &xml[..start.start()]))
    }

    /// The value at a dotted name, ready for XML. A list is its items, one to a line.
    fn value_of(&self, name: &str) -> Result<String> {
        let mut value = self.values;
        for key in name.split('.') {
            let by_place = || value.get(key.parse::<usize>().ok()?.checked_sub(1)?);
            value = match value.get(key).or_else(by_place) {
                Some(inner) => inner,
                // Nothing is known of it yet, or the form has more rows than the filing needs.
                None if value.is_null() || (value.is_array() && key.parse::<usize>().is_ok()) => {
                    return Ok(String::new());
                }
                None => return Err(self.unknown(name, key, value)),
            };
        }

        let items = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
        let line = |item: &Value| match item {
            Value::String(text) => Ok(escape(text)),
            Value::Null | Value::Bool(false) => Ok(String::new()),
            Value::Bool(true) => Ok("X".to_owned()),
            Value::Number(number) => Ok(number.to_string()),
            whole => Err(self.unknown(name, "", whole)),
        };
        Ok(items.iter().map(line).collect::<Result<Vec<_>>>()?.join("</w:t><w:br/><w:t xml:space=\"preserve\">"))
    }

    fn unknown(&self, name: &str, key: &str, within: &Value) -> Error {
        let known: Vec<&str> = within.as_object().into_iter().flat_map(|own| own.keys()).map(String::as_str).collect();
        let remedy = match nearest(key, known.iter().copied()) {
            Some(near) => format!("Did you mean `{near}`?"),
            None => format!("The names there are: {}.", known.join(", ")),
        };
        self.fault(format!("The placeholder {{{{ {name} }}}} names no single value."), &remedy)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn filled(xml: &str) -> Result<String> {
        let values = serde_json::json!({"tariff": {"company": "A & B"}});
        Filler { file: "a.docx", values: &values, paper: None, stamp: None, date: crate::fixture::day("2026-01-01") }
            .fill_part(xml)
    }

    #[test]
    fn a_placeholder_that_word_has_cut_into_runs_is_filled_as_text() {
        let xml = filled("<w:p><w:r><w:t>From {{ tar</w:t></w:r><w:r><w:t>iff.company }}.</w:t></w:r></w:p>").unwrap();
        assert_eq!(pattern!("<[^>]*>").replace_all(&xml, ""), "From A &amp; B.");
    }

    #[test]
    fn a_misspelt_placeholder_is_refused() {
        assert!(filled("<w:p><w:t>{{ tariff.compny }}</w:t></w:p>").unwrap_err().remedy.contains("`company`"));
    }
}
