//! The counts of pages that headers and footers give: "Page 2 of 3", or "Consists of: Three Pages".

use super::pattern;
use crate::model::ordinal;
use std::ops::Range;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct PageCount {
    /// The 2 of "Page 2 of 3".
    pub place: Option<u32>,
    pub total: u32,
}

/// The count that one row of a header or footer gives.
pub fn in_row(row: &str) -> Option<PageCount> {
    let placed =
        pattern!(r"(?i)(?:\b(?:page|sheet)(?: no\.?)?|^no\.):?\s*(?<place>\d{1,4})\s+of\s+(?<total>\d{1,4})\b");
    if let Some(found) = placed.captures(row) {
        return Some(PageCount { place: Some(found["place"].parse().ok()?), total: found["total"].parse().ok()? });
    }
    Some(PageCount { place: None, total: number_in(&row[total_alone(row)?])? })
}

/// The 3 of "3" or of "Three Pages".
pub fn number_in(words: &str) -> Option<u32> {
    ordinal::read(words.split_whitespace().next()?).map(u32::from)
}

/// Where `text` says "Three Pages", "3 Sheets" or "Three (3) Pages".
pub fn total_alone(text: &str) -> Option<Range<usize>> {
    let counted = pattern!(r"(?i)\b(?<number>\d{1,2}|[a-z]+(?:-[a-z]+)?)(?: \(\d{1,2}\))?[ \t](?:page|sheet)s?\b");
    for found in counted.captures_iter(text) {
        let range = found.get_match().range();
        let (before, after) = (&text[..range.start], &text[range.end..]);
        // The figure in "Section 2 Sheet No. 4" names a section, and that in "Sheet 1 of 3 Sheets" has its place.
        let is_announced = pattern!(r"(?i)[a-z]\s+of:?\s*$|\b(?:contains|includes|has|total)\W*$").is_match(before);
        let goes_on_to_number = pattern!(r"(?i)^[ \t]*(?:nos?\b|number|#|:|\S*\d)").is_match(after);
        if (is_announced || ordinal::is_cardinal(&found["number"]))
            && ordinal::read(&found["number"]).is_some()
            && !goes_on_to_number
        {
            return Some(range);
        }
    }
    None
}

/// `total` in the form of `model`, which is a figure or what [`total_alone`] finds.
pub fn written_like(model: &str, total: u32) -> String {
    if model.is_empty() {
        return total.to_string();
    }
    let spelt = ordinal::cardinal(u16::try_from(total).unwrap_or(u16::MAX));
    let parts = pattern!(r"(?i)(?<figure>\d+)|(?<noun>page|sheet)s?|[a-z-]+");
    let rewritten = parts.replace_all(model, |part: &regex::Captures| {
        let word = match part.name("noun") {
            _ if part.name("figure").is_some() => return total.to_string(),
            Some(noun) if total == 1 => noun.as_str().to_owned(),
            Some(noun) => format!("{}s", noun.as_str()),
            None if part[0].starts_with(char::is_lowercase) => spelt.to_lowercase(),
            None => spelt.clone(),
        };
        if part[0].contains(char::is_lowercase) { word } else { word.to_uppercase() }
    });
    rewritten.into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_count_is_told_from_a_sheets_number() {
        let total = |row: &str| in_row(row).map(|count| (count.place, count.total));
        assert_eq!(total("Sheet 1 of 3 Sheets"), Some((Some(1), 3)));
        assert_eq!(total("No. 2 of 3 Sheets"), Some((Some(2), 3)));
        assert_eq!(total("Schedule Consists of: Two Pages Plus Attachment A"), Some((None, 2)));
        assert_eq!(total("Schedule consists of:\t4 Sheets"), Some((None, 4)));
        for row in ["Section 2 Sheet No. 4", "Volume One Page 7", "First Page", "Title Page", "P.S.C. No. 1 Sheet"] {
            assert_eq!(total(row), None, "{row}");
        }
    }

    #[test]
    fn a_count_keeps_its_form() {
        for (model, total, written) in [
            ("One Page", 2, "Two Pages"),
            ("TWO (2) SHEETS", 1, "ONE (1) SHEET"),
            ("two pages", 3, "three pages"),
            ("9", 10, "10"),
        ] {
            assert_eq!(written_like(model, total), written);
        }
    }
}
