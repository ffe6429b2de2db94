//! Starting a filing, moving its dates, recording what becomes of it, and dropping a draft.

use super::{
    Workbench,
    edits::filing,
    workbench::{Editing, Marking},
};
use crate::{
    comparison::merge,
    error::{Error, Result, Step},
    files::{Scope, edit},
    history::Status,
    model::{Date, Filing, FilingNumber, Kind, Settings, SheetNumber, Tariff, count},
};
pub use filing::{Occasion, Relation};
use serde::Serialize;

#[derive(Serialize)]
pub struct FilingSummary {
    pub number: FilingNumber,
    pub purpose: String,
    pub issued: Date,
    /// The day that it takes effect, or else the day that was asked for.
    pub effective: Date,
    pub status: Status,
    pub sealed: bool,
    pub file: String,
    /// The day on which its suspension ends, if it is suspended and the commission has set one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub suspended_until: Option<Date>,
    /// Where its sheets stand, if they do not all stand alike.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub parts: Vec<Part>,
    /// The day that it was filed, or for a draft its issue date.
    #[serde(skip)]
    pub filed: Date,
    /// It is in force, or will be on `effective`.
    #[serde(skip)]
    pub takes_effect: bool,
}

/// The sheets of a filing that stand alike.
#[derive(Serialize)]
pub struct Part {
    pub status: Status,
    pub effective: Option<Date>,
    pub sheets: Vec<SheetNumber>,
}

fn parts_of(tariff: &Tariff, filing: &Filing, today: Date) -> Vec<Part> {
    if !tariff.is_decided_by_sheet(filing) {
        return Vec::new();
    }
    let mut parts: Vec<Part> = Vec::new();
    for sheet in tariff.sheet_numbers_of(filing) {
        let course = tariff.course_on(filing, Some(sheet));
        let (status, effective) = (course.status(today), if course.ended.is_some() { None } else { course.from });
        match parts.iter_mut().find(|part| (part.status, part.effective) == (status, effective)) {
            Some(part) => part.sheets.push(sheet.clone()),
            None => parts.push(Part { status, effective, sheets: vec![sheet.clone()] }),
        }
    }
    if parts.len() > 1 { parts } else { Vec::new() }
}

impl FilingSummary {
    pub(super) fn of(tariff: &Tariff, filing: &Filing, today: Date) -> Self {
        let course = tariff.course(filing);
        Self {
            number: filing.number.clone(),
            purpose: filing.purpose.clone(),
            issued: filing.issued,
            effective: course.from.unwrap_or(filing.effective),
            status: course.status(today),
            sealed: filing.sealed().is_some(),
            file: filing.origin.file.clone(),
            suspended_until: if course.status(today) == Status::Suspended { course.from } else { None },
            parts: parts_of(tariff, filing, today),
            filed: filing.filing_date(),
            takes_effect: course.from.is_some() && course.ended.is_none(),
        }
    }
}

#[derive(Serialize)]
pub struct Filings {
    pub filings: Vec<FilingSummary>,
}

pub fn list(bench: &Workbench) -> Result<Filings> {
    let (_, tariff) = bench.read(Scope::Sheets(&[]), None)?;
    Ok(Filings {
        filings: tariff.filings.iter().map(|filing| FilingSummary::of(&tariff, filing, bench.today)).collect(),
    })
}

#[derive(Default)]
pub struct NewFiling {
    pub purpose: String,
    pub number: Option<FilingNumber>,
    pub issued: Option<Date>,
    pub effective: Option<Date>,
    /// The only kinds of change that it will bring, where they need less notice.
    pub kinds: Vec<Kind>,
    pub settings: Settings,
    /// The filing that it adds to, replaces or starts from, as typed.
    pub parent: Option<(Relation, String)>,
    pub occasion: Occasion,
    pub cancels_tariff: bool,
}

/// The sheets that a new filing starts with.
#[derive(Default, Serialize)]
pub struct DraftedSheets {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub sheets: Vec<SheetNumber>,
    /// Those on which two filings changed the same words.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub conflicts: Vec<SheetNumber>,
}

impl Editing {
    /// Saves a draft that was started with sheets. Symbols beside the markers of a conflict would only be in the way.
    pub(super) fn save_drafted(&mut self, draft: &Filing) -> Result<DraftedSheets> {
        let mut drafted = DraftedSheets::default();
        for revision in self.tariff.sheets_of(draft) {
            drafted.sheets.push(revision.sheet.clone());
            if merge::first_marker(&revision.text).is_some() {
                drafted.conflicts.push(revision.sheet.clone());
            }
        }

        let is_ready = !drafted.sheets.is_empty() && drafted.conflicts.is_empty();
        self.save(if is_ready { Marking::Draft(draft) } else { Marking::Nothing })?;
        Ok(drafted)
    }
}

#[derive(Serialize)]
pub struct Started {
    #[serde(flatten)]
    pub filing: FilingSummary,
    #[serde(flatten)]
    pub drafted: DraftedSheets,
    /// Its notice period with its source, in words.
    #[serde(skip)]
    pub notice: Option<String>,
}

