//! A flow as Word paragraphs and tables. Accepting every change gives the new sheet with its
//! symbols, and rejecting them all gives the old one.

use super::drawing::Media;
use crate::{
    documents::html::escape,
    model::{
        Date, Symbol,
        body::{Role, Style},
        design::{Alignment, Brackets},
        flow::{Cell, Flow, Line, Op, Run},
    },
    page_layout::{Content, Face, Font, SetBlock, SetPage, SetPicture, SetText, standard},
};

pub fn twips(points: f32) -> i32 {
    (points * 20.0).round() as i32
}

pub fn cell_margins(points: f32) -> String {
    format!(
        "<w:tblCellMar><w:left w:w=\"{0}\" w:type=\"dxa\"/><w:right w:w=\"{0}\" w:type=\"dxa\"/></w:tblCellMar>",
        twips(points)
    )
}

pub struct Pen {
    /// The author and date attributes of every tracked change.
    by: String,
    changes: usize,
    /// In a redline the symbols are themselves new.
    symbol_op: Op,
    brackets: Brackets,
    /// The type of every run, where the styles' own does not serve.
    face: Option<Face>,
    pub media: Media,
}

/// Word measures across from the page's margins, and the layout from the paper's edge.
#[derive(Clone, Copy)]
pub struct Margins {
    pub left: f32,
    pub right: f32,
}

impl Margins {
    /// A tariff's own page may have text and symbols almost anywhere.
    const NARROW: f32 = 14.0;

    pub fn of(page: &SetPage) -> Self {
        match page.is_standard() {
            true => Self { left: standard::LEFT, right: page.paper.width - standard::RIGHT + standard::GUTTER },
            false => Self { left: Self::NARROW, right: page.paper.width - Self::NARROW },
        }
    }
}

pub fn justification(align: Alignment) -> &'static str {
    match align {
        Alignment::Left => "left",
        Alignment::Center => "center",
        Alignment::Right => "right",
        Alignment::Justify => "both",
    }
}

pub fn font_property(font: Font) -> String {
    format!("<w:rFonts w:ascii=\"{0}\" w:hAnsi=\"{0}\" w:cs=\"{0}\"/>", font.office_family())
}

/// Word counts in half points. Rounding down keeps a line from growing past its room.
pub fn size_property(size: f32) -> String {
    format!("<w:sz w:val=\"{}\"/>", (size * 2.0 + 0.2).floor())
}

/// An empty paragraph of this height, with any more properties.
pub fn spacer(height: f32, properties: &str) -> String {
    let height = twips(height).max(1);
    format!("<w:p><w:pPr><w:spacing w:after=\"0\" w:line=\"{height}\" w:lineRule=\"exact\"/>{properties}</w:pPr></w:p>")
}

pub fn exact_spacing(before: f32, after: f32, pitch: f32) -> String {
    let [before, after, pitch] = [before, after, pitch].map(twips);
    format!("<w:spacing w:before=\"{before}\" w:after=\"{after}\" w:line=\"{pitch}\" w:lineRule=\"exact\"/>")
}

/// The line that the new sheet has where `gone` lines were struck: only their symbols.
pub(super) fn marker(gone: &[&Line]) -> Option<Line> {
    let mut symbols: Vec<Symbol> = gone.iter().flat_map(|line| line.symbols()).collect();
    symbols.sort();
    symbols.dedup();
    let model = gone.last().filter(|_| !symbols.is_empty())?;
    let mut cells = vec![Cell::default(); model.cells.len()];
    cells.last_mut()?.symbols = symbols;
    Some(Line { op: Op::Added, role: Role::Plain, header: false, cells, ..(*model).clone() })
}

impl Pen {
    pub fn new(author: &str, date: Date) -> Self {
        Self {
            by: format!("w:author=\"{}\" w:date=\"{date}T00:00:00Z\"", escape(author)),
            changes: 0,
            symbol_op: Op::Same,
            brackets: Brackets::Round,
            face: None,
            media: Media::default(),
        }
    }

    /// A tracked change around `inner`. Word wants every id in a file to be different.
    pub(super) fn tracked(&mut self, op: Op, inner: &str) -> String {
        let tag = match op {
            Op::Same => return inner.to_owned(),
            Op::Added => "ins",
            Op::Removed => "del",
        };
        self.changes += 1;
        format!("<w:{tag} w:id=\"{}\" {}>{inner}</w:{tag}>", self.changes, self.by)
    }

