//! Changes that the comparison cannot judge, and what staff say of them.

use crate::desk::*;

const SHEET: &str = "tariff-sheets/main/1/r1.yaml";
/// Nothing here says who pays the amount.
const UNCLEAR: &str = "Lifeline: $9.25";

fn cut_to(amount: &str) -> Desk {
    Desk::changing(UNCLEAR, &UNCLEAR.replace("$9.25", amount))
}

fn only_change(desk: &Desk) -> serde_json::Value {
    let changes = desk.json("diff")["changes"].clone();
    assert_eq!(items(&changes).len(), 1, "{changes}");
    changes[0].clone()
}

#[test]
fn an_undecided_change_has_no_symbol_and_takes_the_notice_of_an_increase() {
    let desk = cut_to("$5.25");
    has(&desk.ok("mark"), &["Does the customer pay this $5.25, or receive it?"]);
    assert!(!desk.read(SHEET).contains('{'));
    assert_eq!(desk.faults(), ["undecided-change"]);
    assert_eq!(desk.json("filing redate --earliest")["effective"], "2026-04-01");
    has(&desk.no("filing submit"), &["undecided-change"]);
    has(&desk.ok("status"), &["--only undecided-change"]);
}

#[test]
fn every_view_shows_the_doubt() {
    let desk = cut_to("$5.25");
    assert_eq!(only_change(&desk)["undecided"], true);
    for format in ["text", "markdown", "html"] {
        has(&desk.ok(&format!("diff --format {format}")), &["1 undecided change", "or receive it?", "(?)"]);
    }
}

#[test]
fn the_review_page_opens_with_the_filing_and_its_errors() {
    let desk = cut_to("$5.25");
    desk.edit("filings/main/WA-2/filing.yaml", "2026-04-01", "2026-03-20");
    let page = desk.ok("diff --format html");
    let opening = page.split("<h2>Rate changes").next().unwrap();
    has(opening, &["Example Telephone", "WA-2", "Change.", "March 20, 2026", "short-notice", "Open questions (1)"]);
}

#[test]
fn one_command_answers_and_next_year_is_not_asked() {
    let desk = cut_to("$5.25");
    desk.ok("answer 1 credit");
    has(&desk.read(SHEET), &["$5.25 {I}"]);
    desk.file().on("2027-03-01").ok("filing new --purpose Again.");
    desk.ok("revise 1");
    desk.edit("tariff-sheets/main/1/r2.yaml", "$5.25", "$4.25");
    let change = only_change(&desk);
    assert_eq!((&change["kind"], change.get("undecided")), (&"increase".into(), None));
}

#[test]
fn one_typed_symbol_answers_and_is_kept() {
    for (symbol, kept) in [("{I}", "is: credit"), ("{R}", "is: charge")] {
        let desk = cut_to(&format!("$5.25 {symbol}"));
        desk.ok("mark");
        has(&desk.read(SHEET), &[symbol, kept]);
        assert!(desk.faults().is_empty());
    }
}

#[test]
fn a_symbol_that_mark_wrote_for_an_earlier_edit_answers_nothing() {
    let desk = Desk::changing("The fee is $5.00 per year.", "The fee is $4.00 per year.");
    desk.ok("mark");
    desk.edit(SHEET, "$4.00 per year. {R}", "$4.00 per call. {R}");
    has(&desk.faults().join(" "), &["undecided-change"]);
}

#[test]
fn the_symbol_for_an_increase_is_always_accepted() {
    for (old, new) in [
        ("The fee is $5.00.", "The fee is $4.00."),
        ("The fee is $5.00.", "The fee is $5.00 plus $2.00."),
        ("The plan has 250 minutes.", "The plan has 200 minutes."),
        ("Bills may be paid late.", "Bills may not be paid late."),
    ] {
        let desk = Desk::changing(old, &format!("{new} {{I}}"));
        desk.ok("mark");
        assert!(desk.faults().is_empty() && desk.read(SHEET).contains("{I}"), "{new}");
    }
}

#[test]
fn a_gentler_answer_needs_a_reason_which_reviewers_see() {
    let desk = Desk::changing("The fee is $5.00.", "The fee is $6.00.");
    let line = only_change(&desk)["line"].clone();
    has(&desk.refused(&format!("answer 1 changed --line {line}")), &["--reason"]);

    desk.ok(&format!("answer 1 changed --line {line} --reason 'It mends a misprint.'"));
    has(&desk.read(SHEET), &["$6.00. {C}"]);
    assert!(desk.faults().is_empty());
    for format in ["text", "markdown", "html"] {
        has(&desk.ok(&format!("diff --format {format}")), &["It mends a misprint."]);
    }

    // The reason was given for that edit, and for no other.
    desk.edit(SHEET, "$6.00. {C}", "$9.00. {C}");
    assert_eq!(only_change(&desk)["kind"], "increase");
}

#[test]
fn a_table_that_moves_is_not_paired_with_a_withdrawn_one() {
    let plan = |name: &str, rates: [&str; 2]| {
        format!(
            "{name}\n\n| Term | North |\n|---|---|\n| Monthly plan | $0.09 |\n| 1 year plan | {} |\n| 2 year plan | {} |",
            rates[0], rates[1]
        )
    };
    let desk = Desk::on_file(
        "washington",
        &[
            &format!("Calls are timed.\n\n{}", plan("1.1 Fifty", ["$0.08", "$0.07"])),
            &plan("1.2 Hundred", ["$0.06", "$0.05"]),
        ],
    );
    desk.ok("filing new --purpose Move.");
    desk.ok("revise 2 --reserve");
    desk.draft("1", "Calls are timed.");
    desk.draft("1.1", &plan("1.1 Fifty", ["$0.08", "$0.07"]));
    let kinds = column(&desk.json("diff")["changes"], "kind");
    assert!(kinds.iter().all(|kind| kind == "moved" || kind == "discontinued"), "{kinds:?}");
}
