//! Boxes that are drawn around a few lines: a title, a notice or a stamp.

use super::pictures::holds;
use crate::{
    import::printed::{Area, Block, Row, Rule, Rules},
    model::design::Points,
};

/// Ends of rules within this many points of each other meet.
pub const MEET: f64 = 3.0;
/// Such a box is no higher than this, in points.
pub const MAX_BOX_HEIGHT: f64 = 110.0;
/// More room than this inside a box, in points, would push the next paragraph away.
const MAX_PAD: f64 = 8.0;
/// A page with more upright rules than this is a ruled table, and is not searched pair by pair.
const MAX_UPRIGHTS: usize = 60;

/// The boxes that four rules close, with no upright rule inside.
pub fn ruled(rules: &Rules) -> Vec<Area> {
    ruled_up_to(rules, MAX_BOX_HEIGHT)
}

/// The same, of up to `height` points.
pub fn ruled_up_to(rules: &Rules, height: f64) -> Vec<Area> {
    let mut sides: Vec<&Rule> = rules.down.iter().filter(|side| side.length() < height).collect();
    if sides.len() > MAX_UPRIGHTS {
        return Vec::new();
    }
    sides.sort_by(|a, b| a.at.total_cmp(&b.at));

    let mut boxes = Vec::new();
    for (at, left) in sides.iter().enumerate() {
        let is_level = |right: &&&Rule| right.at > left.at + MEET && right.from < left.to && left.from < right.to;
        let Some(right) = sides[at + 1..].iter().find(is_level) else { continue };
        let area = Area { left: left.at, top: left.from, right: right.at, bottom: left.to };
        if is_closed_at(area.top, &area, rules) && is_closed_at(area.bottom, &area, rules) {
            boxes.push(area);
        }
    }
    boxes
}

/// By a rule that ends at the two sides. One that goes on past them is a table's.
fn is_closed_at(y: f64, area: &Area, rules: &Rules) -> bool {
    let meets = |one: f64, other: f64| (one - other).abs() < MEET;
    rules.across.iter().any(|rule| meets(rule.at, y) && meets(rule.from, area.left) && meets(rule.to, area.right))
}

pub fn has_words_of(area: &Area, rows: &[Row]) -> bool {
    rows.iter().any(|row| holds(area, row.x() + 1.0, row.y - 1.0))
}

/// Gives the paragraphs that stand in `area` its two sides. A table draws its own.
pub fn put_around(blocks: &mut [Block], area: &Area) {
    let is_inside = |block: &&mut Block| (area.top..area.bottom).contains(&((block.top + block.bottom) / 2.0));
    let inside: Vec<&mut Block> = blocks.iter_mut().filter(is_inside).collect();
    let (Some(first), Some(last)) = (inside.first(), inside.last()) else { return };

    let room = (first.top - area.top).min(area.bottom - last.bottom);
    let is_paragraph = |block: &&mut Block| block.look.edges.is_empty() && block.look.height.is_none();
    if room < -MEET || !inside.iter().all(is_paragraph) {
        return;
    }
    for block in inside {
        block.look.boxed = Some([area.left, area.right].map(Points::whole));
        block.look.pad = Points::whole(room.clamp(1.0, MAX_PAD));
    }
}

/// Its sides, across and down.
pub fn sides(area: &Area) -> ([Rule; 2], [Rule; 2]) {
    const WEIGHT: f64 = 0.8;
    let across = [area.top, area.bottom].map(|at| Rule { at, from: area.left, to: area.right, weight: WEIGHT });
    (across, [area.left, area.right].map(|at| Rule { at, from: area.top, to: area.bottom, weight: WEIGHT }))
}
