//! Waivers and suppressions, which turn a finding into a note that says why.

use super::{Finding, Relief, Report, Rule, Severity, named, no_sources};
use crate::{
    error::Place,
    model::{Filing, SheetNumber, Tariff},
};

pub static RULE: Rule = Rule {
    name: "invalid-waiver",
    what: "A waiver or suppression gives no grounds, names a rule that it cannot lift, or lifts nothing.",
    why: "A waiver is the commission's permission: it names its authority, lifts one finding and appears in the \
        letter. A suppression is staff's written reason why findings of a rule are no fault, and cannot lift law.",
    fix: "Correct or remove it.",
    step: None,
    wrong: "waivers: [{rule: short-notice}]",
    right: "waivers: [{rule: short-notice, authority: Order U-27-1}]",
    relief: Relief::None,
    sources: no_sources,
    // It needs the other rules' findings, so `apply` reports it.
    check: |_, _| {},
};

struct Entry<'a> {
    kind: Relief,
    rule: &'a str,
    sheet: Option<&'a SheetNumber>,
    grounds: &'a str,
    filing: Option<&'a Filing>,
    place: Place,
}

fn entries(tariff: &Tariff) -> Vec<Entry<'_>> {
    let mut entries = Vec::new();
    let owners = tariff.filings.iter().map(|filing| (Some(filing), &filing.suppress, &filing.origin));
    for (filing, suppressions, origin) in owners.chain([(None, &tariff.suppress, &tariff.origin)]) {
        for (at, waiver) in filing.iter().flat_map(|filing| &filing.waivers).enumerate() {
            let place = origin.at(&format!("waivers.{at}"));
            entries.push(Entry {
                kind: Relief::Waiver,
                rule: &waiver.rule,
                sheet: waiver.sheet.as_ref(),
                grounds: &waiver.authority,
                filing,
                place,
            });
        }
        for (at, entry) in suppressions.iter().enumerate() {
            let place = origin.at(&format!("suppress.{at}"));
            entries.push(Entry {
                kind: Relief::Suppression,
                rule: &entry.rule,
                sheet: entry.sheet.as_ref(),
                grounds: &entry.reason,
                filing,
                place,
            });
        }
    }
    entries
}

pub fn apply(tariff: &Tariff, findings: &mut Vec<Finding>) {
    let mut report = Report::new(&RULE);
    for entry in entries(tariff) {
        let waiver = entry.kind == Relief::Waiver;
        let (noun, grounds, prefix) =
            if waiver { ("waiver", "authority", "Waived by") } else { ("suppression", "reason", "Suppressed:") };
        let fault = match named(entry.rule).map(|rule| rule.relief) {
            Err(error) => Some(error.to_string()),
            Ok(Relief::None) => Some(format!("`{}` cannot be set aside.", entry.rule)),
            Ok(Relief::Waiver) if !waiver => {
                Some(format!("`{}` is the commission's rule, and needs its waiver.", entry.rule))
            }
            _ if entry.grounds.trim().is_empty() => {
                Some(format!("The {noun} of `{}` gives no `{grounds}`.", entry.rule))
            }
            _ => None,
        };
        let matches = |finding: &&mut Finding| {
            finding.rule == entry.rule
                && finding.severity != Severity::Note
                && entry.sheet.is_none_or(|sheet| finding.sheet.as_ref() == Some(sheet))
                && entry.filing.is_none_or(|filing| finding.filing.as_ref() == Some(&filing.number))
        };
        let most = if fault.is_some() {
            0
        } else if waiver {
            1
        } else {
            usize::MAX
        };
        let mut lifted = false;
        for finding in findings.iter_mut().filter(matches).take(most) {
            finding.message += &format!(" {prefix} {}.", entry.grounds.trim().trim_end_matches('.'));
            (finding.severity, finding.remedy, lifted) = (Severity::Note, String::new(), true);
        }
        let finding = match fault {
            _ if entry.filing.is_some_and(|filing| filing.sealed().is_some()) => continue,
            Some(fault) => report.error(entry.place, fault),
            // The letter would cite a permission that the filing does not use.
            None if !lifted && entry.filing.is_some() => {
                report.warning(entry.place, format!("The {noun} of `{}` lifts nothing.", entry.rule))
            }
            None => continue,
        };
        finding.filing = entry.filing.map(|filing| filing.number.clone());
    }
    findings.append(&mut report.findings);
}
