//! Keeps two commands from changing one folder at once. The system drops the lock with the process.
//!
//! A writer holds a file in the folder itself, which is the lock that a shared drive carries
//! between machines. Readers leave nothing behind, so that a read-only folder can be read.

use super::Transaction;
use crate::error::{Error, Result};
use std::{
    fs::{self, File},
    io,
    path::{Path, PathBuf},
};

const LOCK_FILE: &str = ".tariff-lock";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
}

pub struct Lock {
    /// The lock file, which a writer removes when it is done.
    written: Option<PathBuf>,
    _file: Option<File>,
    _folder: Option<File>,
}

impl Lock {
    /// Waits for the folder, and finishes any change that was interrupted in it.
    pub fn take(root: &Path, access: Access) -> Result<Self> {
        let failed = |cause| Error::io("lock", root, &cause);
        if access == Access::Read {
            let lock = Self::for_reading(root).map_err(failed)?;
            if !Transaction::is_pending(root) {
                return Ok(lock);
            }
        }

        let lock = Self::for_writing(root).map_err(failed)?;
        Transaction::finish(root).map(|()| lock)
    }

    fn for_reading(root: &Path) -> io::Result<Self> {
        let (folder, file) = (folder_handle(root)?, File::open(root.join(LOCK_FILE)).ok());
        folder.iter().chain(&file).try_for_each(|handle| tolerant(handle.lock_shared()))?;
        Ok(Self { written: None, _file: file, _folder: folder })
    }

    fn for_writing(root: &Path) -> io::Result<Self> {
        let (folder, path) = (folder_handle(root)?, root.join(LOCK_FILE));
        folder.iter().try_for_each(|handle| tolerant(handle.lock()))?;

        loop {
            if path.is_symlink() {
                fs::remove_file(&path)?;
            }
            let file = File::options().create(true).write(true).truncate(false).open(&path)?;
            tolerant(file.lock())?;
            // The writer before us removed the file that we waited on, and another may have made a new one.
            if is_at(&file, &path) {
                return Ok(Self { written: Some(path), _file: Some(file), _folder: folder });
            }
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // One that stays behind holds nothing, and the next writer uses it.
        self.written.iter().for_each(|path| _ = fs::remove_file(path));
    }
}

/// Some network drives have no locks; the checks made before each write still apply.
fn tolerant(locked: io::Result<()>) -> io::Result<()> {
    locked.or_else(|cause| if cause.kind() == io::ErrorKind::Unsupported { Ok(()) } else { Err(cause) })
}

/// Where a folder can be locked, that also keeps a writer waiting until readers are done.
fn folder_handle(root: &Path) -> io::Result<Option<File>> {
    cfg!(unix).then(|| File::open(root)).transpose()
}

fn is_at(file: &File, path: &Path) -> bool {
    #[cfg(unix)]
    let identity = |metadata: fs::Metadata| std::os::unix::fs::MetadataExt::ino(&metadata);
    #[cfg(not(unix))]
    let identity = |metadata: fs::Metadata| metadata.created().ok();
    file.metadata().map(identity).ok() == path.metadata().map(identity).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_writer_holds_a_file_in_the_folder_and_takes_it_away() {
        let folder = tempfile::tempdir().unwrap();
        let lock = Lock::take(folder.path(), Access::Write).unwrap();
        assert!(File::open(folder.path().join(LOCK_FILE)).unwrap().try_lock().is_err());

        drop(lock);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    }
}
