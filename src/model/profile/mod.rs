//! A commission's rules and wording, as data.

mod calendar;
mod customs;
mod form;
mod legend;
mod numbering;
mod paper;

use super::{Date, Derived, Kind, Settings, design::RevisionStyle};
pub use calendar::{Anchor, Counting, Deadline, Holidays};
pub use customs::{Customs, OwnNotice};
pub use form::{Form, FormItem, Limit, Statement};
pub use legend::{Direction, Legend, Note};
pub use numbering::{Numbering, Sequence};
pub use paper::{AlsoSent, Paper, Recipient};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::{collections::BTreeMap, fmt};

#[derive(Debug, Clone)]
pub struct Profile {
    pub id: String,
    pub commission: Commission,
    pub words: Words,
    pub settings: Vec<Setting>,
    pub numbering: Numbering,
    pub revisions: Revisions,
    /// Each revision also takes a serial number, apart from its place in the book.
    pub serials: Option<Authority>,
    /// Inserted sheets are all like 44A or all like 44.1.
    pub one_insert_style: Option<Authority>,
    pub counting: Counting,
    pub holidays: Option<Holidays>,
    pub notice: Vec<Period>,
    /// For a profile of no one commission: periods that staff may choose from, each with its place.
    pub notice_elsewhere: Vec<NoticeElsewhere>,
    /// The most notice that may be given.
    pub window: Vec<Period>,
    /// Past this, an effective date is taken for a mistyped year.
    pub longest_notice: Period,
    pub approval: Option<Approval>,
    pub customer_notice: Vec<Period>,
    /// How long matter must be in effect before it is changed.
    pub in_effect: Vec<Period>,
    pub grandfathering: Grandfathering,
    pub deadlines: Vec<Deadline>,
    pub symbols: Legend,
    pub requires: Option<Required>,
    /// The papers that are sent with a filing, or because of it.
    pub papers: Vec<Paper>,
    pub also_send: Vec<AlsoSent>,
    pub page: PageFrame,
    pub form: Option<Form>,
}

impl Profile {
    /// With no changes known yet, any may come.
    pub fn notice_for(&self, kinds: &[Kind], settings: &Settings) -> Option<&Period> {
        self.longest(&self.notice, if kinds.is_empty() { &Kind::ALL } else { kinds }, settings)
    }

    /// Each kind takes the first period that covers it, and a mixed filing the longest of those.
    /// A setting that is not given may have any value, so every period that it could lead to counts.
    pub fn longest<'a>(&self, periods: &'a [Period], kinds: &[Kind], settings: &Settings) -> Option<&'a Period> {
        let mut possible = Vec::new();
        for kind in kinds {
            for period in periods.iter().filter(|period| period.changes.is_empty() || period.changes.contains(kind)) {
                possible.extend(self.may_hold(&period.when, settings).then_some(period));
                if period.when.hold(settings) {
                    break;
                }
            }
        }
        possible.into_iter().max_by_key(|period| period.days)
    }

    fn may_hold(&self, conditions: &Conditions, settings: &Settings) -> bool {
        let is_open = |name: &str| !self.settings.iter().any(|own| own.name == name && own.only_when_given);
        let may_be_among = |(name, values): (&String, &Vec<String>)| {
            settings.get(name).map_or_else(|| is_open(name), |value| values.contains(value))
        };
        conditions.0.iter().all(may_be_among)
    }

    pub fn earliest_effective(&self, filed: Date, kinds: &[Kind], settings: &Settings) -> Date {
        self.after_notice(filed, self.notice_for(kinds, settings).map_or(0, |period| period.days))
    }
}

/// Where a rule value comes from.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Authority {
    pub citation: String,
    pub basis: Basis,
}

impl fmt::Display for Authority {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let basis = match self.basis {
            Basis::Text => "read in the rule",
            Basis::Secondary => "from an agency summary or decision",
            Basis::Practice => "inferred from practice",
            Basis::Policy => "a safeguard, not law",
            Basis::Staff => "as staff gave it",
        };
        write!(f, "{} ({basis})", self.citation)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Basis {
    Text,
    Secondary,
    Practice,
    Policy,
    Staff,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Commission {
    pub name: String,
    #[serde(default)]
    pub address: Vec<String>,
    #[serde(default)]
    pub email: String,
}

/// What this commission calls things.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Words {
    pub sheet: String,
    pub filing: String,
    /// How its page writes the 121st revision, where that is not `121st Revised`.
    #[serde(default, skip_serializing)]
    pub revised: Option<RevisionStyle>,
}

/// A fact about the carrier or the filing that this commission's rules turn on.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Setting {
    pub name: String,
    pub about: String,
    /// None listed means any text.
    #[serde(default)]
    pub values: Vec<String>,
    #[serde(default)]
    pub required: bool,
    /// It names an exception, so leaving it out means that the exception does not apply.
    #[serde(default)]
    pub only_when_given: bool,
    pub source: Authority,
}

