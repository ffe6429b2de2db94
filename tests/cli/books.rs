//! Whole books in layouts of their own: how sheets are known, what is frame, and the page that a
//! revision gets. The utility is an invented sample.

use crate::{
    desk::*,
    printer::{PdfPage, pdf},
};
use serde_json::Value;

const COVER: &str = "tariff-sheets/main/tariff.yaml";

/// A page with a logo, a header, a footer, a signature and a commission's stamp.
fn framed(title: &str, designation: &[&str], effective: &str) -> PdfPage {
    PdfPage::default()
        .drawing(72, 20, 24)
        .bold(72, 60, "Sample Light Company")
        .lines(380, 48, designation)
        .text(72, 74, title)
        .rule([72, 82], [540, 82])
        .rule([72, 700], [540, 700])
        .row(714, &[(72, "Issued: May 3, 2021"), (400, &format!("Effective: {effective}"))])
        .row(728, &[(72, "Advice No. 41"), (400, "Docket No. 21-0007")])
        .text(72, 742, "/s/ Signed")
        .stamped(260, 756, "APPROVED")
}

fn schedule(code: &str, sheet: &str, revised: [&str; 2]) -> PdfPage {
    let [own, old] = revised.map(|revised| format!("{revised} Sheet No. {sheet}"));
    framed(&format!("Schedule {code}"), &[&own, &format!("Cancels {old}")], "June 2, 2021")
}

fn rates() -> PdfPage {
    schedule("GS-2", "1", ["One Hundred and Forty Fourth Revised", "One Hundred and Forty Third Revised"])
        .bold(72, 110, "ENERGY CHARGE")
        .row(130, &[(275, "Summer"), (417, "Winter")])
        .row(142, &[(245, "Peak"), (312, "Base"), (385, "Peak"), (452, "Base")])
        .text(72, 156, "Generation")
        .row(168, &[(84, "Primary"), (240, "$0.310"), (310, "$0.120"), (380, "$0.210"), (450, "$0.110"), (560, "I")])
        .row(180, &[(84, "Secondary"), (240, "$0.330"), (310, "$0.140"), (380, "$0.230"), (450, "$0.130")])
}

pub fn book() -> Vec<PdfPage> {
    let revised = ["Second Revised", "First Revised"];
    vec![
        rates(),
        schedule("GS-2", "2", revised).lines(72, 110, &["1.1 Term", "", "Service is taken for one year."]),
        schedule("RS", "1", revised).row(110, &[(72, "Customer charge"), (300, "$"), (330, "9.50")]),
        schedule("RS", "2", revised)
            .lines(72, 110, &["1.1 Territory", "", "The map shows where."])
            .drawing(200, 200, 150),
    ]
}

fn import(pages: &[PdfPage]) -> (Desk, Value) {
    let desk = Desk::new();
    let read = desk.write("../book.pdf", pdf(pages)).json("import ../book.pdf --title Electric --number 'No. 4'");
    (desk, read)
}

/// The book with a draft of `sheet`, and the draft's file.
fn drafted(sheet: &str) -> (Desk, String) {
    let (desk, _) = import(&book());
    desk.ok("filing new --purpose Raise. --effective 2026-05-01");
    let file = column(&desk.json(&format!("revise {sheet}"))["sheets"], "file").remove(0);
    (desk, file)
}

#[test]
fn schedules_that_each_start_at_sheet_1_are_all_in_force() {
    let (desk, read) = import(&book());
    assert_eq!(column(&read["sheets"], "sheet"), ["GS-2_1", "GS-2_2", "RS_1", "RS_2"]);
    assert_eq!(column(&read["sheets"], "number"), ["1", "2", "1", "2"]);
    assert_eq!(column(&read["sheets"], "revision"), ["144", "2", "2", "2"]);
    assert_eq!((items(&desk.json("show")["sheets"]).len(), &read["profile"]), (4, &"general".into()));

    desk.ok("filing new --purpose Raise. --effective 2026-05-01");
    has(&desk.refused("revise 2"), &["GS-2_2, RS_2"]);
}

