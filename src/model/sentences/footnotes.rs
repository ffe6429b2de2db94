//! Notes and keys that were typed as a page's last paragraphs, with no markup to say what they are.

use super::{framing, pattern};
use crate::model::{
    Symbol,
    body::{Passage, Slot},
};

/// The "(1)" or "*" that `slot` opens with, if a note could have such a mark.
pub fn mark_of<'a>(slot: &Slot<'a>) -> Option<&'a str> {
    // A converter leaves no space after an asterisk.
    let opening = pattern!(r"^(?<mark>\((?:\d{1,2}|[a-zA-Z])\)|[*†‡]+) ?[^ *†‡]");
    Some(opening.captures(&slot.paragraph()?.passage.text)?.name("mark")?.as_str())
}

/// The mark of slot `at`, if some text above it points there and so shows that it is a note.
pub fn mark_of_note<'a>(slots: &[Slot<'a>], at: usize) -> Option<&'a str> {
    let mark = mark_of(&slots[at])?;
    slots[..at].iter().any(|above| points_to(above, mark)).then_some(mark)
}

/// Whether `slot` points to the note that has `mark`.
pub fn points_to(slot: &Slot, mark: &str) -> bool {
    slot.cells().iter().any(|cell| has_raised(cell, mark) || has_in_line(&cell.text, mark))
}

/// The text may raise a bare "1", for a note that opens with "(1)".
fn has_raised(cell: &Passage, mark: &str) -> bool {
    let mut raised = cell.styled(0..cell.text.len()).filter(|(_, style)| style.raised);
    raised.any(|(text, _)| text.split(['(', ')', ',', ' ']).any(|name| name == mark.trim_matches(['(', ')'])))
}

fn has_in_line(text: &str, mark: &str) -> bool {
    let mut marks = pattern!(r"\(\w+\)|[*†‡]+").find_iter(text).filter(|found| found.as_str() == mark);
    marks.any(|found| is_pointer(&text[..found.start()], mark, &text[found.end()..]))
}

/// A sentence also has brackets in "one (1) year", "as in (a) above" and "customer(s)".
fn is_pointer(before: &str, mark: &str, after: &str) -> bool {
    if !mark.starts_with('(') {
        // "Usage * Rate" is a product.
        let is_product = before.ends_with(' ') && pattern!(r"^ [\w(]").is_match(after);
        return !before.is_empty() && !is_product;
    }

    let is_counted_or_cited = pattern!(
        r"(?xi) \b (?: one | two | three | four | five | six | seven | eight | nine | ten | and | or | in | under
          | (?: sub )? (?: paragraph | section | part | item | clause | rule ) s? (?: \  [\w.()]+ )? ) \ ? $"
    );
    // A mark stands as in "$4.00 (1) a month", "See Note (1)." or, ending its phrase, "Meter (1)".
    let is_after_price = pattern!(r"(?:\$ ?[\d,.]+|\d ?[¢%]) ?$").is_match(before);
    let is_after_note = pattern!(r"(?i)\bnote $").is_match(before);
    let ends_phrase = after.is_empty() || after.starts_with([':', '(', '\n']);
    let stands_as_mark = is_after_price || is_after_note || (ends_phrase && !before.is_empty());
    stands_as_mark && !is_counted_or_cited.is_match(before)
}

/// The letters of a line such as "(C) - Change  (I) Indicates Increase".
pub fn letters_explained(line: &str) -> Vec<Symbol> {
    let entry = pattern!(
        r"(?x) \( (?<letter> [A-Z] ) \) [\ :=–-]*
          (?i: (?: indicates | denotes | signifies | to \ signify ) (?: \  [a-z]+ ,? ){1,6} \b
             | (?: change | increase | decrease | reduction ) s? \b | (?: new | discontinued ) \b )"
    );
    // A paragraph such as "(C) Change of Address" goes on with other words.
    if entry.replace_all(line, "").contains(char::is_alphanumeric) {
        return Vec::new();
    }
    entry.captures_iter(line).filter_map(|found| Symbol::read(&found["letter"])).collect()
}

/// Whether `line` says what marks a change on its page.
pub fn is_key(line: &str) -> bool {
    !letters_explained(line).is_empty() || framing::signs_of_change(line).next().is_some()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::body::Body;

    fn points(source: &str, mark: &str) -> bool {
        points_to(&Body::parse(source).slots()[0], mark)
    }

    #[test]
    fn a_mark_is_raised_or_stands_after_a_price_or_a_name() {
        for source in ["Meter<sup>1</sup> reading", "A meter costs $4.00 (1) a month.", "Meter (1)", "See Note (1)."] {
            assert!(points(source, "(1)"), "{source}");
        }
        assert!(points(r"Meter\* reading", "*"));
    }

    #[test]
    fn a_count_a_citation_or_a_product_is_no_mark() {
        for source in ["For one (1) year", "Meters: one (1)", "As in paragraph 4 (1)", "(1) Meters", "Meter (12)"] {
            assert!(!points(source, "(1)"), "{source}");
        }
        assert!(!points(r"Usage \* Rate", "*") && !points(r"Meter\*\*", "*"));
    }
}
