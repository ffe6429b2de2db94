use crate::{
    error::Step,
    model::count,
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "withdrawal-with-subscribers",
    what: "An offering is withdrawn while customers remain on it, or with no evidence of how many do.",
    why: "Withdrawal ends their service, perhaps in the middle of a term.",
    fix: "Move any customers first. Then count them from a subscriber file, or give the count and its source \
          under `subscribers:`.",
    step: Some(Step::CountImpact),
    wrong: "Saver is withdrawn, and nothing says how many customers have it.",
    right: "subscribers:\n  saver: {count: 0, source: Billing report of March 1}",
    relief: Relief::Waiver,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for open in context.drafts().filter(|open| !context.tariff.is_first(open.filing)) {
        let filing = open.filing;
        for (listed, change) in open.offerings.changes() {
            let Some((_, day)) = change.imposed().into_iter().find(|(key, _)| *key == "withdrawn") else { continue };
            let unread = filing.impact.as_ref().map_or(0, |impact| impact.unread);
            let fault = match filing
                .subscribers
                .get(&listed.offering.id)
                .filter(|found| !found.source.trim().is_empty())
            {
                None => "with no evidence of how many customers have it".to_owned(),
                Some(found) if found.count > 0 => {
                    let running = found
                        .terms_end
                        .filter(|end| *end > day)
                        .map(|end| format!(", under terms that run until {end}"));
                    format!("while it has {}{}", count(found.count as usize, "subscriber"), running.unwrap_or_default())
                }
                Some(_) if unread > 0 => {
                    format!("and {} of the subscriber file could not be read", count(unread as usize, "row"))
                }
                Some(_) => continue,
            };
            report
                .error(listed.place("withdrawn"), format!("{} is withdrawn on {day} {fault}.", change.title()))
                .in_filing(filing);
        }
    }
}
