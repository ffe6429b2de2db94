//! Rules about what a file or a sheet holds.

pub mod blank_field;
pub mod empty_sheet;
pub mod invalid_file;
pub mod left_out;
pub mod missing_picture;
pub mod overlong_row;
pub mod sheet_overflow;
pub mod stale_derived_sheet;
pub mod stale_list;
pub mod stale_list_of_changes;
pub mod unchanged_sheet;

use super::Rule;

pub const RULES: &[&Rule] = &[
    &invalid_file::RULE,
    &overlong_row::RULE,
    &empty_sheet::RULE,
    &unchanged_sheet::RULE,
    &sheet_overflow::RULE,
    &missing_picture::RULE,
    &left_out::RULE,
    &blank_field::RULE,
    &stale_derived_sheet::RULE,
    &stale_list::RULE,
    &stale_list_of_changes::RULE,
];

pub use invalid_file::unread;
