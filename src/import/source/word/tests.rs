//! Each way in which Word shows something other than its plain text.

use crate::import::{self, DocumentText};
use std::io::{Cursor, Write};

fn docx(body: &str, parts: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in [("document.xml", format!("<body>{body}</body>").as_str())].iter().chain(parts) {
        archive.start_file(format!("word/{name}"), zip::write::SimpleFileOptions::default()).unwrap();
        write!(archive, "<part>{xml}</part>").unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn read(body: &str, parts: &[(&str, &str)]) -> DocumentText {
    import::text(docx(body, parts), "a.docx").unwrap()
}

fn run(properties: &str, text: &str) -> String {
    format!("<r><rPr>{properties}</rPr><t>{text}</t></r>")
}

fn paragraph(text: &str) -> String {
    format!("<p>{}</p>", run("", text))
}

fn table(rows: &[&[String]]) -> String {
    let row = |cells: &&[String]| format!("<tr><tc>{}</tc></tr>", cells.join("</tc><tc>"));
    format!("<tbl>{}</tbl>", rows.iter().map(row).collect::<String>())
}

fn field(begin: &str, code: &str, result: &str) -> String {
    let mark = |kind: &str, data: &str| format!("<r><fldChar fldCharType='{kind}'>{data}</fldChar></r>");
    [
        mark("begin", begin),
        format!("<r><instrText>{code}</instrText></r>"),
        mark("separate", ""),
        run("", result),
        mark("end", ""),
    ]
    .concat()
}

#[test]
fn a_run_is_read_as_it_is_seen() {
    let styles = "<style styleId='Gone'><rPr><strike/></rPr></style><style styleId='Note'><rPr><vanish/></rPr></style>";
    let drop_down =
        "<ffData><ddList><result val='1'/><listEntry val='a'/><listEntry val=' or less'/></ddList></ffData>";
    let half = "<oMath><f><num><r><t>1</t></r></num><den><r><t>2</t></r></den></f></oMath>";
    for (middle, seen) in [
        (run("<strike/>", "0"), ""),
        (run("<dstrike/>", "0"), ""),
        (run("<strike val='0'/>", "0"), "0"),
        (run("<rStyle val='Gone'/>", "0"), ""),
        (run("<rStyle val='Note'/>", "0"), ""),
        (run("<color val='FFFFFF'/>", "0"), ""),
        (run("<position val='6'/>", "1"), "<sup>1</sup>"),
        (run("<vertAlign val='subscript'/>", "1"), "<sup>1</sup>"),
        (run("<rFonts ascii='Symbol'/>", " \u{f0b3} £"), " ≥ ≤"),
        ("<r><sym font='Symbol' char='F0E2'/></r>".to_owned(), "®"),
        (field(drop_down, "FORMDROPDOWN", ""), " or less"),
        (field("", "SYMBOL 177 \\f \"Symbol\"", ""), "±"),
        (field("", "REF cents", ".50"), ".50"),
        (half.to_owned(), " 1/2"),
        (run("", " x F") + &run("<vertAlign val='subscript'/>", "m"), " x F<sub>m</sub>"),
    ] {
        let found =
            read(&format!("<p>{}{middle}{}</p>", run("", "It is $55"), run("", " now.")), &[("styles.xml", styles)]);
        assert_eq!(found.body.trim(), format!("It is $55{seen} now."), "{middle}");
    }
}

#[test]
fn a_struck_paragraph_or_row_is_gone_and_is_remarked_on() {
    let struck = |text| format!("<p>{}</p>", run("<strike/>", text));
    let rows = table(&[
        &[paragraph("Plan"), paragraph("Fee")],
        &[struck("Old"), struck("$1.00")],
        &[paragraph("New"), paragraph("$2.00")],
    ]);
    let found = read(&(struck("Paging is sold.") + &rows), &[]);
    assert_eq!(found.body.trim(), "| Plan | Fee |\n|---|---|\n| New | $2.00 |");
    assert_eq!(found.remarks[0].text, ["Paging is sold."]);
}

#[test]
fn a_table_that_only_frames_the_page_is_opened() {
    let rates = table(&[&[paragraph("Plan"), paragraph("Fee")], &[paragraph("Basic"), paragraph("$2.00")]]);
    let found = read(&table(&[&[paragraph("Lines are leased.") + &rates]]), &[]);
    assert_eq!(found.body.trim(), "Lines are leased.\n\n| Plan | Fee |\n|---|---|\n| Basic | $2.00 |");
}

#[test]
fn numbers_come_through_a_list_style_and_a_paragraph_style() {
    let numbering = "<abstractNum abstractNumId='0'><numStyleLink val='Tariff'/></abstractNum>\
        <abstractNum abstractNumId='1'><styleLink val='Tariff'/><lvl ilvl='1'><pStyle val='Item'/><numFmt val='upperLetter'/><lvlText val='(%2)'/></lvl></abstractNum>\
        <num numId='1'><abstractNumId val='0'/></num>";
    let styles = "<style styleId='Item'><pPr><numPr><numId val='1'/></numPr></pPr></style>";
    let item = format!("<p><pPr><pStyle val='Item'/></pPr>{}</p>", run("", "Taxes are extra."));
    assert_eq!(
        read(&item, &[("numbering.xml", numbering), ("styles.xml", styles)]).body.trim(),
        "(A) Taxes are extra."
    );
}

#[test]
fn whatever_is_not_understood_is_a_remark() {
    for body in [
        "<altChunk id='r1'/>",
        "<p><r><novelty/></r></p>",
        "<p><r><drawing><chart/></drawing></r></p>",
        "<p><r><object><OLEObject/></object></r></p>",
        "<p><oMath><nary><e><r><t>x</t></r></e></nary></oMath></p>",
        "<p><r><sym font='Webdings' char='F021'/></r></p>",
    ] {
        assert!(read(&(paragraph("Text.") + body), &[]).remarks.iter().any(|remark| remark.unread), "{body}");
    }
    assert!(read(&paragraph("Text."), &[]).remarks.is_empty());
}

#[test]
fn even_pages_have_their_own_header_and_page_numbers_run_on() {
    let header = |revised: &str| format!("<p>{}{}</p>", run("", &format!("{revised} Sheet ")), field("", "PAGE", "1"));
    let relations = "<Relationship Id='o' Target='odd.xml'/><Relationship Id='e' Target='even.xml'/>";
    let section = "<sectPr><headerReference type='default' id='o'/><headerReference type='even' id='e'/><pgNumType start='7'/></sectPr>";
    let body = format!(
        "{}<p><r><br type='page'/></r></p>{}{section}",
        paragraph("The fee is $5.00."),
        paragraph("The toll is $2.00.")
    );
    let (odd, even) = (header("Original"), header("3rd Revised"));
    let parts = [
        ("odd.xml", &*odd),
        ("even.xml", &*even),
        ("_rels/document.xml.rels", relations),
        ("settings.xml", "<evenAndOddHeaders/>"),
    ];

    let document = import::read(docx(&body, &parts), "a.docx", &|_, _| {}).unwrap();
    let sheets: Vec<_> = document.sheets.iter().map(|sheet| (sheet.number.to_string(), sheet.revision.0)).collect();
    assert_eq!(sheets, [("7".to_owned(), 0), ("8".to_owned(), 3)]);
}
