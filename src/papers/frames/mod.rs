//! Headers and footers, with their fields filled in.
//!
//! `filling` and `line_filler` fill in a tariff's own lines, `pairing` finds each on the page that it
//! cancels, `recount` keeps a count of pages true, `spacing` keeps the lines clear of one another, and
//! `next` shows what the next revisions would be.

mod filling;
mod line_filler;
mod next;
mod pairing;
mod recount;
mod spacing;
mod values;

use super::Writer;
use crate::{
    error::Result,
    model::{
        Picture, Revision,
        design::{FrameLine, Logo, Stroke},
        profile::PageFrame,
    },
};
pub use filling::{Fill, FilledLine, FilledPage, Framer, LineHome};
pub use next::{FrameFaults, FrameKind, NextBook};
pub use recount::{CountedRun, DoubtfulCount, first_count, longest_count};
pub use spacing::{collisions, ends};
use std::ops::Range;
pub(super) use values::{cancelled_day, substitute_prefix};

/// Two lines of a header are in one row if their baselines differ by less than this share of the type size.
const SAME_ROW: f32 = 0.7;

/// The header and footer of a sheet.
#[derive(Clone)]
pub enum Frame {
    /// The five parts that the profile gives.
    Standard(PageFrame),
    /// The tariff's own, for each page of the sheet.
    Drawn(Vec<DrawnFrame>),
}

#[derive(Clone, Default)]
pub struct DrawnFrame {
    /// Each has its typeface.
    pub lines: Vec<FrameLine>,
    pub rules: Vec<Stroke>,
    pub logos: Vec<(Logo, Picture)>,
    /// Lines above this `y` are the header.
    pub middle: f32,
    /// For each line, the words to draw attention to. Only a proof has any.
    pub lit: Vec<Vec<Range<usize>>>,
}

impl DrawnFrame {
    /// The words to draw attention to in `line`, which is one of its own.
    pub fn lit_in(&self, line: &FrameLine) -> &[Range<usize>] {
        let at = self.lines.iter().position(|other| std::ptr::eq(other, line));
        at.and_then(|at| self.lit.get(at)).map_or(&[], Vec::as_slice)
    }

    /// The header and the footer in reading order, as rows of what stands side by side.
    pub fn rows(&self) -> [Vec<Vec<&FrameLine>>; 2] {
        let mut lines: Vec<&FrameLine> = self.lines.iter().collect();
        lines.sort_by(|a, b| a.y.0.total_cmp(&b.y.0));

        let mut rows = [Vec::new(), Vec::new()];
        for row in lines.chunk_by(|above, line| line.y.0 - above.y.0 < SAME_ROW * line.size.0 / 2.0) {
            let mut row = row.to_vec();
            row.sort_by(|a, b| a.x.0.total_cmp(&b.x.0));
            rows[usize::from(row[0].y.0 > self.middle)].push(row);
        }
        rows
    }
}

impl Writer<'_> {
    /// The header and footer of each of `revisions`.
    pub fn frames(&self, revisions: &[&Revision]) -> Result<Vec<Frame>> {
        let mut framer = Framer::new(*self);
        revisions.iter().map(|revision| framer.frame(revision)).collect()
    }
}
