//! What stands at a fixed place on a Word page: pictures, rules, and the lines of a tariff's own
//! header and footer.

use super::content::{font_property, justification, size_property, spacer, twips};
use crate::{
    documents::html::escape,
    model::{
        Picture,
        design::{Alignment, FrameLine, Logo, Stroke},
    },
    page_layout::{Font, Paper, SetPage, SetPicture},
    papers::DrawnFrame,
};

const DRAWING: &str = "http://schemas.openxmlformats.org/drawingml/2006";
/// English Metric Units, which drawings are measured in.
const EMU_PER_POINT: f32 = 12_700.0;
/// In a line of exact height, Word puts the baseline this far down.
const BASELINE: f32 = 0.8;
/// A frame's line is this many type sizes tall, which is room for its letters' tops and tails.
const LINE_HEIGHT: f32 = 1.15;

/// The pictures of a package, each stored once.
#[derive(Default)]
pub struct Media {
    pub pictures: Vec<Picture>,
    /// Word wants every drawing in a file to have an id of its own.
    drawings: usize,
}

impl Media {
    /// The file of the picture at this place, which is also the id of the relation to it.
    pub fn file(&self, at: usize) -> String {
        format!("image{}.{}", at + 1, self.pictures[at].format.extension())
    }

    /// A picture in the text. Its `name` is its file in the workspace, so that it can be read back.
    pub fn inline(&mut self, set: &SetPicture) -> String {
        let name = set.line.picture.as_deref().unwrap_or_default();
        let text = set.line.cells[0].shown_text();
        let description = text.trim_matches(['[', ']']).trim_end_matches(&format!("({name})")).trim();

        let graphic = self.graphic(set.picture, name, description, [set.width, set.height]);
        format!("<w:drawing><wp:inline>{}{graphic}</wp:inline></w:drawing>", extent("wp:extent", set.width, set.height))
    }

    fn logo(&mut self, logo: &Logo, picture: &Picture) -> String {
        let (width, height) = (logo.width.0, logo.height.0);
        format!(
            "<w:r><w:drawing><wp:anchor simplePos=\"0\" relativeHeight=\"0\" behindDoc=\"1\" locked=\"0\" layoutInCell=\"1\" \
             allowOverlap=\"1\"><wp:simplePos x=\"0\" y=\"0\"/>\
             <wp:positionH relativeFrom=\"page\"><wp:posOffset>{}</wp:posOffset></wp:positionH>\
             <wp:positionV relativeFrom=\"page\"><wp:posOffset>{}</wp:posOffset></wp:positionV>\
             {}<wp:wrapNone/>{}</wp:anchor></w:drawing></w:r>",
            emu(logo.x.0),
            emu(logo.y.0),
            extent("wp:extent", width, height),
            self.graphic(picture, &logo.file, "Logo", [width, height]),
        )
    }

    fn graphic(&mut self, picture: &Picture, name: &str, description: &str, [width, height]: [f32; 2]) -> String {
        let known = self.pictures.iter().position(|other| other.bytes == picture.bytes);
        let at = known.unwrap_or(self.pictures.len());
        self.pictures.extend(known.is_none().then(|| picture.clone()));
        self.drawings += 1;

        let identity = format!("id=\"{}\" name=\"{}\" descr=\"{}\"", self.drawings, escape(name), escape(description));
        format!(
            "<wp:docPr {identity}/><a:graphic xmlns:a=\"{DRAWING}/main\"><a:graphicData uri=\"{DRAWING}/picture\">\
             <pic:pic xmlns:pic=\"{DRAWING}/picture\"><pic:nvPicPr><pic:cNvPr {identity}/><pic:cNvPicPr/></pic:nvPicPr>\
             <pic:blipFill><a:blip r:embed=\"{}\"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>\
             <pic:spPr><a:xfrm><a:off x=\"0\" y=\"0\"/>{}</a:xfrm><a:prstGeom prst=\"rect\"/></pic:spPr></pic:pic>\
             </a:graphicData></a:graphic>",
            self.file(at),
            extent("a:ext", width, height),
        )
    }

    /// The header and the footer of a page. The header also holds its rules and logos.
    pub fn frame(&mut self, frame: &DrawnFrame, page: &SetPage) -> [String; 2] {
        let [header, footer] =
            frame.rows().map(|rows| rows.concat().into_iter().map(|line| pinned(line, page.paper)).collect::<String>());

        let mut drawn: String = frame.rules.iter().chain(&page.boxes).map(rule).collect();
        drawn.extend(frame.logos.iter().map(|(logo, picture)| self.logo(logo, picture)));
        let holder = spacer(0.0, "").replace("</w:p>", &format!("{drawn}</w:p>"));
        [header + &holder, footer]
    }
}

fn emu(points: f32) -> i64 {
    (points * EMU_PER_POINT) as i64
}

fn extent(tag: &str, width: f32, height: f32) -> String {
    format!("<{tag} cx=\"{}\" cy=\"{}\"/>", emu(width), emu(height))
}

fn rule(stroke: &Stroke) -> String {
    let ([left, top], [right, bottom]) = (stroke.from.map(|at| at.0), stroke.to.map(|at| at.0));
    format!(
        "<w:r><w:pict><v:line style=\"position:absolute;z-index:-1;mso-position-horizontal-relative:page;\
         mso-position-vertical-relative:page\" from=\"{left}pt,{top}pt\" to=\"{right}pt,{bottom}pt\" \
         strokeweight=\"{}pt\"/></w:pict></w:r>",
        stroke.weight.0
    )
}

/// A line in a frame of its own, which reaches as far as the paper allows so that it never wraps.
fn pinned(line: &FrameLine, paper: Paper) -> String {
    let x = line.x.0.min(paper.width);
    let (left, width) = match line.align {
        Alignment::Left | Alignment::Justify => (x, paper.width - x),
        Alignment::Right => (0.0, x),
        Alignment::Center => (x - x.min(paper.width - x), 2.0 * x.min(paper.width - x)),
    };
    let height = LINE_HEIGHT * line.size.0;
    let properties = [
        (true, font_property(line.typeface.map_or(Font::Standard, Font::Own))),
        (line.bold, "<w:b/>".to_owned()),
        (line.italic, "<w:i/>".to_owned()),
        (true, size_property(line.size.0)),
        (line.underline, "<w:u w:val=\"single\"/>".to_owned()),
    ];

    // Word reads an x or y of 0 as "not set".
    let [left, top] = [left, line.y.0 - BASELINE * height].map(|at| twips(at).max(1));
    format!(
        "<w:p><w:pPr><w:framePr w:w=\"{}\" w:wrap=\"through\" w:vAnchor=\"page\" w:hAnchor=\"page\" w:x=\"{left}\" w:y=\"{top}\"/>\
         <w:spacing w:after=\"0\" w:line=\"{}\" w:lineRule=\"exact\"/><w:jc w:val=\"{}\"/></w:pPr>\
         <w:r><w:rPr>{}</w:rPr><w:t xml:space=\"preserve\">{}</w:t></w:r></w:p>",
        twips(width),
        twips(height),
        justification(line.align),
        properties.iter().filter(|(on, _)| *on).map(|(_, property)| property.as_str()).collect::<String>(),
        escape(&line.text),
    )
}
