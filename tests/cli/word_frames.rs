//! The header and footer of a book that is kept in Word. The utility is an invented sample.

use crate::{
    desk::*,
    frames::{TOPICS, printed},
    importing::docx,
};

/// What is already Word's markup is left as it is.
fn paragraph(text: &str) -> String {
    if text.starts_with('<') {
        return text.to_owned();
    }
    format!("<w:p><w:r><w:t>{text}</w:t></w:r></w:p>")
}

/// A section for each of `headers`, with the empty draft filing 8.
fn imported(headers: &[&[&str]]) -> Desk {
    let (mut body, mut relations, mut parts) = (String::new(), String::new(), Vec::new());
    for (at, header) in headers.iter().enumerate() {
        let ending = format!("<w:sectPr><w:headerReference w:type=\"default\" w:id=\"h{at}\"/></w:sectPr>");
        body += &format!("<w:p><w:pPr>{ending}</w:pPr><w:r><w:t>{}</w:t></w:r></w:p>", TOPICS[at]);
        relations += &format!("<Relationship Id=\"h{at}\" Target=\"header{at}.xml\"/>");

        let lines: String = header.iter().map(|line| paragraph(line)).collect();
        parts.push((format!("word/header{at}.xml"), format!("<w:hdr xmlns:w=\"urn:w\">{lines}</w:hdr>")));
    }
    parts.push(("word/_rels/document.xml.rels".to_owned(), format!("<Relationships>{relations}</Relationships>")));

    let desk = Desk::new();
    desk.write("../bare.docx", docx(&body, &[]));
    desk.write("../book.docx", zip(unzip(&desk.path("../bare.docx")).into_iter().chain(parts)));
    desk.ok("import ../book.docx --title Water --number 'No. 4' --company Sample --profile general");
    desk.ok("filing new --purpose Raise. --number 8 --effective 2026-05-01");
    desk
}

#[test]
fn a_count_of_pages_that_runs_across_sheets_is_kept() {
    let desk = imported(&[
        &["First Revised Sheet No. 7", "Page 1 of 2", "Effective: June 3, 2015"],
        &["Third Revised Sheet No. 8", "Page 2 of 2", "Effective: June 3, 2016"],
    ]);
    desk.ok("revise 7 8");
    has(
        &printed(&desk, "8"),
        &["Second Revised Sheet No. 7", "Page 1 of 2", "Fourth Revised Sheet No. 8", "Page 2 of 2"],
    );
}

#[test]
fn a_header_that_no_reader_understands_is_kept_and_asked_about() {
    let desk = imported(&[
        &["METER SERVICE", "Effective with the spring bills of 2015"],
        &["DEPOSITS", "Effective with the spring bills of 2018"],
    ]);
    desk.ok("revise 1");
    has(&printed(&desk, "8"), &["METER SERVICE", "spring bills of ____"]);
    assert!(!desk.found("frame-question").is_empty());
}

#[test]
fn a_letterhead_that_gives_way_to_the_standard_page_is_mentioned_once() {
    let desk = imported(&[&["Serving the valley"], &["Serving the valley"]]);
    desk.ok("revise 1 2");

    let found = desk.found("left-out");
    assert_eq!(found.len(), 1);
    has(&found[0].to_string(), &["Serving the valley", "standard page"]);
}

#[test]
fn a_table_in_a_header_keeps_its_borders() {
    let borders = ["top", "bottom", "left", "right", "insideV"].map(|side| format!("<w:{side} w:val=\"single\"/>"));
    let cells =
        ["Original Sheet No. 1", "Effective: June 3, 2015"].map(|text| format!("<w:tc>{}</w:tc>", paragraph(text)));
    let grid = "<w:tblGrid><w:gridCol w:w=\"4000\"/><w:gridCol w:w=\"4000\"/></w:tblGrid>";
    let table = format!(
        "<w:tbl><w:tblPr><w:tblBorders>{}</w:tblBorders></w:tblPr>{grid}<w:tr>{}</w:tr></w:tbl>",
        borders.concat(),
        cells.concat()
    );

    // Above and below each of two cells, and three upright.
    assert_eq!(imported(&[&[&table]]).read(crate::frames::DESIGN).matches("from:").count(), 7);
}

#[test]
fn each_letterhead_is_mentioned_for_its_own_sheets() {
    let desk = imported(&[&["Serving the valley"], &["Serving the hills"]]);
    desk.ok("revise 2");

    let found = desk.found("left-out");
    assert_eq!(found.len(), 1);
    has(&found[0].to_string(), &["Serving the hills"]);
}
