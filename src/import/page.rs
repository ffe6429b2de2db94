//! A page of the document, on its way to becoming a sheet.

use super::{
    commonest,
    fields::{Facts, Field},
    printed::{Area, Chunk, Sighting, median},
};
use crate::model::{
    body::Style,
    design::{BlockLayout, Stroke, Typeface},
};

#[derive(Default)]
pub struct Page {
    /// Its page in the document, or in plain text its first line.
    pub at: usize,
    pub lines: Vec<Line>,
    /// Its header and footer, in reading order.
    pub frame: Vec<Piece>,
    pub facts: Facts,
    /// Where in the frame each fact stands.
    pub fields: Vec<Field>,
    /// None for plain text, which has no looks.
    pub look: Option<PageLook>,
}

/// A line of body source, with its place in the document.
#[derive(Clone, Debug)]
pub struct Line {
    pub text: String,
    pub at: usize,
    pub kind: LineKind,
    /// How the paragraph or table that starts on it is set.
    pub look: Option<Box<BlockLayout>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineKind {
    /// It may still hold symbols, a converter's markup, or part of a header.
    Text,
    /// It is ready for the body as it stands.
    Finished,
    PageBreak,
}

impl Line {
    pub fn new(kind: LineKind, text: impl Into<String>, at: usize) -> Self {
        Self { text: text.into(), at, kind, look: None }
    }

    pub fn finished(text: impl Into<String>, at: usize) -> Self {
        Self::new(LineKind::Finished, text, at)
    }

    pub fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }
}

/// Words that stand together in a header or footer.
#[derive(Clone, Debug)]
pub struct Piece {
    pub text: String,
    pub x: f64,
    pub right: f64,
    /// The baseline of its row, and its own.
    pub y: f64,
    pub baseline: f64,
    pub size: f64,
    pub style: Style,
    pub typeface: Option<Typeface>,
    pub zone: Zone,
    /// Its line wraps into the next piece.
    pub runs_on: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Zone {
    Header,
    Footer,
    /// A commission's stamp or a signature. Its facts count, but no later sheet inherits it.
    Stamp,
}

impl Piece {
    pub fn of_chunk(chunk: &Chunk, y: f64, zone: Zone) -> Self {
        let styles = || chunk.words.iter().map(|word| word.words.0[0].1);
        let is_mostly = |has: fn(Style) -> bool| styles().filter(|style| has(*style)).count() * 2 > chunk.words.len();
        let style = Style {
            bold: is_mostly(|style| style.bold),
            italic: is_mostly(|style| style.italic),
            // A line under a caption as well as its value looks more wrong than none.
            underline: is_mostly(|style| style.underline) && styles().next().is_some_and(|first| first.underline),
            ..Style::default()
        };

        Self {
            text: chunk.text(),
            x: chunk.x(),
            right: chunk.right(),
            y,
            baseline: chunk.words[0].y.unwrap_or(y),
            size: median(chunk.words.iter().map(|word| word.size)).unwrap_or(0.0),
            style,
            typeface: commonest(chunk.words.iter().filter_map(|word| word.typeface)),
            zone,
            runs_on: false,
        }
    }

    /// The pieces of lines of plain text, in which tabs part what stands side by side.
    pub fn of_lines<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<Self> {
        /// Any size serves, so long as rows and columns are far enough apart not to be confused.
        const SIZE: f64 = 10.0;
        const COLUMN_WIDTH: f64 = 300.0;

        let mut pieces = Vec::new();
        for (row, line) in lines.enumerate() {
            for (column, text) in line.split('\t').map(str::trim).filter(|text| !text.is_empty()).enumerate() {
                let (x, y) = (COLUMN_WIDTH * column as f64, 1.5 * SIZE * row as f64);
                let (style, right) = (Style::default(), x + COLUMN_WIDTH / 2.0);
                pieces.push(Self {
                    text: text.to_owned(),
                    x,
                    right,
                    y,
                    baseline: y,
                    size: SIZE,
                    style,
                    typeface: None,
                    zone: Zone::Header,
                    runs_on: false,
                });
            }
        }
        pieces
    }

    pub fn middle(&self) -> f64 {
        (self.x + self.right) / 2.0
    }
}

/// The frame as lines, with tabs between what stands side by side.
pub fn frame_lines(frame: &[Piece]) -> Vec<String> {
    let rows = frame.chunk_by(|a, b| a.y == b.y);
    rows.map(|row| row.iter().map(|piece| piece.text.as_str()).collect::<Vec<_>>().join("\t")).collect()
}

/// What a page looks like, apart from its words.
#[derive(Clone)]
pub struct PageLook {
    pub width: f64,
    pub height: f64,
    pub typeface: Typeface,
    /// Where its text starts.
    pub top: Option<f64>,
    /// The rules of its header and footer, and any box around its text.
    pub rules: Vec<Stroke>,
    pub logos: Vec<PrintedLogo>,
    pub symbols: Vec<Sighting>,
    /// The document leaves it to Word to break this text into pages.
    pub may_run_on: bool,
}

#[derive(Clone)]
pub struct PrintedLogo {
    pub area: Area,
    pub source: LogoSource,
    pub is_beside_stamp: bool,
}

#[derive(Clone, PartialEq)]
pub enum LogoSource {
    /// Its file among the document's pictures.
    File(String),
    /// In a PDF it is cut from the page when it is wanted.
    Page(Fingerprint),
}

/// Tells two pictures that stand in one place on different pages apart, without drawing them.
#[derive(Clone, Copy, PartialEq)]
pub struct Fingerprint(pub u64);
