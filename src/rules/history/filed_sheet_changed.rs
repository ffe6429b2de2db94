use crate::{
    error::{Place, Step},
    files,
    model::{Digest, EventKind, Filing, Picture, Seal, Tariff},
    rules::{Context, Finding, Relief, Report, Rule, no_sources},
};
use rayon::prelude::*;

pub static RULE: Rule = Rule {
    name: "filed-sheet-changed",
    what: "Something that was filed has been edited, added to or deleted.",
    why: "What is on file never changes; a new revision cancels it. Submitting seals the sheets, the letter and \
        the facts of the filing with content hashes. Line ends and encoding do not count.",
    fix: "Restore the file from git or a backup. To change a filed sheet, revise it in a new filing.",
    step: Some(Step::Revise),
    wrong: "Someone corrects a typo in 14/r2.yaml, which is on file.",
    right: "The correction is made in 14/r3.yaml, in a new filing.",
    relief: Relief::None,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    report.findings = broken_seals(context.tariff, &context.tariff.filings);
}

pub fn broken_seals(tariff: &Tariff, filings: &[Filing]) -> Vec<Finding> {
    let mut report = Report::new(&RULE);
    for (place, message) in filings.par_iter().flat_map(|filing| faults(tariff, filing)).collect::<Vec<_>>() {
        report.error(place, message);
    }
    report.findings
}

fn faults(tariff: &Tariff, filing: &Filing) -> Vec<(Place, String)> {
    let number = &filing.number;
    let beside = |name: &str| Place::new(files::filing_path(&tariff.id, &filing.folder, name), 1);
    let digest = |name: &str| filing.kept.get(name).map(|text| Digest::of_text(text));
    let mut faults = Vec::new();
    let recorded = filing.event(EventKind::Filed).and_then(|event| event.seal);
    if recorded != digest(Seal::FILE) {
        let message = match recorded {
            Some(_) => format!("The seal of {number} has been edited or deleted."),
            None => format!("{number} has a seal, but the event that recorded it has been edited or deleted."),
        };
        faults.push((filing.origin.at("events"), message));
    }
    let Some(seal) = &filing.seal else { return faults };
    let facts = filing.facts();
    for key in seal.filing.keys().chain(facts.keys().filter(|key| !seal.filing.contains_key(*key))) {
        if seal.filing.get(key) != facts.get(key) {
            let was = seal.filing.get(key).map_or("not there".to_owned(), |was| format!("\"{was}\""));
            faults.push((filing.origin.at(key), format!("`{key}` was {was} when {number} was filed.")));
        }
    }
    for (name, _) in seal.documents.iter().filter(|(name, sealed)| digest(name) != Some(**sealed)) {
        faults.push((beside(name), format!("This document has been edited or deleted since {number} was filed.")));
    }
    for (file, sealed) in &seal.pictures {
        if tariff.pictures.get(file).map(Picture::digest) != Some(*sealed) {
            let place = Place::new(files::picture_path(&tariff.id, file), 1);
            faults.push((place, format!("This picture has been changed or deleted since {number} was filed.")));
        }
    }
    for sealed in &seal.sheets {
        let name = || tariff.revision_name(&sealed.sheet, sealed.revision);
        let set_aside = filing.set_aside.iter().find(|revision| revision.sheet == sealed.sheet);
        match set_aside.or_else(|| tariff.revision(&sealed.sheet, sealed.revision)) {
            Some(revision) if revision.digest() == filing.corrected_digest(&sealed.sheet, sealed.sha256) => {}
            Some(revision) => faults.push((
                revision.origin.at("body"),
                format!("{} has been edited since it was filed in {number}.", name()),
            )),
            None => faults.push((
                beside(Seal::FILE),
                format!("{} was filed in {number}, and is now missing or unreadable.", name()),
            )),
        }
    }
    let filed = |sheet, revision| seal.sheet(sheet).is_some_and(|sealed| sealed.revision == revision);
    for added in tariff.sheets_of(filing).into_iter().filter(|revision| !filed(&revision.sheet, revision.number)) {
        faults.push((
            added.origin.at("filing"),
            format!("{} was not in {number} when that was filed.", tariff.designation(added)),
        ));
    }
    faults
}
