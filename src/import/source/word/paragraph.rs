//! The words of one Word paragraph, and what is anchored in it.

use super::{
    drawing::Drawing,
    equation,
    fields::{self, Fields, PageNumber, Shown},
    numbering::Numbering,
    package::{Element, within},
    styles::{ParagraphFormat, RunFormat, Styles},
};
use crate::{
    import::{
        Paging, Remark, commonest,
        source::{
            HIDDEN_REMARK, STRUCK_REMARK,
            symbol_fonts::{self, SymbolFont},
        },
        symbols,
        words::Words,
    },
    model::{OmissionKind, body::Style, design::Typeface},
};
use roxmltree::Node;

/// Among a paragraph's words, this stands where a new page starts.
pub const NEW_PAGE: char = '\u{c}';
/// A footnote's mark has at most this many letters, as "(12)" has.
const MAX_MARK_LEN: usize = 5;

#[derive(Clone)]
pub struct Paragraph<'a, 'i> {
    /// With its label, its tabs and its line breaks.
    pub words: Words,
    pub format: ParagraphFormat,
    /// Those of most of its letters.
    pub size: f64,
    pub typeface: Typeface,
    pub drawings: Vec<Drawing<'a, 'i>>,
    /// Some of its text was struck through or hidden.
    pub has_omissions: bool,
}

