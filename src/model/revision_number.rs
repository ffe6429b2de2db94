use crate::error::Error;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::{fmt, str::FromStr};

/// How many times a sheet has been revised; 0 is the Original.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, JsonSchema)]
#[serde(transparent)]
pub struct RevisionNumber(pub u16);

/// Read as text, since someone who has quoted the sheet number may well quote this too.
impl<'de> Deserialize<'de> for RevisionNumber {
    fn deserialize<D: serde::Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_str(super::TextVisitor::new("a whole number"))
    }
}

impl FromStr for RevisionNumber {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let refusal =
            |_| Error::new(format!("\"{text}\" is not a revision."), "Give a whole number; the Original is 0.");
        text.parse().map(Self).map_err(refusal)
    }
}

impl RevisionNumber {
    pub const ORIGINAL: Self = Self(0);

    pub fn next(self) -> Self {
        Self(self.0.saturating_add(1))
    }

    pub fn previous(self) -> Option<Self> {
        self.0.checked_sub(1).map(Self)
    }

    /// "Original", "1st Revised", "12th Revised".
    pub fn in_words(self) -> String {
        match self {
            Self::ORIGINAL => "Original".to_owned(),
            Self(number) => format!("{} Revised", super::ordinal::in_figures(number)),
        }
    }

    pub fn file_name(self) -> String {
        format!("r{}.yaml", self.0)
    }

    pub fn from_file_name(name: &str) -> Option<Self> {
        let number = Self(name.strip_prefix('r')?.strip_suffix(".yaml")?.parse().ok()?);
        (number.file_name() == name).then_some(number)
    }
}

impl fmt::Display for RevisionNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ordinals() {
        let words = [0, 1, 2, 3, 4, 11, 21, 112].map(|n| RevisionNumber(n).in_words().replace(" Revised", ""));
        assert_eq!(words, ["Original", "1st", "2nd", "3rd", "4th", "11th", "21st", "112th"]);
    }
}
