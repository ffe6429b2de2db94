//! The rates that a letter lists, each beside what customers pay on the day of filing.

use crate::{
    comparison::{self, Anchor, Change, Pair, RateChange, SheetDiff},
    model::{Filing, Kind, Revision, SheetNumber, Tariff},
};
use serde::Serialize;

/// What stands for the present price of a rate that only a pending filing has brought.
const NOT_IN_FORCE: &str = "None";

#[derive(Clone, Serialize)]
pub struct ListedRate {
    sheet: SheetNumber,
    cited: String,
    section: String,
    subject: String,
    /// What it is for and its unit, without its price.
    name: String,
    pub kind: Kind,
    old: String,
    new: String,
    percent: String,
    benefit: bool,
}

impl ListedRate {
    fn of(tariff: &Tariff, sheet: &Revision, kind: Kind, rate: &RateChange) -> Self {
        Self {
            sheet: sheet.sheet.clone(),
            cited: tariff.cited_in_papers(&sheet.sheet),
            section: rate.section.clone(),
            subject: rate.subject.clone(),
            name: rate.name.clone(),
            kind,
            old: rate.old.clone(),
            new: rate.new.clone(),
            percent: rate.signed_percent(),
            benefit: rate.benefit,
        }
    }
}

pub fn listed(tariff: &Tariff, filing: &Filing, sheets: &[SheetDiff]) -> Vec<ListedRate> {
    let own: Vec<&SheetDiff> = sheets.iter().filter(|sheet| sheet.new.derived.is_none()).collect();
    let paid: Vec<Option<&Revision>> =
        own.iter().map(|sheet| tariff.in_force_when_filed(filing, &sheet.new.sheet)).collect();
    let replaces_paid = |(sheet, paid): (&&SheetDiff, &Option<&Revision>)| {
        sheet.unmarked || paid.map(|paid| paid.number) == sheet.old.map(|old| old.number)
    };
    if own.iter().zip(&paid).all(replaces_paid) {
        return own.iter().flat_map(|sheet| as_listed(tariff, sheet.new, &sheet.diff.changes)).collect();
    }

    // A sheet replaces one that is not in force yet, so its symbols do not tell what customers will
    // feel. All the sheets are compared again, because a rate may have moved from that one to another.
    let pairs = own.iter().zip(&paid).map(|(sheet, paid)| Pair {
        old: paid.map(Revision::body),
        new: Some(sheet.new.body()),
        standing: tariff.standing(sheet.new),
        matter: tariff.matter_of(sheet.new),
    });
    let felt = comparison::compare(&pairs.collect::<Vec<_>>(), &tariff.profile.symbols);

    let mut rates = Vec::new();
    for (sheet, mut felt) in own.iter().zip(felt) {
        felt.name_schedule(&sheet.new.title());
        match filing.supplements {
            Some(_) => rates.extend(as_listed(tariff, sheet.new, &felt.changes)),
            None => rates.extend(
                sheet.diff.changes.iter().filter_map(|own| against_paid(tariff, sheet.new, own, &felt.changes)),
            ),
        }
    }
    rates
}

fn as_listed(tariff: &Tariff, sheet: &Revision, changes: &[Change]) -> Vec<ListedRate> {
    changes
        .iter()
        .filter_map(|change| Some(ListedRate::of(tariff, sheet, change.kind, change.rate.as_ref()?)))
        .collect()
}

/// One of the filing's own changes, measured from the sheet in force.
fn against_paid(tariff: &Tariff, sheet: &Revision, own: &Change, felt: &[Change]) -> Option<ListedRate> {
    let rate = own.rate.as_ref()?;
    let is_same_rate =
        |other: &&Change| other.anchor == own.anchor && other.rate.as_ref().is_some_and(|r| r.new == rate.new);
    if let Some(change) = felt.iter().find(is_same_rate) {
        return Some(ListedRate::of(tariff, sheet, change.kind, change.rate.as_ref()?));
    }

    let slot = |change: &Change| match change.anchor {
        Anchor::Cell { slot, .. } => Some(slot),
        Anchor::Gap { .. } => None,
    };
    let is_new = felt.iter().any(|other| other.kind == Kind::New && slot(other) == slot(own));
    let (kind, old, percent) = match is_new {
        true => (Kind::New, NOT_IN_FORCE.to_owned(), "n/a"),
        // It takes back a change that never took effect.
        false => (Kind::Text, rate.new.clone(), "0.0%"),
    };
    Some(ListedRate { old, percent: percent.to_owned(), ..ListedRate::of(tariff, sheet, kind, rate) })
}
