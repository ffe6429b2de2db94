use crate::{
    model::{Kind, excerpt},
    rules::{Context, Relief, Report, Rule},
};

pub static RULE: Rule = Rule {
    name: "changed-too-soon",
    what: "A rate or rule is changed before it has been in effect for the least time.",
    why: "Some carriers must leave new matter in effect for a while, so that customers can rely on it.",
    fix: "Move the effective date later.",
    step: None,
    wrong: "A rate that took effect on March 1 changes on March 15, where it must stand for 30 days.",
    right: "It changes on March 31.",
    relief: Relief::Waiver,
    sources: |profile| super::periods(&profile.in_effect),
    check,
};

fn check(context: &Context, report: &mut Report) {
    for open in context.open.iter().filter(|open| !open.filing.is_timed_by_order()) {
        for sheet in open.sheets.iter().filter(|sheet| sheet.new.derived.is_none()) {
            let altering =
                sheet.diff.changes.iter().filter(|change| ![Kind::New, Kind::Text, Kind::Moved].contains(&change.kind));
            let too_soon = altering.filter_map(|change| {
                let period = context.profile.longest(&context.profile.in_effect, &[change.kind], &open.settings)?;
                let (_, since) =
                    context.tariff.newly_in_effect(&change.old, sheet.old?, period.days, open.filing.effective)?;
                Some((change, period, since))
            });
            if let Some((change, period, since)) = too_soon.max_by_key(|(_, period, since)| since.plus(period.days)) {
                let (days, earliest) = (period.days, since.plus(period.days));
                let message = format!(
                    "{} takes effect on {since} and must stand for {days} days, so it cannot change before {earliest}.",
                    excerpt(&change.old)
                );
                report.error(sheet.new.place(change.line), message).cite(&period.source).on(sheet.new);
            }
        }
    }
}
