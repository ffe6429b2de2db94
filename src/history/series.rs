//! Filings that run in a series: a monthly fuel rider, or the numbers that go on through a reissue.

use crate::model::{Date, Filing, Tariff};

impl Tariff {
    /// The latest filing of the series that `filing` is in.
    pub fn last_in_series<'a>(&'a self, filing: &'a Filing) -> &'a Filing {
        // Files that were edited by hand may name each other in a ring.
        let series = std::iter::successors(Some(filing), |earlier| self.follower(earlier)).take(self.filings.len());
        series.last().unwrap_or(filing)
    }

    /// The effective date of the filing that is due after `filing`, if none has been started.
    pub fn next_in_series(&self, filing: &Filing) -> Option<Date> {
        let day = filing.every?.after(filing.effective)?;
        let is_reissued = self.reissues().any(|(_, course)| course.governs(day));
        (!filing.is_draft() && !is_reissued && self.follower(filing).is_none()).then_some(day)
    }

    /// The other tariff of a reissue, if its filings and this one's draw on one run of numbers.
    pub fn sharing_numbers(&self) -> impl Iterator<Item = &Tariff> {
        let new = self.successor.as_deref().filter(|new| new.carries_on_numbers_of(self));
        let old = self.reissued.as_deref().filter(|old| self.carries_on_numbers_of(old));
        new.into_iter().chain(old)
    }

    /// Staff may instead have numbered the new tariff's filings afresh.
    fn carries_on_numbers_of(&self, old: &Tariff) -> bool {
        let Some(reissue) = self.filings.iter().find(|filing| filing.reissues.is_some()) else { return false };
        let mut earlier =
            old.filings.iter().filter(|filing| !filing.is_draft() && filing.filing_date() < reissue.issued);
        earlier.all(|filing| old.sequence(filing) < self.sequence(reissue))
    }

    fn follower(&self, filing: &Filing) -> Option<&Filing> {
        self.filings.iter().rfind(|other| other.follows.as_ref() == Some(&filing.number))
    }
}
