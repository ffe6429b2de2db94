//! What a page on file says that the book has since outgrown. The utility is an invented sample.

use crate::{
    desk::*,
    frames::{FILING, TOPICS, imported, page, printed, sheet},
    printer::PdfPage,
};

fn stale(desk: &Desk) -> String {
    column(&desk.found("stale-frame").into(), "message").concat()
}

/// A book of four sheets, each a year later than the last, whose Sheet 1 is revised.
fn revising(make: impl Fn(usize) -> PdfPage) -> Desk {
    let desk = imported(&[0, 1, 2, 3].map(make));
    desk.ok("revise 1");
    desk
}

#[test]
fn a_line_that_later_pages_have_reworded_is_warned_of() {
    let [old, new] = ["Mill House, Sampleton", "Canal Wharf, Sampleton"];
    let desk = revising(|at| sheet(at, &[[old, old, new, new][at]]));
    has(&stale(&desk), &[old, "later pages say", new]);

    desk.ok(&format!("frame --reword '{old}' --to '{new}'"));
    assert_eq!(stale(&desk), "");
}

#[test]
fn lines_that_take_turns_or_differ_on_every_sheet_are_not_outdated() {
    for lines in [["East Office", "West Office", "East Office", "West Office"], ["Alder", "Birch", "Cedar", "Damson"]] {
        assert_eq!(stale(&revising(|at| sheet(at, &[lines[at]]))), "");
    }
}

#[test]
fn an_officer_is_known_after_an_approval_and_by_a_long_name() {
    let footers = [
        [["Approved: A. Earlier, Director"].as_slice(), &["Approved: B. Later, Treasurer"]],
        [&["Dr. Aye A. Earlier Sample", "Director"], &["Bee del Later Sample", "Treasurer"]],
    ];
    for [old, new] in footers {
        let page = printed(&revising(|at| sheet(at, if at < 3 { old } else { new })), "8");
        assert!(page.contains("Later") && page.contains("Treasurer") && !page.contains("Earlier"), "{page}");
    }
}

#[test]
fn a_notice_under_the_dates_is_warned_of() {
    let notice = "This supplement increases the meter charge.";
    let desk = revising(|at| if at == 0 { sheet(at, &[notice]) } else { sheet(at, &[]) });
    has(&stale(&desk), &["said of"]);
}

#[test]
fn an_original_that_replaced_a_sheet_of_an_earlier_tariff_is_itself_cancelled_next() {
    let desk = revising(|at| {
        let number = at + 1;
        let [this, tariff, cancelled] = match at {
            0 => ["Original Sheet No. 1", "Cancelling P.S.C. No. 6", "3rd Revised Sheet No. 18"].map(str::to_owned),
            _ => [
                format!("2nd Revised Sheet No. {number}"),
                "Cancelling P.S.C. No. 7".to_owned(),
                format!("1st Revised Sheet No. {number}"),
            ],
        };
        page(at, &["P.S.C. No. 7", &this, &tariff, &cancelled], &[])
    });

    let page = printed(&desk, "8");
    has(&page, &["1st Revised Sheet No. 1", "Original Sheet No. 1"]);
    assert!(!page.contains("No. 18") && !page.contains("No. 6"), "{page}");
}

#[test]
fn an_original_is_read_before_a_dash() {
    let desk = revising(|at| match at {
        0 => page(at, &["Original - Page 1"], &[]),
        _ => page(
            at,
            &[&format!("First Revision - Page {}", at + 1), &format!("Cancels Original - Page {}", at + 1)],
            &[],
        ),
    });
    has(&printed(&desk, "8"), &["First Revision - Page 1", "Cancels Original - Page 1"]);
}

#[test]
fn the_date_of_a_second_paper_keeps_its_line() {
    let lines = ["Docket No. 2008-0211, Order Dated May 12, 2009", "Transmittal Letter Dated May 22, 2009."];
    has(&printed(&revising(|at| sheet(at, &lines)), "8"), &["Transmittal Letter Dated _"]);
}

#[test]
fn a_boxed_stamp_is_left_off_however_far_apart_its_lines_are() {
    let desk = revising(|at| {
        let corners = [[400, 620], [560, 620], [560, 760], [400, 760], [400, 620]];
        let boxed = corners.windows(2).fold(PdfPage::default(), |page, side| page.rule(side[0], side[1]));
        let designation = format!("Second Revised Sheet No. {}", at + 1);
        let page = boxed.text(72, 48, "Sample Water Company").text(340, 48, &designation).text(72, 140, TOPICS[at]);
        let page = page.text(72, 700, "Effective: June 3, 2015");
        page.text(421, 636, "Public Service Commission").text(439, 650, "Executive Director").text(
            443,
            750,
            "UNDER RULE 9",
        )
    });
    let page = printed(&desk, "8");
    assert!(!page.contains("Commission") && !page.contains("RULE"), "{page}");
}

