use crate::{
    error::Step,
    model::{Reckoning, count},
    offerings::{bill::Biller, catalogue},
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "incomplete-impact",
    what: "The totals that the letter will state leave out some customers or some changed rates.",
    why: "The letter could tell the commission that an increase raises no bill. `impact` counts only the rows that it \
          can read, and only the prices that an offering declares.",
    fix: "Delete `impact:` to state no totals. Or declare each changed price under `offerings:`, mend the rows \
          that were listed, and count again.",
    step: Some(Step::CountImpact),
    wrong: "impact: {increased: 410, unread: 12}",
    right: "impact: {increased: 422}",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for open in context.drafts() {
        // Totals that staff typed in have no basis, and are theirs to answer for.
        let Some(impact) = open.filing.impact.as_ref().filter(|impact| !impact.basis.is_empty()) else { continue };
        let gap = match (impact.unread, impact.increased + impact.decreased + impact.unaffected) {
            (0, 0) => Some("The subscriber file had no customers in it.".to_owned()),
            (0, _) => None,
            (unread, _) => {
                Some(format!("The totals leave out {} of the subscriber file.", count(unread as usize, "row")))
            }
        };
        gap.into_iter().for_each(|gap| _ = report.warning(open.filing.origin.at("impact"), gap).in_filing(open.filing));

        let book = context.tariff.as_filed(open.filing);
        let billers = catalogue(book.iter().copied())
            .into_values()
            .filter_map(|listed| Biller::new(context.tariff, &listed, &book, Reckoning::Bill).ok());
        let prices: Vec<_> = billers.flat_map(|biller| biller.figures().cloned().collect::<Vec<_>>()).collect();
        for sheet in open.sheets.iter().filter(|sheet| sheet.new.derived.is_none()) {
            let is_price =
                |line| prices.iter().any(|price| price.revision.sheet == sheet.new.sheet && price.line == line);
            for change in sheet.diff.changes.iter().filter(|change| change.kind.is_rate() && !is_price(change.line)) {
                let message =
                    format!("The totals leave out this {}, which is on no offering's bill.", change.kind.noun());
                report.warning(sheet.new.place(change.line), message).on(sheet.new);
            }
        }
    }
}
