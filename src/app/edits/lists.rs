//! Keeps a typed check sheet or table of contents true, in a draft that revises it.

use crate::{
    comparison::draft_base::unmarked_text,
    error::Result,
    files::edit::Yaml,
    model::{
        Filing, Revision, SheetNumber, Tariff,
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

/// The text of `draft` for a merge: without its symbols, and if it is a list, with the entries that it had in `base`.
pub(super) fn as_typed(tariff: &Tariff, draft: &Revision, base: Option<&Revision>) -> Result<String> {
    let reader = ListReader::new(tariff);
    let lists = reader.read_if_sure(draft).and_then(|list| Some((list, reader.read_if_sure(base?)?)));
    match lists {
        Some((list, base)) => Ok(unmarked_text(&reworded(draft, &list.as_in(&base, tariff))?, tariff)),
        None => Ok(unmarked_text(draft, tariff)),
    }
}

/// Makes the lists of `new`, which `filing` has copied from `old`, give the new tariff's versions.
pub fn reissue(old: &Tariff, new: &mut Tariff, filing: &Filing) -> Result<()> {
    let reader = ListReader::new(old);
    for list in old.as_filed(filing).into_iter().filter_map(|revision| reader.read_if_sure(revision)) {
        let text = unmarked_text(&reworded(list.revision, &list.as_reissued(new, filing))?, old);
        if let Some(copy) = new.revision_in(filing, &list.revision.sheet) {
            new.put(Yaml::new(&copy.source, &copy.origin.file).into_revision(&text)?);
        }
    }
    Ok(())
}

/// An entry that cannot be reworded is left for `check` to report.
fn reworded(list: &Revision, changes: &[Rewording]) -> Result<Revision> {
    let (text, _) = reword(&list.text, changes);
    Yaml::new(&list.source, &list.origin.file).into_revision(&text)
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
