//! The header and footer of the page that is filed. The utility is an invented sample.

use crate::{
    desk::*,
    printer::{PdfPage, pdf},
};

pub const DESIGN: &str = "tariff-sheets/main/design.yaml";
pub const FILING: &str = "filings/main/8/filing.yaml";
pub const TOPICS: [&str; 4] = [
    "A meter costs $4.00 a month, and is read by the Company at the curb.",
    "A deposit of $50.00 is held for one year, and then comes back with interest.",
    "Mains are laid at $9.00 a foot beyond the first hundred feet from the road.",
    "A returned check costs $20.00, whichever bank it was drawn on.",
];

/// Page `at` of a book, with `designation` at its top right and `footer` under its dates.
pub fn page(at: usize, designation: &[&str], footer: &[&str]) -> PdfPage {
    let year = 2015 + at;
    PdfPage::default()
        .text(72, 48, "Sample Water Company")
        .lines(340, 48, designation)
        .text(72, 140, TOPICS[at])
        .row(700, &[(72, &format!("Issued: May 4, {year}")), (340, &format!("Effective: June 3, {year}"))])
        .lines(72, 714, footer)
}

pub fn sheet(at: usize, footer: &[&str]) -> PdfPage {
    let [this, cancelled] =
        ["Second", "Canceling First"].map(|revised| format!("{revised} Revised Sheet No. {}", at + 1));
    page(at, &[&this, &cancelled], footer)
}

/// The book, with the empty draft filing 8.
pub fn imported(pages: &[PdfPage]) -> Desk {
    let desk = Desk::new();
    desk.write("../book.pdf", pdf(pages)).ok("import ../book.pdf --title Water --number 'No. 4' --profile general");
    desk.ok("filing new --purpose Raise. --number 8 --effective 2026-05-01");
    desk
}

/// Each sheet has a printing of its own, and the officer changed before the last.
pub fn printings() -> Vec<PdfPage> {
    let printing = |at: usize| {
        let officer = if at < 2 { "Issued by A. Earlier, President" } else { "Issued by B. Later, Treasurer" };
        sheet(at, &[officer, &format!("Printing {}", 7 + 5 * at * at)])
    };
    (0..3).map(printing).collect()
}

/// The words of the draft's pages as they would be filed.
pub fn printed(desk: &Desk, filing: &str) -> String {
    desk.run(&format!("build {filing} --out ../out"));
    let page = desk.read("../out/sheets-clean.html");
    let text = &page[page.find("<article").unwrap()..];
    regex::Regex::new("<[^>]*>").unwrap().replace_all(text, "").into_owned()
}

fn drafted() -> Desk {
    let desk = imported(&printings());
    desk.ok("revise 1");
    desk.edit("tariff-sheets/main/1/r3.yaml", "$4.00", "$4.50").ok("mark");
    desk
}

/// For the table of rules: a sound draft, and then the same after one slip in its design.
pub fn slip(passes: &dyn Fn(&Desk), old: &str, new: &str) -> Option<Desk> {
    let desk = drafted();
    desk.ok("frame --answer printing_number=stays --confirm");
    passes(&desk);
    desk.write(DESIGN, desk.read(DESIGN).replace(old, new));
    Some(desk)
}

#[test]
fn a_number_that_is_not_understood_is_blank_until_staff_say_what_it_is() {
    let desk = drafted();
    has(&printed(&desk, "8"), &["Printing ___"]);
    has(&desk.found("frame-question")[0]["message"].to_string(), &["printing_number", "Printing 7"]);

    for (answer, words) in [("stays", "Printing 7"), ("counts-up", "Printing 8"), ("each-filing", "Printing ___")] {
        desk.ok(&format!("frame --answer printing_number={answer}"));
        has(&printed(&desk, "8"), &[words]);
    }
    assert_eq!(desk.found("blank-field").len(), 1);
    desk.append(FILING, "settings: {printing_number: 40}\n");
    has(&printed(&desk, "8"), &["Printing 40"]);

    desk.edit(FILING, "settings: {printing_number: 40}\n", "").ok("frame --answer printing_number=left-off");
    assert!(!printed(&desk, "8").contains("Printing"));
    has(&desk.refused("frame --answer printing=stays"), &["printing_number"]);
}

