//! A sheet on its tariff's own page. The text flows as it does in the PDF, and the header and
//! footer are pinned where the design has them.

use super::{Side, attributes, cell, escape, image, runs};
use crate::{
    documents::Page,
    model::{
        Symbol,
        body::Role,
        design::{Alignment, FrameLine, Stroke, Typeface},
    },
    page_layout::{Content, Font, SetBlock, SetCell, SetPage, SetTable, SetText},
    papers::DrawnFrame,
};
use std::ops::Range;

/// One `article` for each page of the sheet.
pub fn pages(sheet: &Page) -> Vec<String> {
    let no_frame = DrawnFrame::default();
    let pages = sheet.format.set(&sheet.flow);
    pages.iter().enumerate().map(|(at, page)| one(page, sheet.drawn_frame(at).unwrap_or(&no_frame), sheet)).collect()
}

fn one(page: &SetPage, frame: &DrawnFrame, sheet: &Page) -> String {
    let (width, height) = (page.paper.width, page.paper.height);
    let [header, footer] = frame.rows().map(|rows| rows.concat());
    // The footer is pinned to the foot, so that it stays there under a redline that runs long.
    let header: String = header.into_iter().map(|line| pinned(line, frame.lit_in(line), 0.0)).collect();
    let footer: String = footer.into_iter().map(|line| pinned(line, frame.lit_in(line), height)).collect();

    let mut drawing: String = frame.rules.iter().chain(&page.boxes).map(|stroke| rule(stroke, frame.middle)).collect();
    for (logo, picture) in &frame.logos {
        let place =
            format!("left:{}pt;top:{}pt;width:{}pt;height:{}pt", logo.x.0, logo.y.0, logo.width.0, logo.height.0);
        drawing += &image(picture, "Logo", &format!("position:absolute;{place}"));
    }

    format!(
        "<div class=\"scroll own-page\"><article class=\"own\" aria-label=\"{}\" style=\"width:{width}pt;min-height:{height}pt;\
         padding:{:.1}pt 0 {:.1}pt;font-family:{}\">\n<header>{drawing}{header}</header>\n{}<footer>{footer}</footer>\n</article></div>\n",
        escape(&sheet.title),
        page.top,
        height - page.bottom,
        family(page.font),
        page.blocks.iter().map(|own| block(own, page)).collect::<String>(),
    )
}

fn family(font: Font) -> String {
    let generic = match font {
        Font::Own(Typeface::Sans | Typeface::Calibri) => "sans-serif",
        Font::Own(Typeface::Mono) => "monospace",
        _ => "serif",
    };
    format!("'{}','{}',{generic}", font.office_family(), font.family())
}

fn side(align: Alignment) -> &'static str {
    match align {
        Alignment::Left => "left",
        Alignment::Center => "center",
        Alignment::Right => "right",
        Alignment::Justify => "justify",
    }
}

/// A line of the frame. Its `y` is measured from `origin`, the top or the foot of the page.
fn pinned(line: &FrameLine, lit: &[Range<usize>], origin: f32) -> String {
    /// In a box as tall as the type size, the baseline is this far down.
    const BASELINE: f32 = 0.85;
    let shift = match line.align {
        Alignment::Center => "transform:translateX(-50%);",
        Alignment::Right => "transform:translateX(-100%);",
        _ => "",
    };
    let looks = [
        (line.bold, "font-weight:bold;"),
        (line.italic, "font-style:italic;"),
        (line.underline, "text-decoration:underline;"),
    ];

    format!(
        "<span style=\"left:{}pt;top:{:.1}pt;{shift}{}font-size:{}pt;font-family:{}\">{}</span> ",
        line.x.0,
        line.y.0 - BASELINE * line.size.0 - origin,
        looks.iter().filter(|(on, _)| *on).map(|(_, look)| *look).collect::<String>(),
        line.size.0,
        family(line.typeface.map_or(Font::Standard, Font::Own)),
        with_lit(&line.text, lit),
    )
}

/// `lit` is in order.
fn with_lit(text: &str, lit: &[Range<usize>]) -> String {
    let (mut html, mut done) = (String::new(), 0);
    for range in lit {
        html += &format!("{}<mark>{}</mark>", escape(&text[done..range.start]), escape(&text[range.clone()]));
        done = range.end;
    }
    html + &escape(&text[done..])
}

/// An end of a rule in the lower half of the page keeps its distance from the foot.
fn rule(stroke: &Stroke, middle: f32) -> String {
    let ([left, top], [right, bottom]) = (stroke.from.map(|at| at.0), stroke.to.map(|at| at.0));
    let weight = stroke.weight.0;
    let down = match (top > middle, bottom > middle) {
        (false, true) => format!("top:{top}pt;bottom:{}pt", 2.0 * middle - bottom),
        (true, _) => format!("bottom:{}pt;height:{}pt", 2.0 * middle - bottom, bottom - top),
        (false, false) => format!("top:{top}pt;height:{}pt", bottom - top),
    };
    let edge = if right - left > bottom - top { "top" } else { "left" };
    format!("<i style=\"left:{left}pt;width:{}pt;{down};border-{edge}:{weight}pt solid\"></i>", right - left)
}

