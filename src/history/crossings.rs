//! Revisions that take effect one after the other, where the second was not written from the first.

use super::Status;
use crate::model::{Date, Filing, Revision, SheetNumber, Tariff};

/// `later` takes the place of `earlier`, and was written without it.
#[derive(Clone, Copy)]
pub struct Crossing<'a> {
    pub earlier: &'a Revision,
    pub later: &'a Revision,
    /// The day that it happens. With none, it is whenever the commission approves `later`.
    pub on: Option<Date>,
}

impl Tariff {
    /// The crossings on `sheet` that are still to come, or whose result is in force `today`.
    pub fn crossings(&self, sheet: &SheetNumber, today: Date) -> Vec<Crossing<'_>> {
        let (line, held) = self.line_of_succession(sheet);
        let mut crossings = Vec::new();
        for (at, &later) in line.iter().enumerate() {
            let on = self.expected_start(later);
            // Two drafts are independent: the second to be filed is brought up to date then.
            let is_known = |earlier: &&&Revision| !self.is_drafted(earlier) || !self.is_drafted(later);
            let is_in_force = self.governing(sheet, today).is_some_and(|top| top.number == later.number);
            if let Some(earlier) = line[..at].iter().rfind(is_known)
                && (on > Some(today) || is_in_force || self.is_drafted(later) || self.is_drafted(earlier))
            {
                crossings.push(Crossing { earlier, later, on });
            }
        }
        crossings.extend(self.history(sheet).iter().filter_map(|draft| self.crossing_after_replacement(draft, &line)));
        if let Some(earlier) = line.last() {
            crossings.extend(held.into_iter().map(|later| Crossing { earlier, later, on: None }));
        }

        crossings.retain(|crossing| {
            !self.is_written_from(crossing.later, crossing.earlier)
                && !self.is_written_from(crossing.earlier, crossing.later)
        });
        crossings
    }

    /// A draft that replaces a case's sheet is not in `line` yet. An order may date it before one that is.
    fn crossing_after_replacement<'a>(&self, draft: &'a Revision, line: &[&'a Revision]) -> Option<Crossing<'a>> {
        let filing = self.filing_of(draft).filter(|filing| filing.is_draft() && filing.displaces().is_some())?;
        if draft.derived.is_some() || self.held_by(filing).is_some() {
            return None;
        }
        let comes_after = |other: &&&Revision| {
            self.takes_effect(other) > Some(filing.effective) && !self.is_displaced_by(other, filing)
        };
        let later = line.iter().find(comes_after)?;
        Some(Crossing { earlier: draft, later, on: self.takes_effect(later) })
    }

    /// The revisions that were filed after `revision` and took effect before it, or while it was held.
    pub fn overtakers(&self, revision: &Revision) -> Vec<&Revision> {
        let Some(course) = self.course_of(revision).filter(|_| !self.is_drafted(revision)) else { return Vec::new() };
        let overtakes = |other: &&Revision| {
            let is_sooner = self.takes_effect(other).is_some_and(|from| course.from.is_none_or(|start| from < start));
            let was_pending = self.filing_of(other).is_some_and(|filing| {
                course.ended.is_none_or(|(end, _)| filing.filing_date() < end)
                    && !self.is_displaced_by(revision, filing)
            });
            other.number > revision.number && is_sooner && was_pending && !self.is_written_from(other, revision)
        };
        self.history(&revision.sheet).iter().filter(overtakes).collect()
    }

    /// The draft that is to take the place of `revision` before it governs.
    pub fn draft_in_place_of(&self, revision: &Revision) -> Option<&Filing> {
        let mut holders = self.history(&revision.sheet).iter().filter_map(|other| self.filing_of(other));
        holders.find(|filing| filing.is_draft() && self.is_displaced_by(revision, filing))
    }

    /// Whether the changes that would be undone are suspended or not filed, so that no sheet may start from them yet.
    pub fn is_undecided(&self, crossing: &Crossing, today: Date) -> bool {
        matches!(self.status(crossing.earlier, today), Status::Suspended | Status::Draft)
    }

    pub fn is_written_from(&self, revision: &Revision, ancestor: &Revision) -> bool {
        let mut lineage = self.lineage(revision).take_while(|older| older.number >= ancestor.number);
        lineage.any(|older| older.number == ancestor.number)
    }

    /// The last revision that both were written from.
    pub fn common_ancestor<'a>(&'a self, one: &'a Revision, other: &Revision) -> Option<&'a Revision> {
        self.lineage(one).find(|ancestor| self.is_written_from(other, ancestor))
    }

    /// The revisions that have a day, in the order of those days; and those that wait for the commission.
    /// The lists that the tool writes are in neither, since each filing writes them anew.
    fn line_of_succession(&self, sheet: &SheetNumber) -> (Vec<&Revision>, Vec<&Revision>) {
        let history = self.history(sheet);
        let stands = |revision: &&Revision| {
            // Until a substitute is filed, it is the sheet of its case that will take effect.
            let counts =
                self.filing_of(revision).is_some_and(|filing| !filing.is_draft() || filing.displaces().is_none());
            counts && revision.derived.is_none() && !self.is_void(revision)
        };
        let has_day = |revision: &&Revision| self.is_drafted(revision) || self.takes_effect(revision).is_some();
        let (mut line, mut held): (Vec<&Revision>, Vec<&Revision>) = history.iter().filter(stands).partition(has_day);
        // A draft comes after what is filed for the same day, whatever its file is called.
        line.sort_by_key(|revision| (self.expected_start(revision), self.is_drafted(revision), revision.number));

        // What a revision cancels cannot come back after it.
        let mut succession: Vec<&Revision> = Vec::new();
        for revision in line {
            if succession.last().is_none_or(|last| !self.is_written_from(last, revision)) {
                succession.push(revision);
            }
        }
        let waiting = held.clone();
        held.retain(|revision| {
            waiting.iter().all(|other| other.number == revision.number || !self.is_written_from(other, revision))
        });
        (succession, held)
    }
}
