//! What becomes of a filing, and two filings on one sheet.

use crate::desk::*;

const OLD: &str = "The fee is $5.00.\n\nCalls are timed.\n\nThe toll is $2.00.";

/// A filing of today that raises the fee, and that would take effect on 2026-04-01.
fn pending(profile: &str) -> Desk {
    let desk = Desk::on_file(profile, &[OLD]);
    desk.ok("filing new --purpose Raise. --effective 2026-04-01");
    desk.draft("1", &OLD.replace("$5", "$6"));
    desk.file();
    desk
}

/// The first day of spring 2026 on which the revised sheet governs.
fn starts(desk: &Desk, options: &str) -> Option<&'static str> {
    let days = ["2026-03-31", "2026-04-01", "2026-04-14", "2026-04-15", "2026-04-30", "2026-05-01"];
    days.into_iter().find(|day| desk.json(&format!("show 1 --on {day} {options}"))["revision"] == 1)
}

#[test]
fn events_decide_what_is_in_force() {
    let filed = pending("washington");
    for (events, from) in [
        (&[][..], Some("2026-04-01")),
        (&["deferred --effective 2026-05-01"], Some("2026-05-01")),
        (&["suspended --effective 2026-05-01"], Some("2026-05-01")),
        (&["suspended"], None),
        (&["suspended", "approved"], Some("2026-04-15")),
        (&["rejected"], None),
        (&["withdrawn"], None),
    ] {
        let desk = filed.copy();
        for event in events {
            let before = desk.read("filings/main/WA-2/filing.yaml");
            desk.on(if event.starts_with("approved") { "2026-04-15" } else { "2026-03-20" });
            desk.ok(&format!("filing record WA-2 {event}"));
            assert!(desk.read("filings/main/WA-2/filing.yaml").starts_with(&before), "events only append");
        }
        assert_eq!(starts(&desk, ""), from, "{events:?}");
        assert_eq!(starts(&desk, "--as-of 2026-03-19"), Some("2026-04-01"));
        assert!(desk.faults().is_empty());
    }
}

#[test]
fn an_impossible_event_is_not_recorded() {
    let desk = pending("washington");
    has(&desk.on("2026-04-02").refused("filing record WA-2 suspended"), &["took effect on 2026-04-01"]);
    has(
        &desk.on("2026-03-20").refused("filing record WA-2 rejected --date 2027-03-20"),
        &["2027-03-20 is after today"],
    );
    desk.ok("filing record WA-2 rejected");
    has(&desk.refused("filing record WA-2 approved"), &["was rejected"]);
}

#[test]
fn tier_two_waits_for_approval_and_its_supplement_takes_a_letter() {
    let desk = Desk::on_file("cpuc --set industry=E --set tier=1", &[OLD]);
    desk.ok("filing new --purpose Raise. --set tier=2");
    desk.draft("1", &OLD.replace("$5", "$6"));
    desk.file().ok("filing record 2-E protested");
    assert_eq!(starts(&desk, ""), None);
    assert_eq!(desk.json("filing new --supplements 2-E")["number"], "2-E-A");
    desk.on("2026-03-25").ok("filing record 2-E approved");
    assert_eq!(starts(&desk, ""), Some("2026-04-01"));
}

#[test]
fn a_substitute_keeps_the_first_sheet_from_ever_governing() {
    let desk = pending("washington");
    desk.ok("filing new --purpose Correct. --substitutes WA-2");
    desk.draft("1", &OLD.replace("$5", "$7"));
    assert_eq!(starts(desk.file(), ""), None);
    has(&desk.ok("show 1 --on 2026-04-01"), &["$7.00", "Canceling Original Sheet 1"]);
    has(&desk.read("filings/main/WA-2/filing.yaml"), &["event: substituted"]);
}

#[test]
fn a_rejected_number_is_reused_only_where_the_profile_says() {
    for (profile, number, header) in [
        ("washington", "WA-2", &["1st Revised Sheet 1", "Canceling Original Sheet 1"][..]),
        (
            "fcc --set frn=1 --set class=nondominant",
            "2",
            &["2nd Revised Page 1", "In lieu of 1st Revised Page 1", "Cancels Original Page 1"],
        ),
    ] {
        let desk = pending(profile);
        desk.ok(&format!("filing record {number} rejected"));
        desk.ok("filing new --purpose Again.");
        desk.draft("1", &OLD.replace("$5", "$4"));
        has(&desk.file().ok("show 1 --on 2026-05-01"), header);
        has(&desk.ok("log 1"), &["rejected", "$6.00"]);
        assert!(desk.faults().is_empty());
    }
}

