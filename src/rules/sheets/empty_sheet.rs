use crate::{
    error::Step,
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "empty-sheet",
    what: "A sheet has no text.",
    why: "A blank page on file cannot be told from a mistake.",
    fix: "Type its text under `body: |`.",
    step: Some(Step::Reserve),
    wrong: "body: |",
    right: "body: |\n  Reserved for future use",
    relief: Relief::None,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for sheet in context.drafts().flat_map(|open| &open.sheets).filter(|sheet| sheet.new.body().is_blank()) {
        report
            .error(sheet.new.origin.at("body"), format!("{} has no text.", context.tariff.designation(sheet.new)))
            .on(sheet.new);
    }
}
