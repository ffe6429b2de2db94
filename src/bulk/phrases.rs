//! Finds a phrase as a reader would: through line breaks and emphasis, and never inside another
//! word or an amount.

use crate::{
    comparison::read::{Class, Text},
    error::{Error, Result},
    model::{
        body::{Body, Passage, Rewording},
        profile::Legend,
    },
};
use regex::Regex;
use std::ops::Range;

pub struct Replacement {
    old: String,
    new: String,
    /// It finds the old words in any case.
    pattern: Regex,
}

/// A place that has the old words.
pub enum Hit {
    Replaced(Rewording),
    /// It only resembles them. The words say how.
    Left {
        slot: usize,
        cell: usize,
        range: Range<usize>,
        why: &'static str,
    },
}

fn plain(text: &str) -> String {
    text.replace(['’', '‘'], "'").replace(['“', '”'], "\"").split_whitespace().collect::<Vec<_>>().join(" ")
}

impl Replacement {
    pub fn new(old: &str, new: &str) -> Result<Self> {
        let old = plain(old);
        let flexible = regex::escape(&old).replace(' ', r"\s+").replace('\'', "['’‘]").replace('"', "[\"“”]");
        match Regex::new(&format!("(?i){flexible}")) {
            Ok(pattern) if !old.is_empty() => {
                Ok(Self { old, new: new.split_whitespace().collect::<Vec<_>>().join(" "), pattern })
            }
            _ => Err(Error::new("There are no words to look for, or too many.", "Give a word or a phrase.")),
        }
    }

    /// The new words for `found`. A heading in capitals stays in capitals.
    fn for_case_of(&self, found: &str) -> Option<String> {
        match plain(found) {
            same if same == self.old => Some(self.new.clone()),
            capitals if capitals == self.old.to_uppercase() => Some(self.new.to_uppercase()),
            _ => None,
        }
    }

    /// Whether `range` of `text` is a part of the new words already, as "Saver" is of "Saver Plus".
    fn is_in_new_words(&self, text: &str, range: &Range<usize>) -> bool {
        let offsets =
            self.pattern.find_iter(&self.new).map(|within| within.start()).filter(|_| self.new.len() > self.old.len());
        let mut around =
            offsets.filter_map(|offset| text.get(range.start.checked_sub(offset)?..)?.get(..self.new.len()));
        around.any(|words| plain(words).eq_ignore_ascii_case(&self.new))
    }

    pub fn hits(&self, body: &Body, legend: &Legend) -> Vec<Hit> {
        let mut hits = Vec::new();
        for unit in Text::read(Some(body), legend)
            .units
            .iter()
            .filter(|unit| unit.slot.paragraph().is_none_or(|own| own.picture.is_none()))
        {
            for (cell, passage) in unit.slot.cells().iter().enumerate() {
                let figures = || {
                    unit.tokens
                        .iter()
                        .filter(|token| token.cell() == cell && !matches!(token.class, Class::Word | Class::Sign))
                };
                let is_cut =
                    |edge: usize| figures().any(|figure| figure.range().start < edge && edge < figure.range().end);

                let found = self.pattern.find_iter(&passage.text).map(|found| found.range());
                let whole =
                    found.filter(|range| !is_cut(range.start) && !is_cut(range.end) && stands_apart(passage, range));
                hits.extend(
                    whole
                        .filter(|range| !self.is_in_new_words(&passage.text, range))
                        .map(|range| self.hit(unit.slot_index, cell, &passage.text, range)),
                );
            }
        }
        hits
    }

    fn hit(&self, slot: usize, cell: usize, text: &str, range: Range<usize>) -> Hit {
        let is_compound =
            text[..range.start].strip_suffix('-').is_some_and(|before| before.ends_with(char::is_alphanumeric))
                || text[range.end..].strip_prefix('-').is_some_and(|after| after.starts_with(char::is_alphanumeric));
        match self.for_case_of(&text[range.clone()]) {
            _ if is_compound => Hit::Left { slot, cell, range, why: "part of a hyphenated word" },
            None => Hit::Left { slot, cell, range, why: "in other capitals" },
            Some(text) => Hit::Replaced(Rewording { slot, cell, range, text }),
        }
    }

    /// The same change in one plain line, such as a header's or an offering's name.
    pub fn in_line(&self, line: &str) -> String {
        let passage = Passage { text: line.to_owned(), ..Passage::default() };
        let replaced = self.pattern.replace_all(line, |found: &regex::Captures| {
            let range = found.get(0).map_or(0..0, |whole| whole.range());
            let is_whole = stands_apart(&passage, &range) && !self.is_in_new_words(line, &range);
            match self.hit(0, 0, line, range) {
                Hit::Replaced(rewording) if is_whole => rewording.text,
                _ => found[0].to_owned(),
            }
        });
        replaced.into_owned()
    }
}

/// No letter or digit runs on from it, other than a raised mark.
fn stands_apart(passage: &Passage, range: &Range<usize>) -> bool {
    let (text, own) = (&passage.text, &passage.text[range.clone()]);
    let is_raised = passage.styled(range.end..text.len()).next().is_some_and(|(_, style)| style.raised);
    let runs_in = text[..range.start].ends_with(char::is_alphanumeric) && own.starts_with(char::is_alphanumeric);
    let runs_out = text[range.end..].starts_with(char::is_alphanumeric) && own.ends_with(char::is_alphanumeric);
    !runs_in && (!runs_out || is_raised)
}
