//! Documents in: import, audit, and the round trip through Word.

use crate::desk::*;

fn page(header: &str, body: &str, effective: &str) -> String {
    format!("Example Telephone Company\n{header}\n\n{body}\n\nIssued: January 4, 2021\nEffective: {effective}\n\u{c}")
}

fn document() -> String {
    let rates = "4.1 Rates\n\n(A) The fee is $6.00. (I)\n\n(B) See Section 4.9.\n\n(C) Saver/1/\n\nIt costs $9.00.\n\n\
        /1/ Saver is not available to new customers on or after July 1, 2019.";
    page(
        "6th Revised Sheet 12\nCanceling 5th Revised Sheet 12",
        "4.1 Rates\n\n(A) The fee is $5.00.",
        "February 3, 2021",
    ) + &page("7th Revised Sheet 12\nCanceling 6th Revised Sheet 12", rates, "March 3, 2021")
        + &page("Original Sheet 13", "4.2 Tolls\n\nPlan\tRate\nDay\t$.79.79", "February 3, 2021")
}

fn imported(text: &str) -> Desk {
    let desk = Desk::new();
    desk.write("../tariff.txt", text).ok("import ../tariff.txt --profile washington --title T --number 1");
    desk
}

#[test]
fn revisions_become_history_and_staff_can_file_the_same_day() {
    let desk = imported(&document());
    assert_eq!(column(&desk.json("log 12")["revisions"], "effective"), ["2021-03-03", "2021-02-03"]);
    has(desk.json("show 12")["body"].as_str().unwrap(), &["$6.00. {I}", "(C) Saver"]);
    has(&desk.read("filings/main/import-report.md"), &["closed: 2019-07-01"]);
    has(&desk.ok("check --strict"), &["2 old faults"]);

    desk.ok("company --confirm");
    desk.ok("filing new --purpose Raise. --number WA-40");
    desk.tell_customers().ok("revise 12");
    let draft = "tariff-sheets/main/12/r8.yaml";
    assert_eq!(
        desk.copy().edit(draft, "$6.00.", "$7.00 (see Section 4.8).").faults(),
        ["broken-reference", "missing-symbol"]
    );
    desk.edit(draft, "$6.00", "$7.00").file();
}

#[test]
fn an_import_never_overwrites_and_a_dry_run_writes_nothing() {
    let desk = Desk::new();
    desk.write("../tariff.txt", document()).ok("import ../tariff.txt --dry-run");
    assert!(desk.files().is_empty());
    desk.ok("import ../tariff.txt");
    let before = desk.files();
    has(&desk.refused("import ../tariff.txt"), &["never overwrites"]);
    has(&desk.refused("import ../tariff.txt --tariff main"), &["never overwrites"]);
    assert!(desk.files() == before);
}

#[test]
fn what_the_document_does_not_say_is_unknown_until_settled() {
    let desk = imported("4.1 Rates\n\nThe fee is $5.00.\n");
    has(&desk.read("tariff-sheets/main/1/r0.yaml"), &["unknown: [sheet, revision]"]);
    desk.ok("filing new --purpose Raise. --number WA-1");
    desk.ok("revise 1");
    assert_eq!(desk.found("unsettled-sheet").len(), 1);
    desk.ok("settle 1 --number 138 --revision 4 --effective 2019-07-18");
    assert!(desk.found("unsettled-sheet").is_empty() && desk.found("filed-sheet-changed").is_empty());
    has(&desk.ok("show 138 --revision 5"), &["Canceling 4th Revised Sheet 138"]);
}

#[test]
fn an_audit_points_into_the_document() {
    let (desk, text) = (Desk::new(), document());
    let found =
        &desk.write("tariff.txt", &text).json("audit tariff.txt --profile guidebook --out ../audit.html")["findings"];
    assert_eq!(column(found, "rule"), ["broken-reference", "malformed-amount"]);
    let line = |part: &str| (text.lines().position(|line| line.contains(part)).unwrap() + 1).to_string();
    assert_eq!(column(found, "line"), [line("4.9"), line("$.79")]);
    has(&desk.read("../audit.html"), &["See Section 4.9."]);
    assert_eq!(desk.files().len(), 1);
}

