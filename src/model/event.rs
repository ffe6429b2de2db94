//! What becomes of a filing.

use super::{Date, Digest, SheetNumber};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Event {
    pub date: Date,
    pub event: EventKind,
    /// The day that the filing now takes effect.
    pub effective: Option<Date>,
    /// The order, resolution or letter behind it.
    #[serde(default)]
    pub reference: String,
    /// The sheets that it touches. With none, it touches the whole filing.
    #[serde(default)]
    pub sheets: Vec<SheetNumber>,
    /// The hash of the seal, so that deleting or editing the seal shows.
    pub seal: Option<Digest>,
}

impl Event {
    pub fn new(event: EventKind, date: Date) -> Self {
        Self { date, event, effective: None, reference: String::new(), sheets: Vec::new(), seal: None }
    }

    /// "suspended on 2027-03-20, effective 2027-06-01, for sheets 4 and 5".
    pub fn in_words(&self) -> String {
        let mut words = format!("{} on {}", self.event.word(), self.date);
        if let Some(day) = self.effective {
            words += &format!(", effective {day}");
        }
        if !self.sheets.is_empty() {
            words += &format!(", for {}", super::sheets_in_words(&self.sheets));
        }
        words
    }

    /// With no `sheet`, the question is about the sheets that no event names.
    pub fn touches(&self, sheet: Option<&SheetNumber>) -> bool {
        self.sheets.is_empty() || sheet.is_some_and(|sheet| self.sheets.contains(sheet))
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum EventKind {
    Filed,
    Supplemented,
    Substituted,
    Protested,
    Deferred,
    Suspended,
    Approved,
    Rejected,
    Withdrawn,
}

impl EventKind {
    /// Whether the tool records it, when a filing is submitted.
    pub fn is_of_submitting(self) -> bool {
        matches!(self, Self::Filed | Self::Supplemented | Self::Substituted)
    }

    pub fn word(self) -> &'static str {
        match self {
            Self::Filed => "filed",
            Self::Supplemented => "supplemented",
            Self::Substituted => "substituted",
            Self::Protested => "protested",
            Self::Deferred => "deferred",
            Self::Suspended => "suspended",
            Self::Approved => "approved",
            Self::Rejected => "rejected",
            Self::Withdrawn => "withdrawn",
        }
    }
}
