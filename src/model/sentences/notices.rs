//! What a text says of a filing: its number, when it is made and when it takes effect.

use super::{dates, pattern};
use crate::model::{Date, FilingNumber, body::Slot};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StatedIn {
    Notice,
    Letter,
    /// The header or footer of a sheet, which every sheet of the filing repeats.
    Frame,
}

#[derive(Clone, Debug)]
pub struct StatedFiling {
    pub stated_in: StatedIn,
    /// The number in a notice's heading, and the heading's line.
    pub heading: Option<(FilingNumber, usize)>,
    pub number: Option<FilingNumber>,
    pub filed: Option<Date>,
    pub effective: Option<Date>,
    pub line: usize,
}

impl StatedFiling {
    /// The filing that it is about. A heading is typed afresh, while the text is often copied.
    pub fn subject(&self) -> Option<&FilingNumber> {
        self.heading.as_ref().map(|(number, _)| number).or(self.number.as_ref())
    }

    pub fn name(&self) -> String {
        self.subject().map_or("This sheet".to_owned(), ToString::to_string)
    }
}

/// The first filing that `text` names, with its place. "TX 39", "TX39" and "TX-39" are one number.
pub fn filing_named(text: &str) -> Option<(std::ops::Range<usize>, FilingNumber)> {
    if !["dvice", "DVICE", "ransmittal", "RANSMITTAL", "racking", "TN ", "iling N"]
        .iter()
        .any(|word| text.contains(word))
    {
        return None;
    }
    let found = pattern!(
        r"(?-u)\b(?:(?i:(?:tariff )?advice(?: letter| ltr\.?| notice)?|transmittal|tracking|filing no\.?)|TN)(?i:[ \t]no\.?|[ \t]number)?:?[ \t]+#?(?:([A-Z]{1,3})[ -]?)?(\d+(?:-\d+)*(?:-[A-Z]\b)*)"
    )
    .captures(text)?;
    let number = found.get(1).map_or(found[2].to_owned(), |letters| format!("{}-{}", letters.as_str(), &found[2]));
    Some((found.get(0)?.range(), number.parse().ok()?))
}

/// The day of filing and the effective day, as far as a sentence gives them.
pub fn days_stated(text: &str) -> (Option<Date>, Option<Date>) {
    let (mut filed, mut effective, mut done) = (None, None, 0);
    for (place, date) in dates(text) {
        let before = &text[done..place.start];
        if pattern!(r"(?i-u)\b(effective( date)?( is| of| on)?|effect on):? $").is_match(before) {
            effective = effective.or(Some(date));
        } else if pattern!(r"(?-u)\b(On|By|(?i:(filed|issued|submitted|dated)( on)?)):? $").is_match(before) {
            filed = filed.or(Some(date));
        }
        done = place.end;
    }
    (filed, effective)
}

/// The public notices among `slots`: a heading that names a filing with the paragraph below it,
/// or a paragraph that gives a number and both days by itself.
pub fn recitals(slots: &[Slot]) -> Vec<StatedFiling> {
    let (mut found, mut heading) = (Vec::new(), None);
    for paragraph in slots.iter().filter_map(Slot::paragraph).filter(|paragraph| !paragraph.passage.text.is_empty()) {
        let (text, line) = (paragraph.passage.text.as_str(), paragraph.extent.line);
        let named = filing_named(text);
        if named.is_none() && heading.is_none() {
            continue;
        }
        let (filed, effective) = days_stated(text);
        if paragraph.is_title() && filed.or(effective).is_none() {
            heading = named.filter(|_| !paragraph.without_continued().1).map(|(_, number)| (number, line));
            continue;
        }
        let (heading, number) = (heading.take(), named.map(|(_, number)| number));
        if heading.is_some() || filed.and(effective).is_some() {
            found.push(StatedFiling { stated_in: StatedIn::Notice, heading, number, filed, effective, line });
        }
    }
    found
}
