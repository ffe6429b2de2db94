//! Many rates, many sheets and several states at once.

use crate::desk::*;

const RATES: &str = "\
1.1 Power

| Charge | Rate |
|---|---|
| Supply charge | **$0.0500** |
| Delivery charge | $0.0250 |
| Refund | ($0.0010) |
| Total | $0.0740 |

A late charge of 1.5% applies. A meter costs $12 a month, and a call 4.5¢.";

const FEES: &str = "2.1 Fees\n\nThe Lifeline discount is $9.25. A returned check costs $20.00.";

fn new_figures(done: &serde_json::Value) -> Vec<String> {
    column(&done["changes"], "new")
}

#[test]
fn a_percentage_keeps_places_and_totals_and_leaves_credits_alone() {
    let desk = Desk::on_file("washington", &[RATES, FEES]);
    let before = desk.files();
    let tried = desk.json("reprice --percent 3.2 --dry-run");
    assert_eq!(new_figures(&tried), ["$0.0516", "$0.0258", "$0.0764", "4.6¢", "$20.64"]);
    assert_eq!(column(&tried["left_alone"], "text"), ["($0.0010)", "1.5%", "$12", "$9.25"]);
    assert!(desk.files() == before);

    has(&desk.ok("reprice --percent 3.2"), &["rounded to the nearest", "the new filing WA-2"]);
    has(&desk.read("tariff-sheets/main/1/r1.yaml"), &["**$0.0516** {I}", "$0.0764 {I}"]);
    assert!(desk.tell_customers().faults().is_empty());

    desk.ok("revise 1 --undo");
    assert_eq!(column(&desk.json("diff")["changes"], "sheet"), ["2"]);
}

#[test]
fn rates_can_be_chosen_and_rounded() {
    let desk = Desk::on_file("washington", &[RATES, FEES]);
    let figures = |options: &str| new_figures(&desk.json(&format!("reprice --dry-run {options}")));
    assert_eq!(figures("--percent 1 --named meter --round up"), ["$13"]);
    assert_eq!(figures("--amount -0.01 --named call"), ["3.5¢"]);
    assert_eq!(figures("--percent 10 --sheets 2 --include credits"), ["$10.18", "$22.00"]);
    assert_eq!(figures("--percent 10 --offering Fees --purpose Raise."), ["$22.00"]);
    has(&desk.refused("reprice --percent 1 --schedule Z"), &["No sheet is of the schedule"]);
}

#[test]
fn a_file_of_rates_comes_back_in_any_order_or_not_at_all() {
    let desk = Desk::on_file("washington", &[RATES, FEES]);
    desk.ok("reprice --to ../r.xlsx");
    has(
        &unzip(&desk.path("../r.xlsx"))["xl/worksheets/sheet1.xml"],
        &["<v>0.015</v>", "<autoFilter", "state=\"frozen\""],
    );
    let before = desk.files();
    has(&desk.ok("reprice --from ../r.xlsx"), &["nothing was drafted"]);

    desk.ok("reprice --to ../r.csv");
    let rows = desk.edit("../r.csv", "0.0500,,", "0.05,0.06,").edit("../r.csv", "20.00,,", "20,25,").read("../r.csv");
    let (titles, rows) = rows.split_once('\n').unwrap();
    let sorted = format!("{titles}\n{}", rows.lines().rev().collect::<Vec<_>>().join("\n"));

    for (old, new, why) in [
        (",20,25", ",19,25", "present rate as 19"),
        ("Supply", "Other", "has no rate"),
        (",25,", ",25.125,", "more places"),
    ] {
        has(
            &desk.write("../bad.csv", sorted.replace(old, new)).refused("reprice --from ../bad.csv"),
            &["Nothing was changed", why],
        );
    }
    assert!(desk.files() == before);
    assert_eq!(
        new_figures(&desk.write("../r.csv", sorted).json("reprice --from ../r.csv")),
        ["$0.0600", "$0.0840", "$25.00"]
    );

    desk.ok("diff --out ../changes.xlsx");
    has(&unzip(&desk.path("../changes.xlsx"))["xl/worksheets/sheet1.xml"], &["<v>0.084</v>", "<v>0.25</v>"]);
}

#[test]
fn wording_is_replaced_through_breaks_and_never_inside_a_word_or_an_amount() {
    let sheet = "1.1 SAVER PLAN\n\nThe **Saver**\nPlan and the Saver Planner cost $30 for 30 days.\n\nA non-Saver Plan differs.\n===\n\
        offerings: [{id: saver, name: Saver Plan}]";
    let desk = Desk::on_file("washington", &[sheet, "Nothing here."]);
    let done = desk.json("replace 'Saver Plan' 'Value Pack'");
    assert_eq!(column(&done["left_alone"], "why"), ["part of a hyphenated word"]);

    desk.ok("replace 30 45");
    has(
        &desk.read("tariff-sheets/main/1/r1.yaml"),
        &["VALUE PACK", "**Value**\n  Pack and the Saver Planner cost $30 for 45 days", "name: Value Pack"],
    );
    assert!(!desk.path("tariff-sheets/main/2/r1.yaml").exists());
}

