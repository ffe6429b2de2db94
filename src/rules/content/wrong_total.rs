use crate::{
    bulk::rates::{self, PrintedRate},
    comparison::SheetDiff,
    model::profile::Legend,
    rules::{Context, Relief, Report, Rule, no_sources},
};
use rust_decimal::Decimal;

pub static RULE: Rule = Rule {
    name: "wrong-total",
    what: "A printed total was the sum of its parts, and no longer is.",
    why: "One part was changed without the total, or the total without a part.",
    fix: "Add the parts again.",
    step: None,
    wrong: "| Base | $0.06 |\n| Fuel | $0.02 |\n| Total | $0.07 |",
    right: "| Base | $0.06 |\n| Fuel | $0.02 |\n| Total | $0.08 |",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let has_rates = |sheet: &&SheetDiff| {
        sheet.diff.changes.iter().any(|change| change.rate.is_some() || change.old.is_empty() || change.new.is_empty())
    };
    for sheet in context.drafts().flat_map(|open| &open.sheets).filter(has_rates) {
        for (total, sum) in broken(sheet, &context.profile.symbols) {
            let parts = sum.map(|sum| format!(" They now come to {sum}.")).unwrap_or_default();
            let message = format!("The total {} is not the sum of its parts.{parts}", total.printed);
            report.warning(sheet.new.place(total.line), message).on(sheet.new);
        }
    }
}

/// Each total that has stopped adding up, with the sum of its old parts if they are all still there.
fn broken(sheet: &SheetDiff, legend: &Legend) -> Vec<(PrintedRate, Option<Decimal>)> {
    let old = sheet.old.map(|old| rates::of_sheet(old, legend)).unwrap_or_default();
    if old.iter().all(|rate| rate.parts.is_empty()) {
        return Vec::new();
    }

    let new = rates::of_sheet(sheet.new, legend);
    let now = |was: &PrintedRate| new.iter().find(|rate| rate.name == was.name);
    let check = |was: &PrintedRate| {
        let total = now(was).filter(|total| total.parts.is_empty())?;
        let sum = was.parts.iter().try_fold(Decimal::ZERO, |sum, part| sum.checked_add(now(&old[*part])?.value));
        (sum != Some(total.value)).then(|| (total.clone(), sum))
    };
    old.iter().filter(|rate| !rate.parts.is_empty()).filter_map(check).collect()
}
