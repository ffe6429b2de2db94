//! Sheets as staff type them: one at a time, or as a range such as 1-15 or 2-1..2-9.

use crate::{
    error::{Error, Result, Step},
    model::{SheetNumber, Tariff},
};

/// Whether `typed` could be a range, so that the whole book is needed to tell.
pub fn may_be_range(typed: &str) -> bool {
    typed.contains('-') || typed.contains("..")
}

impl Tariff {
    /// The sheets of the book that are in the range `typed`, or else the one sheet that it spells,
    /// which need not exist yet.
    pub fn sheets_typed(&self, typed: &str) -> Result<Vec<SheetNumber>> {
        let as_sheet = typed.parse::<SheetNumber>();
        if let Some((first, last)) = typed.split_once("..") {
            let sheets = self.between(&first.parse()?, &last.parse()?);
            let none =
                || Error::new(format!("There are no sheets from {first} to {last}."), "Look at the list of sheets.");
            return Some(sheets).filter(|sheets| !sheets.is_empty()).ok_or_else(|| none().then(Step::ListSheets));
        }
        if as_sheet.as_ref().is_ok_and(|sheet| self.sheets.contains_key(sheet)) {
            return as_sheet.map(|sheet| vec![sheet]);
        }

        let mut ranges = typed.match_indices('-').filter_map(|(at, _)| self.range(&typed[..at], &typed[at + 1..]));
        ranges.next().map_or_else(|| as_sheet.map(|sheet| vec![sheet]), Ok)
    }

    /// In a book that has a Sheet 2-1, "2-5" is the name of a new sheet.
    fn range(&self, first: &str, last: &str) -> Option<Vec<SheetNumber>> {
        let (from, to): (SheetNumber, SheetNumber) = (first.parse().ok()?, last.parse().ok()?);
        let has_siblings = self.sheets.keys().any(|sheet| sheet.to_string().starts_with(&format!("{from}-")));
        let has_an_end = self.sheets.contains_key(&from) || self.sheets.contains_key(&to);
        let is_by_section = self.sheets.keys().any(|sheet| sheet.number().contains('-'));

        let sheets = self.between(&from, &to);
        (from < to && !has_siblings && (has_an_end || !is_by_section) && !sheets.is_empty()).then_some(sheets)
    }

    /// Those that staff write, and that have not been cancelled.
    fn between(&self, first: &SheetNumber, last: &SheetNumber) -> Vec<SheetNumber> {
        let inside =
            self.latest().into_iter().filter(|own| own.derived.is_none() && *first <= own.sheet && own.sheet <= *last);
        inside.map(|own| own.sheet.clone()).collect()
    }
}