#[test]
fn the_tools_own_sheets_import_back_unchanged() {
    let desk = Desk::sample();
    desk.ok("build TX-1 --out ../out");
    let filed = desk.json("show --on 2018-01-01");
    for form in ["docx", "pdf"].into_iter().take(if cfg!(feature = "pdf") { 2 } else { 1 }) {
        let back = desk.json(&format!("import ../out/sheets-clean.{form} --out ../{form} --profile alaska-ixc"));
        assert_eq!(column(&back["sheets"], "sheet"), column(&filed["sheets"], "sheet"));
        assert!(
            items(&back["sheets"])
                .iter()
                .all(|sheet| sheet["filing"] == "TX-1-4100" && items(&sheet["unknown"]).is_empty())
        );
        for (old, new) in column(&filed["sheets"], "file").iter().zip(column(&back["sheets"], "file")) {
            assert!(items(&desk.json(&format!("diff {old} ../{form}/{new}"))["changes"]).is_empty(), "{form} {old}");
        }
    }
}

#[test]
fn a_sheet_goes_to_word_and_comes_back() {
    let desk = Desk::sample();
    desk.ok("revise 145 --to ../145.docx");
    let (draft, before) = ("tariff-sheets/long-distance/145/r2.yaml", desk.files());
    let meanwhile = desk.copy();
    has(&meanwhile.edit(draft, "$20.00", "$21.00").refused("revise 145 --from ../145.docx"), &["would undo"]);
    meanwhile.ok("revise 145 --from ../145.docx --replace");
    has(&desk.ok("revise 145 --from ../145.docx"), &["changes nothing"]);
    assert!(desk.files() == before);

    let typed = desk.read(draft);
    let parts = unzip(&desk.path("../145.docx")).into_iter().map(|(name, xml)| (name, xml.replace("$15.00", "$16.00")));
    desk.write("../edited.docx", zip(parts)).ok("revise 145 --from ../edited.docx");
    let plain = |text: &str| text.split_whitespace().collect::<String>();
    assert_eq!(plain(&desk.read(draft)), plain(&typed.replace("$15.00", "$16.00")));
    assert_eq!(column(&desk.json("diff ../145.docx ../edited.docx")["changes"], "kind"), ["increase"]);
}

#[test]
fn a_table_is_replaced_from_a_spreadsheet() {
    let table =
        "Rates:\n\n| Term | Monthly |\n|---|---|\n| 1 year | $15.00 |\n| 2 years | $14.00 |\n\nTaxes are extra.";
    let csv = b"Term,Monthly\r\n1 year,$18.00\r\n2 years,$14.00\r\n".to_vec();
    let titled = b",Rates for 2026,\n,,\n,Term,Monthly\n,1 year,18\n,2 years,14\n".to_vec();
    for bytes in [csv, titled, xlsx(&[&["Term", "Monthly"], &["1 year", "18"], &["2 years", "14"]])] {
        let desk = Desk::changing(table, table);
        desk.write("../rates", bytes).ok("revise 1 --table ../rates");
        assert_eq!(column(&desk.json("diff")["changes"], "new"), ["1 year $18.00"]);
    }
    let desk = Desk::changing(table, table);
    has(
        &desk.write("../r.csv", "Term,Monthly\n1 year,19.1475\n").refused("revise 1 --table ../r.csv"),
        &["more decimal places"],
    );
    for cell in ["#DIV/0!", "#N/A", "NaN", "1.8E+01", "１８", "18,5"] {
        has(
            &desk.write("../r.csv", format!("Term;Monthly\n1 year;{cell}\n")).refused("revise 1 --table ../r.csv"),
            &["r.csv:2", cell],
        );
    }
}

