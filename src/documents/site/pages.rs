//! The pages of the online tariff.

use super::{Site, filing_path, revision_path, sheet_pages, sheet_path};
use crate::{
    documents::html::{self, escape, link, listing},
    error::Result,
    history::Status,
    model::{Date, Event, EventKind, Filing, Revision, SheetNumber, Unknown, flow::Flow, sheets_in_words},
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

fn what_happened(event: &Event) -> String {
    match event.sheets.is_empty() {
        true => event.event.word().to_owned(),
        false => format!("{}, for {}", event.event.word(), escape(&sheets_in_words(&event.sheets))),
    }
}

impl Site<'_> {
    pub(super) fn effective(&self, revision: &Revision) -> String {
        let tariff = self.writer.tariff;
        let known = |filing| known_day(filing, Unknown::Effective, tariff.takes_effect(revision));
        tariff.filing_of(revision).map(known).unwrap_or_default()
    }

    fn filing_list<'f>(&self, filings: impl Iterator<Item = &'f Filing>, on: Date) -> String {
        let tariff = self.writer.tariff;
        let row = |filing: &Filing| {
            let course = tariff.course(filing);
            let status = self.standing(filing, on);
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

    fn pending(&self, on: Date) -> String {
        let tariff = self.writer.tariff;
        let mut waiting =
            tariff.filings.iter().filter(|filing| tariff.course(filing).status(on).is_waiting()).peekable();
        match waiting.peek() {
            Some(_) => self.filing_list(waiting, on),
            None => "<p>No revision is pending.</p>".to_owned(),
        }
    }

    /// What every page says first if the whole tariff has been cancelled, or is about to be.
    pub(super) fn ending(&self, on: Date) -> String {
        let tariff = self.writer.tariff;
        let successor =
            tariff.successor.as_ref().map(|new| format!(", and replaced by {}", escape(&new.details.number)));
        let cancelling = tariff.filings.iter().filter(|filing| filing.cancels_tariff);
        let endings = cancelling.map(|filing| (filing, tariff.course(filing))).chain(tariff.reissues());

        let mut html = String::new();
        for (filing, course) in endings.filter(|(_, course)| course.ended.is_none()) {
            let when = match course.from {
                Some(from) if from <= on && tariff.in_force(on).is_empty() => {
                    format!("was cancelled on {}", from.long())
                }
                Some(from) if from > on => format!("is to be cancelled on {}", from.long()),
                _ => continue,
            };
            let by = escape(&format!("{} {}", tariff.profile.words.filing, filing.number));
            let replaced = if filing.reissues.is_some() { successor.as_deref().unwrap_or_default() } else { "" };
            html += &format!("<p class=\"status\">This tariff {when} by {by}{replaced}.</p>\n");
        }
        html
    }

    pub(super) fn contents(&self) -> Result<WebPage> {
        let tariff = self.writer.tariff;
        let pending = self.by_day(&self.later_days, |day| Ok(self.pending(day)))?;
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
             <label>In force on <select name=\"on\"><option value=\"\">{0}</option>{options}</select></label></form>\n\
             <p id=\"found\" role=\"status\">Sheets in force on {0}</p>\n{1}<script src=\"data.js\"></script><script src=\"site.js\"></script>",
            self.today.long(),
            listing("contents", &["Sheet", "Subject", "Effective"], tariff.in_force(self.today).into_iter().map(row)),
        );
        Ok(WebPage { path: "index.html".to_owned(), title: tariff.details.title.clone(), content })
    }

    pub(super) fn filings(&self) -> Result<WebPage> {
        let newest_first = self.writer.tariff.filings.iter().rev();
        let content = self.by_day(&self.later_days, |day| Ok(self.filing_list(newest_first.clone(), day)))?;
        Ok(WebPage { path: "filings.html".to_owned(), title: "Filings and notices".to_owned(), content })
    }

    pub(super) fn offerings(&self) -> Result<WebPage> {
        let content = self.by_day(&self.later_days, |day| Ok(self.offerings_on(day)))?;
        Ok(WebPage { path: "offerings.html".to_owned(), title: "Offerings".to_owned(), content })
    }

    fn offerings_on(&self, day: Date) -> String {
        let tariff = self.writer.tariff;
        let row = |listed: offerings::Listed| {
            let sheet = link(&revision_path(listed.revision), &tariff.designation(listed.revision));
            vec![escape(&listed.offering.name), escape(&offerings::standing(&listed.offering, day)), sheet]
        };
        let rows: Vec<_> = offerings::catalogue(tariff.in_force(day)).into_values().map(row).collect();
        if rows.is_empty() {
            return "<p>The tariff lists no offerings.</p>".to_owned();
        }
        listing("", &["Offering", "Status", "Sheet"], rows)
    }

    /// The days after today on which `sheet` changes.
    fn later_days_of(&self, sheet: &SheetNumber) -> Vec<Date> {
        self.writer.tariff.turning_days_of(sheet).into_iter().filter(|day| *day > self.today).collect()
    }

    /// Where a filing stands, and in what part if its sheets have parted ways.
    fn standing(&self, filing: &Filing, on: Date) -> String {
        let tariff = self.writer.tariff;
        let status = tariff.course(filing).status(on);
        if tariff.is_superseded(filing, on) {
            return Status::Superseded.words().to_owned();
        }

        let differs = |sheet: &&SheetNumber| tariff.course_on(filing, Some(sheet)).status(on) != status;
        let is_in_part = tariff.is_decided_by_sheet(filing) && tariff.sheet_numbers_of(filing).iter().any(differs);
        status.words().to_owned() + if is_in_part { " in part" } else { "" }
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
        let events =
            filing.events.iter().map(|e| vec![recorded(e), what_happened(e), day(e.effective), escape(&e.reference)]);
        let row = |r: &Revision| {
            vec![link(&format!("../{}", revision_path(r)), &tariff.designation(r)), escape(&r.subject())]
        };
        let revisions: Vec<&Revision> = sheets.iter().map(|sheet| sheet.new).collect();
        let status = |day| Ok(format!("<p class=\"status\">This filing is {}.</p>", self.standing(filing, day)));
        let content = format!(
            "{}\n<article class=\"paper\">{notice}</article>\n<h2>Sheets</h2>\n{}<h2>Record</h2>\n{}",
            self.by_day(&self.later_days, status)?,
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
            let status = self.by_day(&self.later_days_of(&sheet.new.sheet), |day| {
                Ok(format!(
                    "<p class=\"status\">This revision is {}. It came with {}. See {}.</p>",
                    tariff.status(sheet.new, day).words(),
                    link(&format!("../../{}", filing_path(filing)), &title),
                    link("index.html", "the sheet's history"),
                ))
            })?;
            let content = format!("{status}\n{page}{redline}");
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
            let sheet = &history[0].sheet;
            let standing = self.by_day(&self.later_days_of(sheet), |day| {
                let shown = match tariff.governing(sheet, day).filter(|revision| !revision.cancelled) {
                    None => "<p class=\"status\">This sheet is not in force.</p>".to_owned(),
                    Some(revision) => match at.filter(|&at| book[at].number == revision.number) {
                        Some(at) => current[at].clone(),
                        None => self.printed(&[revision])?.concat(),
                    },
                };
                Ok(format!("{shown}<h2>History</h2>\n{}", self.history(history, day)))
            })?;

            let turns = [near(-1, "Previous"), near(1, "Next")].into_iter().flatten().collect::<Vec<_>>().join(" ");
            let content = format!("<nav class=\"turn\">{turns}</nav>\n{standing}");
            Ok(WebPage { path: sheet_path(&history[0]), title: tariff.sheet_name(sheet), content })
        };
        tariff.sheets.values().map(page).collect()
    }

    fn history(&self, history: &[Revision], on: Date) -> String {
        let tariff = self.writer.tariff;
        let row = |revision: &Revision| {
            let filing = tariff.filing_of(revision).map(|f| link(&format!("../../{}", filing_path(f)), filing_name(f)));
            let name = link(&format!("r{}.html", revision.number), &tariff.designation(revision));
            vec![
                name,
                filing.unwrap_or_default(),
                self.effective(revision),
                tariff.status(revision, on).words().to_owned(),
            ]
        };
        listing("", &["Revision and its changes", "Filing", "Effective", "Status"], history.iter().rev().map(row))
    }
}
