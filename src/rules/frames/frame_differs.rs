use super::{FramedDraft, asked_pairs, caption, fills, side};
use crate::{
    error::Step,
    model::{
        Revision, RevisionNumber, Tariff,
        design::{FieldRole, FrameLine, LineTemplate},
        excerpt,
        sentences::{dates_in_form, framing, pattern, squash},
    },
    papers::frames::{Fill, FilledLine, FilledPage, LineHome},
    rules::{Context, Relief, Report, Rule, Severity, no_sources},
};

pub static RULE: Rule = Rule {
    name: "frame-differs",
    what: "A draft's header or footer differs from that of the page which it cancels, and no field explains how.",
    why: "A revision changes its number, its dates and its filing. Any other change there was probably not meant.",
    fix: "Say what the words are, or reword the line. If the difference is meant, suppress the finding.",
    step: Some(Step::Frame),
    wrong: "The page on file says \"Sheet No. 12\", and its next revision would say \"Sheet No. 44\".",
    right: "Both say \"Sheet No. 12\".",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

/// A line stands in place of another if it is within these many points, across and down.
const IN_PLACE: [f32; 2] = [160.0, 8.0];

fn check(context: &Context, report: &mut Report) {
    if let Some((draft, error)) = context.frames.iter().find_map(|draft| Some((draft, draft.failure.clone()?))) {
        report.failure(error, draft.place());
    }

    // A design that staff wrote themselves was never a reading of the pages on file.
    let is_read = context.tariff.design.as_ref().is_some_and(|design| design.inherited);
    let severity = if is_read { Severity::Error } else { Severity::Warning };
    let is_borrowed = |draft: &FramedDraft| {
        context.tariff.design.as_ref().is_some_and(|design| design.borrowed.contains_key(&draft.new.sheet))
    };
    for draft in &context.frames {
        let find = if is_borrowed(draft) { lenders_numbers } else { differences };
        for fault in draft.faults(|at, page| find(context.tariff, draft, at, page)) {
            report.add(severity, draft.place(), fault).on(draft.new);
        }
        if let Some(title) = title_typed_again(draft) {
            let name = context.tariff.sheet_name(&draft.new.sheet);
            let message = format!("{name} would say {} twice: in its header, and as its first line.", excerpt(&title));
            report.warning(draft.new.place(0), message).on(draft.new).remedy("Delete it from the text.");
        }
    }
}

/// Staff may not know that a new sheet has taken its neighbour's title.
fn title_typed_again(draft: &FramedDraft) -> Option<String> {
    if draft.old.is_some() {
        return None;
    }
    let first = draft.new.body().slots().first()?.text();
    let mut titles = draft.pages.first()?.shown().filter(|line| line.printed.title);
    titles.any(|title| framing::shape(&title.printed.text) == framing::shape(&first)).then_some(first)
}

/// A borrowed header or footer differs on purpose. But a number or a code in it that few other sheets
/// have is its lender's, as in "Supersedes Rate 1" or "SCHEDULE RS".
fn lenders_numbers(tariff: &Tariff, draft: &FramedDraft, _: usize, page: &FilledPage) -> Vec<String> {
    let Some(design) = &tariff.design else { return Vec::new() };
    let others: Vec<_> =
        tariff.on_file().into_iter().filter(|sheet| !design.borrowed.contains_key(&sheet.sheet)).collect();
    let is_usual = |line: &FilledLine| {
        let has_it =
            |sheet: &Revision| design.lines_on(sheet).any(|other| LineTemplate::parse(&other.text) == line.template);
        others.iter().filter(|sheet| has_it(sheet)).count() * 2 > others.len()
    };

    let name = tariff.sheet_name(&draft.new.sheet);
    let mut faults = Vec::new();
    for line in page.shown().filter(|line| line.follows.is_none() && !line.printed.accepted) {
        let words = line.template.words(" ");
        let has_number = framing::numbers(&words).next().is_some() || pattern!(r"\b[A-Z]{2}").is_match(&words);
        if has_number && !matches!(line.home, LineHome::Sheet(_)) && !is_usual(line) {
            let (side, words) = (side(&line.printed, page), excerpt(&line.printed.text));
            faults.push(format!("The {side} of {name} would say {words}, as the sheet that it was taken from does."));
        }
    }
    faults
}

fn differences(tariff: &Tariff, draft: &FramedDraft, at: usize, page: &FilledPage) -> Vec<String> {
    let Some(old_page) = draft.old_page(at) else { return Vec::new() };
    let name = tariff.sheet_name(&draft.new.sheet);
    let mut lost: Vec<&FrameLine> = (old_page.shown().enumerate())
        .filter(|(at, old)| page.follower_of(*at).is_none() && !is_given_up(old, page))
        .map(|(_, old)| &old.printed)
        .collect();

    let is_first_revision = draft.old.is_some_and(|old| old.number == RevisionNumber::ORIGINAL);
    let mut faults = Vec::new();
    for line in page.shown().filter(|line| line.follows.is_none() && !is_meant(line, old_page, is_first_revision)) {
        let (side, words) = (side(&line.printed, page), excerpt(&line.printed.text));
        let replaced = lost.iter().position(|old| is_in_place(old, &line.printed)).map(|at| lost.remove(at));
        faults.push(match replaced {
            Some(old) => {
                format!("The {side} of {name} would say {words}, where the page on file says {}.", excerpt(&old.text))
            }
            None => format!("The {side} of {name} would say {words}, which the page on file does not."),
        });
    }
    for old in lost {
        faults.push(format!("The {} of {name} would lose {}.", side(old, page), excerpt(&old.text)));
    }

    for line in page.shown().filter(|line| !line.printed.accepted && at < draft.old_pages.len()) {
        for fill in line.fills.iter().filter(|fill| is_misplaced(tariff, draft, page, line, fill)) {
            let (new, old) = (excerpt(line.value(fill)), excerpt(fill.was.as_deref().unwrap_or_default()));
            faults.push(format!("The {} of {name} would put {new} in place of {old}.", side(&line.printed, page)));
        }
    }
    for word in page.shown().filter_map(|line| doubled_word(line, page)) {
        faults.push(format!("{name} would say {} twice running.", excerpt(word)));
    }
    if at < draft.old_pages.len() {
        faults.extend(wrong_cancelled_number(page).map(|wrong| format!("{name} would {wrong}.")));
    }
    faults
}

/// The next line of a block is this many ems lower: less is the same row, and more leaves a line between.
const NEXT_LINE: std::ops::Range<f32> = 0.5..2.0;

/// The last word of a revision, where the fixed words after it, or on the line below, go on with the same.
fn doubled_word<'a>(line: &'a FilledLine, page: &FilledPage) -> Option<&'a str> {
    let fill = line.fills.iter().find(|fill| matches!(fill.role, FieldRole::Revised | FieldRole::CancelsRevised))?;
    let word = line.value(fill).rsplit(' ').next()?;

    let is_next_line = |below: &&FilledLine| {
        let drop = (below.printed.y.0 - line.printed.y.0) / line.printed.size.0;
        NEXT_LINE.contains(&drop) && below.printed.is_in_column_of(&line.printed)
    };
    let after = match line.printed.text[fill.range.end..].trim() {
        "" => page.shown().find(is_next_line)?.template.words(" … "),
        rest => rest.to_owned(),
    };
    after.split(' ').next()?.eq_ignore_ascii_case(word).then_some(word)
}

