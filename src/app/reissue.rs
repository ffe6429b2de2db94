//! Issuing a whole tariff again under a new number, with Original sheets, as one filing.
//!
//! Its sheets start their counts afresh, so it is a new tariff of the workspace. The old one keeps its
//! history, and goes out of force when that filing takes effect.

use super::{
    Workbench,
    edits::{
        filing::{self, Occasion, Proposal},
        lists, mark,
    },
    filings::FilingSummary,
};
use crate::{
    comparison::draft_base::unmarked_text,
    error::{Error, Result, Step},
    files::{self, Scope, TARIFF_FILE, Transaction, edit, formats, yaml},
    model::{
        Date, Filing, FilingNumber, Reissued, Revision, RevisionNumber, Tariff, TariffId, Unknown,
        design::{Design, LineTemplate},
        sentences::slug,
    },
};
use serde::{Deserialize, Serialize};
use serde_json::json;
use std::sync::Arc;

#[derive(Deserialize)]
pub struct Reissue {
    /// The tariff's new designation, such as R.C.A. 4101.
    pub number: String,
    /// The name of its folders. With none, it is made from that number.
    pub name: Option<TariffId>,
    pub purpose: Option<String>,
    /// The filing's number, if not the next.
    pub filing: Option<FilingNumber>,
    pub effective: Option<Date>,
    #[serde(flatten)]
    pub occasion: Occasion,
}

#[derive(Serialize)]
pub struct ReissueStarted {
    pub tariff: TariffId,
    #[serde(flatten)]
    pub filing: FilingSummary,
    pub sheets: usize,
}

pub fn reissue(bench: &Workbench, request: &Reissue) -> Result<ReissueStarted> {
    let editing = bench.edit(Scope::Book, None)?;
    let (workspace, old) = (&editing.workspace, &editing.tariff);
    let id = request.name.clone().map_or_else(|| slug(&request.number).parse(), Ok)?;
    check_may_reissue(old, request)?;
    if workspace.store.tariffs()?.contains(&id) {
        return Err(Error::new(format!("There is already a tariff \"{id}\"."), "Give another name.")
            .then(Step::Give(&["name"])));
    }
    workspace.store.check_distinct(&id)?;

    let (mut new, filing) = with_first_filing(old, &id, request, bench.today)?;
    for revision in old.as_filed(&filing) {
        new.put(as_original(old, revision, &id, &filing)?);
    }
    let next_serial = old.revisions().filter_map(|revision| revision.serial).max().map(|last| last.saturating_add(1));
    mark::complete(&mut new, &workspace.templates, &filing, next_serial)?;
    // A list may give serials, which the sheets have only now. Marking again puts in its asterisks.
    lists::reissue(old, &mut new, &filing)?;
    mark::derive(&mut new, &workspace.templates)?;

    let mut transaction = super::import::stage(workspace, &new)?;
    stage_covers(&mut transaction, &workspace.store.read(&old.origin.file)?, old, &new)?;
    transaction.commit()?;
    Ok(ReissueStarted { filing: FilingSummary::of(&new, &filing, bench.today), sheets: new.sheets.len(), tariff: id })
}

fn check_may_reissue(old: &Tariff, request: &Reissue) -> Result<()> {
    if request.number.trim().is_empty() || request.number == old.details.number {
        return Err(
            Error::new("A tariff that is issued again needs a new number.", "Give one.").then(Step::Give(&["number"]))
        );
    }
    if let Some((filing, _)) = old.reissues().find(|(_, course)| course.ended.is_none()) {
        let message = format!("{} already issues this tariff again.", filing.number);
        return Err(Error::new(message, "Work on that filing, or discard it first."));
    }

    // An Original sheet would print as a fact the number that only held its place.
    let is_unsettled = |sheet: &&Revision| sheet.unknown.contains(&Unknown::Sheet) && !sheet.sheet.is_title_page();
    match old.on_file().into_iter().find(is_unsettled) {
        Some(sheet) => {
            let message = format!("The import could not read the number of sheet {}.", sheet.sheet);
            Err(Error::new(message, "Give its number first.").then(Step::Settle))
        }
        None => Ok(()),
    }
}

/// The new tariff with no sheets yet. Its filing carries on the old tariff's numbers.
fn with_first_filing(old: &Tariff, id: &TariffId, request: &Reissue, today: Date) -> Result<(Tariff, Filing)> {
    let mut new = Tariff { id: id.clone(), sheets: Default::default(), successor: None, reissued: None, ..old.clone() };
    new.details.number = request.number.clone();
    if let Some(design) = &old.design {
        new.set_design(Arc::new(with_number(design, &old.details.number, &request.number)));
    }

    let purpose = format!("Issue {} again as {}.", old.details.number, request.number);
    let proposal = Proposal {
        number: request.filing.clone(),
        effective: request.effective,
        occasion: request.occasion.clone(),
        ..Proposal::plain(request.purpose.clone().unwrap_or(purpose), old.profile.received(today))
    };
    let filing = filing::start(&mut new, proposal)?;
    let reissued = Reissued { tariff: old.id.clone(), number: old.details.number.clone() };
    let filing = edit::with_change(&filing, |file| file.set("reissues", &yaml::inline(&json!(reissued))))?;
    new.filings = vec![filing.clone()];
    Ok((new, filing))
}

/// Only the number just as tariff.yaml spells it is replaced. `check` reports a line that spells it otherwise.
fn with_number(design: &Design, old: &str, new: &str) -> Design {
    let mut design = design.clone();
    for line in design.lines_mut() {
        line.text = LineTemplate::parse(&line.text).with_words(old, new).source();
    }
    design
}

fn as_original(old: &Tariff, revision: &Revision, id: &TariffId, filing: &Filing) -> Result<Revision> {
    let path = files::revision_path(id, &revision.sheet, RevisionNumber::ORIGINAL);
    let mut file = edit::Yaml::new(&revision.source, &path);
    file.set("revision", &RevisionNumber::ORIGINAL.to_string())?;
    file.set("filing", &yaml::scalar(filing.number.as_str()))?;
    for key in super::edits::revise::KEYS_OF_ONE_FILING.iter().chain(&["based_on", "answers"]) {
        file.unset(key)?;
    }
    file.into_revision(&unmarked_text(revision, old))
}

/// The new tariff.yaml is a copy of the old, and the old one names the new tariff.
fn stage_covers(transaction: &mut Transaction, source: &str, old: &Tariff, new: &Tariff) -> Result<()> {
    let path = files::tariff_path(&new.id, TARIFF_FILE);
    let mut copy = edit::Yaml::new(source, &path);
    copy.set("format", &formats::FORMAT.to_string())?;
    copy.set("number", &yaml::scalar(&new.details.number))?;
    copy.unset("reissued_as")?;
    transaction.create(&path, copy.into_text())?;

    let mut cover = edit::Yaml::new(source, &old.origin.file);
    cover.set("reissued_as", &yaml::scalar(&new.id.to_string()))?;
    transaction.rewrite(&old.origin.file, source, Some(&cover.into_text()))
}
