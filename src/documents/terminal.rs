//! Flows as wrapped text, with symbols in the right margin.

use super::Page;
use crate::model::{
    body::Role,
    flow::{Grid, Item, Line, Op, Run},
    in_brackets,
};
use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

/// Without colour, struck words are `[-bracketed-]` and new ones `{+braced+}`.
#[derive(Clone, Copy)]
pub struct Screen {
    pub width: usize,
    pub colour: bool,
}

pub const BOLD: Style = Style::new().bold();
pub const DIM: Style = Style::new().dimmed();

/// Text that is painted, and its width without the paint.
#[derive(Clone, Default)]
struct Painted(String, usize);

impl Painted {
    fn push(&mut self, other: &Self) {
        self.0 += &other.0;
        self.1 += other.1;
    }

    fn push_plain(&mut self, text: &str) {
        self.0 += text;
        self.1 += if text.is_ascii() { text.len() } else { text.width() };
    }

    fn plain(text: &str) -> Self {
        Self(text.to_owned(), text.width())
    }
}

impl Screen {
    const MARGIN: usize = 8;

    pub fn paint(self, text: &str, style: Style) -> String {
        if self.colour && style != Style::new() { format!("{style}{text}{style:#}") } else { text.to_owned() }
    }

    /// The words of `runs`; `None` where a line must break.
    fn words(self, runs: &[Run], bold: bool) -> Vec<Option<Painted>> {
        let mut words = vec![Some(Painted::default())];
        for (run, op) in runs.iter().filter_map(|run| Some((run, run.shown()?))) {
            let (style, open, close) = match op {
                Op::Removed => (AnsiColor::Red.on_default().strikethrough(), "[-", "-]"),
                Op::Added => (AnsiColor::Green.on_default().underline(), "{+", "+}"),
                Op::Same => (if bold || run.style.bold { BOLD } else { Style::new() }, "", ""),
            };
            let inner = run.text.trim_matches([' ', '\n']);
            let bare = self.colour || inner.is_empty() || op == Op::Same;
            let text =
                if bare { run.text.clone() } else { run.text.replacen(inner, &format!("{open}{inner}{close}"), 1) };
            for piece in text.split_inclusive([' ', '\n']) {
                let word = piece.trim_end_matches([' ', '\n']);
                if let Some(Some(last)) = words.last_mut().filter(|_| !word.is_empty()) {
                    if self.colour {
                        last.push(&Painted(self.paint(word, style), word.width()))
                    } else {
                        last.push_plain(word)
                    }
                }
                words.extend(piece.ends_with('\n').then_some(None));
                words.extend((word.len() < piece.len()).then(|| Some(Painted::default())));
            }
        }
        words.retain(|word| word.as_ref().is_none_or(|word| word.1 > 0));
        words
    }

    fn joined(self, runs: &[Run], bold: bool) -> Painted {
        let words = self.words(runs, bold).into_iter().flatten();
        words
            .reduce(|mut all, word| {
                all.push_plain(" ");
                all.push(&word);
                all
            })
            .unwrap_or_default()
    }

    fn wrap(self, words: Vec<Option<Painted>>, start: usize, hang: usize, line: &Line) -> String {
        let room = self.width.saturating_sub(Self::MARGIN).max(hang + 10);
        let mut lines = vec![Painted::plain(&" ".repeat(start))];
        let mut fresh = true;
        for word in words {
            let at = lines.len() - 1;
            if word.as_ref().is_none_or(|word| !fresh && lines[at].1 + 1 + word.1 > room) {
                lines.push(Painted::plain(&" ".repeat(hang)));
                fresh = true;
            }
            if let Some((word, last)) = word.zip(lines.last_mut()) {
                last.push_plain(if fresh { "" } else { " " });
                last.push(&word);
                fresh = false;
            }
        }
        let symbols = in_brackets(&line.symbols());
        let margin = |(at, Painted(text, width)): (usize, Painted)| match symbols.is_empty() {
            true => text.trim_end().to_owned() + "\n",
            false => format!(
                "{text}{} {}\n",
                " ".repeat(room.saturating_sub(width)),
                self.paint(if at == 0 { &symbols } else { " |" }, BOLD)
            ),
        };
        lines.into_iter().enumerate().map(margin).collect()
    }

    fn paragraph(self, line: &Line) -> String {
        let (label, text) = line.cells[0].parts();
        let label = if line.role == Role::Bullet { Painted::plain("-") } else { self.joined(&label, line.is_bold()) };
        let start = (usize::from(line.depth.saturating_sub(1)) * 2).min(self.width / 8);
        let hang = if label.1 == 0 { start } else { start + label.1.min(6) + 1 };
        let moved = line.moved.then(|| if line.op == Op::Removed { "(moved away)" } else { "(moved here)" });
        let note = moved.map(|note| Some(Painted(self.paint(note, DIM), note.len())));
        let words =
            (label.1 > 0).then_some(Some(label)).into_iter().chain(self.words(&text, line.is_bold())).chain(note);
        self.wrap(words.collect(), start, hang, line)
    }

