use crate::{
    error::Step,
    model::Filing,
    rules::{Context, Open, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "shared-sheet",
    what: "Two drafts that revise one sheet are to be filed on the same day.",
    why: "Each draft is the sheet's next revision until one of them is filed. If both packets are built first, the \
        commission gets two sheets with one number.",
    fix: "Submit one before you build the other's packet, or build the second draft on the first.",
    step: Some(Step::BuildOn),
    wrong: "TX-7 and TX-8 are both dated March 1, and both have 2nd Revised Sheet 14.",
    right: "TX-8 builds on TX-7, and has 3rd Revised Sheet 14.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let drafts: Vec<&Open> = context.drafts().collect();
    for (at, second) in drafts.iter().enumerate() {
        for first in drafts[..at].iter().filter(|first| first.filing.issued == second.filing.issued) {
            check_pair(context, first.filing, second, report);
        }
    }
}

fn check_pair(context: &Context, first: &Filing, second: &Open, report: &mut Report) {
    let tariff = context.tariff;
    let twin = second.sheets.iter().map(|sheet| sheet.new).find(|draft| {
        let rival = tariff.revision_in(first, &draft.sheet);
        rival.is_some_and(|rival| tariff.number_in_print(rival) == tariff.number_in_print(draft))
    });
    if let Some(draft) = twin {
        let message = format!(
            "{} and {} are both to be filed on {}, and both have {}.",
            first.number,
            second.filing.number,
            first.issued,
            tariff.designation(draft)
        );
        report.warning(second.filing.origin.at("issued"), message).in_filing(second.filing);
    }
}
