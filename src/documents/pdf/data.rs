//! Pages as the JSON that layout.typ reads. Text reaches the typesetter as data, never as markup.

use crate::{
    documents::{Page, Part},
    model::{
        Picture, Symbol,
        design::FrameLine,
        flow::{Op, Run},
    },
    page_layout::{self, Content, Font, SetBlock, SetCell, SetPage, SetTable, SetText, standard},
    papers::DrawnFrame,
};
use serde_json::{Value, json};

/// What the typesetter is given: the data, and the pictures that it names by their place here.
#[derive(Default)]
pub struct Batch {
    pub json: String,
    pub pictures: Vec<Picture>,
}

impl Batch {
    pub fn of(part: &Part, sheets: &[Page], opens_part: bool) -> Self {
        let mut batch = Self::default();
        let mut pages = Vec::new();
        for sheet in sheets {
            for (at, page) in sheet.format.set(&sheet.flow).iter().enumerate() {
                pages.push(batch.page(sheet, at, page));
            }
        }

        let data = json!({
            "part": opens_part.then_some(&part.title),
            "stamp": part.stamp,
            "pages": pages,
            "size": {
                "left": standard::LEFT, "right": standard::RIGHT - standard::GUTTER, "gap": standard::GAP, "stamp": standard::STAMP_WIDTH,
                "pitch": standard::PITCH, "raised": page_layout::RAISED, "descent": page_layout::DESCENT,
            },
        });
        Self { json: data.to_string(), ..batch }
    }

    fn page(&mut self, sheet: &Page, at: usize, page: &SetPage) -> Value {
        json!({
            "title": if at == 0 { sheet.title.as_str() } else { "" },
            "width": page.paper.width, "height": page.paper.height, "top": page.top, "bottom": page.bottom,
            "font": page.font.family(), "margin": page.margin, "standard": page.is_standard(),
            "frame": sheet.standard_frame(), "numbered": sheet.format.unframed,
            "drawn": sheet.drawn_frame(at).map(|frame| self.drawn(frame, page)),
            "items": self.items(&page.blocks, page),
            "notes": self.items(&page.notes, page),
        })
    }

    /// The name by which layout.typ asks for `picture`.
    fn file(&mut self, picture: &Picture) -> String {
        let known = self.pictures.iter().position(|other| other.bytes == picture.bytes);
        let at = known.unwrap_or(self.pictures.len());
        self.pictures.extend(known.is_none().then(|| picture.clone()));
        format!("{at}.{}", picture.format.extension())
    }

    fn drawn(&mut self, frame: &DrawnFrame, page: &SetPage) -> Value {
        let [header, footer] = frame.rows().map(|rows| rows.concat().into_iter().map(frame_line).collect::<Vec<_>>());
        let mut logos = Vec::new();
        for (logo, picture) in &frame.logos {
            logos.push(json!({"file": self.file(picture), "x": logo.x, "y": logo.y, "width": logo.width, "height": logo.height}));
        }
        let rules: Vec<_> = frame.rules.iter().chain(&page.boxes).collect();
        json!({"header": header, "footer": footer, "rules": rules, "logos": logos})
    }

    fn items(&mut self, blocks: &[SetBlock], page: &SetPage) -> Vec<Value> {
        let mut items = Vec::new();
        for (at, block) in blocks.iter().enumerate() {
            let mut item = match &block.content {
                Content::Text(text) => paragraph(text, page, blocks.get(at + 1)),
                Content::Table(set) => table(set, page),
                Content::Picture(set) => json!({
                    "kind": "picture", "file": self.file(set.picture), "left": set.left, "width": set.width,
                    "height": set.height, "struck": set.line.op == Op::Removed,
                    "symbols": page.brackets.around(&set.line.symbols()),
                }),
                Content::Rule { left, right, height } => {
                    json!({"kind": "rule", "left": left, "right": right, "height": height})
                }
            };
            (item["before"], item["after"]) = (json!(block.before), json!(block.after));
            items.push(item);
        }
        items
    }
}

