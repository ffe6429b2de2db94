//! Reads one tariff. A file that cannot be read is set aside, and the rest still load.

use super::{
    BASES, FILED, FILING_FILE, FILINGS, Memory, PICTURES, SET_ASIDE, SHEETS, Store, TARIFF_FILE, Templates, formats,
    yaml,
};
use crate::{
    error::{Error, Place, Result, Step},
    model::{design::Design, *},
};
use rayon::prelude::*;
use std::{borrow::Cow, collections::BTreeMap, sync::Arc};

/// How much of the book a command needs.
#[derive(Clone, Copy)]
pub enum Scope<'a> {
    Book,
    Sheets(&'a [SheetNumber]),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    Unreadable,
    /// Its numbers disagree with its name or folder.
    Misplaced,
}

#[derive(Debug, Clone)]
pub struct Problem {
    pub fault: Fault,
    pub file: String,
    pub error: Error,
}

impl Problem {
    fn new(fault: Fault, file: &str, mut error: Error) -> Self {
        error.place.get_or_insert_with(|| Place::new(file, 1));
        Self { fault, file: file.to_owned(), error }
    }

    fn unreadable(file: &str) -> impl Fn(Error) -> Self {
        move |error| Self::new(Fault::Unreadable, file, error)
    }
}

pub struct Loaded {
    /// Absent when tariff.yaml or its profile is among the problems.
    pub tariff: Option<Tariff>,
    pub problems: Vec<Problem>,
}

impl Loaded {
    /// The tariff, if nothing of it is missing. An answer from part of a book may be wrong.
    pub fn whole(self) -> Result<Tariff> {
        let mut problems = self.problems.into_iter();
        match (problems.next(), self.tariff) {
            (None, Some(tariff)) => Ok(tariff),
            (Some(Problem { mut error, .. }), _) => {
                if problems.len() > 0 {
                    error.remedy += " Other files have problems too.";
                    error.step = Some(Step::Check);
                }
                Err(error)
            }
            (None, None) => Err(Error::new("The tariff could not be read.", "Check the workspace.").then(Step::Check)),
        }
    }
}

type Attempt<T> = std::result::Result<T, Box<Problem>>;

pub(super) fn load(
    store: &Store,
    templates: &Templates,
    id: &TariffId,
    scope: Scope,
    memory: Option<&Memory>,
) -> Result<Loaded> {
    let (mut loaded, reissued_as) = load_alone(store, templates, id, scope, memory)?;
    let Some(tariff) = &mut loaded.tariff else { return Ok(loaded) };
    let other = |id: &TariffId, scope| -> Result<Option<Arc<Tariff>>> {
        if !store.tariffs()?.contains(id) {
            return Ok(None);
        }
        load_alone(store, templates, id, scope, memory)?.0.whole().map(|other| Some(Arc::new(other)))
    };

    // What is in force here depends on the other tariff, so a fault there is a fault here too.
    let mut link = || -> Result<()> {
        if let Some(id) = &reissued_as {
            tariff.successor = other(id, Scope::Sheets(&[]))?;
        }
        let reissue = tariff.filings.iter().find_map(|filing| Some((filing.reissues.clone()?, filing.is_draft())));
        if let Some((old, is_draft)) = reissue {
            let is_compared = is_draft && matches!(scope, Scope::Book);
            tariff.reissued = other(&old.tariff, if is_compared { Scope::Book } else { Scope::Sheets(&[]) })?;
        }
        Ok(())
    };
    if let Err(error) = link() {
        loaded.problems.push(Problem::unreadable(&super::tariff_path(id, TARIFF_FILE))(error));
    }
    Ok(loaded)
}

