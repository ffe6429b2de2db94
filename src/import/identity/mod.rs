//! Which sheet, and which revision of it, each page is.
//!
//! `pages` joins the pages of one sheet, `schedules` tells apart numbers that start again,
//! `versions` puts the revisions of a sheet in order, and `placeholders` numbers what has no number.
//! No page is dropped and no revision invented to settle a clash.

mod likeness;
mod pages;
mod placeholders;
mod schedules;
mod versions;

use super::{
    Facts, Page, Remark, Sheet,
    tidy::Tidied,
    titles::{Owner, ScheduleName},
};
use crate::model::SheetNumber;
use likeness::Likeness;
use rayon::prelude::*;
use std::collections::BTreeMap;

/// A revision of a sheet that is not yet known.
pub struct Draft {
    /// Each with the owners of its frame's pieces. There is always one.
    pub pages: Vec<(Page, Vec<Owner>)>,
    pub facts: Facts,
    pub body: Tidied,
    pub schedule: Option<ScheduleName>,
    /// It is one page of its sheet, and is revised apart from the others.
    pub is_page: bool,
}

impl Draft {
    fn at(&self) -> usize {
        self.pages[0].0.at
    }

    /// Sister schedules are worded alike. So likeness shows two pages to be one sheet's only if
    /// neither their titles nor their places in a sheet tell them apart.
    fn is_told_apart_from(&self, other: &Self) -> bool {
        let titles = self.schedule.as_ref().zip(other.schedule.as_ref());
        titles.is_some_and(|(one, other)| one != other)
            || self.facts.page.zip(other.facts.page).is_some_and(|(one, other)| one != other)
    }

    fn number(&self) -> Option<&SheetNumber> {
        self.facts.sheet.as_ref().map(|printed| &printed.number)
    }
}

/// In the order of the document.
pub fn sheets(drafts: Vec<Draft>, remarks: &mut Vec<Remark>) -> Vec<Sheet> {
    let drafts = pages::join(drafts, remarks);
    let likeness: Vec<Likeness> = drafts.par_iter().map(|draft| Likeness::of(&draft.body.text)).collect();

    let mut stated = schedules::numbers(&drafts);
    for (number, draft) in stated.iter_mut().zip(&drafts).filter(|(_, draft)| draft.is_page) {
        *number =
            number.as_ref().zip(draft.facts.page).and_then(|(number, page)| number.on_page(page)).or(number.take());
    }
    versions::part_clashes(&drafts, &likeness, &mut stated, remarks);
    let numbers = placeholders::numbers(&drafts, &likeness, &stated);

    let mut histories: BTreeMap<SheetNumber, Vec<Draft>> = BTreeMap::new();
    for (draft, number) in drafts.into_iter().zip(numbers) {
        histories.entry(number).or_default().push(draft);
    }
    let mut sheets: Vec<Sheet> = Vec::new();
    for (number, history) in histories {
        sheets.extend(versions::in_order(&number, history, remarks));
    }
    sheets.sort_by_key(|sheet| sheet.at);
    sheets
}
