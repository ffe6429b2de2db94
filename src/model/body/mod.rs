//! A sheet's text as a tree: Markdown as tariffs need it.
//!
//! Blocks are read here rather than by a CommonMark parser, which would renumber paragraphs,
//! take an indented label for code, and drop the cell of an overlong row.

mod blocks;
mod edit;
mod emphasis;
mod inline;
mod label;
mod line;
mod reword;
mod styled;
mod table;

use super::Symbol;
pub use blocks::picture_source;
pub use edit::{Edits, escape};
pub use label::{Form, opening as opening_label};
pub use reword::{Rewording, reword};
use std::ops::Range;
pub use styled::{StyledText, markup};

/// On a line of its own, this starts the sheet's next page.
pub const PAGE_BREAK: &str = "<page break>";

#[derive(Debug, Clone, Default)]
pub struct Body {
    pub blocks: Vec<Block>,
}

#[derive(Debug, Clone)]
pub enum Block {
    Paragraph(Paragraph),
    Table(Table),
    Rule,
    /// The sheet runs on to another page here, as in "Page 2 of 3". It holds its line.
    PageBreak(usize),
}

#[derive(Debug, Clone)]
pub struct Paragraph {
    pub role: Role,
    /// How many steps its text is indented; a label hangs in the last step.
    pub depth: u8,
    /// The label is the start of the text: `4.4.1`, `(A)`, `/1/`.
    pub label_len: usize,
    pub passage: Passage,
    pub extent: Extent,
    /// The file of the picture that it shows. Its text then names the picture.
    pub picture: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Plain,
    Bullet,
    Heading(u8),
    Footnote,
}

#[derive(Debug, Clone)]
pub struct Table {
    pub piped: bool,
    pub header_rows: usize,
    /// One for each column, counting those that only an overlong row has.
    pub aligns: Vec<Align>,
    pub rows: Vec<Row>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Align {
    Unset,
    Left,
    Center,
    Right,
}

#[derive(Debug, Clone)]
pub struct Row {
    pub cells: Vec<Passage>,
    /// How many steps its first cell is set in, under the row that heads its group.
    pub indent: u8,
    pub extent: Extent,
}

/// The whole lines of the body's source that a paragraph or row takes.
#[derive(Debug, Clone)]
pub struct Extent {
    /// Counted from 0.
    pub line: usize,
    /// Without the last line end.
    pub bytes: Range<usize>,
}

/// The words of a paragraph or cell, with markup and symbols taken out.
#[derive(Debug, Clone, Default)]
pub struct Passage {
    /// Words are parted by one space, or by a line feed where the line must break.
    pub text: String,
    /// Where in `text` the style changes. It starts plain.
    pub styles: Vec<(usize, Style)>,
    pub marks: Vec<Mark>,
    /// Where in the body's source it starts.
    pub start: usize,
    /// Where in the body's source a further symbol goes.
    pub end: usize,
    pub merge: Merge,
}

/// Whether a cell is part of its neighbour. If so it has no words of its own.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Merge {
    #[default]
    None,
    Left,
    Above,
}

impl Merge {
    /// How such a cell is typed.
    pub fn source(self) -> &'static str {
        match self {
            Self::None => "",
            Self::Left => "<<",
            Self::Above => "^^",
        }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(default)]
pub struct Style {
    pub bold: bool,
    pub italic: bool,
    pub underline: bool,
    pub raised: bool,
    /// Small and below the line, as in a formula.
    pub lowered: bool,
}

/// A symbol as it is written in the source, braces included.
#[derive(Debug, Clone)]
pub struct Mark {
    pub symbol: Symbol,
    pub bytes: Range<usize>,
}

