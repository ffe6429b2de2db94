use super::cohorts::series;
use crate::rules::{Context, Relief, Report, Rule, no_sources};

pub static RULE: Rule = Rule {
    name: "cohort-overlap",
    what: "One day of agreement lies in two price windows.",
    why: "A customer who signed that day has two prices. \"Between\", \"to\" and \"through\" include the last day.",
    fix: "End the earlier window on the day before the later one starts.",
    step: None,
    wrong: "| May 1, 2019 to June 1, 2020 | $30.00 |\n| On or after June 1, 2020 | $35.00 |",
    right: "| May 1, 2019 to May 31, 2020 | $30.00 |\n| On or after June 1, 2020 | $35.00 |",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    context.each_book(report, |book, report| {
        for cohorts in series(book, context.tariff) {
            for (at, later) in cohorts.iter().enumerate() {
                let Some((earlier, days)) =
                    cohorts[..at].iter().rev().find_map(|other| Some((other, other.window.shared(later.window)?)))
                else {
                    continue;
                };
                let finding = report
                    .error(later.page.place(later.slot), format!("Agreements of {days} lie in two price windows."));
                finding.on(later.page.revision).see(earlier.page.place(earlier.slot), "the other window");
            }
        }
    });
}
