use crate::{
    comparison::{SheetDiff, draft_base::Proposed},
    error::Step,
    model::{Filing, Revision, Tariff, excerpt},
    rules::{Context, Relief, Report, Rule, no_sources},
};
use std::collections::BTreeSet;

pub static RULE: Rule = Rule {
    name: "stranded-edit",
    what: "A case moved some text to another sheet, and a filing that overtook the case changed it where it was.",
    why: "Two filings are combined one sheet at a time, so the moved text would bring the old words or the old rate back.",
    fix: "Revise that sheet in this filing too, and make the same change there. Leave the text off the sheet that it came from.",
    step: Some(Step::Revise),
    wrong: "TX-7 moves a fee of $25.00 to Sheet 14.1. TX-8 makes it $28.00 on Sheet 14. The substitute has only Sheet 14.",
    right: "The substitute also has Sheet 14.1, with $28.00.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let tariff = context.tariff;
    for open in context.drafts().filter(|open| open.filing.displaces().is_some()) {
        for sheet in &open.sheets {
            let changed = removed_and_changed(tariff, open.filing, sheet).unwrap_or_default();
            let Some((live, (home, line))) = sheet.old.zip(new_home(tariff, open.filing, sheet.new, &changed)) else {
                continue;
            };

            let message = format!(
                "{} still has {}, which has since been changed on {}.",
                tariff.designation(home),
                excerpt(line),
                tariff.designation(live)
            );
            report.error(home.origin.at("body"), message).on(home).in_filing(open.filing);
        }
    }
}

/// The lines that the case took off the sheet, and that are no longer in force as it found them.
fn removed_and_changed(tariff: &Tariff, filing: &Filing, sheet: &SheetDiff) -> Option<BTreeSet<String>> {
    let proposed = Proposed::of(tariff, filing, &sheet.new.sheet)?;
    let [was, of_case, live] =
        [&proposed.written_from?, &proposed.revision, sheet.old?].map(|revision| lines_of(tariff, revision));
    Some(&(&was - &of_case) - &live)
}

/// Another sheet that gains one of these lines by the case, as `filing` leaves that sheet.
fn new_home<'a>(
    tariff: &'a Tariff,
    filing: &Filing,
    draft: &Revision,
    lines: &'a BTreeSet<String>,
) -> Option<(&'a Revision, &'a String)> {
    if lines.is_empty() {
        return None;
    }
    let is_of_case =
        |other: &&Revision| other.is_in(&filing.number) || tariff.status(other, filing.issued).is_waiting();
    for other in tariff.as_filed(filing).into_iter().filter(is_of_case).filter(|other| other.sheet != draft.sheet) {
        let in_force = tariff.in_force_when_filed(filing, &other.sheet).map(|old| lines_of(tariff, old));
        let gained = &lines_of(tariff, other) - &in_force.unwrap_or_default();
        if let Some(line) = lines.iter().find(|line| gained.contains(*line)) {
            return Some((other, line));
        }
    }
    None
}

fn lines_of(tariff: &Tariff, revision: &Revision) -> BTreeSet<String> {
    tariff.unmarked_body(revision).slots().iter().map(|slot| slot.text()).collect()
}
