use crate::{
    error::Step,
    model::{Revision, sheets_in_words},
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "undecided-sheet",
    what: "A compliance filing leaves out a sheet of its case that is still to take effect as it was proposed.",
    why: "Leaving a sheet out does not end it. When the suspension runs out, rates that the order denied would be in \
        force.",
    fix: "Record what the order does with that sheet, or revise it in the compliance filing.",
    step: Some(Step::Record),
    wrong: "TX-7 is suspended until June, with Sheets 14 and 15. TX-9 complies with the order, and has only Sheet 14.",
    right: "Sheet 15 of TX-7 is recorded as rejected.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let tariff = context.tariff;
    for filing in &tariff.filings {
        let Some(case) = filing.complies.as_ref().and_then(|number| tariff.filing(number)) else { continue };
        if tariff.course(filing).ended.is_some() {
            continue;
        }

        let is_left = |proposed: &&Revision| {
            let is_refiled = tariff.revision_in(filing, &proposed.sheet).is_some();
            let is_coming = tariff.takes_effect(proposed).is_some_and(|day| day > context.today);
            is_coming && !is_refiled && !tariff.is_void(proposed) && !tariff.is_approved(proposed)
        };

        for part in tariff.proceeding(case) {
            let left: Vec<&Revision> = tariff.sheets_of(part).into_iter().filter(is_left).collect();
            let Some((first, day)) = left.first().and_then(|first| Some((first, tariff.takes_effect(first)?))) else {
                continue;
            };
            let sheets = sheets_in_words(&left.iter().map(|proposed| proposed.sheet.clone()).collect::<Vec<_>>());
            let message = format!(
                "{} leaves out {sheets} of {}, which would take effect on {day} as proposed.",
                filing.number, part.number
            );
            report.warning(filing.origin.at("complies"), message).on(first).in_filing(filing);
        }
    }
}
