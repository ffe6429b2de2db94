//! Takes in sheets that were filed outside the tool, as sealed revisions with their own numbers and dates.

mod frames;
mod placing;

use super::{
    import::{Import, Placed, revision_as},
    revise::renumber_drafts,
    settle::check_seals,
    submit::seal_as_printed,
};
use crate::{
    error::{Error, Result, Step},
    files::edit::Yaml,
    import::{Document, Sheet},
    model::{
        Date, Filing, FilingNumber, Revision, RevisionNumber, SheetNumber, Tariff,
        design::{Design, SheetLayout},
    },
};
use frames::Joined;
pub use placing::Place;
use std::{collections::BTreeMap, sync::Arc};

/// Takes in each page of `document` that is new. Returns the place of every page, in the document's order.
pub fn update(tariff: &mut Tariff, document: &Document, name: &str, today: Date) -> Result<Vec<Place>> {
    check_seals(tariff)?;
    let import = Import { name, undated: today, today };
    let mut design = tariff.design.as_deref().cloned();
    let joined = design.as_mut().zip(document.design.as_deref());
    let joined = joined.map(|(design, later)| (Joined::of(design, later, &tariff.details.company), later));

    let (mut places, mut stated) = (Vec::new(), BTreeMap::<FilingNumber, BTreeMap<_, _>>::new());
    for page in &document.sheets {
        let place = placing::place(tariff, document, page);
        if let Place::New(placed) = &place {
            let filing = filing_for(tariff, &import, page, &placed.sheet)?;
            let revision = revision_as(tariff, page, placed, &filing)?;
            let layout = match (&joined, &design) {
                (Some((joined, later)), Some(design)) => Some(joined.layout_of(&revision, later, design)),
                _ => inherited_layout(tariff, &placed.sheet),
            };
            put(tariff, placed, with_layout(&revision, layout, joined.is_some())?)?;

            let cancels = stated_cancels(page, placed).map(|number| (placed.sheet.clone(), number));
            stated.entry(filing).or_default().extend(cancels);
        }
        places.push(place);
    }
    if stated.is_empty() {
        return Ok(places);
    }

    for (file, picture) in &document.pictures {
        tariff.pictures.entry(file.clone()).or_insert_with(|| picture.clone());
    }
    let sealed_in = joined.map(|(joined, later)| joined.for_seal(later)).or_else(|| design.clone());
    if let Some(design) = design {
        adopt(tariff, design, &places);
    }
    for (number, cancels) in stated {
        seal_again(tariff, &number, sealed_in.as_ref(), cancels)?;
    }
    Ok(places)
}

/// The imported filing that has the page's number and dates, made now if there is none.
fn filing_for(tariff: &mut Tariff, import: &Import, page: &Sheet, sheet: &SheetNumber) -> Result<FilingNumber> {
    if let Some(draft) =
        page.facts.filing.as_ref().and_then(|number| tariff.filing(number)).filter(|held| held.is_draft())
    {
        let message = format!("The document has sheets that were filed as {}, which is a draft here.", draft.number);
        let remedy = "If it is the same filing, submit the draft or discard it. If not, give the draft another number.";
        return Err(Error::new(message, remedy).then(Step::Renumber));
    }

    // A filing holds at most one revision of a sheet.
    let holders: Vec<FilingNumber> = tariff.history(sheet).iter().filter_map(|held| held.filing.clone()).collect();
    import.filing(tariff, &page.facts, |number| !holders.contains(number))
}

/// What the header says it cancels.
fn stated_cancels(page: &Sheet, placed: &Placed) -> Option<RevisionNumber> {
    page.facts.cancels.filter(|cancels| page.revision == placed.number && *cancels < placed.number)
}

/// A page from a text file keeps the header and footer that its sheet had.
fn inherited_layout(tariff: &Tariff, sheet: &SheetNumber) -> Option<SheetLayout> {
    let layout = tariff.design.as_ref()?.layout_of(tariff.last_filed(sheet)?);
    Some(SheetLayout { blocks: Vec::new(), ..layout })
}

fn with_layout(revision: &Revision, layout: Option<SheetLayout>, has_its_frame: bool) -> Result<Revision> {
    let mut file = Yaml::new(&revision.source, &revision.origin.file);
    match layout {
        Some(layout) => file.set_layout(&layout)?,
        None => file.unset("layout")?,
    }
    if !has_its_frame {
        file.unset("on_file")?;
    }
    file.into_revision(&revision.text)
}

/// Puts `revision` on file, below the drafts of its sheet, with the offerings that the sheet had.
fn put(tariff: &mut Tariff, placed: &Placed, revision: Revision) -> Result<()> {
    let mut file = Yaml::new(&revision.source, &revision.origin.file);
    if let Some(old) = tariff.last_filed(&placed.sheet).filter(|old| old.number < placed.number) {
        file.set_section("offerings", Yaml::new(&old.source, &old.origin.file).section("offerings")?)?;
    }

    let first_draft = tariff.history(&placed.sheet).iter().find(|held| tariff.is_drafted(held));
    if let Some(first) = first_draft.map(|draft| draft.number).filter(|first| *first <= placed.number) {
        renumber_drafts(tariff, &placed.sheet, first, placed.number.next())?;
    }
    tariff.put(file.into_revision(&revision.text)?);
    Ok(())
}

/// The next revision of each new page follows that page, and no longer the frame that its sheet was given.
fn adopt(tariff: &mut Tariff, mut design: Design, places: &[Place]) {
    for place in places {
        if let Place::New(placed) = place {
            design.sheets.remove(&placed.sheet);
            design.borrowed.remove(&placed.sheet);
        }
    }

    // The document also has the frames of pages that the workspace held already.
    let pages = tariff.revisions().filter_map(|revision| revision.layout.as_ref()).flat_map(|layout| &layout.pages);
    let named: Vec<&String> = pages.flat_map(|page| page.header.iter().chain(&page.footer)).collect();
    let old = tariff.design.as_deref();
    design.headers.retain(|name, _| named.contains(&name) || old.is_some_and(|old| old.headers.contains_key(name)));
    design.footers.retain(|name, _| named.contains(&name) || old.is_some_and(|old| old.footers.contains_key(name)));
    design.forget_unprinted();
    tariff.set_design(Arc::new(design));
}

/// Seals a filing with its new sheets. Those that it had keep their frames and what they cancel.
fn seal_again(
    tariff: &mut Tariff,
    number: &FilingNumber,
    design: Option<&Design>,
    mut cancels: BTreeMap<SheetNumber, RevisionNumber>,
) -> Result<()> {
    let Some(filing) = tariff.filing(number).cloned() else { return Ok(()) };
    let mut design = design.cloned();
    if let Some(seal) = &filing.seal {
        cancels.extend(seal.sheets.iter().filter_map(|sealed| Some((sealed.sheet.clone(), sealed.cancels?))));
        if let (Some(design), Some(old)) = (&mut design, &seal.design) {
            design.headers.extend(old.headers.clone());
            design.footers.extend(old.footers.clone());
        }
    }

    let unsealed = Filing { seal: None, ..filing };
    tariff.put_filing(unsealed.clone());
    seal_as_printed(tariff, &unsealed, design.as_ref(), cancels)
}
