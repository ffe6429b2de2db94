//! Several files changed as one. Everything is staged first; once the plan is written the change
//! counts as made, and if the process dies the next command finishes it.

use super::{store::confine, text};
use crate::{
    error::{Error, Result},
    model::Digest,
};
use rayon::{ThreadPoolBuilder, prelude::*};
use serde::{Deserialize, Serialize};
use std::{
    collections::BTreeMap,
    fs,
    io::{self, Write},
    path::{Component, Path, PathBuf},
};

const STAGE: &str = ".tariff-pending";
const PLAN: &str = "plan.json";
/// Waiting for the disk takes most of a large import's time, and threads can wait together.
const FILES_A_THREAD: usize = 24;
const MOST_THREADS: usize = 16;

/// What must still be there, and what replaces it.
type Change = (Option<Digest>, Option<Vec<u8>>);

pub struct Transaction {
    root: PathBuf,
    /// By path.
    files: BTreeMap<String, Change>,
    /// Each file is on the disk before the plan is, so that even a power cut loses nothing.
    synced: bool,
}

#[derive(Serialize, Deserialize)]
struct Step {
    path: String,
    before: Option<Digest>,
    keep: bool,
}

/// The file's bytes, or nothing if there is no such file.
pub fn existing(path: &Path) -> Result<Option<Vec<u8>>> {
    match fs::read(path) {
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => Ok(None),
        read => read.map(Some).map_err(|cause| Error::io("read", path, &cause)),
    }
}

fn changed_meanwhile(path: &str) -> Error {
    Error::new(format!("{path} was changed while the command ran."), "Run the command again.")
}

/// Windows cannot replace a file that a viewer has open. Finding that out first leaves every file as it was.
fn check_not_in_use(target: &Path) -> Result<()> {
    match fs::File::options().write(true).open(target) {
        // A file that is only marked as read-only can still be replaced.
        Err(cause) if ![io::ErrorKind::PermissionDenied, io::ErrorKind::NotFound].contains(&cause.kind()) => {
            let remedy = "Close it in any program that has it open, and try again. Nothing was written.";
            Err(Error { remedy: remedy.to_owned(), ..Error::io("replace", target, &cause) })
        }
        _ => Ok(()),
    }
}

/// `path` below `root`, refusing one that leads anywhere else.
pub fn inside(root: &Path, path: &str) -> Result<PathBuf> {
    let plain = |part| matches!(part, Component::Normal(name) if !name.eq_ignore_ascii_case(".git"));
    if path.is_empty() || !Path::new(path).components().all(plain) {
        let message = format!("\"{path}\" is not a path inside {}.", root.display());
        return Err(Error::new(message, "Use a plain name, with no `..` and no leading slash."));
    }
    confine(root, &root.join(path)).map(|()| root.join(path))
}

impl Transaction {
    pub fn new(root: &Path) -> Self {
        Self { root: root.to_owned(), files: BTreeMap::new(), synced: true }
    }

    /// For results that can be made again. Waiting for the disk would double a large site's time.
    pub fn unsynced(root: &Path) -> Self {
        Self { synced: false, ..Self::new(root) }
    }

    /// Adds a file that must not exist yet.
    pub fn create(&mut self, path: &str, bytes: impl Into<Vec<u8>>) -> Result<()> {
        if inside(&self.root, path)?.symlink_metadata().is_ok() {
            return Err(Error::new(format!("{path} already exists."), "Move it away first; nothing was written."));
        }
        self.put(path, None, Some(bytes.into()));
        Ok(())
    }

    /// Changes a text file that was read as `old`, keeping its encoding. `None` removes it.
    pub fn rewrite(&mut self, path: &str, old: &str, new: Option<&str>) -> Result<()> {
        let bytes = existing(&inside(&self.root, path)?)?.ok_or_else(|| changed_meanwhile(path))?;
        if text::decode(bytes.clone(), path)? != old {
            return Err(changed_meanwhile(path));
        }
        let before = Digest::of_bytes(&bytes);
        self.put(path, Some(before), new.map(|new| text::encode_like(bytes, new, path)).transpose()?);
        Ok(())
    }

    pub fn put(&mut self, path: &str, before: Option<Digest>, after: Option<Vec<u8>>) {
        if before != after.as_deref().map(Digest::of_bytes) {
            self.files.insert(path.to_owned(), (before, after));
        }
    }

