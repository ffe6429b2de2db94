//! Facts of a filing that stand outside the header and footer, or get mixed into them. The utility is an invented sample.

use crate::{
    desk::*,
    frames::{DESIGN, FILING, TOPICS, imported, printed, sheet},
    omissions::{DRAFT, drafted},
    printer::PdfPage,
};

fn stale(desk: &Desk) -> String {
    desk.found("stale-frame").iter().map(|finding| format!("{} {}", finding["severity"], finding["message"])).collect()
}

#[test]
fn a_date_that_ends_the_text_stops_the_page_until_it_is_brought_up_to_date() {
    for line in ["EFFECTIVE DATE - June 3, 2015", "Date effective June 3, 2015", "Effective 6/3/2015"] {
        let desk = drafted(|at| {
            let designation = format!("Second Revised Sheet No. {}", at + 1);
            let page = PdfPage::default().text(72, 48, "Water Tariff").text(340, 48, &designation);
            page.text(72, 140, TOPICS[at]).text(72, 180, [line, "Bills are due in June."][at])
        });
        has(&stale(&desk), &["error", line]);

        desk.edit(DRAFT, "2015", "2026");
        assert_eq!(stale(&desk), "");
    }
}

#[test]
fn a_note_on_the_last_filings_leave_or_reason_is_warned_of() {
    for note in [
        "(x) Issued under authority of Special Permission No. 15-012.",
        "TYPE OF FILING - Price Index",
        "This supplement makes increases in existing rates.",
    ] {
        let desk = drafted(|at| if at == 0 { sheet(at, &[]).text(72, 300, note) } else { sheet(at, &[]) });
        has(&stale(&desk), &["warning", "said of an earlier filing"]);
    }
    assert_eq!(stale(&drafted(|at| sheet(at, &[]).text(72, 300, "Bills are issued on ten days' notice."))), "");
}

/// Lines in small bold type, the first of which touches the footer's "Address".
fn stamped(at: usize) -> PdfPage {
    let small = |x: u32, y: u32, words: &str| format!("BT /Sans 8 Tf {x} {} Td ({words}) Tj ET", 792 - y);
    let page = sheet(at, &["Name of Officer"]).text(502, 714, "Address");
    page.raw(&small(474, 714, "FILED")).raw(&small(460, 724, "State Public")).raw(&small(
        448,
        734,
        "Service Commission",
    ))
}

#[test]
fn a_stamp_that_touches_the_footer_is_left_off_whole() {
    let page = printed(&drafted(stamped), "8");
    assert!(page.contains("Address") && !page.contains("FILED") && !page.contains("Public"), "{page}");
}

#[test]
fn a_stamp_that_staff_point_at_is_stopped_until_all_its_lines_are_gone() {
    let lines = ["Filed", "State of Sample", "Utilities Board"];
    let desk =
        drafted(|at| (740..).step_by(11).zip(lines).fold(sheet(at, &[]), |page, (y, line)| page.bold(440, y, line)));
    for line in lines {
        has(&stale(&desk), &["error", line]);
        desk.ok(&format!("frame 1 --words '{line}' --are stamp"));
    }
    assert_eq!(stale(&desk), "");
}

#[test]
fn the_order_of_a_page_is_dated_in_its_own_style() {
    let desk = drafted(|at| sheet(at, &["Filed under the Order in Case No. 14-101 dated 05/01/2014."]));
    desk.append(FILING, "settings: {order_date: 2026-01-15}\n");
    has(&printed(&desk, "8"), &["dated 01/15/2026", "Effective: May 1, 2026"]);
}

#[test]
fn a_new_sheet_takes_the_number_of_its_neighbours_heading_too() {
    let headed = |at: usize| {
        let page = sheet(at, &[]).text(72, 84, "17.").text(108, 84, "Rates and Charges (Cont'd)");
        page.text(270, 72, "WATER SERVICE").lines(72, 110, &[TOPICS[(at + 1) % 4]])
    };
    let desk = imported(&[0, 1, 2, 3].map(headed));
    desk.draft("2.1", "Hydrants are flushed in May.");
    has(&printed(&desk, "8"), &["17.", "Rates and Charges"]);
    assert!(desk.found("frame-differs").is_empty());

    desk.draft("2.1", "17. Rates and Charges (Cont'd)\n\nHydrants are flushed in May.");
    has(&desk.found("frame-differs")[0].to_string(), &["warning", "twice"]);
}

