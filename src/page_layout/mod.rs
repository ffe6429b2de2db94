//! Where everything stands on a page, in points from its left and top edges.
//!
//! It is worked out here rather than by the typesetter, so that `check` knows whether a sheet fits
//! in every build, and PDF, Word and HTML share one layout. `standard` sets the page of a tariff
//! that has no design, and `designed` sets a tariff's own.

mod boxes;
mod designed;
pub mod fonts;
mod matching;
mod metrics;
mod overflow;
pub mod standard;
mod table;

use crate::model::{
    Picture, Pictures, Revision, Symbol, Tariff,
    design::{Alignment, Brackets, Design, SheetLayout, Stroke},
    flow::{Flow, Item, Line, Run},
};
pub use designed::{DESCENT, entries_carried};
pub use fonts::Font;
pub use metrics::Face;
#[cfg(feature = "pdf")]
pub use metrics::{LONGEST_WORD, RAISED};
pub use overflow::{Overflow, fullness, overflow};
use std::sync::Arc;
pub use table::{AutoColumns, Borders, SetCell, SetTable, cell_runs};

/// A picture with no stated size is taken to have been scanned at this many dots to the inch.
const PICTURE_DPI: f32 = 150.0;
/// No picture is taller than this, so that it leaves room on its page for a title.
const MAX_PICTURE_HEIGHT: f32 = 480.0;

/// All that decides how a sheet is set, apart from its words.
#[derive(Debug, Clone, Default)]
pub struct Format {
    pub design: Option<Arc<Design>>,
    pub layout: SheetLayout,
    pub pictures: Pictures,
    /// A letter has no header or footer to leave room for.
    pub unframed: bool,
    /// The text starts below the corner that is kept for the commission's stamp.
    pub stamp_space: bool,
}

impl Format {
    pub fn of(tariff: &Tariff, revision: &Revision) -> Self {
        let shown = revision.body().pictures().filter_map(|(file, _)| tariff.pictures.get_key_value(file));
        let design = tariff.design_of(revision);
        Self {
            design: design.cloned(),
            layout: design
                .map_or_else(|| revision.layout.clone().unwrap_or_default(), |design| design.layout_of(revision)),
            pictures: shown.map(|(file, picture)| (file.clone(), picture.clone())).collect(),
            unframed: false,
            stamp_space: tariff.frame_of(revision).stamp_space,
        }
    }

    pub fn letter() -> Self {
        Self { unframed: true, ..Self::default() }
    }

    /// One page for each that the flow has. A page may be overfull: see [`overflow`].
    pub fn set<'a>(&'a self, flow: &'a Flow) -> Vec<SetPage<'a>> {
        match &self.design {
            Some(design) => designed::set(flow, self, design),
            None => pages(flow).map(|items| standard::set(items, self)).collect(),
        }
    }

    fn picture_of(&self, line: &Line) -> Option<&Picture> {
        self.pictures.get(line.picture.as_ref()?)
    }
}

/// The items of each page.
pub fn pages(flow: &Flow) -> impl Iterator<Item = &[Item]> {
    flow.items.split(|item| matches!(item, Item::PageBreak))
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Paper {
    pub width: f32,
    pub height: f32,
}

impl Paper {
    pub fn is_sideways(self) -> bool {
        self.width > self.height
    }
}

pub struct SetPage<'a> {
    pub paper: Paper,
    pub font: Font,
    /// Where its text may start and must end.
    pub top: f32,
    pub bottom: f32,
    /// Where symbols start in the margin.
    pub margin: f32,
    pub brackets: Brackets,
    pub blocks: Vec<SetBlock<'a>>,
    /// Footnotes that stand at its foot, under a short rule.
    pub notes: Vec<SetBlock<'a>>,
    /// The sides of the boxes around its paragraphs.
    pub boxes: Vec<Stroke>,
}

