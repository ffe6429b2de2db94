//! Cuts a sheet's text in two, so that each part can be read by itself.

use crate::{
    comparison::marks,
    model::{
        Revision,
        body::{Body, Edits, Role, Slot, escape, section_from},
        design::{Alignment, BlockLayout, opening_words},
        profile::Legend,
        sentences::{
            footnotes,
            onward::{self, Onward},
        },
    },
};

/// The two bodies.
pub struct Halves {
    pub head: String,
    pub tail: String,
    /// In how many places the first has lost text to the second.
    pub gaps: usize,
}

/// A draft's text, without the symbols that marking gives it again.
pub struct Uncut<'a> {
    draft: &'a Revision,
    text: String,
    body: Body,
    /// The line of the draft on which each slot starts.
    lines: Vec<usize>,
}

impl<'a> Uncut<'a> {
    pub fn of(draft: &'a Revision, legend: &Legend) -> Self {
        let slots = draft.body().slots();
        let lines = slots.iter().filter(|slot| legend.read_note(slot).is_none()).map(|slot| slot.extent().line);
        let text = marks::remove(&draft.text, draft.body(), legend, |_| false, |_| true);
        Self { draft, body: Body::parse(&text), text, lines: lines.collect() }
    }

    /// How many slots start before the draft's `line`.
    pub fn slots_before(&self, line: usize) -> usize {
        self.lines.iter().filter(|start| **start < line).count()
    }

    /// Whether a break before slot `first` would leave a title at the foot of the page.
    pub fn strands_title(&self, first: usize) -> bool {
        let last = first.checked_sub(1).and_then(|last| self.body.slots().into_iter().nth(last));
        last.is_some_and(|last| last.is_header() || last.paragraph().is_some_and(|title| title.is_title()))
    }

    /// Cuts before slot `first`. `next` is the number that the second part's sheet prints.
    pub fn cut(&self, first: usize, next: &str) -> Option<Halves> {
        let slots = self.body.slots();
        let opening = slots.get(first)?;
        if opening.is_header() && !matches!(opening, Slot::Row(_, 0)) {
            return None;
        }

        let foot = foot(&slots);
        let before: Vec<usize> = (0..first).filter(|at| !foot.contains(at)).collect();
        let after: Vec<usize> = (first..slots.len()).filter(|at| !foot.contains(at)).collect();
        if before.is_empty() || after.is_empty() {
            return None;
        }

        let mut bare = Edits::new(&self.text);
        for &at in &foot {
            bare.remove_slot(&slots[at]);
        }
        let bare = bare.apply();
        let start = Body::parse(&bare).slots().get(before.len())?.extent().bytes.start;

        let head = bare[..start].trim_end().to_owned();
        let tail = self.repeated(&slots, after[0]) + bare[start..].trim_end();
        let notes: Vec<&Slot> = foot.iter().map(|&at| &slots[at]).collect();
        Some(self.with_foot(Halves { head, tail, gaps: 1 }, &notes, next))
    }

    fn source(&self, slot: &Slot) -> &str {
        &self.text[slot.extent().bytes.clone()]
    }

    /// The titles and the table's header that the text from slot `first` on continues.
    fn repeated(&self, slots: &[Slot], first: usize) -> String {
        let centred = centred_titles(self.draft, &slots[..first]);
        let mut repeated = String::new();
        for (at, slot) in slots[..first].iter().enumerate() {
            let Some(paragraph) = slot.paragraph() else { continue };
            let ranks = paragraph.section_depth() > 0 || matches!(paragraph.role, Role::Heading(_));

            if let Some(line) = onward::leading_to(self.source(slot), Onward::From, self.draft.printed_number()) {
                repeated += &format!("{line}\n\n");
            } else if at < centred {
                repeated += &format!("{}\n\n", self.source(slot));
            } else if paragraph.is_title() && ranks && section_from(slots, at).contains(&first) {
                if let Role::Heading(level) = paragraph.role {
                    repeated += &format!("{} ", "#".repeat(level.into()));
                }
                repeated += &format!("{} (continued)\n\n", escape(paragraph.without_continued().0));
            }
        }

        if let Slot::Row(table, 1..) = slots[first] {
            for row in &table.rows[..table.header_rows] {
                repeated += &format!("{}\n", &self.text[row.extent.bytes.clone()]);
            }
        }
        repeated
    }

    /// Gives each part the notes that it points to, and both the page's key and its "continued on".
    fn with_foot(&self, mut halves: Halves, foot: &[&Slot], next: &str) -> Halves {
        let [head, tail] = [&halves.head, &halves.tail].map(|part| Body::parse(part));
        for slot in foot {
            let source = self.source(slot);
            let (is_of_head, is_of_tail) = (is_pointed_to(slot, &head), is_pointed_to(slot, &tail));
            let is_of_both = is_of_page(slot);

            // A note that nothing points to stays where it was.
            if is_of_both || is_of_head || !is_of_tail {
                let onward = onward::leading_to(source, Onward::To, next);
                halves.head += &format!("\n\n{}", onward.as_deref().unwrap_or(source));
            } else {
                halves.gaps += 1;
            }
            if is_of_both || is_of_tail {
                halves.tail += &format!("\n\n{source}");
            }
        }
        Halves { head: halves.head + "\n", tail: halves.tail + "\n", ..halves }
    }
}

/// The slots that belong to the foot of the page, and not to the run of its text.
fn foot(slots: &[Slot]) -> Vec<usize> {
    let mut start = slots.len();
    for (at, slot) in slots.iter().enumerate().rev() {
        let mark = footnotes::mark_of(slot);
        let is_note = mark.is_some_and(|mark| slots[..at].iter().any(|above| footnotes::points_to(above, mark)));
        if is_note || is_of_page(slot) {
            start = at;
        } else if !is_footnote(slot) {
            break;
        }
    }
    (0..slots.len()).filter(|&at| at >= start || is_footnote(&slots[at])).collect()
}

fn is_footnote(slot: &Slot) -> bool {
    slot.paragraph().is_some_and(|paragraph| paragraph.role == Role::Footnote)
}

fn is_of_page(slot: &Slot) -> bool {
    let text = slot.text();
    slot.paragraph().is_some() && (footnotes::is_key(&text) || onward::says_continued(&text))
}

fn is_pointed_to(note: &Slot, part: &Body) -> bool {
    match note.paragraph() {
        Some(paragraph) if is_footnote(note) => part.plain_text().contains(paragraph.split_label().0),
        _ => footnotes::mark_of(note)
            .is_some_and(|mark| part.slots().iter().any(|slot| footnotes::points_to(slot, mark))),
    }
}

/// How many plain lines open an imported sheet in the middle of its page. They name its schedule, as a heading would.
fn centred_titles(draft: &Revision, slots: &[Slot]) -> usize {
    let entries = draft.layout.iter().flat_map(|layout| &layout.blocks);
    let is_title = |(slot, entry): &(&Slot, &BlockLayout)| {
        let is_plain = slot.paragraph().is_some_and(|paragraph| paragraph.role == Role::Plain && !paragraph.is_title());
        is_plain && entry.align == Alignment::Center && entry.at == opening_words(&slot.text())
    };
    slots.iter().zip(entries).take_while(is_title).count()
}
