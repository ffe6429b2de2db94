//! Word files, as they read with every tracked change accepted.

mod body;
mod drawing;
mod equation;
mod fields;
mod frame;
mod numbering;
mod package;
mod paragraph;
mod styles;
mod table;
mod tabs;

use super::{Locator, Source, check_whole, keep_picture, texts, unreadable};
use crate::{
    error::Result,
    import::{LogoSource, Page, PageLook, Paging, Piece, PrintedLogo, Remark, Zone},
    model::{OmissionKind, Picture, Pictures, design::Typeface, is_safe_name, sentences::pattern},
};
use package::{Element, Parts};
use paragraph::Reader;
use roxmltree::{Document, Node};
use std::{collections::HashMap, ops::Range};

/// With more lines than this to a page on average, the breaks were left to Word and are not in the file.
const MAX_LINES_A_PAGE: usize = 150;

pub fn read(bytes: &[u8], name: &str, paging: Paging) -> Result<Source> {
    package::unpack(bytes).and_then(|parts| source(&parts, paging)).map_err(|why| unreadable(name, why))
}

/// The parts of the document, and the pictures that have been taken from it.
pub struct Media<'a, 'i> {
    /// By their path within `word/`.
    parsed: &'a HashMap<&'i str, Document<'i>>,
    files: &'a HashMap<String, Vec<u8>>,
    kept: Pictures,
}

impl<'a, 'i> Media<'a, 'i> {
    fn part(&self, name: &str) -> Option<Node<'a, 'i>> {
        self.parsed.get(name).map(Document::root_element)
    }

    /// The path of what relation `id` of a part leads to.
    fn target(&self, part: &str, id: &str) -> Option<&'a str> {
        let relation =
            self.part(&format!("_rels/{part}.rels"))?.children().find(|relation| relation.get("Id") == Some(id))?;
        Some(relation.get("Target")?.trim_start_matches("/word/"))
    }

    /// The words of an embedded web page or text, without its tags.
    fn embedded_text(&self, id: &str) -> Option<String> {
        let target = self.target("document.xml", id)?;
        let bytes = self.files.get(&format!("word/{target}")).or(self.files.get(target.trim_start_matches('/')))?;
        let text = pattern!("<[^>]*>").replace_all(&String::from_utf8_lossy(bytes), " ").into_owned();
        Some(text.split_whitespace().collect::<Vec<_>>().join(" "))
    }

    /// Keeps a picture, and returns its file. One that the tool put there comes back under its `name`.
    fn keep(&mut self, part: &str, id: &str, name: &str) -> Option<String> {
        let picture = Picture::read(self.files.get(&format!("word/{}", self.target(part, id)?))?.clone())?;
        let is_ours = is_safe_name(name) && [".png", ".jpg", ".jpeg"].iter().any(|end| name.ends_with(end));
        if !is_ours || self.kept.get(name).is_some_and(|other| other.bytes != picture.bytes) {
            return Some(keep_picture(&mut self.kept, "picture", picture));
        }
        self.kept.insert(name.to_owned(), picture);
        Some(name.to_owned())
    }
}

/// A section's paper and margins, in points. What it does not give is US Letter with an inch all round.
struct Setup {
    width: f64,
    height: f64,
    across: Range<f64>,
    top: f64,
    /// The distance of the header from the top, and of the footer from the foot.
    header: f64,
    footer: f64,
}

impl Setup {
    fn of(section: Option<Node>) -> Self {
        let length = |tag: &str, name: &str, usual: f64| {
            section.and_then(|own| own.child(tag)?.points(name)).map_or(usual, f64::abs)
        };
        let width = length("pgSz", "w", 612.0);
        Self {
            width,
            height: length("pgSz", "h", 792.0),
            across: length("pgMar", "left", 72.0)..width - length("pgMar", "right", 72.0),
            top: length("pgMar", "top", 72.0),
            header: length("pgMar", "header", 36.0),
            footer: length("pgMar", "footer", 36.0),
        }
    }
}

/// The settings of the section that ends with `block`, if one does.
fn ending<'a, 'i>(block: Node<'a, 'i>) -> Option<Node<'a, 'i>> {
    if block.is("sectPr") { Some(block) } else { block.child("pPr")?.child("sectPr") }
}

