//! A PDF is what a person sees of it.

use crate::{
    desk::*,
    printer::{PdfPage, pdf},
};

const RATES: &str = "| Class | Monthly |\n|---|---|\n| Residence | $24.00 |\n| Business | $40.00 |";

fn rates() -> PdfPage {
    let rows = [["Class", "Monthly"], ["Residence", "$24.00"], ["Business", "$40.00"]];
    (0..)
        .zip(rows)
        .fold(PdfPage::default(), |page, (at, [name, rate])| page.row(300 + 14 * at, &[(72, name), (300, rate)]))
}

/// Asserts that `page` says what `text` does, and returns the warnings about it.
#[track_caller]
fn reads_as(page: PdfPage, text: &str) -> String {
    let found = Desk::new().write("a.md", text).write("b.pdf", pdf(&[page])).json("diff a.md b.pdf");
    assert!(items(&found["changes"]).is_empty(), "{found:#}");
    found["warnings"].to_string()
}

#[test]
fn text_that_nobody_sees_is_left_out_and_remarked_on() {
    let text = "BT /Sans 10 Tf 72 450 Td (Staff only) Tj ET";
    for unseen in [
        format!("{text} 1 g 70 446 80 14 re f 0 g"),
        format!("q 0 460 612 332 re W n {text} Q"),
        format!("1 g {text} 0 g"),
        format!("q {} Q", text.replace("BT", "BT 3 Tr")),
        text.replace("72 450", "700 450"),
        format!("q {} Q", text.replace("BT", "BT 10 Tz")),
    ] {
        has(&reads_as(rates().raw(&unseen), RATES), &["no reader sees", "Staff only"]);
    }
}

#[test]
fn a_rate_that_is_painted_over_and_typed_again_is_the_new_one() {
    reads_as(rates().raw("1 g 298 475 40 12 re f 0 g").text(300, 314, "$26.50"), &RATES.replace("24.00", "26.50"));
}

#[test]
fn white_text_on_shading_is_seen() {
    reads_as(
        rates().raw("70 544 200 16 re f 1 g").text(72, 244, "Local service").raw("0 g"),
        &format!("Local service\n\n{RATES}"),
    );
}

#[test]
fn a_level_watermark_is_no_text() {
    has(&reads_as(rates().raw("0.8 g BT /Bold 60 Tf 80 465 Td (APPROVED) Tj ET"), RATES), &["watermark"]);
}

#[test]
fn a_stroke_that_was_added_through_a_row_deletes_it() {
    let page = rates().annotated("/Subtype/StrikeOut/Rect[70 461 335 473]/QuadPoints[72 473 113 473 72 461 113 461 300 473 331 473 300 461 331 461]");
    has(&reads_as(page, RATES.rsplit_once('\n').unwrap().0), &["struck"]);
}

#[test]
fn two_columns_are_read_down_and_then_across() {
    let left = [
        "Residence service is furnished to a home",
        "and to a farm house where the line is",
        "not used for any trade or business and",
    ];
    let right = [
        "is listed under the name of a person who",
        "lives there for most of the year or more",
        "and who answers for all of the charges.",
    ];
    reads_as(PdfPage::default().lines(72, 300, &left).lines(320, 300, &right), &[left, right].concat().join(" "));
}

#[test]
fn a_sideways_table_is_read_and_compared() {
    let turned = |x: u32, y: u32, text: &str| format!("BT /Sans 10 Tf 0 1 -1 0 {x} {y} Tm ({text}) Tj ET");
    let cells = [(200, "Class", "Monthly"), (214, "Residence", "$24.00"), (228, "Business", "$40.00")];
    let table: String = cells.map(|(x, name, rate)| turned(x, 200, name) + " " + &turned(x, 400, rate) + " ").concat();
    let lead_in = "The rates for local service are in the table that is below.";
    reads_as(PdfPage::default().text(72, 200, lead_in).raw(&table), &format!("{lead_in}\n\n{RATES}"));
}

