use crate::{
    error::Step,
    model::{Date, Filing, Revision, Tariff},
    rules::{Context, Relief, Report, Rule, Severity, no_sources},
};

pub static RULE: Rule = Rule {
    name: "delayed-sheet",
    what: "A substitute or a compliance filing takes effect later than the day that the commission set for its case.",
    why: "It takes the place of the case's sheet, so the old rates would stay in force past that day.",
    fix: "Give the order that allows the earlier day, or ask for short notice. Otherwise let the case take effect \
        first, and then make an ordinary filing.",
    step: None,
    wrong: "TX-7 is approved for November 1. Its substitute TX-9 is filed on October 25, for November 24.",
    right: "TX-9 is filed under the order, for November 1.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let tariff = context.tariff;
    for filing in tariff.filings.iter().filter(|filing| filing.displaces().is_some()) {
        let mut sheets = tariff.sheets_of(filing).into_iter().filter(|sheet| sheet.derived.is_none());
        // They share one date and one remedy, so the first speaks for the rest.
        if let Some(delay) = sheets.find_map(|sheet| Delay::of(tariff, filing, sheet, context.today)) {
            delay.report(tariff, filing, report);
        }
    }
}

struct Delay<'a> {
    revision: &'a Revision,
    /// The case's own sheet.
    displaced: &'a Revision,
    due: Date,
    until: Date,
}

impl<'a> Delay<'a> {
    fn of(tariff: &'a Tariff, filing: &Filing, revision: &'a Revision, today: Date) -> Option<Self> {
        let displaced = tariff.history(&revision.sheet).iter().rfind(|other| tariff.is_displaced_by(other, filing))?;
        let course = tariff.course_of(displaced).filter(|course| course.ended.is_none())?;
        let due = course.from?;
        let until = if filing.is_draft() { filing.effective } else { tariff.takes_effect(revision)? };

        // A substitute for a filing that nobody has acted on runs its own notice, as staff expect.
        let is_set_by_commission =
            tariff.is_approved(displaced) || tariff.is_approved(revision) || course.is_suspended();
        (is_set_by_commission && due < until && today < until).then_some(Self { revision, displaced, due, until })
    }

    fn report(&self, tariff: &Tariff, filing: &Filing, report: &mut Report) {
        let Self { revision, displaced, due, until } = self;
        let (case, sheet) = (tariff.filing_name_of(displaced), tariff.sheet_name(&displaced.sheet));
        let message =
            format!("{case} is to change {sheet} on {due}, and {} puts that off until {until}.", filing.number);

        let is_against_order = filing.is_draft() && filing.ordered_day().is_none() && tariff.is_approved(displaced);
        let severity = if is_against_order { Severity::Error } else { Severity::Warning };
        let finding = report.add(severity, filing.origin.at("effective"), message).on(revision);
        if !filing.is_draft() {
            let remedy = format!("If the commission allows {due} for {} too, record that approval.", filing.number);
            finding.remedy(remedy).then(Step::Record);
        }
    }
}
