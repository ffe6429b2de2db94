//! A tariff's own page. Each paragraph and table stands as it did on file, and what staff add is
//! set like its neighbours.

use super::{
    AutoColumns, Content, Face, Font, Format, Paper, SetBlock, SetPage, SetPicture, SetTable, SetText, boxes, matching,
    pages, standard,
    table::{SymbolPlace, TableStyle},
};
use crate::model::{
    body::{Role, Style},
    design::{Alignment, BlockLayout, Design, PageLayout, Points, Ruling},
    flow::{Flow, Grid, Item, Line},
};

/// How far a line reaches below its baseline, as a share of the type size.
pub const DESCENT: f32 = 0.3;
/// On a full page the spaces between paragraphs give way, as a typist's would, down to this share.
const TIGHTEST_SPACING: f32 = 0.3;
/// Kept free at the foot, for the rounding of the typesetter and of Word.
const SLACK: f32 = 1.0;
/// A paragraph is never narrower than this, whatever its layout says.
const MIN_TEXT_WIDTH: f32 = 36.0;
/// A length of zero in the file would make lines that take no room and cannot be read.
const MIN_TYPE_SIZE: f32 = 2.0;
/// Printers do not reach this many points at the side of the paper.
const UNPRINTABLE: f32 = 12.0;
/// Within a row of a table that staff have added, above its text and below.
const NEW_TABLE_PAD: f32 = 1.0;

pub(super) fn set<'a>(flow: &'a Flow, format: &'a Format, design: &Design) -> Vec<SetPage<'a>> {
    let all: Vec<&Item> = pages(flow).flatten().collect();
    let mut entries = matching::entries_for(&all, &format.layout.blocks).into_iter();

    let mut set_pages = Vec::new();
    for (at, items) in pages(flow).enumerate() {
        let mut page = empty_page(design, format, format.layout.page(at));
        let mut setter = Setter::new(design, format, &page);
        let entries: Vec<Option<&BlockLayout>> = entries.by_ref().take(items.len()).collect();
        for (item, entry) in items.iter().zip(&entries) {
            page.blocks.push(setter.block(item, *entry));
        }

        if let Some(first) = page.blocks.first_mut() {
            first.before = 0.0;
        }
        let opening_box = entries.first().copied().flatten().filter(|entry| entry.boxed.is_some());
        let highest = highest_top(design, format.layout.page(at)) + opening_box.map_or(0.0, |entry| entry.pad.0);
        page.top = page.top.max(highest);
        tighten(&mut page, highest);
        page.boxes = boxes::around(&page, &entries);
        set_pages.push(page);
    }
    set_pages
}

/// The entries for `tail`, once it is cut from after `head`. Each block is set as it was while they were one.
pub fn entries_carried(head: &Flow, tail: &Flow, entries: &[BlockLayout], design: &Design) -> Vec<BlockLayout> {
    let items: Vec<&Item> = pages(head).chain(pages(tail)).flatten().collect();
    let found = matching::entries_for(&items, entries);

    let mut carried = Vec::new();
    for at in pages(head).flatten().count()..items.len() {
        let is_model = |earlier: &usize| match (items[at], items[*earlier]) {
            (Item::Text(line), Item::Text(other)) => found[*earlier].is_some() && is_like(line, other),
            _ => false,
        };
        let model = (0..at).rfind(is_model).and_then(|earlier| found[earlier]);
        let modelled = model.map(|model| BlockLayout { before: design.gap, boxed: None, ..model.clone() });

        if let Some(entry) = found[at].or_else(|| entry_of_title(items[at], entries)).cloned().or(modelled) {
            carried.push(BlockLayout { at: items[at].opening(), ..entry });
        }
    }
    carried
}

/// A title that is repeated stands as it does at the top of the page.
fn entry_of_title<'a>(item: &Item, entries: &'a [BlockLayout]) -> Option<&'a BlockLayout> {
    let opening = item.opening();
    entries
        .iter()
        .find(|entry| entry.align == Alignment::Center && !entry.at.is_empty() && opening.starts_with(&entry.at))
}

