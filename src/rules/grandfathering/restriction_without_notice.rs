use crate::{
    error::Step,
    model::sentences::list,
    offerings::{
        Listed, Price,
        facts::{self, TERM},
    },
    rules::{Context, Open, Relief, Report, Rule},
};

pub static RULE: Rule = Rule {
    name: "restriction-without-notice",
    what: "Existing customers lose a right, or a price guaranteed for their term is raised, and they are not told \
        in time.",
    why: "They agreed to the old terms. Where the profile gives no period, the tool still asks that they be told \
        before the change takes effect.",
    fix: "Send the customer notice from the packet, and give the day as `customers_notified:`.",
    step: Some(Step::Build),
    wrong: "The draft adds \"kept_until: [move]\", and filing.yaml has no customers_notified.",
    right: "customers_notified: 2027-03-01",
    relief: Relief::Waiver,
    sources: |profile| crate::rules::dates::periods(profile.grandfathering.customer_notice.as_slice()),
    check,
};

fn check(context: &Context, report: &mut Report) {
    let period = context.profile.grandfathering.customer_notice.as_ref();
    for open in context.drafts() {
        let (filing, last) = (open.filing, open.filing.effective.minus(period.map_or(0, |period| period.days)));
        if filing.customers_notified.is_some_and(|day| day <= last) {
            continue;
        }
        let mut losses = Vec::new();
        // An offering that was not there before has no customers yet.
        for (listed, change) in open
            .offerings
            .changes()
            .iter()
            .filter(|(listed, _)| open.offerings.before.contains_key(&listed.offering.id))
        {
            let mut lost = change.tightened();
            lost.extend(
                change
                    .imposed()
                    .iter()
                    .filter(|(key, _)| *key == "closed" && period.is_some())
                    .map(|_| "will have a closed plan".to_owned()),
            );
            losses.extend((!lost.is_empty()).then(|| {
                (listed.place("kept_until"), format!("Customers of {} {}", change.title(), list(&lost, "and")))
            }));
        }
        for listed in open.offerings.touched.iter().filter_map(|id| open.offerings.after.get(id)) {
            losses.extend(raised_in_term(context, open, listed));
        }
        for (place, loss) in losses {
            let finding = report.error(place, format!("{loss}, and must be told by {last}.")).in_filing(filing);
            period.into_iter().for_each(|period| _ = finding.cite(&period.source));
        }
    }
}

fn raised_in_term(context: &Context, open: &Open, new: &Listed) -> Option<(crate::error::Place, String)> {
    let old = open.offerings.before.get(&new.offering.id).filter(|old| old.offering.guaranteed)?;
    let (before, after) = (old.prices(context.tariff).ok()?, new.prices(context.tariff).ok()?);
    // Only agreements that can exist by then hold a guarantee.
    let existing = facts::Fact::read(facts::ESTABLISHED, &format!("before {}", open.filing.effective)).ok()?;
    let held = |price: &&Price| {
        price.facts.get(TERM).is_none_or(|term| facts::term(&term.text) != Some(0..=0))
            && price.facts.allow(&facts::Facts(vec![existing.clone()]))
    };
    // Where old windows overlap, a price that has not changed would seem to raise its neighbour's.
    let is_changed = |is: &&Price| !before.iter().any(|was| was.is_same_as(is));
    after.iter().filter(held).filter(is_changed).find_map(|is| {
        let dearer = |was: &&Price| is.billed() > was.billed();
        let was = before.iter().filter(|was| was.charge == is.charge && was.facts.allow(&is.facts)).find(dearer)?;
        let loss = format!(
            "Customers of {} have {} guaranteed for their term, which becomes {}",
            new.offering.title(),
            was.spelling,
            is.spelling
        );
        Some((is.revision.place(is.line), loss))
    })
}
