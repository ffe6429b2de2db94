//! Rules about the header and footer that a draft will print.
//!
//! They read the new page beside the one on file, and ask the import's readers nothing. So a reader
//! that fails on some book cannot also hide its failure.

pub mod broken_continuation;
pub mod frame_differs;
pub mod frame_question;
pub mod incomplete_frame;
pub mod overprinted_frame;
pub mod page_count;
pub mod stale_frame;

use super::Rule;
use crate::{
    error::{Error, Place},
    files::Templates,
    model::{
        Revision, Tariff,
        design::{Design, FieldRole, FrameAnswer, FrameLine},
        sentences::{framing, squash},
    },
    papers::{
        Writer,
        frames::{Fill, FilledLine, FilledPage, Framer},
    },
};
use rayon::prelude::*;

pub const RULES: &[&Rule] = &[
    &frame_differs::RULE,
    &stale_frame::RULE,
    &incomplete_frame::RULE,
    &overprinted_frame::RULE,
    &frame_question::RULE,
    &page_count::RULE,
    &broken_continuation::RULE,
];

/// So many sheets share the work of preparing for each filing that they cancel.
const SHEETS_AT_ONCE: usize = 32;

/// A draft's pages, and those of the revision that it cancels.
pub struct FramedDraft<'a> {
    pub new: &'a Revision,
    pub old: Option<&'a Revision>,
    pub pages: Vec<FilledPage>,
    pub old_pages: Vec<FilledPage>,
    /// Why there are no pages, if the design cannot be filled in.
    pub failure: Option<Error>,
}

impl<'a> FramedDraft<'a> {
    /// Every draft that prints in the tariff's own design.
    pub fn all(tariff: &'a Tariff, templates: &Templates) -> Vec<Self> {
        let is_draft = |revision: &&Revision| tariff.filing_of(revision).is_some_and(|filing| filing.is_draft());
        let drafts: Vec<&Revision> = tariff.design.iter().flat_map(|_| tariff.revisions()).filter(is_draft).collect();

        let frame_some = |drafts: &[&'a Revision]| {
            let mut framer = Framer::new(Writer { tariff, templates });
            drafts.iter().map(|new| Self::of(new, tariff.predecessor(new), &mut framer)).collect::<Vec<_>>()
        };
        drafts.par_chunks(SHEETS_AT_ONCE).flat_map_iter(frame_some).collect()
    }

    fn of(new: &'a Revision, old: Option<&'a Revision>, framer: &mut Framer) -> Self {
        let old_pages = old.and_then(|old| framer.pages(old).ok()).unwrap_or_default();
        match framer.compared_pages(new) {
            Ok(pages) => Self { new, old, pages, old_pages, failure: None },
            Err(error) => Self { new, old, pages: Vec::new(), old_pages, failure: Some(error) },
        }
    }

    /// The page that page `at` follows. One that is added follows the last.
    fn old_page(&self, at: usize) -> Option<&FilledPage> {
        self.old_pages.get(at).or(self.old_pages.last())
    }

    /// The signs that its header or footer says mark a change.
    pub fn signs_in_frame(&self) -> Vec<char> {
        let frames: Vec<String> = self.pages.iter().map(FilledPage::running_text).collect();
        frames.iter().flat_map(|frame| framing::signs_of_change(frame)).collect()
    }

    fn place(&self) -> Place {
        self.new.origin.at("revision")
    }

    /// What `find` says of each page, with nothing said twice.
    fn faults(&self, find: impl Fn(usize, &FilledPage) -> Vec<String>) -> Vec<String> {
        let mut faults = Vec::new();
        for fault in self.pages.iter().enumerate().flat_map(|(at, page)| find(at, page)) {
            if !faults.contains(&fault) {
                faults.push(fault);
            }
        }
        faults
    }
}

/// Sheets from all through the book, which show what its pages usually have.
fn sample_of(book: Vec<&Revision>) -> Vec<&Revision> {
    const SAMPLE: usize = 40;
    let step = book.len().div_ceil(SAMPLE).max(1);
    book.into_iter().step_by(step).collect()
}

