//! The record only grows, so a slip in it is put right by a new entry.

use super::{Date, Digest, Event, EventKind, Filing, SheetNumber};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Correction {
    /// The day that the entry was made.
    pub date: Date,
    pub reason: String,
    /// The events that did not happen as recorded, counted from 1. With `filed` among them, it is a draft again.
    #[serde(default)]
    pub strikes: Vec<usize>,
    /// What happened in place of the one event that is struck out.
    pub instead: Option<Event>,
    /// It was submitted by mistake, and later filings rest on it, so it cannot be a draft again.
    #[serde(default)]
    pub never_filed: bool,
    pub text: Option<Misreading>,
}

/// Words of an imported sheet that the import got wrong.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Misreading {
    pub sheet: SheetNumber,
    pub misread: String,
    pub reads: String,
    /// The hash of the sheet's file before the correction, and after it.
    pub before: Digest,
    pub after: Digest,
}

impl Correction {
    pub fn new(date: Date, reason: &str) -> Self {
        Self {
            date,
            reason: reason.trim().to_owned(),
            strikes: Vec::new(),
            instead: None,
            never_filed: false,
            text: None,
        }
    }
}

/// The events as the corrections leave them, each with its place among those that were `recorded`.
pub fn standing_events(recorded: &[Event], corrections: &[Correction]) -> Vec<(usize, Event)> {
    let mut standing = Vec::new();
    for (position, event) in recorded.iter().enumerate() {
        let correction = corrections.iter().rfind(|correction| correction.strikes.contains(&(position + 1)));
        let event = correction.map_or(Some(event), |correction| correction.instead.as_ref());
        standing.extend(event.map(|event| (position, event.clone())));
    }
    standing
}

impl Filing {
    pub fn was_never_filed(&self) -> bool {
        self.corrections.iter().any(|correction| correction.never_filed)
    }

    /// Where the event at `at` of those that stand is in the file's list.
    pub fn position_of_event(&self, at: usize) -> usize {
        standing_events(&self.recorded, &self.corrections).get(at).map_or(at, |(position, _)| *position)
    }

    /// Whether `correction` made it a draft again.
    pub fn is_reopened_by(&self, correction: &Correction) -> bool {
        let mut struck = correction.strikes.iter().filter_map(|number| self.recorded.get(number.checked_sub(1)?));
        struck.any(|event| event.event == EventKind::Filed)
    }

    /// The hash that `sheet` must have now, if it once had `digest`. Only what an import read can be corrected.
    pub fn corrected_digest(&self, sheet: &SheetNumber, mut digest: Digest) -> Digest {
        for misreading in self.corrections.iter().filter_map(|correction| correction.text.as_ref()) {
            if self.imported.is_some() && misreading.sheet == *sheet && misreading.before == digest {
                digest = misreading.after;
            }
        }
        digest
    }

    /// What `correction` does, as the end of a sentence.
    pub fn describe(&self, correction: &Correction) -> String {
        let struck = correction.strikes.first().and_then(|number| self.recorded.get(number.checked_sub(1)?));
        match (&correction.text, struck, &correction.instead) {
            (Some(text), ..) => format!("sheet {} reads \"{}\", and not \"{}\"", text.sheet, text.reads, text.misread),
            _ if correction.never_filed => "it was never filed".to_owned(),
            _ if self.is_reopened_by(correction) => "it was submitted by mistake".to_owned(),
            (_, Some(wrong), Some(right)) => format!("it was {}, and not {}", right.in_words(), wrong.in_words()),
            (_, Some(wrong), None) => format!("it was not {}", wrong.in_words()),
            (_, None, _) => "it names no event".to_owned(),
        }
    }
}
