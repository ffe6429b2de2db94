use crate::{
    error::Step,
    model::{
        Derived, Revision,
        profile::{Detail, Required},
        sentences::{contents::contents, pattern},
    },
    rules::{Context, Open, Relief, Report, Rule},
};

pub static RULE: Rule = Rule {
    name: "missing-detail",
    what: "A draft has no purpose, or the tariff lacks a detail or a sheet that the commission's documents need.",
    why: "Letters and notices say why a filing is made, whom to ask, and where the tariff can be read.",
    fix: "Fill it in.",
    step: None,
    wrong: "purpose: \"\"",
    right: "purpose: Increase the minimum usage charge.",
    relief: Relief::Suppression,
    sources: |profile| {
        profile.requires.iter().map(|required| ("details and sheets required".to_owned(), &required.source)).collect()
    },
    check,
};

fn check(context: &Context, report: &mut Report) {
    for filing in context.drafts().map(|open| open.filing).filter(|filing| filing.purpose.is_empty()) {
        let finding =
            report.error(filing.origin.at("purpose"), format!("{} does not state its purpose.", filing.number));
        finding.remedy("Write a sentence after `purpose:`.").in_filing(filing);
    }
    let Some(open) = context.drafts().last() else { return };
    let (details, origin) = (&context.tariff.details, &context.tariff.origin);
    for (key, value) in [("title", &details.title), ("number", &details.number), ("company", &details.company)] {
        // A rate book may have neither a title nor a number, and its own page then prints none.
        // A commission's forms still ask for both.
        let is_printed = key == "company"
            || !context.profile.commission.name.is_empty()
            || context.tariff.design.as_ref().is_none_or(|design| design.prints(&format!("tariff.{key}")));
        if value.trim().is_empty() && is_printed {
            report.error(origin.at(key), format!("The tariff has no `{key}`, which its sheets or papers print."));
        } else if value.trim().is_empty() {
            report.warning(
                origin.at(key),
                format!("The tariff has no `{key}`, so letters and notices will not give one."),
            );
        }
    }
    let Some(required) = &context.profile.requires else { return };
    for detail in &required.details {
        let contact = &details.contact;
        let (key, what, missing) = match detail {
            Detail::Address => ("address", "the company's address", details.address.is_empty()),
            Detail::Hours => ("hours", "the hours when the tariff can be inspected", details.hours.is_empty()),
            Detail::Website => ("website", "where the tariff is online", details.website.is_empty()),
            Detail::Contact => {
                ("contact", "a contact's title and phone", contact.title.is_empty() || contact.phone.is_empty())
            }
        };
        if missing {
            let finding = report.warning(origin.at(key), format!("The filing's documents should give {what}."));
            finding.remedy(format!("Fill in `{key}:` in tariff.yaml.")).cite(&required.source);
        }
    }
    if required.impact {
        context.drafts().for_each(|open| check_impact(context, open, required, report));
    }

    let book = context.tariff.as_filed(open.filing);
    // A tariff that was imported may have been imported in part, so only a whole one is judged.
    let is_whole = context.tariff.is_first(open.filing);
    for kind in
        required.front_matter.iter().filter(|kind| is_whole && !book.iter().any(|sheet| serves_as(sheet, **kind)))
    {
        let finding = report.warning(origin.at("profile"), format!("A whole tariff needs a {}.", kind.noun()));
        finding.remedy("Write one, or have the tool write it.").then(Step::Derive(kind.key())).cite(&required.source);
    }
    for kind in required.sheets.iter().filter(|kind| !book.iter().any(|revision| is_kept_up_as(revision, **kind))) {
        let finding =
            report.warning(origin.at("profile"), format!("The tariff has no {} that the tool keeps up.", kind.noun()));
        finding
            .remedy("Have the tool write it, on a sheet of your choice.")
            .then(Step::Derive(kind.key()))
            .cite(&required.source);
    }
}

fn check_impact(context: &Context, open: &Open, required: &Required, report: &mut Report) {
    let filing = open.filing;
    let is_exempt = open.settings.get("type").is_some_and(|kind| kind == "compliance");
    let changes_rates = open.kinds.iter().any(|kind| kind.is_rate()) && !context.tariff.is_first(filing);
    if changes_rates && !is_exempt && filing.impact.is_none() {
        let message = format!("The letter of {} must say how bills and revenue change.", filing.number);
        let finding = report.warning(filing.origin.at("impact"), message);
        finding
            .remedy("Count it, or fill in the letter's blanks.")
            .then(Step::CountImpact)
            .cite(&required.source)
            .in_filing(filing);
    }
}

/// A check sheet that was typed is kept up too, entry by entry.
fn is_kept_up_as(sheet: &Revision, kind: Derived) -> bool {
    sheet.derived == Some(kind) || (kind == Derived::CheckSheet && sheet.is_check_sheet())
}

/// Whether a sheet is of this kind, whoever wrote it.
fn serves_as(sheet: &Revision, kind: Derived) -> bool {
    sheet.derived == Some(kind)
        || match kind {
            Derived::TitlePage => sheet.sheet.number().starts_with("TITLE"),
            Derived::Contents => !contents(&sheet.body().slots()).is_empty(),
            Derived::Legend => pattern!(r"(?i)\b(symbols|legend)\b").is_match(&sheet.text),
            Derived::Notices | Derived::CheckSheet => false,
        }
}
