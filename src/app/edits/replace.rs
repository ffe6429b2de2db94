//! Changes a phrase on one sheet: in its text, in its own header lines, and in its offerings' names.

use super::rework::{self, IN_MARKUP, Rework};
use crate::{
    bulk::phrases::{Hit, Replacement},
    error::Result,
    model::{
        Filing, Offering, Revision, Tariff,
        body::{Rewording, reword},
        design::SheetLayout,
    },
};
use serde_json::json;
use std::ops::Range;

/// A change is shown with about this many bytes of its sentence to either side.
const CONTEXT_BYTES: usize = 30;

/// `range` of `text` in its surroundings, with `words` in its place.
fn in_context(text: &str, range: &Range<usize>, words: &str) -> String {
    let start = text.ceil_char_boundary(range.start.saturating_sub(CONTEXT_BYTES));
    let end = text.floor_char_boundary(range.end + CONTEXT_BYTES);
    let (opening, closing) = (if start > 0 { "…" } else { "" }, if end < text.len() { "…" } else { "" });
    format!("{opening}{}{words}{}{closing}", &text[start..range.start], &text[range.end..end]).replace('\n', " ")
}

/// `revision` is as a draft would start. It is drafted only if something changes.
pub fn replace(tariff: &mut Tariff, filing: &Filing, revision: &Revision, replacement: &Replacement) -> Result<Rework> {
    let (mut rework, mut rewordings) = (Rework::default(), Vec::<Rewording>::new());
    let (sheet, slots) = (&revision.sheet, revision.body().slots());
    let quoted = |slot: usize, cell: usize, range: &Range<usize>, words: Option<&str>| {
        let text = &slots[slot].cells()[cell].text;
        in_context(text, range, words.unwrap_or(&text[range.clone()]))
    };

    for hit in replacement.hits(revision.body(), &tariff.profile.symbols) {
        match hit {
            Hit::Replaced(rewording) => rewordings.push(rewording),
            Hit::Left { slot, cell, range, why } => rework.leave(sheet, "Text", &quoted(slot, cell, &range, None), why),
        }
    }
    let (body, failed) = reword(&revision.text, &rewordings);
    for (at, Rewording { slot, cell, range, text }) in rewordings.iter().enumerate() {
        let old = quoted(*slot, *cell, range, None);
        match failed.contains(&at) {
            true => rework.leave(sheet, "Text", &old, IN_MARKUP),
            false => rework.change(sheet, "Text", &old, &quoted(*slot, *cell, range, Some(text))),
        }
    }

    let layout = in_header(revision, replacement, &mut rework);
    if !rework.changes.is_empty() {
        rework::put(tariff, filing, sheet, &body, |file, draft| {
            layout.iter().try_for_each(|layout| file.set_layout(layout))?;
            let mut entries = draft.offerings.iter().enumerate();
            entries.try_for_each(|(at, entry)| {
                file.update(&format!("offerings.{at}"), &json!(entry), &json!(renamed(entry, replacement)))
            })
        })?;
    }
    Ok(rework)
}

/// The sheet's layout, if any line of its own header or footer changes.
fn in_header(revision: &Revision, replacement: &Replacement, rework: &mut Rework) -> Option<SheetLayout> {
    let (mut layout, before) = (revision.layout.clone()?, rework.changes.len());
    for line in layout.pages.iter_mut().flat_map(|page| &mut page.lines) {
        let new = replacement.in_line(&line.text);
        if new != line.text {
            rework.change(&revision.sheet, "Header", &line.text, &new);
            line.text = new;
        }
    }
    (rework.changes.len() > before).then_some(layout)
}

/// An offering keeps its id. Its name, and the words by which it points to its sheets, follow the text.
fn renamed(entry: &Offering, replacement: &Replacement) -> Offering {
    let mut entry = entry.clone();
    let sources = entry.prices.iter_mut().flat_map(|source| [&mut source.at, &mut source.until]);
    let lines = entry.bill.iter_mut().chain(&mut entry.termination).chain(&mut entry.shortfall);
    sources.chain(lines).chain([&mut entry.name]).for_each(|words| *words = replacement.in_line(words));
    entry
}