fn empty_page<'a>(design: &Design, format: &Format, own: Option<&PageLayout>) -> SetPage<'a> {
    let [width, height] = own.and_then(|own| own.paper).unwrap_or(design.paper).map(|side| side.0);
    let highest = highest_top(design, own);

    // The sheet's own lines in the lower half, such as "(Continued)", are part of its footer.
    let own_lines = own.iter().flat_map(|own| &own.lines).filter(|line| line.y.0 > height / 2.0);
    let footer = design.bands_of(own)[1].map_or(height - design.margins.bottom.0, |footer| footer.edge.0);
    let bottom = own_lines.map(|line| line.y.0 - line.size.0).fold(footer, f32::min);

    SetPage {
        paper: Paper { width, height },
        font: Font::Own(format.layout.typeface.unwrap_or(design.typeface)),
        top: own.and_then(|own| own.top).map_or(design.margins.top.0, |top| top.0).max(highest),
        bottom: bottom.min(height) - SLACK,
        margin: width - design.symbols.margin.0,
        brackets: design.symbols.brackets,
        blocks: Vec::new(),
        notes: Vec::new(),
        boxes: Vec::new(),
    }
}

/// Where the header ends, with the sheet's own lines in it.
fn highest_top(design: &Design, own: Option<&PageLayout>) -> f32 {
    let height = own.and_then(|own| own.paper).unwrap_or(design.paper)[1].0;
    let own_lines = own.iter().flat_map(|own| &own.lines).filter(|line| line.y.0 <= height / 2.0);
    let unframed = own.and_then(|own| own.top).map_or(design.margins.top.0, |top| top.0.min(design.margins.top.0));

    let header = design.bands_of(own)[0].map_or(unframed, |header| header.edge.0);
    own_lines.map(|line| line.y.0 + DESCENT * line.size.0).fold(header, f32::max)
}

/// Closes up the spaces of an overfull page, each by the same share.
fn tighten(page: &mut SetPage, highest_top: f32) {
    let excess = page.excess();
    if excess <= 0.0 {
        return;
    }

    let mut above_text = page.top - highest_top;
    let mut spaces = vec![&mut above_text];
    for block in &mut page.blocks {
        spaces.push(&mut block.before);
        if let Content::Table(table) = &mut block.content {
            spaces.extend(table.rows.iter_mut().map(|row| &mut row.before));
        }
    }

    let total: f32 = spaces.iter().map(|space| **space).sum();
    let share = (1.0 - (excess + SLACK / 2.0) / total).max(TIGHTEST_SPACING);
    spaces.into_iter().for_each(|space| *space *= share);
    page.top = highest_top + above_text;
}

struct Setter<'a, 'd> {
    design: &'d Design,
    format: &'a Format,
    face: Face,
    pitch: f32,
    left: f32,
    right: f32,
    paper: Paper,
    /// The paragraphs so far that have an entry, for new ones to take after.
    models: Vec<(&'a Line, &'a BlockLayout)>,
}

impl<'a, 'd> Setter<'a, 'd> {
    fn new(design: &'d Design, format: &'a Format, page: &SetPage) -> Self {
        let layout = &format.layout;
        let size = layout.size.unwrap_or(design.size).0.max(MIN_TYPE_SIZE);
        Self {
            design,
            format,
            face: Face { font: page.font, size, bold: false },
            pitch: layout.pitch.map_or(design.pitch.0 * size / design.size.0.max(MIN_TYPE_SIZE), |pitch| pitch.0),
            left: design.margins.left.0,
            right: layout.right.map_or(page.paper.width - design.margins.right.0, |right| right.0),
            paper: page.paper,
            models: Vec::new(),
        }
    }

