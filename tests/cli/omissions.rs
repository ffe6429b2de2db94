//! What a page on file shows is on its next revision, or `check` says that it is not.

use crate::{
    desk::*,
    frames::{imported, printed, sheet},
    printer::PdfPage,
};

pub const DRAFT: &str = "tariff-sheets/main/1/r3.yaml";

/// A book of two sheets, each made by `page`, with a draft that raises the rate on the first.
pub fn drafted(page: impl Fn(usize) -> PdfPage) -> Desk {
    let desk = imported(&[0, 1].map(page));
    desk.ok("revise 1");
    desk.edit(DRAFT, "$4.00", "$4.50").ok("mark");
    desk
}

pub fn with_sideways(words: &str) -> Desk {
    drafted(|at| sheet(at, &[]).raw(&format!("BT /Sans 10 Tf 0 1 -1 0 50 500 Tm ({words}) Tj ET")))
}

/// The severity and message of each finding about what was left out.
fn said(desk: &Desk) -> String {
    desk.found("left-out").iter().map(|finding| format!("{} {}", finding["severity"], finding["message"])).collect()
}

#[test]
fn sideways_words_are_asked_for_and_a_sideways_price_stops_the_page() {
    has(&said(&with_sideways("Summer only")), &["warning", "Summer only", "at an angle"]);
    has(&said(&with_sideways("Plus $2.00 in summer")), &["error", "$2.00"]);
    has(&said(&with_sideways("Received May 4, 2015")), &["note"]);
}

#[test]
fn words_that_the_sheet_has_elsewhere_do_not_make_up_for_those_that_it_lost() {
    has(&said(&with_sideways("a month")), &["warning"]);
}

#[test]
#[cfg(feature = "pdf")]
fn a_note_that_was_typed_on_the_finished_page_is_asked_for() {
    let noted =
        |at| sheet(at, &[]).annotated("/Subtype/FreeText/Rect[72 400 200 420]/Contents(Closed to new customers)");
    has(&said(&drafted(noted)), &["warning", "Closed to new customers"]);
}

#[test]
fn what_was_left_out_is_not_asked_for_again_once_the_sheet_is_filed() {
    let desk = with_sideways("Summer only");
    desk.file().ok("filing new --purpose Again. --number 9 --effective 2026-07-01");
    desk.ok("revise 1");
    assert_eq!(said(&desk), "");
}

#[test]
fn a_character_that_could_not_be_read_is_never_filed() {
    let desk = drafted(|at| sheet(at, &[]));
    has(&said(desk.edit(DRAFT, "a month", "a month \u{fffd}")), &["error", "could not be read"]);
}

fn in_blue(y: u32, words: &str) -> String {
    format!("0 0 1 rg BT /Sans 10 Tf 250 {y} Td ({words}) Tj ET 0 g ")
}

#[test]
fn a_stamp_is_shown_to_staff_once() {
    let desk = drafted(|at| sheet(at, &[]).raw(&(in_blue(50, "APPROVED") + &in_blue(38, "Tariff Section"))));
    desk.ok("revise 2");

    assert!(!printed(&desk, "8").contains("Tariff Section"));
    assert_eq!(desk.found("left-out").len(), 1);
    has(&said(&desk), &["note", "APPROVED Tariff Section"]);
    has(&desk.read("filings/main/import-report.md"), &["taken for a stamp"]);
}

#[test]
fn a_footer_in_colour_is_no_stamp() {
    let desk = drafted(|at| sheet(at, &[]).raw(&in_blue(50, "Owned by those we serve")));
    has(&printed(&desk, "8"), &["Owned by those we serve"]);
}

#[test]
fn a_line_of_the_filer_that_is_centred_under_a_stamp_stays() {
    let footer = |at| sheet(at, &[]).stamped(250, 735, "APPROVED").stamped(209, 745, "Issued by B. Later, Owner");
    let page = printed(&drafted(footer), "8");
    assert!(page.contains("Issued by B. Later, Owner") && !page.contains("APPROVED"), "{page}");
}

#[test]
fn an_officer_who_is_named_only_by_a_signature_is_named_again_unsigned() {
    let desk = drafted(|at| sheet(at, &[["/s/ A. Earlier", "/s/ B. Later"][at]]));
    let page = printed(&desk, "8");
    assert!(page.contains("B. Later") && !page.contains("/s/"), "{page}");
}

#[test]
fn a_name_that_is_signed_and_typed_is_only_typed_again() {
    let desk = drafted(|at| sheet(at, &["Issued by: /s/ B. Later", "B. Later", "Treasurer"]));
    assert_eq!(printed(&desk, "8").matches("B. Later").count(), 1);
}

#[test]
fn a_second_signature_stops_the_page() {
    let desk = drafted(|at| sheet(at, &["Issued by B. Later, Treasurer", "", "", "/s/ C. Witness"]));
    has(&desk.found("stale-frame")[0]["message"].to_string(), &["/s/ C. Witness"]);
}

#[test]
fn a_sheet_that_comes_from_a_scan_is_not_trusted() {
    let scan = "q 612 0 0 792 0 0 cm BI /W 4 /H 4 /BPC 8 /CS /G ID zzzzzzzzzzzzzzzz EI Q";
    let stamped = PdfPage::default().raw(scan).text(340, 48, "Original Sheet No. 2");
    let recognised = sheet(2, &[]).lines(72, 200, &crate::frames::TOPICS).raw(scan);
    let desk = imported(&[sheet(0, &[]), stamped, recognised]);

    desk.ok("revise 2 3");
    has(&said(&desk), &["Sheet No. 2 is a scan", "Sheet No. 3 was recognised from a scan"]);
}