#[test]
fn nothing_of_the_frame_stays_in_the_text() {
    let (desk, _) = import(&book());
    assert_eq!(desk.json("show RS_1")["body"], "| Customer charge | $ 9.50 |\n");
}

#[test]
fn a_rate_is_named_by_its_schedule_section_groups_and_tiers() {
    let (desk, file) = drafted("GS-2_1");
    desk.edit(&file, "$0.230", "$0.240").ok("mark");

    let change = &desk.json("diff")["changes"][0];
    assert_eq!(change["kind"], "increase");
    assert_eq!(change["rate"]["section"], "Schedule GS-2, ENERGY CHARGE");
    assert_eq!(change["rate"]["subject"], "Generation, Secondary, Winter Peak");
}

#[test]
fn a_revision_has_the_filers_page_without_its_signature_stamp_or_docket() {
    let (desk, file) = drafted("GS-2_1");
    desk.edit(&file, "$0.230", "$0.240").ok("mark");
    desk.ok("build --out ../out");

    let word: String = unzip(&desk.path("../out/sheets-clean.docx")).into_values().collect();
    for page in [desk.read("../out/sheets-clean.html"), word] {
        has(
            &page,
            &["One Hundred and Forty Fifth Revised Sheet No. 1", "Cancels One Hundred and Forty Fourth Revised"],
        );
        has(&page, &["Schedule GS-2", "Advice No. 42", "Effective: May 1, 2026", "Arial"]);
        assert!(["/s/", "APPROVED", "21-0007"].iter().all(|old| !page.contains(old)));
    }
}

#[test]
fn a_sheet_on_file_keeps_its_design_when_staff_edit_the_tariffs() {
    let (desk, file) = drafted("RS_1");
    desk.edit(&file, "9.50", "9.75").file();
    desk.edit("tariff-sheets/main/design.yaml", "Advice No.", "Letter No.");

    desk.ok("build 42 --out ../out");
    has(&desk.read("../out/sheets-clean.html"), &["Advice No. 42"]);
    assert!(desk.found("filed-sheet-changed").is_empty());
}

#[test]
fn a_new_sheet_has_the_name_of_its_schedule() {
    let (desk, _) = import(&book());
    desk.ok("filing new --purpose Add. --effective 2026-05-01");
    desk.draft("RS_3", "Bills are monthly.");

    desk.ok("build --out ../out");
    let page = desk.read("../out/sheets-clean.html");
    has(&page, &["Original Sheet No. 3", "Schedule RS"]);
    assert!(!page.contains("Cancels"));
}

#[test]
fn dates_order_versions_wherever_they_are_in_the_file() {
    let page = |revised: &str, effective: &str, fee: &str| {
        framed("Schedule RS", &[&format!("{revised} Sheet No. D20")], effective).text(
            72,
            110,
            &format!("The fee is {fee} a month."),
        )
    };
    let (desk, _) =
        import(&[page("3rd Revised", "July 1, 2023", "$7.00"), page("2nd Revised", "June 2, 2021", "$6.00")]);

    has(&desk.ok("show D20"), &["$7.00"]);
    has(&desk.ok("show D20 --on 2023-06-30"), &["$6.00"]);
}

#[test]
fn a_sheet_of_several_pages_is_one_sheet() {
    let page =
        |at: &str, text: &str| framed("Schedule RS", &["Original Sheet No. 7", at], "June 2, 2021").text(72, 110, text);
    let (desk, read) =
        import(&[page("Page 1 of 2", "Meters are read monthly."), page("Page 2 of 2", "A deposit may be asked.")]);

    assert_eq!(column(&read["sheets"], "sheet"), ["7"]);
    assert_eq!(desk.json("show 7")["body"], "Meters are read monthly.\n\n<page break>\n\nA deposit may be asked.\n");
}

