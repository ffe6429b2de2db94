//! House styles in which a header or footer is easily mistaken. The utility is an invented sample.

use crate::{
    desk::*,
    frames::{DESIGN, FILING, TOPICS, imported, page, printed, sheet},
    printer::PdfPage,
};

fn messages(desk: &Desk, rule: &str) -> String {
    desk.found(rule).iter().map(|finding| finding["message"].to_string()).collect()
}

#[test]
fn a_line_that_is_reworded_to_nothing_is_left_off() {
    let titled = |at: usize| sheet(at, &["12 Mill Street"]).text(200, 48, ["METER SCHEDULE", "DEPOSIT SCHEDULE"][at]);
    let desk = imported(&[0, 1].map(titled));
    desk.ok("revise 1");
    desk.ok("frame --reword '12 Mill Street' --to ''");
    desk.ok("frame --reword 'METER SCHEDULE' --to ''");

    let page = printed(&desk, "8");
    assert!(page.contains("Third Revised") && !page.contains("Mill") && !page.contains("METER SCHEDULE"), "{page}");
    assert_eq!(messages(&desk, "frame-differs") + &messages(&desk, "invalid-file"), "");
}

/// The commission's stamp stands beside the header, in the same typeface, and in type of this size.
fn approved(at: usize, size: u32) -> PdfPage {
    let line = |y: u32, text: &str| format!("BT /Sans {size} Tf 190 {y} Td ({text}) Tj ET ");
    sheet(at, &[]).raw(&(line(768, "UTILITIES COMMISSION") + &line(758, "Approved") + &line(748, "Per O.N. 3604")))
}

#[test]
fn a_stamp_in_small_type_is_not_copied() {
    let desk = imported(&[0, 1].map(|at| approved(at, 7)));
    desk.ok("revise 1");
    let page = printed(&desk, "8");
    assert!(page.contains("Third Revised") && !page.contains("Approved") && !page.contains("O.N."), "{page}");
}

#[test]
fn a_stamp_that_was_taken_for_the_header_stops_the_page_until_staff_say_what_it_is() {
    let stamp = |at: usize| sheet(at, &[]).lines(340, 76, &["UTILITIES COMMISSION", "Approved"]);
    let desk = imported(&[0, 1].map(stamp));
    desk.ok("revise 1");
    has(&messages(&desk, "stale-frame"), &["Approved"]);

    desk.ok("frame 1 --words Approved --are stamp");
    desk.ok("frame 1 --words COMMISSION --are stamp");
    assert!(!printed(&desk, "8").contains("UTILITIES"));
    assert_eq!(messages(&desk, "stale-frame") + &messages(&desk, "frame-differs"), "");
}

#[test]
fn the_date_of_a_sheets_first_version_is_not_made_the_new_one() {
    let desk = imported(&[0, 1].map(|at| sheet(at, &["Original Effective Date: April 25, 1983"])));
    desk.ok("revise 1");
    has(&printed(&desk, "8"), &["Original Effective Date: ___", "Effective: May 1, 2026"]);

    let misread = desk.copy();
    misread.edit(DESIGN, "asked.original_effective_date", "filing.effective");
    has(&messages(&misread, "frame-differs"), &["in place of", "April 25, 1983"]);

    desk.ok("frame --answer original_effective_date=stays");
    has(&printed(&desk, "8"), &["Original Effective Date: April 25, 1983"]);
    assert_eq!(messages(&desk, "frame-differs"), "");
}

#[test]
fn staff_can_say_that_a_date_is_the_cancelled_revisions() {
    let desk = imported(&[0, 1].map(|at| sheet(at, &[&format!("Formerly from March 9, 201{at}")])));
    desk.ok("revise 1");
    desk.ok("frame 1 --words 'March 9, 2010' --are cancelled-date");
    has(&printed(&desk, "8"), &["Formerly from June 3, 2015"]);
}

#[test]
fn a_page_that_supersedes_by_date_gives_its_predecessors_and_an_original_names_its_own_schedule() {
    let styled = |at: usize, code: &str, revised: &str, count: u32, superseded: &str| {
        page(at, &[&format!("Page {}.1", at + 1), revised, &format!("Supersedes: {superseded}")], &[]).lines(
            72,
            62,
            &[&format!("SCHEDULE {code}"), &format!("Revision #{count}")],
        )
    };
    let desk = imported(&[
        styled(0, "RS", "Second Revised", 2, "RS effective May 2, 2011"),
        styled(1, "GS", "First Revised", 1, "GS effective May 9, 2012"),
        styled(2, "LGS", "Original", 0, "New Schedule"),
    ]);
    desk.ok("revise 1.1");
    has(&printed(&desk, "8"), &["Third Revised", "Revision #3", "Supersedes: RS effective June 3, 2015"]);
    assert_eq!(messages(&desk, "frame-differs") + &messages(&desk, "incomplete-frame"), "");

    let misread = desk.copy();
    misread.write(DESIGN, misread.read(DESIGN).replace("#{{ sheet.count }}", "#{{ sheet.cancels_count }}"));
    has(&messages(&misread, "frame-differs"), &["in place of"]);

    desk.ok("revise 3.1");
    has(&printed(&desk, "8"), &["Supersedes: LGS effective June 3, 2017"]);
    assert_eq!(messages(&desk, "frame-differs") + &messages(&desk, "incomplete-frame"), "");
}

#[test]
fn a_schedule_may_have_both_a_serial_and_a_revision() {
    let numbered = |at: usize| {
        page(at, &[&format!("A.C.C. No. 61{at}0"), &format!("Canceling A.C.C. No. 59{at}0"), "Revision No. 2"], &[])
    };
    let desk = imported(&[0, 1].map(numbered));
    desk.ok("revise 1");
    desk.ok("mark");
    has(&printed(&desk, "8"), &["A.C.C. No. 6111", "Canceling A.C.C. No. 6100", "Revision No. 3"]);

    desk.ok("import ../book.pdf --out ../guessed");
    has(&desk.read("../guessed/tariff-sheets/main/tariff.yaml"), &["profile: general"]);
}