    fn table(self, grid: &Grid, wanted: &dyn Fn(&Line) -> bool) -> String {
        let rows: Vec<&Line> = grid.rows.iter().filter(|row| row.header || wanted(row)).collect();
        let cell = |row: &Line, column| {
            let mut text = Painted::plain(&"  ".repeat(if column == 0 { row.depth.into() } else { 0 }));
            text.push(&self.joined(&crate::page_layout::cell_runs(row, column), row.header));
            text
        };
        let cells: Vec<Vec<Painted>> =
            rows.iter().map(|row| (0..row.cells.len()).map(|c| cell(row, c)).collect()).collect();
        let widths: Vec<usize> =
            (0..grid.aligns.len()).map(|c| cells.iter().map(|row| row[c].1).max().unwrap_or(0)).collect();
        let fits = widths.iter().map(|width| width + 2).sum::<usize>() + Self::MARGIN <= self.width;
        let numeric: Vec<bool> =
            (0..widths.len()).map(|column| grid.is_numeric_in(rows.iter().copied(), column)).collect();
        let row = |(line, cells): (&Line, Vec<Painted>)| {
            if !fits {
                let bar = |column| (column > 0).then(|| Some(Painted::plain("|")));
                let words = line
                    .cells
                    .iter()
                    .enumerate()
                    .flat_map(|(c, cell)| bar(c).into_iter().chain(self.words(&cell.runs, line.header)));
                return self.wrap(words.collect(), 2, 4, line);
            }
            let mut text = Painted::default();
            for (column, cell) in cells.iter().enumerate() {
                let pad = widths[column] - cell.1;
                let (before, after) = if numeric[column] { (pad, 0) } else { (0, pad) };
                [&Painted::plain(&" ".repeat(before + 2)), cell, &Painted::plain(&" ".repeat(after))]
                    .iter()
                    .for_each(|p| text.push(p));
            }
            self.wrap(vec![Some(text)], 0, 0, line)
        };
        rows.into_iter().zip(cells).map(row).collect()
    }

    /// An item; of a table, its header and the rows `wanted`.
    pub fn item(self, item: &Item, wanted: &dyn Fn(&Line) -> bool) -> String {
        match item {
            Item::Rule | Item::PageBreak => self.rule(),
            Item::Text(line) => self.paragraph(line),
            Item::Table(grid) => self.table(grid, wanted),
        }
    }

    /// Phrases in their styles, as whole lines of the screen's width.
    pub fn prose(self, phrases: &[(&str, Style)]) -> String {
        let (mut text, mut used) = (String::new(), 0);
        for (phrase, style) in phrases {
            let whole = (phrase.width() <= self.width).then(|| vec![*phrase]);
            for piece in whole.unwrap_or_else(|| phrase.split(' ').collect()) {
                let fits = used + 1 + piece.width() <= self.width;
                text.extend((used > 0).then_some(if fits { ' ' } else { '\n' }));
                used = piece.width() + if used > 0 && fits { used + 1 } else { 0 };
                text += &self.paint(piece, *style);
            }
        }
        text + "\n"
    }

    pub fn rule(self) -> String {
        self.paint(&"─".repeat(self.width), DIM) + "\n"
    }

    pub fn page(self, page: &Page) -> String {
        let (text, notes) = page.flow.text_and_notes();
        let body = text.into_iter().chain(notes).map(|item| self.item(item, &|_| true)).collect::<Vec<_>>().join("\n");
        if let Some([header, footer]) = page.drawn_rows() {
            let rows = |rows: Vec<String>| rows.iter().map(|row| self.spread(row)).collect::<String>();
            return format!("{}{}{body}{}{}", rows(header), self.rule(), self.rule(), rows(footer));
        }
        let Some(frame) = page.standard_frame() else { return body };
        let bottom = self.ends(&frame.bottom_left, &frame.bottom_right) + &self.ends(&frame.bottom_center, "");
        format!("{}{}{body}{}{bottom}", self.ends(&frame.top_left, &frame.top_right), self.rule(), self.rule())
    }

    /// A row of a header, with what follows its first tab at the right edge.
    fn spread(self, row: &str) -> String {
        let (left, right) = row.split_once('\t').unwrap_or((row, ""));
        self.ends(left, &right.replace('\t', "  "))
    }

    /// Lines of text at the left and right edges.
    fn ends(self, left: &str, right: &str) -> String {
        let line = |at: usize| {
            let (left, right) = (left.lines().nth(at).unwrap_or(""), right.lines().nth(at).unwrap_or(""));
            let gap = self.width.saturating_sub(left.width() + right.width()).max(2);
            format!("{left}{}{right}", " ".repeat(gap)).trim_end().to_owned() + "\n"
        };
        (0..left.lines().count().max(right.lines().count())).map(line).collect()
    }

    /// A list in columns, under bold titles.
    pub fn columns(self, titles: &[&str], rows: &[Vec<String>]) -> String {
        let width = |column: usize| rows.iter().map(|row| row[column].width()).fold(titles[column].width(), usize::max);
        let widths: Vec<usize> = (0..titles.len()).map(width).collect();
        let line = |cells: Vec<&str>| {
            let padded = cells
                .iter()
                .zip(&widths)
                .map(|(cell, width)| format!("{cell}{}", " ".repeat(width - cell.width() + 2)));
            padded.collect::<String>().trim_end().replace('\n', " ")
        };
        let body = rows.iter().map(|row| line(row.iter().map(String::as_str).collect()) + "\n");
        format!("{}\n{}", self.paint(&line(titles.to_vec()), BOLD), body.collect::<String>())
    }
}
