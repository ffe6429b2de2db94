//! Keeps "Page 2 of 3" true, in a sheet whose pages are each revised by themselves.

use super::revise::{Content, revise};
use crate::{
    comparison::draft_base::unmarked_text,
    error::{Error, Result, Step},
    files::edit::Yaml,
    model::{Filing, Revision, SheetNumber, Tariff, flow::Flow, sentences::onward},
};

/// The pages of the sheet that `page` is in, as `filing` leaves them.
fn pages_of(tariff: &Tariff, filing: &Filing, page: &SheetNumber) -> Vec<Revision> {
    let book = tariff.as_filed(filing).into_iter();
    book.filter(|other| other.sheet.is_same_sheet(page) && !other.cancelled).cloned().collect()
}

/// A new page goes just after the last, so that the count has no gap.
pub fn check_follows_last(tariff: &Tariff, page: &SheetNumber) -> Result<()> {
    let Some(before) = page.page().checked_sub(1).and_then(|before| page.on_page(before)) else { return Ok(()) };
    if tariff.sheets.contains_key(&before) && tariff.is_page(&before) {
        return Ok(());
    }
    let message =
        format!("There is no {}, and no page just before it that is revised by itself.", tariff.sheet_name(page));
    Err(Error::new(message, "Look at the list of sheets.").then(Step::ListSheets))
}

/// After `page` was added, cancelled or taken back, drafts every page of its sheet whose count is no longer true.
pub fn recount(tariff: &mut Tariff, filing: &Filing, page: &SheetNumber) -> Result<()> {
    let is_paged = tariff.is_page(page) || tariff.neighbours(page).next().is_some_and(|other| tariff.is_page(other));
    let pages = if is_paged { pages_of(tariff, filing, page) } else { Vec::new() };
    let Some(last) = pages.last().map(|last| last.sheet.page()) else { return Ok(()) };

    // The count on file stands while the same pages do, even if the import had only some of them.
    let on_file: Vec<&Revision> =
        tariff.on_file().into_iter().filter(|other| other.sheet.is_same_sheet(page)).collect();
    let is_as_filed = on_file.iter().map(|old| &old.sheet).eq(pages.iter().map(|new| &new.sheet));
    let counts: Vec<Option<u32>> =
        if is_as_filed { on_file.iter().map(|old| old.pages).collect() } else { vec![Some(last); pages.len()] };

    for (page, count) in pages.iter().zip(counts) {
        let Some(count) = count.filter(|_| page.pages != count) else { continue };
        let draft = revise(tariff, filing, &page.sheet, Content::Same)?;
        let mut file = Yaml::new(&draft.source, &draft.origin.file);
        file.set("pages", &count.to_string())?;
        tariff.put(file.into_revision(&draft.text)?);
    }
    Ok(())
}

/// Frees the page after `page` for text that runs over, by moving each later page's text one page on.
pub fn make_room_after(tariff: &mut Tariff, filing: &Filing, page: &SheetNumber) -> Result<SheetNumber> {
    let after = |page: &SheetNumber| {
        let next = page.on_page(page.page() + 1);
        next.ok_or_else(|| Error::new(format!("There can be no page after {page}."), "Move the text to another sheet."))
    };

    let later: Vec<Revision> = pages_of(tariff, filing, page).into_iter().filter(|other| other.sheet > *page).collect();
    if let Some(declared) = later.iter().find(|other| !other.offerings.is_empty()) {
        let message =
            format!("{} would have to move, and an offering is declared on it.", tariff.sheet_name(&declared.sheet));
        return Err(
            Error::new(message, "Add a page at the end of the sheet, and move the text by hand.").then(Step::Revise)
        );
    }
    for moved in later.iter().rev() {
        let text = a_page_later(&unmarked_text(moved, tariff));
        let draft = revise(tariff, filing, &after(&moved.sheet)?, Content::Text(text))?;
        tariff.put(super::split::with_layout_of(tariff, moved, &Flow::default(), draft)?);
    }
    after(page)
}

/// `text`, with each line that leads to the page beside it counted on by one.
fn a_page_later(text: &str) -> String {
    text.lines().map(|line| onward::a_page_later(line).unwrap_or_else(|| line.to_owned()) + "\n").collect()
}
