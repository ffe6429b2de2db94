//! The files that staff send with a filing.

use super::{
    Page, Part, Progress, html, markdown,
    sending::{self, Sent},
    sheet_pages,
    word::{self, own::Filler},
};
use crate::{
    comparison::SheetDiff,
    error::{Place, Result},
    files::{OwnPaper, output::Files},
    model::{
        Filing, Tariff, count,
        flow::{Flow, Item},
        profile::Recipient,
    },
    page_layout::Format,
    papers::{Paper, Writer},
};
use std::collections::BTreeMap;

pub struct Packet<'a> {
    writer: Writer<'a>,
    filing: &'a Filing,
    parts: Vec<Part>,
    /// Staff's own Word files, filled in, by the name of the paper that each is.
    own: BTreeMap<String, Vec<u8>>,
}

impl<'a> Packet<'a> {
    /// A filing with `errors` is stamped on every page, so that it cannot be sent by mistake.
    pub fn of(writer: Writer<'a>, filing: &'a Filing, own: &[OwnPaper], errors: usize) -> Result<Self> {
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
                Paper::CoverSheet => "Cover Sheet",
                Paper::NewspaperNotice => "Newspaper Notice",
                Paper::ProofOfPublication => "Proof of Publication",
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
        let own = fill_own(writer, filing, own, &sheets, &parts)?;

        let revisions: Vec<_> = sheets.iter().map(|sheet| sheet.new).collect();
        let clean = sheet_pages(writer, &revisions)?;
        let marked = clean.iter().zip(sheets).map(|(page, sheet)| marked_page(page, sheet, tariff)).collect();
        parts.extend([part("sheets-clean", "Clean Sheets", clean), part("sheets-marked", "Marked Sheets", marked)]);
        parts.retain(|part| !part.pages.is_empty());
        Ok(Self { writer, filing, parts, own })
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
            let is_filed = |at: &usize| self.recipient(self.parts[*at].name) == Some(Recipient::Commission);
            let sent: Vec<usize> = (0..self.parts.len()).filter(is_filed).collect();
            let title = format!("{} {}", tariff.profile.words.filing, self.filing.number);
            files.insert("packet.pdf".to_owned(), set.pdf(&sent, &title)?);
        }
        #[cfg(not(feature = "pdf"))]
        progress(self.pages());
        self.gather_sent(&mut files);
        Ok(files)
    }

    /// None for a paper that this commission does not ask for.
    fn recipient(&self, name: &str) -> Option<Recipient> {
        match Paper::ALL.into_iter().find(|paper| paper.name() == name) {
            Some(paper) => self.writer.tariff.profile.papers.contains(&paper).then(|| paper.recipient()),
            None => Some(Recipient::Commission),
        }
    }

    /// Copies what is sent to a folder of its own, and adds the list of what goes to whom.
    fn gather_sent(&self, files: &mut Files) {
        let mut sent = Vec::new();
        for part in self.parts.iter().filter(|part| !self.own.contains_key(part.name)) {
            let Some(to) = self.recipient(part.name) else { continue };
            let has_blanks = part.pages.iter().any(|page| page.frame.is_none() && has_blanks(&page.flow));
            // A newspaper sets the text again, and a proof is filled in later.
            let is_edited = matches!(to, Recipient::Newspaper | Recipient::CommissionLater) || !cfg!(feature = "pdf");
            let file = format!("{}.{}", part.name, if is_edited { "docx" } else { "pdf" });

            files.insert(format!("{}/{file}", sending::FOLDER), files[&file].clone());
            sent.push(Sent { to, file, has_blanks, is_own: false });
        }
        for (name, bytes) in &self.own {
            let (to, file) = (self.recipient(name).unwrap_or(Recipient::Commission), format!("{name}.docx"));
            files.insert(format!("{}/{file}", sending::FOLDER), bytes.clone());
            sent.push(Sent { to, file, has_blanks: false, is_own: true });
        }

        let stamp = self.parts.first().and_then(|part| part.stamp.as_deref());
        let list = sending::list(self.writer.tariff, self.filing, &sent, stamp);
        files.insert(format!("{}/{}", sending::FOLDER, sending::LIST), list.into_bytes());
    }
}

fn has_blanks(flow: &Flow) -> bool {
    flow.lines().flat_map(|line| &line.cells).any(|cell| cell.shown_text().contains("____"))
}

fn fill_own(
    writer: Writer,
    filing: &Filing,
    own: &[OwnPaper],
    sheets: &[SheetDiff],
    parts: &[Part],
) -> Result<BTreeMap<String, Vec<u8>>> {
    if own.is_empty() {
        return Ok(BTreeMap::new());
    }
    let values = writer.values(filing, sheets)?;
    let stamp = parts.first().and_then(|part| part.stamp.as_deref());
    let company = &writer.tariff.details_for(Some(filing)).company;

    let mut filled = BTreeMap::new();
    for OwnPaper { name, file, bytes } in own {
        let ours = parts.iter().find(|part| part.name == name).and_then(|part| part.pages.first());
        // Staff's own customer notice is left out whenever ours would be.
        if ours.is_none() && name == Paper::CustomerNotice.name() {
            continue;
        }
        let paper = ours.map(|page| without_letterhead(page, company));
        let filler = Filler { file, values: &values, paper: paper.as_ref(), stamp, date: filing.issued };
        filled.insert(name.clone(), filler.fill(bytes)?);
    }
    Ok(filled)
}

/// Staff's own page has the company's name and address already.
fn without_letterhead(page: &Page, company: &str) -> Page {
    let mut flow = page.flow.clone();
    let is_letterhead =
        |item: &Item| matches!(item, Item::Text(line) if line.cells[0].shown_text().lines().next() == Some(company));
    if let Some(at) = flow.items.iter().take(2).position(is_letterhead) {
        flow.items.remove(at);
    }
    Page { title: String::new(), frame: None, format: Format::letter(), flow, source: page.source.clone() }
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
