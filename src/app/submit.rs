//! Recording a draft as filed, sealing it, and committing it.

use super::{
    Workbench,
    edits::{rebase, submit::submit as seal},
    filings::FilingSummary,
    workbench::Marking,
};
use crate::{
    error::{Error, Result, Step},
    files::{self, Scope, Snapshot, TARIFF_FILE, git::Git},
    model::{Date, Filing, FilingNumber, Guesses, Tariff},
    rules::Finding,
};
use serde::Serialize;
use std::path::PathBuf;

#[derive(Default)]
pub struct Submit {
    pub filing: Option<String>,
    /// The day that it was sent, if not today.
    pub date: Option<Date>,
    pub after_hours: bool,
    pub commit: bool,
}

pub enum Submission {
    Filed(Filed),
    /// Nothing was changed. The findings' files are below `root`.
    Refused {
        number: FilingNumber,
        obstacles: Vec<Finding>,
        root: PathBuf,
    },
}

#[derive(Serialize)]
pub struct Filed {
    #[serde(flatten)]
    pub filing: FilingSummary,
    pub commit: Option<String>,
    /// The drafts that share a sheet with it. Their sheets have new numbers, and their packets must be built again.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub followers: Vec<FilingNumber>,
    #[serde(skip)]
    pub tag: String,
    #[serde(skip)]
    pub sheets: usize,
    /// The names that its papers gave as an import guessed them.
    #[serde(skip)]
    pub guessed: Guesses,
}

pub fn submit(bench: &Workbench, request: &Submit) -> Result<Submission> {
    let mut editing = bench.edit(Scope::Book, request.filing.as_deref())?;
    let filing = editing.tariff.find_filing_or_draft(request.filing.as_deref())?;
    let tag = format!("{}/{}", editing.tariff.id, filing.number).replace(' ', "-");
    let git = request.commit.then(|| Git::require(&editing.workspace.root)).transpose()?;

    // A sealed filing with no tag is a commit that was interrupted, or not asked for at first.
    if filing.sealed().is_some() && git.as_ref().is_none_or(|git| git.has_tag(&tag)) {
        let message = format!("{} is already filed and sealed.", filing.number);
        return Err(Error::new(message, "You can add what became of it.").then(Step::Record));
    }
    if let Some(git) = &git {
        git.can_commit(&tag)?;
    }

    let (profile, sent) = (&editing.tariff.profile, request.date.unwrap_or(bench.today));
    let date = if request.after_hours { profile.roll(sent.plus(1)) } else { profile.received(sent) };
    let obstacles = seal(&mut editing.tariff, &editing.workspace.templates, &filing, date)?;
    if !obstacles.is_empty() {
        return Ok(Submission::Refused { number: filing.number, obstacles, root: editing.workspace.root });
    }

    let followers = match filing.is_draft() {
        true => rebase::follow(&mut editing.tariff, &editing.workspace.templates, &filing)?,
        false => Vec::new(),
    };

    let mut files = editing.save(Marking::Nothing)?;
    let tariff = &editing.tariff;
    let filed = tariff.filing(&filing.number).unwrap_or(&filing);
    files.extend(files_of(tariff, filed));
    // A draft that has moved to another file must be whole in the commit too.
    files.extend(followers.iter().filter_map(|number| tariff.filing(number)).flat_map(|draft| files_of(tariff, draft)));
    let message = format!("File {}\n\n{}\n", filed.number, filed.purpose);
    let mut filed = Filed {
        filing: FilingSummary::of(tariff, filed, bench.today),
        commit: None,
        followers,
        guessed: tariff.unconfirmed(),
        tag,
        sheets: tariff.sheets_of(filed).len(),
    };

    // A hook may check the workspace, which it cannot do while we hold the lock.
    drop(editing);
    if let Some(git) = git {
        let commit = git.commit_and_tag(&files, &message, &filed.tag);
        filed.commit = Some(commit.map_err(|cause| not_committed(&filing.number, cause))?);
    }
    Ok(Submission::Filed(filed))
}

fn not_committed(number: &FilingNumber, cause: Error) -> Error {
    Error::new(
        format!("{number} is filed and sealed, but it is not committed. {}", cause.message),
        format!("{} Then submit {number} again in the same way, which only commits it.", cause.remedy),
    )
}

/// The filing's folder, its sheets, any filing that it adds to, and the details that they print.
fn files_of(tariff: &Tariff, filing: &Filing) -> Vec<String> {
    let folder = files::filing_path(&tariff.id, &filing.folder, "");
    let mut paths: Vec<String> = Snapshot::of(tariff).0.into_keys().filter(|path| path.starts_with(&folder)).collect();
    paths.extend(tariff.sheets_of(filing).iter().map(|revision| revision.origin.file.clone()));
    let ended =
        filing.complies.iter().filter_map(|number| tariff.filing(number)).flat_map(|case| tariff.proceeding(case));
    paths.extend(tariff.parents(filing).chain(ended).map(|case| case.origin.file.clone()));
    paths.push(files::tariff_path(&tariff.id, TARIFF_FILE));
    paths
}
