//! Writes a folder of results, with a manifest, touching only files that the tool itself wrote.

use super::{
    Access, Transaction,
    lock::Lock,
    transaction::{existing, inside},
};
use crate::{
    error::{Error, Result, Step},
    model::Digest,
};
use serde::{Deserialize, Serialize};
use std::{
    collections::BTreeMap,
    fs,
    io::Write,
    path::{Path, PathBuf},
};

pub const MANIFEST: &str = "manifest.json";
const GENERATOR: &str = "tariff-workbench";

/// Files by their path in the folder.
pub type Files = BTreeMap<String, Vec<u8>>;

#[derive(Serialize, Deserialize)]
struct Manifest {
    generator: String,
    files: Vec<Entry>,
}

#[derive(Serialize, Deserialize)]
struct Entry {
    path: String,
    sha256: Digest,
}

fn not_ours(path: &Path, why: &str) -> Error {
    Error::new(
        format!("{} {why}, so nothing was written.", path.display()),
        "Move that file away, or write to another place.",
    )
    .then(Step::Give(&["out"]))
}

pub fn write_folder(folder: &Path, files: Files) -> Result<()> {
    fs::create_dir_all(folder).map_err(|cause| Error::io("create", folder, &cause))?;
    let _lock = Lock::take(folder, Access::Write)?;
    let manifest_path = inside(folder, MANIFEST)?;
    let old_manifest = existing(&manifest_path)?;
    let mut ours: BTreeMap<String, Digest> = BTreeMap::new();
    if let Some(bytes) = &old_manifest {
        let manifest = serde_json::from_slice::<Manifest>(bytes).ok().filter(|m| m.generator == GENERATOR);
        let manifest = manifest.ok_or_else(|| not_ours(&manifest_path, "was not written by this tool"))?;
        ours.extend(manifest.files.into_iter().map(|entry| (entry.path, entry.sha256)));
    }
    let found = |path: &str| Ok::<_, Error>(existing(&inside(folder, path)?)?.as_deref().map(Digest::of_bytes));
    let mut transaction = Transaction::unsynced(folder);
    let mut manifest = Manifest { generator: GENERATOR.to_owned(), files: Vec::new() };
    for (path, bytes) in files {
        let (before, listed) = (found(&path)?, ours.remove(&path));
        if before.is_some() && before != listed {
            let why =
                if listed.is_some() { "was edited after the tool wrote it" } else { "was not written by this tool" };
            return Err(not_ours(&folder.join(path), why));
        }
        let sha256 = Digest::of_bytes(&bytes);
        transaction.put(&path, before, Some(bytes));
        manifest.files.push(Entry { path, sha256 });
    }
    for (stale, listed) in ours {
        if found(&stale)? == Some(listed) {
            transaction.put(&stale, Some(listed), None);
        }
    }
    let listing = format!("{:#}\n", serde_json::json!(manifest));
    transaction.put(MANIFEST, old_manifest.as_deref().map(Digest::of_bytes), Some(listing.into_bytes()));
    transaction.commit()
}

/// Writes one file. An existing one is replaced only if it starts with `signature`.
pub fn write_file(path: &Path, bytes: &[u8], signature: Option<&str>) -> Result<()> {
    let ours = |old: &Vec<u8>| old == bytes || signature.is_some_and(|start| old.starts_with(start.as_bytes()));
    if existing(path)?.is_some_and(|old| !ours(&old)) {
        return Err(not_ours(path, "already exists"));
    }
    let mut staged = stage_beside(path)?;
    staged
        .write_all(bytes)
        .and_then(|()| staged.persist(path).map_err(|failure| failure.error))
        .map(drop)
        .map_err(|cause| Error::io("write", path, &cause))
}

/// A temporary file that can take the place of `path` in one step.
pub(super) fn stage_beside(path: &Path) -> Result<tempfile::NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let staged = fs::create_dir_all(folder)
        .and_then(|()| tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path)));
    staged.map_err(|cause| Error::io("write", path, &cause))
}

pub fn write_script(path: &Path, text: &str) -> Result<()> {
    write_file(path, text.as_bytes(), None)?;
    #[cfg(unix)]
    fs::set_permissions(path, std::os::unix::fs::PermissionsExt::from_mode(0o755))
        .map_err(|cause| Error::io("write", path, &cause))?;
    Ok(())
}

/// Where `path` really is, or would be, with links followed.
pub fn resolve(path: &Path) -> Result<PathBuf> {
    let failed = |cause| Error::io("find", path, &cause);
    let mut real = PathBuf::new();
    for part in std::path::absolute(path).map_err(failed)?.components() {
        if part == std::path::Component::ParentDir {
            real.pop();
        } else {
            real.push(part);
            real = dunce::canonicalize(&real).unwrap_or(real);
        }
    }
    Ok(real)
}
