//! What a revision starts from and cancels: the text that will be in force on its own date.

use super::{Status, course::Course};
use crate::model::{Date, Filing, Revision, RevisionNumber, SheetNumber, Tariff, Unknown};

impl Tariff {
    /// The revision that this one cancels, if the workspace holds it.
    pub fn predecessor(&self, revision: &Revision) -> Option<&Revision> {
        if self.sealed_entry(revision).is_some() {
            return self.cancelled_on_file(revision);
        }

        let mut earlier = self.history(&revision.sheet).iter().filter(|earlier| earlier.number < revision.number);
        match self.filing_of(revision) {
            Some(filing) => self.base_among(filing, earlier.collect()),
            None => earlier.rfind(|earlier| !self.is_void(earlier)),
        }
    }

    /// The revision, then the one that it cancels, and so on.
    pub fn lineage<'a>(&'a self, revision: &'a Revision) -> impl Iterator<Item = &'a Revision> {
        std::iter::successors(Some(revision), |later| self.predecessor(later))
    }

    /// The number that its header cancels, and the void numbers that it stands in lieu of.
    pub fn cancels(&self, revision: &Revision) -> (Option<RevisionNumber>, Vec<RevisionNumber>) {
        let history = self.history(&revision.sheet);
        let first = history.first().map_or(revision.number, |first| first.number.min(revision.number));
        let sealed = self.sealed_entry(revision);
        let held = sealed.map_or_else(|| Some(self.predecessor(revision)?.number), |sealed| sealed.cancels);
        let passed = self.passed_by(revision);

        // A history may start at any revision, which then cancels one that we never saw.
        let cancelled = held.or(first.previous());
        let between = history.iter().map(|other| other.number).filter(|&n| Some(n) > cancelled && n < revision.number);
        (cancelled, between.filter(|number| !passed.contains(number)).collect())
    }

    /// The revisions since its predecessor that it neither cancels nor stands in lieu of, such as a suspended one.
    pub fn passed_by(&self, revision: &Revision) -> Vec<RevisionNumber> {
        if let Some(sealed) = self.sealed_entry(revision) {
            return sealed.passes.clone();
        }

        self.passed_since(revision, self.predecessor(revision).map(|old| old.number))
    }

    /// The same, for a revision that is not sealed yet and whose header cancels `cancelled`.
    pub fn passed_since(&self, revision: &Revision, cancelled: Option<RevisionNumber>) -> Vec<RevisionNumber> {
        let is_passed = |other: &&Revision| {
            let is_displaced = self.filing_of(revision).is_some_and(|filing| self.is_displaced_by(other, filing));
            Some(other.number) > cancelled && other.number < revision.number && !self.is_void(other) && !is_displaced
        };
        self.history(&revision.sheet).iter().filter(is_passed).map(|other| other.number).collect()
    }

    /// Whether `filing` takes its place before it can govern, if `filing` revises its sheet.
    pub fn is_displaced_by(&self, revision: &Revision, filing: &Filing) -> bool {
        let is_of_case = match filing.complies.as_ref().and_then(|number| self.filing(number)) {
            Some(case) => self.proceeding(case).any(|part| revision.is_in(&part.number)),
            None => filing.substitutes.is_some() && filing.substitutes == revision.filing,
        };
        // A sheet that was approved ahead of the rest may be in force already, and is then cancelled like any other.
        let has_governed =
            |course: Course| course.from.is_some_and(|from| from < filing.filing_date() && course.governs(from));
        is_of_case && !self.course_of(revision).is_some_and(has_governed)
    }

    /// The revision of `sheet` that `filing` starts from, whether or not it revises that sheet.
    pub fn base_for(&self, filing: &Filing, sheet: &SheetNumber) -> Option<&Revision> {
        if let Some(revision) = self.revision_in(filing, sheet) {
            return self.predecessor(revision);
        }
        let comes_before = |revision: &&Revision| self.filing_of(revision).is_some_and(|other| precedes(other, filing));
        self.base_among(filing, self.history(sheet).iter().filter(comes_before).collect())
    }

