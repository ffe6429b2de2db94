//! The only user of typst. It sees one layout, one file of data, its pictures and the embedded fonts.

use super::data::Batch;
use crate::{
    error::{Error, Result},
    model::Date,
    page_layout,
};
use chrono::{Datelike, NaiveDate};
use typst::{
    Library, LibraryExt, World,
    diag::{FileError, FileResult, SourceDiagnostic},
    foundations::{Bytes, Datetime, Duration, Smart},
    model::DocumentInfo,
    syntax::{FileId, Source},
    text::{Font, FontBook},
    utils::LazyHash,
};
use typst_layout::PagedDocument;
use typst_pdf::{PdfOptions, PdfStandard, PdfStandards};

/// One side of paper.
pub type Leaf = typst_layout::Page;

pub struct Typesetter {
    library: LazyHash<Library>,
    book: LazyHash<FontBook>,
    fonts: Vec<Font>,
    layout: Source,
}

struct Job<'a> {
    typesetter: &'a Typesetter,
    data: Bytes,
    pictures: Vec<Bytes>,
}

impl Typesetter {
    pub fn new() -> Self {
        let used = |font: &Font| ["Libertinus Serif", "DejaVu Sans Mono"].contains(&font.info().family.as_str());
        let open = |file: &'static [u8]| Font::new(Bytes::new(file), 0);
        let standard = typst_assets::fonts().filter_map(open).filter(used);
        let fonts: Vec<Font> = standard.chain(page_layout::fonts::files().filter_map(|(_, file)| open(file))).collect();
        Self {
            library: LazyHash::new(Library::default()),
            book: LazyHash::new(FontBook::from_fonts(&fonts)),
            fonts,
            layout: Source::detached(include_str!("layout.typ")),
        }
    }

    pub fn can_print(&self, c: char) -> bool {
        self.fonts.iter().any(|font| font.info().coverage.contains(c.into()))
    }

    pub fn set(&self, batch: Batch) -> Result<Vec<Leaf>> {
        let pictures = batch.pictures.into_iter().map(|picture| Bytes::new(picture.bytes)).collect();
        let job = Job { typesetter: self, data: Bytes::from_string(batch.json), pictures };
        let document = typst::compile::<PagedDocument>(&job).output;
        // Without this, a long book keeps every batch's work in memory.
        typst::comemo::evict(2);
        document.map(|document| document.pages().to_vec()).map_err(|causes| failed(&causes))
    }
}

/// Frees all that typst has kept of its work so far.
pub fn forget() {
    typst::comemo::evict(0);
}

fn failed(causes: &[SourceDiagnostic]) -> Error {
    match causes.first().map_or("", |cause| cause.message.as_str()) {
        cause if cause.ends_with(": frame") => Error::new(
            "A sheet's header or footer is taller than the six lines that a page has room for.",
            "Shorten the company's name or address, or `page:` in the profile.",
        ),
        cause => Error::new(
            format!("The PDF could not be made: {cause}."),
            "Remove any unusual character, or report this fault.",
        ),
    }
}

/// PDF/A-2u: archival, with text that can be searched. The date is the filing's, not the clock's.
pub fn bind(leaves: impl Iterator<Item = Leaf>, title: &str, author: &str, date: Date) -> Result<Vec<u8>> {
    let date = NaiveDate::from(date);
    let info = DocumentInfo {
        title: Some(title.into()),
        author: vec![author.into()],
        date: Smart::Custom(Datetime::from_ymd(date.year(), date.month() as u8, date.day() as u8)),
        ..DocumentInfo::default()
    };
    let standards = PdfStandards::new(&[PdfStandard::A_2u]).map_err(|_| failed(&[]))?;
    let creator = Smart::Custom(Some("Tariff Workbench".to_owned()));
    let options = PdfOptions { standards, creator, tagged: false, ..PdfOptions::default() };
    let numbered = leaves.zip(1..).map(|(leaf, number)| Leaf { number, ..leaf });
    typst_pdf::pdf(&PagedDocument::new(numbered.collect(), info), &options).map_err(|causes| failed(&causes))
}

impl World for Job<'_> {
    fn library(&self) -> &LazyHash<Library> {
        &self.typesetter.library
    }

    fn book(&self) -> &LazyHash<FontBook> {
        &self.typesetter.book
    }

    fn main(&self) -> FileId {
        self.typesetter.layout.id()
    }

    fn source(&self, id: FileId) -> FileResult<Source> {
        if id == self.main() { Ok(self.typesetter.layout.clone()) } else { Err(FileError::AccessDenied) }
    }

    /// A picture is named by its place in the batch, as `0.png`. The only other file is the data.
    fn file(&self, id: FileId) -> FileResult<Bytes> {
        let at = id.vpath().file_stem().and_then(|stem| stem.parse::<usize>().ok());
        Ok(at.and_then(|at| self.pictures.get(at)).unwrap_or(&self.data).clone())
    }

    fn font(&self, index: usize) -> Option<Font> {
        self.typesetter.fonts.get(index).cloned()
    }

    fn today(&self, _: Option<Duration>) -> Option<Datetime> {
        None
    }
}
