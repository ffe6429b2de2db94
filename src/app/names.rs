//! Confirming the names that an import guessed for the company and its tariff.

use super::{Workbench, edits::settle, workbench::Marking};
use crate::{
    error::{Error, Result, Step},
    files::{self, Scope, TARIFF_FILE, yaml},
    model::{CoverName, Date, Details, Tariff},
};
use serde::{Deserialize, Serialize};

/// The right names, where the import's were wrong or missing. One that is not given is right as it is.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct ConfirmNames {
    pub company: Option<String>,
    pub title: Option<String>,
    pub number: Option<String>,
}

#[derive(Serialize)]
pub struct ConfirmedNames {
    pub company: String,
    pub title: String,
    pub number: String,
    pub files: Vec<String>,
}

/// Nothing has changed on file, so nothing is drafted.
pub fn confirm(bench: &Workbench, request: &ConfirmNames) -> Result<ConfirmedNames> {
    let mut editing = bench.edit(Scope::Book, None)?;
    let mut old = editing.tariff.details.clone();
    let given = |typed: &Option<String>, old: &String| typed.as_ref().unwrap_or(old).trim().to_owned();
    let new = Details {
        company: given(&request.company, &old.company),
        title: given(&request.title, &old.title),
        number: given(&request.number, &old.number),
        ..old.clone()
    };
    if new.company.is_empty() || CoverName::ALL.iter().any(|name| name.of(&new).contains(char::is_control)) {
        let message = "The company needs a name, and each name must be on one line.";
        return Err(Error::new(message, "Give them as a letter should print them."));
    }

    // Taking a change of name for a correction would leave it out of the letter, so staff must say which it is.
    if let Some(guess) = editing.tariff.retyped_company() {
        if request.company.is_none() {
            let message = format!("The import read \"{guess}\", and the tariff's file now has \"{}\".", old.company);
            let remedy = "If it was misread, give the right name here. If it is changing, put the old one back and confirm that first.";
            return Err(Error::new(message, remedy).then(Step::Give(&["name"])));
        }
        old.company = guess.to_owned();
    }

    let corrected: Vec<CoverName> = CoverName::ALL.into_iter().filter(|name| name.of(&old) != name.of(&new)).collect();
    editing.also_edit(&files::tariff_path(&editing.tariff.id, TARIFF_FILE), |file| {
        for name in &corrected {
            file.set(name.key(), &yaml::scalar(name.of(&new)))?;
        }
        file.unset("guessed")
    })?;

    editing.tariff.details = new.clone();
    correct_imported(&mut editing.tariff, &old, bench.today)?;
    let files = editing.save(Marking::DerivedSheets)?;
    Ok(ConfirmedNames { company: new.company, title: new.title, number: new.number, files })
}

/// Has the imported sheets bear today's names and address, where those were `old` a moment ago.
pub(super) fn correct_imported(tariff: &mut Tariff, old: &Details, today: Date) -> Result<()> {
    let new = &tariff.details;
    let is_of_company = (&old.company, &old.address) != (&new.company, &new.address);
    let is_of_tariff = (&old.title, &old.number) != (&new.title, &new.number);

    // Sealing takes all of today's details, and would hide a change of name that is yet to be filed.
    if is_of_company || (is_of_tariff && tariff.imported_bear_present_name()) {
        settle::correct_details(tariff, &old.company, today)?;
    }
    Ok(())
}
