//! The book as it would be if every sheet were revised once more, for staff to see before they file.

use super::{Fill, FilledPage, Framer};
use crate::{
    error::Result,
    files::{self, FILING_FILE, Templates, formats},
    model::{
        Date, FilingNumber, Revision, SheetNumber, Tariff,
        design::{FieldRole, LineTemplate},
    },
    papers::Writer,
};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

/// The number of the filing that is only imagined. A header prints it where the real one will go.
const SAMPLE_FILING: &str = "NEXT";
/// Its two dates differ, so that staff can tell which is printed where.
const SAMPLE_NOTICE_DAYS: u16 = 30;
/// So many sheets share the work of preparing for each filing that they cancel.
const SHEETS_AT_ONCE: usize = 64;

/// A copy of a tariff in which each sheet on file has one draft, and no other.
pub struct NextBook {
    pub tariff: Tariff,
    /// The filing that those drafts are in.
    pub filing: FilingNumber,
    /// The pages of each draft, beside those on file.
    pub pages: BTreeMap<SheetNumber, Vec<FilledPage>>,
}

/// What `check` would say of the next revision of each sheet that it would stop.
pub type FrameFaults = BTreeMap<SheetNumber, Vec<String>>;

/// Pages whose headers and footers have the same fields, in the same lines.
pub struct FrameKind<'a> {
    /// The sheet and the page, counted from 0, that shows it.
    pub example: &'a SheetNumber,
    pub page: usize,
    pub sheets: Vec<&'a SheetNumber>,
}

impl NextBook {
    pub fn of(filed: &Tariff, templates: &Templates, today: Date) -> Result<Self> {
        let effective = today.plus(SAMPLE_NOTICE_DAYS);
        let source = format!("number: {SAMPLE_FILING}\nissued: {today}\neffective: {effective}\n");
        let filing = formats::filing(source, &files::filing_path(&filed.id, SAMPLE_FILING, FILING_FILE))?;

        let mut tariff = filed.clone();
        let last_serial = filed.revisions().filter_map(|revision| revision.serial).max();
        let mut drafts = Vec::new();
        for (old, count) in filed.as_filed(&filing).into_iter().zip(1..) {
            let draft = Revision {
                number: old.number.next(),
                filing: Some(filing.number.clone()),
                serial: last_serial.map(|last| last.saturating_add(count)),
                cancels_serial: None,
                unknown: Vec::new(),
                on_file: Vec::new(),
                left_out: Vec::new(),
                ..old.clone()
            };
            if let Some(history) = tariff.sheets.get_mut(&old.sheet) {
                history.retain(|revision| revision.number <= old.number);
                history.push(draft);
            }
            drafts.push(&old.sheet);
        }
        let number = filing.number.clone();
        tariff.put_filing(filing);

        let fill = |sheets: &[&SheetNumber]| {
            let mut framer = Framer::new(Writer { tariff: &tariff, templates });
            let drafts = sheets.iter().filter_map(|sheet| tariff.history(sheet).last());
            drafts.map(|draft| Ok((draft.sheet.clone(), framer.compared_pages(draft)?))).collect::<Vec<Result<_>>>()
        };
        let pages = drafts.par_chunks(SHEETS_AT_ONCE).flat_map_iter(fill).collect::<Result<_>>()?;
        Ok(Self { tariff, filing: number, pages })
    }

    /// The revision of `sheet` that is on file, and its draft.
    pub fn revisions(&self, sheet: &SheetNumber) -> Option<[&Revision; 2]> {
        let draft = self.tariff.history(sheet).last()?;
        Some([self.tariff.predecessor(draft)?, draft])
    }

    /// Every field of every page.
    pub fn fills(&self) -> impl Iterator<Item = (&SheetNumber, &Fill)> {
        self.pages.iter().flat_map(|(sheet, pages)| {
            pages.iter().flat_map(|page| &page.lines).flat_map(|line| &line.fills).map(move |fill| (sheet, fill))
        })
    }

    /// Those with `faults` first, and then the commonest. A page with faults is never of one kind
    /// with a sound page, which would hide it.
    pub fn kinds(&self, faults: &FrameFaults) -> Vec<FrameKind<'_>> {
        let mut kinds: BTreeMap<(bool, BTreeSet<Vec<FieldRole>>), FrameKind> = BTreeMap::new();
        for (sheet, pages) in &self.pages {
            for (at, page) in pages.iter().enumerate() {
                let fields =
                    page.lines.iter().map(|line| changing_fields(&line.template)).filter(|roles| !roles.is_empty());
                let first = FrameKind { example: sheet, page: at, sheets: Vec::new() };
                let sheets = &mut kinds.entry((faults.contains_key(sheet), fields.collect())).or_insert(first).sheets;
                if sheets.last() != Some(&sheet) {
                    sheets.push(sheet);
                }
            }
        }

        let mut kinds: Vec<FrameKind> = kinds.into_values().collect();
        kinds.sort_by_key(|kind| {
            (!faults.contains_key(kind.example), std::cmp::Reverse(kind.sheets.len()), kind.example)
        });
        kinds
    }
}

/// A second docket or order makes no other kind of page, and nor does the way that a footer wraps.
fn changing_fields(template: &LineTemplate) -> Vec<FieldRole> {
    let tells_kind = |role: &FieldRole| {
        use FieldRole::{Company, Next, Previous, Rest, Setting};
        !matches!(role, Setting(_) | Company | Next | Previous | Rest)
    };
    template.fields().map(|field| field.role.clone()).filter(tells_kind).collect()
}
