//! One sheet's layout: what it keeps of its own page, and how that differs from the design.

use super::{
    bands::{Family, shared},
    lines::{Framed, Templated},
};
use crate::{
    import::{Sheet, Zone, commonest, printed::median, titles::Owner},
    model::{
        design::{BlockLayout, Design, FrameLine, MAIN, OnFile, PageLayout, Points, SheetLayout},
        flow::{Flow, Item},
    },
};

/// What names a header or footer that the page does not have.
const NONE: &str = "none";
/// Lengths within these many points of the sheet's own need not be written down.
const SAME_SIZE: f32 = 0.15;
const SAME_PITCH: f32 = 0.35;
const SAME_EDGE: f32 = 1.0;

/// `first_page` is the place of the sheet's first page among all pages.
pub fn lay_out(sheet: &mut Sheet, pages: &[Framed], first_page: usize, families: [&[Family]; 2], design: &Design) {
    let mut layout = blocks(sheet, design);
    layout.typeface = commonest(sheet.pages.iter().filter_map(|(page, _)| Some(page.look.as_ref()?.typeface)))
        .filter(|own| *own != design.typeface);

    for (at, page) in pages.iter().enumerate() {
        let own = families.map(|all| all.iter().find(|family| family.members.contains(&(first_page + at))));
        let [header, footer] = own.map(|family| {
            Some(family.map_or(NONE, |family| &family.name)).filter(|name| *name != MAIN).map(str::to_owned)
        });
        let lines =
            page.lines.iter().filter(|line| line.owner != Owner::Book).map(|line| in_place(line, page, own)).collect();

        let paper = Some(page.paper).filter(|paper| *paper != design.paper);
        layout.pages.push(PageLayout { paper, header, footer, top: page.top.map(Points::whole), lines });
        sheet.on_file.push(on_file(page, own));
    }

    if sheet.on_file.iter().all(|page| *page == OnFile::default()) {
        sheet.on_file.clear();
    }
    sheet.layout = Some(layout);
}

/// A page's own line, moved as far as the design's header or footer is from the page's.
fn in_place(line: &Templated, page: &Framed, families: [Option<&Family>; 2]) -> FrameLine {
    let band =
        families.into_iter().flatten().filter(|family| family.zone == line.zone).flat_map(|family| &family.band.lines);
    let shifts = band.filter_map(|common| {
        let own = shared(page, line.zone).find(|own| own.template.as_ref() == Some(&common.text))?;
        Some(f64::from(common.y.0 - own.printed.y.0))
    });
    let y = f64::from(line.printed.y.0) + median(shifts).unwrap_or(0.0);
    FrameLine { y: Points::whole(y), ..line.printed.clone() }
}

/// What the page prints in place of the design's lines, where the two differ.
fn on_file(page: &Framed, families: [Option<&Family>; 2]) -> OnFile {
    let mut unmatched: Vec<_> = [Zone::Header, Zone::Footer].into_iter().flat_map(|zone| shared(page, zone)).collect();
    let mut without = Vec::new();

    for (at, line) in families.into_iter().flatten().flat_map(|family| &family.band.lines).enumerate() {
        let same = unmatched.iter().position(|own| own.template.as_ref() == Some(&line.text) && !own.has_blank);
        match same {
            Some(same) => _ = unmatched.remove(same),
            None if line.if_cancels && page.is_original => {}
            None => without.push(at),
        }
    }

    let passing = page.lines.iter().filter(|line| line.template.is_none() && line.owner == Owner::Book);
    let lines = unmatched
        .into_iter()
        .chain(passing)
        .map(|line| FrameLine { if_cancels: false, ..in_place(line, page, families) });
    OnFile { without, lines: lines.collect() }
}

/// The entries of a sheet's paragraphs and tables, with what most of them share said once.
fn blocks(sheet: &Sheet, design: &Design) -> SheetLayout {
    let paragraphs =
        || sheet.looks.iter().map(|(_, look)| look).filter(|look| look.edges.is_empty() && look.height.is_none());
    let usual = |lengths: Vec<Option<Points>>| {
        commonest(lengths.into_iter().flatten().map(|own| (own.0 * 10.0).round() as u32))
            .map(|tenths| Points(tenths as f32 / 10.0))
    };
    let size = usual(sheet.looks.iter().map(|(_, look)| look.size).collect()).unwrap_or(design.size);
    let pitch = usual(paragraphs().filter(|look| look.size == Some(size)).map(|look| look.pitch).collect());
    let pitch = pitch.unwrap_or(Points::of(f64::from(design.pitch.0 * size.0 / design.size.0.max(1.0))));
    let right = usual(paragraphs().map(|look| look.right).collect());

    let flow = Flow::parse(&sheet.body);
    let opening = |line: usize| {
        let starts_there =
            |item: &&Item| item.lines().first().is_some_and(|first| (line..=line + 1).contains(&first.source_line));
        flow.items.iter().find(starts_there).map(Item::opening).unwrap_or_default()
    };
    let entry = |(line, look): &(usize, BlockLayout)| {
        let differs = |own: Option<Points>, usual: f32, by: f32| own.filter(|own| (own.0 - usual).abs() > by);
        let is_text = look.height.is_none();
        let own_size = differs(look.size, size.0, SAME_SIZE);
        BlockLayout {
            at: opening(*line),
            size: own_size,
            pitch: differs(look.pitch, pitch.0 * own_size.unwrap_or(size).0 / size.0.max(1.0), SAME_PITCH),
            right: if is_text { differs(look.right, right.unwrap_or_default().0, SAME_EDGE) } else { look.right },
            ..look.clone()
        }
    };
    SheetLayout {
        size: Some(size),
        pitch: Some(pitch),
        right,
        blocks: sheet.looks.iter().map(entry).collect(),
        ..SheetLayout::default()
    }
}