#[test]
fn a_sealed_page_keeps_what_it_carried_and_the_next_goes_on_from_it() {
    let desk = drafted();
    desk.ok("frame --answer printing_number=counts-up --confirm");
    desk.file().ok("frame --officer 'C. Newest' --officer-title Secretary");

    desk.ok("filing new --purpose Again. --number 9 --effective 2026-07-01");
    desk.ok("revise 1");
    has(&printed(&desk, "9"), &["Fourth Revised Sheet No. 1", "Printing 9", "C. Newest, Secretary"]);
    desk.ok("frame --answer printing_number=stays");
    has(&printed(&desk, "8"), &["Third Revised Sheet No. 1", "Printing 8", "B. Later, Treasurer"]);
}

#[test]
fn the_newest_officer_is_printed_and_staff_are_asked_once() {
    let desk = drafted();
    has(&printed(&desk, "8"), &["Issued by B. Later, Treasurer"]);
    has(&desk.ok("show 1"), &["A. Earlier, President"]);

    let asks = || column(&desk.json("check")["findings"], "message").iter().any(|message| message.contains("B. Later"));
    assert!(asks());
    desk.ok("frame --confirm");
    assert!(!asks());
}

#[test]
fn a_new_sheet_takes_its_neighbours_frame_with_its_own_number() {
    let desk = imported(&printings());
    desk.ok("frame --answer printing_number=stays");
    desk.draft("2.1", "Hydrants are flushed in May.");

    let page = printed(&desk, "8");
    has(&page, &["Original Sheet No. 2.1", "Effective: May 1, 2026", "Printing 12"]);
    assert!(!page.contains("Canceling"));
}

#[test]
fn a_rewording_is_accepted_and_the_same_edit_by_hand_is_not() {
    let desk = imported(&[0, 1].map(|at| sheet(at, &["12 Mill Street"])));
    desk.ok("revise 1");
    let by_hand = desk.copy();
    by_hand.edit(DESIGN, "12 Mill Street", "40 Canal Street");
    assert_eq!(by_hand.found("frame-differs")[0]["severity"], "error");

    desk.append(DESIGN, "# Checked against the book.\n").ok("frame --reword '12 Mill Street' --to '40 Canal Street'");
    assert!(desk.found("frame-differs").is_empty());
    has(&printed(&desk, "8"), &["40 Canal Street"]);
    has(&desk.read(DESIGN), &["# Checked against the book."]);
    has(&desk.refused("frame --reword 'No such line' --to ''"), &["No such line"]);
}

/// Its number, revision and docket are in words that no reader knows.
pub fn strange_book() -> Vec<PdfPage> {
    let strange =
        |at: usize| page(at, &[&format!("Folio {} Edition {}", [2, 1, 30][at], 4 + 3 * at)], &["Matter 55/A"]);
    (0..3).map(strange).collect()
}

#[test]
fn words_that_staff_explain_on_one_page_are_mended_on_all() {
    let desk = imported(&strange_book());
    let before = desk.files();
    let preview = desk.json("frame 3 --words 30 --are number --dry-run");
    assert_eq!(column(&preview["sheets"], "words"), ["2", "1", "30"]);
    assert!(desk.files() == before);

    desk.ok("frame 3 --words 30 --are number");
    desk.ok("frame 30 --words 10 --are revision");
    desk.ok("frame 30 --words 55/A --are docket");
    has(&desk.ok("show 1"), &["deposit"]);

    desk.ok("revise 1");
    desk.append(FILING, "settings: {docket: 61/C}\n");
    has(&printed(&desk, "8"), &["Folio 1 Edition 8", "Matter 61/C"]);
    assert!(desk.found("filed-sheet-changed").is_empty() && desk.found("frame-question").is_empty());
    has(&desk.refused("frame 1 --words Folio --are effective"), &["cannot be read as the effective date"]);
}

#[test]
fn a_page_whose_frame_was_not_found_is_stopped_until_it_borrows_one() {
    let mut pages = printings();
    pages.push(PdfPage::default().text(72, 300, TOPICS[3]));
    let desk = imported(&pages);
    desk.ok("revise 4");
    has(&desk.no("check"), &["would not print its number, revision, effective date"]);

    desk.ok("frame 4 --like 3");
    has(&desk.no("check"), &["only holds the sheet's place"]);
    desk.ok("settle 4 --number 4 --revision 1");
    has(&printed(&desk, "8"), &["Second Revised Sheet No. 4", "Effective: May 1, 2026"]);
    desk.ok("check");
}

/// Sheet 15 has three pages, and each was last revised at another time.
pub fn paged() -> Desk {
    let revised = ["Original", "First Revised", "Third Revised"];
    imported(&[0, 1, 2].map(|at| page(at, &["Sheet 15", &format!("{} Page {} of 3", revised[at], at + 1)], &[])))
}

