//! The empty tariff that a document's sheets go into: its name, its profile and its tariff.yaml.

use crate::{
    app::{
        edits::{
            self,
            import::{numbering, settings},
        },
        start::NewTariff,
    },
    error::{Error, Result, Step},
    files::{self, Scope, Store, Templates, edit::Yaml, yaml},
    import::Document,
    model::{CoverName, Tariff, TariffId, profile::Profile, sentences::squash},
};
use serde_json::json;

/// One mention of a commission may be a reference to another tariff.
const MIN_MENTIONS: usize = 2;

/// The tariff named; or the only one, if it is still empty; or a new one.
pub fn destination(wanted: Option<&TariffId>, store: &Store, document_name: &str) -> Result<TariffId> {
    let id = match (wanted, &store.tariffs()?[..]) {
        (Some(id), _) => id.clone(),
        (None, []) => "main".parse()?,
        (None, [only]) if is_empty(store, only)? => only.clone(),
        _ => {
            let remedy = format!("To add {document_name} beside it, give it a name.");
            return Err(Error::new("The workspace already has a tariff, and an import never overwrites.", remedy)
                .then(Step::Give(&["tariff"])));
        }
    };

    store.check_distinct(&id)?;
    if !is_empty(store, &id)? {
        let message = format!("The tariff \"{id}\" already has sheets or filings, and an import never overwrites.");
        return Err(Error::new(message, "Give it a new name.").then(Step::Give(&["tariff"])));
    }
    Ok(id)
}

/// It has no file but its tariff.yaml.
fn is_empty(store: &Store, id: &TariffId) -> Result<bool> {
    let (sheets, filings) =
        (store.walk(&format!("{}/{id}", files::SHEETS))?, store.walk(&format!("{}/{id}", files::FILINGS))?);
    Ok(sheets.len() <= 1 && filings.is_empty())
}

/// The profile whose serial numbers the document has, or whose commission it names most.
fn likely_profile(document: &Document, templates: &Templates) -> String {
    let sheets = document.sheets.iter().flat_map(|sheet| sheet.frame().into_iter().chain([sheet.body.clone()]));
    let text: String = sheets
        .chain(document.remarks.iter().flat_map(|remark| remark.text.clone()))
        .map(|text| squash(&text))
        .collect();
    // Many commissions number whole schedules in turn. Only a serial for each sheet points to a profile.
    let has_serials = document
        .sheets
        .iter()
        .any(|sheet| sheet.facts.serial.is_some() && sheet.frame().iter().any(|line| squash(line).contains("sheetno")));
    let evidence = |profile: &Profile| {
        (has_serials && profile.serials.is_some(), text.matches(&squash(&profile.commission.name)).count())
    };

    let profiles = templates.profiles().into_iter().filter_map(|id| templates.profile(&id).ok());
    let named =
        profiles.filter(|profile| !profile.commission.name.is_empty() && evidence(profile) >= (false, MIN_MENTIONS));
    // `alaska-ixc` narrows `alaska` to one kind of carrier, and a document does not say that it is of that kind.
    let named: Vec<Profile> = named.collect();
    let is_narrowed = |profile: &Profile| named.iter().any(|other| profile.id.starts_with(&format!("{}-", other.id)));
    if let Some(profile) = named.iter().filter(|profile| !is_narrowed(profile)).max_by_key(|profile| evidence(profile))
    {
        return profile.id.clone();
    }

    // A text that has lost its frames shows nothing of being on file anywhere.
    let title = squash(&document.details.title);
    let is_on_file = document.has_frames && !["guidebook", "pricelist"].iter().any(|word| title.contains(word));
    if is_on_file { "general" } else { "guidebook" }.to_owned()
}

/// An empty tariff for `document`, and its tariff.yaml: `old` with its blanks filled, or a new one.
pub fn empty_tariff(
    document: &Document,
    given: &NewTariff,
    id: &TariffId,
    old: Option<&str>,
    templates: &Templates,
) -> Result<(Tariff, String)> {
    let path = files::tariff_path(id, files::TARIFF_FILE);
    let load = |text: &str| {
        Store::Memory([(path.clone(), text.as_bytes().to_vec())].into()).load(templates, id, Scope::Book)?.whole()
    };
    let text = match old {
        Some(old) => old.to_owned(),
        None => {
            let profile = given.profile.clone().unwrap_or_else(|| likely_profile(document, templates));
            edits::start::cover(&given.details, &templates.profile(&profile)?)
        }
    };

    let (blank, mut file) = (load(&text)?, Yaml::new(&text, &path));
    if let Some(wanted) = given.profile.as_ref().filter(|wanted| **wanted != blank.profile.id) {
        let message = format!("{path} has the profile {}, not {wanted}.", blank.profile.id);
        return Err(Error::new(message, "Change it there, or import under another name.").then(Step::Give(&["tariff"])));
    }
    fill_details(&mut file, &blank, given, document)?;

    // The form of its filing numbers depends on the details just given.
    let detailed = load(&file.clone().into_text())?;
    fill_customs(&mut file, &detailed, document)?;
    let text = file.into_text();
    Ok((load(&text)?, text))
}

/// What the file holds comes first, then what staff gave, then what the document says.
fn fill_details(file: &mut Yaml, blank: &Tariff, given: &NewTariff, document: &Document) -> Result<()> {
    let mut guessed = blank.guessed.clone();
    for name in CoverName::ALL.into_iter().filter(|name| name.of(&blank.details).is_empty()) {
        let (typed, found) = (name.of(&given.details), name.of(&document.details));
        if !typed.is_empty() {
            file.set(name.key(), &yaml::scalar(typed))?;
        } else if !found.is_empty() {
            file.set(name.key(), &yaml::scalar(found))?;
            guessed.insert(name, found.to_owned());
        }
    }
    if !guessed.is_empty() {
        file.set("guessed", &yaml::inline(&json!(guessed)))?;
    }

    for (name, value) in settings(blank, document).into_iter().chain(given.details.settings.clone()) {
        file.set_within("settings", &name, &yaml::scalar(&value))?;
    }
    Ok(())
}

/// The numbering and symbols that the document has of its own.
fn fill_customs(file: &mut Yaml, tariff: &Tariff, document: &Document) -> Result<()> {
    if let Some(pattern) = numbering(tariff, document).filter(|_| tariff.origin.find("numbering").is_none()) {
        file.set("numbering", &json!(pattern).to_string())?;
    }

    let legend = &tariff.profile.symbols;
    let has_own_letters = document.symbols.iter().any(|(kind, letter)| legend.letter(*kind) != *letter);
    if legend.any && has_own_letters && tariff.origin.find("symbols").is_none() {
        file.set("symbols", &yaml::inline(&json!(legend.completed(&document.symbols))))?;
    }
    Ok(())
}
