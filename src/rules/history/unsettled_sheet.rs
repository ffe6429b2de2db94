use crate::{
    error::Step,
    model::sentences::list,
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "unsettled-sheet",
    what: "A draft cancels an imported sheet whose number or revision the document did not give.",
    why: "The import only held its place, so the draft's header may name the wrong sheet.",
    fix: "Look it up on the sheet that is on file, and give its number and revision.",
    step: Some(Step::Settle),
    wrong: "The import could not read the revision of Sheet 14, and a draft cancels that sheet.",
    right: "You have said that it is 4th Revised, so the draft is 5th Revised.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for sheet in context.drafts().flat_map(|open| &open.sheets) {
        let Some(old) = sheet.old.filter(|old| !old.unknown.is_empty()) else { continue };
        let printed = old.unknown.iter().filter(|fact| context.tariff.prints(old, **fact));
        let facts: Vec<&str> = printed.map(|fact| fact.noun()).collect();
        if !facts.is_empty() {
            let message = format!(
                "This cancels {}, but the import could not read its {}.",
                context.tariff.designation(old),
                list(&facts, "or")
            );
            report
                .warning(sheet.new.origin.at("revision"), message)
                .on(sheet.new)
                .see(old.origin.at("unknown"), "the imported sheet");
        }
    }
}
