//! Keeps the lines of a header clear of one another when a field grows.

use super::SAME_ROW;
use crate::{
    model::{
        body::Style,
        design::{Alignment, FrameLine, Points, Typeface},
    },
    page_layout::{Face, Font},
};

/// The least space between two lines of a row, in points.
const GAP: f32 = 2.5;
/// Printers do not reach this many points at the side of the paper.
const UNPRINTABLE: f32 = 10.0;
/// A line is moved no further than this, in points. Beyond that it would leave its blank or its column.
const MAX_SHIFT: f32 = 45.0;
/// Each try makes type smaller by this factor, and the last leaves three quarters of its size.
const SHRINK: f32 = 0.96;
const MAX_SHRINKS: usize = 7;
/// Lines that share no more than this many points only touch.
const TOUCHING: f32 = 1.0;

/// Where a line starts and ends.
pub fn ends(line: &FrameLine) -> [f32; 2] {
    let width = width(line, &line.text);
    let start = match line.align {
        Alignment::Left | Alignment::Justify => line.x.0,
        Alignment::Center => line.x.0 - width / 2.0,
        Alignment::Right => line.x.0 - width,
    };
    [start, start + width]
}

fn width(line: &FrameLine, text: &str) -> f32 {
    let face = Face { font: Font::Own(line.typeface.unwrap_or(Typeface::Serif)), size: line.size.0, bold: line.bold };
    face.width(text, Style::default())
}

/// The same without the underscores at its ends, on which a form's values are meant to stand.
fn inked(line: &FrameLine) -> [f32; 2] {
    let [start, end] = ends(line);
    let is_blank = |letter: char| letter == '_' || letter == ' ';
    let words = line.text.trim_start_matches(is_blank);
    let start = start + width(line, &line.text[..line.text.len() - words.len()]);

    // Whatever follows a long blank, such as the comma of a date, is a form's and may be written over.
    let words = words.split("____").next().unwrap_or(words).trim_end_matches(is_blank);
    [start, end.min(start + width(line, words))]
}

fn share_row(one: &FrameLine, other: &FrameLine) -> bool {
    (one.y.0 - other.y.0).abs() < SAME_ROW * one.size.0
}

pub fn overlap(one: &FrameLine, other: &FrameLine) -> bool {
    let ([start, end], [other_start, other_end]) = (ends(one), ends(other));
    share_row(one, other) && start < other_end && other_start < end
}

/// The pairs of lines that print over one another, each with the one that starts further left first.
pub fn collisions(lines: &[FrameLine]) -> Vec<[usize; 2]> {
    let inked: Vec<[f32; 2]> = lines.iter().map(inked).collect();
    let mut found = Vec::new();
    for one in 0..lines.len() {
        for other in one + 1..lines.len() {
            let shared = inked[one][1].min(inked[other][1]) - inked[one][0].max(inked[other][0]);
            if shared > TOUCHING && share_row(&lines[one], &lines[other]) && share_row(&lines[other], &lines[one]) {
                found.push(if inked[one][0] <= inked[other][0] { [one, other] } else { [other, one] });
            }
        }
    }
    found
}

/// Moves lines a little along their rows, and failing that makes them smaller. What neither
/// mends is left as it was, for `check` to report.
pub fn make_room(lines: &mut [FrameLine], paper_width: f32) {
    for line in lines.iter_mut() {
        let [start, end] = inked(line);
        let beyond =
            (end - (paper_width - UNPRINTABLE)).clamp(0.0, MAX_SHIFT) - (UNPRINTABLE - start).clamp(0.0, MAX_SHIFT);
        line.x = Points(line.x.0 - beyond);
    }

    for [left, right] in collisions(lines) {
        let original = [lines[left].clone(), lines[right].clone()];
        if !part(lines, left, right, paper_width) {
            [lines[left], lines[right]] = original;
        }
    }
}

/// Says whether the two are now clear of one another.
fn part(lines: &mut [FrameLine], left: usize, right: usize, paper_width: f32) -> bool {
    for _ in 0..=MAX_SHRINKS {
        let needed = inked(&lines[left])[1] + GAP - inked(&lines[right])[0];
        let [to_left, to_right] = room_around(lines, left, right, paper_width);
        if needed <= to_left + to_right {
            let rightward = needed.clamp(0.0, to_right);
            lines[right].x.0 += rightward;
            lines[left].x.0 -= (needed - rightward).max(0.0);
            return true;
        }
        for at in [left, right] {
            lines[at].size.0 *= SHRINK;
        }
    }
    false
}

/// How far the one may move to the left, and the other to the right.
fn room_around(lines: &[FrameLine], left: usize, right: usize, paper_width: f32) -> [f32; 2] {
    let (start, end) = (inked(&lines[left])[0], inked(&lines[right])[1]);
    let (mut from, mut to) = (UNPRINTABLE, paper_width - UNPRINTABLE);
    for (_, other) in lines.iter().enumerate().filter(|(at, _)| ![left, right].contains(at)) {
        let [other_start, other_end] = inked(other);
        if share_row(other, &lines[left]) && other_start < start {
            from = from.max(other_end + GAP);
        }
        if share_row(other, &lines[right]) && other_end > end {
            to = to.min(other_start - GAP);
        }
    }
    [start - from, to - end].map(|room| room.clamp(0.0, MAX_SHIFT))
}
