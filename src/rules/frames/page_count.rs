use crate::{
    error::Step,
    model::Revision,
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "page-count",
    what: "A filing adds a page to a sheet or takes one away, and a page of that sheet would give the wrong count.",
    why: "Where each page is revised by itself, \"Page 2 of 3\" is how a reader knows that none is missing.",
    fix: "Revise every page of the sheet in the same filing.",
    step: Some(Step::Revise),
    wrong: "A filing adds Page 4 of 4, and leaves Page 1 of 3 in force.",
    right: "It also revises the first three, as Page 1 of 4 and so on.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let tariff = context.tariff;
    for open in context.drafts() {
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
                let message =
                    format!("{} would not say that its sheet has {last} pages.", tariff.sheet_name(&page.sheet));
                report.error(draft.origin.at("pages"), message).on(draft).sheet = Some(page.sheet.clone());
            }
        }
    }
}