#[test]
fn no_answer_makes_a_page_cancel_another_number_than_its_predecessors() {
    let numbered =
        |at: usize| sheet(at, &[&format!("Folio {}", 40 + 7 * at), &format!("Replaces Folio {}", 9 + 3 * at)]);
    let desk = imported(&[0, 1].map(numbered));
    desk.ok("revise 1");
    desk.ok("frame --answer folio_number=counts-up --answer replaces_folio_number=counts-up");
    has(&messages(&desk, "frame-differs"), &["cancels", "10", "40"]);

    desk.append(FILING, "settings: {replaces_folio_number: 40}\n");
    assert_eq!(messages(&desk, "frame-differs"), "");
}

/// A printed form, whose blanks have captions beside and under them. The last page is an Original.
fn form(at: usize) -> PdfPage {
    let is_original = at == 2;
    let number = (at + 1).to_string();
    let page = PdfPage::default()
        .lines(72, 48, &["Sample Fork Water District", "(Name of Utility)"])
        .row(36, &[(300, "P.S.C. KY. NO."), (500, "7")])
        .row(52, &[(300, if is_original { "Original" } else { "2nd Revised" }), (400, "SHEET NO."), (500, &number)])
        .text(300, 68, "CANCELLING P.S.C. KY. NO.")
        .text(400, 84, "SHEET NO.")
        .text(72, 160, TOPICS[at])
        .row(660, &[(72, "DATE EFFECTIVE"), (220, &format!("June 3, 201{at}"))])
        .row(680, &[(72, "ISSUED BY"), (220, "B. Later")])
        .text(220, 692, "(Signature of Officer)")
        .row(710, &[(72, "TITLE"), (220, "Chairman")])
        .row(730, &[(72, "IN CASE NO."), (300, "DATED")]);
    if is_original {
        return page;
    }
    page.text(500, 68, "7")
        .row(84, &[(300, "1st Revised"), (500, &number)])
        .row(730, &[(180, &format!("201{at}-00412")), (380, &format!("May 8, 201{at}"))])
}

#[test]
fn a_forms_captions_are_not_its_values_and_its_empty_blanks_are_filled() {
    let desk = imported(&[0, 1, 2].map(form));
    has(&desk.read("tariff-sheets/main/tariff.yaml"), &["company: Sample Fork Water District"]);
    desk.ok("revise 3");
    desk.ok("frame --officer 'C. Newest' --officer-title Treasurer");
    desk.append(FILING, "settings: {docket: 2026-00009, order_date: 2026-02-17}\n");

    let page = printed(&desk, "8");
    has(&page, &["(Signature of Officer)", "TITLE Treasurer", "CANCELLING P.S.C. KY. NO. 7"]);
    has(&page, &["IN CASE NO. 2026-00009 DATED February 17, 2026"]);
    assert_eq!(messages(&desk, "frame-differs"), "");
}

#[test]
fn a_companys_name_may_wrap() {
    let wrapped = |at: usize| {
        let named = PdfPage::default().lines(72, 48, &["Sample Light", "and Power Company"]);
        named.text(340, 48, &format!("Original Sheet No. {}", at + 1)).text(72, 140, TOPICS[at])
    };
    let details = imported(&[0, 1].map(wrapped)).read("tariff-sheets/main/tariff.yaml");
    has(&details, &["company: Sample Light and Power Company"]);
}

#[test]
fn staff_are_told_what_a_corrected_name_of_the_company_will_replace() {
    let desk = imported(&[0, 1].map(|at| sheet(at, &[])));
    desk.ok("revise 1");
    assert_eq!(messages(&desk, "frame-question"), "");

    desk.edit("tariff-sheets/main/tariff.yaml", "Sample Water Company", "Sample Springs Company");
    has(&messages(&desk, "frame-question"), &["Sample Springs Company", "in place of", "Sample Water Company"]);

    desk.ok("frame 1 --words 'Sample Water Company' --are fixed");
    has(&printed(&desk, "8"), &["Sample Water Company"]);
    assert_eq!(messages(&desk, "frame-question"), "");
}

#[test]
fn a_footer_may_name_the_commission_and_an_executive_director() {
    for line in ["SAMPLE UTILITY REGULATORY COMMISSION", "Executive Director"] {
        let desk = imported(&[0, 1].map(|at| sheet(at, &["ISSUED UNDER AUTHORITY FROM", line])));
        desk.ok("revise 1");
        has(&printed(&desk, "8"), &[line]);
    }
}

/// The tariff cancels another, in a column to the left of the sheet's own designation.
fn two_columns(at: usize) -> PdfPage {
    let number = (at + 1).to_string();
    let page = page(at, &[], &[])
        .lines(72, 60, &["Tariff No. 1-B", "cancels", "Tariff No. 1-A"])
        .row(72, &[(380, ["3rd Revised", "Original"][at]), (460, "Sheet No."), (530, &number)])
        .row(84, &[(310, "Cancelling"), (460, "Sheet No.")]);
    if at == 0 { page.row(84, &[(380, "2nd Revised"), (530, &number)]) } else { page }
}

#[test]
fn a_word_in_another_column_does_not_cancel_the_sheets_own_revision() {
    let desk = imported(&[0, 1].map(two_columns));
    desk.ok("revise 1 2");
    has(&printed(&desk, "8"), &["4th Revised Sheet No. 1", "Cancelling 3rd Revised Sheet No. 1"]);
    has(&printed(&desk, "8"), &["1st Revised Sheet No. 2", "Cancelling Original Sheet No. 2"]);
    assert_eq!(messages(&desk, "incomplete-frame"), "");
}

#[test]
fn a_row_that_cancels_no_sheet_or_always_the_original_is_stopped() {
    for row in ["Canceling Sheet No.", "Canceling Original Sheet No. {{ sheet.printed }}"] {
        let desk = imported(&[0, 1].map(|at| sheet(at, &[])));
        desk.ok("revise 1");
        let cancelling = "Canceling {{ sheet.cancels_revised }} Sheet No. {{ sheet.printed }}";
        desk.write(DESIGN, desk.read(DESIGN).replace(cancelling, row));
        has(&messages(&desk, "incomplete-frame"), &["cancelled revision"]);
    }
}

