//! Notice periods and deadlines, on the day before, of and after.

use crate::desk::*;

pub const OLD: &str = "(A) The fee is $5.00.\n\n(B) The toll is $2.00.\n\n(C) Bills are due in 20 days.";
const SOURCE: &str = "source: {citation: A test, basis: text}";

fn changed(kind: &str) -> String {
    match kind {
        "increase" => OLD.replace("$5", "$6"),
        "reduction" => OLD.replace("$2", "$1"),
        "mixed" => OLD.replace("$5", "$6").replace("$2", "$1"),
        "changed" => OLD.replace("20", "25"),
        "text" => OLD.replace("(C)", "(D)"),
        _ => format!("{OLD}\n\n(D) Paging is offered."),
    }
}

/// A marked draft of today, and its file.
pub fn drafted(desk: &Desk, options: &str, kind: &str) -> String {
    let file = desk.json(&format!("filing new --purpose P {options}"))["file"].as_str().unwrap().to_owned();
    desk.draft("1", &changed(kind));
    desk.ok("mark");
    file
}

/// Whether `rule` fails on the day before `day`, on it, and on the day after.
pub fn around(desk: &Desk, rule: &str, day: &str) -> [bool; 3] {
    [-1, 0, 1].map(|step| {
        desk.ok(&format!("filing redate --effective {}", plus(day, step)));
        !desk.found(rule).is_empty()
    })
}

#[test]
fn each_notice_period() {
    let fcc = "fcc --set frn=1 --set class=nondominant";
    let cases = [
        (
            fcc,
            &[
                ("", "increase", 1),
                ("--set class=dominant --set type=correction", "text", 3),
                ("--set class=streamlined", "reduction", 7),
                ("--set class=streamlined", "mixed", 15),
                ("--set class=streamlined-nondominant", "changed", 15),
                ("--set class=dominant", "reduction", 16),
                ("--set class=non-price-cap", "increase", 45),
                ("--set class=non-price-cap", "new", 45),
                ("--set class=non-price-cap --set type=restructure", "text", 45),
                ("--set class=non-price-cap", "text", 15),
                ("--set class=non-price-cap", "reduction", 35),
                ("--set class=other", "changed", 35),
            ][..],
        ),
        (
            "washington",
            &[
                ("--set industry=telecommunications", "reduction", 10),
                ("--set industry=telecommunications", "mixed", 30),
                ("--set industry=water", "reduction", 30),
                ("", "reduction", 30),
            ],
        ),
        ("new-york", &[("", "reduction", 30)]),
        ("colorado", &[("", "increase", 31)]),
        ("oregon", &[("", "increase", 30)]),
        ("alaska", &[("", "increase", 46)]),
        ("cpuc --set industry=E --set tier=1", &[("--set tier=2", "increase", 30)]),
    ];
    for (profile, periods) in cases {
        let on_file = Desk::on_file(profile, &[OLD]);
        for (options, kind, days) in periods {
            let desk = on_file.copy();
            drafted(&desk, options, kind);
            assert_eq!(around(&desk, "short-notice", &plus(TODAY, *days)), [true, false, false], "{options} {kind}");
        }
    }
}

#[test]
fn with_no_notice_period_the_same_day_is_lawful_and_the_day_before_is_not() {
    for profile in ["guidebook", "cpuc --set industry=E --set tier=1"] {
        let desk = Desk::on_file(profile, &[OLD]);
        drafted(&desk, "", "increase");
        assert_eq!(around(&desk, "implausible-date", TODAY), [true, false, false]);
        assert!(desk.faults().is_empty());
    }
}

#[test]
fn alaska_needs_thirty_days() {
    let desk = Desk::sample();
    for (filed, short) in [("2019-11-11", false), ("2019-11-12", false), ("2019-11-13", true)] {
        desk.on(filed).ok(&format!("filing redate --issued {filed} --effective 2019-12-12"));
        assert_eq!(!desk.found("short-notice").is_empty(), short);
    }
    let finding = &desk.found("short-notice")[0];
    has(&finding.to_string(), &["earliest lawful effective date is 2019-12-13", "3 AAC 52.370"]);
}

#[test]
fn one_increase_takes_away_the_short_notice_of_a_reduction() {
    let desk = Desk::on_file("washington --set industry=telecommunications", &[OLD]);
    drafted(&desk, "--changes reduction", "reduction");
    assert_eq!(desk.json("filing list")["filings"][1]["effective"], "2026-03-12");
    assert!(desk.faults().is_empty());
    desk.draft("1", &changed("mixed").replace("$6.00.", "$6.00. {R}").replace("$1.00.", "$1.00. {R}"));
    has(&desk.found("short-notice")[0].to_string(), &["2026-04-01"]);
    assert_eq!(desk.json("filing redate --earliest")["effective"], "2026-04-01");
}

