//! Every rule, passing and then failing after one slip.

use crate::desk::*;
use std::collections::BTreeSet;

const FILING: &str = "filings/main/WA-2/filing.yaml";
const SHEET: &str = "tariff-sheets/main/1/r1.yaml";
const PLANS: &str = "tariff-sheets/main/2/r1.yaml";
const PROFILE: &str = "templates/washington/profile.yaml";

const RULES: &str = "\
1.1 Fees

(A) The fee is $5.00.[^1]

(B) See Section 1.2. For example, 2 x $3.00 = $6.00.

1.2 Lines

| Agreement established | Monthly |
|---|---|
| May 1, 2019 to May 31, 2020 | $30.00 |
| On or after June 1, 2020 | $35.00 |

[^1]: Billed monthly.";

const OFFERINGS: &str = "\
2.1 Saver[^1]

| Term | Monthly |
|---|---|
| 1 year | $15.00 |

2.2 Premier

Premier is sold to anyone.

[^1]: Saver is not available to new customers on or after February 1, 2001.
===
offerings:
  - id: saver
    name: Saver
    closed: 2001-02-01
    successor: premier
    prices: [{at: \"2.1\"}]
  - id: premier
    name: Premier
";

/// A draft in which no rule finds anything.
fn clean() -> Desk {
    let desk = Desk::on_file("washington", &[RULES, OFFERINGS]);
    desk.ok("filing new --purpose Change.");
    desk.tell_customers().draft("1", &RULES.replace("$5.00.[^1]", "$5.50.[^1] {I}"));
    desk.draft("2", &OFFERINGS.replace("anyone.", "businesses. {C}"));
    has(&desk.ok("check"), &["No findings"]);
    desk
}

/// The rule, and the file and text that it must point at, after `old` in that file becomes `new`.
const SLIPS: &[(&str, &str, &str, &str, &str)] = &[
    ("invalid-file", SHEET, "based_on", "basedon", "basedon"),
    ("overlong-row", SHEET, "$30.00 |", "$30.00 | $1.00 |", "$30.00"),
    ("unchanged-sheet", SHEET, "$5.50.[^1] {I}", "$5.00.[^1]", "body:"),
    ("short-notice", FILING, "2026-04-01", "2026-03-31", "effective:"),
    ("implausible-date", FILING, "2026-04-01", "2027-04-01", "effective:"),
    ("stale-issue-date", FILING, "2026-03-02", "2026-03-01", "issued:"),
    ("event-order", FILING, "issued", "events:\n  - {date: 2026-03-02, event: approved}\nissued", "approved"),
    ("unsealed-filing", FILING, "issued", "events:\n  - {date: 2026-03-02, event: filed}\nissued", "events:"),
    ("filing-number", FILING, "WA-2", "WA-1", "number:"),
    ("revision-sequence", SHEET, "revision: 1", "revision: 2", "revision:"),
    ("missing-symbol", SHEET, " {I}", "", "$5.50"),
    ("wrong-symbol", SHEET, "{I}", "{R}", "$5.50"),
    ("undecided-change", SHEET, "$30.00 |", "$30.00 plus $2.00 |", "$30.00"),
    ("unprinted-closing", PLANS, "name: Premier", "name: Premier\n    closed: 2026-04-01", "2026-04-01"),
    ("incomplete-impact", FILING, "issued", "impact: {basis: abc, unread: 1}\nissued", "impact:"),
    ("malformed-amount", SHEET, "$35.00", "$l5.00", "$l5.00"),
    ("stray-symbol", SHEET, "1.2 Lines", "1.2 Lines {T}", "1.2 Lines"),
    ("unknown-symbol", SHEET, "{I}", "{I} {Q}", "$5.50"),
    ("symbol-footnote", SHEET, "monthly.\n", "monthly.\n\n  [^K]: This material now appears on Sheet 2.\n", "[^K]"),
    ("filed-sheet-changed", "tariff-sheets/main/1/r0.yaml", "$5.00", "$5.10", "body:"),
    ("sheet-without-filing", SHEET, "WA-2", "WA-9", "filing:"),
    ("unresolved-conflict", SHEET, "  1.2 Lines", "  <<<<<<< ours\n  1.2 Lines", "<<<<"),
    ("duplicate-label", SHEET, "(B)", "(A)", "See Section"),
    ("broken-reference", SHEET, "Section 1.2", "Section 1.9", "Section 1.9"),
    ("cohort-overlap", SHEET, "May 31", "June 1", "On or after"),
    ("cohort-gap", SHEET, "May 31", "May 30", "On or after"),
    ("malformed-amount", SHEET, "$35.00", "$35.00.00", "$35.00"),
    ("undefined-footnote", SHEET, "1.2 Lines", "1.2 Lines[^2]", "1.2 Lines"),
    ("wrong-arithmetic", SHEET, "= $6.00", "= $7.00", "$7.00"),
    ("invalid-offering", PLANS, "at: \"2.1\"", "at: \"2.7\"", "prices:"),
    ("backdated-closing", PLANS, "name: Premier", "name: Premier\n    closed: 2026-03-31", "2026-03-31"),
    ("offering-reopened", PLANS, "    closed: 2001-02-01\n", "", "name: Saver"),
    ("closed-successor", PLANS, "name: Premier", "name: Premier\n    closed: 2026-04-01", "successor:"),
    ("footnote-mismatch", PLANS, "February 1", "February 2", "February 2"),
    ("withdrawal-with-subscribers", PLANS, "    prices", "    withdrawn: 2026-04-01\n    prices", "withdrawn:"),
    ("unread-condition", PLANS, "| 1 year | $15.00 |", "| Promotional | $15.00 |", "Promotional"),
    ("broken-bill", PLANS, "    prices", "    bill: [\"[Weekly]\"]\n    prices", "bill:"),
    ("withdrawn-with-price", PLANS, "    prices", "    withdrawn: 2026-04-01\n    prices", "$15.00"),
    ("stale-impact", FILING, "issued", "impact: {basis: abc}\nissued", "impact:"),
    ("missing-detail", FILING, "Change.", "", "purpose:"),
    ("invalid-setting", FILING, "issued", "settings: {industry: steam}\nissued", "settings:"),
    ("invalid-waiver", FILING, "issued", "waivers: [{rule: short-notice}]\nissued", "waivers:"),
];

/// Makes a clean draft in which the rule has something to check, and then the slip.
type Scene = fn(&Desk, &dyn Fn(&Desk)) -> Option<Desk>;

fn period(key: &str, days: u32) -> String {
    key.replace("PERIOD", &format!("{{days: {days}, source: {{citation: A test, basis: text}}}}"))
}

/// A marked draft that changes one of two rates, which have been in effect since 2001-03-01.
fn newly_in_effect(effective: &str) -> Desk {
    let desk = Desk::on_file("fcc --set frn=1 --set class=nondominant", &["The fee is $5.00.\n\nThe toll is $2.00."]);
    desk.on("2001-03-02").ok(&format!("filing new --purpose Change. --set class=dominant --effective {effective}"));
    desk.draft("1", "The fee is $5.00.\n\nThe toll is $1.00.");
    desk.ok("mark");
    desk
}

const SCENES: &[(&str, Scene)] = &[
    ("empty-sheet", |desk, passes| {
        passes(desk);
        desk.ok("revise 3");
        None
    }),
    ("sheet-overflow", |desk, passes| {
        desk.draft("3", &"A line of text.\n\n".repeat(20));
        passes(desk);
        desk.draft("3", &"A line of text.\n\n".repeat(40));
        None
    }),
    ("possible-increase", |_, passes| {
        let desk = Desk::changing("The credit is $5.00.", "The credit is $4.00.");
        passes(&desk);
        desk.edit(SHEET, "$4.00", "$6.00");
        Some(desk)
    }),
    ("empty-filing", |desk, passes| {
        passes(desk);
        desk.ok("filing new --purpose Nothing.");
        None
    }),
    ("withdrawal-too-soon", |desk, passes| {
        desk.write(PROFILE, period("grandfathering: {before_withdrawal: PERIOD}", 30));
        desk.edit(PLANS, "name: Premier", "name: Premier\n    closed: 2026-04-01\n    withdrawn: 2026-05-01");
        passes(desk);
        desk.edit(PLANS, "2026-05-01", "2026-04-30");
        None
    }),
    ("contents-mismatch", |desk, passes| {
        let contents =
            "Table of Contents\n\n1.1 Fees ..... 1\n\n1.2 Lines ..... 1\n\n2.1 Saver ..... 2\n\n2.2 Premier ..... 2";
        let file = desk.draft("3", contents);
        passes(desk);
        desk.edit(&file, "Lines ..... 1", "Lines ..... 2");
        None
    }),
    ("notice-mismatch", |desk, passes| {
        let notice = "3.1 Advice Letter WA-2\n\nNotice is given that on March 2, 2026 the Company filed Advice Letter \
            WA-2, and asks that it be effective April 1, 2026.";
        let file = desk.draft("3", notice);
        passes(desk);
        desk.edit(&file, "April 1", "April 2");
        None
    }),
    ("stale-derived-sheet", |_, passes| {
        let desk = Desk::sample();
        passes(&desk);
        desk.edit(SAMPLE_DRAFT, "2027-03-31", "2027-04-01");
        Some(desk)
    }),
    ("compliance-form", |_, passes| {
        let desk = Desk::sample();
        passes(&desk);
        desk.edit(SAMPLE_DRAFT, "averaged-rates: yes", "averaged-rates:");
        Some(desk)
    }),
    ("early-filing", |desk, passes| {
        passes(desk.write(PROFILE, period("window: [PERIOD]", 30)));
        desk.edit(FILING, "2026-04-01", "2026-04-02");
        None
    }),
    ("customer-notice", |desk, passes| {
        passes(desk.write(PROFILE, period("customer_notice: [PERIOD]", 30)).edit(FILING, "2001-01-01", "2026-03-02"));
        desk.write(PROFILE, period("customer_notice: [PERIOD]", 31));
        None
    }),
    ("restriction-without-notice", |desk, passes| {
        passes(desk.edit(PLANS, "    prices", "    kept_until: [move]\n    prices"));
        desk.edit(FILING, "2001-01-01", "2026-03-03");
        None
    }),
    ("example-mismatch", |desk, passes| {
        desk.edit(PLANS, "  2.2 Premier", "  For example, two lines cost $30.00.\n\n  2.2 Premier");
        let tied =
            "    bill: [\"[Monthly] x lines\"]\n    examples: [{at: For example, given: {lines: \"2\"}}]\n    prices";
        passes(desk.edit(PLANS, "    prices", tied));
        desk.edit(PLANS, "$15.00", "$16.00");
        None
    }),
    ("wrong-total", |_, passes| {
        let table = "| Charge | Rate |\n|---|---|\n| Base | $0.05 |\n| Fuel | $0.02 |\n| Total | $0.07 |";
        let desk = Desk::changing(table, &table.replace("$0.05", "$0.06").replace("$0.07", "$0.08"));
        passes(&desk);
        desk.edit(SHEET, "$0.08", "$0.07");
        Some(desk)
    }),
    ("changed-too-soon", |_, passes| {
        let desk = newly_in_effect("2001-03-31");
        passes(&desk);
        desk.ok("filing redate --effective 2001-03-30");
        Some(desk)
    }),
    ("reissued-matter", |_, passes| {
        let desk = newly_in_effect("2001-03-30");
        passes(&desk);
        desk.ok("filing redate --effective 2001-03-31");
        Some(desk)
    }),
    ("stale-base", |desk, passes| {
        desk.ok("filing new --purpose Second.");
        desk.ok("rebase WA-3 --onto WA-2");
        desk.ok("revise 1 --filing WA-3");
        passes(desk);
        desk.edit(SHEET, "$5.50", "$5.75");
        None
    }),
    ("overtaken-sheet", |_, passes| {
        let crossed = crate::overtaking::overtaken("");
        let combined = crossed.copy();
        combined.ok("combine");
        passes(combined.file());
        Some(crossed)
    }),
    ("delayed-sheet", |_, passes| {
        let desk = crate::overtaking::overtaken("--effective 2027-01-01");
        desk.ok("combine");
        passes(&desk);
        desk.ok("filing redate --effective 2027-01-02");
        Some(desk)
    }),
    ("lingering-interim", |_, passes| {
        let desk = crate::kinds_of_filing::with_interim_rates();
        passes(&desk);
        desk.ok("filing record WA-2 withdrawn");
        Some(desk)
    }),
    ("overtaken-list", |_, passes| {
        let desk = crate::lists::suspended_with_list();
        passes(&desk);
        desk.ok("filing record 2 rejected --sheets 3");
        Some(desk)
    }),
    ("undecided-sheet", |_, passes| {
        let desk = crate::kinds_of_filing::complying();
        passes(&desk);
        desk.ok("revise 2 --undo");
        Some(desk)
    }),
    ("stranded-edit", |_, passes| {
        let desk = crate::overtaking::combined_after_split();
        let mended = desk.copy();
        mended.ok("replace '$0.50' '$0.55'");
        passes(&mended);
        Some(desk)
    }),
    ("shared-sheet", |desk, passes| {
        desk.ok("filing new --purpose Second.");
        passes(desk);
        desk.ok("revise 1 --filing WA-3");
        None
    }),
    ("proposed-rates", |_, passes| {
        let proposed = crate::kinds_of_filing::complying();
        let ordered = proposed.copy();
        ordered.ok("reprice --amount -2 --named charge");
        passes(&ordered);
        Some(proposed)
    }),
    ("uncancelled-sheet", |_, passes| {
        let desk = Desk::on_file("washington", &["One.", "Two."]);
        desk.ok("filing new --cancel-tariff");
        passes(&desk);
        desk.ok("revise 2 --undo");
        Some(desk)
    }),
    ("reissue-differs", |_, passes| {
        let desk = crate::kinds_of_filing::reissuing();
        passes(&desk);
        desk.edit("tariff-sheets/next/1/r0.yaml", "$14", "$15");
        Some(desk)
    }),
    ("cancelled-reference", |_, passes| {
        let desk = Desk::on_file("washington", &["The rider on Sheet 2 applies.", "A credit is given.", "Other."]);
        desk.ok("filing new");
        desk.ok("revise 3 --cancel");
        passes(&desk);
        desk.ok("revise 2 --cancel");
        Some(desk)
    }),
    ("invalid-order", |desk, passes| {
        desk.ok(&format!("filing redate {}", crate::kinds_of_filing::ORDER));
        passes(desk);
        desk.edit(FILING, "date: 2026-02-20", "date: 2027-02-20");
        None
    }),
    ("invalid-correction", |desk, passes| {
        desk.file().ok("correct submit WA-2 --reason Early.");
        passes(desk);
        desk.edit(FILING, "Early.", "\"\"");
        None
    }),
    ("rejected-text", |desk, passes| {
        desk.file().ok("filing new --purpose Second.");
        desk.ok("revise 1");
        passes(desk);
        desk.ok("filing record WA-2 rejected");
        None
    }),
    ("unknown-notice", |desk, passes| {
        passes(desk);
        desk.edit("tariff-sheets/main/tariff.yaml", "profile: washington", "profile: general");
        None
    }),
    ("missing-picture", |desk, passes| {
        passes(desk);
        desk.draft("3", "![Service map](pictures/map.png)");
        None
    }),
    ("blank-field", |desk, passes| {
        passes(desk);
        Some(crate::books::draft_without_its_docket())
    }),
    ("frame-differs", |_, passes| crate::frames::slip(passes, "No. {{ sheet.printed }}", "No. 44")),
    ("stale-frame", |_, passes| crate::frames::slip(passes, "{{ filing.issued }}", "May 4, 2015")),
    ("incomplete-frame", |_, passes| {
        crate::frames::slip(passes, "Issued: {{ filing.issued", "Issued: {{ filing.effective")
    }),
    ("overprinted-frame", |_, passes| crate::frames::slip(passes, "Issued: ", &"Issued by authority ".repeat(8))),
    ("frame-question", |_, passes| crate::frames::slip(passes, ", answer: stays", "")),
    ("guessed-name", |_, passes| {
        let desk = crate::guesses::guessing("");
        let unconfirmed = desk.copy();
        desk.ok("company --confirm");
        passes(&desk);
        Some(unconfirmed)
    }),
    ("page-count", |_, passes| {
        let desk = crate::frames::paged();
        desk.draft("15-PAGE-4", "Hydrants are flushed in May.");
        passes(&desk);
        desk.edit("tariff-sheets/main/15/r1.yaml", "pages: 4", "pages: 3");
        Some(desk)
    }),
    ("unexplained-symbol", |_, passes| {
        let desk = crate::omissions::drafted(|at| crate::frames::sheet(at, &["+ Indicates change"]));
        desk.edit(crate::omissions::DRAFT, "A meter", "\\+A meter").ok("mark");
        passes(&desk);
        desk.edit(crate::omissions::DRAFT, "\\+A meter", "A meter").ok("mark");
        Some(desk)
    }),
    ("broken-continuation", |_, passes| {
        let desk = crate::page_counts::continued();
        desk.draft("1.1", "Hydrants are flushed in May.");
        let alone = desk.copy();
        desk.ok("revise 1 2");
        passes(&desk);
        Some(alone)
    }),
    ("stale-list", |_, passes| {
        let desk = crate::lists::raising(crate::lists::CONTENTS);
        let alone = desk.copy();
        desk.ok("revise 1");
        desk.ok("mark");
        passes(&desk);
        Some(alone)
    }),
    ("stale-list-of-changes", |_, passes| {
        use crate::lists_of_changes::{LAST, THIS, telling};
        passes(&telling(LAST, THIS));
        Some(telling(LAST, LAST))
    }),
    ("left-out", |_, passes| {
        let desk = crate::omissions::with_sideways("Summer only");
        desk.edit(crate::omissions::DRAFT, "A meter", "Summer only: A meter");
        passes(&desk);
        desk.edit(crate::omissions::DRAFT, "Summer only: ", "");
        Some(desk)
    }),
    ("unsettled-sheet", |_, passes| {
        let desk = Desk::new();
        desk.write("../book.txt", "The fee is $5.00.\n\nEffective: March 3, 2021\n")
            .ok("import ../book.txt --profile guidebook");
        desk.ok("filing new --purpose Change. --number G-2");
        passes(&desk);
        desk.ok("revise 1");
        Some(desk)
    }),
    ("sheet-numbering", |_, passes| {
        let desk = Desk::on_file("fcc --set frn=1 --set class=nondominant", &["Text."]);
        desk.ok("filing new");
        desk.draft("1.1", "More.");
        passes(&desk);
        desk.draft("1A", "Yet more.");
        Some(desk)
    }),
];

#[test]
fn one_slip_is_found_on_its_line() {
    let clean = clean();
    for (rule, file, old, new, text) in SLIPS {
        let desk = clean.copy();
        let found = desk.edit(file, old, new).found(rule);
        let finding =
            found.iter().find(|finding| finding["file"] == *file).unwrap_or_else(|| panic!("{rule}: {found:?}"));
        let source = desk.read(file);
        let line = source.lines().nth(finding["line"].as_u64().unwrap() as usize - 1).unwrap();
        assert!(line.contains(text), "{rule} points at {line:?}");
        assert!(finding["remedy"] != "" && finding["baseline"] == false, "{finding}");
    }
}

#[test]
fn a_slip_in_a_scene_is_found() {
    let clean = clean();
    for (rule, scene) in SCENES {
        let desk = clean.copy();
        let own = scene(&desk, &|desk| assert!(desk.found(rule).is_empty(), "{rule}"));
        assert!(!own.unwrap_or(desk).found(rule).is_empty(), "{rule}");
    }
}

#[test]
fn every_rule_is_explained_and_tested() {
    let rules = Desk::new().json("explain");
    let tested = SLIPS.iter().map(|slip| slip.0).chain(SCENES.iter().map(|scene| scene.0));
    assert_eq!(
        tested.map(str::to_owned).collect::<BTreeSet<_>>(),
        column(&rules["rules"], "rule").into_iter().collect()
    );
    for rule in items(&rules["rules"]) {
        assert!(["what", "why", "fix"].iter().all(|key| rule[key].as_str().unwrap().ends_with('.')), "{rule}");
        assert!(rule["wrong"] != "" && rule["wrong"] != rule["right"], "{rule}");
        assert!(items(&rule["values"]).iter().all(|value| value["citation"] != ""), "{rule}");
    }
}

#[test]
fn removing_a_section_reports_the_references_that_it_breaks() {
    let desk = Desk::on_file("washington", &["1.1 Fees\n\nSee Section 1.2.", "1.2 Lines\n\nLines are leased."]);
    desk.ok("filing new --purpose Remove.");
    desk.draft("2", "1.2 Reserved for future use");
    let found = desk.found("broken-reference");
    assert_eq!(
        (&found[0]["sheet"], &found[0]["filing"], &found[0]["severity"]),
        (&"1".into(), &"WA-2".into(), &"error".into())
    );
}

#[test]
fn a_suppression_needs_a_reason_and_cannot_lift_law() {
    let slipped = clean();
    slipped.edit(SHEET, "= $6.00.", "= $7.00. {I}").edit(FILING, "2026-04-01", "2026-03-31");
    for (entry, faults) in [
        ("{rule: wrong-arithmetic, reason: It includes tax}", &["short-notice"][..]),
        ("{rule: wrong-arithmetic}", &["invalid-waiver", "short-notice", "wrong-arithmetic"]),
        ("{rule: short-notice, reason: We are late}", &["invalid-waiver", "short-notice", "wrong-arithmetic"]),
    ] {
        assert_eq!(slipped.copy().append(FILING, &format!("suppress: [{entry}]\n")).faults(), faults);
    }
}

#[test]
fn the_form_fails_whatever_is_not_a_true_yes_or_a_cited_waiver() {
    let (sample, billing) = (Desk::sample(), "tariff-sheets/long-distance/30/r1.yaml");
    for (file, old, new, says) in [
        (SAMPLE_DRAFT, "averaged-rates: yes", "averaged-rates:", Some("is not answered")),
        (SAMPLE_DRAFT, "averaged-rates: yes", "averaged-rates: no", Some("is answered No")),
        (SAMPLE_DRAFT, "averaged-rates: yes", "averaged-rates: waiver", Some("no reference")),
        (SAMPLE_DRAFT, "averaged-rates: yes", "averaged-rates: {answer: waiver, reference: U-27-1}", None),
        (billing, "fee of 1%", "fee of 1.5%", Some("contradicts form item `late-charges`")),
        (billing, "within 30 days", "within 29 days", Some("contradicts form item `late-charges`")),
    ] {
        let found = sample.copy().edit(file, old, new).found("compliance-form");
        assert_eq!(found.len(), usize::from(says.is_some()), "{new}: {found:?}");
        says.into_iter().for_each(|says| has(&found[0].to_string(), &[says, "3 AAC", file]));
    }
    let form = sample.json("form");
    assert_eq!(items(&form["items"]).len(), 13);
    let late = items(&form["items"]).iter().find(|item| item["id"] == "late-charges").unwrap();
    assert!(column(&late["evidence"], "sheet").contains(&"30".to_owned()));
}

#[test]
fn a_workspace_sets_its_own_maximum_rate() {
    let desk = Desk::sample();
    let limit = "limits:\n  maximum-rates: [{what: the day rate, about: Day period, at_most: 0.18}]\n";
    assert!(desk.write("templates/alaska-ixc/profile.yaml", limit).faults().is_empty());
    desk.write("templates/alaska-ixc/profile.yaml", limit.replace("0.18", "0.17"));
    assert_eq!(desk.found("compliance-form")[0]["file"], SAMPLE_SHEET);
}
