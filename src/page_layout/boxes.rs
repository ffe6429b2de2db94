//! The box around a title, or around a few paragraphs.

use super::SetPage;
use crate::model::design::{BlockLayout, Points, Stroke};

const WEIGHT: Points = Points(0.8);

/// `entries` has the layout of each of the page's blocks. Those that follow one another with the same
/// sides share a box, which takes its room from the spaces above and below them.
pub fn around(page: &SetPage, entries: &[Option<&BlockLayout>]) -> Vec<Stroke> {
    let sides_of = |at: usize| entries.get(at).copied().flatten().and_then(|entry| entry.boxed);
    let (mut strokes, mut y, mut opened) = (Vec::new(), page.top, None);

    for (at, (block, entry)) in page.blocks.iter().zip(entries).enumerate() {
        let top = y + block.before;
        y += block.height();
        let Some((entry, [left, right])) = entry.zip(sides_of(at)) else { continue };

        let top = *opened.get_or_insert(top - entry.pad.0);
        if sides_of(at + 1) != sides_of(at) {
            let [top, bottom] = [top, y + entry.pad.0].map(|y| Points::of(y.into()));
            let ends = [
                [left, top, right, top],
                [left, bottom, right, bottom],
                [left, top, left, bottom],
                [right, top, right, bottom],
            ];
            strokes.extend(ends.map(|[x, y, to_x, to_y]| Stroke { from: [x, y], to: [to_x, to_y], weight: WEIGHT }));
            opened = None;
        }
    }
    strokes
}
