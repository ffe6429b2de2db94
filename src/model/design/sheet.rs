//! How one sheet is set: what it keeps of the page that it was filed on.
//!
//! This stands apart from the body, so that the body stays plain text. Each entry finds its
//! paragraph or table by its opening words.

use super::{Alignment, Band, FrameLine, Points, Typeface, is_default};
use crate::{error::Error, model::sentences::framing};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::{collections::BTreeMap, fmt, str::FromStr};

/// Enough words to tell the paragraphs of one page apart.
const OPENING_WORDS: usize = 3;
const MAX_WORD_LEN: usize = 12;

/// What is left out is as the tariff's design has it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub struct SheetLayout {
    pub typeface: Option<Typeface>,
    pub size: Option<Points>,
    pub pitch: Option<Points>,
    /// The `x` at which lines end.
    pub right: Option<Points>,
    pub pages: Vec<PageLayout>,
    pub blocks: Vec<BlockLayout>,
}

impl SheetLayout {
    /// A page that staff have added is like the last one on file.
    pub fn page(&self, at: usize) -> Option<&PageLayout> {
        self.pages.get(at).or(self.pages.last())
    }

    /// The name of the schedule, as its header prints it.
    pub fn title(&self) -> String {
        let lines = self.pages.iter().take(1).flat_map(|page| &page.lines).filter(|line| line.title);
        let mut titles: Vec<&str> = lines.map(|line| line.text.as_str()).collect();
        // It stands where a title would, and is the last filing's.
        titles.retain(|title| !framing::is_reason_for_revision(title));
        titles.join(" ")
    }
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub struct PageLayout {
    pub paper: Option<[Points; 2]>,
    /// Names from design.yaml. A name that is not there prints nothing.
    pub header: Option<String>,
    pub footer: Option<String>,
    /// The `y` at which its text starts.
    pub top: Option<Points>,
    /// What its header or footer says of this sheet alone, such as the schedule's name.
    pub lines: Vec<FrameLine>,
}

impl PageLayout {
    /// Moves its titles below a header that was not made for it, if they would stand in that one's lines.
    pub fn clear_titles_of(&mut self, header: &Band) {
        /// Lines that start within this many points of each other across the page may touch.
        const REACH: f32 = 110.0;
        let is_title = |line: &FrameLine| line.y.0 < 2.0 * header.edge.0;
        let touches = |title: &FrameLine| {
            header
                .lines
                .iter()
                .any(|line| (line.y.0 - title.y.0).abs() < title.size.0 && (line.x.0 - title.x.0).abs() < REACH)
        };
        if !self.lines.iter().any(touches) {
            return;
        }

        let top = self.lines.iter().map(|line| line.y.0 - line.size.0).fold(header.edge.0, f32::min);
        for line in self.lines.iter_mut().filter(|line| is_title(line)) {
            line.y.0 += header.edge.0 - top;
        }
    }
}

/// The lines of an imported page as they are on file, where the design has fields: its own dates,
/// docket and officer. The next revision fills those fields in anew.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub struct OnFile {
    /// The design's lines that it does not print, counted from 0 through header and footer.
    pub without: Vec<usize>,
    pub lines: Vec<FrameLine>,
}

/// The place and type of one paragraph, table or picture.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub struct BlockLayout {
    /// Its opening words, as `customer-charge-per`.
    pub at: String,
    /// The space above it.
    #[serde(skip_serializing_if = "is_default")]
    pub before: Points,
    /// The `x` at which its lines start.
    pub left: Option<Points>,
    /// Where its first line starts, if elsewhere, and where the text after its label does.
    pub first: Option<Points>,
    pub tab: Option<Points>,
    pub right: Option<Points>,
    #[serde(skip_serializing_if = "is_default")]
    pub align: Alignment,
    pub size: Option<Points>,
    pub pitch: Option<Points>,
    /// A picture's height. Its width is from `left` to `right`.
    pub height: Option<Points>,
    /// The `x` of each edge of a table's columns.
    pub edges: Vec<Points>,
    /// What each column's cells line up on, and what its titles do.
    pub cells: Vec<Anchor>,
    pub titles: Vec<Anchor>,
    #[serde(skip_serializing_if = "is_default")]
    pub rules: Ruling,
    /// The `x` of each side of a box around a paragraph.
    pub boxed: Option<[Points; 2]>,
    /// The space within a row or a box, above its text and below.
    #[serde(skip_serializing_if = "is_default")]
    pub pad: Points,
    /// Dots lead from each row's name to its rate.
    pub leaders: bool,
    /// Every cell is bold, or every title is.
    pub bold: bool,
    pub bold_titles: bool,
    /// More space above some rows, counted from 0.
    pub rows: BTreeMap<String, Points>,
}

/// The lines that a table is drawn with.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Ruling {
    #[default]
    None,
    /// One line, under the titles.
    Titles,
    /// A line under every row.
    Rows,
    /// A box around the table, and a line under the titles.
    Box,
    /// The same, with lines between the columns.
    Columns,
    /// A box around every cell.
    Grid,
}

/// What the cells of a column line up on: `left 72`, `center 300` or `right 410`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Anchor {
    pub align: Alignment,
    pub x: Points,
}

serde_as_text!(Anchor, "left, center or right, and a place, such as right 410");

impl fmt::Display for Anchor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let side = match self.align {
            Alignment::Left | Alignment::Justify => "left",
            Alignment::Center => "center",
            Alignment::Right => "right",
        };
        write!(f, "{side} {}", self.x.0)
    }
}

impl FromStr for Anchor {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (align, x) = match text.split_once(' ') {
            Some(("left", x)) => (Alignment::Left, x),
            Some(("center", x)) => (Alignment::Center, x),
            Some(("right", x)) => (Alignment::Right, x),
            _ => return Err(Error::new(format!("\"{text}\" does not place a column."), "Write it like `right 410`.")),
        };
        Ok(Self { align, x: x.trim().parse()? })
    }
}

/// What a paragraph or table is known by. Figures are left out, since those are what changes.
pub fn opening_words(text: &str) -> String {
    let words = text.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| word.len() > 1).take(OPENING_WORDS);
    words.map(|word| word[..word.len().min(MAX_WORD_LEN)].to_ascii_lowercase()).collect::<Vec<_>>().join("-")
}
