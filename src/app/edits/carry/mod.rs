//! Makes a draft's changes in a sister tariff, wherever the same words stand there.

mod closings;

use super::{
    reprice::{Figures, printed_per_dollar, repriced},
    rework::{self, IN_MARKUP, Rework},
};
use crate::{
    bulk::{
        rates::{self, PrintedRate},
        sisters::{self, ReadSheet, Unmatched},
        spelling::Rounding,
    },
    comparison::{Anchor, Change, SheetDiff},
    error::Result,
    files::Templates,
    model::{
        Filing, Kind, Revision, SheetNumber, Tariff,
        body::{Body, Edits, Rewording, reword},
        excerpt,
        sentences::pattern,
    },
};
use closings::{Closing, close, closings, is_of_closing};
use rust_decimal::Decimal;
use serde::Deserialize;
use std::collections::{BTreeMap, BTreeSet};

/// What becomes of a sister's rate that was not the same as ours to begin with.
#[derive(Clone, Copy, Default, PartialEq, Eq, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum OwnRates {
    /// Leave it, and list it
    #[default]
    Keep,
    /// Change it by the same percentage
    Percent,
    /// Change it by the same amount
    Amount,
    /// Make it the same as our new rate
    Same,
}

/// The draft that is carried.
pub struct Source<'a> {
    pub tariff: &'a Tariff,
    pub filing: &'a Filing,
    pub own_rates: OwnRates,
}

/// What is to be done to one of the sister's sheets, by the slots that it has now.
#[derive(Default)]
struct SheetPlan {
    /// By the rate's place among the sheet's.
    figures: Figures,
    rewordings: Vec<Rewording>,
    /// Source text to go after a slot.
    added: Vec<(usize, String)>,
    removed: Vec<usize>,
}

struct Carrier<'c, 'a> {
    source: &'c Source<'a>,
    sister: &'c [ReadSheet<'c>],
    plans: BTreeMap<SheetNumber, SheetPlan>,
    rework: Rework,
}

pub fn carry(source: &Source, sister: &mut Tariff, templates: &Templates, filing: &Filing) -> Result<Rework> {
    let own = sister.as_filed(filing).into_iter().filter(|own| own.derived.is_none() && !own.cancelled);
    let drafted: Vec<Revision> = own.map(|own| rework::as_drafted(sister, filing, own)).collect();
    let read: Vec<ReadSheet> = drafted.iter().map(|own| ReadSheet::of(own, &sister.profile.symbols)).collect();

    let closings = closings(source);
    let mut carrier = Carrier { source, sister: &read, plans: BTreeMap::new(), rework: Rework::default() };
    for sheet in source.tariff.compare_filing(source.filing).iter().filter(|own| own.new.derived.is_none()) {
        carrier.plan_sheet(sheet, &closings);
    }

    let Carrier { plans, mut rework, .. } = carrier;
    for own in read.iter().filter(|own| plans.contains_key(&own.revision.sheet)) {
        let body = carried_out(own, &plans[&own.revision.sheet], sister, &mut rework)?;
        if body != own.revision.text {
            rework::put(sister, filing, &own.revision.sheet, &body, |_, _| Ok(()))?;
        }
    }
    closings.iter().try_for_each(|closing| close(source, closing, sister, templates, filing, &mut rework))?;
    Ok(rework)
}

impl Carrier<'_, '_> {
    fn plan_sheet(&mut self, sheet: &SheetDiff, closings: &[Closing]) {
        let (number, legend) = (&sheet.new.sheet, &self.source.tariff.profile.symbols);
        let Some(old) = sheet.old else {
            return self.rework.leave(
                number,
                "The whole sheet",
                &sheet.new.subject(),
                "a new sheet, which needs a place in each book",
            );
        };
        let (old, new) = (ReadSheet::of(old, legend), ReadSheet::of(sheet.new, legend));

        let mut done = BTreeSet::new();
        for change in sheet.diff.changes.iter().filter(|change| !is_of_closing(change, &old, &new, closings)) {
            let new_unit = match change.anchor {
                Anchor::Cell { slot, .. } if !change.new.is_empty() => {
                    new.text.units.iter().position(|unit| unit.slot_index == slot)
                }
                _ => None,
            };
            if new_unit.is_some() && !done.insert(new_unit) {
                continue;
            }
            if let Err(why) = self.plan_change(change, &old, &new, new_unit) {
                self.rework.leave(
                    number,
                    "Text",
                    &excerpt(if change.new.is_empty() { &change.old } else { &change.new }),
                    why,
                );
            }
        }
    }

