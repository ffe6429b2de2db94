//! Records a filing as filed, and seals what was filed.

use crate::{
    error::Result,
    files::{BASES, Templates, edit, yaml},
    model::{
        Date, Digest, Event, EventKind, Filing, FilingNumber, Revision, RevisionNumber, Seal, SealedSheet, SheetNumber,
        Tariff,
        design::{Design, MAIN},
    },
    papers::{Writer, frames::Framer},
    rules::{self, Finding},
};
use rayon::prelude::*;
use std::{collections::BTreeMap, sync::Arc};

/// Files `filing` on `date` and seals it, unless errors stand in the way; those are returned.
/// One that is already recorded as filed is only sealed.
pub fn submit(tariff: &mut Tariff, templates: &Templates, filing: &Filing, date: Date) -> Result<Vec<Finding>> {
    if filing.is_draft() {
        super::mark::keep_typed_answers(tariff, filing)?;
    }

    let errors = |tariff: &Tariff| rules::obstacles(rules::check_tariff(tariff, &[], templates, date), filing);
    let mut obstacles = errors(tariff);
    // The seal holds the words of the draft's pages, which are the ones that were checked and sent.
    let carried = carried_words(tariff, templates, filing);
    let mut filed = filing.clone();
    if filing.is_draft() {
        super::revise::take_printed_numbers(tariff, filing)?;
        // Some faults show only once it counts as filed, and on the real day.
        filed = edit::with_change(filing, |yaml| yaml.append("events", &format!("{{date: {date}, event: filed}}")))?;
        tariff.put_filing(filed.clone());
        let later = errors(tariff);
        obstacles.retain(|draft| later.iter().all(|filed| (filed.rule, &filed.place) != (draft.rule, &draft.place)));
        obstacles.extend(later.into_iter().chain(rules::issue_date_differs(filing, date)));
    }
    if !obstacles.is_empty() || filing.sealed().is_some() {
        return Ok(obstacles);
    }
    let papers = Writer { tariff, templates }.papers(&filed, &tariff.compare_filing(&filed))?;
    let documents = papers.into_iter().map(|(paper, text)| (paper.kept_as(), text)).collect();
    let written = Written { documents, carried: carried?, ..Written::default() };
    tariff.put_filing(sealed(tariff, &filed, tariff.design.as_deref(), written)?);

    if filing.is_draft() {
        note_in_case(tariff, &filed, date)?;
    }
    Ok(Vec::new())
}

/// Adds to the record of the case that `filed` supplements, substitutes for or complies with.
fn note_in_case(tariff: &mut Tariff, filed: &Filing, date: Date) -> Result<()> {
    let event = |kind| Event { reference: filed.number.to_string(), ..Event::new(kind, date) };
    let held = |number: &Option<FilingNumber>| tariff.filing(number.as_ref()?);

    let mut events = Vec::new();
    events.extend(held(&filed.supplements).map(|parent| (parent.clone(), event(EventKind::Supplemented))));
    events.extend(held(&filed.substitutes).map(|parent| (parent.clone(), event(EventKind::Substituted))));
    for part in held(&filed.complies).into_iter().flat_map(|case| tariff.proceeding(case)) {
        let mut ended = tariff.sheets_of(part);
        ended.retain(|proposed| {
            let is_refiled = tariff.revision_in(filed, &proposed.sheet).is_some();
            is_refiled && tariff.is_displaced_by(proposed, filed) && !tariff.is_void(proposed)
        });
        if !ended.is_empty() {
            let sheets = ended.iter().map(|proposed| proposed.sheet.clone()).collect();
            events.push((part.clone(), Event { sheets, ..event(EventKind::Substituted) }));
        }
    }

    for (case, event) in events {
        super::filing::record(tariff, &case, &event)?;
    }
    Ok(())
}

fn carried_words(
    tariff: &Tariff,
    templates: &Templates,
    filing: &Filing,
) -> Result<BTreeMap<SheetNumber, Vec<String>>> {
    let mut framer = Framer::new(Writer { tariff, templates });
    tariff.sheets_of(filing).into_iter().map(|sheet| Ok((sheet.sheet.clone(), framer.carried(sheet)?))).collect()
}

/// What a seal holds besides the files of its sheets.
#[derive(Default)]
struct Written {
    /// By file name.
    documents: BTreeMap<String, String>,
    /// See [`SealedSheet::carried`].
    carried: BTreeMap<SheetNumber, Vec<String>>,
    /// The revisions that imported pages say they cancel.
    cancels: BTreeMap<SheetNumber, RevisionNumber>,
}

/// Seals an imported filing in `design`.
pub fn seal(tariff: &mut Tariff, filing: &Filing, design: Option<&Design>) -> Result<()> {
    tariff.put_filing(sealed(tariff, filing, design, Written::default())?);
    Ok(())
}

