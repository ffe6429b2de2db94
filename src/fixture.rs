//! Small tariffs in memory, for unit tests.

use crate::{
    files::{Scope, Store, Templates},
    model::{Date, Filing, SheetNumber, Tariff},
};

/// The tariff `a`, from its files other than tariff.yaml.
pub fn load(profile: &str, mut files: Vec<(String, String)>) -> Tariff {
    let details = format!("{{format: 2, title: Services, number: 1, company: Example, profile: {profile}}}");
    files.push(("tariff-sheets/a/tariff.yaml".to_owned(), details));
    let store = Store::Memory(files.into_iter().map(|(path, text)| (path, text.into_bytes())).collect());
    store.load(&Templates::default(), &"a".parse().unwrap(), Scope::Book).unwrap().whole().unwrap()
}

/// Sheets 1, 2 and so on, in force since 2020 under F-1, and an empty draft F-2 for April 1, 2026.
/// Each text is a body, and after a line of three equals signs, more keys.
pub fn on_file(profile: &str, texts: &[&str]) -> (Tariff, Filing) {
    let filed = "number: F-1\nissued: 2019-12-02\neffective: 2020-01-01\nevents: [{date: 2019-12-02, event: filed}]\n";
    let draft = "number: F-2\npurpose: Change.\nissued: 2026-03-02\neffective: 2026-04-01\n";
    let mut files = vec![
        ("filings/a/F-1/filing.yaml".to_owned(), filed.to_owned()),
        ("filings/a/F-2/filing.yaml".to_owned(), draft.to_owned()),
    ];
    for (sheet, text) in (1..).zip(texts) {
        let (body, keys) = text.split_once("\n===\n").unwrap_or((text, ""));
        let body = body.replace('\n', "\n  ");
        files.push((
            format!("tariff-sheets/a/{sheet}/r0.yaml"),
            format!("sheet: {sheet}\nrevision: 0\nfiling: F-1\nbody: |\n  {body}\n{keys}"),
        ));
    }

    let tariff = load(profile, files);
    let draft = tariff.filings[1].clone();
    (tariff, draft)
}

pub fn day(text: &str) -> Date {
    text.parse().unwrap()
}

pub fn sheet(text: &str) -> SheetNumber {
    text.parse().unwrap()
}