#[test]
fn a_count_of_pages_that_runs_across_sheets_is_kept() {
    let desk = imported(&[0, 1].map(|at| sheet(at, &[&format!("Page {} of 2", at + 1)])));
    desk.ok("revise 1");
    has(&printed(&desk, "8"), &["Page 1 of 2"]);
    assert_eq!(messages(&desk, "frame-differs"), "");

    desk.write(DESIGN, desk.read(DESIGN).replace("of {{ total }}", "of {{ sheet.pages }}"));
    has(&messages(&desk, "frame-differs"), &["in place of"]);
}

#[test]
fn an_original_goes_on_in_figures_whatever_staff_point_at() {
    let counted = |at: usize| {
        page(at, &[&format!("Sheet No. {}", at + 1), ["Revision No. 21", "Revision No. Original"][at]], &[])
    };
    let desk = imported(&[0, 1].map(counted));
    desk.ok("revise 2");
    assert_eq!(messages(&desk, "frame-differs"), "");

    desk.ok("frame 2 --words Original --are revision");
    has(&printed(&desk, "8"), &["Revision No. 1"]);
}

#[test]
fn a_lesson_about_the_cancelled_revision_spares_an_original() {
    let revised = page(0, &["Second Revised Sheet No. 1", "Canceling", "First Revised Sheet No. 1"], &[]);
    let desk = imported(&[revised, page(1, &["Original Sheet No. 2"], &[])]);
    let taught = desk.json("frame 1 --words 'First Revised' --are cancels");
    assert_eq!(column(&taught["sheets"], "sheet"), ["1"]);
}

#[test]
fn each_filing_gives_its_reason_within_the_pages_brackets() {
    let desk = imported(&[0, 1].map(|at| sheet(at, &["(To revise the meter charge)"])));
    desk.ok("revise 1");
    assert_eq!(messages(&desk, "incomplete-frame"), "");

    desk.ok("frame --answer reason_for_revision=each-filing");
    desk.append(FILING, "settings: {reason_for_revision: To add a fee}\n");
    has(&printed(&desk, "8"), &["(To add a fee)"]);
}

#[test]
fn a_header_with_its_captions_above_its_values_is_read_down_each_column() {
    let tabled = |at: usize| {
        let month = format!("Bills for the Month of June, 201{at}");
        PdfPage::default()
            .text(72, 48, "Sample Water Company")
            .row(70, &[(72, "PAGE"), (180, "EFFECTIVE DATE"), (380, "REVISION"), (480, "PAGE NO.")])
            .row(
                84,
                &[(72, "1 of 1"), (150, &month), (380, ["Original", "First Revised"][at]), (480, ["1.00", "3.00"][at])],
            )
            .text(72, 180, TOPICS[at])
    };
    let desk = imported(&[0, 1].map(tabled));
    desk.ok("revise 3.00");

    let page = printed(&desk, "8");
    has(&page, &["Second Revised", "Month of May, 2026", "1 of 1"]);
    assert_eq!(page.matches("2026").count(), 1, "{page}");
}

#[test]
fn sheets_that_are_numbered_in_each_section_are_known_by_it() {
    let placed = |at: usize| {
        let (section, number) = [(5, 1), (5, 2), (6, 2)][at];
        page(at, &[&format!("Section No. {section}"), &format!("Original Sheet No. {number}")], &[])
    };
    let desk = imported(&[0, 1, 2].map(placed));
    desk.ok("revise 'Sheet No. 2 of Section 6'");
    printed(&desk, "8");
    has(&desk.read("../out/letter.md"), &["Original Sheet No. 2 of Section 6"]);
}

/// Each schedule has a number of its own. One counts its revisions in a letter, and one cancels nothing.
fn lettered() -> Desk {
    let numbers = [["No. 512", "No. 488"], ["No. 513B", "No. 513A"], ["No. 540", ""]];
    let numbered = |at: usize| {
        let [this, old] = numbers[at];
        let cancels = if old.is_empty() { String::new() } else { format!("Cancels D.P.U. {old}") };
        page(at, &[&format!("D.P.U. {this}"), &cancels], &[]).text(250, 80, ["METERS", "DEPOSITS", "MAINS"][at])
    };
    imported(&[0, 1, 2].map(numbered))
}

#[test]
fn a_number_that_counts_in_letters_goes_on_in_them_and_takes_no_serial() {
    let desk = lettered();
    desk.ok("frame --answer dpu_number=counts-up --answer cancels_dpu_number=counts-up");
    desk.ok("revise 2");
    desk.ok("mark");

    has(&printed(&desk, "8"), &["D.P.U. No. 513C", "Cancels D.P.U. No. 513B"]);
    assert_eq!(["incomplete-frame", "frame-differs", "sheet-numbering"].map(|rule| messages(&desk, rule)).concat(), "");
    has(&desk.read("../out/letter.md"), &["| “DEPOSITS” | “DEPOSITS”, effective June 3, 2016 |"]);
}

#[test]
fn a_schedule_that_cancelled_nothing_gains_a_cancelling_line() {
    let desk = lettered();
    desk.ok("revise 3");
    desk.ok("mark");
    has(&printed(&desk, "8"), &["D.P.U. No. 541", "Cancels D.P.U. No. 540"]);
    has(&desk.read("../out/letter.md"), &["| “MAINS” (No. 541) | “MAINS” (No. 540) |"]);
}

#[test]
fn a_list_of_earlier_filings_moves_down_a_row() {
    let listed = |at: usize| {
        let rows = [
            ["(Effective)", "(Order No.)"],
            ["June 3, 2020", "7456"],
            ["May 1, 2018", "7282"],
            ["July 1, 2014", "6793"],
        ];
        let page =
            PdfPage::default().text(340, 48, &format!("Third Revised Sheet No. {}", at + 1)).text(72, 140, TOPICS[at]);
        (0..).zip(rows).fold(page, |page, (row, [day, order])| page.row(700 + 12 * row, &[(72, day), (220, order)]))
    };
    let desk = imported(&[0, 1].map(listed));
    desk.ok("revise 1");
    desk.ok("frame --answer earlier_filings=stays");
    has(&messages(&desk, "frame-question"), &["lose that of the page on file"]);

    desk.ok("frame --answer earlier_filings=moves-down");
    let page = printed(&desk, "8");
    has(&page, &["May 1, 2026", "June 3, 2020", "7456", "May 1, 2018", "7282"]);
    assert!(!page.contains("2014") && messages(&desk, "frame-question").is_empty(), "{page}");
}

