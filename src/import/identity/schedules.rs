//! Puts sheets in schedules, where a book's numbers start again in each.
//!
//! A book that numbers straight through needs none, and nor does a file of one schedule.

use super::Draft;
use crate::{import::titles::ScheduleName, model::SheetNumber};
use std::collections::{BTreeMap, BTreeSet};

/// A run of pages under this many titles is a book that numbers straight through them.
const MANY_TITLES: usize = 4;

/// Drafts that follow one another with rising numbers.
struct Run<'a> {
    drafts: Vec<usize>,
    name: Option<&'a ScheduleName>,
}

/// Each draft's number, in its schedule if it needs one; None where it prints none.
pub fn numbers(drafts: &[Draft]) -> Vec<Option<SheetNumber>> {
    if numbers_by_section(drafts) {
        return drafts.iter().map(in_section).collect();
    }

    let mut numbers: Vec<Option<SheetNumber>> = drafts.iter().map(|draft| draft.number().cloned()).collect();
    let by_schedule = numbers_by_schedule(drafts);
    let runs = runs(drafts, by_schedule);

    let clashing = clashing_runs(drafts, &runs);
    let codes: BTreeSet<&str> =
        runs.iter().filter_map(|run| run.name).filter(|name| name.is_code).map(|name| name.name.as_str()).collect();
    let has_serials = drafts.iter().any(|draft| draft.facts.serial.is_some());
    if clashing.is_empty() && !(has_serials && codes.len() > 1) {
        return numbers;
    }

    let longest = (0..runs.len()).max_by_key(|&at| runs[at].drafts.len());
    for (at, run) in runs.iter().enumerate() {
        let titles: BTreeSet<&str> =
            run.drafts.iter().filter_map(|&own| Some(drafts[own].schedule.as_ref()?.name.as_str())).collect();
        let is_main_book = Some(at) == longest && titles.len() >= MANY_TITLES && !by_schedule;
        if is_main_book || !(by_schedule || clashing.contains(&at)) {
            continue;
        }

        let Some(name) = run.name else { continue };
        for &own in &run.drafts {
            numbers[own] = numbers[own].take().map(|number| number.in_schedule(&name.name).unwrap_or(number));
        }
    }
    numbers
}

fn numbered(drafts: &[Draft]) -> impl Iterator<Item = (usize, &Draft, &SheetNumber)> {
    drafts.iter().enumerate().filter_map(|(at, draft)| Some((at, draft, draft.number()?)))
}

/// Whether the numbers start again with a new "Section No.", and never within one.
fn numbers_by_section(drafts: &[Draft]) -> bool {
    let in_sections: Vec<_> = numbered(drafts).filter(|(_, draft, _)| draft.facts.section.is_some()).collect();
    let is_new_section = |pair: &[(usize, &Draft, &SheetNumber)]| pair[0].1.facts.section != pair[1].1.facts.section;
    let goes_back = |pair: &&[(usize, &Draft, &SheetNumber)]| {
        pair[1].2 < pair[0].2 || (pair[1].2 == pair[0].2 && is_new_section(pair))
    };

    let mut restarts = in_sections.windows(2).filter(goes_back).peekable();
    in_sections.len() * 2 > numbered(drafts).count() && restarts.peek().is_some() && restarts.all(is_new_section)
}

fn in_section(draft: &Draft) -> Option<SheetNumber> {
    let number = draft.number()?;
    let placed = draft.facts.section.as_ref().and_then(|section| number.in_schedule(&format!("SECTION-{section}")));
    Some(placed.unwrap_or(number.clone()))
}

/// Whether a new title often comes with numbers that start again. Where each revision has a serial
/// number, "Sheet 2" is only ever a place in a schedule.
fn numbers_by_schedule(drafts: &[Draft]) -> bool {
    let opens_sheet = |draft: &Draft| !draft.is_page || draft.facts.page == Some(1);
    let titled: Vec<_> =
        numbered(drafts).filter(|(_, draft, _)| draft.schedule.is_some() && opens_sheet(draft)).collect();
    let changes = || titled.windows(2).filter(|pair| pair[0].1.schedule != pair[1].1.schedule);
    let restarts = changes().filter(|pair| pair[1].2 <= pair[0].2).count();
    drafts.iter().any(|draft| draft.facts.serial.is_some()) || (restarts > 0 && restarts * 3 >= changes().count())
}

fn runs(drafts: &[Draft], by_schedule: bool) -> Vec<Run<'_>> {
    let mut runs: Vec<Run> = Vec::new();
    let mut last: Option<&SheetNumber> = None;

    for (at, draft, number) in numbered(drafts) {
        let name = draft.schedule.as_ref();
        let goes_on = runs.last().zip(last).is_some_and(|(run, last)| {
            let is_renamed = name.is_some() && run.name.is_some() && name != run.name;
            let is_other_code = is_renamed && name.into_iter().chain(run.name).any(|name| name.is_code);
            let is_next = last.next_whole() == *number || last.following(None).as_ref() == Some(number);
            let is_other_schedule =
                by_schedule && is_renamed && (is_other_code && name.is_some_and(|name| name.is_code) || !is_next);
            let is_later_page = draft.is_page && draft.facts.page > Some(1);
            (number > last && !is_other_schedule) || (number == last && (!is_renamed || is_later_page))
        });

        match runs.last_mut().filter(|_| goes_on) {
            Some(run) => {
                run.drafts.push(at);
                run.name = run.name.or(name);
            }
            None => runs.push(Run { drafts: vec![at], name }),
        }
        last = Some(number);
    }
    runs
}

/// The runs that share numbers with a run of another name. One shared number is more likely a
/// misprint, unless both runs start with it.
fn clashing_runs(drafts: &[Draft], runs: &[Run]) -> BTreeSet<usize> {
    let mut holders: BTreeMap<&SheetNumber, BTreeSet<usize>> = BTreeMap::new();
    for (at, run) in runs.iter().enumerate() {
        run.drafts
            .iter()
            .filter_map(|&own| drafts[own].number())
            .for_each(|number| _ = holders.entry(number).or_default().insert(at));
    }
    holders
        .retain(|_, own| own.iter().any(|&run| own.first().is_some_and(|&first| runs[run].name != runs[first].name)));

    let starts_all = |(number, own): (&&SheetNumber, &BTreeSet<usize>)| {
        own.iter().all(|&run| drafts[runs[run].drafts[0]].number() == Some(number))
    };
    if holders.len() > 1 || holders.iter().any(starts_all) {
        holders.into_values().flatten().collect()
    } else {
        BTreeSet::new()
    }
}
