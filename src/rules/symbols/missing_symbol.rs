use super::{Mismatch, describe, mismatches};
use crate::{
    error::Step,
    rules::{Context, Relief, Report, Rule},
};

pub static RULE: Rule = Rule {
    name: "missing-symbol",
    what: "A change has no symbol in the margin.",
    why: "Readers find changes by their symbols, and an increase without one may be held never to have been filed.",
    fix: "Mark the draft again.",
    step: Some(Step::Mark),
    wrong: "# It was $5.00\nThe fee is $6.00.",
    right: "The fee is $6.00. {I}",
    relief: Relief::None,
    sources: super::legend,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let legend = &context.profile.symbols;
    for sheet in context.compared() {
        for mismatch in mismatches(sheet, legend) {
            let Mismatch::Missing(change) = mismatch else { continue };
            let message = format!("There is no {{{}}} for {}.", change.symbol, describe(change));
            report.error(sheet.new.place(change.line), message).cite(&legend.source).on(sheet.new);
        }
    }
}
