use crate::{
    error::Step,
    rules::{Context, Relief, Report, Rule},
};
use std::collections::HashMap;

pub static RULE: Rule = Rule {
    name: "sheet-numbering",
    what: "Inserted sheets mix two styles, or a serial number is missing or used twice.",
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
    let mut holders: HashMap<u32, Vec<_>> = HashMap::new();
    tariff
        .revisions()
        .for_each(|revision| revision.serial.into_iter().for_each(|n| holders.entry(n).or_default().push(revision)));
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
        let message =
            match new.serial.map(|serial| (serial, holders[&serial].iter().find(|r| r.origin.file != new.origin.file)))
            {
                None if !tariff.takes_serial(new) => continue,
                None => format!("{name} has no serial number."),
                Some((serial, Some(other))) => {
                    format!("{name} has serial {serial}, as does {}.", tariff.designation(other))
                }
                Some(_) => continue,
            };
        report.error(new.origin.at("serial"), message).cite(source).on(new);
    }
}
