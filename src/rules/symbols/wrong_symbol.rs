use super::{Mismatch, describe, mismatches};
use crate::{
    error::Step,
    rules::{Context, Relief, Report, Rule},
};

pub static RULE: Rule = Rule {
    name: "wrong-symbol",
    what: "A symbol does not fit the change beside it.",
    why: "Staff may judge wording, and write T for C or C for T. They may mark anything as an increase. A gentler symbol \
        than the one found needs a written reason.",
    fix: "Mark the draft again. If your symbol is right, give it as your answer to the change, with a reason.",
    step: Some(Step::Mark),
    wrong: "# It was $5.00\nThe fee is $6.00. {T}",
    right: "The fee is $6.00. {I}",
    relief: Relief::None,
    sources: super::legend,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let legend = &context.profile.symbols;
    for sheet in context.compared() {
        for mismatch in mismatches(sheet, legend) {
            let Mismatch::Wrong(written, change) = mismatch else { continue };
            let message = format!(
                "{{{}}} does not fit {}, which takes {{{}}}.",
                written.mark.symbol,
                describe(change),
                change.symbol
            );
            report.error(sheet.new.place(written.line), message).cite(&legend.source).on(sheet.new);
        }
    }
}