#[test]
fn pages_that_are_revised_apart_are_all_in_force_and_known_by_their_headers() {
    let desk = paged();
    assert_eq!(items(&desk.json("show")["sheets"]).len(), 3);

    desk.ok("revise 'Sheet 15, First Revised Page 2 of 3'");
    desk.edit("tariff-sheets/main/15-PAGE-2/r2.yaml", "$50.00", "$60.00").ok("mark");
    has(&printed(&desk, "8"), &["Second Revised Page 2 of 3"]);
    has(&desk.file().read("filings/main/8/filed/letter.md"), &["Sheet 15, Second Revised Page 2"]);
}

#[test]
fn a_page_that_is_added_changes_the_count_on_every_page() {
    let desk = paged();
    has(&desk.refused("revise 15-PAGE-6"), &["no page just before it"]);
    desk.draft("15-PAGE-4", "Hydrants are flushed in May.");
    has(&printed(&desk, "8"), &["First Revised Page 1 of 4", "Fourth Revised Page 3 of 4", "Original Page 4 of 4"]);
    assert!(desk.found("page-count").is_empty() && desk.found("unchanged-sheet").is_empty());

    desk.ok("revise 15-PAGE-4 --undo");
    has(&printed(&desk, "8"), &["Page 1 of 3"]);
}

#[test]
fn text_that_runs_over_moves_the_later_pages_on() {
    let desk = paged();
    let added = "Hydrants are flushed in May.\n\n".repeat(60);
    desk.draft("15-PAGE-2", &format!("{}\n\n{added}", TOPICS[1]));
    desk.ok("split 15-PAGE-2");

    let last = desk.files().keys().filter(|path| path.contains("-PAGE-") && path.ends_with("/r0.yaml")).count() + 3;
    has(&desk.read(&format!("tariff-sheets/main/15-PAGE-{last}/r0.yaml")), &[TOPICS[2]]);
    has(&printed(&desk, "8"), &[&format!("Page 1 of {last}"), &format!("Original Page {last} of {last}")]);
    assert!(desk.found("page-count").is_empty() && desk.found("sheet-overflow").is_empty());
}

#[test]
fn the_proof_shows_a_next_revision_with_its_changes_lit() {
    let proof = imported(&printings()).read("build/main-proof.html");
    has(&proof, &["<mark>Third Revised</mark> Sheet No. 1", "tariff frame --answer printing_number=stays"]);
}

#[test]
fn a_footnotes_mark_is_kept_and_a_symbol_is_not() {
    let rates = sheet(0, &[])
        .row(180, &[(72, "Hill zone"), (300, "$13.26 [A]")])
        .row(194, &[(72, "Lake zone"), (300, "[I] $12.05")])
        .text(72, 230, "[A] This rate is for water that is pumped.");
    let body = imported(&[rates]).json("show 1")["body"].to_string().replace("\\\\", "");
    has(&body, &["$13.26 [A]", "$12.05 {I}", "[A] This rate"]);
}

#[test]
fn a_title_in_a_box_is_text() {
    let boxed = sheet(0, &[]).raw("72 560 400 5 re 72 600 400 5 re 72 560 5 45 re 467 560 5 45 re f").text(
        200,
        212,
        "GENERAL SERVICE",
    );
    has(&imported(&[boxed]).json("show 1")["body"].to_string(), &["GENERAL SERVICE"]);
}

#[test]
fn a_stamp_over_a_line_is_kept_apart_from_it() {
    let stamped = sheet(0, &[]).stamped(80, 141, "Cancelled by a later leaf of this tariff");
    let desk = imported(&[stamped]);
    assert_eq!(desk.json("show 1")["body"], format!("{}\n", TOPICS[0]));
    has(&desk.read("filings/main/import-report.md"), &["printed over a line", "Cancelled by a later leaf"]);
}

#[test]
fn a_scan_with_one_line_of_text_is_unread() {
    let scan = PdfPage::default().raw("q 612 0 0 792 0 0 cm BI /W 4 /H 4 /BPC 8 /CS /G ID zzzzzzzzzzzzzzzz EI Q").text(
        400,
        40,
        "RECEIVED May 4, 2021",
    );
    let desk = Desk::new();
    let said = desk.write("../book.pdf", pdf(&[sheet(0, &[]), scan])).ok("import ../book.pdf");
    assert!(!said.contains("Each of its"), "{said}");
    has(&desk.read("filings/main/import-report.md"), &["This page is a scan"]);
    assert!(!desk.run("diff ../book.pdf ../book.pdf").out.contains("No changes."));
}

