//! Learns a tariff's design from its pages, so that the next sheet looks like the last.
//!
//! Every page keeps its own header and footer. `lines` marks the fields that were read in them,
//! `officer` who issues the sheets, `citations` their lists of orders, `old_symbols` the last filing's
//! symbols, `logos` its pictures, `continuations` the sheets beside it, and `unread` the numbers and dates
//! that are left. `cancelled_block` finds what repeats the cancelled page. `revising`, `cancelling`,
//! `filing_line`, `earlier_filings`, `headroom` and `blanks` add what only a revision has, and `bands` stores
//! once what pages share. `sheet` gives each sheet its layout, and `fit` sees that it fits its page.
//! `upgrade` does the same for an earlier workspace.

mod bands;
mod basics;
mod blanks;
mod cancelled_block;
mod cancelling;
mod citations;
mod continuations;
mod earlier_filings;
mod filing_line;
mod fit;
mod headroom;
mod lenders;
mod lines;
mod logos;
mod officer;
mod old_symbols;
mod revising;
mod sheet;
mod unread;
pub mod upgrade;

use super::{
    Page, Sheet, commonest,
    recognisers::{Recogniser, Recognisers},
    source::Original,
};
use crate::model::{
    Pictures, as_title,
    design::{Design, FieldRole},
    sentences::pattern,
};
pub use fit::fit;
use lines::Framed;
use rayon::prelude::*;

/// Whether most pages give a sheet's number or a date.
pub fn has_fields(sheets: &[Sheet]) -> bool {
    most_pages(sheets, |page| page.facts.names_sheet() || page.facts.effective.is_some() || page.facts.page.is_some())
}

fn most_pages(sheets: &[Sheet], is_so: impl Fn(&Page) -> bool) -> bool {
    let pages = || sheets.iter().flat_map(|sheet| &sheet.pages).map(|(page, _)| page);
    pages().filter(|page| page.look.is_some() && is_so(page)).count() * 2 >= pages().count()
}

/// The design of `sheets`, each of which gets its layout. None for plain text, and for a Word file
/// with no header or footer, which is a draft of a text and was never a page on file.
pub fn learn(
    sheets: &mut [Sheet],
    original: Option<&dyn Original>,
    pictures: &mut Pictures,
    recognisers: Recognisers,
) -> Option<Design> {
    if !most_pages(sheets, |page| original.is_some() || !page.frame.is_empty()) {
        return None;
    }
    let pages: Vec<&Page> = sheets.iter().flat_map(|sheet| &sheet.pages).map(|(page, _)| page).collect();
    let mut design = basics::basics(sheets, &pages)?;

    let counts_across = sheets.iter().any(goes_on_counting);
    let mut framed: Vec<Framed> =
        sheets.par_iter().flat_map_iter(|sheet| lines::of_sheet(sheet, &design, counts_across)).collect();
    let mut cutter = logos::LogoCutter::new(original, pictures);
    for (page, framed) in pages.iter().zip(&mut framed) {
        framed.logos = cutter.logos_of(page);
    }
    understand(&mut framed, &mut design, recognisers);

    let names = bands::share(&framed, &mut design);
    design.forget_unprinted();
    let mut pages = framed.iter().zip(names);
    for sheet in sheets {
        let pages = pages.by_ref().take(sheet.pages.len()).collect();
        sheet::lay_out(sheet, pages, &design);
    }
    Some(design)
}

/// Whether `sheet` starts at "Page 2 of 2", and so the book counts the pages of something larger.
fn goes_on_counting(sheet: &Sheet) -> bool {
    sheet.pages.first().and_then(|(page, _)| page.facts.page).is_some_and(|page| page > sheet.number.page())
}

/// Makes a field of all in `pages` that the next revision changes, and tells `design` what it must know.
fn understand(pages: &mut [Framed], design: &mut Design, recognisers: Recognisers) {
    if recognisers.has(Recogniser::Officer) {
        design.officer = officer::mark(pages);
    }
    for page in pages.iter_mut() {
        citations::make_one_blank_of_each_list(page);
        citations::make_blank_of_title(page);
        old_symbols::leave_off(page);
    }
    continuations::mark(pages);
    if recognisers.has(Recogniser::Questions) {
        design.asked = unread::mark(pages);
    }
    design.asked.extend(logos::questions(pages));
    for page in pages.iter_mut() {
        cancelled_block::carry_over(page, &mut design.asked);
    }
    revising::prepare(pages);
    for page in pages.iter_mut() {
        citations::mark_plurals(page);
    }
    design.called = commonest(pages.iter().filter_map(caption_of_number));
}

/// The "Sheet No." before a page's number.
fn caption_of_number(page: &Framed) -> Option<String> {
    let (at, span) = page
        .lines
        .iter()
        .enumerate()
        .find_map(|(at, line)| Some((at, line.spans.iter().find(|span| span.field.role == FieldRole::Number)?)))?;
    let before = format!("{} {}", page.words_left_of(at), &page.lines[at].printed.text[..span.range.start]);
    let caption =
        pattern!(r"(?i)\b(?<noun>sheet|page|leaf|rate|)[ \t]*(?<number>no\b\.?)?[\s:_]*$").captures(&before)?;

    let words = [as_title(&caption["noun"]), caption.name("number").map_or("", |_| "No.").to_owned()];
    Some(words.join(" ").trim().to_owned()).filter(|_| !words[0].is_empty())
}
