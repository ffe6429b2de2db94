//! Brings the design of a workspace that an earlier release imported up to date.

use crate::{
    files::Templates,
    import::design::upgrade::{LineEdit, SealedLine, SealedPage, relearn},
    model::{
        Revision, RevisionNumber, Tariff, Unknown,
        design::{Band, BandNames, Design, FrameLine, MAIN, PageLayout, Points},
    },
    papers::{
        Writer,
        frames::{FilledPage, Framer, LineHome, ends},
    },
};
use std::collections::{BTreeMap, BTreeSet};

/// A design that staff wrote themselves is left as it is.
pub fn is_needed(tariff: &Tariff) -> bool {
    let is_read = || {
        tariff
            .filings
            .iter()
            .any(|filing| filing.imported.is_some() && filing.seal.as_ref().is_some_and(|seal| seal.design.is_some()))
    };
    tariff.design.as_ref().is_some_and(|design| !design.inherited) && is_read()
}

/// The design in which each sheet that is still as it was imported has its own header and footer.
/// Sheets that were filed since go on from the page that they were filed with. None if a sealed
/// page cannot be printed, which the command that prints it will explain.
pub fn design(tariff: &Tariff, templates: &Templates) -> Option<Design> {
    let old = tariff.design.as_deref()?;
    let is_imported = |revision: &&Revision| tariff.filing_of(revision).is_some_and(|filing| filing.imported.is_some());

    let mut framer = Framer::new(Writer { tariff, templates });
    let mut sealed = Vec::new();
    for revision in tariff.on_file().into_iter().filter(is_imported) {
        let pages = framer.pages(revision).ok()?;
        for (page, at) in pages.iter().zip(1..) {
            sealed.push(sealed_page(tariff, revision, page, [at, pages.len() as u32])?);
        }
    }

    let mut design = Design { inherited: true, ..old.clone() };
    if lost_its_ordinals(tariff, old) {
        design.revised = old.revised.like("First");
    }
    accept_edits(&mut design, tariff);
    relearn(sealed, &mut design);
    follow_neighbours(&mut design, tariff);
    drop_unused(&mut design, old, tariff);

    // The pages on file bear the name of their day, which may have changed since.
    let details = tariff.filings.iter().map(|filing| tariff.details_for(Some(filing)));
    for name in details.map(|details| &details.company).collect::<BTreeSet<_>>() {
        design.make_company_a_field(name);
    }
    Some(design)
}

/// An ordinal in a blank of its own was read for the sheet's revision, and then never printed.
fn lost_its_ordinals(tariff: &Tariff, design: &Design) -> bool {
    let book = tariff.on_file();
    let was_counted =
        |sheet: &&&Revision| sheet.number > RevisionNumber(1) && sheet.serial.is_none() && tariff.is_counted(sheet);
    !design.revised.counts() && book.iter().filter(was_counted).count() * 2 >= book.len()
}

fn sealed_page(tariff: &Tariff, revision: &Revision, page: &FilledPage, page_of: [u32; 2]) -> Option<SealedPage> {
    let (sealed, today) = (tariff.design_of(revision)?, tariff.design.as_ref()?);
    let bands = sealed.bands_of(Some(&page.layout));
    let edited = bands.into_iter().zip(today.bands_of(Some(&page.layout))).filter_map(|(old, new)| old.zip(new));
    let as_now = || bands.into_iter().zip(today.bands_of(Some(&page.layout))).filter_map(|(old, new)| new.or(old));

    let lines = page.shown().map(|line| SealedLine {
        ends: ends(&line.printed),
        printed: line.printed.clone(),
        is_own: matches!(line.home, LineHome::Sheet(_)),
    });
    let filing = tariff.filing_of(revision).filter(|filing| !filing.unknown.contains(&Unknown::Effective));
    Some(SealedPage {
        sheet: revision.sheet.clone(),
        printed_number: revision.printed_number().to_owned(),
        is_original: revision.number == RevisionNumber::ORIGINAL && tariff.is_counted(revision),
        effective: filing.map(|filing| filing.effective),
        page_of,
        paper: page.paper.map(Points),
        lines: lines.collect(),
        rules: as_now().flat_map(|band| band.rules.clone()).collect(),
        logos: as_now().flat_map(|band| band.pictures.clone()).collect(),
        edits: edited.flat_map(|(old, new)| edits(old, new)).collect(),
    })
}

