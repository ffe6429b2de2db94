//! Gives an Original the line with which the book's revised pages name their filing.
//!
//! It may have come with the whole tariff, and so lack "Supplement No. 12 to" or "Filed under Transmittal
//! No. 48". An Original whose header is otherwise a revised page's has already taken all of that header.
//! This is for the others. Where there is no room, `check` says that the line is missing.

use super::{
    bands::shared,
    cancelling::LINE_PITCH,
    lines::{Framed, MarkedLine},
};
use crate::{
    import::Zone,
    model::{
        design::{FieldRole, FrameLine, LineTemplate, Points},
        sentences::framing,
    },
};

/// A printer may cut off what is less than this many points from the paper's top.
const UNPRINTABLE: f32 = 12.0;

pub fn add_where_missing(pages: &mut [Framed]) {
    lend(pages, heading_line, above_its_column);
    lend(pages, numbering_line, in_its_place);
}

/// Lends the line that `find` picks from a revised page, wherever `place` finds room for it.
fn lend(
    pages: &mut [Framed],
    find: fn(&Framed) -> Option<&MarkedLine>,
    place: fn(&Framed, &MarkedLine) -> Option<MarkedLine>,
) {
    let Some(usual) = usual_line(pages, find) else { return };
    for page in pages.iter_mut().filter(|page| page.standing.is_original && !has_field_of(page, &usual)) {
        page.lines.extend(place(page, &usual));
    }
}

/// The line as the newest revised page has it, if most of them have its field.
fn usual_line(pages: &[Framed], find: fn(&Framed) -> Option<&MarkedLine>) -> Option<MarkedLine> {
    let revised = || pages.iter().filter(|page| !page.standing.is_original);
    let lines = revised().filter_map(|page| Some((page.standing.effective, find(page)?)));
    let (_, newest) = lines.max_by_key(|(effective, _)| *effective)?;

    let is_usual = revised().filter(|page| has_field_of(page, newest)).count() * 2 > revised().count();
    is_usual.then(|| newest.clone())
}

/// A line that has the filing's number with its caption, and no other field.
fn numbering_line(page: &Framed) -> Option<&MarkedLine> {
    page.lines.iter().find(|line| match &line.spans[..] {
        [only] => only.field.role == FieldRole::Filing && only.range.len() < line.printed.text.len(),
        _ => false,
    })
}

fn in_its_place(page: &Framed, usual: &MarkedLine) -> Option<MarkedLine> {
    let caption = framing::shape(&usual.printed.text);
    let has_caption = page.lines.iter().any(|other| framing::shape(&other.printed.text) == caption);
    let has_that_band = page.lines.iter().any(|other| other.zone == usual.zone);
    (has_that_band && !has_caption && page.obstacles(usual).is_empty()).then(|| usual.added())
}

/// A line above the page's number, at the top of its column, whose only field comes with each filing.
fn heading_line(page: &Framed) -> Option<&MarkedLine> {
    let designation = &page.lines[page.designation()?];
    shared(page, Zone::Header).find(|line| {
        let is_of_filing = matches!(&line.spans[..], [only] if matches!(only.field.role, FieldRole::Setting(_)));
        let is_first = top_of_column(page, line).is_some_and(|top| top.y >= line.printed.y);
        is_of_filing && is_first && line.printed.y < designation.printed.y
    })
}

fn has_field_of(page: &Framed, usual: &MarkedLine) -> bool {
    let is_its_field = |role: &FieldRole| usual.has(|lent| lent == role);
    page.lines.iter().any(|line| LineTemplate::parse(&line.templated().text).has(is_its_field))
}

/// The first header line that the page's revision prints where `line` runs.
fn top_of_column(page: &Framed, line: &MarkedLine) -> Option<FrameLine> {
    let column = page.lines.iter().filter(|other| other.zone == Zone::Header && other.shares_column_with(line));
    column.map(MarkedLine::templated).min_by(|a, b| a.y.0.total_cmp(&b.y.0))
}

/// `usual` one line above its column, in that column's type. None if a rule or a picture is up there.
fn above_its_column(page: &Framed, usual: &MarkedLine) -> Option<MarkedLine> {
    page.designation()?;
    let top = top_of_column(page, usual)?;
    let y = top.y.0 - (LINE_PITCH * top.size.0).round();

    let is_ruled = page.rules.iter().any(|rule| rule.from[1] < top.y);
    let is_pictured = page.logos.iter().any(|logo| {
        let [left, right] = [logo.x.0, logo.x.0 + logo.width.0].map(f64::from);
        logo.y < top.y && left < usual.ends[1] && usual.ends[0] < right
    });
    if y - top.size.0 < UNPRINTABLE || is_ruled || is_pictured {
        return None;
    }

    let place = FrameLine { text: usual.templated().text, y: Points(y), if_cancels: false, ..top };
    Some(MarkedLine { printed: place.clone(), instead: Some(place), ..usual.clone() }.added())
}
