//! The values that templates can print. Dates are spelt out, and what is unknown is empty text.

use super::{
    Writer,
    frames::{cancelled_day, substitute_prefix},
};
use crate::{
    comparison::SheetDiff,
    history::Status,
    model::{
        ClassImpact, Date, Filing, Kind, Revision, RevisionNumber, SheetNumber, Tariff, Unknown,
        amount::{dollars, plain_dollars},
        ordinal::{self, Spelling},
    },
    offerings::bill::typical_bills,
    papers::compliance_form::Assessment,
};
use serde::Serialize;
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Serialize)]
pub struct SheetFacts {
    number: String,
    revision: u16,
    /// "4th Revised Sheet 138"
    pub designation: String,
    pub cancels: String,
    pub in_lieu_of: String,
    /// All that it stands in lieu of was rejected, and none withdrawn or substituted.
    in_lieu_of_rejected: bool,
    /// "Twelfth", or nothing for an original.
    ordinal: String,
    cancels_ordinal: String,
    cancels_revision: String,
    serial: String,
    cancels_serial: String,
    /// The day on which the cancelled revision took effect.
    cancels_effective: String,
    cancels_original: bool,
    cancelled: bool,
}

impl SheetFacts {
    pub fn of(tariff: &Tariff, revision: &Revision) -> Self {
        let (cancels, in_lieu_of) = tariff.cancels(revision);
        let is_counted = tariff.is_counted(revision);
        let was_rejected = |number: &RevisionNumber| {
            let course = tariff.revision(&revision.sheet, *number).and_then(|void| tariff.course_of(void));
            course.and_then(|course| course.ended).is_some_and(|(_, how)| how == Status::Rejected)
        };
        let serial =
            |revision: Option<&Revision>| revision.and_then(|r| r.serial).map(|n| n.to_string()).unwrap_or_default();
        Self {
            number: revision.sheet.to_string(),
            revision: tariff.number_in_print(revision).0,
            designation: String::new(),
            cancels: String::new(),
            in_lieu_of: String::new(),
            in_lieu_of_rejected: !in_lieu_of.is_empty() && in_lieu_of.iter().all(was_rejected),
            ordinal: spelt_out(Some(tariff.number_in_print(revision))),
            cancels_ordinal: spelt_out(cancels),
            cancels_revision: cancels.filter(|_| is_counted).map(|number| number.to_string()).unwrap_or_default(),
            serial: serial(Some(revision)),
            cancels_serial: revision
                .cancels_serial
                .map_or_else(|| serial(tariff.predecessor(revision)), |n| n.to_string()),
            cancels_effective: cancelled_day(tariff, revision).map(Date::long).unwrap_or_default(),
            cancels_original: is_counted && cancels == Some(RevisionNumber::ORIGINAL),
            cancelled: revision.cancelled,
        }
        .named(Self::names(tariff, revision))
    }

    /// The names of the revision, of the one that it cancels, and of those that it stands in lieu of.
    pub(super) fn names(tariff: &Tariff, revision: &Revision) -> Vec<String> {
        let sheet = &revision.sheet;
        match tariff.title_alone(sheet) {
            Some(title) => {
                three_names(tariff, revision, &title, |number| format!("{} {title}", tariff.revised(number)))
            }
            None => {
                three_names(tariff, revision, &tariff.sheet_name(sheet), |number| tariff.revision_name(sheet, number))
            }
        }
    }

    /// The same by the sheet's id alone. A sealed page prints these, unless its seal holds others.
    pub(super) fn plain_names(tariff: &Tariff, revision: &Revision) -> Vec<String> {
        let sheet = format!("{} {}", tariff.profile.words.sheet, revision.sheet.cited());
        three_names(tariff, revision, &sheet, |number| format!("{} {sheet}", number.in_words()))
    }

    pub(super) fn named(self, names: Vec<String>) -> Self {
        let [designation, cancels, in_lieu_of] = names.try_into().unwrap_or_default();
        Self { designation, cancels, in_lieu_of, ..self }
    }
}

fn three_names(
    tariff: &Tariff,
    revision: &Revision,
    sheet: &str,
    name: impl Fn(RevisionNumber) -> String,
) -> Vec<String> {
    let (cancels, in_lieu_of) = tariff.cancels(revision);
    let in_lieu_of = in_lieu_of.into_iter().map(&name).collect::<Vec<_>>().join(" and ");
    if tariff.is_counted(revision) {
        let prefix = tariff.predecessor(revision).and_then(substitute_prefix).unwrap_or_default();
        let cancelled = cancels.map(|number| format!("{prefix}{}", name(number)));
        vec![name(tariff.number_in_print(revision)), cancelled.unwrap_or_default(), in_lieu_of]
    } else {
        vec![sheet.to_owned(), tariff.predecessor(revision).map_or("", |_| sheet).to_owned(), in_lieu_of]
    }
}

