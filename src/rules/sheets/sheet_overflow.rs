use crate::{
    error::Step,
    model::{Revision, count, flow::Flow},
    page_layout::{Format, Overflow, overflow},
    rules::{Context, Relief, Report, Rule, no_sources},
};
use rayon::prelude::*;

pub static RULE: Rule = Rule {
    name: "sheet-overflow",
    what: "A sheet does not fit on its page.",
    why: "The tool may close up the spaces between paragraphs, but it never shrinks or clips text.",
    fix: "Carry the rest over to a new sheet.",
    step: Some(Step::Split),
    wrong: "Sheet 14 has 70 lines, and its page holds 52.",
    right: "Sheet 14 has 50 lines, and the new Sheet 14.1 has the other 20.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let drafts: Vec<_> = context.drafts().flat_map(|open| &open.sheets).map(|sheet| sheet.new).collect();
    let overfull = |new: &Revision| overflow(&Flow::clean(new.body()), &Format::of(context.tariff, new));
    let found: Vec<_> = drafts.par_iter().filter_map(|new| Some((new, overfull(new)?))).collect();
    for (new, overflow) in found {
        let name = context.tariff.designation(new);
        let (line, message, remedy) = match overflow {
            Overflow::Wide { line } => (
                line,
                format!("This table is too wide for {name}."),
                "Divide its columns between two tables.".to_owned(),
            ),
            Overflow::Long { lines_over, break_at } => {
                let message = format!("{name} is about {} too long for one page.", count(lines_over, "line"));
                match break_at {
                    Some(line) => (line, message + " Break it before this line.", RULE.fix.to_owned()),
                    None => (
                        0,
                        message,
                        "Divide its first paragraph, or shorten its footnotes, so that it can be split.".to_owned(),
                    ),
                }
            }
        };
        let finding = report.error(new.place(line), message).on(new);
        if remedy != RULE.fix {
            finding.remedy(remedy);
        }
    }
}
