//! Proves that a body holds every word and amount of the lines that it was made from.

use super::{Line, LineKind, Page, tidy::Tidied};
use crate::model::{body::Body, sentences::pattern};
use std::collections::HashMap;

/// The words and amounts of source text. It reads markup in its own crude way, on purpose: a
/// check that shared the reader's code would share its faults.
pub fn words(text: &str) -> Vec<String> {
    word_pattern().find_iter(&without_markup(text)).map(|word| word.as_str().to_owned()).collect()
}

fn word_pattern() -> &'static regex::Regex {
    pattern!(r"[$%¢]|\.?[0-9]+(?:[.,][0-9]+)*|\pL+")
}

fn without_markup(text: &str) -> String {
    let parted =
        pattern!(r"</?(?:ul|ol|li|p|div|br ?/?)(?: [^<>]*)?>|&(?:nbsp|lt|gt|quot|amp|#39);").replace_all(text, " ");
    pattern!(r"</?(?:sup|sub|u|b|i|em|strong|span|small|math|font|a)(?: [a-z]+=[^<>]*)?>|[*_\\\u{ad}\u{200b}\u{2060}\u{feff}]").replace_all(&parted, "").into_owned()
}

/// How many words and amounts a page has, in its frame and its text.
pub fn count_words(page: &Page) -> usize {
    let texts = page.lines.iter().map(|line| &line.text).chain(page.frame.iter().map(|piece| &piece.text));
    texts.map(|text| word_pattern().find_iter(&without_markup(text)).count()).sum()
}

/// The words of `lines` that `body` does not print or hold as symbols.
pub fn lost(lines: &[Line], body: &Tidied) -> Vec<String> {
    // Finished lines were checked against the letters of their page, and are not touched after that.
    if lines.iter().all(|line| line.kind == LineKind::Finished) {
        return Vec::new();
    }

    let mut held: HashMap<String, usize> = HashMap::new();
    for word in
        words(&Body::parse(&body.text).plain_text()).into_iter().chain(body.lifted.iter().flat_map(|text| words(text)))
    {
        *held.entry(word).or_default() += 1;
    }
    let mut is_held = |word: &String| held.get_mut(word).filter(|count| **count > 0).map(|count| *count -= 1).is_some();
    // Symbols that were already in braces are in the body as they were.
    let unmarked = |line: &Line| words(&pattern!(r"(^|[^\\{])(\{[A-Z]{1,2}[0-9]*\} ?)+").replace_all(&line.text, "$1"));
    lines.iter().filter(|line| !line.text.starts_with("![")).flat_map(unmarked).filter(|word| !is_held(word)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dropped_word_or_changed_amount_is_found() {
        let lines = [Line::new(LineKind::Text, "The <b>fee</b> is not \\$1,200.50. (I)", 1)];
        let body = |text: &str| Tidied { text: text.to_owned(), lifted: vec!["(I)".to_owned()], ..Tidied::default() };
        assert_eq!(lost(&lines, &body("The fee is not $1,200.50. {I}")), [""; 0]);
        assert_eq!(lost(&lines, &body("The fee is $1,200.05. {I}")), ["not", "1,200.50"]);
    }
}
