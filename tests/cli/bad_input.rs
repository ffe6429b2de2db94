//! Files as people really type and save them.

use crate::desk::*;

const FILING: &str = "filings/main/WA-2/filing.yaml";
const SHEET: &str = "tariff-sheets/main/1/r1.yaml";

fn draft() -> Desk {
    Desk::changing("The fee is $5.00.", "The fee is $6.00. {I}")
}

#[test]
fn a_slip_is_reported_with_its_line_and_remedy() {
    let laughs: String = (1..9).map(|n| format!("a{n}: &a{n} [{}]\n", format!("*a{}, ", n - 1).repeat(9))).collect();
    let (laughs, brackets) = (format!("a0: &a0 ha\n{laughs}number:"), format!("purpose: {}", "[".repeat(200_000)));
    let clean = draft();
    for (file, old, new, line, says) in [
        (FILING, "issued:", "purpose: Again.\nissued:", 3, "on line 2 and on line 3"),
        (FILING, "effective:", "efective:", 4, "Did you mean `effective`?"),
        (FILING, "Change.", "Extend Promotion #310", 2, "double quotes"),
        (FILING, "2026-04-01", "2026-02-29", 4, "not a day in the calendar"),
        (FILING, "2026-04-01", "2026-31-01", 4, "not a day in the calendar"),
        (FILING, "2026-04-01", "26-03-01", 4, "four-digit year"),
        (FILING, "purpose: Change.", &brackets, 2, "limit of 32"),
        (FILING, "number:", &laughs, 6, "limit of 100000"),
        (SHEET, "body: |", "body: >", 5, "literal block style"),
        (SHEET, "revision: 1", "revision: one", 2, "whole number"),
        (SHEET, "revision: 1", "revision:\u{a0}1", 2, "non-breaking space"),
        (SHEET, "  The fee", "\u{a0} The fee", 6, "non-breaking space"),
    ] {
        let desk = clean.copy();
        let found = desk.edit(file, old, new).found("invalid-file");
        assert_eq!((&found[0]["file"], &found[0]["line"]), (&file.into(), &line.into()), "{says}");
        has(&format!("{} {}", found[0]["message"], found[0]["remedy"]), &[says]);
        has(&desk.refused("mark"), &[&format!("{file}:{line}")]);
    }
}

#[test]
fn one_broken_file_hides_no_other_finding() {
    let desk = draft();
    desk.write("tariff-sheets/main/9/r0.yaml", "sheet: [").edit(SHEET, " {I}", "").edit(FILING, "04-01", "03-20");
    assert_eq!(desk.faults(), ["invalid-file", "missing-symbol", "short-notice"]);
}

#[test]
fn sheet_numbers_and_amounts_are_never_floats() {
    let desk = draft();
    for sheet in ["55.10", "55.9", "55.1"] {
        let text =
            format!("sheet: {sheet}\nrevision: 0\nfiling: WA-2\nbody: |\n  The rate on {sheet} is 0.0500 a minute.\n");
        desk.write(&format!("tariff-sheets/main/{sheet}/r0.yaml"), text);
    }
    let book = desk.file().json("show --on 2026-04-01");
    assert_eq!(column(&book["sheets"], "sheet"), ["1", "55.1", "55.9", "55.10"]);
    has(&desk.ok("show 55.10 --on 2026-04-01"), &["0.0500"]);
}

#[test]
fn us_dates_are_read() {
    for day in ["April 1, 2026", "4/1/2026"] {
        assert_eq!(
            draft().edit(FILING, "2026-04-01", day).json("filing list")["filings"][1]["effective"],
            "2026-04-01"
        );
    }
}

#[test]
fn every_encoding_gives_the_same_result_and_seal() {
    let forms: [fn(&str) -> Vec<u8>; 4] = [
        |text| format!("\u{feff}{text}").into_bytes(),
        |text| text.replace('\n', "\r\n").into_bytes(),
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| encoding_rs::WINDOWS_1252.encode(text).0.into_owned(),
    ];
    let typed = Desk::changing("Under § 2 it’s 5¢.", "Under § 2 it’s 6¢.");
    let clean = typed.copy();
    clean.file();
    for form in forms {
        let desk = typed.copy();
        for (path, bytes) in desk.files().into_iter().filter(|(path, _)| !path.starts_with('.')) {
            desk.write(&path, form(&String::from_utf8(bytes).unwrap()));
        }
        desk.file();
        assert_eq!(desk.read("filings/main/WA-2/seal.yaml"), clean.read("filings/main/WA-2/seal.yaml"));
        assert_eq!(desk.files()[SHEET], form(&clean.read(SHEET)), "the file keeps its encoding");
    }
}

#[test]
fn only_the_intended_lines_change() {
    let desk = Desk::changing("Plan\tRate\nA\t$5.00\n\nIt renews.", "x");
    let typed = "# Mine\nsheet: '1'   # quoted\nrevision: '1'\nfiling: WA-2\n\nbody: |\n    Plan\tRate  \n    A\t$6.00\n\n    It renews.  \n# End\n";
    desk.write(SHEET, typed).ok("mark");
    assert_eq!(desk.read(SHEET), typed.replace("$6.00", "$6.00 {I}").replace("body:", "marked: {I: 1}\nbody:"));
}

#[test]
fn of_two_revisions_effective_on_one_day_the_higher_governs() {
    let desk = Desk::started("washington");
    for revision in [9, 10] {
        let sheet = format!("sheet: \"1\"\nrevision: {revision}\nfiling: WA-{revision}\nbody: Text.\n");
        let dates = "issued: 2020-01-02\neffective: 2020-03-01\nevents: [{date: 2020-01-02, event: filed}]\n";
        desk.write(&format!("tariff-sheets/main/1/r{revision}.yaml"), sheet)
            .write(&format!("filings/main/WA-{revision}/filing.yaml"), format!("number: WA-{revision}\n{dates}"));
    }
    assert_eq!(desk.json("show 1 --on 2020-03-01")["revision"], 10);
}

#[test]
fn a_misnamed_file_is_not_passed_over() {
    for name in ["1/r2.yml", "1/r2.yaml.txt", "1/r1 - Copy.yaml", "one/r0.yaml"] {
        let found = draft().write(&format!("tariff-sheets/main/{name}"), "sheet: 1\n").found("invalid-file");
        has(found[0]["message"].as_str().unwrap(), &["never be read"]);
    }
}

#[test]
fn a_later_format_asks_for_a_later_release() {
    let desk = draft();
    desk.edit("tariff-sheets/main/tariff.yaml", "format: 7", "format: 8\nnew_key: 1");
    has(&desk.refused("show"), &["format 8", "newer release"]);
}

#[test]
fn failures_are_json_when_json_is_asked_for() {
    let failure: serde_json::Value =
        serde_json::from_str(&Desk::new().run("check --format json").exits(2).out).unwrap();
    has(failure["error"]["remedy"].as_str().unwrap(), &["tariff init"]);
}
