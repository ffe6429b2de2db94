//! The built-in templates and profiles, under a workspace's own.

use super::{Store, TEMPLATES};
use crate::error::Result;
use include_dir::{Dir, include_dir};
use std::{borrow::Cow, collections::BTreeMap};

static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/templates");

/// Names are relative to `templates/`: `alaska-ixc/letter.md`, `page.html`.
#[derive(Default)]
pub struct Templates {
    own: BTreeMap<String, String>,
}

/// A Word file of staff's own, with placeholders.
pub struct OwnPaper {
    /// Its name without the ending.
    pub name: String,
    pub file: String,
    pub bytes: Vec<u8>,
}

impl OwnPaper {
    /// Those in the profile's folder, and those in `templates/` itself that have another name.
    pub fn all(store: &Store, profile: &str) -> Result<Vec<Self>> {
        let mut papers: Vec<Self> = Vec::new();
        for folder in [format!("{TEMPLATES}/{profile}"), TEMPLATES.to_owned()] {
            for (file_name, _) in store.list(&folder)? {
                let name =
                    file_name.strip_suffix(".docx").filter(|name| papers.iter().all(|other| other.name != *name));
                let Some(name) = name.map(str::to_owned) else { continue };
                let file = format!("{folder}/{file_name}");
                papers.push(Self { name, bytes: store.bytes(&file)?, file });
            }
        }
        Ok(papers)
    }
}

/// Every file of an embedded folder, with its path.
pub fn embedded(folder: &'static Dir) -> Vec<(String, &'static str)> {
    let files = folder.files().filter_map(|f| Some((f.path().to_str()?.replace('\\', "/"), f.contents_utf8()?)));
    files.chain(folder.dirs().flat_map(embedded)).collect()
}

impl Templates {
    pub fn load(store: &Store) -> Result<Self> {
        let known =
            |path: &String| [".yaml", ".md", ".html", ".css", ".js", ".typ"].iter().any(|end| path.ends_with(end));
        let read = |path: String| Ok((path[TEMPLATES.len() + 1..].to_owned(), store.read(&path)?));
        Ok(Self { own: store.walk(TEMPLATES)?.into_iter().filter(known).map(read).collect::<Result<_>>()? })
    }

    pub fn all_built_in() -> Vec<(String, &'static str)> {
        embedded(&BUILT_IN)
    }

    pub fn built_in(name: &str) -> Option<&'static str> {
        BUILT_IN.get_file(name)?.contents_utf8()
    }

    pub fn is_customised(&self) -> bool {
        !self.own.is_empty()
    }

    pub fn own(&self, name: &str) -> Option<&str> {
        self.own.get(name).map(String::as_str)
    }

    /// The template that `profile` uses for `name`, and its path. The workspace comes before the
    /// built-in ones, and a profile's folder before the shared layouts.
    pub fn find(&self, profile: &str, name: &str) -> Option<(String, Cow<'_, str>)> {
        let paths = [format!("{profile}/{name}"), name.to_owned()];
        let own = paths.iter().find_map(|path| Some((path, Cow::from(self.own(path)?))));
        // A checkout on Windows may have embedded them with CRLF.
        let built_in = || paths.iter().find_map(|p| Some((p, Cow::from(Self::built_in(p)?.replace('\r', "")))));
        own.or_else(built_in).map(|(path, text)| (format!("{TEMPLATES}/{path}"), text))
    }

    pub fn profiles(&self) -> Vec<String> {
        let built_in = Self::all_built_in().into_iter().map(|(name, _)| name);
        let names = built_in.chain(self.own.keys().cloned());
        let mut ids: Vec<String> = names.filter_map(|n| n.strip_suffix("/profile.yaml").map(str::to_owned)).collect();
        ids.sort();
        ids.dedup();
        ids
    }
}