/// Sheet `at + 1`, whose footer lists so many `filings` under a rule. The latest is first.
fn with_orders(at: usize, filings: usize) -> PdfPage {
    let rows = [["June 3, 2020", "745601"], ["May 1, 2018", "728201"], ["July 1, 2014", "679301"]];
    let page = PdfPage::default()
        .row(48, &[(72, "Sample Water Company"), (340, &format!("Third Revised Sheet No. {}", at + 1))])
        .text(72, 140, TOPICS[at])
        .rule([72, 672], [540, 672])
        .text(72, 686, "Rates Authorized by the Sample Corporation Commission:")
        .row(700, &[(72, "(Effective)"), (220, "(Order No.)")]);
    let listed = (1..).zip(&rows[rows.len() - filings..]);
    listed.fold(page, |page, (row, [day, order])| page.row(700 + 12 * row, &[(72, day), (220, order)]))
}

#[test]
fn a_short_list_of_earlier_filings_grows_as_long_as_the_others() {
    let desk = imported(&[with_orders(0, 1), with_orders(1, 3), with_orders(2, 3)]);
    desk.ok("frame --answer earlier_filings=moves-down");
    desk.append(FILING, "settings: {order: '8001'}\n").draft("1", "A meter is free.");
    let page = printed(&desk, "8");
    has(&page, &["May 1, 2026", "8001", "July 1, 2014", "679301"]);
    assert!(!page.contains("__"), "{page}");

    desk.file().ok("filing new --purpose Again. --number 9 --effective 2026-07-01 --set order=8002");
    desk.ok("revise 1");
    has(&printed(&desk, "9"), &["July 1, 2026", "8002", "May 1, 2026", "8001", "July 1, 2014", "679301"]);
    assert!(messages(&desk, "frame-differs").is_empty());
}

#[test]
fn a_list_of_orders_under_a_rule_is_a_footer_though_no_other_page_shows_it() {
    let dockets = ["(Docket No.)", "PUD 2020-000087", "PUD 2018-000164", "PUD 2014-000496"];
    let page = (0..).zip(dockets).fold(with_orders(0, 3), |page, (row, docket)| page.text(340, 700 + 12 * row, docket));
    let desk = imported(&[page.row(110, &[(72, "METER RATE"), (400, "Code No. 6")])]);
    let file = desk.read("tariff-sheets/main/1/r3.yaml");
    assert!(!file.split("body:").last().unwrap().contains("745601"), "{file}");
}

#[test]
fn a_table_of_revisions_under_the_header_is_text() {
    let ruled = |at: usize| sheet(at, &[]).rule([72, 70], [540, 70]);
    let forms = ruled(3)
        .row(90, &[(72, "Form No."), (200, "Revision"), (340, "Effective Date")])
        .row(104, &[(72, "1"), (200, "First Revised"), (340, "July 1, 2011")])
        .row(118, &[(72, "2"), (200, "Third Revised"), (340, "July 1, 2012")]);
    let desk = imported(&[ruled(0), ruled(1), ruled(2), forms]);
    let file = desk.read("tariff-sheets/main/4/r2.yaml");
    has(file.split("body:").last().unwrap(), &["Form No.", "First Revised", "July 1, 2011", "July 1, 2012"]);
}

#[test]
fn a_number_that_is_left_off_takes_its_caption_with_it() {
    for (line, left) in [
        ("Docket No. E-7, Printing #, as ordered", "Docket No. __________, as ordered"),
        ("Docket No. E-7 (Printing #) as ordered", "Docket No. __________ as ordered"),
        ("Printing #, Docket No. E-7 as ordered", "Docket No. __________ as ordered"),
    ] {
        let desk = imported(&[0, 1].map(|at| sheet(at, &[&line.replace('#', ["7", "12"][at])])));
        desk.ok("revise 1");
        desk.ok("frame --answer printing_number=left-off");

        let page = printed(&desk, "8");
        assert!(page.contains(left) && !page.contains("Printing"), "{page}");
    }
}

