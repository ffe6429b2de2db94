use crate::{
    error::Step,
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "stale-impact",
    what: "The filing's prices or dates have changed since its effect on bills was counted.",
    why: "The letter would state totals for a filing that no longer exists.",
    fix: "Count the impact again.",
    step: Some(Step::CountImpact),
    wrong: "The impact was counted for a fee of $6.00, and the draft now says $6.50.",
    right: "It has been counted again for $6.50.",
    relief: Relief::None,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for open in context.drafts() {
        let Some(impact) = open.filing.impact.as_ref().filter(|impact| !impact.basis.is_empty()) else { continue };
        if open.offerings.basis(context.tariff, open.filing).is_ok_and(|basis| basis != impact.basis) {
            let message = format!("The totals in {} were counted for other prices or dates.", open.filing.number);
            report.error(open.filing.origin.at("impact"), message).in_filing(open.filing);
        }
    }
}
