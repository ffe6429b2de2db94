//! A tariff's own page: its type, margins, headers and footers. It is data, in design.yaml.
//!
//! Lengths are in points. `x` runs from the left edge of the paper and `y` from its top.

mod company;
mod sheet;
mod standing;
mod template;
mod wording;

use super::{Revision, SheetNumber, Symbol};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
pub use sheet::{Anchor, BlockLayout, OnFile, PageLayout, Ruling, SheetLayout, opening_words};
pub use standing::{BandNames, FrameAnswer, FrameQuestion, Officer};
use std::collections::BTreeMap;
pub use template::{FieldRole, FieldSpan, FrameField, LinePart, LineTemplate};
pub use wording::{DateStyle, RevisionStyle};

/// The header or footer of a sheet that names none.
pub const MAIN: &str = "main";

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Design {
    /// Width and height.
    pub paper: [Points; 2],
    pub typeface: Typeface,
    pub size: Points,
    /// From one line of a paragraph to the next.
    pub pitch: Points,
    /// The space between paragraphs.
    pub gap: Points,
    pub margins: Margins,
    /// How the tariff writes the 121st revision.
    pub revised: RevisionStyle,
    /// How the tariff writes March 5, 2021.
    pub dates: DateStyle,
    pub symbols: SymbolStyle,
    /// Each header and footer is that of the pages which name it, word for word.
    #[serde(default, skip_serializing_if = "is_default")]
    pub inherited: bool,
    /// What the headers call a sheet, such as `Sheet No.` or `Leaf`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub called: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub officer: Option<Officer>,
    /// The numbers and dates that lines print as `{{ asked.NAME }}`, and the pictures that may be no logos.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub asked: BTreeMap<String, FrameQuestion>,
    /// Lines that sheets hold in their own layouts, each with what a revision prints in its place.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub own_lines: BTreeMap<String, String>,
    /// The header and footer of each page of a sheet, where they are not those that its file names.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub sheets: BTreeMap<SheetNumber, Vec<BandNames>>,
    /// The sheets that staff have given the header and footer of another.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub borrowed: BTreeMap<SheetNumber, BandNames>,
    #[serde(default)]
    pub headers: BTreeMap<String, Band>,
    #[serde(default)]
    pub footers: BTreeMap<String, Band>,
}

impl Design {
    pub const FILE: &str = "design.yaml";
    /// The question whether a long count of pages is kept true. It is asked when a filing first changes their number.
    pub const PAGE_COUNT: &str = "count_of_pages";

    pub fn field_asked_about(question: &str) -> FieldRole {
        if question == Self::PAGE_COUNT { FieldRole::Total } else { FieldRole::Asked(question.to_owned()) }
    }

    pub fn answer_to(&self, name: &str) -> Option<FrameAnswer> {
        self.asked.get(name)?.answer
    }

    pub fn bands(&self) -> impl Iterator<Item = &Band> {
        self.headers.values().chain(self.footers.values())
    }

    /// The header and footer of a page.
    pub fn bands_of(&self, page: Option<&PageLayout>) -> [Option<&Band>; 2] {
        let header = page.and_then(|page| page.header.as_deref()).unwrap_or(MAIN);
        let footer = page.and_then(|page| page.footer.as_deref()).unwrap_or(MAIN);
        [self.headers.get(header), self.footers.get(footer)]
    }

    /// The layout of page `at` of `revision`, with the header and footer that this design gives it.
    pub fn page_of(&self, revision: &Revision, at: usize) -> PageLayout {
        let mut page = revision.layout.as_ref().and_then(|layout| layout.page(at)).cloned().unwrap_or_default();
        let borrowed = self.borrowed.get(&revision.sheet);
        let named = self.sheets.get(&revision.sheet).and_then(|pages| pages.get(at).or(pages.last()));
        if let Some(names) = borrowed.or(named) {
            (page.header, page.footer) = (Some(names.header.clone()), Some(names.footer.clone()));
        }
        if let Some(header) = borrowed.and_then(|names| self.headers.get(&names.header)) {
            page.clear_titles_of(header);
        }
        page
    }

    /// The layout of `revision`, each of whose pages is as [`Self::page_of`] gives it.
    pub fn layout_of(&self, revision: &Revision) -> SheetLayout {
        let mut layout = revision.layout.clone().unwrap_or_default();
        let named = self.sheets.get(&revision.sheet).map_or(0, Vec::len);
        if named > 0 || self.borrowed.contains_key(&revision.sheet) {
            layout.pages = (0..named.max(layout.pages.len()).max(1)).map(|at| self.page_of(revision, at)).collect();
        }
        layout
    }

    /// The headers and footers that the pages of `revision` have.
    pub fn bands_on<'a>(&'a self, revision: &'a Revision) -> impl Iterator<Item = &'a Band> {
        let pages = revision.layout.as_ref().map_or(0, |layout| layout.pages.len());
        (0..pages.max(1)).flat_map(|at| self.bands_of(Some(&self.page_of(revision, at)))).flatten()
    }

