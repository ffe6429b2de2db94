//! Each part of a sheet that is split can be read by itself. The utility is an invented sample.

use crate::{
    desk::*,
    frames::{TOPICS, imported, page, sheet},
};

const RATES: &str = "A meter costs $4.00 (1) a month.\n\nA visit\\* costs $9.00.";
const TERMS: &str = "A deposit is held for one (1) year.\n\nLate fee: $2.00 (2)";
const NOTES: &str = "(1) Meters are read at the curb.\n\n(2) It is waived once.\n\n\\* Visits are by day.";

/// The plain text of Sheets 1 and 1.1, once the first has grown by a page between `start` and `end`.
fn split(start: &str, end: &str) -> [String; 2] {
    let desk = Desk::on_file("general", &[&format!("{start}\n\n{end}"), "Bills are due in June."]);
    desk.ok("filing new --purpose Lengthen.");
    desk.draft("1", &format!("{start}\n\n{}{end}", "Notice is given by mail.\n\n".repeat(40)));
    desk.ok("split 1");

    for rule in ["sheet-overflow", "undefined-footnote", "broken-continuation"] {
        assert!(desk.found(rule).is_empty(), "{rule}");
    }
    ["1/r1", "1.1/r0"].map(|file| desk.read(&format!("tariff-sheets/main/{file}.yaml")))
}

#[test]
fn a_plain_note_goes_with_the_text_that_points_to_it() {
    let [head, tail] = split(RATES, &format!("{TERMS}\n\n{NOTES}"));
    let has_note = |note: &str| [&head, &tail].map(|part| part.contains(note));
    assert_eq!(has_note("at the curb"), [true, false]);
    assert_eq!(has_note("by day"), [true, false]);
    assert_eq!(has_note("waived once"), [false, true]);
}

#[test]
fn a_numbered_list_that_ends_the_sheet_is_no_note() {
    let [head, tail] = split("Service is for one (1) year.", "(1) Meters are read.\n\n(2) Bills are sent.");
    assert!(!head.contains("Meters are read"));
    has(&tail, &["(1) Meters are read.", "(2) Bills are sent."]);
}

#[test]
fn both_parts_have_the_key_and_lead_to_their_neighbours() {
    let end = "Bills are sent.\n\n(C) Indicates Change\n\n(Continued on Sheet No. 2)";
    let [head, tail] = split("(Continued from Sheet No. 0.5)\n\nMeters are read.", end);
    has(&head, &["from Sheet No. 0.5", "(C) Indicates Change", "on Sheet No. 1.1"]);
    has(&tail, &["from Sheet No. 1)", "(C) Indicates Change", "on Sheet No. 2"]);
}

/// The files of a sheet's pages 2, 3 and 4, once its second has been split. Two of them had these `ends`.
fn split_page([second, third]: [&str; 2]) -> [String; 3] {
    let desk = crate::frames::paged();
    desk.draft("15-PAGE-3", &format!("Mains are laid.\n\n{third}"));
    desk.draft("15-PAGE-2", &format!("{}{second}", "Notice is given by mail.\n\n".repeat(60)));
    desk.ok("split 15-PAGE-2");
    ["2/r2", "3/r4", "4/r0"].map(|file| desk.read(&format!("tariff-sheets/main/15-PAGE-{file}.yaml")))
}

#[test]
fn a_page_is_not_continued_on_its_own_sheet() {
    let [head, tail, _] = split_page(["(Continued on Sheet No. 16)", ""]);
    has(&head, &["(Continued on next page)"]);
    has(&tail, &["(Continued on Sheet No. 16)"]);
}

#[test]
fn text_that_moves_a_page_on_still_leads_to_the_pages_beside_it() {
    let [head, tail, moved] = split_page(["(Continued on Page 3)", "(Continued from Page 2)"]);
    has(&head, &["on Page 3"]);
    has(&tail, &["on Page 4"]);
    has(&moved, &["from Page 3"]);
}

#[test]
fn a_mark_whose_plain_note_is_gone_is_warned_of() {
    let desk = Desk::changing(&format!("{RATES}\n\n{NOTES}"), &format!("{RATES}\n\n\\* Visits are by day."));
    let found = desk.found("undefined-footnote");
    assert_eq!(found.len(), 1);
    has(&found[0]["message"].to_string(), &["the mark (1)"]);
}

