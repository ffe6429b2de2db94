//! Gives an Original the line that heads the book's revised pages, such as "Supplement No. 12 to".
//!
//! An Original whose header is otherwise a revised page's has already taken all of that header. This is
//! for the others, whose headers were typed years earlier and differ in a word or two.

use super::{
    bands::shared,
    cancelling::LINE_PITCH,
    lines::{Framed, MarkedLine},
};
use crate::{
    import::Zone,
    model::design::{FieldRole, FrameLine, LineTemplate, Points},
};

/// A printer may cut off what is less than this many points from the paper's top.
const UNPRINTABLE: f32 = 12.0;

pub fn add_where_missing(pages: &mut [Framed]) {
    let Some(usual) = usual_line(pages) else { return };

    for page in pages.iter_mut().filter(|page| page.standing.is_original && page.designation().is_some()) {
        if !gives_setting_of(page, &usual)
            && let Some(line) = placed_on(page, &usual)
        {
            page.lines.push(line);
        }
    }
}

/// The line with which most revised pages name their filing, as the newest of them has it.
fn usual_line(pages: &[Framed]) -> Option<MarkedLine> {
    let revised = || pages.iter().filter(|page| !page.standing.is_original);
    let headed = revised().filter_map(|page| Some((page.standing.effective, heading_line(page)?)));
    let (_, newest) = headed.max_by_key(|(effective, _)| *effective)?;

    let is_usual = revised().filter(|page| gives_setting_of(page, newest)).count() * 2 > revised().count();
    is_usual.then(|| newest.clone())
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

fn gives_setting_of(page: &Framed, usual: &MarkedLine) -> bool {
    let is_its_setting = |role: &FieldRole| usual.has(|setting| setting == role);
    page.lines.iter().any(|line| LineTemplate::parse(&line.templated().text).has(is_its_setting))
}

/// The first header line that the page's revision prints where `line` runs.
fn top_of_column(page: &Framed, line: &MarkedLine) -> Option<FrameLine> {
    let column = page.lines.iter().filter(|other| other.zone == Zone::Header && other.shares_column_with(line));
    column.map(MarkedLine::templated).min_by(|a, b| a.y.0.total_cmp(&b.y.0))
}

/// `usual` one line above its column, in that column's type. None if a rule or a picture is up there.
fn placed_on(page: &Framed, usual: &MarkedLine) -> Option<MarkedLine> {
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
