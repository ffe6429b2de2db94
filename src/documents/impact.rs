//! A filing's effect as a workbook: revenue by class, and typical bills.

use crate::{
    error::Result,
    files::table::{self, Cell, Tab},
    model::ClassImpact,
    offerings::bill::TypicalBill,
};

pub fn workbook(classes: &[ClassImpact], bills: &[TypicalBill]) -> Result<Vec<u8>> {
    let revenue = Tab {
        name: "Revenue by class",
        titles: &[
            "Class",
            "Bills increased",
            "Bills decreased",
            "Bills unaffected",
            "Present revenue",
            "Proposed revenue",
            "Gained",
            "Lost",
            "Net change",
        ],
        rows: classes.iter().map(class_row).collect(),
    };
    let typical = Tab {
        name: "Typical bills",
        titles: &["Offering", "Use", "Now", "Proposed", "Change", "Percent"],
        rows: bills.iter().map(bill_row).collect(),
    };
    table::workbook(&[revenue, typical])
}

fn class_row(class: &ClassImpact) -> Vec<Cell> {
    let counts = [class.increased, class.decreased, class.unaffected].map(Cell::count);
    let amounts = [&class.present, &class.proposed, &class.gained, &class.lost, &class.change]
        .map(|amount| Cell::dollars(amount));
    [Cell::text(&class.name)].into_iter().chain(counts).chain(amounts).collect()
}

fn bill_row(bill: &TypicalBill) -> Vec<Cell> {
    let amounts = [&bill.now, &bill.proposed, &bill.change].map(|amount| Cell::dollars(amount));
    [Cell::text(&bill.name), Cell::text(&bill.usage)]
        .into_iter()
        .chain(amounts)
        .chain([Cell::text(&bill.percent)])
        .collect()
}
