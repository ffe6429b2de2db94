//! Many rates at once: by a percentage, by an amount, or through a workbook.

use super::{Chosen, Destination, Drafting, Reach, Rework, Reworked, rate_file};
pub use crate::{
    app::edits::reprice::Shift,
    bulk::{rates::Nature, spelling::Rounding},
};
use crate::{
    app::{
        Workbench,
        edits::{
            reprice::{Adjustment, Figures, is_named, repriced},
            rework,
        },
    },
    bulk::rates::{self, PrintedRate},
    error::{Error, Result},
    files::{Scope, output},
    model::{Revision, Tariff},
};
use rayon::prelude::*;
use serde::Serialize;
use std::path::{Path, PathBuf};

#[derive(Default)]
pub struct RateChoice {
    pub reach: Reach,
    /// Only the rates whose names have any one of these.
    pub named: Vec<String>,
}

/// A sheet with its rates.
pub(super) struct RatedSheet {
    pub revision: Revision,
    pub rates: Vec<PrintedRate>,
}

fn rated(tariff: &Tariff, sheets: Vec<Revision>, chosen: &Chosen) -> Vec<RatedSheet> {
    let own = sheets.into_par_iter().filter(|revision| chosen.has_sheet(&revision.sheet));
    own.map(|revision| RatedSheet { rates: rates::of_sheet(&revision, &tariff.profile.symbols), revision }).collect()
}

impl RateChoice {
    fn takes(&self, chosen: &Chosen, revision: &Revision, rate: &PrintedRate) -> bool {
        let has_name = || self.named.iter().any(|words| is_named(rate, &revision.title(), words));
        chosen.has_line(&revision.sheet, rate.line) && (self.named.is_empty() || has_name())
    }
}

fn no_rates() -> Error {
    Error::new("No rate is among those chosen.", "Write all the rates to a workbook to see their names.")
}

pub struct Adjust {
    pub shift: Shift,
    pub rounding: Rounding,
    /// What it reaches besides charges.
    pub includes: Vec<Nature>,
    pub choice: RateChoice,
    pub destination: Destination,
}

pub fn adjust(bench: &Workbench, request: &Adjust) -> Result<Reworked> {
    let purpose = match request.shift {
        Shift::Percent(percent) => format!("Change rates by {percent}%."),
        Shift::Amount(_) => "Change rates.".to_owned(),
    };
    let drafting = request.destination.open(bench, purpose)?;
    let (tariff, sheets) = (&drafting.editing.tariff, drafting.sheets());
    let chosen = request.choice.reach.within(tariff, &sheets)?;
    let adjustment = Adjustment { shift: request.shift, rounding: request.rounding, includes: &request.includes };

    let (mut rework, mut planned, mut is_any_chosen) = (Rework::default(), Vec::new(), false);
    for sheet in rated(tariff, sheets, &chosen) {
        let (revision, mut figures) = (&sheet.revision, Figures::new());
        let takes = |rate: &PrintedRate| request.choice.takes(&chosen, revision, rate);
        for (at, rate) in sheet.rates.iter().enumerate().filter(|(_, rate)| takes(rate)) {
            is_any_chosen = true;
            match adjustment.of(rate) {
                _ if rate.parts.iter().any(|part| takes(&sheet.rates[*part])) => {}
                _ if !rate.parts.is_empty() => {
                    rework.leave(&revision.sheet, &rate.name, &rate.printed, "a total, and none of its parts is chosen")
                }
                Ok(figure) => _ = figures.insert(at, figure),
                Err(why) => rework.leave(&revision.sheet, &rate.name, &rate.printed, why),
            }
        }
        planned.push((sheet, figures));
    }
    if !is_any_chosen {
        return Err(no_rates());
    }
    apply(drafting, &planned, rework, Some(request.rounding.described()))
}

fn apply(
    mut drafting: Drafting,
    planned: &[(RatedSheet, Figures)],
    mut rework: Rework,
    rounding: Option<&'static str>,
) -> Result<Reworked> {
    let changing = planned.par_iter().filter(|(_, figures)| !figures.is_empty());
    let bodies =
        changing.map(|(sheet, figures)| Ok((&sheet.revision.sheet, repriced(&sheet.revision, &sheet.rates, figures)?)));

    for (sheet, (body, own)) in bodies.collect::<Result<Vec<_>>>()? {
        if !own.changes.is_empty() {
            rework::put(&mut drafting.editing.tariff, &drafting.filing, sheet, &body, |_, _| Ok(()))?;
            rework.extend(own);
        }
    }
    drafting.finish(rework, rounding)
}

pub struct Export {
    /// It is CSV if it ends so, and otherwise a workbook.
    pub file: PathBuf,
    pub choice: RateChoice,
    /// The rates are as this filing leaves them. With none, they are the latest, drafts included.
    pub filing: Option<String>,
}

#[derive(Serialize)]
pub struct Exported {
    pub file: PathBuf,
    pub rates: usize,
}

pub fn export(bench: &Workbench, request: &Export) -> Result<Exported> {
    let (_, tariff) = bench.read(Scope::Book, request.filing.as_deref())?;
    let book = match &request.filing {
        Some(typed) => tariff.as_filed(tariff.find_filing(typed)?),
        None => tariff.latest(),
    };
    let sheets: Vec<Revision> =
        book.into_iter().filter(|own| own.derived.is_none() && !own.cancelled).cloned().collect();
    let chosen = request.choice.reach.within(&tariff, &sheets)?;

    let mut sheets = rated(&tariff, sheets, &chosen);
    sheets
        .iter_mut()
        .for_each(|RatedSheet { revision, rates }| rates.retain(|rate| request.choice.takes(&chosen, revision, rate)));
    let rates = sheets.iter().map(|sheet| sheet.rates.len()).sum();
    if rates == 0 {
        return Err(no_rates());
    }

    output::write_file(&request.file, &rate_file::write(&request.file, &sheets)?, None)?;
    Ok(Exported { file: request.file.clone(), rates })
}

/// With no `rounding`, a plain number that has more places than its rate is refused.
pub fn bring_back(
    bench: &Workbench,
    file: &Path,
    rounding: Option<Rounding>,
    destination: &Destination,
) -> Result<Reworked> {
    let drafting = destination.open(bench, "Change rates.".to_owned())?;
    let sheets = rated(&drafting.editing.tariff, drafting.sheets(), &Chosen(None));
    let figures = rate_file::read(bench, file, &sheets, rounding)?;
    apply(
        drafting,
        &sheets.into_iter().zip(figures).collect::<Vec<_>>(),
        Rework::default(),
        rounding.map(Rounding::described),
    )
}
