//! A three-way merge of a sheet's text that keeps each edit with its own paragraph.
//!
//! Tariffs repeat themselves: many services have the line "The monthly rate is $5.00." Such a line
//! is known by the nearest distinct line above it, so that an edit cannot slide to its twin.

use crate::model::sentences::pattern;
use similar::{ConflictStyle, TextMerge};
use std::collections::{HashMap, HashSet};

/// Parts a line from what it is known by. Files that hold control characters are refused on reading.
const KNOWN_BY: char = '\u{1}';

/// The line that opens a conflict starts so. The other three part its versions and end it.
const CONFLICT: &str = "<<<<<<< ";
const MARKERS: [&str; 4] = [CONFLICT, "||||||| ", "=======", ">>>>>>> "];

/// Whose words stay where both changed the same ones.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Winner {
    /// The draft's own
    Draft,
    /// The other filing's
    Other,
}

/// The merged text, and the number of conflicts in it. A conflict shows all three versions.
pub fn merge(base: &str, ours: &str, theirs: &str, names: [&str; 2]) -> (String, usize) {
    let texts = [base, ours, theirs].map(|text| with_rows_padded_as(base, text.trim_end()));
    let repeated: HashSet<String> = texts.iter().flat_map(|text| repeated_shapes(text)).collect();
    let [base, ours, theirs] = texts.map(|text| with_owners(&text, &repeated));

    if let Some(merged) = merge_in_place(&base, &ours, &theirs, None) {
        return (without_owners(&merged), 0);
    }
    let mut merged = TextMerge::from_lines(&base, &ours, &theirs);
    merged.conflict_style(ConflictStyle::Diff3).labels("as it was", names[0], names[1]);
    let (text, conflicts) = settle(&merged.to_string(), None);
    (without_owners(&text), conflicts)
}

/// The same, where the words of `ours` stay in any conflict.
pub fn merge_keeping_ours(base: &str, ours: &str, theirs: &str) -> String {
    settle(&merge(base, ours, theirs, ["ours", "theirs"]).0, Some(Winner::Draft)).0
}

/// `text` with each conflict settled that can be, and the number that are left. With a `winner`, all can be.
pub fn settle(text: &str, winner: Option<Winner>) -> (String, usize) {
    let lines: Vec<&str> = text.split_inclusive('\n').collect();
    let (mut settled, mut left, mut at) = (String::new(), 0, 0);
    while at < lines.len() {
        let Some([opening, of_base, of_theirs, closing]) = conflict_at(&lines, at) else {
            settled += lines[at];
            at += 1;
            continue;
        };

        let [ours, base, theirs] =
            [opening + 1..of_base, of_base + 1..of_theirs, of_theirs + 1..closing].map(|part| lines[part].concat());
        let merged = merge_in_place(&base, &ours, &theirs, winner)
            .or_else(|| merge_added_rows(&base, &ours, &theirs))
            .or_else(|| merge_added_rows(&base, &theirs, &ours));
        settled += &match (merged, winner) {
            (Some(merged), _) => merged,
            (None, Some(Winner::Draft)) => ours,
            (None, Some(Winner::Other)) => theirs,
            (None, None) => {
                left += 1;
                lines[opening..=closing].concat()
            }
        };
        at = closing + 1;
    }
    (settled, left)
}

/// The first line of `text` that is a marker of a conflict. A row of equals signs alone may be a tariff's ruling.
pub fn first_marker(text: &str) -> Option<usize> {
    let [opening, of_base, _, closing] = MARKERS;
    text.lines().position(|line| [opening, of_base, closing].iter().any(|marker| line.starts_with(marker)))
}

/// The four marker lines of the conflict that opens at `start`, if one does.
fn conflict_at(lines: &[&str], start: usize) -> Option<[usize; 4]> {
    if !lines[start].starts_with(CONFLICT) {
        return None;
    }
    let mut found = [start; 4];
    for at in 1..MARKERS.len() {
        found[at] = (found[at - 1] + 1..lines.len()).find(|&line| lines[line].starts_with(MARKERS[at]))?;
    }
    Some(found)
}

/// Spaces around a table's cells are not printed, so a row that differs only in those has not been edited.
fn with_rows_padded_as(base: &str, text: &str) -> String {
    let rows = base.lines().filter(|line| line.starts_with('|'));
    let padded: HashMap<Vec<&str>, &str> = rows.map(|row| (cells(row), row)).collect();
    text.lines().map(|line| padded.get(&cells(line)).copied().unwrap_or(line)).collect::<Vec<_>>().join("\n")
}

