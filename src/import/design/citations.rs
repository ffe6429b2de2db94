//! A footer's list of orders and dockets, which may wrap over several lines.
//!
//! "Orders dated A and B, in Case Nos. C, D and E" was true of one filing. The next may have a single
//! order, so the list becomes one blank for its dates and one for its dockets.

use super::lines::{self, Framed};
use crate::model::{
    design::FieldRole,
    sentences::{framing, pattern},
};
use std::ops::Range;

const DOCKET: &str = "docket";
const ORDER_DATE: &str = "order_date";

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
        for list in [&cited[..dockets.start], &cited[dockets.clone()], &cited[dockets.end..]] {
            sentence.make_one_blank(page, list);
        }
    }
}

impl Sentence {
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
            let is_prose = line.printed.text.split(' ').count() > 3;
            next = page
                .lines
                .iter()
                .position(|below| below.is_under(line) && !below.has(is_other))
                .filter(|_| is_prose && !has_ended);
        }
        sentence
    }

    /// The dates and dockets that were read in it, and those that follow them unread.
    fn cited(&self, page: &Framed) -> Vec<Cited> {
        let (mut cited, mut others) = (Vec::new(), Vec::new());
        for (line, place) in &self.lines {
            for span in &page.lines[*line].spans {
                let range = place.start + span.range.start..place.start + span.range.end;
                match &span.field.role {
                    FieldRole::Setting(name) if name.starts_with(DOCKET) || name.starts_with(ORDER_DATE) => {
                        cited.push(Cited { range, name: name.clone() });
                    }
                    FieldRole::Rest => {}
                    _ => others.push(range),
                }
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
