//! Whether a revision still rests on the one that it replaces. Two filings on one sheet can part
//! them: the later then undoes the earlier, or carries text that was rejected.

use crate::{
    comparison::{self, Change, Pair, marks},
    error::Result,
    files::{BASES, formats},
    model::{Revision, SheetNumber, Tariff, body::Body},
};
use std::borrow::Cow;

/// The file, in a draft filing's folder, that keeps the draft which its sheet was copied from.
pub fn base_file(sheet: &SheetNumber) -> String {
    format!("{BASES}{sheet}.yaml")
}

/// The text that a revision was written from, where that is no longer what it replaces.
pub struct OutdatedBase<'a> {
    pub base: Cow<'a, Revision>,
    /// The base was rejected, withdrawn or substituted.
    pub void: bool,
}

/// The body as typed, without its symbols and their footnotes.
pub fn unmarked_text(revision: &Revision, tariff: &Tariff) -> String {
    marks::strip(&revision.text, revision.body(), &tariff.profile.symbols)
}

impl Tariff {
    pub fn unmarked_body(&self, revision: &Revision) -> Body {
        Body::parse(&unmarked_text(revision, self))
    }

    /// Whether it has the text of the revision that it cancels, symbols apart.
    pub fn reads_as_predecessor(&self, revision: &Revision) -> bool {
        self.predecessor(revision).is_some_and(|old| self.unmarked_body(old).reads_as(&self.unmarked_body(revision)))
    }

    /// The revision that `revision` would replace if it were drafted today.
    pub fn live_predecessor(&self, revision: &Revision) -> Option<&Revision> {
        std::iter::successors(self.predecessor(revision), |void| self.predecessor(void)).find(|r| !self.is_void(r))
    }

    pub fn outdated_base<'a>(&'a self, revision: &'a Revision) -> Result<Option<OutdatedBase<'a>>> {
        let Some(filing) = self.filing_of(revision).filter(|_| revision.derived.is_none()) else { return Ok(None) };
        let kept = filing.kept.get(&base_file(&revision.sheet));
        let base = match (kept, revision.based_on) {
            _ if filing.sealed().is_some() => self.predecessor(revision).map(Cow::Borrowed),
            (Some(text), _) => Some(Cow::Owned(formats::revision(text.clone(), &base_file(&revision.sheet))?)),
            (None, Some(number)) => self.revision(&revision.sheet, number).map(Cow::Borrowed),
            (None, None) => self.likely_base(revision).map(Cow::Borrowed),
        };
        let Some(base) = base else { return Ok(None) };
        let substituted = filing.substitutes.is_some() && filing.substitutes == base.filing;
        let void = self.revision(&revision.sheet, base.number).is_some_and(|held| self.is_void(held));
        let live = self.live_predecessor(revision);
        let same = |live: &Revision| {
            live.source == base.source
                || (live.offerings == base.offerings && self.unmarked_body(live).reads_as(&self.unmarked_body(&base)))
        };
        let parted = !substituted && if live.is_none() { void } else { !live.is_some_and(same) };
        Ok(parted.then_some(OutdatedBase { base, void }))
    }

    /// For a file made by hand, which does not say what it was copied from.
    fn likely_base<'a>(&'a self, revision: &'a Revision) -> Option<&'a Revision> {
        let changes = |old: Option<&Revision>, new: &Revision| -> Vec<Change> {
            let pair = Pair::of_texts(old.map(Revision::body), Some(new.body()));
            comparison::compare(&[pair], &self.profile.symbols).into_iter().flat_map(|diff| diff.changes).collect()
        };
        let replaced = self.predecessor(revision);
        let passed_over = |r: &&Revision| r.number < revision.number && Some(r.number) > replaced.map(|r| r.number);
        let mut void = self.history(&revision.sheet).iter().filter(passed_over).peekable();
        let day = self.filing_of(revision)?.filing_date();
        let unsettled = replaced.filter(|replaced| self.takes_effect(replaced).is_none_or(|from| from > day));
        if void.peek().is_none() && unsettled.is_none() {
            return replaced;
        }
        let own = changes(replaced, revision);
        let shares = |theirs: &Change, reversed: bool| {
            own.iter().any(|ours| if reversed { (&ours.new, &ours.old) } else { (&ours.old, &ours.new) } == (&theirs.old, &theirs.new))
        };
        let carried = void.rfind(|void| changes(replaced, void).iter().any(|change| shares(change, false)));
        let undone = || {
            let earlier = self.predecessor(unsettled?)?;
            changes(Some(earlier), unsettled?).iter().any(|change| shares(change, true)).then_some(earlier)
        };
        carried.or_else(undone).or(replaced)
    }
}
