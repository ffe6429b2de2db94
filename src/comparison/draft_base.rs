//! Whether a revision still rests on the one that it replaces. Two filings on one sheet can part
//! them: the later then undoes the earlier, or carries text that will not be in force.

use crate::{
    comparison::{self, Change, Pair, marks, merge::merge_keeping_ours},
    error::Result,
    files::{BASES, formats},
    history::Crossing,
    model::{Date, Filing, FilingNumber, Revision, SheetNumber, Tariff, body::Body},
};
use std::borrow::Cow;

/// The file, in a draft filing's folder, that keeps the draft which its sheet was copied from.
pub fn base_file(sheet: &SheetNumber) -> String {
    format!("{BASES}{sheet}.yaml")
}

/// The text that a revision was written from, where that is no longer what it replaces.
pub struct OutdatedBase<'a> {
    pub base: Cow<'a, Revision>,
    /// The base will not be in force before the revision is: it is void, held or not filed.
    pub is_unsettled: bool,
}

/// A case's own version of a sheet, which a substitute or a compliance filing starts from.
pub struct Proposed {
    pub revision: Revision,
    /// The text in force that the case was written from.
    pub written_from: Option<Revision>,
}

impl Proposed {
    /// None if the case that `filing` displaces does not have `sheet`, or has it in force.
    pub fn of(tariff: &Tariff, filing: &Filing, sheet: &SheetNumber) -> Option<Self> {
        let case = tariff.filing(filing.displaces()?)?;
        let set_aside = tariff.proceeding(case).flat_map(|part| &part.set_aside).filter(|aside| aside.sheet == *sheet);
        let proposed =
            set_aside.chain(tariff.history(sheet)).filter(|other| tariff.is_displaced_by(other, filing)).last()?;
        if proposed.derived.is_some() {
            return None;
        }

        let written_from = tariff.lineage(proposed).find(|older| !tariff.is_displaced_by(older, filing));
        Some(Self { revision: proposed.clone(), written_from: written_from.cloned() })
    }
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
    pub fn live_predecessor<'a>(&'a self, revision: &'a Revision) -> Option<&'a Revision> {
        let is_live = |old: &&Revision| !self.is_void(old) && !self.is_left_behind(old, revision);
        self.lineage(revision).skip(1).find(is_live)
    }

    /// Whether `old` has been put off past `revision`, which was sealed when `old` was due first.
    fn is_left_behind(&self, old: &Revision, revision: &Revision) -> bool {
        let Some(filing) = self.filing_of(revision).filter(|filing| filing.sealed().is_some()) else { return false };
        let Some(start) = self.takes_effect(revision) else { return false };
        let is_meant = self.is_imported(old) || filing.imported.is_some() || self.is_chosen_base(old, filing);
        !is_meant && self.takes_effect(old).is_none_or(|from| from > start)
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
        let Some(mut base) = base else { return Ok(None) };
        // What a substitute has from the sheet that it replaces is its own change, and is marked as such.
        if self.is_displaced_by(&base, filing) && filing.sealed().is_none() {
            let before_case = self.revision(&base.sheet, base.number).and_then(|held| self.predecessor(held));
            let Some(before_case) = before_case else { return Ok(None) };
            base = Cow::Borrowed(before_case);
        }

        let live = self.live_predecessor(revision);
        let is_settled = base.filing.is_none()
            || live.is_some_and(|live| self.lineage(live).any(|older| older.filing == base.filing))
            || self.has_governed_before(&base, revision);
        let is_same = match live {
            Some(live) => {
                live.source == base.source
                    || (live.offerings == base.offerings
                        && self.unmarked_body(live).reads_as(&self.unmarked_body(&base)))
            }
            None => base.body().is_blank(),
        };
        Ok((!is_same).then_some(OutdatedBase { base, is_unsettled: !is_settled }))
    }

    /// Whether `base` takes effect before `revision`, though another filing may overtake it in between.
    fn has_governed_before(&self, base: &Revision, revision: &Revision) -> bool {
        let is_in_force = |day: Date| self.course_of(base).is_some_and(|course| course.governs(day));
        self.filing_of(revision).is_some_and(|filing| is_in_force(filing.filing_date().min(filing.effective)))
            && !self.is_void(base)
    }

