//! Reads the words of one paragraph or cell. What is not known markup prints as typed.

use super::{Mark, Passage, Style, emphasis};
use crate::model::Symbol;
use std::ops::Range;

/// The tags that converters write where Markdown has nothing. Each counts only with its end tag.
const TAGS: [(&str, &str); 5] =
    [("<sup>", "</sup>"), ("<sub>", "</sub>"), ("<u>", "</u>"), ("<b>", "</b>"), ("<i>", "</i>")];

/// The symbol that `text` starts with, and its length with the braces.
fn symbol_at(text: &str) -> Option<(Symbol, usize)> {
    let inner = text.strip_prefix('{')?;
    let len = inner.bytes().take(8).position(|b| b == b'}')?;
    Some((Symbol::read(&inner[..len])?, len + 2))
}

pub fn without_final_symbols(mut text: &str) -> &str {
    loop {
        text = text.trim_end();
        let open = if text.ends_with('}') { text.rfind('{') } else { None };
        match open.filter(|&at| symbol_at(&text[at..]).is_some_and(|(_, len)| at + len == text.len())) {
            Some(at) => text = &text[..at],
            None => return text,
        }
    }
}

pub fn is_only_symbols(text: &str) -> bool {
    without_final_symbols(text).is_empty()
}

/// `offset` is where `source` stands in the body.
pub fn read(source: &str, offset: usize) -> Passage {
    read_noting(source, offset, |_, _| {})
}

/// For each byte of the words of `source`, the bytes of the body that gave it. A space between
/// words has none of its own, since markup may stand on either side of it.
pub fn places(source: &str, offset: usize) -> Vec<Range<usize>> {
    let mut places: Vec<Range<usize>> = Vec::new();
    read_noting(source, offset, |text, taken| {
        let is_literal = text.ends_with(&source[taken.clone()]) && text.len() - places.len() >= taken.len();
        let from = offset + taken.start;
        if is_literal {
            places.resize(text.len() - taken.len(), from..from);
            places.extend((from..from + taken.len()).map(|byte| byte..byte + 1));
        } else {
            let has_gap = text[places.len()..].starts_with([' ', '\n']);
            places.extend(has_gap.then_some(from..from));
            places.resize(text.len(), from..offset + taken.end);
        }
    });
    places
}

/// Tells `note` the words so far, and the bytes just taken, after each step.
fn read_noting(source: &str, offset: usize, mut note: impl FnMut(&str, Range<usize>)) -> Passage {
    let trimmed = source.trim_end();
    let end = offset + if trimmed.is_empty() { usize::from(source.starts_with(' ')) } else { trimmed.len() };
    let mut reader = Reader {
        passage: Passage { text: String::with_capacity(trimmed.len()), start: offset, end, ..Passage::default() },
        style: Style::default(),
        gap: None,
        last_ends: None,
    };
    let mut delimiters = emphasis::find(trimmed).into_iter().peekable();
    let mut at = 0;
    while at < trimmed.len() {
        while delimiters.next_if(|delimiter| delimiter.at < at).is_some() {}
        at += match delimiters.next_if(|delimiter| delimiter.at == at) {
            Some(delimiter) if delimiter.strong => {
                reader.style.bold = delimiter.opens;
                2
            }
            Some(delimiter) => {
                reader.style.italic = delimiter.opens;
                1
            }
            None => {
                let len = reader.step(trimmed, at, offset);
                note(&reader.passage.text, at..at + len);
                len
            }
        };
    }
    reader.passage
}

struct Reader {
    passage: Passage,
    style: Style,
    /// White space that is written only if more words follow.
    gap: Option<(char, Style)>,
    /// Where each tag last closes, found once so that many open tags stay cheap.
    last_ends: Option<[Option<usize>; TAGS.len()]>,
}

