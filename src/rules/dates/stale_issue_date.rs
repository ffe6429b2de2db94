use crate::{
    error::Step,
    model::{Date, Filing},
    rules::{Context, Finding, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "stale-issue-date",
    what: "A draft's issue date has passed.",
    why: "Notice runs from the day that a filing is really made, so a draft that sat for a week may no longer give \
        enough.",
    fix: "Issue it today, and move the effective date if it must move.",
    step: Some(Step::Redate),
    wrong: "# Today is March 8, 2027\nissued: 2027-03-01",
    right: "issued: 2027-03-08",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for open in context.drafts().filter(|open| open.filing.issued < context.today) {
        let (filing, earliest) =
            (open.filing, context.profile.earliest_effective(context.today, &open.kinds, &open.settings));
        let consequence = match earliest > filing.effective && !filing.is_timed_by_order() {
            true => format!(" Filed today, it could not take effect before {earliest}."),
            false => String::new(),
        };
        let message =
            format!("{} is still a draft, but its issue date was {}.{consequence}", filing.number, filing.issued);
        report.warning(filing.origin.at("issued"), message).in_filing(filing);
    }
}

/// On the day of filing the issue date must be that day, or the letter and notice would be wrong.
pub fn differs(filing: &Filing, filed: Date) -> Vec<Finding> {
    let mut report = Report::new(&RULE);
    if filing.issued != filed {
        let message = format!("{} is dated {}, but would be filed on {filed}.", filing.number, filing.issued);
        let remedy =
            format!("If it was sent on {}, submit it with that date. If not, issue it on {filed}.", filing.issued);
        report.error(filing.origin.at("issued"), message).remedy(remedy).then(Step::Redate).in_filing(filing);
    }
    report.findings
}
