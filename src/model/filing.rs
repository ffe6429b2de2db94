use super::{
    Correction, Date, Event, EventKind, FilingNumber, Impact, Order, Origin, Recurrence, Revision, Seal, Settings,
    SheetNumber, ShortNotice, Subscribers, TariffId,
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The vehicle for revisions. Its sheets are those that name it.
#[derive(Debug, Clone)]
pub struct Filing {
    pub number: FilingNumber,
    /// The name of its folder, which ought to be its number.
    pub folder: String,
    pub purpose: String,
    pub issued: Date,
    /// As requested. Events may move the day that it really takes effect.
    pub effective: Date,
    pub settings: Settings,
    /// The pending filing that this one adds to.
    pub supplements: Option<FilingNumber>,
    /// The pending filing whose sheets this one replaces before they take effect.
    pub substitutes: Option<FilingNumber>,
    /// The filing whose text staff have chosen to start from, whether or not that will be in force.
    pub builds_on: Option<FilingNumber>,
    /// The case whose outcome it carries out. It ends that case's sheets, and has a fate of its own.
    pub complies: Option<FilingNumber>,
    /// The pending case until whose end its rates are to apply.
    pub interim_in: Option<FilingNumber>,
    pub order: Option<Order>,
    pub short_notice: Option<ShortNotice>,
    pub every: Option<Recurrence>,
    /// The filing of the same series that it started from.
    pub follows: Option<FilingNumber>,
    /// It takes every sheet out of the tariff.
    pub cancels_tariff: bool,
    pub reissues: Option<Reissued>,
    /// The document that it was read from, and what that did not say.
    pub imported: Option<String>,
    pub unknown: Vec<super::Unknown>,
    pub customers_notified: Option<Date>,
    /// Offerings that it reopens or stops listing on purpose.
    pub reopens: Vec<String>,
    pub impact: Option<Impact>,
    /// For each offering that it withdraws, by id.
    pub subscribers: BTreeMap<String, Subscribers>,
    pub waivers: Vec<Waiver>,
    pub suppress: Vec<Suppression>,
    /// A person's answers on the compliance form, by item.
    pub form: BTreeMap<String, Response>,
    /// What became of it, as the corrections leave that.
    pub events: Vec<Event>,
    /// Every event that was ever recorded, and the entries that correct them.
    pub recorded: Vec<Event>,
    pub corrections: Vec<Correction>,
    pub seal: Option<Seal>,
    /// The decoded text of the files that the tool keeps in the filing's folder, by name.
    pub kept: BTreeMap<String, String>,
    /// Its rejected revisions whose numbers have been used again.
    pub set_aside: Vec<Revision>,
    pub source: String,
    pub origin: Origin,
}

impl Filing {
    pub fn event(&self, kind: EventKind) -> Option<&Event> {
        self.events.iter().find(|event| event.event == kind)
    }

    pub fn is_draft(&self) -> bool {
        self.event(EventKind::Filed).is_none()
    }

    /// The filing whose sheets it takes the place of, before they take effect.
    pub fn displaces(&self) -> Option<&FilingNumber> {
        self.substitutes.as_ref().or(self.complies.as_ref())
    }

    /// Whether any of its events touches only some of its sheets.
    pub fn has_events_by_sheet(&self) -> bool {
        self.events.iter().any(|event| !event.sheets.is_empty())
    }

    /// A sealed filing passed the rules of its day, and later rules leave it alone.
    pub fn sealed(&self) -> Option<&Seal> {
        self.seal.as_ref().filter(|_| !self.is_draft())
    }

    /// The day that notice runs from: the day it was filed, or for a draft its issue date.
    pub fn filing_date(&self) -> Date {
        self.event(EventKind::Filed).map_or(self.issued, |event| event.date)
    }

    /// What its seal holds fixed, by key. Empty facts are left out, so that a release which
    /// knows more keys still verifies older seals.
    pub fn facts(&self) -> BTreeMap<String, String> {
        let number = |number: &Option<FilingNumber>| number.as_ref().map(ToString::to_string).unwrap_or_default();
        let plain = [
            ("number", self.number.to_string()),
            ("purpose", self.purpose.clone()),
            ("issued", self.issued.to_string()),
            ("effective", self.effective.to_string()),
            ("supplements", number(&self.supplements)),
            ("substitutes", number(&self.substitutes)),
            ("builds_on", number(&self.builds_on)),
            ("complies", number(&self.complies)),
            ("interim_in", number(&self.interim_in)),
            ("order", self.order.as_ref().map(order_as_fact).unwrap_or_default()),
            (
                "short_notice",
                self.short_notice
                    .as_ref()
                    .map(|asked| format!("{}: {}", asked.effective, asked.cause))
                    .unwrap_or_default(),
            ),
            ("cancels_tariff", if self.cancels_tariff { "true".to_owned() } else { String::new() }),
            (
                "reissues",
                self.reissues.as_ref().map(|old| format!("{}: {}", old.tariff, old.number)).unwrap_or_default(),
            ),
            ("reopens", self.reopens.join(", ")),
            ("imported", self.imported.clone().unwrap_or_default()),
            (
                "unknown",
                self.unknown.iter().map(|fact| format!("{fact:?}").to_lowercase()).collect::<Vec<_>>().join(", "),
            ),
            (
                "impact",
                self.impact
                    .as_ref()
                    .map(|i| format!("{} {} {} {}", i.increased, i.decreased, i.unaffected, i.annual_change))
                    .unwrap_or_default(),
            ),
        ];
        let settings = self.settings.iter().map(|(name, value)| (format!("settings.{name}"), value.clone()));
        let answers = self.form.iter().map(|(item, response)| {
            let sheet = response.sheet.as_ref().map(ToString::to_string).unwrap_or_default();
            (
                format!("form.{item}"),
                format!("{} {} {sheet}", response.answer.word(), response.reference).trim().to_owned(),
            )
        });
        let waivers = self
            .waivers
            .iter()
            .enumerate()
            .map(|(at, w)| (format!("waivers.{at}"), format!("{}: {}", w.rule, w.authority)));
        let counts = self
            .subscribers
            .iter()
            .map(|(id, found)| (format!("subscribers.{id}"), format!("{}: {}", found.count, found.source)));
        let all = plain
            .into_iter()
            .map(|(key, value)| (key.to_owned(), value))
            .chain(settings)
            .chain(answers)
            .chain(waivers)
            .chain(counts);
        all.filter(|(_, value)| !value.is_empty()).collect()
    }
}

/// The tariff of the same workspace that a filing cancels, and issues again under a new number.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Reissued {
    /// The name of its folders.
    pub tariff: TariffId,
    /// Its designation, such as R.C.A. 4100.
    pub number: String,
}

