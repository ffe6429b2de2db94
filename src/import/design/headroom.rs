//! Room for a cancelling line that an Original's header or footer did not have.

use super::lines::{Framed, MarkedLine};
use crate::{
    import::{Zone, titles::Owner},
    model::design::{FrameLine, Points, Stroke},
};

/// Ends of rules within this many points of each other meet.
const MEET: f32 = 3.0;

/// A header often ends with a rule just under the sheet's number. Lines that were added below that rule
/// belong above it, so it moves down with all that is under it.
pub fn lower_rule_past_added_lines(page: &mut Framed) {
    let Some(designation) = page.designation().map(|at| page.lines[at].templated()) else { return };
    let added = page.lines.iter().filter(|line| is_added(line)).map(|line| line.templated().y.0);
    let Some(lowest) = added.reduce(f32::max) else { return };

    let closes_header = |rule: &&Stroke| {
        let is_long = rule.to[0].0 - rule.from[0].0 > page.paper[0].0 / 2.0;
        rule.from[1] == rule.to[1] && is_long && (designation.y.0..lowest).contains(&rule.from[1].0)
    };
    let Some(rule) = page.rules.iter().filter(closes_header).map(|rule| rule.from[1].0).reduce(f32::min) else {
        return;
    };

    let (step, middle) = (lowest - designation.y.0, page.paper[1].0 / 2.0);
    for end in page.rules.iter_mut().flat_map(|stroke| [&mut stroke.from, &mut stroke.to]) {
        if (rule - MEET..middle).contains(&end[1].0) {
            end[1].0 += step;
        }
    }
    for line in page.lines.iter_mut().filter(|line| line.zone == Zone::Header && !is_added(line)) {
        if line.printed.y.0 > rule {
            lower(line, step);
        }
    }
}

/// A footer cannot grow down. The lines in the column of `added`, from its place up, rise with any rule over them.
pub fn raise_footer_above(page: &mut Framed, added: &MarkedLine, step: f32) {
    let is_above = |line: &MarkedLine| {
        line.zone == Zone::Footer && line.shares_column_with(added) && line.printed.y <= added.printed.y
    };
    for line in page.lines.iter_mut().filter(|line| is_above(line)) {
        lower(line, -step);
    }

    let over_footer = page.paper[1].0 / 2.0..added.printed.y.0;
    for end in page.rules.iter_mut().flat_map(|stroke| [&mut stroke.from, &mut stroke.to]) {
        if over_footer.contains(&end[1].0) {
            end[1].0 -= step;
        }
    }
}

fn is_added(line: &MarkedLine) -> bool {
    line.zone == Zone::Header && line.printed.text.is_empty() && line.printed.if_cancels
}

/// The page on file keeps a line of the book's where it has it. A sheet's own title has only one place.
pub fn lower(line: &mut MarkedLine, step: f32) {
    if line.owner == Owner::Book {
        let templated = line.templated();
        line.instead = Some(FrameLine { y: Points(templated.y.0 + step), ..templated });
    } else {
        line.printed.y.0 += step;
    }
}
