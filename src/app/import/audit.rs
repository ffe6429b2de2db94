//! Runs the rules on a document, and points their findings into it.

use super::import::revision;
use crate::{
    error::{Place, Result},
    import::{Document, Sheet},
    model::{
        Date, Revision, Tariff, Unknown,
        sentences::notices::{StatedFiling, StatedIn},
    },
    rules::{self, Finding},
};
use std::collections::HashMap;

pub struct Audited {
    pub finding: Finding,
    /// The paragraph or row that it is about, as read.
    pub quote: String,
}

/// `tariff` gives the details and the profile, and has no sheets.
pub fn audit(tariff: &Tariff, document: &Document, file: &str, today: Date) -> Result<Vec<Audited>> {
    let filing = "IMPORT".parse()?;
    let revisions = document.sheets.iter().map(|sheet| revision(tariff, sheet, &filing)).collect::<Result<Vec<_>>>()?;
    let sources: HashMap<String, (&Sheet, usize)> = revisions
        .iter()
        .zip(&document.sheets)
        .map(|(own, sheet)| (own.origin.file.clone(), (sheet, own.position.line(0))))
        .collect();
    let mut latest = HashMap::new();
    document.sheets.iter().for_each(|sheet| {
        _ = latest.entry(&sheet.number).and_modify(|last| *last = sheet.revision.max(*last)).or_insert(sheet.revision)
    });
    let (current, earlier): (Vec<Revision>, Vec<Revision>) =
        revisions.into_iter().partition(|own| latest[&own.sheet] == own.number);
    let framed = document.sheets.iter().map(|Sheet { facts, at, .. }| StatedFiling {
        stated_in: StatedIn::Frame,
        heading: None,
        number: facts.filing.clone(),
        filed: facts.issued,
        effective: facts.effective,
        line: *at,
    });
    let stated = framed.chain(document.letter.clone()).map(|told| (Place::new(file, told.line), told)).collect();
    let locate = |place: &mut Place| {
        let &(sheet, first) = sources.get(&place.file)?;
        let line = place.line.saturating_sub(first);
        *place = Place::new(file, sheet.lines.get(line).copied().unwrap_or(sheet.at));
        Some((sheet, sheet.body.lines().nth(line).unwrap_or_default().to_owned()))
    };
    let located = |mut finding: Finding| {
        finding.related.iter_mut().for_each(|related| _ = locate(&mut related.place));
        let (sheet, quote) = locate(&mut finding.place).unzip();
        (finding.filing, finding.sheet) =
            (None, sheet.filter(|sheet| !sheet.unknown.contains(&Unknown::Sheet)).map(|sheet| sheet.number.clone()));
        Audited { finding, quote: quote.unwrap_or_default() }
    };
    let mut found: Vec<Audited> =
        rules::audit(tariff, &current, &earlier, stated, today).into_iter().map(located).collect();
    found.sort_by_key(|own| (own.finding.severity, own.finding.place.line));
    Ok(found)
}
