//! The serials that a table of contents gives in place of sheets' numbers.

use super::Span;
use crate::model::{body::Slot, sentences::pattern};

/// A serial in a list, such as the 5821 of "5821-E", or a run such as "5821-5824-E" or "5821-24-E".
pub struct SerialRun {
    pub serials: std::ops::RangeInclusive<u32>,
    /// Of the first.
    pub span: Span,
    /// It has the letter of its industry, which no sheet's own number has.
    pub is_lettered: bool,
}

pub fn serial_runs(slot: &Slot) -> Vec<SerialRun> {
    let run = pattern!(r"(?:^|[^\d$.]|\.\.)(?<first>\d{3,6})(?:(?:-[A-Z])? ?(?:[-–]|to|through) ?(?<last>\d{2,6}))?\b");
    let mut runs = Vec::new();
    for (cell, passage) in slot.cells().iter().enumerate() {
        for found in run.captures_iter(&passage.text) {
            let Some(first) = found.name("first") else { continue };
            let ending = found.name("last").map_or("", |last| last.as_str());
            let last = format!("{}{ending}", &first.as_str()[..first.len().saturating_sub(ending.len())]);
            if let (Ok(from), Ok(to)) = (first.as_str().parse::<u32>(), last.parse::<u32>()) {
                let is_lettered = pattern!(r"^-[A-Z]").is_match(&passage.text[found.get_match().end()..]);
                runs.push(SerialRun {
                    serials: from..=to.max(from),
                    span: Span { cell, range: first.range() },
                    is_lettered,
                });
            }
        }
    }
    runs
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::body::Body;

    #[test]
    fn a_run_of_serials_may_give_only_the_end_of_its_last() {
        let body = Body::parse("Meters.....5821-E,5830-5832-E, 5898-99-E");
        let runs: Vec<_> = serial_runs(&body.slots()[0]).into_iter().map(|run| run.serials).collect();
        assert_eq!(runs, [5821..=5821, 5830..=5832, 5898..=5899]);
    }
}
