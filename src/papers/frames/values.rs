//! The values that the fields of a header or footer print.

use crate::{
    error::Result,
    files,
    model::{
        Date, Revision, RevisionNumber, Tariff, Unknown,
        design::{DateStyle, Design, FieldRole, FrameAnswer, FrameField, FrameLine},
        ordinal::{self, Spelling},
        profile::PageFrame,
        sentences::{framing, orders, pattern},
    },
    papers::{Engine, SheetFacts, Writer},
};
use serde_json::{Value, json};

/// A blank is as wide as the value that it follows, within these bounds, in letters.
const BLANK_LEN: [usize; 2] = [3, 10];

/// What the sheets of one filing share, and what one of them adds.
pub struct FieldValues {
    engine: Engine,
    values: Value,
    issued: Option<Date>,
    effective: Option<Date>,
    /// The issue date of the revision that the present sheet cancels.
    cancels_issued: Option<Date>,
    /// And its effective date.
    cancels_effective: Option<Date>,
}

/// What the page before has in the place of a field.
pub struct OldValue<'a> {
    pub words: &'a str,
    /// The line that they are in, and all of that page's lines.
    pub line: Option<&'a FrameLine>,
    pub page: &'a [FrameLine],
    /// The new page's line, for a place in which the page before has nothing.
    pub place: &'a FrameLine,
}

impl OldValue<'_> {
    /// What stands in its place in another line of the same wording.
    fn twin(&self) -> Option<&str> {
        let line = self.line?;
        let (before, after) = line.text.split_once(self.words)?;
        let mut others = self.page.iter().filter(|other| !std::ptr::eq(*other, line) && !before.is_empty());
        others.find_map(|other| other.text.strip_prefix(before)?.strip_suffix(after))
    }

    /// The line above it in its column, if it is a whole line itself. It is empty if that row has none.
    fn above(&self) -> Option<&str> {
        /// The rows of a list are within this many ems of each other, and its columns line up within this many.
        const REACH: [f32; 2] = [2.0, 3.0];
        if self.line.is_some_and(|line| line.text != self.words) {
            return None;
        }
        let line = self.line.unwrap_or(self.place);
        let is_above = |other: &&FrameLine| {
            let [rise, offset] =
                [line.y.0 - other.y.0, (line.x.0 - other.x.0).abs()].map(|length| length / line.size.0);
            (0.5..REACH[0]).contains(&rise) && offset < REACH[1]
        };
        let above = self.page.iter().filter(is_above).max_by(|a, b| a.y.0.total_cmp(&b.y.0));
        Some(above.map_or("", |above| &above.text))
    }
}

impl FieldValues {
    /// For the sheets of the filing that `revision` is in.
    pub fn of(writer: Writer, revision: &Revision) -> Result<Self> {
        let tariff = writer.tariff;
        let filing = tariff.filing_of(revision);
        let known = |fact: Unknown| filing.filter(|filing| !filing.unknown.contains(&fact));
        let issued = known(Unknown::Issued).map(|filing| filing.issued);
        let effective = known(Unknown::Effective).map(|filing| filing.effective);

        let mut values = writer.basics(filing);
        let Some(design) = tariff.design_of(revision) else {
            let engine = Engine::for_frame(tariff.frame_of(revision), &tariff.profile.id)?;
            values["words"]["sheet"] = json!(tariff.profile.words.sheet);
            return Ok(Self { engine, values, issued, effective, cancels_issued: None, cancels_effective: None });
        };

        for (name, day) in [("issued", issued), ("effective", effective)] {
            values["filing"][name] = json!(day.map(|day| design.dates.write(day)).unwrap_or_default());
        }
        // A sealed design may print a setting that today's no longer has.
        for name in design.settings() {
            if values["settings"][name].is_null() {
                values["settings"][name] = json!("");
            }
        }
        values["officer"] = json!(design.officer.clone().unwrap_or_default());

        let engine = Engine::for_design(design, &files::tariff_path(&tariff.id, Design::FILE))?;
        Ok(Self { engine, values, issued, effective, cancels_issued: None, cancels_effective: None })
    }

