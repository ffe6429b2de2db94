//! Loads a profile: the built-in one, with each key that the workspace gives in its place.

use super::{TEMPLATES, Templates, yaml};
use crate::{
    error::{Error, Place, Result},
    model::profile::*,
};
use schemars::JsonSchema;
use serde::Deserialize;
use std::collections::BTreeMap;

#[derive(Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct ProfileFile {
    commission: Option<Commission>,
    words: Option<Words>,
    numbering: Option<Numbering>,
    settings: Option<Vec<Setting>>,
    revisions: Option<Revisions>,
    serials: Option<Authority>,
    one_insert_style: Option<Authority>,
    counting: Option<Counting>,
    holidays: Option<Holidays>,
    notice: Option<Vec<Period>>,
    notice_elsewhere: Option<Vec<NoticeElsewhere>>,
    window: Option<Vec<Period>>,
    approval: Option<Approval>,
    customer_notice: Option<Vec<Period>>,
    in_effect: Option<Vec<Period>>,
    grandfathering: Option<Grandfathering>,
    deadlines: Option<Vec<Deadline>>,
    /// Further limits for the form's items, by item.
    limits: Option<BTreeMap<String, Vec<Limit>>>,
    longest_notice: Option<Period>,
    symbols: Option<Legend>,
    requires: Option<Required>,
    papers: Option<Vec<Paper>>,
    also_send: Option<Vec<AlsoSent>>,
    page: Option<PageFrame>,
}

fn read<T: serde::de::DeserializeOwned>(text: Option<&str>, file: &str) -> Result<Option<T>> {
    text.map(|text| Ok(yaml::parse(text, file)?.value)).transpose()
}

impl Templates {
    pub fn profile(&self, id: &str) -> Result<Profile> {
        let name = format!("{id}/profile.yaml");
        let file = format!("{TEMPLATES}/{name}");
        let (own, base): (ProfileFile, ProfileFile) =
            match (read(self.own(&name), &file)?, read(Self::built_in(&name), &file)?) {
                (None, None) => {
                    let remedy = format!("Use one of: {}. Or write {file}.", self.profiles().join(", "));
                    return Err(Error::new(format!("There is no profile \"{id}\"."), remedy));
                }
                (own, base) => (own.unwrap_or_default(), base.unwrap_or_default()),
            };
        let lacks = |what: String, remedy: &str| {
            Error::new(format!("The profile has no {what}."), remedy).at(Place::new(&file, 1))
        };
        macro_rules! needed {
            ($key:ident) => {
                own.$key
                    .or(base.$key)
                    .ok_or_else(|| lacks(format!("`{}`", stringify!($key)), "Copy it from a built-in profile."))?
            };
        }
        let form = self.find(id, "form.yaml").map(|(file, text)| yaml::parse(&text, &file)).transpose()?;
        let mut profile = Profile {
            id: id.to_owned(),
            commission: needed!(commission),
            words: needed!(words),
            numbering: needed!(numbering),
            revisions: needed!(revisions),
            notice: needed!(notice),
            notice_elsewhere: own.notice_elsewhere.or(base.notice_elsewhere).unwrap_or_default(),
            settings: own.settings.or(base.settings).unwrap_or_default(),
            serials: own.serials.or(base.serials),
            one_insert_style: own.one_insert_style.or(base.one_insert_style),
            counting: needed!(counting),
            holidays: own.holidays.or(base.holidays),
            window: own.window.or(base.window).unwrap_or_default(),
            approval: own.approval.or(base.approval),
            customer_notice: own.customer_notice.or(base.customer_notice).unwrap_or_default(),
            in_effect: own.in_effect.or(base.in_effect).unwrap_or_default(),
            grandfathering: own.grandfathering.or(base.grandfathering).unwrap_or_default(),
            deadlines: own.deadlines.or(base.deadlines).unwrap_or_default(),
            longest_notice: needed!(longest_notice),
            symbols: needed!(symbols),
            requires: own.requires.or(base.requires),
            papers: own.papers.or(base.papers).unwrap_or_else(|| Paper::USUAL.to_vec()),
            also_send: own.also_send.or(base.also_send).unwrap_or_default(),
            page: needed!(page),
            form: form.map(|parsed| parsed.value),
        };
        for (id, limits) in own.limits.or(base.limits).unwrap_or_default() {
            let item = profile.form.iter_mut().flat_map(|form| &mut form.items).find(|item| item.id == id);
            let item = item.ok_or_else(|| lacks(format!("form item `{id}`"), "Correct the name under `limits`."))?;
            item.limits.extend(limits);
        }
        let patterns = &profile.numbering.patterns;
        if patterns.is_empty() || patterns.iter().any(|pattern| !pattern.contains("{serial")) {
            return Err(lacks("place for the serial in a filing number".to_owned(), "Put {serial} in each pattern."));
        }
        match profile.symbols.lacks() {
            Some(kind) => Err(lacks(format!("symbol for {}s", kind.noun()), "Add one under `symbols`.")),
            None => Ok(profile),
        }
    }
}
