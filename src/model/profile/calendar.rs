//! How a commission counts days.

use super::{Authority, Conditions};
use crate::model::{Date, EventKind};
use chrono::{Datelike, NaiveDate, Weekday};
use schemars::JsonSchema;
use serde::Deserialize;

#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Counting {
    /// Neither the filing day nor the effective day counts toward notice.
    #[serde(default)]
    pub clear_days: bool,
    /// What arrives on a closed day is received on the next business day.
    #[serde(default)]
    pub received_on_business_days: bool,
    /// A deadline that falls on a closed day moves to the next business day.
    #[serde(default)]
    pub roll_deadlines: bool,
    /// Deadlines shorter than this count only business days.
    #[serde(default)]
    pub business_days_under: u16,
    pub source: Authority,
}

#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Holidays {
    /// One that falls on Saturday is kept on Friday.
    #[serde(default)]
    pub saturday_to_friday: bool,
    #[serde(default)]
    pub sunday_to_monday: bool,
    pub days: Vec<Holiday>,
    pub source: Authority,
}

/// A fixed day, or with `weekday` the first such weekday on or after it.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Holiday {
    pub name: String,
    month: u32,
    day: u32,
    weekday: Option<Day>,
    since: Option<i32>,
}

#[derive(Debug, Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
enum Day {
    Monday,
    Tuesday,
    Wednesday,
    Thursday,
    Friday,
}

impl Holidays {
    fn kept_on(&self, holiday: &Holiday, year: i32) -> Option<NaiveDate> {
        let day = NaiveDate::from_ymd_opt(year, holiday.month, holiday.day).filter(|_| holiday.since <= Some(year))?;
        match (holiday.weekday, day.weekday()) {
            (Some(wanted), _) => day.iter_days().find(|day| day.weekday().num_days_from_monday() == wanted as u32),
            (None, Weekday::Sat) if self.saturday_to_friday => day.pred_opt(),
            (None, Weekday::Sun) if self.sunday_to_monday => day.succ_opt(),
            _ => Some(day),
        }
    }

    fn includes(&self, day: NaiveDate) -> bool {
        // New Year's Day may be kept on the last day of the year before.
        let years = [day.year(), day.year() + 1];
        self.days.iter().any(|holiday| years.iter().any(|&year| self.kept_on(holiday, year) == Some(day)))
    }
}

/// Something that falls due after a filing is made.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Deadline {
    /// Of several with one name, the first that applies is used.
    pub name: String,
    pub about: String,
    #[serde(default)]
    pub days: u16,
    #[serde(default)]
    pub months: u16,
    /// An event, an earlier deadline, `requested`, `effective` or `end-of-effective-month`.
    #[serde(default = "filed")]
    after: String,
    /// The same, for days that are counted backward.
    before: Option<String>,
    /// It applies only once this has been recorded.
    pub once: Option<EventKind>,
    pub unless: Option<Conditions>,
    pub count: Option<Count>,
    #[serde(default)]
    pub when: Conditions,
    /// It applies only to filings on less notice than this.
    pub notice_under: Option<u16>,
    pub source: Authority,
}

/// The day that a deadline is counted from.
pub enum Anchor<'a> {
    /// The effective date that the filing asked for.
    Requested,
    /// The day that it really takes effect.
    Effective,
    EndOfEffectiveMonth,
    /// An event, or an earlier deadline.
    Named(&'a str),
}

impl Deadline {
    pub fn anchor(&self) -> Anchor<'_> {
        match self.before.as_deref().unwrap_or(&self.after) {
            "requested" => Anchor::Requested,
            "effective" => Anchor::Effective,
            "end-of-effective-month" => Anchor::EndOfEffectiveMonth,
            name => Anchor::Named(name),
        }
    }

    /// Whether it is the filing's end that brings it on.
    pub fn follows_ending(&self) -> bool {
        [EventKind::Rejected, EventKind::Withdrawn].iter().any(|ending| ending.word() == self.after)
    }
}

fn filed() -> String {
    "filed".to_owned()
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Count {
    Calendar,
    Business,
}

impl super::Profile {
    pub fn is_business_day(&self, day: Date) -> bool {
        let day = NaiveDate::from(day);
        day.weekday().num_days_from_monday() < 5 && !self.holidays.as_ref().is_some_and(|h| h.includes(day))
    }

    /// `day`, or the first business day after it.
    pub fn roll(&self, day: Date) -> Date {
        (0..=366).map(|later| day.plus(later)).find(|&day| self.is_business_day(day)).unwrap_or(day)
    }

    /// The day on which a filing sent on `day` counts as received.
    pub fn received(&self, day: Date) -> Date {
        if self.counting.received_on_business_days { self.roll(day) } else { day }
    }

    /// The first day that a filing sent on `filed` may take effect after `days` of notice.
    pub fn after_notice(&self, filed: Date, days: u16) -> Date {
        self.received(filed).plus(days.saturating_add(u16::from(self.counting.clear_days && days > 0)))
    }

    pub fn falls_on(&self, deadline: &Deadline, anchor: Date) -> Date {
        if deadline.before.is_some() {
            return anchor.minus(deadline.days);
        }
        self.due(anchor.plus_months(deadline.months.into()).unwrap_or(anchor), deadline.days, deadline.count)
    }

    /// The last day of `days` that start on the day after `from`.
    pub fn due(&self, from: Date, days: u16, count: Option<Count>) -> Date {
        let business = count.map_or(days < self.counting.business_days_under, |count| count == Count::Business);
        let last = if business { (0..days).fold(from, |day, _| self.roll(day.plus(1))) } else { from.plus(days) };
        if self.counting.roll_deadlines { self.roll(last) } else { last }
    }
}
