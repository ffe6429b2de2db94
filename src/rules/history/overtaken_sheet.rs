use crate::{
    error::Step,
    history::Crossing,
    model::{Date, Revision, Tariff},
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "overtaken-sheet",
    what: "A revision would undo the changes of another that takes effect before it.",
    why: "A revision replaces the whole sheet. While a rate case is pending, another filing may change one of its \
        sheets. Whichever of the two takes effect last then wipes out the other's changes, with no symbol to show it.",
    fix: "Before that day, file one sheet that has both changes.",
    step: Some(Step::Combine),
    wrong: "TX-7 raises the fee on Sheet 14, and is suspended until June. TX-8 lowers the toll on it in April.",
    right: "TX-9 takes the place of TX-7's Sheet 14, with the higher fee and the lower toll.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let tariff = context.tariff;
    let revised = tariff.sheets.iter().filter(|(sheet, history)| history.len() > 1 && !context.is_sheet_damaged(sheet));
    for crossing in revised.flat_map(|(sheet, _)| tariff.losses(sheet, context.today)) {
        let Crossing { earlier, later, .. } = crossing;
        // Staff who work on a draft must hear of it there.
        let (subject, other) = if tariff.is_drafted(earlier) { (earlier, later) } else { (later, earlier) };
        let finding = report.warning(subject.origin.at("revision"), message(tariff, &crossing, context.today));
        finding.on(subject).see(other.origin.at("revision"), "the other revision");

        let has_come = crossing.on.is_some_and(|day| day <= context.today);
        if let Some(draft) = tariff.draft_in_place_of(later) {
            finding.remedy(format!("The draft {} takes its place. File that in time.", draft.number));
        } else if tariff.is_imported(earlier) && tariff.is_imported(later) {
            let other = tariff.filing_name_of(earlier);
            finding.remedy(format!("Both were imported. If {other} never took effect, record what became of it."));
            finding.then(Step::Record);
        } else if tariff.is_drafted(later) {
            let other = tariff.filing_name_of(earlier);
            finding.remedy(format!("Build the draft on {other} if that is sure to take effect. Otherwise file it as it is, and combine the two if {other} is approved."));
            finding.then(Step::BuildOn);
        } else if tariff.is_drafted(earlier) {
            let other = tariff.filing_name_of(later);
            let when = if has_come { "Then".to_owned() } else { format!("Before {other} takes effect,") };
            finding.remedy(format!("You can file this draft as it is. {when} combine the two."));
        } else if tariff.is_undecided(&crossing, context.today) {
            let other = tariff.filing_name_of(earlier);
            finding.remedy(format!("{other} is suspended. Combine the two once it is approved or in force."));
        } else if has_come {
            finding.remedy("File one sheet that has both changes.").then(Step::Combine);
        }
    }
}

/// The revision whose changes are lost. Interim rates are meant to end, so it is the one before any of those.
fn loser<'a>(tariff: &'a Tariff, Crossing { earlier, later, .. }: &Crossing<'a>) -> &'a Revision {
    for older in tariff.lineage(earlier) {
        let is_interim = tariff.filing_of(older).is_some_and(|filing| filing.interim_in.is_some());
        if !is_interim && !tariff.is_written_from(later, older) {
            return older;
        }
    }
    earlier
}

fn message(tariff: &Tariff, crossing: &Crossing, today: Date) -> String {
    let Crossing { earlier, later, on } = crossing;
    let [earlier_filing, later_filing] =
        [loser(tariff, crossing), later].map(|revision| tariff.filing_name_of(revision));
    let sheet = tariff.sheet_name(&later.sheet);
    match on {
        None => format!("If {later_filing} is approved, it undoes the changes that {earlier_filing} makes to {sheet}."),
        Some(day) if *day <= today && !tariff.is_drafted(later) && !tariff.is_drafted(earlier) => {
            format!("Since {day}, {later_filing} has undone the changes that {earlier_filing} made to {sheet}.")
        }
        Some(day) => format!("On {day}, {later_filing} would undo the changes that {earlier_filing} makes to {sheet}."),
    }
}
