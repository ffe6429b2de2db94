//! The facts that a price or a closing depends on, and whether a customer's facts meet them.

use crate::{
    error::{Error, Result},
    model::{
        TypedFacts,
        sentences::{
            Window, has_date_figures,
            spans::{self, Span},
            squash, states,
        },
    },
};

pub const TERM: &str = "term";
pub const LINES: &str = "lines";
pub const OPTION: &str = "option";
pub const JURISDICTION: &str = "jurisdiction";
pub const ESTABLISHED: &str = "established";
/// The facts whose values are understood, and not only matched by their words.
pub const KNOWN: [&str; 5] = [TERM, LINES, OPTION, JURISDICTION, ESTABLISHED];

/// A set of values. One customer's fact is a set of one.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Value {
    /// Lines, or months of term, where 0 is month to month.
    Numbers(Span),
    Days(Window),
    Names(Vec<String>),
}

/// The months of a term as tariffs write it: "1-Year", "24 months", "Out of term".
pub fn term(text: &str) -> Option<Span> {
    Some(spans::term_in(text)?.months)
}

/// A bare count under this is more likely years than months, so it is not read as a term.
const LEAST_BARE_MONTHS: u32 = 6;

impl Value {
    pub fn read(name: &str, text: &str) -> Option<Self> {
        Some(match name {
            // Billing systems give a term as a bare count of months.
            TERM => Self::Numbers(match text.trim().parse() {
                Ok(months @ (0 | LEAST_BARE_MONTHS..)) => months..=months,
                _ => term(text)?,
            }),
            LINES => Self::Numbers(text.parse().ok().map(|count| count..=count).or_else(|| spans::lines(text))?),
            ESTABLISHED => Self::Days(text.parse().ok().map(Window::day).or_else(|| window(text))?),
            JURISDICTION => {
                Self::Names(states::items(text).map(|place| squash(states::code(place).unwrap_or(place))).collect())
            }
            OPTION => {
                Self::Names(states::items(&text.replace(" or ", ",")).map(|item| without_name(name, item)).collect())
            }
            _ => Self::Names(vec![without_name(name, text)]),
        })
    }

    pub fn meets(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Numbers(a), Self::Numbers(b)) => a.start() <= b.end() && b.start() <= a.end(),
            (Self::Days(a), Self::Days(b)) => a.shared(*b).is_some(),
            (Self::Names(a), Self::Names(b)) => a.iter().any(|name| b.contains(name)),
            _ => false,
        }
    }
}

/// "Zone 2" and "2" are the same value of the fact `zone`.
fn without_name(name: &str, text: &str) -> String {
    let words = squash(text);
    words.strip_prefix(name).filter(|rest| !rest.is_empty()).unwrap_or(&words).to_owned()
}

/// The window that `text` states, if every date in it was understood.
pub fn window(text: &str) -> Option<Window> {
    let (window, _) = Window::read(text)?;
    let is_whole = !has_date_figures(text, window.first.iter().chain(&window.last).count());
    // A window that ends before it starts shares no day even with itself.
    window.shared(window).filter(|_| is_whole)
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fact {
    pub name: String,
    pub value: Value,
    /// As it was written.
    pub text: String,
}

impl Fact {
    pub fn read(name: &str, text: &str) -> Result<Self> {
        let value = Value::read(name, text).ok_or_else(|| {
            let example = match name {
                TERM => "2 years, 18 months or month-to-month",
                LINES => "5, 1-19 or 20+",
                _ => "2019-07-01, or \"on or after 2019-07-01\"",
            };
            Error::new(format!("\"{text}\" cannot be read as `{name}`."), format!("Write it like {example}."))
        })?;
        Ok(Self { name: name.to_owned(), value, text: text.to_owned() })
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Facts(pub Vec<Fact>);

impl Facts {
    pub fn read(typed: &TypedFacts) -> Result<Self> {
        typed.iter().map(|(name, text)| Fact::read(name, text)).collect::<Result<_>>().map(Self)
    }

    pub fn get(&self, name: &str) -> Option<&Fact> {
        self.0.iter().find(|fact| fact.name == name)
    }

    pub fn set(&mut self, fact: Fact) {
        self.0.retain(|held| held.name != fact.name);
        self.0.push(fact);
    }

    /// Nothing that both know of conflicts.
    pub fn allow(&self, other: &Self) -> bool {
        self.0.iter().all(|fact| other.get(&fact.name).is_none_or(|theirs| fact.value.meets(&theirs.value)))
    }

    /// `other` knows of each of these, and meets it.
    pub fn are_met_by(&self, other: &Self) -> bool {
        self.allow(other) && self.0.iter().all(|fact| other.get(&fact.name).is_some())
    }

    pub fn typed(&self) -> TypedFacts {
        self.0.iter().map(|fact| (fact.name.clone(), fact.text.clone())).collect()
    }
}

/// "term 5 years, lines 1-19"
pub fn describe(facts: &TypedFacts) -> String {
    let fact = |(name, text): (&String, &String)| {
        if text.to_lowercase().contains(name.as_str()) { text.clone() } else { format!("{name} {text}") }
    };
    let is_repeated = |name: &String, text: &String| {
        !KNOWN.contains(&name.as_str()) && KNOWN.iter().any(|known| facts.get(*known) == Some(text))
    };
    facts.iter().filter(|(name, text)| !is_repeated(name, text)).map(fact).collect::<Vec<_>>().join(", ")
}
