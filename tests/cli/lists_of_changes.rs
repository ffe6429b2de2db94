//! A list of changes tells of the filing that has it. The utility is an invented sample.

use crate::{desk::*, frames::TOPICS, lists::raising};

pub const LAST: &str =
    "# Changes Made by This Supplement\n\nDeposits (Page No. 3)\n\nThe deposit rises from $40.00 to $50.00.";
pub const THIS: &str =
    "# Changes Made by This Supplement\n\nMeters (Page No. 2)\n\nThe meter charge rises from $4.00 to $4.50.";

/// A draft that raises the rate on Sheet 2, and has the list `new` in place of `old`.
pub fn telling(old: &str, new: &str) -> Desk {
    let desk = raising(old);
    desk.draft("1", new);
    desk.ok("mark");
    desk
}

/// Each finding, as its severity and its message.
fn said(desk: &Desk) -> String {
    let found = desk.found("stale-list-of-changes");
    found.iter().map(|finding| format!("{} {}\n", finding["severity"], finding["message"])).collect()
}

#[test]
fn a_list_that_is_left_out_is_warned_of_and_the_last_filings_is_stopped() {
    let desk = raising(LAST);
    has(&said(&desk), &["warning", "Sheet 1 lists an earlier filing's changes"]);
    desk.file();

    has(&said(&telling(LAST, LAST)), &["error", "Sheet 1 still lists the last filing's changes"]);
    let table =
        "# List of Changes Made by This Tariff\n\n| Page | Revision | Change |\n|--|--|--|\n| 2 | Original | New |";
    has(&said(&telling(table, table)), &["error"]);
}

#[test]
fn a_list_that_may_be_true_again_stops_nothing() {
    let general = "# Changes Made by This Supplement\n\nThe meter charge on Page 2 is brought up to date.";
    let said = said(&telling(general, general));
    assert!(said.contains("warning") && !said.contains("error"), "{said}");
}

#[test]
fn an_entry_that_is_left_over_is_found_and_so_is_a_sheet_with_none() {
    let half_done = format!("{THIS}\n\nThe deposit rises from $40.00 to $50.00.");
    has(&said(&telling(LAST, &half_done)), &["still says", "The deposit rises"]);

    let desk = telling(LAST, THIS);
    assert_eq!(said(&desk), "");
    desk.draft("4", &TOPICS[2].replace("9.00", "9.50"));
    has(&said(&desk), &["does not name Sheet 4"]);
}

#[test]
fn a_running_history_keeps_its_old_entries() {
    let history = "# Record of Revisions\n\nMay 4, 2015: Sheet 3 has a higher deposit.";
    let longer = format!("{history}\n\nJune 1, 2026: Sheet 2 has a higher meter charge.");
    assert_eq!(said(&telling(history, &longer)), "");

    let table = "# Revision History\n\n| Advice | Sheet | Change |\n|--|--|--|\n| 2 | 3 | Deposit raised |";
    assert_eq!(said(&telling(table, &format!("{table}\n| 9 | 2 | Meter charge raised |"))), "");
    has(&said(&telling(table, &format!("{table}\n| 9 | 4 | Meter charge raised |"))), &["does not name Sheet 2"]);
}

#[test]
fn the_prices_in_a_list_are_no_changes_of_rates() {
    let list = |price: &str| format!("# List of Changes\n\nThe meter charge is now {price}.");
    let desk = telling(&list("$50.00"), &list("$4.50"));
    assert_eq!(column(&desk.json("diff")["changes"], "kind"), ["text", "increase"]);

    desk.file();
    let letter = desk.files().into_iter().rfind(|(path, _)| path.ends_with("/letter.md")).unwrap().1;
    let letter = String::from_utf8(letter).unwrap();
    assert!(letter.contains("4.50") && !letter.contains("50.00"), "{letter}");
}

#[test]
fn a_summary_that_points_nowhere_keeps_its_rates() {
    let summary = |price: &str| format!("# Summary of Changes\n\nThe fuel charge is {price} a month.");
    let desk = telling(&summary("$2.00"), &summary("$3.00"));
    assert_eq!(column(&desk.json("diff")["changes"], "kind"), ["increase", "increase"]);
}

#[test]
fn repricing_the_book_leaves_the_list_alone() {
    let changes = raising(LAST).json("reprice --percent 10")["changes"].clone();
    assert_eq!(column(&changes, "sheet"), ["2", "3", "4"]);
}

#[test]
fn a_schedule_that_opens_with_its_history_keeps_its_rates() {
    let schedule =
        |price: &str| format!("# Fuel\n\n## Revision History\n\nNone.\n\nThe fuel charge is {price} a month.");
    let desk = telling(&schedule("$2.00"), &schedule("$3.00"));
    assert_eq!(column(&desk.json("diff")["changes"], "kind"), ["increase", "increase"]);
}

#[test]
fn a_history_that_sets_a_rate_or_opens_a_schedule_is_no_list() {
    let costs = "# Record of Changes\n\nAdd the last cost to Sheet 2.\n\n| Date | Cost |\n|--|--|\n| 2025 | 0.6320 |";
    let terms = "# Revision History\n\nMoved from Sheet 9.\n\n# Transport\n\nA customer must give notice.";
    let revisions = "# Record of Changes\n\n| Revision | Cost |\n|--|--|\n| Original Sheet 1 | $0.6320 |";
    for (old, added) in [
        (costs, "\n| 2026 | 0.7450 |"),
        (revisions, "\n| Revised Sheet 1 | $0.7450 |"),
        (terms, "\n\nA customer may not return."),
    ] {
        let desk = Desk::changing(old, &format!("{old}{added}"));
        assert_eq!(column(&desk.json("diff")["changes"], "kind"), ["new"], "{old}");
        assert_eq!(said(&raising(old)), "");
    }
}

#[test]
fn a_list_may_give_the_amount_of_an_increase_but_no_fee_of_its_own() {
    assert_eq!(said(&telling(LAST, &format!("{THIS} That is 50 cents, or 12.5%."))), "");
    has(&said(&telling(LAST, &format!("{THIS}\n\nA paper bill costs $2.00."))), &["warning", "has its $2.00"]);
}

#[test]
fn a_price_that_only_the_list_has_is_warned_of_until_the_sheet_is_named() {
    let fuel = |price: &str| format!("# List of Changes\n\nThe fuel charge is {price} a month.");
    let desk = Desk::changing(&fuel("$2.00"), &fuel("$3.00"));
    has(&said(&desk), &["has its $3.00"]);

    desk.draft("1", &format!("# Fuel\n\n{}", fuel("$3.00")));
    assert_eq!(said(&desk), "");
    assert!(column(&desk.json("diff")["changes"], "kind").contains(&"increase".to_owned()));
}

#[test]
fn a_list_under_another_title_is_still_asked_for() {
    let list = "# Water Service\n\n# List of Changes\n\nThe deposit rises.";
    has(&said(&raising(list)), &["lists an earlier filing's changes"]);
}
