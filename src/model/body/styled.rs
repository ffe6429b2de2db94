//! Words with their emphasis and no markup, as an editor shows them and gives them back.

use super::{Passage, Style, escape, inline};
use crate::model::sentences::pattern;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct StyledText {
    /// A line feed breaks the line.
    pub text: String,
    #[serde(flatten)]
    pub style: Style,
}

impl StyledText {
    pub fn plain(text: &str) -> Self {
        Self { text: text.to_owned(), style: Style::default() }
    }
}

impl Passage {
    /// What the source of one paragraph or cell prints.
    pub fn parse(source: &str) -> Self {
        inline::read(source, 0)
    }

    pub fn styled_text(&self) -> Vec<StyledText> {
        self.styled(0..self.text.len()).map(|(text, style)| StyledText { text: text.to_owned(), style }).collect()
    }
}

/// Source on one line that prints exactly `words`, whatever signs they hold.
pub fn markup(words: &[StyledText]) -> String {
    let mut source = String::new();
    for StyledText { text, style } in words {
        let text: String =
            text.chars().map(|c| if c != '\n' && (c.is_control() || c.is_whitespace()) { ' ' } else { c }).collect();
        let note = pattern!(r"^\[([\w-]{1,20})\]$").captures(&text).filter(|_| style.raised);
        let (inner, is_raised) = match note {
            // A reference that opens a paragraph makes it the footnote itself.
            Some(note) => (format!("[^{}]{}", &note[1], if source.is_empty() { ":" } else { "" }), false),
            None => (escape(&text).replace('\n', "<br>"), style.raised),
        };

        let tags = [
            (is_raised, "sup"),
            (style.lowered, "sub"),
            (style.underline, "u"),
            (style.italic, "i"),
            (style.bold, "b"),
        ];
        source +=
            &tags.iter().filter(|(is_on, _)| *is_on).fold(inner, |inner, (_, tag)| format!("<{tag}>{inner}</{tag}>"));
    }
    source.trim().to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_read_back_as_they_were_given() {
        for source in ["A **bold** <u>*start*</u>[^1] and<br>more", "[^2]: A note.", r"\# \*67 \{I} \<b> a \| b"] {
            let words = Passage::parse(source).styled_text();
            assert_eq!(Passage::parse(&markup(&words)).styled_text(), words, "{source}");
        }
    }
}
