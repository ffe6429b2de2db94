//! The options that no longer story uses, each by what it changes.

use crate::desk::*;

const SHEET: &str = "tariff-sheets/main/1/r1.yaml";
const PLANS: &str = "\
1.1 Saver

| Option | Lines | Zone | Monthly | Setup fee |
|---|---|---|---|---|
| A | 1-9 | 1 | $20.00 | $5.00 |
| A | 1-9 | 2 | $22.00 | $5.00 |
| A | 10+ | 1 | $18.00 | $5.00 |
| B | 1-9 | 1 | $30.00 | $5.00 |

1.2 Premier
===
offerings:
  - {id: saver, name: Saver, prices: [{at: \"1.1\"}]}
  - {id: premier, name: Premier}
";

fn drafting(bodies: &[&str]) -> Desk {
    let desk = Desk::on_file("washington", bodies);
    desk.ok("filing new --purpose Change.");
    desk
}

#[test]
fn a_price_is_picked_by_option_lines_any_other_column_and_charge() {
    let prices = drafting(&[PLANS]).json("rate saver --option A --lines 4 --fact zone=2 --charge monthly");
    assert_eq!(column(&prices["prices"], "printed"), ["$22.00"]);
}

#[test]
fn a_plan_can_stay_open_and_lose_only_its_renewal() {
    let desk = drafting(&[PLANS]);
    desk.ok("grandfather saver --stay-open --no-auto-renewal --successor premier");
    has(&desk.read(SHEET), &["no_auto_renewal: 2026-04-01", "successor: premier"]);
    assert!(!desk.read(SHEET).contains("closed:"));
}

#[test]
fn the_end_of_a_term_can_be_given_outright() {
    let desk = drafting(&[&PLANS.replace("name: Saver,", "name: Saver, closed: 2001-03-01, in_term_only: [move],")]);
    desk.ok("eligible saver --since 2001-01-01 --event move --term-ends 2026-03-03");
    desk.no("eligible saver --since 2001-01-01 --event move --term-ends 2026-03-02");
}

#[test]
fn a_withdrawal_can_keep_its_text() {
    let desk = drafting(&[PLANS]);
    desk.ok("withdraw saver --keep-text");
    has(&desk.read(SHEET), &["$22.00", "withdrawn: 2026-04-01"]);
}

#[test]
fn one_of_several_tables_is_replaced() {
    let desk = drafting(&["| A | Fee |\n|---|---|\n| x | $1.00 |\n\nAnd:\n\n| B | Fee |\n|---|---|\n| y | $2.00 |"]);
    has(&desk.write("../t.csv", "B,Fee\ny,$3.00\n").refused("revise 1 --table ../t.csv"), &["--table-number"]);
    desk.ok("revise 1 --table ../t.csv --table-number 2");
    has(&desk.read(SHEET), &["| x | $1.00 |", "| y | $3.00 |"]);
}

#[test]
fn marking_only_symbols_leaves_derived_sheets_and_staff_can_take_one_over() {
    let desk = drafting(&["1.1 Fees\n\nThe fee is $5.00."]);
    desk.ok("revise 2 --derived contents");
    desk.ok("mark --symbols-only");
    let contents = "tariff-sheets/main/2/r0.yaml";
    assert!(!desk.read(contents).contains("1.1 Fees"));

    desk.ok("mark");
    desk.ok("revise 2 --by-hand");
    assert!(desk.read(contents).contains("1.1 Fees") && !desk.read(contents).contains("derived:"));
}

#[test]
fn serial_numbers_start_where_staff_say() {
    let desk = Desk::on_file("cpuc --set industry=E --set tier=1", &["The fee is $5.00."]);
    desk.ok("filing new --purpose Change.");
    desk.draft("1", "The fee is $6.00.");
    desk.ok("mark --serial 7400");
    has(&desk.read(SHEET), &["serial: 7400"]);
}

#[test]
fn a_rebase_can_keep_the_drafts_text() {
    let desk = Desk::changing("The fee is $5.00.", "The fee is $6.00.");
    desk.ok("filing new --purpose Second.");
    let second = desk.draft("1 --filing WA-3", "The fee is $7.00.");
    desk.edit(SHEET, "$6.00", "$6.50").ok("rebase --filing WA-3 --keep");
    assert!(desk.read(&second).contains("$7.00") && desk.found("stale-base").is_empty());
}

#[test]
fn an_event_keeps_its_reference() {
    let desk = Desk::changing("The fee is $5.00.", "The fee is $6.00.");
    desk.file().ok("filing record WA-2 suspended --reference 'Order 01'");
    has(&desk.read("filings/main/WA-2/filing.yaml"), &["Order 01"]);
}

#[test]
fn a_form_item_is_answered_by_its_name() {
    let desk = Desk::sample();
    desk.ok("form --answer averaged-rates=no");
    has(&desk.found("compliance-form")[0].to_string(), &["is answered No"]);
    has(&desk.refused("form --answer averaged=yes"), &["averaged-rates"]);
}

#[test]
fn numbers_that_an_import_gave_can_be_accepted() {
    let desk = Desk::new();
    desk.write("../book.txt", "The fee is $5.00.\n\nEffective: March 3, 2021\n")
        .ok("import ../book.txt --profile guidebook");
    has(&desk.read("tariff-sheets/main/1/r0.yaml"), &["unknown: [sheet"]);
    desk.ok("settle --all --keep-numbers");
    assert!(!desk.read("tariff-sheets/main/1/r0.yaml").contains("unknown: [sheet"));
}

#[test]
fn schemas_are_renewed_only_when_asked() {
    let desk = Desk::started("washington");
    let schema = desk.files().into_keys().find(|path| path.starts_with(".vscode/") && path.contains("sheet")).unwrap();
    let fresh = desk.read(&schema);
    desk.write(&schema, "{}").ok("init . --workflow");
    assert_eq!(desk.read(&schema), "{}");
    desk.ok("init . --schemas");
    assert_eq!(desk.read(&schema), fresh);
}

#[test]
fn the_version_and_unpaged_output_are_printed() {
    let desk = Desk::new();
    has(&desk.ok("--version"), &[env!("CARGO_PKG_VERSION")]);
    assert_eq!(desk.ok("explain --no-pager"), desk.ok("explain"));
}

#[test]
#[cfg(feature = "pdf")]
fn the_proof_of_a_long_book_is_drawn_only_when_asked() {
    use crate::printer::{PdfPage, pdf};
    let page = |at: u32| {
        PdfPage::default().text(400, 48, &format!("Original Sheet {at}")).text(
            72,
            200,
            &format!("The fee is ${at}.00."),
        )
    };
    let book = pdf(&(1..=41).map(page).collect::<Vec<_>>());
    for (option, is_drawn) in [("", false), ("--exact-proof", true)] {
        let desk = Desk::new();
        desk.write("../book.pdf", &book).ok(&format!("import ../book.pdf {option}"));
        assert_eq!(desk.read("build/main-proof.html").contains("data:image/png"), is_drawn);
    }
}
