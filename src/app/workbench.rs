//! What every request starts from, and the one way in which a tariff is opened, changed and saved.

use super::{edits::mark, frames::upgrade};
use crate::{
    error::Result,
    files::{self, Access, Loaded, Memory, Scope, Snapshot, Templates, Transaction, Workspace, edit::Yaml, formats},
    model::{Date, Filing, Tariff, TariffId, design::Design},
};
use std::{
    path::PathBuf,
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering},
    },
};

/// Hears of long work as it goes.
pub trait Observer: Send + Sync {
    /// The work named by `doing` has reached step `done` of `all`.
    fn progress(&self, doing: &'static str, done: usize, all: usize);

    /// Something that staff should know, and that is no part of the result.
    fn note(&self, text: &str);
}

#[derive(Clone)]
pub struct Workbench {
    /// The workspace, or any folder in it.
    pub folder: PathBuf,
    pub today: Date,
    /// Which tariff, where the workspace has several.
    pub tariff: Option<TariffId>,
    pub observer: Arc<dyn Observer>,
    /// For a front end that makes many requests. One command would only lose time by it.
    pub memory: Option<Arc<Memory>>,
}

/// What one front end hands to another that goes on serving.
pub struct Hosting {
    /// Its date is that of the start. The clock gives the day of each request.
    pub bench: Workbench,
    pub clock: Box<dyn Fn() -> Date + Send + Sync>,
    /// With none, any that is free.
    pub port: Option<u16>,
    pub opens_browser: bool,
    /// Told the whole address, once it answers there.
    pub announce: fn(&str),
}

/// A tariff that is being changed, with the workspace locked meanwhile.
pub(super) struct Editing {
    pub workspace: Workspace,
    pub tariff: Tariff,
    before: Snapshot,
    /// The new text of other files that are saved with it, such as a sister tariff's.
    beside: Snapshot,
    /// The design as design.yaml holds it.
    saved_design: Option<Arc<Design>>,
}

/// What must be brought up to date before a change is saved. Saving asks for it, so that no
/// function can forget.
pub(super) enum Marking<'a> {
    /// The draft's symbols and serial numbers, and the derived sheets.
    Draft(&'a Filing),
    /// Only the derived sheets, after a change that left the text of other sheets alone.
    DerivedSheets,
    /// Nothing: no sheet changed, or the request itself marked them, or staff are about to edit.
    Nothing,
}

impl Editing {
    /// Marks again, writes the changes as one transaction, and returns the files that they touched.
    pub fn save(&mut self, marking: Marking) -> Result<Vec<String>> {
        let templates = &self.workspace.templates;
        match marking {
            Marking::Draft(filing) => mark::complete(&mut self.tariff, templates, filing, None)?,
            Marking::DerivedSheets => mark::derive(&mut self.tariff, templates)?,
            Marking::Nothing => {}
        }
        self.also_save_design()?;

        let mut after = Snapshot::of(&self.tariff);
        after.0.extend(self.beside.0.clone());

        let mut transaction = Transaction::new(&self.workspace.root);
        for (file, picture) in &self.tariff.pictures {
            let path = files::picture_path(&self.tariff.id, file);
            if !self.workspace.root.join(&path).exists() {
                transaction.create(&path, picture.bytes.to_vec())?;
            }
        }
        self.workspace.save_with(transaction, &self.before, &after)
    }

    fn also_save_design(&mut self) -> Result<()> {
        let Some(design) = self.tariff.design.clone().filter(|_| self.tariff.design != self.saved_design) else {
            return Ok(());
        };
        let path = files::tariff_path(&self.tariff.id, Design::FILE);
        let old = self.workspace.store.read(&path)?;
        let new = formats::rewrite_design(&old, &path, &design)?;

        let only = |text: String| Snapshot([(path.clone(), text)].into());
        self.also_save(only(old), only(new));
        Ok(())
    }

    /// Has the same transaction make other files from `before` into `after`.
    pub fn also_save(&mut self, before: Snapshot, after: Snapshot) {
        self.before.0.extend(before.0);
        self.beside.0.extend(after.0);
    }

