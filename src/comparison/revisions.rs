//! A filing's sheets against the revisions that they replace.

use super::{Anchor, Diff, Pair, Standing, compare, marks};
use crate::model::{
    Date, Derived, Filing, Kind, Matter, Revision, RevisionNumber, SheetNumber, Symbol, Tariff,
    body::Slot,
    flow::Flow,
    profile::{Direction, Note},
};
use rayon::prelude::*;
use std::collections::HashSet;

/// One sheet of a filing.
pub struct SheetDiff<'a> {
    pub old: Option<&'a Revision>,
    pub new: &'a Revision,
    pub diff: Diff,
    /// It takes no symbols: its history starts here, or it is a check sheet, which has asterisks.
    pub unmarked: bool,
    pub reissued: Vec<Reissued>,
    /// The footnotes that its moves and reissued matter call for.
    pub notes: Vec<Note>,
}

/// Unchanged matter that is so new that it must be marked.
pub struct Reissued {
    pub slot: usize,
    pub note: Note,
}

impl SheetDiff<'_> {
    /// A merge left several versions of some lines, so what the sheet changes is not known yet.
    pub fn has_conflict(&self) -> bool {
        super::merge::first_marker(&self.new.text).is_some()
    }

    /// The kinds of change that set a filing's notice: those found, and those that staff's own
    /// symbols add. An undecided change counts as an increase. Derived sheets only follow the others.
    pub fn kinds(sheets: &[Self], tariff: &Tariff) -> Vec<Kind> {
        let mut kinds = Vec::new();
        for sheet in sheets.iter().filter(|sheet| sheet.new.derived.is_none()) {
            kinds.extend(Kind::ALL.iter().filter(|_| sheet.unmarked));
            for change in &sheet.diff.changes {
                kinds.extend(change.is_undecided().then_some(Kind::Increase));
                let overridden = change.marked.filter(|&symbol| symbol != change.symbol);
                kinds.extend(
                    [Some(change.kind), overridden.and_then(|s| tariff.profile.symbols.kind_of(s))].iter().flatten(),
                );
            }
        }
        kinds.sort();
        kinds.dedup();
        kinds
    }

    /// Reissue symbols that stand on matter which is not newly in effect, with their lines.
    pub fn needless_reissues(&self, tariff: &Tariff) -> Vec<(usize, usize)> {
        let Some(reissue) = &tariff.profile.symbols.reissue else { return Vec::new() };
        let slots = self.new.body().slots().into_iter().enumerate();
        let old = slots.filter(|(at, _)| self.reissued.iter().all(|matter| matter.slot != *at));
        let marks =
            old.flat_map(|(_, slot)| slot.cells().iter().flat_map(|c| &c.marks).map(move |m| (m, slot.extent().line)));
        marks.filter(|(mark, _)| mark.symbol == reissue.letter).map(|(mark, line)| (mark.bytes.start, line)).collect()
    }

    pub fn unmarked_reissues(&self) -> Vec<(Anchor, Symbol)> {
        let slots = self.new.body().slots();
        let unmarked = |matter: &Reissued| {
            let (cells, symbol) = (slots[matter.slot].cells(), matter.note.symbol);
            let marked = cells.iter().flat_map(|cell| &cell.marks).any(|mark| mark.symbol == symbol);
            (!marked).then_some((Anchor::Cell { slot: matter.slot, cell: cells.len() - 1 }, symbol))
        };
        self.reissued.iter().filter_map(unmarked).collect()
    }

    /// The body without the symbols and notes that nothing calls for.
    pub fn tidied(&self, tariff: &Tariff) -> String {
        let (legend, body) = (&tariff.profile.symbols, self.new.body());
        // Where no change is known, only a letter outside the legend is known to be wrong.
        let wrong = |written: &marks::Written| !self.unmarked || legend.entry(written.mark.symbol).is_none();
        let idle =
            marks::idle(&self.diff, body, legend).into_iter().filter(wrong).map(|written| written.mark.bytes.start);
        let idle: HashSet<usize> = idle.chain(self.needless_reissues(tariff).into_iter().map(|(at, _)| at)).collect();
        marks::remove(
            &self.new.text,
            body,
            legend,
            |m| idle.contains(&m.bytes.start),
            |n| !self.unmarked && !self.notes.contains(n),
        )
    }

    /// The body with the symbols and notes that it lacks.
    pub fn completed(&self, tariff: &Tariff) -> String {
        let missing = marks::missing(&self.diff).chain(self.unmarked_reissues());
        marks::add(&self.new.text, self.new.body(), missing, &self.notes, &tariff.profile.symbols)
    }
}

