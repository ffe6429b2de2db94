//! The workbench as an analyst uses it, by clicks and keys alone.

use crate::{
    books,
    browser::{Browser, END, ENTER, SELECT_ALL, UNDO},
    desk::*,
    printer::pdf,
    served::Served,
};

const RATES: &str = "Service is monthly.\n\n| Line | Monthly |\n|---|---|\n| Home | $20.00 |\n| Office | $30.00 |";
const SHEET: &str = "tariff-sheets/main/1/r1.yaml";

fn sheet_address(served: &Served) -> String {
    format!("{}#/filing/WA-2/sheet/1", served.address)
}

/// A browser with the one sheet of a draft open.
fn editing() -> (Desk, Served, Browser) {
    let desk = Desk::on_file("washington", &[RATES]);
    desk.ok("filing new --purpose Change.");
    let served = Served::start(&desk);
    let browser = Browser::at(&sheet_address(&served));
    (desk, served, browser)
}

#[test]
#[ignore = "needs chromedriver"]
fn a_dropped_pdf_becomes_a_sealed_filing() {
    let desk = Desk::new();
    desk.write("../book.pdf", pdf(&books::book()));
    let served = Served::start(&desk);
    let browser = Browser::at(&served.address);

    browser
        .drop_file(&desk.path("../book.pdf"), "Drop a PDF or Word file here")
        .click("Import")
        .sees("Imported 4 sheets.");
    browser
        .click("Go on to the company")
        .fill("Address", "1 Example Road")
        .fill("Tariff title", "Electric")
        .fill("Tariff number", "No. 4");
    browser.fill("Job title", "Manager").fill("Telephone", "555-0100").fill("Days of notice", "30");
    browser.fill("The statute or rule that sets it", "Sample Rule 1").keys(ENTER);

    browser.click("Start a filing").fill("Purpose", "Raise the peak rate.").keys(ENTER);
    browser
        .sees("Filing 42")
        .fill("Find a sheet", "0.330")
        .sees("1 sheet")
        .click("One Hundred and Forty Fourth Revised");
    browser.click_in_sheet("$0.330").keys(SELECT_ALL).keys("$0.363").saved().sees("$0.330 to $0.363 (+10.0%)");

    browser.click("Back to the filing").sees("This filing has no errors.");
    desk.ok("check");
    browser.click("See the packet").click("Submit").click("Submit and seal").sees("It can no longer be edited.");

    has(&desk.read("filings/main/42/seal.yaml"), &["GS-2_1"]);
    has(&desk.read("filings/main/42/filed/letter.md"), &["| 1 of GS-2 |", "$0.363", "April 1, 2026"]);
    has(&desk.read("tariff-sheets/main/GS-2_1/r145.yaml"), &["$0.363 {I}"]);
    desk.ok("check");
}

#[test]
#[ignore = "needs chromedriver"]
fn the_findings_on_screen_are_those_of_check_and_a_button_mends_one() {
    let (desk, _served, browser) = editing();
    browser.click_in_sheet("$20.00").keys(SELECT_ALL).keys("$21.00").saved().click("Back to the filing");

    let findings = desk.json("check")["findings"].clone();
    assert!(column(&findings, "severity").contains(&"error".to_owned()));
    for message in column(&findings, "message") {
        // The screen writes dates in words.
        browser.sees(message.replace('`', "").split(" 20").next().unwrap());
    }

    browser.click("Say when customers are told").click("Save").sees("This filing has no errors.");
    desk.ok("check");
}

#[test]
#[ignore = "needs chromedriver"]
fn paragraphs_and_rows_are_added_pasted_removed_and_undone() {
    let (desk, _served, browser) = editing();
    browser.click_in_sheet("Service is").keys(END).keys(ENTER).keys("Bills are due at once.").saved();
    browser.click_in_sheet("Office").paste("Office\t$31.00\r\nSchool\t$9.00\r\n").sees("School").saved();
    has(&desk.read(SHEET), &["Bills are due at once. {N}", "| Office | $31.00 {I} |", "| School | $9.00"]);

    let whole = desk.read(SHEET);
    browser.click_in_sheet("Home").click("Remove row").saved();
    assert!(!desk.read(SHEET).contains("Home"));
    browser.keys(UNDO).saved();
    assert_eq!(desk.read(SHEET), whole);
}

