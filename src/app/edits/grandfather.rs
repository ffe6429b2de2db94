//! Closes or withdraws an offering: its data, its footnote and its text, on every sheet concerned.

use super::revise::{Content, RESERVED, revise};
use crate::{
    error::{Error, Result, Step},
    files::{Templates, edit::Yaml},
    model::{
        Filing, Offering, Revision, SheetNumber, Tariff,
        body::{Body, Edits, Passage, Role, Slot},
        sentences::mentions,
    },
    offerings::{
        self, Catalogue, OfferingChange,
        facts::Facts,
        sections::{self, is_row_of},
    },
    papers::{Writer, merged, tidy},
};
use serde::Serialize;
use serde_json::json;
use std::ops::Range;

const TEMPLATE: &str = "footnote.md";

/// What a closing does to one sheet.
#[derive(Serialize)]
pub struct Touched {
    pub sheet: SheetNumber,
    /// The titles and rows that are taken out. With none, the sheet gains a footnote.
    pub removed: Vec<String>,
    /// What the footnote says, if it gains one.
    pub footnote: Option<String>,
}

/// The part of one sheet that is an offering's own.
struct OwnText {
    slots: Range<usize>,
    is_titled: bool,
}

/// Puts `terms` on the offering `terms.id`, or on the part of it that `terms.covers`. With
/// `remove_text`, a whole offering's sections become reserved.
pub fn restrict(
    tariff: &mut Tariff,
    templates: &Templates,
    filing: &Filing,
    terms: &Offering,
    remove_text: bool,
) -> Result<Vec<Touched>> {
    let book = tariff.as_filed(filing);
    let catalogue = offerings::catalogue(book.iter().copied());
    let listed = catalogue.get(&terms.id).ok_or_else(|| {
        Error::new(
            format!("`{}` is not in the tariff as {} would leave it.", terms.id, filing.number),
            "Look at the list of those that are.",
        )
        .then(Step::ListOfferings)
    })?;
    let closing = Closing::of(listed.offering.clone(), listed.revision.sheet.clone(), terms)?;
    let writer = Writer { tariff, templates };
    let notes = [closing.old.as_ref(), Some(&closing.new)]
        .map(|piece| footnote(writer, filing, &closing.whole.name, piece, &catalogue));
    let notes = [notes[0].clone()?, notes[1].clone()?];

    let removes = remove_text && terms.covers.is_empty();
    let mut sheets: Vec<SheetNumber> = listed.entries.iter().map(|(revision, _)| revision.sheet.clone()).collect();
    if terms.withdrawn.is_some() {
        sheets.extend(sections::find(&book, &closing.whole.name).iter().map(|section| section.revision.sheet.clone()));
    }
    sheets.sort();
    sheets.dedup();

    // A draft has none of the old symbols, so its sections are found afresh.
    let mut drafted = tariff.clone();
    sheets.iter().try_for_each(|sheet| revise(&mut drafted, filing, sheet, Content::Same).map(drop))?;
    let book = drafted.as_filed(filing);
    let found = sections::find(&book, &closing.whole.name);

    let mut touched = Vec::new();
    for draft in book.iter().filter(|own| sheets.contains(&own.sheet)) {
        let own = found.iter().filter(|section| section.revision.sheet == draft.sheet);
        let own: Vec<OwnText> =
            own.map(|section| OwnText { slots: section.slots.clone(), is_titled: section.is_titled }).collect();
        let removal = removes.then(|| without(draft, &closing.whole, &own, &drafted)).flatten();
        let noted = || with_footnote(draft, &closing.whole.name, &own, draft.sheet == closing.home, &notes);
        let Some(body) = removal.as_ref().map(|removal| removal.body.clone()).or_else(noted) else { continue };

        revise(tariff, filing, &draft.sheet, Content::Same)?;
        tariff.put(closing.entries_of(draft, terms, removal.is_some())?.into_revision(&body)?);
        touched.push(Touched {
            sheet: draft.sheet.clone(),
            footnote: removal.is_none().then(|| notes[1].clone()),
            removed: removal.map(|removal| removal.names).unwrap_or_default(),
        });
    }
    Ok(touched)
}

