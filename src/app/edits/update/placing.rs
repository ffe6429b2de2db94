//! Finds where a page that was filed outside the tool belongs in the workspace.

use crate::{
    app::edits::import::Placed,
    import::{Document, Sheet},
    model::{Revision, RevisionNumber, SheetNumber, Tariff, Unknown, design::SheetLayout},
};

pub enum Place {
    /// The workspace has this revision already.
    Held(Placed),
    New(Placed),
    /// Taking it in would need a guess. This says which, as the end of a sentence.
    Unsure(String),
}

pub fn place(tariff: &Tariff, document: &Document, page: &Sheet) -> Place {
    let Some(sheet) = sheet_of(tariff, document, page) else {
        return Place::Unsure("it is not certain which sheet of the tariff it is".to_owned());
    };
    let filed: Vec<&Revision> = tariff.history(&sheet).iter().filter(|held| !tariff.is_drafted(held)).collect();
    let is_counted = !page.unknown.contains(&Unknown::Revision);
    if let Some(held) = filed.iter().rfind(|held| is_same_revision(tariff, held, page, is_counted)) {
        return Place::Held(Placed { sheet, number: held.number });
    }

    let Some(effective) = page.facts.effective else {
        return Place::Unsure("its effective date could not be read".to_owned());
    };
    let Some(last) = filed.last() else { return Place::New(Placed { sheet, number: page.revision }) };
    if is_counted && tariff.revision(&sheet, page.revision).is_none_or(|held| tariff.is_drafted(held)) {
        return Place::New(Placed { sheet, number: page.revision });
    }

    // With no count to go by, a page can only follow all that is on file.
    let is_later = match page.facts.serial.zip(last.serial) {
        Some((serial, last_serial)) => serial > last_serial,
        None => tariff.expected_start(last) <= Some(effective) || is_undated(tariff, last),
    };
    match is_later && !is_counted {
        true => Place::New(Placed { sheet, number: RevisionNumber::next(last.number) }),
        false => Place::Unsure(format!("it cannot be placed after {}", tariff.designation(last))),
    }
}

fn is_undated(tariff: &Tariff, held: &Revision) -> bool {
    tariff.filing_of(held).is_some_and(|filing| filing.unknown.contains(&Unknown::Effective))
}

fn is_same_revision(tariff: &Tariff, held: &Revision, page: &Sheet, is_counted: bool) -> bool {
    if let Some((serial, held_serial)) = page.facts.serial.zip(held.serial) {
        return serial == held_serial;
    }
    if is_counted && tariff.is_counted(held) {
        return page.revision == held.number;
    }
    let has_same_date = tariff.filing_of(held).map(|filing| filing.effective) == page.facts.effective;
    has_same_date || ((is_undated(tariff, held) || page.facts.effective.is_none()) && held.text == page.body)
}

/// A file of one schedule gives its sheets no schedule in their ids, though the book's have one.
fn sheet_of(tariff: &Tariff, document: &Document, page: &Sheet) -> Option<SheetNumber> {
    if let Some(sheet) = by_serial(tariff, page) {
        return Some(sheet);
    }
    if page.unknown.contains(&Unknown::Sheet) && !page.number.is_title_page() {
        return None;
    }
    let has_schedules = tariff.sheets.keys().any(|sheet| sheet.schedule().is_some());
    if page.number.schedule().is_some() || !has_schedules {
        return Some(page.number.clone());
    }

    // The schedule is the one whose sheets have its title, or that the other pages of that title are in.
    let title = title_of(page);
    let by_title =
        tariff.revisions().filter(|held| !title.is_empty() && held.title() == title).map(|held| held.sheet.clone());
    let fellows = document.sheets.iter().filter(|other| title_of(other) == title);
    let mut schedules: Vec<Option<String>> = by_title
        .chain(fellows.filter_map(|fellow| by_serial(tariff, fellow)))
        .map(|sheet| sheet.schedule().map(str::to_owned))
        .collect();
    schedules.dedup();
    match &schedules[..] {
        [Some(schedule)] => page.number.in_schedule(schedule),
        [None] => Some(page.number.clone()),
        _ => None,
    }
}

fn title_of(page: &Sheet) -> String {
    page.layout.as_ref().map(SheetLayout::title).unwrap_or_default()
}

/// The sheet that has the page's serial, or the one that it cancels. A whole schedule may share one.
fn by_serial(tariff: &Tariff, page: &Sheet) -> Option<SheetNumber> {
    let serials = [page.facts.serial, page.facts.cancels_serial];
    let has_it = |held: &&Revision| held.serial.is_some() && serials.contains(&held.serial) && !tariff.is_drafted(held);
    let mut holders = tariff.revisions().filter(has_it).map(|held| &held.sheet);
    holders.find(|sheet| sheet.number() == page.number.number() && sheet.page() == page.number.page()).cloned()
}
