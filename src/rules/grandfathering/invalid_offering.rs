use crate::{
    model::TermEnd,
    offerings::{
        Listed,
        facts::{self, Facts},
    },
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "invalid-offering",
    what: "An offering is declared in a way that cannot be acted on.",
    why: "`rate`, `eligible` and `impact` answer from these declarations, so a slip would give customers a wrong \
        answer.",
    fix: "Correct the entry under `offerings:`.",
    step: None,
    wrong: "# The sheet has no Section 2.7\nprices: [{at: \"2.7\"}]",
    right: "prices: [{at: \"2.1\"}]",
    relief: Relief::None,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    context.each_book(report, |book, report| {
        for listed in book.offerings().values().filter(|_| !book.partial) {
            if let Err(error) = listed.prices(context.tariff) {
                report.failure(error, listed.place("prices"));
            }
            for (key, fault) in faults(context, listed) {
                report.error(listed.place(key), format!("Offering `{}` {fault}.", listed.offering.id));
            }
        }
    });
}

fn faults(context: &Context, listed: &Listed) -> Vec<(&'static str, String)> {
    let whole = &listed.offering;
    let mut faults = Vec::new();
    if whole.id.is_empty() || whole.name.is_empty() {
        faults.push(("id", "needs an `id`, and a `name` on one of its sheets".to_owned()));
    }
    for (revision, at) in &listed.entries {
        let dates = revision.offerings[*at].dates().into_iter().zip(whole.dates());
        let differing = dates.filter(|(own, all)| own.1.is_some() && own != all);
        faults.extend(differing.map(|((key, _), _)| {
            (key, format!("has two dates for `{key}`; one is on sheet {}", context.tariff.cited(&revision.sheet)))
        }));
    }
    for (index, terms) in [whole].into_iter().chain(&whole.parts).enumerate() {
        let key = |own| if index == 0 { own } else { "parts" };
        if terms.covers.is_empty() == (index > 0) || (index > 0 && !(terms.parts.is_empty() && terms.prices.is_empty()))
        {
            faults.push((
                key("for"),
                "may have `for:` only under `parts:`, where each needs it and has no parts or prices".to_owned(),
            ));
        }
        faults.extend(Facts::read(&terms.covers).err().map(|error| {
            (key("for"), format!("has a part that is unclear: {}", error.to_string().trim_end_matches('.')))
        }));
        if terms.term.as_deref().is_some_and(|term| facts::term(term).is_none()) {
            faults.push((key("term"), "has a `term` that is not like \"2 years\" or \"18 months\"".to_owned()));
        }
        if terms.withdrawn.is_some() && terms.withdrawn < terms.closed {
            faults.push((key("withdrawn"), "is withdrawn before it is closed".to_owned()));
        }
        if terms.at_term_end == Some(TermEnd::Successor) && terms.successor.is_none() && whole.successor.is_none() {
            faults.push((key("at_term_end"), "moves customers to a successor, and names none".to_owned()));
        }
    }
    faults
}