#[test]
fn the_first_rows_of_a_check_sheet_are_no_header() {
    let rows = [("1", "9th*"), ("2", "Original"), ("3", "5th*"), ("4", "2nd"), ("5", "Original")];
    let mut list = sheet(0, &[]);
    for (y, (number, revision)) in (80..).step_by(11).zip(rows) {
        list = list.row(y, &[(72, number), (450, revision)]);
    }
    let desk = imported(&[list, sheet(1, &[]), sheet(2, &[])]);
    has(&desk.read("tariff-sheets/main/1/r2.yaml"), &["| 1 | 9th", "| 2 | Original"]);
    assert!(!desk.read(DESIGN).contains("asked"));
}

#[test]
fn a_page_that_stood_for_several_sheets_is_warned_of() {
    let several = crate::frames::page(2, &["Original Sheet No. 3", "Original Sheet No. 4"], &[]);
    let desk = imported(&[sheet(0, &[]), sheet(1, &[]), several]);
    desk.ok("revise 1");
    assert_eq!(stale(&desk), "");

    desk.ok("revise 3");
    has(&stale(&desk), &["warning", "Original Sheet No. 4", "another sheet"]);
}

#[test]
fn what_stands_in_the_space_kept_for_a_stamp_is_left_off_and_its_caption_is_not() {
    let in_column = ["For Commission's Receipt Stamp", "RECEIVED MAY 4, 2015", "ST. UT. COMM.", "ORIGINAL UW-150477"];
    let in_one_line = ["THIS SPACE FOR PSC USE ONLY", "St. Serv. Comm.---APPROVED---05/04/2015 Docket: 15-044-U"];
    for lines in [&in_column[..], &in_one_line] {
        let desk = drafted(|at| sheet(at, &[]).lines(72, 730, lines));
        let page = printed(&desk, "8");
        has(&page, &[&lines[0][15..], "Canceling Second Revised"]);
        assert!(!page.to_uppercase().contains("COMM.") && !page.contains("ORIGINAL"), "{page}");
        assert!(desk.found("frame-question").is_empty() && desk.found("blank-field").is_empty());
    }
}

#[test]
fn a_dated_verdict_that_was_not_seen_to_be_a_stamp_stops_the_page() {
    has(&stale(&drafted(|at| sheet(at, &["St. Serv. Comm.---APPROVED---05/04/2015"]))), &["error", "APPROVED"]);
}

#[test]
fn a_revised_sheet_may_not_go_on_naming_its_original() {
    let desk = drafted(|at| sheet(at, &[]).text(72, 730, "Original Sheet No. 1"));
    has(&stale(&desk), &["error", "Original Sheet No. 1"]);
}

#[test]
fn a_date_that_wraps_after_its_month_is_one_field() {
    let desk = drafted(|at| {
        let designation = format!("Second Revised Sheet No. {}", at + 1);
        let page =
            PdfPage::default().text(72, 48, "Water Tariff").text(340, 48, &designation).text(72, 140, TOPICS[at]);
        page.lines(72, 700, &["Filed with the Commission on May", "4, 2015"]).text(380, 700, "Effective: June 3, 2015")
    });
    let page = printed(&desk, "8");
    assert!(page.contains("Commission on March 2, 2026") && !page.contains("2015"), "{page}");
    assert!(desk.found("frame-question").is_empty() && stale(&desk).is_empty());
}

#[test]
fn a_legend_that_wraps_still_shows_that_an_asterisk_is_an_old_mark() {
    let legend = ["Items in which there are changes are preceded by an", "asterisk (*)"];
    has(&stale(&drafted(|at| sheet(at, &legend).text(72, 200, "* Bills are due now."))), &["still has the asterisk"]);
}

