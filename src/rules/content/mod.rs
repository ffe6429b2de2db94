//! Rules about what the sheets say. They read a book, which may be a workspace's or a document's.

mod book;
mod broken_reference;
mod cancelled_reference;
mod cohort_gap;
mod cohort_overlap;
mod cohorts;
mod contents_mismatch;
mod duplicate_label;
mod malformed_amount;
mod notice_mismatch;
mod undefined_footnote;
mod wrong_arithmetic;
mod wrong_total;

use super::Rule;
pub use book::Book;
use book::{Page, Section};

pub const RULES: &[&Rule] = &[
    &notice_mismatch::RULE,
    &duplicate_label::RULE,
    &broken_reference::RULE,
    &cancelled_reference::RULE,
    &contents_mismatch::RULE,
    &cohort_overlap::RULE,
    &cohort_gap::RULE,
    &malformed_amount::RULE,
    &undefined_footnote::RULE,
    &wrong_arithmetic::RULE,
    &wrong_total::RULE,
];
