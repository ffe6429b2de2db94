//! What a count of pages comes to, once a filing has added pages or taken some away.
//!
//! A count may run over several sheets, as a schedule's does. The page on file says how many pages
//! those were, and so which sheets they are.

use super::{FilledPage, Framer, filling::followed};
use crate::model::{
    Filing, Revision, SheetNumber, Tariff,
    design::{Design, FrameAnswer, FrameLine},
    sentences::{
        framing,
        page_counts::{self, PageCount},
    },
};

/// Few schedules are longer. A larger count is taken for the whole file's, until staff say otherwise.
const MAX_COUNTED: u32 = 40;
/// A count that takes in a whole book of more pages than this is the file's too.
const MAX_LONE_SCHEDULE: u32 = 12;
/// The same, where no title shows that the book is one schedule.
const MAX_UNTITLED_SCHEDULE: u32 = 3;

/// The most pages that one count may run over.
pub fn longest_count(tariff: &Tariff) -> u32 {
    if is_kept_true(tariff) { u32::MAX } else { MAX_COUNTED }
}

fn is_kept_true(tariff: &Tariff) -> bool {
    answer_on_count(tariff) == Some(FrameAnswer::CountsUp)
}

fn answer_on_count(tariff: &Tariff) -> Option<FrameAnswer> {
    tariff.design.as_ref()?.answer_to(Design::PAGE_COUNT)
}

/// A count that was taken for the whole file's, and that a draft would make untrue.
pub struct DoubtfulCount<'a> {
    pub draft: &'a Revision,
    pub total: u32,
}

impl<'a> DoubtfulCount<'a> {
    /// None once staff have said what the count is.
    pub fn of(tariff: &'a Tariff, filing: &'a Filing, framer: &mut Framer) -> Option<Self> {
        if answer_on_count(tariff).is_some() {
            return None;
        }
        tariff.sheets_of(filing).into_iter().find_map(|draft| {
            let pages_before = tariff.found_by(filing, &draft.sheet).map_or(0, Revision::page_count);
            if pages_before == draft.page_count() || tariff.is_page(&draft.sheet) {
                return None;
            }
            let earlier = followed(tariff, draft)?;
            let stated = first_count(&framer.pages(earlier).ok()?)?;
            CountedRun::of(tariff, filing, earlier, 0, stated).is_none().then_some(Self { draft, total: stated.total })
        })
    }
}

/// The count that the first of a sheet's pages gives.
pub fn first_count(pages: &[FilledPage]) -> Option<PageCount> {
    let lines: Vec<FrameLine> = pages.first()?.shown().map(|line| line.printed.clone()).collect();
    stated_count(&lines)
}

/// The count that a page gives of itself, and not of the page that it cancels.
pub fn stated_count(lines: &[FrameLine]) -> Option<PageCount> {
    let mut lines: Vec<&FrameLine> = lines.iter().collect();
    lines.sort_by(|a, b| a.y.0.total_cmp(&b.y.0));

    for row in lines.chunk_by_mut(|above, line| line.y.0 - above.y.0 < line.size.0 / 2.0) {
        row.sort_by(|a, b| a.x.0.total_cmp(&b.x.0));
        let of_itself =
            row.iter().map(|line| line.text.as_str()).take_while(|text| !framing::speaks_of_cancelling(text));
        if let Some(count) = page_counts::in_row(&of_itself.collect::<Vec<_>>().join("\t")) {
            return Some(count);
        }
    }
    None
}

/// A sheet, with how many pages it has before a filing and after it.
struct SheetLength<'a> {
    /// As it was before the filing, unless it is new.
    revision: &'a Revision,
    before: u32,
    after: u32,
}

impl<'a> SheetLength<'a> {
    fn of(tariff: &'a Tariff, filing: &Filing, sheet: &SheetNumber) -> Option<Self> {
        let left = tariff.left_by(filing, sheet)?;
        let old = tariff.found_by(filing, sheet);
        Some(Self {
            revision: old.unwrap_or(left),
            before: old.map_or(0, Revision::page_count),
            after: left.page_count(),
        })
    }

    /// Whether a new sheet that comes straight after `last` goes on with the same schedule.
    fn goes_on_from(&self, last: &Self) -> bool {
        let (sheet, other) = (&self.revision.sheet, &last.revision.sheet);
        let is_inserted = sheet.next_whole() == other.next_whole();
        sheet.schedule() == other.schedule() && (is_inserted || self.revision.title() == last.revision.title())
    }
}

/// The sheets that one count runs over, in order, with those that a filing adds to them.
pub struct CountedRun<'a> {
    stated: PageCount,
    /// The sheet that states it, and its page there, from 0.
    stated_on: (&'a SheetNumber, u32),
    sheets: Vec<SheetLength<'a>>,
}

