use crate::{
    offerings::bill::{Biller, check_example},
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "example-mismatch",
    what: "A worked example that is tied to a rule does not end in the amount that the rule gives.",
    why: "One of the two was changed without the other, so the sheet contradicts itself.",
    fix: "Work the example again, or correct what it is `given`.",
    step: None,
    wrong: "The charge is $20.00 for each month left.\n\nExample: with 4 months left, it is $60.00.",
    right: "The charge is $20.00 for each month left.\n\nExample: with 4 months left, it is $80.00.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    context.each_book(report, |book, report| {
        let (tariff, sheets) = (context.tariff, book.revisions());
        for listed in book.offerings().values().filter(|_| !book.partial) {
            // Lines that cannot be read are another rule's to report.
            let examples =
                listed.offering.examples.iter().filter(|own| Biller::new(tariff, listed, &sheets, own.of).is_ok());
            for error in examples.filter_map(|own| check_example(tariff, listed, &sheets, own, context.today).err()) {
                report.failure(error, listed.place("examples")).step = None;
            }
        }
    });
}
