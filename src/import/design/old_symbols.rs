//! Change symbols in a header or footer. They tell of the last filing's changes, and the next has its own.

use super::lines::Framed;
use crate::{
    import::symbols::is_usual_in_square_brackets,
    model::{design::FieldRole, sentences::framing},
};

/// What a symbol means, or what a label heads, starts within this many points to its right.
const MAX_GAP: f64 = 60.0;
/// The right margin starts at this share of the page's width, at the earliest.
const MARGIN_SHARE: f64 = 0.85;

pub fn leave_off(page: &mut Framed) {
    for at in 0..page.lines.len() {
        let line = &page.lines[at];
        let beside = page
            .lines
            .iter()
            .find(|other| other.is_level_with(line) && (0.0..MAX_GAP).contains(&(other.ends[0] - line.ends[1])));
        let symbols = framing::change_symbols(&line.printed.text, beside.map_or("", |next| &next.printed.text));

        let margin = MARGIN_SHARE * f64::from(page.paper[0].0);
        let line = &mut page.lines[at];
        for range in symbols {
            if !is_certain(&line.printed.text[range.clone()], line.ends[0] > margin) || !line.is_free(&range) {
                continue;
            }
            if range.len() == line.printed.text.len() {
                line.printed.title = false;
            }
            line.mark(range, FieldRole::Rest);
        }
    }
}

/// "(R)" under a title, or "[A]" after "Rider", may be a schedule's code. It stays, and `check` asks.
fn is_certain(symbol: &str, is_in_margin: bool) -> bool {
    is_in_margin || is_usual_in_square_brackets(symbol)
}