    /// Changes one of the workspace's own YAML files, such as tariff.yaml, when it is saved.
    pub fn also_edit(&mut self, path: &str, change: impl FnOnce(&mut Yaml) -> Result<()>) -> Result<()> {
        let old = self.workspace.store.read(path)?;
        let mut file = Yaml::new(&old, path);
        change(&mut file)?;

        let only = |text: String| Snapshot([(path.to_owned(), text)].into());
        self.also_save(only(old), only(file.into_text()));
        Ok(())
    }
}

impl Workbench {
    pub(super) fn workspace(&self, access: Access) -> Result<Workspace> {
        let mut workspace = Workspace::open(&self.folder, access)?;
        workspace.memory = self.memory.clone();
        Ok(workspace)
    }

    /// The workspace's templates if there is one, for work that needs none.
    pub(super) fn templates(&self) -> Templates {
        self.workspace(Access::Read).map(|workspace| workspace.templates).unwrap_or_default()
    }

    /// Opens a tariff for reading. `filing` helps to choose it, where there are several.
    pub(super) fn read(&self, scope: Scope, filing: Option<&str>) -> Result<(Workspace, Tariff)> {
        let workspace = self.workspace(Access::Read)?;
        let tariff = load(&workspace, &self.choose(&workspace, filing)?, scope)?.whole()?;
        Ok((workspace, tariff))
    }

    pub(super) fn edit(&self, scope: Scope, filing: Option<&str>) -> Result<Editing> {
        let workspace = self.workspace(Access::Write)?;
        let loaded = workspace.load(&self.choose(&workspace, filing)?, scope)?;
        let saved_design = loaded.tariff.as_ref().and_then(|tariff| tariff.design.clone());

        let tariff = upgraded(&workspace, loaded, scope)?.whole()?;
        Ok(Editing { before: Snapshot::of(&tariff), beside: Snapshot::default(), saved_design, workspace, tariff })
    }

    /// The tariff named, the only one, or the only one that has `filing`.
    fn choose(&self, workspace: &Workspace, filing: Option<&str>) -> Result<TariffId> {
        let several = match workspace.one_tariff(self.tariff.as_ref()) {
            Ok(only) => return Ok(only),
            Err(several) => several,
        };

        let mut holders = workspace.tariffs(self.tariff.as_ref())?;
        holders.retain(|id| filing.is_some_and(|typed| has_filing(workspace, id, typed)));
        match &holders[..] {
            [only] => Ok(only.clone()),
            _ => Err(several),
        }
    }

    /// Runs `work`, which reports how many more of its `all` steps are done.
    pub(super) fn counting<T>(
        &self,
        doing: &'static str,
        all: usize,
        work: impl FnOnce(&(dyn Fn(usize) + Sync)) -> T,
    ) -> T {
        let done = AtomicUsize::new(0);
        work(&|more| self.observer.progress(doing, done.fetch_add(more, Ordering::Relaxed) + more, all))
    }
}

/// A tariff as today's release sees it, whichever release wrote it.
pub(super) fn load(workspace: &Workspace, id: &TariffId, scope: Scope) -> Result<Loaded> {
    upgraded(workspace, workspace.load(id, scope)?, scope)
}

/// An earlier design is learnt again from the whole book. The next change saves the result.
fn upgraded(workspace: &Workspace, mut loaded: Loaded, scope: Scope) -> Result<Loaded> {
    let Some(tariff) = loaded.tariff.as_mut().filter(|tariff| upgrade::is_needed(tariff)) else { return Ok(loaded) };
    let design = match scope {
        Scope::Book => upgrade::design(tariff, &workspace.templates),
        Scope::Sheets([]) => None,
        Scope::Sheets(_) => workspace
            .load(&tariff.id, Scope::Book)?
            .tariff
            .and_then(|book| upgrade::design(&book, &workspace.templates)),
    };
    if let Some(design) = design {
        tariff.set_design(Arc::new(design));
    }
    Ok(loaded)
}

fn has_filing(workspace: &Workspace, id: &TariffId, typed: &str) -> bool {
    let tariff = workspace.load(id, Scope::Sheets(&[])).ok().and_then(|loaded| loaded.tariff);
    tariff.is_some_and(|tariff| tariff.find_filing(typed).is_ok())
}

/// Freeing a large book piece by piece takes a while, and nobody need wait for it.
pub(super) fn free_in_background(value: impl Send + 'static) {
    rayon::spawn(move || drop(value));
}
