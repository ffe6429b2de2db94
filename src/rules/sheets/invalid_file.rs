use crate::{
    error::Place,
    files::{Fault, Problem},
    papers::Writer,
    rules::{Context, Finding, Relief, Report, Rule, no_sources, numbers::revision_sequence},
};

pub static RULE: Rule = Rule {
    name: "invalid-file",
    what: "A file cannot be read, or would be misread.",
    why: "A misspelt key, a key given twice, an impossible date or a `#` that cuts text short would otherwise \
        change a filing without a word.",
    fix: "Correct the line that the finding names.",
    step: None,
    wrong: "efective: 2027-04-01",
    right: "effective: 2027-04-01",
    relief: Relief::None,
    sources: no_sources,
    check,
};

/// Templates are read only when used, so try them now rather than on the day of filing.
fn check(context: &Context, report: &mut Report) {
    let writer = Writer { tariff: context.tariff, templates: context.templates };
    let Some(open) =
        context.drafts().next().filter(|_| context.templates.is_customised() || context.tariff.design.is_some())
    else {
        return;
    };
    let first: Vec<_> = open.sheets.iter().take(1).map(|sheet| sheet.new).collect();
    if let Err(error) = writer.papers(open.filing, &open.sheets).and_then(|_| writer.frames(&first)) {
        report.failure(error, context.tariff.origin.at("profile"));
    }
}

/// The files that did not load.
pub fn unread(problems: &[Problem]) -> Vec<Finding> {
    let finding = |problem: &Problem| {
        let mut report = Report::new(if problem.fault == Fault::Misplaced { &revision_sequence::RULE } else { &RULE });
        report.failure(problem.error.clone(), Place::new(&problem.file, 1));
        report.findings
    };
    problems.iter().flat_map(finding).collect()
}