/// A paragraph or a table row: the thing that a margin symbol stands beside.
#[derive(Debug, Clone, Copy)]
pub enum Slot<'a> {
    Paragraph(&'a Paragraph),
    Row(&'a Table, usize),
}

impl Body {
    pub fn parse(source: &str) -> Self {
        Self { blocks: blocks::read(source) }
    }

    pub fn slots(&self) -> Vec<Slot<'_>> {
        let mut slots = Vec::with_capacity(self.blocks.len());
        for block in &self.blocks {
            match block {
                Block::Paragraph(paragraph) => slots.push(Slot::Paragraph(paragraph)),
                Block::Table(table) => slots.extend((0..table.rows.len()).map(|row| Slot::Row(table, row))),
                Block::Rule | Block::PageBreak(_) => {}
            }
        }
        slots
    }

    /// The slots from the paragraph that starts with `opening` to the next of its rank or above.
    /// With no `opening`, all of them.
    pub fn section(&self, opening: &str) -> Option<Range<usize>> {
        let slots = self.slots();
        let opens = |slot: &Slot| {
            let titled = |p: &Paragraph| {
                [p.passage.text.as_str(), p.split_label().1].iter().any(|text| {
                    text.strip_prefix(opening)
                        .is_some_and(|rest| rest.is_empty() || rest.trim_start_matches('.').starts_with([' ', '[']))
                })
            };
            slot.paragraph().is_some_and(titled)
        };
        if opening.is_empty() {
            Some(0..slots.len())
        } else {
            slots.iter().position(opens).map(|start| section_from(&slots, start))
        }
    }

    /// The files of the pictures that it shows, each with its line.
    pub fn pictures(&self) -> impl Iterator<Item = (&str, usize)> {
        self.blocks.iter().filter_map(|block| match block {
            Block::Paragraph(paragraph) => Some((paragraph.picture.as_deref()?, paragraph.extent.line)),
            _ => None,
        })
    }

    pub fn plain_text(&self) -> String {
        self.slots().iter().map(Slot::text).collect::<Vec<_>>().join("\n")
    }

    /// The same, without raised marks, so that "Time<sup>SM</sup> 500" can be found by its name.
    pub fn unraised_text(&self) -> String {
        let cells = self.slots().into_iter().flat_map(|slot| slot.cells());
        cells.map(Passage::unraised).collect::<Vec<_>>().join("\n")
    }

    /// Whether the two have the same words in the same paragraphs and cells.
    pub fn reads_as(&self, other: &Self) -> bool {
        let cells = |body: &Self| -> Vec<Vec<String>> {
            let worded = body.slots().into_iter().filter(|slot| !slot.is_blank());
            worded.map(|slot| slot.cells().iter().map(|cell| cell.text.clone()).collect()).collect()
        };
        cells(self) == cells(other)
    }

    pub fn is_blank(&self) -> bool {
        self.slots().iter().all(Slot::is_blank)
    }

    /// Rows with more cells than their header, each with the header's count.
    pub fn overlong_rows(&self) -> Vec<(&Row, usize)> {
        let overlong = |slot| match slot {
            Slot::Row(table, row) if table.piped => {
                let (row, width) = (&table.rows[row], table.rows[0].cells.len());
                let used = |cell: &Passage| !cell.text.is_empty() || !cell.marks.is_empty();
                row.cells.iter().skip(width).any(used).then_some((row, width))
            }
            _ => None,
        };
        self.slots().into_iter().filter_map(overlong).collect()
    }
}

/// The paragraph at `start`, and all that stands under it.
pub fn section_from(slots: &[Slot], start: usize) -> Range<usize> {
    let under = slots[start + 1..].iter().take_while(|slot| rank_in_outline(slot) > rank_in_outline(&slots[start]));
    start..start + 1 + under.count()
}

/// The lower it is, the more it governs. Headings rank above numbered sections, and those above
/// lettered paragraphs.
pub fn rank_in_outline(slot: &Slot) -> usize {
    const LETTERED: usize = 20;
    slot.paragraph().map_or(usize::MAX, |paragraph| match (paragraph.role, paragraph.section_depth()) {
        (Role::Footnote | Role::Heading(1), _) => 0,
        (Role::Heading(level), 0) if paragraph.label_len == 0 => level.into(),
        (_, 0) if paragraph.label_len == 0 => usize::MAX - 1,
        (_, 0) => LETTERED + usize::from(paragraph.depth),
        (_, depth) => depth,
    })
}

impl Paragraph {
    pub fn split_label(&self) -> (&str, &str) {
        let (label, text) = self.passage.text.split_at(self.label_len);
        (label, text.trim_start())
    }

    /// The number of parts in a label such as 4.4.1; 0 for any other.
    pub fn section_depth(&self) -> usize {
        let label = self.split_label().0.trim_end_matches('.');
        if label.starts_with(|c: char| c.is_ascii_digit()) && label.contains('.') {
            label.split('.').count()
        } else {
            0
        }
    }

    /// A heading, or a label with a few words and no sentence.
    pub fn is_title(&self) -> bool {
        let (label, title) = self.split_label();
        let short = title.len() <= 70 && !title.ends_with(['.', ':', ';', ',']) && !title.contains('$');
        matches!(self.role, Role::Heading(_)) || (self.role == Role::Plain && !label.is_empty() && short)
    }

    /// Its text less any "(continued)", and whether it had one.
    pub fn without_continued(&self) -> (&str, bool) {
        let text = self.passage.text.as_str();
        let continued =
            text.rsplit_once('(').filter(|(_, tail)| tail.to_lowercase().starts_with("cont") && tail.len() <= 11);
        continued.map_or((text, false), |(title, _)| (title.trim_end(), true))
    }
}

