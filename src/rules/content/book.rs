//! The book at each stage, so that a fault is laid to the filing that brings it.

use crate::{
    error::Place,
    model::{
        Filing, Revision, Tariff,
        body::Slot,
        sentences::{
            contents::{Entry, contents},
            is_reserved,
            notices::{StatedFiling, recitals},
            pattern,
        },
    },
    offerings::{Catalogue, catalogue},
    rules::{Context, Finding, Report, Severity},
};
use rayon::prelude::*;
use std::{collections::HashMap, sync::Arc};

/// A revision, with what several rules read from it.
pub struct Page<'a> {
    pub revision: &'a Revision,
    pub slots: Vec<Slot<'a>>,
    pub sections: Vec<Section<'a>>,
    pub recitals: Vec<StatedFiling>,
    pub contents: Vec<Entry>,
}

/// A paragraph or row that is numbered like 4.4.1.
pub struct Section<'a> {
    pub label: &'a str,
    pub title: std::borrow::Cow<'a, str>,
    pub slot: usize,
    pub continued: bool,
    pub in_table: bool,
}

impl Section<'_> {
    /// The 4 of 4.4.1.
    fn chapter(&self) -> Option<u32> {
        self.label.split('.').next()?.parse().ok()
    }

    pub fn is_reserved(&self) -> bool {
        is_reserved(&self.title)
    }
}

impl<'a> Page<'a> {
    fn read(revision: &'a Revision) -> Arc<Self> {
        let slots = revision.body().slots();
        let contents = contents(&slots);
        let section = |(at, slot): (usize, &Slot<'a>)| {
            let (label, title, continued) = match slot.paragraph() {
                // "13.4 below" is the end of a sentence that a page or a line broke.
                Some(paragraph) if paragraph.split_label().1.starts_with(char::is_lowercase) => return None,
                Some(paragraph) if paragraph.section_depth() > 1 => {
                    let (text, continued) = paragraph.without_continued();
                    (paragraph.split_label().0, text.get(paragraph.label_len..).unwrap_or("").trim().into(), continued)
                }
                Some(_) => return None,
                None => {
                    let mut cells = slot.cells().iter().map(|cell| cell.text.as_str()).filter(|text| !text.is_empty());
                    let first = cells
                        .next()
                        .filter(|first| first.starts_with(|c: char| c.is_ascii_digit()) && first.contains('.'))?;
                    let (label, title) = first.split_once(' ').or_else(|| Some((first, cells.next()?)))?;
                    let titled = title.starts_with(char::is_uppercase)
                        && pattern!(r"^[0-9]+(\.[1-9][0-9]?)+\.?$").is_match(label);
                    titled.then(|| {
                        (label, cells.fold(title.to_owned(), |title, more| title + " " + more).into(), false)
                    })?
                }
            };
            Some(Section {
                label: label.trim_end_matches('.'),
                title,
                slot: at,
                continued,
                in_table: slot.table().is_some(),
            })
        };
        let listed = |slot: &Slot| contents.iter().any(|entry| entry.line == slot.extent().line);
        let sections = slots.iter().enumerate().filter(|(_, slot)| !listed(slot)).filter_map(section).collect();
        Arc::new(Self { revision, recitals: recitals(&slots), slots, sections, contents })
    }

    pub fn place(&self, slot: usize) -> Place {
        self.revision.place(self.slots[slot].extent().line)
    }
}

#[derive(Default)]
pub struct Book<'a> {
    pub pages: Vec<Arc<Page<'a>>>,
    /// Revisions that these replace.
    pub earlier: Vec<Arc<Page<'a>>>,
    /// What a document's cover letter and page frames say of filings.
    stated: Vec<(Place, StatedFiling)>,
    /// Its text was taken from a document, so what seems wrong may only be damage.
    pub extracted: bool,
    /// A sheet could not be read, so what seems missing may not be.
    pub partial: bool,
    /// The open filing that leaves the book like this.
    filing: Option<&'a Filing>,
    /// Where, among the stages, the book is that this filing starts from.
    before: Option<usize>,
}

impl<'a> Book<'a> {
    pub fn of_document(current: &'a [Revision], earlier: &'a [Revision], stated: Vec<(Place, StatedFiling)>) -> Self {
        let read = |revisions: &'a [Revision]| revisions.par_iter().map(Page::read).collect();
        Self { pages: read(current), earlier: read(earlier), stated, extracted: true, ..Self::default() }
    }

