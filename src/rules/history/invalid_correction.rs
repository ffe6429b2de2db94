use crate::{
    model::{Correction, Filing},
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "invalid-correction",
    what: "A correction of the record gives no reason, or names nothing that it can correct.",
    why: "A correction changes what the record says was filed or in force, so reviewers must see what it is and why.",
    fix: "Take the entry out, and have the tool write it.",
    step: None,
    wrong: "corrections:\n  - {date: 2027-03-22, reason: \"\", strikes: [2]}",
    right: "corrections:\n  - {date: 2027-03-22, reason: It was TX-6 that was withdrawn., strikes: [2]}",
    relief: Relief::None,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for filing in &context.tariff.filings {
        for (at, correction) in filing.corrections.iter().enumerate() {
            if let Some(fault) = fault(filing, correction) {
                let message = format!("This correction of {} {fault}.", filing.number);
                report.error(filing.origin.at(&format!("corrections.{at}")), message).in_filing(filing);
            }
        }
    }
}

pub fn fault(filing: &Filing, correction: &Correction) -> Option<&'static str> {
    let events = 1..=filing.recorded.len();
    if correction.reason.trim().is_empty() {
        Some("gives no reason")
    } else if correction.strikes.iter().any(|number| !events.contains(number)) {
        Some("strikes out an event that is not there")
    } else if correction.instead.is_some() && (correction.strikes.len() != 1 || filing.is_reopened_by(correction)) {
        Some("must put its event in the place of one other, which is not `filed`")
    } else if correction.text.is_some() && filing.imported.is_none() {
        Some("changes a sheet that was not imported")
    } else if correction.strikes.is_empty() && correction.text.is_none() && !correction.never_filed {
        Some("corrects nothing")
    } else {
        None
    }
}
