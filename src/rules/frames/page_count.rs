use crate::{
    error::Step,
    model::{Filing, Revision, SheetNumber, Tariff, count, design::Design, sentences::page_counts::PageCount},
    papers::{
        Writer,
        frames::{CountedRun, DoubtfulCount, Framer, first_count, longest_count},
    },
    rules::{Context, Open, Relief, Report, Rule, no_sources},
};
use std::collections::BTreeMap;

pub static RULE: Rule = Rule {
    name: "page-count",
    what: "A filing adds a page or takes one away, and a page of the same sheet or schedule would give the wrong count.",
    why: "\"Page 2 of 3\", or \"Three Pages\", is how a reader knows that none is missing.",
    fix: "Revise every page that gives the count in the same filing.",
    step: Some(Step::Revise),
    wrong: "A filing adds Page 4 of 4, and leaves Page 1 of 3 in force.",
    right: "It also revises the first three, as Page 1 of 4 and so on.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for open in context.drafts() {
        check_pages_of_sheets(context.tariff, open, report);
        if context.tariff.design.is_some() {
            check_printed_counts(context, open, report);
        }
    }
}

/// Where each page of a sheet is revised by itself, its file holds the count.
fn check_pages_of_sheets(tariff: &Tariff, open: &Open, report: &mut Report) {
    let mut changed: Vec<&Revision> = (open.sheets.iter())
        .filter(|sheet| tariff.is_page(&sheet.new.sheet))
        .filter(|sheet| {
            sheet.new.cancelled || sheet.old.is_none_or(|old| old.cancelled || old.pages != sheet.new.pages)
        })
        .map(|sheet| sheet.new)
        .collect();
    changed.dedup_by(|next, first| next.sheet.is_same_sheet(&first.sheet));

    for draft in changed {
        let book = tariff.as_filed(open.filing).into_iter();
        let pages: Vec<&Revision> =
            book.filter(|page| page.sheet.is_same_sheet(&draft.sheet) && !page.cancelled).collect();
        let last = pages.last().map_or(0, |last| last.sheet.page());

        for page in pages.into_iter().filter(|page| page.pages != Some(last)) {
            let message = format!("{} would not say that its sheet has {last} pages.", tariff.sheet_name(&page.sheet));
            report.error(draft.origin.at("pages"), message).on(draft).sheet = Some(page.sheet.clone());
        }
    }
}

/// Any other count is read from the pages as they print, whether or not it is a field.
fn check_printed_counts(context: &Context, open: &Open, report: &mut Report) {
    let tariff = context.tariff;
    let mut framer = Framer::new(Writer { tariff, templates: context.templates });

    if let Some(DoubtfulCount { draft, total }) = DoubtfulCount::of(tariff, open.filing, &mut framer) {
        let message = format!(
            "The sheets count {total} pages, and will go on saying so. That was taken for the count of the imported file."
        );
        let remedy =
            format!("If it must be kept true, say that `{}` counts up. If not, say that it stays.", Design::PAGE_COUNT);
        report.warning(draft.origin.at("revision"), message).on(draft).remedy(remedy).then(Step::Frame);
    }

    for (sheet, cause) in near_changes_of_length(tariff, open) {
        let Some((due, left)) = miscounted(tariff, open.filing, sheet, &mut framer) else { continue };
        let (name, pages) = (tariff.sheet_name(sheet), count(due.total as usize, "page"));
        let place = due.place.map(|place| format!(", of which it is page {place}")).unwrap_or_default();

        let finding =
            report.error(cause.origin.at("revision"), format!("{name} would not say that there are {pages}{place}."));
        finding.on(cause).sheet = Some(sheet.clone());
        if left.is_in(&open.filing.number) {
            finding.remedy("Put the field `{{ total }}` in place of the count, in design.yaml.").then(Step::Frame);
        }
    }
}

/// Each sheet whose count could take in a page that the filing adds or takes away, with the draft that does so.
fn near_changes_of_length<'a>(tariff: &'a Tariff, open: &Open<'a>) -> BTreeMap<&'a SheetNumber, &'a Revision> {
    let reach = longest_count(tariff) as usize;
    let mut near = BTreeMap::new();
    for sheet in open.sheets.iter().filter(|sheet| sheet.old.map_or(0, Revision::page_count) != sheet.new.page_count())
    {
        let earlier = tariff.sheets.range(..&sheet.new.sheet).rev().take(reach);
        for (other, _) in earlier.chain(tariff.sheets.range(&sheet.new.sheet..).take(reach)) {
            if !tariff.is_page(other) {
                near.entry(other).or_insert(sheet.new);
            }
        }
    }
    near
}

/// The count that `sheet` should give after `filing`, and its revision then, if that gives another.
fn miscounted<'a>(
    tariff: &'a Tariff,
    filing: &Filing,
    sheet: &SheetNumber,
    framer: &mut Framer,
) -> Option<(PageCount, &'a Revision)> {
    let left = tariff.left_by(filing, sheet).filter(|left| !left.cancelled)?;
    let old = tariff.found_by(filing, sheet)?;

    let stated = first_count(&framer.pages(old).ok()?)?;
    let due = CountedRun::of(tariff, filing, old, 0, stated)?.count_for(sheet, 0)?;
    let printed = first_count(&framer.pages(left).ok()?)?;
    (printed != due).then_some((due, left))
}
