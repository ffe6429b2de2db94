use crate::{
    error::Step,
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "stale-base",
    what: "A draft was copied from text that another filing has since changed.",
    why: "A revision replaces the whole sheet, so filing it as it is would silently undo the other filing's \
        changes.",
    fix: "Rebase the draft, which brings in the other filing's changes and keeps yours. If undoing them is meant, \
          keep the draft's text.",
    step: Some(Step::Rebase),
    wrong: "TX-7 raised a fee on Sheet 14 to $6.00. The draft TX-8 was copied before that, and still says $5.00.",
    right: "TX-8 says $6.00, and has its own change as well.",
    relief: Relief::None,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let tariff = context.tariff;
    for sheet in context.drafts().flat_map(|open| &open.sheets) {
        let (new, place) = (sheet.new, sheet.new.origin.at("based_on"));
        match (tariff.outdated_base(new), sheet.old) {
            (Err(error), _) => _ = report.failure(error, place).on(new),
            (Ok(Some(parted)), Some(old)) if !parted.is_unsettled => {
                let other = tariff.filing_name_of(old);
                let message = format!(
                    "{} lacks the changes of {} in {other}, and would undo them.",
                    tariff.designation(new),
                    tariff.designation(old)
                );
                report.error(place, message).on(new).see(old.origin.at("body"), "the revision that it cancels");
            }
            _ => {}
        }
    }
}
