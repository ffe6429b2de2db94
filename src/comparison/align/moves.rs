//! Follows text that left one place and appeared in another. It works by look-up, so the cost
//! grows with the unpaired text and not with the number of sheets squared.

use super::{
    Group, Sheet, Spot,
    likeness::{Bag, dice},
    unique_pairs,
};
use crate::comparison::read::{Class, Unit, mix};
use rayon::prelude::*;
use std::collections::{HashMap, HashSet};

/// Words enough that the same ones on two sheets are no accident.
const TELLING: usize = 4;
/// Words enough to be recognised after an edit.
const RECOGNISABLE: usize = 6;
/// A phrase in more units than this is boilerplate, and points nowhere.
const COMMON: usize = 8;

pub fn find_moves(sheets: &mut [Sheet]) {
    let mut finder = Finder { sheets, open: Default::default(), found: Vec::new(), extended: 0 };
    let mut loose: [Vec<Spot>; 2] = Default::default();
    for (at, sheet) in sheets.iter().enumerate() {
        let spot = |unit| Spot { sheet: at, unit };
        for (gap, _) in sheet.gaps() {
            loose[0].extend(gap.old.filter(|&unit| !sheet.old.units[unit].is_reserved()).map(spot));
            loose[1].extend(gap.new.filter(|&unit| !sheet.new.units[unit].is_reserved()).map(spot));
        }
        finder.found.extend(sheet.reordered.iter().map(|&(old, new)| (spot(old), spot(new))));
    }
    finder.open = [0, 1].map(|side| loose[side].iter().copied().collect());
    for (from, to) in &finder.found {
        finder.open[0].remove(from);
        finder.open[1].remove(to);
    }
    finder.extend();
    let words = |unit: &Unit| unit.words().iter().filter(|token| token.class != Class::Sign).count();
    finder.by_key(&loose, |spot, unit| Some(mix(unit.identity, spot.sheet as u64)));
    finder.by_key(&loose, |spot, unit| Some(mix(unit.shape, spot.sheet as u64)));
    // An exact copy beats a near match, which may be another plan's table.
    finder.by_key(&loose, |_, unit| (unit.has_rates || words(unit) >= TELLING).then_some(unit.exact));
    finder.along_known_routes(&loose);
    finder.by_key(&loose, |_, unit| (unit.has_rates || words(unit) >= TELLING).then_some(unit.identity));
    finder.by_key(&loose, |_, unit| (unit.has_rates || unit.label > 0 || words(unit) >= TELLING).then_some(unit.exact));
    finder.by_key(&loose, |_, unit| (words(unit) >= 2).then_some(unit.shape).filter(|_| unit.has_rates));
    finder.by_phrases(&loose);
    finder.drop_coincidences();
    for (from, to) in finder.found {
        sheets[from.sheet].went.insert(from.unit, to);
        sheets[to.sheet].came.insert(to.unit, from);
    }
    sheets.iter_mut().for_each(pair_reserved);
}

struct Finder<'s, 'a> {
    sheets: &'s [Sheet<'a>],
    /// The old and the new units that are still unpaired.
    open: [HashSet<Spot>; 2],
    found: Vec<(Spot, Spot)>,
    extended: usize,
}

