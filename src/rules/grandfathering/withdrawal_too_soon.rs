use crate::{
    error::Step,
    rules::{Context, Relief, Report, Rule},
};

pub static RULE: Rule = Rule {
    name: "withdrawal-too-soon",
    what: "An offering is withdrawn without first being grandfathered for as long as the profile requires.",
    why: "Some commissions give customers a period in which to find another service.",
    fix: "Close it first, and withdraw it later.",
    step: Some(Step::Grandfather),
    wrong: "# It must be closed for 30 days first\nclosed: 2027-04-01\nwithdrawn: 2027-04-15",
    right: "closed: 2027-04-01\nwithdrawn: 2027-05-01",
    relief: Relief::Waiver,
    sources: |profile| crate::rules::dates::periods(profile.grandfathering.before_withdrawal.as_slice()),
    check,
};

fn check(context: &Context, report: &mut Report) {
    let Some(period) = &context.profile.grandfathering.before_withdrawal else { return };
    for open in context.drafts() {
        for (listed, change) in open.offerings.changes() {
            let Some((_, day)) = change.imposed().into_iter().find(|(key, _)| *key == "withdrawn") else { continue };
            let closed = change.new.iter().filter_map(|terms| terms.closed).chain(listed.offering.closed).min();
            let fault = match closed.map(|closed| closed.plus(period.days)) {
                Some(earliest) if earliest <= day => continue,
                Some(earliest) => format!("The earliest day is {earliest}"),
                None => "It has never been closed".to_owned(),
            };
            let message = format!(
                "{} must be closed for {} days before it is withdrawn on {day}. {fault}.",
                change.title(),
                period.days
            );
            report.error(listed.place("withdrawn"), message).cite(&period.source).in_filing(open.filing);
        }
    }
}