fn cells(row: &str) -> Vec<&str> {
    row.split('|').map(str::trim).collect()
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
fn merge_in_place(base: &str, ours: &str, theirs: &str, winner: Option<Winner>) -> Option<String> {
    let [base, ours, theirs] = parts_in_step([base, ours, theirs], '\n')?;
    let mut merged = String::new();
    for at in 0..base.len() {
        let versions = [base[at], ours[at], theirs[at]];
        let by_itself = changed_version(versions).map(str::to_owned).or_else(|| merge_figures(versions, winner));
        merged += &by_itself.or_else(|| Some(winning_version(versions, winner?).to_owned()))?;
    }
    Some(merged)
}

/// The rows of `longer`, which only adds to those of `base`, with the edits that `edited` makes to them.
fn merge_added_rows(base: &str, longer: &str, edited: &str) -> Option<String> {
    let [base, edited] = [base, edited].map(|text| text.split_inclusive('\n').collect::<Vec<_>>());
    let first_cell = |row: &str| row.strip_prefix('|').and_then(|row| row.split('|').next()).map(str::to_owned);
    let is_same_row = |(old, new): (&&str, &&str)| first_cell(old).is_some() && first_cell(old) == first_cell(new);
    if base.is_empty() || base.len() != edited.len() || !base.iter().zip(&edited).all(is_same_row) {
        return None;
    }

    let (mut merged, mut at) = (String::new(), 0);
    for row in longer.split_inclusive('\n') {
        if base.get(at) == Some(&row) {
            merged += edited[at];
            at += 1;
        } else {
            merged += row;
        }
    }
    (at == base.len()).then_some(merged)
}

/// One row or sentence may have two rates, of which each filing changes one. Words are never merged
/// within a line, since that could make a sentence which neither filing wrote.
fn merge_figures(line: [&str; 3], winner: Option<Winner>) -> Option<String> {
    let [base, ours, theirs] = parts_in_step(line, ' ')?;
    let mut merged = String::new();
    for at in 0..base.len() {
        let versions = [base[at], ours[at], theirs[at]];
        let wording = versions.map(|word| word.replace(|letter: char| letter.is_ascii_digit(), ""));
        if wording.iter().any(|other| *other != wording[0]) {
            return None;
        }
        merged += changed_version(versions).or_else(|| Some(winning_version(versions, winner?)))?;
    }
    Some(merged)
}

/// The three versions cut after each `end`, if that gives them as many parts each.
fn parts_in_step(versions: [&str; 3], end: char) -> Option<[Vec<&str>; 3]> {
    let parts = versions.map(|text| text.split_inclusive(end).collect::<Vec<_>>());
    parts.iter().all(|other| other.len() == parts[0].len()).then_some(parts)
}

/// None if both changed it, and not alike.
fn changed_version([base, ours, theirs]: [&str; 3]) -> Option<&str> {
    if ours == base || ours == theirs { Some(theirs) } else { (theirs == base).then_some(ours) }
}

fn winning_version([_, ours, theirs]: [&str; 3], winner: Winner) -> &str {
    match winner {
        Winner::Draft => ours,
        Winner::Other => theirs,
    }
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

    #[test]
    fn neighbouring_rows_merge_even_when_a_paragraph_is_added() {
        let text = |first: u8, second: u8| format!("| Line | ${first}.00 |\n| Trunk | ${second}.00 |\n\nEnd.\n");
        let longer = |text: String| text + "\nMore.\n";
        assert_eq!(merge(&text(1, 2), &longer(text(3, 2)), &text(1, 4), ["a", "b"]), (longer(text(3, 4)), 0));
    }

    #[test]
    fn a_row_that_is_only_padded_anew_is_no_edit() {
        let raised = "| Line | $2.00 |\n";
        assert_eq!(merge("| Line | $1.00 |", "|Line    |$1.00|", raised, ["a", "b"]), (raised.to_owned(), 0));
    }

    #[test]
    fn a_row_that_is_added_beside_an_edited_one_is_no_conflict() {
        let (line, raised, trunk) = ("| Line | $1.00 |\n", "| Line | $2.00 |\n", "| Trunk | $5.00 |\n");
        let longer = format!("{line}{trunk}");
        assert_eq!(merge(line, &longer, raised, ["a", "b"]), (format!("{raised}{trunk}"), 0));
        assert_eq!(merge(line, raised, &longer, ["a", "b"]), (format!("{raised}{trunk}"), 0));
        assert_eq!(merge(line, &longer.replace("$1", "$3"), raised, ["a", "b"]).1, 1);
    }

    #[test]
    fn two_figures_of_one_line_merge_and_two_rewordings_do_not() {
        let row = |base: u8, fuel: u8| format!("| Energy | ${base}.00 | ${fuel}.00 |\n");
        assert_eq!(merge(&row(1, 2), &row(3, 2), &row(1, 4), ["a", "b"]), (row(3, 4), 0));
        assert_eq!(merge("It is $5 a month", "It is $6 a month", "It is $5 a year", ["a", "b"]).1, 1);
    }

    #[test]
    fn a_winner_settles_only_the_figure_that_both_changed() {
        let row = |base: u8, fuel: u8| format!("| Energy | ${base}.00 | ${fuel}.00 |\n");
        let (merged, conflicts) = merge(&row(1, 2), &row(3, 5), &row(1, 4), ["a", "b"]);
        assert_eq!(conflicts, 1);
        assert_eq!(settle(&merged, Some(Winner::Other)), (row(3, 4), 0));
        assert_eq!(settle(&merged, Some(Winner::Draft)), (row(3, 5), 0));
    }
}
