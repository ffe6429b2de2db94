//! Real tariffs, which are other people's text and so not in the project. `TARIFF_CORPUS` names
//! the folder that holds `corpus/` and `tools/`.

use crate::desk::*;

fn shared(path: &str) -> String {
    format!("{}/{path}", std::env::var("TARIFF_CORPUS").unwrap())
}

fn score(tool: &str, arguments: &[String]) {
    Run::of(Desk::new().program("python3").arg(shared(tool)).arg(TARIFF).args(arguments)).exits(0);
}

#[test]
#[ignore = "needs the corpus"]
fn every_revision_pair_is_marked_right() {
    score("tools/score-diff", &[shared("corpus/pairs"), shared("corpus/cases")]);
}

#[test]
#[ignore = "needs the corpus"]
fn real_books_are_ready_to_refile() {
    score("tools/score-import", &[shared("corpus/books")]);
}

#[test]
#[ignore = "needs the corpus"]
fn every_known_defect_is_found() {
    score("tools/score-audit", &[]);
}

#[test]
#[ignore = "needs the corpus"]
fn three_real_pairs_are_four_revisions_of_one_sheet() {
    let desk = Desk::started("washington");
    let steps = [
        ("05-first-increase/old.md", "2012-12-31", false, "$3.75"),
        ("05-first-increase/new.md", "2013-08-01", true, "$5.00"),
        ("06-wording-not-rate/new.md", "2015-04-26", false, "$5.00"),
        ("07-second-increase/new.md", "2017-03-01", true, "$6.99"),
    ];
    for (at, (file, effective, increase, _)) in steps.iter().enumerate() {
        desk.on(&plus(effective, -30)).ok("filing new --purpose Revise.");
        let sheet = desk.draft("1", &std::fs::read_to_string(shared(&format!("corpus/pairs/{file}"))).unwrap());
        let marked = desk.file().read(&sheet);
        assert_eq!((marked.contains("{I}"), marked.contains('{')), (*increase, at > 0), "{marked}");
        assert_eq!(desk.json(&format!("build WA-{}", at + 1))["errors"], 0);
    }
    for pair in steps.windows(2) {
        has(&desk.ok(&format!("show 1 --on {}", plus(pair[1].1, -1))), &[pair[0].3]);
        has(&desk.ok(&format!("show 1 --on {}", pair[1].1)), &[pair[1].3]);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn every_document_imports_whole_and_passes_check() {
    for name in files(shared("corpus/documents").as_ref()).keys() {
        let desk = Desk::new();
        let read = desk.on("2026-12-01").json(&format!("import '{}'", shared(&format!("corpus/documents/{name}"))));
        assert_eq!(read["unplaced"], 0, "{name}");
        desk.ok("check");
        if name.ends_with(".pdf") {
            let first =
                ["serial", "cancels_serial", "filing", "effective"].map(|key| column(&read["sheets"], key).remove(0));
            assert_eq!(
                (items(&read["sheets"]).len(), first),
                (13, ["91340", "74548", "5837-E", "2026-06-25"].map(str::to_owned))
            );
        }
    }
}
