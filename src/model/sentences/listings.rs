//! The rows of a check sheet or a table of contents that say which version of a sheet is in force.
//!
//! This reads only their form. Whether the numbers are those of sheets is for the book to show.

use super::{dates_in_form, pattern};
use crate::model::{Date, RevisionNumber, body::Slot, ordinal};
use std::ops::Range;

/// Some words of a slot.
#[derive(Clone, PartialEq, Eq)]
pub struct Span {
    pub cell: usize,
    pub range: Range<usize>,
}

/// How a list tells one revision of a sheet from another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Version {
    Count(RevisionNumber),
    Effective(Date),
    Serial(u32),
}

#[derive(Clone)]
pub struct Stated {
    pub version: Version,
    pub span: Span,
}

/// A number that may be a sheet's, and what its row says of it.
pub struct Listing<'a> {
    pub number: &'a str,
    /// The 9 of "4 through 9".
    pub through: Option<&'a str>,
    /// It ends a series, as the 6 of "4, 5 and 6" does, so the version is not its own alone.
    pub ends_series: bool,
    /// The word before it, which may be its section's number.
    pub after: Option<&'a str>,
    pub stated: Option<Stated>,
    pub asterisk: Option<Span>,
}

/// Which of its two parts an entry starts with. A page keeps to one order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    SheetFirst,
    VersionFirst,
}

struct Word<'a> {
    text: &'a str,
    span: Span,
    version: Option<Version>,
    fills_cell: bool,
}

