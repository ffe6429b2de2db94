//! The review as one HTML page that needs no other file.

use super::{RATE_TITLES, Remark, Review, Sheet, rate_row};
use crate::{
    documents::html::{self, Side, escape},
    error::Result,
    files::Templates,
    model::{
        Symbol,
        flow::{Item, Line},
    },
    papers::Engine,
};
use rayon::prelude::*;
use serde_json::json;
use std::collections::BTreeMap;

impl Review {
    /// How every such page starts, so that one may be replaced by the next.
    pub const HTML_SIGNATURE: &str = "<!doctype html><!-- tariff review -->";

    pub fn html(&self, templates: &Templates) -> Result<String> {
        let rows = self.rates().map(|(at, sheet, change, rate)| {
            let mut cells: Vec<String> = rate_row(sheet, change, rate).iter().map(|cell| escape(cell)).collect();
            cells[0] = format!("<a href=\"#sheet-{at}\" data-symbol=\"{}\">{}</a>", change.shown_symbol(), cells[0]);
            cells
        });
        let rows: Vec<_> = rows.collect();
        let rates = if rows.is_empty() { String::new() } else { html::listing("rates", &RATE_TITLES, rows) };
        let mut counts: BTreeMap<Symbol, usize> = BTreeMap::new();
        self.changes()
            .for_each(|(_, _, change)| *counts.entry(change.shown_symbol().with_number(None)).or_default() += 1);
        let filter = |(letter, count): (Symbol, usize)| json!({"letter": letter, "count": count, "meaning": self.legend.entry(letter).map_or("Undecided", |entry| &entry.meaning)});
        let content: String =
            self.sheets.par_iter().enumerate().filter(|(_, sheet)| sheet.is_shown()).map(section).collect();
        let values = json!({
            "title": self.title, "summary": self.summary(), "warnings": self.warnings, "rates": rates,
            "rate_count": self.rates().count(), "cover": self.cover,
            "questions": self.questions().map(linked).collect::<Vec<_>>(),
            "answers": self.answers().map(linked).collect::<Vec<_>>(),
            "symbols": counts.into_iter().map(filter).collect::<Vec<_>>(), "content": content,
        });
        Ok(Self::HTML_SIGNATURE.to_owned()
            + "\n"
            + &Engine::load(templates, "", "review.html")?.fill("review.html", &values)?)
    }
}

fn linked(remark: Remark) -> serde_json::Value {
    json!({"target": format!("sheet-{}", remark.at), "place": remark.place(), "text": remark.text})
}

fn section((at, sheet): (usize, &Sheet)) -> String {
    let items = &sheet.diff.redline.items;
    let data: String = sheet.data.iter().map(|line| format!("<p class=\"data\">{}</p>", escape(line))).collect();
    format!(
        "<section id=\"sheet-{at}\" class=\"compared\">\n<h2>{} <small>{}</small></h2>{data}\n\
         <div class=\"flow inline\">\n{}</div>\n<div class=\"flow beside\">\n{}</div>\n</section>\n",
        escape(&sheet.name),
        escape(&sheet.was),
        items.iter().map(html::item).collect::<String>(),
        items.iter().map(beside).collect::<String>(),
    )
}

/// An item with its old text on the left and its new text on the right.
fn beside(item: &Item) -> String {
    match item {
        Item::Rule | Item::PageBreak => "<hr>\n".to_owned(),
        Item::Text(line) => {
            let half = |side: Side| {
                if side.shows(line.op) { html::paragraph(line, side) } else { "<p class=\"text\"></p>".to_owned() }
            };
            let (attributes, margin) = (html::attributes(line, "line"), html::margin(line));
            format!(
                "<div{attributes}>{}{}<span class=\"margin\">{margin}</span></div>\n",
                half(Side::Old),
                half(Side::New)
            )
        }
        Item::Table(grid) => {
            let columns = html::Columns::of(grid);
            let row = |(at, row): (usize, &Line)| {
                let [old, new] = [Side::Old, Side::New].map(|side| columns.cells(at, side));
                format!(
                    "<tr{}>{old}<td class=\"divide\"></td>{new}<td class=\"margin\">{}</td></tr>\n",
                    html::attributes(row, ""),
                    html::margin(row)
                )
            };
            format!("<table class=\"grid\">\n{}</table>\n", grid.rows.iter().enumerate().map(row).collect::<String>())
        }
    }
}
