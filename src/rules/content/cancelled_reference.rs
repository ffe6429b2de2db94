use super::{Book, Page};
use crate::{
    error::Step,
    model::{
        Matter, SheetNumber,
        sentences::{CitedSheet, cited_sheets, onward},
    },
    rules::{Context, Relief, Report, Rule, no_sources},
};
use std::collections::BTreeSet;

pub static RULE: Rule = Rule {
    name: "cancelled-reference",
    what: "The text sends the reader to a sheet that is cancelled.",
    why: "Cancelling a sheet leaves references to it on sheets that no one opened.",
    fix: "Revise the sheet in the same filing, so that it points to the right place or to none.",
    step: Some(Step::Revise),
    wrong: "# Sheet 2 is cancelled\nThe rider on Sheet 2 applies.",
    right: "The rider on Sheet 3 applies.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let tariff = context.tariff;
    let ever_cancelled: BTreeSet<&SheetNumber> =
        tariff.revisions().filter(|revision| revision.cancelled).map(|revision| &revision.sheet).collect();
    if ever_cancelled.is_empty() {
        return;
    }

    context.each_book(report, |book, report| {
        // Lists of sheets have rules of their own, and a notice tells what a past filing did.
        for page in book.pages.iter().filter(|page| has_terms(page)) {
            for (slot, text) in page.slots.iter().map(|slot| slot.text()).enumerate() {
                let sheets = cited_sheets(&text).into_iter().filter_map(|cited| meant(&cited, &page.revision.sheet));
                for gone in sheets.filter(|sheet| ever_cancelled.contains(sheet) && !has_sheet(book, sheet)) {
                    if !onward::says_continued(&text) {
                        let names = [&page.revision.sheet, &gone].map(|sheet| tariff.sheet_name(sheet));
                        let message = format!("{} points to {}, which is cancelled.", names[0], names[1]);
                        report.warning(page.place(slot), message).on(page.revision);
                    }
                }
            }
        }
    });
}

fn has_terms(page: &Page) -> bool {
    page.revision.derived.is_none() && page.recitals.is_empty() && page.revision.matter() == Matter::Terms
}

fn has_sheet(book: &Book, sheet: &SheetNumber) -> bool {
    book.pages.iter().any(|page| page.revision.sheet.is_same_sheet(sheet))
}

/// A number with no schedule is one of the schedule that the sentence is in.
fn meant(cited: &CitedSheet, on: &SheetNumber) -> Option<SheetNumber> {
    let sheet = SheetNumber::of_printed(cited.number)?;
    match on.schedule() {
        Some(schedule) => sheet.in_schedule(cited.schedule.unwrap_or(schedule)),
        None => Some(sheet),
    }
}