/// "No. 12 cancels No. 9" must be followed by a page that cancels No. 12, whatever staff have answered.
fn wrong_cancelled_number(page: &FilledPage) -> Option<String> {
    let wrong = asked_pairs(page).into_iter().find(|pair| pair.cancels != pair.on_file)?;
    Some(format!(
        "say that it cancels {}, though the page on file is {}",
        excerpt(wrong.cancels),
        excerpt(wrong.on_file)
    ))
}

fn is_in_place(one: &FrameLine, other: &FrameLine) -> bool {
    (one.x.0 - other.x.0).abs() < IN_PLACE[0] && (one.y.0 - other.y.0).abs() < IN_PLACE[1]
}

/// A line that the page on file lacks is meant if staff wrote it, or if a field is the reason for it.
fn is_meant(line: &FilledLine, old_page: &FilledPage, is_first_revision: bool) -> bool {
    let is_all_fields = !line.fills.is_empty() && !line.template.words("").contains(char::is_alphanumeric);
    // An Original came with the tariff, and so may have had no line for a filing's supplement.
    let is_of_filing = line.template.has(|role| matches!(role, FieldRole::Setting(_) | FieldRole::Filing));
    let was_blank = old_page.lines.iter().any(|old| old.is_blank() && old.template == line.template);
    line.printed.accepted
        || line.printed.if_cancels
        || matches!(line.home, LineHome::Sheet(_))
        || is_all_fields
        || ((is_of_filing || line.template.has(|role| *role == FieldRole::Count)) && is_first_revision)
        || was_blank
}

