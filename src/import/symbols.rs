//! Tells margin symbols from the labels and references that look like them.

use crate::model::{Symbol, body::opening_label, design::Brackets, sentences::pattern};

/// The letters that commissions use, and the pairs that some carriers do.
const LETTERS: &str = "CDIKLMNRSTZ";
const PAIRS: [&str; 9] = ["AT", "CP", "CR", "CT", "DR", "FC", "MT", "NR", "RT"];
/// Cyrillic and Greek capitals that recognition gives for Latin ones.
const LOOK_ALIKES: [(&str, char); 7] =
    [("СϹ", 'C'), ("ТΤ", 'T'), ("Ν", 'N'), ("ІΙ", 'I'), ("МΜ", 'M'), ("КΚ", 'K'), ("Ζ", 'Z')];

fn in_latin(letters: &str) -> String {
    let latin = |c: char| LOOK_ALIKES.iter().find(|(alikes, _)| alikes.contains(c)).map_or(c, |(_, letter)| *letter);
    letters.chars().map(latin).collect()
}

/// The symbol that `letters` would be if they stood in the margin. There, any capital is one.
#[cfg_attr(not(feature = "pdf"), allow(dead_code))]
pub fn in_margin(letters: &str, brackets: Brackets) -> Option<Symbol> {
    let latin = in_latin(letters);
    let is_short = latin.chars().count() == 1 || PAIRS.contains(&latin.as_str());
    // (M1) is a numbered move, and [F1] a footnote, whose note may be on another page.
    let may_be_numbered =
        brackets == Brackets::Round || (brackets == Brackets::Square && latin.starts_with(|c| LETTERS.contains(c)));
    Symbol::read(&latin).filter(|_| is_short || (may_be_numbered && latin.ends_with(|c: char| c.is_ascii_digit())))
}

/// Whether `mark` is one of the letters that tariffs put in square brackets, before a rate or a line.
pub fn is_usual_in_square_brackets(mark: &str) -> bool {
    pattern!(r"^\[[CDINRTUW]\]$").is_match(mark)
}

/// A paragraph or cell without such marks, and the marks with their spellings. A legend keeps its own.
pub fn lift_square(text: &str) -> (String, Vec<(Symbol, &str)>) {
    let marks = pattern!(r"\\?\[(?<letter>[CDINRTUW])\\?\]");
    let explains = |entry: &str| super::legend::entry(&format!("I {}", entry.trim())).is_some();
    if !text.contains('[') || marks.split(text).skip(1).all(explains) {
        return (text.to_owned(), Vec::new());
    }

    let (mut words, mut lifted, mut done) = (String::new(), Vec::new(), 0);
    for found in marks.captures_iter(text) {
        let Some((whole, symbol)) = found.get(0).zip(Symbol::read(&found["letter"])) else { continue };
        // "[T]he Company" is a quotation, and "[I](…)" a link.
        if text[whole.end()..].starts_with(|c: char| c.is_lowercase() || c == '(')
            || text[..whole.start()].ends_with(char::is_alphabetic)
        {
            continue;
        }
        words += &text[done..whole.start()];
        lifted.push((symbol, whole.as_str()));
        done = text.len() - text[whole.end()..].trim_start_matches(' ').len();
    }
    ((words + &text[done..]).trim_end_matches(' ').to_owned(), lifted)
}

fn read(word: &str) -> Option<Symbol> {
    let inner = word.trim_matches(['(', ')']);
    let latin = in_latin(inner);
    let letters = latin.trim_end_matches(|c: char| c.is_ascii_digit());
    let known = (letters.len() == 1 && LETTERS.contains(letters) && latin.len() < 4) || PAIRS.contains(&latin.as_str());
    match word {
        "(1)" | "(l)" => Some(Symbol::letter('I')),
        _ => Symbol::read(&latin).filter(|_| known && (inner != word || latin.len() == 1)),
    }
}

/// The symbols of a line or cell that has nothing else, but for the bars that join them.
pub fn alone(text: &str) -> Option<Vec<Symbol>> {
    let words = text.split(|c: char| c.is_whitespace() || "|—".contains(c)).flat_map(|word| word.split_inclusive(')'));
    words.map(read).collect::<Option<Vec<_>>>().filter(|symbols| !symbols.is_empty())
}

