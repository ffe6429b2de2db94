//! Files in and out. The model never sees a path being opened, or a byte that is not text.

pub mod edit;
pub mod formats;
pub mod git;
mod load;
mod lock;
mod memory;
pub mod output;
mod profile;
mod schema;
mod store;
pub mod table;
mod templates;
pub mod text;
mod transaction;
mod workspace;
pub mod yaml;

use crate::model::{RevisionNumber, SheetNumber, TariffId};
pub use load::{Fault, Loaded, Problem, Scope};
pub use lock::Access;
pub use memory::Memory;
pub use store::Store;
pub use templates::{OwnPaper, Templates, embedded};
pub use transaction::{Transaction, inside};
pub use workspace::{Snapshot, Workspace};

pub const SHEETS: &str = "tariff-sheets";
pub const FILINGS: &str = "filings";
pub const TEMPLATES: &str = "templates";
pub const TARIFF_FILE: &str = "tariff.yaml";
/// The folder, beside a tariff's sheets, of its logos and other pictures.
pub const PICTURES: &str = "pictures";
pub const FILING_FILE: &str = "filing.yaml";
/// In a filing's folder: its documents as filed, its rejected revisions whose numbers were used
/// again, and the drafts that its own drafts were copied from.
pub const FILED: &str = "filed/";
pub const SET_ASIDE: &str = "filed/sheets/";
pub const BASES: &str = "base/";

/// The folder, in a filing's own, that keeps what was sealed until the correction at `at` made it a draft again.
fn struck_folder(at: usize) -> String {
    format!("{FILED}struck-{}/", at + 1)
}

/// The copy of a sheet in that folder.
pub fn struck_sheet(at: usize, sheet: &SheetNumber) -> String {
    format!("{}sheets/{sheet}.yaml", struck_folder(at))
}

/// Where that folder has the seal or paper that was kept as `name`. None if it is of an earlier submit.
pub fn struck_copy(at: usize, name: &str) -> Option<String> {
    let paper = name.strip_prefix(FILED).unwrap_or(name);
    (!paper.contains('/')).then(|| struck_folder(at) + paper)
}

pub fn revision_path(tariff: &TariffId, sheet: &SheetNumber, revision: RevisionNumber) -> String {
    format!("{SHEETS}/{tariff}/{sheet}/{}", revision.file_name())
}

/// The path of a file beside a tariff's sheets, such as tariff.yaml.
pub fn tariff_path(tariff: &TariffId, file: &str) -> String {
    format!("{SHEETS}/{tariff}/{file}")
}

pub fn picture_path(tariff: &TariffId, file: &str) -> String {
    tariff_path(tariff, &format!("{PICTURES}/{file}"))
}

pub fn filing_path(tariff: &TariffId, folder: &str, file: &str) -> String {
    format!("{FILINGS}/{tariff}/{folder}/{file}")
}
