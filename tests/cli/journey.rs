//! The main job, from an empty folder to a filing on record.

use crate::desk::*;

const FIRST: &str = "4.1 Rates\n\n(A) The minimum charge is $45.00.\n\n(B) Bills are due in 20 days.\n\n\
    | Term | Monthly |\n|---|---|\n| 1 year | $19.00 |";

#[test]
fn from_init_to_log() {
    let desk = Desk::new();
    has(&desk.ok("init . --profile washington --title Services --number 'WN U-1' --company Example"), &["Next:"]);
    has(&desk.ok("check"), &["No findings"]);
    desk.first_filing(&[FIRST, "4.2 Trial offer\n\nThe trial is free.", "4.3 Paging\n\nPaging costs $4.00."]).in_git();

    let filing = desk.json("filing new --purpose 'Reprice the plan.'");
    assert_eq!((&filing["number"], &filing["effective"]), (&"WA-2".into(), &"2026-04-01".into()));

    has(&desk.ok("revise 1"), &["1st Revised Sheet 1, canceling Original Sheet 1"]);
    desk.tell_customers().ok("revise 2 --reserve");
    desk.ok("revise 3 --cancel");
    for sheet in ["1.1", "1.5.1", "2A"] {
        desk.draft(sheet, &format!("Sheet {sheet} adds a service."));
    }
    let sheet = "tariff-sheets/main/1/r1.yaml";
    desk.edit(sheet, "$45.00", "$47.50").edit(sheet, "are due", "fall due").edit(sheet, "$19.00", "$18.00");
    desk.edit(sheet, "body:", "# Checked with billing.\nbody:");
    assert_eq!(column(&desk.json("diff 1")["changes"], "symbol"), ["I", "C", "R"]);
    has(&Run::of(desk.command("diff").env("CLICOLOR_FORCE", "1")).out, &["\x1b[", "$47.50", "(I)"]);

    assert_eq!(desk.faults(), ["missing-symbol"]);
    has(&desk.no("filing submit"), &["WA-2 was not filed"]);
    desk.ok("build --out ../draft");
    has(&desk.read("../draft/sheets-clean.html"), &["DRAFT"]);

    let typed = desk.read(sheet);
    desk.ok("mark");
    let counted = desk.read(sheet).replace("marked: {C: 1, I: 1, R: 1}\n", "");
    assert_eq!(counted.replace(" {I}", "").replace(" {C}", "").replace(" {R}", ""), typed);
    desk.edit(sheet, "{C}", "{T}").ok("mark");
    has(&desk.read(sheet), &["{T}"]);
    let marked = desk.files();
    desk.ok("mark");
    assert!(desk.files() == marked, "marking again changed something");
    has(&desk.ok("check"), &["No findings"]);

    desk.ok("build --out ../packet");
    has(
        &desk.read("../packet/letter.md"),
        &["WA-2", "Reprice the plan.", "$45.00", "$47.50", "+5.6%", "Original Sheet 2A"],
    );
    has(&desk.read("../packet/notice.md"), &["April 1, 2026"]);
    has(&desk.read("../packet/check-sheet.md"), &["1st Revised"]);
    let clean = desk.read("../packet/sheets-clean.html");
    has(&clean, &["1st Revised Sheet 1", "Canceling Original Sheet 1", "March 2, 2026", "April 1, 2026", "(I)"]);
    assert!(!clean.contains("DRAFT") && !clean.contains("$45.00"));
    has(&desk.read("../packet/sheets-marked.html"), &["<del>$45.00</del>", "<ins>$47.50</ins>"]);

    desk.ok("filing submit --commit");
    assert_eq!(desk.git("status --porcelain"), "");
    assert_eq!(desk.git("tag --points-at HEAD"), "main/WA-2\n");

    has(&desk.ok("show 1 --on 2026-03-31"), &["$45.00"]);
    has(&desk.ok("show 1 --on 2026-04-01"), &["$47.50"]);
    assert_eq!(column(&desk.json("show --on 2026-04-01")["sheets"], "sheet"), ["1", "1.1", "1.5.1", "2", "2A"]);
    has(&desk.no("show 3 --on 2026-04-01"), &["cancelled"]);
    has(&desk.ok("log 1"), &["WA-2", "Rates Analyst", "$45.00 → $47.50"]);

    desk.ok("filing new --purpose Again.");
    desk.ok("revise 1");
    assert!(!desk.read("tariff-sheets/main/1/r2.yaml").contains('{'));
    desk.edit(sheet, "$47.50", "$47.00");
    assert_eq!(desk.found("filed-sheet-changed")[0]["file"], sheet);
}