#[test]
fn a_workspace_adds_its_own_profiles_as_data() {
    let desk = Desk::started("guidebook");
    desk.ok("templates profile.yaml");
    let guidebook = desk.read("templates/guidebook/profile.yaml");
    let colorado = guidebook
        .replace("counting:\n", "counting:\n  clear_days: true\n")
        .replace("notice: []", &format!("notice: [{{days: 30, {SOURCE}}}]"));
    let ferc = guidebook
        .replace("notice: []", &format!("notice: [{{days: 60, {SOURCE}}}]\nwindow: [{{days: 120, {SOURCE}}}]"));
    drafted(desk.first_filing(&[OLD]), "", "increase");
    desk.write("templates/colorado/profile.yaml", colorado).write("templates/ferc/profile.yaml", ferc);

    desk.edit("tariff-sheets/main/tariff.yaml", "guidebook", "colorado");
    assert_eq!(around(&desk, "short-notice", &plus(TODAY, 31)), [true, false, false]);
    desk.edit("tariff-sheets/main/tariff.yaml", "colorado", "ferc");
    assert_eq!(around(&desk, "short-notice", &plus(TODAY, 60)), [true, false, false]);
    assert_eq!(around(&desk, "early-filing", &plus(TODAY, 120)), [false, false, true]);
}

pub fn due(desk: &Desk, what: &str) -> Vec<String> {
    let all = desk.json("calendar");
    let found = items(&all["due"]).iter().filter(|due| due["what"].as_str().unwrap().contains(what));
    found.map(|due| due["date"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn the_examples_of_47_cfr_1_4() {
    for (from, days, last) in
        [("1987-07-23", 20, "1987-08-12"), ("1987-06-10", 5, "1987-06-17"), ("1987-12-15", 10, "1987-12-28")]
    {
        let desk = Desk::started("fcc");
        desk.write(
            "templates/fcc/profile.yaml",
            format!("deadlines: [{{name: petitions, about: Reply, days: {days}, {SOURCE}}}]"),
        );
        desk.on(from).ok("filing new");
        assert_eq!(due(&desk, "Reply"), [last]);
    }
}

#[test]
fn petitions_fall_due_by_the_notice_given() {
    for (class, notice, day) in [
        ("streamlined", 7, "2026-03-05"),
        ("other", 14, "2026-03-09"),
        ("other", 15, "2026-03-09"),
        ("other", 29, "2026-03-09"),
        ("other", 30, "2026-03-17"),
        ("other", 89, "2026-03-17"),
        ("other", 90, "2026-03-27"),
    ] {
        let desk = Desk::started("fcc");
        desk.ok(&format!("filing new --set class={class} --effective {}", plus(TODAY, notice)));
        assert_eq!(due(&desk, "Petitions"), [day], "{notice} days of notice");
    }
}

#[test]
fn protests_roll_to_a_business_day_and_the_reply_counts_them() {
    let desk = Desk::started("cpuc --set industry=E --set tier=2");
    desk.ok("filing new");
    assert_eq!([due(&desk, "Protests"), due(&desk, "reply")], [["2026-03-23"], ["2026-03-30"]]);
    assert_eq!(due(&Desk::sample(), "omments"), ["2027-03-21"]);
}

#[test]
fn a_filing_after_hours_counts_from_the_next_business_day() {
    let desk = Desk::on_file("fcc --set frn=1 --set class=nondominant", &[OLD]);
    drafted(desk.on("2026-03-06"), "", "increase");
    has(&desk.no("filing submit --after-hours"), &["short-notice", "2026-03-10"]);
}

#[test]
fn matter_stands_thirty_days_and_is_reissued_until_then() {
    let desk = Desk::on_file("fcc --set frn=1 --set class=nondominant", &[OLD]);
    drafted(desk.on("2001-03-02"), "--set class=dominant", "reduction");
    assert_eq!(around(&desk, "changed-too-soon", "2001-03-31"), [true, false, false]);
    assert_eq!(around(&desk, "reissued-matter", "2001-03-31"), [false, true, true]);
    has(&desk.read("tariff-sheets/main/1/r1.yaml"), &["$5.00. {S}", "Transmittal No. 1 and effective March 1, 2001"]);
}

#[test]
fn customers_are_told_in_time() {
    let desk = Desk::on_file("washington", &[OLD]);
    desk.write(
        "templates/washington/profile.yaml",
        format!("customer_notice: [{{days: 35, changes: [increase], {SOURCE}}}]"),
    );
    let filing = drafted(&desk, "", "increase");
    assert_eq!(desk.faults(), ["customer-notice"]);
    desk.append(&filing, &format!("customers_notified: {TODAY}\n"));
    assert_eq!(around(&desk, "customer-notice", &plus(TODAY, 35)), [true, false, false]);
}

#[test]
fn a_waiver_makes_a_note_and_is_cited_in_the_letter() {
    let desk = Desk::on_file("washington", &[OLD]);
    let filing = drafted(&desk, "--effective 2026-03-05", "increase");
    desk.append(&filing, "waivers:\n  - {rule: short-notice, authority: Order 26-14}\n");
    assert_eq!(desk.found("short-notice")[0]["severity"], "note");
    has(&desk.file().read("filings/main/WA-2/filed/letter.md"), &["Order 26-14"]);
}

#[test]
fn a_later_rule_does_not_fail_what_is_filed() {
    let desk = Desk::on_file("washington", &[OLD]);
    desk.write("templates/washington/profile.yaml", format!("notice: [{{days: 300, {SOURCE}}}]"));
    has(&desk.ok("check"), &["No findings"]);
}

#[test]
fn it_plans_backward_and_exports() {
    let desk = Desk::sample();
    has(&desk.ok("calendar --effective 2027-07-01"), &["2027-06-01"]);
    desk.ok("calendar --ics ../due.ics");
    let ics = desk.read("../due.ics");
    has(&ics, &["BEGIN:VCALENDAR\r\n", "DTSTART;VALUE=DATE:20270331\r\n"]);
    assert!(ics.lines().all(|line| line.len() <= 75));
}
