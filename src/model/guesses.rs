//! What an import took for the names of the company and its tariff, until staff confirm them.

use super::{Details, Tariff};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A name that heads every letter, and that a document gives under no caption.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum CoverName {
    Company,
    Title,
    Number,
}

impl CoverName {
    pub const ALL: [Self; 3] = [Self::Company, Self::Title, Self::Number];

    /// Its key in tariff.yaml.
    pub fn key(self) -> &'static str {
        match self {
            Self::Company => "company",
            Self::Title => "title",
            Self::Number => "number",
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Company => "the company's name",
            Self::Title => "the tariff's title",
            Self::Number => "the tariff's number",
        }
    }

    pub fn of(self, details: &Details) -> &str {
        match self {
            Self::Company => &details.company,
            Self::Title => &details.title,
            Self::Number => &details.number,
        }
    }
}

/// The words are kept, so that a name which staff have typed over is no longer taken for a guess.
pub type Guesses = BTreeMap<CoverName, String>;

impl Tariff {
    /// The names that still stand as the import guessed them.
    pub fn unconfirmed(&self) -> Guesses {
        let mut standing = self.guessed.clone();
        standing.retain(|name, guess| name.of(&self.details) == guess);
        standing
    }

    /// The import's guess at the company, if staff have typed over it in tariff.yaml and the imported sheets
    /// still bear it. Nothing then shows whether the name was misread or is changing.
    pub fn retyped_company(&self) -> Option<&str> {
        let guess = self.guessed.get(&CoverName::Company)?;
        let mut imported = self.filings.iter().filter(|filing| filing.imported.is_some());
        let is_borne = imported.any(|filing| self.details_for(Some(filing)).company == *guess);
        (is_borne && *guess != self.details.company).then_some(guess)
    }
}

/// Such as `"Gas Tariff" for the tariff's title and "No. 4" for the tariff's number`.
pub fn guesses_in_words(guesses: &Guesses) -> String {
    let each: Vec<String> = guesses.iter().map(|(name, guess)| format!("\"{guess}\" for {}", name.noun())).collect();
    super::sentences::list(&each, "and")
}