#[test]
fn an_increase_never_passes_as_anything_else() {
    let desk = Desk::changing("The fee is $5.00.", "The fee is $6.00.");
    for symbol in ["T", "R", "C", "N"] {
        let sheet = desk.draft("1", &format!("The fee is $6.00. {{{symbol}}}"));
        assert_eq!(desk.faults(), ["wrong-symbol"]);
        desk.ok("mark");
        assert!(desk.read(&sheet).ends_with("$6.00. {I}\n"));
    }
}

#[test]
fn the_keys_of_the_design_alone_load() {
    let desk = Desk::new();
    desk.write("tariff-sheets/ld/tariff.yaml", "format: 1\ntitle: T\nnumber: R.C.A. 4100\ncompany: C\nprofile: alaska-ixc\n")
        .write(
            "tariff-sheets/ld/138/r4.yaml",
            "sheet: \"138\"\nrevision: 4\nfiling: TX-102\nbody: |\n  It is $47.50. {I}\nofferings:\n  - id: b\n    \
             name: B\n    closed: 2019-07-01\n    kept_until: [move, change]\n    withdrawn: 2019-12-12\n",
        )
        .write(
            "filings/ld/TX-102/filing.yaml",
            "number: TX-102\npurpose: P\nissued: 2019-06-18\neffective: 2019-07-18\nevents:\n  - {date: 2019-06-18, event: filed}\n",
        );
    assert!(desk.faults().is_empty());
    has(&desk.ok("show 138 --on 2019-07-18"), &["4th Revised Sheet 138", "Canceling 3rd Revised Sheet 138"]);
    assert_eq!(desk.json("eligible b --on 2019-08-01 --since 2018-01-01 --event move")["allowed"], false);
}

#[test]
fn the_samples_are_clean_and_marked() {
    for (tariff, next) in [
        ("long-distance", "tariff build TX-7-4100"),
        ("local-exchange", "tariff filing new"),
        ("electric", "tariff filing new"),
    ] {
        let desk = Desk::new();
        desk.on(SAMPLE_DAY).ok(&format!("init . --sample --tariff {tariff}"));
        has(&desk.ok("check --strict"), &["No findings"]);
        has(&desk.ok("status"), &[next]);
    }
    let desk = Desk::sample();
    has(&desk.ok("mark"), &["already marked"]);
    let kinds = column(&desk.json("diff")["changes"], "kind");
    assert!(["increase", "reduction", "changed", "new"].iter().all(|kind| kinds.contains(&kind.to_string())));
    desk.ok("filing submit");
    has(&desk.ok("check --strict"), &["No findings"]);
}

#[test]
fn every_profile_files_and_builds() {
    for (profile, number, header) in [
        ("fcc --set class=nondominant --set frn=0001", "2", "Cancels Original Page 1"),
        ("cpuc --set tier=1 --set industry=E", "2-E", "Cal. P.U.C. Sheet No. 2-E"),
        ("guidebook --set state=CA", "CA-26-0001", "Replacing Original Sheet 1"),
        ("washington", "WA-2", "Canceling Original Sheet 1"),
    ] {
        let desk = Desk::on_file(profile, &["The fee is $5.00."]);
        assert_eq!(desk.json("filing new --purpose Raise.")["number"], number);
        desk.draft("1", "The fee is $6.00.");
        desk.file().ok(&format!("build {number} --out ../out"));
        has(&desk.read("../out/sheets-clean.md"), &[header, "(I)"]);
        has(&desk.read("../out/letter.md"), &[number, "Raise."]);
    }
}

#[test]
fn a_discarded_draft_leaves_nothing() {
    let desk = Desk::on_file("washington", &["The fee is $5.00."]);
    let before = desk.files();
    desk.ok("filing new --purpose Raise.");
    desk.draft("1", "The fee is $6.00.");
    has(&desk.refused("filing discard WA-2"), &["--yes"]);
    desk.ok("filing discard WA-2 --yes");
    assert!(desk.files() == before);
}
