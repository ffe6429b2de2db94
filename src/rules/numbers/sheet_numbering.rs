use crate::{
    error::Step,
    model::{Revision, Tariff},
    rules::{Context, Relief, Report, Rule},
};
use std::collections::HashMap;

pub static RULE: Rule = Rule {
    name: "sheet-numbering",
    what: "Inserted sheets mix two styles, or a serial number is missing, used twice, or cancelled on only some of the sheets that bear it.",
    why: "Some commissions allow inserted sheets like 44A or like 44.1, but not both. Others give every revision a \
        serial number of its own.",
    fix: "Renumber the new sheet. Marking the draft gives out serial numbers.",
    step: Some(Step::Mark),
    wrong: "The tariff has Sheet 44.1, and the draft adds Sheet 45A.",
    right: "The draft adds Sheet 45.1.",
    relief: Relief::Waiver,
    sources: |profile| {
        let rules = [
            ("one style of inserted sheet", &profile.one_insert_style),
            ("a serial number for each revision", &profile.serials),
        ];
        rules.into_iter().filter_map(|(value, source)| Some((value.to_owned(), source.as_ref()?))).collect()
    },
    check,
};

fn check(context: &Context, report: &mut Report) {
    let (tariff, profile) = (context.tariff, context.profile);
    let mut holders: HashMap<u32, Vec<&Revision>> = HashMap::new();
    for revision in tariff.revisions() {
        if let Some(serial) = revision.serial {
            holders.entry(serial).or_default().push(revision);
        }
    }

    let decimal = tariff.sheets.keys().find(|sheet| sheet.is_decimal_insert());
    let lettered = tariff.sheets.keys().find(|sheet| sheet.is_lettered_insert());
    for sheet in context.drafts().flat_map(|open| &open.sheets) {
        let (new, name) = (sheet.new, tariff.designation(sheet.new));
        let other =
            if new.sheet.is_decimal_insert() { lettered } else { decimal.filter(|_| new.sheet.is_lettered_insert()) };
        if let (Some(source), Some(other), None) = (&profile.one_insert_style, other, sheet.old) {
            let message = format!("{name} is numbered in another style than {}.", tariff.sheet_name(other));
            report.error(new.origin.at("sheet"), message).cite(source).on(new);
        }

        let Some(source) = &profile.serials else { continue };
        if let Some(fault) = fault_of_serial(tariff, new, &holders) {
            report.error(new.origin.at("serial"), format!("{name} {fault}.")).cite(source).on(new);
        }
        if let Some((serial, left)) = left_behind(tariff, new, &holders) {
            let ends = if sheet.old.is_some() { "cancels" } else { "is added to" };
            let message =
                format!("{name} {ends} No. {serial}, which {} would still bear.", tariff.sheet_name(&left.sheet));
            let finding = report.error(new.origin.at("serial"), message).cite(source).on(new);
            finding.remedy("Revise every sheet that has that number in the same filing.").then(Step::Revise);
            finding.sheet = Some(left.sheet.clone());
        }
    }
}

/// `holders` has the revisions that bear each serial.
fn fault_of_serial(tariff: &Tariff, draft: &Revision, holders: &HashMap<u32, Vec<&Revision>>) -> Option<String> {
    let Some(serial) = draft.serial else {
        return tariff.takes_serial(draft).then(|| "has no serial number".to_owned());
    };
    let is_fellow = |other: &Revision| other.filing == draft.filing && tariff.share_serial(draft, other);
    let other = holders[&serial].iter().find(|other| other.origin.file != draft.origin.file && !is_fellow(other))?;
    Some(format!("has serial {serial}, as does {}", tariff.designation(other)))
}

/// The serial that `draft` ends, and another sheet of its schedule that bears it and is not revised with it.
fn left_behind<'a>(
    tariff: &Tariff,
    draft: &Revision,
    holders: &HashMap<u32, Vec<&'a Revision>>,
) -> Option<(u32, &'a Revision)> {
    let serial = tariff.serial_ended_by(draft)?;
    for &other in holders.get(&serial)? {
        let is_on_file = tariff.last_filed(&other.sheet).is_some_and(|last| last.number == other.number);
        let is_revised = tariff.history(&other.sheet).iter().any(|later| later.filing == draft.filing);
        if is_on_file && !other.cancelled && !is_revised && other.sheet.schedule() == draft.sheet.schedule() {
            return Some((serial, other));
        }
    }
    None
}
