//! Small changes to a body's source that leave every other byte alone.

use super::{Mark, Passage, Slot};
use crate::model::Symbol;
use std::ops::Range;

/// Changes to one source, all given in its own offsets and applied together.
pub struct Edits<'a> {
    source: &'a str,
    changes: Vec<(Range<usize>, String)>,
}

fn braced(symbols: &[Symbol]) -> String {
    symbols.iter().map(|symbol| format!("{{{symbol}}}")).collect::<Vec<_>>().join(" ")
}

impl<'a> Edits<'a> {
    pub fn new(source: &'a str) -> Self {
        Self { source, changes: Vec::new() }
    }

    fn insert(&mut self, at: usize, text: String) {
        self.changes.push((at..at, text));
    }

    pub fn add_symbols(&mut self, passage: &Passage, symbols: &[Symbol]) {
        self.insert(passage.end, format!(" {}", braced(symbols)));
    }

    /// Adds `source` straight after the words of `passage`, before any symbol.
    pub fn add_words(&mut self, passage: &Passage, source: &str) {
        let end = passage.marks.first().map_or(passage.end, |mark| self.source[..mark.bytes.start].trim_end().len());
        self.insert(end, source.to_owned());
    }

    pub fn replace(&mut self, bytes: Range<usize>, source: String) {
        self.changes.push((bytes, source));
    }

    pub fn remove_mark(&mut self, mark: &Mark) {
        let (before, after) = (&self.source[..mark.bytes.start], &self.source[mark.bytes.end..]);
        // The space goes too, unless it is all that parts two words.
        let spaced = before.ends_with(' ') && !after.starts_with(char::is_alphanumeric);
        self.changes.push((mark.bytes.start - usize::from(spaced)..mark.bytes.end, String::new()));
    }

    /// Removes a paragraph or row, and for a paragraph the blank line that set it apart.
    pub fn remove_slot(&mut self, slot: &Slot) {
        let Range { mut start, end } = slot.extent().bytes;
        let mut end = (end + 1).min(self.source.len());
        let (before, after) = (&self.source[..start], &self.source[end..]);
        if slot.paragraph().is_some() {
            if before.ends_with("\n\n") && (after.is_empty() || after.starts_with('\n')) {
                start -= 1;
            } else if before.is_empty() && after.starts_with('\n') {
                end += 1;
            }
        }
        self.changes.push((start..end, String::new()));
    }

    /// Leaves symbols on a line of their own, where text was taken out after `slot`.
    pub fn add_gap_marker(&mut self, after: Option<&Slot>, as_row: bool, symbols: &[Symbol]) {
        let symbols = braced(symbols);
        let Some(slot) = after else { return self.insert(0, format!("{symbols}\n\n")) };
        let end = slot.extent().bytes.end;
        match slot.table().filter(|_| as_row) {
            Some(table) => {
                let lead = table.rows[0].cells.len().saturating_sub(1);
                let row = match table.piped {
                    true => format!("\n{}| {symbols} |", "| ".repeat(lead)),
                    false => format!("\n{}{symbols}", "\t".repeat(lead.max(1))),
                };
                self.insert(end, row);
            }
            None => {
                let rest = &self.source[end..];
                let parted = rest.trim().is_empty() || rest.starts_with("\n\n");
                self.insert(end, format!("\n\n{symbols}{}", if parted { "" } else { "\n" }));
            }
        }
    }

    pub fn add_paragraph(&mut self, text: &str) {
        self.insert(self.source.trim_end_matches('\n').len(), format!("\n\n{text}"));
    }

    pub fn apply(mut self) -> String {
        self.changes.sort_by_key(|(range, _)| range.start);
        let (mut result, mut done) = (String::with_capacity(self.source.len() + 32), 0);
        for (range, text) in &self.changes {
            result.push_str(&self.source[done..range.start.max(done)]);
            result.push_str(text);
            done = done.max(range.end);
        }
        result + &self.source[done..]
    }
}

/// `text` as body source that prints exactly it.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        let opens_line = escaped.is_empty() || escaped.ends_with('\n');
        if "\\*_|<[{".contains(c) || (opens_line && "#-=^".contains(c)) {
            escaped.push('\\');
        }
        escaped.push(if c == '\t' { ' ' } else { c });
    }
    escaped
}