    /// The lines of those headers and footers.
    pub fn lines_on<'a>(&'a self, revision: &'a Revision) -> impl Iterator<Item = &'a FrameLine> {
        self.bands_on(revision).flat_map(|band| &band.lines)
    }

    pub fn gives_effective_date_of(&self, revision: &Revision) -> bool {
        self.lines_on(revision).any(|line| LineTemplate::parse(&line.text).has(|role| self.is_effective_date(role)))
    }

    /// Whether `role` is the field for it, or a place that staff have said is for it.
    pub fn is_effective_date(&self, role: &FieldRole) -> bool {
        match role {
            FieldRole::Asked(name) => self.answer_to(name) == Some(FrameAnswer::Effective),
            role => *role == FieldRole::Effective,
        }
    }

    /// What it holds for the sheet `old` goes with that sheet's new number.
    pub fn renumber(&mut self, old: &SheetNumber, new: &SheetNumber) {
        if let Some(names) = self.sheets.remove(old) {
            self.sheets.insert(new.clone(), names);
        }
        if let Some(names) = self.borrowed.remove(old) {
            self.borrowed.insert(new.clone(), names);
        }
    }

    /// The text of every line that may hold fields.
    pub fn templates(&self) -> impl Iterator<Item = &String> {
        self.bands().flat_map(|band| &band.lines).map(|line| &line.text).chain(self.own_lines.values())
    }

    pub fn lines_mut(&mut self) -> impl Iterator<Item = &mut FrameLine> {
        self.headers.values_mut().chain(self.footers.values_mut()).flat_map(|band| &mut band.lines)
    }

    /// Whether any of its lines has this field.
    pub fn prints(&self, field: &str) -> bool {
        self.templates().any(|text| text.contains(field))
    }

    /// The settings that a filing may give for its lines, such as `docket`, in alphabetical order.
    pub fn settings(&self) -> Vec<&str> {
        let mentions = self.templates().flat_map(|text| text.split("{{ settings.").skip(1));
        let mut names: Vec<&str> =
            mentions.filter_map(|rest| rest.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next()).collect();
        for (name, question) in &self.asked {
            let may_be_given = matches!(question.answer, None | Some(FrameAnswer::EachFiling | FrameAnswer::CountsUp));
            if may_be_given && name != Self::PAGE_COUNT && self.picture_asked(name).is_none() {
                names.push(name);
            }
        }
        names.sort_unstable();
        names.dedup();
        names
    }

    /// A picture that the question `name` is about, if it is about one.
    pub fn picture_asked(&self, name: &str) -> Option<&Logo> {
        self.bands().flat_map(|band| &band.pictures).find(|logo| logo.asked.as_deref() == Some(name))
    }

    pub fn shows(&self, logo: &Logo) -> bool {
        logo.asked.as_ref().is_none_or(|name| self.answer_to(name) == Some(FrameAnswer::Stays))
    }

    /// The names of the questions about pictures on the pages of `revision`.
    pub fn pictures_asked_on<'a>(&'a self, revision: &'a Revision) -> impl Iterator<Item = &'a str> {
        self.bands_on(revision).flat_map(|band| &band.pictures).filter_map(|logo| logo.asked.as_deref())
    }

    /// Drops the officer and the questions that no line prints any longer.
    pub fn forget_unprinted(&mut self) {
        let templates: Vec<LineTemplate> = self.templates().map(|text| LineTemplate::parse(text)).collect();
        let is_printed = |wanted: FieldRole| templates.iter().any(|line| line.has(|role| *role == wanted));

        let mut asked = std::mem::take(&mut self.asked);
        asked.retain(|name, _| is_printed(Self::field_asked_about(name)) || self.picture_asked(name).is_some());
        self.asked = asked;
        if !is_printed(FieldRole::OfficerName) && !is_printed(FieldRole::OfficerTitle) {
            self.officer = None;
        }
    }
}

/// A length on a page. It is never negative, and never longer than the largest paper.
#[derive(Debug, Clone, Copy, Default, PartialEq, PartialOrd, JsonSchema)]
pub struct Points(pub f32);

impl Points {
    /// The longest side that a PDF page may have.
    const MAX: f32 = 14_400.0;

    /// To a tenth of a point, which is finer than an eye can tell.
    pub fn of(length: f64) -> Self {
        let tenths = (length * 10.0).round() as f32;
        Self(if tenths.is_finite() { (tenths / 10.0).clamp(0.0, Self::MAX) } else { 0.0 })
    }

    /// To a whole point, for places, where a tenth would only clutter the file.
    pub fn whole(length: f64) -> Self {
        Self::of(length.round())
    }
}

