//! What a caption, a row or a cell says of the prices that it governs.

use crate::{
    model::sentences::{Window, has_date_figures, pattern, slug, spans, states},
    offerings::facts::{self, ESTABLISHED, Fact, Facts, JURISDICTION, LINES, OPTION, TERM},
};
use std::collections::BTreeMap;

/// The fact that holds a caption which names customers in words of its own: "For schools".
const CUSTOMERS: &str = "customers";
/// A caption is a phrase. More than this is a rule of the tariff, and no heading of its prices.
const MAX_CAPTION_WORDS: usize = 24;

#[derive(Debug, Clone, Default)]
pub struct Conditions {
    pub facts: Facts,
    /// The words that seem to state a fact and were not understood, by the fact's name.
    pub unread: BTreeMap<String, String>,
}

impl Conditions {
    pub fn is_empty(&self) -> bool {
        self.facts.0.is_empty() && self.unread.is_empty()
    }

    /// Takes `text` as the fact `name`, in place of any earlier value.
    pub fn set(&mut self, name: &str, text: &str) {
        self.facts.0.retain(|fact| fact.name != name);
        self.unread.remove(name);
        match Fact::read(name, text) {
            Ok(fact) => self.facts.0.push(fact),
            Err(_) => _ = self.unread.insert(name.to_owned(), text.to_owned()),
        }
    }

    pub fn add(&mut self, nearer: &Self) {
        self.unread.retain(|name, _| nearer.facts.get(name).is_none());
        self.facts.0.retain(|fact| !nearer.unread.contains_key(&fact.name));
        nearer.facts.0.iter().for_each(|fact| self.facts.set(fact.clone()));
        self.unread.extend(nearer.unread.clone());
    }

    /// What holds until it is said otherwise: a window of dates, or "Jurisdiction: IL, MI".
    pub fn stated_in(text: &str) -> Self {
        let mut stated = Self::default();
        if let Some(window) = facts::window(text) {
            stated.set(ESTABLISHED, &window.to_string());
        } else if speaks_of_agreement_dates(text) {
            stated.unread.insert(ESTABLISHED.to_owned(), text.to_owned());
        } else if let Some((title, value)) = text.split_once(':').map(|(title, value)| (title, value.trim())) {
            let name = if states::is_list(value) { JURISDICTION.to_owned() } else { fact_name(title) };
            let is_label = title.split(' ').count() <= 2 && !value.is_empty();
            if is_label && name != ESTABLISHED && facts::KNOWN.contains(&name.as_str()) {
                stated.set(&name, value);
            }
        }
        stated
    }

    /// What a caption says of the next table only: "Out of Term Rates", "For customers in Ohio:".
    pub fn introduced_by(text: &str) -> Self {
        let mut stated = Self::default();
        let text = text.trim_end_matches([':', '.']);
        if text.split(' ').count() > MAX_CAPTION_WORDS {
            return stated;
        }

        let naming = pattern!(r"(?i)^(for|in|(applies|applicable|available) (only )?(to|in)) (?<whom>.+?)( only)?$");
        let Some(whom) = naming.captures(text).and_then(|parts| parts.name("whom")).map(|whom| whom.as_str()) else {
            let opening =
                pattern!(r"(?i)^(out[ -]of[ -]term|month.to.month|\w+[ -](year|month)s?( term)?)\b").find(text);
            let term = opening.map(|words| words.as_str()).filter(|words| spans::term_in(words).is_some());
            term.filter(|_| spans::term_in(text).is_some()).into_iter().for_each(|term| stated.set(TERM, term));
            return stated;
        };

        let holding = pattern!(r"(?i)^(all )?(customers|accounts|subscribers|service) (in|with|on|under) (an? )?");
        let value = holding.replace(whom, "");
        match known_by_content(&value) {
            Some(name) => stated.set(name, &value),
            None if value.contains(|c: char| c.is_ascii_digit()) => {
                _ = stated.unread.insert(CUSTOMERS.to_owned(), text.to_owned())
            }
            // A whole sentence only starts with "For": "For details, see…".
            None if !whom.contains(',') => stated.set(CUSTOMERS, whom),
            None => {}
        }
        stated
    }
}

fn speaks_of_agreement_dates(text: &str) -> bool {
    let bounds = pattern!(r"(?i)\b(between|before|after|prior to|through|since|from|during|in)\b");
    let dated =
        pattern!(r"(?i)^(for|accounts|agreements|contracts|customers)\b|\b(established|signed|enrolled|entered)\b");
    let is_caption = text.split(' ').count() <= MAX_CAPTION_WORDS;
    Window::read(text).is_some()
        || (is_caption && has_date_figures(text, 0) && bounds.is_match(text) && dated.is_match(text))
}

/// The fact that `text` is a value of, where its own words show that.
pub fn known_by_content(text: &str) -> Option<&'static str> {
    let is_band = || pattern!(r"(?i)\blines?\b").is_match(text) && spans::lines(text).is_some();
    let tests: [(&str, &dyn Fn() -> bool); 5] = [
        (ESTABLISHED, &|| Window::read(text).is_some()),
        (JURISDICTION, &|| states::is_list(text)),
        (TERM, &|| spans::term_in(text).is_some() && !text.eq_ignore_ascii_case("none")),
        (LINES, &is_band),
        (OPTION, &|| pattern!(r"(?i)^options? \w{1,2}((,| and| or) (option )?\w{1,2})*$").is_match(text)),
    ];
    tests.into_iter().find(|(_, test)| test()).map(|(name, _)| name)
}

/// The fact that a column with this title holds.
pub fn fact_name(title: &str) -> String {
    let known = [
        (ESTABLISHED, pattern!(r"(?i)\b(established|dates?|signed|entered)\b")),
        (TERM, pattern!(r"(?i)\bterms?\b")),
        (OPTION, pattern!(r"(?i)\boptions?\b")),
        (LINES, pattern!(r"(?i)\b(lines|line ?count)\b")),
        (JURISDICTION, pattern!(r"(?i)\b(jurisdictions?|states?)\b")),
    ];
    match known.iter().find(|(_, words)| words.is_match(title)) {
        Some((name, _)) => (*name).to_owned(),
        None if slug(title).is_empty() => "item".to_owned(),
        None => slug(title),
    }
}