/// Whether `text` has the title of a page that lists others. An index of reserved sheets is none, since
/// a sheet leaves that when it is revised.
pub fn is_title_of_list(text: &str) -> bool {
    let title = pattern!(
        r"(?xi) ^ (?: \S+ \  ){0,3} (?: contents | index | check \ ? (?: sheet | list | page ) | effective \  (?: sheets | pages | leaves ) )
          (?: \  (?: of | to ) (?: \  \w+ ){1,4} )? (?: \W+ cont [\w'’]* )? \W* $"
    );
    title.is_match(text) && !super::mentions(text, "reserved")
}

/// Whether `text` has the title of a check sheet, which names every sheet that was revised or added.
pub fn is_title_of_check_sheet(text: &str) -> bool {
    is_title_of_list(text) && pattern!(r"(?i)check|effective").is_match(text)
}

/// Whether `text` says that an asterisk marks a filing's own sheets, as "* New or Revised" does.
pub fn explains_asterisk(text: &str) -> bool {
    pattern!(r"(?im)(?:^\W*\*|asterisk).{0,60}\b(?:new|revised|(?:this|current) (?:filing|transmittal))").is_match(text)
}

/// Each version that `text` gives, as a count or as a date.
pub fn versions(text: &str) -> Vec<(Range<usize>, Version)> {
    let dates = dates_in_form(text).into_iter().map(|(range, day)| (range, Version::Effective(day)));
    let mut found: Vec<_> = dates.collect();
    for count in count_pattern().captures_iter(text) {
        let whole = count.get_match().range();
        let is_in_date = found.iter().any(|(date, _)| date.start < whole.end && whole.start < date.end);
        if let Some(number) = count_of(&count).filter(|_| !is_in_date) {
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
    let without_versions = |row: &str| {
        let mut words = row.to_owned();
        let mut found = versions(row);
        found.sort_by_key(|(range, _)| std::cmp::Reverse(range.start));
        for (range, _) in found {
            words.replace_range(range, "0");
        }
        // A bare figure is a count or a serial. An amount keeps its sign, and is no such figure.
        let words = words.replace('*', "");
        pattern!(r"(?<before>^|[\s,…]|\.\.)\d+\b").replace_all(&words, "${before}0").replace(' ', "")
    };
    without_versions(old) == without_versions(new)
}

/// The entries of `slot`. With `bare_counts`, a cell that is only a small figure may be a count.
pub fn listings<'a>(slot: &Slot<'a>, order: Order, bare_counts: bool) -> Vec<Listing<'a>> {
    let words = words(slot);
    let mut listings = Vec::new();
    let mut at = 0;
    while at < words.len() {
        let pair = words.get(at + 1).and_then(|second| {
            let (number, version) = if order == Order::SheetFirst { (at, second) } else { (at + 1, &words[at]) };
            let is_next_cell = second.span.cell == words[at].span.cell + 1;
            let stated = version.stated(bare_counts && is_next_cell)?;
            words[number].is_number().then_some((number, stated))
        });

        if let Some((number, stated)) = pair {
            let asterisk = asterisk_beside(slot, &words[at..at + 2]);
            listings.push(Listing { stated: Some(stated), asterisk, ..listing(slot, &words, number) });
            at += 2;
        } else {
            // A sheet that was never revised may have nothing beside it.
            if words[at].is_number() && (words[at].fills_cell || at + 1 == words.len()) {
                listings.push(listing(slot, &words, at));
            }
            at += 1;
        }
    }
    listings
}

/// The entry of the number at `at`, without its version.
fn listing<'a>(slot: &Slot<'a>, words: &[Word<'a>], at: usize) -> Listing<'a> {
    let Word { text: number, span, .. } = &words[at];
    let text = &slot.cells()[span.cell].text;
    let (before, behind) = (&text[..span.range.start], &text[span.range.end..]);

    let run_from = pattern!(r"(?i)(?<first>[\w.]*\d\w*) ?(?:[–—]|- |through|thru|to) ?$").captures(before);
    let run_to = pattern!(r"(?i)^ ?(?:[–—]|- |through|thru|to) ?(?<last>\d[\w.]*)").captures(behind);
    let (number, through) = match (run_from.and_then(|run| run.name("first")), run_to.and_then(|run| run.name("last")))
    {
        (Some(first), _) => (first.as_str(), Some(*number)),
        (None, last) => (*number, last.map(|last| last.as_str())),
    };

    let follows_number = pattern!(r"\d\w?(?:,| &| and) ?$").is_match(before);
    let ends_series = follows_number || pattern!(r"^(?:,| &| and) ?\d").is_match(behind);
    let after = at.checked_sub(1).map(|before| words[before].text);
    Listing { number, through, ends_series, after, stated: None, asterisk: None }
}

/// An asterisk that touches either word of an entry, or has the next cell to itself.
fn asterisk_beside(slot: &Slot, entry: &[Word]) -> Option<Span> {
    let cells = slot.cells();
    for Span { cell, range } in entry.iter().map(|word| &word.span) {
        let text = &cells[*cell].text;
        if let Some(found) = pattern!(r"^ ?\*").find(&text[range.end..]) {
            return Some(Span { cell: *cell, range: range.end..range.end + found.end() });
        }
        if text[..range.start].trim() == "*" {
            return Some(Span { cell: *cell, range: 0..range.start });
        }
    }

    let cell = entry.last()?.span.cell + 1;
    (cells.get(cell)?.text == "*").then_some(Span { cell, range: 0..1 })
}

/// The words of a row, without leaders and without the "Sheet No." between a version and its number.
fn words<'a>(slot: &Slot<'a>) -> Vec<Word<'a>> {
    let mut words = Vec::new();
    for (cell, passage) in slot.cells().iter().enumerate() {
        let text = passage.text.as_str();
        let versions = versions(text);

        let mut found: Vec<(Range<usize>, Option<Version>)> = Vec::new();
        for word in pattern!(r"[\pL\d]+(?:[.-][\pL\d]+)*").find_iter(text) {
            let is_caption = pattern!(r"(?i)^(?:sheet|page|leaf|no)$").is_match(word.as_str());
            if !is_caption && !versions.iter().any(|(range, _)| range.contains(&word.start())) {
                found.push((word.range(), None));
            }
        }
        found.extend(versions.into_iter().map(|(range, version)| (range, Some(version))));
        found.sort_by_key(|(range, _)| range.start);

        let fills_cell = found.len() == 1;
        for (range, version) in found {
            words.push(Word { text: &text[range.clone()], span: Span { cell, range }, version, fills_cell });
        }
    }
    words
}

impl Word<'_> {
    /// A word with no figure in it, such as "Title" or "iv", must have its cell to itself.
    fn is_number(&self) -> bool {
        self.version.is_none() && (self.fills_cell || self.text.contains(|c: char| c.is_ascii_digit()))
    }

    fn stated(&self, may_be_bare: bool) -> Option<Stated> {
        let version = match self.version {
            Some(version) => version,
            None if may_be_bare && self.fills_cell => Version::Count(self.text.parse().ok()?),
            None => return None,
        };
        Some(Stated { version, span: self.span.clone() })
    }
}

