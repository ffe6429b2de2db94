//! The rules. Each is one file, named for the fault, with the explanation that users read.

mod base;
mod content;
mod dates;
mod finding;
mod forms;
mod frames;
mod grandfathering;
mod history;
mod numbers;
mod relief;
mod sheets;
mod symbols;

use crate::{
    comparison::SheetDiff,
    error::{Error, Place, Result, Step, nearest},
    files::{Loaded, Problem, Templates},
    model::{
        Date, Filing, Kind, Revision, Settings, SheetNumber, Tariff,
        profile::{Authority, Profile},
        sentences::notices::StatedFiling,
    },
    offerings::Transition,
    papers::frames::{FrameFaults, NextBook},
};
pub use base::changed_since;
use content::Book;
pub use dates::{
    event_order::fault as event_fault, invalid_order::fault as occasion_fault,
    stale_issue_date::differs as issue_date_differs,
};
pub use finding::{Finding, Report, Severity};
pub use forms::compliance_form::faults as form_item_faults;
pub use history::filed_sheet_changed::broken_seals;
use rayon::prelude::*;

pub static UNDECIDED_CHANGE: &str = symbols::undecided_change::RULE.name;

pub struct Rule {
    pub name: &'static str,
    pub what: &'static str,
    pub why: &'static str,
    pub fix: &'static str,
    pub step: Option<Step>,
    /// A short example that the rule finds fault with, and the same put right.
    pub wrong: &'static str,
    pub right: &'static str,
    pub relief: Relief,
    /// The values that it takes from a profile, each with its source.
    pub sources: fn(&Profile) -> Vec<(String, &Authority)>,
    check: fn(&Context, &mut Report),
}

/// What can set a finding aside.
#[derive(Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Relief {
    None,
    /// The commission's own permission.
    Waiver,
    /// Staff's written reason.
    Suppression,
}

pub fn all() -> Vec<&'static Rule> {
    let groups = [
        sheets::RULES,
        frames::RULES,
        dates::RULES,
        numbers::RULES,
        symbols::RULES,
        history::RULES,
        content::RULES,
        grandfathering::RULES,
        forms::RULES,
    ];
    groups.into_iter().flatten().copied().chain([&relief::RULE]).collect()
}

pub fn named(name: &str) -> Result<&'static Rule> {
    all().into_iter().find(|rule| rule.name == name).ok_or_else(|| {
        let near = nearest(name, all().iter().map(|rule| rule.name));
        let remedy = near.map_or("Look at the list of rules.".to_owned(), |near| format!("Did you mean `{near}`?"));
        Error::new(format!("There is no rule `{name}`."), remedy).then(Step::ListRules)
    })
}

fn no_sources(_: &Profile) -> Vec<(String, &Authority)> {
    Vec::new()
}

/// What the rules look at.
pub struct Context<'a> {
    tariff: &'a Tariff,
    profile: &'a Profile,
    templates: &'a Templates,
    problems: &'a [Problem],
    today: Date,
    /// The filings that no seal vouches for: drafts, and history that was typed in.
    open: Vec<Open<'a>>,
    /// The book as it is on file, and then as each open filing leaves it.
    books: Vec<Book<'a>>,
    /// The header and footer that each draft will print.
    frames: Vec<frames::FramedDraft<'a>>,
}

struct Open<'a> {
    filing: &'a Filing,
    sheets: Vec<SheetDiff<'a>>,
    kinds: Vec<Kind>,
    settings: Settings,
    offerings: Transition<'a>,
}

impl<'a> Context<'a> {
    fn drafts(&self) -> impl Iterator<Item = &Open<'a>> {
        self.open.iter().filter(|open| open.filing.is_draft())
    }

    /// Whether a file in the folder of this name could not be read. What seems to be missing
    /// there may not be, and one fault should make one finding.
    fn is_damaged(&self, folder: &str) -> bool {
        self.problems
            .iter()
            .any(|problem| problem.file.split('/').nth(2).is_some_and(|name| name.eq_ignore_ascii_case(folder)))
    }

    fn is_sheet_damaged(&self, sheet: &SheetNumber) -> bool {
        !self.problems.is_empty() && self.is_damaged(&sheet.to_string())
    }

    /// The sheets of open filings whose changes are known.
    fn compared(&self) -> impl Iterator<Item = &SheetDiff<'a>> {
        let sheets = self.open.iter().flat_map(|open| &open.sheets);
        sheets.filter(|sheet| !self.is_sheet_damaged(&sheet.new.sheet) && !sheet.has_conflict())
    }
}

