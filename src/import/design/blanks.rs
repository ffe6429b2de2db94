//! The blanks of a form that some pages left empty.
//!
//! A sheet that no order required has nothing after "In Case No.". Its next revision may have, and the
//! pages that did fill the blank show what goes there.

use super::lines::{Framed, MarkedLine};
use crate::model::{design::FieldRole, sentences::framing};

/// One caption stands within this many points of the same place on every page of a form.
const SAME_PLACE: f32 = 6.0;

/// A value that each filing gives, and the caption to its left.
struct FilledBlank {
    caption: MarkedLine,
    value: MarkedLine,
}

pub fn give_fields_to_empty(pages: &mut [Framed]) {
    let mut known: Vec<FilledBlank> = Vec::new();
    for blank in pages.iter().flat_map(filled_blanks) {
        if !known.iter().any(|other| is_same_caption(&other.caption, &blank.caption)) {
            known.push(blank);
        }
    }

    for page in pages {
        for FilledBlank { caption, value } in &known {
            let has_caption = page.lines.iter().any(|line| is_same_caption(line, caption));
            let has_field = page.has(|role| value.has(|lent| lent == role));
            if has_caption && !has_field && page.obstacles(value).is_empty() {
                page.lines.push(value.added());
            }
        }
    }
}

/// An Original may have come with the whole tariff, and so lack "Filed under Transmittal No. 48". It
/// gains that line where most revised pages have it, and it has room.
pub fn lend_filing_line(pages: &mut [Framed]) {
    let is_filing = |role: &FieldRole| *role == FieldRole::Filing;
    let revised: Vec<&Framed> = pages.iter().filter(|page| !page.standing.is_original).collect();
    let lenders: Vec<&Framed> = revised.iter().copied().filter(|page| page.has(is_filing)).collect();
    if lenders.len() * 2 <= revised.len() {
        return;
    }
    let newest = lenders.iter().max_by_key(|page| page.standing.effective);

    let is_whole = |line: &&MarkedLine| {
        line.has(is_filing) && line.spans.len() == 1 && line.spans[0].range.len() < line.printed.text.len()
    };
    let Some(line) = newest.and_then(|page| page.lines.iter().find(is_whole)).cloned() else { return };
    let caption = framing::shape(&line.printed.text);
    for page in pages.iter_mut().filter(|page| page.standing.is_original && !page.has(is_filing)) {
        let has_caption = page.lines.iter().any(|other| framing::shape(&other.printed.text) == caption);
        let has_that_band = page.lines.iter().any(|other| other.zone == line.zone);
        if has_that_band && !has_caption && page.obstacles(&line).is_empty() {
            page.lines.push(line.added());
        }
    }
}

fn filled_blanks(page: &Framed) -> impl Iterator<Item = FilledBlank> {
    page.lines.iter().enumerate().filter_map(|(at, value)| {
        let [span] = &value.spans[..] else { return None };
        if !matches!(span.field.role, FieldRole::Setting(_)) || span.range.len() < value.printed.text.len() {
            return None;
        }
        let caption = page.left_of(at).filter(|caption| caption.spans.is_empty())?;
        Some(FilledBlank { caption: caption.clone(), value: value.clone() })
    })
}

fn is_same_caption(one: &MarkedLine, other: &MarkedLine) -> bool {
    one.printed.text == other.printed.text
        && (one.printed.y.0 - other.printed.y.0).abs() < SAME_PLACE
        && (one.ends[0] - other.ends[0]).abs() < f64::from(SAME_PLACE)
}