/// Two drafts of sheet 1, the second built on the first before the first was edited.
fn crossing(first: &str, second: &str) -> (Desk, String) {
    let desk = Desk::changing(OLD, OLD);
    desk.ok("filing new --purpose Second.");
    desk.ok("rebase WA-3 --onto WA-2");
    let file = desk.draft("1 --filing WA-3", second);
    desk.draft("1 --filing WA-2", first);
    for filing in ["WA-2", "WA-3"] {
        desk.ok(&format!("filing redate {filing} --customers-notified 2026-03-02"));
        desk.ok(&format!("mark {filing}"));
    }
    (desk, file)
}

#[test]
fn a_draft_that_would_undo_another_is_rebased() {
    let (desk, file) = crossing(&OLD.replace("$5", "$6"), &OLD.replace("$2", "$3"));
    assert_eq!(desk.faults(), ["stale-base"]);
    desk.edit(&file, "timed.", "metered. {T}").ok("rebase --filing WA-3");
    has(&desk.read(&file), &["$6.00.\n", "metered. {T}", "$3.00. {I}"]);
    assert!(desk.faults().is_empty());
}

#[test]
fn a_conflict_keeps_all_three_versions() {
    let (desk, file) = crossing(&OLD.replace("$5", "$6"), &OLD.replace("$5", "$7"));
    desk.no("rebase --filing WA-3");
    has(&desk.read(&file), &["$5.00", "$6.00", "$7.00"]);
    assert!(desk.faults().contains(&"unresolved-conflict".to_owned()));

    desk.ok("rebase --filing WA-3 --take draft");
    has(&desk.read(&file), &["The fee is $7.00. {I}"]);
    assert!(desk.faults().is_empty());
}

#[test]
fn rejected_text_is_not_carried_forward() {
    let desk = pending("fcc --set frn=1 --set class=nondominant");
    desk.ok("filing new --purpose Toll. --effective 2026-06-01");
    let file = desk.draft("1", &OLD.replace("$5", "$6").replace("$2", "$3"));
    assert!(desk.found("rejected-text").is_empty());
    desk.ok("filing record 2 rejected");
    assert_eq!(desk.found("rejected-text").len(), 1);
    desk.ok("rebase");
    has(&desk.read(&file), &["$5.00.\n", "$3.00. {I}"]);
    assert!(desk.found("rejected-text").is_empty());
}

#[test]
fn a_revision_cannot_overtake_the_one_it_cancels() {
    let desk = pending("washington --set industry=telecommunications");
    desk.ok("filing new --purpose Cut. --changes reduction");
    desk.ok("rebase --onto WA-2");
    desk.draft("1", &OLD.replace("$5", "$6").replace("$2.00.", "$1.00. {R}"));
    has(&desk.found("revision-sequence")[0].to_string(), &["2026-03-12", "2026-04-01"]);
}

#[test]
fn edits_to_neighbouring_rows_merge() {
    let table = "| Line | Rate |\n|---|---|\n| Home | $1.00 |\n| Shop | $2.00 |";
    let desk = Desk::changing(table, &table.replace("$1", "$3"));
    desk.ok("filing new --purpose Second.");
    desk.ok("rebase WA-3 --onto WA-2");
    let file = desk.draft("1 --filing WA-3", &table.replace("$1", "$3").replace("$2", "$4"));
    desk.edit("tariff-sheets/main/1/r1.yaml", "$3", "$5").ok("rebase WA-3");
    has(&desk.read(&file), &["$5.00 |", "$4.00 {I}"]);
}

#[test]
fn a_check_sheet_that_lists_a_rejected_filing_is_reported_until_the_next_one() {
    let desk = Desk::on_file("fcc --set frn=1 --set class=nondominant", &["2. Rates\n\n2.1 Fees\n\nOne.", "Two."]);
    desk.ok("filing new --purpose A. --effective 2026-04-01");
    desk.draft("2", "Two more.");
    desk.ok("revise 3 --derived check-sheet");
    desk.file().ok("filing new --purpose B. --effective 2026-04-01");
    desk.ok("revise 4 --derived contents");
    has(&desk.file().read("tariff-sheets/main/4/r0.yaml"), &["2. Rates", "2.1 Fees"]);
    desk.on("2026-03-10").ok("filing record 2 rejected");
    assert_eq!(desk.faults(), ["stale-derived-sheet"]);
    desk.ok("filing new --purpose C. --effective 2026-06-01");
    desk.draft("2", "Two again.");
    assert!(desk.file().faults().is_empty());
}

#[test]
fn a_draft_cannot_be_dated_before_the_draft_whose_sheet_it_cancels() {
    let desk = Desk::sample();
    desk.on("2026-12-21").ok("filing new --purpose Sooner.");
    desk.ok("rebase TX-8 --onto TX-7");
    desk.ok("grandfather 'Block of Time 500' --filing TX-8");
    has(
        &column(&desk.found("revision-sequence").into(), "message").concat(),
        &["TX-7-4100, which is not to be filed until 2027-03-01"],
    );

    desk.ok("filing redate TX-8 --issued 2027-03-01 --effective 2027-06-01");
    assert!(desk.found("revision-sequence").is_empty());
}