    /// `earlier` are revisions of one sheet, in order of number.
    fn base_among<'a>(&'a self, filing: &Filing, mut earlier: Vec<&'a Revision>) -> Option<&'a Revision> {
        earlier.retain(|revision| !self.is_void(revision) && !self.is_displaced_by(revision, filing));
        let chosen = earlier.iter().copied().rfind(|revision| self.is_chosen_base(revision, filing));
        earlier.retain(|revision| self.filing_of(revision).is_some_and(|other| !other.is_draft()));

        let last = earlier.last().copied();
        // The lists that the tool writes follow the order of filing, and so do the pages of one document.
        let is_next_in_line =
            last.is_some_and(|last| last.derived.is_some() || (filing.imported.is_some() && self.is_imported(last)));
        if is_next_in_line {
            return last.into_iter().chain(chosen).max_by_key(|revision| revision.number);
        }
        if chosen.is_some() {
            return chosen;
        }

        // A history may start with a sheet that is not in force yet. What it replaces was never seen.
        let first_known = earlier.first().copied().filter(|first| self.is_imported(first));
        let day = self.first_day(filing, &last?.sheet);
        earlier.retain(|revision| self.is_sure_on(revision, day, filing.filing_date()));
        self.prevailing(earlier).or(first_known)
    }

    /// Whether staff have said that `filing` adds to the filing of `revision`, or builds on it.
    pub fn is_chosen_base(&self, revision: &Revision, filing: &Filing) -> bool {
        if self.foundations(filing).any(|foundation| revision.is_in(&foundation.number)) {
            return true;
        }
        let case = self.parents(filing).last();
        case.is_some_and(|case| self.proceeding(case).any(|part| revision.is_in(&part.number)))
    }

    /// The day that `filing` asks for, or the later one to which the case that it is part of is put off.
    fn first_day(&self, filing: &Filing, sheet: &SheetNumber) -> Date {
        if filing.ordered_day().is_some() {
            return filing.effective;
        }
        let parents = self.parents(filing).filter_map(|parent| self.course_on(parent, Some(sheet)).from);
        parents.fold(filing.effective, Date::max)
    }

    /// Whether `revision` will have taken effect by `day`, unless someone acts after `known_on`. The end of
    /// a suspension is no such day, since the commission means to decide before it.
    fn is_sure_on(&self, revision: &Revision, day: Date, known_on: Date) -> bool {
        // An import that could not read its date holds the day of the import, which may be after `day`.
        let is_undated = self.filing_of(revision).is_some_and(|filing| filing.unknown.contains(&Unknown::Effective));
        let is_suspended = self.course_of(revision).is_some_and(|course| course.status(known_on) == Status::Suspended);
        is_undated || (self.has_effect(revision, day) && !is_suspended)
    }

    /// What customers have on `sheet` when `filing` is made.
    pub fn in_force_when_filed(&self, filing: &Filing, sheet: &SheetNumber) -> Option<&Revision> {
        let day = filing.filing_date();
        let others = self.history(sheet).iter().filter(|other| !other.is_in(&filing.number));
        self.prevailing(others.filter(|other| self.is_sure_on(other, day, day)).collect())
    }

    /// The book as `filing` leaves it: its own sheets, and the others as they will be on its date.
    pub fn as_filed(&self, filing: &Filing) -> Vec<&Revision> {
        self.sheets.keys().filter_map(|sheet| self.left_by(filing, sheet)).collect()
    }

    /// The revision of `sheet` in that book.
    pub fn left_by(&self, filing: &Filing, sheet: &SheetNumber) -> Option<&Revision> {
        if let Some(revision) = self.revision_in(filing, sheet) {
            return Some(revision);
        }
        let base = self.base_for(filing, sheet);
        self.kept_from_case(filing, sheet, base).or(base).filter(|revision| !revision.cancelled)
    }

    /// A substitute leaves the other sheets of its case as they were filed, and a compliance filing
    /// leaves those that were approved in time.
    fn kept_from_case<'a>(
        &'a self,
        filing: &Filing,
        sheet: &SheetNumber,
        base: Option<&'a Revision>,
    ) -> Option<&'a Revision> {
        filing.displaces()?;
        let of_case = |revision: &&Revision| match &filing.substitutes {
            Some(case) => revision.is_in(case),
            None => self.is_displaced_by(revision, filing),
        };
        let kept = self.history(sheet).iter().rfind(of_case).filter(|kept| !self.is_void(kept))?;
        if filing.substitutes.is_some() {
            return Some(kept);
        }

        if !self.is_sure_on(kept, filing.effective, filing.filing_date()) {
            return None;
        }
        let mut both: Vec<&Revision> = base.into_iter().chain([kept]).collect();
        both.sort_by_key(|revision| revision.number);
        self.prevailing(both)
    }
}

/// Whether `filing` could know of `other`.
fn precedes(other: &Filing, filing: &Filing) -> bool {
    if filing.is_draft() {
        return true;
    }
    if filing.sealed().is_none() {
        return other.is_draft() || other.filing_date() <= filing.filing_date();
    }
    !other.is_draft() && (other.filing_date(), &other.number) < (filing.filing_date(), &filing.number)
}
