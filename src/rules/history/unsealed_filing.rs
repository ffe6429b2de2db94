use crate::{
    error::Step,
    rules::{Context, Relief, Report, Rule, Severity, no_sources},
};

pub static RULE: Rule = Rule {
    name: "unsealed-filing",
    what: "A filing is recorded as filed, but has no seal.",
    why: "Without a seal, an edit to its sheets would go unseen, and later changes to the rules would be held \
        against it.",
    fix: "Submit it, which seals it as it stands.",
    step: Some(Step::Submit),
    wrong: "events:\n  - {date: 2027-03-01, event: filed}",
    right: "events:\n  - {date: 2027-03-01, event: filed, seal: \"9f2c…\"}",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for filing in context.open.iter().map(|open| open.filing).filter(|filing| !filing.is_draft()) {
        report
            .add(Severity::Note, filing.origin.at("events"), format!("{} is filed but not sealed.", filing.number))
            .in_filing(filing);
    }
}
