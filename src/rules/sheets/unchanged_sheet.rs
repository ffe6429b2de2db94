use crate::rules::{Context, Relief, Report, Rule, no_sources};

pub static RULE: Rule = Rule {
    name: "unchanged-sheet",
    what: "A draft revision says the same as the one that it cancels.",
    why: "The edit was probably not saved, or was made to another file.",
    fix: "Make the edit, or delete the file to take the sheet out of the filing.",
    step: None,
    wrong: "The sheet on file and the draft both say: The fee is $5.00.",
    right: "The draft says: The fee is $6.00. {I}",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for sheet in
        context.drafts().flat_map(|open| &open.sheets).filter(|sheet| !sheet.unmarked && sheet.diff.changes.is_empty())
    {
        if sheet.old.is_some_and(|old| old.offerings == sheet.new.offerings && old.derived == sheet.new.derived) {
            let message = format!("{} changes nothing.", context.tariff.designation(sheet.new));
            report.warning(sheet.new.origin.at("body"), message).on(sheet.new);
        }
    }
}
