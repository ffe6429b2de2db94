//! Closes or withdraws an offering: its data, its footnote and its text, on every sheet concerned.

use super::revise::{Content, RESERVED, revise};
use crate::{
    error::{Error, Result, Step},
    files::{Templates, edit::Yaml, yaml},
    model::{
        Filing, Offering, PriceSource, Revision, SheetNumber, Tariff,
        body::{Body, Edits, Passage, Role, Slot, section_from},
        sentences::{mentions, slug, squash},
    },
    offerings::{self, OfferingChange, facts::Facts},
    papers::{Writer, merged, tidy},
};
use serde_json::json;

const TEMPLATE: &str = "footnote.md";

/// Declares, in a draft of `sheet`, an offering that so far only its text names. Returns its id.
pub fn declare(tariff: &mut Tariff, filing: &Filing, sheet: &SheetNumber, name: &str) -> Result<String> {
    tariff.find_sheet(sheet)?;
    let draft = revise(tariff, filing, sheet, Content::Same)?;
    if !mentions(&draft.body().plain_text(), name) {
        return Err(Error::new(
            format!("Sheet {sheet} does not name \"{name}\"."),
            "Give the name as the sheet prints it.",
        ));
    }
    // Its prices are under the title that names it, or under the last one above its row.
    let slots = draft.body().slots();
    let title = |slot: &Slot<'_>| slot.paragraph().is_some_and(|title| title.is_title() && title.label_len > 0);
    let names_it = |slot: &Slot| (title(slot) && mentions(&slot.text(), name)) || is_row_of(slot, name);
    let named = (0..slots.len()).filter(|&at| names_it(&slots[at]));
    let sections = named.filter_map(|at| slots[..=at].iter().rfind(|slot| title(slot))?.paragraph());
    let prices = sections.map(|title| PriceSource { at: title.split_label().0.to_owned(), ..PriceSource::default() });
    let printed = |source: &PriceSource| {
        offerings::read_prices(&draft, source, &tariff.profile.symbols).is_ok_and(|prices| !prices.is_empty())
    };

    let (id, prices) = (slug(name), prices.filter(printed).take(1).collect());
    let entry = Offering { id: id.clone(), name: name.to_owned(), prices, ..Offering::default() };
    let mut file = Yaml::new(&draft.source, &draft.origin.file);
    file.append("offerings", &yaml::inline(&json!(entry)))?;
    tariff.put(file.into_revision(&draft.text)?);
    Ok(id)
}

fn is_row_of(slot: &Slot, name: &str) -> bool {
    slot.table().is_some()
        && !slot.is_header()
        && slot.cells().iter().any(|cell| squash(&cell.unraised()) == squash(name))
}

/// Puts `terms` on the offering `terms.id`, or on the part of it that `terms.covers`. With
/// `remove_text`, a whole offering's sections become reserved.
pub fn restrict(
    tariff: &mut Tariff,
    templates: &Templates,
    filing: &Filing,
    terms: &Offering,
    remove_text: bool,
) -> Result<()> {
    let catalogue = offerings::catalogue(tariff.as_filed(filing));
    let listed = catalogue.get(&terms.id).ok_or_else(|| {
        Error::new(
            format!("`{}` is not in the tariff as {} would leave it.", terms.id, filing.number),
            "Look at the list of those that are.",
        )
        .then(Step::ListOfferings)
    })?;
    let covers = Facts::read(&terms.covers)?;
    let same_part =
        |part: &Offering| Facts::read(&part.covers).is_ok_and(|own| own.are_met_by(&covers) && covers.are_met_by(&own));
    let whole = listed.offering.clone();
    let old = [&whole].into_iter().chain(&whole.parts).find(|piece| same_part(piece)).cloned();
    let new = replaced(
        old.clone().unwrap_or_else(|| Offering { covers: terms.covers.clone(), ..Offering::default() }),
        terms,
    );
    let writer = Writer { tariff, templates };
    let footnote = |piece: Option<&Offering>| {
        let named = piece.map(|piece| Offering { name: whole.name.clone(), ..piece.clone() });
        let facts = OfferingChange { old: None, new: named }.facts(&catalogue);
        Ok::<_, Error>(
            tidy(
                &writer
                    .engine(TEMPLATE)?
                    .fill(TEMPLATE, &merged(writer.basics(Some(filing)), json!({"offering": facts})))?,
            )
            .replace('\n', " "),
        )
    };
    let notes = [footnote(old.as_ref())?, footnote(Some(&new))?];
    let home = listed.revision.sheet.clone();
    let mut sheets: Vec<SheetNumber> = listed.entries.iter().map(|(revision, _)| revision.sheet.clone()).collect();
    sheets.dedup();
    for sheet in sheets {
        let draft = revise(tariff, filing, &sheet, Content::Same)?;
        let mut yaml = Yaml::new(&draft.source, &draft.origin.file);
        let removed = (remove_text && terms.covers.is_empty()).then(|| without(&draft, &whole, tariff)).flatten();
        for (at, entry) in draft.offerings.iter().enumerate().filter(|(_, entry)| entry.id == terms.id) {
            let mut changed = entry.clone();
            match changed.parts.iter_mut().find(|part| same_part(part)) {
                Some(part) => *part = new.clone(),
                None if sheet != home => {}
                None if terms.covers.is_empty() => changed = replaced(changed, terms),
                None => changed.parts.extend(old.is_none().then(|| new.clone())),
            }
            if removed.is_some() {
                changed.prices.clear();
            }
            yaml.update(&format!("offerings.{at}"), &json!(entry), &json!(changed))?;
        }
        tariff.put(yaml.into_revision(&removed.unwrap_or_else(|| with_footnote(&draft, &whole.name, &notes)))?);
    }
    Ok(())
}

