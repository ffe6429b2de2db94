//! Applies what staff have said: the answers in a sheet's file, and symbols that they have typed.

use super::{Change, Diff, marks};
use crate::model::{
    Digest, Kind, Symbol,
    answer::{Answer, Answers, Verdict},
    body::Slot,
    profile::Legend,
};
use std::collections::{BTreeMap, BTreeSet};

/// Enough of a hash to tell the edits of one sheet apart.
const EDIT_HASH_LEN: usize = 8;
const MAX_ABOUT_LEN: usize = 60;

/// Who has the last word on a sheet's changes.
#[derive(Clone, Copy, Default)]
pub enum Standing<'a> {
    /// It is a text with no file of answers. Any symbol on it is taken to be staff's.
    #[default]
    Text,
    /// The tool writes it, and it only follows the other sheets.
    Derived,
    Draft(&'a Answers),
    /// It is sealed, and is not judged again. Its symbols say what its changes were.
    Filed(&'a Answers),
}

impl Standing<'_> {
    pub fn answers(&self) -> Option<&Answers> {
        match self {
            Self::Text | Self::Derived => None,
            Self::Draft(answers) | Self::Filed(answers) => Some(answers),
        }
    }
}

/// Settles each change that staff have spoken of: first by the answers in the sheet's file, and then
/// by symbols that they have typed since.
pub fn apply(diff: &mut Diff, slots: &[Slot], standing: Standing, legend: &Legend) {
    if !matches!(standing, Standing::Derived) {
        let given = standing.answers().map_or(&[][..], |answers| &answers.given);
        for change in diff.changes.iter_mut().filter(|change| !given.is_empty() && change.kind != Kind::Moved) {
            if let Some(answer) = change.answer_among(given) {
                change.settle(answer.clone(), legend);
            }
        }
        apply_typed_symbols(diff, slots, standing, legend);
    }

    // Nobody can answer for a sheet that the tool writes, or for one that is already on file.
    if matches!(standing, Standing::Derived | Standing::Filed(_)) {
        diff.changes.iter_mut().for_each(|change| change.question = None);
    }
}

/// A symbol that stands beside a change, and would answer for it.
struct Claim {
    /// Places among the sheet's changes, and among its spare symbols.
    change: usize,
    symbol: usize,
}

/// A spare symbol is one that no change calls for as it was read.
fn apply_typed_symbols(diff: &mut Diff, slots: &[Slot], standing: Standing, legend: &Legend) {
    let spare = marks::spare(&diff.changes, slots, legend);
    if spare.is_empty() {
        return;
    }

    let mut claims = Vec::new();
    for (at, change) in diff.changes.iter().enumerate().filter(|(_, change)| change.kind != Kind::Moved) {
        let would_settle = |kind: Kind| match standing {
            Standing::Filed(_) => !spare.serves(at) && kind != Kind::Moved,
            _ => change.may_be_typed_as(kind, legend),
        };
        let fitting =
            spare.beside(change, slots).filter(|(_, symbol)| legend.kind_of(*symbol).is_some_and(would_settle));
        // Kinds are ordered from the weightiest, so of two symbols the one for an increase counts.
        let weightiest = fitting.min_by_key(|(_, symbol)| legend.kind_of(*symbol));
        claims.extend(weightiest.map(|(symbol, _)| Claim { change: at, symbol }));
    }

    // Only the number of each letter that staff have added is known, and not where. If more claim a
    // letter than were added, some are left over from an earlier edit, so none is trusted.
    let typed = typed_counts(slots, standing);
    let mut claimed: BTreeMap<Symbol, BTreeSet<usize>> = BTreeMap::new();
    claims.iter().for_each(|claim| _ = claimed.entry(spare.symbol(claim.symbol)).or_default().insert(claim.symbol));
    for claim in claims {
        let letter = spare.symbol(claim.symbol);
        if let Some(kind) =
            legend.kind_of(letter).filter(|_| claimed[&letter].len() <= typed.get(&letter).copied().unwrap_or(0))
        {
            let change = &mut diff.changes[claim.change];
            change.settle(change.answer_of(change.verdict_for(kind, legend), None), legend);
        }
    }
}

/// How many of each symbol stand in `slots`.
pub fn symbol_counts(slots: &[Slot]) -> BTreeMap<Symbol, usize> {
    let mut counts = BTreeMap::new();
    for mark in slots.iter().flat_map(Slot::cells).flat_map(|cell| &cell.marks) {
        *counts.entry(mark.symbol).or_default() += 1;
    }
    counts
}

