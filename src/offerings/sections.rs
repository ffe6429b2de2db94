//! Finds where the book prints an offering: its titled sections, and the sheets that they run on to.

use crate::model::{
    PriceSource, Revision,
    body::{Paragraph, Role, Slot, rank_in_outline, section_from},
    sentences::{bare_title, pattern, slug, squash},
};
use std::ops::Range;

/// A title with no label or heading mark governs its whole sheet if it is among these first paragraphs.
const OPENING_PARAGRAPHS: usize = 4;

pub struct Section<'a> {
    pub revision: &'a Revision,
    pub slots: Range<usize>,
    /// Its first slot is its title. Otherwise it runs on from the sheet before.
    pub is_titled: bool,
}

impl Section<'_> {
    /// How a declaration points to it.
    pub fn source(&self) -> PriceSource {
        let (body, slots) = (self.revision.body(), self.revision.body().slots());
        let opening = |at: usize| {
            let paragraph = slots.get(at)?.paragraph()?;
            let names = [paragraph.split_label().0.to_owned(), bare_title(&slots[at]), paragraph.passage.text.clone()];
            names.into_iter().find(|name| !name.is_empty() && body.section(name).is_some_and(|found| found.start == at))
        };

        let at = opening(self.slots.start)
            .filter(|_| self.is_titled && section_from(&slots, self.slots.start) == self.slots);
        let is_last = slots.get(self.slots.end).is_none_or(is_footnote);
        let until = opening(self.slots.end).filter(|_| at.is_none() && !is_last);
        PriceSource { at: at.unwrap_or_default(), until: until.unwrap_or_default(), ..PriceSource::default() }
    }

    /// Its title, or its first words.
    pub fn opening(&self) -> String {
        self.revision.body().slots()[self.slots.start].cells()[0].unraised().into_owned()
    }
}

fn is_footnote(slot: &Slot) -> bool {
    slot.paragraph().is_some_and(|paragraph| paragraph.role == Role::Footnote)
}

/// How closely a title is an offering's name. "Saver Plus" is never "Saver".
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    /// "Saver", "Saver (SV)", "Saver Rates"
    Same,
    /// "Saver Plan", which is the same only where no title is plain "Saver".
    WithNoun,
}

/// The code and the name in a title such as "Schedule R - Residential Service". Either one names it.
fn code_and_name(title: &str) -> Option<[&str; 2]> {
    let code_first = pattern!(r"^((?i:(?:rate )?schedule|rate|rider) (?i:no\. )?[A-Z0-9][A-Z0-9-]{0,7}) ?[-–—:] (.+)$");
    let code_last = pattern!(r"^(.+) [-–—] ((?i:(?:rate )?schedule|rate|rider) (?i:no\. )?[A-Z0-9][A-Z0-9-]{0,7})$");
    code_first.captures(title).or_else(|| code_last.captures(title)).map(|parts| parts.extract().1)
}

fn likeness(title: &str, name: &str) -> Option<Likeness> {
    let halves = code_and_name(title).into_iter().flatten();
    halves.chain([title]).filter_map(|own| likeness_of_whole(own, name)).min()
}

fn likeness_of_whole(title: &str, name: &str) -> Option<Likeness> {
    let without_initials = pattern!(r" \([A-Z]{2,6}\)$").replace(title, "");
    if squash(title) == squash(name) || squash(&without_initials) == squash(name) {
        return Some(Likeness::Same);
    }

    let (title, name) = (format!("-{}-", slug(&without_initials)), format!("-{}-", slug(name)));
    let (before, after) = title.split_once(&name)?;
    let others = || before.split('-').chain(after.split('-')).filter(|word| !word.is_empty());
    let is_of_prices = |word: &str| ["rates", "prices", "charges", "and", "more", "for", "description"].contains(&word);
    match others().all(is_of_prices) {
        true => Some(Likeness::Same),
        false => others()
            .all(|word| is_of_prices(word) || ["plan", "plans", "service", "the"].contains(&word))
            .then_some(Likeness::WithNoun),
    }
}

/// Whether `slot` is a row of a table that names the offering.
pub fn is_row_of(slot: &Slot, name: &str) -> bool {
    let is_name = |text: &str| squash(text) == squash(name);
    let names_it = || is_name(&bare_title(slot)) || slot.cells().iter().any(|cell| is_name(&cell.unraised()));
    slot.table().is_some() && !slot.is_header() && names_it()
}

/// A section that had not ended at the foot of the last sheet.
struct Open {
    label: String,
    rank: usize,
    /// The opening paragraphs of that sheet, which the next may repeat as a running head.
    head: Vec<String>,
}

