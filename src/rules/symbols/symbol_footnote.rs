use crate::{
    error::Step,
    rules::{Context, Relief, Report, Rule},
};

pub static RULE: Rule = Rule {
    name: "symbol-footnote",
    what: "Moved or reissued matter lacks its footnote, or has one that points to the wrong place.",
    why: "Matter that goes to another sheet needs a footnote at both ends, so that a reader of either can find the \
        other.",
    fix: "Mark the draft again.",
    step: Some(Step::Mark),
    wrong: "The text moved to Sheet 14.1, and the footnote says that it appears on Sheet 15.",
    right: "The footnote says that it appears on Sheet 14.1.",
    relief: Relief::None,
    sources: super::legend,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let legend = &context.profile.symbols;
    for sheet in context.compared().filter(|sheet| !sheet.unmarked) {
        let slots = sheet.new.body().slots();
        let present: Vec<_> =
            slots.iter().filter_map(|slot| Some((legend.read_note(slot)?, slot.extent().line))).collect();
        let last = slots.last().map_or(0, |slot| slot.extent().line);
        let lacking = sheet.notes.iter().filter(|note| present.iter().all(|(held, _)| held != *note));
        let lacking = lacking
            .map(|note| (last, format!("The sheet lacks the footnote to {{{}}}: \"{}\"", note.symbol, note.text)));
        let untrue = present.iter().filter(|(note, _)| !sheet.notes.contains(note));
        let untrue = untrue
            .map(|(note, line)| (*line, format!("Nothing in this filing bears out the footnote \"{}\"", note.text)));
        for (line, message) in lacking.chain(untrue) {
            report.error(sheet.new.place(line), message).cite(&legend.source).on(sheet.new);
        }
    }
}
