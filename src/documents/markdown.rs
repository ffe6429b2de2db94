//! Flows and pages as Markdown that any viewer shows as typed.

use super::{Page, Part};
use crate::model::{
    body::{Align, Role},
    flow::{Item, Line, Op, Run},
    in_brackets,
};

pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for (at, c) in text.char_indices() {
        let entity = || text[at + 1..].trim_start_matches(|c: char| c.is_alphanumeric() || c == '#').starts_with(';');
        match c {
            '\n' => escaped += "<br>",
            '<' => escaped += "&lt;",
            '&' if entity() => escaped += "&amp;",
            '\\' | '*' | '_' | '[' | '|' | '`' | '~' => escaped.extend(['\\', c]),
            _ => escaped.push(c),
        }
    }
    escaped
}

pub fn runs(runs: &[Run]) -> String {
    let run = |run: &Run| {
        let op = run.shown()?;
        let (style, words) = (run.style, run.text.trim_matches(' '));
        // Asterisks are markup only next to a letter; tags are markup anywhere.
        let starred = words.starts_with(char::is_alphanumeric) && words.ends_with(char::is_alphanumeric);
        let wraps = [
            (style.raised, "<sup>", "</sup>"),
            (style.lowered, "<sub>", "</sub>"),
            (style.underline, "<u>", "</u>"),
            (style.italic && starred, "*", "*"),
            (style.italic && !starred, "<em>", "</em>"),
            (style.bold && starred, "**", "**"),
            (style.bold && !starred, "<strong>", "</strong>"),
            (op == Op::Added, "<ins>", "</ins>"),
            (op == Op::Removed, "<del>", "</del>"),
        ];
        let wraps = wraps.iter().filter(|(on, ..)| *on && !words.is_empty());
        Some(run.text.replacen(
            words,
            &wraps.fold(escape(words), |inner, (_, open, close)| format!("{open}{inner}{close}")),
            1,
        ))
    };
    runs.iter().filter_map(run).collect()
}

fn symbols(line: &Line) -> String {
    if line.symbols().is_empty() { String::new() } else { format!("**{}**", in_brackets(&line.symbols())) }
}

fn paragraph(line: &Line) -> String {
    let (label, text) = line.cells[0].parts();
    // A plain space after "4." would make a list, and the viewer would renumber it.
    let mut words = if label.is_empty() { runs(&text) } else { format!("{}&nbsp;{}", runs(&label), runs(&text)) };
    if words.starts_with(['#', '>', '+', '=']) || words.starts_with("- ") || words.starts_with("--") {
        words.insert(0, '\\');
    }
    let opening = match line.role {
        Role::Heading(level) => "#".repeat(level.into()) + " ",
        Role::Bullet => "- ".to_owned(),
        _ => String::new(),
    };
    format!("{opening}{words} {}", symbols(line)).trim().to_owned() + "\n"
}

pub fn table_row(cells: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    cells.into_iter().fold("|".to_owned(), |row, cell| format!("{row} {} |", cell.as_ref())) + "\n"
}

fn item(item: &Item) -> String {
    let grid = match item {
        Item::Rule | Item::PageBreak => return "---\n".to_owned(),
        Item::Text(line) => return paragraph(line),
        Item::Table(grid) => grid,
    };
    let marked = grid.rows.iter().any(|row| !row.symbols().is_empty());
    let row = |row: &Line| {
        let cells = (0..row.cells.len()).map(|column| runs(&crate::page_layout::cell_runs(row, column)));
        table_row(cells.chain(marked.then(|| symbols(row))))
    };
    let rule = |(column, align): (usize, &Align)| match align {
        Align::Center => ":-:",
        _ if *align == Align::Right || grid.is_numeric(column) => "--:",
        _ => "---",
    };
    let rules: Vec<&str> = grid.aligns.iter().enumerate().map(rule).chain(marked.then_some("---")).collect();
    let headed = grid.rows.first().filter(|row| row.header);
    let header = headed.map_or_else(|| table_row(vec![""; rules.len()]), row);
    header + &table_row(rules) + &grid.rows.iter().skip(usize::from(headed.is_some())).map(row).collect::<String>()
}

fn page(page: &Page) -> String {
    let (text, notes) = page.flow.text_and_notes();
    let mut blocks: Vec<String> = text.into_iter().chain(notes).map(item).collect();
    if let Some([header, footer]) = page.drawn_rows() {
        let rows = |rows: Vec<String>| escape(&rows.join("\n").replace('\t', " · ")) + "\n";
        blocks.insert(0, rows(header));
        blocks.push(rows(footer));
    }
    if let Some(frame) = page.standard_frame() {
        let top = [&frame.top_left, &frame.top_right].map(|part| escape(part));
        let bottom = [&frame.bottom_left, &frame.bottom_center, &frame.bottom_right].map(|part| escape(part));
        blocks.insert(0, table_row(top) + &table_row([":--", "--:"]));
        blocks.push(table_row(bottom) + &table_row([":--", ":-:", "--:"]));
    }
    blocks.join("\n")
}

pub fn part(part: &Part) -> String {
    let stamp = part.stamp.as_ref().map_or(String::new(), |stamp| format!("> **{}**\n\n", escape(stamp)));
    part.pages.iter().map(|each| format!("{stamp}{}", page(each))).collect::<Vec<_>>().join("\n---\n\n")
}
