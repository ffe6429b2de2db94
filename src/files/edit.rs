//! Changes one value in a YAML file. Writing the file out again would drop its comments.

use super::{
    formats, text,
    yaml::{self, Key, Value},
};
use crate::{
    error::{Error, Place, Result},
    model::{Filing, FilingNumber, Revision, RevisionNumber, SheetNumber, TariffId, design::SheetLayout},
};
use serde_json::Value as Json;
use std::ops::Range;

/// A YAML file being changed in place.
#[derive(Clone)]
pub struct Yaml {
    text: String,
    file: String,
}

/// The line with the `|` of the literal block whose key is on `key_line`.
pub fn block_header(source: &str, key_line: usize) -> usize {
    key_line + source.lines().skip(key_line - 1).position(|line| line.contains('|')).unwrap_or(0)
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start_matches(' ').len()
}

fn indented(line: &str, indent: usize) -> String {
    if line == "\n" { line.to_owned() } else { " ".repeat(indent) + line }
}

impl Yaml {
    pub fn new(source: &str, file: &str) -> Self {
        Self { text: source.to_owned(), file: file.to_owned() }
    }

    pub fn into_text(self) -> String {
        self.text
    }

    fn keys(&self) -> Result<Vec<Key>> {
        if self.text.trim_start().starts_with('{') {
            return Err(self.refusal(1));
        }
        yaml::outline(&self.text, &self.file)
    }

    fn refusal(&self, line: usize) -> Error {
        Error::new(
            "The tool cannot change this file without disturbing its layout.",
            "Write it with one `key: value` a line, and any body under `body: |`.",
        )
        .at(Place::new(&self.file, line))
    }

    fn offset(&self, (line, column): (usize, usize)) -> usize {
        let start: usize = self.text.split_inclusive('\n').take(line - 1).map(str::len).sum();
        self.text[start..].char_indices().nth(column).map_or(self.text.len(), |(at, _)| start + at)
    }

    /// The whole lines of a top-level key, less the blank lines and comments before the next.
    fn lines_of(&self, key: &Key, keys: &[Key]) -> Range<usize> {
        let next = keys.iter().find(|next| next.line > key.line && !next.path.contains('.'));
        let (start, end) = (self.offset((key.line, 0)), next.map_or(self.text.len(), |n| self.offset((n.line, 0))));
        let margin = indentation(&self.text[start..]);
        let outside = |line: &&str| {
            let comment = line.trim_start().starts_with('#') || line.starts_with("...");
            line.trim().is_empty() || (comment && indentation(line) <= margin)
        };
        let lines = self.text[start..end].split_inclusive('\n');
        start..end - lines.rev().take_while(outside).map(str::len).sum::<usize>()
    }

    /// Inserts whole lines at `at`, which is the start of a line or the end of the file.
    fn insert_lines(&mut self, at: usize, lines: &str) {
        let open_line = at > 0 && !self.text[..at].ends_with('\n');
        self.text.insert_str(at, &format!("{}{lines}", if open_line { "\n" } else { "" }));
    }

