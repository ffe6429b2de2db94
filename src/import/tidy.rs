//! Makes a page's lines into a body that staff can edit.

use super::{Line, LineKind, Remark, symbols};
use crate::model::{
    Symbol,
    body::{Body, opening_label},
    design::BlockLayout,
    sentences::pattern,
};

#[derive(Default)]
pub struct Tidied {
    pub text: String,
    /// Where each of its lines comes from.
    pub lines: Vec<usize>,
    /// The spelling of everything that was read as a symbol.
    pub lifted: Vec<String>,
    pub remarks: Vec<Remark>,
    /// How each paragraph and table is set, with the line of `text` that it starts on.
    pub looks: Vec<(usize, BlockLayout)>,
}

/// A converter's HTML and escapes, as the body's own markup.
pub fn markup(text: &str) -> String {
    let mut text = text.replace("\\$", "$");
    if text.contains('<') {
        text = pattern!(r"(^|[^\\])(?:</?(?:ul|ol|li|p|div)(?: [^<>]*)?> ?)+").replace_all(&text, "$1 ").into_owned();
        text = pattern!(r"(^|[^\\])(?:</?(?:span|small|math|font|a)(?: [a-z]+=[^<>]*)?>)+")
            .replace_all(&text, "$1")
            .into_owned();
        for (theirs, ours) in [("<strong>", "<b>"), ("</strong>", "</b>"), ("<em>", "<i>"), ("</em>", "</i>")] {
            text = text.replace(theirs, ours);
        }
    }
    let entities = [("&nbsp;", " "), ("&lt;", "\\<"), ("&gt;", ">"), ("&quot;", "\""), ("&#39;", "'"), ("&amp;", "&")];
    entities.iter().fold(text, |text, (entity, plain)| text.replace(entity, plain))
}

/// Splits at the bars that are not escaped.
fn piped_cells(line: &str) -> Vec<String> {
    let inner = line.trim().replace("\\\\", "\u{1}").replace("\\|", "\u{2}");
    let inner = inner.strip_prefix('|').unwrap_or(&inner);
    inner
        .strip_suffix('|')
        .unwrap_or(inner)
        .split('|')
        .map(|cell| cell.trim().replace('\u{2}', "\\|").replace('\u{1}', "\\\\"))
        .collect()
}

/// The spaces after a row's first bar, which give its indent. A converter's only pad the column.
fn opening_spaces(row: &str, converted: bool) -> &str {
    let first = row.trim_start().strip_prefix('|').unwrap_or_default();
    let text = first.trim_start_matches(' ');
    if converted || text.starts_with('|') || text.len() == first.len() {
        " "
    } else {
        &first[..first.len() - text.len()]
    }
}

struct Tidier {
    body: Tidied,
    converted: bool,
    /// The labels that the page's paragraphs open with.
    labels: Vec<String>,
}

pub fn body(source: &[Line], converted: bool) -> Tidied {
    let typed = |line: &Line| if converted { markup(&line.text) } else { line.text.clone() };
    let lines: Vec<(String, usize)> = source.iter().map(|line| (typed(line), line.at)).collect();
    let label = |(text, _): &(String, _)| {
        text.trim_start_matches([' ', '-', '#', '*'])
            .split_once(' ')
            .filter(|(_, rest)| symbols::alone(rest).is_none())
            .map(|(label, _)| label.trim_end_matches('*').to_owned())
    };
    let mut tidier = Tidier {
        body: Tidied::default(),
        converted,
        labels: lines.iter().filter_map(label).filter(|label| label.starts_with('(')).collect(),
    };
    let is_piped = |text: &str| {
        text.trim_start().starts_with('|') && (text.trim_end().ends_with('|') || symbols::alone(text).is_none())
    };
    let is_tabbed = |text: &str| {
        Body::parse(text).slots().first().is_some_and(|slot| slot.table().is_some()) && text.contains('\t')
    };
    let mut rest = &lines[..];
    while let Some((text, at)) = rest.first() {
        let (line, written) = (&source[lines.len() - rest.len()], tidier.body.lines.len());
        let piped = is_piped(text);
        let rows = match piped {
            _ if line.kind == LineKind::Finished => 0,
            true => rest.iter().take_while(|(text, _)| is_piped(text)).count(),
            false if is_tabbed(symbols::without_margin(text)) => {
                rest.iter().take_while(|(text, _)| text.contains('\t') && !text.trim().is_empty()).count()
            }
            false => 0,
        };
        match rows {
            0 if line.kind == LineKind::Finished => tidier.push(text, *at),
            0 => tidier.paragraph(text, *at),
            _ => tidier.table(&rest[..rows], piped),
        }
        if let Some(look) = line.look.as_ref().filter(|_| tidier.body.lines.len() > written) {
            tidier.body.looks.push((written, (**look).clone()));
        }
        if text.contains('\u{fffd}') {
            tidier.body.remarks.push(Remark::new(*at, "A character could not be read, and stands as \u{fffd}."));
        }
        rest = &rest[rows.max(1)..];
    }
    let mut body = tidier.body;
    body.text.truncate(body.text.trim_end().len());
    body.text.extend((!body.text.is_empty()).then_some('\n'));
    body
}

