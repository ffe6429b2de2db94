//! The facts about the company and about a filing that staff would otherwise type into their files.

use super::{Workbench, edits::settle, frames::wording, names::correct_imported, workbench::Marking};
use crate::{
    error::{Error, Result},
    files::{self, Scope, TARIFF_FILE, Workspace, edit, yaml},
    model::{Details, Settings, SheetNumber, Subscribers, Tariff, Unknown, profile::Setting},
    rules::{self, Relief},
};
use serde::{Deserialize, Serialize};
use serde_json::json;

/// What there is to choose among before anything is open.
#[derive(Serialize)]
pub struct Choices {
    pub folder: String,
    pub tariffs: Vec<String>,
    pub profiles: Vec<ProfileName>,
}

#[derive(Serialize)]
pub struct ProfileName {
    pub id: String,
    pub commission: String,
}

pub fn choices(bench: &Workbench) -> Result<Choices> {
    let root = Workspace::root_above(&bench.folder);
    let tariffs = match root {
        Some(_) => bench.workspace(files::Access::Read)?.store.tariffs()?,
        None => Vec::new(),
    };

    let templates = bench.templates();
    let profiles = templates.profiles().into_iter().filter_map(|id| templates.profile(&id).ok());
    Ok(Choices {
        folder: root.unwrap_or_else(|| bench.folder.clone()).display().to_string(),
        tariffs: tariffs.iter().map(ToString::to_string).collect(),
        profiles: profiles.map(|profile| ProfileName { id: profile.id, commission: profile.commission.name }).collect(),
    })
}

#[derive(Serialize)]
pub struct Company {
    pub details: Details,
    /// Staff have yet to confirm the names that an import guessed.
    pub has_guesses: bool,
    pub commission: String,
    pub settings: Vec<SettingField>,
    /// The profile has no notice period of its own, so staff give it.
    pub takes_notice: bool,
    pub notice: Option<OwnNotice>,
    /// Nothing has been filed from here, so a different name is a correction and no change.
    pub is_only_imported: bool,
    pub doubts: Vec<Doubt>,
    /// The fixed lines of its own header and footer.
    pub frame_lines: Vec<String>,
}

#[derive(Serialize)]
pub struct SettingField {
    pub name: String,
    pub about: String,
    /// With none, it is any text.
    pub values: Vec<String>,
    pub required: bool,
}

#[derive(Serialize, Deserialize)]
pub struct OwnNotice {
    pub days: u16,
    pub citation: String,
}

/// What an import could not read, and the sheets that lack it.
#[derive(Serialize)]
pub struct Doubt {
    pub fact: Unknown,
    pub sheets: Vec<SheetNumber>,
}

pub(super) fn setting_fields(tariff: &Tariff) -> Vec<SettingField> {
    let field = |own: &Setting| SettingField {
        name: own.name.clone(),
        about: own.about.clone(),
        values: own.values.clone(),
        required: own.required,
    };
    tariff.profile.settings.iter().map(field).collect()
}

fn is_only_imported(tariff: &Tariff) -> bool {
    tariff.filings.iter().all(|filing| filing.is_draft() || filing.imported.is_some())
}

pub fn company(bench: &Workbench) -> Result<Company> {
    let (_, tariff) = bench.read(Scope::Book, None)?;
    let own_period = tariff.profile.notice.first().filter(|_| tariff.origin.find("notice").is_some());
    let doubt = |fact: Unknown| {
        let mut sheets = settle::in_doubt(&tariff, fact);
        sheets.retain(|sheet| tariff.history(sheet).first().is_some_and(|revision| tariff.prints(revision, fact)));
        Doubt { fact, sheets }
    };

    Ok(Company {
        has_guesses: !tariff.unconfirmed().is_empty() || tariff.retyped_company().is_some(),
        commission: tariff.profile.commission.name.clone(),
        settings: setting_fields(&tariff),
        takes_notice: is_notice_allowed(&tariff),
        notice: own_period.map(|period| OwnNotice { days: period.days, citation: period.source.citation.clone() }),
        is_only_imported: is_only_imported(&tariff),
        doubts: [Unknown::Sheet, Unknown::Revision, Unknown::Effective]
            .map(doubt)
            .into_iter()
            .filter(|own| !own.sheets.is_empty())
            .collect(),
        frame_lines: tariff.design.as_deref().map(wording::fixed_lines).unwrap_or_default(),
        details: tariff.details,
    })
}