/// Every finding in a tariff, in order of file and line.
pub fn check(loaded: &Loaded, templates: &Templates, today: Date) -> Vec<Finding> {
    let mut findings = sheets::unread(&loaded.problems);
    if let Some(tariff) = &loaded.tariff {
        findings.extend(check_tariff(tariff, &loaded.problems, templates, today));
    }
    findings.sort_by(|a, b| a.place.cmp(&b.place));
    findings
}

pub fn check_tariff(tariff: &Tariff, problems: &[Problem], templates: &Templates, today: Date) -> Vec<Finding> {
    let open = |filing| {
        let sheets = tariff.compare_filing(filing);
        Open {
            filing,
            kinds: SheetDiff::kinds(&sheets, tariff),
            sheets,
            settings: tariff.settings_for(filing),
            offerings: tariff.transition(filing),
        }
    };
    let open = tariff.filings.par_iter().filter(|filing| filing.sealed().is_none()).map(open).collect();
    let books = Book::stages(tariff, !problems.is_empty());
    let frames = frames::FramedDraft::all(tariff, templates);
    run_all(&Context { tariff, profile: &tariff.profile, templates, problems, today, open, books, frames })
}

/// The findings in a document, by the same rules. `tariff` gives only the details and the profile.
pub fn audit(
    tariff: &Tariff,
    current: &[Revision],
    earlier: &[Revision],
    stated: Vec<(Place, StatedFiling)>,
    today: Date,
) -> Vec<Finding> {
    let (templates, books) = (&Templates::default(), vec![Book::of_document(current, earlier, stated)]);
    let (open, frames) = Default::default();
    run_all(&Context { tariff, profile: &tariff.profile, templates, problems: &[], today, open, books, frames })
}

/// The errors in the headers and footers of a book's next revisions.
pub fn frame_faults(next: &NextBook, templates: &Templates, today: Date) -> FrameFaults {
    let tariff = &next.tariff;
    let (open, books) = Default::default();
    let frames = frames::FramedDraft::all(tariff, templates);
    let context = Context { tariff, profile: &tariff.profile, templates, problems: &[], today, open, books, frames };

    let mut findings: Vec<Finding> = frames::RULES.par_iter().flat_map_iter(|rule| run(rule, &context)).collect();
    relief::apply(tariff, &mut findings);
    let mut faults = FrameFaults::new();
    for finding in findings.into_iter().filter(|finding| finding.severity == Severity::Error) {
        if let Some(sheet) = finding.sheet.filter(|_| finding.filing.as_ref() == Some(&next.filing)) {
            faults.entry(sheet).or_default().push(finding.message);
        }
    }
    faults
}

/// The rules about what one filing does to another's sheets. An event can set any of them off.
const OF_CROSSING: [&Rule; 6] = [
    &history::overtaken_list::RULE,
    &history::undecided_sheet::RULE,
    &history::overtaken_sheet::RULE,
    &history::rejected_text::RULE,
    &history::delayed_sheet::RULE,
    &history::lingering_interim::RULE,
];

pub fn is_of_crossing(finding: &Finding) -> bool {
    finding.severity != Severity::Note && OF_CROSSING.iter().any(|rule| rule.name == finding.rule)
}

/// The findings of those rules alone.
pub fn crossed_sheets(tariff: &Tariff, templates: &Templates, today: Date) -> Vec<Finding> {
    let (open, books, frames) = Default::default();
    let context = Context { tariff, profile: &tariff.profile, templates, problems: &[], today, open, books, frames };

    let mut findings: Vec<Finding> = OF_CROSSING.iter().flat_map(|rule| run(rule, &context)).collect();
    relief::apply(tariff, &mut findings);
    findings.retain(is_of_crossing);
    findings
}

fn run(rule: &'static Rule, context: &Context) -> Vec<Finding> {
    let mut report = Report::new(rule);
    (rule.check)(context, &mut report);
    report.findings
}

fn run_all(context: &Context) -> Vec<Finding> {
    let mut findings: Vec<Finding> = all().into_par_iter().flat_map_iter(|rule| run(rule, context)).collect();
    relief::apply(context.tariff, &mut findings);
    findings
}

/// The errors that stand in the way of `filing`: its own, and those of no filing in particular.
pub fn obstacles(findings: Vec<Finding>, filing: &Filing) -> Vec<Finding> {
    findings.into_iter().filter(|finding| finding.severity == Severity::Error && finding.concerns(filing)).collect()
}
