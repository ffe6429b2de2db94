//! The trade's things as types. Nothing here reads a file or the clock.

/// Reads a type from the scalar exactly as typed, so that `55.10` never passes through a float.
macro_rules! serde_as_text {
    ($type:ty, $expected:literal) => {
        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(input: D) -> std::result::Result<Self, D::Error> {
                input.deserialize_str($crate::model::TextVisitor::new($expected))
            }
        }

        impl schemars::JsonSchema for $type {
            fn schema_name() -> std::borrow::Cow<'static, str> {
                stringify!($type).into()
            }

            fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
                schemars::json_schema!({"type": "string", "description": concat!("Write ", $expected, ".")})
            }
        }

        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, output: S) -> std::result::Result<S::Ok, S::Error> {
                output.collect_str(self)
            }
        }
    };
}

pub mod amount;
pub mod answer;
pub mod body;
mod correction;
mod date;
pub mod design;
mod digest;
mod event;
mod filing;
mod filing_number;
pub mod flow;
mod guesses;
mod naming;
pub mod numerals;
mod occasion;
mod offering;
mod omission;
pub mod ordinal;
mod origin;
mod picture;
pub mod profile;
mod revision_number;
mod seal;
pub mod sentences;
mod sheet;
mod sheet_number;
mod symbol;
mod tariff;

pub use correction::{Correction, Misreading, standing_events};
pub use date::Date;
pub use digest::Digest;
pub use event::{Event, EventKind};
pub use filing::{Filing, FormAnswer, Reissued, Response, Suppression, Waiver};
pub use filing_number::FilingNumber;
pub use guesses::{CoverName, Guesses, guesses_in_words};
pub use naming::as_title;
pub use occasion::{Order, Recurrence, ShortNotice};
pub use offering::{
    ClassImpact, CustomerEvent, Impact, Offering, PriceSource, Reckoning, Subscribers, TermEnd, TypedFacts,
    WorkedExample,
};
pub use omission::{Omission, OmissionKind};
pub use origin::Origin;
pub use picture::{Picture, Pictures};
pub use revision_number::RevisionNumber;
pub use seal::{Seal, SealedSheet};
pub use sheet::{BodyPosition, Derived, Matter, Revision, TypedDate, Unknown};
pub use sheet_number::SheetNumber;
use std::{fmt, marker::PhantomData, str::FromStr};
pub use symbol::{Kind, Symbol, in_brackets};
pub use tariff::{Contact, Details, Settings, Tariff, TariffId};

/// Parsing inside the visitor gives an error the line of the value, not of its parent.
struct TextVisitor<T>(&'static str, PhantomData<T>);

impl<T> TextVisitor<T> {
    fn new(expected: &'static str) -> Self {
        Self(expected, PhantomData)
    }
}

impl<T: FromStr<Err = crate::error::Error>> serde::de::Visitor<'_> for TextVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }

    fn visit_str<E: serde::de::Error>(self, text: &str) -> Result<T, E> {
        // A serde error is one string; the line break lets the reader take it apart again.
        text.parse().map_err(|e: T::Err| E::custom(format!("{}\n{}", e.message, e.remedy)))
    }
}

/// Whether `name` can be a folder on every system, and cannot leave its parent.
pub fn is_safe_name(name: &str) -> bool {
    let inner = |c: char| c.is_ascii_alphanumeric() || "-_. ".contains(c);
    let edge = |c: char| c.is_ascii_alphanumeric();
    let stem = name.split('.').next().unwrap_or(name).to_ascii_uppercase();
    let device = ["CON", "PRN", "AUX", "NUL"].contains(&stem.as_str())
        || (stem.len() == 4
            && (stem.starts_with("COM") || stem.starts_with("LPT"))
            && stem.ends_with(|c: char| c.is_ascii_digit()));
    name.len() <= 64 && name.starts_with(edge) && name.ends_with(edge) && name.chars().all(inner) && !device
}

/// "1 sheet", "2 sheets".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// "sheet 4", "sheets 4 and 5", or for a long list "40 sheets".
pub fn sheets_in_words(sheets: &[SheetNumber]) -> String {
    /// More numbers than this fill a line and tell a reader nothing.
    const MOST_NAMED: usize = 12;
    let numbers: Vec<String> = sheets.iter().map(ToString::to_string).collect();
    match numbers.len() {
        1 => format!("sheet {}", numbers[0]),
        2..=MOST_NAMED => format!("sheets {}", sentences::list(&numbers, "and")),
        many => count(many, "sheet"),
    }
}

/// The start of `text` in quotation marks, for a message.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((at, _)) => format!("\"{}…\"", text[..at].trim_end()),
        None => format!("\"{text}\""),
    }
}
