//! Markdown and plain text.

use super::{Locator, Source};
use crate::{
    error::{Error, Result},
    files::text,
    import::{Line, LineKind, Page},
    model::{body::opening_label, sentences::pattern},
};

pub fn read(bytes: Vec<u8>, name: &str) -> Result<Source> {
    if bytes.len() as u64 > text::MOST_TEXT_BYTES {
        let message = format!("{name} is larger than the limit of {} MB for text.", text::MOST_TEXT_BYTES >> 20);
        return Err(Error::new(message, "Check that it is the file you meant, or split it."));
    }
    let pages = text::decode_pages(bytes, name)?;
    let markdown = [".md", ".markdown"].iter().any(|end| name.to_lowercase().ends_with(end));
    let paged = pages.iter().filter(|page| !page.trim().is_empty()).count() > 1;

    let mut at = 1;
    let page = |text: &String| {
        let mut page = Page { at, ..Page::default() };
        for (step, line) in text.split('\n').enumerate() {
            at += step.min(1);
            page.lines.push(Line::new(LineKind::Text, if markdown { line.to_owned() } else { tabbed(line) }, at));
        }
        page
    };
    Ok(Source {
        pages: pages.iter().map(page).collect(),
        locator: Locator::Line,
        paged,
        converted: true,
        unframed: true,
        remarks: Vec::new(),
        pictures: Default::default(),
        original: None,
    })
}

/// Plain text lines its columns up with spaces.
fn tabbed(line: &str) -> String {
    if line.contains(['\t', '|']) {
        return line.to_owned();
    }
    let cells: Vec<&str> = pattern!(" {3,}").split(line.trim()).collect();
    match &cells[..] {
        [label, rest @ ..] if !label.contains(' ') && !rest.is_empty() && opening_label(line.trim()).is_some() => {
            format!("{label} {}", rest.join("\t"))
        }
        _ => cells.join("\t"),
    }
}
