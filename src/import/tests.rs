//! Generated documents: whatever they hold, reading ends without a panic and loses no word.

use proptest::prelude::*;

proptest! {
    #![proptest_config(crate::seeded(300))]

    /// Each piece of markup is followed by a word of its own, which must come out somewhere.
    #[test]
    fn every_word_is_on_a_sheet_or_in_a_remark(pieces in prop::collection::vec(crate::fuzz::text(4), 1..20)) {
        let word = |at: usize| format!("zebra{}", char::from(b'a' + at as u8));
        let text: String = pieces.iter().enumerate().map(|(at, piece)| format!("{piece} {} ", word(at))).collect();
        let document = super::read(format!("{text}\n\nThe fee is $12.34.").into_bytes(), "a.md", &|_, _| {})?;

        let remarked = document.remarks.iter().flat_map(|remark| remark.text.clone());
        let printed = document.sheets.iter().flat_map(|sheet| sheet.frame().into_iter().chain([sheet.body.clone()]));
        let kept = printed.chain(remarked).collect::<Vec<_>>().join("\n");
        for wanted in (0..pieces.len()).map(word).chain(["$12.34".to_owned()]) {
            prop_assert!(kept.contains(&wanted), "{wanted} of {text:?} is not in {kept:?}");
        }
    }
}
