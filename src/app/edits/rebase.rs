//! Brings a draft onto the revision that it now replaces, by a three-way merge.

use super::{lists, mark, revise::rest_on};
use crate::{
    comparison::{
        draft_base::{base_file, unmarked_text},
        marks,
        merge::{Winner, merge, settle},
    },
    error::{Error, Result},
    files::{Templates, edit::Yaml},
    model::{Filing, FilingNumber, Revision, Tariff, body::Body},
};
use std::collections::HashMap;

/// Symbols stay out of the merge, since those that mark the other filing's changes as undone would
/// conflict with them. On lines that the draft itself changed they may be staff's own judgement.
fn with_own_symbols(merged: &str, draft: &Revision, base: &str, tariff: &Tariff) -> String {
    let bare = |line: &str| marks::strip(line, &Body::parse(line), &tariff.profile.symbols);
    let mut marked: HashMap<String, &str> = draft.text.lines().map(|line| (bare(line), line)).collect();
    base.lines().chain([""]).for_each(|line| _ = marked.remove(line));
    merged.lines().flat_map(|line| [marked.get(line).copied().unwrap_or(line), "\n"]).collect()
}

/// Rebases `draft` if it has parted from its base, and says how many conflicts that left.
/// With `keep`, its text stays as it is and only counts as written from the new base.
pub fn rebase(tariff: &mut Tariff, filing: &Filing, draft: &Revision, keep: bool) -> Result<Option<usize>> {
    let Some(base) = tariff.outdated_base(draft)?.map(|parted| parted.base.into_owned()) else { return Ok(None) };
    let live = tariff.live_predecessor(draft).cloned();
    // A base that is the live text leaves nothing to bring in or take out.
    let was = if keep { live.as_ref() } else { Some(&base) };

    let Merged { revision, conflicts } = merged(tariff, filing, draft, was, live.as_ref())?;
    tariff.put(revision);
    Ok(Some(conflicts))
}

/// The earlier draft that staff mean when they rebase a draft that is up to date: one that changes a sheet of
/// it, and is to take effect no later. Scripts rely on a rebase to bring in such a draft's changes.
pub fn draft_to_build_on<'a>(tariff: &'a Tariff, filing: &Filing) -> Result<Option<&'a Filing>> {
    if filing.builds_on.is_some() || filing.displaces().is_some() {
        return Ok(None);
    }
    let sheets = tariff.sheets_of(filing);
    for draft in &sheets {
        if tariff.outdated_base(draft)?.is_some() {
            return Ok(None);
        }
    }

    let changes_shared_sheet = |other: &&Filing| {
        let mut theirs = sheets.iter().filter_map(|draft| tariff.revision_in(other, &draft.sheet));
        theirs.any(|revision| revision.derived.is_none() && !tariff.reads_as_predecessor(revision))
    };
    let comes_first = |other: &&Filing| {
        other.number < filing.number && other.effective <= filing.effective && other.displaces().is_none()
    };
    Ok(tariff.drafts().filter(comes_first).filter(changes_shared_sheet).last())
}

pub struct Merged {
    pub revision: Revision,
    pub conflicts: usize,
}

