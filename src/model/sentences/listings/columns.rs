//! What the titles of a list's columns say of the figures under them.

use crate::model::{
    body::{Slot, Table},
    sentences::pattern,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Column {
    /// It is for sheets' numbers, or has no title that says otherwise.
    Open,
    Section,
    Revision,
    IssueDate,
    /// A docket, a filing's number, or the revision that was cancelled.
    OtherVersion,
    /// A schedule, a form, a billing cycle: its figures are no sheets.
    Subject,
}

impl Column {
    pub fn of(slot: &Slot, cell: usize) -> Self {
        let title = slot.table().map(|table| title_of(table, cell)).unwrap_or_default().to_lowercase();
        let names_sheet = pattern!(r"\b(?:sheet|page|leaf)|^\W*(?:no|number)?\W*$").is_match(&title);

        if pattern!(r"cancel|super[sc]ed|replac|previous|former").is_match(&title) {
            Self::OtherVersion
        } else if names_sheet {
            Self::Open
        } else if pattern!(r"\brev").is_match(&title) {
            Self::Revision
        } else if pattern!(r"\bissue|\bfiled").is_match(&title) {
            Self::IssueDate
        } else if pattern!(r"\b(?:advice|transmittal|docket|case|order|supplement|filing)\b").is_match(&title) {
            Self::OtherVersion
        } else if title.starts_with("sec") {
            Self::Section
        } else {
            Self::Subject
        }
    }
}

/// A table with no rule under its titles has them in its first row, which then has no figure.
fn title_of(table: &Table, cell: usize) -> String {
    if table.header_rows > 0 {
        return table.tiers(cell).iter().map(|title| title.text.as_str()).collect::<Vec<_>>().join(" ");
    }
    let first = &table.rows[0].cells;
    let is_titles = first.iter().filter(|title| !title.text.is_empty()).count() > 1
        && !first.iter().any(|title| title.text.contains(|c: char| c.is_ascii_digit()));
    match first.get(cell) {
        Some(title) if is_titles => title.text.clone(),
        _ => String::new(),
    }
}

/// The section of the sheet in `cell` of slot `at`: from a column of sections to its left, where a blank
/// repeats the one above, or else from the last "Section 2" over it.
pub fn section_of<'a>(slots: &[Slot<'a>], at: usize, cell: usize) -> Option<&'a str> {
    /// No page has more rows than this. Looking no further keeps a long table linear.
    const REACH: usize = 80;
    let upward = slots[..=at].iter().rev().take(REACH);
    let Some(column) = (0..cell).rfind(|left| Column::of(&slots[at], *left) == Column::Section) else {
        // A paragraph stands over every column.
        let mut above = upward.filter_map(|slot| slot.cells().get(cell).or(slot.cells().first()));
        return above.find_map(|passage| section_named(&passage.text));
    };

    let mut cells = upward.take_while(|slot| slot.table().is_some()).filter_map(|slot| slot.cells().get(column));
    let text = &cells.find(|passage| !passage.text.is_empty())?.text;
    section_named(text).or(Some(text))
}

/// The 2 of "Section 2".
pub fn section_named(text: &str) -> Option<&str> {
    Some(pattern!(r"(?i)^section (?:no\. )?(?<code>\w+)").captures(text)?.name("code")?.as_str())
}
