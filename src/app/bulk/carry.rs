//! Carrying a draft's changes to the workspace's other tariffs, each in a filing of its own.

use super::Rework;
pub use crate::app::edits::carry::OwnRates;
use crate::{
    app::{
        Workbench,
        edits::{
            carry::{self, Source},
            filing::{self, Proposal},
            mark,
        },
        workbench::{Editing, Marking},
    },
    error::{Error, Result, Step},
    files::{Scope, Snapshot, edit},
    model::{Date, Filing, FilingNumber, Tariff, TariffId},
};
use serde::Serialize;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Carry {
    pub filing: Option<String>,
    pub to: Vec<TariffId>,
    pub own_rates: OwnRates,
    /// Filing numbers by the tariff's name, in place of the next ones.
    pub numbers: BTreeMap<String, String>,
    /// Give every sister the draft's own effective date, and refuse if one needs more notice.
    pub together: bool,
    pub customers_notified: Option<Date>,
    pub dry_run: bool,
}

#[derive(Serialize)]
pub struct Carried {
    pub saved: bool,
    pub sisters: Vec<SisterFiling>,
}

#[derive(Serialize)]
pub struct SisterFiling {
    pub tariff: String,
    /// None if nothing matched, so that no filing was started.
    pub filing: Option<FilingNumber>,
    pub issued: Date,
    pub effective: Date,
    /// What is left alone is listed by the draft's own sheets.
    #[serde(flatten)]
    pub rework: Rework,
}

pub fn carry(bench: &Workbench, request: &Carry) -> Result<Carried> {
    let mut editing = bench.edit(Scope::Book, request.filing.as_deref())?;
    let filing = editing.tariff.find_filing_or_draft(request.filing.as_deref())?;
    let mut sisters = Vec::new();
    for (at, id) in request.to.iter().enumerate() {
        if *id == editing.tariff.id || request.to[..at].contains(id) {
            return Err(Error::new(
                format!("The changes are in \"{id}\" already."),
                "Name each of the other tariffs once.",
            ));
        }
        sisters.push(into_sister(bench, request, &mut editing, &filing, id)?);
    }

    let saved = !request.dry_run && sisters.iter().any(|sister| sister.filing.is_some());
    if saved {
        editing.save(Marking::Nothing)?;
    }
    Ok(Carried { saved, sisters })
}

fn into_sister(
    bench: &Workbench,
    request: &Carry,
    editing: &mut Editing,
    ours: &Filing,
    id: &TariffId,
) -> Result<SisterFiling> {
    let workspace = &editing.workspace;
    let mut sister = crate::app::workbench::load(workspace, &workspace.one_tariff(Some(id))?, Scope::Book)?.whole()?;
    let before = Snapshot::of(&sister);
    let filing = start(bench, request, &mut sister, ours)
        .map_err(|error| Error { message: format!("In \"{id}\": {}", error.message), ..error })?;

    let source = Source { tariff: &editing.tariff, filing: ours, own_rates: request.own_rates };
    let rework = carry::carry(&source, &mut sister, &workspace.templates, &filing)?;
    let has_changes = !rework.changes.is_empty();
    if has_changes {
        mark::complete(&mut sister, &workspace.templates, &filing, None)?;
        editing.also_save(before, Snapshot::of(&sister));
    }
    Ok(SisterFiling {
        tariff: id.to_string(),
        filing: has_changes.then_some(filing.number),
        issued: filing.issued,
        effective: filing.effective,
        rework,
    })
}

/// It has its own profile's number and dates.
fn start(bench: &Workbench, request: &Carry, sister: &mut Tariff, ours: &Filing) -> Result<Filing> {
    if let Some(earlier) = sister.drafts().find(|draft| draft.purpose == ours.purpose) {
        let message = format!("{} has the same purpose, so the changes may be there already.", earlier.number);
        return Err(Error::new(message, "Discard it to carry them again."));
    }

    let issued = sister.profile.received(ours.issued.max(bench.today));
    let earliest = sister.profile.earliest_effective(issued, &[], &sister.details.settings);
    if request.together && ours.effective < earliest {
        let message = format!(
            "A filing of {issued} cannot take effect before {earliest}, and {} is for {}.",
            ours.number, ours.effective
        );
        return Err(Error::new(message, "Give the draft a date that suits them all, before you close anything in it.")
            .then(Step::Redate));
    }

    let number = request.numbers.get(&sister.id.to_string()).map(|typed| typed.parse()).transpose()?;
    let proposal = Proposal {
        number,
        effective: request.together.then_some(ours.effective),
        ..Proposal::plain(ours.purpose.clone(), issued)
    };
    let filing = filing::start(sister, proposal)?;
    let Some(day) = request.customers_notified else { return Ok(filing) };

    let told = edit::with_change(&filing, |yaml| yaml.set("customers_notified", &day.to_string()))?;
    sister.put_filing(told.clone());
    Ok(told)
}
