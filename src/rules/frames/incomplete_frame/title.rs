//! A new sheet that does not say which schedule it is of, in a book whose sheets do.

use crate::{
    model::{
        Revision, Tariff,
        body::{Role, Slot},
        design::Alignment,
    },
    rules::frames::FramedDraft,
};

/// A title has no more words than this.
const MAX_TITLE_WORDS: usize = 12;

/// The title of the sheet before `draft`, if `draft` is new and has none.
pub fn title_lacking(tariff: &Tariff, draft: &FramedDraft) -> Option<String> {
    let new = draft.new;
    if draft.old.is_some() || new.derived.is_some() || could_be_title(new.body().slots().first()?) {
        return None;
    }

    let neighbour = tariff.neighbours(&new.sheet).find_map(|sheet| tariff.last_filed(sheet))?;
    let in_header = neighbour.layout.iter().flat_map(|layout| layout.pages.first()).flat_map(|page| &page.lines);
    let mut titles = in_header.filter(|line| line.title).map(|line| line.text.clone());
    titles.find(|title| !new.title().contains(title)).or_else(|| centred_opening(neighbour))
}

/// A few words that are no sentence, and no lesser heading such as "Availability".
fn could_be_title(slot: &Slot) -> bool {
    let text = slot.text();
    let is_short = text.split_whitespace().count() <= MAX_TITLE_WORDS && !text.ends_with('.');
    slot.paragraph().is_some_and(|paragraph| is_short && !matches!(paragraph.role, Role::Heading(2..)))
}

fn centred_opening(sheet: &Revision) -> Option<String> {
    let first = sheet.body().slots().into_iter().next()?;
    let is_centred = sheet.layout.as_ref()?.blocks.first()?.align == Alignment::Center;
    (is_centred && could_be_title(&first)).then(|| first.text())
}
