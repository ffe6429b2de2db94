//! Learns a tariff's design from its pages, so that the next sheet looks like the last.
//!
//! `lines` turns a frame's pieces into lines with fields, `bands` finds the headers and footers
//! that pages share, `sheet` gives each sheet its layout, and `fit` sees that it fits its page.

mod bands;
mod fit;
mod lines;
mod sheet;

use super::{
    Page, PageLook, Sheet, Zone, commonest,
    fields::FieldKind,
    printed::{Sighting, median},
    source::{Original, keep_picture},
};
use crate::model::{
    Pictures,
    design::{Band, BlockLayout, Brackets, DateStyle, Design, Logo, Margins, Points, RevisionStyle, SymbolStyle},
    ordinal::{self, Spelling},
    sentences::pattern,
};
use bands::Family;
pub use fit::fit;
use rayon::prelude::*;
use std::collections::BTreeMap;

/// A logo is small, so it is kept at a printer's fineness.
const LOGO_DPI: f64 = 288.0;
/// Where a tariff shows no symbol, they stand this many points after its text, and at least this
/// many from the paper's edge.
const SYMBOL_GAP: f64 = 12.0;
const MIN_SYMBOL_ROOM: f64 = 30.0;
/// A smaller space than this between paragraphs is none.
const MIN_GAP: f64 = 3.0;

/// The design of `sheets`, each of which gets its layout. None if their pages have no frame that
/// could name a new revision, since the profile's page is then the better one.
pub fn learn(sheets: &mut [Sheet], original: Option<&dyn Original>, pictures: &mut Pictures) -> Option<Design> {
    let pages: Vec<&Page> = sheets.iter().flat_map(|sheet| &sheet.pages).map(|(page, _)| page).collect();
    let has_fields = |page: &&&Page| {
        page.look.is_some() && (page.facts.names_sheet() || page.facts.effective.is_some() || page.facts.page.is_some())
    };
    if pages.iter().filter(has_fields).count() * 2 < pages.len() {
        return None;
    }

    let mut design = basics(sheets, &pages)?;
    let framed: Vec<Vec<lines::Framed>> =
        sheets.par_iter().map(|sheet| lines::of_sheet(sheet, design.typeface)).collect();
    let all: Vec<&lines::Framed> = framed.iter().flatten().collect();
    let [headers, footers] = [Zone::Header, Zone::Footer].map(|zone| bands::families(&all, zone));

    let band = |family: &Family| {
        let mut band = family.band.clone();
        let logos = all[family.model].logos.iter().filter(|_| family.zone == Zone::Header);
        for logo in logos {
            let cut = || {
                Some(keep_picture(
                    pictures,
                    "logo",
                    original?.picture(all[family.model].at, Some(logo.area), LOGO_DPI)?,
                ))
            };
            let area = logo.area;
            let [x, y, width, height] =
                [area.left, area.top, area.right - area.left, area.bottom - area.top].map(Points::of);
            band.pictures.extend(logo.file.clone().or_else(cut).map(|file| Logo { file, x, y, width, height }));
        }
        (family.name.clone(), band)
    };
    let mut bands: Vec<(String, Band)> = headers.iter().chain(&footers).map(band).collect();
    design.footers = bands.split_off(headers.len()).into_iter().collect();
    design.headers = bands.into_iter().collect();

    let mut first_page = 0;
    for (sheet, framed) in sheets.iter_mut().zip(&framed) {
        sheet::lay_out(sheet, framed, first_page, [&headers, &footers], &design);
        first_page += framed.len();
    }
    Some(design)
}