/// A changed line is known by its words if it moved, and by its place if it was reworded.
fn edits(old: &Band, new: &Band) -> Vec<LineEdit> {
    let mut added: Vec<&FrameLine> = new.lines.iter().filter(|line| !old.lines.contains(line)).collect();
    let mut edits = Vec::new();
    for line in old.lines.iter().filter(|line| !new.lines.contains(line)) {
        let same = added.iter().position(|new| new.text == line.text || (new.x, new.y) == (line.x, line.y));
        edits.push(LineEdit { old: Some(line.clone()), new: same.map(|at| added.remove(at).clone()) });
    }
    edits.extend(added.into_iter().map(|line| LineEdit { old: None, new: Some(line.clone()) }));
    edits
}

/// What staff changed before there was a rule against it is meant.
fn accept_edits(design: &mut Design, tariff: &Tariff) {
    let sealed: Vec<&Design> =
        tariff.filings.iter().filter_map(|filing| filing.seal.as_ref()?.design.as_deref()).collect();
    let headers = design
        .headers
        .iter_mut()
        .map(|(name, band)| (band, sealed.iter().filter_map(|old| old.headers.get(name)).collect::<Vec<_>>()));
    let footers = design
        .footers
        .iter_mut()
        .map(|(name, band)| (band, sealed.iter().filter_map(|old| old.footers.get(name)).collect::<Vec<_>>()));

    for (band, as_sealed) in headers.chain(footers) {
        for line in &mut band.lines {
            line.accepted = as_sealed.iter().any(|old| old.lines.iter().all(|old| old.text != line.text));
        }
    }
}

/// A new sheet that was drafted earlier named its neighbour's header and footer, and still means those.
fn follow_neighbours(design: &mut Design, tariff: &Tariff) {
    for sheet in tariff.sheets.keys().filter(|sheet| tariff.last_filed(sheet).is_none()) {
        let neighbour = tariff.neighbours(sheet).find(|other| tariff.last_filed(other).is_some());
        if let Some(first) = neighbour.and_then(|neighbour| design.sheets.get(neighbour)?.first()).cloned() {
            design.sheets.insert(sheet.clone(), vec![first]);
        }
    }
}

/// Drops the bands that no page has now, and makes the commonest the main one if that was among them.
fn drop_unused(design: &mut Design, old: &Design, tariff: &Tariff) {
    let latest = tariff.sheets.values().filter_map(|history| history.last());
    let pages: Vec<PageLayout> =
        latest.flat_map(|last| design.layout_of(last).pages.into_iter().chain([design.page_of(last, 0)])).collect();
    let used = |name: fn(&PageLayout) -> &Option<String>| -> BTreeSet<&str> {
        pages.iter().map(|page| name(page).as_deref().unwrap_or(MAIN)).collect()
    };
    let (headers, footers) = (used(|page| &page.header), used(|page| &page.footer));

    let whole = design.clone();
    design.headers.retain(|name, _| headers.contains(name.as_str()));
    design.footers.retain(|name, _| footers.contains(name.as_str()));
    rename_commonest(&mut design.headers, &mut design.sheets, |names| &mut names.header);
    rename_commonest(&mut design.footers, &mut design.sheets, |names| &mut names.footer);

    // A draft may give a setting that only a dropped line printed, and must not become invalid by that.
    let lost: Vec<&str> = old.settings().into_iter().filter(|name| !design.settings().contains(name)).collect();
    let prints_lost = |line: &&FrameLine| lost.iter().any(|name| line.text.contains(&format!("settings.{name}")));
    let lines: Vec<FrameLine> = whole.bands().flat_map(|band| &band.lines).filter(prints_lost).cloned().collect();
    if !lines.is_empty() {
        design.footers.insert("no-longer-printed".to_owned(), Band { lines, ..Band::default() });
    }
}

fn rename_commonest<Sheet>(
    bands: &mut BTreeMap<String, Band>,
    sheets: &mut BTreeMap<Sheet, Vec<BandNames>>,
    name: fn(&mut BandNames) -> &mut String,
) {
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    for names in sheets.values_mut().flatten() {
        *counts.entry(name(names).clone()).or_default() += 1;
    }
    let commonest = counts.into_iter().max_by_key(|(_, count)| *count).filter(|_| !bands.contains_key(MAIN));
    let Some((commonest, band)) = commonest.and_then(|(commonest, _)| bands.remove_entry(&commonest)) else { return };

    bands.insert(MAIN.to_owned(), band);
    for name in sheets.values_mut().flatten().map(name).filter(|name| **name == commonest) {
        *name = MAIN.to_owned();
    }
}
