//! Stores each header and footer once. Pages share one only if they have it word for word.

use super::lines::{Framed, MarkedLine};
use crate::{
    import::{Zone, titles::Owner},
    model::design::{Band, BandNames, Design, FrameLine, Logo, MAIN, Points, Stroke},
    page_layout::DESCENT,
};
use std::collections::{BTreeMap, HashMap};

/// What names a header or footer that the page does not have.
const NONE: &str = "none";
/// Lines and rules are in the same place if within this many points, which no reader would notice.
const SAME_PLACE: f32 = 2.5;
const SAME_SIZE: f32 = 0.3;
/// The space that text keeps from a header or footer, in points.
const CLEARANCE: f32 = 2.0;

/// The lines of `page` that its header or footer holds. The others are in the sheet's own layout.
pub fn shared(page: &Framed, zone: Zone) -> impl Iterator<Item = &MarkedLine> {
    page.lines.iter().filter(move |line| line.zone == zone && line.owner == Owner::Book)
}

/// Puts the pages' headers and footers in `design`, and returns their names for each page. The
/// commonest is the main one, unless the design has one already.
pub fn share(pages: &[Framed], design: &mut Design) -> Vec<BandNames> {
    for line in pages.iter().flat_map(|page| &page.lines).filter(|line| line.owner != Owner::Book) {
        if !line.spans.is_empty() {
            design.own_lines.entry(line.printed.text.clone()).or_insert_with(|| line.templated().text);
        }
    }
    let headers = share_zone(pages, Zone::Header, &mut design.headers);
    let footers = share_zone(pages, Zone::Footer, &mut design.footers);
    headers.into_iter().zip(footers).map(|(header, footer)| BandNames { header, footer }).collect()
}

fn share_zone(pages: &[Framed], zone: Zone, bands: &mut BTreeMap<String, Band>) -> Vec<String> {
    let mut families: Vec<(Band, Vec<usize>)> = Vec::new();
    let mut by_wording: HashMap<Vec<String>, Vec<usize>> = HashMap::new();
    for (at, page) in pages.iter().enumerate() {
        let band = band(page, zone);
        if band.lines.is_empty() && band.rules.is_empty() && band.pictures.is_empty() {
            continue;
        }

        let alike = by_wording.entry(band.lines.iter().map(|line| line.text.clone()).collect()).or_default();
        match alike.iter().find(|&&family| looks_the_same(&families[family].0, &band)) {
            Some(&family) => families[family].1.push(at),
            None => {
                alike.push(families.len());
                families.push((band, vec![at]));
            }
        }
    }
    families.sort_by_key(|(_, members)| std::cmp::Reverse(members.len()));

    let mut names = vec![NONE.to_owned(); pages.len()];
    for (band, members) in families {
        let after_page = (1..).map(|count| format!("page-{}{}", pages[members[0]].at, "+".repeat(count - 1)));
        let name =
            [MAIN.to_owned()].into_iter().chain(after_page).find(|name| !bands.contains_key(name)).unwrap_or_default();
        for member in members {
            names[member] = name.clone();
        }
        bands.insert(name, band);
    }
    names
}

fn band(page: &Framed, zone: Zone) -> Band {
    let lines: Vec<FrameLine> = shared(page, zone).map(MarkedLine::templated).collect();
    // A box around the text goes with the header.
    let is_in_zone = |rule: &&Stroke| (rule.from[1].0 > page.paper[1].0 / 2.0) == (zone == Zone::Footer);
    let rules: Vec<Stroke> = page.rules.iter().filter(is_in_zone).copied().collect();

    let across = rules.iter().filter(|rule| rule.from[1] == rule.to[1] && !closes_corner(rule, page));
    let across = across.map(|rule| rule.from[1].0);
    let edge = if zone == Zone::Header {
        lines.iter().map(|line| line.y.0 + DESCENT * line.size.0).chain(across).fold(0.0, f32::max) + CLEARANCE
    } else {
        lines.iter().map(|line| line.y.0 - line.size.0).chain(across).fold(page.paper[1].0, f32::min) - CLEARANCE
    };
    let is_of_zone = |logo: &&Logo| (logo.y.0 > page.paper[1].0 / 2.0) == (zone == Zone::Footer);
    let pictures = page.logos.iter().filter(is_of_zone).cloned().collect();
    Band { edge: Points::whole(edge.into()), lines, rules, pictures }
}

/// The top of a box that stands beside the text, against the page's border, takes none of the text's room.
fn closes_corner(rule: &Stroke, page: &Framed) -> bool {
    let [width, height] = page.paper.map(|side| side.0);
    let meets_border = |end: Points| {
        let mut borders = page.rules.iter().filter(|upright| upright.to[1].0 - upright.from[1].0 > height / 2.0);
        borders.any(|border| (border.from[0].0 - end.0).abs() < SAME_PLACE)
    };
    rule.to[0].0 - rule.from[0].0 < width / 2.0 && meets_border(rule.from[0]) && meets_border(rule.to[0])
}

/// For two bands that have the same words.
fn looks_the_same(one: &Band, other: &Band) -> bool {
    let is_near =
        |a: [Points; 2], b: [Points; 2]| (a[0].0 - b[0].0).abs() < SAME_PLACE && (a[1].0 - b[1].0).abs() < SAME_PLACE;
    let same_line = |(a, b): (&FrameLine, &FrameLine)| {
        let moved = FrameLine { x: a.x, y: a.y, size: a.size, ..b.clone() };
        *a == moved && is_near([a.x, a.y], [b.x, b.y]) && (a.size.0 - b.size.0).abs() < SAME_SIZE
    };

    one.lines.iter().zip(&other.lines).all(same_line)
        && one.rules.len() == other.rules.len()
        && one.rules.iter().zip(&other.rules).all(|(a, b)| is_near(a.from, b.from) && is_near(a.to, b.to))
        && one.pictures.len() == other.pictures.len()
        && one.pictures.iter().zip(&other.pictures).all(|(a, b)| a.file == b.file && a.asked == b.asked)
}
