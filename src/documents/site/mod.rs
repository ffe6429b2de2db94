//! The online tariff: static pages that work from disk. Each revision is written once, and the
//! tariff on a past date is put together in the browser, so size grows only with revisions.
//!
//! A site is read long after it is published. So whatever changes on a later day is written for
//! each such day, and the browser shows the one for the reader's date.

mod pages;

use super::{Progress, sheet_pages};
use crate::{
    error::Result,
    files::output::Files,
    history::Span,
    model::{Date, Filing, Revision, Tariff},
    papers::{Engine, Writer},
};
use serde_json::{Value, json};
use std::collections::BTreeSet;

pub struct Site<'a> {
    writer: Writer<'a>,
    today: Date,
    layout: Engine,
    /// The days after today on which what is in force changes.
    later_days: Vec<Date>,
    /// What every page opens with. It is empty unless the whole tariff comes to an end.
    opening: String,
}

const BOOK: &str = "tariff.pdf";
/// Marks a part of a page that has a version for each of several days, and the script that chooses among them.
const DATED: &str = "class=\"dated\"";
const DATES_SCRIPT: &str = "site-dates.js";

/// So many pages keep both cores at work, and take about 50 MB.
#[cfg(feature = "pdf")]
const SHEETS_A_VOLUME: usize = 80;

fn sheet_path(revision: &Revision) -> String {
    format!("sheets/{}/index.html", revision.sheet)
}

fn revision_path(revision: &Revision) -> String {
    format!("sheets/{}/r{}.html", revision.sheet, revision.number)
}

fn filing_path(filing: &Filing) -> String {
    format!("filings/{}.html", filing.number)
}

impl Tariff {
    /// Leaves only what the public may see on `today`: nothing of a draft.
    pub fn keep_public(&mut self, today: Date) {
        self.rewind(today);
        self.details = self.details_in_force(today);
        self.filings.retain(|filing| !filing.is_draft() && !filing.was_never_filed());
        let filed: BTreeSet<_> = self.filings.iter().map(|filing| filing.number.clone()).collect();
        self.sheets
            .values_mut()
            .for_each(|history| history.retain(|r| r.filing.as_ref().is_some_and(|n| filed.contains(n))));
        self.sheets.retain(|_, history| !history.is_empty());
    }
}

impl<'a> Site<'a> {
    /// The writer's tariff has been through [`Tariff::keep_public`].
    pub fn new(writer: Writer<'a>, today: Date) -> Result<Self> {
        let later_days = writer.tariff.turning_days().into_iter().filter(|day| *day > today).collect();
        let mut site = Self { writer, today, layout: writer.engine("site.html")?, later_days, opening: String::new() };
        site.opening = site.by_day(&site.later_days, |day| Ok(site.ending(day)))?;
        Ok(site)
    }

    /// What `write` gives for today, and hidden after it, what it gives for each later day on which that differs.
    fn by_day(&self, later_days: &[Date], write: impl Fn(Date) -> Result<String>) -> Result<String> {
        let mut versions: Vec<(Date, String)> = vec![(self.today, write(self.today)?)];
        for &day in later_days {
            versions.push((day, write(day)?));
        }
        versions.dedup_by(|later, earlier| later.1 == earlier.1);
        if versions.len() == 1 {
            return Ok(versions.remove(0).1);
        }

        let mut html = format!("<div {DATED}>");
        for (day, version) in &versions {
            let hidden = if *day == self.today { "" } else { " hidden" };
            html += &format!("<div data-from=\"{day}\"{hidden}>{version}</div>");
        }
        Ok(html + "</div>")
    }

    pub fn files(&self, progress: Progress) -> Result<Files> {
        // One after the other, so that the pages reuse the typesetter's memory.
        let book = if self.has_book() { self.book(progress)? } else { None };
        Ok(self.pages()?.into_iter().chain(book.map(|book| (BOOK.to_owned(), book))).collect())
    }

    fn pages(&self) -> Result<Files> {
        let tariff = self.writer.tariff;
        let mut files = Files::new();
        self.add(&mut files, vec![self.contents()?, self.filings()?, self.offerings()?])?;
        for filing in &tariff.filings {
            self.add(&mut files, self.filing(filing)?)?;
        }
        self.add(&mut files, self.sheets()?)?;

        for asset in ["site.css", "site.js", DATES_SCRIPT] {
            files.insert(asset.to_owned(), self.writer.engine(asset)?.fill(asset, &json!({}))?.into_bytes());
        }
        // A script rather than JSON, because a page opened from disk may not fetch files.
        files.insert("data.js".to_owned(), format!("window.tariff = {};\n", self.data()).into_bytes());

        Ok(files)
    }

    /// Puts each page in the site's layout.
    fn add(&self, files: &mut Files, pages: Vec<pages::WebPage>) -> Result<()> {
        for pages::WebPage { path, title, mut content } in pages {
            let root = "../".repeat(path.matches('/').count());
            content.insert_str(0, &self.opening);
            if content.contains(DATED) {
                content += &format!("<script src=\"{root}{DATES_SCRIPT}\"></script>");
            }
            let values = json!({
                "title": title, "content": content, "tariff": self.writer.tariff.details, "today": self.today.long(),
                "root": root, "book": if self.has_book() { BOOK } else { "" },
            });
            // A copy has no spare room, which over thousands of pages is most of a hundred megabytes.
            files.insert(path, self.layout.fill("site.html", &values)?.as_bytes().to_vec());
        }
        Ok(())
    }

    fn has_book(&self) -> bool {
        let tariff = self.writer.tariff;
        cfg!(feature = "pdf")
            && tariff.sheets.keys().any(|sheet| tariff.governing(sheet, self.today).is_some_and(|r| !r.cancelled))
    }

    #[cfg(feature = "pdf")]
    fn book(&self, progress: Progress) -> Result<Option<Vec<u8>>> {
        let (tariff, book) = (self.writer.tariff, self.writer.tariff.in_force(self.today));
        let date = book.iter().filter_map(|revision| tariff.takes_effect(revision)).max().unwrap_or(self.today);

        let mut volumes = Vec::new();
        for sheets in book.chunks(SHEETS_A_VOLUME) {
            let part = super::Part {
                name: "tariff",
                title: tariff.details.title.clone(),
                pages: sheet_pages(self.writer, sheets)?,
                stamp: None,
            };
            volumes.push(
                super::pdf::Typeset::of(&[part], &tariff.details.company, date, progress)?
                    .pdf(&[0], &tariff.details.title)?,
            );
        }
        super::pdf::forget();
        super::pdf::volumes::join(volumes).map(Some)
    }

    #[cfg(not(feature = "pdf"))]
    fn book(&self, _: Progress) -> Result<Option<Vec<u8>>> {
        Ok(None)
    }

    /// Each stretch of days on which a revision governs, with its words.
    fn data(&self) -> String {
        let tariff = self.writer.tariff;
        let span = |Span { revision, from, until }| {
            json!({
                "name": tariff.designation(revision), "path": revision_path(revision), "subject": revision.subject(),
                "from": from, "until": until, "effective": self.effective(revision), "cancelled": revision.cancelled,
                "text": revision.body().plain_text(),
            })
        };
        let sheet = |sheet| tariff.spans(sheet).into_iter().map(span).collect::<Value>().to_string();
        let sheets: Vec<String> = tariff.sheets.keys().map(sheet).collect();
        format!("{{\"today\":{},\"sheets\":[{}]}}", json!(self.today), sheets.join(","))
    }
}