    fn plan_change(
        &mut self,
        change: &Change,
        old: &ReadSheet,
        new: &ReadSheet,
        new_unit: Option<usize>,
    ) -> std::result::Result<(), Unmatched> {
        if change.kind == Kind::Moved || change.elsewhere.is_some() {
            return Err("a move, which depends on each book's own pages");
        }
        let near = new_unit.unwrap_or(0);
        let was = (0..old.text.units.len()).filter(|&at| old.text.units[at].slot.text() == change.old);
        match (was.min_by_key(|at| at.abs_diff(near)), new_unit) {
            (Some(was), Some(is)) => self.plan_edit(old, was, new, is),
            (Some(was), None) => self.plan_removal(old, was),
            (None, Some(is)) if change.old.is_empty() => self.plan_addition(old, new, is),
            _ => Err("a change of layout"),
        }
    }

    fn plan(&mut self, sheet: &ReadSheet) -> &mut SheetPlan {
        self.plans.entry(sheet.revision.sheet.clone()).or_default()
    }

    fn plan_edit(
        &mut self,
        old: &ReadSheet,
        was: usize,
        new: &ReadSheet,
        is: usize,
    ) -> std::result::Result<(), Unmatched> {
        let (before, after) = (&old.text.units[was], &new.text.units[is]);
        let old_rates: Vec<&PrintedRate> = old.rates.iter().filter(|rate| rate.slot == before.slot_index).collect();
        let new_rates: Vec<&PrintedRate> = new.rates.iter().filter(|rate| rate.slot == after.slot_index).collect();
        if old_rates.len() != new_rates.len() {
            return Err("a change that adds or removes an amount");
        }

        for (from, to) in old_rates.into_iter().zip(new_rates).filter(|(from, to)| from.value != to.value) {
            if let Err(why) = self.plan_rate(old, from, to) {
                self.rework.leave(
                    &old.revision.sheet,
                    &from.name,
                    &format!("{} to {}", from.printed, to.printed),
                    &why,
                );
            }
        }
        if !sisters::is_reworded(before, after) {
            return Ok(());
        }

        let (sheet, at) = sisters::matching_unit(old, was, self.sister)?;
        let rewordings = sisters::carried_wording(before, after, &sheet.text.units[at])?;
        self.plan(sheet).rewordings.extend(rewordings);
        Ok(())
    }

    fn plan_rate(&mut self, old: &ReadSheet, from: &PrintedRate, to: &PrintedRate) -> std::result::Result<(), String> {
        let (sheet, theirs) = sisters::matching_rate(from, &old.rates, self.sister)?;
        // A total follows the sister's own parts.
        if !theirs.parts.is_empty() {
            return Ok(());
        }

        let places = theirs.spelling.as_ref().ok_or("in words there")?.places();
        let in_proportion = || theirs.value.checked_mul(to.value)?.checked_div(from.value);
        let (dollars, is_exact) = match self.source.own_rates {
            _ if theirs.value == from.value => (Some(to.value), true),
            OwnRates::Keep => {
                return Err(format!("{} on sheet {} there, which is kept", theirs.printed, sheet.revision.sheet));
            }
            OwnRates::Same => (Some(to.value), true),
            OwnRates::Amount => (theirs.value.checked_add(to.value.saturating_sub(from.value)), true),
            OwnRates::Percent => (in_proportion(), false),
        };
        let figure: Decimal = dollars
            .and_then(|dollars| dollars.checked_mul(printed_per_dollar(theirs)))
            .ok_or("a rate that was nothing")?;

        let at = sheet.rates.iter().position(|rate| std::ptr::eq(rate, theirs)).unwrap_or_default();
        self.plan(sheet)
            .figures
            .insert(at, if is_exact { figure.normalize() } else { Rounding::Nearest.apply(figure, places) });
        Ok(())
    }

