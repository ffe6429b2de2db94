//! What a reviewer needs to know of a filing before its changes.

use crate::{
    model::{Filing, Tariff},
    rules::Finding,
};
use serde::Serialize;

#[derive(Serialize)]
pub struct Cover {
    pub company: String,
    pub tariff: String,
    pub purpose: String,
    /// The dates are in words.
    pub issued: String,
    pub effective: String,
    pub errors: Vec<CitedError>,
}

#[derive(Serialize)]
pub struct CitedError {
    #[serde(flatten)]
    pub finding: Finding,
    /// What follows the word "Sheet" in the name of its sheet.
    cited: Option<String>,
}

impl Cover {
    /// Open questions have a list of their own, and so are left out of `errors`.
    pub fn of(tariff: &Tariff, filing: &Filing, mut errors: Vec<Finding>) -> Self {
        errors.retain(|error| error.rule != crate::rules::UNDECIDED_CHANGE);

        let details = tariff.details_for(Some(filing));
        Self {
            company: details.company.clone(),
            tariff: format!("{} {}", details.number, details.title).trim().to_owned(),
            purpose: filing.purpose.clone(),
            issued: filing.issued.long(),
            effective: filing.effective.long(),
            errors: errors
                .into_iter()
                .map(|finding| CitedError { cited: finding.sheet.as_ref().map(|sheet| tariff.cited(sheet)), finding })
                .collect(),
        }
    }
}
