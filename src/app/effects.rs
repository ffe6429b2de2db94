//! What an entry in a filing's record does to the sheets in force.

use crate::{
    comparison::{self, Pair},
    error::{Error, Result, Step},
    model::{Date, Filing, Revision, SheetNumber, Tariff, count},
};
use serde::Serialize;
use std::collections::BTreeSet;

/// A message has room for this many sheets, and each of them for this many rates.
const MOST_SHEETS_TOLD: usize = 8;
const MOST_RATES_TOLD: usize = 3;

/// A stretch of days on which a sheet now has another revision than the record gave it.
#[derive(Serialize)]
pub struct Effect {
    pub sheet: SheetNumber,
    pub from: Date,
    pub until: Option<Date>,
    /// The revision that the record had in force, and the one that it has now.
    pub was: Option<String>,
    pub is: Option<String>,
    /// It changes a day that is past, or takes out of force what customers already have.
    pub is_retroactive: bool,
    pub in_words: String,
}

/// Every difference in what governs, those that reach back first.
pub fn between(before: &Tariff, after: &Tariff, today: Date) -> Vec<Effect> {
    let mut effects = Vec::new();
    for sheet in after.sheets.keys() {
        let spans = before.spans(sheet).into_iter().chain(after.spans(sheet));
        let days: BTreeSet<Date> = spans.flat_map(|span| span.until.into_iter().chain([span.from])).collect();

        for &from in &days {
            let [was, is] = [before, after].map(|tariff| tariff.governing(sheet, from));
            if was.map(|old| &old.filing) == is.map(|new| &new.filing) {
                continue;
            }
            let is_taken_back = was.is_some_and(|old| before.takes_effect(old) < Some(today) && after.is_void(old));
            let until = days.range(from.plus(1)..).next().copied();
            // Where a revision only comes sooner, "until" would read as its own end.
            let told_until = until.filter(|day| !governs_in_both([before, after], sheet, is, *day));
            effects.push(Effect {
                sheet: sheet.clone(),
                from,
                until,
                was: was.map(|old| before.designation(old)),
                is: is.map(|new| after.designation(new)),
                is_retroactive: from < today || (from == today && is_taken_back),
                in_words: sentence(before, [was, is], from, told_until),
            });
        }
    }
    effects.sort_by_key(|effect| !effect.is_retroactive);
    effects
}

/// Whether both records have `revision` on `sheet` that day, or with none, have nothing there.
fn governs_in_both(records: [&Tariff; 2], sheet: &SheetNumber, revision: Option<&Revision>, day: Date) -> bool {
    let filing = revision.map(|revision| &revision.filing);
    records.iter().all(|tariff| tariff.governing(sheet, day).map(|top| &top.filing) == filing)
}

fn sentence(tariff: &Tariff, [was, is]: [Option<&Revision>; 2], from: Date, until: Option<Date>) -> String {
    let when = until.map_or(format!("From {from}"), |until| format!("From {from} until {until}"));
    let change = match (was, is) {
        (Some(old), Some(new)) => format!(
            "{} is in force in place of {}{}",
            tariff.designation(new),
            tariff.designation(old),
            rates_changed(tariff, old, new)
        ),
        (Some(old), None) => format!("{} is not in force, and nothing takes its place", tariff.designation(old)),
        (None, new) => format!("{} is in force", new.map(|new| tariff.designation(new)).unwrap_or_default()),
    };
    format!("{when}, {change}.")
}

/// ": $14.00 becomes $10.00", or nothing if no rate differs.
fn rates_changed(tariff: &Tariff, old: &Revision, new: &Revision) -> String {
    let bodies = [old, new].map(|revision| tariff.unmarked_body(revision));
    let diffs = comparison::compare(&[Pair::of_texts(Some(&bodies[0]), Some(&bodies[1]))], &tariff.profile.symbols);
    let rates = diffs.iter().flat_map(|diff| &diff.changes).filter_map(|change| change.rate.as_ref());
    let mut told: Vec<String> = rates.map(|rate| format!("{} becomes {}", rate.old, rate.new)).collect();

    if told.len() > MOST_RATES_TOLD {
        let others = told.split_off(MOST_RATES_TOLD).len();
        told.push(format!("and so on for {}", count(others, "other rate")));
    }
    if told.is_empty() { String::new() } else { format!(": {}", told.join(", ")) }
}

/// A sentence for each of the first effects, and one for the rest.
pub fn in_words<'a>(effects: impl IntoIterator<Item = &'a Effect>) -> Vec<String> {
    let mut sentences: Vec<String> = effects.into_iter().map(|effect| effect.in_words.clone()).collect();
    if sentences.len() > MOST_SHEETS_TOLD {
        let others = sentences.split_off(MOST_SHEETS_TOLD).len();
        sentences.push(format!("It makes {} of this kind.", count(others, "other change")));
    }
    sentences
}

/// Ending a filing that has had its day changes no rate once others have replaced it, and is as likely a slip.
pub fn check_ending_confirmed(before: &Tariff, after: &Tariff, filing: &Filing, today: Date) -> Result<()> {
    let is_ended = |revision: &&Revision| !before.is_void(revision) && after.is_void(revision);
    let days = before.sheets_of(filing).into_iter().filter(is_ended).filter_map(|ended| before.takes_effect(ended));
    match days.min().filter(|day| *day < today) {
        Some(day) => Err(unconfirmed(format!("This ends {}, which took effect on {day}.", filing.number))),
        None => Ok(()),
    }
}

fn unconfirmed(message: String) -> Error {
    Error::new(message, "Nothing was recorded. Confirm it if you mean it.").then(Step::Give(&["yes"]))
}

/// A mistyped number or date would otherwise change what customers have paid, without a word.
pub fn check_confirmed(effects: &[Effect]) -> Result<()> {
    let retroactive = in_words(effects.iter().filter(|effect| effect.is_retroactive));
    if retroactive.is_empty() {
        return Ok(());
    }
    Err(unconfirmed(format!("This changes what is or was in force. {}", retroactive.join(" "))))
}
