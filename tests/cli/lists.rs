//! A typed check sheet or table of contents stays true. The utility is an invented sample.

use crate::{
    desk::*,
    frames::{TOPICS, imported, page},
    printer::PdfPage,
};

pub const CONTENTS: &str =
    "# Contents\n\n| Meters | 2 | Original |\n| Deposits | 3 | Original |\n| Mains | 4 | Original |";
const CHECK_SHEET: &str = "# Check Sheet\n\n| Sheet | Revision | | Sheet | Revision | |\n|--|--|--|--|--|--|\n\
    | 1 | Original | \\* | 3 | Original | \\* |\n| 2 | Original | \\* | 4 | Original | \\* |\n\n\\* New or revised";
const LIST: &str = "tariff-sheets/main/1/r1.yaml";

/// A book whose Sheet 1 is `list`, and a marked draft that raises the rate on Sheet 2.
pub fn raising(list: &str) -> Desk {
    let desk = Desk::on_file("general", &[list, TOPICS[0], TOPICS[1], TOPICS[2]]);
    desk.ok("filing new --purpose Raise. --effective 2026-06-01");
    desk.tell_customers().draft("2", &TOPICS[0].replace("4.00", "4.50"));
    desk.ok("mark");
    desk
}

/// The same, with the list revised and marked.
fn with_list(list: &str) -> Desk {
    let desk = raising(list);
    desk.ok("revise 1");
    desk.ok("mark");
    desk
}

/// Each finding, as its severity and its message.
fn said(desk: &Desk) -> String {
    let found = desk.found("stale-list");
    found.iter().map(|finding| format!("{} {}\n", finding["severity"], finding["message"])).collect()
}

#[test]
fn a_list_that_is_left_out_is_warned_of_and_a_false_one_is_stopped() {
    let desk = raising(CONTENTS);
    has(&said(&desk), &["warning", "Sheet 1 lists Sheet 2"]);
    desk.copy().file();

    desk.ok("revise 1");
    has(&said(&desk), &["error", "Sheet 1 is out of date for Sheet 2"]);
    desk.ok("mark");
    has(&desk.read(LIST), &["| 2 | 1st Revised {T} |", "| 3 | Original |"]);
    assert_eq!(said(&desk), "");
    desk.file();
}

#[test]
fn a_check_sheet_lists_itself_and_stars_only_this_filing() {
    let rows = ["| 1 | 1st Revised {T} | \\* | 3 | Original |", "| 2 | 1st Revised {T} | \\* | 4 | Original |"];
    let text = with_list(CHECK_SHEET).read(LIST);
    has(&text, &rows);
    assert!(!text.contains("{D}"), "{text}");
    assert_eq!(text.matches("\\*").count(), 3, "{text}");
}

#[test]
fn an_asterisk_may_touch_its_count() {
    let list = "# Check Sheet\n\n| 1 | Original\\* |\n| 2 | Original |\n| 3 | Original\\* |\n\n\\* In this filing";
    has(
        &with_list(list).read(LIST),
        &["| 1 | 1st Revised\\* {T} |", "| 2 | 1st Revised\\* {T} |", "| 3 | Original {T} |"],
    );
}

#[test]
fn an_entry_goes_back_when_its_sheet_leaves_the_draft() {
    let desk = with_list(CONTENTS);
    desk.ok("revise 2 --undo");
    has(&desk.read(LIST), &["| 2 | Original |"]);
}

#[test]
fn a_listed_date_follows_the_filing() {
    let desk = with_list(&CONTENTS.replace("Original", "03-01-01"));
    has(&desk.read(LIST), &["| 2 | 06-01-26 {T} |", "| 3 | 03-01-01 |"]);

    desk.ok("filing redate --effective 2026-07-01");
    has(&desk.read(LIST), &["| 2 | 07-01-26 {T} |"]);
}

