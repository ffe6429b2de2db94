//! Runs the rules on a document, and points their findings into it.

use crate::{
    app::{Workbench, edits::import::revision, start::NewTariff},
    documents::imported::{self, Audited},
    error::{Place, Result},
    files::{Templates, output},
    import::{Document, Locator, Sheet},
    model::{
        Date, Revision, Tariff, Unknown,
        sentences::notices::{StatedFiling, StatedIn},
    },
    rules::{self, Finding},
};
use std::{
    collections::HashMap,
    path::{Path, PathBuf},
};

pub struct Audit {
    pub file: PathBuf,
    pub tariff: NewTariff,
}

pub struct AuditReport {
    /// The gravest first.
    pub found: Vec<Audited>,
    pub profile: String,
    document: Document,
    name: String,
    templates: Templates,
}

impl AuditReport {
    pub fn located_by(&self) -> Locator {
        self.document.locator
    }

    pub fn page(&self) -> Result<String> {
        imported::audit_page(&self.found, &self.document, &self.name, &self.templates, &self.profile)
    }

    pub fn write_page(&self, path: &Path) -> Result<()> {
        output::write_file(path, self.page()?.as_bytes(), Some(imported::AUDIT_SIGNATURE))
    }
}

pub fn audit(bench: &Workbench, request: &Audit) -> Result<AuditReport> {
    let (document, name) = super::read(bench, &request.file)?;
    for remark in document.remarks.iter().filter(|remark| remark.unread) {
        bench.observer.note(&remark.in_one_line(&name));
    }

    let templates = bench.templates();
    let (tariff, _) = super::blank::empty_tariff(&document, &request.tariff, &"main".parse()?, None, &templates)?;
    let found = findings(&tariff, &document, &request.file.to_string_lossy(), bench.today)?;
    Ok(AuditReport { found, profile: tariff.profile.id, document, name, templates })
}

/// `tariff` gives the details and the profile, and has no sheets.
fn findings(tariff: &Tariff, document: &Document, file: &str, today: Date) -> Result<Vec<Audited>> {
    let filing = "IMPORT".parse()?;
    let revisions = document.sheets.iter().map(|sheet| revision(tariff, sheet, &filing)).collect::<Result<Vec<_>>>()?;
    let sources: HashMap<String, (&Sheet, usize, Vec<&str>)> = revisions
        .iter()
        .zip(&document.sheets)
        .map(|(own, sheet)| (own.origin.file.clone(), (sheet, own.position.line(0), sheet.body.lines().collect())))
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
        let &(sheet, first, ref lines) = sources.get(&place.file)?;
        let line = place.line.saturating_sub(first);
        *place = Place::new(file, sheet.lines.get(line).copied().unwrap_or(sheet.at));
        Some((sheet, lines.get(line).copied().unwrap_or_default().to_owned()))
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

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::seeded(400))]

        #[test]
        fn any_document_that_reads_can_be_audited_and_imported(text in crate::fuzz::text(80)) {
            let Ok(document) = crate::import::read(text.into_bytes(), "a.md", &|_, _| {}) else { return Ok(()) };
            let mut tariff = crate::fixture::load("alaska-ixc", Vec::new());
            let today = "2026-03-02".parse()?;
            findings(&tariff, &document, "a.md", today)?;
            crate::app::edits::import::import(&mut tariff, &document, "a.md", today)?;
            prop_assert_eq!(tariff.revisions().count(), document.sheets.len());
        }
    }
}