#[test]
fn a_new_sheet_with_no_title_is_warned_of_where_its_neighbour_has_one() {
    let desk = imported(&[0, 1].map(|at| sheet(at, &[]).text(275, 112, ["Meter Service", "Deposit Rules"][at])));
    desk.draft("3", "Hydrants are flushed in May.");
    has(&desk.found("incomplete-frame")[0].to_string(), &["warning", "has no title", "Deposit Rules"]);

    desk.draft("3", "Hydrants\n\nThey are flushed in May.");
    assert!(desk.found("incomplete-frame").is_empty());
}

#[test]
fn the_cell_that_a_form_keeps_for_a_stamp_keeps_its_sides() {
    let boxed = |at: usize| {
        let form = sheet(at, &[]).rule([60, 688], [560, 688]).rule([60, 770], [560, 770]);
        let form = form.rule([60, 688], [60, 770]).rule([470, 688], [470, 770]).rule([560, 688], [560, 770]);
        form.stamped(480, 730, "APPROVED")
    };
    has(&imported(&[0, 1].map(boxed)).read(DESIGN), &["from: [470, 688]", "from: [560, 688]"]);
}

#[test]
fn the_tariffs_designation_is_no_title_and_a_former_one_is_warned_of() {
    let desk = imported(&[0, 1, 2].map(|at| sheet(at, &[]).text(72, 60, ["SRA NO. 1", "SRA NO. 1", "SPUC NO. 1"][at])));
    desk.draft("4", "Hydrants are flushed in May.");
    has(&printed(&desk, "8"), &["SPUC NO. 1"]);
    assert_eq!(stale(&desk), "");

    desk.ok("revise 1");
    has(&stale(&desk), &["warning", "SRA NO. 1", "the newest page says"]);
}

#[test]
fn a_title_in_the_form_of_a_designation_stays_with_its_sheet() {
    let titles = ["DEPOSITS", "METERS", "WELL NO. 2"];
    let desk = imported(&[0, 1, 2].map(|at| sheet(at, &[]).text(72, 60, titles[at])));
    desk.draft("4", "Hydrants are flushed in May.");
    assert!(!printed(&desk, "8").contains("WELL"));
}

#[test]
fn an_original_sheet_may_have_revised_pages() {
    let paged = |at: usize| {
        let designation = ["Original Sheet No. 7", &format!("Second Revised Page {} of 3", at + 1)];
        crate::frames::page(at, &designation, &[])
    };
    let desk = imported(&[0, 1, 2].map(paged));
    desk.ok("revise 7-PAGE-2");
    assert_eq!(stale(&desk), "");
}

#[test]
fn a_footer_that_was_taken_for_text_does_not_print_twice() {
    const OFFER: &str = "Rates Authorized by the Town Council";
    let desk = imported(&[sheet(0, &[OFFER]), sheet(1, &[OFFER]), sheet(2, &[]).text(72, 400, OFFER)]);
    desk.ok("revise 3");
    assert_eq!(stale(&desk), "");

    desk.ok("frame 3 --like 1");
    has(&stale(&desk), &["error", OFFER, "twice"]);
}

/// A draft of a sheet that has `line`, with `margin` beside it and a stroke under its first `length` points.
fn underlining(line: &'static str, length: u32, margin: &'static str) -> Desk {
    drafted(|at| match at {
        0 => sheet(at, &[]).text(72, 180, line).text(550, 180, margin).rule([72, 181], [72 + length, 181]),
        _ => sheet(at, &[]),
    })
}

#[test]
fn the_underlining_of_the_last_filings_new_words_is_warned_of() {
    let desk = underlining("Hydrants are flushed in May.", 131, "(N)");
    has(&stale(&desk), &["warning", "still underlines", "Hydrants are flushed"]);

    desk.edit(DRAFT, "<u>", "").edit(DRAFT, "</u>", "");
    assert_eq!(stale(&desk), "");
}

#[test]
fn underlining_with_no_symbol_or_of_a_caption_is_emphasis() {
    for desk in [
        underlining("Hydrants are flushed in May.", 131, ""),
        underlining("Fire Hydrants: They are flushed.", 62, "(N)"),
    ] {
        has(&desk.read(DRAFT), &["<u>"]);
        assert_eq!(stale(&desk), "");
    }
}