pub(super) fn fills(page: &FilledPage) -> impl Iterator<Item = (&FilledLine, &Fill)> {
    page.lines.iter().flat_map(|line| line.fills.iter().map(move |fill| (line, fill)))
}

fn prints(page: &FilledPage, is_wanted: impl Fn(&FieldRole) -> bool) -> bool {
    fills(page).any(|(_, fill)| is_wanted(&fill.role))
}

/// The name of the question that `fill` is, if it prints as a blank for want of an answer that fits.
fn open_question<'a>(line: &FilledLine, fill: &'a Fill, design: &Design) -> Option<&'a str> {
    let FieldRole::Asked(name) = &fill.role else { return None };
    // An answer may not fit every page, as "counts up" does not fit one with no number there.
    let answer = design.answer_to(name);
    let is_open = !matches!(answer, Some(FrameAnswer::EachFiling | FrameAnswer::Stays));
    (is_open && line.value(fill).starts_with('_')).then_some(name)
}

/// A number of the page's own and the one that it cancels, which staff's answers have both filled in.
struct AskedPair<'a> {
    /// The first, as the page on file has it.
    on_file: &'a str,
    /// The second, as the new page has it.
    cancels: &'a str,
}

/// They are a pair if their captions are, as "No." and "Cancels No." are.
fn asked_pairs(page: &FilledPage) -> Vec<AskedPair<'_>> {
    let answered: Vec<(&FilledLine, &Fill)> = fills(page).filter(|(line, fill)| is_answered(line, fill)).collect();

    let mut pairs = Vec::new();
    for (line, cancelled) in &answered {
        let cancelling = caption(line, cancelled, page);
        let number = answered
            .iter()
            .find(|(line, fill)| line.changes(fill) && is_cancelling_form(cancelling, caption(line, fill, page)));
        if let Some((_, number)) = number {
            pairs
                .push(AskedPair { on_file: number.was.as_deref().unwrap_or_default(), cancels: line.value(cancelled) });
        }
    }
    pairs
}

fn is_answered(line: &FilledLine, fill: &Fill) -> bool {
    matches!(fill.role, FieldRole::Asked(_)) && !line.value(fill).starts_with('_')
}

/// Whether `caption` is `plain` with a word of cancelling before it.
fn is_cancelling_form(caption: &str, plain: &str) -> bool {
    let (whole, plain) = (squash(caption), squash(plain));
    framing::speaks_of_cancelling(caption) && !plain.is_empty() && whole != plain && whole.ends_with(&plain)
}

/// "header" or "footer".
fn side(line: &FrameLine, page: &FilledPage) -> &'static str {
    if line.y.0 > page.paper[1] / 2.0 { "footer" } else { "header" }
}

fn is_in_row_of(line: &FrameLine, other: &FrameLine) -> bool {
    (other.y.0 - line.y.0).abs() < line.size.0 / 2.0
}

/// The words of the line that stands just before `line` in its row.
fn left_of<'a>(line: &FrameLine, others: impl Iterator<Item = &'a FrameLine>) -> &'a str {
    let left = others.filter(|other| is_in_row_of(line, other) && other.x.0 < line.x.0);
    left.max_by(|a, b| a.x.0.total_cmp(&b.x.0)).map_or("", |left| &left.text)
}

/// Whether `caption` stands straight over `value`, as in the cell of a form.
fn is_over(caption: &FrameLine, value: &FrameLine) -> bool {
    /// In ems. A caption is further from its value than the lines of a sentence are from each other.
    const DROP: std::ops::Range<f32> = 0.5..2.0;
    DROP.contains(&((value.y.0 - caption.y.0) / value.size.0)) && value.is_in_column_of(caption)
}

/// The words before a field: those of its line, or if it has none those to its left.
fn caption<'a>(line: &'a FilledLine, fill: &Fill, page: &'a FilledPage) -> &'a str {
    match line.printed.text.get(..fill.range.start) {
        Some(before) if !before.trim().is_empty() => before,
        _ => left_of(&line.printed, page.shown().map(|other| &other.printed)),
    }
}
