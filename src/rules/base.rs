//! Proves against an earlier commit that nothing filed was touched. A seal can be forged along
//! with its sheets; the history cannot.

use super::{
    Finding, Report, Severity,
    history::{filed_sheet_changed::RULE, invalid_correction},
};
use crate::{
    error::Place,
    files::{self, FILED, filing_path},
    model::{Digest, Event, Filing, Seal, Tariff, sentences::pattern},
};

/// What `now` changes of the filings that were filed in `then`, the tariff at `reference`.
pub fn changed_since(then: &Tariff, now: Option<&Tariff>, reference: &str) -> Vec<Finding> {
    let mut report = Report::new(&RULE);
    for filed in then.filings.iter().filter(|filing| !filing.is_draft()) {
        let held = now.and_then(|now| Some((now, now.filing(&filed.number)?)));
        if let Some((_, filing)) = held {
            note_corrections(filed, filing, reference, &mut report);
        }
        let faults = match held {
            Some((now, filing)) => faults((then, filed), (now, filing)),
            None => vec![(filed.origin.at("number"), "it has been deleted or renumbered".to_owned())],
        };
        for (place, what) in faults {
            // Staff may correct what an import misread, and reviewers should see it. A figure is too much to let by.
            let is_correction = filed.imported.is_some() && !changes_figures(then, now, &place.file);
            let severity = if is_correction { Severity::Warning } else { Severity::Error };
            let finding =
                report.add(severity, place, format!("{} was already filed at {reference}, and {what}.", filed.number));
            finding.remedy(format!("Restore the file with `git checkout {reference} -- {}`.", finding.place.file));
        }
    }
    report.findings
}

/// Reviewers must see each correction that was added, though it is no fault.
fn note_corrections(filed: &Filing, filing: &Filing, reference: &str, report: &mut Report) {
    for (at, correction) in filing.corrections.iter().enumerate().skip(filed.corrections.len()) {
        let (number, place) = (&filing.number, filing.origin.at(&format!("corrections.{at}")));
        if let Some(fault) = invalid_correction::fault(filing, correction) {
            report.error(place, format!("This correction of {number} {fault}.")).remedy(invalid_correction::RULE.fix);
            continue;
        }
        let message = format!(
            "{number} has been corrected since {reference}: {}. The reason given is: {}",
            filing.describe(correction),
            correction.reason
        );
        report.add(Severity::Note, place, message).remedy("");
    }
}

/// Whether the sheet that was in `file` had amounts that it no longer has, or has gained some.
fn changes_figures(then: &Tariff, now: Option<&Tariff>, file: &str) -> bool {
    let figures = |tariff: &Tariff| {
        let text = tariff.revisions().find(|revision| revision.origin.file == file)?.body().plain_text();
        let found = pattern!(r"\$ ?[\d,.]*\d|[\d,]*\.\d+|\d+ ?[%¢]").find_iter(&text);
        Some(found.map(|figure| figure.as_str().to_owned()).collect::<Vec<_>>())
    };
    figures(then).zip(now.and_then(figures)).is_some_and(|(old, new)| old != new)
}

fn faults((then, filed): (&Tariff, &Filing), (now, filing): (&Tariff, &Filing)) -> Vec<(Place, String)> {
    let mut faults = rewritten_entries(filed, filing);
    let mut added = filed.corrections.len()..filing.corrections.len();
    if let Some(at) = added.find(|&at| filing.is_reopened_by(&filing.corrections[at])) {
        faults.extend(lost_on_reopening(then, filed, filing, at));
        return faults;
    }

    if filed.facts() != filing.facts() {
        faults.push((filing.origin.at("number"), "its number, dates, purpose or answers have been edited".to_owned()));
    }
    for (name, text) in filed.kept.iter().filter(|(name, _)| *name == Seal::FILE || name.starts_with(FILED)) {
        if !keeps(filing, name, text) {
            let what = if name == Seal::FILE {
                "it has been resealed or unsealed"
            } else {
                "this document has been edited or deleted"
            };
            faults.push((Place::new(filing_path(&then.id, &filed.folder, name), 1), what.to_owned()));
        }
    }
    let (old, new) = (then.sheets_of(filed), now.sheets_of(filing));
    for revision in &old {
        let twin = new.binary_search_by(|other| other.sheet.cmp(&revision.sheet)).ok().map(|at| new[at]);
        if twin.is_none_or(|twin| twin.digest() != filing.corrected_digest(&revision.sheet, revision.digest())) {
            let what = format!(
                "{} has been {}",
                then.designation(revision),
                if twin.is_some() { "edited" } else { "deleted" }
            );
            faults.push((revision.origin.at("body"), what));
        }
    }
    let is_added = |added: &&&crate::model::Revision| {
        old.binary_search_by(|other| (&other.sheet, other.number).cmp(&(&added.sheet, added.number))).is_err()
    };
    faults.extend(
        new.iter()
            .filter(is_added)
            .map(|added| (added.origin.at("filing"), format!("{} has been added to it", now.designation(added)))),
    );
    faults
}

fn rewritten_entries(filed: &Filing, filing: &Filing) -> Vec<(Place, String)> {
    // History that was typed in may be sealed later, which adds the seal's hash to its first event.
    let is_kept = |(at, old): (usize, &Event)| {
        filing.recorded.get(at).is_some_and(|new| *old == Event { seal: old.seal.and(new.seal), ..new.clone() })
    };

    let mut faults = Vec::new();
    if !filed.recorded.iter().enumerate().all(is_kept) {
        faults.push((filing.origin.at("events"), "its events have been rewritten, not added to".to_owned()));
    }
    if !filing.corrections.starts_with(&filed.corrections) {
        faults.push((filing.origin.at("corrections"), "its corrections have been rewritten, not added to".to_owned()));
    }
    faults
}

/// A filing that the correction at `at` made a draft again may change, but it keeps a copy of all that was sealed.
fn lost_on_reopening(then: &Tariff, filed: &Filing, filing: &Filing, at: usize) -> Vec<(Place, String)> {
    let papers = filed.kept.iter().map(|(name, text)| (files::struck_copy(at, name).unwrap_or(name.clone()), text));
    let sheets = then.sheets_of(filed).into_iter().map(|sheet| (files::struck_sheet(at, &sheet.sheet), &sheet.source));

    let lost = papers.chain(sheets).filter(|(name, text)| !keeps(filing, name, text));
    let what = "this copy of what was sealed has been edited or deleted";
    lost.map(|(name, _)| (Place::new(filing_path(&then.id, &filed.folder, &name), 1), what.to_owned())).collect()
}

fn keeps(filing: &Filing, name: &str, text: &str) -> bool {
    filing.kept.get(name).is_some_and(|kept| Digest::of_text(kept) == Digest::of_text(text))
}
