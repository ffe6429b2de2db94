use super::{
    filing, grandfather, mark,
    revise::{Content, revise},
    split::split,
};
use crate::{
    files::Templates,
    fixture::{day, on_file, sheet},
    model::{Offering, Tariff},
};

fn latest<'a>(tariff: &'a Tariff, number: &str) -> &'a str {
    &tariff.history(&sheet(number)).last().unwrap().text
}

#[test]
fn a_revision_takes_the_next_number_and_drops_old_symbols() {
    let (mut tariff, draft) = on_file("washington", &["The fee is $5.00. {I}"]);
    let revision = revise(&mut tariff, &draft, &sheet("1"), Content::Same).unwrap();
    assert_eq!((revision.number.0, revision.text.trim()), (1, "The fee is $5.00."));
    assert_eq!(revise(&mut tariff, &draft, &sheet("1"), Content::Same).unwrap().number.0, 1);
}

#[test]
fn reserving_does_not_replace_an_edit() {
    let (mut tariff, draft) = on_file("washington", &["The fee is $5.00."]);
    revise(&mut tariff, &draft, &sheet("1"), Content::Text("The fee is $6.00.\n".to_owned())).unwrap();
    let refusal = revise(&mut tariff, &draft, &sheet("1"), Content::Reserved).unwrap_err();
    assert!(refusal.message.contains("has edits"), "{refusal}");
}

#[test]
fn marking_adds_what_is_missing_and_removes_what_is_idle() {
    let (mut tariff, draft) = on_file("washington", &["The fee is $5.00.\n\nBills are monthly."]);
    revise(&mut tariff, &draft, &sheet("1"), Content::Text("The fee is $6.00.\n\nBills are monthly. {T}\n".to_owned()))
        .unwrap();
    mark::complete(&mut tariff, &Templates::default(), &draft, None).unwrap();
    assert_eq!(latest(&tariff, "1"), "The fee is $6.00. {I}\n\nBills are monthly.\n");
}

#[test]
fn a_split_repeats_the_titles_and_takes_its_footnote_along() {
    let body = "1.1 Fees\n\n| Item | Fee |\n|---|---|\n| Move | $5.00 |\n| Change[^1] | $7.00 |\n\n[^1]: Once a year.";
    let (mut tariff, draft) = on_file("washington", &[body]);
    assert_eq!(split(&mut tariff, &draft, &sheet("1"), Some(5)).unwrap(), [sheet("1.1")]);
    assert_eq!(latest(&tariff, "1"), "1.1 Fees\n\n| Item | Fee |\n|---|---|\n| Move | $5.00 |\n");
    assert!(latest(&tariff, "1.1").starts_with("1.1 Fees (continued)\n\n| Item | Fee |"));
    assert!(latest(&tariff, "1.1").ends_with("| Change[^1] | $7.00 |\n\n[^1]: Once a year.\n"));
}

#[test]
fn discarding_a_draft_takes_its_revisions() {
    let (mut tariff, draft) = on_file("washington", &["Text."]);
    revise(&mut tariff, &draft, &sheet("1"), Content::Reserved).unwrap();
    filing::discard(&mut tariff, &draft).unwrap();
    assert_eq!((tariff.filings.len(), tariff.revisions().count()), (1, 1));
}

#[test]
fn a_closing_is_written_as_data_and_as_a_footnote() {
    let (mut tariff, draft) =
        on_file("washington", &["1.1 Saver\n\nSaver is a plan.\n===\nofferings: [{id: saver, name: Saver}]\n"]);
    let terms = Offering { id: "saver".to_owned(), closed: Some(day("2026-04-01")), ..Offering::default() };
    grandfather::restrict(&mut tariff, &Templates::default(), &draft, &terms, false).unwrap();
    assert_eq!(tariff.history(&sheet("1"))[1].offerings[0].closed, terms.closed);
    assert!(latest(&tariff, "1").starts_with("1.1 Saver[^1]") && latest(&tariff, "1").contains("April 1, 2026"));
}
