//! The words of one Word paragraph, and what is anchored in it.

use super::{
    numbering::Numbering,
    package::{Element, within},
    styles::{ParagraphFormat, RunFormat, Styles},
};
use crate::{
    import::{Paging, commonest, symbols, words::Words},
    model::{body::Style, design::Typeface},
};
use roxmltree::Node;

/// Among a paragraph's words, this stands where a new page starts.
pub const NEW_PAGE: char = '\u{c}';
/// Drawings are measured in English Metric Units.
const EMU_PER_POINT: f64 = 12_700.0;

#[derive(Clone)]
pub struct Paragraph<'a, 'i> {
    /// With its label, its tabs and its line breaks.
    pub words: Words,
    pub format: ParagraphFormat,
    /// Those of most of its letters.
    pub size: f64,
    pub typeface: Typeface,
    pub drawings: Vec<Drawing<'a, 'i>>,
}

/// A picture or a text box.
#[derive(Clone, Copy)]
pub struct Drawing<'a, 'i>(pub Node<'a, 'i>);

/// Where a drawing stands along one side of the page.
#[derive(Clone, Copy)]
pub enum Offset {
    FromEdge(f64),
    /// From the margin, or from the paragraph that it is anchored in.
    FromText(f64),
}

impl<'a, 'i> Drawing<'a, 'i> {
    fn part(self, name: &str) -> Option<Node<'a, 'i>> {
        within([self.0].into_iter(), &[name]).into_iter().next()
    }

    pub fn text_box(self) -> Option<Node<'a, 'i>> {
        self.part("txbxContent")
    }

    /// The id of the relation to its picture.
    pub fn picture(self) -> Option<&'a str> {
        self.part("blip").and_then(|picture| picture.get("embed")).or_else(|| self.part("imagedata")?.get("id"))
    }

    /// The name and the description that it was given.
    pub fn naming(self) -> [&'a str; 2] {
        ["name", "descr"].map(|name| self.part("docPr").and_then(|own| own.get(name)).unwrap_or_default())
    }

    /// A length from the style of a drawing in Word's older form: "margin-left:71pt;width:90pt".
    fn styled(self, name: &str) -> Option<&'a str> {
        let style = self.0.children().find_map(|shape| shape.get("style"))?;
        style.split(';').find_map(|setting| setting.trim().strip_prefix(name)?.strip_prefix(':'))
    }

    fn styled_length(self, name: &str) -> Option<f64> {
        let length = self.styled(name)?;
        let inches = length.strip_suffix("in").and_then(|inches| inches.parse::<f64>().ok());
        inches
            .map(|inches| inches * 72.0)
            .or_else(|| length.trim_end_matches("pt").parse().ok())
            .filter(|length| length.is_finite())
    }

    /// Width and height.
    pub fn size(self) -> [f64; 2] {
        let extent = |name| Some(f64::from(self.part("extent")?.get(name)?.parse::<i32>().ok()?) / EMU_PER_POINT);
        [extent("cx").or(self.styled_length("width")), extent("cy").or(self.styled_length("height"))]
            .map(|side| side.unwrap_or(0.0))
    }

    /// Across and down.
    pub fn place(self) -> [Offset; 2] {
        [("positionH", "margin-left", "horizontal"), ("positionV", "margin-top", "vertical")].map(
            |(tag, margin, way)| {
                let position = self.part(tag);
                let offset = position.and_then(|own| own.child("posOffset")?.text()?.trim().parse::<i32>().ok());
                let offset = offset
                    .map(|offset| f64::from(offset) / EMU_PER_POINT)
                    .or(self.styled_length(margin))
                    .unwrap_or(0.0);
                match position
                    .and_then(|own| own.get("relativeFrom"))
                    .or(self.styled(&format!("mso-position-{way}-relative")))
                {
                    Some("page") => Offset::FromEdge(offset),
                    _ => Offset::FromText(offset),
                }
            },
        )
    }
}

pub struct Reader<'a, 'i> {
    pub styles: Styles<'a, 'i>,
    numbering: Numbering<'a, 'i>,
    /// Footnotes and endnotes.
    notes: [Option<Node<'a, 'i>>; 2],
    /// The notes met so far, and those that the page has yet to print.
    noted: usize,
    pub waiting: Vec<String>,
    /// In a header, the number that a page field shows; and whether one is being passed over.
    pub page: Option<usize>,
    in_page_field: bool,
    pub paging: Paging,
}

impl<'a, 'i> Reader<'a, 'i> {
    pub fn new(
        styles: Option<Node<'a, 'i>>,
        numbering: Option<Node<'a, 'i>>,
        notes: [Option<Node<'a, 'i>>; 2],
        paging: Paging,
    ) -> Self {
        Self {
            styles: Styles::new(styles),
            numbering: Numbering::new(numbering),
            notes,
            noted: 0,
            waiting: Vec::new(),
            page: None,
            in_page_field: false,
            paging,
        }
    }

