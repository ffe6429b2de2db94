//! The things that `diff` compares, and its views.

use crate::desk::*;

fn rates(desk: &Desk, line: &str) -> Vec<String> {
    let diff = desk.json(&format!("diff {line}"));
    let rates = items(&diff["changes"]).iter().map(|change| &change["rate"]).filter(|rate| !rate.is_null());
    rates.map(|rate| ["old", "new", "percent"].map(|key| rate[key].as_str().unwrap()).join(" ")).collect()
}

#[test]
fn every_kind_of_source() {
    let desk = Desk::on_file("washington", &["The fee is $5.00.", "Unchanged."]);
    desk.in_git().git("tag start");
    let before = desk.copy();
    desk.ok("filing new --purpose Raise.");
    desk.draft("1", "The fee is $6.00.");
    desk.file().commit();
    desk.write("../old/a.md", "The fee is $5.00.").write("../new/a.md", "The fee is $6.00.");
    let folders = format!("'{}' tariff-sheets", before.path("tariff-sheets").display());
    for line in [
        "../old/a.md ../new/a.md",
        "../old ../new",
        &folders,
        "tariff-sheets/main/1/r0.yaml tariff-sheets/main/1/r1.yaml",
        "1",
        "1 --from 0 --to 1",
        "WA-2",
        "2026-03-31 2026-04-01",
        "--git start",
        "--git start..HEAD",
        "start HEAD",
    ] {
        assert_eq!(rates(&desk, line), ["$5.00 $6.00 20.0"], "{line}");
    }
    desk.ok("diff WA-2");
    desk.no("diff WA-2 --exit-code");
    desk.ok("diff --git HEAD --exit-code");
}

#[test]
fn it_serves_as_a_git_diff_driver() {
    let desk = Desk::changing("The fee is $5.00.", "The fee is $6.00.");
    desk.write(".gitattributes", "tariff-sheets/*/*/r*.yaml diff=tariff\n").in_git();
    desk.git(&format!("config diff.tariff.command '\"{TARIFF}\" diff --git-driver'"));
    desk.edit("tariff-sheets/main/1/r1.yaml", "$6", "$4");
    has(&desk.git("diff"), &["(R)", "$4.00"]);
}

#[test]
fn the_terminal_view_needs_neither_colour_nor_width() {
    let desk = Desk::sample();
    let out = Run::of(desk.command("diff").env("COLUMNS", "40").env("NO_COLOR", "1")).exits(0).out;
    has(&out, &["[-$47.50-]", "{+$49.95+}", "(I)"]);
    assert!(out.lines().all(|line| line.chars().count() <= 40 && !line.contains('\x1b')), "{out}");
}

#[test]
fn markdown_opens_with_the_rates_and_keeps_text_as_text() {
    let desk = Desk::changing("A|B <i>x costs $5.00.", "A|B <i>x costs $6.00.");
    let out = desk.ok("diff --format markdown");
    has(&out, &["+20.0%", "<del>", "<ins>"]);
    assert!(!out.contains("<i>x") && !out.contains("A|B"), "{out}");
}

#[test]
fn a_move_between_sheets_is_marked_and_checked_at_both_ends() {
    let moved = "A returned check costs $20.00 each time that the bank refuses it.";
    let desk = Desk::on_file("washington", &[&format!("Bills are monthly.\n\n{moved}"), "Deposits earn interest."]);
    desk.ok("filing new --purpose Move.");
    let from = desk.tell_customers().draft("1", "Bills are monthly.");
    let to = desk.draft("2", &format!("Deposits earn interest.\n\n{}", moved.replace("$20", "$25")));
    desk.ok("mark");
    has(&desk.read(&from), &["{K}", "now appears on Sheet 2"]);
    has(&desk.read(&to), &["{M}", "{I}", "formerly appeared on Sheet 1"]);
    assert!(desk.faults().is_empty());
    for (file, sheet) in [(from, "on Sheet 2"), (to, "on Sheet 1")] {
        assert_eq!(desk.copy().edit(&file, sheet, "on Sheet 7").faults(), ["symbol-footnote"]);
    }
}

#[test]
fn one_changed_row_of_five_thousand_is_one_change() {
    let rows: String = (0..5000).map(|row| format!("| Exchange {row} | ${row}.50 |\n")).collect();
    let table = format!("| Place | Rate |\n|---|---|\n{rows}");
    let desk = Desk::new();
    desk.write("old.md", &table).write("new.md", table.replace("$4000.50", "$4000.75"));
    assert_eq!(column(&desk.json("diff old.md new.md")["changes"], "new"), ["Exchange 4000 $4000.75"]);
}
