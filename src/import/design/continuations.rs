//! "(Continued on Sheet No. 21)", which names another sheet once one is put between the two.

use super::lines::Framed;
use crate::model::{
    design::FieldRole,
    sentences::{
        framing::{self, Onward},
        squash,
    },
};

/// Makes a field of each such number that is the number of the sheet beside it.
pub fn mark(pages: &mut [Framed]) {
    let numbers: Vec<String> = pages.iter().map(|page| squash(&page.standing.printed_number)).collect();
    for (at, page) in pages.iter_mut().enumerate() {
        for line in &mut page.lines {
            let Some((onward, range)) = framing::continuation(&line.printed.text) else { continue };
            let (beside, role) = match onward {
                Onward::To => (numbers.get(at + 1), FieldRole::Next),
                Onward::From => (at.checked_sub(1).map(|before| &numbers[before]), FieldRole::Previous),
            };
            let named = squash(&line.printed.text[range.clone()]);
            if beside == Some(&named) && named != numbers[at] && line.is_free(&range) {
                line.mark(range, role);
            }
        }
    }
}