    pub fn paragraph(&mut self, node: Node<'a, 'i>) -> Paragraph<'a, 'i> {
        let mark = self.styles.run(node.child("pPr").and_then(|own| own.child("rPr")), node);
        let format = self.styles.paragraph(node, &self.numbering);
        let mut paragraph = Paragraph {
            words: Words::default(),
            format,
            size: mark.size,
            typeface: mark.typeface,
            drawings: Vec::new(),
        };

        let is_deleted = loses_its_end(node) && within(node.children(), &["t"]).is_empty();
        let label =
            self.styles.list(node).filter(|_| !is_deleted).and_then(|(id, level)| self.numbering.next(id, level));
        if let Some(label) = label.filter(|label| !label.is_empty()) {
            paragraph.words.push(&format!("{label}\t"), Style::default());
        }

        let mut types = Vec::new();
        for run in within(node.children(), &["r"]) {
            let format = self.styles.run(run.child("rPr"), node);
            let letters = run.children().filter_map(|piece| piece.text()).map(|text| text.trim().len()).sum();
            if !format.hidden {
                types.extend(std::iter::repeat_n(((format.size * 2.0) as u32, format.typeface), letters));
                self.run(run, format, &mut paragraph);
            }
        }
        if let Some((half_points, typeface)) = commonest(types) {
            (paragraph.size, paragraph.typeface) = (f64::from(half_points) / 2.0, typeface);
        }
        paragraph
    }

    /// A paragraph of the body. A text box that holds only symbols is its margin, and the text of
    /// any other joins its own.
    pub fn with_text_boxes(&mut self, node: Node<'a, 'i>) -> Paragraph<'a, 'i> {
        let mut paragraph = self.paragraph(node);
        let mut margin = Vec::new();
        for text_box in paragraph.drawings.clone().into_iter().filter_map(Drawing::text_box) {
            for inner in within(text_box.children(), &["p"]) {
                let words = self.with_text_boxes(inner).words;
                match symbols::alone(&words.plain()) {
                    Some(_) => margin.push(words.plain()),
                    None if words.plain().trim().is_empty() => {}
                    None => paragraph.words.append(" ", &words),
                }
            }
        }
        margin.iter().for_each(|symbols| paragraph.words.push(&format!("\t{symbols}"), Style::default()));
        paragraph
    }

    fn run(&mut self, run: Node<'a, 'i>, format: RunFormat, paragraph: &mut Paragraph<'a, 'i>) {
        let (style, words) = (format.style, &mut paragraph.words);
        if let Some(page) =
            self.page.filter(|_| run.parent().and_then(|field| field.get("instr")).is_some_and(is_page_field))
        {
            return words.push(&page.to_string(), style);
        }

        for piece in run.children().filter(Node::is_element) {
            match piece.tag_name().name() {
                "t" if !self.in_page_field => {
                    let text = piece.text().unwrap_or("").replace(['\n', '\r', NEW_PAGE], " ");
                    words.push(&if format.capitals { text.to_uppercase() } else { text }, style);
                }
                "tab" | "ptab" => words.push("\t", style),
                "br" if piece.get("type") == Some("page") => words.push(&NEW_PAGE.to_string(), style),
                "lastRenderedPageBreak" if self.paging == Paging::AsPrinted => words.push(&NEW_PAGE.to_string(), style),
                "br" | "cr" => words.push("\n", style),
                "noBreakHyphen" => words.push("-", style),
                // The symbol fonts have no agreed meaning, so staff must see that something was there.
                "sym" => words.push("\u{fffd}", style),
                "instrText" => {
                    if let Some(page) = self.page.filter(|_| piece.text().is_some_and(is_page_field)) {
                        words.push(&page.to_string(), style);
                        self.in_page_field = true;
                    }
                }
                "fldChar" => self.in_page_field &= piece.get("fldCharType") != Some("end"),
                "footnoteReference" | "endnoteReference" => self.note(piece, words),
                _ => paragraph
                    .drawings
                    .extend(within([piece].into_iter(), &["drawing", "pict", "object"]).into_iter().map(Drawing)),
            }
        }
    }

    fn note(&mut self, reference: Node<'a, 'i>, words: &mut Words) {
        // Taken out while it is read, so that a note cannot refer to itself.
        let which = usize::from(reference.is("endnoteReference"));
        let Some(notes) = self.notes[which].take() else { return };
        self.noted += 1;

        let (number, mut text) = (self.noted, Words::default());
        for paragraph in within(notes.children().filter(|note| note.get("id") == reference.get("id")), &["p"]) {
            text.append(" ", &self.with_text_boxes(paragraph).words);
        }
        self.notes[which] = Some(notes);

        self.waiting.push(format!("[^{number}]: {}", text.source().replace(['\t', NEW_PAGE], " ").trim()));
        words.push(&format!("[{number}]"), Style { raised: true, ..Style::default() });
    }
}

fn is_page_field(instruction: &str) -> bool {
    instruction.split_whitespace().next() == Some("PAGE")
}

/// Its paragraph mark is struck, so it runs on into the next.
pub fn loses_its_end(paragraph: Node) -> bool {
    let mark = paragraph.child("pPr").and_then(|own| own.child("rPr"));
    mark.is_some_and(|mark| mark.children().any(|change| change.is("del") || change.is("moveFrom")))
}