pub struct Reader<'a, 'i> {
    pub styles: Styles<'a, 'i>,
    numbering: Numbering<'a, 'i>,
    /// Footnotes and endnotes.
    notes: [Option<Node<'a, 'i>>; 2],
    /// The notes met so far, and those that the page has yet to print.
    noted: usize,
    pub waiting: Vec<String>,
    /// In a header, the number that a page field shows.
    pub page: Option<PageNumber<'a>>,
    fields: Fields,
    /// What has been met and left out since they were last taken. Their page is not known yet.
    pub remarks: Vec<Remark>,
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
            fields: Fields::default(),
            remarks: Vec::new(),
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
            has_omissions: false,
        };

        let is_deleted = loses_its_end(node) && within(node.children(), &["t"]).is_empty();
        let listed = self.styles.list(node, &self.numbering).filter(|_| !is_deleted && !mark.hidden);
        let label = listed.and_then(|(id, level)| self.numbering.next(id, level)).filter(|label| !label.is_empty());

        let mut types = Vec::new();
        for run in within(node.children(), &["r", "oMath"]) {
            let format = self.styles.run(run.child("rPr"), node);
            let text: String = run.children().filter(|piece| piece.is("t")).filter_map(|piece| piece.text()).collect();
            if run.is("oMath") {
                self.equation(run, &mut paragraph.words);
            } else if format.hidden || (format.struck && (!text.is_empty() || run.child("sym").is_some())) {
                self.leave_out(if format.hidden { HIDDEN_REMARK } else { STRUCK_REMARK }, &text);
                paragraph.has_omissions |= !text.trim().is_empty();
            } else {
                types.extend(std::iter::repeat_n(((format.size * 2.0) as u32, format.typeface), text.trim().len()));
                self.run(run, as_seen(format, &text, &paragraph.words), &mut paragraph);
            }
        }
        self.fields.end_paragraph();

        // A paragraph that is struck whole takes its number with it.
        if let Some(label) = label.filter(|_| !(paragraph.has_omissions && paragraph.words.is_blank())) {
            let mut labelled = Words::default();
            labelled.push(&format!("{label}\t"), Style::default());
            labelled.append("", &paragraph.words);
            paragraph.words = labelled;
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

    /// Runs that follow one another make one remark.
    fn leave_out(&mut self, why: &str, text: &str) {
        match self.remarks.last_mut().filter(|last| last.message == why) {
            _ if text.trim().is_empty() => {}
            Some(last) => last.text.push(text.to_owned()),
            None => self.remarks.push(Remark::new(0, why).quoting([text.to_owned()])),
        }
    }

    fn equation(&mut self, node: Node, words: &mut Words) {
        let remark = match equation::write(node, Style::default(), words) {
            true => Remark::new(0, "An equation was written out on one line."),
            false => Remark::unread(
                0,
                "An equation has parts that cannot be written on one line. Compare it with the original.",
            ),
        };
        self.remarks.push(remark.quoting([words.plain()]));
    }

    fn show_field(&mut self, shown: Option<Shown>, style: Style, words: &mut Words) {
        match shown {
            Some(Shown::Text(text)) => words.push(&text, style),
            Some(Shown::Unknown(code)) => {
                let remark = Remark::unread(0, "A field shows something that could not be read.");
                self.remarks.push(remark.omitting(OmissionKind::Text).quoting([code]));
            }
            None => {}
        }
    }

    fn run(&mut self, run: Node<'a, 'i>, format: RunFormat, paragraph: &mut Paragraph<'a, 'i>) {
        let (style, words) = (format.style, &mut paragraph.words);
        let simple_field = run.parent().and_then(|field| field.get("instr"));
        if let Some(shown @ Shown::Text(_)) = simple_field.and_then(|code| fields::of_code(code, self.page)) {
            return self.show_field(
                Some(shown).filter(|_| !run.prev_siblings().skip(1).any(|own| own.is("r"))),
                style,
                words,
            );
        }

        for piece in run.children().filter(Node::is_element) {
            match piece.tag_name().name() {
                "instrText" => self.fields.add_code(piece.text().unwrap_or_default()),
                "fldChar" => {
                    let shown = self.fields.mark(piece, self.page);
                    self.show_field(shown, style, words);
                }
                _ if self.fields.hide_text() => {}
                "t" => words.push(&printed(piece.text().unwrap_or_default(), format), style),
                "tab" | "ptab" => words.push("\t", style),
                "br" if piece.get("type") == Some("page") => words.push(&NEW_PAGE.to_string(), style),
                "lastRenderedPageBreak" if self.paging == Paging::AsPrinted => words.push(&NEW_PAGE.to_string(), style),
                "br" | "cr" => words.push("\n", style),
                "noBreakHyphen" => words.push("-", style),
                "sym" => words.push(&symbol(piece).unwrap_or(symbol_fonts::UNKNOWN).to_string(), style),
                "footnoteReference" | "endnoteReference" => self.note(piece, words),
                "commentReference" => self.remarks.push(Remark::new(0, "A reviewer's comment was left out.")),
                "drawing" | "pict" | "object" | "AlternateContent" => {
                    paragraph
                        .drawings
                        .extend(within([piece].into_iter(), &["drawing", "pict", "object"]).into_iter().map(Drawing));
                }
                "rPr"
                | "lastRenderedPageBreak"
                | "softHyphen"
                | "footnoteRef"
                | "endnoteRef"
                | "annotationRef"
                | "delInstrText" => {}
                unknown => self.remarks.push(
                    Remark::unread(0, format!("Word's element `{unknown}` is not understood, and was left out."))
                        .omitting(OmissionKind::Object),
                ),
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

/// A short run that is moved off the line is a footnote's mark, and no digit of the amount `before` it.
fn as_seen(mut format: RunFormat, text: &str, before: &Words) -> RunFormat {
    let is_off_line =
        format.is_lifted || (format.style.lowered && before.plain().ends_with(|c: char| c.is_ascii_digit()));
    format.style.raised |= is_off_line && text.trim().chars().count() <= MAX_MARK_LEN;
    format.style.lowered &= !format.style.raised;
    format
}

fn printed(text: &str, format: RunFormat) -> String {
    let letters = text.chars().map(|letter| match format.symbol_font {
        _ if ['\n', '\r', NEW_PAGE].contains(&letter) => ' ',
        Some(font) => font.sign(letter),
        None if symbol_fonts::is_private(letter) => symbol_fonts::UNKNOWN,
        None => letter,
    });
    if format.capitals { letters.flat_map(char::to_uppercase).collect() } else { letters.collect() }
}

fn symbol(node: Node) -> Option<char> {
    let letter = char::from_u32(u32::from_str_radix(node.get("char")?, 16).ok()?)?;
    match SymbolFont::named(node.get("font")?) {
        Some(font) => Some(font.sign(letter)),
        None => Some(letter).filter(|letter| !symbol_fonts::is_private(*letter) && !letter.is_control()),
    }
}

/// Its paragraph mark is struck, so it runs on into the next.
pub fn loses_its_end(paragraph: Node) -> bool {
    let mark = paragraph.child("pPr").and_then(|own| own.child("rPr"));
    mark.is_some_and(|mark| mark.children().any(|change| change.is("del") || change.is("moveFrom")))
}
