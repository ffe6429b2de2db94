use crate::{
    model::{design::Band, sentences::list},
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
        let bands = open.sheets.iter().flat_map(|sheet| design.bands_on(sheet.new));
        let printed: BTreeSet<&str> = bands.flat_map(Band::settings).filter(is_of_the_page).collect();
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
