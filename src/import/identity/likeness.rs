//! Whether two pages are versions of one text.

use crate::model::{
    body::Body,
    sentences::{
        contents::{Entry, contents},
        squash,
    },
};
use std::{collections::HashSet, sync::OnceLock};

/// A page with fewer different words than this is like too many others to say.
const MIN_WORDS: usize = 15;

/// What a page is known again by. It is worked out on first use, since most pages never need it.
pub struct Likeness<'a> {
    text: &'a str,
    read: OnceLock<Read>,
}

pub struct Read {
    pub words: HashSet<String>,
    /// Its numbered sections, each with whether it starts here.
    pub sections: Vec<(String, bool)>,
    /// Its entries, if it is a table of contents.
    pub contents: Vec<Entry>,
}

impl<'a> Likeness<'a> {
    pub fn of(text: &'a str) -> Self {
        Self { text, read: OnceLock::new() }
    }

    pub fn read(&self) -> &Read {
        self.read.get_or_init(|| {
            let body = Body::parse(self.text);
            let slots = body.slots();
            let sections =
                slots.iter().filter_map(|slot| slot.paragraph()).filter(|paragraph| paragraph.section_depth() > 1);
            Read {
                words: body.plain_text().split_whitespace().map(squash).filter(|word| word.len() > 1).collect(),
                sections: sections.map(|own| (own.split_label().0.to_owned(), !own.without_continued().1)).collect(),
                contents: contents(&slots),
            }
        })
    }

    /// The words that both have, as a share of those of the shorter and of the longer.
    fn shares(&self, other: &Self) -> [f64; 2] {
        let (own, other) = (&self.read().words, &other.read().words);
        let shared = own.intersection(other).count() as f64;
        [own.len().min(other.len()), own.len().max(other.len())].map(|words| shared / words.max(1) as f64)
    }

    /// So alike that they are one sheet, with nothing else to show it.
    pub fn is_like(&self, other: &Self) -> bool {
        let [of_shorter, of_longer] = self.shares(other);
        !self.is_short()
            && !other.is_short()
            && of_shorter >= 0.8
            && of_longer >= 0.4
            && self.read().sections == other.read().sections
    }

    /// Not so different that pages which bear one number must be two sheets.
    pub fn may_be_like(&self, other: &Self) -> bool {
        self.is_short() || other.is_short() || self.shares(other)[0] >= 0.55
    }

    fn is_short(&self) -> bool {
        self.read().words.len() < MIN_WORDS
    }
}
