//! Bringing a document in as a tariff, and correcting what it did not say.

pub mod audit;
mod blank;
pub mod update;

pub use super::edits::settle::Settlement;
use super::{Workbench, edits, start::NewTariff, workbench::Marking};
use crate::{
    documents::{imported, proof},
    error::{Error, Result},
    files::{self, Access, Scope, Snapshot, Store, Templates, Transaction, Workspace, formats, output, text},
    import::{self, Document, Locator, Remark, suggest::Suggestion},
    model::{Date, FilingNumber, Guesses, RevisionNumber, SheetNumber, Tariff, TariffId, Unknown, design::Design},
    papers::Writer,
};
use serde::Serialize;
use std::path::{Path, PathBuf};

const REPORT: &str = "import-report.md";

#[derive(Default)]
pub struct Import {
    pub file: PathBuf,
    /// The workspace. With none, it is the one that the workbench is in, or else its folder.
    pub out: Option<PathBuf>,
    pub tariff: NewTariff,
    pub dry_run: bool,
    /// Show every original in the proof page as a picture, however long the document.
    pub exact_proof: bool,
}

#[derive(Serialize)]
pub struct Imported {
    pub tariff: String,
    pub profile: String,
    pub written: bool,
    /// This and the proof are paths below `root`.
    pub report: String,
    pub proof: Option<String>,
    pub located_by: Locator,
    pub words: usize,
    pub unplaced: usize,
    pub sheets: Vec<ImportedSheet>,
    pub remarks: Vec<Remark>,
    pub offerings: Vec<Suggestion>,
    /// The names that staff did not give, and that are yet to be confirmed.
    pub guessed: Guesses,
    #[serde(skip)]
    pub root: PathBuf,
    #[serde(skip)]
    pub details_file: String,
    #[serde(skip)]
    pub report_text: String,
    /// A sentence on whether every word was placed.
    #[serde(skip)]
    pub accounting: String,
    /// How many different sheets the revisions belong to.
    #[serde(skip)]
    pub sheet_count: usize,
}

#[derive(Serialize)]
pub struct ImportedSheet {
    pub sheet: SheetNumber,
    /// As printed.
    pub number: String,
    /// The 2 of "Page 2 of 3", where each page of a sheet is revised by itself.
    pub page: Option<u32>,
    pub revision: RevisionNumber,
    pub serial: Option<u32>,
    pub cancels_serial: Option<u32>,
    pub filing: Option<FilingNumber>,
    pub issued: Option<Date>,
    pub effective: Option<Date>,
    pub unknown: Vec<Unknown>,
    pub at: usize,
    pub file: Option<String>,
}

impl ImportedSheet {
    fn of(sheet: &import::Sheet, tariff: &Tariff) -> Self {
        Self {
            sheet: sheet.number.clone(),
            number: sheet.printed_number().to_owned(),
            page: sheet.page_count.map(|_| sheet.number.page()),
            revision: sheet.revision,
            serial: sheet.facts.serial,
            cancels_serial: sheet.facts.cancels_serial,
            filing: sheet.facts.filing.clone(),
            issued: sheet.facts.issued,
            effective: sheet.facts.effective,
            unknown: imported::unknown(sheet),
            at: sheet.at,
            file: tariff.revision(&sheet.number, sheet.revision).map(|own| own.origin.file.clone()),
        }
    }
}

/// Its path in the workspace.
pub(super) fn proof_file(id: &TariffId) -> String {
    format!("build/{id}-proof.html")
}

fn report_file(id: &TariffId) -> String {
    format!("{}/{id}/{REPORT}", files::FILINGS)
}

/// None if the tariff was not imported, or its report has been deleted.
pub fn report(bench: &Workbench) -> Result<Option<imported::ReportDigest>> {
    let workspace = bench.workspace(Access::Read)?;
    let path = report_file(&workspace.one_tariff(bench.tariff.as_ref())?);
    workspace.root.join(&path).is_file().then(|| Ok(imported::digest(&workspace.store.read(&path)?))).transpose()
}

/// The document, and its file's name.
fn read(bench: &Workbench, path: &Path) -> Result<(Document, String)> {
    let bytes = text::read_bytes(path, import::MOST_BYTES)?;
    let document =
        import::read(bytes, &path.to_string_lossy(), &|done, all| bench.observer.progress("Reading pages", done, all))?;
    Ok((document, path.file_name().unwrap_or_default().to_string_lossy().into_owned()))
}

