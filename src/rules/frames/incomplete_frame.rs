use super::{FramedDraft, caption, fills, open_question, prints};
use crate::{
    error::Step,
    model::{
        RevisionNumber, Tariff,
        design::{Design, FieldRole},
        sentences::{framing, pattern},
    },
    papers::frames::FilledPage,
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "incomplete-frame",
    what: "A draft's page would not print its number, its revision or a date, though it has a place for it.",
    why: "A commission returns a page that does not say what it is or when it takes effect.",
    fix: "Point at the words on the page that is on file, and say what they are.",
    step: Some(Step::Frame),
    wrong: "The footer would say \"Effective: ________\".",
    right: "It says \"Effective: March 1, 2027\".",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    let Some(design) = &context.tariff.design else { return };
    let book_cancels = !context.frames.is_empty() && design.prints("sheet.cancels");

    for draft in &context.frames {
        let name = context.tariff.sheet_name(&draft.new.sheet);
        for lack in draft.faults(|_, page| lacks(context.tariff, design, draft, page)) {
            report.error(draft.place(), format!("{name} would not print its {lack}.")).on(draft.new);
        }

        if book_cancels && has_no_room_to_cancel(draft) {
            let message = format!("The header of {name} has no room to name the revision that it cancels.");
            let remedy = format!("Add a line for it to that header in {}.", Design::FILE);
            report.warning(draft.place(), message).on(draft.new).remedy(remedy);
        }
    }
}

fn has_no_room_to_cancel(draft: &FramedDraft) -> bool {
    let is_first_revision = draft.old.is_some_and(|old| old.number == RevisionNumber::ORIGINAL);
    let lacks_line =
        |page: &FilledPage| prints(page, FieldRole::names_revision) && !prints(page, FieldRole::names_cancelled);
    is_first_revision && draft.pages.first().is_some_and(lacks_line)
}

fn lacks(tariff: &Tariff, design: &Design, draft: &FramedDraft, page: &FilledPage) -> Vec<String> {
    let mut lacks = Vec::new();
    for (line, fill) in fills(page) {
        let (caption, was) = (caption(line, fill, page), fill.was.as_deref().unwrap_or_default());
        let lack = match &fill.role {
            _ if open_question(line, fill, design).is_some() => blank_fact(caption, was, page),
            FieldRole::Effective if date_named(caption) == Some(FieldRole::Issued) => Some("issue date"),
            FieldRole::Issued if date_named(caption) == Some(FieldRole::Effective) => Some("effective date"),
            FieldRole::Revised | FieldRole::Nth | FieldRole::Count
                if framing::count_in(was).is_some_and(|count| count > 0) =>
            {
                Some("revision").filter(|_| framing::count_in(line.value(fill)).is_none())
            }
            _ => None,
        };
        lacks.extend(lack.map(str::to_owned));
    }

    let fixed_words: Vec<String> = page.shown().map(|line| line.template.words(" 0 ")).collect();
    let says = |wording: &regex::Regex| fixed_words.iter().any(|words| wording.is_match(words));
    if !prints(page, is_date_or_question) && says(pattern!(r"(?i)^(?:date )?effective(?: date)?:?[ _]*$")) {
        lacks.push("effective date".to_owned());
    }
    // An Original may say so in fixed words, and so may a revision whose count is not known.
    let is_called_original = says(pattern!(r"(?i)\boriginal(?:$| (?:\w+ )?(?:sheet|page|leaf|no)\b)"));
    let is_revised =
        draft.old.is_some() || (tariff.is_counted(draft.new) && draft.new.number > RevisionNumber::ORIGINAL);
    if is_revised && is_called_original && !prints(page, FieldRole::names_revision) {
        lacks.push("revision".to_owned());
    }
    lacks
}

fn is_date_or_question(role: &FieldRole) -> bool {
    matches!(role, FieldRole::Effective | FieldRole::Asked(_) | FieldRole::Same | FieldRole::Other(_))
}

/// What a blank stands in place of, if that is something which every page must have.
fn blank_fact(caption: &str, was: &str, page: &FilledPage) -> Option<&'static str> {
    let lacks = |wanted: FieldRole| !prints(page, |role| *role == wanted);
    if !framing::dates_and_months(was).is_empty() {
        let speaks_of_effect = page.shown().any(|line| date_named(&line.printed.text) == Some(FieldRole::Effective));
        return match date_named(caption) {
            Some(FieldRole::Issued) if lacks(FieldRole::Issued) => Some("issue date"),
            named if (named == Some(FieldRole::Effective) || speaks_of_effect) && lacks(FieldRole::Effective) => {
                Some("effective date")
            }
            _ => None,
        };
    }

    if framing::revisions(was).next().is_some() || pattern!(r"(?i)\brev(?:ision|\.)?(?: no\.?)?\W*$").is_match(caption)
    {
        return (!prints(page, FieldRole::names_revision)).then_some("revision");
    }
    let is_numbered = pattern!(r"(?i)\b(?:sheet|leaf|page)(?: no\.?| number)?\W*$|\bpage \S+ of\W*$").is_match(caption);
    is_numbered.then_some("number")
}

/// The date that the last telling word of `caption` names.
fn date_named(caption: &str) -> Option<FieldRole> {
    let telling = pattern!(
        r"(?i)\b(?:(?<effective>effective|in effect|on (?:and|or) after)|(?<issued>issued?|filed|submitted)|order|dated|by)\b"
    );
    let last = telling.captures_iter(caption).last()?;
    last.name("effective").map(|_| FieldRole::Effective).or(last.name("issued").map(|_| FieldRole::Issued))
}