fn order_as_fact(order: &Order) -> String {
    let [date, effective] = [order.date, order.effective].map(|day| day.map(|day| day.to_string()).unwrap_or_default());
    format!("{}; {}; {date}; {effective}", order.name, order.docket)
}

/// The commission's permission to depart from a rule, for one finding.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Waiver {
    pub rule: String,
    pub sheet: Option<SheetNumber>,
    /// The order or special permission that grants it.
    #[serde(default)]
    pub authority: String,
    #[serde(default)]
    pub reason: String,
}

/// Staff's written reason why a finding is no fault.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Suppression {
    pub rule: String,
    pub sheet: Option<SheetNumber>,
    #[serde(default)]
    pub reason: String,
}

#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Response {
    pub answer: FormAnswer,
    /// For a waiver, where it was filed.
    #[serde(default)]
    pub reference: String,
    /// The sheet that the person relies on, where the tool cannot find the wording.
    pub sheet: Option<SheetNumber>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FormAnswer {
    Yes,
    No,
    Waiver,
}

serde_as_text!(FormAnswer, "yes, no or waiver");

impl FormAnswer {
    pub fn word(self) -> &'static str {
        match self {
            Self::Yes => "yes",
            Self::No => "no",
            Self::Waiver => "waiver",
        }
    }
}

impl std::fmt::Display for FormAnswer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.word())
    }
}

impl std::str::FromStr for FormAnswer {
    type Err = crate::error::Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.trim().to_lowercase().as_str() {
            "yes" | "true" => Ok(Self::Yes),
            "no" | "false" => Ok(Self::No),
            "waiver" | "waiver filed" => Ok(Self::Waiver),
            _ => Err(Self::Err::new(format!("\"{text}\" is not an answer."), "Write yes, no or waiver.")),
        }
    }
}
