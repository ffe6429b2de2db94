use crate::{
    error::Step,
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "offering-reopened",
    what: "A filing reopens a closed offering, or drops an offering, without saying so.",
    why: "A lost line of data would put a closed plan back on sale, or end its customers' rights, and the letter \
        would not mention it.",
    fix: "If it is meant, list the id under `reopens:` in filing.yaml. Otherwise restore the entry, or withdraw \
          the offering.",
    step: Some(Step::Withdraw),
    wrong: "The sheet on file has \"closed: 2019-07-01\", and the draft has lost that line.",
    right: "The draft keeps the line.",
    relief: Relief::None,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for open in &context.open {
        for (listed, change) in
            open.offerings.changes().iter().filter(|(listed, _)| !open.filing.reopens.contains(&listed.offering.id))
        {
            let over = listed.offering.withdrawn.is_some_and(|day| day <= open.filing.effective);
            let (key, fault) = match change.lifted().first() {
                _ if over && change.new.is_none() => continue,
                _ if !open.offerings.after.contains_key(&listed.offering.id) => {
                    ("id", "is no longer listed, and was never withdrawn".to_owned())
                }
                // Putting off what has not yet happened reopens nothing.
                Some((key, day)) if *day <= open.filing.effective => {
                    (*key, format!("had `{key}: {day}`, and this lifts it"))
                }
                _ => continue,
            };
            let own = open.sheets.iter().find(|sheet| sheet.new.sheet == listed.revision.sheet);
            let place =
                own.filter(|_| key == "id").map_or_else(|| listed.place(key), |sheet| sheet.new.origin.at("offerings"));
            report.error(place, format!("{} {fault}.", change.title())).in_filing(open.filing);
        }
    }
}