    /// Sets a top-level key to `value`, which is YAML. A new key goes before any body.
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        let keys = self.keys()?;
        match keys.iter().find(|key| key.path == name) {
            Some(key) if matches!(key.value, Value::Plain | Value::Quoted) && key.start < key.end => {
                let (start, end) = (self.offset(key.start), self.offset(key.end));
                // The parser counts a comment after a closing quote as part of the value.
                let old = &self.text[start..end];
                let len = old.rfind(['"', '\'']).filter(|_| key.value == Value::Quoted).map_or(old.len(), |at| at + 1);
                self.text.replace_range(start..start + len, value);
            }
            Some(key) => self.text.replace_range(self.lines_of(key, &keys), &format!("{name}: {value}\n")),
            None => {
                let body = keys.iter().find(|key| key.path == "body");
                let at = body.map_or(self.text.len(), |body| self.offset((body.line, 0)));
                self.insert_lines(at, &format!("{name}: {value}\n"));
            }
        }
        Ok(())
    }

    /// Sets `name` in the map at the path `parent`. `value` is YAML, on one line or as a block
    /// that starts with a line feed.
    pub fn set_within(&mut self, parent: &str, name: &str, value: &str) -> Result<()> {
        let keys = self.keys()?;
        let inside = |key: &&Key| {
            key.path
                .strip_prefix(parent)
                .and_then(|rest| rest.strip_prefix('.'))
                .is_some_and(|rest| !rest.contains('.'))
        };
        let members: Vec<&Key> = keys.iter().filter(inside).collect();
        let entry = |indent: usize| {
            let value = value.replace('\n', &format!("\n{}", " ".repeat(indent + 2)));
            format!("{name}:{}{value}", if value.starts_with('\n') { "" } else { " " })
        };
        let (Some(map), Some(last)) = (keys.iter().find(|key| key.path == parent), members.last()) else {
            return self.set_section(parent, &format!("{parent}:\n  {}\n", entry(2)));
        };
        let member = members.iter().find(|key| key.path == format!("{parent}.{name}"));
        if self.text[self.offset(map.start)..].starts_with('{') {
            let items: Vec<&str> = value.split("\n- ").skip(1).collect();
            let value = if items.is_empty() { value.to_owned() } else { format!("[{}]", items.join(", ")) };
            match member {
                Some(key) => self.text.replace_range(self.offset(key.start)..self.value_end(key), &value),
                None => self.text.insert_str(self.value_end(last), &format!(", {name}: {value}")),
            }
            return Ok(());
        }
        let (start, end, column) = self.member_bytes(member.unwrap_or(last));
        let old = &self.text[start..end];
        match member {
            Some(_) => {
                let comment = old.find(" #").filter(|_| !old.contains(['"', '\'', '\n']) && !value.contains('\n'));
                let end = comment.map_or(end, |at| start + old[..at].trim_end().len());
                self.text.replace_range(start..end, &entry(column));
            }
            None => self.text.insert_str(end, &format!("\n{}{}", " ".repeat(column), entry(column))),
        }
        Ok(())
    }

    /// Where a value within braces ends.
    fn value_end(&self, key: &Key) -> usize {
        let (start, end) = (self.offset(key.start), self.offset(key.end));
        match key.value {
            Value::Nested => self.text[end..].find([']', '}']).map_or(end, |at| end + at + 1),
            _ => start + self.text[start..end].trim_end().len(),
        }
    }

    /// Where a nested key and its value start and end, and the key's column.
    fn member_bytes(&self, key: &Key) -> (usize, usize, usize) {
        let line = self.offset((key.line, 0));
        let mut lines = self.text[line..].split_inclusive('\n');
        let first = lines.next().unwrap_or_default();
        let column = first.len() - first.trim_start_matches([' ', '-']).len();
        let below = |line: &&str| {
            line.trim().is_empty()
                || indentation(line) > column
                || (indentation(line) == column && line[column..].starts_with('-'))
        };
        let end = line + first.len() + lines.take_while(below).map(str::len).sum::<usize>();
        (line + column, self.text[..end].trim_end().len(), column)
    }

    /// The text of a top-level key, with its name.
    pub fn section(&self, name: &str) -> Result<&str> {
        let keys = self.keys()?;
        Ok(keys.iter().find(|key| key.path == name).map_or("", |key| &self.text[self.lines_of(key, &keys)]))
    }

    /// Puts `text`, which starts with the key `name`, in place of that key or at the end.
    pub fn set_section(&mut self, name: &str, text: &str) -> Result<()> {
        let keys = self.keys()?;
        match keys.iter().find(|key| key.path == name) {
            Some(key) => self.text.replace_range(self.lines_of(key, &keys), text),
            None => self.insert_lines(self.text.len(), text),
        }
        Ok(())
    }

    pub fn set_layout(&mut self, layout: &SheetLayout) -> Result<()> {
        self.set("layout", "")?;
        self.set_section("layout", &yaml::block("layout", &serde_json::json!(layout)))
    }

    pub fn set_answers(&mut self, answers: &[crate::model::answer::Answer]) -> Result<()> {
        if answers.is_empty() {
            return self.unset("answers");
        }
        self.set("answers", "")?;
        self.set_section("answers", &yaml::block("answers", &serde_json::json!(answers)))
    }

    pub fn unset(&mut self, name: &str) -> Result<()> {
        self.set_section(name, "")
    }

    /// Adds `item`, which is YAML on one line, to the end of a top-level list.
    pub fn append(&mut self, name: &str, item: &str) -> Result<()> {
        let keys = self.keys()?;
        let Some(list) = keys.iter().find(|key| key.path == name) else {
            self.insert_lines(self.text.len(), &format!("{name}:\n  - {item}\n"));
            return Ok(());
        };
        let (lines, start) = (self.lines_of(list, &keys), self.offset(list.start));
        let bracketed = self.text[start..].starts_with('[');
        if keys.iter().any(|key| key.path == format!("{name}.0")) {
            if bracketed {
                let close = self.text[lines.clone()].rfind(']').ok_or_else(|| self.refusal(list.line))?;
                let end = self.text[..lines.start + close].trim_end().trim_end_matches(',').len();
                self.text.insert_str(end, &format!(", {item}"));
            } else {
                let first = self.text[lines.clone()].lines().find(|line| line.trim_start().starts_with('-'));
                self.insert_lines(lines.end, &format!("{}- {item}\n", " ".repeat(first.map_or(2, indentation))));
            }
            return Ok(());
        }
        // The list is empty: nothing, `[]`, `~` or `null`, perhaps with a comment to keep.
        let old = &self.text[lines.clone()];
        let (head, comment) = old.split_at(old.find(" #").unwrap_or(old.trim_end().len()));
        let padding = &head[head.trim_end().len()..];
        let new = format!("{name}:{padding}{}\n  - {item}\n", comment.trim_end_matches('\n'));
        self.text.replace_range(lines, &new);
        Ok(())
    }

    fn set_body(&mut self, body: &str) -> Result<()> {
        let keys = self.keys()?;
        let key = keys.iter().find(|key| key.path == "body").ok_or_else(|| self.refusal(1))?;
        let lines = self.lines_of(key, &keys);
        let margin = indentation(&self.text[lines.start..]);
        let (mut header, stored) = if key.value == Value::Literal {
            let first = self.offset((block_header(&self.text, key.line) + 1, 0));
            (self.text[lines.start..first].trim_end_matches('\n').to_owned(), &self.text[first..lines.end.max(first)])
        } else {
            (format!("{}body: |", " ".repeat(margin)), "")
        };
        let bar = header.find('|').map_or(header.len(), |at| at + 1);
        let stated = header[bar..].chars().take(2).find_map(|c| c.to_digit(10));
        let found = stored.lines().find(|line| !line.trim().is_empty()).map(indentation);
        let indent = stated.map(|n| margin + n as usize).or(found).unwrap_or(margin + 2);
        // YAML takes the indentation from the first line, unless the header states it.
        if stated.is_none() && body.trim_start_matches('\n').starts_with([' ', '\t']) {
            header.insert_str(bar, &(indent - margin).to_string());
        }
        let text = body.trim_end();
        let kept = text.len() + body[text.len()..].find('\n').unwrap_or(body.len() - text.len());
        let ending = if stored.is_empty() || stored.ends_with('\n') { "\n" } else { "" };
        let new = if text.is_empty() { String::new() } else { format!("{}{ending}", &body[..kept]) };
        let stored: Vec<&str> = stored.split_inclusive('\n').collect();
        let meaning = |line: &str| line[indentation(line).min(indent)..].to_owned();
        let block = text::patch(&stored, meaning, &new, |line| indented(line, indent));
        self.text.replace_range(lines, &format!("{header}\n{block}"));
        Ok(())
    }

    /// Sets each key of `new` that differs from `old`, in the map at the path `parent`.
    pub fn update(&mut self, parent: &str, old: &Json, new: &Json) -> Result<()> {
        for (name, value) in
            new.as_object().into_iter().flatten().filter(|(name, value)| old.get(*name) != Some(*value))
        {
            let text = match value.as_array().filter(|items| items.iter().any(Json::is_object)) {
                Some(items) => items.iter().map(|item| format!("\n- {}", yaml::inline(item))).collect(),
                None => yaml::inline(value),
            };
            self.set_within(parent, name, &text)?;
        }
        Ok(())
    }

    /// Sets the body and reads the result back, so that a slip here cannot reach the disk.
    pub fn into_revision(mut self, body: &str) -> Result<Revision> {
        self.set_body(body)?;
        let refusal = self.refusal(1);
        let revision = formats::revision(self.text, &self.file)?;
        if revision.text.trim_end() == body.trim_end() { Ok(revision) } else { Err(refusal) }
    }
}

