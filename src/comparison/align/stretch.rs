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

/// The best pairing that keeps both orders.
fn weigh(old: &[Unit], new: &[Unit], from: &[usize], to: &[usize]) -> Vec<Group> {
    if from.is_empty() || to.is_empty() {
        return Vec::new();
    }
    let left: Vec<Bag> = from.iter().map(|&at| Bag::of(&old[at])).collect();
    let right: Vec<Bag> = to.iter().map(|&at| Bag::of(&new[at])).collect();
    // For each pair of tails: the best score, and how many units its first step takes a side.
    let width = right.len() + 1;
    let mut best = vec![(0.0_f32, 0, 0); (left.len() + 1) * width];
    let runs = |at: &[usize]| (0..at.len()).map(|start| consecutive(&at[start..])).collect::<Vec<_>>();
    let (left_runs, right_runs) = (runs(from), runs(to));
    for i in (0..left.len()).rev() {
        for j in (0..right.len()).rev() {
            let pair = left[i].likeness(&right[j]).map(|score| (score, 1, 1));
            let splits = left[i].splits(&right[j..j + right_runs[j]]).into_iter().map(|(n, score)| (score, 1, n));
            let joins = right[j].splits(&left[i..i + left_runs[i]]).into_iter().map(|(n, score)| (score, n, 1));
            let steps = pair.into_iter().chain(splits).chain(joins).chain([(0.0, 1, 0), (0.0, 0, 1)]);
            let totals = steps.map(|(score, di, dj)| (score + best[(i + di) * width + j + dj].0, di, dj));
            // The first of equals wins, so a unit pairs with the nearest of its likes.
            best[i * width + j] = totals.fold((-1.0, 0, 0), |a, b| if b.0 > a.0 + 1e-4 { b } else { a });
        }
    }
    let (mut groups, mut i, mut j) = (Vec::new(), 0, 0);
    while i < left.len() && j < right.len() {
        let (_, di, dj) = best[i * width + j];
        if di > 0 && dj > 0 {
            groups.push(group(&from[i..i + di], &to[j..j + dj]));
        }
        (i, j) = (i + di, j + dj);
    }
    groups
}
