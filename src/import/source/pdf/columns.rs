//! Prose that is set in two columns, and must be read down one and then down the other.

use crate::{
    import::printed::{self, Block, Row, Rules, Word},
    model::design::BlockLayout,
};
use std::ops::Range;

/// Fewer lines side by side than this may be a table of long cells.
const MIN_LINES: usize = 3;
/// A column of prose has at least this many words to a line, on average.
const MIN_WORDS_A_LINE: usize = 4;
/// The narrower column is at least this share of the wider. A term beside its definition is less.
const MIN_BALANCE: f64 = 0.7;
/// The gutter is within this share of the text's width from its middle.
const MAX_OFF_CENTRE: f64 = 0.12;

/// The paragraphs and tables of `rows` in the order that they are read, and whether any were in columns.
pub fn blocks(rows: &[Row], rules: &Rules, paper_width: f64) -> (Vec<Block>, bool) {
    let Some((range, sides)) = find(rows, rules) else { return (printed::blocks(rows, rules, paper_width), false) };

    let mut prose: Vec<Block> = Vec::new();
    for side in sides {
        let mut own = printed::blocks(&side, &Rules::default(), paper_width).into_iter().peekable();
        if let Some(last) = prose.last_mut()
            && let Some(rest) = own.next_if(|first| {
                first.lines.len() == 1 && last.lines.len() == 1 && first.lines[0].starts_with(char::is_lowercase)
            })
        {
            last.lines[0] = format!("{} {}", last.lines[0], rest.lines[0]);
        }
        prose.extend(own);
    }

    // They are set across the whole page, one after another, in the room that the columns had.
    let (top, bottom) = (rows[range.start].y - rows[range.start].size, rows[range.end - 1].y);
    let step = (bottom - top) / prose.len().max(1) as f64;
    for (at, block) in prose.iter_mut().enumerate() {
        block.look = BlockLayout { size: block.look.size, pitch: block.look.pitch, ..BlockLayout::default() };
        (block.top, block.bottom) =
            (top + step * at as f64, top + step * (at + 1) as f64 - rows[range.start].size / 2.0);
    }

    let mut all = printed::blocks(&rows[..range.start], rules, paper_width);
    all.append(&mut prose);
    all.extend(blocks(&rows[range.end..], rules, paper_width).0);
    (all, true)
}

/// The first stretch of rows that is in two columns, and the rows of each.
fn find(rows: &[Row], rules: &Rules) -> Option<(Range<usize>, [Vec<Row>; 2])> {
    let (left, right) = (rows.iter().map(Row::x).reduce(f64::min)?, rows.iter().map(Row::right).reduce(f64::max)?);
    let is_central = |x: f64| (x - (left + right) / 2.0).abs() < MAX_OFF_CENTRE * (right - left);

    let mut start = 0;
    while start < rows.len() {
        let Some(second) = rows[start].chunks.iter().skip(1).map(|chunk| chunk.x()).find(|x| is_central(*x)) else {
            start += 1;
            continue;
        };
        let gutter = second - rows[start].size / 2.0;
        let is_parted = |row: &&Row| {
            row.margin.is_empty() && row.chunks.iter().all(|chunk| chunk.right() < gutter || chunk.x() > gutter)
        };
        let range = start..start + rows[start..].iter().take_while(is_parted).count().max(1);

        let is_ruled = rules
            .across
            .iter()
            .any(|rule| rule.reaches(gutter, 0.0) && (rows[start].y..rows[range.end - 1].y).contains(&rule.at));
        let sides = [true, false].map(|is_left| side(&rows[range.clone()], |word| (word.x < gutter) == is_left));
        if !is_ruled && sides.iter().all(|side| is_prose(side)) && are_balanced(&sides) {
            return Some((range, sides));
        }
        start = range.end;
    }
    None
}

fn side(rows: &[Row], is_on_it: impl Fn(&Word) -> bool) -> Vec<Row> {
    rows.iter()
        .filter_map(|row| Row::of(row.y, row.words().filter(|word| is_on_it(word)).cloned().collect(), &[]))
        .collect()
}

/// Its lines are long, have no columns of their own, and mostly run on from one another.
fn is_prose(rows: &[Row]) -> bool {
    let words: usize = rows.iter().map(|row| row.words().count()).sum();
    let running_on = rows.iter().filter(|row| row.first_word().text.starts_with(char::is_lowercase)).count();
    rows.len() >= MIN_LINES
        && words >= MIN_WORDS_A_LINE * rows.len()
        && 3 * running_on >= rows.len()
        && !rows.iter().any(Row::has_columns)
}

fn are_balanced(sides: &[Vec<Row>; 2]) -> bool {
    let [first, second] = sides.each_ref().map(|rows| rows.iter().map(|row| row.right() - row.x()).fold(0.0, f64::max));
    first.min(second) >= MIN_BALANCE * first.max(second)
}
