//! A page names its own filing's order, in words that fit it. The utility is an invented sample.

use crate::{
    desk::*,
    frames::{DESIGN, FILING, imported, page, printed, sheet},
};

fn cited(footer: &[&str]) -> Desk {
    let desk = imported(&[0, 1].map(|at| sheet(at, footer)));
    desk.ok("revise 1");
    desk
}

const SEVERAL: [&str; 1] = ["Filed under Orders dated May 1, 2014 and May 2, 2014, in Case Nos. 14-101 and 14-102."];
const TITLED: [&str; 1] = ["Filed under the Finding and Order in Case No. 14-101 dated May 1, 2014."];

#[test]
fn a_plural_follows_what_the_filing_gives() {
    let desk = cited(&SEVERAL);
    desk.append(FILING, "settings: {docket: 26-7, order_date: 2026-01-15}\n");
    has(&printed(&desk, "8"), &["under Order dated January 15, 2026, in Case No. 26-7."]);

    desk.edit(FILING, "26-7", "26-7 and 26-8");
    has(&printed(&desk, "8"), &["under Order dated January 15, 2026, in Case Nos. 26-7 and 26-8."]);
    assert!(desk.found("stale-frame").is_empty() && desk.found("frame-differs").is_empty());
}

#[test]
fn a_page_that_was_filed_in_the_singular_can_be_followed_in_the_plural() {
    let desk = cited(&SEVERAL);
    desk.append(FILING, "settings: {docket: 26-7, order_date: 2026-01-15}\n");
    desk.edit("tariff-sheets/main/1/r3.yaml", "$4.00", "$4.50").ok("mark");
    desk.file().ok("filing new --purpose Again. --number 9 --effective 2026-07-01 --set 'docket=26-8, 26-9'");

    desk.ok("revise 1");
    has(&printed(&desk, "9"), &["Case Nos. 26-8, 26-9."]);
    has(&printed(&desk, "8"), &["Case No. 26-7."]);
    assert!(desk.found("frame-differs").is_empty());
}

#[test]
fn the_title_of_an_order_comes_with_each_filing() {
    let wrapped = ["This sheet is filed under the authority of the Finding and", "Order in Case No. 14-101."];
    for footer in [&TITLED[..], &wrapped] {
        let desk = cited(footer);
        assert!(!printed(&desk, "8").contains("Finding"));
        has(&desk.found("blank-field")[0]["message"].to_string(), &["order_title"]);

        desk.append(FILING, "settings: {docket: 26-7, order_title: Entry}\n");
        let page = printed(&desk, "8");
        assert!(page.contains("the Entry") && !page.contains("Order"), "{page}");
        assert!(desk.found("stale-frame").is_empty() && desk.found("frame-differs").is_empty());
    }
}

#[test]
fn a_title_or_a_plural_that_is_no_field_is_warned_of() {
    for (footer, field, words, warning) in [
        (TITLED, "{{ settings.order_title or '__________' }}", "Finding and Order", "Finding and Order"),
        (SEVERAL, "{{ plural.docket }}", "s", "Case Nos."),
    ] {
        let desk = cited(&footer);
        desk.append(FILING, "settings: {docket: 26-7}\n").edit(DESIGN, field, words);
        has(&desk.found("stale-frame")[0]["message"].to_string(), &[warning, "the last filing's order"]);
    }
}

#[test]
fn any_other_paper_that_the_last_filing_rested_on_is_warned_of() {
    for (paper, warnings) in [("the Secretarial Letter", 1), ("a Tentative Order", 1), ("the Commission's Order", 0)] {
        let desk = cited(&[&format!("Filed pursuant to {paper} dated May 1, 2014 in Case No. 14-101.")]);
        assert_eq!(desk.found("stale-frame").len(), warnings, "{paper}");
    }
}

#[test]
fn an_original_with_no_room_for_the_line_of_its_filing_is_warned_of() {
    let revised = |at: usize| sheet(at, &[&format!("Filed under Transmittal No. {}", at + 3)]);
    for (footer, warnings) in [(&[][..], 0), (&["Ask at any office for a copy."], 1)] {
        let desk = imported(&[revised(0), revised(1), page(2, &["Original Sheet No. 3"], footer)]);
        desk.ok("revise 1 3");
        let found = desk.found("incomplete-frame");
        assert_eq!(found.len(), warnings, "{found:?}");
        assert_eq!(printed(&desk, "8").matches("Transmittal No. 8").count(), 2 - warnings);
    }
}

#[test]
fn a_list_that_wraps_in_a_forms_blank_becomes_one_blank() {
    let listed = |at: usize| sheet(at, &["Docket No."]).lines(150, 714, &["14-101 &", "14-102"]);
    let desk = imported(&[0, 1].map(listed));
    desk.ok("revise 1");
    desk.append(FILING, "settings: {docket: 26-7}\n");

    let page = printed(&desk, "8");
    assert!(page.contains("26-7") && !page.contains("&amp;") && !page.contains("14-102"), "{page}");
    assert!(desk.found("blank-field").is_empty());
}

#[test]
fn a_blank_with_a_caption_of_two_lines_is_filled_once_on_every_page() {
    let form = |at: usize| {
        let page = sheet(at, &[]).text(72, 730, "DECISION/").text(72, 739, "PROCEEDING");
        match at {
            0 => page.text(160, 734, "14-101"),
            1 | 2 => page.text(160, 739, &format!("14-10{at}")),
            _ => page,
        }
    };
    let desk = imported(&[0, 1, 2, 3].map(form));
    desk.ok("revise 1 2 3 4");
    desk.append(FILING, "settings: {docket: 26-7}\n");
    assert_eq!(printed(&desk, "8").matches("26-7").count(), 4);
    assert!(desk.found("blank-field").is_empty());
}

#[test]
fn a_later_docket_of_a_list_is_not_the_tariffs_number() {
    let pages = [0, 1].map(|at| sheet(at, &["Docket Nos. ER20010077 and PUC 01234-2020N dated May 1, 2014"]));
    let desk = Desk::new();
    desk.write("../book.pdf", crate::printer::pdf(&pages)).ok("import ../book.pdf --profile general");
    has(&desk.read("tariff-sheets/main/tariff.yaml"), &["number: \"\""]);
}
