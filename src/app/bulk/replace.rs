//! Changing wording across sheets.

use super::{Destination, Reach, Rework, Reworked};
use crate::{
    app::{Workbench, edits},
    bulk::phrases::Replacement,
    error::Result,
};

pub struct Replace {
    pub old: String,
    pub new: String,
    /// It takes the whole of each sheet that this reaches.
    pub reach: Reach,
    pub destination: Destination,
}

pub fn replace(bench: &Workbench, request: &Replace) -> Result<Reworked> {
    let replacement = Replacement::new(&request.old, &request.new)?;
    let mut drafting =
        request.destination.open(bench, format!("Change \"{}\" to \"{}\".", request.old, request.new))?;
    let sheets = drafting.sheets();
    let chosen = request.reach.within(&drafting.editing.tariff, &sheets)?;

    let mut rework = Rework::default();
    for revision in sheets.iter().filter(|own| chosen.has_sheet(&own.sheet)) {
        rework.extend(edits::replace::replace(&mut drafting.editing.tariff, &drafting.filing, revision, &replacement)?);
    }
    drafting.finish(rework, None)
}