pub fn start(bench: &Workbench, request: NewFiling) -> Result<Started> {
    let has_sheets = request.parent.is_some() || request.cancels_tariff;
    let scope = if has_sheets { Scope::Book } else { Scope::Sheets(&[]) };
    let mut editing = bench.edit(scope, request.parent.as_ref().map(|(_, number)| number.as_str()))?;
    let tariff = &mut editing.tariff;
    let parent = match request.parent {
        Some((Relation::Follows, typed)) => {
            Some((Relation::Follows, tariff.last_in_series(tariff.find_filing(&typed)?).clone()))
        }
        Some((relation, typed)) => Some((relation, tariff.find_filing(&typed)?.clone())),
        None => None,
    };

    let new = filing::Proposal {
        number: request.number,
        purpose: request.purpose,
        issued: request.issued.unwrap_or_else(|| tariff.profile.received(bench.today)),
        effective: request.effective,
        not_before: None,
        kinds: request.kinds.clone(),
        settings: request.settings,
        parent,
        occasion: request.occasion,
        cancels_tariff: request.cancels_tariff,
    };
    let filing = filing::start(tariff, new)?;
    filing::draft_first_sheets(tariff, &filing)?;
    let notice = match &filing.order {
        Some(order) if filing.is_timed_by_order() => Some(format!("as allowed by {}.", order.citation())),
        _ => describe_notice(tariff, &request.kinds, &tariff.settings_for(&filing)),
    };

    let drafted = editing.save_drafted(&filing)?;
    Ok(Started { filing: FilingSummary::of(&editing.tariff, &filing, bench.today), drafted, notice })
}

fn describe_notice(tariff: &Tariff, kinds: &[Kind], settings: &Settings) -> Option<String> {
    let profile = &tariff.profile;
    let period = profile.notice_for(kinds, settings)?;
    let decides = |name: &String| profile.notice.iter().any(|period| period.when.0.contains_key(name));
    let unset = profile.settings.iter().filter(|own| !own.only_when_given && !settings.contains_key(&own.name));
    let assumed: String = (unset.filter(|own| decides(&own.name)))
        .map(|own| format!(" The setting `{}` is not given, so this is the longest that may apply.", own.name))
        .collect();
    Some(format!("{}. {}.{assumed}", period.describe(), period.source))
}

#[derive(Default)]
pub struct Redate {
    pub filing: Option<String>,
    pub issued: Option<Date>,
    pub effective: Option<Date>,
    /// Take the earliest effective date that its changes allow.
    pub earliest: bool,
    /// The day that customers are told.
    pub customers_notified: Option<Date>,
    pub occasion: Occasion,
}

pub fn redate(bench: &Workbench, request: &Redate) -> Result<FilingSummary> {
    let mut editing = bench.edit(Scope::Book, request.filing.as_deref())?;
    let mut draft = editing.tariff.find_draft(request.filing.as_deref())?;

    draft = request.occasion.given_to(&draft)?;
    editing.tariff.put_filing(draft.clone());

    // Someone who moves only the effective date means to keep a planned issue date.
    let effective = request.effective.or(request.occasion.ordered_day());
    let keeps_issue_date = effective.is_some() || request.earliest;
    let issued = request.issued.unwrap_or(if keeps_issue_date { draft.issued.max(bench.today) } else { bench.today });
    let gives_other_facts = request.customers_notified.is_some() || request.occasion.is_given();
    let moves_dates = keeps_issue_date || request.issued.is_some() || !gives_other_facts;
    if moves_dates {
        draft = filing::redate(&mut editing.tariff, &draft, issued, effective, request.earliest)?;
    }
    if let Some(day) = request.customers_notified {
        draft = edit::with_change(&draft, |yaml| yaml.set("customers_notified", &day.to_string()))?;
        editing.tariff.put_filing(draft.clone());
    }
    if request.occasion.is_given() {
        filing::check_occasion(&draft)?;
    }

    editing.save(Marking::DerivedSheets)?;
    Ok(FilingSummary::of(&editing.tariff, &draft, bench.today))
}

pub struct Discard {
    pub filing: String,
    /// Delete it even though it has sheets.
    pub is_confirmed: bool,
}

#[derive(Serialize)]
pub struct Discarded {
    #[serde(skip)]
    pub number: FilingNumber,
    pub files: Vec<String>,
}

pub fn discard(bench: &Workbench, request: &Discard) -> Result<Discarded> {
    let mut editing = bench.edit(Scope::Book, Some(&request.filing))?;
    let draft = editing.tariff.find_draft(Some(&request.filing))?;
    let own = editing.tariff.sheets_of(&draft).iter().filter(|revision| revision.derived.is_none()).count();
    if own > 0 && !request.is_confirmed {
        let message = format!("{} has {}, which would be deleted.", draft.number, count(own, "sheet"));
        return Err(Error::new(message, "Confirm it if you mean it.").then(Step::Give(&["yes"])));
    }

    filing::discard(&mut editing.tariff, &draft)?;
    Ok(Discarded { files: editing.save(Marking::DerivedSheets)?, number: draft.number })
}