#[test]
#[ignore = "needs chromedriver"]
fn two_tabs_do_not_overwrite_each_other() {
    let (desk, served, browser) = editing();
    let first = browser.sees("$20.00").tab();
    browser.new_tab(&sheet_address(&served)).click_in_sheet("$20.00").keys(SELECT_ALL).keys("$21.00").saved();

    browser.switch_to(&first).click_in_sheet("Service is").keys(END).keys("!").sees("was changed in another window");
    has(&desk.read(SHEET), &["$21.00", "Service is monthly.\n"]);
    let kept = desk.files().into_keys().find(|path| path.contains("unsaved")).unwrap();
    has(&desk.read(&kept), &["Service is monthly.!"]);
}

#[test]
#[ignore = "needs chromedriver"]
fn a_restart_in_mid_edit_loses_nothing_that_was_shown_as_saved() {
    let (desk, served, browser) = editing();
    browser.click_in_sheet("Service is").keys(END).keys(" Bills are").saved();
    drop(served);
    browser.keys(" due").sees("The workbench has stopped").sees("Not saved").sees("Bills are due");

    let again = Served::start(&desk);
    browser.new_tab(&sheet_address(&again)).click_in_sheet("Bills are").keys(END).keys(" due at once.").saved();
    has(&desk.read(SHEET), &["Service is monthly. Bills are due at once."]);
}

#[test]
#[ignore = "needs chromedriver"]
fn what_users_type_stays_text() {
    const TYPED: &str = r#"<img src=x onerror=alert(1)> **a** | {I} <u>b</u> style="c""#;
    let (_desk, served, browser) = editing();
    browser.click_in_sheet("Home").keys(SELECT_ALL).keys(TYPED).saved();
    browser.click("Back to the filing").click("Dates and details").fill("Purpose", TYPED).keys(ENTER).sees("Saved.");

    for address in
        [sheet_address(&served), served.address.clone(), format!("{}document/review/WA-2/review.html", served.address)]
    {
        browser.new_tab(&address).sees(TYPED);
        assert!(!browser.has("//img[@src = 'x']"));
    }
}

#[test]
#[ignore = "needs chromedriver"]
fn a_question_about_a_falling_number_is_answered_by_what_it_does_to_the_bill() {
    let desk = Desk::on_file("washington", &["The plan is for a business that has at most 50 stations."]);
    desk.ok("filing new --purpose Change.");
    let served = Served::start(&desk);
    let browser = Browser::at(&sheet_address(&served));

    browser
        .click_in_sheet("The plan")
        .keys(SELECT_ALL)
        .keys("The plan is for a business that has at most 40 stations.")
        .saved();
    browser.sees("When 50 becomes 40").click("Some customers pay more").sees("(I)");
    has(&desk.read(SHEET), &["{I}"]);
}

#[test]
#[ignore = "needs chromedriver"]
fn staff_answer_for_a_frame_and_teach_it_by_pointing() {
    let desk = Desk::new();
    desk.write("../book.pdf", pdf(&crate::frames::strange_book())).ok("import ../book.pdf");
    let served = Served::start(&desk);
    let browser = Browser::at(&served.address);

    browser.click("Import check").sees("The import's report").sees("It prints as a blank until you say.");
    browser.point_at("55/A").choose("A docket").click("Show what would change");
    browser.sees("This mends 3 pages").sees("Matter __________").click("Mend 3 pages").sees("3 pages mended.");
    browser.choose("It counts up").click("Save the answer").sees("That is recorded");

    has(&desk.read("tariff-sheets/main/design.yaml"), &["Matter {{ settings.docket", "answer: counts-up"]);
}

#[test]
#[ignore = "needs chromedriver"]
fn a_corrected_title_outlives_the_answer_to_another_question() {
    let desk = Desk::new();
    desk.write("../book.pdf", pdf(&crate::frames::printings())).ok("import ../book.pdf");
    let served = Served::start(&desk);
    let browser = Browser::at(&served.address);

    browser.click("Import check").sees("Whose tariff is this").fill("Tariff title", "Rates for Water");
    browser.click("Confirm the officer").sees("Save the officer");
    browser.click("Confirm the names").sees("will give these names");

    let cover = desk.read("tariff-sheets/main/tariff.yaml");
    assert!(cover.contains("title: Rates for Water") && !cover.contains("guessed"), "{cover}");
}

