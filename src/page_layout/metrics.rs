//! How wide text is, and how many lines it takes, without running the typesetter.

use super::fonts::Font;
use crate::model::{body::Style, flow::Run};

/// The size of raised or lowered text, as a share of the type size.
pub const RAISED: f32 = 0.7;
/// A word longer than this, such as a web address, may be broken after each such stretch.
pub const LONGEST_WORD: usize = 30;

#[derive(Debug, Clone, Copy)]
pub struct Face {
    pub font: Font,
    pub size: f32,
    pub bold: bool,
}

/// Letters between two places where a line may break.
struct Unbroken {
    width: f32,
    /// The space after it; infinite where the line must break.
    space: f32,
}

/// The room that some text needs.
#[derive(Debug, Clone, Copy, Default)]
pub struct Extent {
    /// With a break wherever one may be.
    pub least: f32,
    /// With none but those that it has.
    pub full: f32,
}

impl Face {
    fn advance(self, letter: char, style: Style) -> f32 {
        let scale = if style.raised || style.lowered { RAISED } else { 1.0 };
        self.font.advance(letter, self.bold || style.bold, style.italic) * self.size * scale
    }

    pub fn width(self, text: &str, style: Style) -> f32 {
        text.chars().map(|letter| self.advance(letter, style)).sum()
    }

    fn pieces(self, runs: &[Run]) -> Vec<Unbroken> {
        let mut pieces = Vec::new();
        let (mut width, mut len) = (0.0, 0);
        let mut above: Option<&Run> = None;

        for run in runs.iter().filter(|run| run.shown().is_some()) {
            if above.is_some_and(|above| run.replaces(above)) && len > 0 {
                pieces.push(Unbroken { width, space: 0.0 });
                (width, len) = (0.0, 0);
            }
            for (at, letter) in run.text.char_indices() {
                let space = match letter {
                    ' ' => self.advance(letter, run.style),
                    '\n' => f32::INFINITY,
                    _ => {
                        (width, len) = (width + self.advance(letter, run.style), len + 1);
                        if len < LONGEST_WORD && !is_hyphen_in_word(&run.text, at) {
                            continue;
                        }
                        0.0
                    }
                };
                pieces.push(Unbroken { width, space });
                (width, len) = (0.0, 0);
            }
            above = Some(run);
        }

        pieces.push(Unbroken { width, space: 0.0 });
        pieces
    }

    pub fn extent(self, runs: &[Run]) -> Extent {
        let mut extent = Extent::default();
        let mut line = 0.0;
        for piece in self.pieces(runs) {
            extent.least = extent.least.max(piece.width);
            extent.full = extent.full.max(line + piece.width);
            line = if piece.space.is_finite() { line + piece.width + piece.space } else { 0.0 };
        }
        extent
    }

    /// How many lines `runs` take, filling each as the typesetter does. The first has `first_room`.
    pub fn lines(self, runs: &[Run], first_room: f32, room: f32) -> usize {
        let (mut lines, mut used) = (1, 0.0);
        for piece in self.pieces(runs) {
            if used > 0.0 && used + piece.width > if lines == 1 { first_room } else { room } {
                (lines, used) = (lines + 1, 0.0);
            }
            used += piece.width + piece.space;
        }
        lines
    }
}

/// The hyphen of "non-residential", after which a line may break.
fn is_hyphen_in_word(text: &str, at: usize) -> bool {
    let bytes = text.as_bytes();
    bytes[at] == b'-'
        && at > 0
        && bytes[at - 1].is_ascii_alphabetic()
        && bytes.get(at + 1).is_some_and(u8::is_ascii_alphabetic)
}
