//! Brings a draft onto the revision that it now replaces, by a three-way merge.

use super::{merge::merge, revise::rest_on};
use crate::{
    comparison::{
        draft_base::{base_file, unmarked_text},
        marks,
    },
    error::{Error, Result},
    files::edit::Yaml,
    model::{Filing, Revision, Tariff, body::Body},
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
    let mut yaml = Yaml::new(&draft.source, &draft.origin.file);
    let (mut body, mut conflicts) = (draft.text.clone(), 0);
    match tariff.live_predecessor(draft).cloned() {
        Some(live) => {
            if !keep {
                let theirs = tariff.designation(&live);
                let names = [filing.number.as_str(), &theirs];
                let [was, ours, is] = [&base, draft, &live].map(|revision| unmarked_text(revision, tariff));
                (body, conflicts) = merge(&was, &ours, &is, names);
                body = with_own_symbols(&body, draft, &was, tariff);
                let section = |revision: &Revision| {
                    Yaml::new(&revision.source, &revision.origin.file).section("offerings").map(str::to_owned)
                };
                let (offerings, clashes) = merge(&section(&base)?, &section(draft)?, &section(&live)?, names);
                if clashes > 0 {
                    let remedy = format!(
                        "Make this draft's `offerings:` the same as in {}, rebase, and then make your change again.",
                        live.origin.file
                    );
                    return Err(Error::new(
                        "Both filings change the same lines of `offerings:`, so nothing was merged.",
                        remedy,
                    )
                    .at(draft.origin.at("offerings")));
                }
                yaml.set_section("offerings", &offerings)?;
            }
            rest_on(tariff, filing, &mut yaml, &live)?;
        }
        // Every earlier revision is void, so the whole sheet is new.
        None => {
            yaml.unset("based_on")?;
            tariff
                .filings
                .iter_mut()
                .filter(|own| own.folder == filing.folder)
                .for_each(|own| _ = own.kept.remove(&base_file(&draft.sheet)));
        }
    }
    tariff.put(yaml.into_revision(&body)?);
    Ok(Some(conflicts))
}
