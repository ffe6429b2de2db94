//! Reads a tariff out of a document.
//!
//! `source` turns any file into pages, with the help of `printed` where only places are known.
//! `fields` reads each frame, `tidy` makes each page a body, `identity` gives it its place in the
//! book, and `design` learns how the book looks. Nothing is guessed silently: see [`Remark`].

mod cover;
pub mod design;
mod fields;
mod identity;
mod legend;
mod omissions;
mod page;
// Word needs only its tables. The rest is for PDF.
#[cfg_attr(not(feature = "pdf"), allow(dead_code))]
mod printed;
pub mod recognisers;
pub mod replace;
mod source;
mod split;
pub mod spreadsheet;
pub mod suggest;
mod symbols;
mod tidy;
mod titles;
mod verify;
mod words;

use crate::{
    error::{Error, Result},
    model::{
        Details, Kind, Omission, OmissionKind, Pictures, RevisionNumber, SheetNumber, Symbol, Unknown,
        body::PAGE_BREAK,
        design::{BlockLayout, Design, OnFile, SheetLayout},
        excerpt,
        sentences::notices::StatedFiling,
    },
};
pub use fields::Facts;
use page::{Fingerprint, Line, LineKind, LogoSource, Page, PageLook, Piece, PrintedLogo, Zone, frame_lines};
use rayon::prelude::*;
use recognisers::Recognisers;
pub use source::{Locator, MOST_BYTES, Original, is_document};
use std::{collections::BTreeMap, sync::Arc};

/// The characters on a page of close print.
const FULL_PAGE: usize = 4000;

/// Told how many pages are done, and of how many.
pub type Progress<'a> = &'a (dyn Fn(usize, usize) + Sync);

/// Which of a Word file's page breaks count.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Paging {
    /// Also those that Word made by itself when it last printed the file.
    AsPrinted,
    /// Only those that someone typed.
    AsTyped,
}

pub struct Document {
    /// In the order of the document.
    pub sheets: Vec<Sheet>,
    pub details: Details,
    pub design: Option<Arc<Design>>,
    /// Most of its pages give a sheet's number or a date, as pages on file do.
    pub has_frames: bool,
    pub pictures: Pictures,
    /// The letters that its own legend gives.
    pub symbols: BTreeMap<Kind, Symbol>,
    pub letter: Option<StatedFiling>,
    pub remarks: Vec<Remark>,
    pub locator: Locator,
    pub original: Option<Arc<dyn Original>>,
    pub words: usize,
    /// Words that are on no sheet and were not set aside on purpose. A remark holds their lines.
    pub unplaced: usize,
}

/// One revision of one sheet.
pub struct Sheet {
    pub number: SheetNumber,
    /// Where each page of its sheet is revised by itself, how many pages that sheet has.
    pub page_count: Option<u32>,
    pub revision: RevisionNumber,
    pub unknown: Vec<Unknown>,
    pub facts: Facts,
    pub body: String,
    /// Where each line of the body comes from.
    pub lines: Vec<usize>,
    /// Where its header, or else its text, starts.
    pub at: usize,
    pub layout: Option<SheetLayout>,
    pub on_file: Vec<OnFile>,
    pub left_out: Vec<Omission>,
    pages: Vec<(Page, Vec<titles::Owner>)>,
    looks: Vec<(usize, BlockLayout)>,
}

impl Sheet {
    /// Its headers and footers as printed.
    pub fn frame(&self) -> Vec<String> {
        self.pages.iter().flat_map(|(page, _)| frame_lines(&page.frame)).collect()
    }

    /// Its frames and its lines, as they were before anything was made of them.
    pub fn source_text(&self) -> String {
        let lines = self.pages.iter().flat_map(|(page, _)| {
            frame_lines(&page.frame).into_iter().chain(page.lines.iter().map(|line| line.text.clone()))
        });
        lines.collect::<Vec<_>>().join("\n")
    }

    /// Where each of its pages starts.
    pub fn page_places(&self) -> impl Iterator<Item = usize> {
        self.pages.iter().map(|(page, _)| page.at)
    }

    /// Its number as printed, or the one that holds its place.
    pub fn printed_number(&self) -> &str {
        self.facts.sheet.as_ref().map_or(self.number.number(), |printed| &printed.text)
    }
}