fn source(parts: &Parts, paging: Paging) -> std::result::Result<Source, String> {
    let wanted = parts
        .xml
        .iter()
        .filter(|(name, _)| name.starts_with("word/") && !name.contains("theme") && !name.contains("glossary"));
    let parsed = wanted
        .map(|(name, xml)| Ok((&name["word/".len()..], package::parse(xml)?)))
        .collect::<std::result::Result<HashMap<_, _>, String>>()?;
    let mut media = Media { parsed: &parsed, files: &parts.files, kept: Pictures::new() };

    let main = ["document.xml", "document2.xml"].into_iter().find(|name| media.part(name).is_some());
    let main = main.ok_or("it is an archive, but no Word document")?;
    let body = media.part(main).and_then(|document| document.child("body")).ok_or("it has no body")?;
    let notes = [media.part("footnotes.xml"), media.part("endnotes.xml")];
    let mut reader = Reader::new(media.part("styles.xml"), media.part("numbering.xml"), notes, paging);

    let mut remarks = Vec::new();
    let pages = pages(body, main, &mut reader, &mut media, &mut remarks);
    remarks.extend(remarks_on_whole(body, &pages, &reader));
    let is_framed = pages.iter().any(has_frame_of_sheet);
    let lines: usize = pages.iter().map(|page| page.lines.len()).sum();
    Ok(Source {
        paged: is_framed || (pages.len() > 1 && lines / pages.len() < MAX_LINES_A_PAGE),
        pages,
        locator: Locator::Page,
        converted: false,
        unframed: !is_framed,
        remarks,
        pictures: media.kept,
        original: None,
    })
}

/// Whether the header or footer is that of a page on file, even if no reader understands it. A
/// letterhead, or a count of the file's pages, may stand over text that has its own frames typed in it.
fn has_frame_of_sheet(page: &Page) -> bool {
    let facts = crate::import::fields::read(&page.frame).0;
    let tells_of_revision =
        |piece: &Piece| pattern!(r"(?i)\b(?:effective|revis(?:ed|ion)|issued)\b").is_match(&piece.text);
    facts.names_sheet() || facts.effective.is_some() || page.frame.iter().any(tells_of_revision)
}

fn pages<'a, 'i>(
    body: Node<'a, 'i>,
    main: &str,
    reader: &mut Reader<'a, 'i>,
    media: &mut Media<'a, 'i>,
    remarks: &mut Vec<Remark>,
) -> Vec<Page> {
    let blocks: Vec<Node> = body.children().collect();
    let sections: Vec<&[Node]> = blocks.split_inclusive(|block| ending(*block).is_some()).collect();
    let settings = |section: &[Node<'a, 'i>]| ending(*section.last()?);
    let is_continuous =
        |section: &[Node<'a, 'i>]| settings(section).is_some_and(|own| own.value("type") == Some("continuous"));

    let mut pages: Vec<Page> = Vec::new();
    // The part for each kind of header and footer. A section with none of its own keeps the last.
    let mut bands: HashMap<(&str, &str), &str> = HashMap::new();
    let mut number = 0;
    let has_even_pages = media.part("settings.xml").is_some_and(|own| own.switch("evenAndOddHeaders") == Some(true));
    for (index, section) in sections.iter().enumerate() {
        for reference in settings(section).iter().flat_map(Node::children) {
            if let Some(part) = reference.get("id").and_then(|id| media.target(main, id)) {
                bands.insert((reference.tag_name().name(), reference.get("type").unwrap_or("default")), part);
            }
        }

        let setup = Setup::of(settings(section));
        let style = settings(section).and_then(|own| own.child("pgNumType")?.get("fmt")).unwrap_or("decimal");
        let has_first_page = settings(section).is_some_and(|own| own.switch("titlePg") == Some(true));
        for (step, mut text) in
            body::Pager::new(reader, media, setup.across.clone()).pages(section).into_iter().enumerate()
        {
            let runs_on = step == 0 && index > 0 && is_continuous(section);
            let at = pages.len() + usize::from(!runs_on);
            remarks.extend(text.remarks.drain(..).map(|remark| Remark { at, ..remark }));
            if let Some(last) = pages.last_mut().filter(|_| runs_on) {
                last.lines.extend(text.lines(last.at));
                continue;
            }

            number = if step == 0 { first_number(settings(section), number) } else { number + 1 };
            let kind = match step {
                0 if has_first_page => "first",
                _ if has_even_pages && number % 2 == 0 => "even",
                _ => "default",
            };
            let [header, footer] = ["headerReference", "footerReference"].map(|band| bands.get(&(band, kind)).copied());
            reader.page = Some(fields::PageNumber { value: number, style });
            pages.push(page(text, pages.len() + 1, &setup, [header, footer], reader, media));
            reader.page = None;
            remarks.extend(reader.remarks.drain(..).map(|remark| Remark { at, ..remark }));
        }
    }
    pages
}

