//! Closed plans, and prices by date of agreement. The figures are those of real guidebooks.

use crate::desk::*;

const LINE: &str = "\
1.1 Business Line

| Agreement established | Monthly |
|---|---|
| October 1, 2009 through October 9, 2012 | $29.00 |
| October 10, 2012 through October 2, 2013 | $31.00 |
| October 3, 2013 through March 14, 2018 | $39.00 |
| On or after March 15, 2018 | $44.00 |
===
offerings:
  - id: line
    name: Business Line
    guaranteed: true
    prices: [{at: \"1.1\"}]
    parts:
      - {for: {term: 5 years}, closed: 2012-10-10}
      - {for: {term: 3 years}, closed: 2013-10-03}
";

const BLOCK_500: &str = "\
2.1 Block 500

| State | Per minute in term | Per minute out of term |
|---|---|---|
| Michigan | $0.057 | $0.060 |
| Illinois | $0.070 | $0.071 |
===
offerings:
  - {id: block-500, name: Block 500, term: 1 year, at_term_end: month-to-month, prices: [{at: \"2.1\"}]}
";

pub const BLOCK_250: &str = "\
3.1 Block 250

| Term | Monthly |
|---|---|
| 1 year | $15.00 |
| Month-to-month | $20.00 |
===
offerings:
  - id: block-250
    name: Block 250
    term: 1 year
    prices: [{at: \"3.1\"}]
";

fn book() -> Desk {
    Desk::on_file("guidebook", &[LINE, BLOCK_500, BLOCK_250])
}

/// Closes the 250-minute plan on `day` through a filing, on the conditions given.
fn closed(day: &str, conditions: &str) -> Desk {
    let desk = book();
    let filing = desk.on(day).json("filing new --purpose Close.")["file"].as_str().unwrap().to_owned();
    desk.ok(&format!("grandfather block-250 {conditions}"));
    desk.append(&filing, &format!("customers_notified: {day}\n")).file().on(TODAY);
    desk
}

fn price(desk: &Desk, line: &str) -> Vec<String> {
    column(&desk.json(&format!("rate {line}"))["prices"], "printed")
}

fn allowed(desk: &Desk, line: &str) -> bool {
    let answer = desk.json(&format!("eligible {line}"));
    assert!(answer["reason"].is_string() && answer["sheet"].is_string(), "{answer}");
    assert_eq!(desk.run(&format!("eligible {line}")).code, Some(i32::from(answer["allowed"] == false)));
    answer["allowed"] == true
}

#[test]
fn the_price_follows_the_day_of_the_agreement() {
    let desk = book();
    for (since, printed) in [
        ("2009-09-30", &[][..]),
        ("2009-10-01", &["$29.00"]),
        ("2012-10-09", &["$29.00"]),
        ("2012-10-10", &["$31.00"]),
        ("2013-10-02", &["$31.00"]),
        ("2013-10-03", &["$39.00"]),
        ("2018-03-14", &["$39.00"]),
        ("2018-03-15", &["$44.00"]),
    ] {
        assert_eq!(price(&desk, &format!("line --since {since}")), printed, "{since}");
    }
    has(&desk.ok("rate line --since 2018-03-15"), &["Original Sheet 1"]);
}

#[test]
fn with_too_few_facts_it_lists_the_candidates() {
    has(&book().no("rate line"), &["--since", "$29.00", "$31.00", "$39.00", "$44.00"]);
}

#[test]
fn each_term_closes_on_its_own_day() {
    let desk = book();
    let open = |term: u8, day: &str| allowed(&desk, &format!("line --term '{term} years' --on {day}"));
    assert_eq!(["2012-10-09", "2012-10-10", "2012-10-11"].map(|day| open(5, day)), [true, false, false]);
    assert_eq!(["2013-10-02", "2013-10-03", "2013-10-04"].map(|day| open(3, day)), [true, false, false]);
    assert!(open(2, TODAY));
}

#[test]
fn windows_that_share_a_day_overlap() {
    let table = "| Agreement established | Monthly |\n|---|---|\n| August 23, 2019 to June 16, 2022 | $50.00 |\n\
        | June 16, 2022 to July 21, 2023 | $55.00 |";
    has(&Desk::changing("Text.", table).found("cohort-overlap")[0].to_string(), &["2022-06-16"]);
    assert!(Desk::changing("Text.", &table.replacen("June 16", "June 15", 1)).found("cohort-overlap").is_empty());
}

#[test]
fn a_minute_costs_by_state_and_by_whether_the_term_runs() {
    let desk = book();
    for (state, on, printed) in [
        ("MI", "2020-12-31", "$0.057"),
        ("Illinois", "2020-12-31", "$0.070"),
        ("Michigan", "2021-01-01", "$0.060"),
        ("IL", "2021-01-01", "$0.071"),
    ] {
        assert_eq!(price(&desk, &format!("block-500 --jurisdiction {state} --since 2020-01-01 --on {on}")), [printed]);
    }
}

#[test]
fn a_closed_plan_is_lost_on_adding_a_line_and_goes_month_to_month() {
    let desk = closed("2019-07-01", "--kept-until add-lines --no-renewal --at-term-end month-to-month");
    assert!(allowed(&desk, "block-250 --on 2019-06-30") && !allowed(&desk, "block-250 --on 2019-07-01"));
    let customer = "block-250 --since 2019-01-15 --on";
    let may = |event: &str| allowed(&desk, &format!("{customer} 2019-08-01 {event}"));
    assert_eq!(["", "--event move", "--event add-lines", "--event renew"].map(may), [true, true, false, false]);
    assert_eq!(price(&desk, &format!("{customer} 2020-01-14")), ["$15.00"]);
    assert_eq!(price(&desk, &format!("{customer} 2020-01-15")), ["$20.00"]);
    has(&desk.ok("show 3"), &["not available to new customers on or after July 1, 2019", "(N)"]);
    has(&desk.read("filings/main/19-0001/filed/customer-notice.md"), &["Block 250", "July 1, 2019"]);
}

#[test]
fn moves_are_allowed_during_the_term_and_not_after() {
    let desk = closed("2005-06-27", "--in-term-only move");
    let may = |day: &str| allowed(&desk, &format!("block-250 --since 2005-01-10 --event move --on {day}"));
    assert_eq!(["2006-01-09", "2006-01-10", "2006-01-11"].map(may), [true, false, false]);
}

#[test]
fn withdrawal_passes_with_no_subscribers_and_fails_with_one() {
    let desk = closed("2019-07-01", "");
    desk.ok("filing new --purpose Withdraw.");
    desk.ok("withdraw block-250");
    has(&desk.read("tariff-sheets/main/3/r2.yaml"), &["3.1 Reserved for future use {D}"]);
    has(&desk.no("check"), &["no evidence"]);
    desk.write("../one.csv", "Plan,Since\nBlock 250,2019-01-15\n").ok("impact --subscribers ../one.csv");
    has(&desk.no("check"), &["while it has 1 subscriber"]);
    desk.write("../none.csv", "Plan,Since\nBusiness Line,2019-01-15\n").ok("impact --subscribers ../none.csv");
    let may = |day: &str| allowed(&desk, &format!("block-250 --since 2019-01-15 --on {day}"));
    desk.file();
    assert_eq!(["2026-03-01", "2026-03-02", "2026-03-03"].map(may), [true, false, false]);
}

#[test]
fn a_guaranteed_price_is_not_raised_without_notice() {
    let desk = book();
    let filing = desk.json("filing new --purpose Raise.")["file"].as_str().unwrap().to_owned();
    desk.draft("1", &LINE.replace("$39.00", "$41.00 {I}"));
    assert_eq!(desk.faults(), ["restriction-without-notice"]);
    desk.append(&filing, &format!("customers_notified: {TODAY}\n")).file();
    assert_eq!(price(&desk, "line --since 2015-01-01 --history"), ["$39.00", "$41.00"]);
}

#[test]
fn the_price_list_is_exported_for_billing() {
    let csv = book().ok("rate --format csv");
    assert_eq!(csv.lines().count(), 11);
    has(&csv, &["block-500,Per minute,0.070,dollars,$0.070,2,0,2001-03-01"]);
}

#[test]
fn a_plan_that_only_the_text_named_has_customers_and_old_prices() {
    let (printed, _) = BLOCK_250.split_once("\n===").unwrap();
    let desk = Desk::changing(printed, &printed.replace("$20.00", "$21.00"));
    has(&desk.refused("grandfather 'Block 25'"), &["--sheet"]);
    has(&desk.refused("grandfather 'Block 25' --sheet 1"), &["does not name"]);
    let declared = desk.copy();
    desk.ok("grandfather 'Block 250' --sheet 1 --kept-until move");
    desk.ok("filing redate --customers-notified 2026-03-03");
    assert_eq!(desk.faults(), ["customer-notice", "restriction-without-notice"]);
    desk.write("../s.csv", "Plan,Term\nBlock 250,month-to-month\n");
    assert_eq!(desk.json("impact --subscribers ../s.csv")["annual_change"], "12.00");

    declared.draft("1", &BLOCK_250.replace("$20.00", "$21.00"));
    assert!(!declared.file().read("filings/main/WA-2/filed/letter.md").contains("is added"));
}

#[test]
fn a_plan_may_be_one_row_of_a_table() {
    let table = "2.1 Lines\n\n| Service | Monthly |\n|---|---|\n| Home Line | $18.00 |\n| Shop Line | $32.00 |";
    let desk = Desk::changing(table, table);
    let withdrawn = desk.copy();
    desk.ok("grandfather 'Shop Line' --sheet 1");
    desk.file();
    assert_eq!(["2026-03-31", "2026-04-01"].map(|day| allowed(&desk, &format!("shop-line --on {day}"))), [true, false]);
    assert_eq!(price(&desk, "shop-line"), ["$32.00"]);
    withdrawn.ok("withdraw 'Shop Line' --sheet 1");
    assert_eq!(column(&withdrawn.json("diff")["changes"], "old"), ["Shop Line $32.00"]);
}

#[test]
fn a_closing_is_printed_only_by_wording_that_means_its_day() {
    for (wording, printed) in [("on or after April 1", true), ("after March 31", true), ("on or after March 31", false)]
    {
        let data = "offerings: [{id: saver, name: Saver, closed: 2026-04-01}]";
        let desk = Desk::changing("Saver is sold.", &format!("Saver is not sold {wording}, 2026.\n===\n{data}\n"));
        assert_eq!(desk.found("unprinted-closing").is_empty(), printed, "{wording}");
    }
}