/// All of the design but its headers and footers: what is commonest among the pages.
fn basics(sheets: &[Sheet], pages: &[&Page]) -> Option<Design> {
    let looks: Vec<&PageLook> = pages.iter().filter_map(|page| page.look.as_ref()).collect();
    let [width, height] =
        commonest(looks.iter().map(|look| [look.width, look.height].map(|side| side.round() as u32)))?.map(f64::from);
    let blocks = || {
        sheets
            .iter()
            .flat_map(|sheet| &sheet.looks)
            .map(|(_, look)| look)
            .filter(|look| look.edges.is_empty() && look.height.is_none())
    };
    let usual = |length: fn(&BlockLayout) -> Option<Points>| {
        median(blocks().filter_map(length).map(|length| f64::from(length.0)))
    };

    let leftmost = |sheet: &Sheet| {
        sheet
            .looks
            .iter()
            .filter_map(|(_, look)| look.first.or(look.left))
            .map(|left| f64::from(left.0))
            .reduce(f64::min)
    };
    let left = median(sheets.iter().filter_map(leftmost)).unwrap_or(72.0);
    let right = usual(|look| look.right).map_or(left, |right| (width - right).max(0.0));
    let size = usual(|look| look.size).unwrap_or(10.0);
    let gap = usual(|look| Some(look.before).filter(|before| f64::from(before.0) > MIN_GAP));

    Some(Design {
        paper: [width, height].map(Points::whole),
        typeface: commonest(looks.iter().map(|look| look.typeface))?,
        size: Points::of(size),
        pitch: Points::of(usual(|look| look.pitch).unwrap_or(1.15 * size)),
        gap: Points::whole(gap.unwrap_or(size).min(1.5 * size)),
        margins: Margins {
            left: Points::whole(left),
            right: Points::whole(right),
            top: Points::whole(median(looks.iter().filter_map(|look| look.top)).unwrap_or(72.0)),
            bottom: Points(36.0),
        },
        revised: revision_style(pages),
        dates: date_style(pages),
        symbols: symbol_style(&looks.iter().flat_map(|look| &look.symbols).collect::<Vec<_>>(), right),
        inherited: false,
        called: None,
        officer: None,
        asked: BTreeMap::new(),
        own_lines: BTreeMap::new(),
        sheets: BTreeMap::new(),
        headers: BTreeMap::new(),
        footers: BTreeMap::new(),
    })
}

fn symbol_style(sightings: &[&Sighting], right_margin: f64) -> SymbolStyle {
    let beside = sightings.iter().filter(|own| own.margin.is_none()).count();
    let margin = median(sightings.iter().filter_map(|own| own.margin))
        .unwrap_or((right_margin - SYMBOL_GAP).max(MIN_SYMBOL_ROOM));
    SymbolStyle {
        brackets: commonest(sightings.iter().map(|own| own.brackets)).unwrap_or(Brackets::Round),
        margin: Points::whole(margin),
        beside_rates: beside > 1 && beside * 4 > sightings.len(),
    }
}

fn date_style(pages: &[&Page]) -> DateStyle {
    let printed: Vec<&Vec<DateStyle>> = (pages.iter().flat_map(|page| &page.fields))
        .filter_map(|field| match &field.kind {
            FieldKind::Issued(styles) | FieldKind::Effective(styles) => Some(styles),
            _ => None,
        })
        .collect();

    // Most days are written alike in several styles, and of those the commonest in tariffs is first.
    let styles: Vec<DateStyle> = DateStyle::all().collect();
    styles
        .into_iter()
        .rev()
        .max_by_key(|style| printed.iter().filter(|own| own.contains(style)).count())
        .unwrap_or_default()
}

fn revision_style(pages: &[&Page]) -> RevisionStyle {
    let mut printed = Vec::new();
    for page in pages {
        let revised =
            page.fields.iter().filter(|field| matches!(field.kind, FieldKind::Revised | FieldKind::CancelsRevised));
        printed.extend(revised.map(|field| &page.frame[field.piece].text[field.range.clone()]));
    }
    let parts =
        || printed.iter().filter_map(|text| pattern!(r"(?i)^(?<ordinal>.*?) ?(?<words>\brev.*)$").captures(text));
    let ordinals: Vec<String> =
        parts().map(|found| found["ordinal"].to_owned()).filter(|ordinal| !ordinal.is_empty()).collect();

    let is_capitals = !printed.is_empty() && printed.iter().all(|text| !text.contains(char::is_lowercase));
    let usual = if is_capitals { "REVISED" } else { "Revised" };
    let words = commonest(parts().map(|found| found["words"].to_owned())).unwrap_or(usual.to_owned());
    let has_serials = pages.iter().any(|page| page.facts.serial.is_some());

    match commonest(ordinals.iter().map(|ordinal| ordinal.contains(|c: char| c.is_ascii_digit()))) {
        None if has_serials || parts().next().is_some() => RevisionStyle::uncounted(usual),
        Some(true) => RevisionStyle::in_figures(&words),
        _ => RevisionStyle::in_words(spelling(&ordinals), &words),
    }
}

fn spelling(ordinals: &[String]) -> Spelling {
    let compounds =
        || ordinals.iter().filter_map(|ordinal| pattern!(r"(?i)ty(?<joiner>[ -])(?<unit>[a-z])").captures(ordinal));
    let hundreds = ordinals.iter().filter(|own| ordinal::read(own) > Some(100));
    Spelling {
        joiner: commonest(compounds().filter_map(|found| found["joiner"].chars().next())).unwrap_or('-'),
        small_unit: commonest(compounds().map(|found| found["unit"].starts_with(char::is_lowercase))).unwrap_or(false),
        with_and: commonest(hundreds.map(|own| own.to_lowercase().contains(" and "))).unwrap_or(false),
    }
}