#[test]
#[ignore = "needs chromedriver"]
fn staff_say_that_a_picture_in_the_footer_is_a_logo() {
    let desk = Desk::new();
    let pages = [0, 1].map(|at| crate::frames::sheet(at, &[]).drawing(480, 725, 40));
    desk.write("../book.pdf", pdf(&pages)).ok("import ../book.pdf");
    let served = Served::start(&desk);
    let browser = Browser::at(&served.address);

    browser.click("Import check").sees("What is the picture at the bottom right?");
    browser.choose("It is a logo, and stays").click("Save the answer").sees("That is recorded");
    has(&desk.read("tariff-sheets/main/design.yaml"), &["answer: stays"]);
}

#[test]
#[ignore = "needs chromedriver"]
fn an_overtaken_case_is_decided_in_part_and_carried_out() {
    let desk = crate::overtaking::overtaken("");
    let served = Served::start(&desk);
    let browser = Browser::at(&served.address);

    browser.sees("If WA-2 is approved, it undoes the changes that WA-3 makes to Sheet 1.");
    browser.open(&format!("{}#/book?sheet=1", served.address)).sees("Overtaken by WA-3.").sees("Since June 1, 2026");

    browser.open(&format!("{}#/filing/WA-3", served.address)).choose("We withdrew it").click("Record it");
    browser.sees("$0.55 becomes $0.50").click("Yes, I mean it").sees("Withdrawn").click("Correct…");
    browser.tick("It did not happen").fill("What was wrong", "Wrong filing.").click("Correct it");
    browser.sees("The record now says that it was not withdrawn on July 1, 2026.");

    browser.open(&format!("{}#/filing/WA-2", served.address)).unfold("It touches only some sheets");
    browser.tick("1st Revised Sheet 2").click("Record it").sees("Where its sheets stand");
    browser.click("Start the compliance filing").fill("Purpose", "Comply.").fill("The order", "Order No. 9");
    browser.click("Start the filing").sees("3rd Revised Sheet 1 has the rates that WA-2 proposed.");
    has(&desk.read("filings/main/WA-4/filing.yaml"), &["complies: WA-2", "Order No. 9"]);
}

#[test]
#[ignore = "needs chromedriver"]
fn sheets_that_were_filed_elsewhere_are_shown_before_they_are_taken_in() {
    let desk = crate::corrections::imported();
    let body = crate::overtaking::HOME.replace("$10", "$12");
    desk.write("../later.txt", crate::corrections::page("1st Revised", &body, "WA-15", "March 1, 2024"));
    let served = Served::start(&desk);
    let browser = Browser::at(&served.address);

    browser
        .click("Take in sheets filed elsewhere")
        .drop_file(&desk.path("../later.txt"), "Drop a PDF or Word file here");
    browser.click("Compare it").sees("$10.00 → $12.00");
    assert!(!desk.path(SHEET).exists());
    browser.click("Take in 1 revision").sees("Filing WA-15");
}

#[test]
#[ignore = "needs chromedriver"]
fn the_online_tariff_turns_over_by_the_readers_date() {
    // The raise takes effect in 2001, so whoever reads the site does so after that.
    let desk = Desk::on_file("washington", &[RATES]);
    desk.on("2001-06-01").ok("filing new --purpose Raise.");
    desk.draft("1", &RATES.replace("$20", "$25"));
    desk.file().ok("publish --out ../site");
    let page = |path: &str| format!("file://{}/{path}", desk.path("../site").display());

    let browser = Browser::at(&page("index.html"));
    browser.sees("1st Revised Sheet 1").sees("No revision is pending.");
    browser.open(&page("sheets/1/index.html")).sees("$25.00");
    assert!(!browser.text().contains("$20.00"));
    browser.open(&page("sheets/1/r0.html")).sees("This revision is superseded.");
}
