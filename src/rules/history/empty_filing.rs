use super::overtaken_list;
use crate::{
    error::Step,
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "empty-filing",
    what: "A filing has no sheet, or none but derived ones.",
    why: "There is nothing to file.",
    fix: "Revise a sheet in it, or discard the draft.",
    step: Some(Step::Revise),
    wrong: "TX-7 has a purpose and dates, and no sheet.",
    right: "TX-7 has 2nd Revised Sheet 138.",
    relief: Relief::None,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for open in context.open.iter().filter(|_| context.problems.is_empty()) {
        // Making a sheet derived is a change of its own, and so is putting a list right. Following other sheets is not.
        let follows = |sheet: &crate::comparison::SheetDiff| {
            sheet.new.derived.is_some()
                && sheet.old.is_some_and(|old| old.derived.is_some() && !overtaken_list::is_untrue(context, old))
        };
        if open.sheets.iter().all(follows) {
            report
                .error(open.filing.origin.at("number"), format!("{} has no sheet.", open.filing.number))
                .in_filing(open.filing);
        }
    }
}
