//! Joins the pages of a sheet that runs to more than one, unless the book revises each by itself.

use super::{Draft, likeness::Likeness};
use crate::{
    import::{Remark, frame_lines},
    model::body::PAGE_BREAK,
};
use std::collections::HashSet;

/// A page that repeats another word for word, frame and all, is set aside, since nothing is lost by it.
pub fn join(mut all: Vec<Draft>, remarks: &mut Vec<Remark>) -> Vec<Draft> {
    if revises_pages_apart(&all) {
        for draft in &mut all {
            draft.is_page = draft.number().is_some() && draft.facts.page.is_some();
        }
    }

    let mut drafts: Vec<Draft> = Vec::new();
    let mut seen = HashSet::new();

    for draft in all {
        let frame = frame_lines(&draft.pages[0].0.frame);
        if draft.facts.names_sheet() && !seen.insert((frame.clone(), draft.body.text.clone())) {
            let text = frame
                .into_iter()
                .chain(draft.body.text.lines().map(str::to_owned))
                .filter(|line| !line.is_empty())
                .collect();
            remarks.push(Remark {
                text,
                ..Remark::new(draft.at(), "This is an exact copy of an earlier page, which was kept.")
            });
            continue;
        }

        match drafts.last_mut().filter(|_| !draft.is_page) {
            Some(last) if is_next_page(last, &draft) => append(last, draft),
            Some(last) if repeats_header(last, &draft) => {
                let message =
                    "This page has the same number and revision as the one before, and was read as more of that sheet.";
                remarks.push(Remark::new(draft.at(), message));
                append(last, draft);
            }
            _ => drafts.push(draft),
        }
    }
    drafts
}

/// A header says so, or two pages that follow one another in a sheet differ in revision or date.
fn revises_pages_apart(drafts: &[Draft]) -> bool {
    let differ = |pair: &[Draft]| {
        let (page, next) = (&pair[0].facts, &pair[1].facts);
        let follows = page.page.is_some() && next.page > page.page && next.pages == page.pages;
        follows
            && pair[0].number().is_some()
            && pair[0].number() == pair[1].number()
            && !agree_on_sheet(&pair[0], &pair[1])
    };
    drafts.iter().any(|draft| draft.facts.is_page_revised) || drafts.windows(2).any(differ)
}

fn agree<T: PartialEq>(own: &Option<T>, other: &Option<T>) -> bool {
    own.is_none() || other.is_none() || own == other
}

fn agree_on_sheet(sheet: &Draft, next: &Draft) -> bool {
    let (own, other) = (&sheet.facts, &next.facts);
    agree(&sheet.number(), &next.number())
        && agree(&own.revision, &other.revision)
        && agree(&own.serial, &other.serial)
        && agree(&own.effective, &other.effective)
}

/// "Page 2 of 3" after "Page 1 of 3", or after a title page that has no such line.
fn is_next_page(sheet: &Draft, next: &Draft) -> bool {
    let last = sheet.pages[sheet.pages.len() - 1].0.facts.page.unwrap_or(1);
    next.facts.page == Some(last + 1) && agree_on_sheet(sheet, next)
}

fn repeats_header(sheet: &Draft, next: &Draft) -> bool {
    let (own, other) = (&sheet.facts, &next.facts);
    let is_same = sheet.number().is_some()
        && sheet.number() == next.number()
        && own.revision == other.revision
        && own.serial == other.serial;
    let is_dated = own.revision.is_some() || own.serial.is_some() || own.effective.is_some();
    // Two schedules of one sheet each may follow one another.
    let is_other_schedule = sheet.schedule.is_some() && !agree(&sheet.schedule, &next.schedule) && opens_schedule(next);

    is_same
        && is_dated
        && other.page != Some(1)
        && agree_on_sheet(sheet, next)
        && !is_other_schedule
        && !Likeness::of(&sheet.body.text).is_like(&Likeness::of(&next.body.text))
}

fn opens_schedule(draft: &Draft) -> bool {
    draft.number().is_some_and(|number| matches!(number.number(), "1" | "1.1" | "1.0"))
        || draft.schedule.as_ref().is_some_and(|own| own.is_code)
}

fn append(sheet: &mut Draft, mut next: Draft) {
    let at = next.at();
    let body = &mut sheet.body;
    body.text += &format!("\n{PAGE_BREAK}\n\n");
    let offset = body.text.lines().count();

    body.lines.resize(offset, at);
    body.lines.append(&mut next.body.lines);
    body.looks.extend(next.body.looks.into_iter().map(|(line, look)| (offset + line, look)));
    body.text += &next.body.text;

    sheet.facts = std::mem::take(&mut sheet.facts).or(next.facts);
    sheet.schedule = sheet.schedule.take().or(next.schedule);
    sheet.pages.append(&mut next.pages);
}