#[test]
fn the_count_that_a_filing_gives_a_new_sheet_turns_no_other_back() {
    let desk = revising(|at| sheet(at, &[&format!("Printing {}", 7 + 5 * at * at)]));
    desk.ok("frame --answer printing_number=counts-up");
    desk.append(FILING, "settings: {printing_number: 1}\n").draft("5", "Hydrants are flushed in May.");
    has(&printed(&desk, "8"), &["Printing 8", "Printing 1"]);
}

#[test]
fn the_last_filings_reason_names_no_rate_in_the_letter() {
    let desk = revising(|at| sheet(at, &[]).text(72, 62, ["(To revise rates)", "(To add a deposit)"][at % 2]));
    desk.edit("tariff-sheets/main/1/r3.yaml", "$4.00", "$4.50").ok("mark");
    desk.run("build --out ../out");

    let letter = desk.read("../out/letter.md");
    assert!(letter.contains("4.50") && !letter.contains("To revise"), "{letter}");
}

/// A book whose sheets give their dates at the end of their text.
fn dated_in_text() -> Desk {
    revising(|at| {
        let page = PdfPage::default().text(72, 48, "Water Tariff");
        let page = page.text(340, 48, &format!("Second Revised Sheet No. {}", at + 1)).text(72, 140, TOPICS[at]);
        let y = 180 + 30 * u32::try_from(at).unwrap();
        let page =
            page.text(72, y, "EFFECTIVE DATE - June 3, 2015").text(72, y + 30, "TYPE OF FILING - 2015 Price Index");
        page.text(72, y + 60, TOPICS[(at + 1) % 4])
    })
}

#[test]
fn a_date_in_the_text_is_brought_up_to_date_as_text_and_held_to_the_filing() {
    let (desk, draft) = (dated_in_text(), "tariff-sheets/main/1/r3.yaml");
    desk.edit(draft, "June 3, 2015", "May 1, 2026").edit(draft, "2015 Price Index", "Rate Case").ok("mark");
    assert!(column(&desk.json("diff")["changes"], "kind").iter().all(|kind| kind == "text"));
    assert!(desk.found("incomplete-frame").is_empty() && desk.found("undecided-change").is_empty());

    desk.ok("filing redate --effective 2026-06-01");
    has(&desk.found("incomplete-frame")[0]["message"].to_string(), &["2026-05-01", "2026-06-01"]);
}

#[test]
fn a_new_sheet_of_a_book_that_is_dated_in_its_text_needs_its_date() {
    let desk = dated_in_text();
    desk.draft("5", "Hydrants are flushed in May.");
    has(&column(&desk.found("incomplete-frame").into(), "message").concat(), &["5 would not print its effective date"]);
}

#[test]
fn a_stamp_that_is_level_with_the_header_is_left_off_to_its_last_line() {
    let desk = revising(|at| {
        let this = format!("Second Revised Sheet No. {}", at + 1);
        let page = PdfPage::default().text(72, 52, &this).text(72, 65, "Cancels").text(
            72,
            78,
            &this.replace("Second", "First"),
        );
        let lines = [
            "SAMPLE UTILITIES COMMISSION",
            "Approved",
            "May 29, 2015, for June 1, 2015",
            "Per O.N. 36525",
            "A. Clerk Secretary",
        ];
        let stamped = (46..).step_by(10).zip(lines).fold(page, |page, (y, words): (u32, &str)| {
            page.raw(&format!("BT /Sans 8 Tf 440 {} Td ({words}) Tj ET", 792 - y))
        });
        stamped.lines(72, 140, &[TOPICS[at]; 6]).text(72, 700, "Effective: June 3, 2015")
    });
    assert!(!printed(&desk, "8").contains("Secretary"));
}

#[test]
fn an_uncounted_revision_is_held_to_what_the_cancelled_page_calls_itself() {
    let desk = revising(|at| {
        let cancelled = format!("Superseding {}Sheet No. {}", ["", "Revised "][at % 2], at + 1);
        page(at, &[&format!("Revised Sheet No. {}", at + 1), &cancelled], &[])
    });
    desk.ok("revise 2");
    has(&stale(&desk), &["Superseding Sheet No. 1", "calls itself"]);

    desk.ok("frame 1 --like 2");
    assert_eq!(stale(&desk), "");
    has(&printed(&desk, "8"), &["Superseding Revised Sheet No. 1"]);
}

#[test]
fn a_new_charge_or_term_is_not_taken_for_the_type_of_filing() {
    let terms = [
        "Type of change: number, $25.00 each.",
        "Type of filing: lien, $25.00 each.",
        "Type of change decides the deposit.",
    ];
    for added in terms {
        let desk = Desk::changing(TOPICS[0], &format!("{}\n\n{added}", TOPICS[0]));
        assert_eq!(column(&desk.json("diff")["changes"], "kind"), ["new"], "{added}");
    }
}

