//! Filings under an order, on short notice, recurring, interim, and of a whole tariff.

use crate::{
    desk::*,
    overtaking::{HOME, SHOP, overtaken, rates},
};

pub const ORDER: &str = "--order 'Order No. 7' --docket UG-26 --order-date 2026-02-20";

fn letter(desk: &Desk, filing: &str) -> String {
    desk.read(&format!("filings/main/{filing}/filed/letter.md")).replace('\\', "")
}

#[test]
fn an_order_allows_its_date_even_in_the_past_and_the_letter_cites_it() {
    let desk = Desk::on_file("washington", &[HOME]);
    desk.ok(&format!("filing new --purpose Comply. {ORDER} --effective 2026-02-23"));
    desk.ok("replace '$10.00' '$12.00'");
    assert_eq!(desk.faults(), ["customer-notice"]);

    desk.on("2026-03-03").ok("filing redate");
    assert_eq!(rates(desk.file(), 1, "2026-02-23"), "$12.00 $0.50");
    let letter = letter(&desk, "WA-2");
    has(
        &letter,
        &["Order No. 7, dated February 20, 2026, in Docket UG-26, which allows it to take effect on February 23"],
    );
    assert!(!letter.contains("on notice of"), "{letter}");
}

#[test]
fn an_order_lifts_no_notice_for_a_date_that_it_does_not_allow() {
    let desk = Desk::changing(HOME, &HOME.replace("$10", "$12"));
    desk.ok(&format!("filing redate {ORDER}"));
    desk.ok("filing redate --effective 2026-03-10");
    assert_eq!(desk.found("short-notice").len(), 1);

    desk.ok(&format!("filing redate {ORDER} --effective 2026-03-10"));
    assert!(desk.found("short-notice").is_empty());
    desk.ok("filing redate --effective 2026-03-09");
    assert_eq!(desk.found("short-notice").len(), 1);
    has(&desk.refused("filing redate --order 7 --order-date 2027-02-20"), &["dated 2027-02-20, after"]);
}

#[test]
fn an_order_fills_the_blanks_of_the_sheet() {
    let desk = Desk::on_file("cpuc --set industry=E --set tier=1", &[HOME]);
    desk.ok("filing new --purpose Comply. --order 'Decision 26-02-011'");
    desk.ok("replace '$10.00' '$12.00'");
    has(&desk.ok("show 1 --revision 1"), &["Decision 26-02-011"]);
}

#[test]
fn short_notice_is_asked_for_while_the_sheets_keep_the_lawful_date() {
    let desk = Desk::on_file("washington", &[HOME]);
    desk.ok("filing new --purpose Gas. --short-notice 2026-03-16 --cause 'The pipeline rate rises then.'");
    desk.ok("replace '$0.50' '$0.55'");
    has(&desk.file().ok("show 1 --revision 1"), &["April 1, 2026"]);
    has(&letter(&desk, "WA-2"), &["sooner, on March 16, 2026, for this cause: The pipeline rate rises then."]);
    assert_eq!(rates(&desk, 1, "2026-03-16"), "$10.00 $0.50");

    desk.on("2026-03-12").ok("filing record WA-2 approved --effective 2026-03-16");
    assert_eq!(rates(&desk, 1, "2026-03-16"), "$10.00 $0.55");
}

/// A draft WA-4 that carries out the order in an overtaken case.
pub fn complying() -> Desk {
    let desk = overtaken("--effective 2027-01-01");
    desk.ok("filing new --purpose Comply. --complies WA-2 --order 'Order 9' --effective 2026-07-06");
    desk
}

#[test]
fn a_compliance_filing_has_the_cases_changes_and_the_riders_and_its_own_fate() {
    let desk = complying();
    has(&desk.read("tariff-sheets/main/1/r3.yaml"), &["$14.00 a month. {I}", "$0.55 a therm.\n"]);
    desk.ok("replace '$14.00' '$12.00'");
    desk.ok("revise 2 --undo");
    desk.file().on("2026-07-20");
    has(&desk.ok("status"), &["WA-2 is substituted for sheet 1; suspended for sheet 2"]);

    desk.ok("filing record WA-2 rejected");
    assert_eq!([rates(&desk, 1, "2027-02-01"), rates(&desk, 2, "2027-02-01")], ["$12.00 $0.55", "$30.00"]);
    assert!(desk.faults().is_empty());
}

#[test]
fn a_compliance_filing_starts_from_a_case_that_was_rejected_and_gave_up_its_numbers() {
    let desk = overtaken("");
    desk.ok("filing record WA-2 rejected");
    desk.ok("filing new --purpose Comply. --complies WA-2");
    has(&desk.read("tariff-sheets/main/2/r1.yaml"), &["filing: WA-4", "$40.00 a month. {I}"]);
}

