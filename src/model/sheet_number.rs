//! What a sheet is known by: its number and, where numbers start again in each, its schedule.

use crate::error::Error;
use std::{fmt, str::FromStr};

/// Parts a schedule from a number, as in `GS-2_1`. It is legal in a folder's name on every system.
const SCHEDULE_MARK: char = '_';
/// With the mark between them, a schedule and a number fit the 64 characters of a folder's name.
const MAX_PART_LEN: usize = 31;
const MAX_NUMBER_LEN: usize = 32;
const MAX_DIGITS: usize = 6;
/// Words that open the numbers of pages before Sheet 1, as in TOC-1.
const FRONT_MATTER: [&str; 5] = ["TOC", "INDEX", "CONTENTS", "CHECK", "PREFACE"];
const TITLE: &str = "TITLE";

/// A sheet's place in the book: 14, 55.10, 44A, 50-A, D20, iv, TITLE, or GS-2_1 in a schedule.
/// The fields are in the order that sorts a book.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SheetNumber {
    schedule: Vec<Segment>,
    position: Position,
    number: Vec<Segment>,
    spelling: String,
}

/// A run of digits or of letters. Digits sort by value, so 55.10 follows 55.9.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Segment {
    Digits(u32),
    Letters(String),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Position {
    Title,
    Roman(u16),
    FrontMatter,
    Body,
}

serde_as_text!(SheetNumber, "a sheet number such as 138, 14.1, 44A or GS-2_1");

impl SheetNumber {
    pub fn whole(number: u32) -> Self {
        Self {
            schedule: Vec::new(),
            position: Position::Body,
            number: vec![Segment::Digits(number)],
            spelling: number.to_string(),
        }
    }

    /// The number that commands know a printed one by. A lone letter sorts before Sheet 1, as 0A.
    pub fn of_printed(printed: &str) -> Option<Self> {
        let plain = printed.replace(['–', '—', '‑'], "-").replace(SCHEDULE_MARK, "-");
        plain.parse().or_else(|_| format!("0{plain}").parse()).ok()
    }

    pub fn schedule(&self) -> Option<&str> {
        self.spelling.split_once(SCHEDULE_MARK).map(|(schedule, _)| schedule)
    }

    /// Its number without the schedule.
    pub fn number(&self) -> &str {
        self.spelling.rsplit(SCHEDULE_MARK).next().unwrap_or(&self.spelling)
    }

    /// As a paper gives it after the word "Sheet": 138, or in a schedule "1 of GS-2".
    pub fn cited(&self) -> String {
        self.schedule().map_or_else(|| self.to_string(), |schedule| format!("{} of {schedule}", self.number()))
    }

    /// The same number in the schedule that `name` spells, cut to what a folder's name can hold.
    pub fn in_schedule(&self, name: &str) -> Option<Self> {
        let words = name.split(|c: char| !c.is_ascii_alphanumeric() && c != '.');
        let mut schedule = String::new();
        for word in words.map(|word| word.trim_matches('.')).filter(|word| !word.is_empty()) {
            if !schedule.is_empty() && schedule.len() + 1 + word.len() > MAX_PART_LEN {
                break;
            }
            schedule.extend((!schedule.is_empty()).then_some('-'));
            schedule.extend(word.chars().take(MAX_PART_LEN));
        }

        format!("{schedule}{SCHEDULE_MARK}{}", self.number()).parse().ok()
    }

    /// 15, for 14 or 14.1. After a page that has no number of its own, 1.
    pub fn next_whole(&self) -> Self {
        let next = match self.number.first() {
            Some(Segment::Digits(number)) => Self::whole(number + 1),
            _ => Self::whole(1),
        };
        self.schedule().and_then(|schedule| next.in_schedule(schedule)).unwrap_or(next)
    }

    /// Whether it was inserted as 44.1.
    pub fn is_decimal_insert(&self) -> bool {
        self.number().contains('.')
    }

    /// Whether it was inserted as 44A. The D of D20 is no insertion.
    pub fn is_lettered_insert(&self) -> bool {
        self.number.windows(2).any(|pair| matches!(pair, [Segment::Digits(_), Segment::Letters(_)]))
    }

    /// The nearest decimal number after this sheet that comes before `next`.
    pub fn following(&self, next: Option<&Self>) -> Option<Self> {
        let sibling = self.spelling.rsplit_once('.').and_then(|(stem, last)| {
            let last: u32 = last.parse().ok()?;
            Some(format!("{stem}.{}", last + 1))
        });
        let children = [".1", ".0.1", ".0.0.1"].map(|tail| format!("{self}{tail}"));

        sibling
            .into_iter()
            .chain(children)
            .filter_map(|text| text.parse::<Self>().ok())
            .find(|number| next.is_none_or(|next| number < next))
    }

