//! The cases that docs/diff.md describes, one idea each.

use super::*;
use crate::model::flow::Op;

pub fn diff(old: &str, new: &str) -> Diff {
    diffs(&[(old, new)]).remove(0)
}

fn diffs(texts: &[(&str, &str)]) -> Vec<Diff> {
    let bodies: Vec<_> = texts.iter().map(|(old, new)| (Body::parse(old), Body::parse(new))).collect();
    let pairs: Vec<_> = bodies.iter().map(|(old, new)| Pair::of_texts(Some(old), Some(new))).collect();
    compare(&pairs, &Legend::common())
}

fn letters(diff: &Diff) -> String {
    diff.changes.iter().map(|change| change.symbol.to_string()).collect()
}

#[track_caller]
fn expect(cases: &[(&str, &str, &str)]) {
    let wrong = cases.iter().map(|(old, new, want)| (old, new, want, letters(&diff(old, new)))).filter(|c| *c.2 != c.3);
    let wrong: Vec<String> =
        wrong.map(|(old, new, want, got)| format!("{old:?} -> {new:?}: {got}, not {want}")).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// A pipe table from rows written as "a,b; c,d".
fn table(rows: &str) -> String {
    let mut lines: Vec<String> = rows.split("; ").map(|row| format!("| {} |", row.replace(',', " | "))).collect();
    lines.insert(1, "|---|".to_owned());
    lines.join("\n")
}

#[track_caller]
fn expect_tables(cases: &[(&str, &str, &str)]) {
    let tables: Vec<_> = cases.iter().map(|(old, new, want)| (table(old), table(new), *want)).collect();
    expect(&tables.iter().map(|(old, new, want)| (old.as_str(), new.as_str(), *want)).collect::<Vec<_>>());
}

fn shown(diff: &Diff) -> String {
    let runs = diff.redline.lines().flat_map(|line| &line.cells).flat_map(|cell| &cell.runs);
    let run = |run: &crate::model::flow::Run| match run.shown() {
        Some(Op::Removed) => format!("[-{}-]", run.text),
        Some(Op::Added) => format!("{{+{}+}}", run.text),
        Some(Op::Same) => run.text.clone(),
        None => String::new(),
    };
    runs.map(run).collect()
}

#[test]
fn a_worded_zero_is_a_rate() {
    expect(&[("Installation: No charge", "Installation: $5.00", "I")]);
    expect_tables(&[("Item,Monthly; Listing,No charge", "Item,Monthly; Listing,$2.00", "I")]);
}

#[test]
fn form_is_no_change() {
    expect(&[
        ("One two\nthree.", "One\ntwo three.", ""),
        ("The \"Customer's\" bill", "The “Customer’s” bill", ""),
        ("## Rates", "#### **Rates**", ""),
        ("- a. First thing.", "a. First thing.", ""),
        ("Bills are due. Deposits are returned.", "Bills are due.\n\nDeposits are returned.", ""),
        ("Aa bb. Cc dd.\n\nEe ff.", "Aa bb.\n\nCc dd. Ee ff.", ""),
        ("Plan\tRate\nBasic\t$5.00\nPlus\t$7.00", "Plan Rate\n\nBasic $5.00\n\nPlus $7.00", ""),
        ("Fee is $5.00. {I}\n\n{D}", "Fee is $5.00.", ""),
    ]);
}

#[test]
fn text_or_changed() {
    expect(&[
        ("(a) Bills are due.", "(b) Bills are due.", "T"),
        ("A non-recurring fee", "A nonrecurring Fee.", "T"),
        ("It costs $.10 or $1200.", "It costs 10¢ or $1,200.00.", "T"),
        ("4.1 Rates", "4.1 Rates (cont'd)", "T"),
        ("The term will renew.", "The term will not renew.", "C"),
        ("It runs five years, and renews, unless ended.", "It runs five years, and renews unless ended.", "C"),
        ("The fee is $5.00 a line.", "The fee is 5% a line.", "C"),
    ]);
}

#[test]
fn numbers_that_are_not_rates() {
    expect(&[
        ("Give 30 days' notice.", "Give 45 days' notice.", "C"),
        ("See Sections 2.10 and 2.11.", "See Sections 2.10 and 2.12.", "C"),
        ("(Continued on Sheet No. D-6.00)", "(Continued on Sheet No. D-5.01)", "C"),
        ("Closed on 7/1/2019.", "Closed on 8/1/2019.", "C"),
        ("Call 1-800-555-0100.", "Call 1-800-555-0199.", "C"),
        ("Block of Time 250 costs $15.00.", "Block of Time 300 costs $15.00.", "C"),
        ("The $5 Saver Plan is closed.", "The $6 Saver Plan is closed.", "C"),
        ("A fee applies to balances over $25.00.", "A fee applies to balances over $30.00.", "C"),
        ("30% $0.00 to $45.00", "30% $0.00 to $50.00", "C"),
        ("A line runs at 1.544 Mbps.", "A line runs at 2.048 Mbps.", "C"),
    ]);
}

#[test]
fn rates_however_written() {
    expect(&[
        ("Calls cost 9¢.", "Calls cost $.10.", "I"),
        ("Blocking: No charge", "Blocking: $1.00", "I"),
        ("The first listing is $2.00.", "The first listing is free.", "R"),
        ("Interest is 1.5 percent.", "Interest is 1%.", "R"),
        ("The adjustment is ($5.00).", "The adjustment is ($6.00).", "R"),
        ("Pay five dollars ($5.00).", "Pay six dollars ($6.00).", "I"),
        ("17-20 0.1081 0.0664", "17-20 0.1081 0.0700", "I"),
        ("The fee is not more than $25.00.", "The fee is not more than $30.00.", "I"),
        ("The fee ranges from $5.00 to $9.00.", "The fee ranges from $5.00 to $12.00.", "I"),
        ("71 and over $0.13", "71 and over $0.14", "I"),
        ("It is $5.00<sup>1</sup>.", "It is $5.00<sup>2</sup>.", "C"),
    ]);
}

#[test]
fn direction_follows_the_bill() {
    expect(&[
        ("Lines get a credit of $6.00.", "Lines get a credit of $3.00.", "I"),
        ("A 30% discount applies.", "A 35% discount applies.", "R"),
        ("Take $5.00 off the monthly rate.", "Take $4.00 off the monthly rate.", "I"),
        ("The credit against the monthly charge is $5.", "The credit against the monthly charge is $4.", "I"),
        ("The rate after the discount is $5.", "The rate after the discount is $6.", "I"),
        ("The discounted rate is $5.", "The discounted rate is $6.", "I"),
        ("Paying by credit card: $2.00", "Paying by credit card: $3.00", "I"),
        ("Calls are $0.05 off-peak.", "Calls are $0.06 off-peak.", "I"),
        ("The bill is reduced by $2.00.", "The bill is reduced by $1.00.", "I"),
        ("A credit of $5.00 applies.", "A charge of $5.00 applies.", "IC"),
        (
            "Volume discounts\n\n| Term | A |\n|-|-|\n| 1 | 7% |",
            "Volume discounts\n\n| Term | A |\n|-|-|\n| 1 | 6% |",
            "I",
        ),
    ]);
}

#[test]
fn an_increase_cannot_hide() {
    expect(&[
        ("The monthly charge is $5.00.", "Customers pay $6.00 each month.", "IC"),
        ("Day $5, night $3.", "Night $3, day $5.", "C"),
        ("Day $5, night $3.", "Day $3, night $5.", "RI"),
        ("A\n\nThe rate is $10.\n\nB\n\nThe rate is $20.", "A\n\nThe rate is $20.\n\nB\n\nThe rate is $10.", "IR"),
        ("A\n\nThe rate is $10.\n\nB\n\nThe rate is $20.", "A\n\nThe rate is $20.", "IDD"),
        ("(a) Fee: $5\n\n(b) Fee: $10", "(a) Fee: $10\n\n(b) Fee: $15", "II"),
        ("Bills are due monthly. The fee is $5.00.", "Bills are due monthly.\n\nThe fee is $6.00.", "I"),
        ("Plan\tRate\nBasic\t$5.00", "Plan Rate\n\nBasic $6.00", "I"),
    ]);
}

#[test]
fn rows_and_columns() {
    expect_tables(&[
        ("Plan,Rate; Basic,$10; Plus,$20", "Plan,Rate; Basic,$10; Lite,$5; Plus,$18", "NR"),
        ("Plan,Rate; Basic,$10; Plus,$20", "Plan,Rate; Plus,$20", "D"),
        ("Plan,Rate; A,$1; B,$2; C,$3", "Plan,Rate; B,$2; C,$3; A,$4", "MI"),
        ("Plan,Day,Night; A,$5,$3", "Plan,Night,Day; A,$3,$5", "M"),
        ("Plan,Day,Night; A,$5,$3", "Plan,Night,Day; A,$5,$3", "MIR"),
        ("Plan,Day; A,$5", "Plan,Setup,Day; A,$9,$6", "NNI"),
        ("Plan,1 Year,2 Year; A,$5,$4", "Plan,2 Year,3 Year; A,$4,$3", "DNDN"),
        ("Plan,Rate; A,N/A", "Plan,Rate; A,$5", "N"),
        ("Plan,Rate; A,None", "Plan,Rate; A,$5", "I"),
        ("Miles,First; 1-9,$0.10; 10+,0.20", "Miles,First; 0,$0.05; 1-9,0.10; 10+,0.21", "NI"),
        ("Usage,Rate; $0 - $149.99,$0.06", "Usage,Rate; $0 - $199.99,$0.06", "C"),
        ("Item,Basic; Monthly,$20.00; Minutes,500", "Item,Basic; Monthly,$20.00; Minutes,600", "C"),
        ("Item,Charge; Loyalty credit,$5.00", "Item,Charge; Loyalty credit,$4.00", "I"),
        ("P,Term,Rate; A,1,$9; ,2,$8; B,1,$7; ,2,$6", "P,Term,Rate; A,2,$8; B,1,$7; ,2,$8", "DI"),
    ]);
}

#[test]
fn a_row_that_goes_while_another_comes_is_asked_about() {
    let found = diff(&table("Plan,Rate; Basic,$10"), &table("Plan,Rate; Lite,$5"));
    assert!(found.changes.iter().any(Change::is_undecided));
}

#[test]
fn paragraphs_joined_and_edited_strike_only_the_edited_words() {
    let found = diff(
        "Bills are sent on the first day of each month.\n\nPayment is due at the office named on the bill.",
        "Bills are sent on the first day of each month. Payment is due at any office named on the bill.",
    );
    assert_eq!(shown(&found).matches("[-").count(), 1, "{}", shown(&found));
    assert!(shown(&found).contains("at [-the-]{+any+} office"), "{}", shown(&found));
}

#[test]
fn reserving_discontinues() {
    expect(&[
        ("4.7.8 Saver: $0.12 a minute.\n\nMore terms.", "4.7.8 Reserved for future use", "DD"),
        ("4.7.8 Reserved", "4.7.8 Saver: $0.12 a minute.", "N"),
    ]);
}

#[test]
fn text_is_followed_to_another_sheet_with_its_edits() {
    let (stays, goes) = ("Bills are due in twenty days.", "Fees\n\nA returned check is charged $20.00 each time.");
    let there = format!("Other.\n\n{}", goes.replace("$20.00 each", "$25.00 every"));
    let found = diffs(&[(&format!("{stays}\n\n{goes}"), stays), ("Other.", &there)]);
    assert_eq!([letters(&found[0]), letters(&found[1])], ["MM", "MMIC"]);
    assert_eq!(found[0].changes[0].elsewhere, Some((Direction::To, 1)));
}

#[test]
fn a_withdrawn_plan_and_a_new_one_are_no_move() {
    let found = diffs(&[("Saver\n\nThe monthly rate is $5.00.", ""), ("", "Premier\n\nThe monthly rate is $9.00.")]);
    assert_eq!([letters(&found[0]), letters(&found[1])], ["DD", "NN"]);
}

#[test]
fn an_amount_is_replaced_whole() {
    assert_eq!(shown(&diff("Pay $12.50.", "Pay $12.75.")), "Pay [-$12.50-]{+$12.75+}.");
    assert_eq!(shown(&diff("Pay $5.00", "Pay -$5.00")), "Pay [-$5.00-]{+-$5.00+}");
}

#[test]
fn a_rate_change_says_what_and_how_much() {
    let text = |rate: &str| format!("4.2 Saver\n\n{}", table(&format!("Term,Monthly; 1 year,{rate}")));
    let change = diff(&text("$16.00"), &text("$18.00")).changes.remove(0);
    let rate = change.rate.unwrap();
    assert_eq!([change.old, change.new], ["1 year $16.00", "1 year $18.00"]);
    assert_eq!(
        [rate.section, rate.subject, rate.percent.unwrap().to_string()],
        ["4.2 Saver", "1 year, Monthly", "12.5"]
    );
}
