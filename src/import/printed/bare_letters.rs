//! Symbols with no brackets that stand close to the text, or in line with its edge.

use super::{
    Chunk, Row, Word,
    margin::{FAR_MARGIN, MARGIN_START, RATE_LETTERS},
};
use crate::model::Symbol;

/// Outside a page's border, any of these letters is a symbol.
const BORDER_LETTERS: &str = "ACDEIKLMNPRSTXZ";
/// A letter that is this many ems from the rest of its line was tabbed to the margin.
const TABBED_GAP: f64 = 3.0;

/// The bare letters that end row `at`, where something other than the text's edge shows them to be in the margin.
pub fn bare_in_margin(rows: &[Row], at: usize, paper_width: f64, border: Option<f64>) -> Option<Vec<Symbol>> {
    let mut words = rows[at].words().rev();
    let (last, before) = (words.next()?, words.next()?);
    let letters: Vec<char> = last.text.chars().filter(|letter| !",/".contains(*letter)).collect();

    let is_outside = border.is_some_and(|border| last.x > border - 1.0 && before.x < border);
    let are_symbols = (1..=3).contains(&letters.len()) && letters.iter().all(|letter| BORDER_LETTERS.contains(*letter));
    let is_symbol = (is_outside && are_symbols) || tabbed_letter(rows, at, paper_width).is_some();
    is_symbol.then(|| letters.into_iter().map(Symbol::letter).collect())
}

/// A letter that is taken for a symbol only because it stands far to the right of its line. It could
/// also be a code, or "N" for no.
#[cfg(feature = "pdf")]
pub fn doubtful_letter(rows: &[Row], paper_width: f64) -> Option<String> {
    let letter = (0..rows.len()).find_map(|at| tabbed_letter(rows, at, paper_width))?;
    let text = rows.iter().flat_map(Row::words).filter(|word| !std::ptr::eq(*word, letter));
    (letter.x < text.map(|word| word.right).fold(0.0, f64::max)).then(|| letter.text.clone())
}

fn tabbed_letter(rows: &[Row], at: usize, paper_width: f64) -> Option<&Word> {
    let mut words = rows[at].words().rev();
    let (last, before) = (words.next()?, words.next()?);
    let is_letter = last.text.len() == 1 && RATE_LETTERS.contains(&last.text);
    let is_apart = rows[at].chunks.len() == 2 && last.x > (MARGIN_START + FAR_MARGIN) / 2.0 * paper_width;
    if !is_letter || !is_apart {
        return None;
    }

    // After a full line the gap is small, and one long line elsewhere may reach just under the letter.
    let ends_furthest = rows.iter().flat_map(Row::words).all(|word| word.right <= last.right);
    let is_tabbed = ends_furthest || last.x - before.right > TABBED_GAP * last.size;
    (is_tabbed && !is_in_column(rows, last)).then_some(last)
}

/// Whether another short cell stands over or under `word`, as a title or a "Y" does in a column that has an "N".
fn is_in_column(rows: &[Row], word: &Word) -> bool {
    let cells = rows.iter().flat_map(|row| row.chunks.iter().skip(1));
    let mut in_line = cells.filter(|cell| cell.x() < word.right && word.x < cell.right() && !cell.is_money());
    let is_near = |cell: &Chunk| {
        cell.words[0].y.zip(word.y).is_none_or(|(cell_y, word_y)| (cell_y - word_y).abs() < TABBED_GAP * word.size)
    };
    in_line.any(|cell| {
        let text = cell.text();
        if text.len() == 1 { !RATE_LETTERS.contains(&text) } else { is_near(cell) }
    })
}