fn frame_line(line: &FrameLine) -> Value {
    json!({
        "text": line.text, "x": line.x, "y": line.y, "size": line.size, "align": line.align, "bold": line.bold,
        "italic": line.italic, "underline": line.underline, "font": line.typeface.map_or(Font::Standard, Font::Own).family(),
    })
}

fn runs(runs: &[Run]) -> Vec<Value> {
    let mut values = Vec::new();
    let mut before: Option<&Run> = None;
    for (run, op) in runs.iter().filter_map(|run| Some((run, run.shown()?))) {
        let flags = [
            (run.style.bold, 'b'),
            (run.style.italic, 'i'),
            (run.style.underline, 'u'),
            (run.style.raised, 'r'),
            (run.style.lowered, 'l'),
            (op == Op::Added, '+'),
            (op == Op::Removed, '-'),
        ];
        let flags: String = flags.iter().filter(|(on, _)| *on).map(|(_, flag)| flag).collect();

        let mut pieces = breakable(&run.text);
        if before.is_some_and(|before| run.replaces(before)) {
            pieces.insert(0, "");
        }
        values.push(json!([pieces, flags]));
        before = Some(run);
    }
    values
}

/// `text` cut wherever an overlong word may be broken.
fn breakable(text: &str) -> Vec<&str> {
    let mut len = 0;
    let ends_piece = |c: char| {
        len = if c.is_whitespace() { 0 } else { len % page_layout::LONGEST_WORD + 1 };
        len == page_layout::LONGEST_WORD
    };
    text.split_inclusive(ends_piece).collect()
}

fn first_symbols(block: &SetBlock) -> Vec<Symbol> {
    match &block.content {
        Content::Text(text) => text.line.symbols(),
        Content::Table(table) => table.rows.first().map(|row| row.margin.clone()).unwrap_or_default(),
        _ => Vec::new(),
    }
}

fn paragraph(text: &SetText, page: &SetPage, next: Option<&SetBlock>) -> Value {
    let (label, words) = text.parts();
    let symbols = text.line.symbols();
    // The bar runs on across the gap when the next line has the same symbols.
    let span = !symbols.is_empty() && next.is_some_and(|next| first_symbols(next) == symbols);

    json!({
        "kind": "text", "first": text.first, "tab": text.tab, "left": text.left, "right": text.right,
        "size": text.face.size, "pitch": text.pitch, "bold": text.face.bold, "align": text.align,
        "label": runs(&label), "runs": runs(&words), "whole": text.is_closing,
        "sticky": (text.line.header && page.is_standard()) || (text.is_closing && next.is_some()),
        "symbols": page.brackets.around(&symbols), "span": span,
    })
}

fn table(table: &SetTable, page: &SetPage) -> Value {
    let rows = table.rows.iter().enumerate().map(|(at, row)| {
        json!({
            "cells": row.cells.iter().map(|own| cell(table, at, own)).collect::<Vec<_>>(), "header": row.line.header,
            "before": row.before, "side": table.vertical_side(at), "symbols": page.brackets.around(&row.margin),
        })
    });
    json!({
        "kind": "table", "edges": table.edges, "size": table.style.face.size, "pitch": table.style.pitch,
        "pad": table.style.pad, "headers": table.rows.iter().take_while(|row| row.line.header).count(),
        "rows": rows.collect::<Vec<_>>(),
    })
}

fn cell(table: &SetTable, row: usize, cell: &SetCell) -> Value {
    let borders = table.borders(row, cell);
    json!({
        "runs": runs(&cell.runs()), "align": cell.align, "bold": cell.bold, "leader": cell.leader,
        "columns": cell.span.columns, "rows": cell.span.rows, "left": cell.inset_left, "right": cell.inset_right,
        "borders": [borders.top, borders.bottom, borders.left, borders.right],
    })
}