/// An offering, and the piece of it that is closed: the whole, or one part.
struct Closing {
    whole: Offering,
    /// The sheet that names it.
    home: SheetNumber,
    covers: Facts,
    old: Option<Offering>,
    new: Offering,
}

impl Closing {
    fn of(whole: Offering, home: SheetNumber, terms: &Offering) -> Result<Self> {
        let covers = Facts::read(&terms.covers)?;
        let old = [&whole].into_iter().chain(&whole.parts).find(|piece| is_piece(piece, &covers)).cloned();
        let blank = || Offering { covers: terms.covers.clone(), ..Offering::default() };
        Ok(Self { new: replaced(old.clone().unwrap_or_else(blank), terms), whole, home, covers, old })
    }

    /// The file of `draft`, with the offering's entries changed.
    fn entries_of(&self, draft: &Revision, terms: &Offering, is_removed: bool) -> Result<Yaml> {
        let mut yaml = Yaml::new(&draft.source, &draft.origin.file);
        for (at, entry) in draft.offerings.iter().enumerate().filter(|(_, entry)| entry.id == terms.id) {
            let mut changed = entry.clone();
            match changed.parts.iter_mut().find(|part| is_piece(part, &self.covers)) {
                Some(part) => *part = self.new.clone(),
                None if draft.sheet != self.home => {}
                None if terms.covers.is_empty() => changed = replaced(changed, terms),
                None => changed.parts.extend(self.old.is_none().then(|| self.new.clone())),
            }
            if is_removed {
                changed = Offering { parts: changed.parts.clone(), ..changed.terms_only() };
            }
            yaml.update(&format!("offerings.{at}"), &json!(entry), &json!(changed))?;
        }
        Ok(yaml)
    }
}

fn is_piece(piece: &Offering, covers: &Facts) -> bool {
    Facts::read(&piece.covers).is_ok_and(|own| own.are_met_by(covers) && covers.are_met_by(&own))
}

