//! Sheets that were filed outside the tool.

use crate::{
    corrections::{imported, page},
    desk::*,
    overtaking::{HOME, rates},
};

fn with_first_revision(desk: &Desk) -> &Desk {
    desk.write("../later.txt", page("1st Revised", &HOME.replace("$10", "$12"), "WA-15", "March 1, 2024"))
}

#[test]
fn a_later_revision_is_shown_and_then_taken_in_with_its_own_number_and_date() {
    let desk = imported();
    let before = with_first_revision(&desk).files();
    has(&desk.ok("import --update ../later.txt --dry-run"), &["1st Revised Sheet 1 is new", "$10.00 → $12.00"]);
    assert_eq!(desk.files(), before);

    desk.in_git().ok("import --update ../later.txt");
    assert_eq!([rates(&desk, 1, "2024-02-29"), rates(&desk, 1, "2024-03-01")], ["$10.00 $0.50", "$12.00 $0.50"]);
    desk.ok("check --base HEAD");
    assert_eq!(desk.json("import --update ../later.txt")["written"], false);
    assert_eq!(desk.json("filing new")["number"], "WA-16");
}

#[test]
fn a_draft_moves_past_it_and_gains_its_changes() {
    let desk = imported();
    desk.ok("replace '$0.50' '$0.55'");
    with_first_revision(&desk).ok("import --update ../later.txt");
    has(&desk.read("tariff-sheets/main/1/r2.yaml"), &["$12.00 a month.\n", "$0.55 a therm. {I}"]);
}

#[test]
fn other_words_under_a_number_that_is_held_are_shown_and_not_taken() {
    let desk = imported();
    desk.write("../same.txt", page("Original", &HOME.replace("$10", "$12"), "WA-11", "February 3, 2021"));
    has(&desk.no("import --update ../same.txt"), &["has other words in the workspace", "$10.00 → $12.00"]);
    assert_eq!(rates(&desk, 1, TODAY), "$10.00 $0.50");
}

#[test]
fn a_page_with_no_date_is_left_out_until_staff_give_one() {
    let desk = imported();
    desk.write("../undated.txt", format!("Example Gas\n1st Revised Sheet 1\n\n{}\n", HOME.replace("$10", "$12")));
    has(&desk.no("import --update ../undated.txt"), &["effective date could not be read"]);

    desk.ok("import --update ../undated.txt --effective 2025-01-01");
    assert_eq!(rates(&desk, 1, "2025-01-01"), "$12.00 $0.50");
}

#[test]
fn a_page_that_passes_a_pending_case_cancels_what_is_in_force() {
    let desk = imported();
    desk.ok("replace '$10.00' '$14.00'");
    desk.file().ok("filing record WA-12 suspended");
    desk.write("../rider.txt", page("2nd Revised", &HOME.replace("$0.50", "$0.55"), "WA-13", "May 1, 2026"));

    has(&desk.ok("import --update ../rider.txt"), &["after Original Sheet 1", "If WA-12 is approved, it undoes"]);
}

#[test]
fn a_page_that_would_keep_a_filing_of_the_workspace_from_governing_needs_confirming() {
    let desk = imported();
    desk.ok("replace '$10.00' '$14.00'");
    desk.file().write("../next.txt", page("2nd Revised", HOME, "WA-13", "April 1, 2026"));

    has(&desk.refused("import --update ../next.txt"), &["WA-12 is to be in force from 2026-04-01", "--yes"]);
    desk.ok("import --update ../next.txt --yes");
}