fn spelt_out(number: Option<RevisionNumber>) -> String {
    let spelling = Spelling { joiner: '-', small_unit: false, with_and: false };
    let revised = number.filter(|number| *number != RevisionNumber::ORIGINAL);
    revised.map(|number| ordinal::in_words(number.0, spelling)).unwrap_or_default()
}

/// A line of a check sheet.
#[derive(Clone, Default, Serialize)]
pub struct BookEntry {
    sheet: String,
    cited: String,
    revision: String,
    in_filing: bool,
}

impl BookEntry {
    pub fn all(tariff: &Tariff, filing: &Filing) -> Vec<Self> {
        // A title page has no number to be in doubt of.
        let doubt = |revision: &Revision| {
            if revision.unknown.contains(&Unknown::Sheet) && !revision.sheet.is_title_page() { "?" } else { "" }
        };
        let counts_revisions = tariff.design.as_ref().is_none_or(|design| design.revised.counts());
        let entry = |revision: &Revision| Self {
            sheet: revision.sheet.to_string() + doubt(revision),
            cited: tariff
                .title_alone(&revision.sheet)
                .unwrap_or_else(|| tariff.cited(&revision.sheet) + doubt(revision)),
            revision: match revision.serial {
                Some(serial) if !counts_revisions && !revision.cancelled => format!("No. {serial}"),
                _ if tariff.is_counted(revision) => {
                    tariff.number_in_print(revision).in_words() + if revision.cancelled { ", cancelled" } else { "" }
                }
                Some(serial) => format!("No. {serial}"),
                None => "Not known".to_owned(),
            },
            in_filing: revision.is_in(&filing.number),
        };
        tariff.as_filed(filing).into_iter().map(entry).collect()
    }

    /// Rows of three, reading down the columns.
    pub fn rows(entries: &[Self]) -> Vec<Vec<Self>> {
        let depth = entries.len().div_ceil(3);
        let row = |row| (0..3).map(|column| entries.get(column * depth + row).cloned().unwrap_or_default()).collect();
        (0..depth).map(row).collect()
    }
}

fn class_facts(class: &ClassImpact) -> Value {
    let printed = |amount: &str| if amount.is_empty() { String::new() } else { plain_dollars(amount) };
    json!({
        "name": class.name, "customers": class.increased + class.decreased + class.unaffected,
        "increased": class.increased, "decreased": class.decreased, "unaffected": class.unaffected,
        "present": printed(&class.present), "proposed": printed(&class.proposed),
        "gained": printed(&class.gained), "lost": printed(&class.lost), "change": dollars(&class.change),
    })
}

fn long(date: Option<Date>) -> String {
    date.map(Date::long).unwrap_or_default()
}

