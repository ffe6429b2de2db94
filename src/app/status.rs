//! Where each tariff stands, and what to do next.

use super::{Workbench, filings::FilingSummary};
use crate::{
    documents::findings,
    error::{Result, Step},
    files::{Access, Loaded, Scope},
    model::{Date, FilingNumber, SheetNumber, Tariff, TariffId},
    rules::{self, Finding, Severity},
};
use serde::Serialize;

/// The steps that clear a draft's faults, in the order that staff meet them.
const STEPS: [(Step, &[&str]); 7] = [
    (Step::Revise, &["empty-filing"]),
    (Step::Rebase, &["stale-base", "rejected-text"]),
    (Step::Answer, &["undecided-change"]),
    (Step::Redate, &["stale-issue-date", "short-notice"]),
    (
        Step::Mark,
        &[
            "missing-symbol",
            "wrong-symbol",
            "stray-symbol",
            "symbol-footnote",
            "reissued-matter",
            "stale-derived-sheet",
        ],
    ),
    (Step::TellCustomers, &["customer-notice"]),
    (Step::AnswerForm, &["compliance-form"]),
];

pub struct Overview {
    pub tariffs: Vec<TariffStatus>,
    /// The workspace has other tariffs, whether or not they were asked about.
    pub has_several: bool,
}

#[derive(Serialize)]
pub struct TariffStatus {
    pub id: String,
    pub sheets_in_force: usize,
    pub errors: usize,
    /// The drafts, and the filings that wait for their day.
    pub filings: Vec<OpenFiling>,
    /// The sheets that still bear an earlier name or address of the company.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub old_name_on: Vec<SheetNumber>,
    /// A sentence for each revision that would undo another, or bring in text that is not in force.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub crossings: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub replaced_by: Option<Replacement>,
    /// The filings that took effect, and whose sheets have all been replaced since.
    #[serde(skip)]
    pub superseded: Vec<FilingNumber>,
    /// Its number and title.
    #[serde(skip)]
    pub name: String,
    #[serde(skip)]
    pub findings: Vec<Finding>,
    #[serde(skip)]
    pub next: NextStep,
}

/// The tariff that has taken the place of another.
#[derive(Serialize)]
pub struct Replacement {
    pub tariff: TariffId,
    pub number: String,
    pub on: Date,
}

impl Replacement {
    fn of(tariff: &Tariff, today: Date) -> Option<Self> {
        let (_, course) = tariff.reissues().find(|(_, course)| course.governs(today))?;
        let new = tariff.successor.as_ref()?;
        Some(Self { tariff: new.id.clone(), number: new.details.number.clone(), on: course.from? })
    }
}

#[derive(Serialize)]
pub struct OpenFiling {
    #[serde(flatten)]
    pub filing: FilingSummary,
    pub errors: usize,
    #[serde(skip)]
    pub sheets: usize,
}

pub struct NextStep {
    pub step: Step,
    pub draft: Option<FilingNumber>,
}

pub fn status(bench: &Workbench) -> Result<Overview> {
    let workspace = bench.workspace(Access::Read)?;
    let mut tariffs = Vec::new();
    for id in workspace.tariffs(bench.tariff.as_ref())? {
        let loaded = super::workbench::load(&workspace, &id, Scope::Book)?;
        let found = rules::check(&loaded, &workspace.templates, bench.today);
        tariffs.push(of_tariff(&id, &loaded, found, bench.today));
    }
    Ok(Overview { tariffs, has_several: workspace.store.tariffs()?.len() > 1 })
}

fn of_tariff(id: &TariffId, loaded: &Loaded, found: Vec<Finding>, today: Date) -> TariffStatus {
    let errors = findings::number(&found, Severity::Error);
    let (mut filings, mut next) = (Vec::new(), None);
    let (mut name, mut sheets_in_force) = (String::new(), 0);

    if let Some(tariff) = &loaded.tariff {
        name = format!("{} {}", tariff.details.number, tariff.details.title).trim().to_owned();
        sheets_in_force = tariff.in_force(today).len();
        for filing in
            tariff.filings.iter().filter(|filing| filing.is_draft() || tariff.course(filing).status(today).is_waiting())
        {
            let own: Vec<Finding> = found.iter().filter(|finding| finding.concerns(filing)).cloned().collect();
            if filing.is_draft() && next.is_none() {
                next = Some(NextStep { step: step_for(&own), draft: Some(filing.number.clone()) });
            }
            filings.push(OpenFiling {
                filing: FilingSummary::of(tariff, filing, today),
                errors: findings::number(&own, Severity::Error),
                sheets: tariff.sheets_of(filing).len(),
            });
        }
    }

    let next = match next {
        Some(next) if loaded.problems.is_empty() => next,
        None if errors == 0 && found.iter().any(is_to_combine) => NextStep { step: Step::Combine, draft: None },
        None if found.iter().any(rules::is_of_crossing) => NextStep { step: Step::Check, draft: None },
        None if loaded.problems.is_empty() && errors == 0 => NextStep { step: Step::NewFiling, draft: None },
        _ => NextStep { step: Step::Check, draft: None },
    };
    let old_name_on = loaded.tariff.iter().flat_map(Tariff::bearing_old_name).collect();
    let crossings =
        found.iter().filter(|finding| rules::is_of_crossing(finding)).map(|finding| finding.message.clone()).collect();
    TariffStatus {
        id: id.to_string(),
        old_name_on,
        crossings,
        replaced_by: loaded.tariff.as_ref().and_then(|tariff| Replacement::of(tariff, today)),
        superseded: loaded.tariff.iter().flat_map(|tariff| superseded(tariff, today)).collect(),
        sheets_in_force,
        errors,
        filings,
        name,
        findings: found,
        next,
    }
}

fn superseded(tariff: &Tariff, today: Date) -> impl Iterator<Item = FilingNumber> {
    let filings = tariff.filings.iter().filter(move |filing| tariff.is_superseded(filing, today));
    filings.map(|filing| filing.number.clone())
}

fn is_to_combine(finding: &Finding) -> bool {
    rules::is_of_crossing(finding) && finding.step == Some(Step::Combine)
}

/// The step that clears the first of a draft's faults.
fn step_for(found: &[Finding]) -> Step {
    let has_fault = |rules: &[&str]| {
        found.iter().any(|finding| finding.severity != Severity::Note && rules.contains(&finding.rule))
    };
    match STEPS.into_iter().find(|(_, rules)| has_fault(rules)) {
        Some((step, _)) => step,
        None if findings::number(found, Severity::Error) > 0 => Step::Check,
        None => Step::Build,
    }
}
