//! Any kind of document as pages, each with its body apart from its header and footer.

#[cfg(feature = "pdf")]
mod pdf;
mod symbol_fonts;
mod text;
mod word;

use super::{Line, Page, Paging, Progress, Remark, printed::Area, recognisers::Recognisers};
use crate::{
    error::{Error, Result},
    model::{OmissionKind, Picture, Pictures},
};
use std::sync::Arc;

/// A tariff of 2,000 pages is a few megabytes, unless it is a scan.
pub const MOST_BYTES: u64 = 64 << 20;

/// What places in a document are counted in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Locator {
    Line,
    Page,
}

impl Locator {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Line => "line",
            Self::Page => "page",
        }
    }
}

pub struct Source {
    pub pages: Vec<Page>,
    pub locator: Locator,
    /// Its page breaks are all there.
    pub paged: bool,
    /// It may have been converted by another program, which leaves symbols inside sentences.
    pub converted: bool,
    /// Its headers and footers, if it has any, are still among the lines of its pages.
    pub unframed: bool,
    pub remarks: Vec<Remark>,
    pub pictures: Pictures,
    pub original: Option<Arc<dyn Original>>,
}

/// A document that can show its own pages, which count from 1.
pub trait Original: Send + Sync {
    /// A picture of `area` on a page, or of the whole page, at this many dots to the inch.
    fn picture(&self, page: usize, area: Option<Area>, dpi: f64) -> Option<Picture>;

    /// A page's words and rules in their places, as SVG. It is far quicker to make than a picture.
    fn tracing(&self, page: usize) -> Option<&str>;
}

const PICTURE_REMARK: &str = "This page has a picture. No rate or word in it can be compared or searched.";
const STRUCK_REMARK: &str = "Text that is struck through was left out.";
const HIDDEN_REMARK: &str = "Text that no reader sees, because it is hidden, covered, clipped or white, was left out.";

/// Adds a picture under a name that its contents give it, and returns the name.
pub fn keep_picture(pictures: &mut Pictures, kind: &str, picture: Picture) -> String {
    /// Enough of a hash that two pictures of one tariff will not share it.
    const HASH_LEN: usize = 10;
    let name = format!("{kind}-{}.{}", &picture.digest().to_string()[..HASH_LEN], picture.format.extension());
    pictures.insert(name.clone(), picture);
    name
}

/// Whether a file of this name is a document, and not text.
pub fn is_document(name: &str) -> bool {
    [".docx", ".pdf"].iter().any(|end| name.to_lowercase().ends_with(end))
}

fn unreadable(name: &str, why: impl std::fmt::Display) -> Error {
    Error::new(format!("{name} cannot be read: {why}."), "Open it, and save it again as .docx or PDF with no password.")
}

/// The content decides the kind: files are often renamed.
pub fn read(
    bytes: Vec<u8>,
    name: &str,
    paging: Paging,
    recognisers: Recognisers,
    progress: Progress,
) -> Result<Source> {
    let mut source = by_kind(bytes, name, paging, recognisers, progress)?;
    for page in &source.pages {
        let garbled: Vec<String> =
            texts(&page.lines).filter(|line| line.contains(symbol_fonts::UNKNOWN)).map(str::to_owned).collect();
        if !garbled.is_empty() {
            let message = "A symbol or letter could not be read, and stands as \u{fffd}. Retype it on the sheet.";
            source.remarks.push(Remark::unread(page.at, message).quoting(garbled));
        }
    }
    Ok(source)
}

fn by_kind(bytes: Vec<u8>, name: &str, paging: Paging, recognisers: Recognisers, progress: Progress) -> Result<Source> {
    match &bytes[..] {
        [b'P', b'K', 3, 4, ..] => word::read(&bytes, name, paging),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => Err(unreadable(name, "it is in Word's old format, or has a password")),
        [b'{', b'\\', b'r', b't', b'f', ..] => Err(unreadable(name, "it is in Rich Text Format")),
        start if start[..start.len().min(1024)].windows(5).any(|five| five == b"%PDF-") => {
            pdf::read(bytes, name, recognisers, progress)
        }
        _ if is_document(name) => Err(unreadable(name, "it is not the kind of file that its name says, or is damaged")),
        _ => text::read(bytes, name),
    }
}

#[cfg(not(feature = "pdf"))]
mod pdf {
    pub fn read(_: Vec<u8>, name: &str, _: super::Recognisers, _: super::Progress) -> super::Result<super::Source> {
        Err(super::Error::new(
            format!("{name} is a PDF, and this copy of the tool was built without PDF."),
            "Install it again with its default features.",
        ))
    }
}

/// Reports the letters and digits of `found`, which is all that a reader sees, that `kept` lacks.
fn check_whole<'a>(found: &str, kept: impl Iterator<Item = &'a str>, at: usize) -> Option<Remark> {
    let mut ascii = [0_isize; 128];
    let mut others = std::collections::BTreeMap::<char, isize>::new();
    let mut count = |letter: char, step: isize| match ascii.get_mut(letter as usize) {
        Some(count) => *count += step,
        None => *others.entry(letter).or_default() += step,
    };
    found.chars().filter(|c| c.is_alphanumeric()).for_each(|letter| count(letter, 1));
    kept.flat_map(str::chars).for_each(|letter| count(letter, -1));

    let lacking: isize = ascii.iter().chain(others.values()).filter(|count| **count > 0).sum();
    let message = format!("{lacking} letters or digits here could not be put in order. All the text found was:");
    (lacking > 0).then(|| Remark::new(at, message).omitting(OmissionKind::Text).quoting([found.to_owned()]))
}

fn texts(lines: &[Line]) -> impl Iterator<Item = &str> {
    lines.iter().map(|line| line.text.as_str())
}
