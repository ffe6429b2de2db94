//! Finds the sheets that list others, and ties their entries to the book's sheets.

use super::{Certainty, ListEntry, TypedList};
use crate::model::{
    Revision, SheetNumber, Tariff,
    design::LineTemplate,
    sentences::{
        listings::{self, Listing, Order, Stated, Version},
        pattern, squash,
    },
};
use std::collections::{BTreeMap, HashMap, HashSet};

/// Fewer entries than this could fit the book by chance.
const MIN_ENTRIES: usize = 3;
/// A list's later pages may have no title. So many sheets before one are looked at for it.
const MAX_UNTITLED_PAGES: usize = 30;

#[derive(Clone, Copy)]
enum ListForm {
    /// Each sheet's number is beside its count or its date.
    Pairs(Order),
    /// A serial names the sheet and its revision at once.
    Serials,
}

pub struct ListReader<'a> {
    pub(super) tariff: &'a Tariff,
    /// By their numbers alone, which several schedules may share.
    by_number: HashMap<&'a str, Vec<&'a SheetNumber>>,
    by_serial: BTreeMap<u32, &'a SheetNumber>,
}

impl<'a> ListReader<'a> {
    pub fn new(tariff: &'a Tariff) -> Self {
        let mut by_number: HashMap<&str, Vec<&SheetNumber>> = HashMap::new();
        for sheet in tariff.sheets.keys().filter(|sheet| sheet.page() == 1) {
            by_number.entry(sheet.number()).or_default().push(sheet);
        }
        let by_serial = tariff.revisions().filter_map(|revision| Some((revision.serial?, &revision.sheet))).collect();
        Self { tariff, by_number, by_serial }
    }

