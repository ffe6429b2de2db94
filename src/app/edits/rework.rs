//! What a change to many sheets did, and what it left alone.

use super::revise::{Content, revise};
use crate::{
    comparison::draft_base::unmarked_text,
    error::Result,
    files::edit::Yaml,
    model::{Filing, Revision, SheetNumber, Tariff},
};
use serde::Serialize;

#[derive(Default, Serialize)]
pub struct Rework {
    pub changes: Vec<Changed>,
    pub left_alone: Vec<LeftAlone>,
}

#[derive(Serialize)]
pub struct Changed {
    pub sheet: SheetNumber,
    pub name: String,
    pub old: String,
    pub new: String,
}

#[derive(Serialize)]
pub struct LeftAlone {
    pub sheet: SheetNumber,
    pub name: String,
    pub text: String,
    /// Words that follow "it is".
    pub why: String,
}

/// Why a rewording that was planned could not be made.
pub const IN_MARKUP: &str = "inside markup that the change would disturb";

impl Rework {
    pub fn change(&mut self, sheet: &SheetNumber, name: &str, old: &str, new: &str) {
        self.changes.push(Changed {
            sheet: sheet.clone(),
            name: name.to_owned(),
            old: old.to_owned(),
            new: new.to_owned(),
        });
    }

    pub fn leave(&mut self, sheet: &SheetNumber, name: &str, text: &str, why: &str) {
        self.left_alone.push(LeftAlone {
            sheet: sheet.clone(),
            name: name.to_owned(),
            text: text.to_owned(),
            why: why.to_owned(),
        });
    }

    pub fn extend(&mut self, more: Self) {
        self.changes.extend(more.changes);
        self.left_alone.extend(more.left_alone);
    }
}

/// `revision` as a draft of it would start: without the symbols of an earlier filing.
pub fn as_drafted(tariff: &Tariff, filing: &Filing, revision: &Revision) -> Revision {
    if revision.is_in(&filing.number) {
        return revision.clone();
    }
    let text = unmarked_text(revision, tariff);
    Revision { text, parsed: Default::default(), ..revision.clone() }
}

/// Drafts `sheet` with `body`, and with whatever `change` does to its other keys.
pub fn put(
    tariff: &mut Tariff,
    filing: &Filing,
    sheet: &SheetNumber,
    body: &str,
    change: impl FnOnce(&mut Yaml, &Revision) -> Result<()>,
) -> Result<()> {
    let draft = revise(tariff, filing, sheet, Content::Same)?;
    let mut file = Yaml::new(&draft.source, &draft.origin.file);
    change(&mut file, &draft)?;
    tariff.put(file.into_revision(body)?);
    Ok(())
}
