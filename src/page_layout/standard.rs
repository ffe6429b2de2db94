//! The page of a tariff that has no design of its own, and of every letter.

use super::{AutoColumns, Content, Face, Font, Format, Paper, SetBlock, SetPage, SetPicture, SetTable, SetText, table};
use crate::model::{
    body::{Role, Style},
    design::{Alignment, Brackets, Ruling},
    flow::{Grid, Item, Line},
};

/// US Letter.
pub const UPRIGHT: Paper = Paper { width: 612.0, height: 792.0 };
pub const LEFT: f32 = 72.0;
/// The right margin, and the part of it that symbols stand in.
pub const RIGHT: f32 = 90.0;
pub const GUTTER: f32 = 54.0;
/// Between the text and the bar that marks a change.
const BAR_GAP: f32 = 6.0;
/// Room for the header and the footer, and what a letter leaves in their place.
const TOP: f32 = 104.0;
const BOTTOM: f32 = 100.0;
const LETTER_MARGIN: f32 = 72.0;
/// The corner kept for a stamp is 2 inches by 1.5, and these leave it a little air.
pub const STAMP_WIDTH: f32 = 148.0;
const STAMP_HEIGHT: f32 = 109.0;
/// The signature, the "Sincerely" and a paragraph before them go on one page.
const CLOSING_BLOCKS: usize = 3;
/// In a letter, a heading of this level stands at the right, as a commission may ask of a statement.
const RIGHT_HAND_HEADING: Role = Role::Heading(6);

pub const TEXT_SIZE: f32 = 11.0;
pub const TABLE_SIZE: f32 = 10.0;
const NOTE_SIZE: f32 = 9.5;
/// From one line to the next, as a multiple of the type size.
pub const PITCH: f32 = 1.22;
/// After each paragraph and table.
pub const GAP: f32 = 7.0;
pub const ROW_PAD: f32 = 2.0;
/// The first step of indentation has room for a label such as 4.10.2, and the others for (A).
const FIRST_STEP: f32 = 38.0;
const STEP: f32 = 24.0;
/// The least space after a label.
const LABEL_GAP: f32 = 5.0;

pub const TABLE_FACE: Face = Face { font: Font::Standard, size: TABLE_SIZE, bold: false };

/// Upright if its tables allow. One too wide even sideways gets wider paper, and is never cut off.
pub fn paper_for(items: &[Item]) -> Paper {
    let tables = items.iter().filter_map(|item| match item {
        Item::Table(grid) => Some(AutoColumns::of(grid, TABLE_FACE, 0.0).width()),
        _ => None,
    });
    let needed = tables.fold(0.0, f32::max) + LEFT + RIGHT;

    if needed <= UPRIGHT.width { UPRIGHT } else { Paper { width: UPRIGHT.height.max(needed), height: UPRIGHT.width } }
}

pub fn face(line: &Line) -> Face {
    let size = if line.role == Role::Footnote { NOTE_SIZE } else { TEXT_SIZE };
    Face { font: Font::Standard, size, bold: line.is_bold() }
}

/// How far in from the margin a paragraph's label starts, and how far its text does.
pub struct Indents {
    pub label: f32,
    pub text: f32,
}

pub fn indents(line: &Line, face: Face) -> Indents {
    if line.is_centered() {
        return Indents { label: 0.0, text: 0.0 };
    }
    let label: String = line.cells[0].parts().0.iter().map(|run| run.text.as_str()).collect();
    let start = step(line.depth.saturating_sub(1));
    let usual = if line.role == Role::Footnote { STEP } else { step(line.depth) };

    match label.is_empty() {
        true if line.is_bullet() => Indents { label: start, text: usual },
        true => Indents { label: usual, text: usual },
        false => Indents { label: start, text: usual.max(start + face.width(&label, Style::default()) + LABEL_GAP) },
    }
}

fn step(depth: u8) -> f32 {
    if depth == 0 { 0.0 } else { FIRST_STEP + STEP * f32::from(depth - 1) }
}

pub(super) fn set<'a>(items: &'a [Item], format: &'a Format) -> SetPage<'a> {
    let paper = paper_for(items);
    let right = paper.width - RIGHT;
    let (top, bottom) = match format {
        Format { unframed: true, .. } => (LETTER_MARGIN, LETTER_MARGIN),
        Format { stamp_space: true, .. } => (STAMP_HEIGHT, BOTTOM),
        _ => (TOP, BOTTOM),
    };

    let mut page = SetPage {
        paper,
        font: Font::Standard,
        top,
        bottom: paper.height - bottom,
        margin: right + BAR_GAP,
        brackets: Brackets::Round,
        blocks: Vec::new(),
        notes: Vec::new(),
        boxes: Vec::new(),
    };
    for item in items {
        let (content, after) = match item {
            Item::Text(line) if line.role == Role::Footnote => {
                page.notes.push(SetBlock { before: 0.0, after: ROW_PAD, content: paragraph(line, right, format) });
                continue;
            }
            Item::Text(line) => (paragraph(line, right, format), GAP),
            Item::Table(grid) => (Content::Table(rates(grid, right)), GAP),
            Item::Rule | Item::PageBreak => (Content::Rule { left: LEFT, right, height: GAP }, GAP),
        };
        page.blocks.push(SetBlock { before: 0.0, after, content });
    }

    for block in page.blocks.iter_mut().rev().take(CLOSING_BLOCKS).filter(|_| format.unframed) {
        if let Content::Text(text) = &mut block.content {
            text.is_closing = true;
        }
    }
    page
}

fn paragraph<'a>(line: &'a Line, right: f32, format: &'a Format) -> Content<'a> {
    if let Some(picture) = format.picture_of(line) {
        return Content::Picture(SetPicture::centred(line, picture, LEFT, right));
    }

    let face = face(line);
    let indents = indents(line, face);
    Content::Text(SetText {
        line,
        first: LEFT + indents.label,
        tab: LEFT + indents.text,
        left: LEFT + indents.text,
        right,
        face,
        pitch: face.size * PITCH,
        align: match line.role {
            RIGHT_HAND_HEADING if format.unframed => Alignment::Right,
            _ if line.is_centered() => Alignment::Center,
            _ => Alignment::Left,
        },
        is_closing: false,
    })
}

fn rates(grid: &Grid, right: f32) -> SetTable<'_> {
    let columns = AutoColumns::of(grid, TABLE_FACE, right - LEFT);
    let indent = (right - LEFT - columns.width()).clamp(0.0, FIRST_STEP);
    let style = table::TableStyle {
        face: TABLE_FACE,
        pitch: TABLE_SIZE * PITCH,
        pad: ROW_PAD,
        rules: Ruling::Rows,
        leaders: false,
        bold_titles: true,
        brackets: Brackets::Round,
        symbols: table::SymbolPlace::MarginAndCells,
    };
    SetTable::auto(grid, style, &columns, LEFT + indent)
}
