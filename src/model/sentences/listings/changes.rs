//! A page on which a filing tells what it changes.

use super::versions;
use crate::model::{
    SheetNumber,
    amount::{Amount, Measure},
    body::{Role, Slot},
    sentences::{mentions, pattern},
};
use regex::Regex;

/// A sheet, or a run of sheets, that an entry says is changed.
pub struct CitedSheets {
    /// Such as "83" or "6-7".
    pub words: String,
    first: SheetNumber,
    last: SheetNumber,
}

impl CitedSheets {
    /// "2-1" may be one sheet or a run, and is taken for either.
    pub fn covers(&self, sheet: &SheetNumber) -> bool {
        let is_in_run = |number: SheetNumber| self.first <= number && number <= self.last;
        sheet.number() == self.words || SheetNumber::of_printed(sheet.number()).is_some_and(is_in_run)
    }
}

/// "List of Changes", "Summary of Revisions (Continued)", "Revision History" or "Changes Made by This Supplement".
pub fn is_title_of_changes(text: &str) -> bool {
    let title = pattern!(
        r"(?xi) ^ (?<list> (?: list | summary | record | history | index | description ) \ of \  )?
          (?: (?: tariff | proposed ) \  )? (?: changes | modifications | revisions | amendments )
          (?<filing> (?: \  \w+ )? \  (?: by | in | with | under ) \  (?: this | the\ (?: current | present ) | supplement | transmittal ) (?: \  [\w.]+ ){1,4} )?
          (?: \W+ cont [\w'’]* )? \W* $"
    );
    if pattern!(r"(?i)^(?:tariff )?(?:revision|change|amendment) (?:history|log|record)(?:\W+cont[\w'’]*)?\W*$")
        .is_match(text)
    {
        return true;
    }

    // "Changes" alone may head a rule on changes in service.
    let parts = title.captures(text);
    parts
        .is_some_and(|parts| parts.name("list").is_some() || (parts.name("filing").is_some() && is_of_one_filing(text)))
}

/// Whether such a `title` ties the list to the filing that has it, as "Changes Made by This Supplement" does.
/// Another list may be a running history.
pub fn is_of_one_filing(title: &str) -> bool {
    pattern!(r"(?i)\b(?:supplement|filing|transmittal|this revision|advice|issue)\b|\b(?:made|proposed) by this tariff")
        .is_match(title)
}

/// Whether such a `title` cannot also be that of a schedule's own history.
pub fn heads_only_list(title: &str) -> bool {
    is_of_one_filing(title) || mentions(title, "list")
}

/// Whether a `sheet` with such a `title` and these `entries` tells of other sheets only. A fuel cost may be set by
/// the last row of a "Revision History", and a schedule may follow its "Summary of Changes".
pub fn tells_only_of_others(sheet: &SheetNumber, title: &str, entries: &[Slot]) -> bool {
    if heads_only_list(title) {
        return true;
    }

    let cites = |entry: &Slot| cited_sheets(entry).iter().any(|cited| !cited.covers(sheet));
    let last_heading = entries.iter().rposition(is_heading).unwrap_or(0);
    let mut priced_rows = entries.iter().filter(|entry| entry.table().is_some() && has_price(entry));
    entries[last_heading..].iter().any(cites) && priced_rows.all(cites)
}

fn is_heading(entry: &Slot) -> bool {
    entry.paragraph().is_some_and(|paragraph| matches!(paragraph.role, Role::Heading(_)))
}

fn has_price(row: &Slot) -> bool {
    amounts(&row.text()).any(|amount| amount.may_be_price())
}

/// Each figure of `text`, with its unit if it has one: "$ 4.50", ".6320", "1,200" or "50 cents".
pub fn amounts(text: &str) -> impl Iterator<Item = Amount<'_>> {
    let figures = pattern!(r"\$ ?[\d.,]+|\.?\d[\d.,]*").find_iter(text);
    figures.filter_map(|figure| Amount::at_start(&text[figure.start()..]))
}

/// "83", "14.1", "6-7" or "4 through 9".
fn run_pattern() -> &'static Regex {
    pattern!(r"\b(?<first>\d+(?:\.\d+)*[A-Z]?)(?:(?: ?[-–] ?| to | through )(?<last>\d+(?:\.\d+)*[A-Z]?))?\b")
}

