//! Wording in headers and footers that is easily carried on wrongly. The utility is an invented sample.

use crate::{
    desk::*,
    frames::{DESIGN, TOPICS, imported, page, printed, sheet},
    printer::PdfPage,
};

fn messages(desk: &Desk, rule: &str) -> String {
    desk.found(rule).iter().map(|finding| finding["message"].to_string()).collect()
}

fn with_header(at: usize, lines: &[String]) -> PdfPage {
    page(at, &lines.iter().map(String::as_str).collect::<Vec<_>>(), &[])
}

#[test]
fn a_filings_number_with_no_caption_is_asked_about() {
    let desk = imported(&[0, 1, 2].map(|at| sheet(at, &[]).text(230, 60, &format!("AL-1{at}-004{at}"))));
    desk.ok("revise 1");
    assert!(!printed(&desk, "8").contains("AL-10-0040"));
    has(&messages(&desk, "frame-question"), &["AL-10-0040"]);
}

/// The cancelled revision wraps before its "of". Sheet 3 is an Original.
fn wrapped_revisions() -> Desk {
    let revised = |at: usize| {
        let number = format!("of Sheet No. {}", at + 1);
        with_header(at, &[format!("3rd Revision {number}"), "Canceling 2nd Revision".to_owned(), number])
    };
    imported(&[revised(0), revised(1), page(2, &["Original Sheet No. 3"], &[])])
}

#[test]
fn a_revision_that_wraps_says_each_word_once_and_is_lent_whole() {
    let desk = wrapped_revisions();
    desk.ok("revise 1 3");
    let pages = printed(&desk, "8").split_whitespace().collect::<Vec<_>>().join(" ");
    has(&pages, &["Canceling 3rd Revision of Sheet No. 1", "Canceling Original Sheet No. 3"]);
    assert_eq!(messages(&desk, "frame-differs") + &messages(&desk, "incomplete-frame"), "");

    desk.write(DESIGN, desk.read(DESIGN).replace("{{ rest }} Sheet", "of Sheet"));
    has(&messages(&desk, "frame-differs"), &["twice running"]);
}

#[test]
fn a_gained_cancelling_line_must_name_its_sheet_if_the_others_do() {
    let desk = wrapped_revisions();
    desk.ok("revise 3");
    let design = desk.read(DESIGN);
    let (revised, original) = design.split_at(design.rfind("{{ rest }} Sheet No. {{ sheet.printed }}").unwrap());
    desk.write(DESIGN, revised.to_owned() + &original.replacen(" Sheet No. {{ sheet.printed }}", "", 1));
    has(&messages(&desk, "incomplete-frame"), &["number in the cancelling line"]);
}

#[test]
fn an_original_in_a_footer_gains_its_count_and_what_it_cancels() {
    let numbered = |at: usize| {
        let (serial, cancels) = (format!("A.C.C. No. 61{at}0"), format!("Canceling A.C.C. No. 59{at}0"));
        let lines = if at < 2 { vec![&*serial, &cancels, "Revision No. 2"] } else { vec![&*serial, "Original"] };
        page(at, &[], &[]).lines(340, 726, &lines)
    };
    let desk = imported(&[0, 1, 2].map(numbered));
    desk.ok("revise 3");
    desk.ok("mark");
    has(&printed(&desk, "8"), &["A.C.C. No. 6121", "Canceling A.C.C. No. 6120", "Revision No. 1"]);
    assert_eq!(
        ["frame-differs", "incomplete-frame", "overprinted-frame"].map(|rule| messages(&desk, rule)).concat(),
        ""
    );
}

#[test]
fn a_version_that_counts_up_is_a_revision_whatever_the_volume_is_called() {
    let versioned = |at: usize| page(at, &["Second Revised Volume No. 1", &format!("Version {}.0.0", 3 * at + 1)], &[]);
    let desk = imported(&[0, 1].map(versioned));
    desk.ok("revise 2");
    has(&desk.refused("frame 2 --words 4.0.0 --are revision"), &["cannot be read"]);

    desk.ok("frame --answer version_number=counts-up");
    has(&printed(&desk, "8"), &["Version 5.0.0"]);
    assert_eq!(messages(&desk, "incomplete-frame"), "");
}

#[test]
fn a_sheets_number_may_end_in_brackets() {
    let desk = imported(&[0, 1].map(|at| page(at, &[&format!("Second Revised Sheet No. 36Z({})", at + 1)], &[])));
    desk.ok("revise 'Sheet No. 36Z(2)'");
    has(&printed(&desk, "8"), &["Third Revised Sheet No. 36Z(2)"]);
    assert_eq!(messages(&desk, "incomplete-frame"), "");
}

