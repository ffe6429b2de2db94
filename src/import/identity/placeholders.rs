//! Numbers for the pages that print none. Each holds the page's place in the book, and no more.

use super::{Draft, likeness::Likeness};
use crate::model::{SheetNumber, sentences::contents::in_order};
use std::{
    collections::{BTreeSet, HashMap},
    ops::Range,
};

/// In a book of current sheets, two neighbours may be alike by chance. Only if at least one page in
/// this many is like the one before is the document a history.
const HISTORY_SHARE: usize = 7;
/// A page of fewer words than this, before the first numbered one, is a title page.
const MAX_TITLE_WORDS: usize = 120;

/// A number for every draft: the `stated` one where there is one.
pub fn numbers(drafts: &[Draft], likeness: &[Likeness], stated: &[Option<SheetNumber>]) -> Vec<SheetNumber> {
    let mut stated = stated.to_vec();
    name_title_pages(likeness, &mut stated);
    if stated.iter().all(Option::is_some) {
        return stated.into_iter().flatten().collect();
    }

    let groups = histories(drafts, likeness, &stated);
    let entries: Vec<_> = likeness.iter().flat_map(|page| &page.read().contents).collect();
    let trusted = entries.iter().zip(in_order(&entries)).filter(|(_, ordered)| *ordered);
    let listed: HashMap<&str, &SheetNumber> = trusted.map(|(entry, _)| (entry.label.as_str(), &entry.sheet)).collect();

    let hint = |group: &Range<usize>| {
        let mut starting = likeness[group.start].read().sections.iter().filter(|(_, starts)| *starts);
        starting.find_map(|(label, _)| listed.get(label.as_str())).map(|sheet| (*sheet).clone())
    };
    let of_groups: Vec<Option<SheetNumber>> =
        groups.iter().map(|group| stated[group.clone()].iter().flatten().next().cloned()).collect();
    let placed = place(&of_groups, groups.iter().map(hint).collect());
    groups.into_iter().zip(placed).flat_map(|(group, number)| group.map(move |_| number.clone())).collect()
}

fn name_title_pages(likeness: &[Likeness], stated: &mut [Option<SheetNumber>]) {
    let front = stated.iter().position(Option::is_some).unwrap_or(0);
    for at in (0..front).take_while(|&at| likeness[at].read().words.len() < MAX_TITLE_WORDS) {
        let name = if at == 0 { "TITLE".to_owned() } else { format!("TITLE-{}", at + 1) };
        let number = name.parse().ok();
        if !stated.contains(&number) {
            stated[at] = number;
        }
    }
}

/// Runs of pages that are revisions of one sheet: alike, and each dated after the one before.
fn histories(drafts: &[Draft], likeness: &[Likeness], stated: &[Option<SheetNumber>]) -> Vec<Range<usize>> {
    let may_follow = |at: usize| {
        let is_same_number = stated[at - 1].as_ref().zip(stated[at].as_ref()).is_none_or(|(old, new)| old == new);
        drafts[at - 1].facts.effective < drafts[at].facts.effective
            && is_same_number
            && !drafts[at].is_told_apart_from(&drafts[at - 1])
    };
    let alike: Vec<bool> =
        (0..drafts.len()).map(|at| at > 0 && may_follow(at) && likeness[at].is_like(&likeness[at - 1])).collect();
    let is_history = alike.iter().filter(|alike| **alike).count() * HISTORY_SHARE >= drafts.len();

    let mut groups: Vec<Range<usize>> = Vec::new();
    for (at, alike) in alike.into_iter().enumerate() {
        let is_emptied = at > 0 && likeness[at].read().words.is_empty() && may_follow(at);
        let agrees = |group: &Range<usize>| {
            stated[at].is_none() || stated[group.clone()].iter().flatten().all(|own| Some(own) == stated[at].as_ref())
        };
        match groups.last_mut() {
            Some(group) if is_history && (alike || is_emptied) && agrees(group) => group.end += 1,
            _ => groups.push(at..at + 1),
        }
    }
    groups
}

/// The stated numbers, with others between them that keep the order of the document.
fn place(stated: &[Option<SheetNumber>], hints: Vec<Option<SheetNumber>>) -> Vec<SheetNumber> {
    let mut used: BTreeSet<SheetNumber> = stated.iter().flatten().cloned().collect();
    let (mut fixed, mut last) = (stated.to_vec(), None);
    for (own, hint) in fixed.iter_mut().zip(hints) {
        let next = used.iter().find(|other| Some(*other) > last.as_ref());
        let fits =
            |hint: &SheetNumber| last.as_ref().is_none_or(|last| last < hint) && next.is_none_or(|next| hint < next);
        *own = own.take().or(hint.filter(fits));
        used.extend(own.clone());
        last = own.clone().or(last);
    }

    let mut last = SheetNumber::whole(0);
    let mut numbers = Vec::new();
    for own in fixed {
        last = own.unwrap_or_else(|| free_after(&last, &used));
        used.insert(last.clone());
        numbers.push(last.clone());
    }
    numbers
}

fn free_after(last: &SheetNumber, used: &BTreeSet<SheetNumber>) -> SheetNumber {
    let bound = used.range(last..).find(|other| *other > last);
    let whole = Some(last.next_whole()).filter(|whole| whole > last && bound.is_none_or(|bound| whole < bound));
    let anywhere = || {
        std::iter::successors(Some(last.next_whole()), |number| Some(number.next_whole()))
            .find(|number| !used.contains(number))
    };
    whole.or_else(|| last.following(bound)).or_else(anywhere).unwrap_or_else(|| last.clone())
}
