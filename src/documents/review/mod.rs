//! A comparison as reviewers see it. Every view draws on the same result.

mod cover;
mod page;
pub mod sides;
mod text;

use crate::{
    bulk::spelling::Spelling,
    comparison::{Change, Diff, RateChange},
    error::Result,
    files::table::{self, Cell, Tab},
    model::{
        BodyPosition, Kind, SheetNumber,
        answer::Answer,
        count,
        profile::{Direction, Legend},
    },
};
pub use cover::Cover;
use rayon::prelude::*;
use rust_decimal::Decimal;
use serde::Serialize;

pub struct Review {
    pub title: String,
    pub legend: Legend,
    pub sheets: Vec<Sheet>,
    /// What the reader should know of the input, such as a damaged row.
    pub warnings: Vec<String>,
    /// Only a filing has one.
    pub cover: Option<Cover>,
    unread: Unread,
}

/// What the documents hold that could not be compared. The warnings say what it is.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Unread {
    #[default]
    Nothing,
    Something,
    /// It is plainly not the same on both sides.
    Differs,
}

pub struct Sheet {
    /// "4th Revised Sheet 138", or a file's name.
    pub name: String,
    /// What it is compared with.
    pub was: String,
    pub number: Option<SheetNumber>,
    /// What follows the word "Sheet" in its name.
    pub cited: String,
    pub file: String,
    pub position: BodyPosition,
    pub diff: Diff,
    /// It is shown whole although it takes no symbols, as a first revision does.
    pub whole: bool,
    /// Changes to its header and its offerings, which no redline shows.
    pub data: Vec<String>,
}

impl Sheet {
    fn is_shown(&self) -> bool {
        self.whole || !self.diff.changes.is_empty() || !self.data.is_empty()
    }

    fn short_name(&self) -> String {
        self.number.as_ref().map_or_else(|| self.name.clone(), ToString::to_string)
    }
}

/// A question or an answer, and the change that it is about.
struct Remark<'a> {
    /// The sheet's place in the review.
    at: usize,
    sheet: &'a Sheet,
    change: &'a Change,
    text: String,
}

impl Remark<'_> {
    /// "12, line 31"
    fn place(&self) -> String {
        format!("{}, line {}", self.sheet.cited, self.sheet.position.line(self.change.line))
    }
}

#[derive(Serialize)]
struct JsonChange<'a> {
    kind: Kind,
    symbol: crate::model::Symbol,
    old: &'a str,
    new: &'a str,
    file: &'a str,
    line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    sheet: Option<&'a SheetNumber>,
    #[serde(skip_serializing_if = "Option::is_none")]
    marked: Option<crate::model::Symbol>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rate: Option<JsonRate<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    moved_to: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    moved_from: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    undecided: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    question: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    answer: Option<&'a Answer>,
}

#[derive(Serialize)]
struct JsonRate<'a> {
    old: &'a str,
    new: &'a str,
    percent: Option<String>,
    section: &'a str,
    subject: &'a str,
}

impl Review {
    /// Reviewers see the symbol that each change calls for, whether or not `mark` has run.
    pub fn new(title: String, legend: Legend, mut sheets: Vec<Sheet>, warnings: Vec<String>) -> Self {
        sheets.par_iter_mut().map(|sheet| &mut sheet.diff).for_each(|Diff { changes, redline, .. }| {
            for line in redline.lines_mut() {
                line.cells.iter_mut().for_each(|cell| cell.symbols.clear());
                if let Some(last) = line.cells.last_mut() {
                    last.symbols = line.changes.iter().map(|&change| changes[change].shown_symbol()).collect();
                }
            }
        });
        Self { title, legend, sheets, warnings, cover: None, unread: Unread::Nothing }
    }

    fn changes(&self) -> impl Iterator<Item = (usize, &Sheet, &Change)> {
        self.sheets
            .iter()
            .enumerate()
            .flat_map(|(at, sheet)| sheet.diff.changes.iter().map(move |change| (at, sheet, change)))
    }

    fn rates(&self) -> impl Iterator<Item = (usize, &Sheet, &Change, &RateChange)> {
        self.changes().filter_map(|(at, sheet, change)| Some((at, sheet, change, change.rate.as_ref()?)))
    }

