//! The audit trail. The only user of git2, and it never reaches a network.

use crate::{
    error::{Error, Result},
    files::{FILINGS, SHEETS, Store, TEMPLATES},
    model::Date,
};
use git2::{ErrorCode, Index, ObjectType, Repository, Signature, Sort, Tree, TreeWalkMode, TreeWalkResult};
use std::{
    collections::{BTreeMap, HashMap},
    io::Write,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

pub struct Git {
    repository: Repository,
    /// Where the workspace lies in the repository.
    prefix: PathBuf,
}

/// A commit that changed a file.
#[derive(Debug, Clone, serde::Serialize)]
pub struct Authorship {
    pub author: String,
    pub date: Date,
    pub commit: String,
}

pub const FETCH_HISTORY: &str = "Run `git fetch --unshallow`. In GitHub Actions, check out with `fetch-depth: 0`.";

fn failed(cause: git2::Error) -> Error {
    Error::new(format!("Git reports: {}.", cause.message()), "`git status` may show what is wrong.")
}

fn unopened(root: &Path, cause: git2::Error) -> Error {
    if cause.code() != ErrorCode::Owner {
        return failed(cause);
    }
    // The message names the repository, which may lie above the workspace.
    let folder = cause.message().split('\'').nth(1).map_or(root, Path::new).display().to_string();
    let folder = folder.trim_end_matches('/');
    Error::new(
        format!("The git repository at {folder} belongs to another user, so git will not open it."),
        format!("If you trust it, run `git config --global --add safe.directory \"{folder}\"`."),
    )
}

impl Git {
    /// The repository that holds `root`, if there is one.
    pub fn find(root: &Path) -> Result<Option<Self>> {
        let repository = match Repository::discover(root) {
            Err(cause) if cause.code() == ErrorCode::NotFound => return Ok(None),
            found => found.map_err(|cause| unopened(root, cause))?,
        };
        let top = repository.workdir().and_then(|top| dunce::canonicalize(top).ok());
        let prefix = top.and_then(|top| Some(dunce::canonicalize(root).ok()?.strip_prefix(top).ok()?.to_owned()));
        Ok(prefix.map(|prefix| Self { repository, prefix }))
    }

    pub fn require(root: &Path) -> Result<Self> {
        Self::find(root)?
            .ok_or_else(|| Error::new("The workspace is not in a git repository.", "Run `git init` in it first."))
    }

    pub fn is_shallow(&self) -> bool {
        self.repository.is_shallow()
    }

    /// The commit at which `revision` and `other` parted. If they share none, it is `revision` itself.
    pub fn merge_base(&self, revision: &str, other: &str) -> String {
        let commits = self.commit_at(revision).zip(self.commit_at(other));
        let base = commits.and_then(|(one, other)| self.repository.merge_base(one, other).ok());
        base.map_or_else(|| revision.to_owned(), |id| id.to_string())
    }

    pub fn is_same_commit(&self, revision: &str, other: &str) -> bool {
        revision == other || self.commit_at(revision).is_some_and(|id| Some(id) == self.commit_at(other))
    }

    fn commit_at(&self, revision: &str) -> Option<git2::Oid> {
        Some(self.repository.revparse_single(revision).ok()?.peel_to_commit().ok()?.id())
    }

    /// The commit that git is bringing in, if it has stopped in a merge or a rebase.
    pub fn incoming(&self) -> Option<&'static str> {
        use git2::RepositoryState::{CherryPick, Merge, Rebase, RebaseInteractive, RebaseMerge};
        match self.repository.state() {
            Merge => Some("MERGE_HEAD"),
            Rebase | RebaseInteractive | RebaseMerge => Some("REBASE_HEAD"),
            CherryPick => Some("CHERRY_PICK_HEAD"),
            _ => None,
        }
    }

    /// The workspace as it stood at `revision`.
    pub fn store_at(&self, revision: &str) -> Result<Store> {
        let tree = self.repository.revparse_single(revision).and_then(|object| object.peel_to_tree());
        let tree = tree.map_err(|_| match self.is_shallow() {
            true => Error::new(format!("This is a shallow clone, and {revision} is not in it."), FETCH_HISTORY),
            false => Error::new(format!("Git knows no revision \"{revision}\"."), "Give a branch, tag or commit."),
        })?;
        let mut blobs = Vec::new();
        for top in [SHEETS, FILINGS, TEMPLATES] {
            let Ok(entry) = tree.get_path(&self.prefix.join(top)) else { continue };
            let walk =
                self.repository.find_tree(entry.id()).map_err(failed)?.walk(TreeWalkMode::PreOrder, |folder, entry| {
                    if entry.kind() == Some(ObjectType::Blob) {
                        blobs.push((
                            format!("{top}/{folder}{}", String::from_utf8_lossy(entry.name_bytes())),
                            entry.id(),
                        ));
                    }
                    TreeWalkResult::Ok
                });
            walk.map_err(failed)?;
        }
        let read = |(path, id)| Ok((path, self.repository.find_blob(id).map_err(failed)?.content().to_vec()));
        Ok(Store::Memory(blobs.into_iter().map(read).collect::<Result<BTreeMap<_, _>>>()?))
    }

    /// The workspace as the next commit would have it.
    pub fn staged_store(&self) -> Result<Store> {
        // While git runs a hook for a commit of chosen paths, it keeps those in an index of their own.
        let named = std::env::var_os("GIT_INDEX_FILE").map(|file| self.top().join(file));
        let index = named.map_or_else(|| self.repository.index(), |file| Index::open(&file)).map_err(failed)?;

        let (prefix, mut files) = (self.prefix(), BTreeMap::new());
        for entry in index.iter() {
            let path = String::from_utf8_lossy(&entry.path);
            let is_ours =
                |path: &&str| path.split('/').next().is_some_and(|top| [SHEETS, FILINGS, TEMPLATES].contains(&top));
            if let Some(path) = path.strip_prefix(&prefix).filter(is_ours) {
                files.insert(path.to_owned(), self.repository.find_blob(entry.id).map_err(failed)?.content().to_vec());
            }
        }
        Ok(Store::Memory(files))
    }

    /// The repository's own folder, which is the workspace or lies above it.
    pub fn top(&self) -> &Path {
        self.repository.workdir().unwrap_or(self.repository.path())
    }

    /// For each path, the commits that changed it, newest first.
    pub fn authorship(&self, paths: &[&str]) -> Result<HashMap<String, Vec<Authorship>>> {
        let mut found: HashMap<String, Vec<Authorship>> = HashMap::new();
        let mut walk = self.repository.revwalk().map_err(failed)?;
        if self.repository.head().is_err() {
            return Ok(found);
        }
        walk.set_sorting(Sort::TOPOLOGICAL | Sort::TIME).and_then(|()| walk.push_head()).map_err(failed)?;
        for id in walk {
            let commit = id.and_then(|id| self.repository.find_commit(id)).map_err(failed)?;
            let tree = commit.tree().map_err(failed)?;
            let parents: Vec<Tree> = commit.parents().filter_map(|parent| parent.tree().ok()).collect();
            for path in paths {
                let blob = |tree: &Tree| tree.get_path(&self.prefix.join(path)).ok().map(|entry| entry.id());
                let content = blob(&tree);
                if content.is_none() || parents.iter().any(|parent| blob(parent) == content) {
                    continue;
                }
                let author = commit.author();
                let local = author.when().seconds() + i64::from(author.when().offset_minutes()) * 60;
                found.entry((*path).to_owned()).or_default().push(Authorship {
                    author: String::from_utf8_lossy(author.name_bytes()).into_owned(),
                    date: chrono::DateTime::from_timestamp(local, 0).unwrap_or_default().date_naive().into(),
                    commit: commit.id().to_string(),
                });
            }
        }
        Ok(found)
    }

    fn signature(&self) -> Result<Signature<'static>> {
        self.repository.author_from_env().map_err(|_| {
            Error::new(
                "Git does not know who you are.",
                "Run `git config user.name \"Your Name\"` and `git config user.email you@example.com`.",
            )
        })
    }

    /// Where the workspace lies in the repository, as a prefix for its paths.
    pub fn prefix(&self) -> String {
        self.prefix.components().map(|part| format!("{}/", part.as_os_str().to_string_lossy())).collect()
    }

    pub fn hooks_folder(&self) -> PathBuf {
        let configured = self.repository.config().and_then(|config| config.get_path("core.hooksPath")).ok();
        configured.map_or_else(|| self.repository.commondir().join("hooks"), |path| self.top().join(path))
    }

    pub fn has_tag(&self, tag: &str) -> bool {
        self.repository.find_reference(&format!("refs/tags/{tag}")).is_ok()
    }

    /// Finds out, before anything is written, whether [`Self::commit_and_tag`] can work.
    pub fn can_commit(&self, tag: &str) -> Result<()> {
        self.signature()?;
        if self.repository.state() != git2::RepositoryState::Clean {
            return Err(Error::new("Git is in the middle of a merge or rebase.", "Finish or abort it first."));
        }
        if self.has_tag(tag) {
            return Err(Error::new(format!("The git tag {tag} already exists."), "Delete it if it is a leftover."));
        }
        Ok(())
    }

    /// Commits exactly `paths`. Whatever else is edited or staged stays as it is.
    pub fn commit_and_tag(&self, paths: &[String], message: &str, tag: &str) -> Result<String> {
        if self.signs_or_has_hooks() {
            return self.commit_by_program(paths, message, tag);
        }

        let signature = self.signature()?;
        let attempt = || {
            let parent = self.repository.head().ok().map(|head| head.peel_to_commit()).transpose()?;
            let (mut staged, mut chosen) = (self.repository.index()?, Index::new()?);
            if let Some(parent) = &parent {
                chosen.read_tree(&parent.tree()?)?;
            }
            for path in paths.iter().map(|path| self.prefix.join(path)) {
                if self.repository.workdir().is_some_and(|top| top.join(&path).exists()) {
                    staged.add_path(&path)?;
                    staged.get_path(&path, 0).map_or(Ok(()), |entry| chosen.add(&entry))?;
                } else {
                    staged.remove_path(&path).and_then(|()| chosen.remove_path(&path))?;
                }
            }
            let tree = self.repository.find_tree(chosen.write_tree_to(&self.repository)?)?;
            staged.write()?;
            let id = match &parent {
                Some(parent) if parent.tree_id() == tree.id() => parent.id(),
                _ => {
                    let parents: Vec<_> = parent.iter().collect();
                    self.repository.commit(Some("HEAD"), &signature, &signature, message, &tree, &parents)?
                }
            };
            self.repository.tag(tag, &self.repository.find_object(id, None)?, &signature, message, false)?;
            Ok(id.to_string())
        };
        attempt().map_err(failed)
    }

    /// The library does neither, and a company that has set them up relies on them.
    fn signs_or_has_hooks(&self) -> bool {
        const HOOKS: [&str; 4] = ["pre-commit", "prepare-commit-msg", "commit-msg", "post-commit"];
        let is_on = |key: &&str| self.repository.config().and_then(|config| config.get_bool(key)).unwrap_or(false);
        ["commit.gpgSign", "tag.gpgSign", "tag.forceSignAnnotated"].iter().any(is_on)
            || HOOKS.iter().any(|hook| self.hooks_folder().join(hook).is_file())
    }

    fn commit_by_program(&self, paths: &[String], message: &str, tag: &str) -> Result<String> {
        let index = self.repository.index().map_err(failed)?;
        let paths = paths.iter().map(|path| format!("{}{path}", self.prefix()));
        let known = paths.filter(|path| self.top().join(path).exists() || index.get_path(Path::new(path), 0).is_some());
        let listed = known.collect::<Vec<_>>().join("\n");

        let from_list = "--pathspec-from-file=-";
        self.run(&["add", "--all", from_list], &listed)?;
        self.run(&["commit", "--only", "--allow-empty", "--message", message, from_list], &listed)?;
        self.run(&["tag", "--message", message, "--", tag], "")?;
        Ok(self.repository.refname_to_id("HEAD").map_err(failed)?.to_string())
    }

    fn run(&self, arguments: &[&str], input: &str) -> Result<()> {
        let mut command = Command::new("git");
        command.current_dir(self.top()).arg("--literal-pathspecs").args(arguments);
        let started = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
        let output = started.and_then(|mut child| {
            // If git stops before reading, its own message says why.
            child.stdin.take().into_iter().for_each(|mut stdin| _ = stdin.write_all(input.as_bytes()));
            child.wait_with_output()
        });

        let output = output.map_err(|cause| {
            let message = format!("This repository signs commits or has hooks, which needs the git program: {cause}.");
            Error::new(message, "Install git.")
        })?;
        if output.status.success() {
            return Ok(());
        }
        let said = String::from_utf8_lossy(&output.stderr);
        Err(Error::new(format!("`git {}` failed. {}", arguments[0], said.trim()), "Put that right."))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_checkout_of_another_user_explains_safe_directory() {
        let message = "repository path '/srv/tariffs/' is not owned by current user";
        let cause = git2::Error::new(ErrorCode::Owner, git2::ErrorClass::Config, message);
        assert!(unopened(Path::new("/srv/tariffs/a"), cause).remedy.contains("safe.directory \"/srv/tariffs\""));
    }
}