impl Tidier {
    fn push(&mut self, text: &str, at: usize) {
        let body = &mut self.body;
        if !text.is_empty() || !(body.text.is_empty() || body.text.ends_with("\n\n")) {
            body.text += text;
            body.text.push('\n');
            body.lines.push(at);
        }
    }

    /// The symbols of a line or cell that holds nothing else.
    fn alone(&mut self, text: &str, at: usize) -> Option<Vec<Symbol>> {
        let is_note = text.contains("(1)") && self.labels.iter().any(|label| label == "(1)");
        let found = symbols::alone(text).filter(|_| !is_note)?;
        if text.contains("(1)") || text.contains("(l)") {
            self.body.remarks.push(Remark::new(at, format!("\"{}\" was read as the symbol (I).", text.trim())));
        }
        self.body.lifted.push(text.to_owned());
        Some(found)
    }

    /// `text` with its symbols, and `margin`, in braces at its end.
    fn marked(&mut self, text: &str, margin: &[Symbol]) -> (String, Vec<Symbol>) {
        let (plain, in_square_brackets) = symbols::lift_square(text);
        let (words, mut lifted) =
            symbols::lift(&plain, self.converted, |letter| self.labels.contains(&format!("({letter})")));
        lifted.extend(in_square_brackets);
        self.body.lifted.extend(lifted.iter().map(|(_, spelling)| (*spelling).to_owned()));
        let all: Vec<Symbol> = lifted.iter().map(|(symbol, _)| *symbol).chain(margin.iter().copied()).collect();
        (format!("{words} {}", symbols::braced(&all)).trim().to_owned(), all)
    }

    fn paragraph(&mut self, line: &str, at: usize) {
        let (opening, mut text) = pattern!(r"^\s*(#{1,6} |[-+] )?\s*")
            .captures(line)
            .map_or(("", line), |found| (found.get(1).map_or("", |own| own.as_str()), &line[found[0].len()..]));
        let mut opening = opening.replace('+', "-");
        if let Some(found) = self.alone(text, at) {
            return ["", &symbols::braced(&found), ""].iter().for_each(|line| self.push(line, at));
        }
        if !text.contains(|c: char| !c.is_whitespace() && !"|—".contains(c)) {
            return self.push("", at);
        }
        let words = symbols::without_margin(text);
        let margin = self.alone(&text[words.len()..], at);
        text = if margin.is_some() { words } else { text };
        if !opening.is_empty() {
            self.push("", at);
        }
        // Converters give labelled paragraphs bullets, and headings any level at all.
        if self.converted && opening_label(text).is_some() {
            opening = if opening.starts_with('#') { "### ".to_owned() } else { String::new() };
        }
        let (text, _) = self.marked(&text.replace('\t', " "), &margin.unwrap_or_default());
        self.push(&(opening + &text), at);
    }

    /// A last column that holds only symbols is the margin, and goes into the cells beside it.
    fn table(&mut self, rows: &[(String, usize)], piped: bool) {
        let cells = |text: &str| {
            if piped { piped_cells(text) } else { text.split('\t').map(|cell| cell.trim().to_owned()).collect() }
        };
        let grid: Vec<Vec<String>> = rows.iter().map(|(text, _)| cells(text)).collect();
        let is_rule =
            |row: &[String]| row.iter().all(|cell| cell.contains('-') && cell.trim_matches([':', '-']).is_empty());
        let is_margin = |cell: &String| cell.is_empty() || (cell.contains('(') && symbols::alone(cell).is_some());
        let widest = grid.iter().map(Vec::len).max().unwrap_or(0);
        let has_margin = widest > 1 && grid.iter().all(|row| is_rule(row) || row.get(widest - 1).is_none_or(is_margin));
        let width = widest - usize::from(has_margin);
        self.push("", rows[0].1);
        for (mut row, (source, at)) in grid.into_iter().zip(rows) {
            row.resize(widest, String::new());
            let beside = row.split_off(width).pop().filter(|_| !is_rule(&row)).unwrap_or_default();
            let mut margin = self.alone(&beside, *at).unwrap_or_default();
            if margin.is_empty() {
                row[width - 1] += &format!(" {beside}");
            }
            let last = row.iter().rposition(|cell| !cell.trim().is_empty()).unwrap_or(width - 1);
            // A legend may be a table, with each mark in a cell before its meaning.
            let is_legend = super::legend::entry(&row.join(" ").replace('\\', "")).is_some() && row[0].contains('[');
            for (column, cell) in row.iter_mut().enumerate().filter(|_| !is_legend) {
                let own = if column > 0 && is_margin(cell) { self.alone(cell, *at) } else { None };
                let words = if own.is_some() { "" } else { cell.as_str() };
                let own =
                    [own.unwrap_or_default(), if column == last { std::mem::take(&mut margin) } else { Vec::new() }]
                        .concat();
                let (text, found) = self.marked(words, &own);
                margin.retain(|symbol| !found.contains(symbol));
                *cell = text;
            }
            let line = match piped || width < 2 {
                true if is_rule(&row) => format!("|{}|", row.join("|")),
                true => format!("|{}{} |", opening_spaces(source, self.converted), row.join(" | ")),
                // A row needs one tab to stay a row.
                false => row[..row.iter().rposition(|cell| !cell.is_empty()).map_or(0, |at| at + 1).max(2)].join("\t"),
            };
            self.push(&line, *at);
        }
        self.push("", rows[rows.len() - 1].1);
    }
}
