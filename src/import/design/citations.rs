//! A footer's list of orders and dockets, which may wrap over several lines.
//!
//! "Orders dated A and B, in Case Nos. C, D and E" was true of one filing. The next may have a single
//! order, so the list becomes one blank for its dates and one for its dockets. An order's title, such
//! as "Finding and Order", is a blank too, and each plural follows what the filing gives.

use super::lines::{self, Framed};
use crate::model::{
    design::FieldRole,
    sentences::{framing, orders, pattern},
};
use std::ops::Range;

const DOCKET: &str = "docket";
pub const ORDER_DATE: &str = "order_date";
const ORDER_TITLE: &str = "order_title";
/// A line of no more words than this is a caption with its value, and no sentence that could wrap.
const MAX_CAPTION_WORDS: usize = 3;

/// Some lines of a page as one text.
struct Sentence {
    text: String,
    /// Each line, and where it stands in the text.
    lines: Vec<(usize, Range<usize>)>,
}

/// A date or docket in a sentence. `name` is the setting that it stands for.
struct Cited {
    range: Range<usize>,
    name: String,
}

pub fn make_one_blank_of_each_list(page: &mut Framed) {
    let mut done = Vec::new();
    for first in 0..page.lines.len() {
        if done.contains(&first) || !page.lines[first].has(|role| matches!(role, FieldRole::Setting(_))) {
            continue;
        }
        let sentence = Sentence::from(page, first);
        done.extend(sentence.lines.iter().map(|(line, _)| *line));

        let cited = sentence.cited(page);
        let is_docket = |cited: &Cited| cited.name.starts_with(DOCKET);
        let dockets =
            cited.iter().position(is_docket).unwrap_or(0)..cited.iter().rposition(is_docket).map_or(0, |last| last + 1);
        sentence.make_one_blank(page, &cited[dockets.clone()]);
        for dates in [&cited[..dockets.start], &cited[dockets.end..]] {
            for list in dates.chunk_by(|date, next| sentence.lists_together(date, next)) {
                sentence.make_one_blank(page, list);
            }
        }
    }
}

pub fn make_blank_of_title(page: &mut Framed) {
    for sentence in Sentence::all_on(page) {
        let Some(range) = orders::title_in(&sentence.text) else { continue };
        let is_free = sentence.fields(page).all(|(field, _)| field.end <= range.start || range.end <= field.start);
        if is_free && sentence.fields(page).any(|(_, role)| role.cites_order()) {
            sentence.make_one_blank(page, &[Cited { range, name: ORDER_TITLE.to_owned() }]);
        }
    }
}

/// Ties each plural caption to the blank that comes after it.
pub fn mark_plurals(page: &mut Framed) {
    for sentence in Sentence::all_on(page) {
        for (at, place) in &sentence.lines {
            let endings: Vec<Range<usize>> = orders::plural_endings(&page.lines[*at].printed.text).collect();
            for ending in endings {
                let blank =
                    sentence.setting_after(page, place.start + ending.end).or_else(|| setting_beside(page, *at));
                if let Some(name) = blank
                    && page.lines[*at].is_free(&ending)
                {
                    page.lines[*at].mark(ending, FieldRole::Plural(name));
                }
            }
        }
    }
}

/// In a form, a caption is a line of its own, and its blank is the next in its row.
fn setting_beside(page: &Framed, caption: usize) -> Option<String> {
    let is_its_blank = |at: &usize| page.left_of(*at).is_some_and(|left| std::ptr::eq(left, &page.lines[caption]));
    let blank = &page.lines[(0..page.lines.len()).find(is_its_blank)?];
    blank.spans.iter().find(|span| span.range.start == 0)?.field.role.setting().map(str::to_owned)
}

impl Sentence {
    fn all_on(page: &Framed) -> Vec<Self> {
        let mut sentences: Vec<Self> = Vec::new();
        for first in 0..page.lines.len() {
            if !sentences.iter().flat_map(|sentence| &sentence.lines).any(|(line, _)| *line == first) {
                sentences.push(Self::from(page, first));
            }
        }
        sentences
    }