    fn plan_removal(&mut self, old: &ReadSheet, was: usize) -> std::result::Result<(), Unmatched> {
        let (sheet, at) = sisters::matching_unit(old, was, self.sister)?;
        let theirs = &sheet.text.units[at];
        if sisters::is_reworded(&old.text.units[was], theirs) {
            return Err("worded otherwise there");
        }
        self.rework.change(&sheet.revision.sheet, "Text", &excerpt(&theirs.slot.text()), "");
        self.plan(sheet).removed.push(theirs.slot_index);
        Ok(())
    }

    /// It goes after the match of the last paragraph or row before it that we had already.
    fn plan_addition(&mut self, old: &ReadSheet, new: &ReadSheet, is: usize) -> std::result::Result<(), Unmatched> {
        let added = &new.text.units[is];
        if pattern!(r"(?i)\b(section|sheet|page|paragraph|leaf)s? (no\. )?\d").is_match(&added.slot.text()) {
            return Err("new text that refers to this book's own numbers");
        }
        let earlier = new.text.units[..is]
            .iter()
            .rev()
            .find_map(|unit| old.text.units.iter().position(|own| own.identity == unit.identity));
        let (sheet, at) = sisters::matching_unit(old, earlier.ok_or("new text at the top of its sheet")?, self.sister)?;

        let after = &sheet.text.units[at];
        let fits =
            added.table.is_none() || (after.table.is_some() && after.slot.cells().len() == added.slot.cells().len());
        if !fits {
            return Err("a row of a table that has other columns there");
        }
        // A paragraph goes after the whole of a table.
        let last = sheet.text.units[at..]
            .iter()
            .take_while(|unit| added.table.is_none() && unit.table.is_some() && unit.table == after.table)
            .last();

        let source = &new.revision.text[added.slot.extent().bytes.clone()];
        let source = pattern!(r" ?\{[A-Z]\d*\}").replace_all(source, "");
        let parting = if added.table.is_some() { "\n" } else { "\n\n" };
        self.rework.change(&sheet.revision.sheet, "Text", "", &excerpt(&added.slot.text()));
        self.plan(sheet).added.push((last.unwrap_or(after).slot_index, format!("{parting}{source}")));
        Ok(())
    }
}

/// The sheet's body after its plan: first the rates, then the words, then whole paragraphs.
fn carried_out(own: &ReadSheet, plan: &SheetPlan, sister: &Tariff, rework: &mut Rework) -> Result<String> {
    let sheet = &own.revision.sheet;
    let (reworded, failed) = reword(&own.revision.text, &plan.rewordings);
    for (at, Rewording { slot, cell, range, text }) in plan.rewordings.iter().enumerate() {
        let old = &own.text.slots[*slot].cells()[*cell].text[range.clone()];
        match failed.contains(&at) {
            true => rework.leave(sheet, "Text", old, IN_MARKUP),
            false => rework.change(sheet, "Text", old, text.trim()),
        }
    }

    // New words move the rates along their lines, so they are read again.
    let revision = Revision { text: reworded, parsed: Default::default(), ..own.revision.clone() };
    let rates = rates::of_sheet(&revision, &sister.profile.symbols);
    let is_in_step = rates.len() == own.rates.len();
    let (body, repricing) = if is_in_step {
        repriced(&revision, &rates, &plan.figures)?
    } else {
        (revision.text.clone(), Rework::default())
    };
    rework.extend(repricing);
    for rate in plan.figures.keys().filter(|_| !is_in_step).map(|at| &own.rates[*at]) {
        rework.leave(sheet, &rate.name, &rate.printed, "in a sentence whose new words change how it is read");
    }

    let parsed = Body::parse(&body);
    let (slots, mut edits) = (parsed.slots(), Edits::new(&body));
    plan.added.iter().for_each(|(after, source)| {
        edits.replace(slots[*after].extent().bytes.end..slots[*after].extent().bytes.end, source.clone())
    });
    plan.removed.iter().for_each(|slot| edits.remove_slot(&slots[*slot]));
    Ok(edits.apply())
}