    /// `revision` as a list, if it is one that staff keep up.
    pub fn read(&self, revision: &'a Revision) -> Option<TypedList<'a>> {
        if revision.derived.is_some() || revision.cancelled {
            return None;
        }
        if !has_versions(revision) && self.title(revision).is_none() {
            return None;
        }
        // A list of changes gives revisions too, but only those of its own filing.
        if revision.title_of_changes().is_some() {
            return None;
        }

        let titled_page = self.titled_page(revision);
        let is_titled = titled_page.is_some();
        let (certainty, entries) = match self.entries(revision, is_titled) {
            Some(entries) if is_titled => (Certainty::Sure, entries),
            Some(entries) => (Certainty::Untitled, entries),
            None if self.title(revision).is_some_and(|title| looks_like_list(revision, &title)) => {
                (Certainty::Unmatched, Vec::new())
            }
            None => return None,
        };

        let is_check_sheet = titled_page
            .and_then(|page| self.title(page))
            .is_some_and(|title| listings::is_title_of_check_sheet(&title));
        let is_explained =
            titled_page.into_iter().chain([revision]).any(|page| listings::explains_asterisk(&words_of(page)));
        let marks_own_sheets = certainty == Certainty::Sure && is_explained;
        Some(TypedList { revision, entries, certainty, is_check_sheet, marks_own_sheets })
    }

    /// The same, for a list that the tool may rewrite.
    pub fn read_if_sure(&self, revision: &'a Revision) -> Option<TypedList<'a>> {
        self.read(revision).filter(|list| list.certainty == Certainty::Sure)
    }

    /// A page with no number may be "Sixth Revised Table of Contents", and its title is then in the design.
    fn title(&self, revision: &Revision) -> Option<String> {
        let in_designation = || {
            let design = self.tariff.design_of(revision)?;
            let lines = design.lines_on(revision);
            let designations = lines.filter(|line| line.text.contains('{')).map(|line| LineTemplate::parse(&line.text));
            designations.map(|line| line.words("").trim().to_owned()).find(|words| listings::is_title_of_list(words))
        };
        revision.list_title().or_else(in_designation)
    }

    /// `revision` if it has the title of a list, or else the page with one that it carries on from.
    fn titled_page(&self, revision: &'a Revision) -> Option<&'a Revision> {
        let earlier = self.tariff.sheets.range(..&revision.sheet).rev().filter_map(|(_, history)| history.last());
        for page in std::iter::once(revision).chain(earlier).take(MAX_UNTITLED_PAGES) {
            let gives_versions = std::ptr::eq(page, revision) || has_versions(page);
            if !gives_versions {
                break;
            }
            if self.title(page).is_some() {
                return Some(page);
            }
            // A page with a title of its own starts something else.
            if page.body().slots().first().and_then(|first| first.paragraph()).is_some_and(|first| first.is_title()) {
                break;
            }
        }
        None
    }

    /// The entries, if they fit the book. A list that fitted is read in the same way in its next revision,
    /// where they may all be out of date.
    fn entries(&self, revision: &Revision, is_titled: bool) -> Option<Vec<ListEntry<'a>>> {
        let inherited = self.tariff.predecessor(revision).and_then(|old| self.form_of(old, is_titled));
        let form = inherited.or_else(|| self.form_of(revision, is_titled))?;
        Some(self.in_form(revision, form)).filter(|entries| entries.iter().any(|entry| entry.stated.is_some()))
    }

    /// The form in which `revision` best fits the book, if it does in any.
    fn form_of(&self, revision: &Revision, is_titled: bool) -> Option<ListForm> {
        let mut forms = vec![ListForm::Pairs(Order::VersionFirst), ListForm::Pairs(Order::SheetFirst)];
        if is_titled {
            forms.push(ListForm::Serials);
        }

        let fits = forms.into_iter().filter_map(|form| Some((form, self.fit(revision, form)?)));
        fits.max_by_key(|(_, fitting)| *fitting).map(|(form, _)| form)
    }

    /// How many sheets it lists with a version that they have had, if that is most of them. A draft's
    /// date may have moved since its own sheets were listed.
    fn fit(&self, list: &Revision, form: ListForm) -> Option<usize> {
        let tariff = self.tariff;
        let draft = tariff.filing_of(list).filter(|filing| filing.is_draft());

        let (mut stated, mut fitting) = (HashSet::new(), HashSet::new());
        for (sheet, version) in self.in_form(list, form).iter().filter_map(|entry| entry.sheet.zip(entry.version())) {
            let is_movable = matches!(version, Version::Effective(_) | Version::Issued(_))
                && draft.is_some_and(|draft| tariff.revises(draft, sheet));
            stated.insert(sheet);
            if is_movable || tariff.has_had(sheet, version) {
                fitting.insert(sheet);
            }
        }
        (fitting.len() >= MIN_ENTRIES && fitting.len() * 2 > stated.len()).then_some(fitting.len())
    }

    fn in_form(&self, revision: &Revision, form: ListForm) -> Vec<ListEntry<'a>> {
        match form {
            ListForm::Pairs(order) => self.in_order(revision, order),
            ListForm::Serials => self.of_serials(revision),
        }
    }

    fn in_order(&self, revision: &Revision, order: Order) -> Vec<ListEntry<'a>> {
        let mut entries = Vec::new();
        let slots = revision.body().slots();
        for slot in 0..slots.len() {
            let is_wrapped = slots[..slot].last().is_some_and(listings::is_start_of_count);
            for mut listing in listings::listings(&slots, slot, order) {
                if is_wrapped {
                    listing.stated.clear();
                }
                entries.extend(self.entries_of(&listing, slot, &revision.sheet));
            }
        }
        entries
    }

    /// One for each sheet of `listing` and each version that it gives.
    fn entries_of(&self, listing: &Listing, slot: usize, list: &SheetNumber) -> Vec<ListEntry<'a>> {
        let sheets = self.sheets_of(listing, list);
        let is_shared = sheets.len() > 1 || listing.through.is_some() || listing.is_in_series;
        let stated = at_least_one(listing.stated.clone());

