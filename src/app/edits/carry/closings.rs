//! Carries a closing or a withdrawal as what it is, and not as the words that it was printed in.

use super::Source;
use crate::{
    app::edits::{declare, grandfather::restrict, rework::Rework},
    bulk::sisters::ReadSheet,
    comparison::Change,
    error::Result,
    files::Templates,
    model::{
        Date, Filing, Kind, Offering, SheetNumber, Tariff,
        body::Role,
        sentences::{mentions, pattern},
    },
    offerings::sections,
};

/// An offering, or a part of one, that the draft closes or withdraws.
pub struct Closing {
    sheet: SheetNumber,
    summary: String,
    /// Only what the draft imposes.
    terms: Offering,
}

pub fn closings(source: &Source) -> Vec<Closing> {
    let transition = source.tariff.transition(source.filing);
    let mut found = Vec::new();
    for (listed, change) in transition.changes() {
        let (imposed, Some(new)) = (change.imposed(), change.new.clone()) else { continue };
        if imposed.is_empty() && change.tightened().is_empty() {
            continue;
        }
        let day = |key: &str| imposed.iter().find(|(own, _)| *own == key).map(|(_, day)| *day);
        let terms = Offering {
            closed: day("closed"),
            no_renewal: day("no_renewal"),
            no_auto_renewal: day("no_auto_renewal"),
            withdrawn: day("withdrawn"),
            successor: new
                .successor
                .as_ref()
                .and_then(|id| transition.after.get(id))
                .map(|next| next.offering.name.clone()),
            ..new
        };
        found.push(Closing { sheet: listed.revision.sheet.clone(), summary: change.summary(), terms });
    }
    found
}

/// The sister writes its own footnote, with its own effective date in place of ours.
pub fn close(
    source: &Source,
    closing: &Closing,
    sister: &mut Tariff,
    templates: &Templates,
    filing: &Filing,
    rework: &mut Rework,
) -> Result<()> {
    let Closing { sheet, summary, terms } = closing;
    let successor = terms.successor.as_ref().map(|name| sister.find_offering(name)).transpose();
    let (Ok(successor), Ok(id)) = (successor, declare::find_or_declare(sister, filing, &terms.name, None)) else {
        rework.leave(sheet, &terms.name, summary, "not found, or its successor is not declared");
        return Ok(());
    };

    let own_day = |day: Option<Date>| {
        day.map(|day| if day == source.filing.effective { filing.effective } else { day.max(filing.effective) })
    };
    let own = Offering {
        id,
        closed: own_day(terms.closed),
        no_renewal: own_day(terms.no_renewal),
        no_auto_renewal: own_day(terms.no_auto_renewal),
        withdrawn: own_day(terms.withdrawn),
        successor,
        ..terms.clone()
    };
    let keeps_text = !sections::find(&source.tariff.as_filed(source.filing), &terms.name).is_empty();
    for touched in restrict(sister, templates, filing, &own, own.withdrawn == Some(filing.effective) && !keeps_text)? {
        rework.change(
            &touched.sheet,
            &terms.title(),
            "",
            if own.withdrawn.is_some() { "withdrawn" } else { "closed or limited" },
        );
    }
    Ok(())
}

/// A closing's footnote, the reference to it, and the text that a withdrawal takes out.
pub fn is_of_closing(change: &Change, old: &ReadSheet, new: &ReadSheet, closings: &[Closing]) -> bool {
    let is_note = |text: &str| {
        new.text
            .slots
            .iter()
            .chain(&old.text.slots)
            .any(|slot| slot.paragraph().is_some_and(|own| own.role == Role::Footnote) && slot.text() == text)
    };
    let without_references = |text: &str| pattern!(r"\[\d+\]").replace_all(text, "").into_owned();

    closings.iter().any(|Closing { terms, .. }| {
        let names_it = mentions(&change.new, &terms.name) || mentions(&change.old, &terms.name);
        let is_footnoted = is_note(&change.new) || without_references(&change.old) == without_references(&change.new);
        let own_text = || sections::find(&[old.revision], &terms.name).into_iter().flat_map(|section| section.slots);
        let is_withdrawn = || {
            change.kind == Kind::Discontinued
                && (names_it || own_text().any(|slot| old.text.slots[slot].text() == change.old))
        };
        (names_it && is_footnoted) || (terms.withdrawn.is_some() && is_withdrawn())
    })
}
