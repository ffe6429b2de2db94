use crate::rules::{Context, Relief, Report, Rule, no_sources};

pub static RULE: Rule = Rule {
    name: "closed-successor",
    what: "An offering's customers are to move to one that is closed, withdrawn or unknown.",
    why: "They would have nowhere to go at the end of their term.",
    fix: "Name a successor that is open.",
    step: None,
    wrong: "# Saver Plus is closed too\nsuccessor: saver-plus",
    right: "successor: premier",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for open in &context.open {
        let (after, touched) = (&open.offerings.after, &open.offerings.touched);
        for listed in
            after.values().filter(|listed| listed.offering.withdrawn.is_none_or(|day| day > open.filing.effective))
        {
            let whole = &listed.offering;
            for id in [whole].into_iter().chain(&whole.parts).filter_map(|terms| terms.successor.as_ref()) {
                let fault = match after.get(id).map(|next| next.offering.closed.or(next.offering.withdrawn)) {
                    _ if !touched.contains(id) && !touched.contains(&whole.id) => continue,
                    None => "is not an offering of this tariff".to_owned(),
                    Some(Some(day)) => format!("is not sold from {day}"),
                    Some(None) => continue,
                };
                report
                    .error(listed.place("successor"), format!("The successor of {}, `{id}`, {fault}.", whole.title()))
                    .in_filing(open.filing);
            }
        }
    }
}
