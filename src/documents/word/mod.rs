//! Word files, with redlines as tracked changes.
//!
//! The XML is written here because every sheet needs its own header, footer and orientation.
//! docx-rs 0.4 cannot turn one section, and puts headers on the wrong sections from the tenth on.

mod content;
mod drawing;
pub mod own;
mod table;

use super::{Page, Part, html::escape};
use crate::{
    error::{Error, Result},
    model::Date,
    page_layout::{SetPage, standard},
};
use content::{Margins, Pen, spacer, twips};
use drawing::Media;
use std::io::{Cursor, Write};
use zip::{ZipWriter, write::SimpleFileOptions};

const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
const SCHEMAS: &str = "http://schemas.openxmlformats.org";

/// In points.
const SECTION_END_ROOM: f32 = 6.0;
const PICTURE_TYPES: &str =
    "<Default Extension=\"png\" ContentType=\"image/png\"/><Default Extension=\"jpeg\" ContentType=\"image/jpeg\"/>";

/// The files of the package, with what the main part must know of each.
#[derive(Default)]
struct Package {
    files: Vec<(String, String)>,
    types: String,
    relations: String,
}

impl Package {
    /// Adds `word/<name>.xml`, which other parts refer to by `name`.
    fn add(&mut self, name: &str, kind: &str, root: &str, inner: &str) {
        let spaces = format!(
            "xmlns:w=\"{SCHEMAS}/wordprocessingml/2006/main\" xmlns:r=\"{SCHEMAS}/officeDocument/2006/relationships\" \
             xmlns:wp=\"{SCHEMAS}/drawingml/2006/wordprocessingDrawing\" xmlns:v=\"urn:schemas-microsoft-com:vml\""
        );
        self.files.push((format!("word/{name}.xml"), format!("<w:{root} {spaces}>{inner}</w:{root}>")));
        self.types += &format!(
            "<Override PartName=\"/word/{name}.xml\" ContentType=\"application/vnd.openxmlformats-officedocument.wordprocessingml.{kind}+xml\"/>"
        );
        if root != "document" {
            self.relations += &relation(name, kind, &format!("{name}.xml"));
        }
    }

    fn zip(mut self, media: &Media) -> zip::result::ZipResult<Vec<u8>> {
        let relations = |inner: &str| {
            format!("<Relationships xmlns=\"{SCHEMAS}/package/2006/relationships\">{inner}</Relationships>")
        };
        let pictures: String = (0..media.pictures.len())
            .map(|at| relation(&media.file(at), "image", &format!("media/{}", media.file(at))))
            .collect();
        if !pictures.is_empty() {
            self.types.insert_str(0, PICTURE_TYPES);
        }
        let types = format!(
            "<Types xmlns=\"{SCHEMAS}/package/2006/content-types\"><Default Extension=\"xml\" ContentType=\"application/xml\"/>\
             <Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>{}</Types>",
            self.types
        );
        let mut files = vec![
            ("[Content_Types].xml".to_owned(), types),
            ("_rels/.rels".to_owned(), relations(&relation("main", "officeDocument", "word/document.xml"))),
            ("word/_rels/document.xml.rels".to_owned(), relations(&(self.relations + &pictures))),
        ];
        for (name, _) in self.files.iter().filter(|(name, xml)| name.contains("header") && xml.contains("r:embed")) {
            files.push((format!("word/_rels/{}.rels", &name["word/".len()..]), relations(&pictures)));
        }
        files.append(&mut self.files);
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, xml) in files {
            zip.start_file(name, SimpleFileOptions::default().last_modified_time(zip::DateTime::DEFAULT))?;
            zip.write_all(format!("{DECLARATION}{xml}").as_bytes())?;
        }
        for (at, picture) in media.pictures.iter().enumerate() {
            let options = SimpleFileOptions::default().last_modified_time(zip::DateTime::DEFAULT);
            zip.start_file(format!("word/media/{}", media.file(at)), options)?;
            zip.write_all(&picture.bytes)?;
        }
        Ok(zip.finish()?.into_inner())
    }
}

fn relation(id: &str, kind: &str, target: &str) -> String {
    format!(
        "<Relationship Id=\"{id}\" Type=\"{SCHEMAS}/officeDocument/2006/relationships/{kind}\" Target=\"{target}\"/>"
    )
}

/// Changes are tracked under `author` and `date`, so that the same input gives the same bytes.
pub fn write(part: &Part, author: &str, date: Date) -> Result<Vec<u8>> {
    let mut package = Package::default();
    let mut pen = Pen::new(author, date);
    let mut body = String::new();
    let mut sections = Vec::new();
    for sheet in &part.pages {
        pen.start(&sheet.flow);
        for (at, page) in sheet.format.set(&sheet.flow).iter().enumerate() {
            // Each section ends in an empty paragraph, whose mark no tracked change can take away.
            body.extend(sections.last().map(|section: &String| spacer(1.0, section)));
            body += &pen.page(page);

            let frame = match sheet.drawn_frame(at) {
                Some(frame) => pen.media.frame(frame, page),
                None => standard_frame(sheet, page),
            };
            sections.push(section(&mut package, sections.len() + 1, page, frame, part.stamp.as_deref()));
        }
    }
    body += &(spacer(1.0, "") + &sections.pop().unwrap_or_default());

    package.add("document", "document.main", "document", &format!("<w:body>{body}</w:body>"));
    package.add("styles", "styles", "styles", include_str!("styles.xml").trim());
    // Symbols are tabbed past the right indent, which LibreOffice hides in any later mode.
    let mode = "<w:compatSetting w:name=\"compatibilityMode\" w:uri=\"http://schemas.microsoft.com/office/word\" w:val=\"14\"/>";
    package.add("settings", "settings", "settings", &format!("<w:compat>{mode}</w:compat>"));
    package
        .zip(&pen.media)
        .map_err(|cause| Error::new(format!("The Word file could not be made: {cause}."), "Please report this fault."))
}

