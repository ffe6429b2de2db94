//! The section in which a tariff keeps the public notice of each of its filings.

use super::{Home, fits};
use crate::{
    error::Result,
    model::{
        Filing,
        body::{Body, Paragraph, escape},
        sentences::pattern,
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
    let next = NextNotice::after(&paragraphs, heading.copied());
    let words = next.words.as_ref().unwrap_or(&writer.tariff.profile.words.filing);
    let values = merged(writer.basics(Some(filing)), json!({"label": next.label, "heading": words}));
    let notice = tidy(&writer.engine(TEMPLATE)?.fill(TEMPLATE, &values)?);
    let last = pages.pop().unwrap_or_default();
    let together = format!("{}\n\n{notice}", last.trim_end());
    if fits(writer.tariff, &together) || next.is_first {
        pages.push(together);
    } else {
        let section = heading.filter(|heading| notice_words(heading).is_none());
        let title = escape(section.map_or("Notices", |heading| heading.without_continued().0));
        pages.extend([last, format!("## {title} (continued)\n\n{notice}")]);
    }
    Ok(pages)
}

/// How the next notice is headed.
struct NextNotice {
    label: String,
    /// What the notices on file have between their label and their filing's number.
    words: Option<String>,
    is_first: bool,
}

impl NextNotice {
    fn after(paragraphs: &[&Paragraph], heading: Option<&Paragraph>) -> Self {
        let last = paragraphs.iter().rev().find_map(|own| Some((next_label(own.split_label().0)?, notice_words(own)?)));
        if let Some((label, words)) = last {
            return Self { label, words: Some(words.to_owned()), is_first: false };
        }

        let section = heading.map_or("", |heading| heading.split_label().0.trim_end_matches('.'));
        let serial = |label: &str| label.strip_prefix(section)?.trim_matches('.').parse::<u32>().ok();
        let titles = paragraphs.iter().filter(|paragraph| paragraph.is_title());
        let next = titles.filter_map(|title| serial(title.split_label().0)).max().unwrap_or(0).saturating_add(1);
        let label = if section.is_empty() { format!("{next}.") } else { format!("{section}.{next}") };
        Self { label, words: None, is_first: next == 1 }
    }
}

/// The "For Advice Letter" of the title "2.29.74 For Advice Letter TX-104-3009".
fn notice_words(title: &Paragraph) -> Option<&str> {
    let words_then_number = pattern!(r"^(?<words>\D+?) (?:[A-Z]{1,3}[ -]?)?\d[\w-]*$");
    let found = words_then_number.captures(title.split_label().1).filter(|_| title.is_title())?;
    Some(found.name("words")?.as_str())
}

/// 2.29.75 after 2.29.74, and 4. after 3.
fn next_label(label: &str) -> Option<String> {
    let found = pattern!(r"^(?<before>.*?)(?<serial>\d+)(?<after>\D?)$").captures(label)?;
    Some(format!("{}{}{}", &found["before"], found["serial"].parse::<u32>().ok()?.checked_add(1)?, &found["after"]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_notice_is_numbered_and_worded_after_the_last_on_file() {
        let body =
            Body::parse("2.29.73 For Advice Letter TX 103-9\n\nWords.\n\n2.29.74 For Advice Letter TX-104-9\n\nWords.");
        let paragraphs: Vec<_> = body.slots().iter().filter_map(|slot| slot.paragraph()).collect();
        let next = NextNotice::after(&paragraphs, paragraphs.first().copied());
        assert_eq!((next.label.as_str(), next.words.as_deref()), ("2.29.75", Some("For Advice Letter")));
    }
}
