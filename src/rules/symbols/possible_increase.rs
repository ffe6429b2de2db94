use crate::{
    error::Step,
    model::Kind,
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "possible-increase",
    what: "A figure grows, and is marked as a reduction because it was read as a credit or discount.",
    why: "If it is really a charge, the filing has too little notice.",
    fix: "If customers will pay more, write the symbol for an increase in place of this one. If not, answer once \
          that the figure is a `credit`.",
    step: Some(Step::Answer),
    wrong: "# It was $5.00, and customers pay it\nThe credit recovery is $6.00. {R}",
    right: "The credit recovery is $6.00. {I}",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for sheet in context.drafts().flat_map(|open| &open.sheets).filter(|sheet| sheet.new.derived.is_none()) {
        let read_alone = sheet.diff.changes.iter().filter(|change| !change.is_undecided() && change.answer.is_none());
        for change in read_alone.filter(|change| change.kind == Kind::Reduction) {
            if let Some(rate) = change.rate.as_ref().filter(|rate| rate.larger && rate.runs_against_bill()) {
                let message =
                    format!("{} becomes {}, which was read as a larger credit or discount.", rate.old, rate.new);
                report.warning(sheet.new.place(change.line), message).on(sheet.new);
            }
        }
    }
}
