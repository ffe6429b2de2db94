//! A page that fit on file must fit here, or no one could revise it.
//!
//! Our lines break a little differently from the filer's, so a full page may run over. Its lines
//! are then set closer; and only if that is not enough is its type made smaller, which is reported.

use crate::{
    import::{Remark, Sheet},
    model::{
        Pictures,
        body::PAGE_BREAK,
        design::{Design, Points, SheetLayout},
        flow::Flow,
    },
    page_layout::{Format, Overflow, overflow},
};
use std::sync::Arc;

/// Each try sets lines closer, or type smaller, by this factor.
const STEP: f32 = 0.98;
/// Lines are never closer than this many ems, or their letters would touch.
const TIGHTEST_PITCH: f32 = 1.04;
/// Type that must shrink below this share of its size was misread, and shrinking it would hide that.
const SMALLEST_SHARE: f32 = 0.75;
/// A Word page that runs over by more than this was more than one page when Word printed it.
const SMALLEST_SHARE_IN_WORD: f32 = 0.92;
/// A table ends at least this many points from the paper's edge.
const CLEAR_EDGE: f32 = 12.0;
/// A smaller change of type size cannot be seen.
const NOTICEABLE_SHARE: f32 = 0.97;

pub fn fit(sheet: &mut Sheet, design: &Arc<Design>, pictures: &Pictures) -> Option<Remark> {
    let mut format = Format {
        design: Some(design.clone()),
        layout: sheet.layout.clone()?,
        pictures: pictures.clone(),
        unframed: false,
        stamp_space: false,
    };
    let flow = Flow::parse(&sheet.body);
    let may_run_on = sheet.pages.iter().any(|(page, _)| page.look.as_ref().is_some_and(|look| look.may_run_on));
    let smallest = if may_run_on { SMALLEST_SHARE_IN_WORD } else { SMALLEST_SHARE };

    let widest = format
        .layout
        .pages
        .iter()
        .filter_map(|page| page.paper)
        .chain([design.paper])
        .map(|paper| paper[0].0)
        .fold(0.0, f32::max);

    let mut share = 1.0;
    while let Some(problem) = overflow(&flow, &format) {
        if matches!(problem, Overflow::Long { .. }) && close_up(&mut format.layout) {
            continue;
        }
        if matches!(problem, Overflow::Wide { .. }) && draw_in(&mut format.layout, widest) {
            continue;
        }
        share *= STEP;
        if share < smallest {
            format.layout = sheet.layout.clone()?;
            let fits = may_run_on && paginate(sheet, &format);
            return (!fits).then(|| {
                Remark::new(sheet.at, "This sheet does not fit on its page here. Compare it with the original.")
            });
        }
        shrink(&mut format.layout, matches!(problem, Overflow::Wide { .. }));
    }

    sheet.layout = Some(format.layout);
    let message = format!("To fit its page, this sheet's type is {:.0}% smaller than on file.", (1.0 - share) * 100.0);
    (share < NOTICEABLE_SHARE).then(|| Remark::new(sheet.at, message))
}

/// Sets lines and rows closer, and says whether any could be.
fn close_up(layout: &mut SheetLayout) -> bool {
    let (before, size) = (layout.clone(), layout.size.unwrap_or_default());
    let closer = |pitch: Points, size: Points| {
        Points(
            ((pitch.0 * STEP * 10.0).floor() / 10.0).max(pitch.0.min((TIGHTEST_PITCH * size.0 * 10.0).ceil() / 10.0)),
        )
    };

    layout.pitch = layout.pitch.map(|pitch| closer(pitch, size));
    for block in &mut layout.blocks {
        block.pitch = block.pitch.map(|pitch| closer(pitch, block.size.unwrap_or(size)));
        block.pad = Points((block.pad.0 * STEP * 10.0).floor() / 10.0);
    }
    *layout != before
}

/// Takes back the room to grow from tables that it would push off the paper, and says whether any had it.
fn draw_in(layout: &mut SheetLayout, paper_width: f32) -> bool {
    let limit = Points(paper_width - CLEAR_EDGE);
    let beyond: Vec<&mut Points> =
        layout.blocks.iter_mut().flat_map(|block| &mut block.edges).filter(|edge| edge.0 > limit.0).collect();
    let any = !beyond.is_empty();
    beyond.into_iter().for_each(|edge| *edge = limit);
    any
}

fn shrink(layout: &mut SheetLayout, only_tables: bool) {
    let smaller = |length: Option<Points>| length.map(|length| Points::of(f64::from(length.0 * STEP)));
    let size = layout.size;
    for block in layout.blocks.iter_mut().filter(|block| !only_tables || !block.edges.is_empty()) {
        block.size = smaller(block.size.or(size.filter(|_| only_tables)));
        (block.pitch, block.height) = (smaller(block.pitch), smaller(block.height));
    }
    if !only_tables {
        (layout.size, layout.pitch) = (smaller(layout.size), smaller(layout.pitch));
    }
}

/// Breaks a Word sheet's text into pages where it runs over, and says whether it then fits.
fn paginate(sheet: &mut Sheet, format: &Format) -> bool {
    /// No sheet runs to more pages than this. A longer text has lost the headers that part its sheets.
    const MAX_PAGES: usize = 60;
    for _ in 0..MAX_PAGES {
        let line = match overflow(&Flow::parse(&sheet.body), format) {
            None => return true,
            Some(Overflow::Long { break_at: Some(line), .. }) => line,
            Some(_) => return false,
        };

        let mut lines: Vec<&str> = sheet.body.lines().collect();
        lines.splice(line..line, ["", PAGE_BREAK, ""].into_iter().skip(usize::from(lines[line - 1].is_empty())));
        let added = lines.len() - sheet.body.lines().count();
        let at = sheet.lines.get(line).copied().unwrap_or(sheet.at);
        sheet.lines.splice(line.min(sheet.lines.len())..line.min(sheet.lines.len()), vec![at; added]);
        sheet.body = lines.join("\n") + "\n";
    }
    false
}