/// The same, for pages that say which revisions they cancel.
pub fn seal_as_printed(
    tariff: &mut Tariff,
    filing: &Filing,
    design: Option<&Design>,
    cancels: BTreeMap<SheetNumber, RevisionNumber>,
) -> Result<()> {
    tariff.put_filing(sealed(tariff, filing, design, Written { cancels, ..Written::default() })?);
    Ok(())
}

/// Seals every filing of a tariff that has just been imported.
pub fn seal_all(tariff: &mut Tariff) -> Result<()> {
    let all =
        tariff.filings.par_iter().map(|filing| sealed(tariff, filing, tariff.design.as_deref(), Written::default()));
    tariff.filings = all.collect::<Result<_>>()?;
    Ok(())
}

fn sealed(
    tariff: &Tariff,
    filing: &Filing,
    design: Option<&Design>,
    Written { documents, carried, cancels }: Written,
) -> Result<Filing> {
    let sheet = |revision: &Revision| {
        let cancels = cancels.get(&revision.sheet).copied().or_else(|| Some(tariff.predecessor(revision)?.number));
        SealedSheet {
            sheet: revision.sheet.clone(),
            revision: revision.number,
            cancels,
            passes: tariff.passed_since(revision, cancels),
            sha256: revision.digest(),
            carried: carried.get(&revision.sheet).cloned().unwrap_or_default(),
        }
    };
    let revisions = tariff.sheets_of(filing);
    let design = design.map(|design| Arc::new(used_by(design, &revisions)));
    let seal = Seal {
        pictures: pictures_on(tariff, design.as_deref(), &revisions),
        design,
        filing: filing.facts(),
        awaits_approval: tariff.awaits_approval(filing),
        tariff: tariff.details.clone(),
        page: tariff.profile.page.clone(),
        sheets: revisions.into_iter().map(sheet).collect(),
        documents: documents.iter().map(|(name, text)| (name.clone(), Digest::of_text(text))).collect(),
    };
    let text = format!("# What was filed. The tool writes this file; do not edit it.\n{}", yaml::write(&seal)?);
    let at = filing.events.iter().position(|event| event.event == EventKind::Filed).unwrap_or(0);
    let at = filing.position_of_event(at);
    let digest = format!("\"{}\"", Digest::of_text(&text));
    let mut sealed = edit::with_change(filing, |yaml| yaml.set_within(&format!("events.{at}"), "seal", &digest))?;
    sealed.kept.retain(|name, _| !name.starts_with(BASES));
    sealed.kept.extend(documents.into_iter().chain([(Seal::FILE.to_owned(), text)]));
    Ok(Filing { seal: Some(seal), ..sealed })
}

/// `design` with only the headers and footers that these revisions print.
fn used_by(design: &Design, revisions: &[&Revision]) -> Design {
    let mut kept =
        Design { headers: BTreeMap::new(), footers: BTreeMap::new(), sheets: BTreeMap::new(), ..design.clone() };
    kept.borrowed.retain(|sheet, _| revisions.iter().any(|revision| revision.sheet == *sheet));
    let mut own_lines = BTreeMap::new();
    for revision in revisions {
        if let Some(names) = design.sheets.get(&revision.sheet) {
            kept.sheets.insert(revision.sheet.clone(), names.clone());
        }
        let pages = revision.layout.as_ref().map_or(0, |layout| layout.pages.len());
        for page in (0..pages.max(1)).map(|at| design.page_of(revision, at)) {
            let bands = [
                (&page.header, &design.headers, &mut kept.headers),
                (&page.footer, &design.footers, &mut kept.footers),
            ];
            for (name, all, used) in bands {
                if let Some((name, band)) = all.get_key_value(name.as_deref().unwrap_or(MAIN)) {
                    used.entry(name.clone()).or_insert_with(|| band.clone());
                }
            }
            own_lines.extend(page.lines.iter().filter_map(|line| design.own_lines.get_key_value(&line.text)));
        }
    }
    kept.own_lines = own_lines.into_iter().map(|(line, reworded)| (line.clone(), reworded.clone())).collect();
    kept.forget_unprinted();
    kept
}

fn pictures_on(tariff: &Tariff, design: Option<&Design>, revisions: &[&Revision]) -> BTreeMap<String, Digest> {
    let logos = design.into_iter().flat_map(Design::bands).flat_map(|band| &band.pictures).map(|logo| &*logo.file);
    let shown = revisions.iter().flat_map(|revision| revision.body().pictures()).map(|(file, _)| file);
    logos.chain(shown).filter_map(|file| Some((file.to_owned(), tariff.pictures.get(file)?.digest()))).collect()
}