#[test]
fn a_revision_that_cancels_a_later_one_is_left_unknown() {
    let (_, read) = import(&[schedule("RS", "1", ["Second Revised", "Fifth Revised"]).text(72, 110, "Text.")]);
    assert_eq!(read["sheets"][0]["unknown"], serde_json::json!(["revision"]));
}

#[test]
fn one_answer_settles_every_sheet_with_the_same_doubt() {
    let undated = |sheet: &str| {
        PdfPage::default().text(400, 48, &format!("Original Sheet No. {sheet}")).text(
            72,
            200,
            &format!("The fee is ${sheet}.00."),
        )
    };
    let (desk, read) = import(&[undated("1"), undated("2")]);
    assert_eq!(column(&read["sheets"], "effective"), ["null", "null"]);
    has(&desk.read("build/main-proof.html"), &["tariff settle --all --effective"]);

    desk.ok("settle --all --effective 2020-01-06");
    assert_eq!(column(&desk.json("log 2")["revisions"], "effective"), ["2020-01-06"]);
    has(&desk.refused("settle --all --effective 2020-01-06"), &["No imported sheet lacks that"]);
}

#[test]
fn the_general_profile_asks_for_a_notice_period_and_then_holds_filings_to_it() {
    let (desk, file) = drafted("RS_1");
    desk.edit(&file, "9.50", "9.75").ok("mark");
    assert_eq!(column(&desk.found("unknown-notice").into(), "severity"), ["warning"]);
    desk.ok("check");

    desk.append(COVER, "notice: {days: 90, citation: Sample Code 12}\n");
    assert!(desk.found("unknown-notice").is_empty());
    has(&desk.no("check"), &["Sample Code 12"]);
}

pub fn draft_without_its_docket() -> Desk {
    drafted("RS_1").0
}

#[test]
fn a_docket_is_asked_for_anew() {
    let desk = draft_without_its_docket();
    assert_eq!(desk.found("blank-field").len(), 1);
    desk.append("filings/main/42/filing.yaml", "settings: {docket: 26-0001}\n");
    assert!(desk.found("blank-field").is_empty());
}

#[test]
fn a_picture_is_sealed_with_its_sheet() {
    let (desk, _) = drafted("RS_2");
    let map = desk.files().into_keys().find(|path| path.contains("pictures/picture")).unwrap();
    assert!(desk.found("missing-picture").is_empty() && desk.found("filed-sheet-changed").is_empty());

    std::fs::remove_file(desk.path(&map)).unwrap();
    assert_eq!(desk.found("missing-picture").len(), 1);
    assert!(!desk.found("filed-sheet-changed").is_empty());
}

#[test]
fn audit_holds_a_number_against_its_own_part_only() {
    let errors = |pages: &[&str]| {
        let text: String = (1..)
            .zip(pages)
            .map(|(at, body)| format!("Original Sheet {at}\n\n{body}\n\nEffective: March 3, 2021\n\u{c}"))
            .collect();
        column(&Desk::new().write("book.txt", text).json("audit book.txt --profile general")["findings"], "rule")
    };
    let first = "1.1 Scope\n\n1.2 Bills\n\n2.1 Meters\n\n2.2 Tests";

    assert!(errors(&[first, "1.1 Suppliers\n\n1.2 Credit\n\n2.1 below applies."]).is_empty());
    assert_eq!(errors(&[first, "1.2 Credit\n\n2.3 Seals"]), ["duplicate-label"]);
}

#[test]
fn a_filing_number_with_the_whole_year_is_followed() {
    let (desk, _) = import(&book());
    desk.ok("filing new --purpose Raise. --number 2026-07 --effective 2026-05-01");
    assert_eq!(desk.json("filing new --purpose Again. --effective 2026-06-01")["number"], "2026-08");
}
