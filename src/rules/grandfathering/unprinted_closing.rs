use crate::{
    error::Step,
    model::sentences::first_days,
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "unprinted-closing",
    what: "An offering's data closes or limits it, and none of its sheets says so.",
    why: "The letter and billing follow the data, but only what a sheet prints is on file.",
    fix: "State the date on the sheet, or close the offering again, which writes the footnote.",
    step: Some(Step::Grandfather),
    wrong: "The data has \"closed: 2027-04-01\", and the text says nothing of it.",
    right: "[^1]: Saver is not available to new customers on or after April 1, 2027.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for open in context.drafts() {
        for (listed, change) in open.offerings.changes() {
            let text: String = listed.entries.iter().map(|(revision, _)| revision.body().plain_text() + "\n").collect();
            let printed = first_days(&text);
            // A withdrawn offering's text is gone.
            for (key, day) in
                change.imposed().into_iter().filter(|(key, day)| *key != "withdrawn" && !printed.contains(day))
            {
                let message = format!("{} has `{key}: {day}`, and no sheet of it gives that date.", change.title());
                report.warning(listed.place(key), message).in_filing(open.filing);
            }
        }
    }
}
