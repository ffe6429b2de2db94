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

/// Headings that share less than this of their words name different things.
const SAME_HEADING: f32 = 0.8;
/// The share of its words that an edited unit must keep to be followed, on its own sheet and to
/// another. More is asked across sheets, where there is more to mistake it for.
const KEPT_ON_ONE_SHEET: f32 = 0.6;
const KEPT_ACROSS_SHEETS: f32 = 0.7;
/// A phrase is this many words in a row.
const PHRASE_WORDS: usize = 3;
/// Where the two sides stand in a pair.
const OLD: usize = 0;
const NEW: usize = 1;

/// Tries the surest signs first, since a unit that has been paired is not looked at again.
pub fn find_moves(sheets: &mut [Sheet]) {
    let (mut finder, loose) = Finder::new(sheets);
    finder.extend();

    // On its own sheet, a unit is known even with new rates.
    finder.by_key(&loose, |spot, unit| Some(mix(unit.identity, spot.sheet as u64)));
    finder.by_key(&loose, |spot, unit| Some(mix(unit.shape, spot.sheet as u64)));

    // Across sheets, an exact copy beats a near match, which may be another plan's table.
    finder.by_key(&loose, |_, unit| is_telling(unit).then_some(unit.exact));
    finder.along_known_routes(&loose);
    finder.by_key(&loose, |_, unit| is_telling(unit).then_some(unit.identity));
    finder.by_key(&loose, |_, unit| (is_telling(unit) || unit.label > 0).then_some(unit.exact));
    finder.by_key(&loose, |_, unit| (unit.has_rates && word_count(unit) > 1).then_some(unit.shape));
    finder.by_phrases(&loose);

    finder.drop_coincidences();
    for (from, to) in finder.found {
        sheets[from.sheet].went.insert(from.unit, to);
        sheets[to.sheet].came.insert(to.unit, from);
    }
    sheets.iter_mut().for_each(pair_reserved);
}

fn word_count(unit: &Unit) -> usize {
    unit.words().iter().filter(|token| token.class != Class::Sign).count()
}

fn is_telling(unit: &Unit) -> bool {
    unit.has_rates || word_count(unit) >= TELLING
}

/// A hash of each run of [`PHRASE_WORDS`] words. A short unit has none.
fn phrases(unit: &Unit) -> Vec<u64> {
    let words: Vec<u64> =
        unit.words().iter().filter(|token| token.class != Class::Sign).map(|token| token.shape()).collect();
    let windows = words.windows(PHRASE_WORDS).filter(|_| words.len() >= RECOGNISABLE);
    windows.map(|phrase| phrase.iter().copied().fold(0, mix)).collect()
}

/// Which units have each phrase. It is sorted by phrase.
struct PhraseIndex(Vec<(u64, usize)>);

impl PhraseIndex {
    fn holders(&self, phrase: u64) -> impl Iterator<Item = usize> {
        let from = &self.0[self.0.partition_point(|entry| entry.0 < phrase)..];
        let count = from.iter().take(COMMON + 1).take_while(|entry| entry.0 == phrase).count();
        from[..if count > COMMON { 0 } else { count }].iter().map(|entry| entry.1)
    }

    /// The unit that has the most phrases of `unit`.
    fn likeliest(&self, unit: &Unit) -> Option<usize> {
        let mut votes: Vec<usize> = phrases(unit).into_iter().flat_map(|phrase| self.holders(phrase)).collect();
        votes.sort_unstable();
        Some(votes.chunk_by(|a, b| a == b).max_by_key(|votes| votes.len())?[0])
    }
}

struct Finder<'s, 'a> {
    sheets: &'s [Sheet<'a>],
    /// The old and the new units that are still unpaired.
    open: [HashSet<Spot>; 2],
    found: Vec<(Spot, Spot)>,
    /// How many of `found` have had their neighbours looked at.
    extended: usize,
}

