//! Carries the end of a sheet over to new decimal sheets.

use super::revise::{Content, revise};
use crate::{
    comparison::marks,
    error::{Error, Result, Step},
    files::{edit::Yaml, yaml},
    model::{
        Filing, Offering, Revision, SheetNumber, Tariff,
        body::{Body, Edits, Role, Slot, escape, section_from},
        design::{Alignment, BlockLayout, opening_words},
        flow::Flow,
        sentences::pattern,
    },
    offerings,
    page_layout::{Format, Overflow, entries_carried, overflow},
};
use serde_json::json;

/// About 50 pages. Each page that is cut off means laying out all the rest again.
const MAX_LINES_OVER: usize = 2500;

/// Splits `sheet` before the body line `at`, or wherever it overflows. Returns the new sheets.
pub fn split(
    tariff: &mut Tariff,
    filing: &Filing,
    sheet: &SheetNumber,
    mut at: Option<usize>,
) -> Result<Vec<SheetNumber>> {
    let mut draft = revise(tariff, filing, sheet, Content::Same)?;
    let mut added = Vec::new();
    loop {
        let found = overflow(&Flow::clean(draft.body()), &Format::of(tariff, &draft));
        if matches!(found, Some(Overflow::Long { lines_over, .. }) if lines_over > MAX_LINES_OVER) {
            let message = format!("Sheet {sheet} is more than the limit of {MAX_LINES_OVER} lines too long to split.");
            return Err(Error::new(message, "Divide its text among several sheets first."));
        }
        let line = match (at.take(), found) {
            (Some(line), _) | (None, Some(Overflow::Long { break_at: Some(line), .. })) => line,
            (None, None) if added.is_empty() => {
                return Err(Error::new(
                    format!("Sheet {sheet} fits on one page."),
                    "To split it all the same, give the line.",
                )
                .then(Step::Give(&["at"])));
            }
            (None, None) => return Ok(added),
            (None, Some(_)) => return Err(unbreakable(&draft)),
        };
        let (head, tail) = cut(tariff, &draft, line)
            .filter(|(_, tail)| tail.len() < draft.text.len() || added.is_empty())
            .ok_or_else(|| unbreakable(&draft))?;
        let next = place_for_rest(tariff, filing, &draft.sheet)?;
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

fn unbreakable(draft: &Revision) -> Error {
    Error::new(
        format!("Sheet {} cannot be split there.", draft.sheet),
        "Break between two paragraphs or rows. Divide a very long paragraph or wide table first.",
    )
}

/// The two bodies. Each keeps the footnotes that it refers to, and the second repeats the titles
/// and table header that it continues.
fn cut(tariff: &Tariff, draft: &Revision, line: usize) -> Option<(String, String)> {
    let legend = &tariff.profile.symbols;
    let first = draft
        .body()
        .slots()
        .iter()
        .filter(|slot| slot.extent().line < line && legend.read_note(slot).is_none())
        .count();
    let text = marks::remove(&draft.text, draft.body(), legend, |_| false, |_| true);
    let body = Body::parse(&text);
    let slots = body.slots();
    let opening =
        slots.get(first).filter(|slot| first > 0 && (!slot.is_header() || matches!(slot, Slot::Row(_, 0))))?;
    let is_note = |slot: &&Slot| slot.paragraph().is_some_and(|paragraph| paragraph.role == Role::Footnote);
    let mut bare = Edits::new(&text);
    slots.iter().filter(is_note).for_each(|note| bare.remove_slot(note));
    let bare = bare.apply();
    let start =
        Body::parse(&bare).slots().get(first - slots[..first].iter().filter(is_note).count())?.extent().bytes.start;
    let (mut head, mut tail) = (bare[..start].trim_end().to_owned(), String::new());
    for title in centred_titles(draft, &slots[..first]) {
        tail += &format!("{}\n\n", &text[title.extent().bytes.clone()]);
    }
    for (at, title) in slots[..first].iter().enumerate().filter_map(|(at, slot)| Some((at, slot.paragraph()?))) {
        let ranks = title.is_title() && (title.section_depth() > 0 || matches!(title.role, Role::Heading(_)));
        if ranks && section_from(&slots, at).contains(&first) {
            let hashes =
                if let Role::Heading(level) = title.role { "#".repeat(level.into()) + " " } else { String::new() };
            tail += &format!("{hashes}{} (continued)\n\n", escape(title.without_continued().0));
        }
    }
    if let Slot::Row(table, 1..) = opening {
        tail.extend(table.rows[..table.header_rows].iter().map(|row| format!("{}\n", &text[row.extent.bytes.clone()])));
    }
    tail += bare[start..].trim_end();
    let [head_words, tail_words] = [&head, &tail].map(|part| Body::parse(part).plain_text());
    for (note, paragraph) in slots.iter().filter(is_note).filter_map(|note| Some((note, note.paragraph()?))) {
        let (label, source) = (paragraph.split_label().0, format!("\n\n{}", &text[note.extent().bytes.clone()]));
        head.extend((head_words.contains(label) || !tail_words.contains(label)).then_some(source.as_str()));
        tail.extend(tail_words.contains(label).then_some(source.as_str()));
    }
    Some((head + "\n", tail + "\n"))
}

/// The plain lines that open an imported sheet in the middle of its page. They name its schedule, as a heading would.
fn centred_titles<'a>(draft: &Revision, slots: &'a [Slot<'a>]) -> Vec<&'a Slot<'a>> {
    let entries = draft.layout.iter().flat_map(|layout| &layout.blocks);
    let is_title = |(slot, entry): &(&Slot, &BlockLayout)| {
        let is_plain = slot.paragraph().is_some_and(|paragraph| paragraph.role == Role::Plain && !paragraph.is_title());
        is_plain && entry.align == Alignment::Center && entry.at == opening_words(&slot.text())
    };
    let titles = slots.iter().zip(entries).take_while(is_title).map(|(slot, _)| slot);
    // "(Continued from Sheet No. 7)" is true of this sheet alone.
    titles.filter(|title| !pattern!(r"(?i)\bfrom (?:sheet|page|leaf)\b").is_match(&title.text())).collect()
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
