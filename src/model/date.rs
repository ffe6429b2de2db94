use crate::error::Error;
use chrono::{Datelike, Days, Month, NaiveDate};
use std::{fmt, str::FromStr};

/// A calendar day. Every date in a workspace names the first day of the new state.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date(NaiveDate);

serde_as_text!(Date, "a date such as 2019-07-01");

impl Date {
    pub fn plus(self, days: u16) -> Self {
        Self(self.0.checked_add_days(Days::new(days.into())).unwrap_or(NaiveDate::MAX))
    }

    pub fn plus_months(self, months: u32) -> Option<Self> {
        self.0.checked_add_months(chrono::Months::new(months)).map(Self)
    }

    pub fn end_of_month(self) -> Self {
        self.0.with_day(self.0.num_days_in_month().into()).map_or(self, Self)
    }

    pub fn minus(self, days: u16) -> Self {
        Self(self.0.checked_sub_days(Days::new(days.into())).unwrap_or(NaiveDate::MIN))
    }

    pub fn days_until(self, later: Self) -> i64 {
        (later.0 - self.0).num_days()
    }

    /// Its month and its day of the month, which order the days of any year.
    pub fn month_and_day(self) -> [u32; 2] {
        [self.0.month(), self.0.day()]
    }

    pub fn year(self) -> i32 {
        self.0.year()
    }

    /// As a letter prints it: July 1, 2019.
    pub fn long(self) -> String {
        self.0.format("%B %-d, %Y").to_string()
    }
}

impl From<NaiveDate> for Date {
    fn from(day: NaiveDate) -> Self {
        Self(day)
    }
}

impl From<Date> for NaiveDate {
    fn from(day: Date) -> Self {
        day.0
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

fn month_named(word: &str) -> Option<u32> {
    let word = if word.eq_ignore_ascii_case("sept") { "sep" } else { word };
    word.parse::<Month>().ok().map(|month| month.number_from_month())
}

fn day_number(word: &str) -> Option<u32> {
    ["st", "nd", "rd", "th"].iter().find_map(|end| word.strip_suffix(end)).unwrap_or(word).parse().ok()
}

impl FromStr for Date {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        let refuse = |why: &str| {
            Error::new(
                format!("\"{text}\" {why}."),
                "Write year-month-day (2019-07-01), or the US way (July 1, 2019 or 7/1/2019).",
            )
        };
        let parts: Vec<&str> =
            text.split(|c: char| c.is_whitespace() || "-/,.".contains(c)).filter(|part| !part.is_empty()).collect();
        let [first, second, third] = parts[..] else { return Err(refuse("is not a date")) };
        let (year, month, day) = match (month_named(first), month_named(second)) {
            (Some(month), _) => (third, Some(month), second),
            (_, Some(month)) => (third, Some(month), first),
            _ if first.len() == 4 => (first, second.parse().ok(), third),
            // 1.7.2019 is how Europe writes July, so only slashes are taken as month first.
            _ if text.contains('/') || third.len() != 4 => (third, first.parse().ok(), second),
            _ => return Err(refuse("could be read month first or day first")),
        };
        let (Ok(number), Some(month), Some(day)) = (year.parse(), month, day_number(day)) else {
            return Err(refuse("is not a date"));
        };
        if year.len() != 4 {
            return Err(refuse("does not have a four-digit year"));
        }
        NaiveDate::from_ymd_opt(number, month, day).map(Self).ok_or_else(|| refuse("is not a day in the calendar"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn us_spellings_are_one_day() {
        for text in ["2019-07-01", "2019/7/1", "July 1, 2019", "Jul. 1st, 2019", "7/1/2019", "1-Jul-2019"] {
            assert_eq!(text.parse::<Date>().unwrap().to_string(), "2019-07-01", "{text}");
        }
    }

    #[test]
    fn doubtful_dates_are_refused_with_the_cause() {
        for (text, cause) in [
            ("2026-02-29", "calendar"),
            ("2026-31-01", "calendar"),
            ("31/1/2026", "calendar"),
            ("26-03-01", "four-digit"),
            ("7/1/19", "four-digit"),
            ("01.07.2019", "day first"),
            ("soon", "not a date"),
        ] {
            assert!(text.parse::<Date>().unwrap_err().message.contains(cause), "{text}");
        }
    }
}