impl<'a> Finder<'_, 'a> {
    fn unit(&self, side: usize, spot: Spot) -> &Unit<'a> {
        let sheet = &self.sheets[spot.sheet];
        &[&sheet.old, &sheet.new][side].units[spot.unit]
    }

    fn still_open(&self, loose: &[Vec<Spot>; 2], side: usize) -> Vec<Spot> {
        loose[side].iter().copied().filter(|spot| self.open[side].contains(spot)).collect()
    }

    fn take(&mut self, from: Spot, to: Spot) {
        if self.open[0].contains(&from) && self.open[1].contains(&to) && !self.is_another_offering(from, to) {
            self.open[0].remove(&from);
            self.open[1].remove(&to);
            self.found.push((from, to));
        }
    }

    /// One plan withdrawn and another added read alike, but under headings that do not.
    fn is_another_offering(&self, from: Spot, to: Spot) -> bool {
        let (old, new) = (self.unit(0, from), self.unit(1, to));
        let caption = |side: usize, spot: Spot, unit: &Unit| {
            let spot = Spot { unit: unit.caption?, ..spot };
            self.open[side].contains(&spot).then(|| Bag::of(self.unit(side, spot)).words)
        };
        let captions = || caption(0, from, old).zip(caption(1, to, new));
        let plain = old.exact != new.exact || old.words().len() < RECOGNISABLE;
        old.has_rates && plain && captions().is_some_and(|(a, b)| dice(&a, &b) < 0.8)
    }

    fn by_key(&mut self, loose: &[Vec<Spot>; 2], key: impl Fn(Spot, &Unit) -> Option<u64>) {
        let keyed = |side: usize| {
            let spots = self.still_open(loose, side).into_iter();
            spots.filter_map(|spot| Some((key(spot, self.unit(side, spot))?, spot))).collect::<Vec<_>>().into_iter()
        };
        for (from, to) in unique_pairs(keyed(0), keyed(1)) {
            self.take(from, to);
        }
        self.extend();
    }

    /// Text that several sheets had word for word came from the one that other text came from.
    fn along_known_routes(&mut self, loose: &[Vec<Spot>; 2]) {
        let source_of: HashMap<usize, usize> = self
            .found
            .iter()
            .filter(|(from, to)| from.sheet != to.sheet)
            .map(|(from, to)| (to.sheet, from.sheet))
            .collect();
        let key = |side: usize, spot: Spot, source: usize| (mix(self.unit(side, spot).exact, source as u64), spot);

        let gone = self.still_open(loose, 0).into_iter().map(|spot| key(0, spot, spot.sheet));
        let come =
            self.still_open(loose, 1).into_iter().filter_map(|spot| Some(key(1, spot, *source_of.get(&spot.sheet)?)));
        for (from, to) in unique_pairs(gone, come) {
            self.take(from, to);
        }
        self.extend();
    }

    /// Finds units that were edited on the way, by the three-word phrases that they kept.
    fn by_phrases(&mut self, loose: &[Vec<Spot>; 2]) {
        let (gone, come) = (self.still_open(loose, 0), self.still_open(loose, 1));
        if gone.is_empty() || come.is_empty() {
            return;
        }
        let phrases = |side: usize, spot: Spot| {
            let words = self.unit(side, spot).words().iter().filter(|token| token.class != Class::Sign);
            let words: Vec<u64> = words.map(|token| token.shape()).collect();
            let windows = words.windows(3).filter(|_| words.len() >= RECOGNISABLE);
            windows.map(|three| three.iter().copied().fold(0, mix)).collect::<Vec<u64>>()
        };
        let mut index: Vec<(u64, usize)> = (gone.par_iter().enumerate())
            .flat_map_iter(|(at, &spot)| phrases(0, spot).into_iter().map(move |phrase| (phrase, at)))
            .collect();
        index.par_sort_unstable();
        let source = |&to: &Spot| {
            let holders = |phrase: u64| {
                let from = &index[index.partition_point(|entry| entry.0 < phrase)..];
                let count = from.iter().take(COMMON + 1).take_while(|entry| entry.0 == phrase).count();
                from[..if count > COMMON { 0 } else { count }].iter().map(|entry| entry.1)
            };
            let mut votes: Vec<usize> = phrases(1, to).into_iter().flat_map(holders).collect();
            votes.sort_unstable();
            let from = gone[votes.chunk_by(|a, b| a == b).max_by_key(|votes| votes.len())?[0]];
            let likeness = dice(&Bag::of(self.unit(0, from)).words, &Bag::of(self.unit(1, to)).words);
            (likeness >= if from.sheet == to.sheet { 0.6 } else { 0.7 }).then_some((likeness, from, to))
        };
        let mut candidates: Vec<(f32, Spot, Spot)> = come.par_iter().filter_map(source).collect();
        candidates.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (_, from, to) in candidates {
            self.take(from, to);
        }
        self.extend();
    }

    /// A continued sheet repeats a footnote of the sheet that it continues. If some third sheet
    /// loses the same words, and sends nothing else there, that is no move.
    fn drop_coincidences(&mut self) {
        let mut traffic: HashMap<usize, HashMap<usize, usize>> = HashMap::new();
        for (from, to) in self.found.iter().filter(|(from, to)| from.sheet != to.sheet) {
            *traffic.entry(to.sheet).or_default().entry(from.sheet).or_default() += 1;
        }

        let sheets = self.sheets;
        self.found.retain(|(from, to)| {
            let Some(sources) = traffic.get(&to.sheet).filter(|sources| sources.get(&from.sheet) == Some(&1)) else {
                return true;
            };
            let exact = sheets[to.sheet].new.units[to.unit].exact;
            let also_has_it = |source: &usize| {
                *source != from.sheet && sheets[*source].new.units.iter().any(|unit| unit.exact == exact)
            };
            !sources.keys().any(also_has_it)
        });
    }

    /// Short headings and rows travel with their neighbours.
    fn extend(&mut self) {
        while let Some(&(from, to)) = self.found.get(self.extended) {
            self.extended += 1;
            for step in [-1, 1] {
                let beside = |spot: Spot| Spot { unit: spot.unit.wrapping_add_signed(step), ..spot };
                let (from, to) = (beside(from), beside(to));
                if self.open[0].contains(&from)
                    && self.open[1].contains(&to)
                    && Bag::of(self.unit(0, from)).likeness(&Bag::of(self.unit(1, to))).is_some()
                {
                    self.take(from, to);
                }
            }
        }
    }
}

/// Pairs "Reserved" with what it replaced, or with what took its place. This comes last, so that
/// text which moved away is not taken for discontinued.
fn pair_reserved(sheet: &mut Sheet) {
    let mut added = Vec::new();
    for (mut gap, _) in sheet.gaps() {
        let olds: Vec<usize> = gap.old.clone().filter(|unit| !sheet.went.contains_key(unit)).collect();
        let reserved: Vec<usize> = olds.iter().copied().filter(|&old| sheet.old.units[old].is_reserved()).collect();
        for new in gap.new.clone().filter(|unit| !sheet.came.contains_key(unit)) {
            let unit = &sheet.new.units[new];
            let fits = |old: &&usize| {
                let other = &sheet.old.units[**old];
                let unlabelled = if unit.is_reserved() { unit.label == 0 } else { other.label == 0 };
                **old >= gap.old.start
                    && other.table.is_none()
                    && unit.table.is_none()
                    && (unlabelled || other.label_key() == unit.label_key())
            };
            if let Some(&old) = (if unit.is_reserved() { &olds } else { &reserved }).iter().find(fits) {
                added.push(Group::pair(old, new));
                gap.old.start = old + 1;
            }
        }
    }
    if !added.is_empty() {
        sheet.groups.append(&mut added);
        sheet.groups.sort_by_key(|group| group.new.start);
    }
}
