//! A rate case that is pending while other filings pass it.

use crate::desk::*;

pub const HOME: &str = "The customer charge is $10.00 a month.\n\nThe gas cost is $0.50 a therm.";
pub const SHOP: &str = "The meter charge is $30.00 a month.";

/// The case WA-2 raises a charge on sheets 1 and 2, for 2026-04-01.
pub fn filed_case() -> Desk {
    let desk = Desk::on_file("washington", &[HOME, SHOP]);
    desk.ok("filing new --purpose Case.");
    desk.draft("1", &HOME.replace("$10", "$14"));
    desk.draft("2", &SHOP.replace("$30", "$40"));
    desk.file();
    desk
}

/// That case suspended, and overtaken on sheet 1 by WA-3, which raises the gas cost from 2026-06-01.
pub fn overtaken(until: &str) -> Desk {
    let desk = filed_case();
    desk.on("2026-03-20").ok(&format!("filing record WA-2 suspended {until}"));
    desk.on("2026-05-01").ok("filing new --purpose Gas. --effective 2026-06-01");
    desk.ok("replace '$0.50' '$0.55'");
    desk.file().on("2026-07-01");
    desk
}

/// The amounts that sheet `sheet` has in force on `day`.
pub fn rates(desk: &Desk, sheet: u8, day: &str) -> String {
    let shown = desk.json(&format!("show {sheet} --on {day}"));
    let words = shown["body"].as_str().unwrap_or_default().split_whitespace();
    words.filter(|word| word.starts_with('$')).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_small_filing_starts_from_the_text_in_force_and_cancels_that() {
    for until in ["", "--effective 2027-01-01"] {
        let desk = overtaken(until);
        assert_eq!(rates(&desk, 1, "2026-06-01"), "$10.00 $0.55");

        let page = desk.ok("show 1");
        has(&page, &["2nd Revised Sheet 1", "Canceling Original Sheet 1"]);
        assert!(!desk.read("filings/main/WA-3/filed/letter.md").contains("lieu"));
        has(&desk.ok("log 1"), &["Overtaken by WA-3", "Governs from 2026-06-01"]);
    }
}

#[test]
fn status_and_check_say_that_the_case_would_undo_it_and_one_step_mends_that() {
    let desk = overtaken("--effective 2027-01-01");
    has(
        &desk.ok("status"),
        &["On 2027-01-01, WA-2 would undo the changes that WA-3 makes to Sheet 1", "tariff combine"],
    );
    assert_eq!(rates(&desk, 1, "2027-01-01"), "$14.00 $0.50");

    desk.ok("combine");
    has(&desk.found("overtaken-sheet")[0].to_string(), &["The draft WA-4 takes its place"]);
    desk.file();
    assert!(desk.faults().is_empty());
    assert_eq!([rates(&desk, 1, "2026-12-31"), rates(&desk, 1, "2027-01-01")], ["$10.00 $0.55", "$14.00 $0.55"]);
    has(&desk.read("tariff-sheets/main/1/r3.yaml"), &["$14.00 a month. {I}", "$0.55 a therm.\n"]);
}

#[test]
fn a_loss_that_has_come_is_told_and_made_good_by_an_ordinary_filing() {
    let desk = overtaken("");
    has(&desk.ok("filing record WA-2 approved"), &["WA-2 has undone the changes that WA-3 made to Sheet 1"]);
    assert_eq!(rates(&desk, 1, "2026-07-01"), "$14.00 $0.50");

    assert!(desk.json("combine 1")["substitutes"].is_null());
    assert_eq!(rates(desk.file(), 1, "2026-08-01"), "$14.00 $0.55");
    assert!(desk.faults().is_empty());
}

#[test]
fn a_case_that_would_itself_be_lost_is_told() {
    let desk = filed_case();
    desk.on("2026-03-20").ok("filing record WA-2 suspended --effective 2026-05-01");
    desk.ok("filing new --purpose Gas. --effective 2026-06-01");
    desk.ok("replace '$0.50' '$0.55'");
    has(&desk.found("overtaken-sheet")[0].to_string(), &["WA-3 would undo the changes that WA-2 makes"]);

    desk.ok("rebase --onto WA-2");
    assert_eq!(rates(desk.file(), 1, "2026-06-01"), "$14.00 $0.55");
    assert!(desk.faults().is_empty());
}

#[test]
fn a_sealed_filing_that_would_carry_a_case_in_after_its_suspension_is_an_error() {
    let desk = filed_case();
    desk.ok("filing new --purpose Gas. --effective 2026-06-01");
    desk.ok("replace '$0.50' '$0.55'");
    desk.file().on("2026-03-20");
    has(&desk.ok("filing record WA-2 suspended"), &["error: 2nd Revised Sheet 1 carries the text", "is suspended"]);

    desk.ok("filing new --purpose Gas. --substitutes WA-3");
    desk.ok("revise 1");
    assert_eq!(rates(desk.file(), 1, "2026-06-01"), "$10.00 $0.55");
    assert!(desk.found("rejected-text").is_empty());
}

#[test]
fn drafts_that_share_a_sheet_each_print_the_next_number_and_go_in_any_order() {
    let desk = Desk::changing(HOME, &HOME.replace("$10", "$14"));
    desk.ok("filing new --purpose Gas.");
    desk.ok("replace '$0.50' '$0.55' --filing WA-3");
    desk.ok("filing redate WA-3 --customers-notified 2026-03-02");
    has(&desk.ok("show 1 --revision 2"), &["1st Revised Sheet 1", "Canceling Original", "$10.00"]);

    has(&desk.ok("filing submit WA-3"), &["The draft WA-2 shares a sheet"]);
    has(&desk.read("tariff-sheets/main/1/r1.yaml"), &["filing: WA-3"]);
    has(&desk.read("tariff-sheets/main/1/r2.yaml"), &["filing: WA-2", "$14.00 a month. {I}", "$0.55 a therm.\n"]);
    assert_eq!(rates(desk.file(), 1, "2026-04-01"), "$14.00 $0.55");
}

#[test]
fn two_drafts_of_one_new_sheet_do_not_replace_each_other_unawares() {
    let desk = Desk::on_file("washington", &[HOME]);
    for (filing, text) in [("WA-2", "Meters are read monthly."), ("WA-3", "Bills are due in 20 days.")] {
        desk.ok("filing new --purpose Add.");
        desk.draft(&format!("2 --filing {filing}"), text);
        desk.ok(&format!("filing redate {filing} --customers-notified 2026-03-02"));
        desk.ok(&format!("mark {filing}"));
    }
    desk.ok("filing submit WA-2");
    assert_eq!(desk.found("stale-base").len(), 1);
}

#[test]
fn a_sheet_that_only_a_pending_filing_has_is_not_drafted_blank() {
    let desk = Desk::changing(HOME, &HOME.replace("$10", "$14"));
    desk.draft("2", SHOP);
    desk.file().ok("filing record WA-2 suspended");
    desk.ok("filing new --purpose More.");
    has(&desk.refused("revise 2"), &["comes with WA-2", "--onto"]);
}

#[test]
fn a_fault_is_laid_to_each_draft_that_brings_it() {
    let desk = Desk::changing("It is 2 x $3.00 = $6.00.", "It is 2 x $3.00 = $7.00.");
    desk.ok("filing new --purpose Again.");
    desk.draft("1 --filing WA-3", "It is 2 x $3.00 = $7.00.");
    assert_eq!(column(&desk.found("wrong-arithmetic").into(), "filing"), ["WA-2", "WA-3"]);
}

#[test]
fn an_order_may_approve_some_sheets_and_reject_the_rest() {
    let desk = overtaken("");
    has(&desk.refused("filing record WA-2 approved --sheets 3"), &["does not have that sheet"]);
    desk.ok("filing record WA-2 approved --sheets 2");
    has(&desk.ok("status"), &["WA-2 is suspended for sheet 1; in force for sheet 2"]);

    desk.on("2026-07-08").ok("filing record WA-2 rejected");
    assert_eq!([rates(&desk, 1, "2026-08-01"), rates(&desk, 2, "2026-08-01")], ["$10.00 $0.55", "$40.00"]);
    has(&desk.ok("filing list"), &["in force in part"]);
    has(&desk.refused("filing record WA-2 deferred --effective 2026-09-01"), &["took effect on 2026-07-01"]);
    assert!(desk.faults().is_empty());
}

#[test]
fn a_substitute_for_a_sheet_that_is_in_force_leaves_its_past_alone() {
    let desk = overtaken("");
    desk.ok("filing record WA-2 approved --sheets 2");
    desk.on("2026-07-08").ok("filing new --purpose Correct. --substitutes WA-2");
    desk.ok("replace '$40.00' '$38.00'");
    assert_eq!(rates(desk.file(), 2, "2026-07-02"), "$40.00");
}

#[test]
fn the_online_tariff_has_a_version_for_each_later_day() {
    let desk = filed_case();
    desk.ok("publish --out ../site");
    let page = desk.read("../site/sheets/1/index.html");
    let (today, later) = page.split_once("data-from=\"2026-04-01\" hidden").unwrap();
    has(today, &["$10.00", "pending"]);
    has(later, &["$14.00", "superseded", "site-dates.js"]);
    assert!(!desk.read("../site/index.html").contains("(now)"));
}

#[test]
fn a_substitute_that_would_put_off_approved_rates_is_stopped_until_it_has_the_order() {
    let desk = overtaken("");
    desk.ok("filing record WA-2 approved --effective 2026-07-10");
    desk.ok("combine");
    let found = desk.found("delayed-sheet")[0].to_string();
    has(&found, &["error", "WA-2 is to change Sheet 1 on 2026-07-10, and WA-4 puts that off until 2026-07-31"]);

    desk.ok("filing redate --order 'Order 9' --effective 2026-07-10");
    assert_eq!(rates(desk.file(), 1, "2026-07-10"), "$14.00 $0.55");
    assert!(desk.faults().is_empty());
}

#[test]
fn an_approval_that_comes_before_the_substitutes_own_day_says_so() {
    let desk = overtaken("");
    desk.ok("combine");
    let recorded = desk.file().ok("filing record WA-2 approved --effective 2026-07-10");
    has(&recorded, &["WA-4 puts that off until 2026-07-31"]);

    desk.ok("filing record WA-4 approved --effective 2026-07-10");
    assert_eq!(rates(&desk, 1, "2026-07-10"), "$14.00 $0.55");
    assert!(desk.faults().is_empty());
}

#[test]
fn two_suspended_cases_are_combined_only_once_the_first_is_decided() {
    let desk = filed_case();
    desk.on("2026-03-20").ok("filing record WA-2 suspended --effective 2026-10-01");
    desk.ok("filing new --purpose Gas. --effective 2026-05-01");
    desk.ok("replace '$0.50' '$0.55'");
    desk.file().ok("filing record WA-3 suspended --effective 2026-12-01");
    has(&desk.ok("check"), &["WA-2 is suspended. Combine the two once"]);
    has(&desk.refused("combine"), &["still suspended"]);

    desk.on("2026-09-01").ok("filing record WA-2 approved --effective 2026-10-01");
    desk.ok("combine");
    assert_eq!(rates(desk.file(), 1, "2026-12-01"), "$14.00 $0.55");
}

#[test]
fn a_sheet_in_conflict_is_neither_marked_nor_asked_for_symbols() {
    let desk = filed_case();
    desk.on("2026-03-20").ok("filing record WA-2 suspended");
    desk.ok("filing new --purpose Charge.");
    desk.ok("replace '$10.00' '$11.00'");
    desk.file().no("combine");

    let in_conflict = desk.read("tariff-sheets/main/1/r3.yaml");
    desk.tell_customers().ok("mark");
    assert_eq!(desk.read("tariff-sheets/main/1/r3.yaml"), in_conflict);
    assert_eq!(desk.faults(), ["overtaken-sheet", "unresolved-conflict"]);
}

#[test]
fn the_papers_of_a_substitute_say_that_its_case_is_suspended() {
    let desk = overtaken("--effective 2027-01-01");
    has(&desk.ok("combine"), &["WA-2 is suspended, so they wait with it"]);
    let paper = |name: &str| desk.read(&format!("filings/main/WA-4/filed/{name}.md"));
    desk.file();

    for name in ["letter", "notice"] {
        has(&paper(name), &["suspended the case that this filing belongs to, until January 1, 2027"]);
    }
    has(&paper("customer-notice"), &["on hold", "prices on January 1, 2027"]);
    assert!(!desk.read("filings/main/WA-3/filed/letter.md").contains("suspended"));
}

#[test]
fn ending_a_filing_that_others_have_replaced_needs_confirming_too() {
    let desk = overtaken("");
    desk.ok("filing new --purpose Gas.");
    desk.ok("replace '$0.55' '$0.60'");
    has(&desk.file().on("2026-09-01").refused("filing record WA-3 withdrawn"), &["took effect on 2026-06-01", "--yes"]);
    desk.ok("filing record WA-3 withdrawn --yes");
}

/// A substitute for a case that moved the gas cost to Sheet 1.1, after WA-3 raised it on Sheet 1.
pub fn combined_after_split() -> Desk {
    combined_after_split_on("2026-07-01", "draft")
}

fn combined_after_split_on(day: &str, winner: &str) -> Desk {
    let desk = Desk::changing(HOME, "The customer charge is $14.00 a month.");
    desk.draft("1.1", "The gas cost is $0.50 a therm.");
    desk.file().ok("filing record WA-2 suspended --effective 2027-01-01");
    desk.ok("filing new --purpose Gas.");
    desk.ok("replace '$0.50' '$0.55'");
    desk.file().on(day).no("combine");
    desk.ok(&format!("rebase --take {winner}"));
    desk
}

#[test]
fn a_change_to_text_that_the_case_moved_is_asked_for_on_its_new_sheet() {
    let desk = combined_after_split();
    has(&desk.found("stranded-edit")[0].to_string(), &["Original Sheet 1.1 still has", "$0.50", "2nd Revised Sheet 1"]);

    desk.ok("replace '$0.50' '$0.55'");
    has(&desk.file().ok("show 1.1 --on 2027-01-01"), &["$0.55"]);
}

#[test]
fn a_plain_rebase_builds_on_an_earlier_draft_only_if_that_takes_effect_first() {
    for (effective, has_case) in [("2026-04-01", true), ("2026-09-01", false)] {
        let desk = Desk::changing(HOME, &HOME.replace("$10", "$14"));
        desk.ok(&format!("filing redate --effective {effective}"));
        desk.ok("filing new --purpose Gas.");
        desk.ok("replace '$0.50' '$0.55' --filing WA-3");

        assert_eq!(desk.ok("rebase WA-3").contains("now builds on WA-2"), has_case);
        assert_eq!(desk.read("tariff-sheets/main/1/r2.yaml").contains("$14.00"), has_case);
    }
}

#[test]
fn it_is_asked_for_too_when_the_case_is_already_in_force() {
    for winner in ["draft", "other"] {
        let desk = combined_after_split_on("2027-01-04", winner);
        has(&desk.found("stranded-edit")[0].to_string(), &["warning", "Original Sheet 1.1 still has", "$0.50"]);

        desk.ok("replace '$0.50' '$0.55'");
        assert!(desk.found("stranded-edit").is_empty());
    }
}