#[test]
fn a_range_is_the_sheets_in_it_unless_the_book_numbers_its_sheets_so() {
    let desk = Desk::on_file("washington", &["One.", "Two.", "Three."]);
    desk.ok("filing new --purpose Change.");
    assert_eq!(column(&desk.json("revise 2-15")["sheets"], "sheet"), ["2", "3"]);

    desk.draft("4-1", "Four.");
    assert_eq!(column(&desk.json("revise 4-5")["sheets"], "sheet"), ["4-5"]);
    assert_eq!(column(&desk.json("revise 4-1..4-9")["sheets"], "sheet"), ["4-1", "4-5"]);
}

#[test]
fn a_new_name_is_a_filing_and_is_public_only_once_it_is_in_force() {
    let desk = Desk::on_file("washington", &["Example Telephone provides service.", "Two.", "Three."]);
    desk.ok("company --name 'Sample Communications' --sheets 1-2");
    has(&desk.read("tariff-sheets/main/1/r1.yaml"), &["Sample Communications provides"]);
    has(&desk.ok("diff"), &["name changes from Example Telephone to Sample Communications"]);
    assert!(desk.found("unchanged-sheet").is_empty());
    assert_eq!(desk.json("status")["tariffs"][0]["old_name_on"], serde_json::json!(["3"]));

    has(&desk.file().read("filings/main/WA-2/filed/letter.md"), &["in place of Example Telephone"]);
    for (day, is_new) in [("2026-03-31", false), ("2026-04-01", true)] {
        desk.on(day).ok(&format!("publish --out ../{day}"));
        assert_eq!(desk.read(&format!("../{day}/index.html")).contains("Sample Communications"), is_new);
    }
    assert_eq!(
        column(&desk.json("company --address '2 Sample Road' --dry-run")["changes"], "sheet"),
        ["1", "2", "3", "3"]
    );
}

fn add_sister(desk: &Desk, id: &str, profile: &str, sheet: &str, text: &str) {
    let footer = "Issued: January 4, 2021\nAdvice No. 7\nEffective: February 3, 2021";
    desk.write("../sister.txt", format!("Example Telephone\nOriginal Sheet {sheet}\n\n{text}\n\n{footer}\n"));
    desk.ok(&format!("--tariff {id} import ../sister.txt --profile {profile} --title Rates --number 'No. 2'"));
}

#[test]
fn changes_go_to_sisters_by_their_words() {
    let plans = |label: u8, line: &str, rule: &str| {
        format!(
            "{label}.1 Home Line\n\nA line costs {line} a month.\n\n{rule}\n\n{label}.2 Saver\n\nSaver costs $5.00 a month."
        )
    };
    let rule = "Bills are due within fifteen days of mailing, and may be paid at any office of the Company.";
    let desk = Desk::on_file("washington", &[&plans(1, "$20.00", rule)]);
    add_sister(&desk, "or", "oregon", "44", &plans(7, "$20.00", &rule.replace("any office", "any Oregon office")));
    add_sister(&desk, "co", "colorado", "9", &plans(3, "$30.00", "Payment is by mail."));

    desk.ok("--tariff main filing new --purpose Update.");
    desk.draft(
        "1 --tariff main",
        &plans(
            1,
            "$22.00",
            &format!("{}\n\nCards are accepted.", rule.replace("fifteen days", "twenty business days")),
        ),
    );
    desk.ok("--tariff main grandfather Saver");
    has(&desk.refused("carry WA-2 --to or,co --together"), &["cannot take effect before 2026-04-02"]);
    has(&desk.no("carry WA-2 --to co --dry-run"), &["$30.00 on sheet 9 there, which is kept", "not found"]);

    desk.no("carry WA-2 --to or,co --own-rates percent --number co=40 --customers-notified 2026-03-02");
    let oregon = desk.read("tariff-sheets/or/44/r1.yaml");
    has(
        &oregon,
        &[
            "$22.00 a month. {I}",
            "twenty business days of mailing",
            "any Oregon office",
            "Cards are accepted. {N}",
            "April 1, 2026",
        ],
    );
    has(
        &desk.read("tariff-sheets/co/9/r1.yaml"),
        &["$33.00", "Payment is by mail.", "closed: 2026-04-02", "April 2, 2026"],
    );
    has(&desk.refused("carry WA-2 --to or"), &["same purpose"]);
}

#[test]
fn a_misread_name_is_corrected_without_a_filing() {
    let desk = Desk::new();
    add_sister(&desk, "main", "oregon", "1", "It costs $5.00.");
    desk.ok("company --name 'Example Telephone of Oregon' --misread");
    assert!(desk.json("status")["tariffs"][0]["old_name_on"].is_null());
    has(&desk.ok("check --strict"), &["No findings"]);
}

#[test]
fn a_credit_below_zero_follows_its_signed_figure_in_california() {
    let table = "| Charge | Rate |\n|---|---|\n| Bond credit | ($0.006) |\n| Senior discount | $2.00 |";
    let desk = Desk::on_file("cpuc --set industry=E --set tier=1", &[table]);
    desk.ok("reprice --percent 50 --include credits");
    has(&desk.read("tariff-sheets/main/1/r1.yaml"), &["($0.009) {R}", "$3.00 {I}"]);
}
