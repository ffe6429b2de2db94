//! Drafts the sheet that has the changes of two filings which cross.

use super::{
    filing::{self, Proposal, Relation},
    rebase::merged_offerings,
    revise::{Content, revise},
};
use crate::{
    comparison::{draft_base::unmarked_text, merge::merge},
    error::{Error, Result, Step},
    files::edit::Yaml,
    history::Crossing,
    model::{Date, Filing, SheetNumber, Tariff},
};

/// Starts the filing that mends every crossing which the filing of `first.later` has, and returns it.
///
/// While that filing is pending, this is a substitute for its sheets. Afterwards it is an ordinary filing.
pub fn combine(tariff: &mut Tariff, before: &Tariff, first: &Crossing, today: Date) -> Result<Filing> {
    let Some(case) = before.filing_of(first.later) else {
        return Err(Error::new("The sheet is in no filing.", "Check the workspace.").then(Step::Check));
    };
    let is_pending = |crossing: &Crossing| before.status(crossing.later, today).is_waiting();
    let mut crossings = filed_losses(before, before.sheets_of(case).into_iter().map(|sheet| &sheet.sheet), today);
    crossings.retain(|other| other.later.is_in(&case.number) && is_pending(other) == is_pending(first));

    let purpose = format!("Bring back the changes that {} undid when it took effect.", case.number);
    let mut proposal = Proposal::plain(purpose, tariff.profile.received(today));
    if is_pending(first) {
        proposal.purpose = case.purpose.clone();
        proposal.parent = Some((Relation::Substitutes, case.clone()));
    }
    // It starts from what is in force on its own date, so that date must come after what it brings in.
    proposal.not_before = crossings.iter().filter_map(|crossing| before.expected_start(crossing.earlier)).max();
    let filing = filing::start(tariff, proposal)?;

    for crossing in &crossings {
        // A substitute starts with both changes.
        revise(tariff, &filing, &crossing.later.sheet, Content::Same)?;
        if !is_pending(crossing) {
            bring_back(tariff, before, &filing, crossing)?;
        }
    }
    Ok(filing)
}

/// A draft that overtakes the case too would hide the filed revision that it follows.
pub fn without_plain_drafts(tariff: &Tariff) -> Tariff {
    let mut filed = tariff.clone();
    for draft in tariff.drafts().filter(|draft| draft.displaces().is_none()) {
        for revision in tariff.sheets_of(draft) {
            filed.remove(&revision.sheet, revision.number);
        }
    }
    filed
}

/// The losses on these sheets that can be mended now, and that no draft is yet to mend.
pub fn filed_losses<'a>(
    tariff: &'a Tariff,
    sheets: impl Iterator<Item = &'a SheetNumber>,
    today: Date,
) -> Vec<Crossing<'a>> {
    let losses = sheets.flat_map(|sheet| tariff.losses(sheet, today));
    losses.filter(|loss| tariff.draft_in_place_of(loss.later).is_none() && !tariff.is_undecided(loss, today)).collect()
}

/// Adds to the draft the changes that `crossing` has undone.
fn bring_back(tariff: &mut Tariff, before: &Tariff, filing: &Filing, crossing: &Crossing) -> Result<()> {
    let draft = revise(tariff, filing, &crossing.later.sheet, Content::Same)?;
    let [was, undone] = before.texts_of(crossing);
    let theirs = before.designation(crossing.earlier);
    let names = [filing.number.as_str(), &theirs];

    let (body, _) = merge(&was, &unmarked_text(&draft, tariff), &undone, names);
    let ancestor = before.common_ancestor(crossing.later, crossing.earlier);
    let mut file = Yaml::new(&draft.source, &draft.origin.file);
    file.set_section("offerings", &merged_offerings(ancestor, &draft, crossing.earlier, names)?)?;
    tariff.put(file.into_revision(&body)?);
    Ok(())
}
