//! How a tariff writes revisions and dates. Each style is given by an example, which staff can
//! read and change without learning a pattern language.

use crate::{
    error::Error,
    model::{
        Date, RevisionNumber,
        ordinal::{self, Spelling},
        sentences::dates_in_form,
    },
};
use chrono::NaiveDate;
use std::{fmt, str::FromStr};

/// The revision that an example shows. It has hundreds, tens and units, so it shows every choice.
const EXAMPLE_REVISION: u16 = 121;

/// "121st Revised", "One Hundred Twenty-First Revision of Original", or just "Revised".
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct RevisionStyle {
    count: Count,
    /// What follows the ordinal.
    words: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Count {
    Unprinted,
    Figures,
    Words(Spelling),
}

serde_as_text!(RevisionStyle, "the 121st revision as the tariff would, such as 121st Revised");

impl RevisionStyle {
    pub fn uncounted(words: &str) -> Self {
        Self { count: Count::Unprinted, words: words.to_owned() }
    }

    pub fn in_figures(words: &str) -> Self {
        Self { count: Count::Figures, words: words.to_owned() }
    }

    pub fn in_words(spelling: Spelling, words: &str) -> Self {
        Self { count: Count::Words(spelling), words: words.to_owned() }
    }

    /// This style, changed as far as `example` differs from it: "3rd Revised", or "Third" alone.
    pub fn like(&self, example: &str) -> Self {
        let words = example.to_ascii_lowercase().find("rev").map_or(self.words.as_str(), |at| &example[at..]);
        let count = match self.count {
            _ if example.starts_with(|c: char| c.is_ascii_digit()) => Count::Figures,
            Count::Words(spelling) => Count::Words(spelling),
            _ => Count::Words(Spelling { joiner: '-', small_unit: false, with_and: false }),
        };
        Self { count, words: words.to_owned() }
    }

    /// Whether it says which revision a sheet is, and not only that it is revised.
    pub fn counts(&self) -> bool {
        self.count != Count::Unprinted
    }

    /// The words before "Sheet No. 5". With no known count, they say only that it is revised.
    pub fn write(&self, revision: Option<RevisionNumber>) -> String {
        let ordinal = match (revision, self.count) {
            (Some(RevisionNumber::ORIGINAL), _) => return self.cased("Original"),
            (None, _) | (_, Count::Unprinted) => return self.cased("Revised"),
            (Some(RevisionNumber(number)), Count::Figures) => ordinal::in_figures(number),
            (Some(RevisionNumber(number)), Count::Words(spelling)) => ordinal::in_words(number, spelling),
        };
        format!("{} {}", self.cased(&ordinal), self.words)
    }

    /// The same as two halves, "Fourth" and "Revised". An Original has only the first.
    pub fn write_halves(&self, revision: Option<RevisionNumber>) -> [String; 2] {
        let whole = self.write(revision);
        match whole.strip_suffix(&self.words) {
            Some(ordinal) => [ordinal.trim_end().to_owned(), self.words.clone()],
            None => [whole, String::new()],
        }
    }

    fn cased(&self, words: &str) -> String {
        if self.words.contains(char::is_lowercase) { words.to_owned() } else { words.to_uppercase() }
    }
}

impl fmt::Display for RevisionStyle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.write(Some(RevisionNumber(EXAMPLE_REVISION))))
    }
}

impl FromStr for RevisionStyle {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let small = text.to_ascii_lowercase();
        if small == "revised" {
            return Ok(Self::uncounted(text));
        }

        let end = small.find("st ").map(|at| at + "st".len());
        let Some(end) = end.filter(|&end| ordinal::read(&text[..end]) == Some(EXAMPLE_REVISION)) else {
            return Err(Error::new(
                format!("\"{text}\" is not the 121st revision."),
                "Write it like `121st Revised` or `One Hundred Twenty-First Revised`, or write `Revised` alone.",
            ));
        };

        let (example, words) = (&text[..end], text[end..].trim());
        if example.starts_with(|c: char| c.is_ascii_digit()) {
            return Ok(Self::in_figures(words));
        }
        let spelling = Spelling {
            joiner: if example.contains('-') { '-' } else { ' ' },
            small_unit: example.ends_with("first"),
            with_and: small[..end].contains(" and "),
        };
        Ok(Self::in_words(spelling, words))
    }
}

