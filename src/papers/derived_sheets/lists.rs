//! The table of contents, symbol legend and check sheet: lists that run over as many pages as needed.

use super::fits;
use crate::{
    error::Result,
    model::{
        Derived, Filing, SheetNumber,
        body::{Paragraph, Role},
    },
    papers::{BookEntry, Writer, tidy},
};
use serde_json::{Value, json};
use std::collections::HashSet;

pub fn pages<'a>(
    writer: Writer,
    filing: &Filing,
    kind: Derived,
    homes: impl Iterator<Item = &'a SheetNumber>,
) -> Result<Vec<String>> {
    let name = format!("{}.md", kind.key());
    let (engine, mut values) = (writer.engine(&name)?, writer.basics(Some(filing)));
    let book = if kind == Derived::CheckSheet { BookEntry::all(writer.tariff, filing) } else { Vec::new() };
    let entries: Vec<Value> = match kind {
        Derived::Contents => contents(writer, filing, &homes.collect::<Vec<_>>()),
        Derived::Legend => {
            let mut legend: Vec<_> = writer.tariff.profile.symbols.legend.iter().collect();
            legend.sort_by_key(|entry| entry.letter);
            legend.iter().map(|entry| json!({"letter": entry.letter, "meaning": entry.meaning})).collect()
        }
        _ => Vec::new(),
    };
    let (total, mut start, mut pages) = (entries.len().max(book.len()), 0, Vec::new());
    while start < total || pages.is_empty() {
        let mut page = |end: usize| {
            values["entries"] = json!(entries.get(start..end).unwrap_or_default());
            values["rows"] = json!(BookEntry::rows(book.get(start..end).unwrap_or_default()));
            values["continued"] = json!(start > 0);
            engine.fill(&name, &values).map(|text| tidy(&text))
        };
        // No page holds more than this, however short its entries.
        let (mut low, mut high) = ((start + 1).min(total), (start + 200).min(total));
        while low < high {
            let middle = (low + high).div_ceil(2);
            if fits(writer.tariff, &page(middle)?) { low = middle } else { high = middle - 1 }
        }
        pages.push(page(low)?);
        start = low;
    }
    Ok(pages)
}

/// Main headings and two-part sections, each where it first appears.
fn contents(writer: Writer, filing: &Filing, homes: &[&SheetNumber]) -> Vec<Value> {
    let mut seen = HashSet::new();
    let mut entries = Vec::new();
    for revision in writer.tariff.as_filed(filing).into_iter().filter(|revision| !homes.contains(&&revision.sheet)) {
        let paragraphs: Vec<&Paragraph> = revision.body().slots().iter().filter_map(|slot| slot.paragraph()).collect();
        // "2. Rates" is told from an item of a list by the 2.1 beside it.
        let is_chapter = |at: usize| {
            let title = paragraphs[at];
            let label = title.split_label().0;
            let is_below = |other: &&Paragraph| other.section_depth() > 1 && other.split_label().0.starts_with(label);
            let mut labelled = paragraphs[at + 1..].iter().filter(|own| own.label_len > 0);
            title.is_title() && label.ends_with('.') && labelled.next().is_some_and(is_below)
        };
        for (at, paragraph) in paragraphs.iter().enumerate() {
            let main = paragraph.role == Role::Heading(1);
            let listed = match paragraph.section_depth() {
                0 => main || paragraph.role == Role::Heading(2) || is_chapter(at),
                depth => depth == 2 && paragraph.is_title(),
            };
            // A footnote stays on its own sheet, so its reference does too.
            let (title, continued) = (paragraph.passage.unraised(), paragraph.without_continued().1);
            if listed && !continued && seen.insert(title.to_lowercase()) {
                entries.push(
                    json!({"title": title, "sheet": revision.sheet, "cited": writer.tariff.cited(&revision.sheet), "main": main}),
                );
            }
        }
    }
    entries
}
