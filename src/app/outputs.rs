//! Reading back what the tool has written for people: a built packet, and an import's proof.

use super::Workbench;
use crate::{
    documents::sending,
    error::{Error, Result, Step},
    files::{Access, Scope, Store, inside, text},
};
use std::io::{Cursor, Write};
use zip::{ZipWriter, write::SimpleFileOptions};

/// The proof of a long book, or the packet of all its sheets, comes to tens of megabytes.
const MOST_BYTES: u64 = 512 << 20;

/// One file of the packet that was last built for a filing, by its path in the packet.
pub fn packet_file(bench: &Workbench, filing: &str, name: &str) -> Result<Vec<u8>> {
    let (workspace, tariff) = bench.read(Scope::Sheets(&[]), Some(filing))?;
    let path = inside(&workspace.root, &format!("build/{}/{name}", tariff.find_filing(filing)?.number))?;
    text::read_bytes(&path, MOST_BYTES).map_err(|error| error.then(Step::Build))
}

/// The files of that packet which are sent, as one .zip file.
pub fn sent_files(bench: &Workbench, filing: &str) -> Result<Vec<u8>> {
    let (workspace, tariff) = bench.read(Scope::Sheets(&[]), Some(filing))?;
    let folder = inside(&workspace.root, &format!("build/{}/{}", tariff.find_filing(filing)?.number, sending::FOLDER))?;
    let failed = |cause: &dyn std::fmt::Display| {
        Error::new(format!("Could not pack the files: {cause}."), "Build the packet again.")
    };

    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for name in Store::Disk(folder.clone()).walk("")? {
        archive.start_file(&name, SimpleFileOptions::default()).map_err(|cause| failed(&cause))?;
        archive.write_all(&text::read_bytes(&folder.join(&name), MOST_BYTES)?).map_err(|cause| failed(&cause))?;
    }
    Ok(archive.finish().map_err(|cause| failed(&cause))?.into_inner())
}

/// The page that shows each original beside ours, if the tariff was imported here.
pub fn proof(bench: &Workbench) -> Result<Option<Vec<u8>>> {
    let workspace = bench.workspace(Access::Read)?;
    let path = inside(&workspace.root, &super::import::proof_file(&workspace.one_tariff(bench.tariff.as_ref())?))?;
    path.is_file().then(|| text::read_bytes(&path, MOST_BYTES)).transpose()
}