/// The ways that tariffs write a date, as chrono's patterns. The commonest come first.
const DATE_PATTERNS: [&str; 20] = [
    "%B %-d, %Y",
    "%B %d, %Y",
    "%b %-d, %Y",
    "%b %d, %Y",
    "%b. %-d, %Y",
    "%m/%d/%Y",
    "%-m/%-d/%Y",
    "%m/%d/%y",
    "%-m/%-d/%y",
    "%m-%d-%Y",
    "%-m-%-d-%Y",
    "%m-%d-%y",
    "%-m-%-d-%y",
    "%Y-%m-%d",
    "%-d %B %Y",
    "%d-%b-%Y",
    "%m.%d.%Y",
    // For rates that start with a month's bills.
    "%B %Y",
    "%b %Y",
    "%B, %Y",
];

/// "March 5, 2021", "MARCH 5, 2021", "03-05-21".
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct DateStyle {
    pattern: &'static str,
    capitals: bool,
}

serde_as_text!(DateStyle, "March 5, 2021 as the tariff would, such as 03/05/2021");

impl DateStyle {
    /// The month, the day and the year alone, for a form that has a blank for each.
    pub const PARTS: [Self; 3] = [
        Self { pattern: "%B", capitals: false },
        Self { pattern: "%-d", capitals: false },
        Self { pattern: "%Y", capitals: false },
    ];

    pub fn all() -> impl Iterator<Item = Self> {
        [false, true].into_iter().flat_map(|capitals| DATE_PATTERNS.map(|pattern| Self { pattern, capitals }))
    }

    /// Each style that would write a date, or a month and its year, just as `printed`.
    pub fn all_of_printed(printed: &str) -> Vec<Self> {
        let first_of_month = || dates_in_form(&printed.replace(',', "").replacen(' ', " 1, ", 1)).pop();
        let day = dates_in_form(&printed.replace('.', "/"))
            .pop()
            .or_else(|| dates_in_form(printed).pop())
            .or_else(first_of_month);
        Self::all().filter(|style| day.as_ref().is_some_and(|(_, day)| style.write(*day) == printed)).collect()
    }

    /// The same, with `usual` before any other.
    pub fn of_printed(printed: &str, usual: Self) -> Option<Self> {
        let styles = Self::all_of_printed(printed);
        if styles.contains(&usual) { Some(usual) } else { styles.first().copied() }
    }

    pub fn gives_day(self) -> bool {
        self.pattern.contains('d')
    }

    pub fn write(self, date: Date) -> String {
        let text = NaiveDate::from(date).format(self.pattern).to_string();
        if self.capitals { text.to_uppercase() } else { text }
    }

    fn example(self) -> String {
        NaiveDate::from_ymd_opt(2021, 3, 5).map(|day| self.write(day.into())).unwrap_or_default()
    }
}

impl Default for DateStyle {
    fn default() -> Self {
        Self { pattern: DATE_PATTERNS[0], capitals: false }
    }
}

impl fmt::Display for DateStyle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.example())
    }
}

impl FromStr for DateStyle {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::all().chain(Self::PARTS).find(|style| style.example() == text).ok_or_else(|| {
            Error::new(
                format!("\"{text}\" is not a way to write March 5, 2021."),
                "Write that day like `March 5, 2021`, `Mar 5, 2021`, `3/5/2021` or `03-05-21`.",
            )
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn revisions_follow_the_example() {
        for (example, twenty_third, original) in [
            ("121st Revised", "23rd Revised", "Original"),
            ("One Hundred and Twenty First Revised", "Twenty Third Revised", "Original"),
            ("One Hundred Twenty-first Revision of Original", "Twenty-third Revision of Original", "Original"),
            ("ONE HUNDRED TWENTY-FIRST REVISED", "TWENTY-THIRD REVISED", "ORIGINAL"),
            ("Revised", "Revised", "Original"),
        ] {
            let style: RevisionStyle = example.parse().unwrap();
            assert_eq!([23, 0].map(|number| style.write(Some(RevisionNumber(number)))), [twenty_third, original]);
            assert_eq!(style.to_string(), example);
        }
        assert!("Second Revised".parse::<RevisionStyle>().is_err());
    }

    #[test]
    fn dates_follow_the_example() {
        let day: Date = "2027-11-09".parse().unwrap();
        for (example, written) in [("03-05-21", "11-09-27"), ("MARCH 5, 2021", "NOVEMBER 9, 2027")] {
            assert_eq!(example.parse::<DateStyle>().unwrap().write(day), written);
        }
    }
}
