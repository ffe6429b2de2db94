//! Check sheets and tables of contents, which say what version of each sheet is in force.
//!
//! This reads only their form. Whether the numbers are those of sheets is for the book to show.

pub mod changes;
mod columns;
mod rows;
mod serials;
mod versions;

use super::pattern;
pub use rows::{Asterisk, AsteriskPlace, Listing, Order, Stated, count_versions, listings};
pub use serials::serial_runs;
use std::ops::Range;
pub use versions::{Version, differ_in_versions, figure_of_count, is_start_of_count, versions};

/// Some words of a slot.
#[derive(Clone, PartialEq, Eq)]
pub struct Span {
    pub cell: usize,
    pub range: Range<usize>,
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

/// Whether the `title` of a list says that it lists the book's own parts. "Gas Price Index" and "Index of
/// Customers" do not, and a date or a figure on such a page may be a term of service.
pub fn lists_parts_of_book(title: &str) -> bool {
    let names_parts = pattern!(r"(?i)\b(?:sheet|page|leaf|schedules|rates|rules|riders)\b|^\W*index\W*$");
    !super::mentions(title, "index") || names_parts.is_match(title)
}

/// Whether `text` says that an asterisk marks a filing's own sheets, as "* New or Revised" does.
pub fn explains_asterisk(text: &str) -> bool {
    pattern!(r"(?im)(?:^\W*\*|asterisk).{0,60}\b(?:new|revised|(?:this|current) (?:filing|transmittal))").is_match(text)
}

/// The 10 of "Pages 1 to 10, inclusive", with which a check sheet says how long the book is.
pub fn last_of_book(text: &str) -> Option<&str> {
    let extent =
        pattern!(r"(?i)\b(?:sheets|pages|leaves) (?:nos?\.? )?\S+ (?:to|through|thru|[-–]) (?<last>\d(?:[\w.-]*\w)?)");
    Some(extent.captures(text)?.name("last")?.as_str())
}

#[cfg(test)]
mod tests {
    use super::*;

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
}
