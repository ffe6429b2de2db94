//! Feeds the parsers text made of the pieces that they look for. `PROPTEST_CASES` runs it longer.

use crate::{
    comparison,
    files::{edit, formats},
    model::{Date, SheetNumber, amount::Amount, body::Body, flow::Flow, profile::Legend},
    page_layout,
};
use proptest::prelude::*;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    " ", " ", " ", " ", "\n", "\n", "\n\n", "\n\n", "\t", "|", "| ", "|---|---|\n", "*", "**", "_", "\\", "# ", "- ", "{", "}", "{I}",
    "{L1}", "[^1]", "[^1]: ", "/1/", "<sup>", "</sup>", "<br>", "(", ")", "(A)", "(C)", "(i)", "4.1", "4.1.2", "1.", ".", ",", ":",
    "-", "–", "=", " x ", "+", "/", "$", "$5.00", "$.10", "0", "7", "1,200", "99999999999999999999999999999", "%", "¢", "§", "é", "İ",
    "Т", "’", "\u{a0}", "\u{ad}", "𝟓", "No charge", "credit", "Rate", "the fee is", "Section ", "Sheet ", "Original Sheet 1",
    "2nd Revised Sheet 14.1", "Canceling ", "Effective: ", "Issued: ", "July 1, 2019", "2/30/2019", "on or after ", " to ",
    "(cont'd)", "Reserved", "TX-4-1", "Advice Letter ", " ..... 3", "Table of Contents", "paragraph ", "\u{c}",
];

pub fn text(most: usize) -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(PIECES), 0..most).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(crate::seeded(400))]

    #[test]
    fn what_a_small_parser_accepts_it_reads_back(text in text(6)) {
        if let Some(amount) = Amount::at_start(&text) {
            prop_assert!(text.starts_with(amount.spelling));
            prop_assert_eq!(Amount::at_start(amount.spelling), Some(amount));
        }
        if let Ok(day) = text.parse::<Date>() {
            prop_assert_eq!(day.long().parse::<Date>().ok(), Some(day));
        }
        if let Ok(sheet) = text.parse::<SheetNumber>() {
            prop_assert!(crate::model::is_safe_name(&sheet.to_string()));
        }
    }

    #[test]
    fn any_two_bodies_compare_and_lay_out(old in text(40), new in text(40)) {
        let (old, new, legend) = (Body::parse(&old), Body::parse(&new), Legend::common());
        let compare = |old, new| comparison::compare(&[comparison::Pair::of_texts(Some(old), Some(new))], &legend).remove(0);
        prop_assert!(compare(&new, &new).changes.is_empty());
        page_layout::overflow(&compare(&old, &new).redline, &page_layout::Format::default());
        prop_assert_eq!(Flow::clean(&new).lines().count(), new.slots().len());
    }

    #[test]
    fn any_body_is_stored_and_read_back(body in text(30).prop_map(|text| text.replace('\u{c}', ""))) {
        let blank = formats::revision("sheet: 1\nrevision: 0\nbody: |\nofferings: []\n".to_owned(), "r0.yaml").unwrap();
        let stored = edit::Yaml::new(&blank.source, &blank.origin.file).into_revision(&body).map(|stored| stored.text.trim_end().to_owned());
        prop_assert_eq!(stored.ok(), Some(body.trim_end().to_owned()));
    }

}
