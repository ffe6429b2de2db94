//! Giving a draft another number, as when two branches have taken the same one.

use super::{
    Workbench,
    edits::{
        mark, rebase,
        renumber::{Branches, give_number},
    },
    workbench::Marking,
};
use crate::{
    error::{Error, Result, Step},
    files::{Access, Scope, Snapshot, Store, Templates, Workspace, git::Git},
    model::{FilingNumber, Tariff, TariffId},
};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

#[derive(Deserialize)]
pub struct Renumber {
    pub filing: Option<String>,
    /// With none, git must have stopped in a merge, and the drafts take the next numbers that neither branch has.
    pub number: Option<FilingNumber>,
}

#[derive(Default, Serialize)]
pub struct Renumbered {
    pub filings: Vec<NewNumber>,
    pub files: BTreeSet<String>,
}

#[derive(Serialize)]
pub struct NewNumber {
    pub old: FilingNumber,
    pub new: FilingNumber,
}

pub fn renumber(bench: &Workbench, request: &Renumber) -> Result<Renumbered> {
    let Some(number) = &request.number else { return settle_merge(bench) };
    let mut editing = bench.edit(Scope::Book, request.filing.as_deref())?;
    let draft = editing.tariff.find_draft(request.filing.as_deref())?;
    give_number(&mut editing.tariff, &draft, number)?;

    let files = editing.save(Marking::DerivedSheets)?.into_iter().collect();
    Ok(Renumbered { filings: vec![NewNumber { old: draft.number, new: number.clone() }], files })
}

/// The files on disk have conflicts and cannot be read, so both sides are read from their commits.
fn settle_merge(bench: &Workbench) -> Result<Renumbered> {
    let workspace = bench.workspace(Access::Write)?;
    let git = Git::find(&workspace.root)?;
    let Some((git, incoming)) = git.as_ref().and_then(|git| Some((git, git.incoming()?))) else {
        let remedy = "Merge the other branch first, and renumber when git stops at the conflict. Or give the number.";
        return Err(Error::new("Git is not in a merge, so no other branch has taken a number.", remedy)
            .then(Step::Give(&["number"])));
    };
    let stores = [git.store_at("HEAD")?, git.store_at(incoming)?, git.store_at(&git.merge_base(incoming, "HEAD"))?];

    let (mut renumbered, mut settled) = (Renumbered::default(), Vec::new());
    for id in workspace.tariffs(bench.tariff.as_ref())? {
        let [ours, theirs, base] = stores.each_ref().map(|store| tariff_in(store, &id));
        let (Some(ours), Some(theirs), base) = (ours?, theirs?, base?) else { continue };
        let branches = Branches { ours: &ours, theirs: &theirs, base: base.as_ref() };
        if branches.have_clash() {
            settle_clash(&workspace, branches, &mut renumbered)?;
            settled.push(id);
        }
    }
    if settled.is_empty() {
        let message = "The two branches have not given one number to different drafts.";
        return Err(Error::new(message, "Settle the conflict in the file itself.").then(Step::Check));
    }

    drop(workspace);
    for id in settled {
        match bring_up_to_date(&Workbench { tariff: Some(id), ..bench.clone() }) {
            Ok(files) => renumbered.files.extend(files),
            Err(error) => bench.observer.note(&format!("The drafts are renumbered, but not marked again. {error}")),
        }
    }
    Ok(renumbered)
}

fn tariff_in(store: &Store, id: &TariffId) -> Result<Option<Tariff>> {
    if !store.tariffs()?.contains(id) {
        return Ok(None);
    }
    store.load(&Templates::load(store)?, id, Scope::Book)?.whole().map(Some)
}

/// Writes the moved drafts, and gives each file that they leave back to the other branch.
fn settle_clash(workspace: &Workspace, branches: Branches, renumbered: &mut Renumbered) -> Result<()> {
    let Some(branches) = [branches, branches.swapped()].into_iter().find(|side| side.can_give_way()) else {
        let remedy = "Abort the merge. On the branch whose filing was not sent, correct its submit, and merge again.";
        return Err(Error::new("Both branches have filed under the same numbers.", remedy).then(Step::CorrectSubmit));
    };
    let (moved, numbers) = branches.give_way()?;
    let [before, after, theirs] = [branches.ours, &moved, branches.theirs].map(Snapshot::of);

    let (mut on_disk, mut wanted) = (Snapshot::default(), Snapshot::default());
    for path in before.0.keys().chain(after.0.keys()).filter(|path| before.0.get(*path) != after.0.get(*path)) {
        if workspace.root.join(path).is_file() {
            on_disk.0.insert(path.clone(), workspace.store.read(path)?);
        }
        if let Some(text) = after.0.get(path).or(theirs.0.get(path)) {
            wanted.0.insert(path.clone(), text.clone());
        }
    }

    renumbered.files.extend(workspace.save(&on_disk, &wanted)?);
    renumbered.filings.extend(numbers.into_iter().map(|[old, new]| NewNumber { old, new }));
    Ok(())
}

/// Brings what the other branch filed into the drafts, and marks them again.
fn bring_up_to_date(bench: &Workbench) -> Result<Vec<String>> {
    let mut editing = bench.edit(Scope::Book, None)?;
    let (tariff, templates) = (&mut editing.tariff, &editing.workspace.templates);
    for filing in tariff.drafts().cloned().collect::<Vec<_>>() {
        let mut is_whole = true;
        for draft in tariff.sheets_of(&filing).into_iter().cloned().collect::<Vec<_>>() {
            is_whole &= tariff.outdated_base(&draft)?.is_none() || rebase::rebase_if_clean(tariff, &filing, &draft);
        }
        if is_whole {
            mark::complete(tariff, templates, &filing, None)?;
        }
    }
    editing.save(Marking::Nothing)
}
