//! Writes an entry of a typed list as the list's other entries are written.

use super::{ListEntry, TypedList};
use crate::model::{
    Date, RevisionNumber, Tariff,
    body::Rewording,
    design::{DateStyle, RevisionStyle},
    sentences::listings::{self, AsteriskPlace, Span, Version},
};

impl TypedList<'_> {
    /// What `entry` gives as its sheet's version.
    pub fn words(&self, entry: &ListEntry) -> Option<&str> {
        let Span { cell, range } = &entry.stated.as_ref()?.span;
        self.revision.body().slots()[entry.slot].cells()[*cell].text.get(range.clone())
    }

    /// The change that makes `entry` give `version`.
    pub(super) fn restated(&self, entry: &ListEntry, version: Version, tariff: &Tariff) -> Option<Rewording> {
        self.reworded(entry, self.written(entry, version, tariff))
    }

    /// The change that puts `words` in place of the version that `entry` gives.
    pub(super) fn reworded(&self, entry: &ListEntry, words: String) -> Option<Rewording> {
        Some(rewording(entry, &entry.stated.as_ref()?.span, words))
    }

    /// `version`, as it would stand in `entry`.
    pub fn written(&self, entry: &ListEntry, version: Version, tariff: &Tariff) -> String {
        match version {
            Version::Count(count) => self.count_written(entry, count, tariff),
            Version::Effective(day) | Version::Issued(day) => self.date_written(entry, day),
            Version::Other => self.words(entry).unwrap_or_default().to_owned(),
            Version::Serial(serial) => serial.to_string(),
        }
    }

    fn count_written(&self, entry: &ListEntry, count: RevisionNumber, tariff: &Tariff) -> String {
        let is_original = count == RevisionNumber::ORIGINAL;
        let is_like = |other: &&ListEntry| match other.version() {
            Some(Version::Count(theirs)) => (theirs == RevisionNumber::ORIGINAL) == is_original,
            _ => false,
        };
        let model = std::iter::once(entry).chain(&self.entries).find(is_like).and_then(|model| self.words(model));
        let Some(model) = model else {
            let words = self.words(entry).unwrap_or_default();
            let is_bare = words.chars().all(|c| c.is_ascii_digit());
            return if is_bare { count.to_string() } else { in_case_of(words, tariff.revised(count)) };
        };
        if is_original {
            return model.to_owned();
        }

        let figure = listings::figure_of_count(model);
        let (before, after) = (&model[..figure.start], &model[figure.end..]);
        if model[figure].chars().all(|c| c.is_ascii_digit()) {
            return format!("{before}{count}{after}");
        }

        // What stands before an ordinal is the "Sub." of one revision alone.
        let style =
            tariff.design.as_ref().map_or(RevisionStyle::in_figures("Revised"), |design| design.revised.clone());
        let [ordinal, _] = style.like(&model[before.len()..]).write_halves(Some(count));
        in_case_of(model, crate::model::as_title(&ordinal)) + after
    }

    /// 12-11-21 does not show whether a month has two figures, so the style is the one that most dates fit.
    fn date_written(&self, entry: &ListEntry, day: Date) -> String {
        let others: Vec<DateStyle> =
            self.entries.iter().filter_map(|other| self.words(other)).flat_map(DateStyle::all_of_printed).collect();
        let styles = DateStyle::all_of_printed(self.words(entry).unwrap_or_default());
        let usual = styles.into_iter().rev().max_by_key(|style| others.iter().filter(|other| *other == style).count());
        usual.unwrap_or_default().write(day)
    }

    /// The change that gives `entry` an asterisk or takes its own away. `old` shows where asterisks go
    /// once this list has none left.
    pub(super) fn starred(&self, entry: &ListEntry, is_wanted: bool, old: Option<&Self>) -> Option<Rewording> {
        let (number, stated) = (entry.number.as_ref()?, &entry.stated.as_ref()?.span);
        match (&entry.asterisk, is_wanted) {
            (Some(asterisk), false) => return Some(rewording(entry, &asterisk.span, String::new())),
            (None, true) => {}
            _ => return None,
        }

        let next = number.cell.max(stated.cell) + 1;
        let is_next_free =
            self.revision.body().slots()[entry.slot].cells().get(next).is_some_and(|cell| cell.text.is_empty());
        let mut entries = std::iter::once(self).chain(old).flat_map(|list| &list.entries);
        let (cell, at) = match entries.find_map(|other| Some(other.asterisk.as_ref()?.place)) {
            Some(AsteriskPlace::NextCell) if is_next_free => (next, 0),
            Some(AsteriskPlace::BeforeNumber) => (number.cell, number.range.start),
            Some(AsteriskPlace::AfterNumber) => (number.cell, number.range.end),
            Some(AsteriskPlace::BeforeVersion) => (stated.cell, stated.range.start),
            _ => (stated.cell, stated.range.end),
        };
        Some(rewording(entry, &Span { cell, range: at..at }, "*".to_owned()))
    }
}

fn rewording(entry: &ListEntry, span: &Span, text: String) -> Rewording {
    Rewording { slot: entry.slot, cell: span.cell, range: span.range.clone(), text }
}

/// `words`, in capitals if `model` is.
fn in_case_of(model: &str, words: String) -> String {
    if model.contains(char::is_lowercase) { words } else { words.to_uppercase() }
}