impl Table {
    /// The cell that a reader sees at this place: its own, or the one that it is merged with.
    pub fn shown_at(&self, mut row: usize, mut column: usize) -> Option<&Passage> {
        loop {
            let cell = self.rows.get(row)?.cells.get(column)?;
            match cell.merge {
                Merge::Left if column > 0 => column -= 1,
                Merge::Above if row > 0 => row -= 1,
                _ => return Some(cell),
            }
        }
    }

    /// The titles above a column, from the top tier down.
    pub fn tiers(&self, column: usize) -> Vec<&Passage> {
        let mut tiers: Vec<&Passage> = (0..self.header_rows).filter_map(|row| self.shown_at(row, column)).collect();
        tiers.dedup_by(|a, b| std::ptr::eq(*a, *b));
        tiers.retain(|title| !title.text.is_empty());
        tiers
    }

    /// For a column with no title at the top, the one that a row of titles further down gives it.
    /// A page's rates often run together into one table, of which only a part has columns.
    pub fn inner_title(&self, row: usize, column: usize) -> Option<&Passage> {
        /// Titles further up than a page's worth of rows are not looked for, which keeps long tables linear.
        const REACH: usize = 60;
        if column == 0
            || (0..self.header_rows).any(|tier| self.shown_at(tier, column).is_some_and(|own| !own.text.is_empty()))
        {
            return None;
        }

        // "ICB" under "ICB" is a row of prices, and titles differ from one another.
        let is_titles = |above: &&Row| {
            let texts: Vec<&str> =
                above.cells.iter().skip(1).map(|cell| cell.text.as_str()).filter(|text| !text.is_empty()).collect();
            let is_words =
                |text: &&str| text.contains(char::is_lowercase) && !text.contains(|c: char| c.is_ascii_digit());
            texts.len() > 1 && texts.iter().all(is_words) && texts.windows(2).all(|pair| pair[0] != pair[1])
        };
        let titles = self.rows.get(self.header_rows..row)?.iter().rev().take(REACH).find(is_titles)?;
        titles.cells.get(column).filter(|title| !title.text.is_empty())
    }
}

impl Passage {
    /// Its words on one line, without raised footnote references.
    pub fn unraised(&self) -> std::borrow::Cow<'_, str> {
        if !self.styles.iter().any(|(_, style)| style.raised) && !self.text.contains('\n') {
            return self.text.as_str().into();
        }
        let level: String =
            self.styled(0..self.text.len()).filter(|(_, style)| !style.raised).map(|(text, _)| text).collect();
        level.replace('\n', " ").trim().to_owned().into()
    }

    /// The stretches of `range` that each have one style.
    pub fn styled(&self, range: Range<usize>) -> impl Iterator<Item = (&str, Style)> {
        let starts = std::iter::once((0, Style::default())).chain(self.styles.iter().copied());
        let ends = self.styles.iter().map(|(at, _)| *at).chain([self.text.len()]);
        starts.zip(ends).filter_map(move |((start, style), end)| {
            let (start, end) = (start.max(range.start), end.min(range.end));
            (start < end).then(|| (&self.text[start..end], style))
        })
    }
}

impl<'a> Slot<'a> {
    /// A paragraph is one cell.
    pub fn cells(&self) -> &'a [Passage] {
        match *self {
            Self::Paragraph(paragraph) => std::slice::from_ref(&paragraph.passage),
            Self::Row(table, row) => &table.rows[row].cells,
        }
    }

    pub fn extent(&self) -> &'a Extent {
        match *self {
            Self::Paragraph(paragraph) => &paragraph.extent,
            Self::Row(table, row) => &table.rows[row].extent,
        }
    }

    pub fn paragraph(&self) -> Option<&'a Paragraph> {
        match *self {
            Self::Paragraph(paragraph) => Some(paragraph),
            Self::Row(..) => None,
        }
    }

    pub fn table(&self) -> Option<&'a Table> {
        match *self {
            Self::Paragraph(_) => None,
            Self::Row(table, _) => Some(table),
        }
    }

    pub fn is_header(&self) -> bool {
        matches!(*self, Self::Row(table, row) if row < table.header_rows)
    }

    /// It has no words, though it may hold the symbol for words that are gone.
    pub fn is_blank(&self) -> bool {
        self.cells().iter().all(|cell| cell.text.is_empty())
    }

    /// The plain text, on one line.
    pub fn text(&self) -> String {
        let cells = self.cells().iter().map(|cell| cell.text.as_str());
        cells.filter(|text| !text.is_empty()).collect::<Vec<_>>().join(" ").replace('\n', " ")
    }
}

#[cfg(test)]
mod tests;