#[test]
fn each_column_of_a_row_is_rewritten_or_warned_of() {
    let rows: String =
        (2..5).map(|sheet| format!("| {sheet} | Rates | Original | 1/2/01 | 3/1/01 | 01-7 |\n")).collect();
    let desk = with_list(&format!("# Index\n\n| Sheet | Title | Revision | Issued | Effective | Docket |\n{rows}"));
    let text = desk.read(LIST).replace(" {T}", "");
    has(&text, &["| 2 | Rates | 1st Revised | 3/2/26 | 6/1/26 | 01-7 |", "| 3 | Rates | Original | 1/2/01 |"]);
    has(&said(&desk), &["warning", "01-7", "for Sheet 2"]);

    desk.edit(LIST, "| 01-7 |\n  | 3", "| 26-4 |\n  | 3").ok("mark");
    assert_eq!(said(&desk), "");
}

#[test]
fn a_page_is_listed_within_its_section() {
    let sheets = ["SECTION-1_1", "SECTION-1_2", "SECTION-2_1", "SECTION-2_2"];
    let rows = "| Preface | 1 | Original |\n| 1 | 1 | Original |\n| | 2 | Original |\n| 2 | 1 | Original |\n| | 2 | Original |";
    let desk = Desk::started("general");
    desk.on("2001-01-02").ok("filing new --purpose Start. --effective 2001-03-01");
    desk.draft("1", &format!("# Check Sheet\n\n| Section | Page | Revision |\n{rows}\n| 3 | 1 | Original |"));
    for (sheet, body) in sheets.into_iter().zip(TOPICS) {
        desk.draft(sheet, body);
    }
    desk.file().on(TODAY).ok("filing new --purpose Raise.");

    desk.ok("revise 1 SECTION-2_2");
    desk.ok("mark");
    let text = desk.read(LIST);
    has(&text, &["| Preface | 1 | 1st Revised", "| 2 | 1 | Original |\n  | | 2 | 1st Revised"]);
    assert_eq!(text.matches("1st Revised").count(), 2, "{text}");
}

#[test]
fn contents_that_offer_a_cancelled_sheet_are_warned_of() {
    let desk = with_list(CONTENTS);
    desk.ok("revise 4 --cancel");
    desk.ok("mark");
    has(&said(&desk), &["warning", "still lists Sheet 4, which this filing cancels"]);
}

#[test]
fn a_check_sheet_says_where_the_book_ends() {
    let desk = with_list(&CHECK_SHEET.replace("Sheet\n\n", "Sheet\n\nSheets 1 to 4, inclusive, are in effect.\n\n"));
    desk.draft("5", "Hydrants are flushed in May.");
    has(&said(&desk), &["says that the book ends with Sheet 4, and this filing adds Sheet 5"]);

    desk.edit(LIST, "1 to 4", "1 to 5");
    assert!(!said(&desk).contains("ends with"));
}

#[test]
fn an_asterisk_goes_where_the_list_has_its_others() {
    let list = "# Check Sheet\n\n| 1 | Original |\n| 2 | Original |\n| \\*3 | Original |\n\n\\* In this filing";
    has(&with_list(list).read(LIST), &["| \\*2 | 1st Revised", "| 3 {T} | Original |"]);
}

#[test]
fn a_list_that_was_left_behind_catches_up() {
    let desk = raising(CONTENTS);
    desk.file().ok("filing new --purpose List. --effective 2026-08-01");
    desk.ok("revise 1");
    desk.ok("mark");
    has(&desk.read(LIST), &["| 2 | 1st Revised {T} |"]);
}

#[test]
fn a_run_of_sheets_is_left_for_staff_to_divide() {
    for run in ["2 through 4", "2-4"] {
        let desk = with_list(&format!("# Check Sheet\n\n| {run} | Original |"));
        has(&desk.read(LIST), &[&format!("| {run} | Original |")]);
        has(&said(&desk), &["error", "lists Sheet 2 as Original, and the sheet has 1st Revised"]);
    }
}

#[test]
fn a_table_with_no_title_is_warned_of_and_never_rewritten() {
    let desk = with_list(&CONTENTS.replace("# Contents", "These sheets came with the merger:"));
    has(&desk.read(LIST), &["| 2 | Original |"]);
    has(&said(&desk), &["warning", "still gives", "for Sheet 2"]);
}