/// A line without the symbols that a tab sets off at its end.
pub fn without_margin(mut line: &str) -> &str {
    while let Some((text, _)) = line
        .rsplit_once('\t')
        .filter(|(_, margin)| margin.trim().is_empty() || (margin.contains('(') && alone(margin).is_some()))
    {
        line = text;
    }
    line
}

pub fn braced(symbols: &[Symbol]) -> String {
    let distinct = symbols.iter().enumerate().filter(|(at, symbol)| !symbols[..*at].contains(symbol));
    distinct.map(|(_, symbol)| format!("{{{symbol}}}")).collect::<Vec<_>>().join(" ")
}

/// The words of a paragraph or cell, and the symbols taken from them, each with its spelling.
/// Only in `converted` text do symbols stand inside a sentence.
pub fn lift(text: &str, converted: bool, is_label: impl Fn(char) -> bool) -> (String, Vec<(Symbol, &str)>) {
    let (mut words, mut lifted, mut done, mut kept) = (String::new(), Vec::new(), 0, Vec::new());
    for found in pattern!(r"\((\p{Lu}{1,2}[0-9]?|l)\)").find_iter(text) {
        let (before, after) = (text[..found.start()].trim_end(), text[found.end()..].trim_start());
        let letter = found.as_str().chars().nth(1).unwrap_or(' ');
        let step = |by: i32| char::from_u32((letter as u32).wrapping_add_signed(by)).unwrap_or(' ');
        let opens = !before.contains(char::is_alphanumeric);
        let last = after.is_empty() || alone(after).is_some();
        let referred = pattern!(r"(?i-u)(\d\.\d+\.\d+\.?|(sections?|paragraphs?) [\d.]+|\b(paragraphs?|items?|options?|notes?|symbols?|see|in|through)|\([A-Z]\),?( and| or)?)$").is_match(before);
        let attached =
            text[..found.start()].ends_with(char::is_alphabetic) || after.starts_with([',', '.', ')', ';', ':']);
        let is_symbol = match opens {
            true => {
                converted
                    && !is_label(step(-1))
                    && !is_label(step(1))
                    && (after.starts_with(char::is_lowercase)
                        || (opening_label(after).is_some() && !after.starts_with('.')))
            }
            false if letter == 'l' => last && before.ends_with(|c: char| c.is_ascii_digit()) && !referred,
            false => {
                (last || converted)
                    && !attached
                    && !(referred && (lifted.is_empty() || !before.ends_with(')')))
                    && (last && before.ends_with('.') || !kept.contains(&step(-1)))
            }
        };
        match read(found.as_str()).filter(|_| is_symbol) {
            Some(symbol) => {
                words += text[done..found.start()].trim_end_matches(' ');
                lifted.push((symbol, found.as_str()));
                done = found.end();
                words.extend(text[done..].starts_with(char::is_alphanumeric).then_some(' '));
            }
            None => kept.extend((!opens).then_some(letter)),
        }
    }
    ((words + &text[done..]).trim_matches(' ').to_owned(), lifted)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lifted(text: &str) -> String {
        let (words, symbols) = lift(text, true, |letter| letter == 'B');
        format!("{words} {}", braced(&symbols.iter().map(|(symbol, _)| *symbol).collect::<Vec<_>>())).trim().to_owned()
    }

    #[test]
    fn symbols_leave_the_sentence() {
        assert_eq!(lifted("Calls from their (C) own line. (Т) (N)"), "Calls from their own line. {C} {T} {N}");
        assert_eq!(lifted("$5.00 (l)"), "$5.00 {I}");
        assert_eq!(lifted("(N) who signs today"), "who signs today {N}");
        assert_eq!(lifted("(B) Group 2 numbers (C)"), "(B) Group 2 numbers {C}");
    }

    #[test]
    fn labels_and_references_stay() {
        for text in [
            "(C) the customer moves",
            "(L) Block of Time",
            "See Section 4.7.1 (I) of this Tariff",
            "It may (A) pay, (B) leave or (C) wait",
            "See 3.1.5 (C)",
            "line(S) and (A)",
        ] {
            assert_eq!(lifted(text), text);
        }
    }
}