/// The sheets that an entry names after a word such as "Page", or in a column with such a title.
pub fn cited_sheets(entry: &Slot) -> Vec<CitedSheets> {
    // "Page 7", "Sheet Nos. 6-8, 14.1 and 20"
    let captioned = pattern!(
        r"\b(?i:(?:sheets?|pages?|leaf|leaves)(?: nos?\.?| numbers?)?) ?(?<numbers>(?:\d[\d.]*[A-Z]?\b(?:,? (?:and|&|to|through) |, | ?[-–] ?)?)+)"
    );
    let text = entry.text();
    let mut lists: Vec<&str> =
        captioned.captures_iter(&text).filter_map(|found| Some(found.name("numbers")?.as_str())).collect();

    // The same without the caption: "6-8, 14.1 and 20"
    let only_numbers = pattern!(r"^(?:\d[\d.]*[A-Z]?(?:,? (?:and|&|to|through) |, ?| ?[-–] ?)?)+$");
    if let Some(cell) = column_of_sheets(entry).and_then(|column| entry.cells().get(column))
        && only_numbers.is_match(&cell.text)
    {
        lists.push(&cell.text);
    }

    lists.into_iter().flat_map(|list| run_pattern().captures_iter(list)).filter_map(|run| read_run(&run)).collect()
}

/// A table with no titles gives its sheets first.
fn column_of_sheets(entry: &Slot) -> Option<usize> {
    let table = entry.table()?;
    let titles = &table.rows.first()?.cells;
    let titled =
        titles.iter().position(|title| pattern!(r"(?i)^(?:\w+ )?(?:sheets?|pages?|leaf)\b\D*$").is_match(&title.text));
    if table.header_rows == 0 { titled.or(Some(0)) } else { titled }
}

fn read_run(run: &regex::Captures) -> Option<CitedSheets> {
    let first = SheetNumber::of_printed(&run["first"])?;
    let last = run.name("last").and_then(|last| SheetNumber::of_printed(last.as_str())).unwrap_or(first.clone());
    Some(CitedSheets { words: run[0].to_owned(), first, last })
}

/// Whether `text` gives a price, a date or a revision, which no two filings have alike.
pub fn gives_particulars(text: &str) -> bool {
    amounts(text).any(|amount| amount.measure != Measure::Bare) || !versions(text).is_empty()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::body::Body;

    #[test]
    fn a_list_of_changes_is_known_by_its_title() {
        for title in ["LIST OF CHANGES", "List of Modifications (Cont'd)", "Changes Made by Supplement No. 12"] {
            assert!(is_title_of_changes(title), "{title}");
        }
        for other in ["CHANGES", "Changes in This Schedule", "Changes in Service", "List of Changes . . . 2"] {
            assert!(!is_title_of_changes(other), "{other}");
        }
    }

    #[test]
    fn an_entry_cites_lists_and_runs_of_sheets() {
        let body = Body::parse("Rate 9 (Page Nos. 6-8, 14.1 and 20) rises by 3 cents.\n\n| 2-1 | Rule 5 is new. |");
        let cited: Vec<CitedSheets> = body.slots().iter().flat_map(cited_sheets).collect();
        let is_cited = |sheet: &str| cited.iter().any(|run| run.covers(&sheet.parse().unwrap()));

        assert!(["6", "7.1", "8", "14.1", "20", "2-1"].into_iter().all(is_cited));
        assert!(!["3", "5", "9", "14"].into_iter().any(is_cited));
    }
}
