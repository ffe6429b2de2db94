//! The windows of dates under which a book gives prices, sorted into series.

use super::{Book, Page};
use crate::model::{
    Tariff,
    amount::Amount,
    body::{Passage, Role, Slot},
    sentences::{Window, dates, pattern, squash},
};
use crate::offerings::{
    Listed,
    facts::{ESTABLISHED, Value},
};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// The agreements that one caption or row prices.
pub struct Cohort<'b, 'a> {
    pub page: &'b Page<'a>,
    pub slot: usize,
    pub window: Window,
    /// Its last day could not be read, so only its first is known to be in it.
    pub cut_short: bool,
    page_index: usize,
    /// The slot that its table starts at.
    table: Option<usize>,
}

impl Cohort<'_, '_> {
    pub fn shares_table(&self, other: &Self) -> bool {
        self.page_index == other.page_index && self.table.is_some() && self.table == other.table
    }
}

fn is_price(cell: &Passage) -> bool {
    let text = cell.text.trim_start_matches('(');
    Amount::at_start(text).is_some_and(|amount| amount.may_be_price())
}

/// Each cohort of a page, with the words that it shares with the others of its series.
fn read<'b, 'a>(page_index: usize, page: &'b Page<'a>) -> Vec<(String, Cohort<'b, 'a>)> {
    let (mut found, mut title, mut group, mut lead) = (Vec::new(), None, None, Vec::<&Passage>::new());
    if dates(&page.revision.text).is_empty() {
        return found;
    }
    for (at, slot) in page.slots.iter().enumerate() {
        let table = match slot {
            Slot::Row(_, row) => Some(at - row),
            Slot::Paragraph(_) => None,
        };
        if table.is_none_or(|start| start == at) {
            (group, lead) = (None, Vec::new());
        }
        let priced = table.is_some() && slot.cells().iter().any(is_price);
        let own = slot.cells().iter().position(|cell| Window::read(&cell.text).is_some()).filter(|_| priced);
        if priced {
            // A blank lead cell continues the row above.
            let above = |(column, cell): (usize, &'a Passage)| {
                lead.get(column).copied().filter(|_| cell.text.is_empty()).unwrap_or(cell)
            };
            lead = slot.cells().iter().take_while(|cell| !is_price(cell)).enumerate().map(above).collect();
        }
        let text = own.map_or_else(|| slot.text(), |column| slot.cells()[column].text.clone());
        let Some((mut window, start)) = Window::read(&text) else {
            match slot.paragraph() {
                Some(paragraph) if paragraph.is_title() => title = Some(paragraph.without_continued().0),
                None if !priced && !slot.is_header() && !slot.is_blank() => group = Some(at),
                _ => {}
            }
            continue;
        };
        let captions = page.slots.get(at + 1).is_some_and(|next| next.table().is_some()) || text.contains('$');
        if slot.paragraph().is_some_and(|paragraph| paragraph.role == Role::Footnote || !captions) {
            continue;
        }
        let end = dates(&text).last().map_or(0, |(place, _)| place.end);
        let cut_short = window.last.is_none()
            && pattern!(r"^,? ?(and|to|through|thru|[-–])( before| prior to)? ?([0-9]|[A-Z][a-z]+\.? [0-9])")
                .is_match(&text[end..]);
        window.last = window.last.or(window.first.filter(|_| cut_short));
        let others = lead.iter().enumerate().filter(|(column, _)| own.is_some_and(|own| own != *column));
        let stem = text[slot.paragraph().map_or(0, |paragraph| paragraph.label_len).min(start)..start].to_owned();
        let words = [title.unwrap_or("").to_owned(), group.map(|at| page.slots[at].text()).unwrap_or_default(), stem];
        let mut key: Vec<char> = words
            .iter()
            .chain(others.map(|(_, cell)| &cell.text))
            .flat_map(|text| squash(text).chars().chain(['|']).collect::<Vec<_>>())
            .collect();
        // A word that a converter cut across two cells has a letter in both.
        key.dedup_by(|a, b| a == b && a.is_alphabetic() && *a != 'i');
        found.push((String::from_iter(key), Cohort { page, slot: at, window, cut_short, page_index, table }));
    }
    found
}

