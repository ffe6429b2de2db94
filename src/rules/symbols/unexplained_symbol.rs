use crate::{
    model::{Revision, excerpt, sentences::framing},
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "unexplained-symbol",
    what: "A page says that an asterisk or a plus sign marks a change, and its draft marks one with a letter alone.",
    why: "A reader who goes by the page's own legend would see no change on it.",
    fix: "Type that sign, with a backslash before it, at the start of each paragraph or row that changes.",
    step: None,
    wrong: "The footer says \"* Indicates change\", and the raised rate has only (I).",
    right: "The raised rate's row starts with an asterisk.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for draft in &context.frames {
        let text = draft.new.body().plain_text();
        let frame = draft.pages.iter().flat_map(|page| page.shown()).map(|line| line.printed.text.as_str());
        let legends: Vec<&str> = frame.chain(text.lines()).flat_map(framing::signs_of_change).collect();

        if let Some(line) = marked_without_sign(draft.new, &legends) {
            let name = context.tariff.sheet_name(&draft.new.sheet);
            let message = format!("{name} says {}, and this change has no such sign.", excerpt(legends[0]));
            report.warning(draft.new.place(line), message).on(draft.new);
        }
    }
}

/// The first line of the body that has a symbol, and none of the signs that `legends` open with.
fn marked_without_sign(draft: &Revision, legends: &[&str]) -> Option<usize> {
    if legends.is_empty() {
        return None;
    }
    let signs: Vec<char> = legends.iter().filter_map(|legend| legend.chars().next()).collect();
    let slots = draft.body().slots();
    let mut marked =
        slots.iter().filter(|slot| !slot.is_blank() && slot.cells().iter().any(|cell| !cell.marks.is_empty()));
    Some(marked.find(|slot| !slot.text().contains(&signs[..]))?.extent().line)
}
