//! Starting a workspace, and copying the built-in templates into it.

use super::{Workbench, edits::start};
use crate::{
    error::{Error, Result, Step},
    files::{self, Access, Scope, TARIFF_FILE, TEMPLATES, Templates, Transaction, Workspace, git::Git, output},
    model::{Details, TariffId},
};
use serde::Serialize;
use std::{collections::BTreeSet, path::PathBuf};

const WORKFLOW_FILE: &str = ".github/workflows/tariff.yml";
const WORKFLOW: &str = include_str!("start_files/workflow.yml");
const HOOK: &str = include_str!("start_files/pre-commit");
/// The profile of a new tariff for which none is named.
const DEFAULT_PROFILE: &str = "alaska-ixc";

/// What a new tariff.yaml starts with.
#[derive(Default)]
pub struct NewTariff {
    pub profile: Option<String>,
    pub details: Details,
}

#[derive(Default)]
pub struct Init {
    pub folder: PathBuf,
    pub sample: bool,
    pub tariff: NewTariff,
    pub workflow: bool,
    pub hook: bool,
    pub renew_schemas: bool,
}

#[derive(Serialize)]
pub struct Written {
    pub files: Vec<String>,
    /// The tariff.yaml that is now to be filled in, if one was started.
    #[serde(skip)]
    pub blank: Option<BlankTariff>,
}

pub struct BlankTariff {
    pub file: String,
    pub profile: String,
}

pub fn init(bench: &Workbench, request: &Init) -> Result<Written> {
    let workspace = Workspace::at(&request.folder, Access::Write)?;
    let git = request.hook.then(|| Git::require(&workspace.root)).transpose()?;
    let id: TariffId = bench.tariff.clone().map_or_else(|| "main".parse(), Ok)?;
    workspace.store.check_distinct(&id)?;

    let existing = workspace.store.tariffs()?;
    let (mut files, mut blank) = (Vec::new(), None);
    if request.sample {
        files = sample_files(bench.tariff.as_ref())?;
    } else if existing.is_empty() || (bench.tariff.is_some() && !existing.contains(&id)) {
        let profile = workspace.templates.profile(request.tariff.profile.as_deref().unwrap_or(DEFAULT_PROFILE))?;
        let file = files::tariff_path(&id, TARIFF_FILE);
        files.push((file.clone(), start::cover(&request.tariff.details, &profile)));
        blank = Some(BlankTariff { file, profile: profile.id });
    } else if !request.workflow && !request.hook && !request.renew_schemas {
        let message = format!("{} is already a workspace.", request.folder.display());
        return Err(Error::new(message, "To add a tariff to it, give that a new name.").then(Step::Give(&["tariff"])));
    }

    // GitHub reads workflows only at the top of the repository.
    let above = request.workflow.then(|| Git::find(&workspace.root)).transpose()?.flatten();
    let above = above.filter(|git| !git.prefix().is_empty());
    files.extend((request.workflow && above.is_none()).then(|| (WORKFLOW_FILE.to_owned(), workflow_for(""))));

    let (mut transaction, mut written) = (Transaction::new(&workspace.root), Vec::new());
    for (path, text) in files {
        transaction.create(&path, text)?;
        written.push(path);
    }
    written.extend(workspace.furnish(&mut transaction, request.renew_schemas)?);
    written.extend(git.as_ref().map(write_hook).transpose()?);
    written.extend(above.as_ref().map(write_workflow_above).transpose()?);
    transaction.commit()?;
    Ok(Written { files: written, blank })
}

fn sample_files(id: Option<&TariffId>) -> Result<Vec<(String, String)>> {
    let name = id.map_or(start::SAMPLE.to_owned(), ToString::to_string);
    let files: Vec<_> = start::sample(&name).map(|(path, text)| (path, text.to_owned())).collect();
    if files.is_empty() {
        return Err(Error::new(
            format!("There is no sample tariff \"{name}\"."),
            "Name no tariff, to get the usual sample.",
        ));
    }
    Ok(files)
}

fn workflow_for(prefix: &str) -> String {
    WORKFLOW.replace("WORKSPACE", &files::yaml::scalar(&format!("./{prefix}")))
}

fn write_workflow_above(git: &Git) -> Result<String> {
    let path = git.top().join(WORKFLOW_FILE);
    output::write_file(&path, workflow_for(&git.prefix()).as_bytes(), None)?;
    Ok(path.display().to_string())
}

fn write_hook(git: &Git) -> Result<String> {
    let path = git.hooks_folder().join("pre-commit");
    let quoted_workspace = format!("./{}", git.prefix()).replace('\'', "'\\''");
    output::write_script(&path, &HOOK.replace("WORKSPACE", &quoted_workspace))?;
    Ok(path.display().to_string())
}

#[derive(Serialize)]
pub struct TemplateList {
    pub profile: String,
    pub templates: BTreeSet<String>,
    /// Those that the workspace has its own copy of.
    #[serde(skip)]
    pub overridden: BTreeSet<String>,
}

/// The templates that `profile` uses, or else those of the tariff's profile.
pub fn list_templates(bench: &Workbench, profile: Option<&str>) -> Result<TemplateList> {
    template_list(bench, &bench.workspace(Access::Read)?, profile)
}

fn template_list(bench: &Workbench, workspace: &Workspace, profile: Option<&str>) -> Result<TemplateList> {
    let profile = match profile {
        Some(profile) => profile.to_owned(),
        None => workspace.load(&workspace.one_tariff(bench.tariff.as_ref())?, Scope::Sheets(&[]))?.whole()?.profile.id,
    };

    let mut list = TemplateList { profile, templates: BTreeSet::new(), overridden: BTreeSet::new() };
    let folder = format!("{}/", list.profile);
    for (path, _) in Templates::all_built_in() {
        let name = path.strip_prefix(&folder).unwrap_or(&path);
        if name.contains('/') {
            continue;
        }
        list.templates.insert(name.to_owned());
        if workspace.templates.own(&format!("{folder}{name}")).or(workspace.templates.own(name)).is_some() {
            list.overridden.insert(name.to_owned());
        }
    }
    Ok(list)
}

pub struct CopyTemplates {
    pub profile: Option<String>,
    /// With none, every one that the workspace has no copy of.
    pub names: Vec<String>,
}

pub fn copy_templates(bench: &Workbench, request: &CopyTemplates) -> Result<Written> {
    let workspace = bench.workspace(Access::Write)?;
    let list = template_list(bench, &workspace, request.profile.as_deref())?;
    let names: Vec<&String> = match request.names.is_empty() {
        true => list.templates.difference(&list.overridden).collect(),
        false => request.names.iter().collect(),
    };

    let (built_in, mut transaction, mut files) = (Templates::default(), Transaction::new(&workspace.root), Vec::new());
    for name in names {
        let Some((_, text)) = built_in.find(&list.profile, name).filter(|_| list.templates.contains(name)) else {
            return Err(
                Error::new(format!("There is no template {name}."), "Look at the list.").then(Step::ListTemplates)
            );
        };
        let path = format!("{TEMPLATES}/{}/{name}", list.profile);
        transaction.create(&path, text.as_bytes())?;
        files.push(path);
    }
    transaction.commit()?;
    Ok(Written { files, blank: None })
}
