//! A new sheet that does not say which schedule it is of, in a book whose sheets do.

use crate::{
    model::{
        Revision, Tariff,
        body::{Role, Slot},
        design::{Alignment, LineTemplate},
        sentences::mentions,
    },
    rules::frames::FramedDraft,
};

/// A title has no more words than this.
const MAX_TITLE_WORDS: usize = 12;

/// The title of the sheet before `draft`, if `draft` is new and has none.
pub fn title_lacking(tariff: &Tariff, draft: &FramedDraft) -> Option<String> {
    let (new, neighbour) = (draft.new, neighbour_of_new(tariff, draft)?);
    if could_be_title(new.body().slots().first()?) {
        return None;
    }

    let lacking = neighbour.title_lines().find(|title| !new.title().contains(title));
    lacking.map(str::to_owned).or_else(|| centred_opening(neighbour))
}

/// The lines such as "Schedule 300" or "Index No. 14" that the sheet beside a new one has in its header. Most
/// sheets have one that starts with the same word, and a title of the new sheet's own does not replace it.
pub fn captioned_titles_lacking<'a>(tariff: &'a Tariff, draft: &FramedDraft, sample: &[&Revision]) -> Vec<&'a str> {
    let Some(neighbour) = neighbour_of_new(tariff, draft) else { return Vec::new() };
    let opening = opening_words(draft.new);

    let mut lacking = Vec::new();
    for line in neighbour.title_lines() {
        let Some((caption, _)) = line.split_once(' ') else { continue };
        let has_caption = |sheet: &Revision| sheet.title_lines().any(|title| title.split(' ').next() == Some(caption));
        if is_usual(sample, has_caption) && !mentions(&opening, caption) {
            lacking.push(line);
        }
    }
    lacking
}

/// A word such as the "GS" of "Schedule GS", which the neighbour's header or footer repeats from its title.
/// A new sheet of another schedule has taken it along with the rest.
pub fn neighbours_code<'a>(tariff: &'a Tariff, draft: &FramedDraft, sample: &[&Revision]) -> Option<&'a str> {
    let (design, neighbour) = (tariff.design.as_ref()?, neighbour_of_new(tariff, draft)?);
    let has_in_frame = |sheet: &Revision, word: &str| {
        let mut lines = design.lines_on(sheet);
        lines.any(|line| mentions(&LineTemplate::parse(&line.text).words(" "), word))
    };

    let opening = opening_words(draft.new);
    let mut words = neighbour.title_lines().flat_map(str::split_whitespace);
    words.find(|word| {
        let is_foreign = has_in_frame(draft.new, word) && !mentions(&opening, word);
        is_foreign && sample.len() > 1 && !is_usual(sample, |sheet| has_in_frame(sheet, word))
    })
}

/// A line such as "Rate: I-30" that a new sheet took from its neighbour, and the "Rate: R-10" that another
/// sheet has in its place. The new sheet's titles would give that code if it were of the same schedule.
pub fn neighbours_line<'a>(
    tariff: &'a Tariff,
    draft: &'a FramedDraft,
    sample: &[&'a Revision],
) -> Option<[&'a str; 2]> {
    let (design, neighbour) = (tariff.design.as_deref()?, neighbour_of_new(tariff, draft)?);
    let opening = opening_words(draft.new);

    for line in design.lines_on(draft.new).filter(|line| !line.accepted && !line.text.contains('{')) {
        let Some((caption, code)) = line.text.rsplit_once(' ') else { continue };
        let has_line = |sheet: &Revision| design.lines_on(sheet).any(|other| other.text == line.text);
        if !has_line(neighbour) || mentions(&opening, code) || is_usual(sample, has_line) {
            continue;
        }

        for other in sample.iter().flat_map(|sheet| design.lines_on(sheet)).filter(|other| other.is_at(line)) {
            if other.text.rsplit_once(' ').is_some_and(|(start, end)| start == caption && end != code) {
                return Some([&line.text, &other.text]);
            }
        }
    }
    None
}

/// The sheet that `draft` took its header and footer from, if `draft` is new and staff write it.
pub fn neighbour_of_new<'a>(tariff: &'a Tariff, draft: &FramedDraft) -> Option<&'a Revision> {
    if draft.old.is_some() || draft.new.derived.is_some() {
        return None;
    }
    tariff.neighbours(&draft.new.sheet).find_map(|sheet| tariff.last_filed(sheet))
}

/// Its titles, in its header and at the top of its text.
fn opening_words(sheet: &Revision) -> String {
    /// Staff type such lines among this many.
    const REACH: usize = 4;
    sheet.body().slots().iter().take(REACH).fold(sheet.title(), |text, slot| text + " " + &slot.text())
}

/// Whether most of the `sample` are so. One sheet alone shows no habit.
fn is_usual(sample: &[&Revision], is_so: impl Fn(&Revision) -> bool) -> bool {
    let count = sample.iter().filter(|sheet| is_so(sheet)).count();
    count > 1 && count * 2 > sample.len()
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