    /// What is sealed, and then the book as each open filing leaves it. Drafts are independent, so each comes
    /// with the book that it starts from, where that is not the sealed one.
    pub fn stages(tariff: &'a Tariff, partial: bool) -> Vec<Self> {
        let is_sealed = |r: &&Revision| tariff.filing_of(r).is_some_and(|f| f.sealed().is_some()) && !tariff.is_void(r);
        let last_sealed = |(sheet, history): (_, &'a Vec<Revision>)| {
            tariff.last_filed(sheet).filter(is_sealed).or_else(|| history.iter().rfind(is_sealed))
        };
        let sealed = Self::read(tariff.sheets.iter().filter_map(last_sealed).collect(), &Self::default());
        let mut books = vec![Self { partial, ..sealed }];

        let typed =
            tariff.filings.iter().filter(|f| !f.is_draft() && f.sealed().is_none() && tariff.course(f).ended.is_none());
        for filing in typed.max_by_key(|filing| filing.filing_date()).into_iter().chain(tariff.drafts()) {
            let mut before = 0;
            if filing.is_draft() {
                let found: Vec<_> = tariff.sheets.keys().filter_map(|sheet| tariff.found_by(filing, sheet)).collect();
                before = books.iter().position(|book| book.holds_only(&found)).unwrap_or(books.len());
                if before == books.len() {
                    books.push(Self { earlier: Vec::new(), partial, ..Self::read(found, &books[0]) });
                }
            }
            let left = Self::read(tariff.as_filed(filing), &books[before]);
            books.push(Self { partial, filing: Some(filing), before: Some(before), ..left });
        }
        books
    }

    /// The book of `revisions`. Those that `before` has too are not read again.
    fn read(revisions: Vec<&'a Revision>, before: &Self) -> Self {
        let find = |pages: &[Arc<Page<'a>>], revision: &Revision| {
            let at = pages.binary_search_by(|page| page.revision.sheet.cmp(&revision.sheet)).ok()?;
            std::ptr::eq(pages[at].revision, revision).then(|| Arc::clone(&pages[at]))
        };
        let standing = revisions.into_par_iter().filter(|revision| !revision.cancelled);
        let pages: Vec<_> =
            standing.map(|revision| find(&before.pages, revision).unwrap_or_else(|| Page::read(revision))).collect();
        let earlier = before.pages.iter().filter(|page| find(&pages, page.revision).is_none()).cloned().collect();
        Self { pages, earlier, ..Self::default() }
    }

    fn holds_only(&self, revisions: &[&Revision]) -> bool {
        self.pages.len() == revisions.len()
            && self.pages.iter().zip(revisions).all(|(page, revision)| std::ptr::eq(page.revision, *revision))
    }

    /// `severity`, unless damage could explain the finding.
    pub fn unless_damage(&self, severity: Severity) -> Severity {
        if self.extracted { Severity::Note } else { severity }
    }

    pub fn sections(&self) -> impl Iterator<Item = (&Page<'a>, &Section<'a>)> {
        self.pages.iter().flat_map(|page| page.sections.iter().map(move |section| (&**page, section)))
    }

    /// Its sections, in the parts that number them afresh: each schedule, and each return to an
    /// earlier chapter that lasts. One heading alone in the wrong chapter is a slip, and no part.
    pub fn parts(&self) -> Vec<Vec<(&Page<'a>, &Section<'a>)>> {
        let all: Vec<_> = self.sections().filter(|(_, section)| !section.in_table).collect();
        let mut parts: Vec<Vec<(&Page, &Section)>> = Vec::new();

        for (at, &(page, section)) in all.iter().enumerate() {
            let is_afresh = all[..at].last().is_none_or(|(last_page, last)| {
                let next = all[at..].iter().find(|(_, next)| next.label != section.label);
                let stays_back = next.is_some_and(|(_, next)| next.chapter() < last.chapter());
                page.revision.sheet.schedule() != last_page.revision.sheet.schedule()
                    || (section.chapter() < last.chapter() && stays_back)
            });
            match parts.last_mut().filter(|_| !is_afresh) {
                Some(part) => part.push((page, section)),
                None => parts.push(vec![(page, section)]),
            }
        }
        parts
    }

