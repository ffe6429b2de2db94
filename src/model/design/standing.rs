//! What staff say once of the whole book's headers and footers.

use super::is_default;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Who issues the sheets today.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub struct Officer {
    pub name: String,
    pub title: String,
    /// Until staff say so, these are only what the newest page on file prints.
    #[serde(skip_serializing_if = "is_default")]
    pub confirmed: bool,
}

impl Officer {
    /// "Name, Title".
    pub fn in_full(&self) -> String {
        if self.title.is_empty() { self.name.clone() } else { format!("{}, {}", self.name, self.title) }
    }
}

/// A number, date or picture in a header or footer that the tool does not understand.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct FrameQuestion {
    /// A line that has it, as a page on file prints it. For a picture, its place.
    pub about: String,
    /// With none, it prints as a blank.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub answer: Option<FrameAnswer>,
    /// If it is left off, its caption goes with it, even where the rest of its line stays.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub with_caption: bool,
}

/// What becomes of such a number or date in the next revision.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum FrameAnswer {
    /// Each sheet keeps what it has.
    Stays,
    /// Each sheet's goes up by one.
    CountsUp,
    /// It is in a list of earlier filings, and gives way to the one above it.
    MovesDown,
    /// Each filing gives it, as a setting.
    EachFiling,
    /// It is the day that the filing is issued.
    Issued,
    /// It is the day that the filing takes effect.
    Effective,
    /// It is the day that the cancelled revision took effect.
    CancelledDate,
    /// It is what the cancelled page gave for itself, in its other line of the same wording.
    FromCancelled,
    /// It was true of that printing alone.
    LeftOff,
}

impl FrameAnswer {
    pub fn words(self) -> &'static str {
        match self {
            Self::Stays => "it stays as it is",
            Self::CountsUp => "it counts up",
            Self::MovesDown => "it moves down its list",
            Self::EachFiling => "it comes with each filing",
            Self::Issued => "it is the issue date",
            Self::Effective => "it is the effective date",
            Self::CancelledDate => "it is the effective date of the cancelled revision",
            Self::FromCancelled => "it repeats what the cancelled page gave for itself",
            Self::LeftOff => "it is left off",
        }
    }
}

/// The header and footer of one page, by their names.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct BandNames {
    pub header: String,
    pub footer: String,
}
