//! The papers that a packet can have.

use super::Authority;
use schemars::JsonSchema;
use serde::Deserialize;

/// A document of the packet that is written from a template.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Paper {
    CoverSheet,
    Letter,
    Form,
    Notice,
    CustomerNotice,
    NewspaperNotice,
    ProofOfPublication,
    CheckSheet,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Recipient {
    Commission,
    Customers,
    Newspaper,
    /// The commission, once there is something to prove.
    CommissionLater,
}

/// Something that goes with a filing and that only staff can supply, such as a fee.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct AlsoSent {
    pub what: String,
    pub source: Authority,
}

impl Paper {
    pub const ALL: [Self; 8] = [
        Self::CoverSheet,
        Self::Letter,
        Self::Form,
        Self::Notice,
        Self::CustomerNotice,
        Self::NewspaperNotice,
        Self::ProofOfPublication,
        Self::CheckSheet,
    ];

    /// These are written under every profile, sent or not, because programs rely on their paths.
    pub const USUAL: [Self; 5] = [Self::Letter, Self::Form, Self::Notice, Self::CustomerNotice, Self::CheckSheet];

    pub fn name(self) -> &'static str {
        match self {
            Self::CoverSheet => "cover-sheet",
            Self::Letter => "letter",
            Self::Form => "form",
            Self::Notice => "notice",
            Self::CustomerNotice => "customer-notice",
            Self::NewspaperNotice => "newspaper-notice",
            Self::ProofOfPublication => "proof-of-publication",
            Self::CheckSheet => "check-sheet",
        }
    }

    pub fn recipient(self) -> Recipient {
        match self {
            Self::CustomerNotice => Recipient::Customers,
            Self::NewspaperNotice => Recipient::Newspaper,
            Self::ProofOfPublication => Recipient::CommissionLater,
            _ => Recipient::Commission,
        }
    }
}
