//! A cell is what Excel shows.

use crate::desk::*;

const SHEET: &str = "tariff-sheets/main/1/r1.yaml";
const TABLE: &str = "| Term | Monthly |\n|---|---|\n| 1 year | $15.00 |";
/// The number formats that a cell's `s` picks, from 1. The last style is struck through.
const FORMATS: [&str; 7] =
    ["0.0&quot;¢&quot;", "h:mm AM/PM", "00000", "0.000", "0.0%", "_($* #,##0.00_);_($* (#,##0.00)", "d-mmm"];

/// Each tab is a name and the XML inside its worksheet. The last is the one that was showing.
fn workbook(tabs: &[(&str, String)]) -> Vec<u8> {
    let relation =
        |id: &str, kind: &str, target: &str| format!("<Relationship Id='{id}' Type='urn:x/{kind}' Target='{target}'/>");
    let codes: String =
        (164..).zip(FORMATS).map(|(id, code)| format!("<numFmt numFmtId='{id}' formatCode=\"{code}\"/>")).collect();
    let styles: String = (164..).zip(FORMATS).map(|(id, _)| format!("<xf numFmtId='{id}'/>")).collect();
    let sheets: String = tabs.iter().map(|(name, _)| format!("<sheet name='{name}' id='{name}'/>")).collect();
    let links: String = tabs.iter().map(|(name, _)| relation(name, "worksheet", &format!("{name}.xml"))).collect();

    let mut parts = vec![
        ("_rels/.rels".to_owned(), relation("w", "officeDocument", "xl/workbook.xml")),
        ("xl/_rels/workbook.xml.rels".to_owned(), links + &relation("s", "styles", "styles.xml")),
        ("xl/workbook.xml".to_owned(), format!("<workbookView activeTab='{}'/>{sheets}", tabs.len() - 1)),
        (
            "xl/styles.xml".to_owned(),
            format!(
                "<numFmts>{codes}</numFmts><fonts><font/><font><strike/></font></fonts><cellXfs><xf/>{styles}<xf fontId='1'/></cellXfs>"
            ),
        ),
    ];
    parts.extend(tabs.iter().map(|(name, xml)| (format!("xl/{name}.xml"), xml.clone())));
    zip(parts.into_iter().map(|(name, xml)| (name, format!("<part>{xml}</part>"))))
}

/// A cell that starts with `<` is written as it stands, and any other is text.
fn row(cells: &[&str]) -> String {
    let cell = |text: &&str| {
        if text.starts_with('<') { (*text).to_owned() } else { format!("<c t='inlineStr'><is><t>{text}</t></is></c>") }
    };
    format!("<row>{}</row>", cells.iter().map(cell).collect::<String>())
}

fn revised_by(tabs: &[(&str, String)], options: &str) -> (Run, String) {
    let desk = Desk::changing(TABLE, TABLE);
    let run = desk.write("../r.xlsx", workbook(tabs)).run(&format!("revise 1 --table ../r.xlsx {options}"));
    (run, desk.read(SHEET))
}

#[test]
fn a_cell_is_written_as_it_is_shown() {
    let cases = [
        ("<c s='1'><v>13</v></c>", "13.0¢"),
        ("<c s='2'><v>0.75</v></c>", "6:00 PM"),
        ("<c s='4'><v>0.12345</v></c>", "$0.123"),
        ("<c s='5'><v>0.015</v></c>", "1.5%"),
        ("<c s='6'><v>-1234.5</v></c>", "$(1,234.50)"),
        ("<c><f>A1*2</f><v>18</v></c>", "$18.00"),
        (
            "<c t='inlineStr'><is><r><t>$0.13</t></r><r><rPr><vertAlign val='superscript'/></rPr><t>1</t></r></is></c>",
            "$0.13<sup>1</sup>",
        ),
        ("<c t='inlineStr'><is><r><rPr><strike/></rPr><t>$15</t></r><r><t>$16 &amp; up</t></r></is></c>", "$16 & up"),
    ];
    let rows: String = cases.iter().map(|(cell, _)| row(&["Plan", cell])).collect();
    let (_, sheet) = revised_by(&[("A", row(&["Term", "Monthly"]) + &rows)], "");
    cases.iter().for_each(|(_, shown)| has(&sheet, &[&format!("| Plan | {shown} |")]));
}

