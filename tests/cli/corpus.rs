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
fn no_written_increase_slips_through() {
    score("tools/score-diff", &["--at-least".to_owned(), "90".to_owned(), shared("corpus/rate-cases")]);
}

#[test]
#[ignore = "needs the corpus"]
fn real_versions_get_their_filers_symbols() {
    score("tools/score-versions", &[shared("corpus/versions")]);
}

/// Where in `body` the last digit of each number is, outside the markup of pictures.
fn last_digits(body: &str) -> Vec<usize> {
    let number = regex::Regex::new(r"!\[.*|\d[\d,.]*\d|\d").unwrap();
    number.find_iter(body).filter(|found| !found.as_str().starts_with('!')).map(|found| found.end() - 1).collect()
}

/// `body` with the digit at `at` one less, or one more if it is 0.
fn with_digit_changed(body: &str, at: usize) -> String {
    let digit = body.as_bytes()[at] - b'0';
    format!("{}{}{}", &body[..at], digit.checked_sub(1).unwrap_or(1), &body[at + 1..])
}

/// Changes one number on every sheet of every book, in several rounds.
#[test]
#[ignore = "needs the corpus"]
fn no_changed_number_in_a_real_book_passes_unseen_and_few_rates_are_asked_about() {
    const ROUNDS: usize = 4;
    let printed_rate = regex::Regex::new(r"\$ ?[\d,]*\.?\d+$").unwrap();
    let symbol = regex::Regex::new(r" ?\{[A-Z]+\d*\}").unwrap();
    let mut unseen = Vec::new();
    let (mut numbers, mut rates, mut asked) = (0, 0, 0);

    for book in files(shared("corpus/books").as_ref()).into_keys().filter(|name| name.ends_with(".pdf")) {
        let desk = Desk::new();
        let sheets = desk.on("2026-12-01").json(&format!("import '{}'", shared(&format!("corpus/books/{book}"))));
        let bodies = column(&sheets["sheets"], "file").into_iter().map(|file| {
            // A draft starts without the symbols of the revision on file.
            let source = symbol.replace_all(&desk.read(&file), "").into_owned();
            let body = source.split_once("\nbody: |").map_or("", |(_, body)| body);
            body.lines()
                .skip(1)
                .map(|line| line.strip_prefix("  ").unwrap_or(line).to_owned() + "\n")
                .collect::<String>()
        });
        let bodies: Vec<String> = bodies.collect();

        for round in 0..ROUNDS {
            let mut is_rate = std::collections::BTreeMap::new();
            for (sheet, body) in bodies.iter().enumerate() {
                let digits = last_digits(body);
                let Some(&at) = digits.get(digits.len() * (2 * round + 1) / (2 * ROUNDS)) else { continue };
                desk.write(&format!("../old/{sheet}.md"), body)
                    .write(&format!("../new/{sheet}.md"), with_digit_changed(body, at));
                is_rate.insert(format!("{sheet}.md"), printed_rate.is_match(&body[..=at]));
            }

            let changes = desk.json("diff ../old ../new")["changes"].clone();
            for (file, is_rate) in is_rate {
                let own: Vec<_> = items(&changes).iter().filter(|change| change["file"] == file).collect();
                let is_asked = own.iter().any(|change| change["undecided"] == true);
                let is_shown =
                    |change: &&serde_json::Value| change["kind"] != "reduction" || change["rate"].is_object();
                let is_judged = |change: &&serde_json::Value| {
                    ["increase", "reduction", "changed"].iter().any(|kind| change["kind"] == *kind)
                };
                if own.is_empty() || !own.iter().all(is_shown) || (is_rate && !is_asked && !own.iter().any(is_judged)) {
                    unseen.push(format!("{book}, {file}, round {round}: {}", serde_json::json!(own)));
                }

                numbers += 1;
                rates += usize::from(is_rate);
                asked += usize::from(is_rate && is_asked);
            }
        }
    }
    println!("{numbers} numbers changed; {asked} of {rates} dollar amounts asked about");
    assert!(unseen.is_empty(), "{}", unseen.join("\n"));
    assert!(asked * 10 < rates, "{asked} of {rates}");
}

#[test]
#[ignore = "needs the corpus"]
fn real_books_are_ready_to_refile() {
    score("tools/score-import", &[shared("corpus/books")]);
}

#[test]
#[ignore = "needs the corpus"]
fn the_next_revision_of_a_real_page_is_right_or_stopped() {
    for books in ["corpus/books", "corpus/more-books"] {
        score("tools/score-pages", &[shared(books)]);
    }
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

#[test]
#[ignore = "needs the corpus"]
fn known_faults_stay_mended() {
    for group in ["documents", "spreadsheets", "filings", "papers", "offerings", "bulk", "pages", "history"] {
        score("tools/score-faults", &[shared(&format!("faults/{group}"))]);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_real_filings_of_one_leaf_can_be_replayed() {
    let histories = files(shared("corpus/history").as_ref()).into_keys();
    score("tools/score-history", &histories.map(|name| shared(&format!("corpus/history/{name}"))).collect::<Vec<_>>());
}

#[test]
#[ignore = "needs the corpus"]
fn four_real_versions_go_into_one_workspace_and_each_date_shows_its_own_rates() {
    let desk = Desk::new();
    let versions = [("2025-01", "$0.37817"), ("2025-03", "$0.38079"), ("2025-09", "$0.37936"), ("2026-01", "$0.35518")];
    for (at, (month, _)) in versions.iter().enumerate() {
        let option = if at == 0 { "" } else { "--update" };
        desk.ok(&format!("import {option} '{}'", shared(&format!("corpus/versions/pge-bev-{month}.pdf"))));
    }

    desk.ok("check");
    for (month, rate) in versions {
        let shown = desk.ok(&format!("show 2 --on {month}-01"));
        has(shown.lines().find(|line| line.contains("Peak")).unwrap(), &[rate]);
    }
}
