//! Why each rule exists, and where its values come from.

use super::Workbench;
use crate::{
    error::Result,
    files::{Access, Scope, Templates},
    model::profile::{Authority, Profile},
    rules::{self, Rule},
};
use serde::Serialize;

pub struct Explain {
    /// With none, every rule.
    pub rule: Option<String>,
    /// With none, the workspace's profiles, or else every built-in one.
    pub profile: Option<String>,
}

pub struct Explained {
    pub rule: &'static Rule,
    pub values: Vec<RuleValue>,
}

#[derive(Serialize)]
pub struct RuleValue {
    pub profile: String,
    pub value: String,
    #[serde(flatten)]
    pub source: Authority,
}

pub fn explain(bench: &Workbench, request: &Explain) -> Result<Vec<Explained>> {
    let chosen = match &request.rule {
        Some(name) => vec![rules::named(name)?],
        None => rules::all(),
    };
    let profiles = profiles(bench, request.profile.as_deref())?;
    Ok(chosen.into_iter().map(|rule| Explained { rule, values: values(rule, &profiles) }).collect())
}

fn values(rule: &Rule, profiles: &[Profile]) -> Vec<RuleValue> {
    let mut values = Vec::new();
    for profile in profiles {
        for (value, source) in (rule.sources)(profile) {
            values.push(RuleValue { profile: profile.id.clone(), value, source: source.clone() });
        }
    }
    values
}

fn profiles(bench: &Workbench, wanted: Option<&str>) -> Result<Vec<Profile>> {
    if let Some(id) = wanted {
        return Ok(vec![bench.templates().profile(id)?]);
    }
    let Ok(workspace) = bench.workspace(Access::Read) else {
        let templates = Templates::default();
        return templates.profiles().iter().map(|id| templates.profile(id)).collect();
    };

    let mut profiles = Vec::new();
    for id in workspace.tariffs(bench.tariff.as_ref())? {
        profiles.extend(workspace.load(&id, Scope::Sheets(&[]))?.tariff.map(|tariff| tariff.profile));
    }
    Ok(profiles)
}
