//! Tables that are drawn with upright rules.

use crate::import::printed::{Row, Rule, Rules};
use std::ops::Range;

/// Rules within this many points of each other meet, or are one double rule.
pub const MEET: f64 = 3.5;
/// A shorter upright line is a tick or part of a letter.
const MIN_HEIGHT: f64 = 7.0;

pub struct Grid {
    pub rows: Range<usize>,
    /// The `x` of each upright rule, from the left.
    pub edges: Vec<f64>,
    pub down: Vec<Rule>,
    /// The rules across it, from the top.
    pub across: Vec<Rule>,
}

impl Grid {
    /// Whether a rule stands at `edge` beside the text on baseline `y`.
    pub fn is_parted(&self, edge: f64, y: f64) -> bool {
        self.down.iter().any(|rule| (rule.at - edge).abs() <= MEET && rule.reaches(y - MEET, 0.0))
    }

    /// Which of the bands between its rules the baseline `y` is in.
    pub fn band(&self, y: f64) -> usize {
        self.across.partition_point(|rule| rule.at < y - 1.0)
    }

    /// Whether a rule crosses `x` between two baselines.
    pub fn is_crossed(&self, x: f64, above: f64, below: f64) -> bool {
        self.across[self.band(above)..self.band(below).max(self.band(above))].iter().any(|rule| rule.reaches(x, 0.0))
    }
}

/// From the top down. They share no row.
pub fn find(rows: &[Row], rules: &Rules) -> Vec<Grid> {
    let mut down: Vec<Rule> = rules.down.iter().filter(|rule| rule.length() >= MIN_HEIGHT).copied().collect();
    down.sort_by(|a, b| a.from.total_cmp(&b.from));

    let mut stacks: Vec<(Range<f64>, Vec<Rule>)> = Vec::new();
    for rule in down {
        match stacks.last_mut() {
            Some((span, own)) if rule.from <= span.end + MEET => {
                span.end = span.end.max(rule.to);
                own.push(rule);
            }
            _ => stacks.push((rule.from..rule.to, vec![rule])),
        }
    }

    let mut grids: Vec<Grid> = Vec::new();
    for grid in stacks.into_iter().filter_map(|(span, down)| grid(span, down, rows, rules)) {
        match grids.last_mut() {
            Some(above) if is_part_of(above, &grid, rows) => {
                above.rows.end = grid.rows.end;
                above.down.extend(grid.down);
                above.across.extend(grid.across);
            }
            _ => grids.push(grid),
        }
    }
    grids
}

/// A blank row is often drawn with no upright rules, and the same columns go on below it.
fn is_part_of(above: &Grid, below: &Grid, rows: &[Row]) -> bool {
    let same_edges = above.edges.len() == below.edges.len()
        && above.edges.iter().zip(&below.edges).all(|(a, b)| (a - b).abs() <= MEET);
    same_edges
        && above.rows.end == below.rows.start
        && rows[below.rows.start].chunks.iter().any(|chunk| chunk.is_money())
}

fn grid(span: Range<f64>, down: Vec<Rule>, rows: &[Row], rules: &Rules) -> Option<Grid> {
    let inside =
        rows.partition_point(|row| row.y < span.start + 1.0)..rows.partition_point(|row| row.y < span.end + 1.0);
    let mut edges: Vec<f64> = down.iter().map(|rule| rule.at).collect();
    edges.sort_by(f64::total_cmp);
    edges.dedup_by(|next, kept| *next - *kept <= MEET);

    // A box around a paragraph, or a bar beside one, is no table.
    let is_parted = |row: &Row| edges.iter().any(|edge| row.has_columns() && (row.x()..row.right()).contains(edge));
    if !rows[inside.clone()].iter().any(is_parted) {
        return None;
    }

    let meets_edge = |x: f64| edges.iter().any(|edge| (edge - x).abs() <= MEET);
    let crosses_edge = |rule: &Rule| edges.iter().any(|edge| rule.reaches(*edge, -MEET));
    let is_border = |rule: &&Rule| {
        (span.start - MEET..=span.end + MEET).contains(&rule.at)
            && ((meets_edge(rule.from) && meets_edge(rule.to)) || crosses_edge(rule))
    };
    let across = rules.across.iter().filter(is_border).copied().collect();
    Some(Grid { rows: inside, edges, down, across })
}
