//! Change symbols that a book prints to the left of its text, where they look like the labels of paragraphs.

use super::Row;
use crate::{
    import::symbols,
    model::{Symbol, sentences::pattern},
};

/// A symbol stands at least this many ems to the left of everything else on its page.
const MIN_CLEARANCE: f64 = 0.3;

/// Takes them out of `rows`. `frame_left` is where the header and footer start, which no label stands outside of.
/// Returns those that may have been labels after all.
pub fn lift_from_left(rows: &mut Vec<Row>, frame_left: f64) -> Vec<String> {
    let starts = rows.iter().filter(|row| opening_symbols(row).is_none()).map(Row::x);
    let edge = starts.fold(frame_left, f64::min);
    let is_outside = |row: &Row| row.first_word().right < edge - MIN_CLEARANCE * row.size;

    let lifted: Vec<&Row> = rows.iter().filter(|row| opening_symbols(row).is_some() && is_outside(row)).collect();
    let doubtful = possible_labels(&lifted);

    let mut adrift: Vec<(f64, Vec<Symbol>)> = Vec::new();
    rows.retain_mut(|row| {
        let Some(symbols) = opening_symbols(row).filter(|_| is_outside(row)) else { return true };
        row.chunks[0].words.remove(0);
        row.chunks.retain(|chunk| !chunk.words.is_empty());
        match row.chunks.first_mut() {
            Some(first) => {
                first.starts_column = false;
                row.margin.extend(symbols);
            }
            None => adrift.push((row.y, symbols)),
        }
        !row.chunks.is_empty()
    });

    for (y, symbols) in adrift {
        if let Some(nearest) = rows.iter_mut().min_by(|a, b| (a.y - y).abs().total_cmp(&(b.y - y).abs())) {
            nearest.margin.extend(symbols);
        }
    }
    doubtful
}

/// A list that runs over from the last page starts at any letter. But its letters follow the alphabet,
/// and each opens some words.
fn possible_labels(rows: &[&Row]) -> Vec<String> {
    /// Few lists reach the (N), (R) and (T) that are common as symbols.
    const LAST_LABEL: u8 = b'M';
    let mut letters = Vec::new();
    for row in rows {
        let opens_words = row.words().nth(1).is_some() && !row.words().any(|word| word.is_money());
        match row.first_word().text.as_bytes() {
            [b'(', letter @ ..=LAST_LABEL, b')'] if opens_words => letters.push(*letter),
            _ => return Vec::new(),
        }
    }

    let is_series = letters.windows(2).all(|pair| pair[0] + 1 == pair[1]);
    if is_series { rows.iter().map(|row| row.first_word().text.clone()).collect() } else { Vec::new() }
}

fn opening_symbols(row: &Row) -> Option<Vec<Symbol>> {
    let word = &row.first_word().text;
    pattern!(r"^(?:\([A-Z]{1,2}\))+$").is_match(word).then(|| symbols::alone(word))?
}

#[cfg(test)]
mod tests {
    use super::{super::row::tests::rows, *};

    fn lifted(drawing: &str, frame_left: f64) -> Vec<String> {
        let mut rows = rows(drawing);
        lift_from_left(&mut rows, frame_left);
        rows.iter().map(|row| format!("{} {}", row.text(), symbols::braced(&row.margin))).collect()
    }

    #[test]
    fn a_letter_outside_the_text_and_the_header_is_a_symbol() {
        assert_eq!(lifted("      RATES\n(I)     Meter    $4.00", 102.0), ["RATES ", "Meter $4.00 {I}"]);
    }

    #[test]
    fn letters_that_follow_the_alphabet_are_in_doubt() {
        let doubtful = |drawing: &str| lift_from_left(&mut rows(drawing), 102.0);
        assert_eq!(doubtful("(C)     Deposits\n(D)     Meters"), ["(C)", "(D)"]);
        assert!(doubtful("(C)     Deposits\n(C)     Meters").is_empty());
        assert!(doubtful("(I)     Meter    $4.00").is_empty());
    }

    #[test]
    fn a_label_stays() {
        assert_eq!(lifted("(C)   Deposits\n      are held.", 72.0)[0], "(C) Deposits ");
        assert_eq!(lifted("(B)   Meters\n(C)   Deposits", 102.0)[1], "(C) Deposits ");
    }
}