#[test]
fn sideways_titles_stay_over_their_columns() {
    let turned = |x: u32, text: &str| format!("BT /Sans 10 Tf 0 1 -1 0 {x} 556 Tm ({text}) Tj ET ");
    let titles = turned(100, "Class") + &turned(200, "Monthly") + &turned(212, "charge") + &turned(260, "Move");
    let across = [620, 552, 536, 520].map(|y| format!("70 {y} m 290 {y} l S ")).concat();
    let down = [70, 180, 235, 290].map(|x| format!("{x} 520 m {x} 620 l S ")).concat();
    let page = PdfPage::default()
        .row(252, &[(74, "Residence"), (184, "$24.00"), (239, "$5.00")])
        .row(268, &[(74, "Business"), (184, "$40.00"), (239, "$9.00")])
        .raw(&(titles + &across + &down));

    let table = "| Class | Monthly charge | Move |\n|---|---|---|\n| Residence | $24.00 | $5.00 |\n| Business | $40.00 | $9.00 |";
    let warnings = reads_as(page, table);
    has(&warnings, &["were set upright"]);
    assert!(!warnings.contains("left out"), "{warnings}");
}

#[test]
fn no_changes_is_said_only_when_everything_was_compared() {
    let noted =
        |text: &str| pdf(&[rates().annotated(&format!("/Subtype/FreeText/Rect[72 100 200 120]/Contents({text})"))]);
    let desk = Desk::new();
    desk.write("a.pdf", noted("Ends June 1")).write("b.pdf", noted("Ends July 1")).write("c.pdf", pdf(&[rates()]));
    has(&desk.ok("diff c.pdf c.pdf"), &["No changes."]);
    has(&desk.ok("diff a.pdf a.pdf --exit-code"), &["could not be compared"]);

    let run = desk.run("diff a.pdf b.pdf --exit-code").exits(1);
    has(&(run.out + &run.err), &["has changed", "Ends July 1"]);
    has(&desk.ok("import b.pdf --dry-run"), &["1 thing that could not be read"]);
}

#[test]
fn our_marked_sheets_read_back_as_the_clean_ones() {
    let old = format!(
        "(A) We will not charge for a move.\n\n(B) Paging is sold by the month, and is billed with the line.\n\n{RATES}"
    );
    let desk = Desk::changing(&old, &format!("(A) We will charge for a move.\n\n{}", RATES.replace("24.00", "29.50")));
    desk.ok("mark");
    desk.ok("build --out ../out");
    let found = desk.json("diff ../out/sheets-clean.pdf ../out/sheets-marked.pdf");
    assert!(items(&found["changes"]).is_empty(), "{found:#}");
}

#[test]
fn a_book_of_several_volumes_has_every_page_in_order() {
    let desk = Desk::new();
    let sheet =
        |number: u32| format!("Original Sheet {number}\n\nThe fee is ${number}.25.\n\nEffective: March 3, 2021\n\u{c}");
    desk.write("../book.txt", (1..=165).map(sheet).collect::<String>()).ok("import ../book.txt --profile guidebook");
    desk.ok("publish --out ../site");
    let read = desk.json("import ../site/tariff.pdf --tariff again --dry-run");
    assert_eq!(column(&read["sheets"], "sheet"), (1..=165).map(|number| number.to_string()).collect::<Vec<_>>());
}

#[test]
fn places_that_a_blank_line_parts_in_a_cell_are_not_run_together() {
    let across = [560, 540, 470].map(|y| format!("70 {y} m 290 {y} l S ")).concat();
    let down = [70, 180, 290].map(|x| format!("{x} 470 m {x} 560 l S ")).concat();
    let page = PdfPage::default()
        .row(246, &[(74, "To"), (184, "Rate")])
        .row(268, &[(74, "Mill Yard, North County"), (184, "$14.50")])
        .text(74, 292, "Quarry Siding")
        .raw(&(across + &down));

    let desk = Desk::new();
    desk.write("../book.pdf", pdf(&[page])).ok("import ../book.pdf");
    assert!(!desk.json("show 1")["body"].to_string().contains("County Quarry"));
}