/// One tariff's own files, and the name of the tariff that reissues it.
fn load_alone(
    store: &Store,
    templates: &Templates,
    id: &TariffId,
    scope: Scope,
    memory: Option<&Memory>,
) -> Result<(Loaded, Option<TariffId>)> {
    let folder = format!("{SHEETS}/{id}");
    let paths = match scope {
        Scope::Book => store.walk(&folder)?,
        Scope::Sheets(wanted) => {
            let is_wanted = |name: &str| name.parse().is_ok_and(|sheet| wanted.contains(&sheet));
            let names = store.list(&folder)?.into_iter().filter(|(name, is_folder)| *is_folder && is_wanted(name));
            names.map(|(name, _)| store.walk(&format!("{folder}/{name}"))).collect::<Result<Vec<_>>>()?.concat()
        }
    };
    let cover_file = format!("{folder}/{TARIFF_FILE}");
    let design_file = super::tariff_path(id, Design::FILE);
    let revisions: Vec<Attempt<Revision>> = (paths.par_iter())
        .filter(|path| is_meant_as_yaml(path) && **path != cover_file && **path != design_file)
        .map(|path| revision(store, path, memory))
        .collect();
    let mut problems = Vec::new();
    let mut filings = filings(store, id, scope, memory, &mut problems)?;
    filings.sort_by(|a, b| a.number.cmp(&b.number));
    let (mut tariff, reissued_as) = match empty_tariff(store, templates, id, &cover_file) {
        Ok((tariff, reissued_as)) => (Some(Tariff { filings, ..tariff }), reissued_as),
        Err(error) => {
            problems.insert(0, Problem::unreadable(&cover_file)(error));
            (None, None)
        }
    };
    if let Some(tariff) = &mut tariff
        && let Err(error) = add_design(store, tariff, &design_file)
    {
        problems.push(Problem::unreadable(&design_file)(error));
    }
    for revision in revisions {
        match (revision, &mut tariff) {
            (Ok(revision), Some(tariff)) => match tariff.revision(&revision.sheet, revision.number) {
                Some(twin) => {
                    let message = format!("This is the same revision as {}.", twin.origin.file);
                    let error = Error::new(message, "Keep one folder for the sheet.");
                    problems.push(Problem::new(Fault::Misplaced, &revision.origin.file, error));
                }
                None => tariff.put(revision),
            },
            (Ok(_), None) => {}
            (Err(problem), _) => problems.push(*problem),
        }
    }
    Ok((Loaded { tariff, problems }, reissued_as))
}

fn empty_tariff(store: &Store, templates: &Templates, id: &TariffId, file: &str) -> Result<(Tariff, Option<TariffId>)> {
    let formats::Cover { details, guessed, customs, profile, suppress, reissued_as, origin } =
        formats::cover(&store.read(file)?, file)?;
    let mut profile = templates.profile(&profile).map_err(|mut error| {
        error.place.get_or_insert_with(|| origin.at("profile"));
        error
    })?;
    profile.adopt(customs, &origin)?;

    let tariff = Tariff {
        id: id.clone(),
        details,
        guessed,
        profile,
        design: None,
        pictures: pictures(store, id)?,
        sheets: BTreeMap::new(),
        filings: Vec::new(),
        suppress,
        successor: None,
        reissued: None,
        origin,
    };
    Ok((tariff, reissued_as))
}

fn add_design(store: &Store, tariff: &mut Tariff, file: &str) -> Result<()> {
    let beside = store.list(&format!("{SHEETS}/{}", tariff.id))?;
    if beside.iter().any(|(name, _)| name == Design::FILE) {
        tariff.set_design(Arc::new(formats::design(&store.read(file)?, file)?));
    }
    Ok(())
}

/// A file that is no picture is passed over here. A sheet that shows it gets a finding.
fn pictures(store: &Store, id: &TariffId) -> Result<Pictures> {
    let mut pictures = Pictures::new();
    for (name, is_folder) in store.list(&super::tariff_path(id, PICTURES))? {
        if !is_folder && let Some(picture) = Picture::read(store.bytes(&super::picture_path(id, &name))?) {
            pictures.insert(name, picture);
        }
    }
    Ok(pictures)
}

/// Notes and editors' backups may lie beside the sheets; a misnamed sheet must not go unseen.
fn is_meant_as_yaml(path: &str) -> bool {
    let name = path.rsplit('/').next().unwrap_or(path).to_ascii_lowercase();
    [".yaml", ".yml"].iter().any(|end| name.strip_suffix(".txt").unwrap_or(&name).ends_with(end))
}

fn misnamed(path: &str, pattern: &str) -> Problem {
    let remedy = format!("Rename it to the form {pattern}, or move it out of the workspace.");
    Problem::unreadable(path)(Error::new("A file of this name would never be read.", remedy))
}

fn revision(store: &Store, path: &str, memory: Option<&Memory>) -> Attempt<Revision> {
    let named = match path.split('/').collect::<Vec<_>>()[..] {
        [_, _, folder, file] => folder.parse::<SheetNumber>().ok().zip(RevisionNumber::from_file_name(file)),
        _ => None,
    };
    let (sheet, number) = named.ok_or_else(|| misnamed(path, "<sheet>/r<revision>.yaml, such as 138/r4.yaml"))?;
    let parse = |text: String| formats::revision(text, path);
    let revision = store.read(path).and_then(|text| match memory {
        Some(memory) => memory.revisions.or_parse(path, text, parse),
        None => parse(text),
    });
    let revision = revision.map_err(Problem::unreadable(path))?;

    let (key, said, named) = if revision.sheet != sheet {
        ("sheet", revision.sheet.to_string(), sheet.to_string())
    } else if revision.number != number {
        ("revision", revision.number.to_string(), number.to_string())
    } else {
        return Ok(revision);
    };
    let error = Error::new(
        format!("The file says {key} {said}, but by its name it is {key} {named}."),
        "Correct whichever is wrong, or delete the file and revise the sheet again.",
    );
    Err(Box::new(Problem::new(Fault::Misplaced, path, error.at(revision.origin.at(key)))))
}

