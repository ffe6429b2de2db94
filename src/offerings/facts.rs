//! The facts that a price or a closing depends on, and whether a customer's facts meet them.

use crate::{
    error::{Error, Result},
    model::{
        TypedFacts,
        sentences::{Window, squash},
    },
};
use std::ops::RangeInclusive;

pub const TERM: &str = "term";
pub const LINES: &str = "lines";
pub const OPTION: &str = "option";
pub const JURISDICTION: &str = "jurisdiction";
pub const ESTABLISHED: &str = "established";

const STATES: &str = "alalabama akalaska azarizona ararkansas cacalifornia cocolorado ctconnecticut dedelaware \
    dcdistrictofcolumbia flflorida gageorgia hihawaii ididaho ilillinois inindiana iaiowa kskansas kykentucky \
    lalouisiana memaine mdmaryland mamassachusetts mimichigan mnminnesota msmississippi momissouri mtmontana \
    nenebraska nvnevada nhnewhampshire njnewjersey nmnewmexico nynewyork ncnorthcarolina ndnorthdakota ohohio \
    okoklahoma ororegon papennsylvania rirhodeisland scsouthcarolina sdsouthdakota tntennessee txtexas ututah \
    vtvermont vavirginia wawashington wvwestvirginia wiwisconsin wywyoming";

/// A set of values. One customer's fact is a set of one.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Value {
    /// Lines, or months of term, where 0 is month to month.
    Numbers(RangeInclusive<u32>),
    Days(Window),
    Names(Vec<String>),
}

fn numbers(text: &str) -> Vec<u32> {
    text.replace(',', "").split(|c: char| !c.is_ascii_digit()).filter_map(|digits| digits.parse().ok()).collect()
}

/// The months of a term as tariffs write it: "1-Year", "24 months", "Out of term".
pub fn term(text: &str) -> Option<RangeInclusive<u32>> {
    const WORDS: [&str; 7] = ["one", "two", "three", "four", "five", "six", "seven"];
    let words = squash(text);
    if ["monthtomonth", "outofterm", "noterm"].iter().any(|name| words.contains(name))
        || ["mtm", "m2m", "none"].contains(&&*words)
    {
        return Some(0..=0);
    }
    let spelt = WORDS.iter().position(|word| words.starts_with(word)).map(|at| at as u32 + 1);
    let months = match numbers(text).first().copied().or(spelt) {
        Some(years) if words.contains("year") || words.contains("yr") || words.ends_with('y') && words.len() < 4 => {
            years.checked_mul(12)?
        }
        Some(months) if words.contains("mo") || words.ends_with('m') && words.len() < 4 => months,
        _ => return words.contains("interm").then_some(1..=u32::MAX),
    };
    Some(months..=months)
}

impl Value {
    pub fn read(name: &str, text: &str) -> Option<Self> {
        let lower = || text.to_lowercase();
        Some(match name {
            // Billing systems give a term as a bare count of months.
            TERM => Self::Numbers(
                term(text).or_else(|| text.trim().parse().ok().filter(|n| *n == 0 || *n >= 6).map(|n| n..=n))?,
            ),
            LINES => Self::Numbers(match numbers(text)[..] {
                [least] if ["+", "more", "and over", "and up"].iter().any(|word| lower().contains(word)) => {
                    least..=u32::MAX
                }
                [under] if lower().contains("over") => under.checked_add(1)?..=u32::MAX,
                [most] if ["up to", "fewer", "or less"].iter().any(|word| lower().contains(word)) => 0..=most,
                [count] if !text.trim_start().starts_with('-') => count..=count,
                [least, most] if !text.contains('.') => least..=most,
                _ => return None,
            }),
            ESTABLISHED => {
                Self::Days(text.parse().ok().map(Window::day).or(Window::read(text).map(|(window, _)| window))?)
            }
            JURISDICTION => {
                let code = |place: String| {
                    STATES.split(' ').find(|state| state[2..] == place).map_or(place, |state| state[..2].to_owned())
                };
                Self::Names(
                    text.replace(" and ", ",")
                        .split([',', ';', '/'])
                        .map(squash)
                        .filter(|p| !p.is_empty())
                        .map(code)
                        .collect(),
                )
            }
            _ => {
                let words = squash(text);
                Self::Names(vec![words.strip_prefix(name).filter(|rest| !rest.is_empty()).unwrap_or(&words).to_owned()])
            }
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
    facts.iter().map(fact).collect::<Vec<_>>().join(", ")
}
