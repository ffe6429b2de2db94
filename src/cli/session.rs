//! What every command starts from, and how it answers.

use super::{Format, Global, Server, console};
use crate::{
    app::Workbench,
    documents::{findings, terminal::Screen},
    error::{Error, Place, Result},
    files::text,
    model::Date,
    rules::{Finding, Severity},
};
use serde::Serialize;
use std::{collections::HashMap, path::Path, sync::Arc};

pub struct Session {
    pub bench: Workbench,
    pub format: Format,
    pub screen: Screen,
    /// The day that staff gave in place of the clock's.
    pub fixed_day: Option<Date>,
    pub server: Server,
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

#[derive(Serialize)]
struct Findings<'a> {
    findings: &'a [Finding],
}

impl Session {
    pub(super) fn new(global: Global, server: Server) -> Result<Self> {
        if let Some(directory) = &global.directory {
            std::env::set_current_dir(directory).map_err(|cause| Error::io("go to", directory, &cause))?;
        }
        let today = global.today.unwrap_or_else(clock_day);
        let observer = Arc::new(console::Progress::default());
        let bench = Workbench { folder: ".".into(), today, tariff: global.tariff, observer, memory: None };
        Ok(Self { bench, format: global.format, screen: console::screen(), fixed_day: global.today, server })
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
            Format::Json => Reply::json(&Findings { findings: found })?,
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

pub fn clock_day() -> Date {
    chrono::Local::now().date_naive().into()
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
