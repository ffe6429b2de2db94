//! Writes the symbols that a draft's changes call for.

use crate::{
    comparison::{SheetDiff, symbol_counts},
    error::Result,
    files::{Templates, edit, yaml},
    model::{Filing, Revision, SheetNumber, Tariff, answer::Answer, body::Body},
    papers::derived_sheets,
};
use serde_json::json;

/// Brings the derived sheets up to date, and marks the sheets of `filing`.
pub fn complete(tariff: &mut Tariff, templates: &Templates, filing: &Filing, first_serial: Option<u32>) -> Result<()> {
    refresh_derived(tariff, templates)?;
    symbols(tariff, filing, |_| true)?;
    give_serials(tariff, filing, first_serial)?;
    update_typed_lists(tariff)
}

/// Brings the derived sheets and the typed lists of every draft up to date, with their symbols.
pub fn derive(tariff: &mut Tariff, templates: &Templates) -> Result<()> {
    refresh_derived(tariff, templates)?;
    update_typed_lists(tariff)
}

fn update_typed_lists(tariff: &mut Tariff) -> Result<()> {
    let drafts: Vec<Filing> = tariff.drafts().cloned().collect();
    for draft in &drafts {
        let changed = super::lists::update(tariff, draft)?;
        if !changed.is_empty() {
            symbols(tariff, draft, |revision| changed.contains(&revision.sheet))?;
        }
    }
    Ok(())
}

fn refresh_derived(tariff: &mut Tariff, templates: &Templates) -> Result<()> {
    derived_sheets::refresh(tariff, templates)?;
    let has_derived = |draft: &&Filing| tariff.sheets_of(draft).iter().any(|revision| revision.derived.is_some());
    let drafts: Vec<Filing> = tariff.drafts().filter(has_derived).cloned().collect();
    drafts.iter().try_for_each(|draft| symbols(tariff, draft, |revision| revision.derived.is_some()))
}

/// Adds missing symbols and removes idle ones, on the sheets `chosen`. Staff's own judgements stay.
pub fn symbols(tariff: &mut Tariff, filing: &Filing, chosen: impl Fn(&Revision) -> bool) -> Result<()> {
    // Removing shifts the text, so adding needs a comparison of its own.
    for adding in [false, true] {
        let sheets = tariff.compare_filing(filing);
        let rewritten = |sheet: &SheetDiff| {
            let body = if adding { sheet.completed(tariff) } else { sheet.tidied(tariff) };
            let answers = sheet.diff.answers_to_keep(&sheet.new.answers.given);
            let is_same = body == sheet.new.text && answers == sheet.new.answers.given;
            let is_counted = sheet.new.answers.marked.is_empty()
                || sheet.new.answers.marked == symbol_counts(&sheet.new.body().slots());
            (!is_same || !is_counted)
                .then(|| with_answers(sheet.new, &body, &answers, !sheet.unmarked && sheet.new.derived.is_none()))
        };
        let to_mark = sheets.iter().filter(|sheet| chosen(sheet.new) && !sheet.has_conflict());
        let changed = to_mark.filter_map(rewritten).collect::<Result<Vec<_>>>()?;
        changed.into_iter().for_each(|revision| tariff.put(revision));
    }
    Ok(())
}

/// Writes down the answers that staff gave by typing a symbol, so that they outlast this revision.
pub fn keep_typed_answers(tariff: &mut Tariff, filing: &Filing) -> Result<()> {
    let mut answered = Vec::new();
    for sheet in tariff.compare_filing(filing) {
        let answers = sheet.diff.answers_to_keep(&sheet.new.answers.given);
        if answers != sheet.new.answers.given {
            answered.push(with_answers(sheet.new, &sheet.new.text, &answers, true)?);
        }
    }
    answered.into_iter().for_each(|revision| tariff.put(revision));
    Ok(())
}

/// `revision` with this body and these answers, and if `is_counted` with the count of its symbols.
pub(super) fn with_answers(revision: &Revision, body: &str, answers: &[Answer], is_counted: bool) -> Result<Revision> {
    let mut file = edit::Yaml::new(&revision.source, &revision.origin.file);
    if answers != revision.answers.given {
        file.set_answers(answers)?;
    }

    match symbol_counts(&Body::parse(body).slots()) {
        counts if counts.is_empty() || !is_counted => file.unset("marked")?,
        counts => file.set("marked", &yaml::inline(&json!(counts)))?,
    }
    file.into_revision(body)
}

fn give_serials(tariff: &mut Tariff, filing: &Filing, first: Option<u32>) -> Result<()> {
    if tariff.profile.serials.is_none() {
        return Ok(());
    }
    let all = tariff.revisions().chain(tariff.filings.iter().flat_map(|filing| &filing.set_aside));
    let next = all.filter_map(|revision| revision.serial).max().map_or(1, |last| last.saturating_add(1));
    let is_lacking = |revision: &&Revision| revision.serial.is_none() && tariff.takes_serial(revision);
    let lacking: Vec<Revision> = tariff.sheets_of(filing).into_iter().filter(is_lacking).cloned().collect();
    let mut unused = first.unwrap_or(next)..=u32::MAX;
    let is_by_schedule = tariff.gives_serials_by_schedule();
    for revision in &lacking {
        let shared = if is_by_schedule { serial_of_schedule(tariff, filing, revision) } else { None };
        let Some(serial) = shared.or_else(|| unused.next()) else { break };
        let mut yaml = edit::Yaml::new(&revision.source, &revision.origin.file);
        yaml.set("serial", &serial.to_string())?;
        tariff.put(yaml.into_revision(&revision.text)?);
    }
    Ok(())
}

/// The serial that `filing` has already given to another sheet of the schedule that `draft` is in.
fn serial_of_schedule(tariff: &Tariff, filing: &Filing, draft: &Revision) -> Option<u32> {
    let mut fellows = tariff.sheets_of(filing).into_iter().filter(|other| tariff.share_serial(draft, other));
    fellows.find_map(|other| other.serial)
}

/// The draft filing that holds `sheet`, if only one does.
pub fn draft_with<'a>(tariff: &'a Tariff, sheet: &SheetNumber) -> Option<&'a Filing> {
    let mut drafts = tariff
        .history(sheet)
        .iter()
        .filter_map(|revision| tariff.filing_of(revision))
        .filter(|filing| filing.is_draft());
    drafts.next().filter(|_| drafts.next().is_none())
}
