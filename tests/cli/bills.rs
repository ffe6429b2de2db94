//! Declaring an offering, reading its tables, and making bills from them.

use crate::desk::*;

const HOME: &str = "\
1.1 Home Power

| Charge | Rate |
|---|---|
| Customer charge | $8.00 |
| Summer | |
|   First 400 kWh | $0.1000 |
|   All over 400 kWh | $0.1500 |
| Winter | |
|   All kWh | $0.0900 |

Summer is from June 1 through September 30. Winter is from October 1 through May 31.

The minimum bill is $12.00.";

const RIDER: &str = "2.1 Riders\n\nThe storm rider is 2.5% of base rates.";

/// Imported sheets 1, 2 and so on.
fn imported(profile: &str, bodies: &[&str]) -> Desk {
    let footer = "Issued: January 4, 2021\nAdvice No. 21-01\nEffective: February 3, 2021";
    let sheet =
        |(number, body): (u8, &&str)| format!("Example Power\nOriginal Sheet {number}\n\n{body}\n\n{footer}\n\n");
    let desk = Desk::new();
    desk.write("../t.txt", (1..).zip(bodies).map(sheet).collect::<String>());
    desk.ok(&format!("import ../t.txt --title Rates --number 'No. 1' --profile {profile}"));
    desk
}

fn home_power() -> Desk {
    let desk = imported("oregon", &[HOME, RIDER]);
    desk.ok("declare 'Home Power' --typical kwh=700 --yes --bill '[Customer charge]' \
         --bill '[Summer, First] x kwh, in block, in season Summer' --bill '[Summer, All over] x kwh, in block, in season Summer' \
         --bill '[Winter] x kwh, in season Winter' --bill '[minimum bill], as minimum' --bill '[storm rider on sheet 2] x base'");
    desk
}

fn amounts(desk: &Desk, options: &str) -> Vec<String> {
    let bill = desk.json(&format!("bill {options}"));
    column(&bill["lines"], "amount").into_iter().chain([bill["total"].as_str().unwrap().to_owned()]).collect()
}

#[test]
fn a_declaration_is_shown_before_it_is_saved() {
    let table = |price: &str| format!("| Term | Monthly |\n|---|---|\n| {price} |");
    let first = format!("1.1 Saver\n\nEach price is per line.\n\n{}", table("One year | $10.00"));
    let second = format!(
        "1.1 Saver (continued)\n\n{}\n\n1.2 Saver Plus\n\n{}",
        table("Two years | $9.00"),
        table("One year | $30.00")
    );
    let desk = imported("oregon", &[&first, &second]);

    let before = desk.files();
    let shown = desk.ok("declare Saver");
    has(&shown, &["Sheet 2: \"1.1 Saver (continued)", "$9.00", "per line, per month", "--yes"]);
    assert!(!shown.contains("$30.00") && desk.files() == before);

    desk.ok("declare Saver --yes");
    assert_eq!(amounts(&desk, "saver --term '24 months' --lines 3"), ["27.00", "27.00"]);
    has(&desk.ok("check --strict"), &["No findings"]);
    has(&desk.refused("declare Sav"), &["Did you mean"]);
}

#[test]
fn a_bill_has_blocks_seasons_a_minimum_and_a_rider() {
    let desk = home_power();
    assert_eq!(
        amounts(&desk, "home-power --use kwh=700 --on 2026-07-15"),
        ["8.00", "40.00", "45.00", "0.00", "2.33", "95.33"]
    );
    assert_eq!(amounts(&desk, "home-power --use kwh=10 --on 2026-01-15"), ["8.00", "0.90", "3.10", "0.30", "12.30"]);
    has(
        &desk.ok("bill home-power --use kwh=700 --on 2026-07-15"),
        &["$0.1500 x 300 kwh", "Original Sheet No. 2", "nearest cent"],
    );

    has(&desk.refused("bill home-power"), &["`kwh`, which was not given"]);
    has(&desk.refused("bill home-power --use kwh=1 --use therms=2"), &["No line depends on `therms`"]);
}

