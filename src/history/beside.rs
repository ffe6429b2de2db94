//! The sheets on either side of one, before a filing and after it.

use crate::model::{Filing, Revision, SheetNumber, Tariff, sentences::onward::Onward};

impl Tariff {
    /// The next sheet that way, in the book as `filing` leaves it.
    pub fn sheet_beside(&self, filing: &Filing, sheet: &SheetNumber, onward: Onward) -> Option<&Revision> {
        self.first_beside(sheet, onward, |other| self.left_by(filing, other).filter(|left| !left.cancelled))
    }

    /// The same, in the book as `filing` finds it.
    pub fn sheet_beside_before(&self, filing: &Filing, sheet: &SheetNumber, onward: Onward) -> Option<&Revision> {
        self.first_beside(sheet, onward, |other| self.found_by(filing, other))
    }

    /// The revision of `sheet` in the book as `filing` finds it.
    pub fn found_by(&self, filing: &Filing, sheet: &SheetNumber) -> Option<&Revision> {
        let left = self.left_by(filing, sheet)?;
        let found = if left.is_in(&filing.number) { self.predecessor(left) } else { Some(left) };
        found.filter(|found| !found.cancelled)
    }

    fn first_beside<'a>(
        &self,
        sheet: &SheetNumber,
        onward: Onward,
        in_book: impl Fn(&SheetNumber) -> Option<&'a Revision>,
    ) -> Option<&'a Revision> {
        match onward {
            Onward::To => {
                self.sheets.range(sheet..).filter(|(other, _)| *other != sheet).find_map(|(other, _)| in_book(other))
            }
            Onward::From => self.sheets.range(..sheet).rev().find_map(|(other, _)| in_book(other)),
        }
    }
}
