//! Dates in running text, and the windows that they bound.

use super::pattern;
use crate::model::Date;
use std::{borrow::Cow, fmt, ops::Range};

/// Each date in `text`, with its place.
pub fn dates(text: &str) -> Vec<(Range<usize>, Date)> {
    // Most text has no year in it, and need not pay for the search.
    if !text.contains("20") && !text.contains("19") {
        return Vec::new();
    }
    let found = pattern!(
        r"(?i-u)\b(?:(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.? \d{1,2}(?:st|nd|rd|th)?(?:, ?| )\d{4}|\d{1,2}/\d{1,2}/\d{4}|\d{4}-\d\d-\d\d)\b"
    );
    found.find_iter(text).filter_map(|date| Some((date.range(), date.as_str().parse().ok()?))).collect()
}

/// Each date as a header or a form may have it: also with a year of two digits, with dashes, or
/// in blanks that tabs part. In running text such figures are too often something else.
pub fn dates_in_form(text: &str) -> Vec<(Range<usize>, Date)> {
    let found = pattern!(
        r"(?xi-u) \b (?<caption> date )? (?:
            (?<month> (?: j \ ? (?:an|un|ul) |feb|mar|apr|may|aug|sep|oct|nov|dec) [a-z]* ) [.,]? [\ \t_]*
                (?<day> \d{1,2} ) (?:st|nd|rd|th)? [\ \t_]* [,.\ \t] [\ \t_]* (?<year> \d{4} )     # July 1, 2019
          | (?<day2> \d{1,2} ) (?:st|nd|rd|th)? (?: [\ \t]day[\ \t]of )? [\ \t-]
                (?<month2> (?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec) [a-z]* ) ,? [\ \t-] (?<year2> \d{4} )
          | (?<month3> \d{1,2} ) [/-] (?<day3> \d{1,2} ) [/-] (?<year3> \d{4} | \d\d )           # 7/1/19
          | (?<year4> \d{4} ) - (?<month4> \d\d ) - (?<day4> \d\d )
        ) \b"
    );

    let date = |parts: regex::Captures| {
        let part = |name: &str| ["", "2", "3", "4"].iter().find_map(|form| parts.name(&format!("{name}{form}")));
        // A form's small caption may touch the date that is typed beside it.
        let start = parts.name("caption").map_or(parts.get(0)?.start(), |caption| caption.end());
        let (place, year) = (start..parts.get(0)?.end(), full_year(part("year")?.as_str())?);
        // Part of a longer number, such as the docket 21-01-03-EL, is no date.
        let goes_on =
            text[place.end..].starts_with(['-', '/']) && text[place.end + 1..].starts_with(char::is_alphanumeric);
        // A J is so narrow that the gap after it may pass for a space.
        let month = part("month")?.as_str().replace(' ', "");
        let date = format!("{month}/{}/{year}", part("day")?.as_str()).parse().ok()?;
        (!goes_on && !text[..place.start].ends_with(['-', '/'])).then_some((place, date))
    };
    found.captures_iter(text).filter_map(date).collect()
}

/// A year of two digits is taken to be from 1960 to 2059.
fn full_year(year: &str) -> Option<u32> {
    const PIVOT: u32 = 60;
    Some(match year.parse().ok()? {
        short @ ..PIVOT => 2000 + short,
        short @ ..100 => 1900 + short,
        year => year,
    })
}

/// "6/01/15" as "6/01/2015". In "8/31/20 14" a converter has cut the year, so that is left alone.
fn with_full_years(text: &str) -> Cow<'_, str> {
    if !text.contains('/') {
        return text.into();
    }
    let short = pattern!(r"(?-u)\b(?<day>\d{1,2}/\d{1,2}/)(?<year>\d\d)\b(?<cut> \d{1,3}\b)?");
    short.replace_all(text, |parts: &regex::Captures| match full_year(&parts["year"]) {
        Some(year) if parts.name("cut").is_none() => format!("{}{year}", &parts["day"]),
        _ => parts[0].to_owned(),
    })
}

/// Whether `text` has more that looks like a date than the `read` dates that were understood.
pub fn has_date_figures(text: &str, read: usize) -> bool {
    let like_a_date = pattern!(
        r"(?xi-u) \b (?: \d{1,2} [/-] \d{1,2} [/-] \d+ (?: \ \d+ )? | \d{4}-\d\d-\d\d
          | (?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec) [a-z]* \.? \  \d+ (?: [a-z]* ,? \ ? \d+ )?
          | (?: 19 | 20 ) \d\d \b )"
    );
    like_a_date.find_iter(text).count() > read
}