    /// Each of its fields, and where that stands in its text.
    fn fields<'a>(&'a self, page: &'a Framed) -> impl Iterator<Item = (Range<usize>, &'a FieldRole)> {
        self.lines.iter().flat_map(|(line, place)| {
            let spans = page.lines[*line].spans.iter();
            spans.map(|span| (place.start + span.range.start..place.start + span.range.end, &span.field.role))
        })
    }

    /// The setting that the next field from `offset` on stands for, if it stands for one.
    fn setting_after(&self, page: &Framed, offset: usize) -> Option<String> {
        let later = self.fields(page).filter(|(range, _)| range.start >= offset);
        let (_, next) = later.min_by_key(|(range, _)| range.start)?;
        next.setting().map(str::to_owned)
    }

    /// The lines from `first` down, until one ends with a full stop or the next says something else.
    fn from(page: &Framed, first: usize) -> Self {
        let (mut sentence, mut next) = (Self { text: String::new(), lines: Vec::new() }, Some(first));
        while let Some(at) = next {
            let (line, start) = (&page.lines[at], sentence.text.len());
            sentence.text += &line.printed.text;
            sentence.lines.push((at, start..sentence.text.len()));
            sentence.text.push(' ');

            let has_ended =
                line.printed.text.ends_with('.') && !pattern!(r"(?i)\b(?:nos?|al)\.$").is_match(&line.printed.text);
            let is_other = |role: &FieldRole| !matches!(role, FieldRole::Setting(_) | FieldRole::Rest);
            let is_prose = line.printed.text.split(' ').count() > MAX_CAPTION_WORDS;
            let is_open_list = pattern!(r"\d\S* (?:&|and)$").is_match(&line.printed.text);
            if has_ended || !(is_prose || is_open_list) {
                break;
            }
            next = page.lines.iter().position(|below| below.is_under(line) && !below.has(is_other));
        }
        sentence
    }

    /// The dates and dockets that were read in it, and those that follow them unread.
    fn cited(&self, page: &Framed) -> Vec<Cited> {
        let (mut cited, mut others) = (Vec::new(), Vec::new());
        for (range, role) in self.fields(page) {
            match role {
                FieldRole::Setting(name) if name.starts_with(DOCKET) || name.starts_with(ORDER_DATE) => {
                    cited.push(Cited { range, name: name.clone() });
                }
                FieldRole::Rest => {}
                _ => others.push(range),
            }
        }
        let Some(start) = cited.iter().map(|first| first.range.start).min() else { return cited };

        let docket =
            pattern!(r"\b(?:(?:[A-Z]{2,4} )?[A-Z]{0,4}-?\d+[-/]\d+[A-Z]?(?:[-/] ?[A-Z0-9]+)*|[A-Z]{1,4}\d{5,})\b");
        let dates = framing::dates_and_months(&self.text).into_iter().map(|range| (range, ORDER_DATE));
        for (range, name) in dates.chain(docket.find_iter(&self.text).map(|found| (found.range(), DOCKET))) {
            let overlaps = |other: &Range<usize>| other.start < range.end && range.start < other.end;
            match cited.iter_mut().find(|read| overlaps(&read.range)) {
                Some(read) => read.range.end = read.range.end.max(range.end),
                None if range.start > start && !others.iter().any(overlaps) => {
                    cited.push(Cited { range, name: name.to_owned() })
                }
                None => {}
            }
        }

        // An order's number or the page's own date ends the list.
        let end = others.iter().map(|other| other.start).filter(|other| *other > start).min().unwrap_or(usize::MAX);
        cited.retain(|cited| cited.range.start < end);
        cited.sort_by_key(|cited| cited.range.start);
        cited
    }

    /// A date with a setting of its own, and no "and" or comma before it, is that of another paper.
    fn lists_together(&self, date: &Cited, next: &Cited) -> bool {
        let between = self.text.get(date.range.end..next.range.start).unwrap_or_default();
        date.name == next.name || pattern!(r"[,;&]|(?i:\band\b)").is_match(between)
    }

    fn make_one_blank(&self, page: &mut Framed, list: &[Cited]) {
        let Some((first, last)) = list.first().zip(list.last()) else { return };
        let tail = pattern!(r"^(?:,? ?et\.? al\b\.?)?(?:,? respectively)?").find(&self.text[last.range.end..]);
        let whole = first.range.start..last.range.end + tail.map_or(0, |tail| tail.end());

        for (at, place) in self.lines.iter().filter(|(_, place)| place.start < whole.end && whole.start <= place.end) {
            let line = &mut page.lines[*at];
            let mut within = whole.start.max(place.start) - place.start..whole.end.min(place.end) - place.start;
            line.spans.retain(|span| span.range.end < within.start || within.end < span.range.start);

            if place.start <= whole.start {
                line.spans.push(lines::setting(&first.name, &line.printed.text, within));
            } else {
                // What is left of the line must not start with the list's comma.
                within.end =
                    line.printed.text.len() - line.printed.text[within.end..].trim_start_matches([',', ' ']).len();
                line.mark(within, FieldRole::Rest);
            }
        }
    }
}