    pub fn revisions(&self) -> Vec<&'a Revision> {
        self.pages.iter().map(|page| page.revision).collect()
    }

    pub fn offerings(&self) -> Catalogue<'a> {
        catalogue(self.pages.iter().map(|page| page.revision))
    }

    /// Everything that the book says of filings, with its place.
    pub fn recitals(&self) -> impl Iterator<Item = (Place, &StatedFiling)> {
        let notices =
            self.pages.iter().flat_map(|page| page.recitals.iter().map(|told| (page.revision.place(told.line), told)));
        notices.chain(self.stated.iter().map(|(place, told)| (place.clone(), told)))
    }
}

impl<'a> Context<'a> {
    /// Runs `check` on the book at each stage. A fault is laid to the filing that brings it, and one that is
    /// already on file is a note.
    pub(in crate::rules) fn each_book(&self, report: &mut Report, check: impl Fn(&Book<'a>, &mut Report) + Sync) {
        let run = |book| {
            let mut blank = report.blank();
            check(book, &mut blank);
            blank.findings
        };
        let found: Vec<Vec<Finding>> = self.books.par_iter().map(run).collect();

        let (mut brought, mut on_file) = (Vec::new(), Vec::new());
        for (book, findings) in self.books.iter().zip(&found) {
            let mut known: HashMap<&str, usize> = HashMap::new();
            for old in book.before.iter().flat_map(|&before| &found[before]) {
                *known.entry(&old.message).or_default() += 1;
            }

            // The last book has the notes, since it may have mended or moved what is on file.
            on_file.clear();
            for finding in findings {
                let is_known = known.get_mut(finding.message.as_str()).is_some_and(take_one);
                match book.filing {
                    _ if book.extracted => brought.push(finding.clone()),
                    Some(filing) if !is_known => brought.push(Finding {
                        filing: Some(filing.number.clone()),
                        baseline: false,
                        ..finding.clone()
                    }),
                    _ => on_file.push(Finding {
                        severity: Severity::Note,
                        filing: None,
                        baseline: true,
                        ..finding.clone()
                    }),
                }
            }
        }

        // A draft also finds what the filing that it builds on has brought.
        on_file
            .retain(|note| brought.iter().all(|other| (&other.place, &other.message) != (&note.place, &note.message)));
        report.findings.extend(on_file.into_iter().chain(brought));
    }

    /// The same for a rule that looks at one sheet at a time, which it reads only once.
    pub(super) fn each_page(&self, report: &mut Report, check: impl Fn(&Book<'a>, &Page<'a>, &mut Report) + Sync) {
        fn pages<'b, 'a>(book: &'b Book<'a>) -> impl Iterator<Item = &'b Arc<Page<'a>>> {
            book.pages.iter().chain(book.earlier.iter().filter(|_| book.extracted))
        }
        let key = |page: &Arc<Page>| Arc::as_ptr(page).addr();
        let distinct: HashMap<_, _> =
            self.books.iter().flat_map(|book| pages(book).map(move |page| (key(page), (book, page)))).collect();
        let run = |(key, (book, page)): (usize, (&Book<'a>, &Arc<Page<'a>>))| {
            let mut own = report.blank();
            check(book, page, &mut own);
            own.findings.iter_mut().for_each(|finding| _ = finding.on(page.revision));
            (!own.findings.is_empty()).then_some((key, own.findings))
        };
        let found: HashMap<usize, Vec<Finding>> = distinct.into_par_iter().filter_map(run).collect();
        self.each_book(report, |book, report| {
            report.findings.extend(pages(book).filter_map(|page| found.get(&key(page))).flatten().cloned());
        });
    }

    /// The workspace's own filing that a notice is about.
    pub(in crate::rules) fn filing_told(&self, told: &StatedFiling) -> Option<&'a Filing> {
        let (number, tariff) = (told.subject()?, self.tariff);
        let sequence = self.profile.numbering.read(number, &tariff.details).map(|(sequence, _)| sequence);
        let alike = || tariff.filings.iter().find(|filing| sequence.is_some() && tariff.sequence(filing) == sequence);
        tariff.filing(number).or_else(alike).filter(|filing| filing.imported.is_none())
    }
}

/// Counts one off, if any is left.
fn take_one(left: &mut usize) -> bool {
    let has_one = *left > 0;
    *left = left.saturating_sub(1);
    has_one
}
