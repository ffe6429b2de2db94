use super::Book;
use crate::{
    error::Place,
    model::sentences::{Target, is_reserved, references},
    rules::{Context, Relief, Report, Rule, Severity, no_sources},
};
use rayon::prelude::*;
use std::collections::{HashMap, HashSet};

pub static RULE: Rule = Rule {
    name: "broken-reference",
    what: "The text points to a section or paragraph that is missing or reserved.",
    why: "Removing or reserving a section leaves references to it on sheets that no one opened. References to \
          other books, and to parts that are not at hand, are left alone.",
    fix: "Revise the sheet so that it points to the right place, or take the reference out.",
    step: None,
    wrong: "# Section 4.9 is reserved\nSee Section 4.9 for the rates.",
    right: "See Section 4.8 for the rates.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

/// How many sheets to either side a numbered list is followed.
const REACH: usize = 3;

struct Fault(Severity, String, Option<Place>);

/// Each place where a section opens or carries on, as page and slot.
type Places<'a> = HashMap<&'a str, Vec<(usize, usize)>>;

fn check(context: &Context, report: &mut Report) {
    context.each_book(report, |book, report| {
        let mut places = Places::new();
        for (at, page) in book.pages.iter().enumerate() {
            page.sections.iter().for_each(|section| places.entry(section.label).or_default().push((at, section.slot)));
        }
        let labels = book.pages.iter().chain(&book.earlier).flat_map(|page| &page.sections);
        let at_hand: HashSet<&str> = labels.filter_map(|section| section.label.split('.').next()).collect();
        let faults = |at: usize| {
            let page = &book.pages[at];
            let mut found = Vec::new();
            // A notice tells what a past filing did, and stays true.
            for (slot, cell) in page
                .slots
                .iter()
                .enumerate()
                .filter(|_| page.recitals.is_empty())
                .flat_map(|(slot, own)| own.cells().iter().map(move |cell| (slot, cell)))
            {
                let fault = |target| match target {
                    Target::Item(number) => item(book, at, number),
                    Target::Section(label, _) if !at_hand.contains(label.split('.').next()?) => None,
                    Target::Section(label, letter) => section(book, &places, &label, letter),
                };
                found.extend(
                    references(&cell.unraised()).into_iter().filter_map(fault).map(|fault| (page, slot, fault)),
                );
            }
            found
        };
        for (page, slot, Fault(severity, message, target)) in
            (0..book.pages.len()).into_par_iter().flat_map_iter(faults).collect::<Vec<_>>()
        {
            let finding = report.add(severity, page.place(slot), message).on(page.revision);
            target.into_iter().for_each(|target| _ = finding.see(target, "it is reserved here"));
        }
    });
}

fn section(book: &Book, places: &Places, label: &str, letter: Option<char>) -> Option<Fault> {
    let name = letter.map_or(label.to_owned(), |letter| format!("{label} ({letter})"));
    let fault =
        |severity, what: String, target| Some(Fault(severity, format!("This points to {name}, but {what}."), target));
    for holder in std::iter::successors(Some(label), |label| Some(label.rsplit_once('.')?.0)) {
        let reserved = |&(page, slot): &(usize, usize)| {
            book.pages[page].sections.iter().any(|s| s.slot == slot && s.is_reserved())
        };
        if let Some(&[(page, slot), ..]) = places.get(holder).filter(|all| all.iter().all(reserved)).map(Vec::as_slice)
        {
            return fault(Severity::Error, format!("{holder} is reserved"), Some(book.pages[page].place(slot)));
        }
    }
    let Some(&[(first, slot), ..]) = places.get(label).map(Vec::as_slice) else {
        let below = format!("{label}.");
        if book.partial || places.keys().any(|other| other.starts_with(&below)) {
            return None;
        }
        // Extraction may have run its heading into the paragraph before.
        let heading = format!(" {label} ");
        let run_in = |text: &str| {
            text.match_indices(&heading).any(|(at, _)| {
                !text[..at].ends_with("ection") && text[at + heading.len()..].starts_with(char::is_uppercase)
            })
        };
        let damaged = book.extracted && book.pages.iter().any(|page| run_in(&page.revision.text));
        let severity = if damaged {
            Severity::Note
        } else if book.extracted {
            Severity::Warning
        } else {
            Severity::Error
        };
        return fault(severity, format!("there is no {label}"), None);
    };
    let forms = [format!("({})", letter?), format!("{}.", letter?)];
    let slots =
        book.pages[first..].iter().flat_map(|page| (0..page.slots.len()).map(move |slot| (page, slot))).skip(slot);
    // Titles of the sections above are repeated on each sheet.
    let inside = |other: &str| {
        [(label, other), (other, label)]
            .iter()
            .any(|(a, b)| a.strip_prefix(b).is_some_and(|rest| rest.is_empty() || rest.starts_with('.')))
    };
    let own = slots
        .take_while(|(page, slot)| page.sections.iter().all(|section| section.slot != *slot || inside(section.label)));
    let mut reserved = None;
    for (page, slot) in own {
        let text = page.slots[slot].text();
        match forms.iter().find_map(|form| text.strip_prefix(form)) {
            Some(title) if is_reserved(title.trim()) => reserved = reserved.or(Some(page.place(slot))),
            None if !text.contains(&format!(" {} ", forms[0])) || text.contains(&name) || reserved.is_some() => {}
            _ => return None,
        }
    }
    match reserved {
        Some(target) => fault(Severity::Error, "that paragraph is reserved".to_owned(), Some(target)),
        None if book.partial => None,
        None => fault(book.unless_damage(Severity::Error), format!("{label} has no such paragraph"), None),
    }
}

fn item(book: &Book, page: usize, number: u32) -> Option<Fault> {
    let near = &book.pages[page.saturating_sub(REACH)..book.pages.len().min(page + REACH + 1)];
    let paragraphs = near.iter().flat_map(|page| &page.slots).filter_map(|slot| slot.paragraph());
    let last = paragraphs.filter_map(|p| p.split_label().0.trim_matches(['(', ')', '.']).parse::<u32>().ok()).max()?;
    // Far past the end, it is more likely a paragraph of an order or a contract.
    (last < number && number <= 2 * last + 5 && !book.partial).then(|| {
        Fault(Severity::Error, format!("This points to paragraph {number}, but the list ends at {last}."), None)
    })
}