    /// Its changes of rate, with real numbers in their printed formats.
    pub fn workbook(&self) -> Result<Vec<u8>> {
        let row = |(_, sheet, change, rate): (usize, &Sheet, &Change, &RateChange)| {
            let [_, name, .., effect] = &rate_row(sheet, change, rate)[..] else { return Vec::new() };
            let percent = rate.percent.map(|percent| Cell::Number {
                value: percent / Decimal::ONE_HUNDRED,
                format: "+0.0#%;-0.0#%".to_owned(),
            });
            let [old, new] = [&rate.old, &rate.new]
                .map(|printed| Spelling::read(printed).map_or(Cell::text(printed), |own| own.cell()));
            vec![
                Cell::text(sheet.short_name()),
                Cell::text(name),
                old,
                new,
                percent.unwrap_or(Cell::text("n/a")),
                Cell::text(effect),
            ]
        };
        table::workbook(&[Tab { name: "Rate changes", titles: &RATE_TITLES, rows: self.rates().map(row).collect() }])
    }

    /// The changes that staff must decide, each with its question.
    fn questions(&self) -> impl Iterator<Item = Remark<'_>> {
        self.changes()
            .filter_map(|(at, sheet, change)| Some(Remark { at, sheet, change, text: change.question_text()? }))
    }

    /// The changes that staff have decided, each with what they said.
    fn answers(&self) -> impl Iterator<Item = Remark<'_>> {
        self.changes().filter_map(|(at, sheet, change)| Some(Remark { at, sheet, change, text: change.answer_text()? }))
    }

    pub fn has_changes(&self) -> bool {
        self.unread == Unread::Differs || self.sheets.iter().any(Sheet::is_shown)
    }

    /// "2 increases and 1 removal on 2 sheets."
    pub fn summary(&self) -> String {
        let mut kinds: Vec<String> = Vec::new();
        let undecided = self.changes().filter(|(_, _, change)| change.is_undecided()).count();
        kinds.extend((undecided > 0).then(|| count(undecided, "undecided change")));
        for kind in Kind::ALL {
            let number = self.changes().filter(|(_, _, change)| counts_as(change, kind)).count();
            kinds.extend((number > 0).then(|| count(number, kind.noun())));
        }

        let found = match self.sheets.iter().filter(|sheet| sheet.is_shown()).count() {
            0 if self.unread > Unread::Nothing => "The text that could be read is the same.".to_owned(),
            0 => "No changes.".to_owned(),
            sheets if kinds.is_empty() => format!("{}, with no changes to mark.", count(sheets, "sheet")),
            sheets => format!("{} on {}.", kinds.join(", "), count(sheets, "sheet")),
        };
        match self.unread {
            Unread::Nothing => found,
            Unread::Something => found + " Some of the document could not be compared: see the warnings.",
            Unread::Differs => found + " Something that could not be compared has changed: see the warnings.",
        }
    }

    pub fn json(&self) -> impl Serialize {
        #[derive(Serialize)]
        struct Json<'a> {
            changes: Vec<JsonChange<'a>>,
            #[serde(skip_serializing_if = "<[_]>::is_empty")]
            warnings: &'a [String],
        }
        let changes = self.changes().map(|(_, sheet, change)| {
            let other =
                |wanted| change.elsewhere.filter(|(way, _)| *way == wanted).map(|(_, at)| self.sheets[at].short_name());
            JsonChange {
                kind: change.kind,
                symbol: change.symbol,
                old: &change.old,
                new: &change.new,
                file: &sheet.file,
                line: sheet.position.line(change.line),
                sheet: sheet.number.as_ref(),
                marked: change.marked,
                rate: change.rate.as_ref().map(|rate| JsonRate {
                    old: &rate.old,
                    new: &rate.new,
                    percent: rate.percent.map(|percent| percent.to_string()),
                    section: &rate.section,
                    subject: &rate.subject,
                }),
                moved_to: other(Direction::To),
                moved_from: other(Direction::From),
                undecided: change.is_undecided(),
                question: change.question_text(),
                answer: change.answer.as_ref(),
            }
        });
        Json { changes: changes.collect(), warnings: &self.warnings }
    }
}

/// A move between sheets has two ends, and counts once.
fn counts_as(change: &Change, kind: Kind) -> bool {
    change.kind == kind && !change.is_undecided() && !matches!(change.elsewhere, Some((Direction::To, _)))
}

/// What a rate is for, with the heading above it.
fn rate_item(rate: &RateChange) -> String {
    if rate.section.is_empty() { rate.subject.clone() } else { format!("{}: {}", rate.section, rate.subject) }
}

const RATE_TITLES: [&str; 6] = ["Sheet", "Rate", "Old", "New", "Change", "Effect"];

/// A row of the table of rate changes, as plain text.
fn rate_row(sheet: &Sheet, change: &Change, rate: &RateChange) -> Vec<String> {
    let effect =
        format!("({}) {}", change.shown_symbol(), if change.is_undecided() { "undecided" } else { change.kind.noun() });
    vec![sheet.cited.clone(), rate_item(rate), rate.old.clone(), rate.new.clone(), rate.signed_percent(), effect]
}
