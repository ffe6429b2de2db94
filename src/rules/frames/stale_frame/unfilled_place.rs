//! Fixed words, just where most of the book has a field.
//!
//! A reader that fails on one page leaves that page's old value among its fixed words. The pages on
//! which it did not fail still show what belongs in that place.

use crate::{
    model::{
        Tariff,
        design::{Design, FieldRole, FrameLine, LineTemplate},
        sentences::squash,
    },
    papers::frames::{FilledLine, FilledPage, LineHome},
    rules::frames::{prints, sample_of},
};
use std::collections::BTreeMap;

/// Where a sample of the book's sheets have the fields that change with a filing.
pub struct UsualFields<'a> {
    /// For each sheet that has the field, the lines that it is in.
    by_role: BTreeMap<FieldRole, Vec<Vec<&'a FrameLine>>>,
    sampled: usize,
}

impl<'a> UsualFields<'a> {
    pub fn of(tariff: &'a Tariff, design: &'a Design) -> Self {
        let sample = sample_of(tariff.on_file());

        let mut by_role: BTreeMap<FieldRole, Vec<Vec<&FrameLine>>> = BTreeMap::new();
        for sheet in &sample {
            let mut of_sheet: BTreeMap<FieldRole, Vec<&FrameLine>> = BTreeMap::new();
            for line in design.lines_on(sheet) {
                for field in LineTemplate::parse(&line.text).fields().filter(|field| is_of_filing(&field.role)) {
                    of_sheet.entry(field.role.clone()).or_default().push(line);
                }
            }
            for (role, lines) in of_sheet {
                by_role.entry(role).or_default().push(lines);
            }
        }
        Self { by_role, sampled: sample.len() }
    }

    /// The field that `page` lacks, and that most sheets have in the place of `line`.
    pub fn missing_at(&self, line: &FilledLine, page: &FilledPage) -> Option<&FieldRole> {
        if !line.fills.is_empty() || line.printed.accepted || matches!(line.home, LineHome::Sheet(_)) {
            return None;
        }
        let is_here = |usual: &&FrameLine| stands_for(&line.printed, usual);
        let is_usual_here = |sheets: &[Vec<&FrameLine>]| {
            sheets.iter().filter(|lines| lines.iter().any(is_here)).count() * 2 > self.sampled
        };
        let mut lacking = self.by_role.iter().filter(|(role, _)| !prints(page, |printed| printed == *role));
        lacking.find(|(_, sheets)| is_usual_here(sheets)).map(|(role, _)| role)
    }
}

fn is_of_filing(role: &FieldRole) -> bool {
    use FieldRole::{Effective, Filing, Issued, OfficerName, Setting};
    matches!(role, Issued | Effective | Filing | OfficerName | Setting(_)) || role.names_revision()
}

/// Whether `line` is in the place of `usual`, opens as that does, and has more than its caption.
fn stands_for(line: &FrameLine, usual: &FrameLine) -> bool {
    if !line.is_at(usual) {
        return false;
    }
    let (words, caption) = (squash(&line.text), LineTemplate::parse(&usual.text).words(" "));
    let opening = squash(caption.split_whitespace().next().unwrap_or_default());
    words.starts_with(&opening) && words != squash(&caption)
}
