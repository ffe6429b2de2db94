//! The company's name and address through time. Each sheet bears those of the day that it was filed.

use crate::model::{Date, Details, Filing, Revision, SheetNumber, Tariff};

/// A fact of the header that a later sheet gives otherwise.
pub struct HeaderChange {
    pub noun: &'static str,
    pub old: String,
    pub new: String,
}

impl Tariff {
    /// How a sheet of `filing`, or of a draft, would differ from `old` in its header. What an import
    /// left blank and staff have filled in is no change.
    pub fn header_changes(&self, old: &Revision, filing: Option<&Filing>) -> Vec<HeaderChange> {
        let (was, is) = (self.details_for(self.filing_of(old)), self.details_for(filing));
        let facts = [("name", &was.company, &is.company), ("address", &was.address, &is.address)];
        let changed = facts.into_iter().filter(|(_, old, new)| !old.is_empty() && old != new);
        changed.map(|(noun, old, new)| HeaderChange { noun, old: old.clone(), new: new.clone() }).collect()
    }

    /// The sheets whose last revision bears an earlier name or address.
    pub fn bearing_old_name(&self) -> Vec<SheetNumber> {
        let outdated = self.latest().into_iter().filter(|own| !self.header_changes(own, None).is_empty());
        outdated.map(|own| own.sheet.clone()).collect()
    }

    /// Whether the company's name and address are still those under which its sheets were imported.
    pub fn imported_bear_present_name(&self) -> bool {
        let is_imported =
            |revision: &&Revision| self.filing_of(revision).is_some_and(|filing| filing.imported.is_some());
        self.revisions().filter(is_imported).all(|revision| self.header_changes(revision, None).is_empty())
    }

    /// Today's details, with the name and address of the last filing that has taken effect.
    pub fn details_in_force(&self, on: Date) -> Details {
        let in_effect = self.filings.iter().filter(|filing| self.course(filing).governs(on));
        let last = in_effect.max_by_key(|filing| (filing.imported.is_none(), filing.filing_date(), &filing.number));
        let filed = self.details_for(last);

        let known = |filed: &String, today: &String| if filed.is_empty() { today.clone() } else { filed.clone() };
        Details {
            company: known(&filed.company, &self.details.company),
            address: known(&filed.address, &self.details.address),
            ..self.details.clone()
        }
    }
}
