use crate::{
    comparison::merge::first_marker,
    error::Step,
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "unresolved-conflict",
    what: "A sheet still has the markers of a conflict.",
    why: "A rebase and git keep both versions of lines that two people changed, between markers.",
    fix: "Keep the right lines, and delete the others with the marker lines.",
    step: Some(Step::ChooseWinner),
    wrong: "<<<<<<< TX-8\nThe fee is $7.00.\n=======\nThe fee is $6.00.\n>>>>>>> 2nd Revised Sheet 14",
    right: "The fee is $7.00.",
    relief: Relief::None,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for new in context.open.iter().flat_map(|open| &open.sheets).map(|sheet| sheet.new) {
        if let Some(line) = first_marker(&new.text) {
            report.error(new.place(line), "Two versions of these lines are still here.").on(new);
        }
    }
}