#[test]
fn the_revision_of_a_volume_is_not_the_sheets() {
    let desk = imported(
        &[0, 1].map(|at| page(at, &["Second Revised Volume No. 1", &format!("Original Sheet No. {}", at + 1)], &[])),
    );
    desk.ok("revise 1");
    has(&printed(&desk, "8"), &["Second Revised Volume No. 1", "First Revised Sheet No. 1"]);
}

#[test]
fn an_original_gains_the_lines_that_only_revised_pages_have() {
    let revised = |at: usize| {
        let [this, cancelled] =
            ["Second", "Canceling First"].map(|revised| format!("{revised} Revised Sheet No. {}", at + 1));
        page(at, &[&format!("Supplement No. 1{at}"), &this, &cancelled], &[])
    };
    let desk = imported(&[revised(0), revised(1), page(2, &["Original Sheet No. 3"], &[])]);
    desk.ok("revise 3");
    desk.append(FILING, "settings: {supplement: 40}\n");

    has(&printed(&desk, "8"), &["Supplement No. 40", "First Revised Sheet No. 3", "Canceling Original Sheet No. 3"]);
    assert!(desk.found("frame-differs").is_empty());
}

#[test]
fn an_original_in_older_words_gains_the_line_that_heads_most_revised_pages() {
    let book = |with_supplement: usize| {
        let revised = |at: usize| {
            let [this, cancelled] =
                ["Second", "Canceling First"].map(|revised| format!("{revised} Revised Sheet No. {}", at + 1));
            let page = page(at, &["Water Tariff No. 4", &this, &cancelled], &[]);
            if at < with_supplement { page.text(340, 36, &format!("Supplement No. 1{at} to")) } else { page }
        };
        let original = page(3, &["Water Service Tariff No. 4", "Original Sheet No. 4"], &[]);
        let desk = imported(&[revised(0), revised(1), revised(2), original]);
        desk.ok("revise 4");
        desk.append(FILING, "settings: {supplement: 40}\n");
        assert!(desk.found("frame-differs").is_empty());
        printed(&desk, "8")
    };

    has(&book(3), &["Supplement No. 40 to", "Water Service Tariff No. 4", "Canceling Original Sheet No. 4"]);
    assert!(!book(1).contains("Supplement"));
}

#[test]
fn a_list_of_orders_becomes_one_blank_and_a_signed_name_loses_its_signature() {
    let footer = [
        "Filed under Orders dated May 1, 2014 and June 2, 2014 in Case Nos. 14-101-WW,",
        "14-230-WW and ALJ 04343-2014N, respectively, before the Commission",
        "Issued by /s/ B. Later, Treasurer",
    ];
    let desk = imported(&[0, 1].map(|at| sheet(at, &footer)));
    desk.ok("revise 1");
    desk.append(FILING, "settings: {docket: 26-7, order_date: 'April 2, 2026'}\n");

    let page = printed(&desk, "8");
    has(&page, &["Order dated April 2, 2026 in Case No. 26-7", "before the Commission", "Issued by B. Later"]);
    assert!(!page.contains("2014") && !page.contains("/s/"), "{page}");
}

#[test]
fn a_book_with_no_sheet_numbers_keeps_its_own_page_and_title_block() {
    let titled = PdfPage::default().lines(220, 60, &["SAMPLE WATER ASSOCIATION", "RATES EFFECTIVE June 3, 2015"]);
    let desk = imported(&[titled.text(72, 140, TOPICS[0]), PdfPage::default().text(72, 140, TOPICS[1])]);
    desk.ok("revise 1");

    let page = printed(&desk, "8");
    has(&page, &["SAMPLE WATER ASSOCIATION", "RATES EFFECTIVE May 1, 2026"]);
    assert!(!page.contains("Sheet") && !page.contains("2015"), "{page}");
}

#[test]
fn a_page_with_anothers_number_leaves_force_only_on_staffs_word() {
    let filler = |at: usize| (0..20).map(|word| format!("w{at}x{word}")).collect::<Vec<_>>().join(" ");
    let numbered = |at: usize, revised: &str| {
        page(at, &[&format!("{revised} Revised Sheet No. 5")], &[]).text(40, 170, &filler(at))
    };
    let desk = imported(&[numbered(0, "First"), numbered(1, "Fourth")]);
    assert_eq!(column(&desk.json("show")["sheets"], "sheet"), ["5", "P2_5"]);

    has(&desk.refused("settle P2_5 --replaced-by 5"), &["is not earlier"]);
    desk.ok("settle 5 --replaced-by P2_5");
    desk.ok("settle P2_5 --number 5");
    assert_eq!(column(&desk.json("show")["sheets"], "revision"), ["4"]);
    has(&desk.ok("show 5 --on 2015-07-01"), &["$4.00"]);
    assert!(desk.found("filed-sheet-changed").is_empty());
}

