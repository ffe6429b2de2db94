//! Pairs old units with new ones. Units that are unmistakably the same anchor the two texts, and
//! likeness settles the stretches between.

mod likeness;
mod moves;
mod stretch;

use super::read::{Text, Unit};
pub use likeness::{dice, sorted};
pub use moves::find_moves;
use std::{collections::HashMap, ops::Range};

/// Old units that became these new ones, in place. Splitting and joining make it more than a pair.
#[derive(Debug, Clone)]
pub struct Group {
    pub old: Range<usize>,
    pub new: Range<usize>,
}

impl Group {
    pub fn pair(old: usize, new: usize) -> Self {
        Self { old: old..old + 1, new: new..new + 1 }
    }
}

/// A unit of one of the sheets being compared.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Spot {
    pub sheet: usize,
    pub unit: usize,
}

pub struct Sheet<'a> {
    pub old: Text<'a>,
    pub new: Text<'a>,
    /// In order on both sides.
    pub groups: Vec<Group>,
    /// Pairs that are out of that order.
    reordered: Vec<(usize, usize)>,
    /// Where old units went and new units came from, once [`find_moves`] has run.
    pub went: HashMap<usize, Spot>,
    pub came: HashMap<usize, Spot>,
}

impl<'a> Sheet<'a> {
    pub fn new(old: Text<'a>, new: Text<'a>) -> Self {
        // Ties must fall the same way whichever side is called old, so the sides take a fixed order.
        let swap = old.units.iter().map(|unit| unit.exact).gt(new.units.iter().map(|unit| unit.exact));
        let (first, second) = if swap { (&new.units, &old.units) } else { (&old.units, &new.units) };
        let mut aligner = Aligner {
            old: first,
            new: second,
            groups: Vec::with_capacity(second.len()),
            reordered: Vec::new(),
            taken: [vec![false; first.len()], vec![false; second.len()]],
        };
        aligner.solve(0..first.len(), 0..second.len(), 0);
        let Aligner { mut groups, mut reordered, .. } = aligner;
        if swap {
            groups.iter_mut().for_each(|group| std::mem::swap(&mut group.old, &mut group.new));
            reordered.iter_mut().for_each(|pair| *pair = (pair.1, pair.0));
        }
        Self { old, new, groups, reordered, went: HashMap::new(), came: HashMap::new() }
    }

    /// Every unit is paired, and in order.
    pub fn is_in_place(&self) -> bool {
        self.gaps().all(|(gap, _)| gap.old.is_empty() && gap.new.is_empty())
    }

    /// The unpaired units before each group, and last those after all groups.
    pub fn gaps(&self) -> impl Iterator<Item = (Group, Option<&Group>)> {
        let ends = (self.old.units.len(), self.new.units.len());
        let mut from = (0, 0);
        self.groups.iter().map(Some).chain([None]).map(move |group| {
            let to = group.map_or(ends, |group| (group.old.start, group.new.start));
            let gap = Group { old: from.0..to.0, new: from.1..to.1 };
            from = group.map_or(ends, |group| (group.old.end, group.new.end));
            (gap, group)
        })
    }
}

struct Aligner<'u, 'a> {
    old: &'u [Unit<'a>],
    new: &'u [Unit<'a>],
    groups: Vec<Group>,
    reordered: Vec<(usize, usize)>,
    taken: [Vec<bool>; 2],
}

impl Aligner<'_, '_> {
    /// Each round looks in a smaller stretch, where more units are the only one of their kind.
    const ROUNDS: usize = 4;

    fn solve(&mut self, mut old: Range<usize>, mut new: Range<usize>, round: usize) {
        while !old.is_empty() && !new.is_empty() && self.follows_on(&old, &new, round) {
            self.groups.push(Group::pair(old.start, new.start));
            (old.start, new.start) = (old.start + 1, new.start + 1);
        }
        if old.is_empty() || new.is_empty() {
            return;
        }
        let free = |range: &Range<usize>, side: usize| -> Vec<usize> {
            range.clone().filter(|&at| !self.taken[side][at]).collect()
        };
        let (free_old, free_new) = (free(&old, 0), free(&new, 1));
        let key = |unit: &Unit| if round == 0 { unit.identity } else { unit.shape };
        let pairs = unique_pairs(
            free_old.iter().map(|&at| (key(&self.old[at]), at)),
            free_new.iter().map(|&at| (key(&self.new[at]), at)),
        );
        if round >= Self::ROUNDS || (pairs.is_empty() && round > 0) {
            return self.groups.extend(stretch::pair_up(self.old, self.new, &free_old, &free_new));
        }
        let in_order = longest_in_order(&pairs);
        for (&(from, to), _) in pairs.iter().zip(&in_order).filter(|(_, kept)| !**kept) {
            (self.taken[0][from], self.taken[1][to]) = (true, true);
            self.reordered.push((from, to));
        }
        for (&(from, to), _) in pairs.iter().zip(&in_order).filter(|(_, kept)| **kept) {
            self.solve(old.start..from, new.start..to, round + 1);
            self.groups.push(Group::pair(from, to));
            (old.start, new.start) = (from + 1, to + 1);
        }
        self.solve(old, new, round + 1);
    }

    /// Whether the first units of a stretch are the same one, given that what precedes them is.
    fn follows_on(&self, old: &Range<usize>, new: &Range<usize>, round: usize) -> bool {
        let (a, b) = (&self.old[old.start], &self.new[new.start]);
        // In a run of units that differ only in their rates, position proves nothing.
        let in_run = |units: &[Unit], range: &Range<usize>| range.len() > 1 && units[range.start + 1].shape == a.shape;
        let same = a.exact == b.exact && a.label_key() == b.label_key();
        let alike = round > 0 && a.shape == b.shape && !in_run(self.old, old) && !in_run(self.new, new);
        (same || alike) && !self.taken[0][old.start] && !self.taken[1][new.start]
    }
}

/// The pairs whose key occurs once on each side, in the order of the new side.
fn unique_pairs<T: Copy>(old: impl Iterator<Item = (u64, T)>, new: impl Iterator<Item = (u64, T)>) -> Vec<(T, T)> {
    let mut seen: HashMap<u64, (T, usize, usize)> = HashMap::with_capacity(old.size_hint().0);
    for (key, item) in old {
        seen.entry(key).or_insert((item, 0, 0)).1 += 1;
    }
    let new: Vec<(u64, T)> = new.filter(|(key, _)| seen.get_mut(key).map(|counts| counts.2 += 1).is_some()).collect();
    let only = |(key, item)| match seen.get(&key) {
        Some(&(first, 1, 1)) => Some((first, item)),
        _ => None,
    };
    new.into_iter().filter_map(only).collect()
}

/// Which pairs form the longest chain that rises on both sides. The others have moved.
fn longest_in_order(pairs: &[(usize, usize)]) -> Vec<bool> {
    let mut tails: Vec<usize> = Vec::new();
    let mut previous = vec![None; pairs.len()];
    for (at, (old, _)) in pairs.iter().enumerate() {
        let length = tails.partition_point(|&tail| pairs[tail].0 < *old);
        previous[at] = length.checked_sub(1).map(|shorter| tails[shorter]);
        match tails.get_mut(length) {
            Some(tail) => *tail = at,
            None => tails.push(at),
        }
    }
    let mut kept = vec![false; pairs.len()];
    std::iter::successors(tails.last().copied(), |&at| previous[at]).for_each(|at| kept[at] = true);
    kept
}
