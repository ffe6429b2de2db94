//! Declares an offering from its printed name, on every sheet that prints it.

use super::{
    revise::{Content, revise},
    settle,
};
use crate::{
    error::{Error, Result, Step, nearest},
    files::{edit::Yaml, yaml},
    model::{
        Date, Filing, Offering, PriceSource, Revision, SheetNumber, Tariff,
        body::Slot,
        sentences::{bare_title, mentions, slug},
    },
    offerings::{self, sections},
};
use serde_json::json;

/// What one sheet says of an offering, under `offerings:`.
pub struct Entry {
    pub sheet: SheetNumber,
    pub offering: Offering,
}

/// An entry for each sheet that has a section or a row of `name`. The first has the name.
/// `also` is a sheet that staff say names it, if only in a sentence.
pub fn entries(tariff: &Tariff, book: &[&Revision], name: &str, also: Option<&SheetNumber>) -> Result<Vec<Entry>> {
    let mut places: Vec<(&Revision, PriceSource)> =
        sections::find(book, name).iter().map(|section| (section.revision, section.source())).collect();
    for revision in book.iter().filter(|own| own.derived.is_none()) {
        let is_placed = places.iter().any(|(own, _)| own.sheet == revision.sheet);
        // A row with no price may be only a line of the table of contents.
        let row =
            source_of_row(revision, name).filter(|source| places.is_empty() || has_prices(tariff, revision, source));
        places.extend(row.filter(|_| !is_placed).map(|source| (*revision, source)));
    }

    // Amounts in sentences are its prices only where no table has any.
    let is_tabled = places.iter().any(|(revision, source)| has_prices(tariff, revision, source));
    let mut entries: Vec<Entry> = Vec::new();
    for (revision, source) in places {
        let in_words = PriceSource { sentences: true, ..source.clone() };
        let source = [Some(source), (!is_tabled).then_some(in_words)]
            .into_iter()
            .flatten()
            .find(|own| has_prices(tariff, revision, own));
        if entries.last().is_none_or(|last| last.sheet != revision.sheet) {
            entries.push(Entry {
                sheet: revision.sheet.clone(),
                offering: Offering { id: slug(name), ..Offering::default() },
            });
        }
        entries.last_mut().into_iter().for_each(|entry| entry.offering.prices.extend(source.clone()));
    }

    if let Some(sheet) = also.filter(|sheet| entries.iter().all(|entry| entry.sheet != **sheet)) {
        entries.insert(0, mentioned_on(tariff, book, sheet, name)?);
    }
    entries.first_mut().ok_or_else(|| not_found(book, name))?.offering.name = name.to_owned();
    Ok(entries)
}

fn has_prices(tariff: &Tariff, revision: &Revision, source: &PriceSource) -> bool {
    offerings::read_prices(revision, source, &tariff.profile.symbols).is_ok_and(|prices| !prices.is_empty())
}

/// The last labelled title above the row that names it, or else the whole sheet.
fn source_of_row(revision: &Revision, name: &str) -> Option<PriceSource> {
    let slots = revision.body().slots();
    let row = slots.iter().position(|slot| sections::is_row_of(slot, name))?;
    let title = slots[..row].iter().filter_map(Slot::paragraph).rfind(|title| title.is_title() && title.label_len > 0);
    let label = title
        .map(|title| title.split_label().0)
        .filter(|label| revision.body().section(label).is_some_and(|own| own.contains(&row)));
    Some(PriceSource { at: label.unwrap_or_default().to_owned(), ..PriceSource::default() })
}

fn mentioned_on(tariff: &Tariff, book: &[&Revision], sheet: &SheetNumber, name: &str) -> Result<Entry> {
    tariff.find_sheet(sheet)?;
    match book.iter().any(|own| own.sheet == *sheet && mentions(&own.body().unraised_text(), name)) {
        true => Ok(Entry { sheet: sheet.clone(), offering: Offering { id: slug(name), ..Offering::default() } }),
        false => {
            Err(Error::new(format!("Sheet {sheet} does not name \"{name}\"."), "Give the name as the sheet prints it."))
        }
    }
}

