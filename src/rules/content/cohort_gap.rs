use super::cohorts::series;
use crate::{
    model::sentences::Window,
    rules::{Context, Relief, Report, Rule, Severity, no_sources},
};

pub static RULE: Rule = Rule {
    name: "cohort-gap",
    what: "Some days of agreement lie between two price windows.",
    why: "A customer who signed then has no price.",
    fix: "Widen one window. If nothing was sold on those days, suppress the finding and say so.",
    step: None,
    wrong: "| May 1, 2019 to May 30, 2020 | $30.00 |\n| On or after June 1, 2020 | $35.00 |",
    right: "| May 1, 2019 to May 31, 2020 | $30.00 |\n| On or after June 1, 2020 | $35.00 |",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    context.each_book(report, |book, report| {
        for mut cohorts in series(book, context.tariff) {
            cohorts.sort_by_key(|cohort| cohort.window.first);
            let mut widest = &cohorts[0];
            for later in &cohorts[1..] {
                let Some(last) = widest.window.last else { break };
                if let Some(next) = later.window.first.filter(|next| *next > last.plus(1) && !widest.cut_short) {
                    let days = Window { first: Some(last.plus(1)), last: Some(next.minus(1)) };
                    let message = format!("Agreements of {days} lie in no price window.");
                    let finding =
                        report.add(book.unless_damage(Severity::Warning), later.page.place(later.slot), message);
                    finding.on(later.page.revision).see(widest.page.place(widest.slot), "the window before it");
                }
                if later.window.last.is_none_or(|day| day >= last) {
                    widest = later;
                }
            }
        }
    });
}
