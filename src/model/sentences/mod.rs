//! Facts that a tariff states in sentences: dates, windows of dates, references and notices.

mod arithmetic;
pub mod closings;
pub mod contents;
mod dates;
pub mod footnotes;
pub mod framing;
pub mod listings;
pub mod notices;
pub mod onward;
pub mod orders;
pub mod page_counts;
mod references;
pub mod spans;
pub mod states;

use super::body::Slot;
pub use arithmetic::wrong_sums;
pub use dates::{Window, dates, dates_in_form, first_days, has_date_figures};
pub use references::{CitedSheet, Target, cited_sheets, references};

/// Where `text` has `words`, other than as part of a longer figure or word.
pub fn places_of<'a>(text: &'a str, words: &'a str) -> impl Iterator<Item = usize> + 'a {
    let joins =
        |left: &str, right: &str| left.ends_with(char::is_alphanumeric) && right.starts_with(char::is_alphanumeric);
    let starts = text.match_indices(words).map(|(start, _)| start);
    starts.filter(move |&start| {
        !words.is_empty() && !joins(&text[..start], words) && !joins(words, &text[start + words.len()..])
    })
}

/// Compiles a pattern of our own on first use.
macro_rules! pattern {
    ($text:expr) => {{
        static PATTERN: std::sync::LazyLock<regex::Regex> =
            std::sync::LazyLock::new(|| regex::Regex::new($text).expect("the pattern is a literal that tests compile"));
        &*PATTERN
    }};
}
pub(crate) use pattern;

/// Only the letters and digits, in small letters. Extraction puts spaces inside words.
pub fn squash(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// "a", "a or b", "a, b or c".
pub fn list(items: &[impl AsRef<str>], last: &str) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        Some((end, rest)) if !rest.is_empty() => format!("{} {last} {end}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// Whether `text` says that something is closed, limited or withdrawn.
pub fn speaks_of_closing(text: &str) -> bool {
    pattern!(r"(?i-u)no longer|grandfather|frozen|closed|withdrawn|not available|unavailable|discontinued|not be renewed|not renew").is_match(text)
}

/// Whether a section's title says that it holds nothing.
pub fn is_reserved(title: &str) -> bool {
    title.len() < 60
        && pattern!(r"^(reserved(forfutureuse)?|(this[a-z]+)?intentionally(left)?blank)(cont|contd|continued)?$")
            .is_match(&squash(title))
}

/// Whether `text` has `name` as whole words: Saver 250 is not in Saver 2500.
pub fn mentions(text: &str, name: &str) -> bool {
    let words = |text: &str| {
        text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(squash).collect::<Vec<_>>()
    };
    let name = words(name);
    !name.is_empty() && words(text).windows(name.len()).any(|window| window == name)
}

/// "Block of Time" as block-of-time.
pub fn slug(text: &str) -> String {
    text.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("-")
        .to_lowercase()
}

/// A title or a row's first cell as a name, without its label, service marks, footnotes or "(continued)".
pub fn bare_title(slot: &Slot) -> String {
    let text = slot.cells()[0].unraised();
    let label = slot.paragraph().map_or("", |paragraph| paragraph.split_label().0);
    let trimmings = pattern!(r"(?i)\(\s*cont[^)]*\)|[-–,] cont(inued|['’]?d)\.?$|/[\d,]+/|[®™℠]|\((sm|tm)\)");

    let bare = trimmings.replace_all(text.strip_prefix(label).unwrap_or(&text), "");
    bare.split_whitespace().collect::<Vec<_>>().join(" ").trim_end_matches([':', '.', '*', ' ']).to_owned()
}
