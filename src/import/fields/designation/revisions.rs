//! Finds the counts of revisions in a frame: "Fourth Revised", "Original" or "REVISION: 22".

use super::{Found, FrameText, Part};
use crate::model::{
    ordinal,
    sentences::{framing, pattern},
};
use std::ops::Range;

pub fn revisions(frame: &FrameText) -> Vec<Found> {
    let word = pattern!(
        r"(?i)\b(?:revised\b|revision[ \t\n]+of(?:[ \t]+original)?\b|original\b|rev\b\.?|revision\b|release\b)"
    );

    let mut found = Vec::new();
    for word in word.find_iter(&frame.text).filter(|word| frame.is_free(&word.range()) && !frame.is_stamp(word.start()))
    {
        let (before, after) = (&frame.text[..word.start()], &frame.text[word.end()..]);
        let small = word.as_str().to_lowercase();
        let part = match (ordinal_before(before), count_after(after)) {
            _ if framing::names_volume(after) => None,
            // "Release 4" counts revisions only as a line of its own. Capacity is released too.
            (_, count) if small == "release" => count
                .filter(|_| before.is_empty() || before.ends_with(['\t', '\n']))
                .map(|(range, number)| (Part::Count(number), word.end() + range.start..word.end() + range.end)),
            (None, None) if small == "revision" => spelt_count_after(after)
                .map(|(range, number)| (Part::Revised(Some(number)), word.end() + range.start..word.end() + range.end)),
            _ if small == "original" => (names_sheet(after) || is_cancelled_by_number(before, after))
                .then(|| (Part::Revised(Some(0)), with_prefix(before, word.start())..word.end())),
            (Some((start, number)), _) => Some((Part::Revised(Some(number)), start..word.end())),
            (None, Some((range, number))) if !small.starts_with("revised") => {
                Some((Part::Count(number), word.end() + range.start..word.end() + range.end))
            }
            _ => (small == "revised" && names_sheet(after) && !ends_in_number_word(before))
                .then(|| (Part::Revised(None), word.range())),
        };
        found.extend(part.map(|(part, range)| Found { part, range, is_cancelled: false }));
    }
    found
}

/// Where the ordinal that ends `before` starts, and its value. It is read whole or not at all.
fn ordinal_before(before: &str) -> Option<(usize, u16)> {
    let in_figures = pattern!(r"(?i)(?:^|[^\w.])(?<ordinal>\d{1,3}[ \t]?(?:st|nd|rd|th|d|h))\.?[ \t]*$");
    let row = before.rfind('\n').map_or(0, |at| at + 1);
    if let Some(found) = in_figures.captures(&before[row..]).and_then(|found| found.name("ordinal")) {
        return Some((with_prefix(before, row + found.start()), ordinal::read(found.as_str())?));
    }

    let mut start = None;
    let words: Vec<_> = pattern!(r"[^ \t–-]+").find_iter(&before[row..]).collect();
    for word in words.iter().rev() {
        match ordinal::word_value(word.as_str()) {
            Some(_) => start = Some(row + word.start()),
            None if word.as_str().eq_ignore_ascii_case("and") && start.is_some() => {}
            None => break,
        }
    }
    Some((with_prefix(before, start?), ordinal::read(&before[start?..])?))
}

/// The start of any "Substitute" before an ordinal, which the next revision must not inherit.
fn with_prefix(before: &str, start: usize) -> usize {
    pattern!(r"(?i)\b(?:\d\w\w )?(?:sub\.?|substitute|corrected)[ -]$")
        .find(&before[..start])
        .map_or(start, |prefix| prefix.start())
}

fn ends_in_number_word(before: &str) -> bool {
    before
        .trim_end_matches([' ', '\t'])
        .rsplit([' ', '\t', '\n', '-'])
        .next()
        .is_some_and(|word| ordinal::word_value(word).is_some())
}

/// The "Four" or "12th" after "Revision:". An "Original" there is found by itself.
fn spelt_count_after(after: &str) -> Option<(Range<usize>, u16)> {
    let count = pattern!(r"(?i)^(?: no\.?| number)?(?::[ \t]*| )(?<count>\w+(?:[ -]\w+)?)(?:$|[\t\n])")
        .captures(after)?
        .name("count")?;
    Some((count.range(), ordinal::read(count.as_str())?))
}

fn count_after(after: &str) -> Option<(Range<usize>, u16)> {
    let count = pattern!(r"(?i)^[ \t]*(?:no\.?|number|#)?:?[ \t]*(?<count>\d{1,3})(?:$|[\s,;)])")
        .captures(after)?
        .name("count")?;
    Some((count.range(), count.as_str().parse().ok()?))
}

/// Whether "Original" or "Revised" before `after` is said of a sheet, and not of a volume or a cost.
fn names_sheet(after: &str) -> bool {
    pattern!(r"(?i)^(?:$|[\t\n]|[ _]*(?:[–-] )?(?:[\w.]+ ){0,4}(?:sheet|page|pg|leaf|title|no)\b)").is_match(after)
}

/// "Superseding: Original 201".
fn is_cancelled_by_number(before: &str, after: &str) -> bool {
    let row = before.rsplit('\n').next().unwrap_or_default();
    framing::speaks_of_cancelling(row) && pattern!(r"^ [A-Z]{0,3}-?\d").is_match(after)
}
