use crate::{
    comparison::{Change, SheetDiff},
    error::Step,
    model::{
        Filing, Matter, Revision, Tariff,
        amount::{Amount, Measure},
        body::Slot,
        count, excerpt,
        sentences::listings::changes::{self, CitedSheets},
    },
    rules::{Context, Relief, Report, Rule, Severity, no_sources},
};
use rayon::prelude::*;
use rust_decimal::Decimal;
use std::collections::{BTreeSet, HashSet};

pub static RULE: Rule = Rule {
    name: "stale-list-of-changes",
    what: "The book has a list of changes that tells of an earlier filing, or leaves out a sheet of this one.",
    why: "The commission and customers read that page to learn what the filing does. It is an error to send the \
        last filing's list under a title that says it is this one's.",
    fix: "Revise the list in the same filing, and write this filing's changes in place of the old ones.",
    step: None,
    wrong: "\"Changes Made by This Supplement\" is revised, and still tells of last year's increase.",
    right: "It tells of this supplement's changes, and names the sheets that have them.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let tariff = context.tariff;
    for open in context.drafts() {
        check_prices(tariff, &open.sheets, report);

        let filing = open.filing;
        let sheets = tariff.sheets_of(filing);
        let told_of: Vec<&Revision> = sheets.iter().copied().filter(|sheet| needs_entry(sheet)).collect();
        // A filing of the list alone corrects it.
        if told_of.is_empty() {
            continue;
        }

        let is_list = |page: &&Revision| !page.cancelled && is_list_of_changes(page);
        let pages: Vec<&Revision> = tariff.as_filed(filing).into_par_iter().filter(is_list).collect();
        let (drafted, left_out): (Vec<&Revision>, Vec<&Revision>) =
            pages.into_iter().partition(|page| page.is_in(&filing.number));

        // The later pages of a running history need no revision.
        for page in left_out.into_iter().filter(|page| drafted.is_empty() || is_of_one_filing(page)) {
            let name = tariff.sheet_name(&page.sheet);
            let message =
                format!("{name} lists an earlier filing's changes, and {} does not revise it.", filing.number);
            let finding = report.warning(filing.origin.at("number"), message).on(page).in_filing(filing);
            finding.remedy("Revise it, and tell of this filing's changes.").then(Step::Revise);
        }

        let (untouched, edited): (Vec<&Revision>, Vec<&Revision>) =
            drafted.into_iter().partition(|page| tariff.reads_as_predecessor(page));
        for page in &untouched {
            check_untouched(tariff, page, &sheets, report);
        }
        for page in &edited {
            check_kept_entries(tariff, page, &sheets, report);
        }
        if untouched.is_empty() {
            check_untold(tariff, filing, &edited, &told_of, report);
        }
    }
}

/// A list's prices are not counted as rates, because other sheets have them. One that no other sheet has is
/// mistyped, or is a rate on a sheet that only looks like a list.
fn check_prices(tariff: &Tariff, sheets: &[SheetDiff], report: &mut Report) {
    let (lists, others): (Vec<&SheetDiff>, Vec<&SheetDiff>) =
        sheets.iter().partition(|sheet| sheet.new.matter() == Matter::ListOfChanges);
    if lists.is_empty() {
        return;
    }
    let quotable: HashSet<Decimal> = others.into_iter().flat_map(quotable_figures).collect();

    for list in lists {
        let mut changes = list.diff.changes.iter();
        let Some((line, price)) = changes.find_map(|change| Some((change.line, new_price(change, &quotable)?))) else {
            continue;
        };
        let name = tariff.sheet_name(&list.new.sheet);
        let message = format!("{name} is read as a list of changes, and no other sheet of the filing has its {price}.");
        let remedy = "Check the figure. If this sheet sets that rate, put the name of its schedule above the \
            list's title, so that the change is marked as a rate's.";
        report.warning(list.new.place(line), message).on(list.new).remedy(remedy);
    }
}

/// What a list may say of `sheet`: its figures before and after, and how far each rate moves.
fn quotable_figures(sheet: &SheetDiff) -> Vec<Decimal> {
    let mut figures = Vec::new();
    for revision in sheet.old.into_iter().chain([sheet.new]) {
        figures.extend(changes::amounts(&revision.body().plain_text()).map(|amount| amount.value));
    }
    for rate in sheet.diff.changes.iter().filter_map(|change| change.rate.as_ref()) {
        if let (Some(old), Some(new)) = (Amount::at_start(&rate.old), Amount::at_start(&rate.new)) {
            figures.push((new.value - old.value).abs());
        }
    }
    figures
}

