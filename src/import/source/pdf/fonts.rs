//! The weight, slant and kind of each font in a PDF.

use crate::{
    import::source::symbol_fonts::{SymbolFont, UNKNOWN},
    model::design::Typeface,
    page_layout::Font,
};
use hayro_interpret::{
    CacheKey, InterpreterSettings,
    font::{FontData, FontQuery, StandardFont},
    hayro_syntax::{
        object::{Array, Dict, Name, Stream},
        page::Page,
    },
};
use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

/// Forms within forms are followed this deep to find their fonts.
const MAX_FORM_DEPTH: usize = 3;
/// The bits of a font descriptor's flags (ISO 32000, 9.8.2).
const ITALIC_FLAG: u32 = 1 << 6;
const FORCE_BOLD_FLAG: u32 = 1 << 18;
/// A weight from which a font is bold. Regular is 400.
const BOLD_WEIGHT: u32 = 600;
/// So many different letters tell one typeface's widths from another's.
const ENOUGH_WIDTHS: usize = 24;
/// Widths that differ by less than this, in ems on average, are those of the same cut.
const SAME_WIDTHS: f32 = 0.004;

#[derive(Clone, Default)]
pub struct PdfFont {
    name: String,
    pub bold: bool,
    pub italic: bool,
    /// Some of its letters, each with its width in ems.
    widths: Vec<(char, f32)>,
}

impl PdfFont {
    fn read(font: &Dict) -> Self {
        let name =
            font.get::<Name>(b"BaseFont".as_slice()).map(|name| name.as_str().to_lowercase()).unwrap_or_default();
        let descendant = font.get::<Array>(b"DescendantFonts".as_slice()).and_then(|all| all.iter::<Dict>().next());
        let descriptor =
            descendant.as_ref().unwrap_or(font).get::<Dict>(b"FontDescriptor".as_slice()).unwrap_or_default();
        let flags = descriptor.get::<u32>(b"Flags".as_slice()).unwrap_or(0);

        Self {
            bold: ["bold", "black", "heavy", "demi"].iter().any(|word| name.contains(word))
                || flags & FORCE_BOLD_FLAG != 0
                || descriptor.get::<u32>(b"FontWeight".as_slice()).is_some_and(|weight| weight >= BOLD_WEIGHT),
            italic: name.contains("ital") || name.contains("oblique") || flags & ITALIC_FLAG != 0,
            name,
            widths: Vec::new(),
        }
    }

    /// The sign that a letter of the private range stands for. A font whose name says nothing is
    /// taken for Wingdings at the places of its bullets and boxes, and else for Symbol.
    pub fn sign(&self, letter: char) -> char {
        match (SymbolFont::named(&self.name), SymbolFont::Wingdings.sign(letter)) {
            (Some(font), _) => font.sign(letter),
            (None, sign @ ('•' | '☐' | '✓')) => sign,
            (None, _) => {
                Some(SymbolFont::Symbol.sign(letter)).filter(|sign| !sign.is_alphanumeric()).unwrap_or(UNKNOWN)
            }
        }
    }

    pub fn note_width(&mut self, letter: char, width: f32) {
        if self.widths.len() < ENOUGH_WIDTHS
            && letter.is_ascii_alphabetic()
            && self.widths.iter().all(|(known, _)| *known != letter)
        {
            self.widths.push((letter, width));
        }
    }

    /// Its typeface, by its name or else by its widths. A font whose name says nothing, such as
    /// F1, is also found to be bold by its widths.
    pub fn settle(&mut self) -> Option<Typeface> {
        const NAMES: [(&str, Typeface); 9] = [
            ("courier", Typeface::Mono),
            ("mono", Typeface::Mono),
            ("calibri", Typeface::Calibri),
            ("carlito", Typeface::Calibri),
            ("arial", Typeface::Sans),
            ("helvetica", Typeface::Sans),
            ("sans", Typeface::Sans),
            ("times", Typeface::Serif),
            ("serif", Typeface::Serif),
        ];
        if let Some((_, typeface)) = NAMES.iter().find(|(name, _)| self.name.contains(name)) {
            return Some(*typeface);
        }
        if self.widths.len() < 3 {
            return None;
        }

        let cuts = Typeface::ALL.into_iter().flat_map(|typeface| [(typeface, false), (typeface, true)]);
        let (typeface, bold) = cuts.min_by(|a, b| self.difference(a.0, a.1).total_cmp(&self.difference(b.0, b.1)))?;
        self.bold |= bold && self.difference(typeface, bold) < SAME_WIDTHS;
        // Calibri's twin would be the nearest to any narrow font, serif or not.
        Some(if typeface == Typeface::Calibri && self.difference(typeface, bold) > SAME_WIDTHS {
            self.nearer_of_serif_and_sans()
        } else {
            typeface
        })
    }

    fn nearer_of_serif_and_sans(&self) -> Typeface {
        let is_sans = self.difference(Typeface::Sans, self.bold) < self.difference(Typeface::Serif, self.bold);
        if is_sans { Typeface::Sans } else { Typeface::Serif }
    }

    fn difference(&self, typeface: Typeface, bold: bool) -> f32 {
        let ours = |letter| Font::Own(typeface).advance(letter, bold, self.italic);
        self.widths.iter().map(|(letter, width)| (ours(*letter) - width).abs()).sum::<f32>() / self.widths.len() as f32
    }
}

/// The fonts that a page can use, by the key that its glyphs carry.
pub fn of_page(page: &Page) -> HashMap<u128, PdfFont> {
    let mut fonts = HashMap::new();
    add(&mut fonts, &page.resources().fonts, &page.resources().x_objects, 0);
    fonts
}

fn add(fonts: &mut HashMap<u128, PdfFont>, own: &Dict, objects: &Dict, depth: usize) {
    for font in own.keys().filter_map(|name| own.get::<Dict>(name)) {
        fonts.insert(font.cache_key(), PdfFont::read(&font));
    }

    for form in objects.keys().filter(|_| depth < MAX_FORM_DEPTH).filter_map(|name| objects.get::<Stream>(name)) {
        if let Some(resources) = form.dict().get::<Dict>(b"Resources".as_slice()) {
            let part = |key: &[u8]| resources.get::<Dict>(key).unwrap_or_default();
            add(fonts, &part(b"Font"), &part(b"XObject"), depth + 1);
        }
    }
}

/// Settings under which a font that the file does not hold is stood in for quickly. The interpreter's
/// own stand-ins look each letter up by name, which takes a third of a long book's time. Only the
/// letters and their widths are wanted here, and those come from the file.
pub fn settings() -> InterpreterSettings {
    static STAND_IN: LazyLock<Option<&[u8]>> = LazyLock::new(|| {
        // Of the fonts at hand, this one opens fastest.
        crate::page_layout::fonts::files().find(|(typeface, _)| *typeface == Typeface::Calibri).map(|(_, file)| file)
    });

    let usual = InterpreterSettings::default();
    let usual_font = usual.font_resolver.clone();
    let font = move |query: &FontQuery| match (query, *STAND_IN) {
        (FontQuery::Standard(StandardFont::Symbol | StandardFont::ZapfDingBats) | FontQuery::Fallback(_), _)
        | (_, None) => usual_font(query),
        (_, Some(file)) => Some((Arc::new(file) as FontData, 0)),
    };
    InterpreterSettings { font_resolver: Arc::new(font), ..usual }
}
