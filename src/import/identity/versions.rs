//! The pages that bear one number: which are revisions of one sheet, and in what order.

use super::{Draft, likeness::Likeness};
use crate::{
    import::{Remark, Sheet},
    model::{RevisionNumber, SheetNumber, Unknown},
};
use std::collections::BTreeMap;

/// Gives a name of its own to each page that bears the number of another and is no revision of it.
/// Both then stay in force, and staff are asked which is misprinted.
pub fn part_clashes(
    drafts: &[Draft],
    likeness: &[Likeness],
    numbers: &mut [Option<SheetNumber>],
    remarks: &mut Vec<Remark>,
) {
    let mut histories: BTreeMap<SheetNumber, Vec<usize>> = BTreeMap::new();
    for (at, number) in numbers.iter_mut().enumerate() {
        let Some(number) = number else { continue };
        let history = histories.entry(number.clone()).or_default();
        let is_distinct = history.iter().all(|&other| differ_in_edition(&drafts[at], &drafts[other]));
        let is_related = history.iter().any(|&earlier| are_one_sheet(drafts, likeness, earlier, at));
        if history.is_empty() || (is_distinct && is_related) {
            history.push(at);
            continue;
        }

        let place =
            format!("{}P{}", number.schedule().map_or(String::new(), |own| format!("{own:.20}-")), drafts[at].at());
        let renamed = number.in_schedule(&place).unwrap_or(number.clone());
        let message = format!(
            "This bears the number of an earlier page, {}, and is no revision of it. Both are in force, and this one is known as {renamed}.",
            number.number()
        );
        remarks.push(Remark::new(drafts[at].at(), message));
        *number = renamed;
    }
}

/// Whether two pages that bear one number are versions of one sheet.
fn are_one_sheet(drafts: &[Draft], likeness: &[Likeness], earlier: usize, later: usize) -> bool {
    let is_alike = || likeness[later].may_be_like(&likeness[earlier]);
    if !are_related(&drafts[later], &drafts[earlier]) {
        return !drafts[later].is_told_apart_from(&drafts[earlier]) && is_alike();
    }

    // Two sheets whose numbers were misread as one may also seem to cancel each other.
    let is_next_page = earlier + 1 == later;
    is_next_page || drafts[later].facts.serial.is_some() || is_alike()
}

/// Whether something says which of the two is the later.
fn differ_in_edition(own: &Draft, other: &Draft) -> bool {
    let (own, other) = (&own.facts, &other.facts);
    match own.revision.zip(other.revision) {
        Some((own, other)) => own != other,
        None => {
            own.serial != other.serial || (own.effective.zip(other.effective).is_some_and(|(own, other)| own != other))
        }
    }
}

/// One cancels the other, or under one title is the revision just after it. A title alone is no
/// evidence, since the pages of one schedule share it.
fn are_related(own: &Draft, other: &Draft) -> bool {
    let cancels = |new: &Draft, old: &Draft| {
        let by_revision = new.facts.cancels.is_some()
            && new.facts.cancels == old.facts.revision
            && old.facts.effective < new.facts.effective;
        by_revision || (new.facts.cancels_serial.is_some() && new.facts.cancels_serial == old.facts.serial)
    };
    let follows = |new: &Draft, old: &Draft| {
        let is_next =
            stated(old).is_some_and(|old| Some(old.next()) == stated(new)) && old.facts.effective < new.facts.effective;
        is_next && new.schedule.is_some() && new.schedule == old.schedule && new.facts.page == old.facts.page
    };
    cancels(own, other) || cancels(other, own) || follows(own, other) || follows(other, own)
}

/// The revision that a page states, or that follows from the one that it cancels.
fn stated(draft: &Draft) -> Option<RevisionNumber> {
    let facts = &draft.facts;
    facts.revision.or(facts
        .cancels
        .filter(|cancels| *cancels == RevisionNumber::ORIGINAL || !facts.is_revised)
        .map(RevisionNumber::next))
}

/// The revisions of sheet `number`. Dates decide their order; failing those, revisions or serials.
pub fn in_order(number: &SheetNumber, mut history: Vec<Draft>, remarks: &mut Vec<Remark>) -> Vec<Sheet> {
    if history.iter().all(|draft| draft.facts.effective.is_some()) {
        history.sort_by_key(|draft| (draft.facts.effective, stated(draft), draft.facts.serial));
    } else if history.iter().all(|draft| stated(draft).is_some()) {
        history.sort_by_key(stated);
    } else if history.iter().all(|draft| draft.facts.serial.is_some()) {
        history.sort_by_key(|draft| draft.facts.serial);
    }

    let is_numbered = history.iter().any(|draft| draft.facts.sheet.is_some());
    let first_stated =
        history.iter().enumerate().find_map(|(at, draft)| Some(stated(draft)?.0.saturating_sub(at.try_into().ok()?)));
    let mut next = RevisionNumber(first_stated.unwrap_or(0));

    let mut sheets = Vec::new();
    for draft in history {
        let known = stated(&draft).filter(|own| sheets.is_empty() || *own >= next);
        if known != stated(&draft) {
            let message = "This revision is dated after one with a higher number, so its number is left unknown.";
            remarks.push(Remark::new(draft.at(), message));
        }
        // "Revised, cancelling Revised" says only that there were at least two before.
        let least = u16::from(draft.facts.is_revised)
            + u16::from(draft.facts.is_revised && draft.facts.cancels_serial.is_some());
        let revision = known.unwrap_or(next.max(RevisionNumber(least)));
        next = revision.next();

        let lacks = [(!is_numbered, Unknown::Sheet), (known.is_none(), Unknown::Revision)];
        sheets.push(sheet(
            draft,
            number,
            revision,
            lacks.iter().filter(|(lacks, _)| *lacks).map(|(_, fact)| *fact).collect(),
        ));
    }
    sheets
}

fn sheet(draft: Draft, number: &SheetNumber, revision: RevisionNumber, unknown: Vec<Unknown>) -> Sheet {
    Sheet {
        number: number.clone(),
        page_count: draft.facts.pages.filter(|_| draft.is_page),
        revision,
        unknown,
        at: draft.at(),
        facts: draft.facts,
        body: draft.body.text,
        lines: draft.body.lines,
        looks: draft.body.looks,
        pages: draft.pages,
        layout: None,
        on_file: Vec::new(),
        left_out: Vec::new(),
    }
}
