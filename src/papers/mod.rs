//! The text that the tool writes for staff: letters, notices, the compliance form, page headers, and
//! sheets such as the table of contents. All of it is filled in from templates.
//!
//! Every variable here is promised to users' own templates, and listed in docs/templates.md.

pub mod compliance_form;
pub mod derived_sheets;
mod engine;
pub mod frames;
mod rates;
pub mod typed_lists;
mod variables;

pub use crate::model::profile::Paper;
use crate::{
    comparison::SheetDiff,
    error::Result,
    files::{FILED, Templates},
    model::{Filing, Tariff},
    papers::compliance_form::Assessment,
};
pub use engine::Engine;
pub use frames::{DrawnFrame, Frame};
use serde_json::Value;
use std::collections::BTreeMap;
pub use variables::{BookEntry, SheetFacts};

impl Paper {
    /// Its file in a sealed filing's folder.
    pub fn kept_as(self) -> String {
        format!("{FILED}{}.md", self.name())
    }
}

/// Writes for one tariff.
#[derive(Clone, Copy)]
pub struct Writer<'a> {
    pub tariff: &'a Tariff,
    pub templates: &'a Templates,
}

impl Writer<'_> {
    pub fn engine(&self, name: &str) -> Result<Engine> {
        Engine::load(self.templates, &self.tariff.profile.id, name)
    }

    /// Everything that a paper of `filing` can print.
    pub fn values(&self, filing: &Filing, sheets: &[SheetDiff]) -> Result<Value> {
        let form = Assessment::of(self.tariff, filing)?;
        Ok(merged(self.basics(Some(filing)), self.changes(filing, sheets, form.as_ref())))
    }

    /// The filing's papers as body text: as they were filed, or else from today's templates.
    /// A template that comes out blank means that the filing has no such paper.
    pub fn papers(&self, filing: &Filing, sheets: &[SheetDiff]) -> Result<BTreeMap<Paper, String>> {
        if filing.sealed().is_some() {
            return Ok(Paper::ALL
                .into_iter()
                .filter_map(|p| Some((p, filing.kept.get(&p.kept_as())?.clone())))
                .collect());
        }
        let values = self.values(filing, sheets)?;
        let is_written = |paper: &Paper| Paper::USUAL.contains(paper) || self.tariff.profile.papers.contains(paper);
        let mut papers = BTreeMap::new();
        for paper in Paper::ALL.into_iter().filter(is_written) {
            let name = format!("{}.md", paper.name());
            let text = tidy(&self.engine(&name)?.fill(&name, &values)?);
            papers.extend((!text.is_empty()).then_some((paper, text)));
        }
        Ok(papers)
    }
}

/// The keys of both objects.
pub fn merged(mut first: Value, second: Value) -> Value {
    if let (Value::Object(first), Value::Object(second)) = (&mut first, second) {
        first.extend(second);
    }
    first
}

/// Template tags leave blank lines and trailing spaces behind.
pub fn tidy(text: &str) -> String {
    let mut tidy = String::new();
    for line in text.trim().lines().map(str::trim_end) {
        if line.is_empty() && tidy.ends_with("\\\n") {
            // The optional line that this break led to was left out.
            tidy.replace_range(tidy.len() - 2.., "\n");
        }
        if !line.is_empty() || !tidy.ends_with("\n\n") {
            tidy = tidy + line + "\n";
        }
    }
    tidy
}
