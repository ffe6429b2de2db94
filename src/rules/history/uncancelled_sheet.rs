use crate::{
    error::Step,
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "uncancelled-sheet",
    what: "A filing says that it cancels the whole tariff, and a sheet would be in force after it.",
    why: "The letter would tell the commission that the tariff is at an end, when it is not.",
    fix: "Cancel the sheet in this filing too, or withdraw the filing that brings it.",
    step: Some(Step::Revise),
    wrong: "TX-9 cancels the tariff, but Sheet 14 was taken back out of it.",
    right: "TX-9 cancels every sheet.",
    relief: Relief::None,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let tariff = context.tariff;
    for filing in context.drafts().map(|open| open.filing).filter(|filing| filing.cancels_tariff) {
        let is_pending_after = |other: &&_| {
            tariff.status(other, context.today).is_waiting()
                && tariff.takes_effect(other).is_none_or(|from| from > filing.effective)
        };
        for revision in tariff.as_filed(filing).into_iter().chain(tariff.revisions().filter(is_pending_after)) {
            if !revision.cancelled {
                let (name, other) = (tariff.designation(revision), tariff.filing_name_of(revision));
                let message = format!("{} cancels the tariff, but leaves {name} of {other}.", filing.number);
                report.error(filing.origin.at("cancels_tariff"), message).on(revision).in_filing(filing);
            }
        }
    }
}
