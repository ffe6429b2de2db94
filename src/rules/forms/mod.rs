//! Rules about what the commission needs besides the sheets.

pub mod compliance_form;
pub mod guessed_name;
pub mod invalid_setting;
pub mod missing_detail;

use super::Rule;

pub const RULES: &[&Rule] =
    &[&missing_detail::RULE, &guessed_name::RULE, &invalid_setting::RULE, &compliance_form::RULE];
