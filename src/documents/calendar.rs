//! What falls due, as a list and as an iCalendar file.

use crate::{
    comparison::SheetDiff,
    model::{Date, Digest, Filing, FilingNumber, Kind, Settings, Tariff, profile::Authority},
};
use serde::Serialize;

#[derive(Serialize)]
pub struct Due {
    pub date: Date,
    pub tariff: String,
    pub filing: Option<FilingNumber>,
    pub name: String,
    pub what: String,
    pub citation: Option<String>,
}

impl Due {
    fn new(tariff: &Tariff, date: Date, name: &str, what: String, source: Option<&Authority>) -> Self {
        Self {
            date,
            tariff: tariff.id.to_string(),
            filing: None,
            name: name.to_owned(),
            what,
            citation: source.map(ToString::to_string),
        }
    }
}

/// The last days to file and to tell customers, for changes that must take effect on `effective`.
pub fn plan(tariff: &Tariff, effective: Date, kinds: &[Kind], settings: &Settings) -> Vec<Due> {
    let profile = &tariff.profile;
    let kinds = if kinds.is_empty() { &Kind::ALL } else { kinds };
    let in_time =
        |day: &Date| profile.is_business_day(*day) && profile.earliest_effective(*day, kinds, settings) <= effective;
    let last = (0..=u16::MAX).map(|days| effective.minus(days)).find(in_time).unwrap_or(effective);
    let source = profile.notice_for(kinds, settings).map(|period| &period.source);
    let mut due = vec![Due::new(tariff, last, "file-by", format!("Last business day to file for {effective}"), source)];
    if let Some(window) = profile.longest(&profile.window, kinds, settings) {
        let first = effective.minus(window.days + u16::from(profile.counting.clear_days));
        due.push(Due::new(
            tariff,
            first,
            "file-from",
            format!("First day to file for {effective}"),
            Some(&window.source),
        ));
    }
    if let Some(period) = profile.longest(&profile.customer_notice, kinds, settings) {
        due.push(Due::new(
            tariff,
            effective.minus(period.days),
            "customer-notice",
            "Last day to tell customers".to_owned(),
            Some(&period.source),
        ));
    }
    due
}

pub fn of_filing(tariff: &Tariff, filing: &Filing) -> Vec<Due> {
    let course = tariff.course(filing);
    let mut due = Vec::new();
    if filing.is_draft() {
        let kinds = SheetDiff::kinds(&tariff.compare_filing(filing), tariff);
        due.push(Due::new(tariff, filing.issued, "issued", "Planned filing date".to_owned(), None));
        if !filing.is_timed_by_order() {
            due.extend(plan(tariff, filing.effective, &kinds, &tariff.settings_for(filing)));
        }
    }
    if let Some(asked) = &filing.short_notice
        && course.from.is_none_or(|from| from > asked.effective)
    {
        let what = "Takes effect, if the commission allows short notice".to_owned();
        due.push(Due::new(tariff, asked.effective, "short-notice", what, None));
    }
    due.extend(
        tariff
            .deadlines(filing)
            .into_iter()
            .map(|(d, date)| Due::new(tariff, date, &d.name, d.about.clone(), Some(&d.source))),
    );
    let what = match course.from {
        Some(_) => "Takes effect",
        None if filing.is_draft() => "Takes effect, if filed as planned",
        None => "Requested effective date; it awaits the commission",
    };
    due.push(Due::new(tariff, course.from.unwrap_or(filing.effective), "effective", what.to_owned(), None));
    let outlasts = |due: &Due| tariff.profile.deadlines.iter().any(|own| own.name == due.name && own.follows_ending());
    due.retain(|due| course.ended.is_none_or(|(end, _)| due.date < end) || outlasts(due));
    due.extend(of_next_in_series(tariff, filing));
    due.into_iter().map(|due| Due { filing: Some(filing.number.clone()), ..due }).collect()
}

/// When the next filing of a recurring series must be made.
fn of_next_in_series(tariff: &Tariff, filing: &Filing) -> Vec<Due> {
    let Some(effective) = tariff.next_in_series(filing) else { return Vec::new() };
    let mut due = plan(tariff, effective, &[], &tariff.settings_for(filing));
    due.push(Due::new(tariff, effective, "effective", "Is to take effect".to_owned(), None));
    for due in &mut due {
        due.name = format!("{NEXT_IN_SERIES}{}", due.name);
        due.what = format!("The next filing like this. {}", due.what);
    }
    due
}

/// The names of the days of a series' next filing start so.
pub const NEXT_IN_SERIES: &str = "next-";

pub const ICS_SIGNATURE: &str = "BEGIN:VCALENDAR\r\nPRODID:-//Tariff Workbench//EN\r\n";

/// All-day events. Each keeps its id when its date moves, so importing again updates it.
pub fn ics(due: &[Due], today: Date) -> String {
    let compact = |date: Date| date.to_string().replace('-', "");
    let text = |text: &str| text.replace('\\', "\\\\").replace(';', "\\;").replace(',', "\\,").replace('\n', "\\n");
    let mut lines = vec!["VERSION:2.0".to_owned()];
    for due in due {
        let subject = due.filing.as_ref().map_or(due.tariff.clone(), ToString::to_string);
        let id = Digest::of_text(&format!("{}/{subject}/{}", due.tariff, due.name));
        lines.extend([
            "BEGIN:VEVENT".to_owned(),
            format!("UID:{id}"),
            format!("DTSTAMP:{}T000000Z", compact(today)),
            format!("DTSTART;VALUE=DATE:{}", compact(due.date)),
            format!("DTEND;VALUE=DATE:{}", compact(due.date.plus(1))),
            format!("SUMMARY:{}", text(&format!("{subject}: {}", due.what))),
        ]);
        lines.extend(
            due.citation
                .iter()
                .map(|citation| format!("DESCRIPTION:{}", text(citation)))
                .chain(["END:VEVENT".to_owned()]),
        );
    }
    lines.push("END:VCALENDAR".to_owned());
    lines.iter().fold(ICS_SIGNATURE.to_owned(), |file, line| file + &folded(line))
}

/// The format allows 75 bytes a line.
fn folded(line: &str) -> String {
    let (mut folded, mut used) = (String::new(), 0);
    for c in line.chars() {
        if used + c.len_utf8() > 75 {
            (folded, used) = (folded + "\r\n ", 1);
        }
        folded.push(c);
        used += c.len_utf8();
    }
    folded + "\r\n"
}
