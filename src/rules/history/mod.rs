//! Rules that keep the record whole, and filings from crossing.

pub mod delayed_sheet;
pub mod empty_filing;
pub mod filed_sheet_changed;
pub mod invalid_correction;
pub mod lingering_interim;
pub mod overtaken_list;
pub mod overtaken_sheet;
pub mod proposed_rates;
pub mod reissue_differs;
pub mod rejected_text;
pub mod shared_sheet;
pub mod sheet_without_filing;
pub mod stale_base;
pub mod stranded_edit;
pub mod uncancelled_sheet;
pub mod undecided_sheet;
pub mod unresolved_conflict;
pub mod unsealed_filing;
pub mod unsettled_sheet;

use super::Rule;

pub const RULES: &[&Rule] = &[
    &filed_sheet_changed::RULE,
    &invalid_correction::RULE,
    &unsealed_filing::RULE,
    &unsettled_sheet::RULE,
    &sheet_without_filing::RULE,
    &empty_filing::RULE,
    &stale_base::RULE,
    &rejected_text::RULE,
    &overtaken_sheet::RULE,
    &overtaken_list::RULE,
    &undecided_sheet::RULE,
    &delayed_sheet::RULE,
    &lingering_interim::RULE,
    &stranded_edit::RULE,
    &shared_sheet::RULE,
    &proposed_rates::RULE,
    &uncancelled_sheet::RULE,
    &reissue_differs::RULE,
    &unresolved_conflict::RULE,
];