/// The revision whose file has the keys in `keys`, and then `body`.
pub fn new_revision(keys: String, body: &str, file: &str) -> Result<Revision> {
    // YAML takes the indentation from the first line, unless the header states it.
    let header = if body.trim_start_matches('\n').starts_with([' ', '\t']) { "body: |2\n" } else { "body: |\n" };
    let lines =
        body.trim_end().lines().map(|line| if line.is_empty() { "\n".to_owned() } else { format!("  {line}\n") });
    let revision = formats::revision(keys + header + &lines.collect::<String>(), file)?;

    // Read back, so that a slip here cannot reach the disk.
    if revision.text.trim_end() == body.trim_end() {
        Ok(revision)
    } else {
        Yaml::new(&revision.source, file).into_revision(body)
    }
}

/// A revision of `sheet` in `filing` that has no other keys than these, and an empty body.
pub fn blank_revision(tariff: &TariffId, sheet: &SheetNumber, number: RevisionNumber, filing: &FilingNumber) -> Yaml {
    let filing = yaml::scalar(filing.as_str());
    let source = format!("sheet: \"{sheet}\"\nrevision: {number}\nfiling: {filing}\nbody: |\n");
    Yaml::new(&source, &super::revision_path(tariff, sheet, number))
}

/// `filing` with a change made to its file.
pub fn with_change(filing: &Filing, change: impl FnOnce(&mut Yaml) -> Result<()>) -> Result<Filing> {
    let mut yaml = Yaml::new(&filing.source, &filing.origin.file);
    change(&mut yaml)?;
    let changed = formats::filing(yaml.text, &filing.origin.file)?;
    Ok(Filing { seal: filing.seal.clone(), kept: filing.kept.clone(), set_aside: filing.set_aside.clone(), ..changed })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn edited(source: &str, change: impl FnOnce(&mut Yaml) -> Result<()>) -> String {
        let mut yaml = Yaml::new(source, "f");
        change(&mut yaml).unwrap();
        yaml.into_text()
    }

    #[test]
    fn a_value_changes_and_its_comment_stays() {
        let source = "é: 1 # one\nb: \"x\"  # two\nc:\nbody: x\n";
        let result = edited(source, |y| y.set("é", "2").and(y.set("b", "y")).and(y.set("c", "3")).and(y.set("d", "4")));
        assert_eq!(result, "é: 2 # one\nb: y  # two\nc: 3\nd: 4\nbody: x\n");
    }

    #[test]
    fn a_nested_key_is_set_in_a_block_or_in_braces() {
        let source = "o:\n  - id: a  # one\n    k: [x]\n\n  - {id: b, k: [y] }\nz: 1\n";
        let result = edited(source, |y| {
            y.set_within("o.0", "id", "c")?;
            y.set_within("o.0", "p", "\n- {n: 1}")?;
            y.set_within("o.1", "k", "[w]")?;
            y.set_within("o.1", "p", "\n- {n: 2}")?;
            y.set_within("f", "a", "yes")
        });
        assert_eq!(
            result,
            "o:\n  - id: c  # one\n    k: [x]\n    p:\n      - {n: 1}\n\n  - {id: b, k: [w], p: [{n: 2}] }\nz: 1\nf:\n  a: yes\n"
        );
    }

    #[test]
    fn an_item_joins_every_form_of_list() {
        for (before, after) in [
            ("a: 1", "a: 1\ne:\n  - x\n"),
            ("e:\na: 1\n", "e:\n  - x\na: 1\n"),
            ("e: []   # none\n", "e:   # none\n  - x\n"),
            ("e:\n- w\n\n# next\na: 1\n", "e:\n- w\n- x\n\n# next\na: 1\n"),
            ("e: [{d: w}]\n", "e: [{d: w}, x]\n"),
        ] {
            assert_eq!(edited(before, |yaml| yaml.append("e", "x")), after);
        }
    }

    #[test]
    fn only_the_changed_lines_of_a_body_change() {
        let source = "# top\nbody: | # text\n    a\tb  \n  \n    # c\n\n# after\nz: 1\n";
        assert_eq!(edited(source, |y| y.set_body("a\tb  \n\n# c {T}\n")), source.replace("# c", "# c {T}"));
    }

    #[test]
    fn a_quoted_or_indented_body_becomes_a_block_that_reads_back() {
        assert_eq!(edited("body: \"a\\nb\"\nz: 1\n", |y| y.set_body("\ta\nb")), "body: |2\n  \ta\n  b\nz: 1\n");
    }
}
