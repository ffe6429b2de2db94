//! Everything that people read: packets, review pages and the online tariff, as bytes.

pub mod calendar;
pub mod findings;
pub mod html;
pub mod impact;
pub mod imported;
mod markdown;
pub mod packet;
#[cfg(feature = "pdf")]
mod pdf;
pub mod proof;
pub mod review;
pub mod sending;
pub mod site;
pub mod terminal;
pub mod word;

use crate::{
    error::{Place, Result},
    model::{Revision, design::FrameLine, flow::Flow, profile::PageFrame},
    page_layout::Format,
    papers::{DrawnFrame, Frame, Writer},
};

/// A sheet, or a letter of any length.
pub struct Page {
    pub title: String,
    /// Only sheets have a header and footer.
    pub frame: Option<Frame>,
    pub format: Format,
    pub flow: Flow,
    /// Where its first line comes from.
    pub source: Place,
}

impl Page {
    fn standard_frame(&self) -> Option<&PageFrame> {
        match &self.frame {
            Some(Frame::Standard(frame)) => Some(frame),
            _ => None,
        }
    }

    /// The tariff's own header and footer, for the sheet's page `at`, counted from 0.
    fn drawn_frame(&self, at: usize) -> Option<&DrawnFrame> {
        match &self.frame {
            Some(Frame::Drawn(frames)) => frames.get(at).or(frames.last()),
            _ => None,
        }
    }

    /// The header and footer of its first page as plain rows, with tabs between what stands side by side.
    fn drawn_rows(&self) -> Option<[Vec<String>; 2]> {
        let words = |row: Vec<&FrameLine>| row.iter().map(|line| line.text.as_str()).collect::<Vec<_>>().join("\t");
        Some(self.drawn_frame(0)?.rows().map(|band| band.into_iter().map(words).collect()))
    }
}

/// One file of a packet, in whatever format.
pub struct Part {
    pub name: &'static str,
    pub title: String,
    pub pages: Vec<Page>,
    /// Words across every page, for what must not be filed.
    pub stamp: Option<String>,
}

/// Told how many more pages are done.
pub type Progress<'a> = &'a (dyn Fn(usize) + Sync);

pub fn sheet_pages(writer: Writer, revisions: &[&Revision]) -> Result<Vec<Page>> {
    let page = |(revision, frame): (&&Revision, Frame)| Page {
        title: writer.tariff.designation(revision),
        frame: Some(frame),
        format: Format::of(writer.tariff, revision),
        flow: match writer.tariff.profile.symbols.unprinted {
            true => Flow::clean(&writer.tariff.unmarked_body(revision)),
            false => Flow::clean(revision.body()),
        },
        source: revision.place(0),
    };
    Ok(revisions.iter().zip(writer.frames(revisions)?).map(page).collect())
}
