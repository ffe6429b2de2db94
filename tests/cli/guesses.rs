//! What an import takes for the names of the company and its tariff. The utility is an invented sample.

use crate::{desk::*, frames::sheet, printer::pdf};

const COVER: &str = "tariff-sheets/main/tariff.yaml";

/// A book that is imported with `options`, and a marked draft that raises a rate.
pub fn guessing(options: &str) -> Desk {
    let pages: Vec<_> =
        (0..3).map(|at| sheet(at, &[]).text(72, 62, "Water Tariff").text(72, 76, "P.S.C. No. 4")).collect();
    let desk = Desk::new();
    desk.write("../book.pdf", pdf(&pages)).ok(&format!("import ../book.pdf --profile general {options}"));
    desk.ok("filing new --purpose Raise. --number 8 --effective 2026-05-01");
    desk.ok("revise 1");
    desk.edit("tariff-sheets/main/1/r3.yaml", "$4.00", "$4.50").ok("mark");
    desk
}

/// The messages, which are empty if nothing is left to confirm.
fn asked(desk: &Desk) -> String {
    column(&desk.found("guessed-name").into(), "message").concat()
}

#[test]
fn a_guess_is_warned_of_until_it_is_confirmed_and_stops_no_filing() {
    let desk = guessing("");
    has(&asked(&desk), &["Sample Water Company", "Water Tariff", "P.S.C. No. 4"]);
    has(&desk.ok("build --out ../out"), &["company --confirm"]);
    has(&desk.copy().ok("filing submit"), &["sealed", "company --confirm"]);

    desk.ok("company --confirm");
    assert_eq!(asked(&desk), "");
    assert!(!desk.read(COVER).contains("guessed"));
}

#[test]
fn a_name_that_staff_gave_or_typed_over_is_no_guess() {
    let desk = guessing("--title 'Rates for Water' --company 'Sample Water Company'");
    assert!(asked(&desk).contains("P.S.C. No. 4") && !asked(&desk).contains("Water"), "{}", asked(&desk));

    desk.edit(COVER, "\nnumber: P.S.C. No. 4", "\nnumber: P.S.C. No. 5");
    assert_eq!(asked(&desk), "");
}

#[test]
fn the_letter_has_the_names_as_staff_corrected_them() {
    let desk = guessing("");
    desk.refused("company --confirm --name ''");
    desk.ok("company --confirm --name 'Sample Water Works' --title 'Rates for Water' --number ''");
    desk.file();

    let letter = desk.read("filings/main/8/filed/letter.md");
    has(&letter, &["Sample Water Works", "Rates for Water"]);
    assert!(!letter.contains("P.S.C. No. 4") && !letter.contains("Sample Water Company"), "{letter}");
}

#[test]
fn correcting_the_title_keeps_a_change_of_name_that_is_being_filed() {
    let desk = guessing("");
    desk.ok("company --name 'Sample Springs Company' --sheets 1");
    desk.ok("company --confirm --title 'Rates for Water'");

    has(&desk.ok("show 2"), &["Sample Water Company"]);
    has(&desk.ok("status"), &["an earlier name"]);
}

#[test]
fn a_company_that_is_typed_over_is_not_quietly_announced_as_a_new_name() {
    let desk = guessing("");
    desk.edit(COVER, "\ncompany: Sample Water Company", "\ncompany: Sample Water Works");
    has(&asked(&desk), &["would announce a change of name"]);
    has(&desk.refused("company --confirm"), &["--name"]);

    desk.ok("company --confirm --name 'Sample Water Works'");
    assert_eq!(asked(&desk), "");
    assert!(!desk.file().read("filings/main/8/filed/letter.md").contains("Sample Water Company"));
}

#[test]
fn the_heading_of_one_part_is_not_taken_for_the_title() {
    let headings = ["Home Rate Schedule", "Shop Rate Schedule", "Farm Rate Schedule", "Mill Rate Schedule"];
    let pages = [0, 1, 2, 3].map(|at| sheet(at, &[]).text(72, 62, headings[at]));
    let desk = Desk::new();
    desk.write("../book.pdf", pdf(&pages));

    let guessed = &desk.json("import ../book.pdf --profile general")["guessed"];
    assert_eq!(*guessed, serde_json::json!({"company": "Sample Water Company"}));
}