/// The number of a section's first page. One that must be odd or even may leave a page blank.
fn first_number(section: Option<Node>, last: u32) -> u32 {
    let restart = section.and_then(|own| own.child("pgNumType")?.get("start")?.parse::<u16>().ok());
    let skips_one = match section.and_then(|own| own.value("type")) {
        Some("oddPage") => last % 2 == 1,
        Some("evenPage") => last > 0 && last.is_multiple_of(2),
        _ => false,
    };
    restart.map_or(last + 1 + u32::from(skips_one), u32::from)
}

fn page<'a, 'i>(
    text: body::Text,
    at: usize,
    setup: &Setup,
    parts: [Option<&str>; 2],
    reader: &mut Reader<'a, 'i>,
    media: &mut Media<'a, 'i>,
) -> Page {
    let mut look = PageLook {
        width: setup.width,
        height: setup.height,
        typeface: text.typeface().unwrap_or(Typeface::Serif),
        top: text.top().map(|top| setup.top + top),
        rules: Vec::new(),
        logos: Vec::new(),
        symbols: Vec::new(),
        may_run_on: true,
    };

    let mut frame = Vec::new();
    for (name, (zone, y)) in
        parts.into_iter().zip([(Zone::Header, setup.header), (Zone::Footer, setup.height - setup.footer)])
    {
        let Some((name, part)) = name.and_then(|name| Some((name, media.part(name)?))) else { continue };
        let band = frame::read(reader, part, &frame::Place { zone, across: setup.across.clone(), y });
        if zone == Zone::Header {
            // A header that is taller than the margin pushes the text down.
            look.top = text.top().map(|top| setup.top.max(band.end) + top);
        }
        frame.extend(band.pieces);
        look.rules.extend(band.rules);

        for (area, id) in band.pictures {
            match media.keep(name, id, "") {
                Some(file) => {
                    look.logos.push(PrintedLogo { area, source: LogoSource::File(file), is_beside_stamp: false })
                }
                None => {
                    let message = "A picture in the header or footer is no PNG or JPEG, and was left out.";
                    reader.remarks.push(Remark::new(0, message).omitting(OmissionKind::Object));
                }
            }
        }
    }
    Page { at, lines: text.lines(at), frame, look: Some(look), ..Page::default() }
}

fn remarks_on_whole<'a, 'i>(body: Node<'a, 'i>, pages: &[Page], reader: &Reader<'a, 'i>) -> Vec<Remark> {
    let mut found = String::new();
    for run in body.descendants().filter(|node| node.is("r") && !node.ancestors().any(package::is_gone)) {
        let paragraph = run.ancestors().find(|node| node.is("p")).unwrap_or(body);
        let format = reader.styles.run(run.child("rPr"), paragraph);
        let text = run
            .children()
            .filter(|piece| piece.is("t") && !format.hidden && !format.struck && format.symbol_font.is_none())
            .filter_map(|text| text.text());
        found.extend(text.map(|text| if format.capitals { text.to_uppercase() } else { text.to_owned() }));
    }

    let mut remarks: Vec<_> =
        check_whole(&found, pages.iter().flat_map(|page| texts(&page.lines)), 1).into_iter().collect();
    if body.descendants().any(|node| node.is("ins") || node.is("del")) {
        remarks.push(Remark::new(1, "The document has tracked changes. They were read as accepted."));
    }
    for prompt in body.descendants().filter(|node| {
        node.is("sdt") && node.child("sdtPr").is_some_and(|own| own.switch("showingPlcHdr") == Some(true))
    }) {
        let text = prompt.descendants().filter(|node| node.is("t")).filter_map(|node| node.text()).collect();
        remarks.push(
            Remark::new(1, "A field of a form was never filled in, and its prompt was read as text.").quoting([text]),
        );
    }
    if body.descendants().any(|node| node.is("subDoc")) {
        remarks.push(Remark::unread(1, "The document draws on other files, which were not read."));
    }
    remarks
}

#[cfg(test)]
mod tests;
