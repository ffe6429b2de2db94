//! Declaring an offering by its printed name, and showing how it was read before anything is saved.

use super::{
    Workbench,
    edits::declare::{self, Entry},
    prices::QuotedPrice,
    workbench::Marking,
};
use crate::{
    error::{Error, Result},
    files::Scope,
    model::{
        Offering, Reckoning, Revision, SheetNumber, Tariff, TypedFacts, WorkedExample,
        sentences::{closings::closing_notes, squash},
    },
    offerings::{self, bill::Biller, sections},
};
use serde::Serialize;

#[derive(Default)]
pub struct Declare {
    /// Its name as printed. With none, each offering that a footnote closes as a whole.
    pub name: Option<String>,
    /// A sheet that names it only in a sentence.
    pub sheet: Option<SheetNumber>,
    pub filing: Option<String>,
    pub billing: Billing,
    /// Without this, nothing is written.
    pub save: bool,
}

/// How its rates make a bill. What is given takes the place of what was declared.
#[derive(Default, Clone)]
pub struct Billing {
    pub bill: Vec<String>,
    pub termination: Vec<String>,
    pub shortfall: Vec<String>,
    pub typical: TypedFacts,
    /// It is added to any others.
    pub example: Option<WorkedExample>,
}

#[derive(Serialize)]
pub struct Declarations {
    pub saved: bool,
    pub offerings: Vec<Declaration>,
}

#[derive(Serialize)]
pub struct Declaration {
    pub id: String,
    pub name: String,
    pub status: String,
    pub sections: Vec<FoundSection>,
    pub prices: Vec<QuotedPrice>,
    /// The figures that its written lines name.
    pub figures: Vec<QuotedPrice>,
    /// Footnotes that seem to limit a part of it, and that were not applied.
    pub unapplied: Vec<String>,
}

#[derive(Serialize)]
pub struct FoundSection {
    pub sheet: SheetNumber,
    pub opening: String,
}

pub fn declare(bench: &Workbench, request: &Declare) -> Result<Declarations> {
    let mut editing = bench.edit(Scope::Book, request.filing.as_deref())?;
    let tariff = &mut editing.tariff;
    let names = request.name.clone().map_or_else(|| suggested(tariff), |name| vec![name]);

    let (mut offerings, mut draft) = (Vec::new(), None);
    for name in names {
        let entries = proposed(tariff, &name, request)?;
        draft = declare::on_file(tariff, &entries, request.filing.as_deref(), bench.today)?.or(draft);
        offerings.push(read_back(bench, tariff, &entries[0].offering.id)?);
    }

    if request.save {
        editing.save(draft.as_ref().map_or(Marking::Nothing, Marking::Draft))?;
    }
    Ok(Declarations { saved: request.save, offerings })
}

fn suggested(tariff: &Tariff) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for note in tariff.latest().iter().flat_map(|revision| closing_notes(revision.body())) {
        let is_new =
            tariff.find_offering(&note.name).is_err() && names.iter().all(|name| squash(name) != squash(&note.name));
        names.extend((is_new && note.terms.is_some()).then_some(note.name));
    }
    names
}

/// The entries of a new offering, or the one that changes of an offering that is declared already.
fn proposed(tariff: &Tariff, name: &str, request: &Declare) -> Result<Vec<Entry>> {
    let book = tariff.latest();
    let declared =
        tariff.find_offering(name).ok().and_then(|id| offerings::catalogue(book.iter().copied()).remove(&id));
    let mut entries = match declared {
        Some(listed) => {
            let own = listed.revision.offerings.iter().filter(|entry| entry.id == listed.offering.id).take(1);
            own.map(|entry| Entry { sheet: listed.revision.sheet.clone(), offering: entry.clone() }).collect()
        }
        None => with_closings(declare::entries(tariff, &book, name, request.sheet.as_ref())?, &book, name),
    };

    let (Billing { bill, termination, shortfall, typical, example }, home) =
        (request.billing.clone(), &mut entries[0].offering);
    for (given, held) in
        [(bill, &mut home.bill), (termination, &mut home.termination), (shortfall, &mut home.shortfall)]
    {
        if !given.is_empty() {
            *held = given;
        }
    }
    if !typical.is_empty() {
        home.typical = typical;
    }
    home.examples.retain(|held| example.as_ref().is_none_or(|new| new.at != held.at));
    home.examples.extend(example);
    Ok(entries)
}

/// Gives the first entry the dates and conditions that footnotes put on the whole offering.
fn with_closings(mut entries: Vec<Entry>, book: &[&Revision], name: &str) -> Vec<Entry> {
    let own = book.iter().filter(|revision| entries.iter().any(|entry| entry.sheet == revision.sheet));
    let notes =
        own.flat_map(|revision| closing_notes(revision.body())).filter(|note| squash(&note.name) == squash(name));
    let terms: Vec<Offering> = notes.filter_map(|note| note.terms).collect();

    entries[0].offering = terms.iter().fold(std::mem::take(&mut entries[0].offering), Offering::with);
    entries
}

/// Reads the declaration as every other command will, so that one which cannot be used is never saved.
fn read_back(bench: &Workbench, tariff: &Tariff, id: &str) -> Result<Declaration> {
    let book = tariff.latest();
    let listed = offerings::catalogue(book.iter().copied()).remove(id);
    let listed =
        listed.ok_or_else(|| Error::new(format!("A later draft leaves `{id}` out."), "Rebase that draft first."))?;
    let name = &listed.offering.name;

    let mut figures = Vec::new();
    for reckoning in Reckoning::ALL.into_iter().filter(|own| !listed.offering.lines_of(*own).is_empty()) {
        let biller = Biller::new(tariff, &listed, &book, reckoning)?;
        figures.extend(biller.figures().map(|figure| QuotedPrice::of(tariff, &listed, figure)));
    }
    offerings::bill::check_typical(tariff, &listed, &book, bench.today)?;
    for example in &listed.offering.examples {
        offerings::bill::check_example(tariff, &listed, &book, example, bench.today)?;
    }

    let notes = listed.entries.iter().flat_map(|(revision, _)| closing_notes(revision.body()));
    let mut unapplied: Vec<String> =
        notes.filter(|note| note.terms.is_none() && squash(&note.name) == squash(name)).map(|note| note.text).collect();
    unapplied.dedup();

    let section =
        |found: &sections::Section| FoundSection { sheet: found.revision.sheet.clone(), opening: found.opening() };
    Ok(Declaration {
        id: id.to_owned(),
        name: name.clone(),
        status: offerings::standing(&listed.offering, bench.today),
        sections: sections::find(&book, name).iter().map(section).collect(),
        prices: listed.prices(tariff)?.iter().map(|price| QuotedPrice::of(tariff, &listed, price)).collect(),
        figures,
        unapplied,
    })
}
