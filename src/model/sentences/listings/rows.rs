//! Pairs each sheet's number in a row with the versions beside it.

use super::{
    Span, Version,
    columns::{self, Column},
    versions,
};
use crate::model::{body::Slot, sentences::pattern};
use std::ops::Range;

/// A number that may be a sheet's, and what its row says of it.
pub struct Listing<'a> {
    pub number: &'a str,
    pub span: Span,
    /// The 9 of "4 through 9".
    pub through: Option<&'a str>,
    /// It is one of a series, such as "4, 5 and 6", so the version is not its own alone.
    pub is_in_series: bool,
    pub section: Option<&'a str>,
    /// A row may give both a count and a date.
    pub stated: Vec<Stated>,
    pub asterisk: Option<Asterisk>,
}

#[derive(Clone)]
pub struct Stated {
    pub version: Version,
    pub span: Span,
}

#[derive(Clone)]
pub struct Asterisk {
    pub span: Span,
    pub place: AsteriskPlace,
}

#[derive(Clone, Copy)]
pub enum AsteriskPlace {
    BeforeNumber,
    AfterNumber,
    BeforeVersion,
    AfterVersion,
    NextCell,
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
    column: Column,
    fills_cell: bool,
}

/// How many counts and dates stand in `slot` as a list's would, and not among other words.
pub fn count_versions(slot: &Slot) -> usize {
    words(slot).iter().filter(|word| word.version.is_some()).count()
}

/// The entries of slot `at`.
pub fn listings<'a>(slots: &[Slot<'a>], at: usize, order: Order) -> Vec<Listing<'a>> {
    let slot = &slots[at];
    let words = words(slot);
    let mut listings: Vec<Listing> = Vec::new();
    let mut unpaired = Vec::new();

    let mut rest = &words[..];
    while let [word, later @ ..] = rest {
        let pair = later.first().map(|next| if order == Order::SheetFirst { [word, next] } else { [next, word] });
        if let Some([number, version]) =
            pair.filter(|[number, version]| number.is_number() && version.version.is_some())
        {
            let (stated, asterisk) = (version.stated().into_iter().collect(), asterisk_beside(slot, number, version));
            listings.push(Listing { stated, asterisk, ..listing(slots, at, number) });
            rest = &later[1..];
            continue;
        }

        // A sheet that was never revised may have nothing beside it.
        if word.is_number() && (word.fills_cell || later.is_empty()) {
            listings.push(listing(slots, at, word));
        } else if word.fills_cell {
            unpaired.extend(word.stated());
        }
        rest = later;
    }

    // A version in a column of its own is that of the number to its left, or of the row's first.
    for stated in unpaired {
        let owner = listings.iter().rposition(|listing| listing.span.cell < stated.span.cell).unwrap_or(0);
        if let Some(listing) = listings.get_mut(owner) {
            listing.stated.push(stated);
        }
    }
    listings
}

/// The entry of `word`, without its versions.
fn listing<'a>(slots: &[Slot<'a>], at: usize, word: &Word<'a>) -> Listing<'a> {
    let span = word.span.clone();
    let text = &slots[at].cells()[span.cell].text;
    let (before, behind) = (&text[..span.range.start], &text[span.range.end..]);

    // "4 through 9" or "4 - 9", of which `word` may be either end.
    let run_from = pattern!(r"(?i)(?<first>[\w.]*\d\w*) ?(?:[–—]|- |through|thru|to) ?$").captures(before);
    let run_to = pattern!(r"(?i)^ ?(?:[–—]|- |through|thru|to) ?(?<last>\d[\w.]*)").captures(behind);
    let (number, through) = match run_from.and_then(|run| run.name("first")) {
        Some(first) => (first.as_str(), Some(word.text)),
        None => (word.text, run_to.and_then(|run| run.name("last")).map(|last| last.as_str())),
    };

    // The 5 of "4, 5 and 6" both follows a number and has one after it.
    let follows_number = pattern!(r"\d\w?(?:,| &| and) ?$").is_match(before);
    let is_in_series = follows_number || pattern!(r"^(?:,| &| and) ?\d").is_match(behind);
    let section = columns::section_of(slots, at, span.cell);
    Listing { number, span, through, is_in_series, section, stated: Vec::new(), asterisk: None }
}

/// An asterisk that touches either word of an entry, or has the next cell to itself.
fn asterisk_beside(slot: &Slot, number: &Word, version: &Word) -> Option<Asterisk> {
    use AsteriskPlace::{AfterNumber, AfterVersion, BeforeNumber, BeforeVersion, NextCell};
    let cells = slot.cells();
    for (word, before, after) in [(number, BeforeNumber, AfterNumber), (version, BeforeVersion, AfterVersion)] {
        let Span { cell, range } = word.span.clone();
        let text = &cells[cell].text;
        if let Some(found) = pattern!(r"^ ?\*").find(&text[range.end..]) {
            return Some(Asterisk { span: Span { cell, range: range.end..range.end + found.end() }, place: after });
        }
        if text[..range.start].trim() == "*" {
            return Some(Asterisk { span: Span { cell, range: 0..range.start }, place: before });
        }
    }

    let cell = number.span.cell.max(version.span.cell) + 1;
    (cells.get(cell)?.text == "*").then_some(Asterisk { span: Span { cell, range: 0..1 }, place: NextCell })
}

fn words<'a>(slot: &Slot<'a>) -> Vec<Word<'a>> {
    if slot.is_header() {
        return Vec::new();
    }

    let mut words = Vec::new();
    for (cell, passage) in slot.cells().iter().enumerate() {
        let (text, column) = (passage.text.as_str(), Column::of(slot, cell));
        let found = words_of_cell(text, column);
        let fills_cell = found.len() == 1;
        for (range, version) in found {
            words.push(Word { text: &text[range.clone()], span: Span { cell, range }, version, column, fills_cell });
        }
    }
    words
}

