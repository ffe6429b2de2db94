use crate::{
    error::Step,
    model::{Filing, Revision, RevisionNumber},
    rules::{Context, Relief, Report, Rule},
};

pub static RULE: Rule = Rule {
    name: "revision-sequence",
    what: "A sheet's revisions skip a number, go out of order, or share a filing.",
    why: "Revisions are numbered in the order of filing. If the one that is cancelled is missing, is still a draft, or \
        takes effect later, no one can tell what was in force. A history may start at any revision, but only with one that is already \
        filed.",
    fix: "Delete the file and revise the sheet again, which takes the next number.",
    step: Some(Step::Revise),
    wrong: "2nd Revised Sheet 14 is on file, and the draft is 4th Revised.",
    right: "The draft is 3rd Revised Sheet 14.",
    relief: Relief::None,
    sources: |profile| {
        let reuse = if profile.revisions.reuse_rejected { "may be" } else { "are never" };
        vec![(format!("rejected numbers {reuse} used again"), &profile.revisions.source)]
    },
    check,
};

fn check(context: &Context, report: &mut Report) {
    let tariff = context.tariff;
    for history in tariff.sheets.values().filter(|history| !context.is_sheet_damaged(&history[0].sheet)) {
        for (at, revision) in history.iter().enumerate() {
            let earlier = at.checked_sub(1).map(|before| &history[before]);
            if let Some((message, remedy)) = fault(context, revision, earlier) {
                let finding = report
                    .error(revision.origin.at("revision"), format!("{} {message}.", tariff.designation(revision)));
                finding.remedy(remedy).cite(&context.profile.revisions.source).on(revision);
                if let Some(earlier) = earlier {
                    finding.see(earlier.origin.at("filing"), "the revision before it");
                }
            }
        }
    }
}

fn fault(context: &Context, revision: &Revision, earlier: Option<&Revision>) -> Option<(String, String)> {
    let (tariff, filing) = (context.tariff, context.tariff.filing_of(revision));
    if filing.and_then(Filing::sealed).is_some_and(|seal| seal.filing.contains_key("imported")) {
        // A document holds whichever revisions it happens to.
        return None;
    }
    let expected = earlier.map_or(RevisionNumber::ORIGINAL, |earlier| earlier.number.next());
    if revision.number != expected && (earlier.is_some() || filing.is_none_or(Filing::is_draft)) {
        let remedy =
            format!("Renumber it as revision {expected}, in the file and in its name, or restore what is missing.");
        return Some((format!("skips revision {expected}"), remedy));
    }
    let filing = filing?;
    if earlier.is_some_and(|earlier| earlier.filing == revision.filing) {
        let remedy = "Put both changes in the first, and delete the second.".to_owned();
        return Some((format!("is a second revision of the sheet in {}", filing.number), remedy));
    }
    let replaced =
        tariff.predecessor(revision).filter(|replaced| !tariff.is_void(replaced) && !tariff.is_void(revision))?;
    let other = tariff.filing_of(replaced)?;
    if other.is_draft() && !filing.is_draft() {
        return Some((
            format!("is filed, but cancels a revision that is still a draft in {}", other.number),
            format!("Submit {} first.", other.number),
        ));
    }
    if other.is_draft() && filing.issued < other.issued {
        return Some((
            format!(
                "is to be filed on {}, but cancels a revision in {}, which is not to be filed until {}",
                filing.issued, other.number, other.issued
            ),
            format!(
                "Submit {0} first, or make this change in {0}, or date {1} on {2} or later.",
                other.number, filing.number, other.issued
            ),
        ));
    }

    let (day, others_day) = (filing.effective, tariff.expected_start(replaced)?);
    // Derived sheets follow the order of filing, and a supplement replaces what has yet to take effect.
    let must_follow = revision.derived.is_none() && filing.supplements.is_none() && filing.substitutes.is_none();
    (must_follow && filing.sealed().is_none() && day < others_day).then(|| {
        let message = format!("takes effect on {day}, before the revision that it cancels does on {others_day}");
        (message, format!("Make {} effective on {others_day} or later.", filing.number))
    })
}
