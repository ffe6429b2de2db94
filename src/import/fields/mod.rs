//! What a header or footer says of its sheet, and where it says it.
//!
//! A field is known by its caption and its position. `designation` reads the sheet's number and
//! revision, `dates` its dates, and `authority` its filing, docket and order.

mod authority;
mod columns;
mod cues;
mod dates;
mod designation;
mod text;

use super::{
    Page, Piece, Zone,
    recognisers::{Recogniser, Recognisers},
};
use crate::model::{Date, FilingNumber, RevisionNumber, SheetNumber, design::DateStyle};
pub use columns::pair_with_captions;
pub use cues::{Cue, cue};
use std::{collections::BTreeSet, ops::Range};
use text::FrameText;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Facts {
    pub sheet: Option<PrintedNumber>,
    /// A number that stands with no caption. It is the sheet's only if the book has no better.
    pub bare_number: Option<PrintedNumber>,
    /// The 5 of "Section No. 5", in which the sheets' numbers may start again.
    pub section: Option<String>,
    pub revision: Option<RevisionNumber>,
    /// It says "Revised", and not how often.
    pub is_revised: bool,
    pub cancels: Option<RevisionNumber>,
    /// Where each revision has a number of its own.
    pub serial: Option<u32>,
    pub cancels_serial: Option<u32>,
    /// The E of 59969-E.
    pub serial_suffix: Option<String>,
    pub filing: Option<FilingNumber>,
    pub issued: Option<Date>,
    pub effective: Option<Date>,
    /// Its place in a sheet of several pages: the 2 of "Page 2 of 3".
    pub page: Option<u32>,
    /// The 3 of the same.
    pub pages: Option<u32>,
    /// Its revision is that of this page alone, as in "Sheet 15, First Revised Page 2 of 3".
    pub is_page_revised: bool,
    /// The tariff's own designation.
    pub tariff: Option<String>,
    /// Where the frame contradicts itself, and so a fact is left unknown.
    pub conflicts: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct PrintedNumber {
    pub text: String,
    /// What commands know it by.
    pub number: SheetNumber,
}

impl PrintedNumber {
    fn of(text: &str) -> Option<Self> {
        Some(Self { text: text.to_owned(), number: SheetNumber::of_printed(text)? })
    }
}

/// The place of a fact: a stretch of one piece of the frame.
#[derive(Clone, Debug)]
pub struct Field {
    pub piece: usize,
    pub range: Range<usize>,
    pub kind: FieldKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum FieldKind {
    Number,
    BareNumber,
    /// "Fourth Revised", and the same of the revision that is cancelled.
    Revised,
    CancelsRevised,
    /// A revision in figures.
    Count,
    CancelsCount,
    Serial,
    CancelsSerial,
    /// The figures of the tariff's designation, which in some books are each schedule's serial.
    TariffNumber,
    CancelsTariffNumber,
    /// A word such as "Cancels", or the number of the cancelled sheet.
    CancelsCaption,
    CancelsNumber,
    Page,
    Pages,
    /// "Three Pages", with no place among them.
    Total,
    Filing,
    /// A date, with the styles that would write it as it is printed.
    Issued(Vec<DateStyle>),
    Effective(Vec<DateStyle>),
    CancelsEffective(Vec<DateStyle>),
    CancelsIssued(Vec<DateStyle>),
    /// Something that each filing gives anew, such as a docket, by the name of its setting.
    Blank(String),
    /// The rest of a field that starts in an earlier piece.
    Rest,
}

impl FieldKind {
    /// It is no field of the page's, unless the book proves to number its schedules so.
    pub fn is_of_tariff(&self) -> bool {
        matches!(self, Self::TariffNumber | Self::CancelsTariffNumber)
    }

    /// Whether it speaks of the revision that is cancelled.
    pub fn is_of_cancelled(&self) -> bool {
        use FieldKind::*;
        matches!(
            self,
            CancelsRevised
                | CancelsCount
                | CancelsSerial
                | CancelsCaption
                | CancelsNumber
                | CancelsEffective(_)
                | CancelsIssued(_)
        )
    }
}

/// The facts in a frame, and where each stands.
pub fn read(frame: &[Piece]) -> (Facts, Vec<Field>) {
    read_with(Recognisers::default(), frame)
}

pub fn read_with(recognisers: Recognisers, frame: &[Piece]) -> (Facts, Vec<Field>) {
    let (mut text, mut facts) = (FrameText::of(frame), Facts::default());
    designation::read(&mut text, &mut facts, recognisers);
    if recognisers.has(Recogniser::Authority) {
        authority::read(&mut text, &mut facts);
    }
    if recognisers.has(Recogniser::Dates) {
        dates::read(&mut text, &mut facts);
    }
    if recognisers.has(Recogniser::Number) {
        designation::read_bare_number(&mut text, &mut facts);
    }
    (facts, text.fields)
}

/// In a book with no captioned numbers, a bare one that changes from page to page is the sheet's.
/// On a lone page it is so only in the header, since a footer's may just count the pages of a file.
pub fn adopt_bare_numbers(pages: &mut [Page]) {
    let captioned = pages.iter().filter(|page| page.facts.names_sheet() || page.facts.page.is_some()).count();
    let mut bare: Vec<&str> =
        pages.iter().filter_map(|page| Some(page.facts.bare_number.as_ref()?.text.as_str())).collect();
    bare.dedup();

    let is_in_header = |page: &Page| {
        page.fields
            .iter()
            .any(|field| field.kind == FieldKind::BareNumber && page.frame[field.piece].zone == Zone::Header)
    };
    let runs_through = bare.len() * 2 > pages.len() && (pages.len() > 1 || pages.iter().all(is_in_header));
    if runs_through && captioned * 3 < pages.len().max(2) {
        pages.iter_mut().for_each(|page| page.facts.sheet = page.facts.sheet.take().or(page.facts.bare_number.clone()));
    }
}

/// Where "No. 241 cancels No. 212" differs from one schedule to the next, and nothing else names a
/// revision or else a sheet, that number is a serial. Each revision then takes the next.
pub fn adopt_serials(pages: &mut [Page]) {
    let figures = |page: &Page, kind: FieldKind| {
        let field = page.fields.iter().find(|field| field.kind == kind)?;
        page.frame[field.piece].text[field.range.clone()].parse::<u32>().ok()
    };
    let serials: BTreeSet<u32> = pages.iter().filter_map(|page| figures(page, FieldKind::TariffNumber)).collect();
    let cancels = pages.iter().any(|page| figures(page, FieldKind::CancelsTariffNumber).is_some());
    let names_revision = pages.iter().any(|page| page.facts.revision.is_some() || page.facts.is_revised);
    let names_sheet = pages.iter().any(|page| page.facts.sheet.is_some());
    let is_serial = if serials.len() < 2 { !names_revision && !names_sheet } else { !names_revision || !names_sheet };
    if !is_serial || !cancels || pages.iter().any(|page| page.facts.serial.is_some()) {
        for page in pages {
            page.fields.retain(|field| !field.kind.is_of_tariff());
        }
        return;
    }

    for page in pages {
        page.facts.serial = figures(page, FieldKind::TariffNumber);
        page.facts.cancels_serial = figures(page, FieldKind::CancelsTariffNumber);
        page.facts.tariff = None;
        for field in &mut page.fields {
            match field.kind {
                FieldKind::TariffNumber => field.kind = FieldKind::Serial,
                FieldKind::CancelsTariffNumber => field.kind = FieldKind::CancelsSerial,
                _ => {}
            }
        }
    }
}

impl Facts {
    /// The facts of a line in running text, if it is of a header or footer and no sentence.
    pub fn of_frame_line(line: &str) -> Option<Self> {
        /// A longer line is a paragraph.
        const MAX_LEN: usize = 300;
        /// A company's name in capitals, of at most this many words, may share a line with a field.
        const MAX_OTHER_WORDS: usize = 4;
        if line.len() > MAX_LEN || !line.contains(|c: char| c.is_ascii_digit()) || !cues::may_state_fact(line) {
            return None;
        }

        let pieces = Piece::of_lines([line].into_iter());
        let (facts, fields) = read(&pieces);
        let facts = Self { bare_number: None, section: None, page: None, pages: None, ..facts };
        let left = cues::without_captions(&pieces, &fields, facts.tariff.as_deref());
        let words = || left.split_whitespace().filter(|word| word.contains(char::is_alphanumeric));

        let is_certain = facts.revision.and(facts.cancels).is_some()
            || facts.serial.is_some()
            || (facts.issued.is_some() && line.contains("Issued:"));
        let is_sentence =
            line.trim_end().ends_with('.') && words().filter(|word| word.starts_with(char::is_lowercase)).count() > 2;
        let is_bare = words().count() <= MAX_OTHER_WORDS
            && words().all(|word| !word.contains(|c: char| c.is_lowercase() || c.is_ascii_digit()));
        // "Effective July 1, 2019" alone may be the caption of a table.
        let is_caption = facts == Self { effective: facts.effective, ..Self::default() } && !line.contains(':');
        (facts != Self::default() && ((is_certain && !is_sentence) || (is_bare && !is_caption))).then_some(facts)
    }

    /// Whether it says which sheet this is.
    pub fn names_sheet(&self) -> bool {
        self.sheet.is_some() || self.serial.is_some()
    }

    /// These facts, and any others that `more` has.
    pub fn or(self, more: Self) -> Self {
        Self {
            sheet: self.sheet.or(more.sheet),
            bare_number: self.bare_number.or(more.bare_number),
            section: self.section.or(more.section),
            revision: self.revision.or(more.revision),
            is_revised: self.is_revised || more.is_revised,
            cancels: self.cancels.or(more.cancels),
            serial: self.serial.or(more.serial),
            cancels_serial: self.cancels_serial.or(more.cancels_serial),
            serial_suffix: self.serial_suffix.or(more.serial_suffix),
            filing: self.filing.or(more.filing),
            issued: self.issued.or(more.issued),
            effective: self.effective.or(more.effective),
            page: self.page.or(more.page),
            pages: self.pages.or(more.pages),
            is_page_revised: self.is_page_revised || more.is_page_revised,
            tariff: self.tariff.or(more.tariff),
            conflicts: [self.conflicts, more.conflicts].concat(),
        }
    }
}

#[cfg(test)]
mod tests;
