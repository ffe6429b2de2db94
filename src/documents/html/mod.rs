//! Flows and pages as HTML. Every piece of a user's text passes through [`escape`].

pub mod designed;

use super::{Page, Part};
use crate::{
    error::Result,
    files::Templates,
    model::{
        Picture, Pictures,
        body::{Align, Role},
        flow::{Flow, Grid, Item, Line, Op, Run, Span},
        in_brackets,
        profile::PageFrame,
    },
    page_layout::{self, AutoColumns, standard},
    papers::Engine,
};
use serde_json::json;

pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            _ => escaped.push(c),
        }
    }
    escaped
}

fn lines(text: &str) -> String {
    escape(text).replace('\n', "<br>")
}

/// Which text of a redline to show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Both,
    Old,
    New,
}

impl Side {
    pub fn shows(self, op: Op) -> bool {
        !matches!((self, op), (Self::Old, Op::Added) | (Self::New, Op::Removed))
    }
}

pub fn runs(runs: &[Run], side: Side) -> String {
    let mut html = String::new();
    for run in runs {
        // One side alone shows its own spelling of what differs only in form.
        let shown =
            if side == Side::Both { run.shown().is_some() } else { side.shows(run.op) && run.text != Run::JOIN };
        let (style, op) = (run.style, run.shown());
        let tags = [
            (op == Some(Op::Removed), "del"),
            (op == Some(Op::Added), "ins"),
            (style.bold, "strong"),
            (style.italic, "em"),
            (style.underline, "u"),
            (style.raised, "sup"),
            (style.lowered, "sub"),
        ];
        if shown {
            let tags = tags.iter().rev().filter(|(on, _)| *on);
            html += &tags.fold(lines(&run.text), |inner, (_, tag)| format!("<{tag}>{inner}</{tag}>"));
        }
    }
    html
}

/// The classes and data by which styles and scripts know a line.
pub fn attributes(line: &Line, class: &str) -> String {
    let symbols: Vec<String> = line.symbols().iter().map(|symbol| symbol.with_number(None).to_string()).collect();
    let states = [
        (line.moved, " moved"),
        (line.op == Op::Removed, " gone"),
        (line.header, " title"),
        (!symbols.is_empty(), " marked"),
    ];
    let states: String = states.iter().filter(|(on, _)| *on).map(|(_, state)| *state).collect();
    let data = if symbols.is_empty() { String::new() } else { format!(" data-symbols=\"{}\"", symbols.join(" ")) };
    format!(" class=\"{}\"{data} data-line=\"{}\"", format!("{class}{states}").trim(), line.source_line)
}

pub fn margin(line: &Line) -> String {
    in_brackets(&line.symbols())
}

/// A paragraph without its margin.
pub fn paragraph(line: &Line, side: Side) -> String {
    let all = &line.cells[0].runs;
    let (label, text) = all.split_at(all.iter().take_while(|run| run.label).count());
    let label = if line.role == Role::Bullet { "•".to_owned() } else { runs(label, side) };
    let (tag, class) = match line.role {
        Role::Heading(1) => ("h2".to_owned(), "text centered"),
        Role::Heading(level) => (format!("h{}", (level + 1).min(6)), "text"),
        Role::Footnote => ("p".to_owned(), "text note"),
        _ => ("p".to_owned(), "text"),
    };
    let face = standard::face(line);
    let standard::Indents { label: start, text: inset } = standard::indents(line, face);
    let em = |points: f32| (points / face.size * 100.0).round() / 100.0;
    let hang = if label.is_empty() { 0.0 } else { em(inset - start) };
    let label = if label.is_empty() { label } else { format!("<span class=\"label\">{label}</span>") };
    format!(
        "<{tag} class=\"{class}\" style=\"--in:{}em;--hang:{hang}em\">{label}{}</{tag}>",
        em(inset),
        runs(text, side)
    )
}

/// A table with what its cells need to line up.
pub struct Columns<'a> {
    grid: &'a Grid,
    auto: AutoColumns,
    spans: Vec<Vec<Option<Span>>>,
}

impl<'a> Columns<'a> {
    pub fn of(grid: &'a Grid) -> Self {
        Self { grid, auto: AutoColumns::of(grid, standard::TABLE_FACE, f32::MAX), spans: grid.spans() }
    }

    /// The cells of one row, without its margin.
    pub fn cells(&self, at: usize, side: Side) -> String {
        let row = &self.grid.rows[at];
        let mut html = String::new();
        for (column, span) in self.spans[at].iter().enumerate() {
            let Some(span) = *span else { continue };
            let text = match side {
                Side::Both => runs(&page_layout::cell_runs(row, column), side),
                _ if side.shows(row.op) => runs(&row.cells[column].runs, side),
                _ => String::new(),
            };
            html += &cell(row, column, span, &self.look(at, column, span, side), &text);
        }
        html
    }

    fn look(&self, at: usize, column: usize, span: Span, side: Side) -> String {
        /// Browsers set figures a little wider than the PDF's font does.
        const TAIL_FACTOR: f32 = 1.06;
        let row = &self.grid.rows[at];

        match (self.auto.tail(at, column), self.grid.aligns[column]) {
            _ if span.columns > 1 && row.header => " class=\"centered\"".to_owned(),
            (Some(tail), _) if tail > 0.5 && side == Side::Both => {
                format!(" class=\"figure\" style=\"--tail:{:.2}em\"", tail / standard::TABLE_SIZE * TAIL_FACTOR)
            }
            (Some(_), _) | (_, Align::Right) => " class=\"figure\"".to_owned(),
            (_, Align::Center) => " class=\"centered\"".to_owned(),
            _ if column == 0 && row.depth > 0 => format!(" style=\"padding-left:{}em\"", row.depth + 1),
            _ => String::new(),
        }
    }
}

