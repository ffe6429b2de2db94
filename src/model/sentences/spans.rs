//! Bands and terms as tariffs word them: "Less than 20", "12-23 months", "Sixty months".

use super::pattern;
use crate::model::numerals;
use std::ops::RangeInclusive;

/// A count of lines, or of months, from the least to the most.
pub type Span = RangeInclusive<u32>;

pub const MONTH_TO_MONTH: Span = 0..=0;
const ANY_TERM: Span = 1..=u32::MAX;

/// `text` with its numbers in figures: "one (1) year" is "1 year".
fn in_figures(text: &str) -> String {
    let (mut result, mut rest) = (String::new(), text);
    while let Some(first) = rest.chars().next() {
        let word = &rest[..rest.find(|c: char| !c.is_alphabetic()).unwrap_or(rest.len()).max(first.len_utf8())];
        let Some(number) = numerals::may_open(word).then(|| numerals::at_start(rest)).flatten() else {
            result += word;
            rest = &rest[word.len()..];
            continue;
        };
        result += &number.value.to_string();
        rest = &rest[number.len..];
        rest = rest.strip_prefix(&format!(" ({})", number.value)).unwrap_or(rest);
    }
    pattern!(r"(\d),(\d{3})").replace_all(&result.replace(['–', '—', '‑'], "-"), "$1$2").into_owned()
}

/// The span that `text` states and nothing else, each of its numbers being worth `size`.
fn bounds(text: &str, size: u32) -> Option<Span> {
    let figures = pattern!(r"\d+");
    let numbers = figures.find_iter(text).map(|found| found.as_str().parse::<u32>().ok()?.checked_mul(size));
    let numbers: Vec<u32> = numbers.collect::<Option<_>>()?;
    let shape = figures.replace_all(&text.to_lowercase(), "#").replace(' ', "").replace('&', "and");

    let span = match (shape.as_str(), &numbers[..]) {
        ("#", &[only]) => only..=only,
        ("lessthan#" | "fewerthan#" | "under#" | "below#" | "<#", &[edge]) => 0..=edge.checked_sub(1)?,
        ("upto#" | "uptoandincluding#" | "nomorethan#" | "notmorethan#" | "atmost#" | "≤#" | "<=#", &[most]) => {
            0..=most
        }
        ("#orless" | "#orfewer" | "#andunder" | "#orunder" | "#andbelow", &[most]) => 0..=most,
        ("over#" | "morethan#" | "greaterthan#" | "longerthan#" | "above#" | ">#", &[edge]) => {
            edge.checked_add(1)?..=u32::MAX
        }
        ("atleast#" | "≥#" | ">=#" | "#+" | "#plus" | "#ormore" | "#orgreater" | "#orlonger", &[least]) => {
            least..=u32::MAX
        }
        ("#andover" | "#orover" | "#andup" | "#andabove" | "#andmore", &[least]) => least..=u32::MAX,
        ("#-#" | "#to#" | "from#to#" | "#through#" | "#thru#" | "between#and#", &[least, most]) => least..=most,
        _ => return None,
    };
    (!span.is_empty()).then_some(span)
}

/// "1-19", "20+ lines", "Fewer than twenty access lines".
pub fn lines(text: &str) -> Option<Span> {
    bounds(&pattern!(r"(?i)\b((access|business|subscribed) )?lines?\b").replace_all(&in_figures(text), ""), 1)
}

/// A term that a title or a cell names, and its other words.
pub struct NamedTerm {
    pub months: Span,
    pub rest: String,
}

/// The one term in `text`. "Initial 2-Year Term" is 24 months, and leaves "Initial".
pub fn term_in(text: &str) -> Option<NamedTerm> {
    let text = in_figures(text);
    let open_ended =
        pattern!(r"(?i)month[ -]*to[ -]*month|out[ -]of[ -]term|\bno (term|contract|commitment)\b|\bm[t2]m\b|^none$");
    let length = pattern!(
        r"(?xi)
        (?<counting> \b (?: first | next | after | per | every | each | last ) \s )?      # no term: first 12 months
        (?<span> (?: \b (?: less | more | greater | longer ) \s than \s | \b (?: up\ to | over | under | at\ least ) \s )?
                 \b \d+ (?: \s? (?: - | to | through ) \s? \d+ )? \+? )
        [\ -]* (?: (?<years> years? | yrs? | y ) | months? | mos? | m ) \b \.?
        (?<onward> \s (?: or | and ) \s (?: more | longer | greater | less | over | up ) \b )?"
    );
    let in_term = pattern!(r"(?i)\bin[ -]term\b");

    let (months, rest) = match length.captures(&text) {
        _ if open_ended.is_match(&text) => (MONTH_TO_MONTH, open_ended.replace_all(&text, "")),
        Some(parts) if parts.name("counting").is_none() => {
            let span = format!("{}{}", &parts["span"], parts.name("onward").map_or("", |words| words.as_str()));
            (bounds(&span, if parts.name("years").is_some() { 12 } else { 1 })?, length.replace(&text, ""))
        }
        None if in_term.is_match(&text) => (ANY_TERM, in_term.replace_all(&text, "")),
        _ => return None,
    };

    let rest = without_term_words(&rest);
    (!length.is_match(&rest) && !pattern!(r"(?i)\d[.,]?$|\d (or|and)\b").is_match(&rest))
        .then_some(NamedTerm { months, rest })
}

/// `text` less the words that only say that a term is meant, as in "Term Plan".
pub fn without_term_words(text: &str) -> String {
    let idle = pattern!(
        r"(?i)\b(in[ -])?(term|contract|agreement|commitment)s?( (plan|agreement|commitment|length|period)s?)?\b"
    );
    let rest = idle.replace_all(text, "");
    rest.split_whitespace().collect::<Vec<_>>().join(" ").trim_matches([' ', ',', '(', ')', '-', ':']).to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bands_in_words_and_ranges() {
        for (text, span) in [
            ("Less than 20", 0..=19),
            ("1– 19 Lines", 1..=19),
            ("Twenty or more access lines", 20..=u32::MAX),
            ("Over 1,000", 1001..=u32::MAX),
            ("5 lines or fewer", 0..=5),
        ] {
            assert_eq!(lines(text), Some(span), "{text}");
        }
        assert_eq!(["Each additional", "2.5", "-3", "9-1", "1, 2 or 5"].map(lines), [None, None, None, None, None]);
    }

    #[test]
    fn terms_in_words_and_ranges() {
        for (text, months, rest) in [
            ("Sixty months", 60..=60, ""),
            ("12-23 months", 12..=23, ""),
            ("one (1) year term agreement", 12..=12, ""),
            ("Renewal 2-Year Term", 24..=24, "Renewal"),
            ("3 years or longer", 36..=u32::MAX, ""),
            ("Out of Term Month-to-Month", 0..=0, ""),
            ("MRC In Term", 1..=u32::MAX, "MRC"),
        ] {
            let term = term_in(text).unwrap();
            assert_eq!((term.months, term.rest.as_str()), (months, rest), "{text}");
        }
    }

    #[test]
    fn two_terms_or_a_count_of_months_are_no_term() {
        for text in ["1 or 2 years", "1 year and 6 months", "1.5 years", "First 12 months", "Monthly"] {
            assert!(term_in(text).is_none(), "{text}");
        }
    }
}