/// The cohorts that price one thing, each series in the order of the book.
pub fn series<'b, 'a>(book: &'b Book<'a>, tariff: &Tariff) -> Vec<Vec<Cohort<'b, 'a>>> {
    let mut all = as_printed(book);
    for declared in book.offerings().values().flat_map(|listed| as_declared(book, listed, tariff)) {
        // What the page alone shows is a part of what the offering is known to have.
        let is_covered = |cohort: &Cohort| {
            declared.iter().any(|own| own.page_index == cohort.page_index && own.window == cohort.window)
        };
        all.retain(|series| !series.iter().all(is_covered));
        all.push(declared);
    }
    all
}

/// A series for each charge of an offering whose windows stand on more than one sheet.
fn as_declared<'b, 'a>(book: &'b Book<'a>, listed: &Listed<'a>, tariff: &Tariff) -> Vec<Vec<Cohort<'b, 'a>>> {
    let mut by_charge: BTreeMap<String, Vec<Cohort>> = BTreeMap::new();
    for price in listed.prices(tariff).unwrap_or_default() {
        let Some(Value::Days(window)) = price.facts.get(ESTABLISHED).map(|fact| fact.value.clone()) else { continue };
        let Some(page_index) = book.pages.iter().position(|page| page.revision.sheet == price.revision.sheet) else {
            continue;
        };
        let page = &*book.pages[page_index];
        let slot = page.slots.iter().position(|slot| slot.extent().line == price.line).unwrap_or(0);

        let others = price
            .facts
            .0
            .iter()
            .filter(|fact| fact.name != ESTABLISHED)
            .map(|fact| format!("{} {:?}", fact.name, fact.value));
        let series = by_charge.entry(format!("{} {:?}", price.charge, others.collect::<BTreeSet<_>>())).or_default();
        if series.iter().all(|own| own.window != window || own.page_index != page_index) {
            series.push(Cohort { page, slot, window, cut_short: false, page_index, table: None });
        }
    }

    let windows = |series: &[Cohort]| series.iter().map(|own| own.window).collect::<Vec<_>>();
    let mut all: Vec<Vec<Cohort>> = Vec::new();
    for series in
        by_charge.into_values().filter(|series| series.iter().any(|own| own.page_index != series[0].page_index))
    {
        // Most charges have the same windows, and one fault should make one finding.
        if all.iter().all(|other| windows(other) != windows(&series)) {
            all.push(series);
        }
    }
    all
}

fn as_printed<'b, 'a>(book: &'b Book<'a>) -> Vec<Vec<Cohort<'b, 'a>>> {
    let all: Vec<_> = book.pages.par_iter().enumerate().flat_map_iter(|(at, page)| read(at, page)).collect();
    let (mut series, mut open): (Vec<Vec<Cohort>>, HashMap<String, usize>) = Default::default();
    for (key, cohort) in all {
        let carries_on = |at: &&usize| {
            let (own, window) = (&series[**at], cohort.window);
            let last = &own[own.len() - 1];
            // Elsewhere than in one table, windows that turn back start the prices of something else.
            let direction = |a: Window, b: Window| (a.first.cmp(&b.first), a.last.is_some() || b.last.is_some());
            let (order, bounded) = direction(last.window, window);
            let onward = order.is_ne()
                && bounded
                && (own.len() < 2 || direction(own[own.len() - 2].window, last.window).0 == order);
            last.shares_table(&cohort) || (last.page_index + 1 >= cohort.page_index && onward)
        };
        match open.get(&key).filter(carries_on) {
            Some(&at) if series[at].iter().any(|other| other.window == cohort.window) => {}
            Some(&at) => series[at].push(cohort),
            None => {
                open.insert(key, series.len());
                series.push(vec![cohort]);
            }
        }
    }
    series
}
