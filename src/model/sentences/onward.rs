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
    let found = pattern!(
        r"(?xi) ^ \W* cont (?: inued | \W?d \.? ) \  (?: on | to | (?<from> from ) ) \  (?: sheet | page | leaf ) (?: \ no \.? )? \ ?
          (?<number> [\w.-]* \d (?: [\w.-]* \w )? ) \W* $"
    )
    .captures(line)?;
    let named = found.name("number")?;
    let before = named.as_str().strip_suffix(number)?;

    let is_that_way = found.name("from").is_some() == (onward == Onward::From);
    (is_that_way && (before.is_empty() || before.ends_with('-'))).then(|| named.start() + before.len()..named.end())
}
