//! What staff read after an import or an audit.

use super::{
    findings,
    markdown::{escape, table_row},
};
use crate::{
    error::Result,
    files::{Templates, yaml},
    import::{Document, Sheet, suggest::Suggestion},
    model::{Unknown, body::Body, count},
    papers::Engine,
    rules::Finding,
};
use serde::Serialize;
use serde_json::json;

/// What the document does not say of a sheet. A count of revisions is no loss where serials name them.
pub fn unknown(sheet: &Sheet) -> Vec<Unknown> {
    let own = sheet.unknown.iter().copied().filter(|fact| *fact != Unknown::Revision || sheet.facts.serial.is_none());
    own.chain(sheet.facts.effective.is_none().then_some(Unknown::Effective)).collect()
}

/// "Every one of its 900 words and amounts is on a sheet or in the report."
pub fn accounting(document: &Document) -> String {
    let unread = document.remarks.iter().filter(|remark| remark.unread).count();
    let all = match unread {
        0 => format!("Each of its {} words and amounts is on a sheet or in the report", document.words),
        _ => format!(
            "The report lists {} that could not be read. The rest has {} words and amounts",
            count(unread, "thing"),
            document.words
        ),
    };
    match document.unplaced {
        0 => all + ".",
        unplaced => format!("{all}; {unplaced} of them could not be placed on their sheet."),
    }
}

/// The report, in Markdown. With the sheets, it holds all of the document's text.
pub fn report(document: &Document, name: &str, suggestions: &[Suggestion]) -> String {
    let unit = document.locator.noun();
    let mut text = format!(
        "# Import of {}\n\n{} were read. {}\n\n",
        escape(name),
        count(document.sheets.len(), "page"),
        accounting(document)
    );
    text += "## Sheets\n\nWhere something is unknown, the value only holds its place. Look it up on the sheet that is on file, and run\n`tariff settle SHEET --number N --revision N --effective DATE`.\n\n";
    text += &(table_row([
        &format!("Source {unit}"),
        "Sheet",
        "Revision",
        "Effective",
        "Unknown",
        "Header and footer as printed",
    ]) + &table_row(["---"; 6]));
    for sheet in &document.sheets {
        let unknown: Vec<&str> = unknown(sheet).into_iter().map(Unknown::noun).collect();
        let effective = sheet.facts.effective.map(|day| day.to_string()).unwrap_or_default();
        text += &table_row([
            sheet.at.to_string(),
            sheet.number.to_string(),
            sheet.revision.to_string(),
            effective,
            unknown.join(", "),
            escape(&sheet.frame().join("\n").replace('\t', " ")),
        ]);
    }
    text.extend((!document.remarks.is_empty()).then_some("\n## To look at\n"));
    for remark in &document.remarks {
        text += &format!("\nAt {unit} {}: {}\n", remark.at, escape(&remark.message));
        text.extend(
            remark.text.iter().enumerate().map(|(at, line)| format!("{}    {line}\n", if at == 0 { "\n" } else { "" })),
        );
    }
    text.extend((!suggestions.is_empty()).then_some(
        "\n## Offerings to confirm\n\nThese footnotes seem to close an offering. `tariff declare --suggested` shows how each would be read, and saves\nthem when you add `--yes`.\n",
    ));
    for found in suggestions {
        text += &format!(
            "\nSheet {}, {unit} {}: {}\n\n    - {}\n",
            found.sheet,
            found.at,
            escape(&found.footnote),
            yaml::inline(&found.offering)
        );
    }
    text
}

/// What staff must read of a report, for a screen.
#[derive(Default, Serialize)]
pub struct ReportDigest {
    pub summary: String,
    pub entries: Vec<ReportEntry>,
}

#[derive(Serialize)]
pub struct ReportEntry {
    /// The heading that it is under.
    pub section: String,
    pub message: String,
    /// The lines of the document that it quotes.
    pub quoted: Vec<String>,
}

/// Reads back what [`report`] wrote, but for its table of sheets.
pub fn digest(report: &str) -> ReportDigest {
    let (mut digest, mut section) = (ReportDigest::default(), None);
    for line in report.lines().filter(|line| !line.is_empty() && !line.starts_with("# ")) {
        let words = || Body::parse(line).plain_text().trim().to_owned();
        match (line.strip_prefix("## "), line.strip_prefix("    "), section) {
            (Some(heading), ..) => section = Some(heading),
            (_, _, None) => digest.summary = words(),
            (_, Some(quoted), _) if !quoted.starts_with("- {") => {
                if let Some(entry) = digest.entries.last_mut() {
                    entry.quoted.push(quoted.to_owned());
                }
            }
            (_, _, Some(section)) if line.starts_with("At ") || line.starts_with("Sheet ") => {
                digest.entries.push(ReportEntry { section: section.to_owned(), message: words(), quoted: Vec::new() });
            }
            _ => {}
        }
    }
    digest
}

pub struct Audited {
    pub finding: Finding,
    /// The paragraph or row that it is about, as read.
    pub quote: String,
}

/// How every audit page starts, so that one may be replaced by the next.
pub const AUDIT_SIGNATURE: &str = "<!doctype html><!-- tariff audit -->";

pub fn audit_page(
    found: &[Audited],
    document: &Document,
    name: &str,
    templates: &Templates,
    profile: &str,
) -> Result<String> {
    let entry = |Audited { finding, quote }: &Audited| {
        crate::papers::merged(json!(finding), json!({"quote": Body::parse(quote).plain_text()}))
    };
    let all: Vec<_> = found.iter().map(|own| own.finding.clone()).collect();
    let values = json!({
        "title": format!("Audit of {name}"), "summary": findings::summary(&all), "profile": profile,
        "pages": document.sheets.len(), "unit": document.locator.noun(), "findings": found.iter().map(entry).collect::<Vec<_>>(),
    });
    Ok(format!("{AUDIT_SIGNATURE}\n{}", Engine::load(templates, profile, "audit.html")?.fill("audit.html", &values)?))
}
