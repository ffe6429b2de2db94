//! One sheet's layout: what it keeps of its own page, and how that differs from the design.

use super::{bands::shared, lines::Framed};
use crate::{
    import::{Sheet, Zone, commonest, titles::Owner},
    model::{
        design::{BandNames, BlockLayout, Design, FrameLine, MAIN, OnFile, PageLayout, Points, SheetLayout},
        flow::{Flow, Item},
    },
};

/// Lengths within these many points of the sheet's own need not be written down.
const SAME_SIZE: f32 = 0.15;
const SAME_PITCH: f32 = 0.35;
const SAME_EDGE: f32 = 1.0;

pub fn lay_out(sheet: &mut Sheet, pages: Vec<(&Framed, BandNames)>, design: &Design) {
    let mut layout = blocks(sheet, design);
    layout.typeface = commonest(sheet.pages.iter().filter_map(|(page, _)| Some(page.look.as_ref()?.typeface)))
        .filter(|typeface| *typeface != design.typeface);

    for (page, BandNames { header, footer }) in pages {
        let [header, footer] = [header, footer].map(|name| Some(name).filter(|name| name != MAIN));
        let lines =
            page.lines.iter().filter(|line| line.owner != Owner::Book).map(|line| line.printed.clone()).collect();

        let paper = Some(page.paper).filter(|paper| *paper != design.paper);
        layout.pages.push(PageLayout { paper, header, footer, top: page.top.map(Points::whole), lines });
        sheet.on_file.push(on_file(page));
    }

    if sheet.on_file.iter().all(|page| *page == OnFile::default()) {
        sheet.on_file.clear();
    }
    sheet.layout = Some(layout);
}

/// The page's own words, wherever the design has a field. What is on file never rests on a reading.
fn on_file(page: &Framed) -> OnFile {
    let mut on_file = OnFile::default();
    for (at, line) in [Zone::Header, Zone::Footer].into_iter().flat_map(|zone| shared(page, zone)).enumerate() {
        if line.spans.is_empty() && line.instead.is_none() && !line.printed.if_cancels {
            continue;
        }
        on_file.without.push(at);
        if !line.printed.text.is_empty() {
            on_file.lines.push(FrameLine { if_cancels: false, dates: None, ..line.printed.clone() });
        }
    }
    on_file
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
