//! Slips in the record, which are confirmed before they are made and corrected after.

use crate::{
    desk::*,
    overtaking::{HOME, filed_case, overtaken, rates},
};

const CASE: &str = "filings/main/WA-2/filing.yaml";

#[test]
fn an_event_that_changes_what_is_in_force_shows_that_and_needs_confirming() {
    let desk = filed_case();
    let before = desk.on("2028-08-03").files();
    has(
        &desk.refused("filing record WA-2 withdrawn"),
        &["Original Sheet 1 is in force in place of", "$14.00 becomes $10.00", "--yes"],
    );
    has(&desk.refused("filing record WA-2 suspended --date 2026-03-20"), &["From 2026-04-01"]);
    assert_eq!(desk.files(), before);

    desk.ok("filing record WA-2 withdrawn --yes");
    assert_eq!(rates(&desk, 1, "2028-08-03"), "$10.00 $0.50");
}

#[test]
fn a_wrong_event_is_struck_out_even_after_the_sheet_was_revised() {
    let desk = filed_case();
    desk.on("2026-08-03").ok("filing record WA-2 withdrawn --yes");
    desk.ok("filing new --purpose Gas.");
    desk.ok("replace '$0.50' '$0.55'");
    desk.file().in_git().on("2026-08-10");

    has(&desk.refused("correct event WA-2 withdrawn --reason ' ' --yes"), &["needs its reason"]);
    let corrected = desk.ok("correct event WA-2 withdrawn --reason 'Wrong filing.' --yes");
    has(&corrected, &["WA-3 would undo the changes that WA-2 makes"]);
    assert_eq!(rates(&desk, 1, "2026-08-05"), "$14.00 $0.50");
    has(&desk.ok("check --base HEAD"), &["it was not withdrawn on 2026-08-03", "Wrong filing."]);

    desk.commit().edit(CASE, "Wrong filing.", "Other.");
    has(&desk.no("check --base HEAD"), &["corrections have been rewritten"]);
}

#[test]
fn an_event_is_put_right_in_its_place() {
    let desk = overtaken("--effective 2027-01-01");
    desk.ok("filing record WA-2 protested");
    desk.ok("correct event WA-2 suspended --effective 2026-12-01 --reason 'The order says December.'");
    assert_eq!(rates(&desk, 2, "2026-12-01"), "$40.00");

    has(&desk.refused("correct event WA-2 suspended --as rejected --reason Slip."), &["was rejected"]);
    desk.ok("correct event WA-2 suspended --no-effective --reason 'It has no end.'");
    assert_eq!(rates(&desk, 2, "2028-01-01"), "$30.00");
}

#[test]
fn a_struck_rejection_gives_the_revision_its_number_back() {
    let desk = filed_case();
    desk.ok("filing record WA-2 rejected");
    desk.ok("filing new --purpose Gas.");
    desk.ok("replace '$0.50' '$0.55'");
    desk.ok("correct event WA-2 rejected --reason 'Wrong filing.'");

    has(&desk.read("tariff-sheets/main/1/r1.yaml"), &["filing: WA-2"]);
    desk.ok("rebase");
    assert_eq!(rates(desk.file(), 1, "2026-04-01"), "$14.00 $0.55");
}

#[cfg(unix)]
#[test]
fn a_mistaken_submit_is_a_draft_again_and_the_hook_accepts_that() {
    let desk = filed_case();
    desk.in_git().ok("init . --hook");
    let folder = std::path::Path::new(TARIFF).parent().unwrap().display();
    let path = format!("{folder}:{}", std::env::var("PATH").unwrap());
    let commit = || Run::of(desk.program("git").args(["commit", "-m", "Correct"]).env("PATH", &path));

    has(&desk.ok("correct submit WA-2 --reason 'Not sent yet.'"), &["WA-2 is a draft"]);
    desk.ok("replace '$14.00' '$13.00'");
    let kept = "filings/main/WA-2/filed/struck-1/sheets/1.yaml";
    desk.edit(kept, "$14", "$13").git("add -A");
    has(&commit().exits(1).err, &["copy of what was sealed"]);

    desk.edit(kept, "$13", "$14").file().git("add -A");
    has(&commit().exits(0).err, &["it was submitted by mistake", "Not sent yet."]);
    assert_eq!(rates(&desk, 1, "2026-04-01"), "$13.00 $0.50");
    assert!(desk.faults().is_empty());
}

#[test]
fn a_mistaken_submit_that_a_later_filing_rests_on_never_governs() {
    let desk = overtaken("--effective 2027-01-01");
    has(&desk.ok("correct submit WA-2 --reason 'Never sent.'"), &["WA-2 is never filed"]);
    assert_eq!([rates(&desk, 1, "2027-02-01"), rates(&desk, 2, "2027-02-01")], ["$10.00 $0.55", "$30.00"]);
    assert!(desk.faults().is_empty());

    desk.ok("publish --out ../site");
    assert!(files(&desk.path("../site")).values().all(|bytes| !String::from_utf8_lossy(bytes).contains("$14.00")));
}

#[test]
fn a_mistaken_compliance_filing_gives_its_case_back_its_sheets() {
    let desk = crate::kinds_of_filing::complying();
    desk.file().ok("correct submit WA-4 --reason 'Not sent.'");
    has(&desk.ok("status"), &["WA-2 is suspended, with 2 sheets"]);
}

/// A book of one sheet, imported from text.
pub fn imported() -> Desk {
    let desk = Desk::new();
    desk.write("../book.txt", page("Original", HOME, "WA-11", "February 3, 2021"));
    desk.ok("import ../book.txt --profile washington --company 'Example Gas' --title Gas --number 'WN U-1'");
    desk
}

pub fn page(revised: &str, body: &str, filing: &str, effective: &str) -> String {
    format!(
        "Example Gas\n{revised} Sheet 1\n\n{body}\n\nIssued: January 4, 2021\nAdvice No. {filing}\nEffective: {effective}\n"
    )
}

#[test]
fn a_misread_figure_is_corrected_even_after_the_sheet_was_revised() {
    let desk = imported();
    desk.ok("replace '$0.50' '$0.55'");
    desk.file().in_git();
    has(&desk.refused("correct text 1 --misread '$1' --reads '$7' --reason Scan."), &["0 times"]);

    let corrected = desk.ok("correct text 1 --misread '$10.00' --reads '$70.00' --reason 'The scan misread it.'");
    has(&corrected, &["was filed again on 1st Revised Sheet 1"]);
    assert_eq!(rates(&desk, 1, "2022-01-01"), "$70.00 $0.50");
    has(&desk.ok("check --base HEAD"), &["reads \"$70.00\", and not \"$10.00\"", "The scan misread it."]);

    has(
        &desk.refused("correct text 1 --revision 1 --misread '$10.00' --reads '$70.00' --reason Scan."),
        &["not imported"],
    );
    desk.edit("tariff-sheets/main/1/r0.yaml", "$70", "$10");
    assert_eq!(desk.found("filed-sheet-changed").len(), 1);
}

#[test]
fn a_draft_follows_the_correction_of_its_base() {
    let desk = imported();
    desk.ok("replace '$0.50' '$0.55'");
    desk.ok("correct text 1 --misread '$10.00' --reads '$70.00' --reason Scan.");
    has(&desk.read("tariff-sheets/main/1/r1.yaml"), &["$70.00 a month.\n", "$0.55 a therm. {I}"]);
}