    fn block(&mut self, item: &'a Item, entry: Option<&'a BlockLayout>) -> SetBlock<'a> {
        let content = match item {
            Item::Text(line) => self.paragraph(line, entry),
            Item::Table(grid) => Content::Table(self.table(grid, entry)),
            Item::Rule | Item::PageBreak => Content::Rule {
                left: length(entry.and_then(|entry| entry.left), self.left),
                right: length(entry.and_then(|entry| entry.right), self.right),
                height: length(entry.and_then(|entry| entry.height), self.design.gap.0),
            },
        };
        SetBlock { before: entry.map_or(self.design.gap, |entry| entry.before).0, after: 0.0, content }
    }

    /// The type of a block, and the distance between its lines.
    fn type_of(&self, entry: Option<&BlockLayout>) -> (Face, f32) {
        let size = length(entry.and_then(|entry| entry.size), self.face.size).max(MIN_TYPE_SIZE);
        let pitch = length(entry.and_then(|entry| entry.pitch), self.pitch * size / self.face.size);
        (Face { size, ..self.face }, pitch.max(MIN_TYPE_SIZE))
    }

    fn paragraph(&mut self, line: &'a Line, entry: Option<&'a BlockLayout>) -> Content<'a> {
        if let Some(picture) = self.format.picture_of(line) {
            return Content::Picture(self.picture(SetPicture::centred(line, picture, self.left, self.right), entry));
        }

        self.models.extend(entry.map(|entry| (line, entry)));
        let model = entry.or_else(|| self.models.iter().rfind(|(other, _)| is_like(line, other)).map(|model| model.1));
        let (face, pitch) = self.type_of(model);
        let face = Face { bold: line.is_bold(), ..face };

        let mut text = match model {
            Some(model) => {
                let left = length(model.left, self.left);
                let first = length(model.first, left);
                let (tab, right) = (length(model.tab, first), length(model.right, self.right));
                SetText { line, first, tab, left, right, face, pitch, align: model.align, is_closing: false }
            }
            None => {
                let indents = standard::indents(line, face);
                let (first, left) = (self.left + indents.label, self.left + indents.text);
                let align = if line.is_centered() { Alignment::Center } else { Alignment::Left };
                SetText { line, first, tab: left, left, right: self.right, face, pitch, align, is_closing: false }
            }
        };
        make_room(&mut text, self.paper);
        Content::Text(text)
    }

    /// A picture that replaces the one on file keeps its own proportions, within the same box.
    fn picture(&self, natural: SetPicture<'a>, entry: Option<&BlockLayout>) -> SetPicture<'a> {
        let Some(BlockLayout { left: Some(left), right: Some(right), height: Some(height), .. }) = entry else {
            return natural;
        };
        let scale = ((right.0 - left.0).max(1.0) / natural.width).min(height.0.max(1.0) / natural.height);
        SetPicture { left: left.0, width: natural.width * scale, height: natural.height * scale, ..natural }
    }

    fn table(&self, grid: &'a Grid, entry: Option<&BlockLayout>) -> SetTable<'a> {
        let (face, pitch) = self.type_of(entry);
        let symbols = self.design.symbols;
        let style = TableStyle {
            face: Face { bold: entry.is_some_and(|entry| entry.bold), ..face },
            pitch,
            pad: entry.map_or(NEW_TABLE_PAD, |entry| entry.pad.0),
            rules: entry.map_or(Ruling::Titles, |entry| entry.rules),
            leaders: entry.is_some_and(|entry| entry.leaders),
            bold_titles: entry.is_none_or(|entry| entry.bold_titles),
            brackets: symbols.brackets,
            symbols: if symbols.beside_rates { SymbolPlace::Cells } else { SymbolPlace::Margin },
        };

        // With a column more or fewer, or a figure that has outgrown the page, the old edges are no guide.
        let as_filed = entry.and_then(|entry| SetTable::as_filed(grid, style, entry));
        let limit = entry
            .and_then(|entry| entry.edges.last())
            .map_or(self.right, |edge| edge.0.min(self.paper.width - UNPRINTABLE).max(self.right));
        as_filed.filter(|table| table.right() <= (limit + self.paper.width) / 2.0).unwrap_or_else(|| {
            let left = entry.and_then(|entry| entry.edges.first()).map_or(self.left, |edge| edge.0.min(self.left));
            SetTable::auto(grid, style, &AutoColumns::of(grid, style.face, limit - left), left)
        })
    }
}

fn length(given: Option<Points>, otherwise: f32) -> f32 {
    given.map_or(otherwise, |length| length.0)
}

/// Whether a new paragraph should be set as `other` is.
fn is_like(line: &Line, other: &Line) -> bool {
    let is_labelled = |line: &Line| line.cells[0].runs.first().is_some_and(|run| run.label);
    let is_sentence = |line: &Line| line.role != Role::Plain || line.cells[0].shown_text().ends_with(['.', ';']);
    line.role == other.role
        && line.depth == other.depth
        && is_labelled(line) == is_labelled(other)
        && is_sentence(line) == is_sentence(other)
}

/// Keeps a longer label clear of its text, and the text on the paper.
fn make_room(text: &mut SetText, paper: Paper) {
    let (label, _) = text.parts();
    if label.is_empty() {
        text.tab = text.first;
    } else {
        let space = text.face.width(" ", Style::default());
        text.tab = text.tab.max(text.first + text.face.extent(&label).full + space);
    }

    text.right = text.right.max(text.tab.max(text.left) + MIN_TEXT_WIDTH).min(paper.width);
}