pub fn import(bench: &Workbench, request: &Import) -> Result<Imported> {
    let (document, name) = read(bench, &request.file)?;
    let root =
        request.out.clone().or_else(|| Workspace::root_above(&bench.folder)).unwrap_or_else(|| bench.folder.clone());

    // A dry run must not even make the folder.
    let access = if request.dry_run { Access::Read } else { Access::Write };
    let workspace = (!request.dry_run || root.is_dir()).then(|| Workspace::at(&root, access)).transpose()?;
    let (nothing, built_in) = (Store::Memory(Default::default()), Templates::default());
    let (store, templates) = workspace.as_ref().map_or((&nothing, &built_in), |own| (&own.store, &own.templates));

    let id = blank::destination(bench.tariff.as_ref(), store, &name)?;
    let details_file = files::tariff_path(&id, files::TARIFF_FILE);
    let old_details = store.tariffs()?.contains(&id).then(|| store.read(&details_file)).transpose()?;
    let (mut tariff, details) =
        blank::empty_tariff(&document, &request.tariff, &id, old_details.as_deref(), templates)?;
    edits::import::import(&mut tariff, &document, &name, bench.today)?;

    let offerings = import::suggest::offerings(&document);
    let report_text = imported::report(&document, &name, &offerings);
    let (report, proof_file) = (report_file(&id), proof_file(&id));
    if let Some(workspace) = workspace.as_ref().filter(|_| !request.dry_run) {
        let mut transaction = stage(workspace, &tariff)?;
        match &old_details {
            Some(old) => transaction.rewrite(&details_file, old, Some(&details))?,
            None => transaction.create(&details_file, details)?,
        }
        transaction.create(&report, report_text.clone())?;

        let draw_proof =
            || proof::page(&document, &name, Writer { tariff: &tariff, templates }, request.exact_proof, bench.today);
        let (written, page) = rayon::join(|| transaction.commit(), draw_proof);
        written?;
        output::write_file(&root.join(&proof_file), page?.as_bytes(), Some(proof::SIGNATURE))?;
    }

    Ok(Imported {
        tariff: id.to_string(),
        profile: tariff.profile.id.clone(),
        written: !request.dry_run,
        report,
        proof: (!request.dry_run).then_some(proof_file),
        located_by: document.locator,
        words: document.words,
        unplaced: document.unplaced,
        sheets: document.sheets.iter().map(|sheet| ImportedSheet::of(sheet, &tariff)).collect(),
        accounting: imported::accounting(&document),
        remarks: document.remarks,
        offerings,
        guessed: tariff.unconfirmed(),
        root,
        details_file,
        report_text,
        sheet_count: tariff.sheets.len(),
    })
}

/// The sheets, filings, design and pictures of a new tariff, ready to be written.
pub(super) fn stage(workspace: &Workspace, tariff: &Tariff) -> Result<Transaction> {
    let mut transaction = Transaction::new(&workspace.root);
    workspace.furnish(&mut transaction, false)?;
    for (path, text) in Snapshot::of(tariff).0 {
        transaction.create(&path, text)?;
    }

    if let Some(design) = &tariff.design {
        transaction.create(&files::tariff_path(&tariff.id, Design::FILE), formats::write_design(design))?;
    }
    for (file, picture) in &tariff.pictures {
        transaction.create(&files::picture_path(&tariff.id, file), picture.bytes.to_vec())?;
    }
    Ok(transaction)
}

pub struct Settle {
    /// With none, every imported sheet that lacks what `found` gives.
    pub sheets: Vec<SheetNumber>,
    pub found: Settlement,
}

#[derive(Serialize)]
pub struct Settled {
    pub files: Vec<String>,
}

pub fn settle(bench: &Workbench, request: &Settle) -> Result<Settled> {
    let mut editing = bench.edit(Scope::Book, None)?;
    if !request.sheets.is_empty() {
        edits::settle::settle(&mut editing.tariff, &request.sheets, &request.found, bench.today)?;
    } else if edits::settle::settle_all(&mut editing.tariff, &request.found, bench.today)? == 0 {
        return Err(Error::new("No imported sheet lacks that.", "To correct one that has it wrong, name the sheet."));
    }
    Ok(Settled { files: editing.save(Marking::Nothing)? })
}
