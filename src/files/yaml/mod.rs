//! YAML in and out. serde_yaml is archived upstream, so only this file names it.

mod outline;

use crate::{
    error::{Error, Place, Result, Step, nearest},
    model::Origin,
};
pub use outline::{Key, Value, outline};
use serde::{Serialize, de::DeserializeOwned};

pub struct Parsed<T> {
    pub value: T,
    pub keys: Vec<Key>,
}

pub fn origin(file: &str, keys: Vec<Key>) -> Origin {
    Origin { file: file.to_owned(), lines: keys.into_iter().map(|key| (key.path, key.line)).collect() }
}

pub fn parse<T: DeserializeOwned>(text: &str, file: &str) -> Result<Parsed<T>> {
    read(text, file).map_err(|error| git_conflict(text, file).or_else(|| pasted_space(text, file)).unwrap_or(error))
}

/// Git writes its markers at the margin, where they break the layout of any file.
fn git_conflict(text: &str, file: &str) -> Option<Error> {
    let line = text.lines().position(|line| line.starts_with("<<<<<<< "))? + 1;
    let remedy = "Keep the right lines, and delete the others with the marker lines. \
        If two branches gave one number to different drafts, renumber one of them instead.";
    let error = Error::new("This file has a git conflict: a merge has left two versions of these lines.", remedy);
    Some(error.at(Place::new(file, line)).then(Step::Renumber))
}

/// Text pasted from Word or the web has spaces that look right and that YAML takes for letters.
fn pasted_space(text: &str, file: &str) -> Option<Error> {
    let is_pasted = |line: &str| {
        let after_key = line.trim_start_matches(|c: char| c.is_ascii_lowercase() || c == '_');
        line.starts_with('\u{a0}') || after_key.starts_with(":\u{a0}")
    };
    let error = Error::new("This line has a non-breaking space where a plain one must be.", "Retype its first spaces.");
    Some(error.at(Place::new(file, text.lines().position(is_pasted)? + 1)))
}

fn read<T: DeserializeOwned>(text: &str, file: &str) -> Result<Parsed<T>> {
    // First, because it refuses what would make serde_yaml slow or silently wrong.
    let keys = outline(text, file)?;
    match serde_yaml::from_str(text) {
        Ok(value) => Ok(Parsed { value, keys }),
        Err(cause) => {
            let line = cause.location().map_or(1, |at| at.line());
            Err(explain(&cause.to_string()).at(Place::new(file, line)))
        }
    }
}

pub fn write<T: Serialize>(value: &T) -> Result<String> {
    serde_yaml::to_string(value).map_err(|cause| {
        Error::new(format!("Could not write YAML: {cause}."), "Please report this as a fault in the tool.")
    })
}

/// `text` as a one-line value that reads back as exactly that text.
pub fn scalar(text: &str) -> String {
    if is_plainly_text(text) {
        return text.to_owned();
    }
    match serde_yaml::to_string(text) {
        Ok(plain) if plain.trim_end() == text && !text.contains('\n') => text.to_owned(),
        _ => serde_json::Value::from(text).to_string(),
    }
}

/// Lower-case words and hyphens, as most keys and names are. Asking the writer costs far more.
fn is_plainly_text(text: &str) -> bool {
    const NOT_TEXT: [&str; 9] = ["null", "true", "false", "yes", "no", "on", "off", "inf", "nan"];
    text.starts_with(|c: char| c.is_ascii_lowercase())
        && text.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'-' || byte == b'_')
        && !NOT_TEXT.contains(&text)
}

/// `key` and its value, over as many lines as make it easy to read: one for each record of a list.
pub fn block(key: &str, value: &serde_json::Value) -> String {
    use serde_json::Value;
    // A line of a bill, which has a rate in square brackets, is as long as a record.
    let is_record = |item: &Value| item.is_object() || item.as_str().is_some_and(|text| text.contains('['));
    let holds_records = |value: &Value| value.as_array().is_some_and(|items| items.iter().any(is_record));
    let is_deep = |value: &Value| {
        value.as_object().is_some_and(|keys| keys.values().any(|own| holds_records(own) || is_map_of_records(own)))
    };
    let entries = |value: &Value| -> String {
        let keys = value.as_object().into_iter().flatten().filter(|(_, own)| is_set(own));
        keys.map(|(key, own)| block(key, own)).collect()
    };

    let below = match value {
        Value::Array(items) if holds_records(value) => items
            .iter()
            .map(|item| match is_deep(item) {
                true => format!("- {}", indented(&entries(item)).trim_start()),
                false => format!("- {}\n", inline(item)),
            })
            .collect(),
        _ if is_deep(value) || is_map_of_records(value) => entries(value),
        _ => return format!("{}: {}\n", scalar(key), inline(value)),
    };
    format!("{}:\n{}", scalar(key), indented(&below))
}

