//! Which revision of each sheet is in force on a day, and which one each revision replaces.

mod beside;
mod company;
mod course;
mod deadlines;
#[cfg(test)]
mod properties;
mod serials;

use crate::model::{Date, EventKind, Filing, Revision, RevisionNumber, SheetNumber, Tariff};
use serde::Serialize;

/// Where a filing or revision stands on a day.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    Draft,
    Pending,
    AwaitingApproval,
    Suspended,
    InForce,
    Superseded,
    Cancelled,
    Substituted,
    Rejected,
    Withdrawn,
}

impl Status {
    pub fn words(self) -> &'static str {
        match self {
            Self::Draft => "draft",
            Self::Pending => "pending",
            Self::AwaitingApproval => "awaiting approval",
            Self::Suspended => "suspended",
            Self::InForce => "in force",
            Self::Superseded => "superseded",
            Self::Cancelled => "cancelled",
            Self::Substituted => "substituted",
            Self::Rejected => "rejected",
            Self::Withdrawn => "withdrawn",
        }
    }

    /// Filed, and neither in force nor ended.
    pub fn is_waiting(self) -> bool {
        matches!(self, Self::Pending | Self::AwaitingApproval | Self::Suspended)
    }
}

impl Tariff {
    /// Forgets what was recorded after `day`.
    pub fn rewind(&mut self, day: Date) {
        self.filings.iter_mut().for_each(|filing| filing.events.retain(|event| event.date <= day));

        // A rejected revision that gave up its number still had it while its filing stood.
        let stood = |filing: &&Filing| !filing.is_draft() && self.course(filing).ended.is_none();
        let restored: Vec<Revision> = self.filings.iter().filter(stood).flat_map(|f| f.set_aside.clone()).collect();
        for filing in &mut self.filings {
            let was_restored = restored.iter().any(|revision| revision.is_in(&filing.number));
            filing.set_aside.retain(|_| !was_restored);
        }
        restored.into_iter().for_each(|revision| self.put(revision));
    }

    /// Whether a filing has put another revision in its place. It stays so whatever becomes of that one.
    fn is_substituted(&self, revision: &Revision) -> bool {
        let is_substitute = |filing: &Filing| {
            filing.substitutes.is_some() && filing.substitutes == revision.filing && !filing.is_draft()
        };
        let later = self.history(&revision.sheet).iter().filter(|later| later.number > revision.number);
        let has_set_aside = |filing: &&Filing| filing.set_aside.iter().any(|aside| aside.sheet == revision.sheet);
        let has_substitutes = self.filing_of(revision).is_some_and(|own| own.event(EventKind::Substituted).is_some());

        later.filter_map(|later| self.filing_of(later)).any(is_substitute)
            || (has_substitutes && self.filings.iter().filter(has_set_aside).any(is_substitute))
    }

    /// It was rejected, withdrawn or substituted, so nothing builds on it.
    pub fn is_void(&self, revision: &Revision) -> bool {
        self.filing_of(revision).is_some_and(|filing| self.course(filing).ended.is_some())
            || self.is_substituted(revision)
    }

    /// The revision that this one cancels, if the workspace holds it.
    pub fn predecessor(&self, revision: &Revision) -> Option<&Revision> {
        let filing = self.filing_of(revision);
        if let Some(sealed) = filing.and_then(Filing::sealed).and_then(|seal| seal.sheet(&revision.sheet)) {
            return self.revision(&revision.sheet, sealed.cancels?);
        }
        let replaced =
            |earlier: &Revision| filing.is_some_and(|f| f.substitutes.is_some() && f.substitutes == earlier.filing);
        let mut earlier = self.history(&revision.sheet).iter().filter(|earlier| earlier.number < revision.number);
        earlier.rfind(|earlier| !self.is_void(earlier) && !replaced(earlier))
    }

    /// The number that its header cancels, and the void numbers that it stands in lieu of.
    pub fn cancels(&self, revision: &Revision) -> (Option<RevisionNumber>, Vec<RevisionNumber>) {
        let history = self.history(&revision.sheet);
        let first = history.first().map_or(revision.number, |first| first.number.min(revision.number));
        // A history may start at any revision, which then cancels one that we never saw.
        let cancelled = self.predecessor(revision).map(|old| old.number).or(first.previous());
        let between = history.iter().map(|other| other.number).filter(|&n| Some(n) > cancelled && n < revision.number);
        (cancelled, between.collect())
    }

