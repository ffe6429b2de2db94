//! Numbers in words: "thirty-five", "one hundred and ten", "one and one-half".

use super::ordinal;
use rust_decimal::Decimal;

/// A number that a text opens with.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Numeral {
    pub value: Decimal,
    /// In bytes.
    pub len: usize,
}

/// Whether `word` could open a number. It is asked of every word of a tariff, so it must be quick.
pub fn may_open(word: &str) -> bool {
    let Some(opening) = word.as_bytes().first_chunk::<3>() else { return false };
    let may_be_one = match &opening.map(|byte| byte | b' ') {
        b"for" => word.len() == "forty".len(),
        b"thi" => word.len() > "this".len(),
        opening => matches!(
            opening,
            b"one"
                | b"two"
                | b"thr"
                | b"fou"
                | b"fiv"
                | b"six"
                | b"sev"
                | b"eig"
                | b"nin"
                | b"ten"
                | b"ele"
                | b"twe"
                | b"fif"
        ),
    };
    may_be_one && count(word).is_some()
}

/// The value of "seven" or "forty", but not of "seventh".
fn count(word: &str) -> Option<u32> {
    let is_ordinal = ["th", "st", "nd", "rd"].iter().any(|ending| word.to_ascii_lowercase().ends_with(ending));
    ordinal::word_value(word).filter(|_| !is_ordinal).map(u32::from)
}

/// The first word of `text`, after one space or hyphen, and what follows it.
fn next_word(text: &str) -> (&str, &str) {
    let text = text.strip_prefix([' ', '-', '\n']).unwrap_or(text);
    text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count())
}

/// What follows `word`, if `text` goes on with it.
fn after<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (next, rest) = next_word(text);
    next.eq_ignore_ascii_case(word).then_some(rest)
}

pub fn at_start(text: &str) -> Option<Numeral> {
    let (value, rest) = fraction(text).or_else(|| {
        let (whole, rest) = whole(text)?;
        let (part, rest) = after(rest, "and").and_then(fraction).unwrap_or((Decimal::ZERO, rest));
        Some((Decimal::from(whole) + part, rest))
    })?;
    Some(Numeral { value, len: text.len() - rest.len() })
}

fn whole(text: &str) -> Option<(u32, &str)> {
    let (mut thousands, mut below, mut rest) = (0, 0, text);
    loop {
        let is_round = thousands + below >= 100 && below % 100 == 0;
        let more = after(rest, "and").filter(|more| is_round && fraction(more).is_none());
        let (word, following) = next_word(more.unwrap_or(rest));

        match count(word) {
            Some(100) if (1..100).contains(&below) => below *= 100,
            Some(unit @ 1..10) if below % 10 == 0 && below % 100 != 10 => below += unit,
            Some(value @ 10..100) if below % 100 == 0 => below += value,
            None if word.eq_ignore_ascii_case("thousand") && thousands == 0 && below > 0 => {
                (thousands, below) = (below * 1000, 0);
            }
            _ => return (thousands + below > 0).then_some((thousands + below, rest)),
        }
        rest = following;
    }
}

/// "one-half", "a half", "three-quarters of one" or "two tenths".
fn fraction(text: &str) -> Option<(Decimal, &str)> {
    let (first, rest) = next_word(text);
    let above = if first == "a" { 1 } else { count(first)? };
    let (second, rest) = next_word(rest);
    let below = match second.to_ascii_lowercase().trim_end_matches('s') {
        "half" => 2,
        "quarter" if above < 4 => 4,
        word if word.ends_with("th") || word == "third" => u32::from(ordinal::word_value(word)?),
        _ => return None,
    };

    let of_one = after(rest, "of").and_then(|rest| after(rest, "one").or_else(|| after(rest, "a")));
    (above < below)
        .then(|| ((Decimal::from(above) / Decimal::from(below)).round_dp(6).normalize(), of_one.unwrap_or(rest)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_read_to_its_last_word() {
        for (text, value, rest) in [
            ("Thirty-five cents", "35", " cents"),
            ("two thousand five hundred and ten dollars", "2510", " dollars"),
            ("one and one-half percent", "1.5", " percent"),
            ("three-quarters of one percent", "0.75", " percent"),
            ("ten and twelve", "10", " and twelve"),
        ] {
            let read = at_start(text).unwrap();
            assert_eq!((read.value.to_string().as_str(), &text[read.len..]), (value, rest));
        }
    }

    #[test]
    fn other_words_are_no_number() {
        assert_eq!(["tenth", "often", "for", ""].map(at_start), [None; 4]);
    }
}
