//! What every command starts from, and how it answers.

use super::{Format, Global, console};
use crate::{
    documents::{findings, terminal::Screen},
    error::{Error, Place, Result},
    files::{Access, Scope, Snapshot, Workspace, text},
    model::{Date, Tariff, TariffId},
    rules::{Finding, Severity},
};
use serde::Serialize;
use serde_json::json;
use std::{collections::HashMap, path::Path};

pub struct Session {
    pub today: Date,
    pub tariff: Option<TariffId>,
    pub format: Format,
    pub screen: Screen,
}

pub struct Reply {
    pub output: String,
    /// Done, clean, or yes.
    pub yes: bool,
}

impl Reply {
    pub fn text(output: impl Into<String>) -> Self {
        Self { output: output.into(), yes: true }
    }

    pub fn json(value: &impl Serialize) -> Result<Self> {
        let output = serde_json::to_string_pretty(value)
            .map_err(|cause| Error::new(format!("Could not write JSON: {cause}."), "Please report this fault."))?;
        Ok(Self::text(output + "\n"))
    }

    pub fn when(self, yes: bool) -> Self {
        Self { yes, ..self }
    }
}

/// A tariff that is being changed, with the workspace locked meanwhile.
pub struct Editing {
    pub workspace: Workspace,
    pub tariff: Tariff,
    before: Snapshot,
}

impl Editing {
    /// Writes the changes, and returns the files that they touched.
    pub fn save(&self) -> Result<Vec<String>> {
        self.workspace.save(&self.before, &self.tariff)
    }
}

impl Session {
    pub(super) fn new(global: Global) -> Result<Self> {
        if let Some(directory) = &global.directory {
            std::env::set_current_dir(directory).map_err(|cause| Error::io("go to", directory, &cause))?;
        }
        let today = global.today.unwrap_or_else(|| chrono::Local::now().date_naive().into());
        Ok(Self { today, tariff: global.tariff, format: global.format, screen: console::screen() })
    }

    pub fn workspace(&self, access: Access) -> Result<Workspace> {
        Workspace::open(Path::new("."), access)
    }

    /// The tariff named, the only one, or the only one that has `filing`.
    fn choose(&self, workspace: &Workspace, filing: Option<&str>) -> Result<TariffId> {
        workspace.one_tariff(self.tariff.as_ref()).or_else(|several| {
            let has_it = |id: &TariffId| {
                let tariff = workspace.load(id, Scope::Sheets(&[])).ok().and_then(|loaded| loaded.tariff);
                filing.zip(tariff).is_some_and(|(typed, tariff)| tariff.find_filing(typed).is_ok())
            };
            match &workspace.tariffs(self.tariff.as_ref())?.into_iter().filter(has_it).collect::<Vec<_>>()[..] {
                [only] => Ok(only.clone()),
                _ => Err(several),
            }
        })
    }

    pub fn read(&self, scope: Scope, filing: Option<&str>) -> Result<(Workspace, Tariff)> {
        self.open(Access::Read, scope, filing)
    }

    pub fn edit(&self, scope: Scope, filing: Option<&str>) -> Result<Editing> {
        let (workspace, tariff) = self.open(Access::Write, scope, filing)?;
        Ok(Editing { before: Snapshot::of(&tariff), workspace, tariff })
    }

    fn open(&self, access: Access, scope: Scope, filing: Option<&str>) -> Result<(Workspace, Tariff)> {
        let workspace = self.workspace(access)?;
        let tariff = workspace.load(&self.choose(&workspace, filing)?, scope)?.whole()?;
        Ok((workspace, tariff))
    }

    pub fn reply(&self, text: impl Into<String>, json: &impl Serialize) -> Result<Reply> {
        if self.format == Format::Json { Reply::json(json) } else { Ok(Reply::text(text)) }
    }

    /// Findings in the format asked for. Their files are below `root`.
    pub fn report(&self, found: &[Finding], root: &Path, strict: bool) -> Result<Reply> {
        let found: &[Finding] = &found.iter().map(super::steps::worded).collect::<Vec<_>>();
        let fails = |finding: &Finding| {
            finding.severity == Severity::Error || (strict && finding.severity == Severity::Warning)
        };
        let reply = match self.format {
            Format::Json => Reply::json(&json!({"findings": found}))?,
            Format::Sarif => Reply::json(&findings::sarif(found))?,
            Format::Github => Reply::text(findings::github(found) + &findings::summary(found) + "\n"),
            Format::Junit => Reply::text(findings::junit(found, fails)),
            _ => {
                let mut files: HashMap<String, Vec<String>> = HashMap::new();
                let mut line_at = |place: &Place| {
                    let lines = || {
                        text::read(&root.join(&place.file))
                            .map(|text| text.lines().map(str::to_owned).collect())
                            .unwrap_or_default()
                    };
                    files.entry(place.file.clone()).or_insert_with(lines).get(place.line.checked_sub(1)?).cloned()
                };
                let each = found
                    .iter()
                    .map(|finding| findings::annotated(finding, &mut line_at, self.screen.colour, self.screen.width));
                Reply::text(each.collect::<String>() + &findings::summary(found) + "\n")
            }
        };
        Ok(reply.when(!found.iter().any(fails)))
    }
}

/// `name=value`, for options that take one.
pub fn assignment(text: &str) -> std::result::Result<(String, String), String> {
    let (name, value) = text.split_once('=').ok_or("write it as NAME=VALUE")?;
    Ok((name.trim().to_owned(), value.trim().to_owned()))
}

/// A list of files under a sentence.
pub fn listed(files: &[String]) -> String {
    files.iter().map(|file| format!("  {file}\n")).collect()
}