    /// The profile's header and footer. `names` are those of [`SheetFacts::names`].
    pub fn standard(&mut self, tariff: &Tariff, revision: &Revision, names: Vec<String>) -> Result<PageFrame> {
        self.values["sheet"] = json!(SheetFacts::of(tariff, revision).named(names));
        tariff.frame_of(revision).try_map(|key, _| {
            let text = self.engine.fill(key, &self.values)?;
            Ok(text.lines().map(str::trim).filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n"))
        })
    }

    /// Turns to page `at` of the `pages` that `revision` has.
    pub fn turn_to(&mut self, tariff: &Tariff, revision: &Revision, design: &Design, at: usize, pages: usize) {
        let plain = SheetFacts::of(tariff, revision).named(SheetFacts::plain_names(tariff, revision));
        self.values["sheet"] = json!(plain);
        let sheet = &mut self.values["sheet"];
        add_designations(sheet, tariff, revision, design);

        sheet["page"] = json!(revision.sheet.page() as usize + at);
        sheet["pages"] = revision.pages.map_or(json!(pages), |pages| json!(pages));
        let earlier = tariff.predecessor(revision).and_then(|old| tariff.filing_of(old));
        self.cancels_issued =
            earlier.filter(|filing| !filing.unknown.contains(&Unknown::Issued)).map(|filing| filing.issued);
        sheet["cancels_issued"] = json!(self.cancels_issued.map(|day| design.dates.write(day)).unwrap_or_default());
        self.cancels_effective = cancelled_day(tariff, revision);
        sheet["cancels_effective"] =
            json!(self.cancels_effective.map(|day| design.dates.write(day)).unwrap_or_default());
    }

    /// What `field` prints, in a line that may write dates in a style of its own.
    pub fn print(&self, field: &FrameField, dates: Option<DateStyle>) -> Result<String> {
        let day = match field.role {
            FieldRole::Issued => self.issued,
            FieldRole::Effective => self.effective,
            FieldRole::CancelsIssued => self.cancels_issued,
            _ => None,
        };
        if let Some((style, day)) = dates.zip(day) {
            return Ok(style.write(day));
        }

        // Nearly every field is a bare variable, and looking it up is far quicker than the engine.
        let path = field.source.trim_matches(['{', '}', ' ']).split('.');
        match path.fold(&self.values, |value, key| &value[key]) {
            Value::String(text) => Ok(text.clone()),
            Value::Number(number) => Ok(number.to_string()),
            _ => self.engine.fill(&field.source, &self.values),
        }
    }

    /// Whether the filing gives a list for the setting `name`.
    pub fn lists_several(&self, name: &str) -> bool {
        self.values["settings"][name].as_str().is_some_and(orders::lists_several)
    }

    /// What becomes of the number or date `name`.
    pub fn asked(&self, name: &str, design: &Design, dates: DateStyle, old: &OldValue, is_new_page: bool) -> String {
        let was = old.words;
        let dates = DateStyle::of_printed(was, dates).unwrap_or(dates);
        let given = self.values["settings"][name].as_str().unwrap_or_default();
        // The "0.0.0" that a filing gives for its new sheet must not turn back the count of its others.
        let is_counted = design.answer_to(name) == Some(FrameAnswer::CountsUp) && !is_new_page;
        let turns_back = is_counted && is_no_later(given, was);
        if !given.is_empty() && !turns_back {
            return in_style(given.to_owned(), dates);
        }
        let value = match design.answer_to(name) {
            Some(FrameAnswer::Stays) => Some(was.to_owned()),
            Some(FrameAnswer::CountsUp) if !is_new_page => next_letter(old).or_else(|| counted_up(was)),
            Some(FrameAnswer::MovesDown | FrameAnswer::CancelledDate | FrameAnswer::FromCancelled) if is_new_page => {
                Some(String::new())
            }
            Some(FrameAnswer::MovesDown) => old.above().map(str::to_owned),
            Some(FrameAnswer::Issued) => self.issued.map(|day| dates.write(day)),
            Some(FrameAnswer::Effective) => self.effective.map(|day| dates.write(day)),
            Some(FrameAnswer::FromCancelled) => old.twin().map(str::to_owned),
            Some(FrameAnswer::CancelledDate) => self.cancels_effective.map(|day| dates.write(day)),
            Some(FrameAnswer::LeftOff) => Some(String::new()),
            _ => None,
        };
        value.unwrap_or_else(|| "_".repeat(was.chars().count().clamp(BLANK_LEN[0], BLANK_LEN[1])))
    }
}

/// Whether both are figures, such as 7 or 3.1.0, and `given` does not come after `was`.
fn is_no_later(given: &str, was: &str) -> bool {
    let figures = |count: &str| count.split('.').map(|part| part.parse::<u64>().ok()).collect::<Option<Vec<_>>>();
    figures(given).zip(figures(was)).is_some_and(|(given, was)| given <= was)
}

/// A setting as it prints. One that is a day, written as filing.yaml writes its others, takes the page's style.
pub fn in_style(setting: String, dates: DateStyle) -> String {
    match setting.parse::<Date>() {
        Ok(day) if day.to_string() == setting => dates.write(day),
        _ => setting,
    }
}

/// The day on which the revision that `revision` cancels took effect.
pub fn cancelled_day(tariff: &Tariff, revision: &Revision) -> Option<Date> {
    let old = tariff.predecessor(revision)?;
    let is_known = !tariff.filing_of(old)?.unknown.contains(&Unknown::Effective);
    tariff.expected_start(old).filter(|_| is_known)
}

/// The fields that name a revision and the one that it cancels, in the tariff's own words.
fn add_designations(sheet: &mut Value, tariff: &Tariff, revision: &Revision, design: &Design) {
    let is_counted = tariff.is_counted(revision);
    let (this, cancelled) =
        if is_counted { (Some(tariff.number_in_print(revision)), tariff.cancels(revision).0) } else { (None, None) };

    sheet["printed"] = json!(revision.printed_number());
    sheet["schedule"] = json!(revision.sheet.schedule().unwrap_or_default());
    let revised = this.filter(|number| *number != RevisionNumber::ORIGINAL);
    sheet["cardinal"] = json!(revised.map_or_else(|| design.revised.write(this), |number| ordinal::cardinal(number.0)));
    for (prefix, number) in [("", this), ("cancels_", cancelled)] {
        let [nth, word] = design.revised.write_halves(number);
        sheet[format!("{prefix}revised")] = json!(design.revised.write(number));
        sheet[format!("{prefix}nth")] = json!(nth);
        sheet[format!("{prefix}revised_word")] = json!(word);
        sheet[format!("{prefix}count")] = json!(number.as_ref().map(RevisionNumber::to_string).unwrap_or_default());
    }

    let old = tariff.predecessor(revision);
    let prefix = old.and_then(substitute_prefix).unwrap_or_default();
    sheet["cancels_in_full"] = json!(format!("{prefix}{}", design.revised.write(cancelled)));
}

/// The "Sub. " that an imported page has before its own revision.
pub fn substitute_prefix(revision: &Revision) -> Option<&str> {
    let mut lines: Vec<&FrameLine> = revision.on_file.first()?.lines.iter().collect();
    lines.sort_by(|a, b| a.y.0.total_cmp(&b.y.0));
    lines.into_iter().find_map(|line| framing::substitute_prefix(&line.text, revision.number.0))
}

/// "513B" as "513C", on a page whose "513A" or "513C" shows that it is the letter which counts.
fn next_letter(old: &OldValue) -> Option<String> {
    let lettered = pattern!(r"\b(?<stem>\d+-?)(?<letter>[A-Y])\b");
    let value = lettered.captures(old.words).filter(|value| value[0] == *old.words)?;
    let mut others = old.page.iter().flat_map(|line| lettered.captures_iter(&line.text));

    let is_counted = others.any(|other| other["stem"] == value["stem"] && other["letter"] != value["letter"]);
    is_counted.then(|| format!("{}{}", &value["stem"], char::from(value["letter"].as_bytes()[0] + 1)))
}

/// "12" as "13", "2.09" as "2.10", "3rd" as "4th" and "Third" as "Fourth".
fn counted_up(value: &str) -> Option<String> {
    if let Some(revised) = pattern!(r"(?i)^(?<ordinal>.+)(?<word> rev\w*\.?)$").captures(value) {
        return Some(counted_up(&revised["ordinal"])? + &revised["word"]);
    }
    if let Some(number) = ordinal::read(value).filter(|_| value.ends_with(char::is_alphabetic)) {
        let next = number.checked_add(1)?;
        let spelling = Spelling { joiner: '-', small_unit: false, with_and: false };
        let is_figures = value.starts_with(|c: char| c.is_ascii_digit());
        return Some(if is_figures { ordinal::in_figures(next) } else { ordinal::in_words(next, spelling) });
    }

    // A version in three parts counts its revisions in the first.
    if let Some(version) = pattern!(r"^([0-9]{1,4})\.[0-9]+\.[0-9]+$").captures(value) {
        return Some(format!("{}.0.0", version[1].parse::<u32>().ok()? + 1));
    }

    let last = pattern!(r"[0-9]+").find_iter(value).last()?;
    let next = last.as_str().parse::<u64>().ok()?.checked_add(1)?;
    Some(format!("{}{next:0width$}{}", &value[..last.start()], &value[last.end()..], width = last.len()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_counts_up_in_its_own_form() {
        for (was, next) in [
            ("12", "13"),
            ("4.1.0", "5.0.0"),
            ("2.09", "2.10"),
            ("E-99a", "E-100a"),
            ("3rd", "4th"),
            ("2nd Revised", "3rd Revised"),
            ("Third", "Fourth"),
        ] {
            assert_eq!(counted_up(was).as_deref(), Some(next));
        }
        assert_eq!(counted_up(""), None);
    }
}