#[test]
fn a_table_of_other_things_is_no_list() {
    for table in [
        "| Block 2 | First | 100 gallons |\n| Block 3 | Second | 100 gallons |\n| Block 4 | Third | 1 gallon |",
        "# Index of Cycles\n\n| Cycle | Opened |\n| 2 | 03-01-01 |\n| 3 | 03-01-01 |\n| 4 | 03-01-01 |",
        "# Contents\n\nMeters ..... 2\n\nDeposits ..... 3\n\nMains ..... 4",
    ] {
        assert_eq!(said(&raising(table)), "");
    }
}

#[test]
fn a_list_that_cannot_be_tied_to_the_book_is_warned_of() {
    let desk = raising("# Check Sheet\n\n| Meters | Original |\n| Deposits | Original |\n| Mains | Original |");
    has(&said(&desk), &["warning", "listed on Sheet 1 may be out of date"]);

    desk.ok("revise 1");
    assert_ne!(said(&desk), "");
    desk.edit(LIST, "Meters | Original", "Meters | First");
    assert_eq!(said(&desk), "");
}

#[test]
fn an_index_of_schedules_with_dates_and_no_sheets_is_warned_of() {
    let rows = "| Meters | March 1, 2001 |\n| Deposits | March 1, 2001 |\n| Mains | March 1, 2001 |";
    has(&said(&raising(&format!("# Index of Rate Schedules\n\n{rows}"))), &["may be out of date"]);
    assert_eq!(said(&raising(&format!("# Index of Customers\n\n{rows}"))), "");
}

#[test]
fn contents_that_name_every_sheet_need_the_new_one() {
    let desk = with_list(CONTENTS);
    desk.draft("5", "Hydrants are flushed in May.");
    has(&said(&desk), &["has no entry for Sheet 5"]);
}

#[test]
fn a_new_sheet_needs_an_entry() {
    let desk = with_list(CHECK_SHEET);
    desk.draft("4.1", "Hydrants are flushed in May.");
    has(&said(&desk), &["warning", "Sheet 1 has no entry for Sheet 4.1"]);

    desk.edit(LIST, "\n\n  \\* New", "\n  | 4.1 | Original | | | | |\n\n  \\* New").ok("mark");
    has(&desk.read(LIST), &["| 4.1 | Original", "\\*"]);
    assert_eq!(said(&desk), "");
}

/// Sheet 5 lists the others in `rows`, and every sheet is Second Revised.
fn imported_with(rows: &[[&str; 3]]) -> Desk {
    let mut pages: Vec<PdfPage> = (0..4).map(|at| crate::frames::sheet(at, &[])).collect();
    let list = page(0, &["Second Revised Sheet No. 5", "Canceling First Revised Sheet No. 5"], &[]);
    let list = list.text(250, 110, "TABLE OF CONTENTS");
    let in_row = |page: PdfPage, (y, [title, count, sheet]): (u32, &[&str; 3])| {
        page.row(y, &[(72, title), (340, count), (480, sheet)])
    };
    pages.push((180..).step_by(14).zip(rows).fold(list, in_row));
    imported(&pages)
}

#[test]
fn only_an_entry_that_was_true_on_file_is_rewritten() {
    let desk = imported_with(&[
        ["Meters", "SECOND REV.", "1"],
        ["Deposits", "NINTH REV.", "2"],
        ["Mains", "SECOND REV.", "3"],
        ["Checks", "SECOND REV.", "4"],
    ]);
    desk.ok("revise 1 2 5");
    desk.ok("mark");
    let list = "tariff-sheets/main/5/r3.yaml";
    has(&desk.read(list), &["THIRD REV.", "NINTH REV."]);
    has(&said(&desk), &["warning", "NINTH REV.", "for Sheet No. 2"]);

    desk.edit(list, "Mains | SECOND", "Mains | FIFTH").ok("mark");
    has(&said(&desk), &["error", "lists Sheet No. 3 as FIFTH REV., and the sheet has SECOND REV."]);
}

#[test]
fn a_count_that_wraps_over_two_rows_is_left_to_staff() {
    let desk = with_list(
        "# Contents\n\n| | Original | 1 |\n| | Original | 3 |\n| | Original | 4 |\n| | Second | |\n| Meters | Revised Original | 2 |",
    );
    has(&desk.read(LIST), &["| Revised Original | 2 |"]);
    has(&said(&desk), &["lists Sheet 2 as before"]);
}