#[test]
fn the_officers_title_comes_from_another_page_or_is_asked_for() {
    let signed = |footers: [&'static str; 3]| imported(&[0, 1, 2].map(|at| sheet(at, &[footers[at]])));
    let desk = signed(["Issued by A. Earlier, President", "Issued by B. Later, Treasurer", "Issued by B. Later"]);
    desk.ok("revise 1");
    has(&printed(&desk, "8"), &["B. Later, Treasurer"]);

    let desk = signed(["Issued by A. Earlier, President", "Issued by B. Later", "Issued by B. Later"]);
    desk.ok("revise 1");
    has(&messages(&desk, "incomplete-frame"), &["officer's title"]);
}

#[test]
fn a_heading_just_under_the_header_is_text() {
    let headed = |at: usize| sheet(at, &[]).text(72, 74, ["METERS", "DEPOSITS"][at]).text(72, 88, TOPICS[at + 2]);
    let desk = imported(&[0, 1].map(headed));
    has(desk.json("show 1")["body"].as_str().unwrap(), &["METERS"]);
}

#[test]
fn a_heading_that_opens_every_page_is_text() {
    let headed = |at: usize| sheet(at, &[]).text(72, 126, "AVAILABILITY");
    has(imported(&[0, 1, 2].map(headed)).json("show 1")["body"].as_str().unwrap(), &["AVAILABILITY"]);
}

#[test]
fn a_symbol_in_a_header_or_footer_does_not_carry_on_and_a_legend_does() {
    let marked = |at: usize| sheet(at, &["Compiled at [N]Mill Street", "[I] Increase"]).text(570, 48, "(T)");
    let desk = imported(&[0, 1].map(marked));
    desk.ok("revise 1");

    let page = printed(&desk, "8");
    has(&page, &["Compiled at Mill Street", "[I] Increase"]);
    assert!(!page.contains("(T)") && messages(&desk, "frame-differs").is_empty(), "{page}");

    desk.edit(DESIGN, "at {{ rest }}Mill", "at [N]Mill");
    has(&messages(&desk, "stale-frame"), &["[N]"]);
}

#[test]
fn a_rubber_stamp_in_several_sizes_is_not_copied_or_taken_for_the_officer() {
    let line = |size: u32, x: u32, y: u32, text: &str| format!("BT /Bold {size} Tf {x} {y} Td ({text}) Tj ET ");
    let stamp = line(14, 214, 760, "RECEIVED")
        + &line(10, 220, 744, "MAY 4 2015")
        + &line(7, 186, 730, "UTILITIES COMMISSION OF ALASKA");
    let desk = imported(&[0, 1].map(|at| sheet(at, &[]).raw(&stamp)));
    desk.ok("revise 1");

    let page = printed(&desk, "8");
    assert!(page.contains("Third Revised") && !page.contains("RECEIVED") && !page.contains("ALASKA"), "{page}");
}

#[test]
fn fixed_words_are_stopped_where_most_sheets_have_a_field() {
    let by = ["Issued by A. Earlier", "Issued by the late receiver", "Issued by Bee C Later"];
    let desk = imported(&[0, 1, 2].map(|at| sheet(at, &[by[at]])));
    desk.ok("revise 1");
    assert_eq!(messages(&desk, "stale-frame"), "");

    desk.ok("revise 2");
    has(&messages(&desk, "stale-frame"), &["the late receiver", "where most sheets give"]);
}

/// Two schedules, of which the first has one serial for its two sheets.
fn numbered_by_schedule() -> Desk {
    let numbered = |at: usize| {
        let (serial, sheet, title) =
            [(255, 1, "HOME RATE (A-16)"), (255, 2, "HOME RATE (A-16)"), (226, 1, "SHOP RATE (C-6)")][at];
        let header =
            [format!("D.P.U. No. {serial}"), format!("Sheet {sheet}"), format!("Canceling D.P.U. No. {}", serial - 40)];
        page(at, &header.each_ref().map(String::as_str), &[]).text(250, 90, title)
    };
    imported(&[0, 1, 2].map(numbered))
}

#[test]
fn a_sheet_that_is_added_to_a_schedule_with_one_serial_goes_with_its_other_sheets() {
    let desk = numbered_by_schedule();
    desk.ok("revise HOME-RATE-A-16_3 --reserve");
    desk.ok("mark");
    has(&messages(&desk, "sheet-numbering"), &["is added to No. 255", "would still bear"]);

    desk.ok("revise HOME-RATE-A-16_1 HOME-RATE-A-16_2");
    desk.ok("mark");
    assert_eq!(printed(&desk, "8").matches("D.P.U. No. 256").count(), 3);
    assert_eq!(messages(&desk, "sheet-numbering") + &messages(&desk, "unchanged-sheet"), "");
}

#[test]
fn a_question_elsewhere_on_a_page_does_not_excuse_it_from_its_serial() {
    let numbered = |at: usize| {
        let header = [format!("D.P.U. No. 25{at}"), format!("Canceling D.P.U. No. 21{at}")];
        let header = if at < 3 { header.each_ref().map(String::as_str) } else { ["Electric", "Service"] };
        page(at, &header, &[&format!("Printing {}", 7 + 5 * at * at)])
    };
    let desk = imported(&[0, 1, 2, 3].map(numbered));
    desk.ok("revise 4");
    desk.ok("mark");
    has(&messages(&desk, "incomplete-frame"), &["serial number"]);
}

#[test]
fn the_sheets_of_a_schedule_that_share_a_serial_share_the_next() {
    let desk = numbered_by_schedule();
    desk.ok("revise HOME-RATE-A-16_2");
    desk.ok("mark");
    has(&messages(&desk, "sheet-numbering"), &["cancels No. 255", "Sheet 1 of “Home Rate (A-16)” would still bear"]);
    has(&desk.no("check"), &["tariff revise HOME-RATE-A-16_1"]);

    desk.ok("revise HOME-RATE-A-16_1");
    desk.ok("mark");
    assert_eq!(printed(&desk, "8").matches("D.P.U. No. 256").count(), 2);
    assert_eq!(messages(&desk, "sheet-numbering"), "");
}

#[test]
fn an_answer_that_does_not_fit_leaves_the_question_open() {
    let desk = imported(&[0, 1].map(|at| sheet(at, &[&format!("Former text of July 1, 201{at}")])));
    desk.ok("revise 1");
    desk.ok("frame --answer former_text_date=moves-down");
    has(&messages(&desk, "frame-question"), &["will print a blank"]);

    desk.ok("frame --answer former_text_date=cancelled-date");
    has(&printed(&desk, "8"), &["Former text of June 3, 2015"]);
    assert_eq!(messages(&desk, "frame-question"), "");
}

#[test]
fn a_page_that_would_still_supersede_none_is_stopped() {
    let desk = imported(
        &[0, 1].map(|at| page(at, &[&format!("Original Sheet No. {}", at + 1)], &["Superseded Schedule No.: None"])),
    );
    desk.ok("revise 1");
    has(&messages(&desk, "incomplete-frame"), &["cancelled revision"]);
}

#[test]
fn an_advice_number_counts_in_the_part_that_varies() {
    let desk = imported(&[0, 1].map(|at| sheet(at, &[["Advice No. 498-99", "Advice No. 512-99"][at]])));
    has(&desk.read("tariff-sheets/main/tariff.yaml"), &["{serial}-99"]);
}

#[test]
fn a_title_under_an_originals_number_makes_way_for_the_cancelling_line() {
    let headed = |at: usize| {
        let lines: &[&str] = if at == 1 {
            &["Original Page 2", "Rate G"]
        } else {
            &["6th Revised Page 1", "Superseding 5th Revised Page 1", "Rate R"]
        };
        page(at, lines, &[]).lines(72, 60, &["Water Delivery", "Valley Division"])
    };
    let desk = imported(&[0, 1].map(headed));
    let lines = desk.json("frame 2")["kinds"][0]["next"].clone();
    let height =
        |words: &str| items(&lines).iter().find(|line| line["text"].to_string().contains(words)).unwrap()["y"].as_f64();
    assert!(height("Rate G") > height("Superseding"), "{lines:#}");
}

#[test]
fn a_bare_ordinal_under_its_caption_goes_on_bare() {
    let tabled = |at: usize| {
        PdfPage::default()
            .text(72, 48, "Sample Water Company")
            .row(70, &[(72, "SHEET NO."), (200, "EFFECTIVE DATE"), (400, "REVISION")])
            .row(84, &[(72, ["4", "5"][at]), (200, "June, 2023 Billings"), (400, ["Thirty-Fourth", "Original"][at])])
            .text(72, 720, &format!("Filed under an Order dated May 2, 202{at}"))
            .text(72, 180, TOPICS[at])
    };
    let desk = imported(&[0, 1].map(tabled));
    desk.append(FILING, "settings: {order_date: 2026-02-10}\n").ok("revise 4 5");

    let page = printed(&desk, "8");
    has(&page, &["Thirty-Fifth", "First", "May, 2026 Billings", "February 10, 2026"]);
    assert!(!page.contains("Revised"), "{page}");
}

/// A footer whose left column repeats what the cancelled page said. The last rate cancelled none.
fn superseding_column() -> Desk {
    let rate = |at: usize| {
        let dockets = [format!("Docket No. 1{at}-01"), format!("Docket No. 2{at}-07")];
        let page = PdfPage::default().text(72, 48, "Sample Water Company").text(72, 140, TOPICS[at]);
        let page = page.lines(340, 712, &[&format!("Effective July 1, 202{at}"), &dockets[1]]);
        if at == 2 {
            return page;
        }
        page.lines(
            72,
            700,
            &[&format!("Supersedes Rate {}", at + 1), &format!("Effective May 1, 201{at}"), &dockets[0]],
        )
    };
    imported(&[0, 1, 2].map(rate))
}

#[test]
fn the_docket_under_supersedes_is_that_of_the_cancelled_page() {
    let desk = superseding_column();
    desk.append(FILING, "settings: {docket: 26-99}\n").ok("revise 2");

    let page = printed(&desk, "8");
    has(&page, &["Effective July 1, 2021", "Docket No. 21-07", "Docket No. 26-99"]);
    assert!(!page.contains("11-01") && desk.found("blank-field").is_empty(), "{page}");
}

#[test]
fn a_borrowed_footer_may_not_name_its_lender() {
    let desk = superseding_column();
    desk.ok("revise 3");
    desk.ok("frame 3 --like 1");
    has(&messages(&desk, "frame-differs"), &["Supersedes Rate 1"]);
}

#[test]
fn captions_under_the_officer_are_read_and_the_type_of_filing_is_asked() {
    let form = |at: usize| {
        let [name, title, kind] = [["A. EARLIER", "MANAGER", "Transfer"], ["B. LATER", "PRESIDENT", "Price Index"]][at];
        sheet(at, &[&format!("TYPE OF FILING - {kind}")]).lines(
            400,
            726,
            &[name, "ISSUING OFFICER", "", title, "TITLE"],
        )
    };
    let desk = imported(&[0, 1].map(form));
    desk.ok("revise 1");

    has(&printed(&desk, "8"), &["B. LATER", "PRESIDENT", "TYPE OF FILING - ___"]);
    has(&messages(&desk, "frame-question"), &["reason_for_revision"]);
}

#[test]
fn a_former_officers_title_is_stopped_beside_the_new_name() {
    let desk = imported(
        &[0, 1].map(|at| sheet(at, &[["Issued by A. Earlier, President", "Issued by B. Later, Treasurer"][at]])),
    );
    desk.ok("revise 1");
    desk.edit(DESIGN, "{{ officer.title }}", "President");
    has(&messages(&desk, "stale-frame"), &["President"]);
}

#[test]
fn a_list_of_changes_that_still_names_the_last_supplement_is_warned_of() {
    let listed = |at: usize| {
        sheet(at, &["Supplement No. 24"]).text(72, 170, ["Supplement No. 24 raises it.", "See Supplement No. 240."][at])
    };
    let desk = imported(&[0, 1].map(listed));
    desk.ok("revise 1 2");
    assert_eq!(desk.found("stale-frame").len(), 1);
    has(&messages(&desk, "stale-frame"), &["Sheet No. 1 still speaks of"]);
}

#[test]
fn the_lines_under_an_originals_number_move_down_for_the_cancelling_line() {
    let headers: [&[&str]; 2] = [
        &["Section: RS", "Second Revised Sheet No. 1", "Replaces First Revised Sheet No. 1", "Page 1 of 1"],
        &["Section: GS", "Original Sheet No. 2", "Page 1 of 1"],
    ];
    let desk = imported(
        &[0, 1].map(|at| page(at, headers[at], &[]).rule([72, 90 - 12 * at as u32], [540, 90 - 12 * at as u32])),
    );
    desk.ok("revise 2");

    has(&printed(&desk, "8"), &["Section: GS", "Replaces Original Sheet No. 2", "Page 1 of 1"]);
    assert!(desk.faults().iter().all(|rule| !rule.contains("frame")));
}

#[test]
fn an_asterisk_that_marked_the_last_change_is_warned_of() {
    let marked = |note: &str| {
        let desk = imported(
            &[0, 1]
                .map(|at| sheet(at, &[note]).text(72, 170, ["*Hydrants are flushed in May.", "Valves are ours."][at])),
        );
        desk.ok("revise 1 2");
        desk.found("stale-frame").len()
    };
    assert_eq!([marked("* Indicates Addition."), marked("* Closed to new customers.")], [1, 0]);
}

#[test]
fn a_schedules_code_that_looks_like_a_symbol_is_kept_and_asked_about() {
    for code in ["(R)", "Rider [A]"] {
        let desk = imported(&[0, 1].map(|at| sheet(at, &[]).text(250, 74, code)));
        desk.ok("revise 1");
        has(&printed(&desk, "8"), &[code]);
        assert_eq!(desk.found("stale-frame").len(), 1, "{code}");
    }
}

#[test]
fn a_substitute_is_cancelled_by_its_whole_name_and_only_once() {
    let header = |at: usize| {
        [format!("Sub. Second Revised Sheet No. {}", at + 1), format!("Canceling First Revised Sheet No. {}", at + 1)]
    };
    let desk = imported(&[0, 1].map(|at| page(at, &header(at).each_ref().map(String::as_str), &[])));
    desk.ok("revise 1");
    has(&printed(&desk, "8"), &["Third Revised Sheet No. 1", "Canceling Sub. Second Revised Sheet No. 1"]);
    has(&desk.read("../out/letter.md"), &["| Sub. Second Revised Sheet No. 1 |"]);

    desk.file().ok("filing new --purpose Again. --number 9 --effective 2026-07-01");
    desk.ok("revise 1");
    has(&printed(&desk, "9"), &["Canceling Third Revised Sheet No. 1"]);
}

/// Sheet 3 is an Original, with neither a cancelling line nor a transmittal.
fn with_an_original() -> Desk {
    let revised =
        |at: usize| sheet(at, &[&format!("(Filed under Transmittal No. {})", at + 5)]).rule([72, 64], [540, 64]);
    imported(&[revised(0), revised(1), page(2, &["Original Sheet No. 3"], &[]).rule([72, 51], [540, 51])])
}

#[test]
fn an_originals_rule_moves_down_for_its_cancelling_line() {
    let desk = with_an_original();
    assert!(!desk.read(DESIGN).contains("[72, 51]"), "{}", desk.read(DESIGN));
}

#[test]
fn an_original_gains_the_line_for_its_filing() {
    let desk = with_an_original();
    desk.ok("revise 3");
    has(&printed(&desk, "8"), &["Canceling Original Sheet No. 3", "(Filed under Transmittal No. 8)"]);
    assert_eq!(messages(&desk, "frame-differs"), "");
}

#[test]
fn a_note_of_the_last_filings_move_is_warned_of() {
    let noted = |at: usize| sheet(at, &[]).text(72, 200, "Material now on this page formerly appeared on Page 24.");
    let desk = imported(&[0, 1].map(noted));
    desk.ok("revise 1");
    has(&messages(&desk, "stale-frame"), &["an earlier filing's move"]);
}

#[test]
fn a_letter_that_the_pages_own_note_lacks_is_warned_of() {
    let desk = crate::omissions::drafted(|at| sheet(at, &[]).text(72, 400, "(C) Indicates Change"));
    has(&messages(&desk, "unexplained-symbol"), &["explains (C) at its foot, and not (I)"]);

    desk.edit(crate::omissions::DRAFT, "Indicates Change", "Indicates Change (I) Indicates Increase");
    assert_eq!(messages(&desk, "unexplained-symbol"), "");
}

#[test]
fn a_sheet_between_two_of_one_title_takes_it() {
    let titled = |at: usize| sheet(at, &[]).text(200, 60, ["METER RATE", "METER RATE", "MAINS RATE", "CHECK RATE"][at]);
    let desk = imported(&[0, 1, 2, 3].map(titled));
    desk.ok("revise 1.1 3.1 --reserve");
    let pages = printed(&desk, "8");
    assert!(pages.contains("METER RATE") && !pages.contains("MAINS RATE"), "{pages}");
}

#[test]
fn letters_from_an_old_margin_are_warned_of_in_a_sentence() {
    let warned = |text: &'static str| {
        let desk = imported(&[0, 1].map(|at| sheet(at, &[]).text(72, 200, text)));
        desk.ok("revise 1");
        messages(&desk, "stale-frame")
    };
    has(&warned("A deposit may N be asked, and shall N not bear interest."), &["may N be"]);
    assert_eq!(warned("Under the C schedule, where N is the count of meters."), "");
}

