use crate::{
    error::Step,
    model::{Date, Derived, Filing, Revision, SheetNumber, Tariff},
    papers::typed_lists::ListReader,
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "overtaken-list",
    what: "A check sheet or table of contents on file is no longer true, because of what the commission did with \
        another sheet.",
    why: "The list names a revision that was then rejected or withdrawn, or lacks one that was approved later. Readers \
        use it to know that they hold the sheets in force.",
    fix: "Revise the list in a new filing. Marking then rewrites each entry that the tool is sure of.",
    step: Some(Step::NewFiling),
    wrong: "The check sheet of TX-7 is approved, and lists 2nd Revised Sheet 14, which is rejected.",
    right: "TX-8 has a check sheet that lists 1st Revised Sheet 14.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let tariff = context.tariff;
    // Reading every sheet as a list takes long, and only a filing that did not go as planned can upset one.
    let is_upset = |filing: &&Filing| filing.events.len() > 1 || filing.displaces().is_some();
    let upset: Vec<&Revision> =
        tariff.filings.iter().filter(is_upset).flat_map(|filing| tariff.sheets_of(filing)).collect();
    if upset.is_empty() {
        return;
    }

    let reader = ListReader::new(tariff);
    // A list that a draft revises is the concern of `stale-list`.
    for list in tariff.latest().into_iter().filter(|last| !tariff.is_imported(last) && !tariff.is_drafted(last)) {
        let Some(listed) = sheets_listed(tariff, &reader, list) else { continue };
        let mut named =
            upset.iter().filter(|revision| revision.sheet != list.sheet && listed.contains(&&revision.sheet));
        if let Some(fault) = named.find_map(|revision| fault(tariff, list, revision, context.today)) {
            report.warning(list.origin.at("body"), format!("{} {fault}.", tariff.designation(list))).on(list);
        }
    }
}

/// None if `list` gives the versions of no sheets.
fn sheets_listed<'a>(tariff: &'a Tariff, reader: &ListReader<'a>, list: &'a Revision) -> Option<Vec<&'a SheetNumber>> {
    if list.derived == Some(Derived::CheckSheet) {
        return Some(tariff.sheets.keys().collect());
    }
    let entries = reader.read_if_sure(list)?.entries;
    Some(entries.iter().filter(|entry| entry.stated.is_some()).filter_map(|entry| entry.sheet).collect())
}

/// What is false in `list` because of `revision`, as the end of a sentence.
fn fault(tariff: &Tariff, list: &Revision, revision: &Revision, today: Date) -> Option<String> {
    let listed_from = tariff.takes_effect(list)?;
    let name = tariff.designation(revision);
    if revision.filing == list.filing {
        let (_, how) = tariff.course_of(revision)?.ended?;
        return Some(format!("lists {name}, which was {}", how.words()));
    }

    // A filing that came after the list was warned of it as a draft.
    let was_pending = tariff.filing_of(revision)?.filing_date() <= tariff.filing_of(list)?.filing_date();
    let from = tariff.takes_effect(revision).filter(|from| listed_from < *from && *from <= today)?;
    let is_listed =
        tariff.left_by(tariff.filing_of(list)?, &revision.sheet).is_some_and(|left| left.number == revision.number);
    (was_pending && !is_listed && !tariff.is_void(revision))
        .then(|| format!("does not list {name}, which took effect on {from}"))
}
