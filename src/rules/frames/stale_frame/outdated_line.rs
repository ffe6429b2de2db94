//! Fixed words that the book's later pages have put others in place of, such as an address.
//!
//! Only their place and their dates show this, so it holds for words that no reader knows.

use crate::{
    model::{
        Date, Tariff, Unknown,
        design::{Design, FrameLine},
        sentences::squash,
    },
    papers::frames::{FilledPage, LineHome},
};
use std::collections::HashMap;

/// One wording in one place of the pages on file.
struct Tenure<'a> {
    line: &'a FrameLine,
    /// The effective dates of the oldest and the newest sheet that has it.
    first: Date,
    last: Date,
}

pub struct FixedLines<'a> {
    by_words: HashMap<String, Tenure<'a>>,
    sheets: usize,
}

impl<'a> FixedLines<'a> {
    pub fn of(tariff: &'a Tariff, design: &'a Design) -> Self {
        let (mut by_words, mut sheets) = (HashMap::<String, Tenure>::new(), 0);
        for revision in tariff.on_file() {
            let dated = tariff.filing_of(revision).filter(|filing| !filing.unknown.contains(&Unknown::Effective));
            let Some(day) = dated.map(|filing| filing.effective) else { continue };
            sheets += 1;

            for line in design.lines_on(revision).filter(|line| is_fixed(line)) {
                let tenure = by_words.entry(squash(&line.text)).or_insert(Tenure { line, first: day, last: day });
                (tenure.first, tenure.last) = (tenure.first.min(day), tenure.last.max(day));
            }
        }
        Self { by_words, sheets }
    }

    /// Each line of `page` that later pages have reworded, with their words.
    pub fn outdated<'p>(&'p self, page: &'p FilledPage) -> Vec<[&'p str; 2]> {
        let of_book = page.shown().filter(|line| line.fills.is_empty() && !matches!(line.home, LineHome::Sheet(_)));
        let fixed = of_book.map(|line| &line.printed).filter(|line| is_fixed(line) && !line.accepted);
        let is_on_page = |words: &str| page.shown().any(|line| squash(&line.printed.text) == squash(words));

        let reworded = fixed.filter_map(|line| Some([line.text.as_str(), self.successor(line)?]));
        // A header that gained a line has only moved its others down.
        reworded.filter(|[_, new]| !is_on_page(new)).collect()
    }

    /// The words that took the place of `line`, if no page has had any others there since.
    fn successor(&self, line: &FrameLine) -> Option<&str> {
        let here: Vec<&Tenure> = self.by_words.values().filter(|tenure| tenure.line.is_at(line)).collect();
        // A place with other words on every second sheet names the sheet's subject.
        if 2 * here.len() > self.sheets {
            return None;
        }

        let old = self.by_words.get(&squash(&line.text))?;
        let newest = here.iter().max_by_key(|tenure| tenure.last)?;
        let later = here.iter().filter(|tenure| tenure.last >= newest.first);
        (old.last < newest.first && later.count() == 1).then_some(&newest.line.text)
    }
}

fn is_fixed(line: &FrameLine) -> bool {
    !line.title && !line.text.contains('{') && line.text.contains(char::is_alphabetic)
}
