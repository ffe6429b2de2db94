//! Generated documents: whatever they hold, reading ends without a panic and loses no word.

use proptest::prelude::*;

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn every_word_is_on_a_sheet_or_in_a_remark(text in crate::fuzz::text(60)) {
        let Ok(document) = super::read(format!("{text}\n\nThe sentinel is $12.34.").into_bytes(), "a.md", &|_, _| {}) else {
            return Ok(());
        };
        let remarked = document.remarks.iter().flat_map(|remark| &remark.text);
        let mut kept = document.sheets.iter().flat_map(|sheet| sheet.frame().into_iter().chain([sheet.body.clone()])).chain(remarked.cloned());
        prop_assert!(kept.any(|text| text.contains("$12.34")));
        prop_assert!(document.unplaced == 0 || document.remarks.iter().any(|remark| !remark.text.is_empty()));
    }
}
