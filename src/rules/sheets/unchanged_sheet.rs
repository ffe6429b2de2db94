use crate::{
    error::Step,
    model::{Revision, Tariff, design::FieldRole},
    papers::frames::{Fill, FilledLine},
    rules::{Context, Relief, Report, Rule, frames, no_sources},
};

pub static RULE: Rule = Rule {
    name: "unchanged-sheet",
    what: "A draft revision says the same as the one that it cancels.",
    why: "The edit was probably not saved, or was made to another file.",
    fix: "Make the edit, or take the sheet back out of the filing.",
    step: Some(Step::TakeBack),
    wrong: "The sheet on file and the draft both say: The fee is $5.00.",
    right: "The draft says: The fee is $6.00. {I}",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for sheet in
        context.drafts().flat_map(|open| &open.sheets).filter(|sheet| !sheet.unmarked && sheet.diff.changes.is_empty())
    {
        let has_same_data = |old: &Revision| old.offerings == sheet.new.offerings && old.derived == sheet.new.derived;
        let has_same_header = |old: &Revision| {
            context.tariff.header_changes(old, None).is_empty()
                && old.pages == sheet.new.pages
                && old.frame_lines().eq(sheet.new.frame_lines())
        };
        if sheet.old.is_some_and(|old| has_same_data(old) && has_same_header(old))
            && !ends_proposal(context.tariff, sheet.new)
            && !follows_neighbours(context, sheet.new)
            && !bears_supplement(context, sheet.new)
            && !follows_schedule(context, sheet.new)
        {
            let message = format!("{} changes nothing.", context.tariff.designation(sheet.new));
            report.warning(sheet.new.origin.at("body"), message).on(sheet.new);
        }
    }
}

/// Whether it keeps the text in force, in place of a case's sheet that would otherwise take effect.
fn ends_proposal(tariff: &Tariff, draft: &Revision) -> bool {
    let Some(filing) = tariff.filing_of(draft) else { return false };
    tariff.history(&draft.sheet).iter().any(|other| tariff.is_displaced_by(other, filing) && !tariff.is_void(other))
}

/// Whether it is revised to count a page that comes or goes, or to lead to it.
fn follows_neighbours(context: &Context, draft: &Revision) -> bool {
    use FieldRole::{Next, Previous, Running, Total};
    let mut fills = fills_of(context, draft);
    fills.any(|(line, fill)| matches!(fill.role, Next | Previous | Running | Total) && line.changes(fill))
}

/// Whether it is the title page, revised to bear the number of its supplement.
fn bears_supplement(context: &Context, draft: &Revision) -> bool {
    draft.sheet.is_title_page() && fills_of(context, draft).any(|(_, fill)| fill.role.setting() == Some("supplement"))
}

fn fills_of<'a>(context: &'a Context, draft: &Revision) -> impl Iterator<Item = (&'a FilledLine, &'a Fill)> {
    let framed = context.frames.iter().find(|framed| std::ptr::eq(framed.new, draft));
    framed.into_iter().flat_map(|framed| &framed.pages).flat_map(frames::fills)
}

/// Whether it is revised to bear the one serial of a schedule that changes on another sheet.
fn follows_schedule(context: &Context, draft: &Revision) -> bool {
    let mut changed =
        context.compared().filter(|other| other.new.filing == draft.filing && !other.diff.changes.is_empty());
    draft.serial.is_some() && changed.any(|other| other.new.serial == draft.serial)
}