impl Writer<'_> {
    /// What every template sees.
    pub fn basics(&self, filing: Option<&Filing>) -> Value {
        let (tariff, profile) = (self.tariff, &self.tariff.profile);
        let mut settings: BTreeMap<String, String> =
            profile.settings.iter().map(|s| (s.name.clone(), String::new())).collect();
        settings.extend(filing.map_or_else(|| tariff.details.settings.clone(), |filing| tariff.settings_for(filing)));
        let mut deadlines: BTreeMap<&str, String> =
            profile.deadlines.iter().map(|d| (&*d.name, String::new())).collect();
        let mut passed_deadlines = Vec::new();
        if let Some(filing) = filing {
            for (deadline, day) in tariff.deadlines(filing) {
                deadlines.insert(&deadline.name, day.long());
                if day < filing.issued {
                    passed_deadlines.push(&deadline.name);
                }
            }
        }
        // What an import could not read prints as nothing, never as the value that holds its place.
        let knowing = |fact| filing.filter(|filing| !filing.unknown.contains(&fact));
        let text = |fact: fn(&Filing) -> Option<String>| filing.and_then(fact).unwrap_or_default();
        let held = filing.and_then(|filing| tariff.held_by(filing));
        let mut commission = profile.commission.clone();
        if commission.name.is_empty() {
            commission.name = settings.get("commission").cloned().unwrap_or_default();
        }
        json!({
            "tariff": tariff.details_for(filing),
            "commission": commission,
            "words": {"sheet": tariff.sheet_word(), "filing": profile.words.filing},
            "settings": settings,
            "deadlines": deadlines,
            "passed_deadlines": passed_deadlines,
            "filing": {
                "number": knowing(Unknown::Number).map(|filing| filing.number.to_string()).unwrap_or_default(),
                "purpose": text(|filing| Some(filing.purpose.clone())),
                "issued": long(knowing(Unknown::Issued).map(|filing| filing.issued)),
                "effective": long(knowing(Unknown::Effective).map(|filing| filing.effective)),
                "notice_days": filing.map_or(0, |filing| profile.received(filing.issued).days_until(filing.effective)),
                "customers_notified": long(filing.and_then(|filing| filing.customers_notified)),
                "supplements": text(|filing| Some(filing.supplements.as_ref()?.to_string())),
                "substitutes": text(|filing| Some(filing.substitutes.as_ref()?.to_string())),
                "suspended": held.is_some(),
                "suspended_until": long(held.and_then(|course| course.from)),
                "complies": text(|filing| Some(filing.complies.as_ref()?.to_string())),
                "interim_in": text(|filing| Some(filing.interim_in.as_ref()?.to_string())),
                "order": text(|filing| Some(filing.order.as_ref()?.citation())),
                "order_allows": long(filing.and_then(Filing::ordered_day)),
                "short_notice": text(|filing| Some(filing.short_notice.as_ref()?.effective.long())),
                "short_notice_cause": text(|filing| Some(filing.short_notice.as_ref()?.cause.clone())),
                "cancels_tariff": filing.is_some_and(|filing| filing.cancels_tariff),
                "reissues": text(|filing| Some(filing.reissues.as_ref()?.number.clone())),
                "waivers": filing.map_or(&[][..], |filing| &filing.waivers),
            },
        })
    }

    /// The other filings that wait for their day, and that revise a sheet of this one.
    fn pending_on_same_sheets(&self, filing: &Filing, sheets: &[SheetDiff]) -> BTreeSet<String> {
        let revisions = sheets.iter().flat_map(|sheet| self.tariff.history(&sheet.new.sheet));
        let waiting = revisions.filter(|other| self.tariff.status(other, filing.filing_date()).is_waiting());
        let numbers = waiting.filter_map(|other| other.filing.as_ref());
        numbers.filter(|number| **number != filing.number).map(ToString::to_string).collect()
    }

    /// Each change of the company's name or address that the filing's sheets make.
    fn renamed(&self, filing: &Filing, sheets: &[SheetDiff]) -> Vec<Value> {
        let changes =
            sheets.iter().filter_map(|sheet| sheet.old).flat_map(|old| self.tariff.header_changes(old, Some(filing)));
        let distinct: BTreeSet<_> = changes.map(|change| (change.noun, change.old, change.new)).collect();
        distinct.into_iter().map(|(what, old, new)| json!({"what": what, "old": old, "new": new})).collect()
    }

    /// What the papers of a packet see besides.
    pub(super) fn changes(&self, filing: &Filing, sheets: &[SheetDiff], form: Option<&Assessment>) -> Value {
        let transition = self.tariff.transition(filing);
        let own = || sheets.iter().filter(|sheet| sheet.new.derived.is_none());
        let changes = || own().flat_map(|sheet| sheet.diff.changes.iter().map(move |change| (sheet, change)));
        let rates = super::rates::listed(self.tariff, filing, sheets);
        let with = |kind: Kind| {
            let mut numbers: Vec<_> =
                changes().filter(|(_, change)| change.kind == kind).map(|(s, _)| &s.new.sheet).collect();
            numbers.dedup();
            (kind, numbers)
        };
        let cited = |(kind, numbers): (Kind, Vec<&SheetNumber>)| {
            (kind, numbers.into_iter().map(|sheet| self.tariff.cited_in_papers(sheet)).collect::<Vec<_>>())
        };
        json!({
            "sheets": sheets.iter().map(|sheet| SheetFacts::of(self.tariff, sheet.new)).collect::<Vec<_>>(),
            "rates": rates,
            "increases": rates.iter().filter(|rate| rate.kind == Kind::Increase).collect::<Vec<_>>(),
            "renamed": self.renamed(filing, sheets),
            "pending": self.pending_on_same_sheets(filing, sheets),
            "sheets_with": Kind::ALL.into_iter().map(with).collect::<BTreeMap<_, _>>(),
            "cited_with": Kind::ALL.into_iter().map(with).map(cited).collect::<BTreeMap<_, _>>(),
            "offerings": transition.changes().iter().filter(|_| !self.tariff.is_first(filing)).map(|(_, change)| change.facts(&transition.after)).collect::<Vec<_>>(),
            "impact": filing.impact.as_ref().map(|impact| json!({
                "increased": impact.increased, "decreased": impact.decreased, "unaffected": impact.unaffected,
                "annual_change": dollars(&impact.annual_change), "not_counted": impact.not_counted.join("; "), "unread": impact.unread,
            })),
            "classes": filing.impact.iter().flat_map(|impact| &impact.classes).map(class_facts).collect::<Vec<_>>(),
            "typical": if self.tariff.is_first(filing) { Vec::new() } else { typical_bills(self.tariff, filing) },
            "subscribers": filing.subscribers.iter().map(|(id, found)| json!({
                "name": transition.after.get(id).map_or(id.clone(), |listed| listed.offering.title()),
                "count": found.count, "terms_end": long(found.terms_end),
            })).collect::<Vec<_>>(),
            "rows": BookEntry::rows(&BookEntry::all(self.tariff, filing)),
            "continued": false,
            "form": form.map(|form| form.facts(self.tariff)),
        })
    }
}