pub fn docx(body: &str, parts: &[(&str, &str)]) -> Vec<u8> {
    let part = |(name, xml): (&str, &str)| {
        (format!("word/{name}.xml"), format!("<w:{name} xmlns:w=\"urn:w\">{xml}</w:{name}>"))
    };
    zip([("document", format!("<w:body>{body}</w:body>").as_str())].into_iter().chain(parts.iter().copied()).map(part))
}

#[test]
fn automatic_numbers_and_footnotes_are_read_from_word() {
    let level = |at, style, text| {
        format!("<w:lvl w:ilvl=\"{at}\"><w:numFmt w:val=\"{style}\"/><w:lvlText w:val=\"{text}\"/></w:lvl>")
    };
    let numbering = format!(
        "<w:abstractNum w:abstractNumId=\"0\">{}{}</w:abstractNum><w:num w:numId=\"1\"><w:abstractNumId w:val=\"0\"/></w:num>",
        level(0, "decimal", "4.%1"),
        level(1, "upperLetter", "(%2)")
    );
    let note = "<w:footnote w:id=\"2\"><w:p><w:r><w:t>Billed monthly.</w:t></w:r></w:p></w:footnote>";
    let items = [
        (0, "Fees", ""),
        (1, "One.", ""),
        (1, "Two.", "<w:footnoteReference w:id=\"2\"/>"),
        (0, "Tolls", ""),
        (1, "Three.", ""),
    ];
    let paragraph = |(at, text, more)| {
        format!(
            "<w:p><w:pPr><w:numPr><w:ilvl w:val=\"{at}\"/><w:numId w:val=\"1\"/></w:numPr></w:pPr><w:r><w:t>{text}</w:t>{more}</w:r></w:p>"
        )
    };
    let desk = Desk::new();
    desk.write("../t.docx", docx(&items.map(paragraph).concat(), &[("numbering", &numbering), ("footnotes", note)]))
        .ok("import ../t.docx");
    let body = "4.1 Fees\n\n(A) One.\n\n(B) Two.[^1]\n\n4.2 Tolls\n\n(A) Three.\n\n[^1]: Billed monthly.\n";
    assert_eq!(desk.json("show 1")["body"], body);
}

#[test]
fn what_is_no_readable_document_is_refused_with_its_cause() {
    let whole = docx("<w:p><w:r><w:t>Text.</w:t></w:r></w:p>", &[]);
    // The directory at the end of an archive states each part's unpacked size.
    let (mut bomb, entry) = (whole.clone(), whole.windows(4).position(|four| four == b"PK\x01\x02").unwrap());
    bomb[entry + 27] = 0x7f;
    let blank =
        b"%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n\
        3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]>>endobj\ntrailer<</Root 1 0 R>>\n%%EOF";
    let pdf = |says| if cfg!(feature = "pdf") { says } else { "without PDF" };
    let desk = Desk::new();
    for (name, bytes, says) in [
        ("cut.docx", whole[..whole.len() / 2].to_vec(), "damaged"),
        ("bomb.docx", bomb, "limit of 128 MB"),
        ("deep.docx", docx(&"<w:sdt>".repeat(50_000), &[]), "limit of 100"),
        ("old.doc", vec![0xd0, 0xcf, 0x11, 0xe0, 0, 0], "old format"),
        ("page.pdf", b"<html>Not found</html>".to_vec(), "not the kind of file"),
        ("cut.pdf", b"%PDF-1.7\n1 0 obj".to_vec(), pdf("cannot be read")),
        ("scan.pdf", blank.to_vec(), pdf("scan")),
        ("empty.txt", Vec::new(), "no tariff text"),
    ] {
        has(&desk.write(&format!("../{name}"), bytes).refused(&format!("import ../{name}")), &[name, says]);
    }
    std::fs::File::create(desk.path("../huge.pdf")).unwrap().set_len(65 << 20).unwrap();
    has(&desk.refused("import ../huge.pdf"), &["limit of 64 MB"]);
    assert!(desk.files().is_empty());
}

