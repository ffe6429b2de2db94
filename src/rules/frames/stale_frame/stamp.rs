//! What is left of a commission's stamp in a header or footer.

use super::GAP;
use crate::{
    model::{design::FrameLine, sentences::framing},
    papers::frames::{FilledLine, FilledPage},
};

/// The lines of a stamp are within this many ems of one another.
const REACH: f32 = 8.0;

/// "Approved", beside the commission's name. No filer may say that of a page that it has yet to file.
pub fn old_verdict(line: &FilledLine, page: &FilledPage) -> Option<String> {
    let words = line.template.words(GAP);
    let is_stamper = |other: &FilledLine| {
        (other.printed.y.0 - line.printed.y.0).abs() < REACH * line.printed.size.0
            && framing::names_commission(&other.printed.text)
    };
    // A form's own "EFFECTIVE" is not centred under the commission's name.
    let is_under_stamper = || {
        page.shown().any(|other| {
            is_stamper(other) && other.printed.y < line.printed.y && other.printed.is_in_column_of(&line.printed)
        })
    };
    // A stamp's day may have been taken for one of the page's.
    let is_dated = line.follows.as_ref().is_some_and(|old| framing::is_dated_verdict(&page.before[old.line].text));
    if is_dated && words.contains(char::is_alphabetic) && !line.printed.accepted {
        return Some(words);
    }
    let is_verdict = framing::is_verdict(&words) || (words == "EFFECTIVE" && is_under_stamper());
    (is_verdict && !line.printed.accepted && page.shown().any(is_stamper)).then_some(words)
}

/// A line just under the verdict of the page on file, and in its type, once that verdict is left off.
pub fn rest_of_stamp(line: &FilledLine, page: &FilledPage) -> Option<String> {
    let verdict =
        page.before.iter().find(|old| framing::is_verdict(&old.text) || framing::is_dated_verdict(&old.text))?;
    let is_in_stamp = |other: &FrameLine| {
        let reach = REACH * verdict.size.0;
        (other.size, other.bold) == (verdict.size, verdict.bold)
            && (0.0..reach).contains(&(other.y.0 - verdict.y.0))
            && (other.x.0 - verdict.x.0).abs() < reach
    };
    let is_stamped = page.before.iter().any(|old| is_in_stamp(old) && framing::names_commission(&old.text));
    let is_left_off = page.shown().all(|other| other.printed.text != verdict.text);

    let is_fixed = line.fills.is_empty() && !line.printed.accepted && !framing::is_filers_wording(&line.printed.text);
    (is_stamped && is_left_off && is_fixed && is_in_stamp(&line.printed)).then(|| line.printed.text.clone())
}
