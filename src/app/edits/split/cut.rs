//! Cuts a sheet's text in two, so that each part can be read by itself.

use crate::{
    comparison::marks,
    model::{
        Revision,
        body::{Body, Edits, Paragraph, Role, Slot, escape, section_from},
        design::{Alignment, BlockLayout, opening_words},
        profile::Legend,
        sentences::{
            footnotes,
            onward::{self, Onward},
            pattern,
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

/// Where the second part goes.
#[derive(Clone, Copy)]
pub enum Rest<'a> {
    /// To a new sheet, which prints this number.
    Sheet(&'a str),
    /// To the next page of the same sheet.
    NextPage,
}

impl Rest<'_> {
    /// The first part's form of a `line` at the foot of the page.
    fn in_head(self, line: &str) -> Option<String> {
        match self {
            Self::Sheet(number) => onward::leading_to(line, Onward::To, number),
            // It names the next page already.
            Self::NextPage if onward::a_page_later(line).is_some() => None,
            Self::NextPage => onward::to_next_page(line),
        }
    }

    /// The second part's form of it.
    fn in_tail(self, line: &str) -> Option<String> {
        match self {
            Self::Sheet(_) => None,
            Self::NextPage => onward::a_page_later(line),
        }
    }

    /// The second part's form of a `line` that says where the draft is continued from.
    fn leading_back(self, line: &str, draft: &Revision) -> Option<String> {
        let to_draft = onward::leading_to(line, Onward::From, draft.printed_number())?;
        match self {
            Self::Sheet(_) => Some(to_draft),
            Self::NextPage => onward::a_page_later(line),
        }
    }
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

    /// Cuts before slot `first`.
    pub fn cut(&self, first: usize, rest: Rest) -> Option<Halves> {
        let slots = self.body.slots();
        let opening = slots.get(first)?;
        if opening.is_header() && !matches!(opening, Slot::Row(_, 0)) {
            return None;
        }

        let foot = foot(&slots);
        let in_head = (0..first).filter(|at| !foot.contains(at)).count();
        let first_of_tail = (first..slots.len()).find(|at| !foot.contains(at))?;
        if in_head == 0 {
            return None;
        }

        let mut bare = Edits::new(&self.text);
        for &at in &foot {
            bare.remove_slot(&slots[at]);
        }
        let bare = bare.apply();
        let start = Body::parse(&bare).slots().get(in_head)?.extent().bytes.start;

        let head = bare[..start].trim_end().to_owned();
        let tail = self.repeated(&slots, first_of_tail, rest) + bare[start..].trim_end();
        let notes: Vec<&Slot> = foot.iter().map(|&at| &slots[at]).collect();
        Some(self.with_foot(Halves { head, tail, gaps: 1 }, &notes, rest))
    }

    fn source(&self, slot: &Slot) -> &str {
        &self.text[slot.extent().bytes.clone()]
    }

    /// The titles and the table's header that the text from slot `first` on continues.
    fn repeated(&self, slots: &[Slot], first: usize, rest: Rest) -> String {
        let opening = opening_titles(self.draft, &slots[..first]);
        let mut repeated = String::new();
        for (at, slot) in slots[..first].iter().enumerate() {
            let Some(paragraph) = slot.paragraph() else { continue };

            if let Some(line) = rest.leading_back(self.source(slot), self.draft) {
                repeated += &format!("{line}\n\n");
            } else if governs(slots, at, first) {
                if let Role::Heading(level) = paragraph.role {
                    repeated += &format!("{} ", "#".repeat(level.into()));
                }
                repeated += &format!("{} (continued)\n\n", escape(paragraph.without_continued().0));
            } else if at < opening {
                repeated += &format!("{}\n\n", self.source(slot));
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
    fn with_foot(&self, mut halves: Halves, foot: &[&Slot], rest: Rest) -> Halves {
        let [head, tail] = [&halves.head, &halves.tail].map(|part| Body::parse(part));
        for slot in foot {
            let source = self.source(slot);
            let (is_of_head, is_of_tail) = (is_pointed_to(slot, &head), is_pointed_to(slot, &tail));
            let is_of_both = is_of_page(slot);

            // A note that nothing points to stays on the first sheet.
            if is_of_both || is_of_head || !is_of_tail {
                halves.head += &format!("\n\n{}", rest.in_head(source).as_deref().unwrap_or(source));
            } else {
                halves.gaps += 1;
            }
            if is_of_both || is_of_tail {
                halves.tail += &format!("\n\n{}", rest.in_tail(source).as_deref().unwrap_or(source));
            }
        }
        Halves { head: halves.head + "\n", tail: halves.tail + "\n", ..halves }
    }
}

/// The slots that belong to the foot of the page, and not to the run of its text.
fn foot(slots: &[Slot]) -> Vec<usize> {
    let mut start = slots.len();
    for (at, slot) in slots.iter().enumerate().rev() {
        if footnotes::mark_of_note(slots, at).is_some() || is_of_page(slot) {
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

/// Whether slot `at` is a heading, or a numbered title, under which slot `first` still stands.
fn governs(slots: &[Slot], at: usize, first: usize) -> bool {
    let Some(title) = slots[at].paragraph().filter(|paragraph| paragraph.is_title()) else { return false };
    let ranks = title.section_depth() > 0 || matches!(title.role, Role::Heading(_));
    // "MINIMUM BILL: The minimum is…" ends what stood under "MONTHLY RATE:".
    let is_ended = title.passage.text.ends_with(':') && slots[at + 1..=first].iter().any(has_run_in_heading);
    ranks && !is_ended && section_from(slots, at).contains(&first)
}

fn has_run_in_heading(slot: &Slot) -> bool {
    slot.paragraph().is_some_and(|paragraph| bold_opening(paragraph).trim_end().ends_with(':'))
}

fn bold_opening(paragraph: &Paragraph) -> &str {
    let first = paragraph.passage.styled(0..paragraph.passage.text.len()).next();
    first.filter(|(_, style)| style.bold).map_or("", |(words, _)| words)
}

/// How many lines open an imported sheet with the name of its schedule or section.
fn opening_titles(draft: &Revision, slots: &[Slot]) -> usize {
    let entries = draft.layout.iter().flat_map(|layout| &layout.blocks);
    let is_title = |(slot, entry): &(&Slot, &BlockLayout)| {
        let Some(line) = slot.paragraph() else { return false };
        let is_plain = line.role == Role::Plain && !line.is_title();
        let is_centred = entry.align == Alignment::Center && (is_plain || line.role == Role::Heading(1));
        entry.at == opening_words(&slot.text()) && (is_centred || (is_plain && names_part_of_book(line)))
    };
    slots.iter().zip(entries).take_while(is_title).count()
}

/// Such as "SECTION 4 - RATES", all in bold.
fn names_part_of_book(line: &Paragraph) -> bool {
    let text = &line.passage.text;
    bold_opening(line) == text && pattern!(r"(?i)^(?:section|schedule|rule|part|rider)\b").is_match(text)
}
