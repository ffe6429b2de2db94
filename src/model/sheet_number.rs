//! What a sheet is known by: its number and, where numbers start again in each, its schedule.

use super::sentences::pattern;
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
/// Parts a number from a page that is revised by itself, as in `15-PAGE-2`. Page 1 is plain 15.
const PAGE_MARK: &str = "-PAGE-";

/// A sheet's place in the book: 14, 55.10, 44A, 50-A, D20, iv, TITLE, or GS-2_1 in a schedule.
/// The fields are in the order that sorts a book.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SheetNumber {
    schedule: Vec<Segment>,
    position: Position,
    number: Vec<Segment>,
    page: u32,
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
            page: 1,
            spelling: number.to_string(),
        }
    }

    /// The number that commands know a printed one by. A lone letter sorts before Sheet 1, as 0A.
    pub fn of_printed(printed: &str) -> Option<Self> {
        let plain = printed.replace(['–', '—', '‑', '('], "-").replace(')', "").replace(SCHEDULE_MARK, "-");
        Self::read(&plain).or_else(|| Self::read(&format!("0{plain}")))
    }

    pub fn schedule(&self) -> Option<&str> {
        self.spelling.split_once(SCHEDULE_MARK).map(|(schedule, _)| schedule)
    }

    /// Its number without the schedule or the page.
    pub fn number(&self) -> &str {
        self.without_page().rsplit(SCHEDULE_MARK).next().unwrap_or(&self.spelling)
    }

    /// Which page of its sheet it is, where each is revised by itself. Otherwise 1.
    pub fn page(&self) -> u32 {
        self.page
    }

    /// Another page of the same sheet.
    pub fn on_page(&self, page: u32) -> Option<Self> {
        Self::read(&format!("{}{PAGE_MARK}{page}", self.without_page()))
    }

    pub fn is_same_sheet(&self, other: &Self) -> bool {
        self.without_page() == other.without_page()
    }

    fn without_page(&self) -> &str {
        self.spelling.rsplit_once(PAGE_MARK).filter(|_| self.page > 1).map_or(&self.spelling, |(sheet, _)| sheet)
    }

    /// As a paper gives it after the word "Sheet": 138, or in a schedule "1 of GS-2".
    pub fn cited(&self) -> String {
        let page = if self.page > 1 { format!(", Page {}", self.page) } else { String::new() };
        let schedule = self.schedule().map(|schedule| format!(" of {schedule}")).unwrap_or_default();
        format!("{}{page}{schedule}", self.number())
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

        Self::read(&format!("{schedule}{SCHEDULE_MARK}{}", self.number()))?.on_page(self.page)
    }

    /// 15, for 14 or 14.1. After a page that has no number of its own, 1.
    pub fn next_whole(&self) -> Self {
        let next = match self.number.first() {
            Some(Segment::Digits(number)) => Self::whole(number + 1),
            _ => Self::whole(1),
        };
        self.schedule().and_then(|schedule| next.in_schedule(schedule)).unwrap_or(next)
    }

    pub fn is_title_page(&self) -> bool {
        self.position == Position::Title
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
        let spelling = self.without_page();
        let sibling = spelling.rsplit_once('.').and_then(|(stem, last)| {
            // In a book that has 5.00, the next is 5.01.
            let next = last.parse::<u32>().ok()?.checked_add(1)?;
            Some(format!("{stem}.{next:0width$}", width = last.len()))
        });
        let children = [".1", ".0.1", ".0.0.1"].map(|tail| format!("{spelling}{tail}"));

        sibling
            .into_iter()
            .chain(children)
            .filter_map(|text| text.parse::<Self>().ok())
            .find(|number| next.is_none_or(|next| number < next))
    }

    fn read(text: &str) -> Option<Self> {
        let spelling = hyphenated(&text.trim().to_ascii_uppercase())?;
        let paged = spelling.rsplit_once(PAGE_MARK).and_then(|(sheet, page)| Some((sheet, page.parse::<u32>().ok()?)));
        match paged {
            Some((_, 0)) => None,
            Some((sheet, 1)) => Self::read_unpaged(sheet.to_owned()),
            Some((sheet, page)) => {
                let spelling = format!("{sheet}{PAGE_MARK}{page}");
                let first = Self::read_unpaged(sheet.to_owned())?;
                super::is_safe_name(&spelling).then_some(Self { page, spelling, ..first })
            }
            None => Self::read_unpaged(spelling),
        }
    }

    /// A name as a header or a letter has it: "First Revised Sheet No. 15, Page 2 of 3", or
    /// "Sheet 1 of GS-2". The revision is passed over, since commands take that apart.
    fn read_name(text: &str) -> Option<Self> {
        // Thousands of plain numbers are read with each book, and need not pay for the search.
        if !text.contains(' ') {
            return None;
        }
        let name = pattern!(
            r#"(?xi) ^ (?: .*? \b (?: original | revised | revision (?: \ of )? ) \  )??
              (?: [a-z.]+ \  )?? (?: (?: sheet | page | leaf | rate ) (?: \ no \.? | \ number )? :? | no \. ) \ +
              (?<number> (?: [a-z]+ \  )?? [^\s,]+ )
              (?: ,? \  (?: [\w\ -]*? (?: original | revised ) \  )? page \  (?<page> \d+ ) (?: \ of \  \d+ )? )?
              (?: ,? \ of \  (?<schedule> .+? ) )?? (?: \  \( .* \) )?? $"#
        );
        if pattern!(r"(?i)(?:^| )title (?:sheet|page|leaf)$").is_match(text.trim()) {
            return Self::read(TITLE);
        }
        let name = name.captures(text.trim())?;

        let mut sheet = Self::of_printed(&name["number"])?;
        if let Some(page) = name.name("page") {
            sheet = sheet.on_page(page.as_str().parse().ok()?)?;
        }
        match name.name("schedule") {
            Some(schedule) => sheet.in_schedule(schedule.as_str()),
            None => Some(sheet),
        }
    }

    fn read_unpaged(spelling: String) -> Option<Self> {
        let (schedule, number) = match spelling.split_once(SCHEDULE_MARK) {
            Some((schedule, number)) if schedule.len() <= MAX_PART_LEN => (segments(schedule)?, number),
            Some(_) => return None,
            None => (Vec::new(), spelling.as_str()),
        };
        if number.len() > MAX_NUMBER_LEN || !super::is_safe_name(&spelling) {
            return None;
        }

        let number = segments(number)?;
        Some(Self { schedule, position: position(&number)?, number, page: 1, spelling })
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
        Self::read_name(text).or_else(|| Self::read(text)).ok_or_else(|| {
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
    fn the_pages_of_a_sheet_stay_together() {
        let book = ["15", "15-PAGE-2", "15-PAGE-10", "15.1", "15A"].map(sheet);
        assert!(book.is_sorted_by(|a, b| a < b), "{book:?}");
        assert_eq!((book[1].number(), book[1].page(), book[1].on_page(1)), ("15", 2, Some(sheet("15"))));
    }

    #[test]
    fn a_sheet_is_known_by_its_printed_name() {
        for (name, known_as) in [
            ("Sheet 15", "15"),
            ("Twelfth Revision of Sheet No. 89-2", "89-2"),
            ("First Revision of Original Sheet No. 1", "1"),
            ("15th Revised Informational Sheet No. 25", "25"),
            ("Sheet 15, First Revised Page 2 of 3", "15-PAGE-2"),
            ("Sheet No. LVGSS 2", "LVGSS-2"),
            ("Sheet 1 of GS-2", "GS-2_1"),
            ("Sheet 1 of “10. Extension of Mains”", "10-EXTENSION-OF-MAINS_1"),
            ("Page 3 (Schedule HV)", "3"),
            ("Sheet 2 of Part 4.1", "PART-4.1_2"),
            ("First Revised Title Page", "TITLE"),
            ("LVGSS 1", "LVGSS-1"),
        ] {
            assert_eq!(sheet(name).to_string(), known_as);
        }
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
            ("D-5.00", "D-6.00", "D-5.01"),
            ("14.1", "14.2", "14.1.1"),
            ("14", "14.1", "14.0.1"),
            ("R.1_2", "S_1", "R.1_2.1"),
        ] {
            assert_eq!(sheet(this).following(Some(&sheet(next))), Some(sheet(new)));
        }
    }
}
