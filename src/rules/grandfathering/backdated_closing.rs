use crate::{
    error::Step,
    model::sentences::dates,
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "backdated-closing",
    what: "An offering is closed, limited or withdrawn from a day before the filing takes effect.",
    why: "Until the filing takes effect the old sheet governs, and anyone may order under it.",
    fix: "Use the filing's effective date, or a later one. Closing or withdrawing the offering again moves the \
          date and its footnote.",
    step: Some(Step::Grandfather),
    wrong: "# The filing takes effect on April 1\nclosed: 2027-03-15",
    right: "closed: 2027-04-01",
    relief: Relief::Waiver,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for open in &context.open {
        for (listed, change) in open.offerings.changes() {
            // Recording what the tariff already says, or said before its history here, is no change.
            let on_file = |day| {
                let mut own = open
                    .sheets
                    .iter()
                    .filter(|sheet| listed.entries.iter().any(|(revision, _)| revision.sheet == sheet.new.sheet));
                own.any(|sheet| {
                    sheet.unmarked
                        || sheet
                            .old
                            .is_some_and(|old| dates(&old.body().plain_text()).iter().any(|(_, said)| *said == day))
                })
            };
            for (key, day) in
                change.imposed().into_iter().filter(|(_, day)| *day < open.filing.effective && !on_file(*day))
            {
                let message = format!(
                    "{} has `{key}: {day}`, but {} takes effect only on {}.",
                    change.title(),
                    open.filing.number,
                    open.filing.effective
                );
                report.error(listed.place(key), message).in_filing(open.filing);
            }
        }
    }
}
