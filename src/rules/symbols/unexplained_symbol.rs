use crate::{
    model::{
        Revision, Symbol, in_brackets,
        sentences::{footnotes, framing},
    },
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "unexplained-symbol",
    what: "A page has its own note on what marks a change, and its draft marks one in a way that the note does not explain.",
    why: "A reader who goes by the page's own legend would see no change on it.",
    fix: "Type the page's own sign, with a backslash before it, where the text changes. For a letter, add it to the note.",
    step: None,
    wrong: "The footer says \"* Indicates change\", and the raised rate has only (I).",
    right: "The raised rate's row starts with an asterisk.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

/// A page's own note on its marks is in its footer, or among this many lines at the end of its text.
const NOTE_REACH: usize = 4;

fn check(context: &Context, report: &mut Report) {
    // The asterisks of a check sheet mark a filing's sheets, and not its own changes.
    for draft in context.frames.iter().filter(|draft| !draft.new.is_check_sheet()) {
        let name = context.tariff.sheet_name(&draft.new.sheet);
        let text = draft.new.body().plain_text();
        let frame = draft.pages.iter().flat_map(|page| page.shown()).map(|line| line.printed.text.as_str());
        let last_lines: Vec<&str> = text.lines().rev().take(NOTE_REACH).collect();

        let mut signs = draft.signs_in_frame();
        signs.extend(last_lines.iter().flat_map(|line| framing::signs_of_change(line)));
        if let Some(line) = marked_without_sign(draft.new, &signs) {
            let message = format!("{name} says that {} marks a change, and this change has none.", signs[0]);
            report.warning(draft.new.place(line), message).on(draft.new);
        }

        let letters: Vec<Symbol> = frame.chain(last_lines).flat_map(footnotes::letters_explained).collect();
        if let Some((line, symbol)) = marked_with_another(draft.new, &letters) {
            let message = format!("{name} explains {} at its foot, and not ({symbol}).", in_brackets(&letters));
            report.warning(draft.new.place(line), message).on(draft.new);
        }
    }
}

fn marked_with_another(draft: &Revision, explained: &[Symbol]) -> Option<(usize, Symbol)> {
    if explained.is_empty() {
        return None;
    }
    draft.body().slots().iter().find_map(|slot| {
        let mut symbols = slot.cells().iter().flat_map(|cell| &cell.marks).map(|mark| mark.symbol);
        Some((slot.extent().line, symbols.find(|symbol| !explained.contains(symbol))?))
    })
}

/// The first line of the body that has a symbol, and none of `signs`.
fn marked_without_sign(draft: &Revision, signs: &[char]) -> Option<usize> {
    if signs.is_empty() {
        return None;
    }
    let slots = draft.body().slots();
    let mut marked =
        slots.iter().filter(|slot| !slot.is_blank() && slot.cells().iter().any(|cell| !cell.marks.is_empty()));
    Some(marked.find(|slot| !slot.text().contains(signs))?.extent().line)
}
