use crate::{
    comparison::{SheetDiff, draft_base::Proposed},
    error::Step,
    model::{Date, Filing, Revision, Tariff, excerpt},
    rules::{Context, Relief, Report, Rule, Severity, no_sources},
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
    for open in context.drafts() {
        for sheet in &open.sheets {
            let Some(moved) = MovedText::of(tariff, open.filing, sheet, context.today) else { continue };
            let Some((home, line)) = moved.new_home(tariff, open.filing) else { continue };

            let message = format!(
                "{} still has {}, which has since been changed on {}.",
                tariff.designation(home),
                excerpt(line),
                tariff.designation(moved.changed_on)
            );
            // Once the case is in force, an ordinary filing on that sheet may be about something else.
            let severity = if open.filing.displaces().is_some() { Severity::Error } else { Severity::Warning };
            report.add(severity, home.origin.at("body"), message).on(home).in_filing(open.filing);
        }
    }
}

/// The lines that a case took off a sheet, and that a filing which overtook it changed there.
struct MovedText<'a> {
    lines: BTreeSet<String>,
    changed_on: &'a Revision,
    /// The filing whose sheets may have them now: the case if it is in force, and otherwise the draft that replaces it.
    mover: &'a Filing,
}

impl<'a> MovedText<'a> {
    fn of(tariff: &'a Tariff, filing: &'a Filing, sheet: &SheetDiff<'a>, today: Date) -> Option<Self> {
        let old = sheet.old?;
        if let Some(proposed) = Proposed::of(tariff, filing, &old.sheet) {
            return Self::between(tariff, &proposed.written_from?, &proposed.revision, old, filing);
        }

        let crossings = tariff.crossings(&old.sheet, today);
        let undone =
            crossings.iter().find(|loss| loss.later.number == old.number && !tariff.is_drafted(loss.earlier))?;
        let was = tariff.common_ancestor(old, undone.earlier)?;
        Self::between(tariff, was, old, undone.earlier, tariff.filing_of(old)?)
    }

    fn between(
        tariff: &Tariff,
        was: &Revision,
        of_case: &Revision,
        changed_on: &'a Revision,
        mover: &'a Filing,
    ) -> Option<Self> {
        let lines = &(&lines_of(tariff, was) - &lines_of(tariff, of_case)) - &lines_of(tariff, changed_on);
        (!lines.is_empty()).then_some(Self { lines, changed_on, mover })
    }

    /// Another sheet that gains one of the lines by the case, as `filing` leaves that sheet.
    fn new_home(&self, tariff: &'a Tariff, filing: &Filing) -> Option<(&'a Revision, &String)> {
        for other in tariff.as_filed(filing) {
            let is_of_case = other.is_in(&filing.number)
                || other.is_in(&self.mover.number)
                || tariff.status(other, filing.issued).is_waiting();
            if !is_of_case || other.sheet == self.changed_on.sheet {
                continue;
            }

            let before = tariff.in_force_when_filed(self.mover, &other.sheet).map(|old| lines_of(tariff, old));
            let gained = &lines_of(tariff, other) - &before.unwrap_or_default();
            if let Some(line) = self.lines.iter().find(|line| gained.contains(*line)) {
                return Some((other, line));
            }
        }
        None
    }
}

fn lines_of(tariff: &Tariff, revision: &Revision) -> BTreeSet<String> {
    tariff.unmarked_body(revision).slots().iter().map(|slot| slot.text()).collect()
}