/// An old line may go if it was the sheet's own title, if staff reworded it, if it was an empty
/// "Cancels" that the new line fills in, or if it was the "Original" before "Revision No. 1".
fn is_given_up(old: &FilledLine, page: &FilledPage) -> bool {
    let takes_its_place = |line: &FilledLine| {
        let is_same_caption = framing::shape(&line.template.words(" ")).contains(&framing::shape(&old.printed.text));
        let fills_in = line.printed.if_cancels && (is_same_caption || framing::speaks_of_cancelling(&old.printed.text));
        let is_reworded = line.printed.accepted && line.follows.is_none();
        let is_counted =
            old.printed.text.eq_ignore_ascii_case("original") && line.template.has(|role| *role == FieldRole::Count);
        (is_reworded || fills_in || is_counted) && is_in_place(&line.printed, &old.printed)
    };
    matches!(old.home, LineHome::Sheet(_)) || page.lines.iter().any(takes_its_place)
}

/// Whether a field stands where the page on file has something else than that field's old value.
fn is_misplaced(tariff: &Tariff, draft: &FramedDraft, page: &FilledPage, line: &FilledLine, fill: &Fill) -> bool {
    let Some((was, old)) = fill.was.as_deref().filter(|was| was.contains(char::is_alphanumeric)).zip(draft.old) else {
        return false;
    };
    // The page on file may have cancelled a sheet of another number.
    let is_of_cancelled =
        line.printed.if_cancels || framing::speaks_of_cancelling(&line.printed.text[..fill.range.start]);

    match &fill.role {
        // In that blank an Original may name the whole tariff that it replaced.
        _ if line.printed.if_cancels && old.number == RevisionNumber::ORIGINAL => false,
        FieldRole::Count if was.eq_ignore_ascii_case("original") => old.number != RevisionNumber::ORIGINAL,
        role if !role.could_be(was) => true,
        // The count of a sheet's pages changes only with their number.
        FieldRole::Pages => {
            draft.new.pages.is_none() && draft.pages.len() == draft.old_pages.len() && line.changes(fill)
        }
        FieldRole::Revised if framing::names_volume(&line.printed.text[fill.range.end..]) => true,
        FieldRole::Number | FieldRole::Page => !is_of_cancelled && squash(was) != squash(line.value(fill)),
        FieldRole::Revised | FieldRole::Nth | FieldRole::Cardinal | FieldRole::Count => {
            tariff.is_counted(old) && framing::count_in(was).is_some_and(|count| count != old.number.0)
        }
        FieldRole::CancelsRevised | FieldRole::CancelsNth | FieldRole::CancelsCount => {
            // No page cancels its own revision, unless it is a substitute.
            let is_substitute = page.before.iter().any(|old| framing::substitute_word(&old.text).is_some());
            tariff.is_counted(old) && framing::count_in(was) == Some(old.number.0) && !is_substitute
        }
        FieldRole::Issued | FieldRole::Effective => is_another_date(page, line, fill),
        _ => false,
    }
}

/// Whether the same field stands in a second place, where the page on file has a later day or has
/// the date of its own revision.
fn is_another_date(page: &FilledPage, line: &FilledLine, fill: &Fill) -> bool {
    let old_day = |fill: &Fill| Some(dates_in_form(fill.was.as_deref()?).first()?.1);
    let is_of_first_version = framing::dates_first_version(caption(line, fill, page));
    let mut others = fills(page).filter(|(_, other)| other.role == fill.role && !std::ptr::eq(*other, fill));
    others.any(|(_, other)| is_of_first_version || old_day(fill).is_some_and(|day| Some(day) < old_day(other)))
}
