//! Records a filing as filed, and seals what was filed.

use crate::{
    error::Result,
    files::{BASES, Templates, edit, yaml},
    model::{Date, Digest, EventKind, Filing, Revision, Seal, SealedSheet, Tariff, design::Design},
    papers::Writer,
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
    let mut filed = filing.clone();
    if filing.is_draft() {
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
    seal(
        tariff,
        &filed,
        tariff.design.clone(),
        papers.into_iter().map(|(paper, text)| (paper.kept_as(), text)).collect(),
    )?;
    for (parent, event) in
        [(&filing.supplements, EventKind::Supplemented), (&filing.substitutes, EventKind::Substituted)]
    {
        if let Some(parent) =
            parent.as_ref().and_then(|number| tariff.filing(number)).filter(|_| filing.is_draft()).cloned()
        {
            super::filing::record(tariff, &parent, event, date, None, filing.number.as_str())?;
        }
    }
    Ok(Vec::new())
}

/// Seals a filing that is recorded as filed, with `documents` by file name.
pub fn seal(
    tariff: &mut Tariff,
    filing: &Filing,
    design: Option<Arc<Design>>,
    documents: BTreeMap<String, String>,
) -> Result<()> {
    tariff.put_filing(sealed(tariff, filing, design.as_deref(), documents)?);
    Ok(())
}

/// Seals every filing of a tariff that has just been imported.
pub fn seal_all(tariff: &mut Tariff) -> Result<()> {
    let all = tariff.filings.par_iter().map(|filing| sealed(tariff, filing, tariff.design.as_deref(), BTreeMap::new()));
    tariff.filings = all.collect::<Result<_>>()?;
    Ok(())
}

fn sealed(
    tariff: &Tariff,
    filing: &Filing,
    design: Option<&Design>,
    documents: BTreeMap<String, String>,
) -> Result<Filing> {
    let sheet = |revision: &Revision| SealedSheet {
        sheet: revision.sheet.clone(),
        revision: revision.number,
        cancels: tariff.predecessor(revision).map(|old| old.number),
        sha256: revision.digest(),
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
    let digest = format!("\"{}\"", Digest::of_text(&text));
    let mut sealed = edit::with_change(filing, |yaml| yaml.set_within(&format!("events.{at}"), "seal", &digest))?;
    sealed.kept.retain(|name, _| !name.starts_with(BASES));
    sealed.kept.extend(documents.into_iter().chain([(Seal::FILE.to_owned(), text)]));
    Ok(Filing { seal: Some(seal), ..sealed })
}

/// `design` with only the headers and footers that these revisions print.
fn used_by(design: &Design, revisions: &[&Revision]) -> Design {
    let used: Vec<_> = revisions.iter().flat_map(|revision| design.bands_on(revision)).collect();
    let mut kept = design.clone();
    kept.headers.retain(|name, _| used.iter().any(|band| std::ptr::eq(*band, &design.headers[name])));
    kept.footers.retain(|name, _| used.iter().any(|band| std::ptr::eq(*band, &design.footers[name])));
    kept
}

fn pictures_on(tariff: &Tariff, design: Option<&Design>, revisions: &[&Revision]) -> BTreeMap<String, Digest> {
    let logos = design.into_iter().flat_map(Design::bands).flat_map(|band| &band.pictures).map(|logo| &*logo.file);
    let shown = revisions.iter().flat_map(|revision| revision.body().pictures()).map(|(file, _)| file);
    logos.chain(shown).filter_map(|file| Some((file.to_owned(), tariff.pictures.get(file)?.digest()))).collect()
}
