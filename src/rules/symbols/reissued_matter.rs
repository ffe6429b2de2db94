use crate::{
    comparison::Anchor,
    error::Step,
    rules::{Context, Relief, Report, Rule},
};

pub static RULE: Rule = Rule {
    name: "reissued-matter",
    what: "Matter that is newly in effect is carried onto a revision unmarked, or older matter is marked as \
        reissued.",
    why: "Some commissions want readers to see that unchanged matter is still new, and where it first appeared.",
    fix: "Mark the draft again.",
    step: Some(Step::Mark),
    wrong: "A rate that took effect ten days ago is carried onto the next revision with no symbol.",
    right: "It has the symbol for reissued matter, and a footnote with its filing and date.",
    relief: Relief::Waiver,
    sources: |profile| {
        profile
            .symbols
            .reissue
            .iter()
            .map(|r| (format!("({}) under {} days", r.letter, r.under_days), &r.source))
            .collect()
    },
    check,
};

fn check(context: &Context, report: &mut Report) {
    let Some(reissue) = &context.profile.symbols.reissue else { return };
    let (letter, days) = (reissue.letter, reissue.under_days);
    for sheet in context.compared().filter(|sheet| !sheet.unmarked) {
        let slots = sheet.new.body().slots();
        for (anchor, _) in sheet.unmarked_reissues() {
            let Anchor::Cell { slot, .. } = anchor else { continue };
            let message =
                format!("This matter will have been in effect for under {days} days, and has no {{{letter}}}.");
            report.error(sheet.new.place(slots[slot].extent().line), message).cite(&reissue.source).on(sheet.new);
        }
        for (_, line) in sheet.needless_reissues(context.tariff) {
            let message = format!("{{{letter}}} is only for unchanged matter in effect for under {days} days.");
            report.error(sheet.new.place(line), message).cite(&reissue.source).on(sheet.new);
        }
    }
}
