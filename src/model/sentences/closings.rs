//! Footnotes that close an offering: "This plan is no longer available to new customers effective…".

use super::{bare_title, first_days, pattern, spans, speaks_of_closing, states};
use crate::model::{
    CustomerEvent, Offering,
    body::{Body, Paragraph, Passage, Role, Slot},
};

/// A name is a few words. A longer passage that has a footnote is a sentence.
const MAX_NAME_BYTES: usize = 80;

/// A footnote that seems to close or limit what refers to it.
pub struct ClosingNote {
    /// The title or row that refers to it.
    pub name: String,
    /// Of the body, counted from 0.
    pub line: usize,
    pub text: String,
    /// None unless all that it closes is the whole offering, from a stated day.
    pub terms: Option<Offering>,
}

pub fn closing_notes(body: &Body) -> Vec<ClosingNote> {
    let slots = body.slots();
    let is_closing = |note: &&Paragraph| note.role == Role::Footnote && speaks_of_closing(&note.passage.text);

    let mut found = Vec::new();
    for note in slots.iter().filter_map(Slot::paragraph).filter(is_closing) {
        let (label, text) = note.split_label();
        let naming = slots.iter().filter(|slot| refers_to(&slot.cells()[0], label));
        found.extend(naming.filter_map(name_of).map(|name| ClosingNote {
            name,
            line: note.extent.line,
            text: text.to_owned(),
            terms: whole_terms(text),
        }));
    }
    found
}

fn refers_to(passage: &Passage, label: &str) -> bool {
    let number = label.trim_matches(['/', '[', ']', '(', ')']);
    let mut references = pattern!(r"[/\[(](?<numbers>[0-9,]+)[/\])]").captures_iter(&passage.text);
    references.any(|found| found["numbers"].split(',').any(|own| own == number))
}

/// A title, or a row's name. A term, a band or a state is only a part of an offering.
fn name_of(slot: &Slot) -> Option<String> {
    let name = bare_title(slot);
    let is_name = match slot.paragraph() {
        Some(paragraph) => paragraph.role != Role::Footnote && (paragraph.is_title() || paragraph.section_depth() > 0),
        None => {
            let is_part = spans::term_in(&name).is_some() || spans::lines(&name).is_some() || states::is_list(&name);
            !slot.is_header() && !is_part && !name.to_lowercase().starts_with("option")
        }
    };
    (is_name && name.len() <= MAX_NAME_BYTES && name.starts_with(char::is_alphabetic)).then_some(name)
}

fn whole_terms(text: &str) -> Option<Offering> {
    // "Terms greater than 1 year", "the $30,000 commitment", "in Texas", "Option C".
    let narrows =
        pattern!(r"(?i)\b(year|month)s?\b|\$|\d\+? lines|\boptions? [A-Z0-9]\b|\b(except|only|unless|other than)\b");
    let mut terms = Offering::default();

    for sentence in text.split(". ").filter(|sentence| speaks_of_closing(sentence)) {
        let statement = sentence.split_once(" until").map_or(sentence, |(statement, _)| statement);
        let [day] = first_days(statement)[..] else { continue };
        if narrows.is_match(statement) || states::named_in(statement).is_some() {
            return None;
        }
        let said = |words: &regex::Regex| words.is_match(statement).then_some(day);
        terms.closed = terms.closed.or(said(pattern!(r"(?i-u)grandfather|frozen|closed|\b(to|for) new\b")));
        terms.no_renewal = terms.no_renewal.or(said(pattern!(r"(?i-u)for (term )?renewal|not be renewed")));
        terms.no_auto_renewal = terms.no_auto_renewal.or(said(pattern!(r"(?i-u)\bauto")));
    }

    let until = text.split_once(" until").map_or("", |(_, until)| until);
    let events = [
        (" move", CustomerEvent::Move),
        (" change", CustomerEvent::Change),
        (" add", CustomerEvent::AddLines),
        (" remove", CustomerEvent::RemoveLines),
        (" expire", CustomerEvent::EndOfTerm),
    ];
    terms.kept_until = events.into_iter().filter(|(verb, _)| until.contains(verb)).map(|(_, event)| event).collect();
    terms.dates().iter().any(|(_, day)| day.is_some()).then_some(terms)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn closed_on(footnote: &str) -> Option<String> {
        let notes = closing_notes(&Body::parse(&format!("1.1 Saver<sup>/1/</sup>\n\n/1/ {footnote}")));
        assert_eq!(notes[0].name, "Saver");
        Some(notes[0].terms.as_ref()?.closed?.to_string())
    }

    #[test]
    fn only_a_closing_of_the_whole_gives_terms() {
        assert_eq!(closed_on("It is no longer sold to new customers from May 1, 2019.").unwrap(), "2019-05-01");
        assert_eq!(closed_on("Terms over 1 year are no longer sold to new customers from May 1, 2019."), None);
        assert_eq!(closed_on("It is no longer sold to new customers."), None);
    }
}
