//! Running the rules on a workspace.

use super::{Workbench, workbench::free_in_background};
use crate::{
    error::{Error, Result},
    files::{
        Access, Scope, Templates, Workspace,
        git::{FETCH_HISTORY, Git},
    },
    model::Tariff,
    rules::{self, Finding},
};
use std::path::PathBuf;

#[derive(Default)]
pub struct Check {
    /// Only what concerns this filing.
    pub filing: Option<String>,
    /// A git revision. Nothing that was filed then may have changed since.
    pub base: Option<String>,
    /// Check the files as they are staged in git, and not as they are on disk.
    pub staged: bool,
    /// Only these rules. With none, all of them.
    pub rules: Vec<String>,
    /// Give each file by its place in the git repository, as a forge knows it.
    pub repository_paths: bool,
}

pub struct Checked {
    pub findings: Vec<Finding>,
    pub root: PathBuf,
}

pub fn check(bench: &Workbench, request: &Check) -> Result<Checked> {
    for name in &request.rules {
        rules::named(name)?;
    }
    let mut workspace = bench.workspace(Access::Read)?;
    if request.staged {
        workspace.store = Git::require(&workspace.root)?.staged_store()?;
        workspace.templates = Templates::load(&workspace.store)?;
    }
    // A commit may have nothing of the workspace in it yet, or may delete all of it.
    let is_empty = request.staged && workspace.store.tariffs()?.is_empty();
    let ids = if is_empty { Vec::new() } else { workspace.tariffs(bench.tariff.as_ref())? };

    let (mut findings, mut tariffs, mut lacking) = (Vec::new(), Vec::new(), Vec::new());
    for id in &ids {
        let loaded = super::workbench::load(&workspace, id, Scope::Book)?;
        let mut found = rules::check(&loaded, &workspace.templates, bench.today);
        match request.filing.as_ref().zip(loaded.tariff.as_ref()).map(|(typed, tariff)| tariff.find_filing(typed)) {
            Some(Ok(filing)) => found.retain(|finding| finding.concerns(filing)),
            // With problems, the filing may be the very file that could not be read.
            Some(Err(error)) if loaded.problems.is_empty() => {
                found.clear();
                lacking.push(error);
            }
            _ => {}
        }
        findings.append(&mut found);
        tariffs.extend(loaded.tariff);
    }
    if !is_empty && lacking.len() == ids.len() {
        return Err(lacking.swap_remove(0));
    }

    if let Some(reference) = &request.base {
        findings.extend(changed_since(bench, &workspace, reference, &tariffs)?);
    }
    findings.retain(|finding| request.rules.is_empty() || request.rules.iter().any(|name| name == finding.rule));
    if request.repository_paths {
        let prefix = Git::find(&workspace.root).ok().flatten().map(|git| git.prefix()).unwrap_or_default();
        findings.iter_mut().for_each(|finding| add_prefix(finding, &prefix));
    }

    free_in_background(tariffs);
    Ok(Checked { findings, root: workspace.root })
}

fn add_prefix(finding: &mut Finding, prefix: &str) {
    finding.place.file.insert_str(0, prefix);
    finding.related.iter_mut().for_each(|related| related.place.file.insert_str(0, prefix));
}

fn changed_since(bench: &Workbench, workspace: &Workspace, reference: &str, now: &[Tariff]) -> Result<Vec<Finding>> {
    let git = Git::require(&workspace.root)?;
    if git.is_shallow() {
        return Err(Error::new("This is a shallow clone, so its history proves nothing.", FETCH_HISTORY));
    }
    // What colleagues have filed since this branch began is not missing from it.
    let base = git.merge_base(reference, "HEAD");
    let store = git.store_at(&base)?;
    if !git.is_same_commit(&base, reference) {
        bench
            .observer
            .note(&format!("This branch is behind {reference}, so it is compared with the commit where they parted."));
    }
    let templates = Templates::load(&store)?;

    let mut found = Vec::new();
    for id in store.tariffs()?.iter().filter(|id| bench.tariff.as_ref().is_none_or(|wanted| wanted == *id)) {
        // A draft that was broken then is no part of the proof, but an unreadable tariff is.
        let mut loaded = store.load(&templates, id, Scope::Book)?;
        let then = loaded.tariff.take().map_or_else(|| loaded.whole(), Ok)?;
        found.extend(rules::changed_since(&then, now.iter().find(|now| now.id == *id), reference));
    }
    Ok(found)
}
