//! Ordinals as headers print them, from "2nd" to "One Hundred and Forty Fourth".

const UNITS: [&str; 20] = [
    "",
    "one",
    "two",
    "three",
    "four",
    "five",
    "six",
    "seven",
    "eight",
    "nine",
    "ten",
    "eleven",
    "twelve",
    "thirteen",
    "fourteen",
    "fifteen",
    "sixteen",
    "seventeen",
    "eighteen",
    "nineteen",
];
const ORDINAL_UNITS: [&str; 20] = [
    "",
    "first",
    "second",
    "third",
    "fourth",
    "fifth",
    "sixth",
    "seventh",
    "eighth",
    "ninth",
    "tenth",
    "eleventh",
    "twelfth",
    "thirteenth",
    "fourteenth",
    "fifteenth",
    "sixteenth",
    "seventeenth",
    "eighteenth",
    "nineteenth",
];
const TENS: [&str; 10] = ["", "", "twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"];
/// Above this a header is written in figures, whatever the book's style.
const MAX_IN_WORDS: u16 = 999;

/// The value of one word of a number, whether "forty" or "fortieth". "Hundred" is 100.
pub fn word_value(word: &str) -> Option<u16> {
    let word = word.to_ascii_lowercase();
    let cardinal = word.strip_suffix("ieth").or(word.strip_suffix('y'));
    if matches!(word.as_str(), "hundred" | "hundredth") {
        return Some(100);
    }

    let unit = (1..20).find(|&at| UNITS[at] == word || ORDINAL_UNITS[at] == word);
    let ten = (2..10).find(|&at| cardinal.is_some() && TENS[at].strip_suffix('y') == cardinal).map(|at| at * 10);
    u16::try_from(unit.or(ten)?).ok()
}

/// The value of a whole ordinal. Words in an order that makes no number give None.
pub fn read(text: &str) -> Option<u16> {
    let text = text.trim();
    if text.starts_with(|c: char| c.is_ascii_digit()) {
        let ending = text.trim_start_matches(|c: char| c.is_ascii_digit());
        let is_ending =
            ["", "st", "nd", "rd", "th", "d", "h"].iter().any(|known| ending.trim().eq_ignore_ascii_case(known));
        return text[..text.len() - ending.len()].parse().ok().filter(|_| is_ending);
    }

    let words = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    let mut total = 0;
    for word in words.filter(|word| !word.eq_ignore_ascii_case("and")) {
        total = match word_value(word)? {
            100 if total < 10 => total.max(1) * 100,
            value @ 1..10 if total % 10 == 0 && total % 100 != 10 => total + value,
            value @ 10..100 if total % 100 == 0 => total + value,
            _ => return None,
        };
    }
    (total > 0).then_some(total)
}

/// "21st".
pub fn in_figures(number: u16) -> String {
    let ending = match (number % 100, number % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    format!("{number}{ending}")
}

/// How a book spells its ordinals.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Spelling {
    /// What stands between "Twenty" and "First".
    pub joiner: char,
    /// "Twenty-first", and not "Twenty-First".
    pub small_unit: bool,
    /// "One Hundred and First".
    pub with_and: bool,
}

/// "One Hundred Twenty-First".
pub fn in_words(number: u16, spelling: Spelling) -> String {
    if !(1..=MAX_IN_WORDS).contains(&number) {
        return in_figures(number);
    }
    let (hundreds, rest) = (usize::from(number / 100), usize::from(number % 100));

    let below_hundred = match (rest / 10, rest % 10) {
        (0 | 1, _) => capitalised(ORDINAL_UNITS[rest]),
        (tens, 0) => capitalised(&TENS[tens].replace('y', "ieth")),
        (tens, unit) => {
            let unit = ORDINAL_UNITS[unit];
            let unit = if spelling.small_unit { unit.to_owned() } else { capitalised(unit) };
            format!("{}{}{unit}", capitalised(TENS[tens]), spelling.joiner)
        }
    };

    match (hundreds, rest) {
        (0, _) => below_hundred,
        (_, 0) => format!("{} Hundredth", capitalised(UNITS[hundreds])),
        _ => {
            let and = if spelling.with_and { " and" } else { "" };
            format!("{} Hundred{and} {below_hundred}", capitalised(UNITS[hundreds]))
        }
    }
}

/// "Twenty-One". Some headers count their revisions so.
pub fn cardinal(number: u16) -> String {
    let (tens, unit) = (usize::from(number / 10), usize::from(number % 10));
    match number {
        1..20 => capitalised(UNITS[usize::from(number)]),
        20..100 if unit == 0 => capitalised(TENS[tens]),
        20..100 => format!("{}-{}", capitalised(TENS[tens]), capitalised(UNITS[unit])),
        _ => number.to_string(),
    }
}

pub fn is_cardinal(words: &str) -> bool {
    !words.starts_with(|c: char| c.is_ascii_digit())
        && read(words).is_some_and(|number| cardinal(number).eq_ignore_ascii_case(&words.replace(' ', "-")))
}

fn capitalised(word: &str) -> String {
    let (first, rest) = word.split_at(word.len().min(1));
    first.to_ascii_uppercase() + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_ordinal_is_read_whole() {
        for (text, value) in [
            ("One Hundred and Forty Fourth", 144),
            ("Twenty-second", 22),
            ("Ninety Nine", 99),
            ("ONE HUNDRED", 100),
            ("Eightieth", 80),
            ("31st", 31),
            ("2 nd", 2),
        ] {
            assert_eq!(read(text), Some(value), "{text}");
        }
    }

    #[test]
    fn words_that_make_no_number_are_refused() {
        for text in ["", "First Second", "Ten First", "Forty Twelfth", "Gas First", "4b"] {
            assert_eq!(read(text), None, "{text}");
        }
    }

    #[test]
    fn every_spelling_reads_back() {
        for (joiner, small_unit, with_and) in [('-', false, false), (' ', true, true)] {
            let spelling = Spelling { joiner, small_unit, with_and };
            assert!((1..=1001).all(|number| read(&in_words(number, spelling)) == Some(number)));
        }
    }
}
