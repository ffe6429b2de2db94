//! What is commonest among a book's pages: its paper, type and margins, and how it writes things.

use crate::{
    import::{
        Page, PageLook, Sheet, commonest,
        fields::{Field, FieldKind},
        printed::{Sighting, median},
    },
    model::{
        design::{BlockLayout, Brackets, DateStyle, Design, Margins, Points, RevisionStyle, SymbolStyle},
        ordinal::{self, Spelling},
        sentences::pattern,
    },
};
use std::collections::BTreeMap;

/// Where a tariff shows no symbol, they stand this many points after its text, and at least this
/// many from the paper's edge.
const SYMBOL_GAP: f64 = 12.0;
const MIN_SYMBOL_ROOM: f64 = 30.0;
/// A smaller space than this between paragraphs is none.
const MIN_GAP: f64 = 3.0;

/// All of the design but its headers and footers: what is commonest among the pages.
pub fn basics(sheets: &[Sheet], pages: &[&Page]) -> Option<Design> {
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
        inherited: true,
        called: None,
        officer: None,
        asked: BTreeMap::new(),
        own_lines: BTreeMap::new(),
        sheets: BTreeMap::new(),
        borrowed: BTreeMap::new(),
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
    // A line that gives only a month says so itself, or an order's date would lose its day too.
    let styles: Vec<DateStyle> = DateStyle::all().filter(|style| style.gives_day()).collect();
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
        printed.extend(revised.map(|field| whole_field(page, field)));
    }
    let parts =
        || printed.iter().filter_map(|text| pattern!(r"(?i)^(?<ordinal>.*?)\.? ?(?<words>\brev.*)$").captures(text));
    let ordinals: Vec<String> =
        parts().map(|found| found["ordinal"].to_owned()).filter(|ordinal| !ordinal.is_empty()).collect();

    let alone = printed.iter().filter(|text| ordinal::read(text).is_some()).cloned();
    let ordinals: Vec<String> = ordinals.into_iter().chain(alone).collect();

    let is_capitals = !printed.is_empty() && printed.iter().all(|text| !text.contains(char::is_lowercase));
    let usual = if is_capitals { "REVISED" } else { "Revised" };
    let words = commonest(parts().map(|found| found["words"].to_owned())).unwrap_or(usual.to_owned());
    // Serials take the place of a count, unless the book keeps both.
    let is_counted = pages.iter().any(|page| page.facts.revision.is_some_and(|revision| revision.0 > 0));
    let has_serials = !is_counted && pages.iter().any(|page| page.facts.serial.is_some());

    match commonest(ordinals.iter().map(|ordinal| ordinal.contains(|c: char| c.is_ascii_digit()))) {
        None if has_serials || parts().next().is_some() => RevisionStyle::uncounted(usual),
        Some(true) => RevisionStyle::in_figures(&words),
        _ => RevisionStyle::in_words(spelling(&ordinals), &words),
    }
}

/// The words of `field`, with any that follow in a blank of their own.
fn whole_field(page: &Page, field: &Field) -> String {
    let from_here = page.fields.iter().skip_while(|other| !std::ptr::eq(*other, field));
    let parts = from_here.enumerate().take_while(|(at, part)| *at == 0 || part.kind == FieldKind::Rest);
    parts.map(|(_, part)| &page.frame[part.piece].text[part.range.clone()]).collect::<Vec<_>>().join(" ")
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
