//! A three-way merge of a sheet's text that keeps each edit with its own paragraph.
//!
//! Tariffs repeat themselves: many services have the line "The monthly rate is $5.00." Such a line
//! is known by the nearest distinct line above it, so that an edit cannot slide to its twin.

use crate::model::sentences::pattern;
use similar::{ConflictStyle, TextMerge};
use std::collections::HashSet;

/// Parts a line from what it is known by. Files that hold control characters are refused on reading.
const KNOWN_BY: char = '\u{1}';

/// The merged text, and the number of conflicts in it. A conflict shows all three versions.
pub fn merge(base: &str, ours: &str, theirs: &str, names: [&str; 2]) -> (String, usize) {
    let texts = [base, ours, theirs].map(str::trim_end);
    let repeated: HashSet<String> = texts.iter().flat_map(|text| repeated_shapes(text)).collect();
    let [base, ours, theirs] = texts.map(|text| with_owners(text, &repeated));

    if let Some(merged) = merge_in_place(&base, &ours, &theirs) {
        return (without_owners(&merged), 0);
    }
    let mut merged = TextMerge::from_lines(&base, &ours, &theirs);
    merged.conflict_style(ConflictStyle::Diff3).labels("as it was", names[0], names[1]);
    (without_owners(&merged.to_string()), merged.conflict_count())
}

/// A line less its label and its amounts, which are what edits and renumbering change.
fn shape(line: &str) -> String {
    let label_or_amount = pattern!(r"^[\s#]*(?:\(\w{1,4}\)|\w{1,3}\.(?:\d+\.?)*)\s|\$ ?[\d,.]*\d|[\d,]*\.\d+");
    label_or_amount.replace_all(line, "").split_whitespace().collect()
}

fn repeated_shapes(text: &str) -> Vec<String> {
    let mut seen = HashSet::new();
    let shapes = text.lines().filter(|line| !line.trim().is_empty()).map(shape);
    shapes.filter(|shape| !seen.insert(shape.clone())).collect()
}

fn with_owners(text: &str, repeated: &HashSet<String>) -> String {
    let (mut known, mut owner) = (String::new(), String::new());
    for line in text.lines() {
        known += line;
        match shape(line) {
            _ if line.trim().is_empty() => {}
            shape if repeated.contains(&shape) => known.extend([KNOWN_BY].into_iter().chain(owner.chars())),
            // A row of rates owns nothing: the rows under it stand under the same caption as it does.
            _ if line.starts_with('|') && line.contains('$') => {}
            shape => owner = shape,
        }
        known.push('\n');
    }
    known
}

fn without_owners(text: &str) -> String {
    text.lines().flat_map(|line| [line.split(KNOWN_BY).next().unwrap_or(line), "\n"]).collect()
}

/// An ordinary merge takes edits to neighbouring lines for a conflict, and rows of rates are neighbours.
fn merge_in_place(base: &str, ours: &str, theirs: &str) -> Option<String> {
    let [base, ours, theirs] = [base, ours, theirs].map(|text| text.split_inclusive('\n').collect::<Vec<_>>());
    if base.len() != ours.len() || base.len() != theirs.len() {
        return None;
    }

    let line = |at: usize| match (base[at], ours[at], theirs[at]) {
        (was, own, other) if own == was || own == other => Some(other),
        (was, own, other) => (other == was).then_some(own),
    };
    (0..base.len()).map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn services(list: &[(&str, u8)]) -> String {
        let service =
            |(at, (name, rate)): (usize, &(&str, u8))| format!("1.{} {name}\n\nThe rate is ${rate}.00.\n", at + 1);
        list.iter().enumerate().map(service).collect::<Vec<_>>().join("\n")
    }

    #[test]
    fn a_new_rate_never_slides_to_another_service() {
        let base = services(&[("Waiting", 5), ("Caller", 5), ("Mail", 5)]);
        let shifted = services(&[("Caller", 5), ("Mail", 5), ("Trace", 5)]);
        let raised = services(&[("Waiting", 5), ("Caller", 7), ("Mail", 5)]);

        let (merged, conflicts) = merge(&base, &shifted, &raised, ["a", "b"]);
        assert!(conflicts > 0 || merged == services(&[("Caller", 7), ("Mail", 5), ("Trace", 5)]), "{merged}");
    }

    #[test]
    fn edits_to_neighbouring_rows_both_stay() {
        let rows = |first: u8, second: u8| format!("| Line | ${first}.00 |\n| Trunk | ${second}.00 |\n");
        assert_eq!(merge(&rows(1, 2), &rows(3, 2), &rows(1, 4), ["a", "b"]), (rows(3, 4), 0));
    }
}