#[test]
fn a_revised_sheet_changes_the_bill_the_notice_and_the_revenue() {
    let desk = home_power();
    desk.ok("filing new --purpose Raise. --number 26-1");
    desk.ok("revise 1");
    desk.edit("tariff-sheets/main/1/r1.yaml", "$0.1500", "$0.1600").ok("mark");
    assert_eq!(amounts(&desk, "home-power --use kwh=700 --on 2026-07-15 --filing 26-1").pop().unwrap(), "98.40");

    // 300 kWh x $0.01 x 4 summer months, and 2.5% of that.
    desk.write("../s.csv", "Plan,State,kWh\nHome Power,OR,700\nHome Power,Idaho,700\n");
    let counted = desk.json("impact --subscribers ../s.csv --to ../effect.xlsx");
    assert_eq!((&counted["annual_change"], &counted["other_state"]), (&"12.30".into(), &1.into()));
    has(&unzip(&desk.path("../effect.xlsx"))["xl/worksheets/sheet1.xml"], &["<v>12.3</v>"]);

    desk.write("../c.csv", "Class,Customers,\"Summer, First\",\"Summer, All over\",Winter,Minimum charge\nHome Power,10,16000,12000,56000,0\n");
    assert_eq!(desk.json("impact --totals ../c.csv")["classes"][0]["present"], "9635.00");
    desk.ok("build --out p");
    has(&desk.read("p/customer-notice.md"), &["Home Power (700 kWh, Summer) | $95.33 | $98.40"]);
    has(&desk.read("p/letter.md"), &["| Home Power | $9,635.00 | $9,758.00 | $123.00 |"]);
}

#[test]
fn blocks_that_no_longer_meet_are_a_finding() {
    let desk = home_power();
    desk.ok("filing new --purpose Widen. --number 26-1");
    desk.ok("revise 1");
    desk.edit("tariff-sheets/main/1/r1.yaml", "First 400", "First 500");
    has(&desk.found("broken-bill")[0].to_string(), &["ends at 500"]);
}

#[test]
fn termination_and_shortfall_come_from_their_sentences() {
    let terms = "1.1 Office Plan\n\n(A) Ending it early costs $12.00 for each line and each month left.\n\n\
        (B) If lines fall below 75% of the order, a shortfall applies. It is $4.00 for each missing line.\n\n\
        (C) Example: with 3 lines and 2 months left, the customer pays $72.00.";
    let desk = imported("oregon", &[terms]);
    let lines = "--termination '[Ending it early] x lines x months-left' --shortfall '[missing line] x ([fall below] x ordered - lines)'";
    let example = "--example Example --of termination --given months-left=2";
    has(
        &desk.refused(&format!("declare 'Office Plan' {lines} {example} --given lines=4 --yes")),
        &["ends in $72.00", "$96.00"],
    );
    desk.ok(&format!("declare 'Office Plan' {lines} {example} --given lines=3 --yes"));

    assert_eq!(amounts(&desk, "office-plan --termination --lines 5 --use months-left=7"), ["420.00", "420.00"]);
    assert_eq!(amounts(&desk, "office-plan --shortfall --lines 10 --use ordered=20"), ["20.00", "20.00"]);
    assert_eq!(amounts(&desk, "office-plan --shortfall --lines 19 --use ordered=20"), ["0.00", "0.00"]);
}

fn price(desk: &Desk, options: &str) -> Vec<String> {
    column(&desk.json(&format!("rate talk {options}"))["prices"], "printed")
}