/// `draft`, which was written from `was`, as if it had been written from `live`.
pub(super) fn merged(
    tariff: &mut Tariff,
    filing: &Filing,
    draft: &Revision,
    was: Option<&Revision>,
    live: Option<&Revision>,
) -> Result<Merged> {
    let mut yaml = Yaml::new(&draft.source, &draft.origin.file);
    let Some(live) = live else {
        // Nothing earlier will be in force, so the whole sheet is new.
        yaml.unset("based_on")?;
        if let Some(held) = tariff.filing_mut(&filing.number) {
            held.kept.remove(&base_file(&draft.sheet));
        }
        return Ok(Merged { revision: yaml.into_revision(&draft.text)?, conflicts: 0 });
    };
    rest_on(tariff, filing, &mut yaml, live)?;
    if was.is_some_and(|was| was.source == live.source) {
        return Ok(Merged { revision: yaml.into_revision(&draft.text)?, conflicts: 0 });
    }

    let base_text = was.map(|was| unmarked_text(was, tariff)).unwrap_or_default();
    let live_text = match filing.displaces().and_then(|number| tariff.filing(number)) {
        Some(case) if was.is_none_or(|was| tariff.without_interim_rates(was, case) == base_text) => {
            tariff.without_interim_rates(live, case)
        }
        _ => unmarked_text(live, tariff),
    };
    let theirs = tariff.designation(live);
    let names = [filing.number.as_str(), &theirs];
    let (body, conflicts) = merge(&base_text, &lists::as_typed(tariff, draft, was)?, &live_text, names);

    yaml.set_section("offerings", &merged_offerings(was, draft, live, names)?)?;
    Ok(Merged { revision: yaml.into_revision(&with_own_symbols(&body, draft, &base_text, tariff))?, conflicts })
}

pub(super) fn merged_offerings(
    was: Option<&Revision>,
    draft: &Revision,
    other: &Revision,
    names: [&str; 2],
) -> Result<String> {
    let section = |revision: &Revision| {
        Yaml::new(&revision.source, &revision.origin.file).section("offerings").map(str::to_owned)
    };
    let base = was.map(section).transpose()?.unwrap_or_default();
    let (offerings, clashes) = merge(&base, &section(draft)?, &section(other)?, names);
    if clashes == 0 {
        return Ok(offerings);
    }

    let remedy = format!(
        "Make this draft's `offerings:` the same as in {}, rebase, and then make your change again.",
        other.origin.file
    );
    Err(Error::new("Both filings change the same lines of `offerings:`, so nothing was merged.", remedy)
        .at(draft.origin.at("offerings")))
}

/// Settles the conflicts that a merge left in `draft`. Says whether there were any.
pub fn take(tariff: &mut Tariff, draft: &Revision, winner: Winner) -> Result<bool> {
    let (body, _) = settle(&draft.text, Some(winner));
    if body == draft.text {
        return Ok(false);
    }
    tariff.put(Yaml::new(&draft.source, &draft.origin.file).into_revision(&body)?);
    Ok(true)
}

/// Brings the drafts that share a sheet with `filed` up to date, now that it is on file, and returns them.
/// A sheet on which both changed the same words is left as it is, for `check` to report.
pub fn follow(tariff: &mut Tariff, templates: &Templates, filed: &Filing) -> Result<Vec<FilingNumber>> {
    let mut followers = Vec::new();
    for filing in tariff.drafts().cloned().collect::<Vec<_>>() {
        let is_shared = |draft: &&Revision| tariff.revision_in(filed, &draft.sheet).is_some();
        let shared: Vec<Revision> = tariff.sheets_of(&filing).into_iter().filter(is_shared).cloned().collect();
        if shared.is_empty() {
            continue;
        }

        let mut rebased = Vec::new();
        for draft in &shared {
            if rebase_if_clean(tariff, &filing, draft) {
                rebased.push(&draft.sheet);
            }
        }
        mark::symbols(tariff, &filing, |revision| rebased.contains(&&revision.sheet))?;
        followers.push(filing.number);
    }
    if !followers.is_empty() {
        mark::derive(tariff, templates)?;
    }
    Ok(followers)
}

/// Says whether it has rebased `draft`. It leaves one that would have a conflict as it is.
pub fn rebase_if_clean(tariff: &mut Tariff, filing: &Filing, draft: &Revision) -> bool {
    let untouched = tariff.filing(&filing.number).cloned();
    let is_clean = matches!(rebase(tariff, filing, draft, false), Ok(Some(0)));
    if !is_clean && let Some(untouched) = untouched {
        tariff.put_filing(untouched);
        tariff.put(draft.clone());
    }
    is_clean
}
