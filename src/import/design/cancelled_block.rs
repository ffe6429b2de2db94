//! A footer in two columns, of which one repeats what the cancelled page said of itself.
//!
//! ```text
//! Supersedes Rate 1
//! Effective January 1, 2024      Effective July 1, 2024
//! Docket No. 23-01-03            Docket No. 24-01-03
//! ```
//!
//! The left docket is no blank for the next filing to fill. It takes the value that is now at the right.

use super::lines::{Framed, MarkedLine};
use crate::model::{
    design::{FieldRole, FrameAnswer, FrameQuestion, LineTemplate},
    sentences::framing,
};
use std::collections::BTreeMap;

/// Makes such blanks carry their twins' values, and adds to `questions` the answer that says so.
pub fn carry_over(page: &mut Framed, questions: &mut BTreeMap<String, FrameQuestion>) {
    let block = block(page);
    for &at in &block {
        let is_twin = |other: &usize| !block.contains(other) && words(&page.lines[*other]) == words(&page.lines[at]);
        let Some(twin) = (0..page.lines.len()).find(is_twin) else { continue };

        for place in 0..page.lines[at].spans.len().min(page.lines[twin].spans.len()) {
            let field = page.lines[at].spans[place].field.clone();
            let FieldRole::Setting(name) = &field.role else { continue };
            let name = format!("cancelled_{}", name.trim_end_matches("_2"));

            // Settings are numbered in reading order, and the page's own should have the plain name.
            if at < twin {
                page.lines[twin].spans[place].field = field;
            }
            page.lines[at].spans[place].field = FieldRole::Asked(name.clone()).into();
            let (about, answer) = (page.lines[at].printed.text.clone(), Some(FrameAnswer::FromCancelled));
            questions.entry(name).or_insert(FrameQuestion { about, answer, with_caption: false });
        }
    }
}

/// The lines that are stacked under one that speaks of cancelling.
fn block(page: &Framed) -> Vec<usize> {
    let mut last = page.lines.iter().find(|line| framing::speaks_of_cancelling(&line.printed.text));
    let mut block = Vec::new();
    while let Some(at) = last.and_then(|above| page.lines.iter().position(|line| line.is_under(above))) {
        block.push(at);
        last = Some(&page.lines[at]);
    }
    block
}

fn words(line: &MarkedLine) -> String {
    LineTemplate::over(&line.printed.text, &line.spans).words("…")
}
