//! The words by which a list tells one revision of a sheet from another.

use crate::model::{
    Date, RevisionNumber,
    body::Slot,
    ordinal,
    sentences::{dates_in_form, pattern},
};
use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Version {
    Count(RevisionNumber),
    Effective(Date),
    Issued(Date),
    Serial(u32),
    /// Something else that changes with each revision, such as its docket or what it cancels.
    Other,
}

impl Version {
    pub fn is_like(self, other: Self) -> bool {
        std::mem::discriminant(&self) == std::mem::discriminant(&other)
    }
}

/// Each version that `text` gives, as a count or as a date.
pub fn versions(text: &str) -> Vec<(Range<usize>, Version)> {
    let dates = dates_in_form(text).into_iter().map(|(range, day)| (range, Version::Effective(day)));
    let mut found: Vec<_> = dates.collect();
    for count in count_pattern().captures_iter(text) {
        let whole = count.get_match().range();
        let is_in_date = found.iter().any(|(date, _)| date.start < whole.end && whole.start < date.end);
        if !is_in_date && let Some(number) = count_of(&count) {
            found.push((whole, Version::Count(number)));
        }
    }
    found
}

/// "Original", "Sub. Twenty-First Revised", "2nd" or "Rev. 3".
fn count_pattern() -> &'static regex::Regex {
    pattern!(
        r"(?xi) \b (?: sub (?: stitute | \. )? \  )? (?:
            (?<original> orig (?: inal \b | \. | \b ) )
          | (?<ordinal> \d+ (?: st | nd | rd | th | d ) \b
              | (?: (?: [a-z]+ \  )? hundred \  (?: and \  )? )? (?: [a-z]+ty [\ -] )?
                (?: first | second | third | [a-z]{3,}th ) \b
              | [a-z]+ \ hundred \b )
            (?: \  rev (?: ised \b | ision \b | \. | \b ) )?
          | rev (?: ision | \. )? (?: \ no \.? )? \ ? (?<figure> \d{1,3} ) \b )"
    )
}

fn count_of(count: &regex::Captures) -> Option<RevisionNumber> {
    match count.name("ordinal").or(count.name("figure")) {
        Some(words) => ordinal::read(words.as_str()).map(RevisionNumber),
        None => Some(RevisionNumber::ORIGINAL),
    }
}

/// Where the ordinal or the figure stands in the words of a count.
pub fn figure_of_count(words: &str) -> Range<usize> {
    let figure = count_pattern().captures(words).and_then(|count| count.name("ordinal").or(count.name("figure")));
    figure.map_or(0..words.len(), |figure| figure.range())
}

/// Whether `slot` is only the first line of a count that wraps, as "Second" over "Revised" is. The row
/// under it then has the rest of one count, and may have the start of the next.
pub fn is_start_of_count(slot: &Slot) -> bool {
    let text = slot.text();
    let opens_with_count = count_pattern().find(&text).is_some_and(|count| count.start() == 0);
    opens_with_count && !text.split(' ').skip(1).any(|word| word.contains(|c: char| c.is_ascii_digit()))
}

/// Whether two rows of a list differ only in their versions and their asterisks.
pub fn differ_in_versions(old: &str, new: &str) -> bool {
    // It ends with a full stop, and not with that of "Rev." or "No.".
    let is_sentence = pattern!(r"[a-z]{4}\.$|\d\.$").is_match(old);
    !is_sentence && without_versions(old) == without_versions(new)
}

/// `row` with a 0 for each version, and without its asterisks and spaces.
fn without_versions(row: &str) -> String {
    let mut words = row.to_owned();
    let mut found = versions(row);
    found.sort_by_key(|(range, _)| std::cmp::Reverse(range.start));
    for (range, _) in found {
        words.replace_range(range, "0");
    }

    // A bare figure is a count or a serial. One with a sign or a unit, as in "$4" or "10 days", is neither.
    let figure = pattern!(r"(?<before>^|[\s,…]|\.\.)\d+\b(?<unit> ?[a-z%¢])?");
    let blank = |found: &regex::Captures| match found.name("unit") {
        Some(_) => found[0].to_owned(),
        None => format!("{}0", &found["before"]),
    };
    figure.replace_all(&words.replace('*', ""), blank).replace(' ', "")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_term_on_the_same_page_is_no_version() {
        assert!(differ_in_versions("Meters 3 Original* 5821-E 4/1/20", "Meters 3 1st Rev. 5902-E 5/1/27"));
        for [old, new] in [
            ["Notice 10 days", "Notice 20 days"],
            ["The offer ends June 1, 2020.", "The offer ends June 1, 2027."],
            ["Meters $4", "Meters $5"],
        ] {
            assert!(!differ_in_versions(old, new), "{old}");
        }
    }
}
