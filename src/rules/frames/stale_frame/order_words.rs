//! Fixed words that fitted the last filing's order, and may not fit the next.

use super::GAP;
use crate::{
    model::{
        design::FieldRole,
        sentences::{orders, pattern},
    },
    papers::frames::{FilledLine, FilledPage, LineHome},
    rules::frames::prints,
};

/// An order's title, or a plural before a single docket, that no field stands for.
pub fn old_order_words(page: &FilledPage) -> Vec<String> {
    if !prints(page, FieldRole::cites_order) {
        return Vec::new();
    }

    let (mut found, mut lines) = (Vec::new(), Vec::new());
    for line in page.shown().filter(|line| !matches!(line.home, LineHome::Sheet(_)) && !line.printed.accepted) {
        let words = line.template.words(GAP);
        found.extend(orders::title_in(&words).map(|title| words[title].to_owned()));
        found.extend(plural_of_one(line));
        lines.push(words);
    }
    found.extend(orders::other_paper_in(&lines.join(" ")).map(str::to_owned));
    found
}

fn plural_of_one(line: &FilledLine) -> Option<String> {
    line.fills.iter().filter(|fill| fill.role.cites_order()).find_map(|fill| {
        let value = line.value(fill);
        let caption =
            pattern!(r"(?i)\b(?:\w+ nos\.?|orders dated):? $").find(&line.printed.text[..fill.range.start])?;
        let is_one = value.contains(char::is_numeric) && !orders::lists_several(value);
        is_one.then(|| caption.as_str().trim_end().to_owned())
    })
}
