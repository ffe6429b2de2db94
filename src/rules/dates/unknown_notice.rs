use crate::{
    error::Step,
    rules::{Context, Relief, Report, Rule},
};

pub static RULE: Rule = Rule {
    name: "unknown-notice",
    what: "The tariff has no notice period, so no effective date can be checked.",
    why: "The profile `general` serves any commission, and cannot know how much notice yours requires.",
    fix: "Look the period up, and add a line like `notice: {days: 30, citation: KRS 278.180}` to tariff.yaml.",
    step: None,
    wrong: "profile: general",
    right: "profile: general\nnotice: {days: 30, citation: KRS 278.180}",
    relief: Relief::Suppression,
    sources: |profile| {
        let periods = profile.notice_elsewhere.iter();
        periods.map(|period| (format!("{}: {} days", period.place, period.days), &period.source)).collect()
    },
    check,
};

fn check(context: &Context, report: &mut Report) {
    let profile = context.profile;
    // A document under audit has no tariff.yaml to give a period in.
    let is_audit = context.books.iter().any(|book| book.extracted);
    if !is_audit && profile.notice.is_empty() && !profile.notice_elsewhere.is_empty() {
        let message = "The tariff has no notice period, so effective dates are not being checked.";
        report
            .warning(context.tariff.origin.at("profile"), message)
            .remedy(format!("{} This rule's explanation lists some states' periods.", RULE.fix))
            .then(Step::ListRules);
    }
}