    /// The text of `live` as it would be without the interim rates of `case`, which end with that case.
    pub fn without_interim_rates(&self, live: &Revision, case: &Filing) -> String {
        let mut text = unmarked_text(live, self);
        for interim in self.lineage(live) {
            let is_of_case =
                |number: &FilingNumber| self.parents(case).chain([case]).any(|part| part.number == *number);
            if self.filing_of(interim).and_then(|filing| filing.interim_in.as_ref()).is_some_and(is_of_case)
                && let Some(before) = self.predecessor(interim)
            {
                text = merge_keeping_ours(&unmarked_text(interim, self), &text, &unmarked_text(before, self));
            }
        }
        text
    }

    /// The crossings on `sheet` in which a change is lost, and that no later revision makes good.
    pub fn losses(&self, sheet: &SheetNumber, today: Date) -> Vec<Crossing<'_>> {
        let mut crossings = self.crossings(sheet, today);
        crossings.retain(|crossing| self.loses_change(crossing) && !self.is_made_good(crossing, today));
        crossings
    }

    /// The text that both sides started from, and that of the earlier side.
    pub fn texts_of(&self, Crossing { earlier, later, .. }: &Crossing) -> [String; 2] {
        let was = self.common_ancestor(later, earlier).map(|old| unmarked_text(old, self)).unwrap_or_default();
        match self.filing_of(later) {
            Some(case) => [was, self.without_interim_rates(earlier, case)],
            None => [was, unmarked_text(earlier, self)],
        }
    }

    fn loses_change(&self, crossing: &Crossing) -> bool {
        let [was, earlier] = self.texts_of(crossing);
        let later = unmarked_text(crossing.later, self);
        !Body::parse(&merge_keeping_ours(&was, &earlier, &later)).reads_as(&Body::parse(&later))
    }

    /// Once the loss has come, a revision that brings the change back is all that staff can file.
    fn is_made_good(&self, crossing: &Crossing, today: Date) -> bool {
        if crossing.on.is_none_or(|day| day > today) {
            return false;
        }
        let [was, earlier] = self.texts_of(crossing);
        let later = unmarked_text(crossing.later, self);
        let both = merge_keeping_ours(&was, &earlier, &later);

        let mut successors = self.history(&crossing.later.sheet).iter().filter(|other| {
            other.number != crossing.later.number && !self.is_void(other) && self.is_written_from(other, crossing.later)
        });
        successors.any(|successor| {
            let text = unmarked_text(successor, self);
            Body::parse(&merge_keeping_ours(&later, &text, &both)).reads_as(&Body::parse(&text))
        })
    }

    /// For a file made by hand, which does not say what it was copied from.
    fn likely_base<'a>(&'a self, revision: &'a Revision) -> Option<&'a Revision> {
        let changes = |old: &Revision, new: &Revision| -> Vec<Change> {
            let pair = Pair::of_texts(Some(old.body()), Some(new.body()));
            comparison::compare(&[pair], &self.profile.symbols).into_iter().flat_map(|diff| diff.changes).collect()
        };
        // A sheet that replaces none is marked as new throughout, wherever its text came from.
        let replaced = self.predecessor(revision)?;
        let is_passed_over = |other: &&Revision| {
            other.number < revision.number && other.number > replaced.number && !self.is_drafted(other)
        };
        let mut passed_over = self.history(&revision.sheet).iter().filter(is_passed_over).peekable();
        let day = self.filing_of(revision)?.filing_date();
        let is_unsettled = self.takes_effect(replaced).is_none_or(|from| from > day);
        if passed_over.peek().is_none() && !is_unsettled {
            return Some(replaced);
        }

        let drafted = changes(replaced, revision);
        let is_repeated = |theirs: &Change| drafted.iter().any(|ours| ours.old == theirs.old && ours.new == theirs.new);
        if let Some(carried) = passed_over.rfind(|other| changes(replaced, other).iter().any(is_repeated)) {
            return Some(carried);
        }

        let is_undone = |theirs: &Change| drafted.iter().any(|ours| ours.new == theirs.old && ours.old == theirs.new);
        match self.predecessor(replaced) {
            Some(earlier) if is_unsettled && changes(earlier, replaced).iter().any(is_undone) => Some(earlier),
            _ => Some(replaced),
        }
    }
}
