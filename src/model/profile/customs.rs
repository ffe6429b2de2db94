//! What one tariff does its own way, whatever its profile has.

use super::{Authority, Basis, Conditions, Period, Profile, Setting, legend::Entry};
use crate::{
    error::{Error, Result},
    model::{Kind, Origin, Symbol},
};
use schemars::JsonSchema;
use serde::Deserialize;
use std::collections::BTreeMap;

/// The keys of tariff.yaml that take the place of the profile's.
#[derive(Debug, Default)]
pub struct Customs {
    pub notice: Option<OwnNotice>,
    pub numbering: Option<String>,
    pub symbols: BTreeMap<Kind, Symbol>,
}

/// A notice period that staff have looked up.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct OwnNotice {
    pub days: u16,
    /// The statute or rule that sets it.
    pub citation: String,
}

fn own_practice(citation: &str) -> Authority {
    Authority { citation: citation.to_owned(), basis: Basis::Practice }
}

impl Profile {
    /// `origin` is the tariff's file.
    pub fn adopt(&mut self, customs: Customs, origin: &Origin) -> Result<()> {
        if let Some(notice) = customs.notice {
            self.adopt_notice(notice).map_err(|error| error.at(origin.at("notice")))?;
        }

        if let Some(pattern) = customs.numbering {
            if !pattern.contains("{serial") {
                let error =
                    Error::new("The form of filing numbers has no place for the serial.", "Put {serial} in it.");
                return Err(error.at(origin.at("numbering")));
            }
            self.numbering.patterns.insert(0, pattern);
            self.numbering.source = own_practice("This tariff's filings");
        }

        for (kind, letter) in customs.symbols {
            self.adopt_symbol(kind, letter);
        }
        Ok(())
    }

    fn adopt_notice(&mut self, OwnNotice { days, citation }: OwnNotice) -> Result<()> {
        // A line in tariff.yaml must not be a quiet way around a commission's known period.
        if !self.notice.is_empty() {
            let message = format!("The profile {} has its own notice periods.", self.id);
            return Err(Error::new(message, "Remove `notice:`. To change the periods, override the profile."));
        }

        let source = Authority { citation, basis: Basis::Staff };
        self.notice.push(Period { days, exact: false, changes: Vec::new(), when: Conditions::default(), source });
        Ok(())
    }

    /// One letter may serve several kinds. It then means the weightiest, which is listed first.
    fn adopt_symbol(&mut self, kind: Kind, letter: Symbol) {
        let legend = &mut self.symbols.legend;
        let meaning = legend.iter().find(|entry| entry.kind == Some(kind)).map(|entry| entry.meaning.clone());

        legend.retain(|entry| entry.kind != Some(kind) && (entry.kind.is_some() || entry.letter != letter));
        legend.push(Entry { letter, kind: Some(kind), meaning: meaning.unwrap_or_else(|| kind.noun().to_owned()) });
        legend.sort_by_key(|entry| (entry.letter, entry.kind));
        self.symbols.source = own_practice("This tariff's legend");
    }

    /// Gives each revision a serial number, if the profile does not already.
    pub fn require_serials(&mut self) {
        self.serials.get_or_insert_with(|| own_practice(Setting::OF_THE_PAGE));
    }

    /// Makes a setting of each of `names` that is not one already.
    pub fn add_page_settings(&mut self, names: &[&str]) {
        for name in names {
            if self.settings.iter().all(|setting| setting.name != *name) {
                self.settings.push(Setting {
                    name: (*name).to_owned(),
                    about: "A blank in the header or footer, which each filing fills in.".to_owned(),
                    values: Vec::new(),
                    required: false,
                    only_when_given: false,
                    source: own_practice(Setting::OF_THE_PAGE),
                });
            }
        }
    }
}

impl Setting {
    const OF_THE_PAGE: &str = "This tariff's design";

    /// Whether the tariff's design asks for it, and not the commission's profile.
    pub fn is_of_the_page(&self) -> bool {
        self.source.citation == Self::OF_THE_PAGE
    }
}