impl SetPage<'_> {
    /// The standard page draws a bar beside each change.
    pub fn is_standard(&self) -> bool {
        self.font == Font::Standard
    }

    /// How much taller its contents are than its room. Negative if there is room to spare.
    pub fn excess(&self) -> f32 {
        let rule = if self.notes.is_empty() { 0.0 } else { standard::GAP };
        self.blocks.iter().chain(&self.notes).map(SetBlock::height).sum::<f32>() + rule - (self.bottom - self.top)
    }
}

pub struct SetBlock<'a> {
    /// The space above it and below.
    pub before: f32,
    pub after: f32,
    pub content: Content<'a>,
}

pub enum Content<'a> {
    Text(SetText<'a>),
    Table(SetTable<'a>),
    Picture(SetPicture<'a>),
    Rule { left: f32, right: f32, height: f32 },
}

impl SetBlock<'_> {
    pub fn height(&self) -> f32 {
        let own = match &self.content {
            Content::Text(text) => text.height(),
            Content::Table(table) => table.rows.iter().map(|row| row.before + row.height).sum(),
            Content::Picture(picture) => picture.height,
            Content::Rule { height, .. } => *height,
        };
        self.before + own + self.after
    }
}

/// A paragraph. Its label is at `first`, its text starts at `tab`, and later lines at `left`.
pub struct SetText<'a> {
    pub line: &'a Line,
    pub first: f32,
    pub tab: f32,
    pub left: f32,
    pub right: f32,
    pub face: Face,
    pub pitch: f32,
    pub align: Alignment,
    /// It is part of the close of a letter, which no page break may part.
    pub is_closing: bool,
}

impl SetText<'_> {
    /// Its label and its text. Only a paragraph that is set from the left has a label apart.
    pub fn parts(&self) -> (Vec<Run>, Vec<Run>) {
        let cell = &self.line.cells[0];
        match self.align {
            Alignment::Center | Alignment::Right => (Vec::new(), cell.runs.clone()),
            _ if self.line.is_bullet() => (vec![Run::plain("•".to_owned())], cell.parts().1),
            _ => match cell.parts() {
                (label, text) if label.is_empty() && self.tab > self.first && self.face.font != Font::Standard => {
                    hanging_mark(text)
                }
                parts => parts,
            },
        }
    }

    pub fn lines(&self) -> usize {
        self.face.lines(&self.parts().1, self.right - self.tab, self.right - self.left)
    }

    fn height(&self) -> f32 {
        self.lines().max(margin_lines(&self.line.symbols(), self.face.font)) as f32 * self.pitch
    }
}

/// A note's bare number, or "Note:", hangs before its text as a label does.
fn hanging_mark(mut text: Vec<Run>) -> (Vec<Run>, Vec<Run>) {
    const MAX_MARK_LEN: usize = 6;
    let is_mark = |word: &str| word.len() <= MAX_MARK_LEN && !word.chars().all(char::is_alphabetic);
    let Some(first) = text.first_mut() else { return (Vec::new(), text) };
    let Some((mark, rest)) = first.text.split_once(' ').filter(|(mark, _)| is_mark(mark)) else {
        return (Vec::new(), text);
    };

    let label = Run { text: mark.to_owned(), ..first.clone() };
    first.text = rest.to_owned();
    (vec![label], text)
}

/// On the standard page, symbols stack two to a line of the margin. On others they take no room.
fn margin_lines(symbols: &[Symbol], font: Font) -> usize {
    if font == Font::Standard { symbols.len().div_ceil(2) } else { 0 }
}

pub struct SetPicture<'a> {
    pub line: &'a Line,
    pub picture: &'a Picture,
    pub left: f32,
    pub width: f32,
    pub height: f32,
}

impl<'a> SetPicture<'a> {
    /// At its own size if there is room, and centred between `left` and `right`.
    fn centred(line: &'a Line, picture: &'a Picture, left: f32, right: f32) -> Self {
        let (across, down) = (picture.width as f32, picture.height as f32);
        let scale = (72.0 / PICTURE_DPI).min((right - left) / across).min(MAX_PICTURE_HEIGHT / down);
        let width = across * scale;
        Self { line, picture, left: (left + right - width) / 2.0, width, height: down * scale }
    }
}
