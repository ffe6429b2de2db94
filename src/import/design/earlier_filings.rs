//! Gives every page's list of earlier dates and orders as many rows as the book's longest has.
//!
//! A page that was never revised has only its own filing there. With no row to move down to, its
//! next revision would drop that filing from the list.

use super::lines::{Framed, MarkedLine};
use crate::model::design::FieldRole;

/// The name of the one question about all such rows.
pub const QUESTION: &str = "earlier_filings";

pub fn add_missing_rows(pages: &mut [Framed]) {
    let Some(longest) = pages.iter().max_by_key(|page| rows(page).count()) else { return };
    let model: Vec<MarkedLine> = rows(longest).cloned().collect();
    let Some(head) = head_of_list(longest, &model).map(|head| head.printed.clone()) else { return };

    for page in pages {
        let has_same_head = page.lines.iter().any(|line| is_effective_date(line) && line.printed.is_at(&head));
        let lacking: Vec<&MarkedLine> =
            model.iter().filter(|row| !rows(page).any(|held| held.is_level_with(row))).collect();
        if has_same_head && lacking.iter().all(|row| page.obstacles(row).is_empty()) {
            page.lines.extend(lacking.into_iter().map(MarkedLine::added));
        }
    }
}

fn rows(page: &Framed) -> impl Iterator<Item = &MarkedLine> {
    page.lines.iter().filter(|line| line.has(|role| matches!(role, FieldRole::Asked(name) if name == QUESTION)))
}

/// The page's own effective date, straight above the first of its `rows`.
fn head_of_list<'a>(page: &'a Framed, rows: &[MarkedLine]) -> Option<&'a MarkedLine> {
    page.lines.iter().find(|line| is_effective_date(line) && rows.iter().any(|row| row.is_under(line)))
}

fn is_effective_date(line: &MarkedLine) -> bool {
    line.has(|role| *role == FieldRole::Effective)
}
