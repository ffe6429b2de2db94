use super::{
    Date, Digest, FilingNumber, Offering, Omission, Origin, RevisionNumber, SheetNumber,
    answer::Answers,
    body::{Block, Body},
    design::{OnFile, SheetLayout},
    sentences::{
        framing,
        listings::{self, changes},
    },
};
use crate::error::Place;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::sync::OnceLock;

/// What staff have typed on a sheet, which decides how much a change of it can mean.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Matter {
    /// Rates, rules, and whatever is not known to be a list.
    Terms,
    /// The same, on a form that gives the sheet's own date and type of filing in its text.
    DatedTerms,
    /// A check sheet or a table of contents.
    ListOfSheets,
    /// A filing's own account of what it changes.
    ListOfChanges,
}

/// A paragraph such as "EFFECTIVE DATE - June 3, 2015".
pub struct TypedDate {
    /// Of the body.
    pub line: usize,
    pub day: Date,
}

/// One revision of one sheet. Its dates and status come from its filing.
#[derive(Debug, Clone)]
pub struct Revision {
    pub sheet: SheetNumber,
    /// Its number as printed, where `sheet` spells it otherwise: iv for IV.
    pub printed: Option<String>,
    /// Where each page of a sheet is revised by itself: the 3 of "Page 2 of 3".
    pub pages: Option<u32>,
    pub number: RevisionNumber,
    pub filing: Option<FilingNumber>,
    /// The number that some commissions give each revision, apart from its place in the book.
    pub serial: Option<u32>,
    /// The revision that its text was copied from.
    pub based_on: Option<RevisionNumber>,
    /// The sheet leaves the tariff when this revision takes effect.
    pub cancelled: bool,
    pub derived: Option<Derived>,
    /// For an imported revision: the serial that it cancels, and what its source did not say.
    pub cancels_serial: Option<u32>,
    pub unknown: Vec<Unknown>,
    pub offerings: Vec<Offering>,
    pub answers: Answers,
    pub layout: Option<SheetLayout>,
    /// For an imported revision, one entry a page.
    pub on_file: Vec<OnFile>,
    /// For an imported revision, what its pages show and it does not hold.
    pub left_out: Vec<Omission>,
    /// The body as typed.
    pub text: String,
    pub position: BodyPosition,
    /// The whole file, decoded.
    pub source: String,
    pub origin: Origin,
    /// Parsed on first use: most revisions are history, and only their hash is checked.
    pub parsed: OnceLock<Body>,
}

/// A fact that an import could not read. The value in the file only holds its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize, serde::Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Unknown {
    Sheet,
    Revision,
    Number,
    Issued,
    Effective,
}

impl Unknown {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Sheet => "sheet number",
            Self::Revision => "revision",
            Self::Number => "filing number",
            Self::Issued => "issue date",
            Self::Effective => "effective date",
        }
    }
}

/// Where a body stands in its file.
#[derive(Debug, Clone, Copy)]
pub enum BodyPosition {
    /// A literal block starting on this line, so body lines are file lines.
    Block(usize),
    /// A quoted string on this line.
    Scalar(usize),
}

impl BodyPosition {
    /// The file's line for a line of the body, which counts from 0.
    pub fn line(self, body_line: usize) -> usize {
        match self {
            Self::Block(first) => first + body_line,
            Self::Scalar(line) => line,
        }
    }
}

impl Revision {
    pub fn body(&self) -> &Body {
        self.parsed.get_or_init(|| Body::parse(&self.text))
    }

    pub fn place(&self, body_line: usize) -> Place {
        Place::new(&self.origin.file, self.position.line(body_line))
    }

    /// How many pages it puts in the book.
    pub fn page_count(&self) -> u32 {
        let breaks = self.body().blocks.iter().filter(|block| matches!(block, Block::PageBreak(_))).count();
        if self.cancelled { 0 } else { 1 + breaks as u32 }
    }

    pub fn printed_number(&self) -> &str {
        self.printed.as_deref().unwrap_or(self.sheet.number())
    }

    /// The schedule that its header names, if any.
    pub fn title(&self) -> String {
        self.layout.as_ref().map(SheetLayout::title).unwrap_or_default()
    }

    /// What the sheet is about: its schedule, its first title below the section's, or its first words.
    pub fn subject(&self) -> String {
        let schedule = self.title();
        if !schedule.is_empty() {
            return schedule.chars().take(80).collect();
        }

        let slots = self.body().slots();
        let titles = || slots.iter().filter_map(|slot| slot.paragraph()).filter(|paragraph| paragraph.is_title());
        let title = titles()
            .find(|title| title.role != super::body::Role::Heading(1))
            .filter(|title| !is_stock_heading(&title.passage.text));
        let title = title.or_else(|| titles().next());
        let text =
            title.map(|title| title.passage.text.replace('\n', " ")).or_else(|| slots.first().map(|slot| slot.text()));
        text.unwrap_or_default().chars().take(80).collect()
    }

