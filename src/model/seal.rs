use super::{Details, Digest, RevisionNumber, SheetNumber, design::Design, profile::PageFrame};
use serde::{Deserialize, Serialize};
use std::{collections::BTreeMap, sync::Arc};

/// What was filed, recorded when it was.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Seal {
    /// See [`super::Filing::facts`].
    pub filing: BTreeMap<String, String>,
    pub awaits_approval: bool,
    /// The company and page layout of that day, which the filed sheets go on showing.
    pub tariff: Details,
    pub page: PageFrame,
    /// As much of the tariff's own design as its sheets use.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub design: Option<Arc<Design>>,
    /// The logos and pictures on its sheets, by file name.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub pictures: BTreeMap<String, Digest>,
    pub sheets: Vec<SealedSheet>,
    /// The letter, notices and form as they were worded, by file name.
    pub documents: BTreeMap<String, Digest>,
}

impl Seal {
    pub const FILE: &str = "seal.yaml";

    /// Its sheets are in book order.
    pub fn sheet(&self, sheet: &SheetNumber) -> Option<&SealedSheet> {
        self.sheets.get(self.sheets.binary_search_by(|sealed| sealed.sheet.cmp(sheet)).ok()?)
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SealedSheet {
    pub sheet: SheetNumber,
    pub revision: RevisionNumber,
    /// Later events may void that revision, but cannot alter what this one's header said.
    pub cancels: Option<RevisionNumber>,
    /// The revisions between that one and this which were not void, so that it is not in lieu of them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub passes: Vec<RevisionNumber>,
    pub sha256: Digest,
    /// The words that its headers and footers took from another page, in the order of their fields.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub carried: Vec<String>,
}