/// Without leaders, and without the "Sheet No." between a version and its number.
fn words_of_cell(text: &str, column: Column) -> Vec<(Range<usize>, Option<Version>)> {
    let plain = text.trim_matches(['*', ' ']);
    let whole = text.find(plain).map_or(0..0, |start| start..start + plain.len());
    match (column, plain.parse()) {
        (Column::OtherVersion, _) if !plain.is_empty() => return vec![(whole, Some(Version::Other))],
        (Column::Revision, Ok(count)) => return vec![(whole, Some(Version::Count(count)))],
        _ if columns::section_named(text).is_some_and(|code| text.ends_with(code)) => return Vec::new(),
        _ => {}
    }

    // In "First Block Service", the count is only a word of the title.
    let mut versions = versions(text);
    versions
        .retain(|(range, _)| !pattern!(r"^ \pL").is_match(&text[range.end..]) || is_before_entry(&text[range.end..]));

    let mut found = Vec::new();
    for word in pattern!(r"[\pL\d]+(?:[.-][\pL\d]+)*").find_iter(text) {
        // "Sheet", "No.", and the "Rate" of "Rate No. 4".
        let is_caption = pattern!(r"(?i)^(?:sheet|page|leaf|no)\b|^\pL+ no\.").is_match(&text[word.start()..]);
        if !is_caption && !versions.iter().any(|(range, _)| range.contains(&word.start())) {
            found.push((word.range(), None));
        }
    }
    for (range, version) in versions {
        let version = match version {
            Version::Effective(day) if column == Column::IssueDate => Version::Issued(day),
            other => other,
        };
        found.push((range, Some(version)));
    }
    found.sort_by_key(|(range, _)| range.start);
    found
}

/// Whether the words after a version go on with a sheet's number, as "Sheet 4", "Rate No. 4" and "D20" do.
fn is_before_entry(after: &str) -> bool {
    pattern!(r"(?i)^ (?:sheet|page|leaf|title)\b|^ \pL+ no\.|^ \S*\d").is_match(after)
}

impl Word<'_> {
    fn is_number(&self) -> bool {
        let has_figure = self.text.contains(|c: char| c.is_ascii_digit());
        let is_of_front = self.fills_cell && pattern!(r"(?i)^(?:title|[ivx]+|[a-z])$").is_match(self.text);
        let is_other_thing = self.fills_cell && self.column != Column::Open;
        self.version.is_none() && (has_figure || is_of_front) && !is_other_thing
    }

    fn stated(&self) -> Option<Stated> {
        Some(Stated { version: self.version?, span: self.span.clone() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::body::Body;

    /// Each entry of the last row, as its section, its number, its counts and its asterisk.
    fn read(source: &str, order: Order) -> Vec<String> {
        let body = Body::parse(source);
        let entry = |listing: &Listing| {
            let mut entry = listing.section.map(|section| format!("{section}/")).unwrap_or_default() + listing.number;
            entry.extend(listing.through.map(|last| format!("..{last}")));
            for stated in &listing.stated {
                entry += &match stated.version {
                    Version::Count(count) => format!("={count}"),
                    Version::Effective(day) => format!(" from {day}"),
                    Version::Issued(day) => format!(" issued {day}"),
                    _ => " other".to_owned(),
                };
            }
            entry + if listing.asterisk.is_some() { "*" } else { "" }
        };
        listings(&body.slots(), body.slots().len() - 1, order).iter().map(entry).collect()
    }

    #[test]
    fn an_entry_is_a_number_beside_a_version() {
        for (source, order, entries) in [
            ("| Title | Original | 17-1 | 5th\\* |", Order::SheetFirst, &["Title=0", "17-1=5*"][..]),
            ("| 4 through 9 | Rev. 3 |", Order::SheetFirst, &["4..9=3"]),
            ("| 4 | Meters | 3rd | 5/1/23 |", Order::SheetFirst, &["4=3 from 2023-05-01"]),
            ("Rate 2 of the Month....Twenty-First Revised Sheet No. 14", Order::VersionFirst, &["14=21"]),
            ("Rate GS 2\\_\\_\\_ One Hundred and Sixth Revised 83", Order::VersionFirst, &["83=106"]),
            ("| Meters | 4th Revised Rate No. 1 |", Order::VersionFirst, &["1=4"]),
            ("Exit Fee ..... 77", Order::VersionFirst, &["77"]),
            ("| 1 | First Block Service |", Order::SheetFirst, &["1"]),
        ] {
            assert_eq!(read(source, order), entries, "{source}");
        }
    }

    #[test]
    fn the_titles_of_its_columns_say_what_a_figure_is() {
        for (source, entries) in [
            ("| Page | Revision | | Page | Rev. |\n| 4 | 2 | \\* | 5 | 0 |", &["4=2*", "5=0"][..]),
            ("| Section | Page | Revision |\n| 2 | 1 | 1st |\n| | 3 | Second |", &["2/3=2"]),
            ("| Page | Revision |\n| Section 7 | |\n| 3 | Second |", &["7/3=2"]),
            ("| Sheet | Issued | Docket |\n| 3 | 4/1/23 | 23-114 |", &["3 issued 2023-04-01 other"]),
            ("| Cycle | Week |\n| 3 | Second |", &[]),
        ] {
            assert_eq!(read(source, Order::SheetFirst), entries, "{source}");
        }
    }
}
