//! One letter in its place on a page.

use crate::model::{body::Style, design::Typeface};

#[derive(Clone, Copy)]
pub struct Letter {
    pub text: char,
    pub x: f64,
    pub right: f64,
    pub y: f64,
    pub size: f64,
    /// The width of an em, which differs from `size` in a squeezed table.
    pub em: f64,
    pub style: Style,
    pub typeface: Option<Typeface>,
    pub coloured: bool,
    /// It belongs to an annotation, which someone added to the finished page.
    pub overlaid: bool,
    pub artifact: bool,
    pub font: usize,
    /// It is in a light colour, or the page shows through it.
    pub pale: bool,
    pub unseen: bool,
    /// It is placed and not inked, as the recognised text of a scan is.
    pub uninked: bool,
}

/// A letter as it is typed today, where that differs.
pub fn plain(letter: char) -> Option<&'static str> {
    Some(match letter {
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        'ﬀ' => "ff",
        'ﬃ' => "ffi",
        'ﬄ' => "ffl",
        '●' | '▪' => "•",
        '\u{ad}' | '‐' | '‑' => "-",
        _ if letter.is_control() || letter.is_whitespace() => " ",
        _ => return None,
    })
}
