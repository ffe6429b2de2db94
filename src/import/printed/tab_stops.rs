//! A long name may run almost up to its rate, and leave too small a gap to show that a column starts.
//! The rows around it still show where the tab stop is.

use super::{Chunk, Row, Word};
use crate::model::design::Typeface;

/// Words that one tab stop placed start within this many points of each other.
const SAME_STOP: f64 = 0.6;
/// A gap of more ems than this is wider than a space, which is about 0.28.
const MIN_GAP: f64 = 0.36;
/// The row that shows the stop is within this many ems above or below.
const REACH: f64 = 4.0;

/// `rows`, with a column starting at each figure that stands at a neighbour's tab stop.
pub fn part_at_stops(rows: &[Row]) -> Vec<Row> {
    let parted = |row: &Row| {
        let near = rows.iter().filter(|other| (1.0..REACH * row.size).contains(&(other.y - row.y).abs()));
        let columns = near.flat_map(|other| &other.chunks[1..]).filter(|chunk| chunk.starts_column);
        let stops: Vec<f64> = columns.filter(|chunk| is_rate(&chunk.words[0])).map(Chunk::x).collect();

        let chunks = row.chunks.iter().flat_map(|chunk| part(chunk, &stops)).collect();
        Row { y: row.y, size: row.size, chunks, margin: row.margin.clone() }
    };
    rows.iter().map(parted).collect()
}

/// Some print the sign after the figure, as in ".04377$".
fn is_rate(word: &Word) -> bool {
    word.is_money() || (word.text.contains('$') && word.text.contains(|c: char| c.is_ascii_digit()))
}

fn part(chunk: &Chunk, stops: &[f64]) -> Vec<Chunk> {
    let is_at_stop = |word: &Word| is_rate(word) && stops.iter().any(|stop| (stop - word.x).abs() < SAME_STOP);
    let goes_on = |before: &Word, word: &Word| {
        // In typewriter type every space is wide, and every letter is at some stop.
        let is_spaced = word.x - before.right < MIN_GAP * word.size || word.typeface == Some(Typeface::Mono);
        is_spaced || !before.text.contains(char::is_alphabetic) || !is_at_stop(word)
    };

    let parts = chunk.words.chunk_by(goes_on).enumerate();
    parts.map(|(at, words)| Chunk { words: words.to_vec(), starts_column: at > 0 || chunk.starts_column }).collect()
}