#[test]
fn interim_rates_give_way_to_their_case_with_no_warning_and_no_conflict() {
    let desk = overtaken("");
    desk.ok("filing new --purpose Interim. --interim WA-2 --order 'Order 8' --effective 2026-07-06");
    desk.ok("replace '$10.00' '$11.00'");
    desk.ok("replace '$30.00' '$33.00'");
    assert_eq!(rates(desk.file(), 1, "2026-07-06"), "$11.00 $0.55");
    has(&letter(&desk, "WA-4"), &["interim rates, to apply while Advice WA-2 is pending"]);
    assert_eq!(column(&desk.found("overtaken-sheet").into(), "sheet"), ["1"]);

    desk.on("2026-09-01").ok("filing new --purpose Comply. --complies WA-2");
    has(&desk.read("tariff-sheets/main/1/r4.yaml"), &["$14.00 a month. {I}", "$0.55 a therm.\n"]);
}

#[test]
fn a_recurring_filing_starts_from_the_last_and_is_on_the_calendar() {
    let desk = Desk::on_file("washington", &[HOME, SHOP]);
    desk.ok("filing new --purpose Gas. --every month --set industry=gas --effective 2026-05-01");
    desk.ok("replace '$0.50' '$0.55'");
    has(
        &desk.file().ok("calendar"),
        &["2026-05-01", "The next filing like this. Last business day to file for 2026-06-01"],
    );

    for (effective, old, new) in [("2026-06-01", "$0.55", "$0.60"), ("2026-07-01", "$0.60", "$0.45")] {
        let started = desk.on(&plus(effective, -40)).json("filing new --like WA-2");
        assert_eq!([&started["purpose"], &started["effective"], &started["sheets"][0]], ["Gas.", effective, "1"]);
        has(&desk.read(started["file"].as_str().unwrap()), &["industry: gas", "every: month"]);
        desk.ok(&format!("replace '{old}' '{new}'"));
        desk.file();
    }
    assert_eq!(desk.ok("calendar").matches("Is to take effect").count(), 1);
}

#[test]
fn one_filing_cancels_the_whole_tariff() {
    let desk = Desk::on_file("washington", &[HOME, SHOP]);
    desk.ok("filing new --purpose Sold. --cancel-tariff");
    desk.file().ok("show --on 2026-03-31");
    has(&desk.no("show --on 2026-04-01"), &["No sheet is in force"]);
    has(&letter(&desk, "WA-2"), &["cancels No. 9 in its entirety"]);
}

/// The tariff `main` after one revision, and a draft that issues it again as `next`.
pub fn reissuing() -> Desk {
    let desk = Desk::changing(HOME, &HOME.replace("$10", "$14"));
    desk.file().on("2026-05-01").ok("reissue --number 'No. 10' --name next --effective 2026-06-01");
    desk
}

#[test]
fn a_reissue_has_original_sheets_and_ends_the_old_tariff_when_it_takes_effect() {
    let desk = reissuing();
    desk.ok("--tariff main show 1 --on 2026-06-01");
    desk.ok("filing submit WA-3");
    has(&desk.ok("--tariff next show 1 --on 2026-06-01"), &["No. 10", "Original Sheet 1", "$14.00"]);
    has(&desk.read("filings/next/WA-3/filed/letter.md"), &["issues No. 10, which cancels No. 9"]);
    desk.ok("--tariff main show 1 --on 2026-05-31");
    desk.no("--tariff main show 1 --on 2026-06-01");

    desk.ok("filing record WA-3 suspended");
    desk.ok("--tariff main show 1 --on 2026-06-01");
    assert_eq!(desk.json("--tariff main filing new")["number"], "WA-4");
}

#[test]
fn a_compliance_filing_brings_the_sheet_that_its_case_added() {
    for outcome in ["suspended", "rejected"] {
        let desk = Desk::on_file("oregon", &[HOME]);
        desk.ok("filing new --purpose Case. --number 2");
        desk.draft("2", SHOP);
        desk.file().ok(&format!("filing record 2 {outcome}"));
        desk.ok("filing new --purpose Comply. --complies 2 --order 'Order 9' --effective 2026-04-06");
        desk.ok("replace '$30.00' '$25.00'");
        assert_eq!(rates(desk.file(), 2, "2026-04-06"), "$25.00");
    }
}

/// An overtaken case, with an interim customer charge of $11.00 from WA-4.
pub fn with_interim_rates() -> Desk {
    let desk = overtaken("");
    desk.ok("filing new --purpose Interim. --interim WA-2 --order 'Order 8' --effective 2026-07-06");
    desk.ok("revise 2 --undo");
    desk.ok("replace '$10.00' '$11.00'");
    desk.file().on("2026-09-01");
    desk
}

#[test]
fn interim_rates_that_outlive_their_case_are_told_until_a_filing_settles_them() {
    let desk = with_interim_rates();
    let recorded = desk.ok("filing record WA-2 rejected");
    has(&recorded, &["WA-2 has been decided for Sheet 1, which still has the interim changes of WA-4"]);

    for (kind, old, new, left) in
        [("", "$0.55", "$0.60", 1), ("", "$11.00", "$10.00", 0), ("--complies WA-2", "$14.00", "$11.00", 0)]
    {
        let desk = desk.copy();
        desk.ok(&format!("filing new --purpose Next. {kind}"));
        desk.ok(&format!("replace '{old}' '{new}'"));
        assert_eq!(desk.file().found("lingering-interim").len(), left, "{new}");
    }
}

