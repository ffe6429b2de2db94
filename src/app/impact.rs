//! Counting what a filing does to subscribers. Only totals are ever written to the workspace.

use super::{Workbench, workbench::Marking};
pub use crate::offerings::impact::Mapping;
use crate::{
    documents,
    error::{Error, Result, Step},
    files::{Scope, edit, output, table, yaml},
    model::{Date, Filing, FilingNumber, Impact, Subscribers, amount::to_cents, count},
    offerings::{
        bill::{TypicalBill, typical_bills},
        impact::{Effect, Study},
    },
};
use serde::Serialize;
use std::path::{Path, PathBuf};

/// More bad rows than this go to the observer as they are found, and are not kept.
const MOST_KEPT: usize = 1000;

pub struct CountImpact {
    pub filing: Option<String>,
    pub subscribers: PathBuf,
    /// With none, every visible tab of a workbook.
    pub tabs: Vec<String>,
    pub mapping: Mapping,
    /// A new CSV file for the rows of the customers who are affected.
    pub mailing_list: Option<PathBuf>,
    /// A new workbook for the revenue by class and the typical bills.
    pub workbook: Option<PathBuf>,
    pub dry_run: bool,
}

#[derive(Serialize)]
pub struct Counted {
    #[serde(flatten)]
    pub totals: Impact,
    pub filing: FilingNumber,
    pub rows: u64,
    /// Rows that were left out because they are of another state than the tariff's.
    pub other_state: u64,
    pub typical: Vec<TypicalBill>,
    pub losses: Vec<Loss>,
    pub bad_rows: Vec<BadRow>,
    /// The rows that the filing changes anything for.
    #[serde(skip)]
    pub affected: usize,
    /// The totals were written into the draft.
    #[serde(skip)]
    pub is_saved: bool,
}

#[derive(Serialize)]
pub struct Loss {
    pub offering: String,
    pub loses: &'static str,
    pub on: Date,
    pub subscribers: u64,
    #[serde(skip)]
    pub name: String,
}

#[derive(Serialize)]
pub struct BadRow {
    pub line: u64,
    pub why: String,
}

pub fn count_impact(bench: &Workbench, request: CountImpact) -> Result<Counted> {
    let mut editing = bench.edit(Scope::Book, request.filing.as_deref())?;
    let tariff = &editing.tariff;
    let filing = tariff.find_filing_or_draft(request.filing.as_deref())?;
    check_outside(bench, &request, &editing.workspace.root)?;

    let transition = tariff.transition(&filing);
    let mut study = Study::new(tariff, &filing, &transition, request.mapping, bench.today)?;
    let mut mailing = request.mailing_list.as_deref().map(MailingList::create).transpose()?;
    let (mut bad_rows, mut affected) = (Vec::new(), 0);
    let remarks = table::read(&request.subscribers, table::Purpose::Records, &request.tabs, &mut |row| {
        let outcome = study.take(&row)?;
        let titles = study.titles().unwrap_or_default();
        mailing.iter_mut().try_for_each(|mailing| mailing.start(titles))?;
        match outcome {
            Some(Ok(effect)) if effect.is_felt() => {
                affected += 1;
                mailing.iter_mut().try_for_each(|mailing| mailing.add(titles, row.cells, &effect))?;
            }
            Some(Err(why)) if bad_rows.len() < MOST_KEPT => bad_rows.push(BadRow { line: row.line, why }),
            Some(Err(why)) => bench.observer.note(&format!("line {}: {}", row.line, why.escape_debug())),
            _ => {}
        }
        Ok(())
    })?;
    remarks.iter().chain(&study.remarks()).for_each(|remark| bench.observer.note(remark));
    let totals = study.totals(transition.basis(tariff, &filing)?)?;
    let typical = typical_bills(tariff, &filing);
    if let Some(path) = &request.workbook {
        output::write_file(path, &documents::impact::workbook(&totals.classes, &typical)?, None)?;
    }
    mailing.map(|mailing| mailing.file.finish()).transpose()?;

    let losses = study.losses.iter().map(|((id, loses, on), subscribers)| Loss {
        offering: id.clone(),
        loses,
        on: *on,
        subscribers: *subscribers,
        name: transition.after.get(id).map_or(id.clone(), |listed| listed.offering.title()),
    });
    let is_saved = filing.is_draft() && !request.dry_run;
    let counted = Counted {
        totals,
        filing: filing.number.clone(),
        rows: study.rows,
        other_state: study.other_state,
        typical,
        losses: losses.collect(),
        bad_rows,
        affected,
        is_saved,
    };

    if is_saved {
        let changed = with_totals(&filing, &counted.totals, &study, bench.today)?;
        editing.tariff.put_filing(changed);
        editing.save(Marking::Nothing)?;
    }
    Ok(counted)
}

/// Customers' rows in the workspace could be committed by mistake.
fn check_outside(bench: &Workbench, request: &CountImpact, root: &Path) -> Result<()> {
    let is_inside = |path: &Path| output::resolve(path).is_ok_and(|real| real.starts_with(root));
    if request.mailing_list.as_deref().is_some_and(is_inside) {
        let error =
            Error::new("A mailing list in the workspace could be committed by mistake.", "Give it a place outside.");
        return Err(error.then(Step::Give(&["mailing-list"])));
    }
    if is_inside(&request.subscribers) {
        bench.observer.note("The subscriber file is inside the workspace. Move it out before you commit.");
    }
    Ok(())
}

fn with_totals(filing: &Filing, totals: &Impact, study: &Study, today: Date) -> Result<Filing> {
    let source = format!("Subscriber file of {}, counted on {today}", count(study.rows as usize, "row"));
    edit::with_change(filing, |file| {
        file.set_section("impact", &format!("impact: {}\n", yaml::inline(&serde_json::json!(totals))))?;
        for (id, found) in &study.cut_off {
            let counted = Subscribers { source: source.clone(), ..found.clone() };
            file.set_within("subscribers", id, &yaml::inline(&serde_json::json!(counted)))?;
        }
        Ok(())
    })
}

/// The subscriber file's own columns, and three more that say what changes.
struct MailingList {
    file: table::CsvFile,
    /// Those of the first tab. It is empty until they are written.
    titles: Vec<String>,
}

impl MailingList {
    fn create(path: &Path) -> Result<Self> {
        Ok(Self { file: table::CsvFile::create(path)?, titles: Vec::new() })
    }

    fn start(&mut self, titles: &[String]) -> Result<()> {
        if titles.is_empty() || !self.titles.is_empty() {
            return Ok(());
        }
        self.titles = titles.to_vec();
        self.file.write(titles.iter().cloned().chain(["Monthly change", "Loses", "Term ends"].map(str::to_owned)))
    }

    /// `titles` are those of the row's own tab, which may have its columns in another order.
    fn add(&mut self, titles: &[String], cells: &[String], effect: &Effect) -> Result<()> {
        let losses: Vec<String> = effect.losses.iter().map(|(what, day)| format!("{what} from {day}")).collect();
        let term_ends = effect.term_ends.map(|day| day.to_string()).unwrap_or_default();
        let own = [to_cents(effect.monthly()).to_string(), losses.join("; "), term_ends];

        let cell = |(at, title): (usize, &String)| {
            let at = if titles.get(at) == Some(title) {
                Some(at)
            } else {
                titles.iter().position(|own| own.eq_ignore_ascii_case(title))
            };
            at.and_then(|at| cells.get(at)).cloned().unwrap_or_default()
        };
        self.file.write(self.titles.iter().enumerate().map(cell).chain(own))
    }
}
