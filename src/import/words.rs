//! Styled words and tables, written as body source.

use crate::model::body::{Style, escape};

#[derive(Clone, Debug, Default)]
pub struct Words(pub Vec<(String, Style)>);

impl Words {
    pub fn push(&mut self, text: &str, style: Style) {
        match self.0.last_mut() {
            Some((last, own)) if *own == style || text.trim().is_empty() => last.push_str(text),
            _ => self.0.push((text.to_owned(), style)),
        }
    }

    pub fn append(&mut self, between: &str, other: &Self) {
        if !self.0.is_empty() {
            self.push(between, Style::default());
        }
        other.0.iter().for_each(|(text, style)| self.push(text, *style));
    }

    pub fn plain(&self) -> String {
        self.0.iter().map(|(text, _)| text.as_str()).collect()
    }

    /// The stretches between each `separator` and the next.
    pub fn split(&self, separator: char) -> Vec<Self> {
        let mut parts = vec![Self::default()];
        for (text, style) in &self.0 {
            for (at, piece) in text.split(separator).enumerate() {
                parts.extend((at > 0).then(Self::default));
                if let Some(last) = parts.last_mut().filter(|_| !piece.is_empty()) {
                    last.0.push((piece.to_owned(), *style));
                }
            }
        }
        parts
    }

    pub fn is_blank(&self) -> bool {
        self.0.iter().all(|(text, _)| text.trim().is_empty())
    }

    /// Headings and column titles are bold without saying so.
    pub fn unbolded(&self) -> Self {
        let mut words = Self::default();
        self.0.iter().for_each(|(text, style)| words.push(text, Style { bold: false, ..*style }));
        words
    }

    /// Puts a space after a footnote's raised mark, where the page sets its text straight after it.
    #[cfg_attr(not(feature = "pdf"), allow(dead_code))]
    pub fn part_opening_note(&mut self) {
        if let [(mark, Style { raised: true, .. }), (text, _), ..] = &mut self.0[..]
            && !mark.ends_with(' ')
            && !text.starts_with(' ')
        {
            mark.push(' ');
        }
    }

    /// On one line. Tabs stay, since they may part columns.
    pub fn source(&self) -> String {
        let mut source = String::new();
        for (text, style) in
            self.0.iter().flat_map(|(text, style)| text.split_inclusive(['\t', '\n']).map(move |text| (text, style)))
        {
            let words = text.trim();
            let (before, after) = text.split_once(words).filter(|_| !words.is_empty()).unwrap_or((text, ""));
            let opens = source.trim().is_empty();
            source += &before.replace('\n', "<br>");
            source += &match styled(words, *style, opens) {
                styled if opens && styled.starts_with("[^") && styled.matches('[').count() == 1 => styled + ":",
                styled => styled,
            };
            source += &after.replace('\n', "<br>");
        }
        source.trim_matches(' ').to_owned()
    }
}

fn styled(words: &str, style: Style, opens: bool) -> String {
    let notes = crate::model::sentences::pattern!(r"^(\[[0-9A-Za-z-]{1,20}\])+$");
    if style.raised && notes.is_match(words) {
        return words.replace('[', "[^");
    }
    // Only at the start of a line does a dash or hash need its backslash.
    let escaped = if opens { escape(words) } else { escape(&format!(".{words}")).split_off(1) };
    let is_word = words.starts_with(char::is_alphanumeric) && words.ends_with(char::is_alphanumeric);
    let is_starred = is_word && opens && style == Style { bold: true, ..Style::default() };
    let wraps = [
        (style.raised, "<sup>", "</sup>"),
        (style.lowered, "<sub>", "</sub>"),
        (style.underline, "<u>", "</u>"),
        (style.italic, "<i>", "</i>"),
        (is_starred, "**", "**"),
        (style.bold && !is_starred, "<b>", "</b>"),
    ];
    wraps
        .iter()
        .filter(|(on, ..)| *on && !words.is_empty())
        .fold(escaped, |inner, (_, open, close)| format!("{open}{inner}{close}"))
}

/// A table from cells that are source. A first cell that starts with spaces keeps them, as its indent.
pub fn table_lines(rows: &[Vec<String>], header_rows: usize) -> Vec<String> {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let line = |row: &Vec<String>| {
        let cells: Vec<String> =
            (0..width).map(|at| row.get(at).map_or(String::new(), |cell| cell.replace('\t', " "))).collect();
        format!("| {} |", cells.join(" | "))
    };

    let mut lines: Vec<String> = rows.iter().map(line).collect();
    if (1..=lines.len()).contains(&header_rows) {
        lines.insert(header_rows, "|---".repeat(width) + "|");
    }
    lines
}