#[test]
fn a_footnote_on_every_page_is_text_and_a_line_about_earlier_tariffs_is_on_every_sheet() {
    let noted = |at: usize| {
        let note = "* Does not include any of the taxes, which are billed apart from it.";
        sheet(at, &[]).text(72, 60, "Cancelling All Previous Tariffs").text(72, 686, note)
    };
    let desk = imported(&[0, 1, 2].map(noted));
    desk.ok("revise 4 --reserve");
    let new_sheet = printed(&desk, "8");
    assert!(new_sheet.contains("All Previous Tariffs") && !new_sheet.contains("taxes"), "{new_sheet}");
}

#[test]
fn a_caption_is_never_taken_for_the_company() {
    let unnamed = |at: usize| {
        let page =
            PdfPage::default().text(340, 48, &format!("Original Sheet No. {}", at + 1)).text(72, 140, TOPICS[at]);
        page.lines(340, 700, &["Effective for services rendered on or after", "July 1, 2015"])
    };
    has(&imported(&[0, 1].map(unnamed)).read("tariff-sheets/main/tariff.yaml"), &["company: \"\""]);
}

#[test]
fn a_book_keeps_its_own_filing_numbers_where_its_commission_prescribes_none() {
    let desk = Desk::new();
    let pages = [0, 1].map(|at| sheet(at, &[&format!("Advice No. 201{}-0{}", at + 5, at + 3)]));
    desk.write("../book.pdf", crate::printer::pdf(&pages)).ok("import ../book.pdf --profile washington");
    desk.ok("filing new --purpose Raise. --number 2026-01");
    assert_eq!(messages(&desk, "filing-number"), "");
}

#[test]
fn text_that_is_carried_over_is_set_as_it_was_before_the_split() {
    let headed = |at: usize| sheet(at, &[]).bold(72, 180, "TERMS").text(150, 200, TOPICS[at + 2]);
    let desk = imported(&[0, 1].map(headed));
    desk.ok("revise 1");
    let added = "\n  ## NOTICE\n\n  Notice is given by mail.\n".repeat(25);
    desk.append("tariff-sheets/main/1/r3.yaml", &added).ok("split 1");

    let carried = desk.read("tariff-sheets/main/1.1/r0.yaml");
    let paragraphs: Vec<&str> = carried.lines().filter(|line| line.contains("at: notice-is-given")).collect();
    assert!(!paragraphs.is_empty() && paragraphs.iter().all(|entry| entry.contains("left: 150")), "{carried}");
}

#[test]
fn a_release_is_a_revision_and_an_issue_that_happens_to_count_the_pages_is_asked_about() {
    let released = |at: usize| {
        with_header(at, &[format!("Page {}", at + 7), format!("Release {}", 2 * at + 2), format!("Issue {}", at + 1)])
    };
    let desk = imported(&[0, 1, 2].map(released));
    desk.ok("revise 8");
    has(&printed(&desk, "8"), &["Release 5", "Issue ___"]);
}

#[test]
fn a_legend_in_words_shows_that_an_asterisk_is_an_old_mark() {
    let starred =
        |at: usize| sheet(at, &["Changes are preceded by an asterisk (*)"]).text(72, 200, "* Bills are due now.");
    let desk = imported(&[0, 1].map(starred));
    desk.ok("revise 1");
    has(&messages(&desk, "stale-frame"), &["still has the asterisk"]);
}

#[test]
fn an_officer_is_found_after_a_dash_or_a_bare_by() {
    for line in ["Issued by - B. Later", "By B. Later, Director", "Issued By B. Later, Director"] {
        has(&imported(&[0, 1].map(|at| sheet(at, &[line]))).ok("frame"), &["issued by B. Later"]);
    }
}

#[test]
fn a_sheet_that_is_split_off_repeats_the_title_in_its_text() {
    let titled = |at: usize| sheet(at, &[]).text(275, 112, ["Meter Service", "Deposit Rules"][at]);
    let desk = imported(&[0, 1].map(titled));
    desk.ok("revise 1");
    desk.append("tariff-sheets/main/1/r3.yaml", &"\n  Notice is given by mail.\n".repeat(45)).ok("split 1");
    has(&desk.read("tariff-sheets/main/1.1/r0.yaml"), &["  Meter Service", "align: center"]);
}

#[test]
fn a_company_is_not_named_by_the_last_words_of_its_name_alone() {
    let wrapped = |at: usize| {
        let page = crate::printer::PdfPage::default().lines(
            72,
            48,
            &["Sample Valley Rural Electric", "Cooperative Corporation"],
        );
        page.text(340, 48, &format!("First Revised Sheet No. {}", at + 1)).text(72, 140, TOPICS[at])
    };
    let details = imported(&[0, 1].map(wrapped)).read("tariff-sheets/main/tariff.yaml");
    has(&details, &["Sample Valley Rural Electric Cooperative Corporation"]);
}