/// `old` with whatever `terms` gives in its place.
fn replaced(old: Offering, terms: &Offering) -> Offering {
    let events = |old: Vec<_>, new: &Vec<_>| if new.is_empty() { old } else { new.clone() };
    Offering {
        // A plan that is already closed stays closed from that day.
        closed: old.closed.filter(|_| terms.closed.is_none()).or(terms.closed),
        no_renewal: terms.no_renewal.or(old.no_renewal),
        no_auto_renewal: terms.no_auto_renewal.or(old.no_auto_renewal),
        withdrawn: terms.withdrawn.or(old.withdrawn),
        kept_until: events(old.kept_until, &terms.kept_until),
        in_term_only: events(old.in_term_only, &terms.in_term_only),
        at_term_end: terms.at_term_end.or(old.at_term_end),
        successor: terms.successor.clone().or(old.successor),
        ..old
    }
}

/// The body with `new` in place of the footnote `old`, or as a further footnote to the name.
fn with_footnote(draft: &Revision, name: &str, [old, new]: &[String; 2]) -> String {
    let slots = draft.body().slots();
    let notes: Vec<_> =
        slots.iter().filter_map(Slot::paragraph).filter(|paragraph| paragraph.role == Role::Footnote).collect();
    let mut edits = Edits::new(&draft.text);
    if let Some(note) = notes.iter().find(|note| note.split_label().1 == Body::parse(old).plain_text()) {
        let label = note.split_label().0.trim_matches(['[', ']']);
        edits.replace(note.extent.bytes.clone(), format!("[^{label}]: {}", new.trim()));
        return edits.apply();
    }
    let number = notes
        .iter()
        .filter_map(|note| note.split_label().0.trim_matches(['[', ']', '/']).parse::<u32>().ok())
        .max()
        .unwrap_or(0)
        + 1;
    let is_title = |slot: &&Slot| slot.paragraph().is_some_and(|paragraph| paragraph.is_title());
    let naming = |slot: &Slot<'_>| slot.cells().iter().find(|cell| mentions(&cell.text, name)).cloned();
    let named: Option<Passage> =
        slots.iter().filter(is_title).find_map(naming).or_else(|| slots.iter().find_map(naming));
    if let Some(passage) = named.or_else(|| slots.first().map(|slot| slot.cells()[0].clone())) {
        edits.add_words(&passage, &format!("[^{number}]"));
    }
    edits.add_paragraph(&format!("[^{number}]: {}", new.trim()));
    edits.apply()
}

/// The body without the offering's own sections and rows, if it has any here.
fn without(draft: &Revision, offering: &Offering, tariff: &Tariff) -> Option<String> {
    let slots = draft.body().slots();
    let others: Vec<&Offering> = draft.offerings.iter().filter(|other| other.id != offering.id).collect();
    let printed = |entry: &Offering| -> Vec<usize> {
        let prices = entry
            .prices
            .iter()
            .filter_map(|source| offerings::read_prices(draft, source, &tariff.profile.symbols).ok());
        prices.flat_map(|prices| offerings::own_rows(prices, &entry.name)).map(|price| price.line).collect()
    };
    let own: Vec<usize> = draft.offerings.iter().filter(|entry| entry.id == offering.id).flat_map(printed).collect();
    let shared: Vec<usize> = others.iter().copied().flat_map(printed).collect();
    // What belongs to another offering as well is never taken out.
    let is_shared = |slot: &Slot| {
        shared.contains(&slot.extent().line)
            || others.iter().any(|other| mentions(&slot.text(), &other.name) && !mentions(&offering.name, &other.name))
    };
    let mut gone = vec![false; slots.len()];
    let mut edits = Edits::new(&draft.text);
    for (at, slot) in slots.iter().enumerate() {
        let title = slot
            .paragraph()
            .filter(|paragraph| !gone[at] && paragraph.is_title() && mentions(&paragraph.passage.text, &offering.name));
        let section = section_from(&slots, at);
        if let Some(title) = title.filter(|_| {
            !is_shared(slot) && !slots[section.clone()].iter().any(|slot| shared.contains(&slot.extent().line))
        }) {
            let hashes =
                if let Role::Heading(level) = title.role { "#".repeat(level.into()) + " " } else { String::new() };
            let bytes = slot.extent().bytes.start..slots[section.end - 1].extent().bytes.end;
            edits.replace(bytes, format!("{hashes}{} {RESERVED}", title.split_label().0).trim_start().to_owned());
            gone[section].fill(true);
        } else if !gone[at]
            && slot.table().is_some()
            && (own.contains(&slot.extent().line) || is_row_of(slot, &offering.name))
            && !is_shared(slot)
        {
            edits.remove_slot(slot);
            gone[at] = true;
        }
    }
    let used = |label: &str, removed: bool| {
        slots.iter().zip(&gone).any(|(slot, gone)| *gone == removed && slot.text().find(label).is_some_and(|at| at > 0))
    };
    for note in slots.iter().filter(|slot| {
        slot.paragraph().is_some_and(|p| {
            p.role == Role::Footnote && used(p.split_label().0, true) && !used(p.split_label().0, false)
        })
    }) {
        edits.remove_slot(note);
    }
    gone.contains(&true).then(|| edits.apply())
}
