//! Fonts that draw signs in place of letters. Documents give such a sign by its place in the font,
//! either as it is or moved up into a private range from U+F000.

/// What stands for a sign that is not known. It is always remarked on.
pub const UNKNOWN: char = '\u{fffd}';
const PRIVATE_START: u32 = 0xf000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SymbolFont {
    Symbol,
    Wingdings,
    /// Webdings and the like, of which nothing is known.
    Other,
}

impl SymbolFont {
    pub fn named(name: &str) -> Option<Self> {
        let name = name.to_lowercase();
        match name.rsplit('+').next().unwrap_or(&name).trim_end_matches("-regular").trim_end_matches("mt").trim() {
            "symbol" => Some(Self::Symbol),
            "wingdings" => Some(Self::Wingdings),
            name => (name.contains("dings") || name.contains("dingbats")).then_some(Self::Other),
        }
    }

    pub fn sign(self, letter: char) -> char {
        let place = u32::from(letter).checked_sub(PRIVATE_START).unwrap_or(letter.into());
        match (self, u8::try_from(place)) {
            (_, Ok(b' ' | b'\t')) => ' ',
            (Self::Symbol, Ok(place)) => in_symbol(place),
            (Self::Wingdings, Ok(place)) => in_wingdings(place),
            // Word draws a character that the font lacks in another font.
            (_, Err(_)) if !is_private(letter) => letter,
            _ => UNKNOWN,
        }
    }
}

pub fn is_private(letter: char) -> bool {
    ('\u{e000}'..='\u{f8ff}').contains(&letter)
}

/// The encoding is in ISO 32000, annex D.5.
fn in_symbol(place: u8) -> char {
    const CAPITALS: &str = "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ";
    const SMALL: &str = "αβχδεφγηιϕκλμνοπθρστυϖωξψζ";
    match place {
        b'A'..=b'Z' => CAPITALS.chars().nth(usize::from(place - b'A')).unwrap_or(UNKNOWN),
        b'a'..=b'z' => SMALL.chars().nth(usize::from(place - b'a')).unwrap_or(UNKNOWN),
        b'"' | b'$' | b'\'' | b'@' | b'\\' | b'^' | b'`' => UNKNOWN,
        b'!'..=b'~' => char::from(place),
        0xa2 => '′',
        0xa3 => '≤',
        0xa4 => '/',
        0xa5 => '∞',
        0xa8 | 0xb7 => '•',
        0xac => '←',
        0xae => '→',
        0xb0 => '°',
        0xb1 => '±',
        0xb2 => '″',
        0xb3 => '≥',
        0xb4 => '×',
        0xb8 => '÷',
        0xb9 => '≠',
        0xbb => '≈',
        0xbc => '…',
        0xbe => '—',
        0xd2 | 0xe2 => '®',
        0xd3 | 0xe3 => '©',
        0xd4 | 0xe4 => '™',
        0xd6 => '√',
        0xd7 => '·',
        0xe5 => '∑',
        _ => UNKNOWN,
    }
}

fn in_wingdings(place: u8) -> char {
    match place {
        0x6c | 0x6e | 0x75 | 0x76 | 0x77 | 0x9f | 0xa7 | 0xd8 => '•',
        0x6f..=0x72 | 0xa8 => '☐',
        0x78 | 0xfd | 0xfe => '☒',
        0xfc => '✓',
        0xe0 | 0xe8 => '→',
        _ => UNKNOWN,
    }
}
