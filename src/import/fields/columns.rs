//! A header that is a small table, with each caption above its value.
//!
//! ```text
//! PAGE      EFFECTIVE DATE     REVISION    PAGE NO.
//! 1 of 2    January 5, 2023    Original    1.00
//! ```

use crate::{import::Piece, model::sentences::pattern};

/// A value is within this many ems below its caption.
const MAX_DROP: f64 = 2.6;

/// Puts each value straight after its caption, in reading order, as if they were one line.
pub fn pair_with_captions(frame: &mut [Piece]) {
    let lengths: Vec<usize> = frame.chunk_by(|a, b| a.y == b.y).map(<[Piece]>::len).collect();
    let mut start = 0;
    for pair in lengths.windows(2) {
        let rows = &mut frame[start..start + pair[0] + pair[1]];
        start += pair[0];
        let (captions, values) = rows.split_at(pair[0]);
        if !are_captions_over(captions, values) {
            continue;
        }

        let in_turn = captions
            .iter()
            .zip(values)
            .flat_map(|(caption, value)| [Piece { runs_on: true, ..caption.clone() }, value.clone()]);
        let in_turn: Vec<Piece> = in_turn.collect();
        return rows.clone_from_slice(&in_turn);
    }
}

fn are_captions_over(captions: &[Piece], values: &[Piece]) -> bool {
    // "Sheet No." or "REVISION", and nothing else.
    let names_page = pattern!(r"(?i)^(?:page|sheet|leaf|revision)(?: no\.?| number)?:?$");
    let is_over = |(caption, value): (&Piece, &Piece)| {
        let is_in_column = caption.x < value.right && value.x < caption.right;
        is_in_column && value.y - caption.y < MAX_DROP * caption.size && value.zone == caption.zone
    };

    let has_figure = |piece: &Piece| piece.text.contains(|c: char| c.is_ascii_digit());
    captions.len() > 1
        && captions.len() == values.len()
        && captions.iter().any(|caption| names_page.is_match(&caption.text))
        && !captions.iter().any(has_figure)
        && values.iter().any(has_figure)
        && captions.iter().zip(values).all(is_over)
}
