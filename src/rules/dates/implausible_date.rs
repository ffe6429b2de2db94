use crate::{
    model::{
        Date,
        profile::{Authority, Period},
        sentences::notices::StatedIn,
    },
    rules::{Context, Relief, Report, Rule, Severity},
};
use std::collections::BTreeSet;

pub static RULE: Rule = Rule {
    name: "implausible-date",
    what: "A filing takes effect before it is made, or has a date that is very likely mistyped.",
    why: "No rate may be retroactive, unless an order says so. Copying last year's filing also leaves last year's date behind, which shows \
        as a year of notice, or as a filing dated before the one that precedes it.",
    fix: "Check the date, and above all its year.",
    step: None,
    wrong: "issued: 2027-03-01\neffective: 2026-04-01",
    right: "issued: 2027-03-01\neffective: 2027-04-01",
    relief: Relief::Waiver,
    sources: |profile| super::periods(std::slice::from_ref(&profile.longest_notice)),
    check,
};

/// An order may reach back some months. A date that is nearer a year back is more often a slip in the year.
const LIKELY_REACH_OF_ORDER_DAYS: i64 = 300;

fn check(context: &Context, report: &mut Report) {
    let longest = &context.profile.longest_notice;
    for filing in context.open.iter().map(|open| open.filing) {
        let (number, filed, effective) = (&filing.number, filing.filing_date(), filing.effective);
        let earlier = context.tariff.filings.iter().take_while(|other| other.number != filing.number);
        let last = earlier
            .filter(|other| !other.is_draft() && other.supplements.is_none() && other.substitutes.is_none())
            .last();
        let at = |key| filing.origin.at(key);
        if effective < filed && filing.is_timed_by_order() {
            let reach = effective.days_until(filed);
            if reach > LIKELY_REACH_OF_ORDER_DAYS {
                let message =
                    format!("{number} takes effect on {effective} by its order, {reach} days before it is filed.");
                report.warning(at("effective"), message).in_filing(filing);
            }
        } else if let Some((fault, source)) = fault(longest, (filed, effective)) {
            let finding = report.error(at("effective"), format!("{number} {fault}.")).in_filing(filing);
            source.into_iter().for_each(|source| _ = finding.cite(source));
        } else if filing.issued.days_until(filed).abs() > 31 || !(1880..2200).contains(&filed.year()) {
            report
                .error(at("issued"), format!("{number} is issued on {} and filed on {filed}.", filing.issued))
                .in_filing(filing);
        } else if let Some(last) = last.filter(|last| last.filing_date() > filed && last.filing_date().year() < 2200) {
            // Numbers are often reserved a few weeks ahead, so only a long lead points to a slip.
            let severity = if filed.days_until(last.filing_date()) > 90 { Severity::Error } else { Severity::Warning };
            let message =
                format!("{number} is dated {filed}, before {} was filed on {}.", last.number, last.filing_date());
            report
                .add(severity, at("issued"), message)
                .in_filing(filing)
                .see(last.origin.at("issued"), "the earlier filing");
        }
    }
    let habits = habits(context);
    super::each_recited(context, report, |told, days, report| {
        let (fault, source) = fault(longest, days)?;
        let severity = if habits.contains(&days) { Severity::Note } else { told.severity };
        report.add(severity, told.place, format!("{} {fault}.", told.name)).cite(source?);
        Some(())
    });
}

/// The odd dates in a document's frames, if there are so many that they are no slips. Sheets that
/// comply with an order are often issued after it took effect, and a rate case may take two years.
fn habits(context: &Context) -> BTreeSet<(Date, Date)> {
    const MIN_FILINGS: usize = 3;
    let recitals =
        context.books.iter().flat_map(|book| book.recitals()).filter(|(_, told)| told.stated_in == StatedIn::Frame);
    let days = recitals.filter_map(|(_, told)| told.filed.zip(told.effective));
    let odd: BTreeSet<_> = days.filter(|days| fault(&context.profile.longest_notice, *days).is_some()).collect();
    if odd.len() >= MIN_FILINGS { odd } else { BTreeSet::new() }
}

fn fault(longest: &Period, (filed, effective): (Date, Date)) -> Option<(String, Option<&Authority>)> {
    match filed.days_until(effective) {
        ..0 => {
            Some((format!("would be retroactive: it takes effect on {effective}, before it is filed on {filed}"), None))
        }
        notice if notice > longest.days.into() => Some((
            format!("takes effect on {effective}, {notice} days after it is filed on {filed}"),
            Some(&longest.source),
        )),
        _ => None,
    }
}