#[test]
fn hidden_and_struck_cells_never_reach_a_sheet_and_merges_do() {
    let rows = [
        row(&["Term", "Cost", "Monthly"]),
        row(&["1 year", "$4.00", "$16.00"]),
        row(&["2 years", "$4.00"]),
        row(&["Staff", "$4.00", "$1.00"]).replace("<row>", "<row hidden='1'>"),
        row(&["<c s='8'><v>3</v></c>"]),
    ];
    let (run, sheet) =
        revised_by(&[("A", format!("<col min='2' max='2' hidden='1'/>{}<mergeCell ref='C2:C3'/>", rows.concat()))], "");
    assert!(sheet.ends_with("| Term | Monthly |\n  |---|---|\n  | 1 year | $16.00 |\n  | 2 years | ^^ |\n"), "{sheet}");
    has(&run.err, &["1 hidden row", "hidden columns", "struck"]);
}

#[test]
fn the_tab_that_was_showing_is_read_unless_another_is_named() {
    let tabs = ["Old", "New"].map(|name| (name, row(&["Term", "Monthly"]) + &row(&[name, "$16.00"])));
    let (run, sheet) = revised_by(&tabs, "");
    has(&(run.err + &sheet), &["Tabs read: \"New\". Tabs left out: \"Old\".", "| New |"]);
    has(&revised_by(&tabs, "--tab old").1, &["| Old |"]);
    has(&revised_by(&tabs, "--tab Other").0.exits(2).err, &["\"Old\" and \"New\""]);
}

#[test]
fn a_formula_with_no_value_is_refused_by_its_cell() {
    let (run, _) = revised_by(&[("A", row(&["Term", "Monthly"]) + &row(&["1 year", "<c><f>C2*2</f></c>"]))], "");
    has(&run.exits(2).err, &["cell B2", "formula"]);
}

fn repricing() -> Desk {
    let plan =
        format!("1.1 Saver\n\n{TABLE}\n===\nofferings: [{{id: saver, name: Saver, prices: [{{at: \"1.1\"}}]}}]\n");
    Desk::changing(&plan, &plan.replace("$15", "$16"))
}

#[test]
fn subscribers_are_counted_on_every_tab_with_their_merged_accounts_and_zeros() {
    let north = [
        row(&["Account", "Plan", "ZIP", "Since"]),
        row(&["7", "Saver", "<c s='3'><v>2494</v></c>", "<c s='7'><v>45000</v></c>"]),
        row(&["<c/>", "Saver"]),
    ];
    let south = row(&["Plan", "Account"]) + &row(&["Saver", "8"]).replace("<row>", "<row hidden='1'>");
    let tabs =
        [("North", north.concat() + "<mergeCell ref='A2:A3'/>"), ("South", south), ("Notes", row(&["From billing"]))];

    let desk = repricing();
    let run = desk
        .write("../s.xlsx", workbook(&tabs))
        .run("impact --subscribers ../s.xlsx --mailing-list ../mail.csv")
        .exits(0);
    has(
        &(run.out + &run.err),
        &["3 rows read", "Bills increased   2", "+$36.00", "\"Notes\" has no column for the plan"],
    );
    has(&desk.read("../mail.csv"), &["7,Saver,02494,2023-03-15,1.00", "8,Saver,,,1.00"]);
    has(&desk.ok("impact --subscribers ../s.xlsx --tab South"), &["1 row read"]);
}

#[test]
fn an_export_that_proves_nothing_is_refused_by_name() {
    let (desk, wide) = (repricing(), "Plan".to_owned() + &",x".repeat(2001));
    for (text, says) in [
        (&b"Account,Plan\n"[..], "no rows"),
        (b"Account,Plan\n9.07555E+12,Saver\n", "exponent"),
        (b"Account,Plan\n\xc2\xa7\xa2,Saver\n", "mixes UTF-8"),
        (wide.as_bytes(), "2000 columns"),
    ] {
        has(&desk.write("../s.csv", text).refused("impact --subscribers ../s.csv"), &[says]);
    }
}

#[test]
fn a_sheet_far_too_long_to_split_is_refused_by_its_limit() {
    let desk = Desk::changing("Text.", &"A line.\n\n".repeat(2600));
    has(&desk.refused("split 1"), &["limit of 2500 lines"]);
}