fn cell(row: &Line, column: usize, span: Span, attributes: &str, text: &str) -> String {
    let (open, close) = if row.header { ("th scope=\"col\"", "th") } else { ("td", "td") };
    let columns = if span.columns > 1 { format!(" colspan=\"{}\"", span.columns) } else { String::new() };
    let rows = if span.rows > 1 { format!(" rowspan=\"{}\"", span.rows) } else { String::new() };
    format!("<{open} data-cell=\"{column}\"{columns}{rows}{attributes}>{text}</{close}>")
}

/// A picture that needs no other file.
pub fn image(picture: &Picture, description: &str, style: &str) -> String {
    format!("<img alt=\"{}\" style=\"{style}\" src=\"{}\">", escape(description), picture.as_address())
}

/// A picture is shown by its name.
pub fn item(item: &Item) -> String {
    match item {
        Item::Rule | Item::PageBreak => "<hr>\n".to_owned(),
        Item::Text(line) => beside_margin(line, &paragraph(line, Side::Both)),
        Item::Table(grid) => {
            let columns = Columns::of(grid);
            let row = |(at, row): (usize, &Line)| {
                format!(
                    "<tr{}>{}<td class=\"fill\"></td><td class=\"margin\">{}</td></tr>\n",
                    attributes(row, ""),
                    columns.cells(at, Side::Both),
                    margin(row)
                )
            };
            format!(
                "<div class=\"scroll\"><table class=\"grid\">\n{}</table></div>\n",
                grid.rows.iter().enumerate().map(row).collect::<String>()
            )
        }
    }
}

fn beside_margin(line: &Line, content: &str) -> String {
    format!("<div{}>{content}<span class=\"margin\">{}</span></div>\n", attributes(line, "line"), margin(line))
}

fn item_with_picture(shown: &Item, pictures: &Pictures) -> String {
    if let Item::Text(line) = shown
        && let Some(picture) = line.picture.as_ref().and_then(|file| pictures.get(file))
    {
        let image = image(picture, &line.cells[0].shown_text(), "max-width:100%");
        return beside_margin(line, &format!("<p class=\"text centered\">{image}</p>"));
    }
    item(shown)
}

pub fn flow(flow: &Flow) -> String {
    flow_with_pictures(flow, &Pictures::new())
}

/// Only the paragraphs and rows of a redline that change, the rows with their titles.
pub fn changes(redline: &Flow) -> String {
    let is_changed = |line: &Line| !line.changes.is_empty() || line.op != Op::Same;
    let shown = |own: &Item| match own {
        Item::Table(grid) => {
            let rows = grid.rows.iter().filter(|row| row.header || is_changed(row)).cloned().collect();
            item(&Item::Table(Grid { aligns: grid.aligns.clone(), rows }))
        }
        _ => item(own),
    };
    redline.items.iter().filter(|own| own.lines().iter().any(is_changed)).map(shown).collect()
}

fn flow_with_pictures(flow: &Flow, pictures: &Pictures) -> String {
    let (text, notes) = flow.text_and_notes();
    let all = |items: Vec<&Item>| items.into_iter().map(|item| item_with_picture(item, pictures)).collect::<String>();
    let notes = if notes.is_empty() { String::new() } else { format!("<div class=\"notes\">\n{}</div>\n", all(notes)) };
    format!("<div class=\"flow\">\n{}</div>\n{notes}", all(text))
}

pub fn page(page: &Page) -> String {
    if page.format.design.is_some() {
        return designed::pages(page).concat();
    }
    let content = flow_with_pictures(&page.flow, &page.format.pictures);
    let Some(PageFrame { top_left, top_right, bottom_left, bottom_center, bottom_right, .. }) = page.standard_frame()
    else {
        return format!("<article class=\"paper\">\n{content}</article>\n");
    };

    let parts = |parts: &[&String]| parts.iter().map(|part| format!("<div>{}</div>", lines(part))).collect::<String>();
    let wide = if standard::paper_for(&page.flow.items).is_sideways() { " wide" } else { "" };
    format!(
        "<article class=\"paper sheet{wide}\" aria-label=\"{}\">\n<header>{}</header>\n{content}<footer>{}</footer>\n</article>\n",
        escape(&page.title),
        parts(&[top_left, top_right]),
        parts(&[bottom_left, bottom_center, bottom_right]),
    )
}

/// A plain table of cells that are already HTML.
pub fn listing(class: &str, titles: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let titles: String = titles.iter().map(|title| format!("<th scope=\"col\">{}</th>", escape(title))).collect();
    let row = |cells: Vec<String>| format!("<tr><td>{}</td></tr>\n", cells.join("</td><td>"));
    let rows: String = rows.into_iter().map(row).collect();
    format!(
        "<div class=\"scroll\"><table class=\"list {class}\">\n<thead><tr>{titles}</tr></thead>\n<tbody>\n{rows}</tbody></table></div>\n"
    )
}

pub fn link(href: &str, text: &str) -> String {
    format!("<a href=\"{}\">{}</a>", escape(&href.replace(' ', "%20")), escape(text))
}

/// A part as a file that needs no other.
pub fn part(part: &Part, templates: &Templates, profile: &str) -> Result<String> {
    let content: String = part.pages.iter().map(page).collect();
    let values = json!({"title": part.title, "stamp": part.stamp.as_deref().unwrap_or(""), "content": content});
    Engine::load(templates, profile, "page.html")?.fill("page.html", &values)
}