#[test]
fn pages_with_one_title_and_no_numbers_are_cited_by_their_places_under_it() {
    let titled =
        |at: usize| page(at, &[], &[]).text(250, 60, ["METER RATE", "METER RATE", "MAINS RATE", "CHECK RATE"][at]);
    let desk = imported(&[0, 1, 2, 3].map(titled));
    desk.ok("revise 2");
    printed(&desk, "8");
    has(&desk.read("../out/letter.md"), &["“METER RATE”, page 2"]);
}

#[test]
fn a_new_page_among_unnumbered_ones_is_cited_by_its_title() {
    let titled = |at: usize| page(at, &[], &[]).text(250, 60, ["METER RATE", "DEPOSITS", "MAINS RATE"][at]);
    let desk = imported(&[0, 1, 2].map(titled));
    desk.draft("4", "# Hydrant Rate\n\nHydrants are flushed in May.");
    printed(&desk, "8");
    let letter = desk.read("../out/letter.md");
    assert!(letter.contains("“Hydrant Rate”") && !letter.contains("Sheet 4"), "{letter}");
}

#[test]
fn a_caption_apart_from_its_number_names_no_other_sheet() {
    let apart = |at: usize| page(at, &["Second Revised Sheet No."], &[]).text(520, 48, &(at + 1).to_string());
    let desk = imported(&[0, 1].map(apart));
    desk.draft("3", "Hydrants are flushed in May.");
    assert_eq!(messages(&desk, "stale-frame"), "");
}

