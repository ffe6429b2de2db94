use crate::{
    comparison::read::Text,
    error::Step,
    model::{Revision, sentences::first_days},
    offerings::{Listed, sections},
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "withdrawn-with-price",
    what: "An offering is withdrawn, and a sheet still prints a price of it without saying so.",
    why: "What a sheet prints is in force, whatever the offering's data says.",
    fix: "Withdraw it again, which takes all its sections, or state the day of its withdrawal on that sheet.",
    step: Some(Step::Withdraw),
    wrong: "# Saver is withdrawn, and Sheet 2 is not in the filing\n1.1 Saver (continued)\n\nA minute costs $0.05.",
    right: "1.1 Reserved for future use",
    relief: Relief::None,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for open in context.drafts() {
        for (listed, change) in open.offerings.changes() {
            let is_whole = change.new.as_ref().is_some_and(|new| new.covers.is_empty());
            let Some((_, day)) = change.imposed().into_iter().find(|(key, _)| *key == "withdrawn" && is_whole) else {
                continue;
            };

            let mut priced = priced_lines(context, listed, &context.tariff.as_filed(open.filing));
            let says_so = |revision: &Revision| first_days(&revision.body().plain_text()).contains(&day);
            priced.retain(|own| !says_so(own.revision) && !own.heading.is_some_and(says_so));
            priced.dedup_by_key(|own| own.revision.sheet.clone());

            for own in priced {
                let message = format!(
                    "{} is withdrawn, and sheet {} still prints a price of it.",
                    change.title(),
                    context.tariff.cited(&own.revision.sheet)
                );
                report.error(own.revision.place(own.line), message).in_filing(open.filing);
            }
        }
    }
}

struct PricedLine<'a> {
    revision: &'a Revision,
    line: usize,
    /// The sheet with the title that this one runs on from, whose footnote speaks for both.
    heading: Option<&'a Revision>,
}

fn priced_lines<'a>(context: &Context, listed: &Listed<'a>, book: &[&'a Revision]) -> Vec<PricedLine<'a>> {
    let (mut found, mut heading) = (Vec::new(), None);
    for section in sections::find(book, &listed.offering.name) {
        heading = if section.is_titled { Some(section.revision) } else { heading };
        let text = Text::read(Some(section.revision.body()), &context.profile.symbols);
        let first = text.units.iter().find(|unit| unit.has_rates && section.slots.contains(&unit.slot_index));
        found.extend(first.map(|unit| PricedLine {
            revision: section.revision,
            line: unit.slot.extent().line,
            heading,
        }));
    }

    let mut declared = listed.prices(context.tariff).unwrap_or_default();
    declared.retain(|price| found.iter().all(|own| own.revision.sheet != price.revision.sheet));
    found.extend(declared.iter().map(|price| PricedLine { revision: price.revision, line: price.line, heading: None }));
    found
}
