use crate::{
    comparison::{
        SheetDiff,
        draft_base::{Proposed, unmarked_text},
        merge::merge_keeping_ours,
    },
    model::{Filing, Tariff, body::Body},
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "proposed-rates",
    what: "A sheet of a compliance filing still has just the rates that its case proposed.",
    why: "A compliance filing starts from the case's sheets, and an order seldom grants all that was asked for.",
    fix: "Put in the ordered rates. If the order grants these, suppress the finding with that reason.",
    step: None,
    wrong: "The case asked for $14.00 and the order allows $12.00. The compliance sheet says $14.00.",
    right: "The compliance sheet says $12.00.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for open in context.drafts() {
        let Some(case) = &open.filing.complies else { continue };
        for sheet in open.sheets.iter().filter(|sheet| is_as_proposed(context.tariff, open.filing, sheet)) {
            let message = format!("{} has the rates that {case} proposed.", context.tariff.designation(sheet.new));
            report.warning(sheet.new.origin.at("body"), message).on(sheet.new);
        }
    }
}

fn is_as_proposed(tariff: &Tariff, filing: &Filing, sheet: &SheetDiff) -> bool {
    let changes_rate = sheet.diff.changes.iter().any(|change| change.rate.is_some());
    let (Some(proposed), Some(live)) = (Proposed::of(tariff, filing, &sheet.new.sheet), sheet.old) else {
        return false;
    };

    let was = proposed.written_from.map(|old| unmarked_text(&old, tariff)).unwrap_or_default();
    let start = merge_keeping_ours(&was, &unmarked_text(&proposed.revision, tariff), &unmarked_text(live, tariff));
    changes_rate && Body::parse(&start).reads_as(&tariff.unmarked_body(sheet.new))
}