/// Staff may keep anything else beside a filing, such as the copy that the commission stamped.
fn is_kept_by_tool(name: &str) -> bool {
    let is_text = name.ends_with(".md") || name.ends_with(".yaml");
    [FILING_FILE, Seal::FILE].contains(&name) || (is_text && [FILED, BASES].iter().any(|kept| name.starts_with(kept)))
}

fn filings(
    store: &Store,
    id: &TariffId,
    scope: Scope,
    memory: Option<&Memory>,
    problems: &mut Vec<Problem>,
) -> Result<Vec<Filing>> {
    let paths = store.walk(&format!("{FILINGS}/{id}"))?;
    let mut folders: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for path in &paths {
        match path.splitn(4, '/').collect::<Vec<_>>()[..] {
            [_, _, folder, name] if is_kept_by_tool(name) => {
                folders.entry(folder).or_default().push(path);
            }
            _ if is_meant_as_yaml(path) => problems.push(misnamed(path, "<number>/filing.yaml")),
            _ => {}
        }
    }
    let read: Vec<Attempt<Filing>> =
        folders.par_iter().map(|(folder, paths)| filing(store, id, scope, memory, folder, paths)).collect();
    Ok(read.into_iter().filter_map(|filing| filing.map_err(|problem| problems.push(*problem)).ok()).collect())
}

fn filing(
    store: &Store,
    id: &TariffId,
    scope: Scope,
    memory: Option<&Memory>,
    folder: &str,
    paths: &[&str],
) -> Attempt<Filing> {
    let inside = super::filing_path(id, folder, "");
    let file = format!("{inside}{FILING_FILE}");
    let mut filing =
        store.read(&file).and_then(|text| formats::filing(text, &file)).map_err(Problem::unreadable(&file))?;
    for path in paths.iter().filter(|path| **path != file) {
        let (name, text) = (&path[inside.len()..], store.read(path).map_err(Problem::unreadable(path))?);
        if name.starts_with(SET_ASIDE) {
            filing.set_aside.push(formats::revision(text, path).map_err(Problem::unreadable(path))?);
            continue;
        }
        if name == Seal::FILE {
            // Where such a filing stands depends on which sheets it has besides those that events name.
            let is_part_of_case = filing.supplements.is_some() || filing.substitutes.is_some();
            let scope = if filing.has_events_by_sheet() || is_part_of_case { Scope::Book } else { scope };
            filing.seal = Some(seal(&sealed_in(scope, &text), path, memory).map_err(Problem::unreadable(path))?);
        }
        filing.kept.insert(name.to_owned(), text);
    }
    Ok(filing)
}

fn seal(text: &str, path: &str, memory: Option<&Memory>) -> Result<Seal> {
    let parse = |text: &str| Ok(yaml::parse(text, path)?.value);
    match memory {
        Some(memory) => memory.seals.or_parse(path, text.to_owned(), |text| parse(&text)),
        None => parse(text),
    }
}

/// A seal without the entries of sheets out of `scope`, since a first filing lists the whole book.
/// The tool writes each entry as a `- sheet:` line and indented ones; anything else is left in.
fn sealed_in<'a>(scope: Scope, seal: &'a str) -> Cow<'a, str> {
    let Scope::Sheets(wanted) = scope else { return seal.into() };
    let mut kept = true;
    let is_kept = |line: &&str| {
        if !line.starts_with(' ') {
            let sheet = line.strip_prefix("- sheet: ").and_then(|sheet| sheet.trim().trim_matches('\'').parse().ok());
            kept = sheet.is_none_or(|sheet| wanted.contains(&sheet));
        }
        kept
    };
    seal.split_inclusive('\n').filter(is_kept).collect()
}

impl Store {
    pub fn tariffs(&self) -> Result<Vec<TariffId>> {
        let folders = self.list(SHEETS)?.into_iter().filter(|(_, is_folder)| *is_folder);
        let id = |(name, _): (String, bool)| {
            name.parse().map_err(|error: Error| error.at(Place::new(format!("{SHEETS}/{name}/{TARIFF_FILE}"), 1)))
        };
        folders.map(id).collect()
    }

    /// Refuses a name that Windows and macOS could not tell from another tariff's.
    pub fn check_distinct(&self, id: &TariffId) -> Result<()> {
        let alike = |other: &TariffId| other != id && other.to_string().eq_ignore_ascii_case(&id.to_string());
        self.tariffs()?.into_iter().find(alike).map_or(Ok(()), |other| {
            Err(Error::new(
                format!("There is already a tariff \"{other}\"."),
                "Give a name that differs by more than case.",
            ))
        })
    }

    pub fn load(&self, templates: &Templates, id: &TariffId, scope: Scope) -> Result<Loaded> {
        load(self, templates, id, scope, None)
    }
}
