use super::{Book, Page, Section};
use crate::{
    model::{
        body::{Form, opening_label},
        excerpt,
        sentences::squash,
    },
    rules::{Context, Relief, Report, Rule, Severity, no_sources},
};
use std::collections::HashMap;

pub static RULE: Rule = Rule {
    name: "duplicate-label",
    what: "Two paragraphs in one schedule or part have the same number or letter.",
    why: "A reference to it could mean either.",
    fix: "Renumber one of them, or add \"(continued)\" if it carries on from the sheet before.",
    step: None,
    wrong: "(A) Bills are monthly.\n(A) Deposits earn interest.",
    right: "(A) Bills are monthly.\n(B) Deposits earn interest.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    context.each_book(report, sections);
    context.each_page(report, siblings);
}

/// A title repeated atop the next sheet is rarely retyped exactly, but keeps its figures.
fn is_repeat(first: &str, second: &str) -> bool {
    let [first, second] = [first, second].map(squash);
    let figures = |text: &str| text.chars().filter(char::is_ascii_digit).collect::<String>();
    let begins = |long: &str, short: &str| {
        long.starts_with(short) && !long[short.len()..].starts_with(|c: char| c.is_ascii_digit())
    };
    let alike = first.len().max(second.len()) < 200 && strsim::normalized_levenshtein(&first, &second) > 0.7;
    begins(&first, &second) || begins(&second, &first) || (alike && figures(&first) == figures(&second))
}

fn sections(book: &Book, report: &mut Report) {
    book.parts().into_iter().for_each(|part| sections_of_part(book, part, report));
}

fn sections_of_part(book: &Book, part: Vec<(&Page, &Section)>, report: &mut Report) {
    let mut seen: HashMap<&str, (&Page, &Section)> = HashMap::new();
    for (page, section) in part.into_iter().filter(|(_, section)| !section.continued) {
        let (first_page, first) = *seen.entry(section.label).or_insert((page, section));
        let same_page = std::ptr::eq(first_page, page);
        let may_run_on = book.extracted || !same_page;
        if std::ptr::eq(first, section)
            || (may_run_on && (section.title.contains("(cont") || is_repeat(&first.title, &section.title)))
        {
            continue;
        }
        let message = format!(
            "{} is used twice: for {} and for {}.",
            section.label,
            excerpt(&first.title),
            excerpt(&section.title)
        );
        report
            .error(page.place(section.slot), message)
            .on(page.revision)
            .see(first_page.place(first.slot), "first used here");
    }
}

/// (B) straight after (B). Lists start again so often that nothing further apart is certain.
fn siblings(book: &Book, page: &Page, report: &mut Report) {
    let mut open: Vec<(Form, &str, usize)> = Vec::new();
    for (at, paragraph) in page.slots.iter().enumerate().filter_map(|(at, slot)| Some((at, slot.paragraph()?))) {
        let label = paragraph.split_label().0;
        let form = if label.is_empty() { None } else { opening_label(&paragraph.passage.text) };
        let Some(form @ (Form::Counted(..) | Form::Pointed(_))) = form else {
            if paragraph.is_title() || paragraph.section_depth() > 0 {
                open.clear();
            }
            continue;
        };
        let level = open.iter().position(|(other, ..)| *other == form).unwrap_or(open.len());
        if let Some(&(_, _, first)) =
            open.get(level).filter(|(_, other, _)| *other == label && !paragraph.without_continued().1)
        {
            let starts_a_list = ["1", "a", "i"].contains(&squash(label).as_str()) && first + 1 < at;
            if !starts_a_list {
                let message =
                    format!("{label} is used twice, the second time for {}.", excerpt(paragraph.split_label().1));
                report
                    .add(book.unless_damage(Severity::Error), page.place(at), message)
                    .see(page.place(first), "first used here");
            }
        }
        open.truncate(level);
        open.push((form, label, at));
    }
}
