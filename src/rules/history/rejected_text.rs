use crate::{
    error::Step,
    history::Status,
    model::Revision,
    rules::{Context, Relief, Report, Rule, Severity, no_sources},
};

pub static RULE: Rule = Rule {
    name: "rejected-text",
    what: "A revision was copied from one that will not be in force before it: one that is rejected, withdrawn, \
        suspended, put off or not filed.",
    why: "It would put that text into effect, unmarked and without notice.",
    fix: "Rebase a draft, which takes that text out, or keep the draft's text to propose it again openly.",
    step: Some(Step::Rebase),
    wrong: "TX-7 raised a fee to $6.00 and was rejected. The draft TX-8 still says $6.00, with no symbol.",
    right: "TX-8 says $5.00 again, or says $6.00 {I}.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let (tariff, today) = (context.tariff, context.today);
    for revision in tariff.sheets.values().filter(|history| history.len() > 1).flatten() {
        let (severity, remedy) = match tariff.status(revision, today) {
            Status::Draft => (Severity::Error, None),
            Status::InForce => (Severity::Warning, Some("Revise the sheet in a new filing, to take that text out.")),
            status if status.is_waiting() => (
                Severity::Error,
                Some("Withdraw it, or start a filing that substitutes for it. That leaves the text out."),
            ),
            _ => continue,
        };
        let Some(parted) = tariff.outdated_base(revision).ok().flatten().filter(|parted| parted.is_unsettled) else {
            continue;
        };

        let (name, base) = (tariff.designation(revision), tariff.designation(&parted.base));
        let message = format!("{name} carries the text of {base}, which {}.", fate(context, &parted.base));
        let finding = report.add(severity, revision.origin.at("based_on"), message).on(revision);
        if let Some(remedy) = remedy {
            finding.remedy(remedy).then(Step::NewFiling);
        }
    }
}

fn fate(context: &Context, base: &Revision) -> String {
    let (tariff, filing) = (context.tariff, context.tariff.filing_name_of(base));
    match (tariff.status(base, context.today), tariff.takes_effect(base)) {
        (Status::Draft, _) => format!("is in {filing} and has not been filed"),
        (Status::Pending | Status::InForce | Status::Superseded, Some(day)) => {
            format!("is in {filing} and takes effect only on {day}")
        }
        (status, _) if status.is_waiting() => format!("is in {filing} and is {}", status.words()),
        (status, _) => format!("was {}", status.words()),
    }
}
