//! Finds a workspace and the tariffs in it.

use super::{Access, Loaded, Memory, SHEETS, Scope, Store, Templates, Transaction, filing_path, lock::Lock, schema};
use crate::{
    error::{Error, Result, Step},
    model::{Tariff, TariffId},
};
use std::{
    collections::{BTreeMap, BTreeSet},
    path::{Path, PathBuf},
    sync::Arc,
};

pub struct Workspace {
    pub root: PathBuf,
    pub store: Store,
    pub templates: Templates,
    pub memory: Option<Arc<Memory>>,
    _lock: Lock,
}

impl Workspace {
    /// Opens the workspace at `start`, or the nearest one above it.
    pub fn open(start: &Path, access: Access) -> Result<Self> {
        let start = dunce::canonicalize(start).map_err(|cause| Error::io("open", start, &cause))?;
        let root = Self::root_above(&start).ok_or_else(|| {
            Error::new(
                format!("{} is not in a workspace: there is no {SHEETS} folder here or above.", start.display()),
                "Go to your workspace, or start one.",
            )
            .then(Step::StartWorkspace)
        })?;
        Self::at(&root, access)
    }

    pub fn root_above(start: &Path) -> Option<PathBuf> {
        let holds_one = |folder: &&Path| folder.join(SHEETS).is_dir() || Transaction::is_pending(folder);
        dunce::canonicalize(start).ok()?.ancestors().find(holds_one).map(Path::to_owned)
    }

    /// Opens `root` itself, making the folder if need be.
    pub fn at(root: &Path, access: Access) -> Result<Self> {
        std::fs::create_dir_all(root).map_err(|cause| Error::io("create", root, &cause))?;
        let lock = Lock::take(root, access)?;
        let store = Store::Disk(root.to_owned());
        Ok(Self { root: root.to_owned(), templates: Templates::load(&store)?, store, memory: None, _lock: lock })
    }

    /// Lets go of the lock, for work that needs no more of the files.
    pub fn release(self) -> Templates {
        self.templates
    }

    /// The tariff named, or all of them.
    pub fn tariffs(&self, wanted: Option<&TariffId>) -> Result<Vec<TariffId>> {
        let all = self.store.tariffs()?;
        match wanted {
            Some(id) if all.contains(id) => Ok(vec![id.clone()]),
            _ if all.is_empty() => {
                Err(Error::new("The workspace has no tariff.", "Start one.").then(Step::StartWorkspace))
            }
            Some(id) => {
                Err(Error::new(format!("There is no tariff \"{id}\"."), choose(&all)).then(Step::Give(&["tariff"])))
            }
            None => Ok(all),
        }
    }

    pub fn one_tariff(&self, wanted: Option<&TariffId>) -> Result<TariffId> {
        match &self.tariffs(wanted)?[..] {
            [only] => Ok(only.clone()),
            all => {
                Err(Error::new("The workspace has more than one tariff.", choose(all)).then(Step::Give(&["tariff"])))
            }
        }
    }

    pub fn load(&self, id: &TariffId, scope: Scope) -> Result<Loaded> {
        super::load::load(&self.store, &self.templates, id, scope, self.memory.as_deref())
    }

    /// Adds whichever of the editor's files and the ignore file are missing, and returns their
    /// paths. With `renew`, the schemas are replaced too. The others are the user's once they exist.
    pub fn furnish(&self, transaction: &mut Transaction, renew: bool) -> Result<Vec<String>> {
        let ignore = (".gitignore".to_owned(), "/build\n/.tariff-pending\n/.tariff-lock\n".to_owned());
        let mut written = Vec::new();
        for (path, text) in schema::editor_files().into_iter().chain([ignore]) {
            if self.root.join(&path).symlink_metadata().is_err() {
                transaction.create(&path, text)?;
            } else if renew && path.starts_with(schema::FOLDER) {
                transaction.rewrite(&path, &self.store.read(&path)?, Some(&text))?;
            } else {
                continue;
            }
            written.push(path);
        }
        Ok(written)
    }

    /// Writes, as one change, whatever differs between the two. Returns the paths.
    pub fn save(&self, before: &Snapshot, after: &Snapshot) -> Result<Vec<String>> {
        self.save_with(Transaction::new(&self.root), before, after)
    }

    /// The same, together with what `transaction` holds already.
    pub fn save_with(&self, mut transaction: Transaction, before: &Snapshot, after: &Snapshot) -> Result<Vec<String>> {
        let mut paths = Vec::new();
        for path in before.0.keys().chain(after.0.keys()).collect::<BTreeSet<_>>() {
            match (before.0.get(path), after.0.get(path)) {
                (old, new) if old == new => continue,
                (Some(old), new) => transaction.rewrite(path, old, new.map(String::as_str))?,
                (None, new) => transaction.create(path, new.cloned().unwrap_or_default())?,
            }
            paths.push(path.clone());
        }
        transaction.commit().map(|()| paths)
    }
}

/// The text of a tariff's sheets and filings, by path. Actions change the model, and the
/// difference between two snapshots is what must be written.
#[derive(Default)]
pub struct Snapshot(pub BTreeMap<String, String>);

impl Snapshot {
    pub fn of(tariff: &Tariff) -> Self {
        let revisions = tariff.revisions().chain(tariff.filings.iter().flat_map(|filing| &filing.set_aside));
        let mut files: BTreeMap<_, _> = revisions.map(|r| (r.origin.file.clone(), r.source.clone())).collect();
        for filing in &tariff.filings {
            files.insert(filing.origin.file.clone(), filing.source.clone());
            let kept =
                filing.kept.iter().map(|(name, text)| (filing_path(&tariff.id, &filing.folder, name), text.clone()));
            files.extend(kept);
        }
        Self(files)
    }
}

fn choose(ids: &[TariffId]) -> String {
    let options: Vec<String> = ids.iter().map(|id| id.to_string()).collect();
    format!("Choose {}.", options.join(" or "))
}