#[test]
fn the_online_tariff_says_that_it_was_replaced_and_by_what() {
    let desk = reissuing();
    desk.ok("--tariff main publish --out ../draft");
    assert!(!desk.read("../draft/index.html").contains("cancelled"));

    desk.ok("filing submit WA-3");
    desk.ok("--tariff main publish --out ../before");
    has(&desk.read("../before/sheets/1/r1.html"), &["is to be cancelled on June 1, 2026", "was cancelled on June 1"]);

    desk.on("2026-07-01").ok("--tariff main publish --out ../after");
    let filings = desk.read("../after/filings.html");
    has(&filings, &["This tariff was cancelled on June 1, 2026 by Advice WA-3, and replaced by No. 10."]);
    assert!(!filings.contains("in force"), "{filings}");
}

#[test]
fn a_case_that_a_reissue_leaves_behind_is_told_until_it_is_withdrawn() {
    let desk = overtaken("");
    desk.ok("reissue --number 'No. 10' --name next --effective 2026-08-03");
    desk.ok("filing submit WA-4");
    has(&desk.found("reissue-differs")[0].to_string(), &["WA-2 is pending in this tariff, which WA-4 cancels"]);

    desk.ok("filing record WA-2 withdrawn");
    assert!(desk.found("reissue-differs").is_empty());
}

#[test]
fn papers_under_an_order_promise_and_invite_nothing_for_a_day_that_has_passed() {
    for (profile, paper, timely) in [
        ("washington", "notice", "Commission before"),
        ("washington", "customer-notice", "write to it before"),
        ("colorado", "notice", "Protests are generally due"),
        ("new-york", "letter", "once a week for four weeks"),
    ] {
        for (effective, has_time) in [("2026-02-23", false), ("2026-06-01", true)] {
            let desk = Desk::on_file(profile, &[HOME]);
            let number =
                desk.json(&format!("filing new --purpose Comply. {ORDER} --effective {effective}"))["number"].clone();
            desk.ok("replace '$10.00' '$12.00'");
            let text = desk.file().read(&format!("filings/main/{}/filed/{paper}.md", number.as_str().unwrap()));
            assert_eq!(text.contains(timely), has_time, "{text}");
        }
    }
}

#[test]
fn an_increase_that_the_order_denies_is_ended_by_the_old_rate_or_told() {
    let desk = complying();
    desk.ok("replace '$14.00' '$12.00'");
    desk.ok("replace '$40.00' '$30.00'");
    assert!(desk.found("unchanged-sheet").is_empty());
    assert_eq!(rates(desk.copy().file(), 2, "2027-02-01"), "$30.00");

    desk.ok("revise 2 --undo");
    has(&desk.file().ok("status"), &["WA-4 leaves out sheet 2 of WA-2, which would take effect on 2027-01-01"]);
}

#[test]
fn both_tariffs_take_a_change_while_the_reissue_is_suspended_and_share_their_numbers() {
    let desk = reissuing();
    desk.ok("filing submit WA-3");
    desk.ok("filing record WA-3 suspended --effective 2027-01-01");
    for (tariff, kind, number) in [("main", "", "WA-4"), ("next", "--substitutes WA-3", "WA-5")] {
        assert_eq!(desk.json(&format!("--tariff {tariff} filing new --purpose Gas. {kind}"))["number"], number);
        desk.ok(&format!("--tariff {tariff} replace '$0.50' '$0.45'"));
    }
    assert!(desk.found("filing-number").is_empty());
    desk.ok("filing submit WA-4");
    desk.ok("filing submit WA-5");

    desk.on("2027-01-04").ok("--tariff main filing new --purpose Late. --number WA-5");
    assert_eq!(desk.found("filing-number").len(), 1);
    assert_eq!(desk.found("reissue-differs")[0]["severity"], "error");
    has(&desk.ok("--tariff main status"), &["No. 10 replaced it on 2027-01-01"]);
}

#[test]
fn a_compliance_filing_that_is_dated_before_a_rider_is_told_so_before_it_is_sent() {
    let desk = overtaken("");
    desk.ok("filing new --purpose Comply. --complies WA-2 --order 'Order 9' --effective 2026-05-15");
    desk.ok("replace '$14.00' '$12.00'");
    has(&desk.ok("check"), &["On 2026-06-01, WA-3 would undo the changes that WA-4 makes to Sheet 1"]);

    has(&desk.file().ok("combine"), &["out of force from 2026-06-01", "--effective 2026-06-01"]);
    desk.ok("filing redate --order 'Order 9' --effective 2026-06-01");
    assert_eq!([rates(desk.file(), 1, "2026-05-15"), rates(&desk, 1, "2026-06-01")], ["$12.00 $0.50", "$12.00 $0.55"]);
}

#[test]
fn a_compliance_filing_leaves_out_a_substitute_that_was_approved() {
    let desk = overtaken("--effective 2027-01-01");
    desk.ok("combine");
    desk.file().ok("filing record WA-2 approved --sheets 1 --effective 2026-09-01");
    assert_eq!(desk.json("filing new --purpose Comply. --complies WA-2")["sheets"], serde_json::json!(["2"]));
}