#[test]
fn the_space_above_a_line_at_the_foot_of_the_page_is_used_before_another_sheet_is() {
    let keyed = sheet(0, &[]).text(72, 620, "(C) Indicates Change");
    let desk = imported(&[keyed, sheet(1, &[])]);
    desk.draft("1", &format!("{}(C) Indicates Change", "Notice is given by mail.\n\n".repeat(45)));

    assert_eq!(desk.json("split 1")["sheets"], serde_json::json!(["1.1"]));
    assert!(desk.found("sheet-overflow").is_empty());
}

/// Sheet `id` of a book whose headers have `designation`, split once its text has been pushed off the page.
fn moved(designation: fn(usize) -> [String; 2], id: &str) -> Desk {
    let headed = |at: usize| page(at, &designation(at).each_ref().map(String::as_str), &[]);
    let desk = imported(&[0, 1, 2].map(headed));
    desk.draft(id, &format!("{}{}", "Notice is given by mail.\n\n".repeat(45), TOPICS[0]));
    desk.ok(&format!("split {id}"));
    desk
}

fn as_pages(at: usize) -> [String; 2] {
    ["Second", "Canceling First"].map(|revised| format!("{revised} Revised Page {}", at + 1))
}

#[test]
fn the_note_of_a_move_calls_the_other_sheet_what_its_header_does() {
    let desk = moved(as_pages, "1");
    has(&desk.read("tariff-sheets/main/1/r3.yaml"), &["now appears on Page 1.1."]);

    // A draft that was marked in the profile's own words is still sound.
    desk.edit("tariff-sheets/main/1/r3.yaml", "on Page 1.1.", "on Sheet 1.1.");
    assert!(desk.found("symbol-footnote").is_empty());
}

#[test]
fn the_note_of_a_move_to_a_sheets_next_page_is_written_once() {
    let paged = |at: usize| [format!("Sheet {}", at + 7), "Second Revised Page 1 of 1".to_owned()];
    let desk = moved(paged, "7");
    desk.ok("mark");
    assert_eq!(desk.read("tariff-sheets/main/7/r3.yaml").matches("now appears on Sheet 7, Page 2.").count(), 1);
    assert!(desk.found("symbol-footnote").is_empty());
}

#[test]
#[ignore = "needs poppler"]
fn the_symbol_for_text_that_is_gone_has_a_line_of_its_own() {
    let desk = imported(&[0, 1].map(|at| sheet(at, &[]).text(72, 152, "(a) Bills are due now.")));
    desk.draft("1", "{D}\n\nNotice is given by mail. {N}");
    desk.run("build --out ../out");

    let words = Run::of(desk.program("pdftotext").args(["-bbox", "../out/sheets-clean.pdf", "-"])).exits(0).out;
    let edge = |symbol: &str, edge: &str| -> f32 {
        let word = words.lines().find(|line| line.contains(symbol)).unwrap();
        word.split(&format!("{edge}=\"")).nth(1).unwrap().split('"').next().unwrap().parse().unwrap()
    };
    assert!(edge("(D)", "yMax") <= edge("(N)", "yMin"), "{words}");
}

#[test]
fn notes_above_a_key_of_several_lines_stay_with_their_text() {
    let [head, tail] =
        split(RATES, "Bills are sent.\n\n(1) At the curb.\n\n(I) Indicates increase\n\n(N) Indicates new rate");
    has(&head, &["At the curb", "(I) Indicates increase", "(N) Indicates new rate"]);
    assert!(tail.contains("(N) Indicates new rate") && !tail.contains("At the curb"));
}

#[test]
fn a_heading_is_not_continued_past_one_that_runs_into_its_text() {
    let continues =
        |between: &str| split(&format!("## RATE:\n\n{between}"), "Bills are sent.")[1].contains("RATE: (continued)");
    assert!(continues("A meter costs $4.00."));
    assert!(!continues("<b>MINIMUM BILL:</b> It is $4.00."));
}

#[test]
fn every_line_of_a_schedules_title_is_repeated() {
    let titled = |at: usize| {
        let [schedule, name] = [["METERED WATER", "Homes and Farms"], ["DEPOSIT RULES", "Shops and Mills"]][at];
        sheet(at, &[]).bold(263, 102, schedule).bold(264, 121, name)
    };
    let desk = imported(&[0, 1].map(titled));
    desk.ok("revise 1");
    desk.append("tariff-sheets/main/1/r3.yaml", &"\n  Notice is given by mail.\n".repeat(45)).ok("split 1");
    has(&desk.read("tariff-sheets/main/1.1/r0.yaml"), &["# METERED WATER", "# Homes and Farms"]);
}
