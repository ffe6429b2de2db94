//! Offerings that a document's footnotes seem to close. Staff confirm them; none is applied.

use super::Document;
use crate::model::{
    CustomerEvent, Date, SheetNumber,
    body::{Body, Role},
    sentences::{first_days, pattern, speaks_of_closing},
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

pub fn offerings(document: &Document) -> Vec<Suggestion> {
    let mut found: Vec<Suggestion> = Vec::new();
    for sheet in &document.sheets {
        let body = Body::parse(&sheet.body);
        let slots = body.slots();
        for note in
            slots.iter().filter_map(|slot| slot.paragraph()).filter(|paragraph| paragraph.role == Role::Footnote)
        {
            let (label, text) = note.split_label();
            let cells = || {
                slots
                    .iter()
                    .filter(|slot| slot.paragraph().is_none_or(|own| own.role != Role::Footnote))
                    .flat_map(|slot| slot.cells())
            };
            let number = label.trim_matches(['/', '[', ']', '(', ')']);
            let refers = |text: &str| {
                pattern!(r"[/\[(]([0-9,]+)[/\])]")
                    .captures_iter(text)
                    .any(|found| found[1].split(',').any(|own| own == number))
            };
            let names =
                cells().filter(|cell| cell.text.len() < 100 && refers(&cell.text)).map(|cell| name(&cell.unraised()));
            let names: Vec<String> = names.filter(|name| name.contains(char::is_alphabetic)).collect();
            let Some(terms) = terms(text) else { continue };
            for name in if names.is_empty() { vec![String::new()] } else { names } {
                let id = name
                    .to_lowercase()
                    .split(|c: char| !c.is_ascii_alphanumeric())
                    .filter(|word| !word.is_empty())
                    .collect::<Vec<_>>()
                    .join("-");
                let mut offering = json!({"id": id, "name": name});
                terms.iter().for_each(|(key, value)| offering[key] = value.clone());
                if found.iter().all(|other| other.offering != offering) {
                    let at = sheet.lines.get(note.extent.line).copied().unwrap_or(sheet.at);
                    found.push(Suggestion { sheet: sheet.number.clone(), at, footnote: text.to_owned(), offering });
                }
            }
        }
    }
    found
}

fn name(text: &str) -> String {
    pattern!(r"^(\d+\.[\d.]*|[A-Z]\.) |/[\d,]+/|(?i:\(cont[\w'’.]*\))").replace_all(text, "").trim().to_owned()
}

/// The keys that a footnote's sentences give a value.
fn terms(text: &str) -> Option<Vec<(&'static str, serde_json::Value)>> {
    let mut terms = Vec::new();

    for sentence in text.split(". ").filter(|sentence| speaks_of_closing(sentence)) {
        let day: Option<Date> = first_days(sentence).first().copied();
        let closes = pattern!(r"(?i-u)grandfather|frozen|closed|\b(to|for) new\b").is_match(sentence);
        let keys = [
            ("closed", closes),
            ("no_renewal", pattern!(r"(?i-u)for (term )?renewal|not be renewed").is_match(sentence)),
            ("no_auto_renewal", sentence.contains("auto")),
        ];
        for (key, _) in keys.into_iter().filter(|(_, said)| *said) {
            terms.extend(day.filter(|_| terms.iter().all(|(other, _)| *other != key)).map(|day| (key, json!(day))));
        }
    }
    let until = text.split_once(" until").map_or("", |(_, until)| until);
    let events = [
        ("move", CustomerEvent::Move),
        ("change", CustomerEvent::Change),
        ("add", CustomerEvent::AddLines),
        ("expire", CustomerEvent::EndOfTerm),
    ];
    let events: Vec<CustomerEvent> =
        events.into_iter().filter(|(verb, _)| until.contains(&format!(" {verb}"))).map(|(_, event)| event).collect();
    (!terms.is_empty())
        .then(|| terms.into_iter().chain((!events.is_empty()).then(|| ("kept_until", json!(events)))).collect())
}