fn footnote(
    writer: Writer,
    filing: &Filing,
    name: &str,
    piece: Option<&Offering>,
    catalogue: &Catalogue,
) -> Result<String> {
    let named = piece.map(|piece| Offering { name: name.to_owned(), ..piece.clone() });
    let values = merged(
        writer.basics(Some(filing)),
        json!({"offering": OfferingChange { old: None, new: named }.facts(catalogue)}),
    );
    Ok(tidy(&writer.engine(TEMPLATE)?.fill(TEMPLATE, &values)?).replace('\n', " "))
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
/// None for a sheet that only goes on with the offering's text, and has no name to hang it on.
fn with_footnote(
    draft: &Revision,
    name: &str,
    own: &[OwnText],
    is_home: bool,
    [old, new]: &[String; 2],
) -> Option<String> {
    let slots = draft.body().slots();
    let notes: Vec<_> =
        slots.iter().filter_map(Slot::paragraph).filter(|paragraph| paragraph.role == Role::Footnote).collect();
    let mut edits = Edits::new(&draft.text);
    if let Some(note) = notes.iter().find(|note| note.split_label().1 == Body::parse(old).plain_text()) {
        let label = note.split_label().0.trim_matches(['[', ']']);
        edits.replace(note.extent.bytes.clone(), format!("[^{label}]: {}", new.trim()));
        return Some(edits.apply());
    }

    let title = own.iter().find(|text| text.is_titled).map(|text| &slots[text.slots.start]);
    let heading = title.or_else(|| slots.iter().find(|slot| is_row_of(slot, name)));
    let naming = |slot: &Slot<'_>| slot.cells().iter().find(|cell| mentions(&cell.unraised(), name)).cloned();
    let named: Option<Passage> = match heading {
        Some(slot) => naming(slot).or_else(|| slot.cells().first().cloned()),
        None => slots.iter().find_map(naming).filter(|_| is_home || own.is_empty()),
    };
    if named.is_none() && !is_home {
        return None;
    }
    // With its text gone already, there is nothing left to explain.
    let Some(passage) = named else { return Some(draft.text.clone()) };

    let numbers =
        notes.iter().filter_map(|note| note.split_label().0.trim_matches(['[', ']', '/']).parse::<u32>().ok());
    let number = numbers.max().unwrap_or(0).saturating_add(1);
    edits.add_words(&passage, &format!("[^{number}]"));
    edits.add_paragraph(&format!("[^{number}]: {}", new.trim()));
    Some(edits.apply())
}

struct Removal {
    body: String,
    names: Vec<String>,
}

/// The body without the offering's own sections and rows, if it has any here.
fn without(draft: &Revision, offering: &Offering, own: &[OwnText], tariff: &Tariff) -> Option<Removal> {
    let slots = draft.body().slots();
    let lines_of = |is_own: bool| -> Vec<usize> {
        let entries = draft.offerings.iter().filter(|entry| (entry.id == offering.id) == is_own);
        entries
            .flat_map(|entry| price_lines(draft, entry, if is_own { &offering.name } else { &entry.name }, tariff))
            .collect()
    };
    // What belongs to another offering as well is never taken out.
    let (priced, shared) = (lines_of(true), lines_of(false));
    let is_shared = |slot: &Slot| shared.contains(&slot.extent().line);

    let (mut gone, mut names) = (vec![false; slots.len()], Vec::new());
    let mut edits = Edits::new(&draft.text);
    for text in own.iter().filter(|text| !slots[text.slots.clone()].iter().any(is_shared)) {
        let (first, last) = (&slots[text.slots.start], &slots[text.slots.end - 1]);
        edits.replace(first.extent().bytes.start..last.extent().bytes.end, reserved(first, text.is_titled));
        gone[text.slots.clone()].fill(true);
        names.push(first.cells()[0].unraised().into_owned());
    }
    for (slot, gone) in
        slots.iter().zip(&mut gone).filter(|(slot, gone)| !**gone && slot.table().is_some() && !is_shared(slot))
    {
        if priced.contains(&slot.extent().line) || is_row_of(slot, &offering.name) {
            edits.remove_slot(slot);
            *gone = true;
            names.push(slot.text());
        }
    }

    let is_used = |label: &str, removed: bool| {
        slots.iter().zip(&gone).any(|(slot, gone)| *gone == removed && slot.text().find(label).is_some_and(|at| at > 0))
    };
    let is_orphan = |slot: &&Slot| {
        let label = slot.paragraph().filter(|note| note.role == Role::Footnote).map(|note| note.split_label().0);
        label.is_some_and(|label| is_used(label, true) && !is_used(label, false))
    };
    slots.iter().filter(is_orphan).for_each(|note| edits.remove_slot(note));
    (!names.is_empty()).then(|| Removal { body: edits.apply(), names })
}

fn price_lines(draft: &Revision, entry: &Offering, name: &str, tariff: &Tariff) -> Vec<usize> {
    let prices =
        entry.prices.iter().filter_map(|source| offerings::read_prices(draft, source, &tariff.profile.symbols).ok());
    prices.flat_map(|prices| offerings::own_rows(prices, name)).map(|price| price.line).collect()
}

/// What stands in the place of a section. It keeps its label, so that those after it keep theirs.
fn reserved(first: &Slot, is_titled: bool) -> String {
    let Some(title) = first.paragraph().filter(|_| is_titled) else { return RESERVED.to_owned() };
    let hashes = if let Role::Heading(level) = title.role { "#".repeat(level.into()) } else { String::new() };
    [hashes.as_str(), title.split_label().0, RESERVED]
        .into_iter()
        .filter(|part| !part.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}
