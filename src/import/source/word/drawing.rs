//! What is anchored in a paragraph, in both of the forms that Word has had for it.

use super::package::{Element, within};
use roxmltree::Node;

/// Drawings are measured in English Metric Units.
const EMU_PER_POINT: f64 = 12_700.0;

/// A picture or a text box.
#[derive(Clone, Copy)]
pub struct Drawing<'a, 'i>(pub Node<'a, 'i>);

/// Where a drawing stands along one side of the page.
#[derive(Clone, Copy)]
pub enum Offset {
    FromEdge(f64),
    /// From the margin, or from the paragraph that it is anchored in.
    FromText(f64),
}

impl<'a, 'i> Drawing<'a, 'i> {
    fn part(self, name: &str) -> Option<Node<'a, 'i>> {
        within([self.0].into_iter(), &[name]).into_iter().next()
    }

    pub fn text_box(self) -> Option<Node<'a, 'i>> {
        self.part("txbxContent")
    }

    /// It may hold words or figures that are kept outside the document's text.
    pub fn is_embedded_object(self) -> bool {
        ["chart", "relIds", "OLEObject", "control", "textpath"].iter().any(|name| self.part(name).is_some())
    }

    /// The id of the relation to its picture.
    pub fn picture(self) -> Option<&'a str> {
        self.part("blip").and_then(|picture| picture.get("embed")).or_else(|| self.part("imagedata")?.get("id"))
    }

    /// The name and the description that it was given.
    pub fn naming(self) -> [&'a str; 2] {
        ["name", "descr"].map(|name| self.part("docPr").and_then(|own| own.get(name)).unwrap_or_default())
    }

    /// A length from the style of a drawing in Word's older form: "margin-left:71pt;width:90pt".
    fn styled(self, name: &str) -> Option<&'a str> {
        let style = self.0.children().find_map(|shape| shape.get("style"))?;
        style.split(';').find_map(|setting| setting.trim().strip_prefix(name)?.strip_prefix(':'))
    }

    fn styled_length(self, name: &str) -> Option<f64> {
        let length = self.styled(name)?;
        let inches = length.strip_suffix("in").and_then(|inches| inches.parse::<f64>().ok());
        inches
            .map(|inches| inches * 72.0)
            .or_else(|| length.trim_end_matches("pt").parse().ok())
            .filter(|length| length.is_finite())
    }

    /// Width and height.
    pub fn size(self) -> [f64; 2] {
        let extent = |name| Some(f64::from(self.part("extent")?.get(name)?.parse::<i32>().ok()?) / EMU_PER_POINT);
        [extent("cx").or(self.styled_length("width")), extent("cy").or(self.styled_length("height"))]
            .map(|side| side.unwrap_or(0.0))
    }

    /// Across and down.
    pub fn place(self) -> [Offset; 2] {
        [("positionH", "margin-left", "horizontal"), ("positionV", "margin-top", "vertical")].map(
            |(tag, margin, way)| {
                let position = self.part(tag);
                let offset = position.and_then(|own| own.child("posOffset")?.text()?.trim().parse::<i32>().ok());
                let offset = offset
                    .map(|offset| f64::from(offset) / EMU_PER_POINT)
                    .or(self.styled_length(margin))
                    .unwrap_or(0.0);
                match position
                    .and_then(|own| own.get("relativeFrom"))
                    .or(self.styled(&format!("mso-position-{way}-relative")))
                {
                    Some("page") => Offset::FromEdge(offset),
                    _ => Offset::FromText(offset),
                }
            },
        )
    }
}