#[test]
fn a_new_sheet_is_marked_though_its_filing_revises_the_whole_book() {
    let desk = imported(&[0, 1].map(|at| sheet(at, &[])));
    desk.ok("revise 1 2");
    let file = desk.draft("3", "Hydrants are flushed in May.");
    desk.ok("mark");
    has(&desk.read(&file), &["{N}"]);
}

#[test]
fn a_name_on_two_lines_is_read_whole_and_does_not_outlive_a_new_one() {
    let named = |at: usize| {
        let dated = format!("Effective: June 3, 201{at}");
        let page = PdfPage::default().lines(72, 48, &["Sample River", "Edison Company"]).text(72, 140, TOPICS[at]);
        page.lines(340, 48, &[&format!("First Revised Sheet No. {}", at + 1), &dated])
    };
    let desk = imported(&[0, 1].map(named));
    desk.ok("revise 1");
    assert_eq!(messages(&desk, "stale-frame"), "");

    desk.edit("tariff-sheets/main/tariff.yaml", "Sample River Edison Company", "Sample Power Company");
    has(&messages(&desk, "stale-frame"), &["Sample River Edison Company"]);
}

#[test]
fn a_cancelling_line_that_is_lent_stands_under_the_pages_own_number() {
    let original = crate::frames::page(2, &[], &[]).text(310, 48, "Original Sheet No. 3").text(310, 36, "Water Tariff");
    let desk = imported(&[sheet(0, &[]), sheet(1, &[]), original]);
    let shown = desk.json("frame 3");
    let lines = items(&shown["kinds"][0]["next"]);
    let cancelling = lines.iter().find(|line| line["text"] == "Canceling Original Sheet No. 3").unwrap();
    assert_eq!(cancelling["x"], 310);
}