impl Serialize for Points {
    fn serialize<S: serde::Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        match self.0.fract() == 0.0 {
            true => output.serialize_u32(self.0 as u32),
            false => output.serialize_f64((f64::from(self.0) * 100.0).round() / 100.0),
        }
    }
}

impl<'de> Deserialize<'de> for Points {
    fn deserialize<D: serde::Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_str(super::TextVisitor::new("a length in points"))
    }
}

impl std::str::FromStr for Points {
    type Err = crate::error::Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let length = text.parse().ok().filter(|length| (0.0..=Self::MAX).contains(length));
        length.map(Self).ok_or_else(|| {
            Self::Err::new(format!("\"{text}\" is not a length."), "Give it in points, 72 to the inch, such as 10.5.")
        })
    }
}

/// Each has the letter widths of the font that filers use, so lines break where theirs do.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Typeface {
    /// As wide as Times New Roman.
    Serif,
    /// As wide as Arial.
    Sans,
    /// As wide as Courier New.
    Mono,
    /// As wide as Calibri.
    Calibri,
}

impl Typeface {
    pub const ALL: [Self; 4] = [Self::Serif, Self::Sans, Self::Mono, Self::Calibri];

    #[cfg_attr(not(feature = "pdf"), allow(dead_code))]
    pub fn name(self) -> &'static str {
        match self {
            Self::Serif => "serif",
            Self::Sans => "sans",
            Self::Mono => "mono",
            Self::Calibri => "calibri",
        }
    }
}

/// The distance from each edge of the paper to the text. A header or footer may need more.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Margins {
    pub left: Points,
    pub right: Points,
    pub top: Points,
    pub bottom: Points,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct SymbolStyle {
    pub brackets: Brackets,
    /// The distance from the right edge of the paper to where symbols start.
    pub margin: Points,
    /// In a table, a symbol follows its own rate and is not in the margin.
    #[serde(default)]
    pub beside_rates: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Brackets {
    Round,
    Square,
    None,
}

impl Brackets {
    /// "(I) (C)", "[I] [C]" or "I C".
    pub fn around(self, symbols: &[Symbol]) -> String {
        let (open, close) = match self {
            Self::Round => ("(", ")"),
            Self::Square => ("[", "]"),
            Self::None => ("", ""),
        };
        symbols.iter().map(|symbol| format!("{open}{symbol}{close}")).collect::<Vec<_>>().join(" ")
    }
}

/// A header or a footer.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Band {
    /// The `y` at which a header ends, or a footer starts.
    pub edge: Points,
    #[serde(default)]
    pub lines: Vec<FrameLine>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rules: Vec<Stroke>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub pictures: Vec<Logo>,
}

/// Words at a place in a header or footer.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct FrameLine {
    /// In design.yaml it may hold fields, such as `{{ filing.effective }}`.
    #[serde(default)]
    pub text: String,
    /// Where it starts; or, if so aligned, its middle or its end.
    pub x: Points,
    /// Its baseline.
    pub y: Points,
    pub size: Points,
    #[serde(default, skip_serializing_if = "is_default")]
    pub align: Alignment,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub typeface: Option<Typeface>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub bold: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub italic: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub underline: bool,
    /// It is left off an Original, which cancels nothing.
    #[serde(default, skip_serializing_if = "is_default")]
    pub if_cancels: bool,
    /// It is part of the schedule's name.
    #[serde(default, skip_serializing_if = "is_default")]
    pub title: bool,
    /// How it writes a date, where that is not as the rest of the tariff does.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub dates: Option<DateStyle>,
    /// Staff mean these words, though the page on file has others here.
    #[serde(default, skip_serializing_if = "is_default")]
    pub accepted: bool,
}

impl FrameLine {
    /// Whether the two are set from one place across the page.
    pub fn is_in_column_of(&self, other: &Self) -> bool {
        self.align == other.align && (self.x.0 - other.x.0).abs() < self.size.0
    }

    /// Whether it stands where `other` does, on another page of the same form.
    pub fn is_at(&self, other: &Self) -> bool {
        /// In points, across and down.
        const SAME_PLACE: [f32; 2] = [12.0, 4.0];
        (self.x.0 - other.x.0).abs() < SAME_PLACE[0] && (self.y.0 - other.y.0).abs() < SAME_PLACE[1]
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Alignment {
    #[default]
    Left,
    Center,
    Right,
    Justify,
}

/// A straight line.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Stroke {
    pub from: [Points; 2],
    pub to: [Points; 2],
    pub weight: Points,
}

/// A picture in a header or footer, with its top left corner at `x` and `y`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Logo {
    /// Its name in the tariff's `pictures` folder.
    pub file: String,
    pub x: Points,
    pub y: Points,
    pub width: Points,
    pub height: Points,
    /// It may be a signature or a stamp, so it prints only if the answer to this question is that it stays.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub asked: Option<String>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
