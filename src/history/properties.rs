//! Random histories of one sheet, with events in any order, sound or not.

use super::Status;
use crate::{
    files::{Scope, Store, Templates},
    model::{Date, Tariff},
};
use proptest::prelude::*;

const EVENTS: [&str; 6] = ["filed", "deferred", "suspended", "approved", "rejected", "withdrawn"];

/// A filing's notice, whether it substitutes for the one before, and its events after `filed`.
type Story = (u16, bool, Vec<(&'static str, u16, Option<u16>)>);

fn day(offset: u16) -> Date {
    "2020-01-01".parse::<Date>().unwrap().plus(offset)
}

fn tariff(stories: &[Story]) -> Tariff {
    let cover = "{format: 1, title: T, number: 1, company: C, profile: guidebook}".to_owned();
    let mut files = vec![("tariff-sheets/a/tariff.yaml".to_owned(), cover)];
    for (at, (notice, substitutes, events)) in (0..).zip(stories) {
        let issued = at * 5;
        let mut text = format!("number: F-{at}\nissued: {}\neffective: {}\n", day(issued), day(issued + notice));
        text.extend((*substitutes && at > 0).then(|| format!("substitutes: F-{}\n", at - 1)));
        text += &format!("events:\n- {{date: {}, event: filed}}\n", day(issued));
        for (event, after, effective) in events {
            let effective = effective.map_or(String::new(), |later| format!(", effective: {}", day(issued + later)));
            text += &format!("- {{date: {}, event: {event}{effective}}}\n", day(issued + after));
        }
        files.push((format!("filings/a/F-{at}/filing.yaml"), text));
        files.push((
            format!("tariff-sheets/a/1/r{at}.yaml"),
            format!("{{sheet: 1, revision: {at}, filing: F-{at}, body: x}}"),
        ));
    }
    let store = Store::Memory(files.into_iter().map(|(path, text)| (path, text.into_bytes())).collect());
    store.load(&Templates::default(), &"a".parse().unwrap(), Scope::Book).unwrap().whole().unwrap()
}

fn stories() -> impl Strategy<Value = Vec<Story>> {
    let event = (prop::sample::select(&EVENTS[..]), 0..40_u16, prop::option::of(0..40_u16));
    prop::collection::vec((0..40_u16, prop::bool::weighted(0.2), prop::collection::vec(event, 0..3)), 1..12)
}

proptest! {
    #![proptest_config(crate::seeded(100))]

    #[test]
    fn no_two_revisions_are_in_force_on_one_day(stories in stories()) {
        let tariff = tariff(&stories);
        for on in (0..100).map(day) {
            let in_force: Vec<_> = tariff.revisions().filter(|r| tariff.status(r, on) == Status::InForce).collect();
            prop_assert!(in_force.len() <= 1);
            prop_assert_eq!(in_force.first().map(|r| r.number), tariff.in_force(on).first().map(|r| r.number));
            for filing in in_force.iter().filter_map(|revision| tariff.filing_of(revision)) {
                let ended = filing.events.iter().find(|event| ["rejected", "withdrawn"].contains(&event.event.word()));
                prop_assert!(filing.issued <= on && ended.is_none_or(|event| event.date > on));
            }
        }
    }
}
