use crate::{
    error::Step,
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "sheet-without-filing",
    what: "A revision names no filing, or one that does not exist.",
    why: "A sheet's dates and status come from its filing. Without one it never takes effect, and no letter lists \
        it.",
    fix: "Put the number of a draft filing after `filing:`.",
    step: Some(Step::ListFilings),
    wrong: "# There is no TX-70\nfiling: TX-70",
    right: "filing: TX-7",
    relief: Relief::None,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for revision in context.tariff.revisions().filter(|revision| context.tariff.filing_of(revision).is_none()) {
        let fault = match &revision.filing {
            Some(number) if context.is_damaged(number.as_str()) => continue,
            Some(number) => format!("names {number}, and there is no such filing"),
            None => "is in no filing".to_owned(),
        };
        // It may have been meant for any draft, so it holds up them all.
        report.error(revision.origin.at("filing"), format!("{} {fault}.", context.tariff.designation(revision)));
    }
}
