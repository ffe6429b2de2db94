use crate::{
    error::Step,
    history::Status,
    rules::{Context, Relief, Report, Rule, Severity, no_sources},
};

pub static RULE: Rule = Rule {
    name: "rejected-text",
    what: "A revision was copied from one that has been rejected, withdrawn or substituted.",
    why: "It would put the refused text into effect, unmarked and without notice.",
    fix: "Rebase a draft, which takes that text out, or keep the draft's text to propose it again openly. If it \
          is already filed, file a substitute or withdraw it.",
    step: Some(Step::Rebase),
    wrong: "TX-7 raised a fee to $6.00 and was rejected. The draft TX-8 still says $6.00, with no symbol.",
    right: "TX-8 says $5.00 again, or says $6.00 {I}.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let tariff = context.tariff;
    let exposed = tariff.sheets.values().filter(|history| history.iter().any(|revision| tariff.is_void(revision)));
    for revision in exposed.flatten() {
        let severity = match tariff.status(revision, context.today) {
            Status::InForce => Severity::Warning,
            status if status == Status::Draft || status.is_waiting() => Severity::Error,
            _ => continue,
        };
        if let Some(parted) = tariff.outdated_base(revision).ok().flatten().filter(|parted| parted.void) {
            let (name, base) = (tariff.designation(revision), tariff.designation(&parted.base));
            let message = format!(
                "{name} carries the text of {base}, which was {}.",
                tariff.status(&parted.base, context.today).words()
            );
            report.add(severity, revision.origin.at("based_on"), message).on(revision);
        }
    }
}