/// The first sum of money that `change` brings, and that is not `quotable`.
fn new_price<'a>(change: &'a Change, quotable: &HashSet<Decimal>) -> Option<&'a str> {
    let is_known = |value| quotable.contains(&value) || changes::amounts(&change.old).any(|old| old.value == value);
    let mut prices = changes::amounts(&change.new).filter(|amount| amount.measure == Measure::Money);
    prices.find(|price| !is_known(price.value)).map(|price| price.spelling)
}

/// Lists differ on whether they name the title page and the contents, which change with every filing.
fn needs_entry(sheet: &Revision) -> bool {
    let is_list = sheet.derived.is_some() || sheet.matter() == Matter::ListOfSheets || is_list_of_changes(sheet);
    !is_list && !sheet.sheet.is_title_page()
}

/// A schedule's own history is none. A "List of Changes" is one whatever else the sheet may hold.
fn is_list_of_changes(page: &Revision) -> bool {
    let Some(title) = page.title_of_changes() else { return false };
    changes::heads_only_list(&title) || page.matter() == Matter::ListOfChanges
}

fn is_of_one_filing(page: &Revision) -> bool {
    page.title_of_changes().is_some_and(|title| changes::is_of_one_filing(&title))
}

fn check_untouched(tariff: &Tariff, page: &Revision, sheets: &[&Revision], report: &mut Report) {
    // "The gas cost rate on Page 7 is updated" may be as true of this filing as of the last.
    let is_false = is_of_one_filing(page) && page.body().slots().iter().any(|entry| is_outdated(entry, sheets));
    let severity = if is_false { Severity::Error } else { Severity::Warning };

    let message = format!("{} still lists the last filing's changes.", tariff.sheet_name(&page.sheet));
    report.add(severity, page.origin.at("body"), message).on(page).remedy("Tell of this filing's changes.");
}

fn check_kept_entries(tariff: &Tariff, page: &Revision, sheets: &[&Revision], report: &mut Report) {
    let Some(old) = tariff.predecessor(page) else { return };
    let old_entries: HashSet<String> = tariff.unmarked_body(old).slots().iter().map(Slot::text).collect();
    let body = tariff.unmarked_body(page);
    let mut kept = body.slots();
    kept.retain(|entry| old_entries.contains(&entry.text()));

    let is_running_history = !is_of_one_filing(page) && kept.len() >= old_entries.len();
    if is_running_history {
        return;
    }

    kept.retain(|entry| is_outdated(entry, sheets));
    let [first, rest @ ..] = &kept[..] else { return };
    let more = if rest.is_empty() { String::new() } else { format!(", with {}", count(rest.len(), "more such line")) };
    let name = tariff.sheet_name(&page.sheet);
    let message = format!("{name} still says {}{more}, as it did of the last filing.", excerpt(&first.text()));
    report.warning(page.place(first.extent().line), message).on(page).remedy("Delete what this filing does not do.");
}

/// Whether an `entry` of the last filing's list cannot also be true of the filing that has `sheets`.
fn is_outdated(entry: &Slot, sheets: &[&Revision]) -> bool {
    let is_revised = |cited: &CitedSheets| sheets.iter().any(|revision| cited.covers(&revision.sheet));
    changes::gives_particulars(&entry.text()) || !changes::cited_sheets(entry).iter().all(is_revised)
}

/// A list that cites no sheet tells of its changes by subject, which the tool cannot match.
fn check_untold(tariff: &Tariff, filing: &Filing, pages: &[&Revision], told_of: &[&Revision], report: &mut Report) {
    let entries = pages.iter().flat_map(|page| page.body().slots());
    let cited: Vec<CitedSheets> = entries.flat_map(|entry| changes::cited_sheets(&entry)).collect();
    let (Some(first), [_, ..]) = (pages.first(), &cited[..]) else { return };

    let sheets = told_of.iter().map(|revision| &revision.sheet);
    let untold: BTreeSet<_> = sheets.filter(|sheet| !cited.iter().any(|run| run.covers(sheet))).collect();
    if !untold.is_empty() {
        let (name, untold) = (tariff.sheet_name(&first.sheet), super::stale_list::named(tariff, untold));
        let message = format!("The list of changes on {name} does not name {untold}, which {} revises.", filing.number);
        report.warning(first.origin.at("body"), message).on(first).remedy("Add an entry, unless none is needed.");
    }
}
