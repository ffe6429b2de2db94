//! The part of a proof that shows a page on file beside its next revision.

use crate::{
    documents::{Page, html},
    import::Document,
    model::{count, flow::Flow},
    page_layout::Format,
    papers::{
        Frame,
        frames::{FilledLine, FrameFaults, FrameKind, NextBook},
    },
};
use serde::Serialize;

/// One kind of header and footer.
#[derive(Serialize)]
pub struct NextPair {
    name: String,
    /// How many sheets have it.
    sheets: String,
    faults: Vec<String>,
    /// These two are HTML.
    original: String,
    next: String,
}

pub fn pairs(document: &Document, book: &NextBook, faults: &FrameFaults, is_drawn: bool) -> Vec<NextPair> {
    let pair = |kind: FrameKind| {
        let [old, draft] = book.revisions(kind.example)?;
        let sheet = document.sheets.iter().find(|sheet| sheet.number == old.sheet && sheet.revision == old.number)?;
        let design = book.tariff.design.as_ref()?;

        let frames = book.pages[kind.example].iter().map(|page| {
            let mut frame = page.drawn(design, &book.tariff);
            frame.lit = page.shown().map(FilledLine::changing).collect();
            frame
        });
        let page = Page {
            title: book.tariff.designation(draft),
            frame: Some(Frame::Drawn(frames.collect())),
            format: Format::of(&book.tariff, draft),
            flow: Flow::clean(&book.tariff.unmarked_body(draft)),
            source: old.place(0),
        };
        Some(NextPair {
            name: book.tariff.sheet_name(kind.example),
            sheets: count(kind.sheets.len(), "sheet"),
            faults: faults.get(kind.example).cloned().unwrap_or_default(),
            original: super::originals(sheet, document, is_drawn, kind.page..kind.page + 1),
            next: html::designed::pages(&page).into_iter().nth(kind.page)?,
        })
    };
    book.kinds(faults).into_iter().filter_map(pair).collect()
}