#[derive(Deserialize)]
pub struct SetCompany {
    pub details: Details,
    pub notice: Option<OwnNotice>,
}

/// Only the keys that differ are written.
pub fn set_company(bench: &Workbench, request: &SetCompany) -> Result<()> {
    let mut editing = bench.edit(Scope::Book, None)?;
    let (old, new) = (editing.tariff.details.clone(), &request.details);
    if request
        .notice
        .as_ref()
        .is_some_and(|notice| !is_notice_allowed(&editing.tariff) || notice.citation.trim().is_empty())
    {
        let message = "A notice period needs its source, and cannot take the place of the commission's own.";
        return Err(Error::new(message, "Give the statute or rule that sets it."));
    }

    editing.also_edit(&files::tariff_path(&editing.tariff.id, TARIFF_FILE), |file| {
        let (was, is) = (json!(old), json!(new));
        for (key, value) in is.as_object().into_iter().flatten().filter(|(key, value)| was[*key] != **value) {
            match value.as_str() {
                Some(text) => file.set(key, &yaml::scalar(text))?,
                None => file.update(key, &was[key], value)?,
            }
        }
        request.notice.iter().try_for_each(|notice| file.set("notice", &yaml::inline(&json!(notice))))
    })?;

    editing.tariff.details = new.clone();
    if is_only_imported(&editing.tariff) {
        correct_imported(&mut editing.tariff, &old, bench.today)?;
    }
    editing.save(Marking::DerivedSheets).map(drop)
}

fn is_notice_allowed(tariff: &Tariff) -> bool {
    tariff.profile.notice.is_empty() || tariff.origin.find("notice").is_some()
}

#[derive(Deserialize)]
pub struct SetFiling {
    pub filing: String,
    pub change: FilingChange,
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum FilingChange {
    /// A blank setting is left to the tariff's own.
    Describe { purpose: String, settings: Settings },
    /// Staff's reason why a finding is no fault, or the commission's permission.
    SetAside { rule: String, sheet: Option<SheetNumber>, grounds: String },
    /// How many customers an offering that is withdrawn still has.
    Subscribers { offering: String, count: u64, source: String },
    /// A waiver of an item of the form, and where it was filed.
    FormWaiver { item: String, reference: String },
}

pub fn set_filing(bench: &Workbench, request: &SetFiling) -> Result<()> {
    let mut editing = bench.edit(Scope::Book, Some(&request.filing))?;
    let tariff = &mut editing.tariff;
    let draft = tariff.find_draft(Some(&request.filing))?;

    let changed = edit::with_change(&draft, |file| match &request.change {
        FilingChange::Describe { purpose, settings } => {
            file.set("purpose", &yaml::scalar(purpose))?;
            let given: Settings = settings.clone().into_iter().filter(|(_, value)| !value.is_empty()).collect();
            match given.is_empty() {
                _ if given == draft.settings => Ok(()),
                true => file.unset("settings"),
                false => file.set("settings", &yaml::inline(&json!(given))),
            }
        }
        FilingChange::SetAside { rule, sheet, grounds } => match rules::named(rule)?.relief {
            Relief::Waiver => {
                file.append("waivers", &yaml::inline(&json!({"rule": rule, "sheet": sheet, "authority": grounds})))
            }
            Relief::Suppression => {
                file.append("suppress", &yaml::inline(&json!({"rule": rule, "sheet": sheet, "reason": grounds})))
            }
            Relief::None => Err(Error::new("That finding cannot be set aside.", "Correct what it reports.")),
        },
        FilingChange::Subscribers { offering, count, source } => {
            let counted = Subscribers { count: *count, terms_end: None, source: source.clone() };
            file.set_within("subscribers", &tariff.find_offering(offering)?, &yaml::inline(&json!(counted)))
        }
        FilingChange::FormWaiver { item, reference } => {
            let items = tariff.profile.form.iter().flat_map(|form| &form.items);
            let id = items.map(|own| &own.id).find(|id| *id == item);
            let id =
                id.ok_or_else(|| Error::new(format!("The form has no item `{item}`."), "Choose one of its items."))?;
            file.set_within("form", id, &yaml::inline(&json!({"answer": "waiver", "reference": reference})))
        }
    })?;
    tariff.put_filing(changed);
    editing.save(Marking::DerivedSheets).map(drop)
}
