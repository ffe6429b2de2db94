//! Filings that are made again and again, such as a monthly fuel rider.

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
        (!filing.is_draft() && self.follower(filing).is_none()).then_some(day)
    }

    fn follower(&self, filing: &Filing) -> Option<&Filing> {
        self.filings.iter().rfind(|other| other.follows.as_ref() == Some(&filing.number))
    }
}