    pub(super) fn set_type(&mut self, face: Face) {
        self.face = Some(face).filter(|face| face.font != Font::Standard);
    }

    /// The schema fixes the order of a run's properties, and Word refuses a file that breaks it.
    pub(super) fn run_properties(&self, style: Style) -> String {
        let font = self.face.map(|face| font_property(face.font)).unwrap_or_default();
        let size = self.face.map(|face| size_property(face.size)).unwrap_or_default();
        let properties = [
            (true, font.as_str()),
            (style.bold, "<w:b/>"),
            (style.italic, "<w:i/>"),
            (true, &size),
            (style.underline, "<w:u w:val=\"single\"/>"),
            (style.raised, "<w:vertAlign w:val=\"superscript\"/>"),
            (style.lowered && !style.raised, "<w:vertAlign w:val=\"subscript\"/>"),
        ];
        properties.iter().filter(|(on, _)| *on).map(|(_, property)| *property).collect()
    }

    pub(super) fn run(&mut self, text: &str, properties: &str, op: Op) -> String {
        let tag = if op == Op::Removed { "w:delText" } else { "w:t" };
        let mut inner = String::new();
        for piece in text.split_inclusive(['\n', '\t']) {
            let words = piece.trim_end_matches(['\n', '\t']);
            inner.extend(
                (!words.is_empty()).then(|| format!("<{tag} xml:space=\"preserve\">{}</{tag}>", escape(words))),
            );
            inner += if piece.ends_with('\n') {
                "<w:br/>"
            } else if piece.ends_with('\t') {
                "<w:tab/>"
            } else {
                ""
            };
        }
        self.tracked(op, &format!("<w:r><w:rPr>{properties}</w:rPr>{inner}</w:r>"))
    }

    pub(super) fn symbols(&mut self, before: &str, symbols: &[Symbol], line: &Line) -> String {
        if symbols.is_empty() || line.op == Op::Removed {
            return String::new();
        }
        let properties = format!("<w:rStyle w:val=\"MarginSymbol\"/>{}", self.run_properties(Style::default()));
        self.run(&format!("{before}{}", self.brackets.around(symbols)), &properties, self.symbol_op)
    }

    /// One or, where the old text had a break that is gone, several paragraphs.
    pub(super) fn paragraphs(&mut self, line: &Line, runs: &[Run], properties: &str, ending: &str, mark: Op) -> String {
        let close = |pen: &mut Self, inner: &str, mark: Op| {
            format!("<w:p><w:pPr>{properties}<w:rPr>{}</w:rPr></w:pPr>{inner}</w:p>", pen.tracked(mark, ""))
        };
        let mut xml = String::new();
        let mut inner = if line.is_bullet() {
            self.run("•\t", &self.run_properties(Style::default()), line.op)
        } else {
            String::new()
        };
        let mut after_label = false;
        // Moved text is new where it stands, edits and all.
        for run in runs.iter().filter(|run| line.op != Op::Added || run.op != Op::Removed) {
            if run.text == Run::JOIN {
                xml += &close(self, &std::mem::take(&mut inner), Op::Removed);
                continue;
            }
            let looks = self.run_properties(run.style);
            let tabbed = after_label && !run.label && run.text.starts_with(' ') && !line.is_centered();
            let text = if tabbed { run.text.replacen(' ', "\t", 1) } else { run.text.clone() };
            inner += &self.run(&text, &looks, if line.op == Op::Same { run.op } else { line.op });
            after_label = run.label;
        }
        xml + &close(self, &(inner + ending), mark)
    }

