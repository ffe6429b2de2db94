//! The actions that change many sheets, or an offering. Each is first asked for as a preview.

use crate::{
    app::{
        bulk::{
            self, Destination, Reach,
            reprice::{Adjust, Export, Nature, RateChoice, Rounding, Shift},
        },
        closing::{self, Grandfather, OfferingChoice, Withdraw},
        declare::{self, Billing, Declare},
        impact::{self, CountImpact, Mapping},
    },
    error::Result,
    files::text,
    import,
    model::{CustomerEvent, TermEnd, TypedFacts},
    web::call::{Answer, Call, scratch},
};
use serde::Deserialize;
use std::path::Path;

#[derive(Deserialize)]
struct InDraft {
    filing: String,
    preview: bool,
}

impl InDraft {
    fn destination(self) -> Destination {
        Destination { filing: Some(self.filing), purpose: None, dry_run: self.preview }
    }
}

/// As typed in the page's fields, where blank means all.
#[derive(Deserialize, Default)]
#[serde(default)]
struct Within {
    sheets: String,
    schedule: String,
    offering: String,
    named: String,
}

impl Within {
    fn choice(self) -> RateChoice {
        let given = |text: &str| Some(text.trim().to_owned()).filter(|own| !own.is_empty());
        let reach = Reach {
            sheets: self.sheets.split(',').filter_map(given).collect(),
            schedules: given(&self.schedule).into_iter().collect(),
            offerings: given(&self.offering).into_iter().collect(),
        };
        RateChoice { reach, named: given(&self.named).into_iter().collect() }
    }
}

#[derive(Deserialize)]
struct Reprice {
    by: String,
    is_percent: bool,
    rounding: Rounding,
    includes: Vec<Nature>,
}

pub fn reprice(call: &Call) -> Result<Answer> {
    let Reprice { by, is_percent, rounding, includes } = call.read()?;
    let shift = if is_percent { Shift::percent(&by)? } else { Shift::amount(&by)? };
    let (choice, destination) = (call.read::<Within>()?.choice(), call.read::<InDraft>()?.destination());
    bulk::reprice::adjust(call.bench, &Adjust { shift, rounding, includes, choice, destination }).map(Answer::of)
}

pub fn export_rates(call: &Call) -> Result<Answer> {
    const NAME: &str = "rates.xlsx";
    let folder = scratch()?;
    let request = Export {
        file: folder.path().join(NAME),
        choice: call.read::<Within>()?.choice(),
        filing: Some(call.read::<InDraft>()?.filing),
    };
    bulk::reprice::export(call.bench, &request)?;
    Ok(Answer::File { name: NAME.to_owned(), bytes: text::read_bytes(&request.file, import::MOST_BYTES)? })
}

pub fn bring_back_rates(call: &Call, file: &Path) -> Result<Answer> {
    bulk::reprice::bring_back(call.bench, file, None, &call.read::<InDraft>()?.destination()).map(Answer::of)
}

#[derive(Deserialize)]
struct Wording {
    old: String,
    new: String,
}

pub fn replace(call: &Call) -> Result<Answer> {
    let Wording { old, new } = call.read()?;
    let (reach, destination) = (call.read::<Within>()?.choice().reach, call.read::<InDraft>()?.destination());
    bulk::replace::replace(call.bench, &bulk::replace::Replace { old, new, reach, destination }).map(Answer::of)
}

#[derive(Deserialize)]
struct NewName {
    name: Option<String>,
    address: Option<String>,
}

pub fn rename(call: &Call) -> Result<Answer> {
    let NewName { name, address } = call.read()?;
    let (reach, destination) = (call.read::<Within>()?.choice().reach, call.read::<InDraft>()?.destination());
    bulk::company::rename(call.bench, &bulk::company::Rename { name, address, reach, destination }).map(Answer::of)
}

#[derive(Deserialize)]
struct Declared {
    name: String,
    bill: Vec<String>,
    typical: TypedFacts,
}

pub fn declare(call: &Call) -> Result<Answer> {
    let (Declared { name, bill, typical }, InDraft { filing, preview }) = (call.read()?, call.read()?);
    let billing = Billing { bill, typical, ..Billing::default() };
    declare::declare(
        call.bench,
        &Declare { name: Some(name), sheet: None, filing: Some(filing), billing, save: !preview },
    )
    .map(Answer::of)
}

#[derive(Deserialize)]
struct Closing {
    offering: String,
    withdraws: bool,
    kept_until: Vec<CustomerEvent>,
    no_renewal: bool,
    at_term_end: Option<TermEnd>,
    covers: TypedFacts,
}

pub fn close(call: &Call) -> Result<Answer> {
    let (Closing { offering, withdraws, kept_until, no_renewal, at_term_end, covers }, draft) =
        (call.read()?, call.read::<InDraft>()?);
    let choice = OfferingChoice { offering, sheet: None, filing: Some(draft.filing), covers, dry_run: draft.preview };
    let closed = match withdraws {
        true => closing::withdraw(call.bench, &Withdraw { choice, ..Withdraw::default() }),
        false => closing::grandfather(
            call.bench,
            &Grandfather { choice, kept_until, no_renewal, at_term_end, ..Grandfather::default() },
        ),
    };
    closed.map(Answer::of)
}

#[derive(Deserialize)]
struct Counting {
    are_totals: bool,
    day_first: bool,
    /// The title of the column for the plan, where it is not a usual one.
    plan_column: Option<String>,
}

pub fn impact(call: &Call, file: &Path) -> Result<Answer> {
    let (Counting { are_totals, day_first, plan_column }, draft) = (call.read()?, call.read::<InDraft>()?);
    let request = CountImpact {
        filing: Some(draft.filing),
        subscribers: file.to_owned(),
        tabs: Vec::new(),
        mapping: Mapping {
            titles: plan_column.map(|title| ("offering".to_owned(), title)).into_iter().collect(),
            day_first,
            are_totals,
        },
        mailing_list: None,
        workbook: None,
        dry_run: draft.preview,
    };
    impact::count_impact(call.bench, request).map(Answer::of)
}
