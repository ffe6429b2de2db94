//! Rules about when a filing is made and takes effect.

pub mod changed_too_soon;
pub mod customer_notice;
pub mod early_filing;
pub mod event_order;
pub mod implausible_date;
pub mod invalid_order;
pub mod short_notice;
pub mod stale_issue_date;
pub mod unknown_notice;

use super::{Context, Report, Rule, Severity};
use crate::{
    error::Place,
    model::{Date, sentences::notices::StatedIn},
};

pub const RULES: &[&Rule] = &[
    &short_notice::RULE,
    &unknown_notice::RULE,
    &early_filing::RULE,
    &implausible_date::RULE,
    &stale_issue_date::RULE,
    &customer_notice::RULE,
    &changed_too_soon::RULE,
    &invalid_order::RULE,
    &event_order::RULE,
];

/// A profile's periods in words, for `explain`.
pub fn periods(periods: &[crate::model::profile::Period]) -> Vec<(String, &crate::model::profile::Authority)> {
    periods.iter().map(|period| (period.describe(), &period.source)).collect()
}

/// A filing that the workspace knows only from what a notice, letter or page says of it.
pub struct Recited {
    pub name: String,
    pub place: Place,
    pub severity: Severity,
}

/// Runs `check` on the days of filing and effect of each such filing.
fn each_recited(
    context: &Context,
    report: &mut Report,
    check: impl Fn(Recited, (Date, Date), &mut Report) -> Option<()> + Sync,
) {
    context.each_book(report, |book, report| {
        for (place, told) in book.recitals() {
            let Some(days) = told.filed.zip(told.effective).filter(|_| context.filing_told(told).is_none()) else {
                continue;
            };
            // A page shows when it took effect, which an order may have set.
            let severity = if told.stated_in == StatedIn::Frame { Severity::Warning } else { Severity::Error };
            check(Recited { name: told.name(), place, severity }, days, report);
        }
    });
}