#[test]
fn a_column_of_bare_figures_stays_bare() {
    let desk = with_list("# Check Sheet\n\n| Page | Revision |\n| 2 | 0 |\n| 3 | 0 |\n| 4 | 0 |");
    has(&desk.read(LIST), &["| 2 | 1 {T} |"]);
}

#[test]
fn an_unread_entry_that_was_left_behind_is_warned_of() {
    let desk = raising(&format!("{CONTENTS}\n| Index | 1 | Original |").replace("2 | Original", "2 | "));
    desk.file().ok("filing new --purpose List. --effective 2026-08-01");
    desk.ok("revise 1");
    desk.ok("mark");
    has(&said(&desk), &["warning", "lists Sheet 2 as before"]);
}

#[test]
fn a_date_in_a_price_index_is_no_mere_change_of_text() {
    let desk = raising("# Gas Price Index\n\n| Offer ends | June 1, 2020 |");
    desk.draft("1", "# Gas Price Index\n\n| Offer ends | June 1, 2027 |");
    desk.ok("mark");
    has(&desk.read(LIST), &["June 1, 2027 {C}"]);
}

/// A California book whose Sheet 1 is `contents`, with serials from `first_serial` on, and an empty draft.
fn with_serials(contents: &str, others: [&str; 3], first_serial: u32) -> Desk {
    let desk = Desk::started("cpuc --set industry=E --set tier=2");
    desk.on("2001-01-02").ok("filing new --purpose Start. --effective 2001-03-01");
    desk.draft("1", contents);
    for (sheet, body) in others.into_iter().zip(TOPICS) {
        desk.draft(sheet, body);
    }
    desk.ok(&format!("mark --serial {first_serial}"));
    desk.file().on(TODAY).ok("filing new --purpose Raise.");
    desk
}

#[test]
fn a_listed_serial_follows_its_sheet() {
    let contents = "# Table of Contents\n\nMeters ..... 1002-E\n\nOthers ..... 1003-E, 1004-E";
    let desk = with_serials(contents, ["2", "3", "4"], 1001);

    desk.ok("revise 1 3");
    desk.ok("mark");
    has(&desk.read(LIST), &["1006-E, 1004-E {T}"]);
    desk.ok("revise 3 --undo");
    has(&desk.read(LIST), &["1003-E, 1004-E\n"]);
}

#[test]
fn a_sheets_number_is_not_taken_for_a_serial() {
    let contents = "# Table of Contents\n\nMeters ..... 101\n\nDeposits ..... 102\n\nMains ..... 103";
    let desk = with_serials(contents, ["101", "102", "103"], 100);

    desk.ok("revise 1 102");
    desk.ok("mark");
    has(&desk.read(LIST), &["Deposits ..... 102\n"]);
}

#[test]
fn two_filings_that_each_revise_the_list_have_no_conflict_over_its_entries() {
    let desk = with_list(CHECK_SHEET);
    desk.file().ok("filing record 2 suspended");
    desk.ok("filing new --purpose Other. --effective 2026-06-01");
    desk.draft("3", &format!("{} It is refunded.", TOPICS[1]));
    desk.ok("revise 1");
    desk.file().on("2026-07-01").ok("combine");

    let list = desk.read("tariff-sheets/main/1/r3.yaml").replace(" {T}", "");
    has(&list, &["| 1 | 3rd Revised | \\* | 3 | 1st Revised | |", "| 2 | 1st Revised |"]);
    assert_eq!(said(&desk), "");
}

#[test]
fn a_list_that_named_a_rejected_revision_is_put_right_by_the_next_filing() {
    let rows =
        [["Meters", "Second Revised", "1"], ["Deposits", "Second Revised", "2"], ["Mains", "Second Revised", "3"]];
    let desk = imported_with(&rows);
    desk.draft("1", &TOPICS[0].replace("4.00", "4.50"));
    desk.ok("revise 5");
    desk.file().ok("filing record 8 rejected --sheets 1");

    desk.on("2027-01-04").ok("filing new --purpose Next.");
    desk.ok("revise 5");
    desk.ok("mark");
    assert!(!desk.read("tariff-sheets/main/5/r4.yaml").contains("Third"));
    assert_eq!(said(&desk), "");
}

