use crate::rules::{Context, Relief, Report, Rule, no_sources};

pub static RULE: Rule = Rule {
    name: "empty-filing",
    what: "A filing has no sheet, or none but derived ones.",
    why: "There is nothing to file.",
    fix: "Run `tariff revise SHEET`, or drop the draft with `tariff filing discard`.",
    relief: Relief::None,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for open in context.open.iter().filter(|_| context.problems.is_empty()) {
        // Making a sheet derived is a change of its own; following other sheets is not.
        let follows = |sheet: &crate::comparison::SheetDiff| {
            sheet.new.derived.is_some() && sheet.old.is_some_and(|old| old.derived.is_some())
        };
        if open.sheets.iter().all(follows) {
            report
                .error(open.filing.origin.at("number"), format!("{} has no sheet.", open.filing.number))
                .in_filing(open.filing);
        }
    }
}
