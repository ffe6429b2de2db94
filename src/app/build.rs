//! Writing folders of documents: a filing's packet, and the online tariff.

use super::{Workbench, workbench::free_in_background};
use crate::{
    documents::{packet::Packet, site::Site},
    error::{Error, Result, Step},
    files::{Access, FILINGS, OwnPaper, SHEETS, Scope, TEMPLATES, Workspace, inside, output},
    model::{Digest, FilingNumber, Guesses},
    papers::Writer,
    rules::{self, Finding},
};
use serde::Serialize;
use std::path::{Path, PathBuf};

const OWN_FOLDERS: [&str; 3] = [SHEETS, FILINGS, TEMPLATES];

/// A packet with under one in this many of the book's sheets takes no longer than checking the book.
/// So it is set meanwhile, and set again only if it must be stamped.
const SMALL_PACKET_SHARE: usize = 20;

#[derive(Default)]
pub struct Build {
    pub filing: Option<String>,
    /// With none, it is build/FILING in the workspace.
    pub out: Option<PathBuf>,
}

#[derive(Serialize)]
pub struct Built {
    pub filing: FilingNumber,
    pub out: PathBuf,
    pub files: Vec<String>,
    /// With any, every page is stamped as a draft.
    pub errors: usize,
    /// The names that a draft's papers give as an import guessed them.
    #[serde(skip)]
    pub guessed: Guesses,
}

pub fn build(bench: &Workbench, request: &Build) -> Result<Built> {
    let (workspace, tariff) = bench.read(Scope::Book, request.filing.as_deref())?;
    let filing = &tariff.find_filing_or_draft(request.filing.as_deref())?;
    let out = request.out.clone().map_or_else(|| inside(&workspace.root, &format!("build/{}", filing.number)), Ok)?;
    check_destination(&out, &workspace)?;

    let count_errors = || match filing.is_draft() {
        true => rules::obstacles(rules::check_tariff(&tariff, &[], &workspace.templates, bench.today), filing).len(),
        // What was filed is no draft, whatever its faults, unless it is no longer what was filed.
        false => rules::broken_seals(&tariff, std::slice::from_ref(filing)).len(),
    };
    let own = OwnPaper::all(&workspace.store, &tariff.profile.id)?;
    let write = |errors: usize| {
        let packet = Packet::of(Writer { tariff: &tariff, templates: &workspace.templates }, filing, &own, errors)?;
        bench.counting("Setting pages", packet.pages(), |progress| packet.files(progress))
    };

    let is_small = tariff.sheets_of(filing).len() * SMALL_PACKET_SHARE < tariff.sheets.len();
    let (errors, unstamped) = rayon::join(count_errors, || is_small.then(|| write(0)));
    let files = unstamped.filter(|_| errors == 0).unwrap_or_else(|| write(errors))?;

    let names = files.keys().cloned().collect();
    output::write_folder(&out, files)?;
    let guessed = if filing.is_draft() { tariff.unconfirmed() } else { Guesses::new() };
    let built = Built { filing: filing.number.clone(), out, files: names, errors, guessed };
    free_in_background(tariff);
    Ok(built)
}

/// A value that changes whenever one of the workspace's own files does.
pub fn fingerprint(bench: &Workbench) -> Result<Digest> {
    let store = bench.workspace(Access::Read)?.store;
    Ok(Digest::of_text(&format!("{:?}", OWN_FOLDERS.map(|folder| store.last_changes(folder)))))
}

pub enum Publication {
    Written(Published),
    /// Something on file has been changed, so nothing was written. The files are below `root`.
    Refused {
        findings: Vec<Finding>,
        root: PathBuf,
    },
}

#[derive(Serialize)]
pub struct Published {
    pub out: PathBuf,
    pub sheets: usize,
    pub files: usize,
}

pub fn publish(bench: &Workbench, out: &Path) -> Result<Publication> {
    let (workspace, mut tariff) = bench.read(Scope::Book, None)?;
    check_destination(out, &workspace)?;
    let findings = rules::broken_seals(&tariff, &tariff.filings);
    if !findings.is_empty() {
        return Ok(Publication::Refused { findings, root: workspace.root });
    }

    tariff.keep_public(bench.today);
    let site = Site::new(Writer { tariff: &tariff, templates: &workspace.templates }, bench.today)?;
    let sheets = tariff.in_force(bench.today).len();
    let files = bench.counting("Setting pages", sheets, |progress| site.files(progress))?;

    let written = files.len();
    output::write_folder(out, files)?;
    Ok(Publication::Written(Published { out: out.to_owned(), sheets, files: written }))
}

/// Output among the sheets would be read back as part of the tariff.
fn check_destination(out: &Path, workspace: &Workspace) -> Result<()> {
    let real = output::resolve(out)?;
    if real == workspace.root || OWN_FOLDERS.iter().any(|folder| real.starts_with(workspace.root.join(folder))) {
        let message = format!("{} is among the workspace's own files.", out.display());
        return Err(Error::new(message, "Give it a folder of its own.").then(Step::Give(&["out"])));
    }
    Ok(())
}
