//! The files that staff send with a filing.

use super::{Page, Part, Progress, html, markdown, sheet_pages, word};
use crate::{
    comparison::SheetDiff,
    error::{Place, Result},
    files::output::Files,
    model::{Filing, Tariff, count, flow::Flow},
    page_layout::Format,
    papers::{Paper, Writer},
};

pub struct Packet<'a> {
    writer: Writer<'a>,
    filing: &'a Filing,
    parts: Vec<Part>,
}

impl<'a> Packet<'a> {
    /// A filing with `errors` is stamped on every page, so that it cannot be sent by mistake.
    pub fn of(writer: Writer<'a>, filing: &'a Filing, errors: usize) -> Result<Self> {
        let (tariff, words) = (writer.tariff, &writer.tariff.profile.words);
        let stamp = (errors > 0).then(|| format!("DRAFT: {}, not for filing", count(errors, "error")));
        let part = |name, title: &str, pages| Part {
            name,
            title: format!("{title}, {}", filing.number),
            pages,
            stamp: stamp.clone(),
        };
        let sheets = tariff.compare_filing(filing);
        let mut parts = Vec::new();
        for (paper, text) in writer.papers(filing, &sheets)? {
            let title = match paper {
                Paper::Letter => &words.filing,
                Paper::Form => "Compliance Form",
                Paper::Notice => "Public Notice",
                Paper::CustomerNotice => "Customer Notice",
                Paper::CheckSheet => "Check Sheet",
            };
            let source = Place::new(format!("the {}", title.to_lowercase()), 1);
            parts.push(part(
                paper.name(),
                title,
                vec![Page {
                    title: String::new(),
                    frame: None,
                    format: Format::letter(),
                    flow: Flow::parse(&text),
                    source,
                }],
            ));
        }
        let revisions: Vec<_> = sheets.iter().map(|sheet| sheet.new).collect();
        let clean = sheet_pages(writer, &revisions)?;
        let marked = clean.iter().zip(sheets).map(|(page, sheet)| marked_page(page, sheet, tariff)).collect();
        parts.extend([part("sheets-clean", "Clean Sheets", clean), part("sheets-marked", "Marked Sheets", marked)]);
        parts.retain(|part| !part.pages.is_empty());
        Ok(Self { writer, filing, parts })
    }

    pub fn pages(&self) -> usize {
        self.parts.iter().map(|part| part.pages.len()).sum()
    }

    pub fn files(&self, progress: Progress) -> Result<Files> {
        let tariff = self.writer.tariff;
        let author = &tariff.details_for(Some(self.filing)).company;
        let mut files = Files::new();
        for part in &self.parts {
            let html = html::part(part, self.writer.templates, &tariff.profile.id)?;
            files.insert(format!("{}.html", part.name), html.into_bytes());
            files.insert(format!("{}.md", part.name), markdown::part(part).into_bytes());
            files.insert(format!("{}.docx", part.name), word::write(part, author, self.filing.issued)?);
        }
        #[cfg(feature = "pdf")]
        {
            let set = super::pdf::Typeset::of(&self.parts, author, self.filing.issued, progress)?;
            for (at, part) in self.parts.iter().enumerate() {
                files.insert(format!("{}.pdf", part.name), set.pdf(&[at], &part.title)?);
            }
            // The customer notice goes to customers, not to the commission.
            let sent: Vec<usize> =
                (0..self.parts.len()).filter(|&at| self.parts[at].name != Paper::CustomerNotice.name()).collect();
            let title = format!("{} {}", tariff.profile.words.filing, self.filing.number);
            files.insert("packet.pdf".to_owned(), set.pdf(&sent, &title)?);
        }
        #[cfg(not(feature = "pdf"))]
        progress(self.pages());
        Ok(files)
    }
}

/// The redline of a sheet, in the frame of its `clean` page.
fn marked_page(clean: &Page, sheet: SheetDiff, tariff: &Tariff) -> Page {
    let mut format = clean.format.clone();
    format.pictures.extend(sheet.old.iter().flat_map(|old| Format::of(tariff, old).pictures));

    let mut flow = sheet.diff.redline;
    if !sheet.unmarked {
        flow.break_pages_as(sheet.new.body());
    }
    Page { title: clean.title.clone(), frame: clean.frame.clone(), format, flow, source: clean.source.clone() }
}
