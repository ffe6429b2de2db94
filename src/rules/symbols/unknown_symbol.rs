use crate::{
    comparison::marks,
    error::Step,
    rules::{Context, Relief, Report, Rule},
};

pub static RULE: Rule = Rule {
    name: "unknown-symbol",
    what: "A symbol is not in the commission's legend.",
    why: "No letter means the same everywhere: a move is L in one state, and K or M in another.",
    fix: "Mark the draft again. If the braces are part of the text, write a backslash before the first.",
    step: Some(Step::Mark),
    wrong: "Bills are due in 25 days. {Q}",
    right: "Bills are due in 25 days. {C}",
    relief: Relief::None,
    sources: super::legend,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let legend = &context.profile.symbols;
    let letters: Vec<String> = legend.legend.iter().map(|entry| entry.letter.to_string()).collect();
    for sheet in context.open.iter().flat_map(|open| &open.sheets) {
        for written in marks::idle(&sheet.diff, sheet.new.body(), legend) {
            if legend.entry(written.mark.symbol).is_none() {
                let message =
                    format!("{{{}}} is not in the legend, which has {}.", written.mark.symbol, letters.join(", "));
                report.error(sheet.new.place(written.line), message).cite(&legend.source).on(sheet.new);
            }
        }
    }
}
