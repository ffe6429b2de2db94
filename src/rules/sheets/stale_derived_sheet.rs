use crate::{
    error::Step,
    model::{Derived, Revision, Tariff},
    papers::derived_sheets,
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "stale-derived-sheet",
    what: "A table of contents, legend, check sheet or notices section no longer matches the draft.",
    why: "These repeat facts from elsewhere, such as a letter number or a date. The tool writes them, so that they \
        cannot disagree.",
    fix: "Mark the draft again, which writes these sheets afresh. Edits made to them by hand are not kept.",
    step: Some(Step::Mark),
    wrong: "The draft has 2nd Revised Sheet 14, and its check sheet lists 1st Revised.",
    right: "The check sheet lists 2nd Revised Sheet 14.",
    relief: Relief::None,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    overtaken(context.tariff, report);
    if !derived_sheets::is_needed(context.tariff) || !context.problems.is_empty() {
        return;
    }
    let mut fresh = context.tariff.clone();
    if let Err(error) = derived_sheets::refresh(&mut fresh, context.templates) {
        report.failure(error, context.tariff.origin.at("profile"));
        return;
    }
    for open in context.drafts().filter(|open| !open.sheets.is_empty()) {
        let (held, wanted) = (drafted(context.tariff, open.filing), drafted(&fresh, open.filing));
        let among =
            |revision: &Revision, others: &[&Revision]| others.iter().any(|other| other.source == revision.source);
        let stale = held
            .iter()
            .filter(|revision| !among(revision, &wanted))
            .map(|revision| (revision, revision.origin.at("body")));
        let lacking = wanted.iter().filter(|revision| held.iter().all(|held| held.sheet != revision.sheet));
        for (revision, place) in stale.chain(lacking.map(|revision| (revision, open.filing.origin.at("number")))) {
            let (kind, sheet) =
                (revision.derived.map_or("", |kind| kind.noun()), context.tariff.sheet_name(&revision.sheet));
            report
                .error(place, format!("The {kind} on {sheet} is out of date for {}.", open.filing.number))
                .on(revision);
        }
    }
}

/// A check sheet on file counts the filings that were pending, and one of those may since have fallen.
fn overtaken(tariff: &Tariff, report: &mut Report) {
    let standing =
        tariff.sheets.values().filter_map(|history| history.iter().rfind(|revision| !tariff.is_void(revision)));
    let lists = standing.filter(|revision| revision.derived == Some(Derived::CheckSheet));
    let Some((list, filing)) =
        lists.filter_map(|list| Some((list, tariff.filing_of(list)?))).max_by_key(|(_, filing)| &filing.number)
    else {
        return;
    };
    for other in tariff.filings.iter().filter(|other| other.number < filing.number && !filing.is_draft()) {
        if let Some((day, how)) = tariff.course(other).ended.filter(|(day, _)| *day > filing.filing_date()) {
            let message =
                format!("This check sheet lists the sheets of {}, which was {} on {day}.", other.number, how.words());
            report
                .warning(list.origin.at("body"), message)
                .remedy("The next filing will correct it, when it is marked.");
        }
    }
}

fn drafted<'a>(tariff: &'a Tariff, filing: &crate::model::Filing) -> Vec<&'a Revision> {
    tariff.revisions().filter(|revision| revision.derived.is_some() && revision.is_in(&filing.number)).collect()
}
