//! The few headers and footers that a book's many pages share.

use super::lines::{Framed, Templated};
use crate::{
    import::{Zone, titles::Owner},
    model::{
        design::{Band, FrameLine, MAIN, Points, Stroke},
        sentences::squash,
    },
    page_layout::DESCENT,
};
use std::collections::BTreeSet;

/// Pages have one header if at least this share of its lines, and of theirs, are alike.
const MIN_ALIKE: f64 = 0.45;
/// Two headers are also in the same place, within this many points, across and down.
const MAX_SHIFT: [f32; 2] = [30.0, 22.0];
/// Their rules must agree more closely, or one would run through a sheet's own title.
const MAX_RULE_SHIFT: f32 = 7.0;
/// The space that text keeps from a header or footer, in points.
const CLEARANCE: f32 = 2.0;
/// Printers do not reach this many points at the foot of the paper.
const UNPRINTABLE: f32 = 12.0;
/// From a line to one that is added under it, in ems.
const LINE_PITCH: f32 = 1.17;

pub struct Family {
    pub name: String,
    pub zone: Zone,
    /// The pages that have it, by their place among all pages.
    pub members: BTreeSet<usize>,
    /// The page that it is taken from.
    pub model: usize,
    pub band: Band,
}

/// What tells one header, or one footer, from another.
struct Shape {
    paper: [Points; 2],
    wording: BTreeSet<String>,
    /// Where its outermost line is, and the rule nearest the text.
    corner: [f32; 2],
    inner_rule: Option<f32>,
}

pub fn shared(page: &Framed, zone: Zone) -> impl Iterator<Item = &Templated> {
    page.lines.iter().filter(move |line| line.zone == zone && line.owner == Owner::Book && line.template.is_some())
}

/// A box around the text goes with the header.
fn rules(page: &Framed, zone: Zone) -> impl Iterator<Item = &Stroke> {
    page.rules.iter().filter(move |rule| (rule.from[1].0 > page.paper[1].0 / 2.0) == (zone == Zone::Footer))
}

impl Shape {
    fn of(page: &Framed, zone: Zone) -> Self {
        let lines = || shared(page, zone).filter(|line| !line.printed.if_cancels);
        let across = rules(page, zone)
            .filter(|rule| rule.to[0].0 - rule.from[0].0 > page.paper[0].0 / 2.0)
            .map(|rule| rule.from[1].0);
        let left = lines()
            .filter(|line| line.printed.align == Default::default())
            .map(|line| line.printed.x.0)
            .reduce(f32::min);

        Self {
            paper: page.paper,
            wording: lines()
                .filter_map(|line| line.template.as_deref())
                .flat_map(|text| text.split(' '))
                .map(squash)
                .collect(),
            corner: [left.unwrap_or(0.0), lines().map(|line| line.printed.y.0).reduce(f32::min).unwrap_or(0.0)],
            inner_rule: if zone == Zone::Header { across.reduce(f32::max) } else { across.reduce(f32::min) },
        }
    }

    fn is_worded_like(&self, other: &Self) -> bool {
        let alike = self.wording.intersection(&other.wording).count() as f64;
        self.paper == other.paper && alike >= MIN_ALIKE * self.wording.len().max(other.wording.len()) as f64
    }

    fn is_like(&self, other: &Self, zone: Zone) -> bool {
        let is_in_place = (0..2).all(|side| (self.corner[side] - other.corner[side]).abs() < MAX_SHIFT[side]);
        let max_rule_shift = if zone == Zone::Header { MAX_RULE_SHIFT } else { MAX_SHIFT[1] };
        let rules_agree =
            self.inner_rule.zip(other.inner_rule).is_none_or(|(own, other)| (own - other).abs() < max_rule_shift);
        self.is_worded_like(other) && is_in_place && rules_agree
    }
}

/// The commonest first. A page with nothing in `zone` is in none.
pub fn families(pages: &[&Framed], zone: Zone) -> Vec<Family> {
    let mut groups: Vec<(Shape, Vec<usize>)> = Vec::new();
    for (at, page) in pages.iter().enumerate() {
        if shared(page, zone).next().is_none() && rules(page, zone).next().is_none() {
            continue;
        }
        let shape = Shape::of(page, zone);
        match groups.iter_mut().find(|(first, _)| first.is_like(&shape, zone)) {
            Some((_, members)) => members.push(at),
            None => groups.push((shape, vec![at])),
        }
    }
    groups.sort_by_key(|(_, members)| std::cmp::Reverse(members.len()));

    // A book that names what a revision cancels on no page does not do so at all.
    let shows_cancelling = pages.iter().any(|page| page.lines.iter().any(|line| line.printed.if_cancels));
    let may_cancel = shows_cancelling || pages.iter().all(|page| page.is_original);
    let family = |(place, (_, members)): (usize, &(Shape, Vec<usize>))| {
        let model = model(pages, members, zone);
        let name = if place == 0 { MAIN.to_owned() } else { format!("page-{}", pages[members[0]].at) };
        Family {
            name,
            zone,
            members: members.iter().copied().collect(),
            model,
            band: band(pages[model], zone, may_cancel),
        }
    };
    let mut families: Vec<Family> = groups.iter().enumerate().map(family).collect();

    if zone == Zone::Footer {
        let shapes: Vec<&Shape> = groups.iter().map(|(shape, _)| shape).collect();
        bring_up_to_date(&mut families, &shapes, pages);
    } else {
        lend_cancelling(&mut families, pages);
    }
    families
}

