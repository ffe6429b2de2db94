//! Rules about margin symbols and their footnotes.

pub mod missing_symbol;
pub mod possible_increase;
pub mod reissued_matter;
pub mod stray_symbol;
pub mod symbol_footnote;
pub mod undecided_change;
pub mod unexplained_symbol;
pub mod unknown_symbol;
pub mod wrong_symbol;

use super::Rule;

pub const RULES: &[&Rule] = &[
    &undecided_change::RULE,
    &missing_symbol::RULE,
    &wrong_symbol::RULE,
    &possible_increase::RULE,
    &stray_symbol::RULE,
    &unknown_symbol::RULE,
    &unexplained_symbol::RULE,
    &symbol_footnote::RULE,
    &reissued_matter::RULE,
];

use crate::{
    comparison::{
        Change, SheetDiff,
        marks::{self, Written},
    },
    model::{
        excerpt,
        profile::{Authority, Legend, Profile},
    },
};

fn legend(profile: &Profile) -> Vec<(String, &Authority)> {
    let entries: Vec<String> = profile.symbols.legend.iter().map(|e| format!("({}) {}", e.letter, e.meaning)).collect();
    vec![(entries.join("; "), &profile.symbols.source)]
}

/// How a sheet's symbols and its changes fail to meet.
enum Mismatch<'a> {
    Missing(&'a Change),
    /// With the change that the symbol stands beside.
    Wrong(Written<'a>, &'a Change),
    Stray(Written<'a>),
}

fn mismatches<'a>(sheet: &'a SheetDiff, legend: &Legend) -> Vec<Mismatch<'a>> {
    if sheet.unmarked {
        return Vec::new();
    }
    let (changes, count) = (&sheet.diff.changes, sheet.new.body().slots().len());
    let mut missing: Vec<&Change> =
        changes.iter().filter(|change| change.marked.is_none() && !change.is_undecided()).collect();
    let mut found = Vec::new();
    for written in marks::idle(&sheet.diff, sheet.new.body(), legend) {
        let beside = |change: &Change| change.anchor.is_at(written.slot, written.on_blank, count);
        let unmet = missing.iter().position(|change| beside(change)).map(|at| missing.remove(at));
        match unmet.or_else(|| changes.iter().find(|change| beside(change))) {
            _ if legend.entry(written.mark.symbol).is_none() => found.extend(unmet.map(Mismatch::Missing)),
            // The open question is the one thing to say there.
            Some(change) if change.is_undecided() => {}
            Some(change) => found.push(Mismatch::Wrong(written, change)),
            None => found.push(Mismatch::Stray(written)),
        }
    }
    found.into_iter().chain(missing.into_iter().map(Mismatch::Missing)).collect()
}

/// "the increase from $5.00 to $6.00"
fn describe(change: &Change) -> String {
    match &change.rate {
        Some(rate) => format!("the {} from {} to {}", change.kind.noun(), rate.old, rate.new),
        None => format!(
            "the {} {}",
            change.kind.noun(),
            excerpt(if change.new.is_empty() { &change.old } else { &change.new })
        ),
    }
}
