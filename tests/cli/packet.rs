//! The files that staff send: their text, their tracked changes, and how they reach the disk.

use crate::desk::*;
use roxmltree::{Document, Node};

const AWKWARD: [&str; 5] = [
    "Dial *67 or *69; $5.00* and $7.00*",
    "<Company Name> A&B {{ x }} #x \"straight\" it's",
    "Tariff effective: § 2.1, 5¢ for the first office",
    "4. Fourth",
    "* Grandfathered.",
];

/// A packet with text that other tools mangle, and a company name that XML must escape.
fn awkward() -> Desk {
    let [stars, signs, glyphs, fourth, note] = AWKWARD;
    let desk = Desk::changing(
        "Old.",
        &format!("{stars}\n\n{signs}\n\n{glyphs}\n\n1. First\n2. Second\n\n    {fourth}\n\n{note}"),
    );
    desk.edit("tariff-sheets/main/tariff.yaml", "Example Telephone", "A&B <Telephone>").ok("mark");
    desk.ok("build --out ../out");
    desk
}

fn words(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The paragraphs of a Word file once every change tagged `dropped` is gone and the rest stand.
fn resolved(desk: &Desk, file: &str, dropped: &str) -> Vec<String> {
    let parts = unzip(&desk.path(file));
    let xml = Document::parse(&parts["word/document.xml"]).unwrap();
    let is = |node: &Node, name: &str| node.tag_name().name() == name;
    let flagged = |node: Node, properties: &str| {
        node.children()
            .filter(|child| is(child, properties))
            .flat_map(|own| own.descendants())
            .any(|own| is(&own, dropped))
    };
    let (mut paragraphs, mut open) = (Vec::new(), String::new());
    for paragraph in xml.descendants().filter(|node| is(node, "p") && !node.ancestors().any(|row| flagged(row, "trPr")))
    {
        for node in paragraph.descendants().filter(|node| !node.ancestors().any(|above| is(&above, dropped))) {
            open += if is(&node, "tab") { " " } else { node.text().filter(|_| node.is_text()).unwrap_or("") };
        }
        if !flagged(paragraph, "pPr") {
            paragraphs.push(words(&std::mem::take(&mut open)));
        }
    }
    paragraphs.into_iter().filter(|text| !text.is_empty()).collect()
}

#[test]
fn accepting_all_gives_the_new_sheet_and_rejecting_all_the_old() {
    let (moved, table) =
        ("A deposit is returned after one year of prompt payment.", "| Plan | Rate |\n|---|---|\n| Day | $1.00 |");
    let old = format!(
        "{moved}\n\nBills are monthly. They are due in 20 days.\n\n{table}\n| Night | $0.50 |\n\nPaging is sold.\n\nCalls are timed."
    );
    let new = format!(
        "Bills are monthly.\n\nThey are due in 25 days.\n\n{}\n\nCalls are timed.\n\n{moved}",
        table.replace("$1", "$2")
    );
    let desk = Desk::changing(&old, &new);
    desk.edit("tariff-sheets/main/tariff.yaml", "Example Telephone", "A&B").file().ok("build WA-2 --out ../new");
    desk.ok("build WA-1 --out ../old");
    assert_eq!(resolved(&desk, "../new/sheets-marked.docx", "del"), resolved(&desk, "../new/sheets-clean.docx", "del"));
    assert_eq!(resolved(&desk, "../new/sheets-marked.docx", "ins"), resolved(&desk, "../old/sheets-clean.docx", "del"));

    let parts = unzip(&desk.path("../new/sheets-marked.docx"));
    has(&parts["word/footer1.xml"], &["A&amp;B"]);
    let parsed: Vec<Document> = parts.values().map(|xml| Document::parse(xml).unwrap()).collect();
    let changes =
        parsed.iter().flat_map(Document::descendants).filter(|node| ["ins", "del"].contains(&node.tag_name().name()));
    let ids: Vec<&str> = changes.map(|node| node.attributes().find(|a| a.name() == "id").unwrap().value()).collect();
    assert!(ids.len() > 8 && ids.iter().collect::<std::collections::BTreeSet<_>>().len() == ids.len());
}

#[test]
fn text_prints_as_typed_in_html_and_word() {
    let desk = awkward();
    has(&resolved(&desk, "../out/sheets-clean.docx", "del").join("\n"), &AWKWARD);
    for file in ["sheets-clean.html", "sheets-marked.html", "letter.html"] {
        let html = desk.read(&format!("../out/{file}"));
        assert!(html.contains("A&amp;B &lt;Telephone&gt;") && !html.contains("<Company"), "{file}");
    }
    let html =
        regex::Regex::new("<[^>]*>").unwrap().replace_all(&desk.read("../out/sheets-clean.html"), " ").into_owned();
    let typed = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&#39;", "'"), ("&amp;", "&")];
    has(&words(&typed.iter().fold(html, |text, (entity, sign)| text.replace(entity, sign))), &AWKWARD);
}

#[cfg(feature = "pdf")]
mod pdf {
    use super::*;

    fn text(desk: &Desk, file: &str) -> String {
        Run::of(desk.program("pdftotext").args(["-layout", file, "-"])).exits(0).out
    }

    #[test]
    #[ignore = "needs poppler"]
    fn text_extracts_as_typed_from_embedded_fonts() {
        let desk = awkward();
        has(&words(&text(&desk, "../out/sheets-clean.pdf")), &AWKWARD);
        let fonts = Run::of(desk.program("pdffonts").arg("../out/packet.pdf")).exits(0).out;
        assert!(fonts.lines().count() > 2 && fonts.lines().skip(2).all(|font| font.contains("yes yes yes")), "{fonts}");
        has(&Run::of(desk.program("pdfinfo").arg("../out/packet.pdf")).out, &["612 x 792"]);
        has(&Run::of(desk.program("pdfinfo").args(["-meta", "../out/packet.pdf"])).out, &["pdfaid:part"]);
        has(&String::from_utf8_lossy(&std::fs::read(desk.path("../out/packet.pdf")).unwrap()), &["/Outlines"]);
    }

    #[test]
    #[ignore = "needs poppler"]
    fn each_symbol_is_on_the_line_of_its_change() {
        let desk = Desk::sample();
        desk.ok("build --out ../out");
        for file in ["../out/sheets-clean.pdf", "../out/sheets-marked.pdf"] {
            let text = text(&desk, file);
            for (change, symbol) in [("$49.95", "(I)"), ("$0.12 ", "(R)"), ("90 days", "(C)")] {
                let line = text.lines().find(|line| line.contains(change)).unwrap();
                assert!(line.ends_with(symbol), "{file}: {line}");
            }
            assert_eq!(text.matches('\u{c}').count(), 5, "one page a sheet");
        }
    }

    #[test]
    #[ignore = "needs poppler"]
    fn several_symbols_in_a_row_stand_by_their_cells() {
        let desk = Desk::changing(
            "| Plan | Day | Night |\n|---|---|---|\n| A | $2.00 | $1.00 |",
            "| Plan | Day | Night |\n|---|---|---|\n| A | $3.00 | $0.50 |",
        );
        desk.file().ok("build WA-2 --out ../out");
        has(&words(&text(&desk, "../out/sheets-clean.pdf")), &["$3.00 (I) $0.50 (R)"]);
    }

    #[test]
    fn a_missing_glyph_is_an_error_on_its_line() {
        let desk = Desk::changing("Old.", "Old.\n\nCall 電話.");
        has(&desk.refused("build --out ../out"), &["1/r1.yaml:8", "U+96FB"]);
        assert!(!desk.path("../out").exists());
    }
}

#[test]
fn the_same_input_gives_the_same_bytes_and_the_manifest_has_their_hashes() {
    use sha2::Digest;
    let (desk, other) = (Desk::sample(), Desk::sample());
    desk.ok("build --out ../out");
    other.on("2027-02-01").ok("build --out ../out");
    let mut built = files(&desk.path("../out"));
    assert!(built == files(&other.path("../out")));
    let manifest: serde_json::Value = serde_json::from_slice(&built.remove("manifest.json").unwrap()).unwrap();
    let hash = |bytes| sha2::Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect::<String>();
    assert_eq!(column(&manifest["files"], "sha256"), built.values().map(hash).collect::<Vec<_>>());
    assert_eq!(built.contains_key("packet.pdf"), cfg!(feature = "pdf"));
}

#[test]
fn output_never_replaces_what_the_tool_did_not_write() {
    let desk = Desk::changing("Old.", "New.");
    has(&desk.write("../a/letter.md", "mine").refused("build --out ../a"), &["not written by this tool"]);
    assert_eq!(files(&desk.path("../a")).len(), 1);
    desk.write("../b/notes.txt", "mine").ok("build --out ../b");
    desk.ok("build --out ../b");
    has(&desk.append("../b/letter.md", "P.S.").refused("build --out ../b"), &["edited after"]);
    assert_eq!(desk.read("../b/notes.txt"), "mine");
}

#[test]
fn a_template_is_overridden_until_its_letter_is_filed() {
    let (desk, letter) = (Desk::changing("Old.", "New."), "templates/washington/letter.md");
    desk.ok("templates letter.md");
    desk.write(letter, "Dear all,\n\n{{ filing.porpoise }}\n");
    has(&desk.refused("build"), &[&format!("{letter}:3")]);
    assert_eq!(desk.found("invalid-file")[0]["line"], 3);
    desk.edit(letter, "porpoise", "purpose").file().write(letter, "Another letter.").ok("build WA-2 --out ../out");
    assert_eq!(words(&desk.read("../out/letter.md")), "Dear all, Change.");
}

#[test]
fn an_overlong_sheet_is_split_with_its_moves_marked() {
    let paragraphs = |range: std::ops::Range<u8>| -> String {
        range.map(|n| format!("Exchange number {n} is served from its own central office.\n\n")).collect()
    };
    let desk = Desk::changing(&paragraphs(20..45), &(paragraphs(0..12) + &paragraphs(20..45)));
    has(&desk.found("sheet-overflow")[0].to_string(), &["Break it before this line", "tariff split 1"]);
    desk.ok("split 1");
    assert!(desk.faults().is_empty());
    let [kept, carried] = ["1/r1", "1.1/r0"].map(|file| desk.read(&format!("tariff-sheets/main/{file}.yaml")));
    has(&kept, &["{K}", "now appears on Sheet 1.1"]);
    has(&carried, &["number 44", "{M}", "formerly appeared on Sheet 1"]);
    assert_eq!((kept + &carried).matches("Exchange number").count(), 37);
}

#[test]
fn derived_sheets_join_the_filing_and_a_full_page_of_notices_opens_another() {
    let desk = Desk::on_file("washington", &["1.1 Fees\n\nThe fee is $10.00."]);
    desk.ok("filing new --purpose Lists.");
    for (sheet, kind) in [(2, "contents"), (3, "legend"), (4, "check-sheet"), (5, "notices")] {
        desk.ok(&format!("revise {sheet} --derived {kind}"));
    }
    desk.file();
    for fee in 11..16 {
        desk.ok("filing new --purpose Raise.");
        desk.draft("1", &format!("1.1 Fees\n\nThe fee is ${fee}.00."));
        desk.file();
    }
    desk.on("2026-04-01");
    has(&desk.ok("show 2"), &["1.1 Fees"]);
    has(&desk.ok("show 3"), &["Original Sheet 3", "A rate is increased"]);
    has(&desk.ok("show 4"), &["5th Revised", "5.1"]);
    has(&desk.ok("show --full"), &["Sheet 5.1", "WA-7"]);
}

#[test]
fn an_increase_has_a_notice_for_customers() {
    let desk = Desk::sample();
    desk.ok("build --out ../out");
    let notice = desk.read("../out/customer-notice.md");
    has(&notice, &["$47.50", "$49.95", "March 31, 2027"]);
    has(&desk.read("../out/form.md"), &["3 AAC 52.367", "Signature"]);
}

#[test]
fn watching_builds_again_after_an_edit() {
    use std::io::BufRead;
    let desk = Desk::changing("Old.", "First.");
    let mut watch = desk
        .command("build --watch --out ../out")
        .stdout(std::process::Stdio::piped())
        .stderr(std::process::Stdio::null())
        .spawn()
        .unwrap();
    let lines = std::io::BufReader::new(watch.stdout.take().unwrap()).lines();
    let mut builds = lines.map(Result::unwrap).filter(|line| line.starts_with("Built"));
    builds.next();
    desk.edit("tariff-sheets/main/1/r1.yaml", "First.", "The second.");
    builds.next();
    watch.kill().and_then(|()| watch.wait()).unwrap();
    has(&desk.read("../out/sheets-clean.md"), &["The second."]);
}

#[test]
fn a_letter_leaves_out_the_details_that_are_blank() {
    let desk = Desk::new();
    desk.ok("init . --profile fcc --company Example --set class=nondominant --set frn=1");
    desk.ok("filing new");
    desk.ok("build --out ../out");
    has(&desk.read("../out/letter.md"), &["Re: Transmittal 1**", "against this filing on \\_\\_"]);
}
