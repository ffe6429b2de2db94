use crate::{
    model::{Kind, sentences::list},
    rules::{Context, Open, Relief, Report, Rule},
};

pub static RULE: Rule = Rule {
    name: "early-filing",
    what: "A filing is made further ahead than the commission allows.",
    why: "Some commissions set a window or an exact period, and not only a least one.",
    fix: "File later, or bring the effective date forward.",
    step: None,
    wrong: "# Where the most is 120 days\nissued: 2027-01-04\neffective: 2027-07-01",
    right: "issued: 2027-04-01\neffective: 2027-07-01",
    relief: Relief::Waiver,
    sources: |profile| super::periods(&profile.window),
    check,
};

fn check(context: &Context, report: &mut Report) {
    for open in context.open.iter().filter(|open| open.filing.ordered_day() != Some(open.filing.effective)) {
        if open.filing.is_draft() {
            check_exact(context, open, report);
        }
        let Some(window) = context.profile.longest(&context.profile.window, &Kind::ALL, &open.settings) else {
            continue;
        };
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

/// Where periods are exact, a filing may take a longer one of them, but nothing in between.
fn check_exact(context: &Context, open: &Open, report: &mut Report) {
    let (profile, filing) = (context.profile, open.filing);
    let Some(needed) = profile.notice_for(&open.kinds, &open.settings).filter(|period| period.exact) else { return };
    let exact = profile.notice.iter().filter(|period| period.exact && period.when.hold(&open.settings));
    let allowed: Vec<u16> = exact.map(|period| period.days).filter(|days| *days >= needed.days).collect();
    let dates: Vec<_> = allowed.iter().map(|days| profile.after_notice(filing.filing_date(), *days)).collect();
    if dates.contains(&filing.effective) || dates.iter().all(|date| filing.effective < *date) {
        return;
    }

    let days = list(&allowed.iter().map(u16::to_string).collect::<Vec<_>>(), "or");
    let dates = list(&dates.iter().map(ToString::to_string).collect::<Vec<_>>(), "or");
    report
        .error(filing.origin.at("effective"), format!("{} must give exactly {days} days' notice.", filing.number))
        .remedy(format!("Make it effective on {dates}, or file it later."))
        .cite(&needed.source)
        .in_filing(filing);
}
