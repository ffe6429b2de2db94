//! The blanks of a form that some pages left empty.
//!
//! A sheet that no order required has nothing after "In Case No.". Its next revision may have, and the
//! pages that did fill the blank show what goes there.

use super::lines::{Framed, MarkedLine};
use crate::model::design::FieldRole;

/// One caption stands within this many points of the same place on every page of a form.
const SAME_PLACE: f32 = 6.0;

/// A value that each filing gives, and the caption to its left.
struct FilledBlank {
    caption: MarkedLine,
    value: MarkedLine,
}

pub fn give_fields_to_empty(pages: &mut [Framed]) {
    let usual = usual_blanks(pages);
    for page in pages {
        // A caption of several lines gives one blank several times over.
        let mut done: Vec<&MarkedLine> = Vec::new();
        for FilledBlank { caption, value } in &usual {
            let has_caption = page.lines.iter().any(|line| is_same_caption(line, caption));
            if has_caption && !done.iter().any(|other| is_same_blank(other, value)) {
                give_field(page, value);
                done.push(value);
            }
        }
    }
}

/// One for each caption and setting, with those that most pages have first.
fn usual_blanks(pages: &[Framed]) -> Vec<FilledBlank> {
    let mut counted: Vec<(FilledBlank, usize)> = Vec::new();
    for blank in pages.iter().flat_map(filled_blanks) {
        let is_same = |other: &FilledBlank| {
            is_same_caption(&other.caption, &blank.caption) && role_of(&other.value) == role_of(&blank.value)
        };
        match counted.iter_mut().find(|(other, _)| is_same(other)) {
            Some((_, count)) => *count += 1,
            None => counted.push((blank, 1)),
        }
    }
    counted.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
    counted.into_iter().map(|(blank, _)| blank).collect()
}

/// Under "Decision/Proceeding Number", one page's value may have been read as a decision and another's as
/// a docket. It is one blank, which a filing should fill once.
fn give_field(page: &mut Framed, value: &MarkedLine) {
    if page.has(|role| Some(role) == role_of(value)) {
        return;
    }
    if let Some(filled) = page.lines.iter_mut().find(|line| role_of(line).is_some() && is_same_blank(line, value)) {
        filled.spans[0].field = value.spans[0].field.clone();
    } else if page.obstacles(value).is_empty() {
        page.lines.push(value.added());
    }
}

/// The setting of a line that is all one setting.
fn role_of(line: &MarkedLine) -> Option<&FieldRole> {
    let [span] = &line.spans[..] else { return None };
    let is_whole = span.range.len() == line.printed.text.len();
    (is_whole && span.field.role.setting().is_some()).then_some(&span.field.role)
}

fn is_same_blank(one: &MarkedLine, other: &MarkedLine) -> bool {
    (one.printed.y.0 - other.printed.y.0).abs() < SAME_PLACE && one.shares_column_with(other)
}

fn filled_blanks(page: &Framed) -> impl Iterator<Item = FilledBlank> {
    page.lines.iter().enumerate().filter_map(|(at, value)| {
        role_of(value)?;
        let caption = page.left_of(at).filter(|caption| caption.spans.is_empty())?;
        Some(FilledBlank { caption: caption.clone(), value: value.clone() })
    })
}

fn is_same_caption(one: &MarkedLine, other: &MarkedLine) -> bool {
    one.printed.text == other.printed.text
        && (one.printed.y.0 - other.printed.y.0).abs() < SAME_PLACE
        && (one.ends[0] - other.ends[0]).abs() < f64::from(SAME_PLACE)
}
