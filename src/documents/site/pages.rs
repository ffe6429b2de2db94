//! The pages of the online tariff.

use super::{Site, filing_path, revision_path, sheet_pages, sheet_path};
use crate::{
    documents::html::{self, escape, link, listing},
    error::Result,
    model::{Date, Event, EventKind, Filing, Revision, Unknown, flow::Flow},
    offerings,
    papers::Paper,
};
use std::collections::BTreeSet;

pub struct WebPage {
    pub path: String,
    pub title: String,
    pub content: String,
}

fn day(date: Option<Date>) -> String {
    date.map(Date::long).unwrap_or_default()
}

/// What the public reads in place of a date that an import could not find.
const NOT_STATED: &str = "Not stated";

fn known_day(filing: &Filing, fact: Unknown, date: Option<Date>) -> String {
    if filing.unknown.contains(&fact) { NOT_STATED.to_owned() } else { day(date) }
}

fn filing_name(filing: &Filing) -> &str {
    if filing.unknown.contains(&Unknown::Number) { "(number not stated)" } else { filing.number.as_str() }
}

impl Site<'_> {
    pub(super) fn effective(&self, revision: &Revision) -> String {
        let tariff = self.writer.tariff;
        let known = |filing| known_day(filing, Unknown::Effective, tariff.takes_effect(revision));
        tariff.filing_of(revision).map(known).unwrap_or_default()
    }

    fn filing_list<'f>(&self, filings: impl Iterator<Item = &'f Filing>) -> String {
        let tariff = self.writer.tariff;
        let row = |filing: &Filing| {
            let course = tariff.course(filing);
            let status = course.status(self.today).words().to_owned();
            vec![
                link(&filing_path(filing), filing_name(filing)),
                escape(&filing.purpose),
                known_day(filing, Unknown::Issued, Some(filing.filing_date())),
                known_day(filing, Unknown::Effective, course.from),
                status,
            ]
        };
        listing("", &["Filing", "Purpose", "Filed", "Effective", "Status"], filings.map(row))
    }

    pub(super) fn contents(&self) -> WebPage {
        let tariff = self.writer.tariff;
        let waiting: Vec<&Filing> =
            tariff.filings.iter().filter(|f| tariff.course(f).status(self.today).is_waiting()).collect();
        let pending = match waiting.is_empty() {
            true => "<p>No revision is pending.</p>".to_owned(),
            false => self.filing_list(waiting.into_iter()),
        };
        let undated = || tariff.filings.iter().filter(|filing| filing.unknown.contains(&Unknown::Effective));
        let is_placeholder = |date: Date| undated().any(|filing| filing.effective == date);
        let dates: BTreeSet<Date> =
            tariff.turning_days().into_iter().filter(|date| *date <= self.today && !is_placeholder(*date)).collect();
        let options: String =
            dates.iter().rev().map(|date| format!("<option value=\"{date}\">{}</option>", date.long())).collect();
        let row =
            |r: &Revision| vec![link(&sheet_path(r), &tariff.designation(r)), escape(&r.subject()), self.effective(r)];
        let content = format!(
            "<h2>Notices of proposed revisions</h2>\n{pending}\n<h2>Table of contents</h2>\n\
             <form id=\"find\" hidden><label>Search <input type=\"search\" name=\"q\"></label> \
             <label>In force on <select name=\"on\"><option value=\"\">{} (now)</option>{options}</select></label></form>\n\
             <p id=\"found\" role=\"status\"></p>\n{}<script src=\"data.js\"></script><script src=\"site.js\"></script>",
            self.today.long(),
            listing("contents", &["Sheet", "Subject", "Effective"], tariff.in_force(self.today).into_iter().map(row)),
        );
        WebPage { path: "index.html".to_owned(), title: tariff.details.title.clone(), content }
    }

    pub(super) fn filings(&self) -> WebPage {
        let content = self.filing_list(self.writer.tariff.filings.iter().rev());
        WebPage { path: "filings.html".to_owned(), title: "Filings and notices".to_owned(), content }
    }

    pub(super) fn offerings(&self) -> WebPage {
        let tariff = self.writer.tariff;
        let row = |listed: offerings::Listed| {
            let sheet = link(&revision_path(listed.revision), &tariff.designation(listed.revision));
            vec![escape(&listed.offering.name), escape(&offerings::standing(&listed.offering, self.today)), sheet]
        };
        let rows: Vec<_> = offerings::catalogue(tariff.in_force(self.today)).into_values().map(row).collect();
        let content = if rows.is_empty() {
            "<p>The tariff lists no offerings.</p>".to_owned()
        } else {
            listing("", &["Offering", "Status", "Sheet"], rows)
        };
        WebPage { path: "offerings.html".to_owned(), title: "Offerings".to_owned(), content }
    }

    /// Each sheet as HTML.
    fn printed(&self, revisions: &[&Revision]) -> Result<Vec<String>> {
        /// A laid-out page is many times the size of its HTML, so only this many are held at once.
        const AT_ONCE: usize = 100;
        let mut printed = Vec::with_capacity(revisions.len());
        for some in revisions.chunks(AT_ONCE) {
            printed.extend(sheet_pages(self.writer, some)?.iter().map(html::page));
        }
        Ok(printed)
    }

    /// The filing's own page, and one for each of its revisions.
    pub(super) fn filing(&self, filing: &Filing) -> Result<Vec<WebPage>> {
        let tariff = self.writer.tariff;
        let mut sheets = tariff.compare_filing(filing);
        let notice = self.writer.papers(filing, &sheets)?.remove(&Paper::Notice);
        let notice = notice
            .map_or_else(|| format!("<p>{}</p>", escape(&filing.purpose)), |text| html::flow(&Flow::parse(&text)));
        // A rejected revision whose number was used again has no page of its own.
        sheets.retain(|sheet| filing.set_aside.iter().all(|aside| aside.sheet != sheet.new.sheet));
        let recorded = |event: &Event| match event.event {
            EventKind::Filed => known_day(filing, Unknown::Issued, Some(event.date)),
            _ => event.date.long(),
        };
        let events = filing
            .events
            .iter()
            .map(|e| vec![recorded(e), e.event.word().to_owned(), day(e.effective), escape(&e.reference)]);
        let row = |r: &Revision| {
            vec![link(&format!("../{}", revision_path(r)), &tariff.designation(r)), escape(&r.subject())]
        };
        let revisions: Vec<&Revision> = sheets.iter().map(|sheet| sheet.new).collect();
        let content = format!(
            "<p class=\"status\">This filing is {}.</p>\n<article class=\"paper\">{notice}</article>\n<h2>Sheets</h2>\n{}<h2>Record</h2>\n{}",
            tariff.course(filing).status(self.today).words(),
            listing("", &["Sheet", "Subject"], revisions.iter().copied().map(row)),
            listing("", &["Date", "Event", "New effective date", "Reference"], events),
        );
        let title = format!("{} {}", tariff.profile.words.filing, filing_name(filing));
        let mut pages = vec![WebPage { path: filing_path(filing), title: title.clone(), content }];
        for (page, sheet) in self.printed(&revisions)?.into_iter().zip(&sheets) {
            let redline = match sheet.old.filter(|_| !sheet.diff.changes.is_empty()) {
                Some(old) => format!(
                    "<h2 id=\"changes\">Changes from {}</h2>\n<article class=\"paper\">{}</article>",
                    escape(&tariff.designation(old)),
                    html::flow(&sheet.diff.redline)
                ),
                None => String::new(),
            };
            let content = format!(
                "<p class=\"status\">This revision is {}. It came with {}. See {}.</p>\n{page}{redline}",
                tariff.status(sheet.new, self.today).words(),
                link(&format!("../../{}", filing_path(filing)), &title),
                link("index.html", "the sheet's history"),
            );
            pages.push(WebPage { path: revision_path(sheet.new), title: tariff.designation(sheet.new), content });
        }
        Ok(pages)
    }

    /// A page for each sheet: what is in force, and its history.
    pub(super) fn sheets(&self) -> Result<Vec<WebPage>> {
        let tariff = self.writer.tariff;
        let book = tariff.in_force(self.today);
        let current = self.printed(&book)?;
        let page = |history: &Vec<Revision>| {
            let at = book.binary_search_by(|revision| revision.sheet.cmp(&history[0].sheet)).ok();
            let near = |step: isize, word: &str| {
                let other = book.get(at?.checked_add_signed(step)?)?;
                Some(link(
                    &format!("../../{}", sheet_path(other)),
                    &format!("{word}: {}", tariff.sheet_name(&other.sheet)),
                ))
            };
            let row = |revision: &Revision| {
                let filing =
                    tariff.filing_of(revision).map(|f| link(&format!("../../{}", filing_path(f)), filing_name(f)));
                let name = link(&format!("r{}.html", revision.number), &tariff.designation(revision));
                vec![
                    name,
                    filing.unwrap_or_default(),
                    self.effective(revision),
                    tariff.status(revision, self.today).words().to_owned(),
                ]
            };
            let content = format!(
                "<nav class=\"turn\">{}</nav>\n{}<h2>History</h2>\n{}",
                [near(-1, "Previous"), near(1, "Next")].into_iter().flatten().collect::<Vec<_>>().join(" "),
                at.map_or_else(
                    || "<p class=\"status\">This sheet is not in force.</p>".to_owned(),
                    |at| current[at].clone()
                ),
                listing(
                    "",
                    &["Revision and its changes", "Filing", "Effective", "Status"],
                    history.iter().rev().map(row)
                ),
            );
            WebPage { path: sheet_path(&history[0]), title: tariff.sheet_name(&history[0].sheet), content }
        };
        Ok(tariff.sheets.values().map(page).collect())
    }
}
