//! Rules that protect the customers of closed offerings.

pub mod backdated_closing;
pub mod broken_bill;
pub mod closed_successor;
pub mod example_mismatch;
pub mod footnote_mismatch;
pub mod incomplete_impact;
pub mod invalid_offering;
pub mod offering_reopened;
pub mod restriction_without_notice;
pub mod stale_impact;
pub mod unprinted_closing;
pub mod unread_condition;
pub mod withdrawal_too_soon;
pub mod withdrawal_with_subscribers;
pub mod withdrawn_with_price;

use super::Rule;

pub const RULES: &[&Rule] = &[
    &invalid_offering::RULE,
    &unread_condition::RULE,
    &broken_bill::RULE,
    &example_mismatch::RULE,
    &backdated_closing::RULE,
    &offering_reopened::RULE,
    &closed_successor::RULE,
    &footnote_mismatch::RULE,
    &unprinted_closing::RULE,
    &restriction_without_notice::RULE,
    &withdrawal_with_subscribers::RULE,
    &withdrawal_too_soon::RULE,
    &withdrawn_with_price::RULE,
    &stale_impact::RULE,
    &incomplete_impact::RULE,
];
