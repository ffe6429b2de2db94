use super::{Book, Page, Section};
use crate::{
    error::Step,
    model::{
        Unknown, excerpt,
        sentences::{
            contents::{Entry, in_order},
            is_reserved, squash,
        },
    },
    rules::{Context, Relief, Report, Rule, Severity, no_sources},
};
use std::collections::{HashMap, HashSet};

pub static RULE: Rule = Rule {
    name: "contents-mismatch",
    what: "The table of contents disagrees with the sheets.",
    why: "It is revised by hand, if anyone remembers to.",
    fix: "Correct the entry, or have the tool write the table from now on.",
    step: Some(Step::Derive("contents")),
    wrong: "# Section 4.2 starts on Sheet 15\n4.2 Paging ..... 14",
    right: "4.2 Paging ..... 15",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    context.each_book(report, |book, report| {
        let typed = book.pages.iter().filter(|page| page.revision.derived.is_none());
        let entries: Vec<(&Page, &Entry)> = typed
            .flat_map(|page| page.contents.iter().map(move |entry| (&**page, entry)))
            .filter(|(_, entry)| !entry.label.is_empty())
            .collect();
        if !entries.is_empty() {
            compare(book, &entries, report);
        }
    });
}

fn compare(book: &Book, entries: &[(&Page, &Entry)], report: &mut Report) {
    // Where parts number their sections afresh, an entry is for the section that has its title.
    let titles: HashMap<&str, &str> =
        entries.iter().map(|(_, entry)| (entry.label.as_str(), entry.title.as_str())).collect();
    let is_listed =
        |section: &Section| titles.get(section.label).is_some_and(|title| is_same_title(title, &section.title));
    let has_parts = book.parts().len() > 1;
    let mut sections = HashMap::new();
    for (page, section) in book.sections().filter(|(_, section)| has_parts && is_listed(section)).chain(book.sections())
    {
        sections.entry(section.label).or_insert((page, section));
    }

    let chapter = |label: &str| label.split('.').next().unwrap_or_default().to_owned();
    let at_hand: HashSet<String> = book
        .pages
        .iter()
        .chain(&book.earlier)
        .flat_map(|page| &page.sections)
        .map(|section| chapter(section.label))
        .collect();
    // An index in order of title has no order of sheets.
    let by_label = entries
        .windows(2)
        .all(|pair| pair[0].1.label.parse::<crate::model::SheetNumber>().ok() <= pair[1].1.label.parse().ok());
    for (&(page, entry), ordered) in
        entries.iter().zip(in_order(&entries.iter().map(|(_, entry)| *entry).collect::<Vec<_>>()))
    {
        let (label, sheet) = (&entry.label, &entry.sheet);
        let found = sections.get(label.as_str());
        let stands =
            found.map(|(page, _)| page.revision).filter(|revision| !revision.unknown.contains(&Unknown::Sheet));
        let (severity, fault) = match found {
            _ if !ordered && by_label && stands.is_none_or(|revision| book.extracted && revision.sheet != *sheet) => {
                (Severity::Error, format!("on sheet {sheet}, out of order with the entries around it"))
            }
            None if book.partial || !at_hand.contains(&chapter(label)) => continue,
            None => (book.unless_damage(Severity::Error), "but there is no such section".to_owned()),
            Some((_, section)) if section.is_reserved() != is_reserved(&entry.title) => {
                let is = if section.is_reserved() { "reserved".to_owned() } else { excerpt(&section.title) };
                (Severity::Error, format!("as {}, but the section is {is}", excerpt(&entry.title)))
            }
            Some((_, section)) => match stands.filter(|revision| revision.sheet != *sheet && !section.continued) {
                Some(revision) => (
                    book.unless_damage(Severity::Error),
                    format!("on sheet {sheet}, but it starts on sheet {}", revision.sheet.cited()),
                ),
                None if section.is_reserved() || is_same_title(&entry.title, &section.title) => continue,
                None => (
                    book.unless_damage(Severity::Warning),
                    format!("as {}, but its title is {}", excerpt(&entry.title), excerpt(&section.title)),
                ),
            },
        };
        let finding = report
            .add(severity, page.revision.place(entry.line), format!("The contents list {label} {fault}."))
            .on(page.revision);
        found.into_iter().for_each(|(page, section)| _ = finding.see(page.place(section.slot), "the section"));
    }
    if has_parts {
        return;
    }

    let listed: HashSet<&str> = entries.iter().map(|(_, entry)| entry.label.as_str()).collect();
    let parents: HashSet<&str> = listed.iter().filter_map(|label| Some(label.rsplit_once('.')?.0)).collect();
    for (page, section) in
        book.sections().filter(|(_, section)| std::ptr::eq(sections[section.label].1, *section) && !section.in_table)
    {
        if !listed.contains(section.label)
            && section.label.rsplit_once('.').is_some_and(|(parent, _)| parents.contains(parent))
        {
            let message = format!("{} is not in the table of contents.", section.label);
            report.add(book.unless_damage(Severity::Warning), page.place(section.slot), message).on(page.revision);
        }
    }
}

fn is_same_title(listed: &str, own: &str) -> bool {
    let [listed, own] = [listed, own].map(squash);
    own.contains(&listed) || listed.contains(&own) || strsim::sorensen_dice(&listed, &own) > 0.7
}
