use crate::{
    error::Step,
    model::sentences::notices::StatedIn,
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "notice-mismatch",
    what: "A public notice disagrees with its own heading, with the cover letter or with the filing.",
    why: "A notice is usually a copy of the last one, and the public then protests under the wrong number or by \
          the wrong day.",
    fix: "Correct the notice, or have the tool write the notices from now on.",
    step: Some(Step::Derive("notices")),
    wrong: "9.7 Advice Letter TX-7\nNotice is given that the Company filed Advice Letter TX-6.",
    right: "9.7 Advice Letter TX-7\nNotice is given that the Company filed Advice Letter TX-7.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    context.each_book(report, |book, report| {
        let letters: Vec<_> = book.recitals().filter(|(_, told)| told.stated_in == StatedIn::Letter).collect();
        for (page, told) in book.pages.iter().flat_map(|page| page.recitals.iter().map(move |told| (page, told))) {
            let (place, name) = (page.revision.place(told.line), told.name());
            if let Some(((heading, line), text)) =
                told.heading.as_ref().zip(told.number.as_ref()).filter(|((heading, _), text)| heading != *text)
            {
                let finding =
                    report.error(place.clone(), format!("The heading names {heading}, but the notice says {text}."));
                finding.on(page.revision).see(page.revision.place(*line), "the heading");
            }
            // The tool's own notices are held to their filing by `stale-derived-sheet`.
            let filing = context.filing_told(told).filter(|_| page.revision.derived.is_none());
            let filing = filing
                .map(|filing| ("filing", filing.origin.at("issued"), Some(filing.issued), Some(filing.effective)));
            let letter = letters.iter().find(|(_, letter)| letter.subject() == told.subject());
            let letter = letter.map(|(place, letter)| ("letter", place.clone(), letter.filed, letter.effective));
            for (noun, there, filed, effective) in filing.into_iter().chain(letter) {
                for (verb, ours, theirs) in
                    [("is filed", told.filed, filed), ("takes effect", told.effective, effective)]
                {
                    if let Some((ours, theirs)) = ours.zip(theirs).filter(|(ours, theirs)| ours != theirs) {
                        let message =
                            format!("The notice says that {name} {verb} on {ours}, but the {noun} says {theirs}.");
                        report
                            .error(place.clone(), message)
                            .on(page.revision)
                            .see(there.clone(), format!("the {noun}"));
                    }
                }
            }
        }
    });
}