#[test]
fn a_revision_that_is_counted_in_plain_numbers_goes_on_in_them() {
    let counted =
        |at: usize| page(at, &[&format!("Sheet: 1.{}", at + 1), ["Revision: Four", "Revision: Original"][at]], &[]);
    let desk = imported(&[0, 1].map(counted));
    desk.ok("revise 1.1 1.2");
    has(&printed(&desk, "8"), &["Revision: Five", "Revision: One"]);
}

#[test]
fn a_number_that_each_schedule_takes_in_turn_is_a_serial() {
    let numbered = |at: usize| page(at, &[&format!("D.P.U. No. 24{at}"), &format!("Cancels D.P.U. No. 21{at}")], &[]);
    let desk = imported(&[0, 1].map(numbered));
    desk.ok("revise 1");
    desk.ok("mark");
    has(&printed(&desk, "8"), &["D.P.U. No. 242", "Cancels D.P.U. No. 240"]);
}

#[test]
fn a_date_in_three_blanks_is_printed_in_three() {
    let form = |at: usize| {
        let dates = PdfPage::default().row(700, &[(72, "Effective"), (170, "November"), (280, "21"), (340, "2023")]);
        dates.text(340, 48, &format!("Original Sheet No. {}", at + 1)).text(72, 140, TOPICS[at])
    };
    let desk = imported(&[0, 1].map(form));
    desk.ok("revise 1");
    has(&printed(&desk, "8"), &["Effective May 1 2026"]);
}

#[test]
fn a_stamp_is_not_copied_and_a_commissions_name_in_a_sentence_is() {
    let footer = ["Issued under authority of the", "Sample Public Service Commission"];
    let desk = imported(
        &[0, 1].map(|at| sheet(at, &footer).row(24, &[(72, "Received: 05/04/2015"), (340, "Status: EFFECTIVE")])),
    );
    desk.ok("revise 1");

    let page = printed(&desk, "8");
    has(&page, &footer);
    assert!(!page.contains("Received") && !page.contains("Status"), "{page}");
}

#[test]
fn a_page_that_cancels_in_words_which_are_not_understood_is_stopped() {
    let desk =
        imported(&[0, 1].map(|at| page(at, &[["Spring issue", "Autumn issue"][at], "Replaces the winter issue"], &[])));
    desk.ok("revise 1");
    has(&desk.no("check"), &["would not print its cancelled revision"]);
}

#[test]
fn a_formula_keeps_its_letters_below_the_line() {
    let factor_lowered_by = |points: f32| {
        let formula = format!(
            "BT /Sans 10 Tf 72 600 Td (Factor = F) Tj /Sans 7 Tf -{points} Ts (m) Tj /Sans 10 Tf 0 Ts ( / S) Tj ET"
        );
        let desk = imported(&[0, 1].map(|at| sheet(at, &[]).raw(&formula)));
        desk.ok("revise 1");
        printed(&desk, "8");
        desk.read("../out/sheets-clean.html")
    };

    has(&factor_lowered_by(2.0), &["Factor = F<sub>m</sub> / S"]);
    has(&factor_lowered_by(0.48), &["Factor = F<sub>m</sub> / S"]);
    // Small capitals stand on the line.
    has(&factor_lowered_by(0.0), &["Factor = Fm / S"]);
}

#[test]
fn a_title_keeps_its_box() {
    let titled = |at: usize| {
        sheet(at, &[])
            .raw("1 w 72 470 468 40 re S")
            .bold(270, 298, ["Metering", "Deposits"][at])
            .bold(270, 312, "Rider")
    };
    let desk = imported(&[0, 1].map(titled));
    desk.ok("revise 1");
    printed(&desk, "8");
    assert_eq!(desk.read("../out/sheets-clean.html").matches("0.8pt solid").count(), 4);
}

#[test]
fn a_new_sheet_is_sealed_as_it_was_built_though_its_neighbour_is_in_the_filing() {
    let desk = imported(&printings());
    desk.ok("frame --answer printing_number=stays --confirm");
    desk.draft("3", &TOPICS[2].replace("9.00", "9.50"));
    desk.draft("4", "Hydrants are flushed in May.");
    desk.tell_customers().ok("mark");

    let sent = printed(&desk, "8");
    assert_eq!(sent.matches("Printing 27").count(), 2, "{sent}");
    assert_eq!(printed(desk.file(), "8"), sent);
}
