//! The actions about a tariff as a whole.

use crate::{
    app::{
        calendar::{self, ListDue},
        details, filings,
        history::{self, Moment, ShowSheet, ShownSheet},
        import::{self, Import, Settle, Settlement},
        start::{self, Init, NewTariff},
        status,
    },
    documents::html,
    error::Result,
    model::{Date, RevisionNumber, SheetNumber},
    papers,
    rules::{self, Severity},
    web::call::{Answer, Call},
};
use serde::Deserialize;
use serde_json::json;
use std::path::Path;

pub fn choices(call: &Call) -> Result<Answer> {
    let mut choices = json!(details::choices(call.bench)?);
    choices["today"] = json!(call.bench.today);
    choices["chosen"] = json!(call.bench.tariff.as_ref().map(ToString::to_string));
    Ok(Answer::Data(choices))
}

pub fn open_sample(call: &Call) -> Result<Answer> {
    start::init(call.bench, &Init { folder: call.bench.folder.clone(), sample: true, ..Init::default() })
        .map(Answer::of)
}

#[derive(Deserialize)]
struct ImportAs {
    profile: Option<String>,
}

pub fn import(call: &Call, file: &Path) -> Result<Answer> {
    let tariff = NewTariff { profile: call.read::<ImportAs>()?.profile, ..NewTariff::default() };
    let imported = import::import(call.bench, &Import { file: file.to_owned(), tariff, ..Import::default() })?;
    Ok(Answer::Data(
        json!({"tariff": imported.tariff, "sheets": imported.sheet_count, "accounting": imported.accounting}),
    ))
}

pub fn overview(call: &Call) -> Result<Answer> {
    let status = status::status(call.bench)?.tariffs.remove(0);
    // A file that cannot be read is in no filing, and stops everything else.
    let faults =
        status.findings.iter().filter(|finding| finding.severity == Severity::Error && finding.filing.is_none());
    let faults: Vec<_> = faults.map(|fault| papers::merged(json!(fault), json!({"step": fault.step}))).collect();
    let crossings = status.findings.iter().filter(|finding| rules::is_of_crossing(finding));
    let crossings: Vec<_> = crossings.map(|finding| json!({"message": finding.message, "sheet": finding.sheet, "filing": finding.filing, "step": finding.step})).collect();
    let (due, all) = (calendar::due(call.bench, &ListDue::default()), filings::list(call.bench));
    let (due, all) = if faults.is_empty() { (due?.due, all?.filings) } else { Default::default() };

    Ok(Answer::Data(json!({
        "name": status.name, "next": status.next.step, "next_in": status.next.draft, "faults": faults,
        "sheets_in_force": status.sheets_in_force, "open": status.filings, "old_name_on": status.old_name_on,
        "crossings": crossings, "due": due, "filings": all, "superseded": status.superseded,
        "replaced_by": status.replaced_by,
    })))
}

#[derive(Deserialize)]
struct Found {
    /// With none, every sheet that lacks what is given.
    sheet: Option<SheetNumber>,
    number: Option<SheetNumber>,
    replaced_by: Option<SheetNumber>,
    revision: Option<u16>,
    effective: Option<Date>,
    #[serde(default)]
    keep_numbers: bool,
}

pub fn settle(call: &Call) -> Result<Answer> {
    let Found { sheet, number, replaced_by, revision, effective, keep_numbers } = call.read()?;
    let (is_replaced, number) = (replaced_by.is_some(), replaced_by.or(number));
    let found = Settlement {
        number,
        is_replaced,
        printed: None,
        revision: revision.map(RevisionNumber),
        effective,
        keep_numbers,
    };
    import::settle(call.bench, &Settle { sheets: sheet.into_iter().collect(), found }).map(Answer::of)
}

#[derive(Deserialize)]
struct SheetOn {
    sheet: SheetNumber,
    on: Date,
}

pub fn show_sheet(call: &Call) -> Result<Answer> {
    let SheetOn { sheet, on } = call.read()?;
    let shown = history::show_sheet(
        call.bench,
        &ShowSheet { sheet, moment: Moment { on: Some(on), as_of: None }, revision: None },
    )?;
    Ok(Answer::Data(match shown {
        ShownSheet::Found { text, pages, .. } => {
            json!({"designation": text.summary.designation, "page": pages.iter().map(html::page).collect::<String>()})
        }
        ShownSheet::NotInForce { name, .. } => json!({"designation": name, "page": null}),
    }))
}

#[derive(Deserialize)]
struct OneSheet {
    sheet: SheetNumber,
}

pub fn timeline(call: &Call) -> Result<Answer> {
    history::log(call.bench, &call.read::<OneSheet>()?.sheet).map(Answer::of)
}