fn changes_terms(desk: &Desk) -> bool {
    column(&desk.json("diff")["changes"], "kind").iter().any(|kind| kind != "text")
}

#[test]
fn the_date_of_an_offer_is_a_term_even_where_it_becomes_the_filings() {
    let desk = revising(|at| match at {
        0 => sheet(at, &[]).text(72, 170, "Effective Date: June 3, 2015").text(72, 200, TOPICS[1]),
        _ => sheet(at, &[]),
    });
    desk.edit("tariff-sheets/main/1/r3.yaml", "June 3, 2015", "May 1, 2026");
    assert!(changes_terms(&desk));
}

#[test]
fn a_date_in_the_text_that_puts_the_sheet_off_is_a_changed_term() {
    let desk = dated_in_text();
    desk.edit("tariff-sheets/main/1/r3.yaml", "June 3, 2015", "July 4, 2030");
    assert!(changes_terms(&desk));
}

/// A book on a form with blanks, whose Sheet 1 is an Original that has `replaced` in the blank for what it cancels.
fn replacing(replaced: &'static str) -> Desk {
    revising(|at| {
        let number = format!("Sheet No. {}", at + 1);
        let form = page(at, &[], &[]);
        if at == 0 {
            let form = form.row(64, &[(190, "P.S.C. No. 4"), (340, "Original"), (450, &number)]);
            form.row(80, &[(130, "Cancelling P.S.C. No. 3"), (340, replaced)])
        } else {
            let form = form.row(64, &[(190, "P.S.C. No. 4"), (340, "2nd Revised"), (450, &number)]);
            form.row(80, &[(130, "Cancelling P.S.C. No. 4"), (340, "1st Revised"), (450, &number)])
        }
    })
}

#[test]
fn all_previous_schedules_give_way_to_the_cancelled_revision() {
    let desk = replacing("All Previous Schedules");
    let page = printed(&desk, "8");
    assert!(page.contains("Original") && !page.contains("Previous") && !page.contains("No. 3"), "{page}");
    assert!(desk.found("incomplete-frame").is_empty() && desk.found("frame-differs").is_empty());
}

#[test]
fn other_words_from_the_blank_for_what_is_cancelled_are_warned_of() {
    let desk = replacing("Rates Now in Force");
    desk.ok("frame 1 --like 2");
    has(&stale(&desk), &["Rates Now in Force", "what the page on file cancelled"]);

    desk.ok("frame --reword 'Rates Now in Force' --to ''");
    assert_eq!(stale(&desk), "");
}

#[test]
fn a_sentence_that_gives_the_filings_date_dates_the_sheet() {
    let (desk, draft) = (dated_in_text(), "tariff-sheets/main/1/r3.yaml");
    desk.edit(draft, "June 3, 2015", "For bills rendered after May 2, 2026");
    assert_eq!(desk.found("incomplete-frame").len(), 1);

    desk.edit(draft, "May 2", "May 1");
    assert!(desk.found("incomplete-frame").is_empty());
}

#[test]
fn a_book_of_originals_is_warned_of_a_second_line_about_what_is_cancelled() {
    let old = "Cancelling P.S.C. No. 3 All Previous Schedules";
    let desk = revising(|at| page(at, &[&format!("Original Sheet No. {}", at + 1)], &[]).text(72, 62, old));
    has(&stale(&desk), &[old, "as well as"]);

    desk.ok(&format!("frame --reword '{old}' --to ''"));
    assert_eq!(stale(&desk), "");
}

#[test]
fn a_new_sheet_is_warned_of_a_line_that_each_schedule_has_in_its_own_way() {
    let desk =
        imported(&[0, 1, 2, 3].map(|at| sheet(at, &[["Rate: R-10", "Rate: C-20", "Rate: I-30", "Rate: L-40"][at]])));
    desk.draft("5", "# Hydrants\n\nHydrants are flushed in May.");
    has(&column(&desk.found("incomplete-frame").into(), "message").concat(), &["Rate: L-40", "Rate: R-10"]);

    desk.edit("tariff-sheets/main/5/r0.yaml", "footer: page-4", "footer: page-2");
    assert!(desk.found("incomplete-frame").is_empty());

    desk.edit("tariff-sheets/main/5/r0.yaml", "footer: page-2", "footer: page-4");
    desk.draft("5", "# Rate L-40, Continued\n\nHydrants are flushed in May.");
    assert!(desk.found("incomplete-frame").is_empty());
}

#[test]
fn a_type_of_filing_that_goes_on_to_a_term_is_no_mere_text() {
    for kind in ["Promotion, businesses only", "Promotion that is open to businesses only"] {
        let (desk, draft) = (dated_in_text(), "tariff-sheets/main/1/r3.yaml");
        desk.edit(draft, "June 3, 2015", "May 1, 2026").edit(draft, "2015 Price Index", kind);
        assert!(changes_terms(&desk), "{kind}");
    }
}