/// How many of each symbol have come since the sheet was last marked.
fn typed_counts(slots: &[Slot], standing: Standing) -> BTreeMap<Symbol, usize> {
    let mut counts = symbol_counts(slots);
    if let Standing::Draft(answers) = standing {
        for (symbol, count) in &mut counts {
            *count = count.saturating_sub(answers.marked.get(symbol).copied().unwrap_or(0));
        }
    }
    counts
}

impl Change {
    fn edit_hash(&self) -> String {
        let figures = self.figure.as_ref().map(|figure| format!("{} {}", figure.old, figure.new));
        let digest = Digest::of_text(&format!("{}\n{}\n{}", self.old, self.new, figures.unwrap_or_default()));
        digest.to_string().chars().take(EDIT_HASH_LEN).collect()
    }

    /// An answer to this very edit comes before one about its figure.
    fn answer_among<'a>(&self, given: &'a [Answer]) -> Option<&'a Answer> {
        let hash = self.edit_hash();
        let is_of_figure = |answer: &&Answer| {
            answer.edit.is_none()
                && answer.is.is_standing()
                && self.figure.as_ref().is_some_and(|figure| figure.name == answer.about)
                && self.question.as_ref().is_none_or(|question| question.is_of_figure())
        };
        let answer = given
            .iter()
            .find(|answer| answer.edit.as_ref() == Some(&hash))
            .or_else(|| given.iter().find(is_of_figure))?;

        let has_reason = answer.reason.as_ref().is_some_and(|reason| !reason.trim().is_empty());
        (has_reason || !self.needs_reason_for(answer.is)).then_some(answer)
    }

    fn may_be_typed_as(&self, kind: Kind, legend: &Legend) -> bool {
        // Where symbols follow a discount's figure, (R) does not say who pays.
        let is_ambiguous = legend.discounts_follow_figure && kind == Kind::Reduction && self.figure.is_some();
        match self.question {
            None => kind == Kind::Increase && self.kind != Kind::Increase,
            Some(_) => !is_ambiguous && !self.needs_reason_for(Verdict::of_edit(kind)),
        }
    }

    /// What a typed symbol says. Beside a question about a figure, it also says what the figure is.
    fn verdict_for(&self, kind: Kind, legend: &Legend) -> Verdict {
        let figure = self.figure.as_ref().filter(|_| self.question.is_some() && !legend.discounts_follow_figure);
        let standing =
            figure.and_then(|figure| self.choices().into_iter().find(|choice| choice.kind(figure.grows) == kind));
        standing.unwrap_or(Verdict::of_edit(kind))
    }

    /// `verdict` as it is written down for this change.
    pub fn answer_of(&self, verdict: Verdict, reason: Option<String>) -> Answer {
        let is_of_figure = self.first_reading.question.as_ref().is_none_or(|question| question.is_of_figure());
        match &self.figure {
            Some(figure) if verdict.is_standing() && is_of_figure => {
                Answer { about: figure.name.clone(), is: verdict, edit: None, reason }
            }
            _ => {
                let about =
                    if self.new.is_empty() { &self.old } else { &self.new }.chars().take(MAX_ABOUT_LEN).collect();
                Answer { about, is: verdict, edit: Some(self.edit_hash()), reason }
            }
        }
    }

    fn settle(&mut self, answer: Answer, legend: &Legend) {
        let figure = self.figure.as_ref();
        self.kind = answer.is.kind(figure.is_some_and(|figure| figure.grows));
        self.rate = figure.and_then(|figure| figure.rate.clone()).filter(|_| self.kind.is_rate());
        if let Some(rate) = self.rate.as_mut().filter(|_| answer.is.is_standing()) {
            rate.benefit = answer.is == Verdict::Credit;
        }

        self.symbol = match &self.rate {
            Some(rate) if answer.is.is_standing() => legend.rate_symbol(self.kind, rate.runs_against_bill()),
            _ => legend.letter(self.kind),
        };
        (self.question, self.answer) = (None, Some(answer));
    }
}

impl Diff {
    /// The answers that the sheet's file should hold: those that settle a change now, and those
    /// about figures, which a later revision may need.
    pub fn answers_to_keep(&self, given: &[Answer]) -> Vec<Answer> {
        let used: Vec<&Answer> = self.changes.iter().filter_map(|change| change.answer.as_ref()).collect();
        let is_replaced =
            |old: &Answer| used.iter().any(|new| new.edit.is_none() && new.about == old.about && *new != old);
        let kept = given.iter().filter(|old| used.contains(old) || (old.edit.is_none() && !is_replaced(old)));

        let mut answers: Vec<Answer> = Vec::new();
        for answer in kept.chain(used.iter().copied()) {
            if !answers.contains(answer) {
                answers.push(answer.clone());
            }
        }
        answers
    }
}
