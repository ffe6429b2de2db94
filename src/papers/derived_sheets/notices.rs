//! The section in which a tariff keeps the public notice of each of its filings.

use super::{Home, fits};
use crate::{
    error::Result,
    model::{
        Filing,
        body::{Body, escape},
    },
    papers::{Writer, merged, tidy},
};
use serde_json::json;

const TEMPLATE: &str = "notices.md";

/// The pages as they were, with the filing's notice on the last one or on a new one after it.
pub fn pages(writer: Writer, filing: &Filing, homes: &[Home]) -> Result<Vec<String>> {
    let mut pages: Vec<String> = homes.iter().map(|home| home.text.clone()).collect();
    let bodies: Vec<Body> = pages.iter().map(|page| Body::parse(page)).collect();
    let paragraphs: Vec<_> = bodies.iter().flat_map(Body::slots).filter_map(|slot| slot.paragraph()).collect();
    let heading = paragraphs.iter().find(|paragraph| paragraph.section_depth() == 2).or(paragraphs.first());
    let section = heading.map_or("", |heading| heading.split_label().0.trim_end_matches('.'));
    let serial = |label: &str| label.strip_prefix(section)?.trim_matches('.').parse::<u32>().ok();
    let numbered = paragraphs.iter().filter(|paragraph| paragraph.is_title());
    let next = numbered.filter_map(|paragraph| serial(paragraph.split_label().0)).max().unwrap_or(0) + 1;
    let label = if section.is_empty() { format!("{next}.") } else { format!("{section}.{next}") };
    let values = merged(writer.basics(Some(filing)), json!({"label": label}));
    let notice = tidy(&writer.engine(TEMPLATE)?.fill(TEMPLATE, &values)?);
    let last = pages.pop().unwrap_or_default();
    let together = format!("{}\n\n{notice}", last.trim_end());
    if fits(writer.tariff, &together) || next == 1 {
        pages.push(together);
    } else {
        let title = escape(heading.map_or("", |heading| heading.without_continued().0));
        pages.extend([last, format!("## {title} (continued)\n\n{notice}")]);
    }
    Ok(pages)
}