impl<'a> CountedRun<'a> {
    /// For the count on page `at` of `old`, which was on file before `filing`. None for a whole file's.
    pub fn of(tariff: &'a Tariff, filing: &Filing, old: &'a Revision, at: usize, stated: PageCount) -> Option<Self> {
        if stated.total > longest_count(tariff) {
            return None;
        }

        let stating = SheetLength::of(tariff, filing, &old.sheet)?;
        let length = |sheet| SheetLength::of(tariff, filing, sheet);
        let mut earlier = tariff.sheets.range(..&old.sheet).rev().filter_map(|(sheet, _)| length(sheet)).peekable();
        let mut later = tariff.sheets.range(&old.sheet..).skip(1).filter_map(|(sheet, _)| length(sheet)).peekable();

        // With no place in the count, only a title shows that the sheet before is of the same schedule.
        let at = u32::try_from(at).ok()?;
        let is_counted_before = |sheet: &SheetLength, pages: u32| match stated.place {
            Some(place) => pages + at + 1 < place,
            None => pages + stating.before < stated.total && has_same_title(sheet.revision, old),
        };
        let (mut sheets, mut pages) = (Vec::new(), 0);
        while let Some(sheet) = earlier.next_if(|sheet| is_counted_before(sheet, pages)) {
            pages += sheet.before;
            sheets.insert(0, sheet);
        }

        pages += stating.before;
        sheets.push(stating);
        while let Some(sheet) = later.next_if(|_| pages < stated.total) {
            pages += sheet.before;
            sheets.push(sheet);
        }

        // "Page 1 of 2" on a sheet of two pages counts that sheet alone, whatever is put after it.
        let takes_in_more = sheets.len() > 1 || stated.place.is_none();
        while let Some(added) = later.next_if(|sheet| {
            takes_in_more && sheet.before == 0 && sheets.last().is_some_and(|last| sheet.goes_on_from(last))
        }) {
            sheets.push(added);
        }

        let run = Self { stated, stated_on: (&old.sheet, at), sheets };
        let is_whole_book = !earlier.chain(later).any(|sheet| sheet.before > 0);
        (!is_whole_book || is_kept_true(tariff) || run.is_one_schedule()).then_some(run)
    }

    fn is_one_schedule(&self) -> bool {
        let on_file = self.sheets.iter().filter(|sheet| sheet.before > 0);
        let titles: Vec<String> =
            on_file.map(|sheet| sheet.revision.title()).filter(|title| !title.is_empty()).collect();
        let longest = if titles.is_empty() { MAX_UNTITLED_SCHEDULE } else { MAX_LONE_SCHEDULE };
        // A later page's title may have "(Continued)" after it.
        self.stated.total <= longest && titles.iter().all(|title| title.starts_with(&titles[0]))
    }

    /// What page `at` of `sheet` must say after the filing, if the count takes it in.
    pub fn count_for(&self, sheet: &SheetNumber, at: usize) -> Option<PageCount> {
        let above = self.sheets.iter().position(|length| length.revision.sheet == *sheet)?;
        let after_above: u32 = self.sheets[..above].iter().map(|length| length.after).sum();
        let [before, after]: [u32; 2] =
            [self.sheets.iter().map(|length| length.before).sum(), self.sheets.iter().map(|length| length.after).sum()];

        // The import may have had only some of the pages, and the others still count.
        let stater = self.sheets.iter().take_while(|length| length.revision.sheet != *self.stated_on.0);
        let held_above = stater.map(|length| length.before).sum::<u32>() + self.stated_on.1;
        let place = self.stated.place.map(|place| place.saturating_sub(held_above) + after_above + at as u32);
        Some(PageCount { place, total: (self.stated.total + after).saturating_sub(before) })
    }
}

fn has_same_title(one: &Revision, other: &Revision) -> bool {
    one.sheet.schedule() == other.sheet.schedule() && !one.title().is_empty() && other.title().starts_with(&one.title())
}

/// The count for page `at` of `draft`, which follows the page of `earlier` that has the lines `before`.
/// None where the count is the whole file's.
pub fn recount(
    tariff: &Tariff,
    draft: &Revision,
    at: usize,
    earlier: &Revision,
    before: &[FrameLine],
) -> Option<PageCount> {
    let stated = stated_count(before)?;
    let stated_at = at.min(earlier.page_count().saturating_sub(1) as usize);
    let run = CountedRun::of(tariff, tariff.filing_of(draft)?, earlier, stated_at, stated)?;

    // A new sheet that is no part of its neighbour's schedule counts its own pages.
    let alone = PageCount { place: stated.place.map(|_| at as u32 + 1), total: draft.page_count() };
    Some(run.count_for(&draft.sheet, at).unwrap_or(alone))
}
