//! A new sheet that does not say which schedule it is of, in a book whose sheets do.

use crate::{
    model::{
        Revision, Tariff,
        body::{Role, Slot},
        design::Alignment,
        sentences::mentions,
    },
    rules::frames::{FramedDraft, sample_of},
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
    let lacking = titles_of(neighbour).find(|title| !new.title().contains(title));
    lacking.map(str::to_owned).or_else(|| centred_opening(neighbour))
}

/// The lines such as "Schedule 300" or "Index No. 14" that the sheet beside a new one has in its header. Most
/// sheets have one that starts with the same word, and a title of the new sheet's own does not replace it.
pub fn captioned_titles_lacking<'a>(tariff: &'a Tariff, draft: &FramedDraft) -> Vec<&'a str> {
    /// Staff type such lines among this many at the top of the text.
    const REACH: usize = 4;
    let new = draft.new;
    let neighbour = tariff.neighbours(&new.sheet).find_map(|sheet| tariff.last_filed(sheet));
    let Some(neighbour) = neighbour.filter(|_| draft.old.is_none() && new.derived.is_none()) else { return Vec::new() };

    let sample = sample_of(tariff.on_file());
    let opening = new.body().slots().iter().take(REACH).fold(new.title(), |text, slot| text + " " + &slot.text());
    let is_lacking = |line: &&str| {
        let Some((caption, _)) = line.split_once(' ') else { return false };
        let with_it =
            sample.iter().filter(|sheet| titles_of(sheet).any(|title| title.split(' ').next() == Some(caption)));
        with_it.count() * 2 > sample.len().max(2) && !mentions(&opening, caption)
    };
    titles_of(neighbour).filter(is_lacking).collect()
}

fn titles_of(sheet: &Revision) -> impl Iterator<Item = &str> {
    let in_header = sheet.layout.iter().flat_map(|layout| layout.pages.first()).flat_map(|page| &page.lines);
    in_header.filter(|line| line.title).map(|line| line.text.as_str())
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
