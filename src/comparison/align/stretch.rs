//! Pairs the units between two anchors, where nothing is unmistakable.

use super::{Group, likeness::Bag};
use crate::comparison::read::{Token, Unit};
use similar::{Algorithm, DiffTag, capture_diff_slices};

/// Weighing every old unit against every new one stays quick up to this many a side.
const SIDE: usize = 120;

/// `from` and `to` are the positions of the free units of `old` and `new`.
pub fn pair_up(old: &[Unit], new: &[Unit], mut from: &[usize], mut to: &[usize]) -> Vec<Group> {
    let mut groups = Vec::new();
    while let Some((taken, given)) = reflowed(old, new, from, to) {
        groups.push(group(&from[..taken], &to[..given]));
        (from, to) = (&from[taken..], &to[given..]);
    }

    if from.len() * to.len() <= SIDE * SIDE {
        groups.extend(weigh(old, new, from, to));
        return groups;
    }

    // A long stretch is first cut at the units that did not change, and then into even pieces.
    let keys = |units: &[Unit], at: &[usize]| at.iter().map(|&at| units[at].exact).collect::<Vec<_>>();
    for op in capture_diff_slices(Algorithm::Myers, &keys(old, from), &keys(new, to)) {
        let (tag, left, right) = op.as_tag_tuple();
        let (left, right) = (&from[left], &to[right]);
        if tag == DiffTag::Equal {
            groups.extend(left.iter().zip(right).map(|(&old, &new)| Group::pair(old, new)));
            continue;
        }
        let pieces = left.len().min(right.len()).div_ceil(SIDE);
        let bounds = |len: usize, piece: usize| len * piece / pieces..len * (piece + 1) / pieces;
        for piece in 0..pieces {
            groups.extend(weigh(old, new, &left[bounds(left.len(), piece)], &right[bounds(right.len(), piece)]));
        }
    }
    groups
}

fn group(from: &[usize], to: &[usize]) -> Group {
    Group { old: from[0]..from[0] + from.len(), new: to[0]..to[0] + to.len() }
}

/// How many of the first positions follow one another, with no moved unit between.
fn consecutive(at: &[usize]) -> usize {
    at.iter().take(SIDE).enumerate().take_while(|(offset, position)| **position == at[0] + offset).count()
}

/// How many units on each side hold the same words with the breaks in other places.
fn reflowed(old: &[Unit], new: &[Unit], from: &[usize], to: &[usize]) -> Option<(usize, usize)> {
    /// Each token's shape and unit count, and whether it ends a unit.
    fn stream<'u>(units: &'u [Unit], at: &[usize]) -> impl Iterator<Item = (u64, usize, bool)> + use<'u> {
        let units = at.first().map_or(&units[..0], |&first| &units[first..first + consecutive(at)]);
        (1..).zip(units).flat_map(|(count, unit)| {
            let last = unit.tokens.len() - 1;
            unit.tokens.iter().map(Token::shape).enumerate().map(move |(at, shape)| (shape, count, at == last))
        })
    }
    let both = stream(old, from).zip(stream(new, to));
    let (a, b) = both.take_while(|(a, b)| a.0 == b.0).find(|(a, b)| a.2 && b.2)?;
    let rows = old[from[0]].table.is_some() && new[to[0]].table.is_some();
    (a.1 + b.1 > 2 && !rows).then_some((a.1, b.1))
}

/// The first step of the best pairing of what is left of both sides.
#[derive(Clone, Copy, Default)]
struct Pairing {
    /// Of this step and all that follow it.
    score: f32,
    /// How many units it takes from each side. Taking none from one side leaves a unit unpaired.
    old: usize,
    new: usize,
}

/// Scores closer than this are equal, whatever rounding did to them.
const SAME_SCORE: f32 = 1e-4;

/// The best pairing that keeps both orders. It works back from the ends, so that the best pairing
/// of whatever follows a step is already known. `from` and `to` are the positions of the free units
/// of `old` and `new`, and `left` and `right` are those units as bags of words.
fn weigh(old: &[Unit], new: &[Unit], from: &[usize], to: &[usize]) -> Vec<Group> {
    if from.is_empty() || to.is_empty() {
        return Vec::new();
    }
    let left: Vec<Bag> = from.iter().map(|&at| Bag::of(&old[at])).collect();
    let right: Vec<Bag> = to.iter().map(|&at| Bag::of(&new[at])).collect();
    let (left_runs, right_runs) = (run_lengths(from), run_lengths(to));

    // The entry for (i, j) is that of the old units from i on and the new ones from j on.
    let width = right.len() + 1;
    let mut best = vec![Pairing::default(); (left.len() + 1) * width];
    for i in (0..left.len()).rev() {
        for j in (0..right.len()).rev() {
            // Any real step scores 0 or more, and so replaces this.
            let mut winner = Pairing { score: -1.0, old: 0, new: 0 };
            for step in first_steps(&left[i..i + left_runs[i]], &right[j..j + right_runs[j]]) {
                let score = step.score + best[(i + step.old) * width + j + step.new].score;
                // The first of equals wins, so a unit pairs with the nearest of its likes.
                if score > winner.score + SAME_SCORE {
                    winner = Pairing { score, ..step };
                }
            }
            best[i * width + j] = winner;
        }
    }

    let (mut groups, mut i, mut j) = (Vec::new(), 0, 0);
    while i < left.len() && j < right.len() {
        let step = best[i * width + j];
        if step.old > 0 && step.new > 0 {
            groups.push(group(&from[i..i + step.old], &to[j..j + step.new]));
        }
        (i, j) = (i + step.old, j + step.new);
    }
    groups
}

/// For each position, how many follow on from it. Only those can be joined or split.
fn run_lengths(at: &[usize]) -> Vec<usize> {
    (0..at.len()).map(|start| consecutive(&at[start..])).collect()
}

/// Every way to start, with its own score: a pair, a split, a join, or leaving one unit out.
fn first_steps(left: &[Bag], right: &[Bag]) -> impl Iterator<Item = Pairing> + use<> {
    let pair = left[0].likeness(&right[0]).map(|score| Pairing { score, old: 1, new: 1 });
    let splits = left[0].splits(right).into_iter().map(|(new, score)| Pairing { score, old: 1, new });
    let joins = right[0].splits(left).into_iter().map(|(old, score)| Pairing { score, old, new: 1 });
    let unpaired = [Pairing { score: 0.0, old: 1, new: 0 }, Pairing { score: 0.0, old: 0, new: 1 }];
    pair.into_iter().chain(splits).chain(joins).chain(unpaired)
}
