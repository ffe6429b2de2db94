//! Changing many sheets at once. Each change can be tried first, is marked, and is one transaction.

pub mod carry;
pub mod company;
mod rate_file;
pub mod replace;
pub mod reprice;

pub use super::edits::rework::Rework;
use super::{
    Workbench,
    edits::{filing, rework},
    workbench::{Editing, Marking},
};
use crate::{
    error::{Error, Result, Step},
    files::Scope,
    model::{
        Filing, FilingNumber, Revision, SheetNumber, Tariff,
        sentences::{mentions, squash},
    },
    offerings::{self, sections},
};
use rayon::prelude::*;
use serde::Serialize;
use std::ops::Range;

/// The draft that a change goes into.
#[derive(Default)]
pub struct Destination {
    /// With none, the only draft, or a new one if there is none.
    pub filing: Option<String>,
    /// For a new draft, in place of one that describes the change.
    pub purpose: Option<String>,
    pub dry_run: bool,
}

/// Part of the book. With nothing given, it is all of it.
#[derive(Default)]
pub struct Reach {
    /// Sheets and ranges, as typed.
    pub sheets: Vec<String>,
    pub schedules: Vec<String>,
    pub offerings: Vec<String>,
}

#[derive(Serialize)]
pub struct Reworked {
    pub filing: FilingNumber,
    /// The draft was started for this change.
    pub started: bool,
    pub saved: bool,
    #[serde(flatten)]
    pub rework: Rework,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rounding: Option<&'static str>,
    pub files: Vec<String>,
}

/// A tariff that is open for a change, with its draft.
struct Drafting {
    editing: Editing,
    filing: Filing,
    started: bool,
    dry_run: bool,
}

impl Destination {
    fn open(&self, bench: &Workbench, purpose: String) -> Result<Drafting> {
        let mut editing = bench.edit(Scope::Book, self.filing.as_deref())?;
        let tariff = &mut editing.tariff;
        let started = self.filing.is_none() && tariff.drafts().next().is_none();
        let filing = match started {
            true => {
                let proposal = filing::Proposal::plain(
                    self.purpose.clone().unwrap_or(purpose),
                    tariff.profile.received(bench.today),
                );
                filing::start(tariff, proposal).map_err(|error| {
                    Error { remedy: "Start the filing first.".to_owned(), ..error }.then(Step::NewFiling)
                })?
            }
            false => tariff.find_draft(self.filing.as_deref())?,
        };
        Ok(Drafting { editing, filing, started, dry_run: self.dry_run })
    }
}

impl Drafting {
    /// The sheets that staff write, each as a draft of it would start.
    fn sheets(&self) -> Vec<Revision> {
        let tariff = &self.editing.tariff;
        let own = tariff.as_filed(&self.filing).into_par_iter().filter(|own| own.derived.is_none() && !own.cancelled);
        own.map(|own| rework::as_drafted(tariff, &self.filing, own)).collect()
    }

    /// A change that changes nothing starts no filing.
    fn finish(mut self, rework: Rework, rounding: Option<&'static str>) -> Result<Reworked> {
        let saved = !self.dry_run && !rework.changes.is_empty();
        let files = if saved { self.editing.save(Marking::Draft(&self.filing))? } else { Vec::new() };
        Ok(Reworked { filing: self.filing.number, started: self.started, saved, rework, rounding, files })
    }
}

/// Some lines of one sheet's body.
struct Stretch {
    sheet: SheetNumber,
    lines: Range<usize>,
}

/// The lines that a [`Reach`] comes to. With none, it is the whole book.
struct Chosen(Option<Vec<Stretch>>);

impl Chosen {
    fn has_sheet(&self, sheet: &SheetNumber) -> bool {
        self.0.as_ref().is_none_or(|stretches| stretches.iter().any(|own| own.sheet == *sheet))
    }

    fn has_line(&self, sheet: &SheetNumber, line: usize) -> bool {
        self.0
            .as_ref()
            .is_none_or(|stretches| stretches.iter().any(|own| own.sheet == *sheet && own.lines.contains(&line)))
    }
}

impl Reach {
    fn within(&self, tariff: &Tariff, sheets: &[Revision]) -> Result<Chosen> {
        let (book, mut stretches) = (sheets.iter().collect::<Vec<_>>(), Vec::new());
        for typed in &self.sheets {
            for sheet in tariff.sheets_typed(typed)? {
                tariff.find_sheet(&sheet)?;
                stretches.push(Stretch { sheet, lines: 0..usize::MAX });
            }
        }
        for name in &self.schedules {
            stretches.extend(found(of_schedule(&book, name), "schedule", name)?);
        }
        for name in &self.offerings {
            stretches.extend(found(of_offering(tariff, &book, name)?, "offering", name)?);
        }

        let is_all = self.sheets.is_empty() && self.schedules.is_empty() && self.offerings.is_empty();
        Ok(Chosen((!is_all).then_some(stretches)))
    }
}

fn found(stretches: Vec<Stretch>, noun: &str, name: &str) -> Result<Vec<Stretch>> {
    let none = || {
        Error::new(format!("No sheet is of the {noun} \"{name}\"."), "Give its name as printed, or give its sheets.")
    };
    Some(stretches).filter(|own| !own.is_empty()).ok_or_else(|| none().then(Step::ListSheets))
}

fn of_sections(book: &[&Revision], name: &str) -> Vec<Stretch> {
    let stretch = |section: sections::Section| {
        let slots = section.revision.body().slots();
        let end = slots.get(section.slots.end).map_or(usize::MAX, |next| next.extent().line);
        Stretch { sheet: section.revision.sheet.clone(), lines: slots[section.slots.start].extent().line..end }
    };
    sections::find(book, name).into_iter().map(stretch).collect()
}

/// By the schedule that its sheets are numbered in, by their headers, or by its title in the text.
fn of_schedule(book: &[&Revision], name: &str) -> Vec<Stretch> {
    let titled = format!("Schedule {name}");
    let is_named = |own: &&&Revision| {
        let is_whole_name = |title: &str| {
            title.split([',', ' ']).any(|word| word.eq_ignore_ascii_case(name)) && mentions(title, &titled)
        };
        own.sheet.schedule().is_some_and(|schedule| squash(schedule) == squash(name)) || is_whole_name(&own.title())
    };
    let whole = book.iter().filter(is_named).map(|own| Stretch { sheet: own.sheet.clone(), lines: 0..usize::MAX });
    whole.chain(of_sections(book, &titled)).chain(of_sections(book, name)).collect()
}

/// A declared offering's prices, or else all that stands under its name.
fn of_offering(tariff: &Tariff, book: &[&Revision], name: &str) -> Result<Vec<Stretch>> {
    let declared =
        tariff.find_offering(name).ok().and_then(|id| offerings::catalogue(book.iter().copied()).remove(&id));
    let Some(listed) = declared else { return Ok(of_sections(book, name)) };

    let prices = listed
        .prices(tariff)?
        .into_iter()
        .map(|price| Stretch { sheet: price.revision.sheet.clone(), lines: price.line..price.line + 1 });
    Ok(Some(prices.collect::<Vec<_>>())
        .filter(|own| !own.is_empty())
        .unwrap_or_else(|| of_sections(book, &listed.offering.name)))
}
