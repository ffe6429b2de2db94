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
    let is_among =
        |known: &str| (1..=3).contains(&letters.len()) && letters.iter().all(|letter| known.contains(*letter));

    let is_outside = border.is_some_and(|border| last.x > border - 1.0 && before.x < border);
    let is_tabbed = || {
        letters.len() == 1
            && rows[at].chunks.len() == 2
            && last.x - before.right > TABBED_GAP * last.size
            && last.x > (MARGIN_START + FAR_MARGIN) / 2.0 * paper_width
            && !is_in_column(rows, last)
    };
    let is_symbol = (is_outside && is_among(BORDER_LETTERS)) || (is_among(RATE_LETTERS) && is_tabbed());
    is_symbol.then(|| letters.into_iter().map(Symbol::letter).collect())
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
