//! Why a command could not run, in words that staff can act on.

use std::fmt;

/// A line of a file. Inside a workspace the path is relative to its root.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
pub struct Place {
    pub file: String,
    pub line: usize,
}

impl Place {
    pub fn new(file: impl Into<String>, line: usize) -> Self {
        Self { file: file.into(), line }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)
    }
}

/// The problem and its remedy are separate sentences, and neither is optional.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{message} {remedy}")]
pub struct Error {
    pub message: String,
    pub remedy: String,
    pub place: Option<Place>,
    pub step: Option<Step>,
}

/// What carries a remedy out. Each front end words it in its own way, as a command or a button.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Step {
    StartWorkspace,
    Settle,
    /// Say whether the import found the right company, title and number.
    ConfirmNames,
    /// Look at what the next header and footer will print, and answer for them.
    Frame,
    NewFiling,
    Revise,
    Reserve,
    TakeBack,
    /// Have the tool write the derived sheet of this kind.
    Derive(&'static str),
    Mark,
    Answer,
    Split,
    Rebase,
    /// Start the draft from a filing that is not sure to be in force.
    BuildOn,
    /// Say whose words stay where two filings changed the same ones.
    ChooseWinner,
    /// Draft the sheets that have the changes of two filings which cross.
    Combine,
    Redate,
    TellCustomers,
    AnswerForm,
    Declare,
    Grandfather,
    Withdraw,
    CountImpact,
    Check,
    Build,
    Submit,
    Record,
    Renumber,
    CorrectEvent,
    CorrectSubmit,
    CorrectText,
    ListFilings,
    ListSheets,
    ListRevisions,
    ListOfferings,
    ListRules,
    ListTemplates,
    /// Ask again, with one of these parts of the request given or changed.
    Give(&'static [&'static str]),
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn new(message: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { message: message.into(), remedy: remedy.into(), place: None, step: None }
    }

    pub fn at(self, place: Place) -> Self {
        Self { place: Some(place), ..self }
    }

    pub fn then(self, step: Step) -> Self {
        Self { step: Some(step), ..self }
    }

    pub fn io(doing: &str, path: &std::path::Path, cause: &std::io::Error) -> Self {
        let remedy = match cause.kind() {
            std::io::ErrorKind::NotFound => "Check the spelling of the name.",
            std::io::ErrorKind::StorageFull => "Free some disk space and run the command again.",
            _ => "Check that you have access to it and that no other program has it open.",
        };
        Self::new(format!("Could not {doing} {}: {cause}.", path.display()), remedy)
    }
}

/// The candidate that `typed` is most likely a slip for.
pub fn nearest<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed = typed.to_lowercase();
    known
        .into_iter()
        .map(|name| (strsim::jaro_winkler(&typed, &name.to_lowercase()), name))
        .filter(|(score, _)| *score > 0.75)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, name)| name)
}
