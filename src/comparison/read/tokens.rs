//! Cuts text into words. An amount is one word, so "$12.50." changes whole and keeps its full stop.

use crate::model::{
    amount::{Amount, Measure, figure_len},
    body::Passage,
    numerals,
};
use std::ops::Range;
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

#[derive(Debug, Clone, Copy)]
pub struct Token {
    /// Equal for spellings that differ only in form, such as quote style.
    pub key: u64,
    start: u32,
    end: u32,
    cell: u32,
    pub class: Class,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Word,
    /// Punctuation.
    Sign,
    Number,
    /// Money or a percentage that is no rate, such as the edge of a band.
    Figure,
    Rate,
}

impl Token {
    pub fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn cell(&self) -> usize {
        self.cell as usize
    }

    /// The key, except that all rates are alike.
    pub fn shape(&self) -> u64 {
        if self.class == Class::Rate { 1 } else { self.key }
    }

    /// One rate that runs from this token through `last`: "No charge", "($5.00)".
    pub fn through(self, last: Self, text: &str) -> Self {
        let joined = Self { end: last.end, class: Class::Rate, ..self };
        Self { key: key(&text[joined.range()], Class::Rate), ..joined }
    }
}

pub fn mix(hash: u64, next: u64) -> u64 {
    let mixed = (hash.rotate_left(23) ^ next).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mixed ^ (mixed >> 29)
}

/// FNV-1a. Keys are compared within one run and never stored.
fn hash(chars: impl Iterator<Item = u32>) -> u64 {
    chars.fold(0xcbf2_9ce4_8422_2325, |hash, c| (hash ^ u64::from(c)).wrapping_mul(0x100_0000_01b3))
}

fn plain_form(c: char) -> char {
    match c {
        '‘' | '’' | '‚' | '′' | 'ʼ' => '\'',
        '“' | '”' | '„' | '″' => '"',
        '‐' | '‑' | '‒' | '–' | '—' | '−' => '-',
        _ => c,
    }
}

fn key(spelling: &str, class: Class) -> u64 {
    if class == Class::Word && spelling.is_ascii() {
        return hash(spelling.bytes().map(u32::from));
    }
    // A column prints its dollar sign on the first row only, whichever row that now is.
    let optional = |c: char| c == ' ' || (c == '$' && spelling.contains('.'));
    let printed = spelling.chars().filter(|&c| !optional(c)).map(plain_form);
    // An accent may be stored with its letter or after it.
    if spelling.is_ascii() { hash(printed.map(u32::from)) } else { hash(printed.nfc().map(u32::from)) }
}

/// A key that also ignores case.
pub fn fold(spelling: &str) -> u64 {
    if spelling.is_ascii() {
        return hash(spelling.bytes().map(|byte| byte.to_ascii_lowercase().into()));
    }
    hash(spelling.nfc().map(plain_form).flat_map(char::to_lowercase).map(u32::from))
}

pub fn of(passage: &Passage) -> Vec<Token> {
    let mut tokens = Vec::new();
    split(passage, 0, &mut tokens);
    tokens
}

pub fn split(passage: &Passage, cell: usize, tokens: &mut Vec<Token>) {
    let text = passage.text.as_str();
    // A raised footnote number is no digit of the amount before it.
    let mut raised = false;
    let edges = passage.styles.iter().filter(|(_, style)| std::mem::replace(&mut raised, style.raised) != style.raised);
    let mut edges = edges.map(|(at, _)| *at).filter(|&at| text[..at].ends_with(|c: char| c.is_ascii_digit()));
    let (mut at, mut limit, mut after_figure) = (0, 0, false);
    while at < text.len() {
        if at >= limit {
            limit = edges.find(|&edge| edge > at && text.as_bytes()[edge].is_ascii_digit()).unwrap_or(text.len());
        }
        if matches!(text.as_bytes()[at], b' ' | b'\n') {
            at += 1;
            continue;
        }
        let attached = at > 0 && !matches!(text.as_bytes()[at - 1], b' ' | b'\n' | b'(' | b':');
        let (len, class) = next(&text[at..limit], attached, after_figure);
        let spelling = &text[at..at + len];
        let key = key(if spelling.starts_with("...") { "..." } else { spelling }, class);
        tokens.push(Token { key, start: at as u32, end: (at + len) as u32, cell: cell as u32, class });
        (at, after_figure) = (at + len, class == Class::Figure);
    }
}

fn next(rest: &str, attached: bool, after_figure: bool) -> (usize, Class) {
    let Some(first) = rest.chars().next() else { return (1, Class::Sign) };
    if first.is_alphabetic() {
        let len = word_len(rest);
        let spelt_out = numerals::may_open(&rest[..len]).then(|| Amount::at_start(rest)).flatten();
        return spelt_out.map_or((len, Class::Word), |amount| (amount.spelling.len(), Class::Figure));
    }
    // In "13-16" and "$5 -$10" the dash is a range, and in "No.5" the point is no decimal.
    let may_be_figure = match plain_form(first) {
        '-' => !attached && !after_figure,
        '.' => !attached,
        first => first == '$' || first.is_numeric(),
    };
    if may_be_figure {
        let unsigned = rest.strip_prefix('$').unwrap_or(rest);
        let len = match Amount::at_start(rest) {
            Some(amount) if amount.measure != Measure::Bare => return (amount.spelling.len(), Class::Figure),
            Some(amount) => amount.spelling.len(),
            None if figure_len(unsigned) > 0 => rest.len() - unsigned.len() + figure_len(unsigned),
            None => 0,
        };
        if len > 0 {
            // 1MB and 3rd are words.
            let letters = if rest[..len].contains('.') { 0 } else { word_len(&rest[len..]) };
            return (len + letters, if letters > 0 { Class::Word } else { Class::Number });
        }
    }
    let leader = rest.len() - rest.trim_start_matches('.').len();
    (if leader >= 3 { leader } else { first.len_utf8() }, Class::Sign)
}

fn word_len(text: &str) -> usize {
    let mut len = text.bytes().take_while(u8::is_ascii_alphanumeric).count();
    while let Some(c) = text[len..].chars().next() {
        let apostrophe =
            len > 0 && plain_form(c) == '\'' && text[len + c.len_utf8()..].starts_with(char::is_alphabetic);
        if !c.is_alphanumeric() && !apostrophe && (c.is_ascii() || !is_combining_mark(c)) {
            break;
        }
        len += c.len_utf8();
    }
    len
}