    fn paragraph(&mut self, text: &SetText, line: &Line, before: f32, page: &SetPage) -> String {
        /// On the standard page, a symbol stands this far after the bar that the PDF draws.
        const AFTER_BAR: f32 = 4.0;
        let margins = Margins::of(page);
        let style = match line.role {
            Role::Heading(level) => format!("Heading{level}"),
            Role::Footnote => "SheetNote".to_owned(),
            _ => "Normal".to_owned(),
        };

        let tab = |x: f32| format!("<w:tab w:val=\"left\" w:pos=\"{}\"/>", twips(x - margins.left));
        let after_label = if text.tab > text.first { tab(text.tab) } else { String::new() };
        let margin = tab(if page.is_standard() { page.margin + AFTER_BAR } else { page.margin.max(text.right + 1.0) });
        let first_line = match twips(text.first - text.left) {
            indent @ 1.. => format!("w:firstLine=\"{indent}\""),
            outdent => format!("w:hanging=\"{}\"", -outdent),
        };
        let (spacing, align) = match page.is_standard() {
            true if text.align == Alignment::Right => (String::new(), "<w:jc w:val=\"right\"/>".to_owned()),
            true => Default::default(),
            false => {
                (exact_spacing(before, 0.0, text.pitch), format!("<w:jc w:val=\"{}\"/>", justification(text.align)))
            }
        };
        let keep = if text.is_closing { "<w:keepNext/><w:keepLines/>" } else { "" };
        let properties = format!(
            "<w:pStyle w:val=\"{style}\"/>{keep}<w:tabs>{after_label}{margin}</w:tabs>{spacing}\
             <w:ind w:left=\"{}\" w:right=\"{}\" {first_line}/>{align}",
            twips(text.left - margins.left),
            twips(margins.right - text.right),
        );

        self.set_type(text.face);
        let ending = self.symbols("\t", &line.symbols(), line);
        self.paragraphs(line, &line.cells[0].runs, &properties, &ending, if line.split { Op::Added } else { line.op })
    }

    fn picture(&mut self, set: &SetPicture, before: f32, page: &SetPage) -> String {
        let margins = Margins::of(page);
        let properties = format!(
            "<w:tabs><w:tab w:val=\"left\" w:pos=\"{}\"/></w:tabs><w:spacing w:before=\"{}\" w:after=\"0\"/><w:ind w:left=\"{}\"/>",
            twips(page.margin - margins.left),
            twips(before),
            twips(set.left - margins.left),
        );
        let drawing = format!("<w:r>{}</w:r>", self.media.inline(set));
        let content = self.tracked(set.line.op, &drawing) + &self.symbols("\t", &set.line.symbols(), set.line);
        self.paragraphs(set.line, &[], &properties, &content, set.line.op)
    }

    /// Says whether the pages that follow are a redline.
    pub fn start(&mut self, flow: &Flow) {
        self.symbol_op = if flow.lines().any(|line| !line.changes.is_empty()) { Op::Added } else { Op::Same };
    }

    pub fn page(&mut self, page: &SetPage) -> String {
        self.brackets = page.brackets;
        let blocks: Vec<&SetBlock> = page.blocks.iter().chain(&page.notes).collect();

        let mut xml = String::new();
        for run in blocks.chunk_by(|a, b| struck_text(a).is_some() && struck_text(b).is_some()) {
            xml.extend(run.iter().map(|block| self.block(block, page)));

            let gone: Vec<&SetText> = run.iter().filter_map(|block| struck_text(block)).collect();
            let lines: Vec<&Line> = gone.iter().map(|text| text.line).collect();
            if let Some((marker, last)) = marker(&lines).zip(gone.last()) {
                xml += &self.paragraph(last, &marker, 0.0, page);
            }
        }
        xml
    }

    fn block(&mut self, block: &SetBlock, page: &SetPage) -> String {
        match &block.content {
            Content::Text(text) => self.paragraph(text, text.line, block.before, page),
            Content::Picture(picture) => self.picture(picture, block.before, page),
            // Two tables with no paragraph between them would be one.
            Content::Table(table) if page.is_standard() => self.table(table, page) + &spacer(block.after, ""),
            Content::Table(table) => spacer(block.before, "") + &self.table(table, page),
            Content::Rule { left, right, height } => {
                let margins = Margins::of(page);
                format!(
                    "<w:p><w:pPr><w:pBdr><w:bottom w:val=\"single\" w:sz=\"4\"/></w:pBdr>{}<w:ind w:left=\"{}\" w:right=\"{}\"/></w:pPr></w:p>",
                    exact_spacing(block.before, block.after, height.max(1.0)),
                    twips(left - margins.left),
                    twips(margins.right - right),
                )
            }
        }
    }
}

fn struck_text<'b, 'a>(block: &'b SetBlock<'a>) -> Option<&'b SetText<'a>> {
    match &block.content {
        Content::Text(text) if text.line.op == Op::Removed => Some(text),
        _ => None,
    }
}
