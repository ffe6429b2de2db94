use crate::{
    model::{
        design::{Design, FieldRole, FrameAnswer},
        sentences::list,
    },
    rules::{Context, Relief, Report, Rule, no_sources},
};
use std::collections::BTreeSet;

pub static RULE: Rule = Rule {
    name: "blank-field",
    what: "The tariff's header or footer has a place for something, such as a docket, that the filing does not give.",
    why: "A new sheet never inherits the docket or order of the last one, so the place would be printed blank.",
    fix: "Give it under `settings:` in the filing's filing.yaml. If it is meant to be blank, suppress the finding.",
    step: None,
    wrong: "The footer prints \"Docket No.\", and filing.yaml gives no docket.",
    right: "settings: {docket: 27-114}",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let Some(design) = &context.tariff.design else { return };
    let is_of_the_page =
        |name: &&str| context.profile.settings.iter().any(|setting| setting.name == *name && setting.is_of_the_page());

    for open in context.drafts() {
        let pages =
            context.frames.iter().filter(|sheet| sheet.new.is_in(&open.filing.number)).flat_map(|sheet| &sheet.pages);
        let fills = pages.flat_map(|page| &page.lines).flat_map(|line| &line.fills);
        let printed: BTreeSet<&str> =
            fills.filter_map(|fill| setting(&fill.role, design)).filter(is_of_the_page).collect();
        let blank: Vec<String> = printed
            .into_iter()
            .filter(|name| !open.settings.contains_key(*name))
            .map(|name| format!("`{name}`"))
            .collect();

        if !blank.is_empty() {
            let message =
                format!("The sheets of {} will print a blank for {}.", open.filing.number, list(&blank, "and"));
            report.warning(open.filing.origin.at("settings"), message).in_filing(open.filing);
        }
    }
}

/// The setting that a field prints, if each filing gives it.
fn setting<'a>(role: &'a FieldRole, design: &Design) -> Option<&'a str> {
    match role {
        FieldRole::Setting(name) => Some(name),
        FieldRole::Asked(name) if design.answer_to(name) == Some(FrameAnswer::EachFiling) => Some(name),
        _ => None,
    }
}