#[test]
fn a_letterhead_is_no_sheet_where_page_breaks_were_lost() {
    let unpaged = document().replace('\u{c}', "Issued by the Manager of Rates\n\n");
    let dateless: String = unpaged
        .lines()
        .filter(|line| !line.contains("ssued") && !line.starts_with("Eff"))
        .flat_map(|line| [line, "\n"])
        .collect();
    for text in [unpaged, dateless] {
        let desk = Desk::new();
        assert_eq!(
            column(&desk.write("../t.txt", text).json("import ../t.txt")["sheets"], "sheet"),
            ["12", "12", "13"]
        );
        assert_eq!(desk.json("show 12 --revision 6")["body"], "4.1 Rates\n\n(A) The fee is $5.00.\n");
    }
}

/// A one-page PDF of `(x, y, size, text)` in Helvetica, with no rules drawn.
#[cfg(feature = "pdf")]
fn plain_pdf(texts: &[(u16, u16, u8, &str)]) -> String {
    let stream: String =
        texts.iter().map(|(x, y, size, text)| format!("BT /F {size} Tf {x} {y} Td ({text}) Tj ET\n")).collect();
    format!(
        "%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n\
         3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]/Contents 4 0 R\
         /Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>>endobj\n\
         4 0 obj<</Length {}>>stream\n{stream}endstream endobj\ntrailer<</Root 1 0 R>>\n%%EOF",
        stream.len()
    )
}

#[cfg(feature = "pdf")]
#[test]
fn a_pdf_with_no_rules_gives_its_header_and_its_dotted_rates() {
    let dots = ".".repeat(60);
    let (first, second) = (format!("Call Waiting{dots}$3.00"), format!("Caller ID.....{dots}$6.50"));
    let pdf = plain_pdf(&[
        (72, 750, 11, "Example Telephone Company"),
        (480, 750, 11, "WN U-3"),
        (72, 737, 11, "Local Exchange Tariff"),
        (420, 737, 11, "Original Sheet No. 7"),
        (72, 700, 11, "2.2 Features"),
        (72, 670, 11, &first),
        (72, 657, 11, &second),
        (72, 60, 11, "Issued: January 4, 2021"),
        (400, 60, 11, "Effective: February 3, 2021"),
        (72, 47, 11, "By the Manager of Rates"),
    ]);
    let desk = Desk::new();
    desk.write("../t.pdf", pdf).ok("import ../t.pdf");
    let sheet = desk.json("show 7");
    assert_eq!(sheet["effective"], "2021-02-03");
    has(sheet["body"].as_str().unwrap(), &["2.2 Features\n\n| Call Waiting | $3.00 |\n", "| Caller ID | $6.50 |\n"]);
    assert!(!sheet["body"].as_str().unwrap().contains("Manager"));
}

#[test]
fn settling_a_date_keeps_a_filing_number_that_was_read() {
    let desk = Desk::new();
    let sheet = |number: u8| format!("Original Sheet {number}\n\nIt is ${number}.00.\n\nAdvice No. WA-11\n\n");
    desk.write("../t.txt", sheet(1) + &sheet(2)).ok("import ../t.txt --profile washington");
    desk.ok("settle --all --effective 2020-05-01");

    assert_eq!(column(&desk.json("filing list")["filings"], "number"), ["WA-11"]);
    assert_eq!(column(&desk.json("log 2")["revisions"], "effective"), ["2020-05-01"]);
    assert!(desk.found("filed-sheet-changed").is_empty());
}

#[test]
fn the_rows_of_a_check_sheet_are_not_taken_for_its_footer() {
    for rows in ["| 1 | Original |\n| 2 | First Revised |", "1\tOriginal\n2\tFirst Revised"] {
        let list = page("Original Sheet 1", &format!("CHECK SHEET\n\n{rows}"), "June 3, 2020");
        let desk = imported(&(list + &page("First Revised Sheet 2", "The fee is $5.00.", "June 3, 2020")));
        has(&desk.read("tariff-sheets/main/1/r0.yaml"), &rows.lines().collect::<Vec<_>>());
    }
}