/// A header of Originals that has no room to name what is cancelled gives way to one that has.
fn lend_cancelling(families: &mut [Family], pages: &[&Framed]) {
    let cancels = |family: &Family| family.band.lines.iter().any(|line| line.if_cancels);
    let Some((lent, paper)) =
        families.iter().find(|family| cancels(family)).map(|family| (family.band.clone(), pages[family.model].paper))
    else {
        return;
    };

    for family in families.iter_mut().filter(|family| !cancels(family)) {
        let model = pages[family.model];
        if model.is_original && model.paper == paper && (family.band.edge.0 - lent.edge.0).abs() < MAX_SHIFT[1] {
            family.band = lent.clone();
        }
    }
}

/// Gives each footer the wording of the newest one that is like it, at its own height. Otherwise a
/// sheet that was last revised years ago would be issued by an officer who has left.
fn bring_up_to_date(families: &mut [Family], shapes: &[&Shape], pages: &[&Framed]) {
    for at in 0..families.len() {
        let effective = |family: usize| pages[families[family].model].effective;
        let newer = (0..families.len())
            .filter(|&other| effective(other) > effective(at) && shapes[at].is_worded_like(shapes[other]));
        let Some(newest) = newer.max_by_key(|&other| effective(other)) else { continue };

        let mut band = families[newest].band.clone();
        let shift = families[at].band.edge.0 - band.edge.0;
        band.edge.0 += shift;
        band.lines.iter_mut().for_each(|line| line.y.0 += shift);
        band.rules.iter_mut().flat_map(|rule| [&mut rule.from, &mut rule.to]).for_each(|end| end[1].0 += shift);
        if band.lines.iter().all(|line| line.y.0 < shapes[at].paper[1].0 - UNPRINTABLE) {
            families[at].band = band;
        }
    }
}

/// The newest of the pages that show the most kinds of field.
fn model(pages: &[&Framed], members: &[usize], zone: Zone) -> usize {
    let fitness = |at: &&usize| {
        let page = pages[**at];
        let has = |field: &str| {
            shared(page, zone).any(|line| line.template.as_ref().is_some_and(|text| text.contains(field)))
        };
        let fields =
            ["sheet.printed", "sheet.revised", "sheet.cancels", "filing.effective", "filing.issued", "filing.number"];
        (fields.iter().filter(|field| has(field)).count(), page.effective, std::cmp::Reverse(**at))
    };
    members.iter().max_by_key(fitness).copied().unwrap_or(0)
}

fn band(page: &Framed, zone: Zone, may_cancel: bool) -> Band {
    let line = |line: &Templated| FrameLine { text: line.template.clone().unwrap_or_default(), ..line.printed.clone() };
    let mut lines: Vec<FrameLine> = shared(page, zone).map(line).filter(|line| !line.text.is_empty()).collect();
    if may_cancel && page.is_original && !lines.iter().any(|line| line.if_cancels) {
        lines.extend(shared(page, zone).find(|line| line.names_revision).and_then(|own| cancelling(&line(own), page)));
    }

    let rules: Vec<Stroke> = rules(page, zone).copied().collect();
    let across = rules.iter().filter(|rule| rule.from[1] == rule.to[1]).map(|rule| rule.from[1].0);
    let edge = match zone {
        Zone::Header => {
            lines.iter().map(|line| line.y.0 + DESCENT * line.size.0).chain(across).fold(0.0, f32::max) + CLEARANCE
        }
        _ => lines.iter().map(|line| line.y.0 - line.size.0).chain(across).fold(page.paper[1].0, f32::min) - CLEARANCE,
    };
    Band { edge: Points::whole(edge.into()), lines, rules, pictures: Vec::new() }
}

/// An Original shows no place for what its next revision cancels. That goes on the line below its
/// own designation; or, if that line is taken, on the one above.
fn cancelling(designation: &FrameLine, page: &Framed) -> Option<FrameLine> {
    let step = LINE_PITCH * designation.size.0;
    let is_free = |y: &f32| {
        let is_in_way = |other: &FrameLine| {
            (other.y.0 - y).abs() < 0.8 * step
                && (other.x.0 > page.paper[0].0 / 2.0) == (designation.x.0 > page.paper[0].0 / 2.0)
        };
        let is_ruled =
            page.rules.iter().any(|rule| rule.from[1] == rule.to[1] && (y - step..*y + 1.0).contains(&rule.from[1].0));
        !is_ruled && !page.lines.iter().any(|other| is_in_way(&other.printed))
    };

    let y = [designation.y.0 + step, designation.y.0 - step].into_iter().find(is_free)?;
    let from = designation.text.find("{{ sheet.revised")?;
    let text = format!(
        "Canceling {}",
        designation.text[from..]
            .replace("sheet.revised", "sheet.cancels_revised")
            .replace("sheet.serial", "sheet.cancels_serial")
    );
    designation.text.contains("sheet.printed").then(|| FrameLine {
        text,
        y: Points::whole(y.into()),
        if_cancels: true,
        ..designation.clone()
    })
}
