//! What stands in the same place from page to page, whatever its words.

use super::Printed;
use crate::{
    import::printed::{Area, Chunk, Row, Rule},
    model::ordinal,
};
use std::{
    collections::HashMap,
    hash::{DefaultHasher, Hash, Hasher},
};

/// Each page is compared with this many of its neighbours, and as many again from all over the book.
const SAMPLE: usize = 10;
/// Headers drift by this many points from one page to another.
const DRIFT: f64 = 9.0;
/// A page with other margins has its header this many points higher or lower.
const SHIFT: f64 = 24.0;
/// A rule or picture is in the same place if within this many points.
const SAME_PLACE: f64 = 3.0;
/// Pages that share more than this share of their wording are versions of one sheet. All their
/// text repeats, and that says nothing of their frame.
const MAX_SHARED: f64 = 0.6;
/// A page with no more chunks than this is mostly frame, so it shares most with any other.
const SPARSE_PAGE: usize = 24;

/// A footer that follows its page's text is among this many rows at the end.
pub const ENDING_ROWS: usize = 8;

/// The wording of a page's chunks, with what varies taken out, and the baselines that each is on.
pub struct Wording(HashMap<u64, Vec<f64>>);

/// The same for "4th Revised Sheet 12" as for "Ninth Revised Sheet 80". None for a mere figure.
fn key(chunk: &Chunk, row: &Row) -> Option<u64> {
    const VARYING: [&str; 19] = [
        "original",
        "revised",
        "st",
        "nd",
        "rd",
        "th",
        "and",
        "january",
        "february",
        "march",
        "april",
        "may",
        "june",
        "july",
        "august",
        "september",
        "october",
        "november",
        "december",
    ];
    let (mut hasher, mut has_words) = (DefaultHasher::new(), false);
    for word in chunk.words.iter().flat_map(|word| word.text.split(|c: char| !c.is_alphabetic())) {
        let word = word.to_ascii_lowercase();
        let is_short_month = word.len() == 3 && VARYING[7..].iter().any(|month| month.starts_with(&word));
        if word.len() > 1
            && !is_short_month
            && !VARYING.contains(&word.as_str())
            && ordinal::word_value(&word).is_none()
        {
            word.hash(&mut hasher);
            has_words = true;
        }
    }

    // A page's number, a date or a revision has no other words, and still repeats.
    let is_field = !chunk.is_money() && (row.chunks.len() <= 2 || !chunk.is_figure());
    (has_words || is_field).then(|| hasher.finish())
}

impl Wording {
    pub fn of(rows: &[Row]) -> Self {
        let mut places: HashMap<u64, Vec<f64>> = HashMap::new();
        for row in rows {
            row.chunks
                .iter()
                .filter_map(|chunk| key(chunk, row))
                .for_each(|key| places.entry(key).or_default().push(row.y));
        }
        Self(places)
    }

    fn is_version_of(&self, other: &Self) -> bool {
        let shared = self.0.keys().filter(|key| other.0.contains_key(key)).count();
        let (fewer, more) = (self.0.len().min(other.0.len()), self.0.len().max(other.0.len()));
        let share = if fewer > SPARSE_PAGE { MAX_SHARED } else { (1.0 + MAX_SHARED) / 2.0 };
        shared as f64 > share * more as f64
    }
}

/// The other pages that one page is held against.
pub struct Comparison<'a> {
    height: f64,
    near: Vec<&'a Printed>,
    spread: Vec<&'a Printed>,
}

/// On how many of the other pages something stands.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Recurrence {
    /// There are no other pages to say.
    Unknown,
    Seldom,
    /// On half of the pages near this one.
    Nearby,
    /// On half of the pages of the book.
    Throughout,
}

impl<'a> Comparison<'a> {
    pub fn of(pages: &'a [Printed], at: usize) -> Self {
        let page = &pages[at];
        let is_other = |other: &usize| {
            *other != at && !pages[*other].rows.is_empty() && !page.wording.is_version_of(&pages[*other].wording)
        };
        let near = at.saturating_sub(SAMPLE / 2)..pages.len().min(at + SAMPLE / 2 + 1);
        let spread = (0..pages.len()).step_by(pages.len().div_ceil(SAMPLE + 2));

        Self {
            height: page.height,
            near: near.filter(is_other).map(|other| &pages[other]).collect(),
            spread: spread.filter(is_other).map(|other| &pages[other]).collect(),
        }
    }

    fn recurrence(&self, is_on: impl Fn(&Printed) -> bool) -> Recurrence {
        let on_half = |pages: &[&Printed]| {
            !pages.is_empty() && pages.iter().filter(|page| is_on(page)).count() * 2 >= pages.len()
        };
        if self.spread.is_empty() {
            Recurrence::Unknown
        } else if on_half(&self.spread) {
            Recurrence::Throughout
        } else if on_half(&self.near) {
            Recurrence::Nearby
        } else {
            Recurrence::Seldom
        }
    }

    /// A place in the lower half is measured from the foot, so that pages of two sizes agree.
    fn is_level(&self, y: f64, other_y: f64, other: &Printed, slack: f64) -> bool {
        let shift = if y > self.height / 2.0 { other.height - self.height } else { 0.0 };
        (y + shift - other_y).abs() <= slack
    }

    pub fn of_chunk(&self, chunk: &Chunk, row: &Row) -> Recurrence {
        self.of_chunk_within(DRIFT, chunk, row)
    }

    /// The same for a page that was printed with other margins than the rest.
    pub fn of_shifted_chunk(&self, chunk: &Chunk, row: &Row) -> Recurrence {
        self.of_chunk_within(SHIFT, chunk, row)
    }

    fn of_chunk_within(&self, slack: f64, chunk: &Chunk, row: &Row) -> Recurrence {
        let key = key(chunk, row);
        self.recurrence(|page| {
            let mut places = key.and_then(|key| page.wording.0.get(&key)).into_iter().flatten();
            places.any(|y| self.is_level(row.y, *y, page, slack))
        })
    }

    /// On how many pages the words that open `row` are among the last rows, wherever those are.
    pub fn of_ending(&self, row: &Row) -> Recurrence {
        let key = key(&row.chunks[0], row);
        self.recurrence(|page| {
            let ending = page.rows[page.rows.len().saturating_sub(ENDING_ROWS)].y;
            key.and_then(|key| page.wording.0.get(&key)).into_iter().flatten().any(|y| *y >= ending)
        })
    }

    pub fn of_rule_across(&self, rule: &Rule) -> Recurrence {
        self.recurrence(|page| {
            let is_same = |other: &Rule| (other.length() - rule.length()).abs() < 4.0 * DRIFT;
            page.rules.across.iter().any(|other| self.is_level(rule.at, other.at, page, 2.0 * DRIFT) && is_same(other))
        })
    }

    pub fn of_rule_down(&self, rule: &Rule) -> Recurrence {
        self.recurrence(|page| {
            page.rules
                .down
                .iter()
                .any(|other| (other.at - rule.at).abs() < DRIFT && (other.length() - rule.length()).abs() < 4.0 * DRIFT)
        })
    }

    pub fn of_picture(&self, area: &Area) -> Recurrence {
        let is_same = |other: &Area| {
            (other.left - area.left).abs() + (other.top - area.top).abs() < 2.0 * DRIFT
                && ((other.right - other.left) - (area.right - area.left)).abs() < SAME_PLACE
        };
        self.recurrence(|page| page.pictures.iter().any(is_same))
    }
}
