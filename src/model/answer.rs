//! What staff have said of changes that the comparison could not judge. It is kept in the sheet.

use super::{Kind, Symbol};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Answer {
    /// The name of the figure, or the opening words of the change.
    pub about: String,
    pub is: Verdict,
    /// For an answer that holds for one edit only, a short hash of that edit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub edit: Option<String>,
    /// Why, where the answer is gentler than the comparison's reading.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    /// A larger figure means a larger bill
    Charge,
    /// A larger figure means a smaller bill
    Credit,
    /// The figure is no part of any bill
    NotARate,
    /// This edit raises some bill
    Increase,
    /// This edit lowers some bill, and raises none
    Reduction,
    /// This edit changes a rule, and raises no bill
    Changed,
    /// This edit changes only the wording
    Text,
    /// This is new matter, and replaces no rate
    New,
    /// This matter is discontinued, and that raises no bill
    Discontinued,
}

impl Verdict {
    /// The kind of change that it makes of a figure that `grows`, or that shrinks.
    pub fn kind(self, grows: bool) -> Kind {
        match self {
            Self::Charge | Self::Credit if grows == (self == Self::Charge) => Kind::Increase,
            Self::Charge | Self::Credit | Self::Reduction => Kind::Reduction,
            Self::Increase => Kind::Increase,
            Self::NotARate | Self::Changed => Kind::Changed,
            Self::Text => Kind::Text,
            Self::New => Kind::New,
            Self::Discontinued => Kind::Discontinued,
        }
    }

    /// It says what a figure is, and so holds for later revisions too.
    pub fn is_standing(self) -> bool {
        matches!(self, Self::Charge | Self::Credit | Self::NotARate)
    }

    pub fn of_edit(kind: Kind) -> Self {
        match kind {
            Kind::Increase => Self::Increase,
            Kind::Reduction => Self::Reduction,
            Kind::Changed | Kind::Moved => Self::Changed,
            Kind::Text => Self::Text,
            Kind::New => Self::New,
            Kind::Discontinued => Self::Discontinued,
        }
    }
}

/// All that a revision's file says about its symbols.
#[derive(Debug, Clone, Default)]
pub struct Answers {
    pub given: Vec<Answer>,
    /// How many of each symbol it had when it was last marked. Only those beyond these were typed
    /// by staff, and so one that the tool wrote for an earlier edit answers nothing.
    pub marked: BTreeMap<Symbol, usize>,
}

impl std::fmt::Display for Verdict {
    /// As it is typed, in a file or a command.
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let name = clap::ValueEnum::to_possible_value(self);
        f.write_str(name.as_ref().map_or("", |name| name.get_name()))
    }
}