fn not_found(book: &[&Revision], name: &str) -> Error {
    let slots = book.iter().flat_map(|revision| revision.body().slots());
    let titles: Vec<String> =
        slots.filter(|slot| slot.paragraph().is_some_and(|own| own.is_title())).map(|slot| bare_title(&slot)).collect();
    let near = titles
        .iter()
        .map(String::as_str)
        .find(|title| mentions(title, name))
        .or_else(|| nearest(name, titles.iter().map(String::as_str)));

    let hint = near.map(|title| format!("Did you mean \"{title}\"? ")).unwrap_or_default();
    let remedy = format!("{hint}If only a sentence names it, give its sheet.");
    Error::new(format!("No offering, title or row of the tariff is \"{name}\"."), remedy).then(Step::Give(&["sheet"]))
}

/// `revision` with `entry` in place of the first that it has of that offering, or else added.
fn with_entry(revision: &Revision, entry: &Offering) -> Result<Revision> {
    let mut file = Yaml::new(&revision.source, &revision.origin.file);
    match revision.offerings.iter().position(|own| own.id == entry.id) {
        // Changing one key at a time keeps staff's comments.
        Some(at) if file.section("offerings")?.contains('#') => {
            file.update(&format!("offerings.{at}"), &json!(revision.offerings[at]), &json!(entry))?;
        }
        Some(at) => {
            let mut all = revision.offerings.clone();
            all[at] = entry.clone();
            file.set_section("offerings", &yaml::block("offerings", &json!(all)))?;
        }
        None if revision.offerings.is_empty() => {
            file.set_section("offerings", &yaml::block("offerings", &json!([entry])))?
        }
        None => file.append("offerings", &yaml::inline(&json!(entry)))?,
    }
    file.into_revision(&revision.text)
}

/// The id of the offering `name`, which is declared in the draft if no sheet declares it yet.
pub fn find_or_declare(tariff: &mut Tariff, filing: &Filing, name: &str, also: Option<&SheetNumber>) -> Result<String> {
    if let Ok(id) = tariff.find_offering(name) {
        return Ok(id);
    }
    let entries = entries(tariff, &tariff.as_filed(filing), name, also)?;

    // A sheet that has neither its name nor a price of it gains nothing from an entry.
    let mut needed =
        entries.iter().filter(|entry| !entry.offering.name.is_empty() || !entry.offering.prices.is_empty());
    needed.try_for_each(|entry| in_draft(tariff, filing, entry))?;
    Ok(entries[0].offering.id.clone())
}

fn in_draft(tariff: &mut Tariff, filing: &Filing, entry: &Entry) -> Result<()> {
    let draft = revise(tariff, filing, &entry.sheet, Content::Same)?;
    tariff.put(with_entry(&draft, &entry.offering)?);
    Ok(())
}

/// An imported sheet takes the entry as a correction of the import, and so do any drafts of it.
/// One that was filed from here never changes, so its entry goes in the draft `filing`.
/// Returns that draft, if it was needed.
pub fn on_file(tariff: &mut Tariff, entries: &[Entry], filing: Option<&str>, today: Date) -> Result<Option<Filing>> {
    settle::check_seals(tariff)?;
    let (imported, filed): (Vec<&Entry>, Vec<&Entry>) =
        entries.iter().partition(|entry| settle::is_only_imported(tariff, &entry.sheet));

    for entry in &imported {
        let history = tariff.history(&entry.sheet);
        let last_filed = history.iter().rposition(|own| tariff.filing_of(own).is_some_and(|filing| !filing.is_draft()));
        let changed = history[last_filed.unwrap_or(0)..].iter().map(|own| with_entry(own, &entry.offering));
        changed.collect::<Result<Vec<_>>>()?.into_iter().for_each(|revision| tariff.put(revision));
    }
    let sheets: Vec<SheetNumber> = imported.iter().map(|entry| entry.sheet.clone()).collect();
    settle::reseal(tariff, &sheets, today)?;

    let Some(first) = filed.first() else { return Ok(None) };
    let draft = tariff.find_draft(filing).map_err(|error| Error {
        message: format!(
            "Sheet {} is on file, so the offering must go on its next revision. {}",
            first.sheet, error.message
        ),
        ..error
    })?;
    filed.iter().try_for_each(|entry| in_draft(tariff, &draft, entry))?;
    Ok(Some(draft))
}
