//! Carries the end of a sheet over to new decimal sheets.

mod cut;

use super::revise::{Content, revise};
use crate::{
    error::{Error, Result, Step},
    files::{edit::Yaml, yaml},
    model::{Filing, Offering, Revision, SheetNumber, Tariff, body::Body, flow::Flow},
    offerings,
    page_layout::{Format, Overflow, entries_carried, overflow},
};
use cut::{Halves, Rest, Uncut};
use serde_json::json;

/// About 50 pages. Each page that is cut off means laying out all the rest again.
const MAX_LINES_OVER: usize = 2500;

/// As much as marking adds to a sheet from which text has moved: a line for each gap, and a note or two.
const MARK_OF_GAP: &str = "\n(M)\n";
const NOTES_OF_MOVE: &str = "\n[^M1]: Moved.\n\n[^M2]: Moved.\n";

/// Where to break, by the lines of a draft's body.
#[derive(Clone, Copy)]
enum Break {
    At(usize),
    NoLaterThan(usize),
}

/// Splits `sheet` before the body line `at`, or wherever it overflows. Returns the new sheets.
pub fn split(
    tariff: &mut Tariff,
    filing: &Filing,
    sheet: &SheetNumber,
    mut at: Option<usize>,
) -> Result<Vec<SheetNumber>> {
    let mut draft = revise(tariff, filing, sheet, Content::Same)?;
    let name = tariff.sheet_name(sheet);
    let mut added = Vec::new();
    loop {
        let found = overflow(&Flow::clean(draft.body()), &Format::of(tariff, &draft));
        if matches!(found, Some(Overflow::Long { lines_over, .. }) if lines_over > MAX_LINES_OVER) {
            let message = format!("{name} is more than the limit of {MAX_LINES_OVER} lines too long to split.");
            return Err(Error::new(message, "Divide its text among several sheets first."));
        }
        let place = match (at.take(), found) {
            (Some(line), _) => Break::At(line),
            (None, Some(Overflow::Long { break_at: Some(line), .. })) => Break::NoLaterThan(line),
            (None, None) if added.is_empty() => {
                let error = Error::new(format!("{name} fits on one page."), "To split it all the same, give the line.");
                return Err(error.then(Step::Give(&["at"])));
            }
            (None, None) => return Ok(added),
            (None, Some(_)) => return Err(unbreakable(tariff, &draft)),
        };

        let next = place_for_rest(tariff, filing, &draft.sheet)?;
        let Halves { head, tail, .. } = halves(tariff, &draft, place, &next)
            .filter(|halves| halves.tail.len() < draft.text.len() || added.is_empty())
            .ok_or_else(|| unbreakable(tariff, &draft))?;
        let kept = revise(tariff, filing, &draft.sheet, Content::Text(head))?;
        let carried = revise(tariff, filing, &next, Content::Text(tail))?;
        let kept = tariff.revision(&kept.sheet, kept.number).cloned().unwrap_or(kept);
        let carried = with_layout_of(tariff, &kept, &Flow::clean(kept.body()), carried)?;
        draft = share_prices(tariff, &kept, &carried)?;
        added.push(next);
    }
}

/// The next page, where a sheet's pages are revised apart, and otherwise a new decimal sheet.
fn place_for_rest(tariff: &mut Tariff, filing: &Filing, sheet: &SheetNumber) -> Result<SheetNumber> {
    if tariff.is_page(sheet) {
        return super::pages::make_room_after(tariff, filing, sheet);
    }
    sheet.following(tariff.sheet_after(sheet)).ok_or_else(|| {
        Error::new(format!("There is no free sheet number after {sheet}."), "Move the text to another sheet by hand.")
    })
}

/// The text that is carried over keeps its type and its indents, and the schedule keeps its name.
/// `head` is what came before it on the sheet `kept`.
pub(super) fn with_layout_of(tariff: &Tariff, kept: &Revision, head: &Flow, carried: Revision) -> Result<Revision> {
    let Some(design) = tariff.design.as_ref().filter(|_| kept.layout.is_some()) else { return Ok(carried) };
    let mut layout = design.layout_of(kept);
    layout.blocks = entries_carried(head, &Flow::clean(carried.body()), &layout.blocks, design);
    // A page that is on file keeps its own header and footer, whatever text comes to it.
    if let Some(in_place) = carried.layout.as_ref().filter(|_| tariff.predecessor(&carried).is_some()) {
        layout.pages.clone_from(&in_place.pages);
    }

    let mut file = Yaml::new(&carried.source, &carried.origin.file);
    file.set_layout(&layout)?;
    file.into_revision(&carried.text)
}

fn unbreakable(tariff: &Tariff, draft: &Revision) -> Error {
    Error::new(
        format!("{} cannot be split there.", tariff.sheet_name(&draft.sheet)),
        "Break between two paragraphs or rows. Divide a very long paragraph or wide table first.",
    )
}

fn halves(tariff: &Tariff, draft: &Revision, place: Break, next: &SheetNumber) -> Option<Halves> {
    let uncut = Uncut::of(draft, &tariff.profile.symbols);
    let rest = if next.is_same_sheet(&draft.sheet) { Rest::NextPage } else { Rest::Sheet(next.number()) };
    let latest = match place {
        Break::At(line) => return uncut.cut(uncut.slots_before(line), rest),
        Break::NoLaterThan(line) => uncut.slots_before(line),
    };

    // The notes that stay with the first part take room that its last paragraphs had.
    let format = Format::of(tariff, draft);
    let fits = |halves: &Halves| {
        let marked = Body::parse(&format!("{}{}{NOTES_OF_MOVE}", halves.head, MARK_OF_GAP.repeat(halves.gaps)));
        !matches!(overflow(&Flow::clean(&marked), &format), Some(Overflow::Long { .. }))
    };
    let breaks = (1..=latest).rev().filter(|first| *first == latest || !uncut.strands_title(*first));
    breaks.filter_map(|first| uncut.cut(first, rest)).find(fits).or_else(|| uncut.cut(latest, rest))
}

/// Points each offering at its prices, on whichever of the two sheets they now stand.
fn share_prices(tariff: &mut Tariff, kept: &Revision, carried: &Revision) -> Result<Revision> {
    let [mut head, mut tail] = [kept, carried].map(|revision| Yaml::new(&revision.source, &revision.origin.file));
    for (at, entry) in kept.offerings.iter().enumerate() {
        let printed_on = |revision| {
            let found = |source: &&_| {
                offerings::read_prices(revision, source, &tariff.profile.symbols).is_ok_and(|prices| !prices.is_empty())
            };
            entry.prices.iter().filter(found).cloned().collect::<Vec<_>>()
        };
        let moved = Offering { id: entry.id.clone(), prices: printed_on(carried), ..Offering::default() };
        if !moved.prices.is_empty() {
            head.update(&format!("offerings.{at}"), &json!(entry), &json!({"prices": printed_on(kept)}))?;
            tail.append("offerings", &yaml::inline(&json!(moved)))?;
        }
    }
    tariff.put(head.into_revision(&kept.text)?);
    let carried = tail.into_revision(&carried.text)?;
    tariff.put(carried.clone());
    Ok(carried)
}
