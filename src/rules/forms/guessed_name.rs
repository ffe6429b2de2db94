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
    let unconfirmed = context.tariff.unconfirmed();
    let Some(first) = unconfirmed.keys().next() else { return };

    for open in context.drafts() {
        let message = format!(
            "The import took {}, which the papers of {} will give.",
            guesses_in_words(&unconfirmed),
            open.filing.number
        );
        report.warning(context.tariff.origin.at(first.key()), message).in_filing(open.filing);
    }
}
