//! Every page of an invented book must come out right, or be stopped. `PROPTEST_CASES` tries more books.

mod generator;
#[allow(dead_code)]
#[path = "../../../../tests/cli/printer.rs"]
mod printer;

use crate::{
    app::edits,
    files::Templates,
    fixture,
    import::{
        self,
        recognisers::{Recogniser, Recognisers},
    },
    model::sentences::squash,
    papers::frames::NextBook,
    rules,
};
use generator::{BookStyle, book_style};
use proptest::{prelude::*, sample::select};

/// The next revision of one page.
#[derive(Debug)]
struct Outcome {
    printed: String,
    truth: String,
    faults: Vec<String>,
}

impl Outcome {
    fn is_right(&self) -> bool {
        squash(&self.printed) == squash(&self.truth)
    }
}

fn revise_every_page(style: &BookStyle, recognisers: Recognisers) -> Vec<Outcome> {
    let (today, templates) = (fixture::day("2027-03-01"), Templates::default());
    let pages = style.pages();
    let document = import::read_with(recognisers, printer::pdf(&pages).into_bytes(), "book.pdf", &|_, _| {}).unwrap();
    let mut tariff = fixture::load("general", Vec::new());
    edits::import::import(&mut tariff, &document, "book.pdf", today).unwrap();

    let next = NextBook::of(&tariff, &templates, today).unwrap();
    let faults = rules::frame_faults(&next, &templates, today);
    let filing = next.tariff.filing(&next.filing).unwrap();

    let outcome = |at: usize| {
        let sheet = document.sheets.iter().rfind(|sheet| sheet.at <= at + 1).unwrap();
        assert_eq!(tariff.last_filed(&sheet.number).unwrap().number, sheet.revision, "page {} left force", at + 1);

        let frame = next.pages[&sheet.number][at + 1 - sheet.at].drawn(tariff.design.as_ref().unwrap(), &tariff);
        Outcome {
            printed: frame.rows().concat().concat().iter().map(|line| line.text.as_str()).collect::<Vec<_>>().join(" "),
            truth: style.truth(at as u32, filing.issued, filing.effective),
            faults: faults.get(&sheet.number).cloned().unwrap_or_default(),
        }
    };
    (0..pages.len()).map(outcome).collect()
}

const RECOGNISERS: [Recogniser; 8] = [
    Recogniser::Number,
    Recogniser::Revision,
    Recogniser::Pages,
    Recogniser::Authority,
    Recogniser::Dates,
    Recogniser::Officer,
    Recogniser::Stamps,
    Recogniser::Questions,
];

proptest! {
    #![proptest_config(crate::seeded(60))]

    #[test]
    fn every_page_is_right_and_none_is_stopped(style in book_style()) {
        for page in revise_every_page(&style, Recognisers::default()) {
            prop_assert!(page.is_right() && page.faults.is_empty(), "{page:#?}");
        }
    }

    #[test]
    fn with_a_recogniser_switched_off_no_wrong_page_passes(style in book_style(), off in select(&RECOGNISERS[..])) {
        for page in revise_every_page(&style, Recognisers { off: Some(off) }) {
            prop_assert!(page.is_right() || !page.faults.is_empty(), "{page:#?}");
        }
    }
}

/// Otherwise the test above would show nothing.
#[test]
fn each_recogniser_that_fills_in_a_fact_is_missed() {
    let mut runner = proptest::test_runner::TestRunner::deterministic();
    let mut book = || proptest::strategy::ValueTree::current(&book_style().new_tree(&mut runner).unwrap());

    // Unread, a docket is asked about and prints the same blank, and a count of pages stays as it is.
    for off in RECOGNISERS.into_iter().filter(|off| !matches!(off, Recogniser::Authority | Recogniser::Pages)) {
        let mut pages = (0..40).flat_map(|_| revise_every_page(&book(), Recognisers { off: Some(off) }));
        assert!(pages.any(|page| !page.is_right()), "{off:?}");
    }
}
