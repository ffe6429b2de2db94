//! Each profile's worked dates, and the words that its papers must have.

use crate::{calendar::*, desk::*};

#[test]
fn washington_receives_a_filing_on_a_business_day() {
    let desk = Desk::started("washington");
    for (sent, effective) in [("2026-03-06", "2026-04-05"), ("2026-03-07", "2026-04-08"), ("2026-06-19", "2026-07-22")]
    {
        assert_eq!(desk.on(sent).json("filing new")["effective"], effective, "{sent}");
    }
}

#[test]
fn washington_tells_customers_thirty_days_ahead_or_fifteen_by_choice() {
    for (options, days) in [("", 30), ("--set customer_notice=15-day --set industry=gas", 15)] {
        let desk = Desk::on_file("washington", &[OLD]);
        drafted(&desk, options, "changed");
        desk.ok("filing redate --customers-notified 2026-03-20");
        assert_eq!(around(&desk, "customer-notice", &plus("2026-03-20", days)), [true, false, false]);
    }
}

#[test]
fn streamlined_notice_is_exact() {
    let desk = Desk::on_file("fcc --set frn=1 --set class=nondominant", &[OLD]);
    drafted(&desk, "--set class=streamlined", "reduction");
    assert_eq!(around(&desk, "early-filing", &plus(TODAY, 7)), [false, false, true]);
    assert_eq!(around(&desk, "early-filing", &plus(TODAY, 15)), [true, false, true]);
}

#[test]
fn petitions_count_weekends_and_the_carrier_has_deadlines_of_its_own() {
    for (class, day) in [("streamlined", "2026-03-09"), ("other", "2026-03-11")] {
        let desk = Desk::started("fcc");
        desk.on("2026-03-05").ok(&format!("filing new --set class={class} --effective 2026-03-12"));
        assert_eq!([due(&desk, "Petitions"), due(&desk, "Base Document")], [[day], ["2026-04-07"]]);
    }

    let desk = Desk::on_file("fcc --set frn=1 --set class=nondominant", &[OLD]);
    drafted(&desk, "--effective 2026-04-01", "increase");
    desk.file().on("2026-03-05").ok("filing record 2 rejected");
    assert_eq!(due(&desk, "Rejected matter"), ["2026-03-12"]);

    let filing = drafted(&desk, "", "reduction");
    desk.append(&filing, "waivers: [{rule: short-notice, authority: Special Permission No. 26-1}]\n")
        .ok("build --out p");
    let words = [
        "rejected by the Federal Communications Commission",
        "Issued under authority of Special Permission No. 26-1 of the Commission.",
    ];
    has(&desk.read("p/sheets-clean.html"), &words);
}

#[test]
fn silence_approves_a_tier_two_letter_and_a_protest_does_not() {
    let filed = Desk::on_file("cpuc --set industry=E --set tier=1", &[OLD]);
    drafted(&filed, "--set tier=2", "increase");
    filed.file();
    let revision = |desk: &Desk, day: &str| desk.json(&format!("show 1 --on {day}"))["revision"].clone();
    assert_eq!([revision(&filed, "2026-03-31"), revision(&filed, "2026-04-01")], [0, 1]);

    for event in ["protested", "suspended"] {
        let desk = filed.copy();
        desk.on("2026-03-10").ok(&format!("filing record 2-E {event}"));
        assert_eq!(revision(&desk, "2026-09-01"), 0);
        assert_eq!(
            due(&desk, "first suspension").first().map(String::as_str),
            (event == "suspended").then_some("2026-07-30")
        );
    }
}

#[test]
fn a_protest_deadline_passes_over_the_day_after_thanksgiving() {
    let desk = Desk::started("cpuc --set industry=E --set tier=2");
    desk.on("2026-11-06").ok("filing new");
    assert_eq!(due(&desk, "Protests"), ["2026-11-30"]);
}

#[test]
fn the_newer_profiles_have_their_deadlines_and_papers() {
    for (profile, deadline, day, paper, words) in [
        ("new-york", "first of four", "2026-03-10", "newspaper-notice.md", "April 1, 2026"),
        ("new-york", "Proof", "2026-04-16", "sheets-clean.html", "SUPERSEDING REVISION: 0"),
        ("colorado", "Protests", "2026-03-23", "letter.md", "annual revenue"),
        ("oregon", "Takes effect", "2026-04-01", "sheets-clean.html", "1st Revised Sheet No. 1"),
        ("alaska", "to the public", "2026-03-17", "sheets-clean.html", "First Revision of Sheet 1"),
    ] {
        let desk = Desk::on_file(profile, &[OLD]);
        drafted(&desk, "", "increase");
        assert_eq!(due(&desk, deadline), [day], "{profile}");

        desk.ok("build --out p");
        has(&desk.read(&format!("p/{paper}")), &[words]);
        assert_eq!(desk.read("p/sheets-clean.md").contains("(I)"), profile != "new-york");
    }
}

#[test]
fn a_whole_tariff_needs_its_title_page() {
    let desk = Desk::started("washington");
    desk.ok("filing new --purpose Start.");
    desk.draft("1", OLD);
    let lacks_title = || desk.found("missing-detail").iter().any(|finding| finding.to_string().contains("title page"));
    assert!(lacks_title());

    desk.ok("revise Title --derived title-page");
    desk.ok("mark");
    assert!(!lacks_title());
}
