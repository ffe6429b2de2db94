use crate::{
    model::{
        Date, count,
        profile::{Period, Profile},
    },
    rules::{Context, Relief, Report, Rule},
};

pub static RULE: Rule = Rule {
    name: "short-notice",
    what: "A filing takes effect before its notice period has run.",
    why: "A commission rejects or holds a filing made on short notice. The period follows from the changes that \
        the comparison finds, whatever the letter calls them, and a mixed filing takes the longest.",
    fix: "Move the effective date later. If an order allows the date, give the filing that order. Any other \
        permission goes under `waivers:`.",
    step: None,
    wrong: "# An increase, where 30 days are required\nissued: 2027-03-01\neffective: 2027-03-15",
    right: "issued: 2027-03-01\neffective: 2027-03-31",
    relief: Relief::Waiver,
    sources: |profile| {
        let counting = if profile.counting.clear_days {
            "neither end day counts"
        } else {
            "the filing day counts, the effective day does not"
        };
        let holidays = profile.holidays.iter().map(|holidays| {
            let names: Vec<&str> = holidays.days.iter().map(|day| day.name.as_str()).collect();
            (format!("closed on {}", names.join("; ")), &holidays.source)
        });
        let approval = profile
            .approval
            .iter()
            .map(|approval| (format!("effective only once approved{}", approval.when.describe()), &approval.source));
        let deemed = profile.approval.iter().filter_map(|approval| approval.deemed.as_ref());
        let approval =
            approval.chain(deemed.map(|own| (format!("deemed approved after {}", own.describe()), &own.source)));
        let deadlines =
            profile.deadlines.iter().map(|due| (format!("{}{}", due.about, due.when.describe()), &due.source));
        let counting = [(counting.to_owned(), &profile.counting.source)];
        super::periods(&profile.notice)
            .into_iter()
            .chain(counting)
            .chain(holidays)
            .chain(approval)
            .chain(deadlines)
            .collect()
    },
    check,
};

fn check(context: &Context, report: &mut Report) {
    let profile = context.profile;
    for open in context.open.iter().filter(|open| !open.filing.is_timed_by_order()) {
        let Some(period) = profile.notice_for(&open.kinds, &open.settings) else { continue };
        let needs_it = |kind: &&_| profile.notice_for(&[**kind], &open.settings).is_some_and(|p| p.days == period.days);
        let differ = profile.notice.iter().any(|period| !period.changes.is_empty());
        let cause = open
            .kinds
            .iter()
            .find(needs_it)
            .filter(|_| differ)
            .map_or("it".to_owned(), |kind| format!("its {}", kind.noun()));
        let filing = open.filing;
        if let Some((fault, earliest)) = fault(profile, period, (filing.filing_date(), filing.effective), &cause) {
            let remedy = format!(
                "Set `effective: {earliest}` or later. If an order allows the date, give the filing that order."
            );
            report
                .error(filing.origin.at("effective"), format!("{} {fault}", filing.number))
                .remedy(remedy)
                .cite(&period.source)
                .in_filing(filing);
        }
    }
    // What a past filing changed is not known, so it is held to the least that any could need.
    let settings = &context.tariff.details.settings;
    let possible = |period: &&Period| {
        period.when.0.iter().all(|(name, values)| settings.get(name).is_none_or(|value| values.contains(value)))
    };
    let Some(least) = profile.notice.iter().filter(possible).min_by_key(|period| period.days) else { return };
    super::each_recited(context, report, |told, days, report| {
        let (fault, _) = fault(profile, least, days, "it").filter(|_| days.0 <= days.1)?;
        report
            .add(told.severity, told.place, format!("{} {fault}", told.name))
            .cite(&least.source)
            .remedy("Check both dates against the filing, and whether short notice was allowed.");
        Some(())
    });
}

/// What is wrong with these days of filing and effect, and the earliest lawful one.
fn fault(profile: &Profile, period: &Period, (filed, effective): (Date, Date), cause: &str) -> Option<(String, Date)> {
    let earliest = profile.after_notice(filed, period.days);
    let given = count(profile.received(filed).days_until(effective).try_into().unwrap_or(0), "day");
    let fault = format!(
        "is filed on {filed} for {effective}, which is {given} later, and {cause} needs {} days' notice. The earliest lawful effective date is {earliest}.",
        period.days
    );
    (effective < earliest && period.days > 0).then_some((fault, earliest))
}
