use crate::{
    error::Step,
    model::guesses_in_words,
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "guessed-name",
    what: "The company's name, or the tariff's title or number, is still as an import guessed it.",
    why: "They head every letter and notice. An import can take one schedule's name for the tariff's title, or a \
        docket for its number.",
    fix: "Confirm them once, and correct any that is wrong.",
    step: Some(Step::ConfirmNames),
    wrong: "The import took \"Residential Rate Schedule\" for the title, and nobody has looked at it.",
    right: "You have given the title as \"Electric Tariff\", and confirmed the company and the number.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let tariff = context.tariff;
    let unconfirmed = tariff.unconfirmed();

    for filing in context.drafts().map(|open| open.filing) {
        if let Some(first) = unconfirmed.keys().next() {
            let guesses = guesses_in_words(&unconfirmed);
            let message =
                format!("The import took {guesses}. Nobody has confirmed that for the letter of {}.", filing.number);
            report.warning(tariff.origin.at(first.key()), message).in_filing(filing);
        }

        if let Some(guess) = tariff.retyped_company() {
            let message = format!(
                "The letter of {} would announce a change of name from \"{guess}\", as the import read it.",
                filing.number
            );
            let finding = report.warning(tariff.origin.at("company"), message).in_filing(filing);
            finding.remedy("If the import misread the name, confirm the right one.").then(Step::ConfirmNames);
        }
    }
}
