//! Finds each line of a new page on the page that it follows.

use super::FilledLine;
use crate::model::design::{FieldRole, FieldSpan, FrameLine};

/// A line that is all field fits any words, so it must stand within these many points, across and down.
const NEAR: [f32; 2] = [80.0, 8.0];
/// Or straight above or below its old place, within these many.
const IN_COLUMN: [f32; 2] = [3.0, 300.0];
/// A line in another row is further off than one as far along in the same row.
const ROW_WEIGHT: f32 = 6.0;

/// The line of the earlier page, and where in it each field's old value stands.
#[derive(Clone)]
pub struct Pairing {
    pub line: usize,
    pub spans: Vec<FieldSpan>,
}

/// From the surest evidence to the weakest.
#[derive(Clone, Copy, PartialEq)]
enum Round {
    InPlace,
    /// Its old values do not have their fields' forms, which is for the rules to judge.
    InPlaceIllFormed,
    Moved,
    /// Its whole header or footer was moved up or down.
    InColumn,
}

pub fn pair(lines: &mut [FilledLine], before: &[FrameLine]) {
    let mut is_taken = vec![false; before.len()];
    let mut order: Vec<usize> = (0..lines.len()).filter(|&at| !lines[at].template.0.is_empty()).collect();
    // Lines with the most fixed words choose first, since they fit the fewest others.
    order.sort_by_cached_key(|&at| std::cmp::Reverse(lines[at].template.words("").trim().len()));

    // Fixed words are found before a lone field can take their line. And a line that only a revision
    // has must not take the place of the Original's own designation.
    let rounds = [
        (Round::InPlace, is_worded as fn(&FilledLine) -> bool),
        (Round::Moved, is_worded),
        (Round::InPlace, |line| !line.printed.if_cancels),
        (Round::Moved, |line| line.template.has(FieldRole::names_revision)),
        (Round::InPlace, |_| true),
        (Round::InPlaceIllFormed, |_| true),
        (Round::Moved, is_date),
        (Round::InColumn, |line| !line.printed.if_cancels),
    ];
    for (round, takes_part) in rounds {
        for &at in &order {
            if lines[at].follows.is_none()
                && takes_part(&lines[at])
                && let Some(pairing) = nearest_fit(&lines[at], before, &is_taken, round)
            {
                is_taken[pairing.line] = true;
                lines[at].follows = Some(pairing);
            }
        }
    }
}

fn is_worded(line: &FilledLine) -> bool {
    !line.printed.if_cancels && line.template.words("").contains(char::is_alphanumeric)
}

/// A date is known anywhere by its form. A lone docket or name would fit any words at all.
fn is_date(line: &FilledLine) -> bool {
    line.template.has(|role| matches!(role, FieldRole::Issued | FieldRole::Effective))
}

fn nearest_fit(line: &FilledLine, before: &[FrameLine], is_taken: &[bool], round: Round) -> Option<Pairing> {
    let apart = |at: usize| [(before[at].x.0 - line.printed.x.0).abs(), (before[at].y.0 - line.printed.y.0).abs()];
    let distance = |at: usize| apart(at)[0] + ROW_WEIGHT * apart(at)[1];
    let [across, down] = if round == Round::InColumn { IN_COLUMN } else { NEAR };
    let is_near = |at: usize| apart(at)[0] <= across && apart(at)[1] <= down;

    let mut candidates: Vec<usize> =
        (0..before.len()).filter(|&at| !is_taken[at] && (is_near(at) || round == Round::Moved)).collect();
    candidates.sort_by(|&a, &b| distance(a).total_cmp(&distance(b)));

    candidates.into_iter().find_map(|at| {
        let spans = match round {
            Round::InPlaceIllFormed => line.template.spans_in(&before[at].text),
            _ => line.template.well_formed_spans_in(&before[at].text),
        };
        Some(Pairing { line: at, spans: spans? })
    })
}
