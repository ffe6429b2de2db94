//! What governs on a day. Dates decide it, and not the order in which revisions were filed.

use super::course::Course;
use crate::model::{Date, Filing, Revision, RevisionNumber, SealedSheet, SheetNumber, Tariff};
use std::collections::BTreeSet;

/// A stretch of days on which one revision governs a sheet.
#[derive(Clone, Copy)]
pub struct Span<'a> {
    pub revision: &'a Revision,
    pub from: Date,
    /// The first day on which it no longer does.
    pub until: Option<Date>,
}

impl Tariff {
    pub fn takes_effect(&self, revision: &Revision) -> Option<Date> {
        let course = self.course_of(revision)?;
        course.from.filter(|&from| course.governs(from) && !self.is_substituted(revision))
    }

    /// The day that it takes effect, or while it has none, the day that its filing asks for.
    pub fn expected_start(&self, revision: &Revision) -> Option<Date> {
        Some(self.course_of(revision)?.from.unwrap_or(self.filing_of(revision)?.effective))
    }

    /// Whether its day has come. A later revision may have replaced it.
    pub(super) fn has_effect(&self, revision: &Revision, on: Date) -> bool {
        self.course_of(revision).is_some_and(|course| course.governs(on)) && !self.is_substituted(revision)
    }

    /// What its filing's seal says of it.
    pub(super) fn sealed_entry(&self, revision: &Revision) -> Option<&SealedSheet> {
        self.filing_of(revision)?.sealed()?.sheet(&revision.sheet)
    }

    /// The revision that its sealed header cancels, or else the last before that one.
    pub(super) fn cancelled_on_file(&self, revision: &Revision) -> Option<&Revision> {
        let cancels = self.sealed_entry(revision)?.cancels.filter(|cancels| *cancels < revision.number)?;
        // A header that was imported may name a revision which the workspace never saw.
        self.history(&revision.sheet).iter().rfind(|held| held.number <= cancels)
    }

    /// Which of these revisions of one sheet governs, when all have taken effect. They are in order of number.
    ///
    /// It is the last to take effect, and on the same day the last to be filed. But one that another
    /// of them cancels is gone for good, even if its own day was put off until later.
    pub(super) fn prevailing<'a>(&'a self, mut in_effect: Vec<&'a Revision>) -> Option<&'a Revision> {
        if in_effect.len() > 1 {
            let mut cancelled: BTreeSet<RevisionNumber> = BTreeSet::new();
            for revision in &in_effect {
                let mut old = self.cancelled_on_file(revision);
                while let Some(gone) = old.filter(|gone| !cancelled.contains(&gone.number)) {
                    cancelled.insert(gone.number);
                    old = self.cancelled_on_file(gone);
                }
            }
            in_effect.retain(|revision| !cancelled.contains(&revision.number));
        }
        in_effect.into_iter().max_by_key(|revision| (self.expected_start(revision), revision.number))
    }

    /// The filings of another tariff that cancel this one whole, each with its course.
    pub fn reissues(&self) -> impl Iterator<Item = (&Filing, Course)> {
        self.successor.iter().flat_map(|successor| {
            let names_this = |filing: &&Filing| filing.reissues.as_ref().is_some_and(|old| old.tariff == self.id);
            successor.filings.iter().filter(names_this).map(|filing| (filing, successor.course(filing)))
        })
    }

    /// The revision in force, even one that cancels the sheet.
    pub fn governing(&self, sheet: &SheetNumber, on: Date) -> Option<&Revision> {
        if self.reissues().any(|(_, course)| course.governs(on)) {
            return None;
        }
        self.prevailing(self.history(sheet).iter().filter(|revision| self.has_effect(revision, on)).collect())
    }

    /// Whether `filing` took effect, and none of its sheets governs any longer.
    pub fn is_superseded(&self, filing: &Filing, on: Date) -> bool {
        let governs = |sheet: &&SheetNumber| self.governing(sheet, on).is_some_and(|top| top.is_in(&filing.number));
        self.course(filing).governs(on) && !self.sheet_numbers_of(filing).iter().any(governs)
    }

    pub fn in_force(&self, on: Date) -> Vec<&Revision> {
        let governing = self.sheets.keys().filter_map(|sheet| self.governing(sheet, on));
        governing.filter(|revision| !revision.cancelled).collect()
    }

    /// The days on which what governs `sheet` may change.
    pub fn turning_days_of(&self, sheet: &SheetNumber) -> BTreeSet<Date> {
        let mut days = BTreeSet::new();
        for (_, course) in self.reissues() {
            days.extend(course.from.into_iter().chain(course.ended.map(|(day, _)| day)));
        }
        for revision in self.history(sheet) {
            if let Some(from) = self.takes_effect(revision) {
                days.insert(from);
                days.extend(self.course_of(revision).and_then(|course| course.ended).map(|(day, _)| day));
            }
        }
        days
    }

    /// The same for the whole book.
    pub fn turning_days(&self) -> BTreeSet<Date> {
        self.sheets.keys().flat_map(|sheet| self.turning_days_of(sheet)).collect()
    }

    /// What has governed `sheet` and what will, as the record stands, from first to last.
    pub fn spans(&self, sheet: &SheetNumber) -> Vec<Span<'_>> {
        let mut spans: Vec<Span> = Vec::new();
        for day in self.turning_days_of(sheet) {
            let governing = self.governing(sheet, day);
            if let Some(last) = spans.last_mut().filter(|last| last.until.is_none()) {
                if governing.is_some_and(|revision| revision.number == last.revision.number) {
                    continue;
                }
                last.until = Some(day);
            }
            spans.extend(governing.map(|revision| Span { revision, from: day, until: None }));
        }
        spans
    }
}
