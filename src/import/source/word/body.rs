//! A Word section's paragraphs and tables, as the lines of its pages.

use super::{
    Media,
    drawing::Drawing,
    package::{Element, within},
    paragraph::{NEW_PAGE, Paragraph, Reader, loses_its_end},
    table, tabs,
};
use crate::{
    import::{
        Line, LineKind, Remark, commonest,
        printed::{self, Block, Row, Rules},
        source::PICTURE_REMARK,
        symbols,
        words::Words,
    },
    model::{
        OmissionKind,
        body::picture_source,
        design::{Alignment, BlockLayout, Points, Typeface},
    },
    page_layout::DESCENT,
};
use roxmltree::Node;
use std::ops::Range;

/// The room that a paragraph's border takes as a rule, in points.
const RULE_HEIGHT: f64 = 4.0;

const EMBEDDED_REMARK: &str =
    "Another document is embedded here, and was left out. Saving the file in Word makes it ordinary text.";

/// The text of one page.
#[derive(Default)]
pub struct Text {
    blocks: Vec<Block>,
    typefaces: Vec<Typeface>,
    pub remarks: Vec<Remark>,
}

impl Text {
    pub fn typeface(&self) -> Option<Typeface> {
        commonest(self.typefaces.iter().copied())
    }

    /// How far below the margin it starts.
    pub fn top(&self) -> Option<f64> {
        self.blocks.first().map(|first| first.top)
    }

    pub fn lines(self, at: usize) -> Vec<Line> {
        // Unlike a PDF's, these lines still hold their symbols as they were typed.
        printed::lines(self.blocks, at).into_iter().map(|line| Line { kind: LineKind::Text, ..line }).collect()
    }
}

/// A paragraph with its place down the page. Each counts as one line, which is all that the spaces
/// between them need.
struct Placed<'a, 'i> {
    paragraph: Paragraph<'a, 'i>,
    top: f64,
    bottom: f64,
}

pub struct Pager<'r, 'a, 'i> {
    reader: &'r mut Reader<'a, 'i>,
    media: &'r mut Media<'a, 'i>,
    across: Range<f64>,
    pages: Vec<Text>,
    page: Text,
    /// Paragraphs that may yet turn out to be the rows of a table.
    open: Vec<Placed<'a, 'i>>,
    y: f64,
    /// How many of the waiting notes are referred to on this page.
    noted: usize,
}

impl<'r, 'a, 'i> Pager<'r, 'a, 'i> {
    pub fn new(reader: &'r mut Reader<'a, 'i>, media: &'r mut Media<'a, 'i>, across: Range<f64>) -> Self {
        Self { reader, media, across, pages: Vec::new(), page: Text::default(), open: Vec::new(), y: 0.0, noted: 0 }
    }

    /// The pages of `blocks`, each with its footnotes last. There is always one.
    pub fn pages(mut self, blocks: &[Node<'a, 'i>]) -> Vec<Text> {
        self.blocks(blocks.iter().copied());
        self.end_page();
        if self.pages.is_empty() {
            return vec![self.page];
        }

        // What was left out after the last text still belongs to some page.
        let last = self.pages.len() - 1;
        self.pages[last].remarks.append(&mut self.page.remarks);
        self.pages
    }

    fn blocks(&mut self, blocks: impl Iterator<Item = Node<'a, 'i>>) {
        let mut joined = Words::default();
        for block in within(blocks, &["p", "tbl", "altChunk"]) {
            if block.is("tbl") {
                self.table(block);
            } else if block.is("altChunk") {
                let text = block.get("id").and_then(|id| self.media.embedded_text(id));
                self.reader.remarks.push(Remark::unread(0, EMBEDDED_REMARK).quoting(text).omitting(OmissionKind::Text));
            } else {
                let mut paragraph = self.reader.with_text_boxes(block);
                joined.append("", &paragraph.words);
                if !loses_its_end(block) {
                    paragraph.words = std::mem::take(&mut joined);
                    self.paragraph(paragraph);
                }
            }
            self.noted = self.reader.waiting.len();
            self.page.remarks.append(&mut self.reader.remarks);
        }
    }

