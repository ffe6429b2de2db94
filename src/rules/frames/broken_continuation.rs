use crate::{
    error::Step,
    model::{
        Filing, Revision, Tariff,
        sentences::onward::{Onward, continuation},
    },
    papers::{Writer, frames::Framer},
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "broken-continuation",
    what: "A filing adds a sheet or cancels one, and the sheet beside it would still be \"continued on\" its old neighbour.",
    why: "A reader who follows that line would miss the new sheet, or look for one that is gone.",
    fix: "Revise that sheet in the same filing.",
    step: Some(Step::Revise),
    wrong: "A filing adds Sheet 20.1, and Sheet 20 still says \"Continued on Sheet No. 21\".",
    right: "It also revises Sheet 20, which then says \"Continued on Sheet No. 20.1\".",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let tariff = context.tariff;
    let mut framer = Framer::new(Writer { tariff, templates: context.templates });

    for open in context.drafts() {
        for draft in
            open.sheets.iter().filter(|sheet| sheet.new.cancelled || sheet.old.is_none()).map(|sheet| sheet.new)
        {
            for (side, onward) in [(Onward::From, Onward::To), (Onward::To, Onward::From)] {
                let Some(beside) = tariff.sheet_beside(open.filing, &draft.sheet, side) else { continue };
                let Some(named) = stale_number(tariff, open.filing, beside, onward, &mut framer) else { continue };

                let (name, word) = (tariff.sheet_name(&beside.sheet), tariff.sheet_word());
                let message = format!("{name} would still say that it is continued {} {word} {named}.", onward.word());
                let finding = report.error(draft.origin.at("sheet"), message).on(draft);
                finding.sheet = Some(beside.sheet.clone());
                if beside.is_in(&open.filing.number) {
                    finding.remedy("Correct the number in that sheet's draft.");
                }
            }
        }
    }
}

/// The number that `sheet` gives for its neighbour, if that was its neighbour until `filing`.
fn stale_number(
    tariff: &Tariff,
    filing: &Filing,
    sheet: &Revision,
    onward: Onward,
    framer: &mut Framer,
) -> Option<String> {
    let was = tariff.sheet_beside_before(filing, &sheet.sheet, onward)?;
    let is = tariff.sheet_beside(filing, &sheet.sheet, onward);
    if is.is_some_and(|is| is.sheet == was.sheet) {
        return None;
    }

    let pages = framer.pages(sheet).unwrap_or_default();
    let text = sheet.body().plain_text();
    let lines = pages.iter().flat_map(|page| page.shown()).map(|line| line.printed.text.as_str());
    let is_named = lines.chain(text.lines()).any(|line| continuation(line, onward, was.printed_number()).is_some());
    is_named.then(|| was.printed_number().to_owned())
}