fn standard_frame(sheet: &Page, page: &SetPage) -> [String; 2] {
    let Some(frame) = sheet.standard_frame() else {
        return [String::new(), if sheet.format.unframed { page_number() } else { String::new() }];
    };
    let margins = Margins::of(page);
    let header_end = if frame.stamp_space { page.paper.width - standard::STAMP_WIDTH } else { margins.right };
    let footer = [(&frame.bottom_left, "left"), (&frame.bottom_center, "center"), (&frame.bottom_right, "right")];
    [
        band(&[(&frame.top_left, "left"), (&frame.top_right, "right")], "bottom", header_end - margins.left),
        band(&footer, "top", margins.right - margins.left),
    ]
}

/// Word counts a letter's pages itself, since staff may edit it.
fn page_number() -> String {
    let field = |name: &str| format!("<w:fldSimple w:instr=\"{name}\"><w:r><w:t>1</w:t></w:r></w:fldSimple>");
    let words = |text: &str| format!("<w:r><w:t xml:space=\"preserve\">{text}</w:t></w:r>");
    let line = [words("Page "), field("PAGE"), words(" of "), field("NUMPAGES")].concat();
    format!("<w:p><w:pPr><w:pStyle w:val=\"Frame\"/><w:jc w:val=\"center\"/></w:pPr>{line}</w:p>")
}

fn section(package: &mut Package, number: usize, page: &SetPage, frame: [String; 2], stamp: Option<&str>) -> String {
    let stamp = stamp.map_or(String::new(), |stamp| {
        format!("<w:p><w:pPr><w:pStyle w:val=\"Stamp\"/></w:pPr><w:r><w:t>{}</w:t></w:r></w:p>", escape(stamp))
    });
    let ([header, footer], last) = (frame, spacer(1.0, ""));
    package.add(&format!("header{number}"), "header", "hdr", &format!("{stamp}{header}{last}"));
    package.add(&format!("footer{number}"), "footer", "ftr", &format!("{footer}{last}"));

    let (paper, margins) = (page.paper, Margins::of(page));
    let [width, height, left, right] =
        [paper.width, paper.height, margins.left, paper.width - margins.right].map(twips);
    // The paragraph that ends a section, and those that part tables, need a little room of their own.
    let leeway = if page.is_standard() { 0.0 } else { SECTION_END_ROOM };
    let [top, bottom] = [page.top, (paper.height - page.bottom - leeway).max(0.0)].map(twips);
    let edge = if page.is_standard() { 720 } else { 144 };
    let orient = if paper.is_sideways() { "landscape" } else { "portrait" };
    format!(
        "<w:sectPr><w:headerReference w:type=\"default\" r:id=\"header{number}\"/><w:footerReference w:type=\"default\" r:id=\"footer{number}\"/>\
         <w:pgSz w:w=\"{width}\" w:h=\"{height}\" w:orient=\"{orient}\"/><w:pgMar w:top=\"{top}\" w:right=\"{right}\" \
         w:bottom=\"{bottom}\" w:left=\"{left}\" w:header=\"{edge}\" w:footer=\"{edge}\" w:gutter=\"0\"/></w:sectPr>"
    )
}

/// A header or footer: its parts side by side, with a rule on the side toward the text.
fn band(parts: &[(&String, &str)], ruled: &str, width: f32) -> String {
    let each = twips(width / parts.len() as f32);
    let cell = |(text, align): &(&String, &str)| {
        let line = |line: &str| {
            format!(
                "<w:p><w:pPr><w:pStyle w:val=\"Frame\"/><w:jc w:val=\"{align}\"/></w:pPr><w:r><w:t xml:space=\"preserve\">{}</w:t></w:r></w:p>",
                escape(line)
            )
        };
        format!(
            "<w:tc><w:tcPr><w:tcW w:w=\"{each}\" w:type=\"dxa\"/></w:tcPr>{}</w:tc>",
            text.split('\n').map(line).collect::<String>()
        )
    };
    format!(
        "<w:tbl><w:tblPr><w:tblW w:w=\"{}\" w:type=\"dxa\"/><w:tblBorders><w:{ruled} w:val=\"single\" w:sz=\"4\"/></w:tblBorders>\
         <w:tblLayout w:type=\"fixed\"/>{}</w:tblPr><w:tblGrid>{}</w:tblGrid><w:tr>{}</w:tr></w:tbl>",
        twips(width),
        content::cell_margins(0.0),
        format!("<w:gridCol w:w=\"{each}\"/>").repeat(parts.len()),
        parts.iter().map(cell).collect::<String>(),
    )
}