    /// Word marks a break again where it last printed one, so an empty page is no page.
    fn end_page(&mut self) {
        self.close_paragraphs();
        for note in self.reader.waiting.drain(..std::mem::take(&mut self.noted)).collect::<Vec<_>>() {
            self.push(vec![note], BlockLayout::default(), 0.0);
        }
        if !self.page.blocks.is_empty() {
            self.pages.push(std::mem::take(&mut self.page));
        }
        self.y = 0.0;
    }

    fn push(&mut self, lines: Vec<String>, look: BlockLayout, height: f64) {
        self.close_paragraphs();
        self.page.blocks.push(Block { lines, look, top: self.y, bottom: self.y + height });
        self.y += height;
    }

    fn table(&mut self, node: Node<'a, 'i>) {
        if let Some(cells) = table::layout_cells(node) {
            if cells.len() > 1 {
                self.reader.remarks.push(Remark::new(
                    0,
                    "A table with another nested in it was read cell by cell. Check the order of its text.",
                ));
            }
            return self.blocks(cells.iter().flat_map(Node::children));
        }

        for part in table::read(self.reader, node, &self.across) {
            if part.starts_page {
                self.end_page();
            }
            self.push(part.lines, part.look, 0.0);
        }
    }

    fn paragraph(&mut self, paragraph: Paragraph<'a, 'i>) {
        if paragraph.format.starts_page {
            self.end_page();
        }
        self.y += paragraph.format.before;

        let parts = paragraph.words.split(NEW_PAGE);
        let is_broken = parts.len() > 1;
        for (at, words) in parts.into_iter().enumerate() {
            if at > 0 {
                self.end_page();
            }
            if !words.is_blank() {
                self.noted = self.reader.waiting.len();
                self.place(&words, &paragraph);
            } else if paragraph.format.rule_above || paragraph.format.rule_below {
                self.push(
                    vec!["---".to_owned()],
                    BlockLayout { height: Some(Points::of(RULE_HEIGHT)), ..BlockLayout::default() },
                    RULE_HEIGHT,
                );
            } else if !is_broken && paragraph.drawings.is_empty() && !paragraph.has_omissions {
                self.y += paragraph.format.pitch(paragraph.size);
            }
        }

        paragraph.drawings.iter().for_each(|drawing| self.picture(*drawing, &paragraph));
        self.y += paragraph.format.after;
    }

    fn place(&mut self, words: &Words, paragraph: &Paragraph<'a, 'i>) {
        // Lines with tabs are rows, even if only a line break parts them.
        let lines = words.split('\n');
        let has_columns = |line: &Words| symbols::without_margin(&line.plain()).trim().contains('\t');
        let lines = if lines.iter().skip(1).any(has_columns) { lines } else { vec![words.clone()] };

        for words in lines.into_iter().filter(|line| !line.is_blank()) {
            let (top, pitch) = (self.y, paragraph.format.pitch(paragraph.size));
            self.y += pitch;
            self.page.typefaces.push(paragraph.typeface);
            self.open.push(Placed { paragraph: Paragraph { words, ..paragraph.clone() }, top, bottom: self.y });
        }
    }