/// Something that staff should look at, with any of the source's text that is on no sheet.
#[derive(Clone, serde::Serialize)]
pub struct Remark {
    pub at: usize,
    pub message: String,
    pub text: Vec<String>,
    /// A reader sees something here that was not read, so nothing can be said of the whole document.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub unread: bool,
    /// What its page's sheet therefore lacks.
    #[serde(skip)]
    omission: Option<Omission>,
}

impl Remark {
    fn new(at: usize, message: impl Into<String>) -> Self {
        Self { at, message: message.into(), text: Vec::new(), unread: false, omission: None }
    }

    fn unread(at: usize, message: impl Into<String>) -> Self {
        Self { unread: true, ..Self::new(at, message) }
    }

    fn quoting(self, text: impl IntoIterator<Item = String>) -> Self {
        Self { text: text.into_iter().collect(), ..self }
    }

    /// The sheet lacks something of this kind: the words that are quoted, if it has words.
    fn omitting(self, kind: OmissionKind) -> Self {
        let has_words = !matches!(kind, OmissionKind::Object | OmissionKind::Scan | OmissionKind::Recognised);
        let words = if has_words { self.text.join("\n") } else { String::new() };
        Self { omission: Some(Omission { kind, words }), ..self }
    }

    /// For a document that is counted in pages.
    pub fn in_one_line(&self, file: &str) -> String {
        let quoted = if self.text.is_empty() { String::new() } else { format!(" {}", excerpt(&self.text.join(" "))) };
        format!("{file}, page {}: {}{quoted}", self.at, self.message)
    }

    fn holding(message: &str, lines: &[Line]) -> Option<Self> {
        let text = lines.iter().filter(|line| !line.is_blank()).map(|line| line.text.clone()).collect();
        Some(Self { text, ..Self::new(lines.iter().find(|line| !line.is_blank())?.at, message) })
    }
}

/// The value that comes most often. Of those that tie, the first.
fn commonest<T: Ord>(values: impl IntoIterator<Item = T>) -> Option<T> {
    let mut tallies: BTreeMap<T, (usize, std::cmp::Reverse<usize>)> = BTreeMap::new();
    for (at, value) in values.into_iter().enumerate() {
        tallies.entry(value).or_insert((0, std::cmp::Reverse(at))).0 += 1;
    }
    tallies.into_iter().max_by_key(|(_, tally)| *tally).map(|(value, _)| value)
}

pub fn read(bytes: Vec<u8>, name: &str, progress: Progress) -> Result<Document> {
    read_with(Recognisers::default(), bytes, name, progress)
}

pub fn read_with(recognisers: Recognisers, bytes: Vec<u8>, name: &str, progress: Progress) -> Result<Document> {
    let mut source = source::read(bytes, name, Paging::AsPrinted, recognisers, progress)?;
    let words = source.pages.par_iter().map(verify::count_words).sum();
    let mut remarks = std::mem::take(&mut source.remarks);

    let unread_frames = if source.unframed { omissions::of_word_frames(&source.pages) } else { BTreeMap::new() };
    let (pages, front) = framed_pages(&mut source, recognisers);
    remarks.extend(Remark::holding("The cover letter and its enclosures are not sheets.", &front));
    let details = cover::details(&front, &pages);
    let (drafts, unplaced) = drafts(pages, source.converted, &mut remarks);
    let mut sheets = identity::sheets(drafts, &mut remarks);
    if sheets.is_empty() {
        return Err(Error::new(format!("{name} holds no tariff text."), "Check that it is the file you meant."));
    }

    let design =
        design::learn(&mut sheets, source.original.as_deref(), &mut source.pictures, recognisers).map(Arc::new);
    if let Some(design) = &design {
        remarks.par_extend(sheets.par_iter_mut().filter_map(|sheet| design::fit(sheet, design, &source.pictures)));
    }
    for sheet in sheets.iter().filter(|sheet| !source.paged && sheet.body.len() > 2 * FULL_PAGE) {
        let message = format!("Sheet {} is several pages long, so breaks in it were probably lost.", sheet.number);
        remarks.push(Remark::new(sheet.at, message));
    }
    omissions::record(&mut sheets, &mut remarks);
    omissions::record_word_frames(&mut sheets, &unread_frames);
    remarks.sort_by_key(|remark| remark.at);

    Ok(Document {
        symbols: legend::letters(sheets.iter().map(|sheet| sheet.body.as_str())),
        has_frames: design.is_some() && design::has_fields(&sheets),
        pictures: in_use(source.pictures, &sheets, design.as_deref()),
        sheets,
        details,
        design,
        letter: cover::letter(&front),
        remarks,
        locator: source.locator,
        original: source.original,
        words,
        unplaced,
    })
}

