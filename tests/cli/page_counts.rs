//! A count of pages stays true when a page comes or goes. The utility is an invented sample.

use crate::{
    desk::*,
    frames::{DESIGN, imported, printed, sheet},
};

/// Sheets 1 and 2 are one schedule, and Sheets 3 and 4 another. `counts` has a line for each.
fn counted(counts: [&str; 4]) -> Desk {
    let titled =
        |at: usize| sheet(at, &[]).text(340, 72, counts[at]).text(200, 60, ["METER RATE", "MAINS RATE"][at / 2]);
    imported(&[0, 1, 2, 3].map(titled))
}

fn in_words() -> Desk {
    counted(["Schedule Consists of: Two Pages"; 4])
}

fn in_figures() -> Desk {
    counted(["Page 1 of 2", "Page 2 of 2", "Page 1 of 2", "Page 2 of 2"])
}

fn faults(desk: &Desk) -> Vec<String> {
    desk.found("page-count").iter().map(|finding| finding["message"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn a_count_stays_while_the_pages_do() {
    let desk = in_words();
    desk.ok("revise 2");
    has(&printed(&desk, "8"), &["Consists of: Two Pages"]);
    assert!(faults(&desk).is_empty());
}

#[test]
fn a_count_in_words_takes_in_a_sheet_that_is_added() {
    let desk = in_words();
    desk.ok("revise 2.1 --reserve");
    assert_eq!(faults(&desk), [1, 2].map(|sheet| format!("Sheet No. {sheet} would not say that there are 3 pages.")));

    desk.ok("revise 1 2 3");
    let pages = printed(&desk, "8");
    assert_eq!(["Three Pages", "Two Pages"].map(|count| pages.matches(count).count()), [3, 1]);
    assert!(faults(&desk).is_empty());
}

#[test]
fn a_page_that_is_put_between_two_sheets_moves_the_later_one_on() {
    let desk = in_figures();
    desk.ok("revise 3");
    desk.edit("tariff-sheets/main/3/r3.yaml", "the road.", "the road.\n\n  <page break>\n\n  Rock costs more.");
    assert_eq!(faults(&desk), ["Sheet No. 4 would not say that there are 3 pages, of which it is page 3."]);

    desk.ok("revise 4");
    has(&printed(&desk, "8"), &["Page 1 of 3", "Page 2 of 3", "Page 3 of 3"]);
    assert!(faults(&desk).is_empty());
}

#[test]
fn a_cancelled_sheet_leaves_the_count() {
    let desk = in_words();
    desk.ok("revise 2 --cancel");
    desk.ok("revise 1");
    has(&printed(&desk, "8"), &["Consists of: One Page"]);
    assert!(faults(&desk).is_empty());
}

#[test]
fn a_new_schedule_counts_its_own_pages() {
    let desk = in_figures();
    desk.ok("revise 5 --reserve");
    has(&printed(&desk, "8"), &["Page 1 of 1"]);
    assert!(faults(&desk).is_empty());
}

#[test]
fn a_count_that_is_no_field_is_stopped() {
    let desk = in_words();
    desk.write(DESIGN, desk.read(DESIGN).replace("{{ total }}", "Two Pages"));
    desk.ok("revise 2.1 --reserve");
    desk.ok("revise 1 2");
    assert_eq!(faults(&desk).len(), 2);
}

/// One count runs over both schedules, and a sheet is added.
fn counted_throughout() -> Desk {
    let desk = counted(["Page 1 of 4", "Page 2 of 4", "Page 3 of 4", "Page 4 of 4"]);
    desk.ok("revise 1");
    assert!(faults(&desk).is_empty() && !desk.ok("frame").contains("count_of_pages"));

    desk.ok("revise 2.1 --reserve");
    assert_eq!(column(&desk.found("page-count").into(), "severity"), ["warning"]);
    has(&desk.ok("frame"), &["count_of_pages=counts-up"]);
    desk
}

#[test]
fn the_count_of_a_whole_file_holds_up_no_filing() {
    let desk = counted_throughout();
    desk.ok("frame --answer count_of_pages=stays");
    assert_eq!(printed(&desk, "8").matches(" of 4").count(), 1);
    assert!(faults(&desk).is_empty());
    has(&desk.refused("frame --answer count_of_pages=issued"), &["stays, or that it counts up"]);
}

#[test]
fn staff_may_say_that_such_a_count_is_kept_true() {
    let desk = counted_throughout();
    desk.ok("frame --answer count_of_pages=counts-up");
    assert_eq!(faults(&desk).len(), 3);

    desk.ok("revise 2 3 4");
    has(&printed(&desk, "8"), &["Page 1 of 5", "Page 3 of 5", "Page 5 of 5"]);
    assert!(faults(&desk).is_empty());
}

/// Each sheet says which it is continued on, and from.
pub fn continued() -> Desk {
    let linked = |at: usize| {
        let page = sheet(at, &[]).text(340, 686, &format!("(Continued on Sheet No. {})", at + 2));
        if at == 0 { page } else { page.text(72, 62, &format!("(Continued from Sheet No. 5-{at})")) }
    };
    imported(&[0, 1, 2].map(linked))
}

#[test]
fn the_sheets_on_either_side_of_a_new_one_lead_to_it() {
    let desk = continued();
    desk.ok("revise 1.1 --reserve");
    assert_eq!(desk.found("broken-continuation").len(), 2);

    desk.ok("revise 1 2");
    has(&printed(&desk, "8"), &["on Sheet No. 1.1)", "from Sheet No. 5-1.1)", "on Sheet No. 3)"]);
    assert!(desk.found("broken-continuation").is_empty());
}

#[test]
fn no_sheet_leads_to_one_that_is_cancelled() {
    let desk = continued();
    desk.ok("revise 2 --cancel");
    has(&desk.found("broken-continuation")[0].to_string(), &["Sheet No. 1 would still say", "on Sheet No. 2"]);

    desk.ok("revise 1 3");
    has(&printed(&desk, "8"), &["on Sheet No. 3)", "from Sheet No. 5-1)"]);
    assert!(desk.found("broken-continuation").is_empty());
}

#[test]
fn a_page_may_count_its_schedule_and_the_whole_file() {
    let twice = |at: usize| {
        let page = sheet(at, &[&format!("page {} of 50", at + 18)]).text(340, 72, "Consists of: Two Pages");
        page.text(200, 60, ["METER RATE", "MAINS RATE"][at / 2])
    };
    let desk = imported(&[0, 1, 2, 3].map(twice));
    desk.ok("revise 1.1 --reserve");
    desk.ok("revise 1 2");
    has(&printed(&desk, "8"), &["Three Pages", "page 18 of 50", "page 19 of 50"]);
}