impl Tariff {
    pub fn compare_filing<'a>(&'a self, filing: &'a Filing) -> Vec<SheetDiff<'a>> {
        let first = filing.imported.is_some() || self.is_first(filing);
        let revisions: Vec<_> = self.sheets_of(filing).into_iter().map(|new| (self.predecessor(new), new)).collect();
        let unmarked = |old: Option<&Revision>, new: &Revision| {
            let unseen = self.history(&new.sheet).first().is_none_or(|r| r.number != RevisionNumber::ORIGINAL);
            new.derived == Some(Derived::CheckSheet) || (old.is_none() && (first || unseen))
        };
        let pair = |&(old, new): &(Option<&'a Revision>, &'a Revision)| Pair {
            old: old.filter(|_| !unmarked(old, new)).map(Revision::body),
            new: (!unmarked(old, new)).then(|| new.body()),
            standing: self.standing(new),
            matter: self.matter_of(new),
        };
        let legend = &self.profile.symbols;
        let diffs = compare(&revisions.par_iter().map(pair).collect::<Vec<_>>(), legend);
        let sheet = |(&(old, new), mut diff): (&(Option<&'a Revision>, &'a Revision), Diff)| {
            let unmarked = unmarked(old, new);
            if unmarked {
                diff.redline = Flow::clean(new.body());
            }
            diff.name_schedule(&new.title());
            let reissued = self.reissued(new, &diff, filing.effective);
            let moves = diff.changes.iter().filter_map(|change| {
                change.elsewhere.map(|(way, other)| self.move_note(new, change.symbol, way, &revisions[other].1.sheet))
            });
            let mut notes = Vec::new();
            for note in moves.chain(reissued.iter().map(|matter| matter.note.clone())) {
                notes.extend(Some(note).filter(|note| !notes.contains(note)));
            }
            SheetDiff { old, new, diff, unmarked, reissued, notes }
        };
        revisions.par_iter().zip(diffs).map(sheet).collect()
    }

    /// A book with its own page calls the `other` sheet what its header does. A `revision` that already
    /// has the note in the profile's words keeps it.
    fn move_note(&self, revision: &Revision, symbol: Symbol, direction: Direction, other: &SheetNumber) -> Note {
        let legend = &self.profile.symbols;
        let plain = legend.move_note(symbol, direction, other);
        if self.design.is_none() || revision.text.contains(&plain.text) {
            return plain;
        }
        legend.named_move_note(symbol, direction, &self.sheet_name(other)).unwrap_or(plain)
    }

    /// What `revision` holds, as far as its frame and its filing can also show.
    pub fn matter_of(&self, revision: &Revision) -> Matter {
        match revision.matter() {
            Matter::Terms if self.is_redated_in_text(revision) => Matter::DatedTerms,
            matter => matter,
        }
    }

    /// An "Effective Date" in the text is a term, such as the start of an offer, if the header or footer dates
    /// the sheet, or if it is not the day of the sheet's own filing.
    fn is_redated_in_text(&self, revision: &Revision) -> bool {
        let (Some(design), Some(filing)) = (self.design_of(revision), self.filing_of(revision)) else { return false };
        let [typed] = &revision.typed_dates()[..] else { return false };
        typed.day == filing.effective && !design.gives_effective_date_of(revision)
    }

    pub fn standing<'a>(&self, revision: &'a Revision) -> Standing<'a> {
        match self.filing_of(revision).and_then(Filing::sealed) {
            None if revision.derived.is_some() => Standing::Derived,
            Some(_) => Standing::Filed(&revision.answers),
            None => Standing::Draft(&revision.answers),
        }
    }

    /// The filing that brought `text`, a paragraph or row of `revision`, and the day it took
    /// effect, if that is less than `days` before `on`.
    pub fn newly_in_effect<'a>(
        &'a self,
        text: &str,
        revision: &'a Revision,
        days: u16,
        on: Date,
    ) -> Option<(&'a Filing, Date)> {
        let holds = |revision: &&Revision| revision.body().slots().iter().any(|slot| slot.text() == text);
        let mut newest = None;
        for carrier in std::iter::successors(Some(revision), |later| self.predecessor(later).filter(holds)) {
            let filing = self.filing_of(carrier)?;
            let day = self.expected_start(carrier)?;
            if day.plus(days) <= on {
                return None;
            }
            newest = Some((filing, day));
        }
        newest
    }

    fn reissued(&self, new: &Revision, diff: &Diff, on: Date) -> Vec<Reissued> {
        let legend = &self.profile.symbols;
        let (Some(reissue), Some(old), None) = (&legend.reissue, self.predecessor(new), new.derived) else {
            return Vec::new();
        };
        let changed =
            |at: usize| diff.changes.iter().any(|c| matches!(c.anchor, Anchor::Cell { slot, .. } if slot == at));
        let matter = |(at, slot): (usize, Slot)| {
            let (filing, day) = self.newly_in_effect(&slot.text(), old, reissue.under_days, on)?;
            let carried = !slot.is_blank() && !changed(at) && legend.read_note(&slot).is_none();
            Some(Reissued { slot: at, note: legend.reissue_note(&filing.number, day).filter(|_| carried)? })
        };
        new.body().slots().into_iter().enumerate().filter_map(matter).collect()
    }
}
