//! Stamps that a commission's system printed into the page itself, across one of its lines.
//!
//! Sorted by their places, the letters of the two would be shuffled together, and neither could be read.

use super::letter::Letter;
use std::ops::Range;

/// Baselines within this many ems of each other would be taken for one line.
const SAME_LINE: f64 = 0.5;
/// Two runs cross if this many letters of one stand on letters of the other. Fewer may only be kerned.
const MIN_CROSSED: usize = 4;
/// The letters of one run agree in baseline and size within this many points.
const SAME_RUN: f64 = 0.1;

/// Marks the letters of each such stamp as overlaid, and returns their words.
pub fn set_stamps_apart(letters: &mut [Letter]) -> String {
    let mut runs = runs(letters);
    runs.sort_by(|a, b| letters[a.start].y.total_cmp(&letters[b.start].y));

    let mut stamps: Vec<Range<usize>> = Vec::new();
    for (at, one) in runs.iter().enumerate() {
        let first = &letters[one.start];
        for other in runs[at + 1..].iter().take_while(|other| letters[other.start].y - first.y < SAME_LINE * first.size)
        {
            if cross(&letters[one.clone()], &letters[other.clone()]) {
                stamps.push(stamp_of(letters, one, other).clone());
            }
        }
    }
    stamps.sort_by_key(|stamp| stamp.start);
    stamps.dedup();

    let mut words = Vec::new();
    for stamp in stamps {
        words.push(letters[stamp.clone()].iter().map(|letter| letter.text).collect::<String>());
        for letter in &mut letters[stamp] {
            letter.overlaid = true;
        }
    }
    words.join(" ")
}

/// Letters that were drawn one after another, from left to right, in one type on one baseline.
fn runs(letters: &[Letter]) -> Vec<Range<usize>> {
    let goes_on = |a: &Letter, b: &Letter| is_same_type(a, b) && (a.y - b.y).abs() < SAME_RUN && b.x > a.x - a.em;
    let mut start = 0;
    let mut runs = Vec::new();
    for run in letters.chunk_by(goes_on) {
        if run.len() >= MIN_CROSSED && !run[0].overlaid {
            runs.push(start..start + run.len());
        }
        start += run.len();
    }
    runs
}

fn is_same_type(a: &Letter, b: &Letter) -> bool {
    (a.size - b.size).abs() < SAME_RUN && a.font == b.font && a.coloured == b.coloured
}

/// The same letter in the same place is how some printers make bold type, and is no crossing.
fn cross(one: &[Letter], other: &[Letter]) -> bool {
    let (Some(last), Some(other_last)) = (one.last(), other.last()) else { return false };
    if last.right < other[0].x || other_last.right < one[0].x {
        return false;
    }

    let mut crossed = [0, 0];
    for letter in one.iter().filter(|letter| letter.text.is_alphanumeric()) {
        let middle = (letter.x + letter.right) / 2.0;
        let under = other.get(other.partition_point(|under| under.right < middle)).filter(|under| under.x < middle);
        if let Some(under) = under.filter(|under| under.text.is_alphanumeric()) {
            crossed[usize::from(under.text == letter.text)] += 1;
        }
    }
    let [differing, same] = crossed;
    differing >= MIN_CROSSED && differing > same
}

/// Of two runs that cross, the stamp is in the type that the page has less of, or else came later.
fn stamp_of<'a>(letters: &[Letter], one: &'a Range<usize>, other: &'a Range<usize>) -> &'a Range<usize> {
    let rank = |run: &Range<usize>| {
        let alike = letters.iter().filter(|letter| is_same_type(letter, &letters[run.start])).count();
        (std::cmp::Reverse(alike), run.start)
    };
    if rank(one) > rank(other) { one } else { other }
}
