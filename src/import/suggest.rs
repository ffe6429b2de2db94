//! Offerings that a document's footnotes close as a whole. Staff confirm them; none is applied.

use super::Document;
use crate::model::{
    Offering, SheetNumber,
    body::Body,
    sentences::{closings::closing_notes, slug},
};
use serde_json::json;

#[derive(serde::Serialize)]
pub struct Suggestion {
    pub sheet: SheetNumber,
    pub at: usize,
    pub footnote: String,
    /// An entry for the sheet's `offerings:`.
    pub offering: serde_json::Value,
}

/// One for each name, with the terms of all its footnotes.
pub fn offerings(document: &Document) -> Vec<Suggestion> {
    let mut found: Vec<(Suggestion, Offering)> = Vec::new();
    for sheet in &document.sheets {
        for note in closing_notes(&Body::parse(&sheet.body)) {
            let Some(terms) = note.terms else { continue };
            if let Some((_, known)) = found.iter_mut().find(|(_, known)| known.id == slug(&note.name)) {
                *known = std::mem::take(known).with(&terms);
                continue;
            }

            let at = sheet.lines.get(note.line).copied().unwrap_or(sheet.at);
            let suggestion = Suggestion { sheet: sheet.number.clone(), at, footnote: note.text, offering: json!({}) };
            found.push((suggestion, Offering { id: slug(&note.name), name: note.name, ..terms }));
        }
    }
    found.into_iter().map(|(suggestion, terms)| Suggestion { offering: entry(&terms), ..suggestion }).collect()
}

fn entry(terms: &Offering) -> serde_json::Value {
    let mut entry = json!({"id": terms.id, "name": terms.name});
    for (key, day) in terms.dates().into_iter().filter(|(_, day)| day.is_some()) {
        entry[key] = json!(day);
    }
    if !terms.kept_until.is_empty() {
        entry["kept_until"] = json!(terms.kept_until);
    }
    entry
}