#[test]
fn the_box_for_a_stamp_in_the_corner_of_a_form_is_drawn() {
    let bordered = |at: usize| {
        let sides = sheet(at, &[]).rule([60, 100], [60, 680]).rule([500, 100], [500, 680]).rule([570, 100], [570, 680]);
        sides.rule([60, 100], [570, 100]).rule([60, 680], [570, 680]).rule([500, 560], [570, 560])
    };
    let design = imported(&[0, 1, 2].map(bordered)).read(crate::frames::DESIGN);
    has(&design, &["from: [500, 560], to: [570, 560]", "edge: 678"]);
}

#[test]
fn a_schedule_for_large_volumes_is_no_volume_of_the_book() {
    let titles = ["Residential Service", "General Service", "Large Volume Service"];
    let desk = imported(&[0, 1, 2].map(|at| sheet(at, &[]).text(72, 60, titles[at])));
    desk.draft("4", "# Hydrants\n\nHydrants are flushed in May.");
    assert!(!printed(&desk, "8").contains("Volume"));
}

#[test]
fn a_code_that_has_the_sheets_number_in_it_follows_the_sheet() {
    let desk = imported(&[0, 1, 2].map(|at| sheet(at, &[&format!("SW_{}.E", at + 1)])));
    desk.draft("9", "Hydrants are flushed in May.");
    has(&printed(&desk, "8"), &["SW_9.E"]);
    assert_eq!(messages(&desk, "frame-question"), "");
}

/// A draft of a sheet that has `lines` in a box at its foot.
fn with_box(lines: &[&str]) -> Desk {
    let boxed = |at: usize| {
        let page = sheet(at, &[]).lines(400, 730, lines);
        let sides = [[390, 718], [540, 718], [540, 764], [390, 764], [390, 718]];
        sides.windows(2).fold(page, |page, side| page.rule(side[0], side[1]))
    };
    let desk = imported(&[0, 1].map(boxed));
    desk.ok("revise 1");
    desk
}

#[test]
fn a_box_that_says_by_whom_the_page_was_replaced_is_a_stamp() {
    let desk = with_box(&["EFFECTIVE", "REPLACED BY SWPRC", "Final Order"]);
    assert!(!printed(&desk, "8").contains("SWPRC"));
}

#[test]
fn a_box_in_which_the_filer_cites_the_commission_stays() {
    let desk = with_box(&["Effective for all bills", "by leave of the SWPRC"]);
    has(&printed(&desk, "8"), &["by leave of the SWPRC"]);
}

#[test]
fn a_new_sheet_needs_the_captioned_line_that_the_others_have() {
    let desk =
        imported(&[0, 1, 2].map(|at| sheet(at, &[]).text(72, 60, ["Schedule RS", "Schedule GS", "Schedule MC"][at])));
    desk.draft("4", "# Hydrants\n\nHydrants are flushed in May.");
    has(&messages(&desk, "incomplete-frame"), &["no line like", "Schedule MC"]);

    desk.draft("4", "# Schedule HY, Hydrants\n\nHydrants are flushed in May.");
    assert_eq!(messages(&desk, "incomplete-frame"), "");
}

#[test]
fn an_original_under_a_caption_about_what_is_superseded_is_stopped() {
    let celled = |at: usize| {
        let superseded = ["May 1, 2011", "May 1, 2012", "Original"][at];
        page(at, &[], &[]).text(250, 60, ["METER RATE", "DEPOSITS", "MAINS RATE"][at]).lines(
            400,
            48,
            &["DATE OF VERSION SUPERSEDED", superseded],
        )
    };
    let desk = imported(&[0, 1, 2].map(celled));
    desk.ok("revise 3");
    has(&messages(&desk, "incomplete-frame"), &["cancelled revision"]);
}

#[test]
fn a_title_page_cancels_a_title_page() {
    let title = page(3, &["Original Title Page"], &[]);
    let revised =
        |at: usize| page(at, &[&format!("Second Revised Page {at}"), &format!("Cancels First Revised Page {at}")], &[]);
    let desk = imported(&[title, revised(1), revised(2)]);
    desk.ok("revise TITLE");
    has(&printed(&desk, "8"), &["Cancels Original Title Page"]);
}

#[test]
fn a_new_sheet_that_keeps_its_neighbours_code_is_warned_of() {
    let coded = |at: usize| {
        let code = ["RS", "GS", "MC"][at];
        sheet(at, &[]).text(72, 60, &format!("Schedule {code}")).text(520, 750, code)
    };
    let desk = imported(&[0, 1, 2].map(coded));
    desk.draft("4", "# Schedule HY\n\nHydrants are flushed in May.");
    has(&messages(&desk, "incomplete-frame"), &["MC", "from the title of the sheet beside it"]);

    desk.draft("4", "# Schedule MC (continued)\n\nHydrants are flushed in May.");
    assert_eq!(messages(&desk, "incomplete-frame"), "");
}