/// A serial in a list, such as the 5821 of "5821-E", or a run such as "5821-5824-E" or "5821-24-E".
pub struct SerialRun {
    pub serials: std::ops::RangeInclusive<u32>,
    /// Of the first.
    pub span: Span,
}

pub fn serial_runs(slot: &Slot) -> Vec<SerialRun> {
    let run = pattern!(r"(?:^|[^\d$.]|\.\.)(?<first>\d{3,6})(?:(?:-[A-Z])? ?(?:[-–]|to|through) ?(?<last>\d{2,6}))?\b");
    let mut runs = Vec::new();
    for (cell, passage) in slot.cells().iter().enumerate() {
        for found in run.captures_iter(&passage.text) {
            let Some(first) = found.name("first") else { continue };
            let ending = found.name("last").map_or("", |last| last.as_str());
            let last = format!("{}{ending}", &first.as_str()[..first.len().saturating_sub(ending.len())]);
            if let (Ok(from), Ok(to)) = (first.as_str().parse::<u32>(), last.parse::<u32>()) {
                runs.push(SerialRun { serials: from..=to.max(from), span: Span { cell, range: first.range() } });
            }
        }
    }
    runs
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::body::Body;

    /// Each entry as its number, its count and its asterisk.
    fn read(source: &str, order: Order) -> Vec<String> {
        let body = Body::parse(source);
        let entry = |listing: &Listing| {
            let Some(Version::Count(count)) = listing.stated.as_ref().map(|stated| stated.version) else {
                return listing.number.to_owned();
            };
            let through = listing.through.map(|last| format!("..{last}")).unwrap_or_default();
            format!("{}{through}={count}{}", listing.number, if listing.asterisk.is_some() { "*" } else { "" })
        };
        listings(&body.slots()[0], order, true).iter().map(entry).collect()
    }

    #[test]
    fn an_entry_is_a_number_beside_a_count() {
        for (source, order, entries) in [
            ("| Title | Original | 17-1 | 5th\\* |", Order::SheetFirst, &["Title=0", "17-1=5*"][..]),
            ("| 4 | 2 | \\* | 5 | 0 | |", Order::SheetFirst, &["4=2*", "5=0"]),
            ("| 4 through 9 | Rev. 3 |", Order::SheetFirst, &["4..9=3"]),
            ("Rate 2 of the Month....Twenty-First Revised Sheet No. 14", Order::VersionFirst, &["14=21"]),
            ("Rate GS 2\\_\\_\\_ One Hundred and Sixth Revised 83", Order::VersionFirst, &["83=106"]),
            ("Exit Fee ..... 77", Order::VersionFirst, &["77"]),
        ] {
            assert_eq!(read(source, order), entries, "{source}");
        }
    }

    #[test]
    fn a_list_is_known_by_a_title_and_not_by_a_sentence() {
        for title in ["CHECK SHEET (Cont'd)", "Table of Contents", "List of Effective Pages", "INDEX OF RATE SCHEDULES"]
        {
            assert!(is_title_of_list(title), "{title}");
        }
        for other in ["The price follows the daily gas index", "INDEX OF RESERVED SHEETS", "Index Price Option"] {
            assert!(!is_title_of_list(other), "{other}");
        }
    }

    #[test]
    fn a_run_of_serials_may_give_only_the_end_of_its_last() {
        let body = Body::parse("Meters.....5821-E,5830-5832-E, 5898-99-E");
        let runs: Vec<_> = serial_runs(&body.slots()[0]).into_iter().map(|run| run.serials).collect();
        assert_eq!(runs, [5821..=5821, 5830..=5832, 5898..=5899]);
    }
}
