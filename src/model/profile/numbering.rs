//! How a commission numbers filings.

use super::Authority;
use crate::{
    error::{Error, Result},
    model::{Details, FilingNumber},
};
use schemars::JsonSchema;
use serde::Deserialize;

#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Numbering {
    /// Any of these is accepted, and a tariff's first filing takes the first. They hold
    /// `{serial}` or `{serial:4}`, and may hold `{yy}`, `{tariff}` and the name of any setting.
    pub patterns: Vec<String>,
    /// A supplement adds a letter to its filing's number, instead of taking the next one.
    #[serde(default)]
    pub lettered_supplements: bool,
    /// The commission's form is not known, so a number that fits no pattern is no fault.
    #[serde(default)]
    pub any: bool,
    pub source: Authority,
}

/// A filing's place in the series.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sequence {
    /// Where serials start again each year.
    pub year: Option<u32>,
    pub serial: u32,
    pub supplement: Option<char>,
}

/// The pattern's text and placeholders in turn, with this tariff's own facts filled in.
fn pieces(pattern: &str, details: &Details) -> Vec<String> {
    let mut pattern = pattern.replace("{tariff}", details.figure());
    for (name, value) in &details.settings {
        pattern = pattern.replace(&format!("{{{name}}}"), value);
    }
    pattern.split(['{', '}']).map(str::to_owned).collect()
}

impl Numbering {
    /// The sequence of `number`, and the pattern that it follows.
    pub fn read(&self, number: &FilingNumber, details: &Details) -> Option<(Sequence, &str)> {
        // Filers write "TX 23" and "TX-23" alike.
        let typed = number.as_str().replace(' ', "-");
        let follows = |pattern: &str| {
            let (mut rest, mut year, mut serial) = (typed.as_str(), None, None);
            for (at, piece) in pieces(pattern, details).iter().enumerate() {
                if at % 2 == 0 {
                    rest = rest.strip_prefix(&piece.replace(' ', "-"))?;
                    continue;
                }
                let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
                let (slot, len) = if piece == "yy" { (&mut year, digits.min(2)) } else { (&mut serial, digits) };
                (*slot, rest) = (Some(rest[..len].parse().ok()?), &rest[len..]);
            }
            let supplement = match rest.as_bytes() {
                [] => None,
                [b'-', letter @ b'A'..=b'Z'] if self.lettered_supplements => Some(char::from(*letter)),
                _ => return None,
            };
            Some(Sequence { year, serial: serial?, supplement })
        };
        self.patterns.iter().find_map(|pattern| Some((follows(pattern)?, pattern.as_str())))
    }

    pub fn write(pattern: &str, sequence: Sequence, details: &Details) -> Result<FilingNumber> {
        let piece = |(at, piece): (usize, String)| match piece.split_once(':').unwrap_or((&piece, "")) {
            _ if at % 2 == 0 => Ok(piece),
            ("yy", _) => Ok(format!("{:02}", sequence.year.unwrap_or(0))),
            ("serial", width) => Ok(format!("{:01$}", sequence.serial, width.parse().unwrap_or(1).min(9))),
            _ => Err(Error::new(
                format!("Filing numbers need the setting `{piece}`."),
                "Add it under `settings:` in tariff.yaml.",
            )),
        };
        let number: String = pieces(pattern, details).into_iter().enumerate().map(piece).collect::<Result<_>>()?;
        (number + &sequence.supplement.map_or(String::new(), |letter| format!("-{letter}"))).parse()
    }
}
