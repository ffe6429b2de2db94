use super::{
    facts::Facts,
    impact::{Mapping, Study},
    *,
};
use crate::{
    files::{formats, table::Row},
    fixture::{day, on_file},
    model::CustomerEvent,
};

const SAVER: &str = "\
1.1 Saver

| Term | Monthly |
|---|---|
| 1 year | $20.00 |
| 2 years | $18.00 |
===
offerings: [{id: saver, name: Saver, closed: 2022-01-01, kept_until: [move], prices: [{at: \"1.1\"}]}]
";

fn facts(pairs: &[(&str, &str)]) -> Facts {
    Facts::read(&pairs.iter().map(|(name, text)| ((*name).to_owned(), (*text).to_owned())).collect()).unwrap()
}

#[test]
fn a_quote_needs_the_fact_that_tells_prices_apart() {
    let (tariff, _) = on_file("guidebook", &[SAVER]);
    let prices = tariff.offerings_on(day("2021-01-01"))["saver"].prices(&tariff).unwrap();
    assert_eq!(quote(&prices, &facts(&[])).needs, ["term"]);

    let quoted = quote(&prices, &facts(&[("term", "24 months")]));
    assert_eq!(quoted.prices.iter().map(|price| price.spelling.as_str()).collect::<Vec<_>>(), ["$18.00"]);
}

#[test]
fn a_closed_plan_is_kept_only_by_those_who_had_it_and_stay_put() {
    let (tariff, _) = on_file("guidebook", &[SAVER]);
    let (on, saver) = (day("2023-01-01"), &tariff.offerings_on(day("2023-01-01"))["saver"].offering);
    let may = |since: Option<&str>, event| {
        Customer { since: since.map(day), ..Customer::default() }.may(saver, event, on).unwrap().allowed
    };

    assert!(may(Some("2021-12-31"), None) && may(Some("2021-12-31"), Some(CustomerEvent::AddLines)));
    assert!(!may(None, None) && !may(Some("2022-01-01"), None) && !may(Some("2021-12-31"), Some(CustomerEvent::Move)));
}

#[test]
fn impact_counts_each_account_once_and_lists_what_it_cannot_read() {
    let (mut tariff, draft) = on_file("guidebook", &[SAVER]);
    let raised = tariff
        .revisions()
        .next()
        .unwrap()
        .source
        .replace("$20.00", "$21.50")
        .replace("revision: 0", "revision: 1")
        .replace("F-1", "F-2");
    tariff.put(formats::revision(raised, "tariff-sheets/a/1/r1.yaml").unwrap());

    let transition = tariff.transition(&draft);
    let mut study = Study::new(&tariff, &draft, &transition, Mapping::default(), draft.issued).unwrap();
    for (line, row) in
        (1..).zip(["Account,Plan,Term", "1,Saver,1 year", "1,Saver,1 year", "2,Saver,2 years", "3,Other,1 year"])
    {
        let cells: Vec<String> = row.split(',').map(str::to_owned).collect();
        study.take(&Row::plain(line, &cells)).unwrap();
    }

    let totals = study.totals(String::new()).unwrap();
    assert_eq!((totals.increased, totals.unaffected, totals.unread, totals.annual_change.as_str()), (1, 1, 1, "36.00"));
}