        let mut entries = Vec::new();
        for sheet in at_least_one(sheets) {
            for (at, stated) in stated.iter().cloned().enumerate() {
                let number = (at == 0).then(|| listing.span.clone());
                entries.push(ListEntry { sheet, slot, stated, is_shared, number, asterisk: listing.asterisk.clone() });
            }
        }
        entries
    }

    /// The one sheet of `listing`, or each of its run.
    fn sheets_of(&self, listing: &Listing, list: &SheetNumber) -> Vec<&'a SheetNumber> {
        let find = |number: &str| self.sheet_numbered(number, listing.section, list);
        let ends = match (find(listing.number), listing.through) {
            (Some(sheet), None) => return vec![sheet],
            (first, Some(last)) => first.zip(find(last)),
            // "4-9" is a run, in a book that has no such number.
            (None, None) => listing.number.split_once('-').and_then(|(first, last)| find(first).zip(find(last))),
        };
        match ends {
            Some((first, last)) if first < last => {
                self.tariff.sheets.range(first..=last).map(|(sheet, _)| sheet).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The sheet of that number in `section`, or else in the list's own schedule.
    fn sheet_numbered(&self, printed: &str, section: Option<&str>, list: &SheetNumber) -> Option<&'a SheetNumber> {
        let numbered = |printed: &str| self.by_number.get(SheetNumber::of_printed(printed)?.number());
        let with_section = section.and_then(|section| numbered(&format!("{section}-{printed}")));
        let namesakes = with_section.or_else(|| numbered(printed))?;

        let code =
            |sheet: &SheetNumber| sheet.schedule().map(|schedule| squash(schedule.trim_start_matches("SECTION-")));
        // Page 1 of a section that the workspace lacks is not Page 1 of the preface.
        let counts_by_section = self.tariff.sheets.keys().next_back().is_some_and(|last| last.schedule().is_some());
        let found = match section.filter(|section| counts_by_section && section.contains(char::is_numeric)) {
            Some(section) => namesakes.iter().find(|sheet| code(sheet) == Some(squash(section))),
            None => {
                let in_section = namesakes.iter().find(|sheet| section.is_some() && code(sheet) == section.map(squash));
                in_section.or_else(|| namesakes.iter().find(|sheet| sheet.schedule() == list.schedule()))
            }
        };
        found.copied()
    }

    fn of_serials(&self, revision: &Revision) -> Vec<ListEntry<'a>> {
        let mut entries = Vec::new();
        for (slot, row) in revision.body().slots().iter().enumerate() {
            for run in listings::serial_runs(row) {
                // In a long book, a plain 120 is Sheet 120 and not the revision with that serial.
                if !run.is_lettered && self.by_number.contains_key(run.serials.start().to_string().as_str()) {
                    continue;
                }

                let is_shared = run.serials.start() != run.serials.end();
                for (serial, sheet) in self.by_serial.range(run.serials) {
                    let stated = Some(Stated { version: Version::Serial(*serial), span: run.span.clone() });
                    entries.push(ListEntry {
                        sheet: Some(sheet),
                        slot,
                        stated,
                        is_shared,
                        number: None,
                        asterisk: None,
                    });
                }
            }
        }
        entries
    }
}

/// This spares most sheets a closer reading.
fn has_versions(revision: &Revision) -> bool {
    listings::versions(&revision.text).len() >= MIN_ENTRIES
}

/// It gives versions under the `title` of a list. So does a price index, which does not speak of sheets or schedules.
fn looks_like_list(revision: &Revision, title: &str) -> bool {
    let versions: usize = revision.body().slots().iter().map(listings::count_versions).sum();
    let speaks_of_sheets = pattern!(r"(?i)\b(?:sheet|page|leaf)\b").is_match(&revision.body().plain_text());
    versions >= MIN_ENTRIES && (listings::lists_parts_of_book(title) || speaks_of_sheets)
}

/// Each of `items`, or a single None.
fn at_least_one<T>(items: Vec<T>) -> Vec<Option<T>> {
    if items.is_empty() { vec![None] } else { items.into_iter().map(Some).collect() }
}

fn words_of(revision: &Revision) -> String {
    revision.frame_lines().fold(revision.body().plain_text(), |text, line| text + "\n" + line)
}
