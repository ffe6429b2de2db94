use super::{fills, open_question};
use crate::{
    error::Step,
    model::{
        Filing, count,
        design::{Design, FieldRole},
        excerpt,
        sentences::{framing, squash},
    },
    papers::frames::{FilledLine, FilledPage},
    rules::{Context, Relief, Report, Rule, Severity, no_sources},
};
use std::collections::{BTreeMap, BTreeSet};

pub static RULE: Rule = Rule {
    name: "frame-question",
    what: "A header or footer has a number, date or picture that the tool does not understand, an officer whom nobody has confirmed, or another company's name than the page on file.",
    why: "The old value may be the last filing's, so the place prints as a blank until you say what becomes of it.",
    fix: "Say whether it stays, counts up or comes with each filing. One answer serves every sheet that has it.",
    step: Some(Step::Frame),
    wrong: "The pages on file say \"Issue 3\" or \"Issue 7\", and nobody has said what that is.",
    right: "You have said that it counts up, so their next revisions say \"Issue 4\" and \"Issue 8\".",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let Some(design) = &context.tariff.design else { return };
    for open in context.drafts() {
        check_pictures(context, design, open.filing, report);

        let mut blanks: BTreeMap<&str, BTreeSet<_>> = BTreeMap::new();
        let (mut names_officer, mut changes_officer) = (false, false);
        let mut gaps: BTreeSet<&str> = BTreeSet::new();
        let mut renamed: BTreeMap<&str, &str> = BTreeMap::new();

        for draft in context.frames.iter().filter(|draft| draft.new.is_in(&open.filing.number)) {
            gaps.extend(draft.pages.iter().filter_map(list_with_gap));
            for (line, fill) in draft.pages.iter().flat_map(fills) {
                if let Some(name) = open_question(line, fill, design) {
                    blanks.entry(name).or_default().insert(&draft.new.sheet);
                }
                if fill.role == FieldRole::OfficerName {
                    names_officer = true;
                    changes_officer |= line.changes(fill);
                }
                if design.inherited
                    && fill.role == FieldRole::Company
                    && let Some(was) = fill.was.as_deref().filter(|was| squash(was) != squash(line.value(fill)))
                {
                    renamed.insert(was, line.value(fill));
                }
            }
        }

        let place = open.filing.origin.at("number");
        for (name, sheets) in blanks {
            let about = design.asked.get(name).map_or(name, |question| &question.about);
            let sheets = count(sheets.len(), "sheet");
            let message =
                format!("{sheets} will print a blank for `{name}`, which is on file as in {}.", excerpt(about));
            report.warning(place.clone(), message).in_filing(open.filing);
        }

        for name in gaps {
            let message = format!("The list `{name}` would keep its older dates, and lose that of the page on file.");
            let finding = report.warning(place.clone(), message).in_filing(open.filing);
            finding.remedy("If it lists the sheet's earlier filings, say that it moves down.").then(Step::Frame);
        }

        // The import may have taken a title, or half of a name that wraps, for the company's name.
        for (was, name) in renamed {
            let message = format!("The sheets will print {} in place of {}.", excerpt(name), excerpt(was));
            let finding = report.warning(place.clone(), message).in_filing(open.filing);
            finding
                .remedy("That is right if the company has changed its name. If not, say that the old words are fixed.")
                .then(Step::Frame);
        }

        if let Some(officer) = design.officer.as_ref().filter(|officer| names_officer && !officer.confirmed) {
            // Where the pages on file have the same officer, nothing is printed that was not there before.
            let severity = if changes_officer { Severity::Warning } else { Severity::Note };
            let message =
                format!("The sheets will be issued by {}, as the newest page on file was.", officer.in_full());
            let finding = report.add(severity, place, message).in_filing(open.filing);
            finding.remedy("Confirm that, or say who issues them now.").then(Step::Frame);
        }
    }
}

fn check_pictures(context: &Context, design: &Design, filing: &Filing, report: &mut Report) {
    let drafts = context.frames.iter().filter(|draft| draft.new.is_in(&filing.number));
    let names: BTreeSet<&str> = drafts.flat_map(|draft| design.pictures_asked_on(draft.new)).collect();

    for (name, question) in &design.asked {
        if question.answer.is_none() && names.contains(name.as_str()) {
            let message = format!("The sheets will leave off {} of the page on file, `{name}`.", question.about);
            let finding = report.warning(filing.origin.at("number"), message).in_filing(filing);
            finding
                .remedy("If it is a logo, say that it stays. If it is a signature or a stamp, say that it is left off.")
                .then(Step::Frame);
        }
    }
}

/// The name of a question whose date stays, just under an effective date that is replaced.
fn list_with_gap(page: &FilledPage) -> Option<&str> {
    /// The rows of a list are within this many ems of each other, across and down.
    const REACH: f32 = 2.0;
    let (newest, _) = fills(page).find(|(_, fill)| fill.role == FieldRole::Effective)?;
    let is_just_under = |line: &FilledLine| {
        let (above, reach) = (&newest.printed, REACH * newest.printed.size.0);
        (1.0..reach).contains(&(line.printed.y.0 - above.y.0)) && (line.printed.x.0 - above.x.0).abs() < reach
    };

    fills(page).find_map(|(line, fill)| {
        let FieldRole::Asked(name) = &fill.role else { return None };
        (framing::is_date_alone(&line.printed.text) && !line.changes(fill) && is_just_under(line))
            .then_some(name.as_str())
    })
}
