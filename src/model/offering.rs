//! Offerings, as a sheet declares them beside its text.

use super::Date;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Facts by name, as typed: `term: 2 years`, `lines: 1-19`.
pub type TypedFacts = BTreeMap<String, String>;

/// A plan, or under `parts` one option, term, band or jurisdiction of it. Every date is the first
/// day of the new state.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub struct Offering {
    pub id: String,
    /// Given once. Other sheets that concern the offering give only its id.
    pub name: String,
    /// For a part: which customers it covers.
    #[serde(rename = "for")]
    pub covers: TypedFacts,
    /// Not sold to new customers.
    pub closed: Option<Date>,
    pub no_renewal: Option<Date>,
    pub no_auto_renewal: Option<Date>,
    /// Not provided to anyone.
    pub withdrawn: Option<Date>,
    /// Once it is closed, these end an existing customer's right to it.
    pub kept_until: Vec<CustomerEvent>,
    /// Once it is closed, these are allowed only during the customer's term.
    pub in_term_only: Vec<CustomerEvent>,
    pub at_term_end: Option<TermEnd>,
    pub successor: Option<String>,
    /// The length of an agreement, where there is only one.
    pub term: Option<String>,
    /// Its prices hold for the length of an agreement.
    pub guaranteed: bool,
    pub parts: Vec<Offering>,
    pub prices: Vec<PriceSource>,
    /// The lines of a month's bill, such as "[Energy] x kwh". With none, each price is a line.
    pub bill: Vec<String>,
    /// The same for the charge for ending an agreement early.
    pub termination: Vec<String>,
    /// The same for the charge for falling short of a commitment.
    pub shortfall: Vec<String>,
    /// The use and the facts of a typical customer, for letters and notices.
    pub typical: TypedFacts,
    pub examples: Vec<WorkedExample>,
}

/// What a calculation is of.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Reckoning {
    #[default]
    Bill,
    Termination,
    Shortfall,
}

impl Reckoning {
    pub const ALL: [Self; 3] = [Self::Bill, Self::Termination, Self::Shortfall];

    pub fn key(self) -> &'static str {
        match self {
            Self::Bill => "bill",
            Self::Termination => "termination",
            Self::Shortfall => "shortfall",
        }
    }
}

/// A printed example, whose last amount must be what the offering's own lines give.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub struct WorkedExample {
    /// Words that only its paragraph has.
    pub at: String,
    pub of: Reckoning,
    /// The quantities and facts that it supposes.
    pub given: TypedFacts,
}

impl Offering {
    /// Each date that it can have, with its key.
    pub fn dates(&self) -> [(&'static str, Option<Date>); 4] {
        [
            ("closed", self.closed),
            ("no_renewal", self.no_renewal),
            ("no_auto_renewal", self.no_auto_renewal),
            ("withdrawn", self.withdrawn),
        ]
    }

    pub fn lines_of(&self, reckoning: Reckoning) -> &[String] {
        match reckoning {
            Reckoning::Bill => &self.bill,
            Reckoning::Termination => &self.termination,
            Reckoning::Shortfall => &self.shortfall,
        }
    }

    /// Only its dates and conditions, without what says how it is priced.
    pub fn terms_only(&self) -> Self {
        let (prices, examples, typical) = Default::default();
        let [bill, termination, shortfall] = Default::default();
        Self { parts: Vec::new(), prices, bill, termination, shortfall, typical, examples, ..self.clone() }
    }

    /// These terms under `other`'s as well: the earlier of each date, and the conditions of both.
    pub fn with(mut self, other: &Self) -> Self {
        let earlier = |a: Option<Date>, b: Option<Date>| a.into_iter().chain(b).min();
        let both = |mut events: Vec<CustomerEvent>, more: &[CustomerEvent]| {
            events.extend(more);
            events.sort();
            events.dedup();
            events
        };
        self.parts.extend(other.parts.iter().cloned());
        self.bill.extend(other.bill.iter().cloned());
        self.termination.extend(other.termination.iter().cloned());
        self.shortfall.extend(other.shortfall.iter().cloned());
        self.typical.extend(other.typical.clone());
        self.examples.extend(other.examples.iter().cloned());
        Self {
            name: if self.name.is_empty() { other.name.clone() } else { self.name },
            closed: earlier(self.closed, other.closed),
            no_renewal: earlier(self.no_renewal, other.no_renewal),
            no_auto_renewal: earlier(self.no_auto_renewal, other.no_auto_renewal),
            withdrawn: earlier(self.withdrawn, other.withdrawn),
            kept_until: both(self.kept_until, &other.kept_until),
            in_term_only: both(self.in_term_only, &other.in_term_only),
            at_term_end: other.at_term_end.or(self.at_term_end),
            successor: other.successor.clone().or(self.successor),
            term: other.term.clone().or(self.term),
            guaranteed: self.guaranteed || other.guaranteed,
            ..self
        }
    }
}

/// Where on the sheet an offering's prices are printed. The amounts are typed only there.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub struct PriceSource {
    /// The label or heading of the section; none means the whole sheet.
    pub at: String,
    /// The label or heading before which to stop, for a section that began on an earlier sheet.
    pub until: String,
    /// The amounts in its sentences are prices too, and not only those in its tables.
    pub sentences: bool,
    /// Facts that hold for these prices. Rows that say otherwise belong to another offering.
    #[serde(rename = "for")]
    pub covers: TypedFacts,
    /// What to call a price whose column does not name it.
    pub name: String,
    /// The fact that a column holds, by its title, where the title does not say.
    pub columns: BTreeMap<String, String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, clap::ValueEnum, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum CustomerEvent {
    Move,
    Change,
    AddLines,
    RemoveLines,
    EndOfTerm,
    Renew,
}

impl CustomerEvent {
    /// To follow "they".
    pub fn verb(self) -> &'static str {
        match self {
            Self::Move => "move",
            Self::Change => "change their service",
            Self::AddLines => "add lines",
            Self::RemoveLines => "remove lines",
            Self::EndOfTerm => "reach the end of their term",
            Self::Renew => "renew",
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum TermEnd {
    Renew,
    MonthToMonth,
    Successor,
}

/// What a filing does to customers' bills. Totals only: no customer is ever named in a workspace.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub struct Impact {
    pub increased: u64,
    pub decreased: u64,
    pub unaffected: u64,
    /// In dollars, signed.
    pub annual_change: String,
    /// Rows of the subscriber file that could not be read.
    pub unread: u64,
    /// Changed prices that the file gave no quantity for, so that the total leaves them out.
    pub not_counted: Vec<String>,
    /// A hash of the prices and terms that were compared, which shows when they have moved on.
    pub basis: String,
    /// The same totals for each offering whose bill changes.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub classes: Vec<ClassImpact>,
}

/// What a filing does to the customers of one offering or rate class. Amounts are dollars a year.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub struct ClassImpact {
    pub name: String,
    pub increased: u64,
    pub decreased: u64,
    pub unaffected: u64,
    /// Revenue at both rates. They are empty if any part of a bill had no quantity.
    pub present: String,
    pub proposed: String,
    pub gained: String,
    pub lost: String,
    /// Signed.
    pub change: String,
}

/// Evidence of how many customers a withdrawal would cut off.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Subscribers {
    pub count: u64,
    /// The first day on which none of them is still under term.
    pub terms_end: Option<Date>,
    /// The report that the count comes from.
    #[serde(default)]
    pub source: String,
}