fn is_map_of_records(value: &serde_json::Value) -> bool {
    value.as_object().is_some_and(|keys| keys.values().any(serde_json::Value::is_object))
}

fn indented(lines: &str) -> String {
    lines.lines().flat_map(|line| ["  ", line, "\n"]).collect()
}

fn is_set(value: &serde_json::Value) -> bool {
    use serde_json::Value;
    match value {
        Value::Null | Value::Bool(false) => false,
        Value::String(text) => !text.is_empty(),
        Value::Array(items) => !items.is_empty(),
        Value::Object(keys) => !keys.is_empty(),
        _ => true,
    }
}

/// A value on one line, without the keys that hold nothing.
pub fn inline(value: &serde_json::Value) -> String {
    use serde_json::Value;
    let text = |text: &str| {
        if text.contains([',', '[', ']', '{', '}', ':', '?']) { Value::from(text).to_string() } else { scalar(text) }
    };
    match value {
        Value::String(words) => text(words),
        Value::Array(items) => format!("[{}]", items.iter().map(inline).collect::<Vec<_>>().join(", ")),
        Value::Object(keys) => {
            let entries = keys
                .iter()
                .filter(|(_, value)| is_set(value))
                .map(|(key, value)| format!("{}: {}", text(key), inline(value)));
            format!("{{{}}}", entries.collect::<Vec<_>>().join(", "))
        }
        other => other.to_string(),
    }
}

/// Puts serde's messages into the words of someone who is not a programmer.
fn explain(cause: &str) -> Error {
    let cause = cause.rsplit_once(" at line ").map_or(cause, |(cause, _)| cause);
    let (path, cause) = cause.split_once(": ").filter(|(path, _)| !path.contains(' ')).unwrap_or(("", cause));
    let quoted: Vec<&str> = cause.split('`').skip(1).step_by(2).collect();
    let choose = |typed: &str, known: &[&str]| match nearest(typed, known.iter().copied()) {
        Some(near) => format!("Did you mean `{near}`?"),
        None => format!("Use one of: {}.", known.join(", ")),
    };
    match quoted[..] {
        [typed, ref known @ ..] if cause.starts_with("unknown field") => {
            Error::new(format!("`{typed}` is not a key that belongs here."), choose(typed, known))
        }
        [typed, ref known @ ..] if cause.starts_with("unknown variant") => {
            Error::new(format!("`{typed}` is not a value that `{path}` can have."), choose(typed, known))
        }
        [key] if cause.starts_with("missing field") => {
            Error::new(format!("The key `{key}` is missing."), format!("Add a line that starts with `{key}:`."))
        }
        _ => match (cause.split_once('\n'), cause.rsplit_once(", expected ")) {
            (Some((message, remedy)), _) => Error::new(format!("`{path}`: {message}"), remedy),
            (_, Some((_, expected))) => {
                let what = if path.is_empty() { "The file".to_owned() } else { format!("`{path}`") };
                Error::new(format!("{what} holds the wrong kind of value."), format!("Write {}.", wanted(expected)))
            }
            _ => outline::syntax_error(cause),
        },
    }
}

fn wanted(expected: &str) -> &str {
    match expected {
        "u8" | "u16" | "u32" | "u64" => "a whole number, with no quotes",
        "a boolean" => "true or false",
        "a string" => "text, in double quotes if it starts with a bracket or holds a colon",
        "a sequence" => "a list: [one, two], or one item a line after a dash",
        _ if expected.starts_with("struct") || expected == "a map" => "keys and values, one `key: value` a line",
        _ => expected,
    }
}
