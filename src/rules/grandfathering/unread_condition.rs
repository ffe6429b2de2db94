use crate::rules::{Context, Relief, Report, Rule, no_sources};

pub static RULE: Rule = Rule {
    name: "unread-condition",
    what: "Words that govern a declared price were not understood.",
    why: "The price may be for only some customers, so `rate`, `bill` and `impact` give no answer that rests on it.",
    fix: "Reword it plainly, with one price in a cell, or state the condition under `for:` in the offering's `prices`.",
    step: None,
    wrong: "For accounts established in the spring of 2015",
    right: "For accounts established between March 1, 2015 and May 31, 2015",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    context.each_book(report, |book, report| {
        for listed in book.offerings().values() {
            let mut prices = listed.prices(context.tariff).unwrap_or_default();
            prices.retain(|price| !price.unread.is_empty());
            prices.dedup_by(|a, b| a.unread == b.unread);

            for price in prices {
                let error = price.check_understood().err();
                error
                    .into_iter()
                    .for_each(|error| _ = report.failure(error, listed.place("prices")).on(price.revision));
            }
        }
    });
}
