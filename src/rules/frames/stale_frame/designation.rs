//! Fixed lines that name a tariff, a sheet or a revision which the new page is not.

use crate::{
    model::{
        Revision, RevisionNumber,
        design::{FieldRole, FrameLine},
        sentences::{framing, mentions, pattern, squash},
    },
    papers::frames::{FilledLine, FilledPage, LineHome},
    rules::frames::{FramedDraft, is_in_row_of, left_of},
};

/// What `page` calls the tariff, and what the `newest` page calls it in the same place, if that differs.
pub fn former_designation<'a>(page: &'a FilledPage, newest: &'a [FrameLine]) -> Option<[&'a str; 2]> {
    let is_designation =
        |line: &&FrameLine| framing::initials_of_designation(&line.text).is_some() && !line.title && !line.accepted;
    let old = page.shown().filter(|line| line.fills.is_empty()).map(|line| &line.printed).find(is_designation)?;
    let new = newest.iter().filter(is_designation).find(|new| new.is_at(old))?;
    (squash(&old.text) != squash(&new.text)).then_some([&old.text, &new.text])
}

/// One reserved page may be headed with several numbers. Under the line about what its revision cancels,
/// the others read as cancelled too.
pub fn other_sheet_named<'a>(page: &'a FilledPage, draft: &Revision) -> Option<&'a str> {
    let is_other = |line: &&FilledLine| {
        let is_filled =
            line.template.has(|role| matches!(role, FieldRole::Number | FieldRole::Serial | FieldRole::CancelsSerial));
        let is_another = original_named(line).is_some_and(|number| squash(number) != squash(draft.printed_number()));
        is_another && !is_filled && !line.printed.if_cancels
    };
    page.shown().find(is_other).map(|line| line.printed.text.as_str())
}

/// A sheet that has been revised before is not its Original, and does not cancel it. But where pages are
/// revised by themselves, "Original Sheet No. 24" may stand over "4th Revised Page 5".
pub fn original_of_revised(line: &FilledLine, draft: &FramedDraft) -> Option<String> {
    let is_of_sheet = squash(original_named(line)?) == squash(draft.new.printed_number());
    let was_revised = draft.old?.number != RevisionNumber::ORIGINAL;
    (is_of_sheet && was_revised && draft.new.pages.is_none()).then(|| line.printed.text.clone())
}

/// Where revisions are not counted, "Revised" alone tells the cancelled page from the one before it. Returns
/// the cancelling line, if it says that of a page which does not say it of itself, or the other way round.
pub fn miscalled_predecessor<'a>(draft: &'a FramedDraft) -> Option<&'a str> {
    let names_sheet = |line: &&FilledLine| line.template.has(|role| *role == FieldRole::Number);
    let is_cancelling = |line: &&FilledLine| framing::speaks_of_cancelling(&line.printed.text);
    let cancelling = draft.pages.first()?.shown().filter(names_sheet).find(is_cancelling)?;

    let number = draft.old?.printed_number();
    let on_file = draft.old_pages.first()?.shown().filter(|line| !is_cancelling(line));
    let designation = on_file
        .map(|line| &line.printed.text)
        .find(|words| words.strip_suffix(number).is_some_and(framing::is_caption_of_sheet))?;

    let cancelling = &cancelling.printed;
    let differs = mentions(designation, "revised") != mentions(&cancelling.text, "revised");
    (differs && !cancelling.accepted).then_some(&cancelling.text)
}

/// Words that the sheet keeps as a title, though on file they filled the blank after "Cancelling". They show
/// by having been pushed off their row, where the new page names the revision that it cancels.
pub fn formerly_cancelled(page: &FilledPage) -> Option<&str> {
    let has_left_blank = |line: &&FilledLine| {
        let Some(old) = line.follows.as_ref().map(|pairing| &page.before[pairing.line]) else { return false };
        let was_in_blank = framing::speaks_of_cancelling(left_of(old, page.before.iter()));
        was_in_blank && !is_in_row_of(old, &line.printed)
    };
    let mut titles = page.shown().filter(|line| matches!(line.home, LineHome::Sheet(_)));
    titles.find(has_left_blank).map(|line| line.printed.text.as_str())
}

/// What an Original said that it cancelled, where its revision has gained a line of its own for that.
pub fn second_cancelling(page: &FilledPage) -> Option<&str> {
    let is_gained = |line: &FilledLine| line.follows.is_none() && line.template.has(FieldRole::names_cancelled);
    if !page.shown().any(is_gained) {
        return None;
    }

    let mut kept = page.shown().filter(|line| line.follows.is_some() && !line.printed.accepted);
    kept.find(|line| framing::speaks_of_cancelling(&line.printed.text)).map(|line| line.printed.text.as_str())
}

/// The 4 of a line that is all "Original Sheet No. 4", unless staff wrote it.
fn original_named(line: &FilledLine) -> Option<&str> {
    let designation = pattern!(r"(?i)^original (?:sheet|page|leaf)(?: no\.?)? (?<number>\S*\d\S*|[a-z]|[ivx]+)$");
    let number = designation.captures(&line.printed.text)?.name("number")?;
    (!line.printed.accepted).then_some(number.as_str())
}