    /// The lines of its header and footer that other sheets do not have.
    pub fn frame_lines(&self) -> impl Iterator<Item = &str> {
        let pages = self.layout.iter().flat_map(|layout| &layout.pages);
        pages.flat_map(|page| &page.lines).map(|line| line.text.as_str())
    }

    /// Those on its first page that name its schedule.
    pub fn title_lines(&self) -> impl Iterator<Item = &str> {
        let first_page = self.layout.iter().flat_map(|layout| layout.pages.first());
        first_page.flat_map(|page| &page.lines).filter(|line| line.title).map(|line| line.text.as_str())
    }

    /// The title of a check sheet or a table of contents, in its header or at the top of its text.
    pub fn list_title(&self) -> Option<String> {
        self.possible_titles().find(|line| listings::is_title_of_list(line))
    }

    /// The title of a page on which a filing tells what it changes.
    pub fn title_of_changes(&self) -> Option<String> {
        // Each kind of list has an entry for the other, so the first title decides.
        let is_title = |line: &String| changes::is_title_of_changes(line) || listings::is_title_of_list(line);
        self.possible_titles().find(is_title).filter(|title| changes::is_title_of_changes(title))
    }

    fn possible_titles(&self) -> impl Iterator<Item = String> {
        /// A title is among this many paragraphs and rows.
        const REACH: usize = 4;
        let opening = self.body().slots().into_iter().take(REACH).map(|slot| slot.text());
        self.frame_lines().map(str::to_owned).chain(opening)
    }

    pub fn matter(&self) -> Matter {
        if self.derived.is_some() {
            Matter::Terms
        } else if self.surely_tells_of_others() {
            Matter::ListOfChanges
        } else if self.list_title().is_some_and(|title| listings::lists_parts_of_book(&title)) {
            Matter::ListOfSheets
        } else {
            Matter::Terms
        }
    }

    fn surely_tells_of_others(&self) -> bool {
        let Some(title) = self.title_of_changes() else { return false };
        self.is_headed(&title) && changes::tells_only_of_others(&self.sheet, &title, &self.body().slots())
    }

    /// Whether `title` is that of the whole sheet. A schedule may open with a "Revision History" above its rates.
    fn is_headed(&self, title: &str) -> bool {
        let schedule = self.title();
        if schedule.is_empty() {
            self.body().slots().first().is_some_and(|first| first.text() == title)
        } else {
            schedule.contains(title)
        }
    }

    /// Its paragraphs that are all an effective date.
    pub fn typed_dates(&self) -> Vec<TypedDate> {
        let mut dates = Vec::new();
        for slot in self.body().slots() {
            if let Some(day) = framing::date_of_sheet(&slot.text()) {
                dates.push(TypedDate { line: slot.extent().line, day });
            }
        }
        dates
    }

    pub fn is_check_sheet(&self) -> bool {
        self.list_title().is_some_and(|title| listings::is_title_of_check_sheet(&title))
    }

    pub fn digest(&self) -> Digest {
        Digest::of_text(&self.source)
    }

    pub fn is_in(&self, filing: &FilingNumber) -> bool {
        self.filing.as_ref() == Some(filing)
    }
}

/// "APPLICABILITY" opens every schedule, so it does not tell them apart.
pub(super) fn is_stock_heading(text: &str) -> bool {
    super::sentences::pattern!(r"(?i)^(applicab(le|ility)|availab(le|ility))\W*$").is_match(text)
}

/// A sheet that the tool writes from the rest of the tariff.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Derived {
    TitlePage,
    Notices,
    Legend,
    Contents,
    CheckSheet,
}

impl Derived {
    /// Each depends only on those before it, and on which sheets exist.
    pub const ALL: [Self; 5] = [Self::TitlePage, Self::Notices, Self::Legend, Self::Contents, Self::CheckSheet];

    pub fn key(self) -> &'static str {
        match self {
            Self::TitlePage => "title-page",
            Self::Notices => "notices",
            Self::Legend => "legend",
            Self::Contents => "contents",
            Self::CheckSheet => "check-sheet",
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::TitlePage => "title page",
            Self::Notices => "notices section",
            Self::Legend => "symbol legend",
            Self::Contents => "table of contents",
            Self::CheckSheet => "check sheet",
        }
    }
}
