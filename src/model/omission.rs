//! What a reader sees on an imported page, and its sheet does not hold.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Something that the import left out. It stays with the sheet, so that no revision loses it unseen.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Omission {
    pub kind: OmissionKind,
    /// Its words, where they could be read, with a line for each of theirs.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub words: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum OmissionKind {
    /// What was taken for a stamp or a signature, as is all that was put on the finished page.
    Stamp,
    /// Text that is printed at an angle.
    Turned,
    /// A header or footer that says nothing of its sheet, and gave way to the standard one.
    Frame,
    /// Any other text that did not reach the sheet.
    Text,
    /// A picture, a chart or some other thing that has no words to read.
    Object,
    /// The text of a page that is only a picture.
    Scan,
    /// Whatever a program misread, on a scan whose text it recognised.
    Recognised,
}
