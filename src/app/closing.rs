//! Closing an offering to new customers, and withdrawing it from all.

pub use super::edits::grandfather::Touched;
use super::{
    Workbench,
    edits::{declare, grandfather::restrict},
    marking::SavedFile,
    workbench::{Editing, Marking},
};
use crate::{
    error::Result,
    files::Scope,
    model::{
        CustomerEvent, Date, Filing, FilingNumber, Offering, SheetNumber, TermEnd, TypedFacts, sentences::mentions,
    },
    offerings::{self, facts::Facts},
};
use serde::Serialize;

/// An offering, or a part of it.
#[derive(Default)]
pub struct OfferingChoice {
    /// Its id or name.
    pub offering: String,
    /// The sheet that names it, if none declares it yet.
    pub sheet: Option<SheetNumber>,
    pub filing: Option<String>,
    /// The customers concerned, if not all.
    pub covers: TypedFacts,
    /// Only say what it would touch.
    pub dry_run: bool,
}

#[derive(Default)]
pub struct Grandfather {
    pub choice: OfferingChoice,
    /// The first day of the new terms, if not the filing's effective date.
    pub on: Option<Date>,
    pub stays_open: bool,
    pub kept_until: Vec<CustomerEvent>,
    pub in_term_only: Vec<CustomerEvent>,
    pub no_renewal: bool,
    pub no_auto_renewal: bool,
    pub at_term_end: Option<TermEnd>,
    pub successor: Option<String>,
}

#[derive(Default)]
pub struct Withdraw {
    pub choice: OfferingChoice,
    pub on: Option<Date>,
    pub keeps_text: bool,
}

#[derive(Serialize)]
pub struct Closed {
    pub filing: FilingNumber,
    pub offering: String,
    pub files: Vec<SavedFile>,
    pub touched: Vec<Touched>,
    /// Sheets that name it, and that were left alone.
    pub also_mentioned: Vec<String>,
}

struct Restriction {
    terms: Offering,
    removes_text: bool,
}

pub fn grandfather(bench: &Workbench, request: &Grandfather) -> Result<Closed> {
    apply(bench, &request.choice, |filing, now| {
        let day = request.on.unwrap_or(filing.effective);
        // What is already in force keeps its date.
        let from = |is_wanted: bool, present: Option<Date>| {
            Some(day).filter(|_| is_wanted && present.is_none_or(|present| present >= filing.issued))
        };

        let terms = Offering {
            closed: from(!request.stays_open, now.closed),
            no_renewal: from(request.no_renewal, now.no_renewal),
            no_auto_renewal: from(request.no_auto_renewal, now.no_auto_renewal),
            kept_until: request.kept_until.clone(),
            in_term_only: request.in_term_only.clone(),
            at_term_end: request.at_term_end.or(request.successor.as_ref().map(|_| TermEnd::Successor)),
            successor: request.successor.clone(),
            ..Offering::default()
        };
        Restriction { terms, removes_text: false }
    })
}

pub fn withdraw(bench: &Workbench, request: &Withdraw) -> Result<Closed> {
    apply(bench, &request.choice, |filing, now| {
        let day = request.on.or(now.withdrawn.filter(|day| *day < filing.issued)).unwrap_or(filing.effective);
        let terms = Offering { withdrawn: Some(day), ..Offering::default() };
        Restriction { terms, removes_text: !request.keeps_text && day <= filing.effective }
    })
}

/// `restriction` is given the draft, and the terms that those customers have now.
fn apply(
    bench: &Workbench,
    choice: &OfferingChoice,
    restriction: impl FnOnce(&Filing, &Offering) -> Restriction,
) -> Result<Closed> {
    let mut editing = bench.edit(Scope::Book, choice.filing.as_deref())?;
    let Editing { workspace, tariff, .. } = &mut editing;
    let filing = tariff.find_draft(choice.filing.as_deref())?;
    let id = declare::find_or_declare(tariff, &filing, &choice.offering, choice.sheet.as_ref())?;

    let whole =
        offerings::catalogue(tariff.as_filed(&filing)).remove(&id).map(|listed| listed.offering).unwrap_or_default();
    let Restriction { terms, removes_text } = restriction(&filing, &whole.for_customer(&Facts::read(&choice.covers)?)?);
    let successor = terms.successor.as_deref().map(|typed| tariff.find_offering(typed)).transpose()?;
    let terms = Offering { id: id.clone(), covers: choice.covers.clone(), successor, ..terms };
    let touched = restrict(tariff, &workspace.templates, &filing, &terms, removes_text)?;

    let files = if choice.dry_run { Vec::new() } else { editing.save_sheets(Marking::Draft(&filing))? };
    let mut others = editing.tariff.as_filed(&filing);
    others.retain(|own| {
        !own.is_in(&filing.number) && own.derived.is_none() && mentions(&own.body().unraised_text(), &whole.name)
    });
    let also_mentioned = others.iter().map(|own| own.sheet.to_string()).collect();
    Ok(Closed { filing: filing.number, offering: id, files, touched, also_mentioned })
}
