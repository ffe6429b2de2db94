//! Where Word would put the words of a line that has tabs.

use super::{paragraph::Paragraph, styles::TabStop};
use crate::{
    import::{
        printed::{Chunk, Row, Word},
        words::Words,
    },
    model::{body::Style, design::Alignment},
    page_layout::{Face, Font},
};
use std::ops::Range;

/// Word has a stop every half inch, where a paragraph sets none.
const DEFAULT_STOP: f64 = 36.0;
/// Typists also line columns up with spaces. So many together part two of them.
const COLUMN_SPACES: &str = "    ";

/// One line of `paragraph` as a row at baseline `y`, between the margins at `across`.
pub fn row(line: &Words, paragraph: &Paragraph, across: &Range<f64>, y: f64) -> Option<Row> {
    let (format, width) = (&paragraph.format, across.end - across.start);
    let face = Face { font: Font::Own(paragraph.typeface), size: paragraph.size as f32, bold: false };

    let (mut chunks, mut x): (Vec<Chunk>, f64) = (Vec::new(), format.first);
    for (at, stretch) in line.split('\t').iter().enumerate() {
        let (mut placed, length) = set(stretch, face, paragraph);
        let stop = (at > 0).then(|| next_stop(paragraph, x, width, &mut chunks, across.start));
        let start = match stop {
            None => x,
            Some(TabStop { at, align: Alignment::Center, .. }) => at - length / 2.0,
            Some(TabStop { at, align: Alignment::Right, .. }) => at - length,
            Some(TabStop { at, .. }) => at,
        };

        placed.iter_mut().for_each(|chunk| shift(chunk, across.start + start));
        if let Some(first) = placed.first_mut() {
            first.words[0].after_leader = stop.is_some_and(|stop| stop.leader) && !chunks.is_empty();
        }
        chunks.extend(placed);
        x = start + length;
    }

    if line.plain().contains('\t') {
        draw_back(&mut chunks, across.end - format.right);
    }

    let spare = (width - format.right - x).max(0.0);
    let offset = match format.align {
        Alignment::Center => spare / 2.0,
        Alignment::Right => spare,
        _ => 0.0,
    };
    chunks.iter_mut().for_each(|chunk| shift(chunk, offset));
    (!chunks.is_empty()).then_some(Row { y, size: paragraph.size, chunks, margin: Vec::new() })
}

fn shift(chunk: &mut Chunk, by: f64) {
    for word in &mut chunk.words {
        (word.x, word.right) = (word.x + by, word.right + by);
    }
}

/// Ends at `limit` the words that would pass it, since Word wraps them.
fn draw_back(chunks: &mut [Chunk], limit: f64) {
    for word in chunks.iter_mut().flat_map(|chunk| &mut chunk.words) {
        (word.x, word.right) = (word.x.min(limit - 1.0), word.right.min(limit));
    }
}

/// The stop that a tab at `x` goes to. Text that has run past the margin has wrapped, so its
/// `chunks` are drawn back to where they end on its last line.
fn next_stop(paragraph: &Paragraph, mut x: f64, width: f64, chunks: &mut [Chunk], margin: f64) -> TabStop {
    let format = &paragraph.format;
    let room = (width - format.right - format.left).max(DEFAULT_STOP);
    if x > format.left + room {
        x = format.left + (x - format.left) % room;
        draw_back(chunks, margin + x);
    }

    let plain = |at: f64| TabStop { at, align: Alignment::Left, leader: false };
    let own = format.tabs.iter().copied().find(|stop| stop.at > x);
    match own.unwrap_or(plain((x / DEFAULT_STOP).floor() * DEFAULT_STOP + DEFAULT_STOP)) {
        // A hanging indent is a stop too.
        stop if x < format.left && (own.is_none() || format.left < stop.at) => plain(format.left),
        stop => stop,
    }
}

/// The chunks of text with no tab in it, from 0, and its whole length.
fn set(text: &Words, face: Face, paragraph: &Paragraph) -> (Vec<Chunk>, f64) {
    let space = f64::from(face.width(" ", Style::default()));
    let (mut chunks, mut x, mut spaces): (Vec<Chunk>, f64, usize) = (Vec::new(), -space, 0);

    for words in text.split(' ') {
        (x, spaces) = (x + space, spaces + 1);
        if words.0.is_empty() {
            continue;
        }
        let length: f32 = words.0.iter().map(|(text, style)| face.width(text, *style)).sum();
        let word =
            Word { typeface: Some(paragraph.typeface), ..Word::new(words, x, x + f64::from(length), paragraph.size) };
        let is_apart =
            spaces >= COLUMN_SPACES.len() && !chunks.last().is_some_and(|last| last.text().ends_with(['.', '$']));

        (x, spaces) = (word.right, 0);
        match chunks.last_mut().filter(|_| !is_apart) {
            Some(last) => last.words.push(word),
            None => chunks.push(Chunk { words: vec![word], starts_column: true }),
        }
    }
    (chunks, x)
}