/// Holds when each setting named has one of the values listed.
#[derive(Debug, Clone, Default, Deserialize, JsonSchema)]
#[serde(transparent)]
pub struct Conditions(pub BTreeMap<String, Vec<String>>);

impl Conditions {
    /// ", when class is streamlined"
    pub fn describe(&self) -> String {
        self.0.iter().map(|(name, values)| format!(", when {name} is {}", values.join(" or "))).collect()
    }

    pub fn hold(&self, settings: &Settings) -> bool {
        self.0.iter().all(|(name, values)| settings.get(name).is_some_and(|value| values.contains(value)))
    }
}

#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Period {
    pub days: u16,
    /// Notice must be just this long, where other periods are the least allowed.
    #[serde(default)]
    pub exact: bool,
    /// The kinds of change that it covers; none listed means all.
    #[serde(default)]
    pub changes: Vec<Kind>,
    #[serde(default)]
    pub when: Conditions,
    pub source: Authority,
}

impl Period {
    /// "7 days for reductions, when class is streamlined"
    pub fn describe(&self) -> String {
        let kinds: Vec<String> = self.changes.iter().map(|kind| format!("{}s", kind.noun())).collect();

        let covers = if kinds.is_empty() { String::new() } else { format!(" for {}", kinds.join(", ")) };
        let exactly = if self.exact { "exactly " } else { "" };
        format!("{exactly}{}{covers}{}", super::count(self.days.into(), "day"), self.when.describe())
    }
}

#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct NoticeElsewhere {
    pub place: String,
    pub days: u16,
    pub source: Authority,
}

#[derive(Debug, Clone, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Grandfathering {
    /// How long an offering must be closed before it is withdrawn.
    pub before_withdrawal: Option<Period>,
    /// How early customers must be told that an offering is closed, limited or repriced in term.
    pub customer_notice: Option<Period>,
}

/// The filings that take effect only once approved.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Approval {
    /// With no protest and no action recorded, it counts as approved this long after it is filed.
    pub deemed: Option<Period>,
    #[serde(default)]
    pub when: Conditions,
    pub source: Authority,
}

#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Revisions {
    /// The number of a rejected or withdrawn revision is used again.
    #[serde(default)]
    pub reuse_rejected: bool,
    pub source: Authority,
}

/// What this commission's documents need of a tariff.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Required {
    #[serde(default)]
    pub details: Vec<Detail>,
    #[serde(default)]
    pub sheets: Vec<Derived>,
    /// What a whole tariff must open with, whether the tool or staff write it.
    #[serde(default)]
    pub front_matter: Vec<Derived>,
    /// The letter of a rate change must say what it does to bills and revenue.
    #[serde(default)]
    pub impact: bool,
    pub source: Authority,
}

#[derive(Debug, Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Detail {
    Address,
    Hours,
    Website,
    Contact,
}

/// The text around every sheet. In a profile each part is a template; on a page it is the result.
#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub struct PageFrame {
    pub top_left: String,
    pub top_right: String,
    pub bottom_left: String,
    pub bottom_center: String,
    pub bottom_right: String,
    /// The upper right corner stays blank for the commission's stamp.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub stamp_space: bool,
}

impl PageFrame {
    pub fn try_map<E>(&self, mut part: impl FnMut(&str, &str) -> Result<String, E>) -> Result<Self, E> {
        Ok(Self {
            top_left: part("top_left", &self.top_left)?,
            top_right: part("top_right", &self.top_right)?,
            bottom_left: part("bottom_left", &self.bottom_left)?,
            bottom_center: part("bottom_center", &self.bottom_center)?,
            bottom_right: part("bottom_right", &self.bottom_right)?,
            stamp_space: self.stamp_space,
        })
    }
}
