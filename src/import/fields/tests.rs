use super::*;

/// The facts of a frame, whose rows are parted by " / " and pieces by tabs.
fn facts(frame: &str) -> Facts {
    read(&Piece::of_lines(frame.split(" / "))).0
}

fn designation(frame: &str) -> String {
    let facts = facts(frame);
    let shown = |number: Option<RevisionNumber>| number.map_or("?".to_owned(), |number| number.to_string());
    format!(
        "{} r{} cancels {}",
        facts.sheet.map_or("?".to_owned(), |sheet| sheet.text),
        shown(facts.revision),
        shown(facts.cancels)
    )
}

fn dates(frame: &str) -> [String; 2] {
    let facts = facts(frame);
    [facts.issued, facts.effective].map(|day| day.map_or("?".to_owned(), |day| day.to_string()))
}

#[test]
fn a_designation_is_read_however_it_is_laid_out() {
    for (frame, read) in [
        (
            "One Hundred and Forty Fourth Revised Page No. 1 / Canceling One Hundred and Forty Third Revised Page No. 1",
            "1 r144 cancels 143",
        ),
        (
            "Second Revision of Original Sheet No. 93.1a / Canceling First Revision of Original Sheet No. 93.1a",
            "93.1a r2 cancels 1",
        ),
        ("1st Revised No. 53 / Superseding / Original No. 53", "53 r1 cancels 0"),
        ("LEAF: 12 / REVISION: 4 / SUPERSEDING REVISION: 2", "12 r4 cancels 2"),
        ("Water Book\t5th Revised\tSHEET NO.\tWS 1 / Cancelling\t4th Revised\tSHEET NO.\tWS 1", "WS 1 r5 cancels 4"),
        ("SUPERSEDING SHEET NO. 9A\tREVISED SHEET NO. 9A", "9A r? cancels ?"),
        ("Original Sheet No. iv / (Continued on Sheet No. v)", "iv r0 cancels ?"),
        ("Third Revised Title Page", "Title r3 cancels ?"),
        ("Sheet No. 7.18 / Cancels and Supersedes / Sheet No. 7.17 / Page 2 of 3", "7.18 r18 cancels 17"),
    ] {
        assert_eq!(designation(frame), read, "{frame}");
    }
}

#[test]
fn a_revision_that_cancels_a_later_one_is_not_believed() {
    let frame = "Third Revised Sheet 5 / Cancels Fourth Revised Sheet 5";
    assert_eq!((designation(frame).as_str(), facts(frame).conflicts.len()), ("5 r? cancels ?", 1));
}

#[test]
fn a_serial_is_not_the_sheets_place() {
    let facts =
        facts("Revised\tCal. P.U.C. Sheet No.\t4102-W / Cancelling Original\tCal. P.U.C. Sheet No.\t3001-W / Sheet 2");
    assert_eq!((facts.serial, facts.cancels_serial, facts.sheet.unwrap().text.as_str()), (Some(4102), Some(3001), "2"));
}

#[test]
fn a_date_is_known_by_its_caption() {
    for (frame, read) in [
        ("Filed 12/28/2020 – Effective 01/01/2021", ["2020-12-28", "2021-01-01"]),
        ("Date Filed:\t03-15-19 / Effective Date:\t06-01-19 / Order Date:\t05-10-19", ["2019-03-15", "2019-06-01"]),
        (
            "Filed under an Order issued May 19, 2021 / Effective: With service rendered / on and after July 1, 2021",
            ["?", "2021-07-01"],
        ),
        ("Supersedes Rate 8\tRate 8 / Effective June 1, 2021\tEffective July 1, 2021", ["?", "2021-07-01"]),
        ("Effective June 1, 2021\tEffective July 1, 2021", ["?", "?"]),
        ("Docket No. 21-01-03", ["?", "?"]),
    ] {
        assert_eq!(dates(frame), read, "{frame}");
    }
}

#[test]
fn a_docket_and_an_order_are_blanks() {
    let pieces = Piece::of_lines(["Filed pursuant to the Order in Case No. 21-0224-WS dated May 19, 2021"].into_iter());
    let kinds: Vec<FieldKind> = read(&pieces).1.into_iter().map(|field| field.kind).collect();
    assert_eq!(kinds, ["docket", "order_date"].map(|name| FieldKind::Blank(name.to_owned())));
}