fn block(block: &SetBlock, page: &SetPage) -> String {
    let above = format!("padding-top:{:.1}pt", block.before);
    match &block.content {
        Content::Text(text) => format!(
            "<div{} style=\"{above};font-size:{}pt;line-height:{:.2}pt\">{}{}</div>\n",
            attributes(text.line, "set"),
            text.face.size,
            text.pitch,
            margin(&text.line.symbols(), page),
            paragraph(text),
        ),
        Content::Table(table) => format!("<div style=\"{above}\">{}</div>\n", rates(table, page)),
        Content::Picture(set) => {
            let place = format!(
                "display:block;margin-left:{:.1}pt;width:{:.1}pt;height:{:.1}pt",
                set.left, set.width, set.height
            );
            let image = image(set.picture, &set.line.cells[0].shown_text(), &place);
            format!(
                "<div{} style=\"{above}\">{}{image}</div>\n",
                attributes(set.line, "set"),
                margin(&set.line.symbols(), page)
            )
        }
        Content::Rule { left, right, height } => format!(
            "<hr style=\"margin:{:.1}pt 0 {:.1}pt {left}pt;width:{}pt\">\n",
            block.before + height / 2.0,
            height / 2.0,
            right - left
        ),
    }
}

fn margin(symbols: &[Symbol], page: &SetPage) -> String {
    if symbols.is_empty() {
        return String::new();
    }
    format!("<span class=\"symbols\" style=\"left:{:.1}pt\">{}</span>", page.margin, page.brackets.around(symbols))
}

fn paragraph(text: &SetText) -> String {
    let tag = match text.line.role {
        Role::Heading(level) => format!("h{}", (level + 1).min(6)),
        _ => "p".to_owned(),
    };
    let (label, words) = text.parts();
    let label = match label.is_empty() {
        true => String::new(),
        false => format!(
            "<span class=\"label\" style=\"min-width:{:.1}pt\">{} </span>",
            text.tab - text.first,
            runs(&label, Side::Both)
        ),
    };

    format!(
        "<{tag} style=\"margin-left:{:.1}pt;width:{:.1}pt;text-indent:{:.1}pt;text-align:{}\">{label}{}</{tag}>",
        text.left,
        text.right - text.left,
        text.first - text.left,
        side(text.align),
        runs(&words, Side::Both),
    )
}

fn rates(table: &SetTable, page: &SetPage) -> String {
    let columns: String =
        table.edges.windows(2).map(|pair| format!("<col style=\"width:{:.1}pt\">", pair[1] - pair[0])).collect();
    let mut rows = String::new();
    for (at, row) in table.rows.iter().enumerate() {
        let cells: String = row.cells.iter().map(|own| table_cell(table, at, own)).collect();
        rows += &format!(
            "<tr{}>{cells}<td style=\"padding:{:.1}pt 0 0\">{}</td></tr>\n",
            attributes(row.line, ""),
            row.before + table.style.pad,
            margin(&row.margin, page)
        );
    }

    format!(
        "<table style=\"margin-left:{:.1}pt;width:{:.1}pt;font-size:{}pt;line-height:{:.2}pt\">{columns}<col>\n{rows}</table>",
        table.edges[0],
        table.right() - table.edges[0],
        table.style.face.size,
        table.style.pitch,
    )
}

fn table_cell(table: &SetTable, at: usize, own: &SetCell) -> String {
    let row = &table.rows[at];
    let borders = table.borders(at, own);
    let sides = [(borders.top, "top"), (borders.bottom, "bottom"), (borders.left, "left"), (borders.right, "right")];
    let borders: String =
        sides.iter().filter(|(on, _)| *on).map(|(_, side)| format!(";border-{side}:.5pt solid")).collect();

    let style = format!(
        " style=\"padding:{:.1}pt {:.1}pt {:.1}pt {:.1}pt;text-align:{};vertical-align:{}{}{borders}\"",
        row.before + table.style.pad,
        (own.inset_right - 0.5).max(0.0),
        table.style.pad,
        own.inset_left,
        side(own.align),
        table.vertical_side(at),
        if own.bold { ";font-weight:bold" } else { "" },
    );
    let text = runs(&own.runs(), Side::Both);
    let text = if own.leader { format!("<span class=\"leader\"><span>{text}</span></span>") } else { text };
    cell(row.line, own.column, own.span, &style, &text)
}
