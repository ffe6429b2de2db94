use crate::{
    model::{Kind, profile::Period},
    rules::{Context, Relief, Report, Rule},
};

pub static RULE: Rule = Rule {
    name: "early-filing",
    what: "A filing is made further ahead than the commission allows.",
    why: "Some commissions set a window, and not only a least period.",
    fix: "File later, or bring the effective date forward.",
    step: None,
    wrong: "# Where the most is 120 days\nissued: 2027-01-04\neffective: 2027-07-01",
    right: "issued: 2027-04-01\neffective: 2027-07-01",
    relief: Relief::Waiver,
    sources: |profile| super::periods(&profile.window),
    check,
};

fn check(context: &Context, report: &mut Report) {
    for open in &context.open {
        let Some(window) = Period::longest(&context.profile.window, &Kind::ALL, &open.settings) else { continue };
        let (filing, last) = (open.filing, context.profile.after_notice(open.filing.filing_date(), window.days));
        if filing.effective > last {
            let message = format!(
                "{} gives more than {} days' notice. The latest effective date is {last}.",
                filing.number, window.days
            );
            report.error(filing.origin.at("effective"), message).cite(&window.source).in_filing(filing);
        }
    }
}