impl<'s, 'a> Finder<'s, 'a> {
    /// A finder, and the old and the new units that alignment left unpaired, in order.
    fn new(sheets: &'s [Sheet<'a>]) -> (Self, [Vec<Spot>; 2]) {
        let (mut loose, mut found): ([Vec<Spot>; 2], _) = (Default::default(), Vec::new());
        for (at, sheet) in sheets.iter().enumerate() {
            let spot = |unit| Spot { sheet: at, unit };
            for (gap, _) in sheet.gaps() {
                loose[OLD].extend(gap.old.filter(|&unit| !sheet.old.units[unit].is_reserved()).map(spot));
                loose[NEW].extend(gap.new.filter(|&unit| !sheet.new.units[unit].is_reserved()).map(spot));
            }
            found.extend(sheet.reordered.iter().map(|&(old, new)| (spot(old), spot(new))));
        }

        let mut open: [HashSet<Spot>; 2] = [OLD, NEW].map(|side| loose[side].iter().copied().collect());
        for (from, to) in &found {
            open[OLD].remove(from);
            open[NEW].remove(to);
        }
        (Self { sheets, open, found, extended: 0 }, loose)
    }

    fn unit(&self, side: usize, spot: Spot) -> &Unit<'a> {
        let sheet = &self.sheets[spot.sheet];
        &[&sheet.old, &sheet.new][side].units[spot.unit]
    }

    fn still_open(&self, loose: &[Vec<Spot>; 2], side: usize) -> Vec<Spot> {
        loose[side].iter().copied().filter(|spot| self.open[side].contains(spot)).collect()
    }

    fn take(&mut self, from: Spot, to: Spot) {
        if self.open[OLD].contains(&from) && self.open[NEW].contains(&to) && !self.is_another_offering(from, to) {
            self.open[OLD].remove(&from);
            self.open[NEW].remove(&to);
            self.found.push((from, to));
        }
    }

    /// One plan withdrawn and another added read alike, but under headings that do not.
    fn is_another_offering(&self, from: Spot, to: Spot) -> bool {
        let (old, new) = (self.unit(OLD, from), self.unit(NEW, to));
        let caption = |side: usize, spot: Spot, unit: &Unit| {
            let spot = Spot { unit: unit.caption?, ..spot };
            self.open[side].contains(&spot).then(|| Bag::of(self.unit(side, spot)).words)
        };
        let captions = || caption(OLD, from, old).zip(caption(NEW, to, new));
        let plain = old.exact != new.exact || old.words().len() < RECOGNISABLE;
        old.has_rates && plain && captions().is_some_and(|(a, b)| dice(&a, &b) < SAME_HEADING)
    }

    /// Pairs the units whose key only one old and one new unit have.
    fn by_key(&mut self, loose: &[Vec<Spot>; 2], key: impl Fn(Spot, &Unit) -> Option<u64>) {
        let keyed = |side: usize| {
            let spots = self.still_open(loose, side).into_iter();
            spots.filter_map(|spot| Some((key(spot, self.unit(side, spot))?, spot))).collect::<Vec<_>>().into_iter()
        };
        for (from, to) in unique_pairs(keyed(OLD), keyed(NEW)) {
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

        let gone = self.still_open(loose, OLD).into_iter().map(|spot| key(OLD, spot, spot.sheet));
        let come = self
            .still_open(loose, NEW)
            .into_iter()
            .filter_map(|spot| Some(key(NEW, spot, *source_of.get(&spot.sheet)?)));
        for (from, to) in unique_pairs(gone, come) {
            self.take(from, to);
        }
        self.extend();
    }

    /// Finds units that were edited on the way, by the three-word phrases that they kept.
    fn by_phrases(&mut self, loose: &[Vec<Spot>; 2]) {
        let (gone, come) = (self.still_open(loose, OLD), self.still_open(loose, NEW));
        if gone.is_empty() || come.is_empty() {
            return;
        }

        let entries = gone
            .par_iter()
            .enumerate()
            .flat_map_iter(|(at, &spot)| phrases(self.unit(OLD, spot)).into_iter().map(move |phrase| (phrase, at)));
        let mut index = PhraseIndex(entries.collect());
        index.0.par_sort_unstable();

        let source = |&to: &Spot| {
            let from = gone[index.likeliest(self.unit(NEW, to))?];
            let kept = dice(&Bag::of(self.unit(OLD, from)).words, &Bag::of(self.unit(NEW, to)).words);
            let enough = if from.sheet == to.sheet { KEPT_ON_ONE_SHEET } else { KEPT_ACROSS_SHEETS };
            (kept >= enough).then_some((kept, from, to))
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
                if self.open[OLD].contains(&from)
                    && self.open[NEW].contains(&to)
                    && Bag::of(self.unit(OLD, from)).likeness(&Bag::of(self.unit(NEW, to))).is_some()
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