/// The pages that are sheets, each with its facts; and the lines of any cover letter before them.
fn framed_pages(source: &mut source::Source, recognisers: Recognisers) -> (Vec<Page>, Vec<Line>) {
    let mut pages = std::mem::take(&mut source.pages);
    if source.unframed {
        let front = cover::take_letter_lines(&mut pages, source.paged);
        return (split::pages(pages, source.paged), front);
    }

    pages.retain(|page| !page.frame.is_empty() || page.lines.iter().any(|line| !line.is_blank()));
    pages.par_iter_mut().for_each(|page| {
        fields::pair_with_captions(&mut page.frame);
        (page.facts, page.fields) = fields::read_with(recognisers, &page.frame);
    });
    let front = cover::take_letter_pages(&mut pages);
    fields::adopt_bare_numbers(&mut pages);
    fields::adopt_serials(&mut pages);
    (pages, front)
}

/// Each page with its body, and how many words reached none.
fn drafts(pages: Vec<Page>, converted: bool, remarks: &mut Vec<Remark>) -> (Vec<identity::Draft>, usize) {
    let mut bodies: Vec<_> = pages.par_iter().map(|page| tidy::body(&page.lines, converted)).collect();
    let lost: Vec<Vec<String>> =
        pages.par_iter().zip(&bodies).map(|(page, body)| verify::lost(&page.lines, body)).collect();
    for ((page, body), lost) in pages.iter().zip(&mut bodies).zip(&lost) {
        if !lost.is_empty() {
            let words = lost.join(" ");
            let message = format!("These words did not reach the sheet: {words}. Its source was:");
            let omission = Some(Omission { kind: OmissionKind::Text, words });
            remarks.extend(Remark::holding(&message, &page.lines).map(|remark| Remark { omission, ..remark }));
        }
        remarks.extend(page.facts.conflicts.iter().map(|conflict| Remark::new(page.at, conflict)));
        remarks.append(&mut body.remarks);
    }

    let owners = titles::owners(&pages);
    let schedules =
        titles::schedules(&pages, &owners, &bodies.iter().map(|body| body.text.as_str()).collect::<Vec<_>>());
    let parts = pages.into_iter().zip(owners).zip(bodies).zip(schedules);
    let drafts = parts.map(|((page, body), schedule)| identity::Draft {
        facts: page.0.facts.clone(),
        pages: vec![page],
        body,
        schedule,
        is_page: false,
    });
    (drafts.collect(), lost.iter().map(Vec::len).sum())
}

/// The pictures that a sheet or the design shows. The others were on a cover letter.
fn in_use(mut pictures: Pictures, sheets: &[Sheet], design: Option<&Design>) -> Pictures {
    let logos = || design.into_iter().flat_map(Design::bands).flat_map(|band| &band.pictures);
    pictures.retain(|file, _| {
        logos().any(|logo| logo.file == *file) || sheets.iter().any(|sheet| sheet.body.contains(file))
    });
    pictures
}

pub struct DocumentText {
    pub body: String,
    pub remarks: Vec<Remark>,
}

/// The whole of a document as one body, without its headers and footers.
pub fn text(bytes: Vec<u8>, name: &str) -> Result<DocumentText> {
    let source = source::read(bytes, name, Paging::AsTyped, Recognisers::default(), &|_, _| {})?;
    let mut pages = Vec::new();
    for page in &source.pages {
        let body = tidy::body(&page.lines, source.converted);
        let lost = verify::lost(&page.lines, &body);
        if !lost.is_empty() {
            let message = format!("Some words of {name} could not be read: {}.", lost.join(" "));
            return Err(Error::new(message, "Retype them in the document, without special formatting."));
        }
        pages.extend(Some(body.text).filter(|text| !text.is_empty()));
    }
    Ok(DocumentText { body: pages.join(&format!("\n{PAGE_BREAK}\n\n")), remarks: source.remarks })
}

#[cfg(test)]
mod tests;
