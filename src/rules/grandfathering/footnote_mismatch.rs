use crate::{
    error::Step,
    model::{
        Offering,
        body::Role,
        sentences::{first_days, speaks_of_closing, squash},
    },
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "footnote-mismatch",
    what: "A footnote about a closed offering gives a date that the offering's data does not.",
    why: "Customers read the footnote, and billing follows the data.",
    fix: "Correct whichever is wrong. Closing the offering again writes both from one date.",
    step: Some(Step::Grandfather),
    wrong: "The data has \"closed: 2027-04-01\", and the footnote says April 2, 2027.",
    right: "The footnote says April 1, 2027.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for (open, new) in context.open.iter().flat_map(|open| open.sheets.iter().map(move |sheet| (open, sheet.new))) {
        let declared: Vec<&Offering> =
            new.offerings.iter().filter_map(|entry| Some(&open.offerings.after.get(&entry.id)?.offering)).collect();
        let slots = if declared.is_empty() { Vec::new() } else { new.body().slots() };
        for note in
            slots.iter().filter_map(|slot| slot.paragraph()).filter(|paragraph| paragraph.role == Role::Footnote)
        {
            let (label, text) = note.split_label();
            let users: String = slots
                .iter()
                .map(|slot| slot.text())
                .filter(|text| text.contains(label))
                .map(|text| squash(&text))
                .collect();
            let named: Vec<&Offering> =
                declared.iter().copied().filter(|offering| users.contains(&squash(&offering.name))).collect();
            let about = if named.is_empty() { &declared } else { &named };
            let pieces = about.iter().flat_map(|whole| [*whole].into_iter().chain(&whole.parts));
            let known: Vec<_> = pieces.flat_map(Offering::dates).filter_map(|(_, day)| day).collect();
            if let Some(day) = first_days(text).into_iter().find(|day| speaks_of_closing(text) && !known.contains(day))
            {
                let data = if known.is_empty() {
                    "has no such date".to_owned()
                } else {
                    format!("has {}", known.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "))
                };
                report
                    .error(
                        new.place(note.extent.line),
                        format!("The footnote says {day}, but the data of {} {data}.", about[0].title()),
                    )
                    .on(new);
            }
        }
    }
}
