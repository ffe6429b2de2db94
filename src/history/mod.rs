//! Which revision of each sheet is in force on a day, and which one each revision replaces.

mod base;
mod beside;
mod company;
mod course;
mod crossings;
mod deadlines;
mod force;
#[cfg(test)]
mod properties;
mod serials;
mod series;

use crate::model::{Date, EventKind, Filing, Revision, SheetNumber, Tariff};
pub use crossings::Crossing;
pub use force::Span;
use serde::Serialize;
use std::sync::Arc;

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
    /// It was submitted by mistake, and later filings keep it from being a draft again.
    NeverFiled,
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
            Self::NeverFiled => "never filed",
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
        if let Some(successor) = &mut self.successor {
            Arc::make_mut(successor).rewind(day);
        }

        // A rejected revision that gave up its number still had it while its filing stood.
        let set_aside = self.filings.iter().flat_map(|filing| &filing.set_aside);
        let stood = |revision: &&Revision| {
            !self.is_drafted(revision) && self.course_of(revision).is_some_and(|course| course.ended.is_none())
        };
        for revision in set_aside.filter(stood).cloned().collect::<Vec<_>>() {
            if let Some(filing) = revision.filing.as_ref().and_then(|number| self.filing_mut(number)) {
                filing.set_aside.retain(|aside| aside.sheet != revision.sheet);
            }
            self.put(revision);
        }
    }

    /// Whether a filing has put another revision in its place. It stays so whatever becomes of that one.
    fn is_substituted(&self, revision: &Revision) -> bool {
        let is_substitute = |filing: &Filing| {
            let is_filed = !filing.is_draft() && !filing.was_never_filed();
            is_filed && filing.substitutes.is_some() && self.is_displaced_by(revision, filing)
        };
        let later = self.history(&revision.sheet).iter().filter(|later| later.number > revision.number);
        let has_set_aside = |filing: &&Filing| filing.set_aside.iter().any(|aside| aside.sheet == revision.sheet);
        let has_substitutes = self.filing_of(revision).is_some_and(|own| own.event(EventKind::Substituted).is_some());

        later.filter_map(|later| self.filing_of(later)).any(is_substitute)
            || (has_substitutes && self.filings.iter().filter(has_set_aside).any(is_substitute))
    }

    /// It was rejected, withdrawn or substituted, so nothing builds on it.
    pub fn is_void(&self, revision: &Revision) -> bool {
        self.course_of(revision).is_some_and(|course| course.ended.is_some()) || self.is_substituted(revision)
    }

    /// Whether every revision of `sheet` came by an import, so that the tool has never drafted it.
    pub fn was_only_imported(&self, sheet: &SheetNumber) -> bool {
        self.history(sheet).iter().all(|revision| self.is_imported(revision))
    }

    /// It came to an end before its day.
    pub fn never_governs(&self, revision: &Revision) -> bool {
        self.course_of(revision).is_some_and(|course| course.ended.is_some()) && self.takes_effect(revision).is_none()
    }

    pub fn status(&self, revision: &Revision, on: Date) -> Status {
        let governs = || self.governing(&revision.sheet, on).is_some_and(|top| top.number == revision.number);
        match self.course_of(revision).map_or(Status::Draft, |course| course.status(on)) {
            status @ (Status::Draft | Status::Rejected | Status::Withdrawn | Status::NeverFiled) => status,
            _ if self.is_substituted(revision) => Status::Substituted,
            Status::InForce if !governs() => Status::Superseded,
            Status::InForce if revision.cancelled => Status::Cancelled,
            status => status,
        }
    }

    /// The revision that `sheet` will have once all that has a date has taken effect. Failing that, it is
    /// the last that waits for the commission.
    pub fn last_filed(&self, sheet: &SheetNumber) -> Option<&Revision> {
        let is_filed = |revision: &&Revision| self.filing_of(revision).is_some_and(|filing| !filing.is_draft());
        let mut standing = self.history(sheet).iter().filter(is_filed).filter(|revision| !self.is_void(revision));
        let dated = standing.clone().filter(|revision| self.takes_effect(revision).is_some());
        self.prevailing(dated.collect()).or_else(|| standing.next_back())
    }

    /// The book as it is on file, with what is pending and without drafts.
    pub fn on_file(&self) -> Vec<&Revision> {
        self.sheets.keys().filter_map(|sheet| self.last_filed(sheet)).filter(|last| !last.cancelled).collect()
    }

    /// The same, with the last draft of each sheet that has one.
    pub fn latest(&self) -> Vec<&Revision> {
        let is_unfiled = |revision: &&Revision| self.filing_of(revision).is_none_or(Filing::is_draft);
        let last = self
            .sheets
            .iter()
            .filter_map(|(sheet, history)| history.iter().rfind(is_unfiled).or_else(|| self.last_filed(sheet)));
        last.filter(|revision| !revision.cancelled).collect()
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