fn pictures_printed(desk: &Desk) -> usize {
    printed(desk, "8");
    desk.read("../out/sheets-clean.html").matches("<img").count()
}

#[test]
fn a_picture_in_the_footer_is_printed_only_once_staff_say_that_it_is_a_logo() {
    let desk = drafted(|at| sheet(at, &[]).drawing(480, 725, 40));
    has(&desk.found("frame-question")[0].to_string(), &["warning", "the picture at the bottom right"]);
    has(&desk.ok("frame"), &["bottom_right_picture=stays", "pictures/logo-"]);
    assert_eq!(pictures_printed(&desk), 0);

    let signed = desk.copy();
    signed.ok("frame --answer bottom_right_picture=left-off");
    assert_eq!((pictures_printed(&signed), signed.found("frame-question").len()), (0, 0));

    has(&desk.run("frame --answer bottom_right_picture=counts-up").err, &["is about a picture"]);
    desk.ok("frame --answer bottom_right_picture=stays");
    assert_eq!((pictures_printed(&desk), desk.found("frame-question").len()), (1, 0));
}

#[test]
fn two_pictures_in_one_place_are_kept_and_asked_about_apart() {
    let pictured = |at: usize| {
        let page = sheet(at, &[]).drawing(480, 725, 40);
        if at == 0 { page } else { page.drawing(482, 727, 14) }
    };
    let desk = drafted(pictured);
    desk.ok("revise 2");
    desk.ok("frame --answer bottom_right_picture=stays");
    has(&desk.found("frame-question")[0].to_string(), &["bottom_right_picture_2"]);
    assert_eq!(pictures_printed(&desk), 1);
    assert_eq!(desk.files().keys().filter(|file| file.contains("logo-")).count(), 2);
}

#[test]
fn two_black_and_white_pictures_of_one_size_are_told_apart() {
    let pictured = |at: usize| {
        let dots = if at == 0 { "F0" } else { "3C" }.repeat(8);
        sheet(at, &[]).raw(&format!("q 40 0 0 40 480 27 cm BI /IM true /W 8 /H 8 /F /AHx ID {dots}> EI Q"))
    };
    assert_eq!(drafted(pictured).files().keys().filter(|file| file.contains("logo-")).count(), 2);
}

#[test]
fn a_lone_letter_that_was_taken_for_a_symbol_is_asked_for() {
    let long =
        "Each bill is due within twenty days of the day on which it is sent, and may be paid at any office of ours.";
    let desk = drafted(|at| {
        let page = sheet(at, &[]).text(90, 170, long);
        if at == 0 { page.row(220, &[(72, "Deposit required"), (510, "N")]) } else { page }
    });
    has(&said(&desk), &["warning", "taken for an earlier filing's symbol"]);

    desk.edit(DRAFT, "Deposit required", "Deposit is needed");
    assert_eq!(desk.found("left-out").len(), 1);
    desk.edit(DRAFT, "Deposit is needed", "Deposit required: N");
    assert!(desk.found("left-out").is_empty());
}

#[test]
fn a_picture_across_the_header_from_the_logo_may_be_a_stamp() {
    let desk = drafted(|at| sheet(at, &[]).drawing(20, 20, 40).drawing(540, 20, 40));
    has(&desk.found("frame-question")[0].to_string(), &["the picture at the top right"]);
    assert_eq!(pictures_printed(&desk), 1);
}

#[test]
fn a_picture_at_the_foot_of_one_page_is_asked_for() {
    let mut pages =
        [0, 1, 2, 3].map(|at| sheet(at, &[]).text(72, 200, &format!("Rule {}.", ["one", "B", "IX", "last"][at])));
    pages[0] = pages[0].clone().lines(72, 300, &crate::frames::TOPICS).drawing(480, 725, 40);
    let desk = imported(&pages);
    desk.ok("revise 1");
    has(&said(&desk), &["warning", "lacks a picture"]);
}

#[test]
fn a_map_is_kept_though_every_page_has_one_in_that_place() {
    assert_eq!(pictures_printed(&drafted(|at| sheet(at, &[]).drawing(150, 250, 200))), 1);
}

#[test]
fn a_stamp_in_a_box_goes_with_its_box() {
    let lines = ["State Public Service", "Commission", "May 9, 2015", "Filed by: AB"];
    let desk = drafted(|at| sheet(at, &[]).raw("1 w 200 20 120 60 re S").lines(210, 726, &lines));
    let page = printed(&desk, "8");
    assert!(page.contains("Effective: May 1, 2026") && !page.contains("Commission") && !page.contains("AB"), "{page}");
    assert!(!desk.read(crate::frames::DESIGN).contains("from:"));
}

#[test]
fn a_dockets_time_stamp_is_not_copied_or_asked_about() {
    let desk =
        drafted(|at| sheet(at, &[]).text(150, 24, &format!("FILED Time: 5/4/2015 9:3{at}:17 AM: Docket 15-04{at}-U")));
    assert!(!printed(&desk, "8").contains("FILED") && desk.found("frame-question").is_empty());
}
