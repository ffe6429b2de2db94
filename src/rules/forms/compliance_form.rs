use crate::{
    error::Step,
    model::{Filing, FormAnswer, Tariff},
    papers::compliance_form::{Assessed, Assessment},
    rules::{Context, Finding, Relief, Report, Rule},
};

pub static RULE: Rule = Rule {
    name: "compliance-form",
    what: "An item of the compliance form is unanswered, answered No, contradicted by the tariff, or waived without \
        a reference.",
    why: "An official signs the form. The tool answers only items that it can check in full against the tariff as \
        the filing would leave it; the rest need a person.",
    fix: "Read the item with its evidence, and answer it.",
    step: Some(Step::AnswerForm),
    wrong: "form:\n  averaged-rates:",
    right: "form:\n  averaged-rates: yes",
    relief: Relief::None,
    sources: |profile| {
        profile.form.iter().flat_map(|form| &form.items).map(|item| (item.id.clone(), &item.source)).collect()
    },
    check,
};

fn check(context: &Context, report: &mut Report) {
    for filing in context.drafts().map(|open| open.filing) {
        let items = match Assessment::of(context.tariff, filing) {
            Ok(form) => form.map_or(Vec::new(), |form| form.items),
            Err(error) => {
                report.failure(error, context.tariff.origin.at("profile"));
                return;
            }
        };
        for id in filing.form.keys().filter(|id| items.iter().all(|assessed| assessed.item.id != **id)) {
            let finding =
                report.error(filing.origin.at(&format!("form.{id}")), format!("The form has no item `{id}`."));
            finding.remedy("Look at the list of items.").then(Step::AnswerForm).in_filing(filing);
        }
        report.findings.extend(items.iter().flat_map(|assessed| faults(context.tariff, filing, assessed)));
    }
}

/// Why one item fails, if it does.
pub fn faults(tariff: &Tariff, filing: &Filing, assessed: &Assessed) -> Vec<Finding> {
    let mut report = Report::new(&RULE);
    item(tariff, filing, assessed, &mut report);
    report.findings.iter_mut().for_each(|finding| _ = finding.in_filing(filing));
    report.findings
}

fn item(tariff: &Tariff, filing: &Filing, assessed: &Assessed, report: &mut Report) {
    let (id, source) = (&assessed.item.id, &assessed.item.source);
    let place = filing.origin.at(&format!("form.{id}"));
    let waiver = format!("record a waiver as `{id}: {{answer: waiver, reference: …}}`");
    if let Some(response) = assessed.response.filter(|response| response.answer == FormAnswer::Waiver) {
        if response.reference.trim().is_empty() {
            report
                .error(place, format!("Form item `{id}` claims a waiver, with no reference."))
                .remedy(format!("Say where it was filed: {waiver}."))
                .cite(source);
        }
        return;
    }
    for breach in &assessed.breaches {
        let finding =
            report.error(breach.place.clone(), format!("The tariff contradicts form item `{id}`: {}.", breach.what));
        finding.remedy(format!("Correct the sheet, or {waiver}.")).cite(source).see(place.clone(), "the form");
    }
    let cited = assessed.response.and_then(|response| response.sheet.as_ref());
    let (message, remedy) = match (assessed.answer(), cited) {
        (Some(FormAnswer::No), _) => {
            (format!("Form item `{id}` is answered No."), format!("Bring the tariff into line, or {waiver}."))
        }
        (_, Some(sheet)) if tariff.as_filed(filing).iter().all(|r| r.sheet != *sheet || r.cancelled) => (
            format!("Form item `{id}` points to sheet {sheet}, which is not in the tariff."),
            "Correct the sheet number.".to_owned(),
        ),
        (_, None) if !assessed.missing.is_empty() => (
            format!("Form item `{id}` needs {}, and no sheet has it.", assessed.missing.join(" and ")),
            format!(
                "Add it. If a sheet says it in other words, answer `{id}: {{answer: yes, sheet: 34}}` with that sheet's number."
            ),
        ),
        (None, _) if assessed.breaches.is_empty() => {
            (format!("Form item `{id}` is not answered: {}", assessed.item.statement), RULE.fix.to_owned())
        }
        _ => return,
    };
    report.error(place, message).remedy(remedy).then(Step::AnswerForm).cite(source);
}
