use crate::{
    model::Reckoning,
    offerings::bill::{Biller, check_typical},
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "broken-bill",
    what: "A line of an offering's bill names a rate, a block or a season that its sheet does not print.",
    why: "A bill refers to rates by name, so that a revised sheet changes it. After a row is renamed, the bill \
        cannot be worked out, and a notice would lack its typical bill.",
    fix: "Name the rate in the words that are printed now.",
    step: None,
    wrong: "# The row now reads \"Basic Charge\"\nbill: [\"[Customer Charge]\"]",
    right: "bill: [\"[Basic Charge]\"]",
    relief: Relief::None,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    context.each_book(report, |book, report| {
        let (tariff, sheets) = (context.tariff, book.revisions());
        for listed in book.offerings().values().filter(|listed| listed.offering.withdrawn.is_none() && !book.partial) {
            let mut written = Reckoning::ALL.into_iter().filter(|own| !listed.offering.lines_of(*own).is_empty());
            let resolved = written.try_for_each(|own| Biller::new(tariff, listed, &sheets, own).map(drop));
            if let Err(error) = resolved.and_then(|()| check_typical(tariff, listed, &sheets, context.today)) {
                report.failure(error, listed.place("bill"));
            }
        }
    });
}