    fn read(text: &str) -> Option<Self> {
        let spelling = hyphenated(&text.trim().to_ascii_uppercase())?;
        let (schedule, number) = match spelling.split_once(SCHEDULE_MARK) {
            Some((schedule, number)) if schedule.len() <= MAX_PART_LEN => (segments(schedule)?, number),
            Some(_) => return None,
            None => (Vec::new(), spelling.as_str()),
        };
        if number.len() > MAX_NUMBER_LEN || !super::is_safe_name(&spelling) {
            return None;
        }

        let number = segments(number)?;
        Some(Self { schedule, position: position(&number)?, number, spelling })
    }
}

/// "LVGSS 1" as LVGSS-1. Any other space is more likely two sheets typed as one.
fn hyphenated(text: &str) -> Option<String> {
    let words: Vec<&str> = text.split(' ').collect();
    let follows_letters = words.windows(2).all(|pair| pair[0].ends_with(|c: char| c.is_ascii_alphabetic()));
    follows_letters.then(|| words.join("-"))
}

fn segments(text: &str) -> Option<Vec<Segment>> {
    let mut segments = Vec::new();
    for part in text.split(['.', '-']) {
        if part.is_empty() || !part.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            return None;
        }
        for run in part.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
            let run = str::from_utf8(run).ok()?;
            segments.push(match run.starts_with(|c: char| c.is_ascii_digit()) {
                true if run.len() > MAX_DIGITS => return None,
                true => Segment::Digits(run.parse().ok()?),
                false => Segment::Letters(run.to_owned()),
            });
        }
    }
    Some(segments)
}

/// None for a mere word, which is more likely a slip than a sheet.
fn position(number: &[Segment]) -> Option<Position> {
    let has_digits = number.iter().any(|segment| matches!(segment, Segment::Digits(_)));
    let Segment::Letters(opening) = number.first()? else { return Some(Position::Body) };

    if opening == TITLE {
        Some(Position::Title)
    } else if FRONT_MATTER.contains(&opening.as_str()) {
        Some(Position::FrontMatter)
    } else if let Some(value) = roman_value(opening) {
        Some(Position::Roman(value))
    } else {
        has_digits.then_some(Position::Body)
    }
}

/// The value of a numeral up to XXXIX. No book has more pages than that before Sheet 1.
fn roman_value(numeral: &str) -> Option<u16> {
    const UNITS: [&str; 10] = ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"];
    let units = numeral.trim_start_matches('X');
    let tens = numeral.len() - units.len();
    let value = tens * 10 + UNITS.iter().position(|known| *known == units)?;
    u16::try_from(value).ok().filter(|_| tens <= 3)
}

impl fmt::Display for SheetNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.spelling)
    }
}

impl FromStr for SheetNumber {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::read(text).ok_or_else(|| {
            Error::new(
                format!("\"{text}\" is not a sheet number."),
                "Write it like 138, 14.1, 44A, 2-1, D20 or iv. For Sheet 1 of Schedule GS-2, write GS-2_1.",
            )
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sheet(text: &str) -> SheetNumber {
        text.parse().unwrap()
    }

    #[test]
    fn sheets_sort_as_a_book() {
        let book = "Title ii iv ix TOC-1 TOC-2 2 14 14.1 44 44.1 44A 44B 50 50-A 55.1 55.9 55.10 93.1 93.1a 164.5 \
                    164.5.1 D9 D20 GS-2_1 GS-2_2 GS-2_10 GS-10_1";
        let book: Vec<SheetNumber> = book.split(' ').map(sheet).collect();
        assert!(book.is_sorted_by(|a, b| a < b), "{book:?}");
    }

    #[test]
    fn paths_and_words_are_not_sheet_numbers() {
        for text in ["", "..", "../1", "1/2", "1.", "A", "+1", "1 2", "rates", "_1", "A_", "A_B_1", "COM1"] {
            assert!(text.parse::<SheetNumber>().is_err(), "{text}");
        }
    }

    #[test]
    fn printed_numbers_become_names_of_folders() {
        for (printed, known_as) in [("LVGSS 1", "LVGSS-1"), ("93.1a", "93.1A"), ("50–A", "50-A"), ("B", "0B")] {
            assert_eq!(SheetNumber::of_printed(printed).unwrap().to_string(), known_as);
        }
    }

    #[test]
    fn a_schedule_is_part_of_the_name_and_not_of_the_number() {
        let scheduled = sheet("1.1").in_schedule("General Service (Large), Time of Use Option").unwrap();
        assert_eq!(scheduled.to_string(), "GENERAL-SERVICE-LARGE-TIME-OF_1.1");
        assert_eq!((scheduled.number(), sheet("gs-2_4").schedule()), ("1.1", Some("GS-2")));
        assert_eq!(sheet("GS-2_4.1").next_whole(), sheet("GS-2_5"));
    }

    #[test]
    fn a_new_sheet_fits_before_the_next() {
        for (this, next, new) in [
            ("14", "15", "14.1"),
            ("55.9", "56", "55.10"),
            ("14.1", "14.2", "14.1.1"),
            ("14", "14.1", "14.0.1"),
            ("R.1_2", "S_1", "R.1_2.1"),
        ] {
            assert_eq!(sheet(this).following(Some(&sheet(next))), Some(sheet(new)));
        }
    }
}