    pub fn commit(self) -> Result<()> {
        if self.files.is_empty() {
            return Ok(());
        }
        let stage = inside(&self.root, STAGE)?;
        if let Err(error) = self.stage(&stage) {
            // Best effort: without a plan, the next command clears the stage anyway.
            let _ = fs::remove_dir_all(&stage);
            return Err(error);
        }
        Self::finish(&self.root)
    }

    fn stage(&self, stage: &Path) -> Result<()> {
        fs::create_dir(stage).map_err(|cause| Error::io("write in", &self.root, &cause))?;
        let stage_file = |(index, (path, (before, after))): (usize, (&String, &Change))| {
            let target = inside(&self.root, path)?;
            if before.is_some() {
                check_not_in_use(&target)?;
            }
            let permissions = target.metadata().ok().map(|old| old.permissions());
            if let Some(bytes) = after {
                let staged = self.write(&stage.join(index.to_string()), bytes, permissions);
                staged.map_err(|cause| Error::io("write", &target, &cause))?;
            }
            Ok(Step { path: path.clone(), before: *before, keep: after.is_some() })
        };
        let files: Vec<_> = self.files.iter().enumerate().collect();
        let stage_all = || files.par_iter().copied().map(stage_file).collect::<Result<Vec<Step>>>();
        let threads = (files.len() / FILES_A_THREAD).min(MOST_THREADS);
        let plan = match (threads > 1).then(|| ThreadPoolBuilder::new().num_threads(threads).build()) {
            Some(Ok(pool)) => pool.install(stage_all)?,
            _ => files.iter().copied().map(stage_file).collect::<Result<_>>()?,
        };

        let draft = stage.join("plan.tmp");
        (serde_json::to_vec(&plan).map_err(io::Error::from))
            .and_then(|bytes| self.write(&draft, &bytes, None))
            .and_then(|()| fs::rename(&draft, stage.join(PLAN)))
            .map_err(|cause| Error::io("write in", stage, &cause))
    }

    fn write(&self, path: &Path, bytes: &[u8], permissions: Option<fs::Permissions>) -> io::Result<()> {
        let mut file = fs::File::create_new(path)?;
        file.write_all(bytes)?;
        permissions.map_or(Ok(()), |permissions| file.set_permissions(permissions))?;
        if self.synced { file.sync_data() } else { Ok(()) }
    }

    pub fn is_pending(root: &Path) -> bool {
        root.join(STAGE).symlink_metadata().is_ok()
    }

    /// Carries out a written plan, or clears away a stage that has none. Safe to repeat.
    pub fn finish(root: &Path) -> Result<()> {
        if !Self::is_pending(root) {
            return Ok(());
        }
        let stage = inside(root, STAGE)?;
        let stuck = |why: String| {
            let remedy = format!("Its files are in {}. Take what you need, then delete that folder.", stage.display());
            Error::new(format!("An interrupted command cannot be finished: {why}."), remedy)
        };
        let plan = existing(&stage.join(PLAN))?.map(|bytes| serde_json::from_slice::<Vec<Step>>(&bytes));
        for (index, step) in plan.transpose().map_err(|e| stuck(e.to_string()))?.iter().flatten().enumerate() {
            let (staged, target) = (stage.join(index.to_string()), inside(root, &step.path)?);
            if !(if step.keep { &staged } else { &target }).exists() {
                continue;
            }
            if existing(&target)?.as_deref().map(Digest::of_bytes) != step.before {
                return Err(stuck(format!("{} was edited since", step.path)));
            }
            place(step.keep.then_some(&staged), &target, root).map_err(|cause| {
                let mut error = Error::io("write", &target, &cause);
                error.remedy += " The next command will finish the change.";
                error
            })?;
        }
        fs::remove_dir_all(&stage).map_err(|cause| Error::io("remove", &stage, &cause))
    }
}

fn place(staged: Option<&PathBuf>, target: &Path, root: &Path) -> io::Result<()> {
    let folder = target.parent().unwrap_or(root);
    match staged {
        Some(staged) => fs::create_dir_all(folder).and_then(|()| fs::rename(staged, target)),
        None => fs::remove_file(target).map(|()| {
            // This fails, as it should, while the folder holds anything else.
            let _ = (folder != root).then(|| fs::remove_dir(folder));
        }),
    }
}
