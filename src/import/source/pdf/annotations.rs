//! What people have added to a finished page: typed notes, filled fields and strokes through text.

use hayro_interpret::hayro_syntax::{
    object::{Array, Dict, Name, String as PdfString},
    page::Page,
};
use kurbo::{Affine, Point, Rect};

/// The flags that keep an annotation off the screen (ISO 32000, 12.5.3).
const HIDDEN_FLAGS: u32 = 1 << 1 | 1 << 5;
/// The corners of one stretch of text, as four pairs of numbers.
const QUAD_LEN: usize = 8;
/// A stroke runs this share of a line's height from its foot, which is below the baseline.
const STRIKE_HEIGHT: f64 = 0.45;

pub struct Note {
    /// As the file names it, such as FreeText.
    pub kind: String,
    pub text: String,
    /// It shows on the page, and nothing of it is among the page's letters.
    pub is_unread: bool,
}

#[derive(Default)]
pub struct Annotations {
    pub notes: Vec<Note>,
    /// Lines through text, in their places on the page.
    pub strikes: Vec<Rect>,
    /// Some have an appearance of their own, which the interpreter can draw.
    pub are_drawn: bool,
}

pub fn read(page: &Page, transform: Affine) -> Annotations {
    let mut found = Annotations::default();
    for annotation in page.raw().get::<Array>(b"Annots".as_slice()).iter().flat_map(|all| all.iter::<Dict>()) {
        if annotation.get::<u32>(b"F".as_slice()).unwrap_or(0) & HIDDEN_FLAGS != 0 {
            continue;
        }
        let is_drawn = annotation.contains_key(b"AP".as_slice());
        found.are_drawn |= is_drawn;

        let kind =
            annotation.get::<Name>(b"Subtype".as_slice()).map(|name| name.as_str().to_owned()).unwrap_or_default();
        let text = [b"Contents".as_slice(), b"V"]
            .iter()
            .find_map(|key| annotation.get::<PdfString>(*key))
            .map(|text| decode(text.as_bytes()));
        match (kind.as_str(), text.filter(|text| !text.trim().is_empty())) {
            ("StrikeOut", _) => found.strikes.extend(strikes(&annotation, transform)),
            ("Link" | "Popup", _) | ("Widget" | "Highlight" | "Underline", None) => {}
            // What these draw is among the page's letters, as a stamp.
            ("Widget" | "Stamp" | "Watermark", _) if is_drawn => {}
            (kind, text) => {
                let is_comment = ["Text", "Highlight", "Underline", "Squiggly"].contains(&kind);
                let is_read_as_text = is_drawn && kind == "FreeText";
                let is_unread = !is_comment && !is_read_as_text;
                found.notes.push(Note { kind: kind.to_owned(), text: text.unwrap_or_default(), is_unread });
            }
        }
    }
    found
}

fn decode(bytes: &[u8]) -> String {
    encoding_rs::WINDOWS_1252.decode(bytes).0.replace(char::is_control, " ")
}

fn strikes(annotation: &Dict, transform: Affine) -> Vec<Rect> {
    let numbers = |key: &[u8]| annotation.get::<Array>(key).map(|all| all.iter::<f64>().collect::<Vec<_>>());
    let corners = numbers(b"QuadPoints").or_else(|| numbers(b"Rect")).unwrap_or_default();

    let line = |quad: &[f64]| {
        let points = quad.chunks_exact(2).map(|pair| transform * Point::new(pair[0], pair[1]));
        let bounds = points.map(|point| Rect::from_points(point, point)).reduce(|all, point| all.union(point))?;
        let y = bounds.y1 - STRIKE_HEIGHT * bounds.height();
        Some(Rect::new(bounds.x0, y, bounds.x1, y))
    };
    corners.chunks(QUAD_LEN).filter_map(line).collect()
}
