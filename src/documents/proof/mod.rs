//! The proof of an import: each original page beside ours, with the doubts first.

mod next;

use super::{html, imported, sheet_pages};
use crate::{
    error::Result,
    import::{Document, Remark, Sheet},
    model::{Date, Revision, Unknown, count},
    papers::{Writer, frames::NextBook},
    rules,
};
use rayon::prelude::*;
use serde::Serialize;
use serde_json::json;
use std::ops::Range;

/// How every proof starts, so that one may be replaced by the next.
pub const SIGNATURE: &str = "<!doctype html><!-- tariff proof -->";
/// Drawing a page takes far longer than reading it, so a longer document has its originals traced.
const MAX_DRAWN_PAGES: usize = 40;
/// Sharp enough on a screen to read a footnote.
const PROOF_DPI: f64 = 110.0;

/// One thing that staff must look up, with every sheet that lacks it.
#[derive(Serialize)]
struct Doubt {
    question: &'static str,
    /// The command that answers it for all of them.
    command: &'static str,
    sheets: Vec<Link>,
}

#[derive(Serialize)]
struct Link {
    name: String,
    at: usize,
}

/// One revision, as it is on file and as we print it.
#[derive(Serialize)]
struct Proof {
    at: usize,
    name: String,
    facts: String,
    doubts: Vec<String>,
    /// These two are HTML.
    originals: String,
    ours: String,
}

/// `exact` draws every original, however long that takes.
pub fn page(document: &Document, name: &str, writer: Writer, exact: bool, today: Date) -> Result<String> {
    let tariff = writer.tariff;
    let sheets: Vec<(&Sheet, &Revision)> = document
        .sheets
        .iter()
        .filter_map(|sheet| Some((sheet, tariff.revision(&sheet.number, sheet.revision)?)))
        .collect();
    let pages = sheet_pages(writer, &sheets.iter().map(|(_, revision)| *revision).collect::<Vec<_>>())?;
    let is_drawn = exact || document.sheets.iter().flat_map(Sheet::page_places).count() <= MAX_DRAWN_PAGES;

    let proof = |(at, ((sheet, revision), page)): (usize, (&(&Sheet, &Revision), &super::Page))| {
        let next = sheets.get(at + 1).map_or(usize::MAX, |(next, _)| next.at);
        let remarks = document.remarks.iter().filter(|remark| (sheet.at..next).contains(&remark.at));
        let lacking =
            lacks(sheet, revision, writer).into_iter().map(|fact| format!("Its {} could not be read.", fact.noun()));
        Proof {
            at: sheet.at,
            name: tariff.designation(revision),
            facts: facts(sheet, document),
            doubts: lacking.chain(remarks.map(in_words)).collect(),
            originals: originals(sheet, document, is_drawn, 0..usize::MAX),
            ours: html::page(page),
        }
    };
    let mut proofs: Vec<Proof> = sheets.par_iter().zip(&pages).enumerate().map(proof).collect();
    proofs.sort_by_key(|proof| proof.doubts.is_empty());

    let before_sheets =
        document.remarks.iter().filter(|remark| sheets.first().is_some_and(|(first, _)| remark.at < first.at));
    let doubtful = proofs.iter().filter(|proof| !proof.doubts.is_empty()).count();
    let values = json!({
        "title": format!("Proof of {name}"),
        "summary": format!("{} were read, and {doubtful} of them have something to look at.", count(proofs.len(), "revision")),
        "doubts": doubts(&sheets, writer),
        "questions": questions(writer),
        "kinds": next_revisions(document, writer, is_drawn, today)?,
        "remarks": before_sheets.map(|remark| &remark.message).collect::<Vec<_>>(),
        "traced": document.original.is_some() && !is_drawn,
        "sheets": proofs,
    });
    Ok(format!("{SIGNATURE}\n{}", writer.engine("proof.html")?.fill("proof.html", &values)?))
}

fn next_revisions(document: &Document, writer: Writer, is_drawn: bool, today: Date) -> Result<Vec<next::NextPair>> {
    if writer.tariff.design.is_none() {
        return Ok(Vec::new());
    }
    let book = NextBook::of(writer.tariff, writer.templates, today)?;
    Ok(next::pairs(document, &book, &rules::frame_faults(&book, writer.templates, today), is_drawn))
}

/// The numbers, dates and pictures in headers and footers that staff have yet to explain.
fn questions(writer: Writer) -> Vec<serde_json::Value> {
    let Some(design) = &writer.tariff.design else { return Vec::new() };
    let open = design.asked.iter().filter(|(_, asked)| asked.answer.is_none());
    open.map(
        |(name, asked)| json!({"name": name, "about": asked.about, "picture": design.picture_asked(name).is_some()}),
    )
    .collect()
}

/// What the document does not say of a sheet, and its next revision will need.
fn lacks(sheet: &Sheet, revision: &Revision, writer: Writer) -> Vec<Unknown> {
    imported::unknown(sheet).into_iter().filter(|fact| writer.tariff.prints(revision, *fact)).collect()
}

fn doubts(sheets: &[(&Sheet, &Revision)], writer: Writer) -> Vec<Doubt> {
    let questions = [
        (Unknown::Sheet, "Are these the numbers that the sheets have on file?", "tariff settle --all --keep-numbers"),
        (Unknown::Revision, "Which revision are these sheets? The Original is 0.", "tariff settle --all --revision 0"),
        (Unknown::Effective, "When did these sheets take effect?", "tariff settle --all --effective DATE"),
    ];
    let doubt = |(fact, question, command)| {
        let lacking = sheets.iter().filter(|(sheet, revision)| lacks(sheet, revision, writer).contains(&fact));
        Doubt {
            question,
            command,
            sheets: lacking.map(|(sheet, _)| Link { name: sheet.number.to_string(), at: sheet.at }).collect(),
        }
    };
    questions.into_iter().map(doubt).filter(|doubt| !doubt.sheets.is_empty()).collect()
}

fn in_words(remark: &Remark) -> String {
    match remark.text.is_empty() {
        true => remark.message.clone(),
        false => format!("{} {}", remark.message, crate::model::excerpt(&remark.text.join(" "))),
    }
}

/// "It is known here as GS-2_1. Page 4 of the document. Effective July 1, 2019."
fn facts(sheet: &Sheet, document: &Document) -> String {
    let facts = &sheet.facts;
    let parts = [
        Some(format!("It is known here as {}.", sheet.number)),
        Some(format!("It starts at {} {}.", document.locator.noun(), sheet.at)),
        facts.serial.map(|serial| format!("Serial {serial}.")),
        facts.filing.as_ref().map(|number| format!("Filing {number}.")),
        facts.issued.map(|day| format!("Issued {}.", day.long())),
        facts.effective.map(|day| format!("Effective {}.", day.long())),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

/// Some of the sheet's pages as they are on file. Only a PDF can show them; of any other file, its words.
fn originals(sheet: &Sheet, document: &Document, is_drawn: bool, pages: Range<usize>) -> String {
    let Some(original) = &document.original else {
        return format!("<pre>{}</pre>", html::escape(&sheet.source_text()));
    };
    let page = |at: usize| {
        let drawn = is_drawn.then(|| original.picture(at, None, PROOF_DPI)).flatten();
        let drawn = drawn.map(|picture| html::image(&picture, &format!("Page {at} as it is on file"), ""));
        drawn.unwrap_or_else(|| original.tracing(at).unwrap_or_default().to_owned())
    };
    sheet.page_places().skip(pages.start).take(pages.len()).map(page).collect()
}
