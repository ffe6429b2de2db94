use crate::{
    error::Step,
    history::Status,
    model::{Date, Derived, Revision, SheetNumber, Tariff},
    papers::typed_lists::ListReader,
    rules::{Context, Relief, Report, Rule, no_sources},
};
use rayon::prelude::*;

pub static RULE: Rule = Rule {
    name: "overtaken-list",
    what: "A check sheet or table of contents on file is untrue, or will be, because of what became of another sheet.",
    why: "The list names a revision that was then rejected or withdrawn, or lacks one that takes effect after it. \
        Readers use it to know that they hold the sheets in force.",
    fix: "Revise the list in a new filing. Marking then rewrites each entry that the tool is sure of.",
    step: Some(Step::NewFiling),
    wrong: "The check sheet of TX-7 is approved, and lists 2nd Revised Sheet 14, which is rejected.",
    right: "TX-8 has a check sheet that lists 1st Revised Sheet 14.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let tariff = context.tariff;
    let reader = ListReader::new(tariff);
    // A list that a draft revises, or that no filing has touched since the import, is the concern of `stale-list`.
    let mut lists = tariff.latest();
    lists.retain(|last| !tariff.is_drafted(last) && !tariff.was_only_imported(&last.sheet));

    let faults: Vec<Option<String>> = lists.par_iter().map(|list| first_fault(context, &reader, list)).collect();
    for (list, fault) in lists.into_iter().zip(faults) {
        if let Some(fault) = fault {
            report.warning(list.origin.at("body"), format!("{} {fault}.", tariff.designation(list))).on(list);
        }
    }
}

/// Whether `list` must be filed again, even if no other sheet is.
pub(super) fn is_untrue(context: &Context, list: &Revision) -> bool {
    first_fault(context, &ListReader::new(context.tariff), list).is_some()
}

fn first_fault<'a>(context: &Context<'a>, reader: &ListReader<'a>, list: &'a Revision) -> Option<String> {
    let tariff = context.tariff;
    let listed = sheets_listed(tariff, reader, list)?.into_iter().filter(|sheet| **sheet != list.sheet);
    listed.flat_map(|sheet| tariff.history(sheet)).find_map(|revision| fault(tariff, list, revision, context.today))
}

/// None if `list` gives the versions of no sheets.
fn sheets_listed<'a>(tariff: &'a Tariff, reader: &ListReader<'a>, list: &'a Revision) -> Option<Vec<&'a SheetNumber>> {
    if list.derived == Some(Derived::CheckSheet) {
        return Some(tariff.sheets.keys().collect());
    }
    let entries = reader.read_if_sure(list)?.entries;
    Some(entries.iter().filter(|entry| entry.stated.is_some()).filter_map(|entry| entry.sheet).collect())
}

/// What is false in `list` because of `revision`, as the end of a sentence.
fn fault(tariff: &Tariff, list: &Revision, revision: &Revision, today: Date) -> Option<String> {
    let listed_from = tariff.takes_effect(list)?;
    let name = tariff.designation(revision);
    if revision.filing == list.filing {
        let (_, how) = tariff.course_of(revision)?.ended?;
        return Some(format!("lists {name}, which was {}", how.words()));
    }

    let (filing, of_list) = (tariff.filing_of(revision)?, tariff.filing_of(list)?);
    let from = tariff.takes_effect(revision).filter(|from| listed_from < *from)?;
    let is_sure = !tariff.is_void(revision) && tariff.status(revision, today) != Status::Suspended;
    // A later filing that left the list out was warned of that as a draft.
    let is_unwarned = filing.filing_date() <= of_list.filing_date() || tariff.revises(filing, &list.sheet);
    let is_listed = tariff.left_by(of_list, &revision.sheet).is_some_and(|left| left.number == revision.number);

    let is_missing = is_sure && is_unwarned && !is_listed && !tariff.is_imported(revision);
    is_missing.then(|| format!("does not list {name}, whose effective date is {from}"))
}