/// How many bytes at the start need no second look: words, and single spaces between them.
fn ordinary_len(bytes: &[u8]) -> usize {
    const STRIDE: usize = 16;
    let ordinary = |b: u8| {
        b.is_ascii_graphic() & (b != b'\\') & (b != b'{') & (b != b'<') & (b != b'[') & (b != b'*') & (b != b'_')
    };
    let mut len = usize::from(bytes.first().is_some_and(|&first| ordinary(first)));
    // Folded without branches, so that the compiler tests a whole stride at once.
    while let Some(run) = bytes[len..].first_chunk::<{ STRIDE + 1 }>().filter(|_| len > 0)
        && (0..STRIDE).fold(true, |all, at| all & (ordinary(run[at]) | ((run[at] == b' ') & ordinary(run[at + 1]))))
    {
        len += STRIDE;
    }
    while let Some(&byte) = bytes.get(len) {
        let between = byte == b' ' && len > 0 && bytes.get(len + 1).is_some_and(|&next| ordinary(next));
        if !ordinary(byte) && !between {
            break;
        }
        len += 1;
    }
    len
}

impl Reader {
    /// Takes what stands at `at`, and says how long it was.
    fn step(&mut self, source: &str, at: usize, offset: usize) -> usize {
        let rest = &source[at..];
        let plain = ordinary_len(rest.as_bytes());
        if plain > 0 {
            self.push(&rest[..plain], self.style);
            return plain;
        }
        let Some(first) = rest.chars().next() else { return 1 };
        let markup = match first {
            '\\' => self.escape(rest),
            '{' if !source[..at].ends_with('{') => symbol_at(rest).map(|(symbol, len)| {
                self.passage.marks.push(Mark { symbol, bytes: offset + at..offset + at + len });
                len
            }),
            '[' => self.reference(rest, at == 0),
            '<' => self.tag(source, at),
            _ => None,
        };
        markup.unwrap_or_else(|| {
            match first {
                // Soft hyphens and zero-width marks come along with pasted text and print nothing.
                '\u{ad}' | '\u{200b}' | '\u{2060}' | '\u{feff}' => {}
                _ if first.is_whitespace() || first.is_control() => {
                    self.gap.get_or_insert((' ', self.style));
                }
                _ => self.push(&rest[..first.len_utf8()], self.style),
            }
            first.len_utf8()
        })
    }

    fn escape(&mut self, rest: &str) -> Option<usize> {
        match *rest.as_bytes().get(1)? {
            b'\n' => self.gap = Some(('\n', self.style)),
            next if next.is_ascii_punctuation() => self.push(&rest[1..2], self.style),
            _ => return None,
        }
        Some(2)
    }

    /// `[^1]` prints as a raised [1]: bare, it would read as a digit of the amount before it.
    fn reference(&mut self, rest: &str, opens_paragraph: bool) -> Option<usize> {
        let inner = rest.strip_prefix("[^")?;
        let name = &inner[..inner.bytes().take(24).position(|b| b == b']')?];
        if name.is_empty() || !name.chars().all(|c| c.is_alphanumeric() || c == '-') {
            return None;
        }
        self.push(&format!("[{name}]"), Style { raised: true, ..self.style });
        let len = name.len() + 3;
        Some(len + usize::from(opens_paragraph && rest[len..].starts_with(':')))
    }

    fn tag(&mut self, source: &str, at: usize) -> Option<usize> {
        let rest = &source[at..];
        if let Some(tag) = ["<br>", "<br/>", "<br />"].iter().find(|tag| rest.starts_with(**tag)) {
            self.gap = Some(('\n', self.style));
            return Some(tag.len());
        }
        let ends = *self.last_ends.get_or_insert_with(|| TAGS.map(|(_, close)| source.rfind(close)));
        let style = &mut self.style;
        let flags = [&mut style.raised, &mut style.lowered, &mut style.underline, &mut style.bold, &mut style.italic];
        for (((open, close), flag), end) in TAGS.into_iter().zip(flags).zip(ends) {
            if rest.starts_with(open) && end.is_some_and(|end| end > at) {
                *flag = true;
                return Some(open.len());
            }
            if rest.starts_with(close) && *flag {
                *flag = false;
                return Some(close.len());
            }
        }
        None
    }

    fn push(&mut self, text: &str, style: Style) {
        if let Some((gap, gap_style)) = self.gap.take().filter(|_| !self.passage.text.is_empty()) {
            self.restyle(gap_style);
            self.passage.text.push(gap);
        }
        self.restyle(style);
        self.passage.text.push_str(text);
    }

    fn restyle(&mut self, style: Style) {
        if self.passage.styles.last().map_or(Style::default(), |(_, last)| *last) != style {
            self.passage.styles.push((self.passage.text.len(), style));
        }
    }
}
