//! The letters that a book says it uses for each kind of change.

use crate::model::{Kind, Symbol, sentences::pattern};
use std::collections::BTreeMap;

/// An entry of a legend is a few words. A longer line is a paragraph that happens to have a label.
const MAX_ENTRY_LEN: usize = 160;

/// How the explanation of each kind starts. "Change in wording" is a matter of text, so the order counts.
const MEANINGS: [(&str, Option<Kind>); 14] = [
    ("unchanged", None),
    ("reissue", None),
    ("increase", Some(Kind::Increase)),
    ("decrease", Some(Kind::Reduction)),
    ("reduc", Some(Kind::Reduction)),
    ("discontinu", Some(Kind::Discontinued)),
    ("cancel", Some(Kind::Discontinued)),
    ("delet", Some(Kind::Discontinued)),
    ("moved", Some(Kind::Moved)),
    ("relocat", Some(Kind::Moved)),
    ("text", Some(Kind::Text)),
    ("wording", Some(Kind::Text)),
    ("change", Some(Kind::Changed)),
    ("new", Some(Kind::New)),
];

/// What the line explains, if it is like "(D) - Decrease" or "R  To signify a reduction".
pub fn entry(line: &str) -> Option<(Symbol, Option<Kind>)> {
    let found = pattern!(
        r"(?x) ^ [(\[\x22“]? (?<letter> [A-Z] ) [)\]\x22”]? \s* [-–—=:]? \s+
          (?<verb> (?i: (?: to \s+ )? (?: signif|indicat|denot ) \w+ \s+ (?: an? \s+ )? ) )?
          (?<meaning> .+ ) $"
    )
    .captures(line.trim())
    .filter(|_| line.len() <= MAX_ENTRY_LEN)?;

    let meaning = found["meaning"].to_lowercase();
    let is_explained = found.name("verb").is_some() || meaning.split(' ').count() <= 4;
    let opening: Vec<&str> = meaning.split(' ').take(3).collect();
    if !is_explained || meaning.contains(|c: char| c.is_ascii_digit()) {
        return None;
    }

    let (_, kind) = MEANINGS.iter().find(|(stem, _)| opening.iter().any(|word| word.starts_with(stem)))?;
    Some((Symbol::read(&found["letter"])?, *kind))
}

/// The letter for each kind that the book's legend gives. A paragraph such as "(D) New Service"
/// looks like an entry, so a page must explain the I of an increase before any of it is believed.
pub fn letters<'a>(pages: impl Iterator<Item = &'a str>) -> BTreeMap<Kind, Symbol> {
    let mut letters = BTreeMap::new();
    for page in pages.filter(|page| page.contains("ncrease")) {
        let plain = pattern!(r"</?[a-z]+>|[*#\\]|^\||\|$").replace_all(page, "").replace('|', " ");
        let entries: Vec<_> = plain.split(['\n', ';']).filter_map(entry).collect();
        if entries.contains(&(Symbol::letter('I'), Some(Kind::Increase))) {
            for (letter, kind) in entries {
                letters.extend(kind.filter(|kind| !letters.contains_key(kind)).map(|kind| (kind, letter)));
            }
        }
    }
    letters
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_legend_gives_the_books_own_letters() {
        let found = letters(["(I) – Increase; (D) – Decrease\n\n| \\[W] | Change in wording only |"].into_iter());
        let found: Vec<String> = found.iter().map(|(kind, letter)| format!("{letter} {}", kind.noun())).collect();
        assert_eq!(found, ["I increase", "D reduction", "W text change"]);
    }

    #[test]
    fn a_labelled_paragraph_is_no_legend() {
        assert!(letters(["(C) Increased Load\n\n(D) New Service"].into_iter()).is_empty());
    }
}