/// The dates of `text` as first days of a new state: "not sold after June 30" gives July 1.
pub fn first_days(text: &str) -> Vec<Date> {
    let first = |(place, date): (Range<usize>, Date)| {
        let before = text[..place.start].trim_end();
        let last_day = before.ends_with("after") && !before.ends_with("or after") && !before.ends_with("and after");
        date.plus(u16::from(last_day || before.ends_with("through")))
    };
    dates(text).into_iter().map(first).collect()
}

/// The days on which an agreement may have been made, both ends included.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Window {
    pub first: Option<Date>,
    pub last: Option<Date>,
}

impl Window {
    pub fn day(day: Date) -> Self {
        Self { first: Some(day), last: Some(day) }
    }

    /// The window that `text` states, and where its wording starts. "Between A and B" and
    /// "A to B" include B; "before B" does not.
    pub fn read(text: &str) -> Option<(Self, usize)> {
        let text = &with_full_years(text);
        let (found, mut window, mut start, mut done) = (dates(text), Self { first: None, last: None }, None, 0);
        for (index, (place, date)) in found.iter().enumerate().filter(|_| found.len() <= 2) {
            let before = text[done..place.start].trim_end().to_ascii_lowercase();
            let after = text[place.end..].trim_start_matches([' ', ',']).to_ascii_lowercase();
            let says = |phrases: &[&str]| {
                let fits = |phrase: &&&str| {
                    before.strip_suffix(**phrase).is_some_and(|rest| !rest.ends_with(char::is_alphanumeric))
                };
                phrases.iter().find(fits).map(|phrase| done + before.len() - phrase.len())
            };
            let then = |phrases: &[&str]| phrases.iter().any(|phrase| after.starts_with(phrase)).then_some(place.start);
            let second = |phrases: &[&str]| says(phrases).filter(|_| index == 1 && before.len() < 16);
            let opens = (index == 0 && found.len() == 2).then_some(place.start);
            let at = if let Some(at) = says(&["on or before", "on or prior to", "through", "thru"]).or(then(&[
                "and before that",
                "or earlier",
                "and earlier",
            ])) {
                window.last = Some(*date);
                at
            } else if let Some(at) = says(&["before", "prior to"]) {
                window.last = Some(date.minus(1));
                at
            } else if let Some(at) =
                says(&["on or after", "on and after", "from", "between", "since", "beginning", "starting"])
            {
                window.first = Some(*date);
                at
            } else if let Some(at) = says(&["after"]) {
                window.first = Some(date.plus(1));
                at
            } else if let Some(at) =
                second(&["to", "and", "-", "–", "—"]).or(says(&["up to", "to"]).filter(|at| *at == 0))
            {
                window.last = Some(*date);
                at
            } else {
                window.first = Some(*date);
                then(&["and after", "or later", "and later", "onward", "to present", "or after"]).or(opens)?
            };
            (start, done) = (start.or(Some(at)), place.end);
        }
        let whole = found.len() == usize::from(window.first.is_some()) + usize::from(window.last.is_some());
        Some((window, start.filter(|_| whole)?))
    }

    /// The days that are in both.
    pub fn shared(self, other: Self) -> Option<Self> {
        let both = Self { first: self.first.max(other.first), last: self.last.into_iter().chain(other.last).min() };
        both.first.zip(both.last).is_none_or(|(first, last)| first <= last).then_some(both)
    }
}

impl fmt::Display for Window {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.first, self.last) {
            (Some(first), Some(last)) if first == last => write!(f, "{first}"),
            (Some(first), Some(last)) => write!(f, "{first} to {last}"),
            (Some(first), None) => write!(f, "from {first}"),
            (None, Some(last)) => write!(f, "up to {last}"),
            (None, None) => f.write_str("any day"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_as_tariffs_word_them() {
        for (text, window) in [
            ("For accounts established between 5/2/2011 and 8/31/2014", "2011-05-02 to 2014-08-31"),
            ("October 1, 2009 - October 9, 2012", "2009-10-01 to 2012-10-09"),
            ("2009-10-01 to 2012-10-09", "2009-10-01 to 2012-10-09"),
            ("on or after 7/21/2023 and before 4/3/2024", "2023-07-21 to 2024-04-02"),
            ("after March 14, 2018", "from 2018-03-15"),
            ("March 15, 2018 and after", "from 2018-03-15"),
            ("prior to June 12, 2024", "up to 2024-06-11"),
            ("between 6/01/15 and 8/14/16", "2015-06-01 to 2016-08-14"),
            ("up to 2024-06-11", "up to 2024-06-11"),
            ("Closed effective July 1, 2019.", "none"),
            ("Filed June 1, 2019, it takes effect on July 1, 2019.", "none"),
        ] {
            assert_eq!(
                Window::read(text).map_or("none".to_owned(), |(window, _)| window.to_string()),
                window,
                "{text}"
            );
        }
    }
}
