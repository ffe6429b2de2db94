//! The fonts that pages are set in, and the width of each letter.

use crate::model::design::Typeface;
use std::sync::LazyLock;

/// The page of a tariff with no design is set in Libertinus Serif.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Font {
    Standard,
    Own(Typeface),
}

/// A letter that the font lacks is taken to be wide, so that an estimate errs toward overflow.
const UNKNOWN_WIDTH: f32 = 0.85;
/// Libertinus's italic is within this factor of its upright letters.
const STANDARD_ITALIC_FACTOR: f32 = 1.04;

impl Font {
    /// The family that the PDF embeds.
    pub fn family(self) -> &'static str {
        match self {
            Self::Standard => "Libertinus Serif",
            Self::Own(Typeface::Serif) => "Liberation Serif",
            Self::Own(Typeface::Sans) => "Liberation Sans",
            Self::Own(Typeface::Mono) => "Liberation Mono",
            Self::Own(Typeface::Calibri) => "Carlito",
        }
    }

    /// The family of the same widths that staff have, for Word and for browsers.
    pub fn office_family(self) -> &'static str {
        match self {
            Self::Standard | Self::Own(Typeface::Serif) => "Times New Roman",
            Self::Own(Typeface::Sans) => "Arial",
            Self::Own(Typeface::Mono) => "Courier New",
            Self::Own(Typeface::Calibri) => "Calibri",
        }
    }

    /// The width of `letter`, as a share of the type size.
    pub fn advance(self, letter: char, bold: bool, italic: bool) -> f32 {
        match self {
            Self::Standard => standard_advance(letter, bold) * if italic { STANDARD_ITALIC_FACTOR } else { 1.0 },
            Self::Own(typeface) => {
                let cut = &CUTS[cut_index(typeface, bold, italic)];
                cut.as_ref().and_then(|cut| cut.advance(letter)).unwrap_or(UNKNOWN_WIDTH)
            }
        }
    }
}

/// The files of the four typefaces, in every weight and slant.
pub fn files() -> impl Iterator<Item = (Typeface, &'static [u8])> {
    oxml_layout::bundled_fonts::bundled_font_data().into_iter().filter_map(|(family, file)| {
        let typeface = Typeface::ALL.into_iter().find(|typeface| Font::Own(*typeface).family() == family)?;
        Some((typeface, file))
    })
}

/// One weight and slant of a typeface.
struct Cut {
    face: ttf_parser::Face<'static>,
    /// Looked up once, since nearly all of a tariff is ASCII.
    ascii: Vec<Option<f32>>,
}

impl Cut {
    fn of(face: ttf_parser::Face<'static>) -> Self {
        let mut cut = Self { face, ascii: Vec::new() };
        cut.ascii = ('\0'..='\x7f').map(|letter| cut.advance(letter)).collect();
        cut
    }

    fn advance(&self, letter: char) -> Option<f32> {
        if let Some(known) = self.ascii.get(letter as usize) {
            return *known;
        }
        let units = self.face.glyph_hor_advance(self.face.glyph_index(letter)?)?;
        Some(f32::from(units) / f32::from(self.face.units_per_em()))
    }
}

fn cut_index(typeface: Typeface, bold: bool, italic: bool) -> usize {
    typeface as usize * 4 + usize::from(bold) * 2 + usize::from(italic)
}

static CUTS: LazyLock<[Option<Cut>; 16]> = LazyLock::new(|| {
    let mut cuts = [const { None }; 16];
    for (typeface, file) in files() {
        if let Ok(face) = ttf_parser::Face::parse(file, 0) {
            let at = cut_index(typeface, face.is_bold(), face.is_italic());
            cuts[at] = Some(Cut::of(face));
        }
    }
    cuts
});

/// Libertinus comes with the typesetter, which `check` must do without, so its widths are listed.
fn standard_advance(letter: char, bold: bool) -> f32 {
    let table = if bold { &BOLD } else { &REGULAR };
    match (letter as usize).checked_sub(' ' as usize).and_then(|at| table.get(at)) {
        Some(units) => f32::from(*units) / 1000.0,
        None if "‘’•".contains(letter) => 0.36,
        None if "“”§¢–".contains(letter) => 0.55,
        None => UNKNOWN_WIDTH,
    }
}

/// Advance widths of ASCII 32 to 126, in thousandths of the type size.
#[rustfmt::skip]
const REGULAR: [u16; 95] = [
    250, 288, 336, 465, 465, 637, 705, 190, 298, 298, 369, 550, 220, 338, 220, 323, 465, 465, 465, 465, 465, 465, 465,
    465, 465, 465, 236, 236, 550, 550, 550, 435, 895, 695, 588, 646, 701, 557, 485, 685, 730, 297, 322, 637, 528, 839,
    699, 702, 541, 702, 587, 485, 597, 661, 652, 951, 660, 575, 604, 356, 287, 356, 518, 486, 392, 457, 493, 428, 506,
    447, 310, 500, 538, 271, 272, 512, 264, 790, 542, 504, 519, 503, 372, 390, 316, 531, 497, 747, 490, 515, 424, 277,
    205, 277, 449,
];

#[rustfmt::skip]
const BOLD: [u16; 95] = [
    250, 266, 376, 514, 514, 637, 729, 215, 315, 315, 433, 537, 244, 358, 244, 316, 514, 514, 514, 514, 514, 514, 514,
    514, 514, 514, 256, 256, 512, 551, 512, 430, 988, 740, 654, 706, 734, 609, 545, 732, 817, 367, 373, 736, 577, 899,
    740, 730, 614, 730, 716, 504, 652, 732, 700, 1028, 718, 624, 624, 397, 307, 397, 518, 486, 392, 506, 542, 456, 561,
    489, 391, 521, 619, 322, 312, 613, 325, 905, 616, 551, 581, 573, 428, 427, 358, 598, 529, 777, 561, 558, 452, 307,
    220, 307, 473,
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_cut_of_every_typeface_is_at_hand() {
        assert!(CUTS.iter().all(Option::is_some));
        assert_eq!(Font::Own(Typeface::Sans).advance('0', false, false), 1139.0 / 2048.0);
    }
}
