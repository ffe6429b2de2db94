//! What falls due.

use super::Workbench;
use crate::{
    documents::calendar::{self, Due, ICS_SIGNATURE, NEXT_IN_SERIES},
    error::Result,
    files::{Access, Scope, output},
    model::{Date, Kind, Settings},
};
use serde::Serialize;
use std::path::PathBuf;

#[derive(Default)]
pub struct ListDue {
    /// Plan backward for a filing that does not exist yet, and leave the real ones out.
    pub plan: Option<Plan>,
    pub include_past: bool,
    /// Also write the list to this calendar file.
    pub ics: Option<PathBuf>,
}

pub struct Plan {
    pub effective: Date,
    /// With none, it may bring any kind of change.
    pub kinds: Vec<Kind>,
    pub settings: Settings,
}

#[derive(Serialize)]
pub struct DueDates {
    pub due: Vec<Due>,
}

pub fn due(bench: &Workbench, request: &ListDue) -> Result<DueDates> {
    let workspace = bench.workspace(Access::Read)?;
    let mut due = Vec::new();
    for id in workspace.tariffs(bench.tariff.as_ref())? {
        let tariff = workspace.load(&id, Scope::Book)?.whole()?;
        if let Some(plan) = &request.plan {
            let settings = tariff.details.settings.clone().into_iter().chain(plan.settings.clone()).collect();
            due.extend(calendar::plan(&tariff, plan.effective, &plan.kinds, &settings));
            continue;
        }

        for filing in &tariff.filings {
            // A draft's missed dates are the ones that matter most.
            let shows_past = request.include_past || filing.is_draft();
            // So are those of a recurring filing that nobody has started.
            let is_shown = |due: &Due| shows_past || due.date >= bench.today || due.name.starts_with(NEXT_IN_SERIES);
            due.extend(calendar::of_filing(&tariff, filing).into_iter().filter(is_shown));
        }
    }

    due.sort_by_key(|due| due.date);
    if let Some(path) = &request.ics {
        output::write_file(path, calendar::ics(&due, bench.today).as_bytes(), Some(ICS_SIGNATURE))?;
    }
    Ok(DueDates { due })
}
