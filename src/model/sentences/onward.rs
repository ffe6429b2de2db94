//! Lines that lead from one sheet to the one beside it.

use super::pattern;
use std::ops::Range;

/// Which way through the book.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Onward {
    To,
    From,
}

impl Onward {
    /// What follows "continued".
    pub fn word(self) -> &'static str {
        if self == Self::To { "on" } else { "from" }
    }
}

/// Where a line that is all "(Continued on Sheet No. 21)" has `number`. A section may stand before it, as in 5-21.
pub fn continuation(line: &str, onward: Onward, number: &str) -> Option<Range<usize>> {
    let named = sheet_named(line, onward)?;
    let before = named.as_str().strip_suffix(number)?;
    (before.is_empty() || before.ends_with('-')).then(|| named.start() + before.len()..named.end())
}

/// Such a line, with `number` in place of the sheet that it names.
pub fn leading_to(line: &str, onward: Onward, number: &str) -> Option<String> {
    let named = sheet_named(line, onward)?;
    // The 5 of "5-21" is a section, and the 21 of "21-A" is not.
    let section = match pattern!(r"^(?<section>\w+-)\d").captures(named.as_str()) {
        Some(found) if !number.contains('-') => found["section"].to_owned(),
        _ => String::new(),
    };
    Some(format!("{}{section}{number}{}", &line[..named.start()], &line[named.end()..]))
}

/// Such a line that names a page of its sheet, as it must read once its own text is one page further on.
pub fn a_page_later(line: &str) -> Option<String> {
    let named = sheet_named(line, Onward::To).or_else(|| sheet_named(line, Onward::From))?;
    let (before, after) = (&line[..named.start()], &line[named.end()..]);
    let page: u16 = named.as_str().parse().ok()?;
    before.to_lowercase().contains("page").then(|| format!("{before}{}{after}", u32::from(page) + 1))
}

/// Such a line, with "next page" in place of the sheet that it is continued on.
pub fn to_next_page(line: &str) -> Option<String> {
    let named = sheet_named(line, Onward::To)?;
    let caption = pattern!(r"(?i)sheet|page|leaf").find(line)?;
    let words = if line.contains(char::is_lowercase) { "next page" } else { "NEXT PAGE" };
    Some(format!("{}{words}{}", &line[..caption.start()], &line[named.end()..]))
}

/// Whether `line` says only that its text goes on, with or without the number of the next sheet.
pub fn says_continued(line: &str) -> bool {
    let unnumbered =
        pattern!(r"(?i)^\W*cont(?:inued|\W?d)(?: (?:on|to) (?:the )?(?:next|following) (?:sheet|page|leaf))?\W*$");
    unnumbered.is_match(line) || sheet_named(line, Onward::To).is_some()
}

fn sheet_named(line: &str, onward: Onward) -> Option<regex::Match<'_>> {
    let found = pattern!(
        r"(?xi) ^ \W* cont (?: inued | \W?d \.? ) \  (?: on | to | (?<from> from ) ) \  (?: sheet | page | leaf ) (?: \ no \.? )? \ ?
          (?<number> [\w.-]* \d (?: [\w.-]* \w )? ) \W* $"
    )
    .captures(line)?;
    let is_that_way = found.name("from").is_some() == (onward == Onward::From);
    if is_that_way { found.name("number") } else { None }
}