#[test]
fn states_may_head_columns_rows_or_blocks() {
    let by_column = "1.1 Talk\n\nVolume\tPer Minute\t\n\t1 Year\t2 Year\t1 Year\t2 Year\nStates:\tOH\t\tOK, TX\t\n\
        $600\t$0.07\t$0.06\t$0.09\t$0.08\nStates:\tNC\t\tNevada\t\n$600\t$0.05\t$0.04\t$0.03\t$0.02";
    let desk = imported("general", &[by_column]);
    desk.ok("declare Talk --yes");
    assert_eq!(price(&desk, "--jurisdiction NV --term '2 years' --fact volume=600"), ["$0.02"]);
    assert_eq!(price(&desk, "--jurisdiction Texas --term '1 year'"), ["$0.09"]);
    has(&desk.no("eligible talk --jurisdiction UT"), &["not sold with jurisdiction UT"]);
    has(&desk.refused("rate talk --option A"), &["No price of this offering depends on `option`"]);

    let by_row = "1.1 Talk\n\nMinutes\tTerm\tMRC\nJurisdiction:\tOH, TX\t\n200\t1-Year\t$10.00\n\tWI\t\n\t1-Year\t$16.00\n500\t1-Year\t$25.00";
    let desk = imported("general", &[by_row]);
    desk.ok("declare Talk --yes");
    assert_eq!(price(&desk, "--jurisdiction WI"), ["$16.00"]);
    assert_eq!(price(&desk, "--jurisdiction OH --fact minutes=500"), ["$25.00"]);
}

#[test]
fn a_window_holds_on_the_next_sheet_and_one_that_is_not_understood_blocks_the_answer() {
    let table = "| Term | Monthly |\n|---|---|\n| 1 year | $50.00 |";
    let desk = imported(
        "general",
        &[
            "1.1 Talk\n\nFor accounts established between 6/01/15 and 8/14/16",
            &format!("1.1 Talk (continued)\n\n{table}"),
        ],
    );
    desk.ok("declare Talk --yes");
    assert_eq!(
        (price(&desk, "--since 2016-08-14"), price(&desk, "--since 2016-08-15")),
        (vec!["$50.00".to_owned()], vec![])
    );

    let desk =
        imported("general", &[&format!("1.1 Talk\n\nFor accounts established in the spring of 2015\n\n{table}")]);
    has(&desk.ok("declare Talk --yes"), &["NOT UNDERSTOOD"]);
    has(&desk.refused("rate talk --since 2026-01-05"), &["spring of 2015", "was not understood"]);
}

#[test]
fn suggestions_are_only_closings_of_a_whole_offering() {
    let sheet = |name: &str, note: &str| format!("1.1 {name}<sup>/1/</sup>\n\nIt costs $5.00 a month.\n\n/1/ {note}");
    let whole = sheet(
        "Saver",
        "It is no longer available to new customers effective May 1, 2019. Customers keep it until they move.",
    );
    let part = sheet("Premier", "Terms over 1 year are no longer available to new customers effective May 1, 2019.");
    let desk = imported("general", &[&whole, &part.replace("1.1", "1.2")]);

    assert_eq!(column(&desk.json("declare --suggested --yes")["offerings"], "id"), ["saver"]);
    desk.no("eligible saver --since 2018-01-01 --event move");
    has(&desk.ok("declare Premier"), &["This footnote was not applied"]);
}

#[test]
fn a_withdrawal_takes_every_sheet_of_the_offering_and_no_neighbour() {
    let sheets = [
        "1.1 Saver Plus\n\nIt costs $25.00.\n\n1.2 Saver\n\n(A) It is a plan.",
        "(B) It costs $10.00.\n\n1.3 Other\n\nIt costs $3.00.",
    ];
    let desk = Desk::on_file("washington", &sheets);
    desk.ok("filing new --purpose Withdraw.");
    let before = desk.files();
    has(
        &desk.ok("withdraw Saver --dry-run"),
        &["Sheet 1 loses \"1.2 Saver\"", "Sheet 2 loses \"(B) It costs $10.00.\""],
    );
    assert!(desk.files() == before);

    desk.ok("withdraw Saver");
    let text = desk.read("tariff-sheets/main/1/r1.yaml") + &desk.read("tariff-sheets/main/2/r1.yaml");
    has(&text, &["$25.00", "$3.00", "1.2 Reserved"]);
    assert!(!text.contains("$10.00") && desk.found("withdrawn-with-price").is_empty());
}
