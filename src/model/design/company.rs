//! The company's name in a header or footer. It is a field, so that a new name reaches every page.

use super::{Design, FieldRole, FieldSpan, FrameField, LinePart, LineTemplate};
use std::ops::Range;

impl Design {
    /// Puts a field wherever a line has `name`, as it is given or in capitals.
    pub fn make_company_a_field(&mut self, name: &str) {
        // A name of one word could be part of any line.
        if !name.contains(' ') {
            return;
        }
        for line in self.lines_mut() {
            if let Some(text) = with_field(&line.text, name) {
                line.text = text;
            }
        }
    }

    /// For a name that was misread as `old`. Where the pages print more of the true name than was
    /// read, the field now stands for all of it.
    pub fn correct_company(&mut self, old: &str, name: &str) {
        for line in self.lines_mut() {
            let mut as_printed = LineTemplate::default();
            for part in LineTemplate::parse(&line.text).0 {
                match part {
                    LinePart::Field(field) if field.role != FieldRole::Company => {
                        as_printed.0.push(LinePart::Field(field))
                    }
                    LinePart::Field(field) if field.source.contains("upper") => {
                        as_printed.push_words(&old.to_uppercase())
                    }
                    LinePart::Field(_) => as_printed.push_words(old),
                    LinePart::Words(words) => as_printed.push_words(&words),
                }
            }
            if let Some(text) = with_field(&as_printed.source(), name).filter(|_| name.contains(' ')) {
                line.text = text;
            }
        }
    }
}

/// None if the line does not have the name.
fn with_field(text: &str, name: &str) -> Option<String> {
    let (mut template, mut has_name) = (LineTemplate::default(), false);
    for part in LineTemplate::parse(text).0 {
        let found = match &part {
            LinePart::Words(words) => find(words, name).map(|range| (words, range)),
            LinePart::Field(_) => None,
        };
        let Some((words, range)) = found else {
            template.0.push(part);
            continue;
        };

        let field = FrameField::printing(in_case_of(&words[range.clone()], name));
        template.0.extend(LineTemplate::over(words, &[FieldSpan { range, field }]).0);
        has_name = true;
    }
    has_name.then(|| template.source())
}

/// The field that prints `name` in the capitals and small letters of `printed`.
fn in_case_of(printed: &str, name: &str) -> &'static str {
    match [printed, name].map(|words| words.contains(char::is_lowercase)) {
        [false, true] => "tariff.company | upper",
        [true, false] if printed.split(' ').all(is_capitalised) => "tariff.company | title",
        _ => "tariff.company",
    }
}

fn is_capitalised(word: &str) -> bool {
    let mut letters = word.chars();
    letters.next().is_some_and(char::is_uppercase) && letters.all(char::is_lowercase)
}

/// Where `words` have `name`, whatever their case and whichever mark they use for an apostrophe.
fn find(words: &str, name: &str) -> Option<Range<usize>> {
    let plain = |letter: char| {
        if "‘’ʻʼ`".contains(letter) { '\'' } else { letter.to_lowercase().next().unwrap_or(letter) }
    };
    words.char_indices().find_map(|(start, _)| {
        let mut rest = words[start..].chars();
        let is_here = name.chars().all(|letter| rest.next().map(plain) == Some(plain(letter)));
        let is_whole =
            !rest.as_str().starts_with(char::is_alphanumeric) && !words[..start].ends_with(char::is_alphanumeric);
        (is_here && is_whole).then(|| start..words.len() - rest.as_str().len())
    })
}
