//! "(Continued on Sheet No. 21)", which names another sheet once one is put between the two.

use super::lines::Framed;
use crate::model::{
    design::FieldRole,
    sentences::onward::{Onward, continuation},
};

/// Makes a field of each such number that is the number of the sheet beside it.
pub fn mark(pages: &mut [Framed]) {
    for at in 1..pages.len() {
        let [earlier, later] = [at - 1, at].map(|page| pages[page].standing.printed_number.clone());
        if earlier != later {
            mark_on(&mut pages[at - 1], Onward::To, &later, FieldRole::Next);
            mark_on(&mut pages[at], Onward::From, &earlier, FieldRole::Previous);
        }
    }
}

fn mark_on(page: &mut Framed, onward: Onward, number: &str, role: FieldRole) {
    for line in &mut page.lines {
        if let Some(range) = continuation(&line.printed.text, onward, number)
            && line.is_free(&range)
        {
            line.mark(range, role.clone());
        }
    }
}
