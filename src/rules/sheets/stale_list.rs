use crate::{
    error::Step,
    model::{
        Filing, Revision, SheetNumber, Tariff, excerpt,
        sentences::{list, listings, onward::Onward},
    },
    papers::typed_lists::{Certainty, DraftedList, EntryStanding, ListEntry, ListReader, TypedList},
    rules::{Context, Relief, Report, Rule, no_sources},
};
use rayon::prelude::*;
use std::collections::BTreeSet;

pub static RULE: Rule = Rule {
    name: "stale-list",
    what: "A typed check sheet or table of contents gives a revision, an effective date or a serial that the filing \
        replaces.",
    why: "Readers use such a list to know that they hold the sheets in force. It is an error to send one that is \
        false, and a warning to leave one out of the filing that outdates it.",
    fix: "Revise the list in the same filing. Marking then rewrites each entry that the tool is sure of.",
    step: Some(Step::Revise),
    wrong: "The filing has 4th Revised Sheet 3, and its table of contents lists Sheet 3 as Third.",
    right: "The table of contents lists Sheet 3 as Fourth.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

/// Lists that name more than this share of the book's sheets are meant to name them all.
const WHOLE_BOOK_SHARE: f64 = 0.8;
/// A message names no more sheets than this.
const MAX_NAMED: usize = 5;

fn check(context: &Context, report: &mut Report) {
    let tariff = context.tariff;
    let reader = ListReader::new(tariff);

    for filing in context.drafts().filter(|open| !open.sheets.is_empty()).map(|open| open.filing) {
        let book = tariff.as_filed(filing);
        let lists: Vec<TypedList> = book.par_iter().filter_map(|revision| reader.read(revision)).collect();
        if lists.is_empty() {
            continue;
        }
        check_unmatched(tariff, filing, &lists, report);
        check_unlisted(tariff, filing, &lists, report);

        for list in lists {
            check_extent(tariff, filing, &list, report);
            if list.revision.is_in(&filing.number) {
                check_cancelled(tariff, filing, &list, report);
                check_drafted(tariff, &DraftedList::new(&reader, filing, list), report);
            } else {
                check_left_out(tariff, filing, &list, report);
            }
        }
    }
}

fn check_left_out(tariff: &Tariff, filing: &Filing, list: &TypedList, report: &mut Report) {
    let listed = list.entries.iter().filter_map(|entry| entry.sheet);
    let outdated: BTreeSet<&SheetNumber> = listed.filter(|sheet| tariff.revises(filing, sheet)).collect();
    if outdated.is_empty() {
        return;
    }

    let (name, sheets) = (tariff.sheet_name(&list.revision.sheet), named(tariff, outdated));
    let message = format!("{name} lists {sheets}, which {} revises. That list would be out of date.", filing.number);
    let finding = report.warning(filing.origin.at("number"), message).on(list.revision).in_filing(filing);
    if list.certainty != Certainty::Sure {
        finding.remedy("If it is a list of the sheets in force, revise it too and correct it.").then(Step::Revise);
    }
}

fn check_drafted(tariff: &Tariff, drafted: &DraftedList, report: &mut Report) {
    let (list, draft) = (&drafted.list, drafted.list.revision);
    let name = tariff.sheet_name(&draft.sheet);
    let standings: Vec<EntryStanding> = list.entries.iter().map(|entry| drafted.standing(entry)).collect();
    let standing = |wanted: EntryStanding| -> Vec<&ListEntry> {
        list.entries.iter().zip(&standings).filter(|(_, found)| **found == wanted).map(|(entry, _)| entry).collect()
    };
    let sheets = |entries: &[&ListEntry]| named(tariff, entries.iter().filter_map(|entry| entry.sheet).collect());

    if let Some(first) = drafted.corrections().first() {
        let outdated = standing(EntryStanding::Outdated);
        let message = if outdated.is_empty() {
            format!("The asterisks on {name} are not beside this filing's sheets.")
        } else {
            format!("{name} is out of date for {}.", sheets(&outdated))
        };
        let line = draft.body().slots()[first.slot].extent().line;
        report
            .error(draft.place(line), message)
            .on(draft)
            .remedy("Mark the draft, which rewrites it.")
            .then(Step::Mark);
    }

    for entry in standing(EntryStanding::False) {
        let message = format!("{name} {}.", disagreement(tariff, drafted, entry).unwrap_or_default());
        report.error(draft.place(list.line(entry)), message).on(draft).remedy("Correct the entry.");
    }

    let mut unread = standing(EntryStanding::Unread);
    unread.dedup_by_key(|entry| entry.sheet);
    for entry in unread {
        let message = match list.words(entry) {
            Some(words) => {
                format!("{name} still gives {} for {}, which has been revised.", excerpt(words), sheets(&[entry]))
            }
            None => format!("{name} lists {} as before, though it has been revised.", sheets(&[entry])),
        };
        let remedy = "The tool is not sure what this entry says. Bring it up to date, unless it is meant.";
        report.warning(draft.place(list.line(entry)), message).on(draft).remedy(remedy);
    }

    for entry in standing(EntryStanding::AtOddsOnFile) {
        let message = format!("{name} {}.", disagreement(tariff, drafted, entry).unwrap_or_default());
        let remedy = "They disagreed when they were imported. Compare the entry with the sheet on file.";
        report.warning(draft.place(list.line(entry)), message).on(draft).remedy(remedy);
    }
}

/// A check sheet rightly lists the revision that cancels a sheet. A table of contents would still offer its subject.
fn check_cancelled(tariff: &Tariff, filing: &Filing, list: &TypedList, report: &mut Report) {
    if list.is_check_sheet {
        return;
    }

    let mut reported = BTreeSet::new();
    for entry in &list.entries {
        let Some(sheet) = entry.sheet else { continue };
        if tariff.left_by(filing, sheet).is_some_and(|left| left.cancelled) && reported.insert(sheet) {
            let name = tariff.sheet_name(&list.revision.sheet);
            let message = format!("{name} still lists {}, which this filing cancels.", tariff.sheet_name(sheet));
            let finding = report.warning(list.revision.place(list.line(entry)), message).on(list.revision);
            finding.remedy("Delete the entry, unless it is meant.");
        }
    }
}

/// "Pages 1 to 10, inclusive" is no longer the whole book once a Page 11 is added.
fn check_extent(tariff: &Tariff, filing: &Filing, list: &TypedList, report: &mut Report) {
    if !list.is_check_sheet {
        return;
    }

    let stated = list.revision.body().slots().iter().find_map(|slot| {
        let last = SheetNumber::of_printed(listings::last_of_book(&slot.paragraph()?.passage.text)?)?;
        Some((slot.extent().line, last))
    });
    let Some((line, last)) = stated else { return };

    let is_added = |next: &&Revision| next.is_in(&filing.number) && tariff.predecessor(next).is_none();
    if let Some(added) = tariff.sheet_beside(filing, &last, Onward::To).filter(is_added) {
        let [name, last, added] = [&list.revision.sheet, &last, &added.sheet].map(|sheet| tariff.sheet_name(sheet));
        let message = format!("{name} says that the book ends with {last}, and this filing adds {added}.");
        let finding = report.warning(list.revision.place(line), message).on(list.revision).in_filing(filing);
        finding.remedy("Revise that sheet in the same filing, and correct the sentence.");
    }
}

/// Such as "lists Sheet 3 as Third, and the sheet has Fourth".
fn disagreement(tariff: &Tariff, drafted: &DraftedList, entry: &ListEntry) -> Option<String> {
    let (sheet, stated) = entry.sheet.zip(entry.version())?;
    let [said, truth] =
        [stated, drafted.truth(sheet, stated)?].map(|version| drafted.list.written(entry, version, tariff));
    Some(format!("lists {} as {said}, and the sheet has {truth}", listed_name(tariff, sheet)))
}

/// Of a page whose entries could not be read, the tool knows only whether staff have touched it.
fn check_unmatched(tariff: &Tariff, filing: &Filing, lists: &[TypedList], report: &mut Report) {
    let is_edited = |page: &Revision| page.is_in(&filing.number) && !tariff.reads_as_predecessor(page);
    let unmatched = lists.iter().filter(|list| list.certainty == Certainty::Unmatched).map(|list| list.revision);
    let unmatched: Vec<&Revision> = unmatched.filter(|page| !is_edited(page)).collect();
    let Some(first) = unmatched.first() else { return };

    let pages: Vec<String> = unmatched.iter().map(|page| tariff.sheet_name(&page.sheet)).collect();
    let pages = list(&pages, "and");
    let message = format!("The revisions or dates listed on {pages} may be out of date after {}.", filing.number);
    let remedy =
        "The tool could not tie them to sheets. If the list names a sheet of this filing, revise and correct it.";
    report.warning(filing.origin.at("number"), message).on(first).in_filing(filing).remedy(remedy).then(Step::Revise);
}

/// A check sheet may leave out the sheets that were never revised, but not one that is revised or added now.
fn check_unlisted(tariff: &Tariff, filing: &Filing, lists: &[TypedList], report: &mut Report) {
    let sure: Vec<&TypedList> = lists.iter().filter(|list| list.certainty == Certainty::Sure).collect();
    let listed: BTreeSet<&SheetNumber> =
        sure.iter().flat_map(|list| &list.entries).filter_map(|entry| entry.sheet).collect();
    // Few lists name the title page, or themselves.
    let is_front = |sheet: &SheetNumber| sheet.is_title_page() || sure.iter().any(|list| list.revision.sheet == *sheet);
    let on_file: Vec<&SheetNumber> =
        tariff.on_file().into_iter().map(|old| &old.sheet).filter(|sheet| !is_front(sheet)).collect();
    let share = on_file.iter().filter(|sheet| listed.contains(*sheet)).count() as f64 / on_file.len().max(1) as f64;
    let is_whole = share > WHOLE_BOOK_SHARE || sure.iter().any(|list| list.is_check_sheet);
    // A page that could not be read may have the entry.
    if !is_whole || lists.iter().any(|list| list.certainty == Certainty::Unmatched) {
        return;
    }

    for draft in tariff.sheets_of(filing).into_iter().filter(|draft| !draft.cancelled) {
        let before = listed.range::<&SheetNumber, _>(..=&draft.sheet).next_back();
        if is_front(&draft.sheet) || before.is_some_and(|before| before.is_same_sheet(&draft.sheet)) {
            continue;
        }

        let has_before = |list: &&&TypedList| list.entries.iter().any(|entry| entry.sheet.as_ref() == before);
        let Some(home) = sure.iter().find(has_before).or(sure.first()).map(|list| list.revision) else { return };
        let message =
            format!("{} has no entry for {}.", tariff.sheet_name(&home.sheet), tariff.sheet_name(&draft.sheet));
        let finding = report.warning(draft.origin.at("sheet"), message).on(home).in_filing(filing);
        finding.remedy("Revise that list in the same filing, and add the entry.");
        if !home.is_in(&filing.number) {
            finding.then(Step::Revise);
        }
    }
}

/// "Sheet 3 and Sheet 8", or the first few and a count of the rest.
pub(super) fn named(tariff: &Tariff, sheets: BTreeSet<&SheetNumber>) -> String {
    let mut names: Vec<String> = sheets.iter().take(MAX_NAMED).map(|sheet| listed_name(tariff, sheet)).collect();
    if sheets.len() > MAX_NAMED {
        names.push(format!("{} more", sheets.len() - MAX_NAMED));
    }
    list(&names, "and")
}

/// An entry stands for all the pages of its sheet.
fn listed_name(tariff: &Tariff, sheet: &SheetNumber) -> String {
    if tariff.is_page(sheet) { format!("{} {}", tariff.sheet_word(), sheet.cited()) } else { tariff.sheet_name(sheet) }
}