    pub fn takes_effect(&self, revision: &Revision) -> Option<Date> {
        let course = self.course(self.filing_of(revision)?);
        course.from.filter(|&from| course.governs(from) && !self.is_substituted(revision))
    }

    /// The highest revision that is in effect, even one that cancels the sheet.
    pub fn governing(&self, sheet: &SheetNumber, on: Date) -> Option<&Revision> {
        let in_effect =
            |revision: &Revision| self.filing_of(revision).is_some_and(|filing| self.course(filing).governs(on));
        self.history(sheet).iter().rfind(|revision| in_effect(revision) && !self.is_substituted(revision))
    }

    /// The days on which what is in force changes.
    pub fn turning_days(&self) -> impl Iterator<Item = Date> {
        let courses = self.filings.iter().map(|filing| self.course(filing));
        let governing = courses.filter(|course| course.from.is_some_and(|from| course.governs(from)));
        governing.flat_map(|course| course.from.into_iter().chain(course.ended.map(|(day, _)| day)))
    }

    pub fn in_force(&self, on: Date) -> Vec<&Revision> {
        let governing = self.sheets.keys().filter_map(|sheet| self.governing(sheet, on));
        governing.filter(|revision| !revision.cancelled).collect()
    }

    pub fn status(&self, revision: &Revision, on: Date) -> Status {
        let governs = self.governing(&revision.sheet, on).is_some_and(|top| top.number == revision.number);
        match self.filing_of(revision).map_or(Status::Draft, |filing| self.course(filing).status(on)) {
            status @ (Status::Draft | Status::Rejected | Status::Withdrawn) => status,
            _ if self.is_substituted(revision) => Status::Substituted,
            Status::InForce if !governs => Status::Superseded,
            Status::InForce if revision.cancelled => Status::Cancelled,
            status => status,
        }
    }

    /// The last revision of `sheet` that is no draft, and that a later one could build on.
    pub fn last_filed(&self, sheet: &SheetNumber) -> Option<&Revision> {
        let is_filed = |revision: &Revision| self.filing_of(revision).is_some_and(|filing| !filing.is_draft());
        self.history(sheet).iter().rfind(|revision| is_filed(revision) && !self.is_void(revision))
    }

    /// The book as it is on file, with what is pending and without drafts.
    pub fn on_file(&self) -> Vec<&Revision> {
        self.sheets.keys().filter_map(|sheet| self.last_filed(sheet)).filter(|last| !last.cancelled).collect()
    }

    /// The book as all its filings would leave it, drafts too.
    pub fn latest(&self) -> Vec<&Revision> {
        let last = self.sheets.values().filter_map(|history| history.iter().rfind(|own| !self.is_void(own)));
        last.filter(|revision| !revision.cancelled).collect()
    }

    /// The book as `filing` leaves it: its own sheets, and those of the filings before it.
    pub fn as_filed(&self, filing: &Filing) -> Vec<&Revision> {
        self.sheets.values().filter_map(|history| self.left_in(history, filing)).collect()
    }

    /// The revision of `sheet` in that book.
    pub fn left_by(&self, filing: &Filing, sheet: &SheetNumber) -> Option<&Revision> {
        self.left_in(self.history(sheet), filing)
    }

    fn left_in<'a>(&self, history: &'a [Revision], filing: &Filing) -> Option<&'a Revision> {
        // Drafts come after all that is filed, in the order of their numbers.
        fn order(filing: &Filing) -> impl Ord {
            (filing.is_draft(), (!filing.is_draft()).then(|| filing.filing_date()), &filing.number)
        }
        let counts = |revision: &&Revision| {
            let earlier = self.filing_of(revision).is_some_and(|other| order(other) < order(filing));
            revision.is_in(&filing.number) || (earlier && !self.is_void(revision))
        };
        history.iter().rfind(counts).filter(|revision| !revision.cancelled || revision.is_in(&filing.number))
    }

    /// Whether `filing` brings the whole tariff, so that it has nothing to mark changes against.
    pub fn is_first(&self, filing: &Filing) -> bool {
        let mut earlier = self.filings.iter().take_while(|other| other.number != filing.number);
        earlier.all(|other| self.course(other).ended.is_some())
            && self
                .as_filed(filing)
                .iter()
                .all(|revision| revision.is_in(&filing.number) && self.predecessor(revision).is_none())
    }
}
