use super::Page;
use crate::{
    model::{
        Revision,
        body::{Passage, Role},
        sentences::{footnotes, pattern},
    },
    rules::{Context, Relief, Report, Rule, Severity, no_sources},
};

pub static RULE: Rule = Rule {
    name: "undefined-footnote",
    what: "A sheet refers to a footnote that it does not have.",
    why: "Footnotes carry the conditions on a rate, and are easily left behind when text moves to another sheet.",
    fix: "Add the footnote to this sheet, or take the reference out.",
    step: None,
    wrong: "The fee is $5.00.[^1]",
    right: "The fee is $5.00.[^1]\n[^1]: It is billed monthly.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    context.each_page(report, |book, page, report| {
        let mut told: Vec<String> = Vec::new();
        for (at, slot) in
            page.slots.iter().enumerate().filter(|(_, slot)| slot.paragraph().is_none_or(|p| p.role != Role::Footnote))
        {
            for name in slot.cells().iter().flat_map(used) {
                if !told.contains(&name) && !is_defined(page, &name) {
                    report.add(
                        book.unless_damage(Severity::Error),
                        page.place(at),
                        format!("Footnote {name} is not on this sheet."),
                    );
                    told.push(name);
                }
            }
        }
    });

    for sheet in context.drafts().flat_map(|open| &open.sheets) {
        let Some(old) = sheet.old else { continue };
        for (line, mark) in marks_without_notes(old, sheet.new) {
            let message = format!("The text still has the mark {mark}, and its note is no longer on this sheet.");
            report.warning(sheet.new.place(line), message).on(sheet.new);
        }
    }
}

/// A note that was typed as a plain paragraph is known only by the page on file, which has both it and its mark.
fn marks_without_notes<'a>(old: &'a Revision, new: &Revision) -> Vec<(usize, &'a str)> {
    let (old_slots, new_slots) = (old.body().slots(), new.body().slots());
    let mut lost = Vec::new();
    for mark in (0..old_slots.len()).filter_map(|at| footnotes::mark_of_note(&old_slots, at)) {
        let Some(pointer) = new_slots.iter().find(|slot| footnotes::points_to(slot, mark)) else { continue };
        let is_kept = new_slots.iter().any(|slot| footnotes::mark_of(slot) == Some(mark));
        // A raised "(1)" has its error already.
        let is_told = pointer.cells().iter().flat_map(used).any(|name| format!("({name})") == mark);

        if !is_kept && !is_told {
            lost.push((pointer.extent().line, mark));
        }
    }
    lost.dedup();
    lost
}

/// The footnotes that a paragraph or cell refers to: `[^1]`, /1/, or a raised (1).
fn used(cell: &Passage) -> Vec<String> {
    let raised = cell.styled(0..cell.text.len()).filter(|(_, style)| style.raised);
    let bracketed = raised.flat_map(|(text, _)| pattern!(r"[\[(]([0-9A-Za-z,-]+)[\])]").captures_iter(text));
    let mut names: Vec<String> =
        bracketed.map(|found| found[1].to_owned()).filter(|name| !["SM", "TM", "R"].contains(&name.as_str())).collect();
    if cell.text.contains('/') {
        let slashed = pattern!(r"(?:/[0-9]{1,2}(?:,[0-9]{1,2})*/)+").find_iter(&cell.text);
        // A date has a digit after its last slash.
        let notes = slashed.filter(|found| !cell.text[found.end()..].starts_with(char::is_alphanumeric));
        names.extend(notes.map(|found| found.as_str().to_owned()));
    }
    names.iter().flat_map(|names| names.split([',', '/'])).filter(|name| !name.is_empty()).map(str::to_owned).collect()
}

fn is_defined(page: &Page, name: &str) -> bool {
    let mut paragraphs = page.slots.iter().filter_map(|slot| slot.paragraph());
    paragraphs.any(|paragraph| {
        let label = paragraph.split_label().0;
        (paragraph.role == Role::Footnote || label.starts_with('('))
            && label.trim_matches(['[', ']', '(', ')', '/']) == name
    })
}
