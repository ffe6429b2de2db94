//! Keeps a typed check sheet or table of contents true, in a draft that revises it.

use crate::{
    error::Result,
    files::edit::Yaml,
    model::{
        Filing, SheetNumber, Tariff,
        body::{Rewording, reword},
    },
    papers::typed_lists::{DraftedList, ListReader},
};

/// Rewrites the entries that are out of date. Returns the lists that changed.
pub fn update(tariff: &mut Tariff, filing: &Filing) -> Result<Vec<SheetNumber>> {
    rewrite(tariff, filing, |list| list.corrections())
}

/// Puts back the entries of a sheet that is about to leave the draft. Once it has left, nothing would
/// show that the tool wrote them.
pub fn restore(tariff: &mut Tariff, filing: &Filing, sheet: &SheetNumber) -> Result<()> {
    rewrite(tariff, filing, |list| list.restorations(sheet)).map(drop)
}

fn rewrite(
    tariff: &mut Tariff,
    filing: &Filing,
    changes: impl Fn(&DraftedList) -> Vec<Rewording>,
) -> Result<Vec<SheetNumber>> {
    let reader = ListReader::new(tariff);
    let mut rewritten = Vec::new();
    for list in tariff.sheets_of(filing).into_iter().filter_map(|draft| reader.read(draft)) {
        let draft = list.revision;
        // An entry that cannot be reworded is left for `check` to report.
        let (text, _) = reword(&draft.text, &changes(&DraftedList::new(&reader, filing, list)));
        if text != draft.text {
            rewritten.push(Yaml::new(&draft.source, &draft.origin.file).into_revision(&text)?);
        }
    }

    let sheets = rewritten.iter().map(|draft| draft.sheet.clone()).collect();
    for draft in rewritten {
        tariff.put(draft);
    }
    Ok(sheets)
}
