use crate::{
    error::Step,
    model::{Date, Filing, Revision, Tariff, body::Body},
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "lingering-interim",
    what: "Interim rates are still on a sheet after their case has been decided.",
    why: "They were allowed while the case was pending. Rejecting or withdrawing the case does not cancel the sheet \
        that has them, so customers go on paying them.",
    fix: "File the sheet with the rates that now apply. If the order keeps these, suppress the finding with that reason.",
    step: Some(Step::NewFiling),
    wrong: "TX-8 raised a fee to $6.00 while TX-7 was pending. TX-7 is rejected, and the fee is still $6.00.",
    right: "TX-9 complies with the order in TX-7, and puts the fee back to $5.00.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let tariff = context.tariff;
    for filing in tariff.filings.iter().filter(|filing| !filing.is_draft()) {
        let Some(case) = filing.interim_in.as_ref().and_then(|number| tariff.filing(number)) else { continue };
        for interim in tariff.sheets_of(filing) {
            if interim.derived.is_none()
                && is_decided(tariff, case, interim, context.today)
                && lingers(tariff, case, interim)
            {
                let sheet = tariff.sheet_name(&interim.sheet);
                let message = format!(
                    "{} has been decided for {sheet}, which still has the interim changes of {}.",
                    case.number, filing.number
                );
                report.warning(interim.origin.at("body"), message).on(interim);
            }
        }
    }
}

/// Whether nothing of `case` waits on that sheet, or on any sheet if the case does not have that one.
fn is_decided(tariff: &Tariff, case: &Filing, interim: &Revision, today: Date) -> bool {
    let mut proposed: Vec<&Revision> = tariff.proceeding(case).flat_map(|part| tariff.sheets_of(part)).collect();
    if proposed.iter().any(|revision| revision.sheet == interim.sheet) {
        proposed.retain(|revision| revision.sheet == interim.sheet);
    }
    !proposed.iter().any(|revision| tariff.status(revision, today).is_waiting())
}

/// Whether the sheet on file has what `interim` changed, and no outcome of `case` has settled it since.
fn lingers(tariff: &Tariff, case: &Filing, interim: &Revision) -> bool {
    let Some(last) = tariff.last_filed(&interim.sheet) else { return false };
    if last.cancelled || tariff.is_void(interim) || !tariff.is_written_from(last, interim) {
        return false;
    }

    let since = tariff.lineage(last).take_while(|later| later.number > interim.number);
    if since.filter_map(|later| tariff.filing_of(later)).any(|later| replaces_part_of(tariff, later, case)) {
        return false;
    }

    // A sheet that came with the interim rates has no earlier text, so it lingers until it is cancelled.
    tariff.predecessor(interim).is_none()
        || !Body::parse(&tariff.without_interim_rates(last, case)).reads_as(&tariff.unmarked_body(last))
}

/// Whether `filing` is a substitute or a compliance filing in `case`.
fn replaces_part_of(tariff: &Tariff, filing: &Filing, case: &Filing) -> bool {
    tariff.proceeding(case).any(|part| filing.displaces() == Some(&part.number))
}