    fn picture(&mut self, drawing: Drawing<'a, 'i>, paragraph: &Paragraph) {
        let Some(file) = drawing.picture().and_then(|id| self.media.keep("document.xml", id, drawing.naming()[0]))
        else {
            if drawing.picture().is_some() || drawing.is_embedded_object() {
                let message = "A chart, an embedded object, or a picture that is no PNG or JPEG was left out.";
                self.reader.remarks.push(Remark::unread(0, message).omitting(OmissionKind::Object));
            }
            return;
        };
        self.reader.remarks.push(Remark::unread(0, PICTURE_REMARK));

        let ([width, height], description) = (drawing.size(), drawing.naming()[1]);
        let left = self.across.start + paragraph.format.left;

        let [left, right, tall] = [left, left + width, height].map(|length| Some(Points::whole(length)));
        let description = description.lines().next().filter(|line| !line.is_empty()).unwrap_or("Picture");
        self.push(
            vec![picture_source(description, &file)],
            BlockLayout { left, right, height: tall, ..BlockLayout::default() },
            height,
        );
    }

    /// Writes the open paragraphs down: as a table where their tabs make one, and else one by one.
    fn close_paragraphs(&mut self) {
        let open = std::mem::take(&mut self.open);
        let (with_rows, rows): (Vec<usize>, Vec<Row>) =
            open.iter().enumerate().filter_map(|(at, placed)| Some((at, self.row(placed)?))).unzip();

        let mut done = 0;
        for (range, table) in printed::table::find(&rows, &Rules::default()) {
            let blocks: Vec<Block> =
                open[done..with_rows[range.start]].iter().map(|placed| self.block(placed)).collect();
            self.page.blocks.extend(blocks.into_iter().chain([table]));
            done = with_rows[range.end - 1] + 1;
        }
        let blocks: Vec<Block> = open[done..].iter().map(|placed| self.block(placed)).collect();
        self.page.blocks.extend(blocks);
    }

    fn row(&self, placed: &Placed) -> Option<Row> {
        let paragraph = &placed.paragraph;
        let mut words = paragraph.words.clone();
        words.0.iter_mut().for_each(|(text, _)| *text = text.replace('\n', " "));
        let mut row = tabs::row(&words, paragraph, &self.across, placed.bottom - f64::from(DESCENT) * paragraph.size)?;

        while row.chunks.len() > 1
            && let Some(found) = row
                .chunks
                .last()
                .map(|last| last.text())
                .filter(|text| text.contains('('))
                .and_then(|text| symbols::alone(&text))
        {
            row.chunks.pop();
            row.margin.splice(0..0, found);
        }
        Some(row)
    }

    fn block(&self, placed: &Placed) -> Block {
        let (paragraph, format) = (&placed.paragraph, &placed.paragraph.format);
        let row = self.row(placed);
        let is_set_left = matches!(format.align, Alignment::Left | Alignment::Justify);
        let first = row.as_ref().filter(|_| is_set_left).map_or(self.across.start + format.first, Row::x);
        let after_label =
            row.as_ref().filter(|row| is_set_left && row.is_labelled()).and_then(|row| Some(row.words().nth(1)?.x));

        let left = Points::whole(self.across.start + format.left);
        let look = BlockLayout {
            left: Some(left),
            first: Some(Points::whole(first)).filter(|first| *first != left),
            tab: after_label.map(Points::whole),
            right: Some(Points::whole(self.across.end - format.right + 1.0)),
            align: format.align,
            size: Some(Points::of(paragraph.size)),
            pitch: Some(Points::of(format.pitch(paragraph.size))),
            ..BlockLayout::default()
        };
        Block { lines: vec![source(paragraph)], look, top: placed.top, bottom: placed.bottom }
    }
}

/// A paragraph's source, with a tab only before any symbols at its end.
fn source(paragraph: &Paragraph) -> String {
    let heading = paragraph.format.heading;
    let typed = if heading.is_some() { paragraph.words.unbolded() } else { paragraph.words.clone() }.source();
    let typed = typed.trim();
    let words = symbols::without_margin(typed);
    let text = words.split('\t').map(str::trim).filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
        + &typed[words.len()..];

    match (heading, text.strip_prefix("• ")) {
        (Some(level), _) => format!("{} {text}", "#".repeat(level.clamp(1, 6))),
        (_, Some(item)) => format!("- {item}"),
        _ => text,
    }
}