#[test]
fn a_reissued_list_gives_the_new_tariffs_revisions() {
    for (list, warnings) in [(CHECK_SHEET, 0), (CONTENTS, 0), (&CONTENTS.replace("# Contents", "Others"), 1)] {
        let desk = with_list(list);
        desk.file().on("2026-07-01").ok("reissue --number 'No. 10' --name next");
        assert_eq!(desk.found("reissue-differs").len(), warnings, "{list}");
        assert!(!desk.read("tariff-sheets/next/1/r0.yaml").contains("1st Revised"));
        assert_eq!(said(&desk), "");
    }
}

/// A case, filing 2, that changes sheets 2 and 3 and the check sheet, and is suspended.
pub fn suspended_with_list() -> Desk {
    let desk = with_list(CHECK_SHEET);
    desk.draft("3", &TOPICS[1].replace("50.00", "60.00"));
    desk.file().ok("filing record 2 suspended --effective 2027-01-01");
    desk.on("2026-07-01");
    desk
}

#[test]
fn a_compliance_filing_lists_the_sheets_of_its_case_that_were_approved() {
    let desk = suspended_with_list();
    desk.ok("filing record 2 approved --sheets 3 --effective 2026-08-01");
    desk.ok("filing new --purpose Comply. --complies 2 --order 'Order 9' --effective 2026-08-01");
    desk.ok("replace '$4.50' '$4.25'");
    has(&desk.file().on("2026-08-02").read("tariff-sheets/main/1/r2.yaml"), &["| 3 | 1st Revised"]);
    assert!(desk.found("overtaken-list").is_empty());
}

#[test]
fn a_list_on_file_that_an_outcome_makes_untrue_is_told_until_it_is_filed_again() {
    let rejected = suspended_with_list();
    rejected.ok("filing record 2 rejected --sheets 3");
    has(
        &rejected.ok("filing record 2 approved"),
        &["1st Revised Sheet 1 lists 1st Revised Sheet 3, which was rejected"],
    );

    let late = suspended_with_list();
    late.ok("filing record 2 rejected --sheets 1");
    late.ok("filing new --purpose Mains. --effective 2026-08-01");
    late.draft("4", &TOPICS[2].replace("9.00", "9.50"));
    late.ok("revise 1");
    assert!(late.file().found("overtaken-list").is_empty());
    has(
        &late.on("2027-01-04").ok("status"),
        &["does not list 1st Revised Sheet 3, whose effective date is 2027-01-01"],
    );

    for desk in [rejected, late] {
        desk.on("2027-01-04").ok("filing new --purpose List.");
        desk.ok("revise 1");
        assert!(desk.file().found("overtaken-list").is_empty());
    }
}

#[test]
fn the_tools_own_check_sheet_is_told_when_an_earlier_filing_takes_effect_after_it() {
    let desk = raising("Other.");
    desk.ok("revise 1 --derived check-sheet");
    desk.file().ok("filing new --purpose Sooner. --effective 2026-05-01");
    desk.draft("3", &TOPICS[1].replace("50.00", "60.00"));
    has(&desk.file().ok("status"), &["does not list 1st Revised Sheet 2, whose effective date is 2026-06-01"]);

    desk.ok("filing new --purpose List. --effective 2026-06-01");
    assert!(desk.file().found("overtaken-list").is_empty());
}

#[test]
fn a_reissued_sheet_that_only_looks_like_a_list_may_not_change_its_rate() {
    let desk = with_list(&format!("{}\n\nA copy costs $2.00.", CONTENTS.replace("# Contents", "Others")));
    desk.file().on("2026-07-01").ok("reissue --number 'No. 10' --name next");
    desk.edit("tariff-sheets/next/1/r0.yaml", "$2.00", "$3.00");
    has(&desk.found("reissue-differs")[0].to_string(), &["error", "does not say what"]);
}
