//! What a rule reports.

use super::Rule;
use crate::{
    error::{Error, Place, Step},
    model::{Filing, FilingNumber, Revision, SheetNumber, profile::Authority},
};
use serde::Serialize;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
    Note,
}

impl Severity {
    pub fn word(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }
}

#[derive(Debug, Clone, Serialize)]
pub struct Finding {
    pub rule: &'static str,
    pub severity: Severity,
    #[serde(flatten)]
    pub place: Place,
    pub message: String,
    pub remedy: String,
    #[serde(skip)]
    pub step: Option<Step>,
    pub citation: Option<String>,
    /// The filing that it must be mended in. With none, it holds up every filing.
    pub filing: Option<FilingNumber>,
    pub sheet: Option<SheetNumber>,
    pub related: Vec<Related>,
    /// It is already on file, so no draft is to blame for it.
    pub baseline: bool,
}

/// Another place that bears on a finding.
#[derive(Debug, Clone, Serialize)]
pub struct Related {
    #[serde(flatten)]
    pub place: Place,
    pub message: String,
}

impl Finding {
    pub fn concerns(&self, filing: &Filing) -> bool {
        self.filing.as_ref().is_none_or(|number| *number == filing.number)
    }

    /// Gives it a remedy of its own, in place of the rule's remedy and step.
    pub fn remedy(&mut self, remedy: impl Into<String>) -> &mut Self {
        (self.remedy, self.step) = (remedy.into(), None);
        self
    }

    pub fn then(&mut self, step: Step) -> &mut Self {
        self.step = Some(step);
        self
    }

    pub fn cite(&mut self, source: &Authority) -> &mut Self {
        self.citation = Some(source.to_string());
        self
    }

    pub fn in_filing(&mut self, filing: &Filing) -> &mut Self {
        self.filing = Some(filing.number.clone());
        self
    }

    pub fn on(&mut self, revision: &Revision) -> &mut Self {
        (self.filing, self.sheet) = (revision.filing.clone(), Some(revision.sheet.clone()));
        self
    }

    pub fn see(&mut self, place: Place, message: impl Into<String>) -> &mut Self {
        self.related.push(Related { place, message: message.into() });
        self
    }
}

/// One rule's findings. Each starts with the rule's general remedy.
pub struct Report {
    rule: &'static Rule,
    pub findings: Vec<Finding>,
}

impl Report {
    pub fn new(rule: &'static Rule) -> Self {
        Self { rule, findings: Vec::new() }
    }

    /// An empty report for the same rule.
    pub fn blank(&self) -> Self {
        Self::new(self.rule)
    }

    pub fn add(&mut self, severity: Severity, place: Place, message: impl Into<String>) -> &mut Finding {
        let at = self.findings.len();
        self.findings.push(Finding {
            rule: self.rule.name,
            severity,
            place,
            message: message.into(),
            remedy: self.rule.fix.to_owned(),
            step: self.rule.step,
            citation: None,
            filing: None,
            sheet: None,
            related: Vec::new(),
            baseline: false,
        });
        &mut self.findings[at]
    }

    pub fn error(&mut self, place: Place, message: impl Into<String>) -> &mut Finding {
        self.add(Severity::Error, place, message)
    }

    pub fn warning(&mut self, place: Place, message: impl Into<String>) -> &mut Finding {
        self.add(Severity::Warning, place, message)
    }

    /// Reports what kept the rule from running, at `place` unless the error has its own.
    pub fn failure(&mut self, error: Error, place: Place) -> &mut Finding {
        let finding = self.error(error.place.unwrap_or(place), error.message).remedy(error.remedy);
        finding.step = error.step;
        finding
    }
}