/// The sections of `name`, in the order of `book`.
pub fn find<'a>(book: &[&'a Revision], name: &str) -> Vec<Section<'a>> {
    let book: Vec<&Revision> = book.iter().copied().filter(|own| own.derived.is_none() && !own.cancelled).collect();
    let titles =
        book.iter().flat_map(|revision| revision.body().slots()).filter_map(|slot| title_likeness(&slot, name));
    let best = titles.min();

    let (mut sections, mut open) = (Vec::<Section>::new(), None::<Open>);
    for revision in book {
        let slots = revision.body().slots();
        let is_own = |slot: &Slot| {
            let goes_on = |title: &Paragraph| {
                title.without_continued().1 && open.as_ref().is_some_and(|open| open.has_label_of(title))
            };
            (best.is_some() && title_likeness(slot, name) == best) || slot.paragraph().is_some_and(goes_on)
        };

        let mut found: Vec<Section> = Vec::new();
        for at in (0..slots.len()).filter(|&at| is_own(&slots[at])) {
            if found.last().is_none_or(|last| last.slots.end <= at) {
                found.push(Section { revision, slots: under_title(&slots, at), is_titled: true });
            }
        }
        if found.is_empty() && likeness(&revision.title(), name).is_some() && !slots.is_empty() {
            found.push(Section { revision, slots: 0..slots.len(), is_titled: false });
        }
        if let Some(range) = open.as_ref().filter(|_| found.is_empty()).and_then(|open| open.run_on(&slots)) {
            found.push(Section { revision, slots: range, is_titled: false });
        }

        open = found.last().and_then(|last| Open::after(last, &slots, open.take()));
        sections.extend(found);
    }
    sections
}

fn title_likeness(slot: &Slot, name: &str) -> Option<Likeness> {
    // A title is little longer than the name in it, and most paragraphs are far longer.
    const MOST_EXTRA_BYTES: usize = 60;
    let paragraph = slot.paragraph().filter(|own| !matches!(own.role, Role::Footnote | Role::Bullet))?;
    (paragraph.passage.text.len() <= name.len() + MOST_EXTRA_BYTES).then(|| likeness(&bare_title(slot), name))?
}

fn under_title(slots: &[Slot], at: usize) -> Range<usize> {
    let is_bare = slots[at].paragraph().is_some_and(|title| title.role == Role::Plain && title.label_len == 0);
    if is_bare && at < OPENING_PARAGRAPHS { at..slots.len() } else { section_from(slots, at) }
}

impl Open {
    fn after(section: &Section, slots: &[Slot], before: Option<Self>) -> Option<Self> {
        let is_aside = |slot: &Slot| is_footnote(slot) || slot.is_blank();
        if !slots.get(section.slots.end).is_none_or(is_aside) {
            return None;
        }

        let head =
            slots[..section.slots.start].iter().take(OPENING_PARAGRAPHS).map(|slot| squash(&slot.text())).collect();
        let Some(title) = slots[section.slots.start].paragraph().filter(|_| section.is_titled) else {
            return Some(Self { head, ..before? });
        };
        Some(Self { label: title.split_label().0.to_owned(), rank: rank_in_outline(&slots[section.slots.start]), head })
    }

    fn has_label_of(&self, title: &Paragraph) -> bool {
        !self.label.is_empty() && title.split_label().0 == self.label
    }

    /// The slots that go on with it. A plain paragraph could be the title of something else, so it takes
    /// a label, a table or the rest of a sentence to show that.
    fn run_on(&self, slots: &[Slot]) -> Option<Range<usize>> {
        let start = slots.iter().take_while(|slot| self.head.contains(&squash(&slot.text()))).count();
        let first = slots.get(start)?;
        let goes_on =
            first.paragraph().is_none_or(|own| own.label_len > 0 || own.passage.text.starts_with(char::is_lowercase));

        let len = slots[start..].iter().take_while(|slot| rank_in_outline(slot) > self.rank).count();
        (goes_on && len > 0).then_some(start..start + len)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::on_file;

    fn found(sheets: &[&str], name: &str) -> Vec<String> {
        let (tariff, _) = on_file("guidebook", sheets);
        let sections = find(&tariff.revisions().collect::<Vec<_>>(), name);
        sections.iter().map(|section| format!("{}: {:?}", section.revision.sheet, section.slots)).collect()
    }

    #[test]
    fn a_longer_name_is_another_offering() {
        assert_eq!(
            found(&["1.1 Saver Plus\n\nText.\n\n1.2 Saver<sup>SM</sup>\n\nText.\n\n1.3 Super Saver"], "Saver"),
            ["1: 2..4"]
        );
    }

    #[test]
    fn a_schedule_is_found_by_its_code_or_its_name() {
        let sheets = ["## Schedule R - Home Service\n\nText.", "## Home Service Plus - Rate RP\n\nText."];

        assert_eq!(found(&sheets, "Home Service"), ["1: 0..2"]);
        assert_eq!(found(&sheets, "Schedule R"), ["1: 0..2"]);
        assert_eq!(found(&sheets, "Rate RP"), ["2: 0..2"]);
    }

    #[test]
    fn a_section_runs_on_until_the_next_of_its_rank() {
        let sheets = ["1.1 Saver\n\n(A) One.", "(B) Two.\n\n1.2 Other\n\n(A) Three.", "(B) Four."];
        assert_eq!(found(&sheets, "Saver"), ["1: 0..2", "2: 0..1"]);
        assert_eq!(found(&["1.1 Saver", "OTHER SERVICE\n\n(A) One."], "Saver"), ["1: 0..1"]);
    }
}
