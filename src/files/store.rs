//! A tree of files: a folder on disk, or a commit held in memory.

use super::text;
use crate::error::{Error, Result};
use rayon::prelude::*;
use std::{
    collections::BTreeMap,
    fs, io,
    path::{Path, PathBuf},
    time::SystemTime,
};

/// Deeper than any real layout; it ends the walk of a link that loops.
const DEEPEST: usize = 12;

/// Paths are relative and use `/` on every system.
pub enum Store {
    Disk(PathBuf),
    Memory(BTreeMap<String, Vec<u8>>),
}

/// Refuses a path that a symbolic link takes outside `root`. The path need not exist yet.
pub fn confine(root: &Path, path: &Path) -> Result<()> {
    let existing = path.ancestors().find(|part| part.symlink_metadata().is_ok()).unwrap_or(root);
    let real = |path: &Path| dunce::canonicalize(path).map_err(|cause| Error::io("follow", path, &cause));
    if real(existing)?.starts_with(real(root)?) {
        return Ok(());
    }
    Err(Error::new(
        format!("{} is a link that leads outside {}.", existing.display(), root.display()),
        "Replace the link with the file or folder itself.",
    ))
}

/// What systems and Office leave in a folder, and nobody means as part of it.
fn is_hidden(name: &str) -> bool {
    name.starts_with('.')
        || name.starts_with("~$")
        || ["Thumbs.db", "desktop.ini"].iter().any(|known| name.eq_ignore_ascii_case(known))
}

fn join(folder: &str, name: &str) -> String {
    if folder.is_empty() { name.to_owned() } else { format!("{folder}/{name}") }
}

impl Store {
    /// The names in `folder`, each with whether it is a folder. Hidden ones are left out.
    pub fn list(&self, folder: &str) -> Result<Vec<(String, bool)>> {
        match self {
            Self::Disk(root) => confine(root, &root.join(folder)).and_then(|()| list_disk(root, folder)),
            Self::Memory(files) => {
                let prefix = join(folder, "");
                let inside = files.range(prefix.clone()..).map_while(|(path, _)| path.strip_prefix(&prefix));
                let mut names: Vec<_> = inside
                    .filter(|path| !is_hidden(path.split('/').next().unwrap_or(path)))
                    .map(|path| path.split_once('/').map_or((path.to_owned(), false), |(n, _)| (n.to_owned(), true)))
                    .collect();
                names.dedup();
                Ok(names)
            }
        }
    }

    /// Every file below `folder`, in order of path.
    pub fn walk(&self, folder: &str) -> Result<Vec<String>> {
        self.descend(folder, self.list(folder)?, 0)
    }

    fn descend(&self, folder: &str, names: Vec<(String, bool)>, depth: usize) -> Result<Vec<String>> {
        if depth > DEEPEST {
            let message = format!("{folder} is nested deeper than the limit of {DEEPEST} folders.");
            return Err(Error::new(message, "Check for a link that leads back to its own folder."));
        }
        let below = |(name, is_folder): (String, bool)| {
            let path = join(folder, &name);
            match self {
                _ if !is_folder => Ok(vec![path]),
                Self::Disk(root) => self.descend(&path, list_disk(root, &path)?, depth + 1),
                Self::Memory(_) => self.descend(&path, self.list(&path)?, depth + 1),
            }
        };
        Ok(names.into_par_iter().map(below).collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }

    /// When each file below `folder` was last written, and its size, to notice any change by.
    pub fn last_changes(&self, folder: &str) -> Vec<(String, Option<(SystemTime, u64)>)> {
        let Self::Disk(root) = self else { return Vec::new() };
        let stamp =
            |path: &str| root.join(path).metadata().ok().and_then(|file| Some((file.modified().ok()?, file.len())));
        self.walk(folder).unwrap_or_default().into_iter().map(|path| (path.clone(), stamp(&path))).collect()
    }

    /// Reads a file that [`Self::list`] or [`Self::walk`] gave.
    pub fn bytes(&self, path: &str) -> Result<Vec<u8>> {
        match self {
            Self::Disk(root) => text::read_bytes(&root.join(path), text::MOST_TEXT_BYTES),
            Self::Memory(files) => (files.get(path).cloned())
                .ok_or_else(|| Error::io("read", Path::new(path), &io::ErrorKind::NotFound.into())),
        }
    }

    pub fn read(&self, path: &str) -> Result<String> {
        text::decode(self.bytes(path)?, path)
    }
}

fn list_disk(root: &Path, folder: &str) -> Result<Vec<(String, bool)>> {
    let path = root.join(folder);
    let failed = |cause| Error::io("list", &path, &cause);
    let entries = match fs::read_dir(&path) {
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => return Ok(Vec::new()),
        entries => entries.map_err(failed)?,
    };
    let mut names = Vec::new();
    for entry in entries {
        let entry = entry.map_err(failed)?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if is_hidden(&name) {
            continue;
        }
        let mut kind = entry.file_type().map_err(failed)?;
        if kind.is_symlink() {
            confine(root, &entry.path())?;
            kind = entry.path().metadata().map_err(failed)?.file_type();
        }
        if kind.is_dir() || kind.is_file() {
            names.push((name, kind.is_dir()));
        }
    }
    names.sort();
    Ok(names)
}
