use crate::{
    model::{
        Filing, FilingNumber,
        profile::{Numbering, Sequence},
        sentences::notices::StatedIn,
    },
    rules::{Context, Relief, Report, Rule, content::Book},
};
use std::collections::BTreeMap;

pub static RULE: Rule = Rule {
    name: "filing-number",
    what: "A filing's number repeats another, skips one, has the wrong form, or is not the name of its folder.",
    why: "The commission tracks a filing by its number. A copied filing keeps the old one, or names another \
        tariff.",
    fix: "Correct the number, in filing.yaml, in the name of its folder and on its sheets.",
    step: None,
    wrong: "The last filing was TX-6, and the draft is TX-8.",
    right: "The draft is TX-7.",
    relief: Relief::Suppression,
    sources: |profile| vec![(profile.numbering.patterns.join(" or "), &profile.numbering.source)],
    check,
};

fn check(context: &Context, report: &mut Report) {
    let (tariff, numbering) = (context.tariff, &context.profile.numbering);
    context.each_book(report, |book, report| recited(context, book, report));
    let mut seen: BTreeMap<Sequence, &Filing> = BTreeMap::new();
    // Sealed filings go first, so that of two with one number the fault is the draft's.
    let (sealed, open): (Vec<_>, Vec<_>) = tariff.filings.iter().partition(|filing| filing.sealed().is_some());
    for other in tariff.sharing_numbers() {
        seen.extend(other.filings.iter().filter_map(|filing| Some((other.sequence(filing)?, filing))));
    }
    seen.extend(sealed.into_iter().filter_map(|filing| Some((tariff.sequence(filing)?, filing))));
    for filing in open {
        let (number, place) = (&filing.number, filing.origin.at("number"));
        if number.as_str() != filing.folder {
            report
                .error(place.clone(), format!("The filing says it is {number}, but its folder is {}.", filing.folder));
        }
        for (key, parent) in must_be_filed_first(filing) {
            if let Some(parent) = parent.as_ref().filter(|parent| tariff.filing(parent).is_none_or(|p| p.is_draft())) {
                report
                    .error(
                        filing.origin.at(key),
                        format!("{number} {} {parent}, which has not been filed.", verb_for(key)),
                    )
                    .in_filing(filing);
            }
        }
        let Some(sequence) = tariff.sequence(filing) else {
            if numbering.any {
                continue;
            }
            let example = Sequence { year: Some(26), serial: 7, supplement: None };
            match Numbering::write(&numbering.patterns[0], example, &tariff.details) {
                Ok(example) => report
                    .error(
                        place,
                        format!("{number} is not a number of this tariff, whose filings are numbered like {example}."),
                    )
                    .remedy(
                        "Renumber it. A tariff that has a form of its own gives that as `numbering` in tariff.yaml.",
                    ),
                Err(error) => report.failure(error, place),
            }
            .cite(&numbering.source)
            .in_filing(filing);
            continue;
        };
        if let Some(first) = seen.get(&sequence) {
            let message = format!("{number} repeats serial {}, which {} has.", sequence.serial, first.number);
            report
                .error(place, message)
                .cite(&numbering.source)
                .in_filing(filing)
                .see(first.origin.at("number"), "first used here");
            continue;
        }
        let before = seen.range(..sequence).next_back().filter(|(before, _)| before.year == sequence.year);
        if let Some((before, last)) =
            before.filter(|(before, _)| sequence.serial > before.serial + 1 && context.problems.is_empty())
        {
            let message = format!("{number} follows {}, so serial {} is skipped.", last.number, before.serial + 1);
            report.warning(place, message).cite(&numbering.source).in_filing(filing);
        }
        seen.insert(sequence, filing);
    }
}

/// The other filings that `filing` names, by key. A draft may build on a draft until it is submitted.
fn must_be_filed_first(filing: &Filing) -> Vec<(&'static str, &Option<FilingNumber>)> {
    let mut named = vec![
        ("supplements", &filing.supplements),
        ("substitutes", &filing.substitutes),
        ("complies", &filing.complies),
        ("interim_in", &filing.interim_in),
    ];
    if !filing.is_draft() {
        named.push(("builds_on", &filing.builds_on));
    }
    named
}

fn verb_for(key: &str) -> &str {
    match key {
        "complies" => "complies with",
        "interim_in" => "sets interim rates in",
        "builds_on" => "builds on",
        verb => verb,
    }
}

/// The numbers that the book's own notices give.
fn recited(context: &Context, book: &Book, report: &mut Report) {
    let (numbering, details) = (&context.profile.numbering, &context.tariff.details);
    let notices = book.recitals().filter(|(_, told)| told.stated_in == StatedIn::Notice);
    let read = notices.filter_map(|(place, told)| {
        Some((place, told.subject()?, numbering.read(told.subject()?, details), told.heading.is_some()))
    });
    let read: Vec<_> = read.collect();
    // Where few fit, the profile is the wrong one or the tariff's number is not known.
    let mostly_fit = read.iter().filter(|(_, _, sequence, _)| sequence.is_some()).count() * 2 > read.len();
    let mut seen = BTreeMap::new();
    for (place, number, sequence, headed) in read {
        match sequence {
            None if mostly_fit && !numbering.any => {
                let message = format!("{number} is not a number of this tariff, {}.", details.number);
                report.error(place, message).cite(&numbering.source).remedy("Check the number against the filing.");
            }
            Some((sequence, _)) if headed => {
                if let Some(first) = seen.insert(sequence, place.clone()) {
                    let finding = report.error(
                        place,
                        format!("{number} repeats serial {}, which an earlier notice has.", sequence.serial),
                    );
                    finding
                        .cite(&numbering.source)
                        .remedy("Check the number against the filing.")
                        .see(first, "the earlier notice");
                }
            }
            _ => {}
        }
    }
}
