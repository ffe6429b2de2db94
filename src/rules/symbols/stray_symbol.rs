use super::{Mismatch, mismatches};
use crate::{
    error::Step,
    rules::{Context, Relief, Report, Rule},
};

pub static RULE: Rule = Rule {
    name: "stray-symbol",
    what: "A symbol stands beside text that did not change.",
    why: "It is usually left over from the last revision, and it sends readers looking for a change that is not \
        there.",
    fix: "Mark the draft again, which removes it.",
    step: Some(Step::Mark),
    wrong: "# It has not changed\nThe fee is $5.00. {I}",
    right: "The fee is $5.00.",
    relief: Relief::None,
    sources: super::legend,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let legend = &context.profile.symbols;
    for sheet in context.compared() {
        for mismatch in mismatches(sheet, legend) {
            let Mismatch::Stray(written) = mismatch else { continue };
            let message = format!("{{{}}} stands beside text that did not change.", written.mark.symbol);
            report.error(sheet.new.place(written.line), message).cite(&legend.source).on(sheet.new);
        }
    }
}
