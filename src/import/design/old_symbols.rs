//! Change symbols in a header or footer. They tell of the last filing's changes, and the next has its own.

use super::lines::Framed;
use crate::model::{design::FieldRole, sentences::framing};

/// What a symbol means, or what a label heads, starts within this many points to its right.
const MAX_GAP: f64 = 60.0;

pub fn leave_off(page: &mut Framed) {
    for at in 0..page.lines.len() {
        let line = &page.lines[at];
        let beside = page
            .lines
            .iter()
            .find(|other| other.is_level_with(line) && (0.0..MAX_GAP).contains(&(other.ends[0] - line.ends[1])));
        let symbols = framing::change_symbols(&line.printed.text, beside.map_or("", |next| &next.printed.text));

        let line = &mut page.lines[at];
        for range in symbols {
            line.printed.title &= range.len() < line.printed.text.len();
            if line.is_free(&range) {
                line.mark(range, FieldRole::Rest);
            }
        }
    }
}
