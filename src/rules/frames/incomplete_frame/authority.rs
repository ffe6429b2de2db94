//! The filing, supplement or docket that a book's revised sheets name, and an Original may have no line for.

use crate::{
    model::{
        Revision, RevisionNumber, Tariff,
        design::{Design, FieldRole, LineTemplate},
    },
    rules::frames::{FramedDraft, prints, sample_of},
};
use std::collections::{BTreeMap, BTreeSet};

/// A field that most revised sheets have.
pub struct UsualAuthority<'a> {
    role: FieldRole,
    /// One sheet that has it.
    pub example: &'a Revision,
}

impl<'a> UsualAuthority<'a> {
    pub fn all(tariff: &'a Tariff, design: &Design) -> Vec<Self> {
        let mut revised = tariff.on_file();
        revised.retain(|sheet| sheet.number != RevisionNumber::ORIGINAL);
        let sample = sample_of(revised);

        let mut sheets_with: BTreeMap<FieldRole, Vec<&Revision>> = BTreeMap::new();
        for sheet in &sample {
            for role in authorities(sheet, design) {
                sheets_with.entry(role).or_default().push(sheet);
            }
        }
        sheets_with.retain(|_, sheets| sheets.len() * 2 > sample.len());
        sheets_with.into_iter().map(|(role, sheets)| Self { role, example: sheets[0] }).collect()
    }

    /// A revised sheet that lacks it on file was accepted without it.
    pub fn is_lacking_on(&self, draft: &FramedDraft) -> bool {
        let is_first = draft.old.is_none_or(|old| old.number == RevisionNumber::ORIGINAL);
        // A form may call its one blank a docket on some pages and a decision on others.
        let serves = |role: &FieldRole| *role == self.role || (role.cites_order() && self.role.cites_order());
        let lacks_it = !draft.pages.is_empty() && !draft.pages.iter().any(|page| prints(page, serves));
        is_first && lacks_it && !draft.new.sheet.is_title_page()
    }

    pub fn noun(&self) -> &str {
        self.role.setting().unwrap_or("filing's number")
    }
}

fn authorities(sheet: &Revision, design: &Design) -> BTreeSet<FieldRole> {
    let mut roles = BTreeSet::new();
    for line in design.lines_on(sheet) {
        roles.extend(LineTemplate::parse(&line.text).fields().map(|field| field.role.clone()));
    }
    // An order's date or title goes with its docket, and is not named apart.
    roles.retain(|role| *role == FieldRole::Filing || role.setting().is_some_and(|name| !name.contains('_')));
    roles
}
