//! One step for a sheet that two filings have each changed without the other.

use super::{
    Workbench,
    edits::combine,
    filings::{DraftedSheets, FilingSummary},
};
use crate::{
    error::{Error, Result, Step},
    files::Scope,
    history::Crossing,
    model::{Date, SheetNumber},
};
use serde::Serialize;

#[derive(Serialize)]
pub struct Combined {
    #[serde(flatten)]
    pub filing: FilingSummary,
    #[serde(flatten)]
    pub drafted: DraftedSheets,
    /// The pending filing whose sheets it takes the place of.
    pub substitutes: Option<String>,
    /// That filing is suspended, so these sheets wait with it.
    pub is_suspended: bool,
    /// The day on which the loss came, if it has. The changes are missing from then until this filing's date.
    pub lost_on: Option<Date>,
}

/// `typed` is one of the sheets or one of the two filings. With none, it is the first sheet that is crossed.
pub fn combine(bench: &Workbench, typed: Option<&str>) -> Result<Combined> {
    let mut editing = bench.edit(Scope::Book, typed)?;
    let before = combine::without_plain_drafts(&editing.tariff);

    let sheet =
        typed.and_then(|typed| typed.parse::<SheetNumber>().ok()).filter(|sheet| before.sheets.contains_key(sheet));
    let filing = typed.filter(|_| sheet.is_none()).map(|typed| before.find_filing(typed)).transpose()?;
    let is_meant = |loss: &&Crossing| {
        sheet.as_ref().is_none_or(|sheet| loss.later.sheet == *sheet)
            && filing.is_none_or(|filing| loss.later.is_in(&filing.number) || loss.earlier.is_in(&filing.number))
    };
    let losses = combine::filed_losses(&before, before.sheets.keys(), bench.today);
    let Some(first) = losses.iter().find(is_meant) else {
        let message = "There is nothing to combine: no filed sheet would undo another, the other is still suspended, \
            or a draft already has both changes.";
        return Err(Error::new(message, "Check the workspace, which names each such sheet.").then(Step::Check));
    };

    let draft = combine::combine(&mut editing.tariff, &before, first, bench.today)?;
    let drafted = editing.save_drafted(&draft)?;
    Ok(Combined {
        filing: FilingSummary::of(&editing.tariff, &draft, bench.today),
        drafted,
        substitutes: draft.substitutes.as_ref().map(ToString::to_string),
        is_suspended: editing.tariff.held_by(&draft).is_some(),
        lost_on: first.on.filter(|day| draft.substitutes.is_none() && *day < draft.effective),
    })
}
