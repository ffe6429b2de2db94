mod authority;
mod title;
mod typed_date;
mod usual;

use super::{FramedDraft, caption, fills, is_in_row_of, is_over, left_of, open_question, prints, sample_of, side};
use crate::{
    error::Step,
    model::{
        Revision, RevisionNumber, Tariff, Unknown,
        design::{Design, FieldRole},
        excerpt,
        sentences::{framing, list, pattern},
    },
    papers::frames::{Fill, FilledLine, FilledPage, LineHome},
    rules::{Context, Relief, Report, Rule, no_sources},
};
use authority::UsualAuthority;
use title::{captioned_titles_lacking, neighbours_code, neighbours_line, title_lacking};
use typed_date::check_typed_date;
use usual::{lacks_of_usual, usual_facts};

pub static RULE: Rule = Rule {
    name: "incomplete-frame",
    what: "A draft's page would not print its number, its revision or a date, though the page on file or most of the book does.",
    why: "A commission returns a page that does not say what it is or when it takes effect.",
    fix: "Point at the words on the page that is on file, and say what they are, or give the sheet another's header and footer.",
    step: Some(Step::Frame),
    wrong: "The footer would say \"Effective: ________\".",
    right: "It says \"Effective: March 1, 2027\".",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

const CANCELLED: &str = "cancelled revision";

fn check(context: &Context, report: &mut Report) {
    let Some(design) = &context.tariff.design else { return };
    if context.frames.is_empty() {
        return;
    }
    let usual = usual_facts(context.tariff, design);
    let sample = sample_of(context.tariff.on_file());
    let authorities = UsualAuthority::all(context.tariff, design);

    for draft in &context.frames {
        let name = context.tariff.sheet_name(&draft.new.sheet);
        let of_page = |_, page: &FilledPage| {
            [lacks(context.tariff, design, draft, page), lacks_of_usual(context, design, draft, &usual)].concat()
        };
        let lacking = draft.faults(of_page);
        if !lacking.is_empty() {
            report.error(draft.place(), format!("{name} would not print its {}.", list(&lacking, "or"))).on(draft.new);
        }

        let unnamed: Vec<&UsualAuthority> = authorities.iter().filter(|usual| usual.is_lacking_on(draft)).collect();
        if let Some(first) = unnamed.first()
            && lacking.is_empty()
        {
            let nouns: Vec<String> = unnamed.iter().map(|usual| usual.noun().to_owned()).collect();
            let message = format!("{name} has no line for the {}, which most revised sheets give.", list(&nouns, "or"));
            let example = context.tariff.sheet_name(&first.example.sheet);
            let finding = report.warning(draft.place(), message).on(draft.new);
            finding.remedy(format!("If it needs one, give it the header and footer of {example}.")).then(Step::Frame);
        }

        check_title(context.tariff, draft, &sample, report);
        check_typed_date(context.tariff, design, draft, report);

        if prints_placeholder(draft) {
            let message = format!("The header of {name} would print a number that only holds the sheet's place.");
            report
                .error(draft.place(), message)
                .on(draft.new)
                .remedy("Give the number that it has on file.")
                .then(Step::Settle);
        }

        let is_original = context.tariff.number_in_print(draft.new) == RevisionNumber::ORIGINAL
            && context.tariff.is_counted(draft.new);
        if is_original && draft.pages.iter().any(|page| prints(page, FieldRole::names_cancelled)) {
            let message = format!("{name} is an Original, and its header would name a revision that it cancels.");
            report
                .error(draft.place(), message)
                .on(draft.new)
                .remedy("Give it the header of a sheet that is an Original.")
                .then(Step::Frame);
        }
    }
}

/// `sample` shows what the book's sheets usually have.
fn check_title(tariff: &Tariff, draft: &FramedDraft, sample: &[&Revision], report: &mut Report) {
    const NEEDS_FRAME: &str =
        "If it is of another schedule, it needs a header and footer of its own in the tariff's design.";

    let name = tariff.sheet_name(&draft.new.sheet);
    if let Some(code) = neighbours_code(tariff, draft, sample) {
        let message =
            format!("The header or footer of {name} has {}, from the title of the sheet beside it.", excerpt(code));
        report.warning(draft.place(), message).on(draft.new).remedy(NEEDS_FRAME);
    } else if let Some([taken, other]) = neighbours_line(tariff, draft, sample) {
        let [taken, other] = [taken, other].map(excerpt);
        let message =
            format!("{name} would say {taken}, as the sheet beside it does, where another sheet says {other}.");
        report.warning(draft.place(), message).on(draft.new).remedy(NEEDS_FRAME);
    }

    if let Some(title) = title_lacking(tariff, draft) {
        let message = format!("{name} has no title, and the sheet beside it is headed {}.", excerpt(&title));
        report
            .warning(draft.new.place(0), message)
            .on(draft.new)
            .remedy("Type its title as the first line of its text.");
        return;
    }

    let captioned: Vec<String> = captioned_titles_lacking(tariff, draft, sample).into_iter().map(excerpt).collect();
    if !captioned.is_empty() {
        let message = format!("{name} has no line like {}, which most sheets have.", list(&captioned, "or"));
        let remedy = "If it needs one, type it at the top of its text.";
        report.warning(draft.new.place(0), message).on(draft.new).remedy(remedy);
    }
}

fn gives_effective_date(design: &Design, page: &FilledPage) -> bool {
    prints(page, |role| design.is_effective_date(role))
}

fn prints_placeholder(draft: &FramedDraft) -> bool {
    let is_guessed = |(line, fill): (&FilledLine, &Fill)| fill.role == FieldRole::Number && line.changes(fill);
    draft.old.is_some_and(|old| old.unknown.contains(&Unknown::Sheet))
        && draft.pages.iter().flat_map(fills).any(is_guessed)
}

fn lacks(tariff: &Tariff, design: &Design, draft: &FramedDraft, page: &FilledPage) -> Vec<String> {
    let mut lacks: Vec<&str> = fills(page).filter_map(|(line, fill)| lack_of_field(design, page, line, fill)).collect();

    let fixed = FixedWords::of(page);
    let has_empty_date = fixed.say(pattern!(r"(?i)^(?:date )?effective(?: date)?:?[ _]*$"));
    if has_empty_date && !gives_effective_date(design, page) {
        lacks.push("effective date");
    }
    if gains_cancelling_without_number(page) {
        lacks.push("number");
    }
    if lacks_revision(tariff, draft, page, &fixed) {
        lacks.push("revision");
    }
    if lacks_cancelled(draft, page, &fixed) {
        lacks.push(CANCELLED);
    }
    lacks.into_iter().map(str::to_owned).collect()
}

/// What a page lacks because `fill` is blank, or prints another fact than its caption calls for.
fn lack_of_field(design: &Design, page: &FilledPage, line: &FilledLine, fill: &Fill) -> Option<&'static str> {
    let (caption, was) = (caption(line, fill, page), fill.was.as_deref().unwrap_or_default());
    if open_question(line, fill, design).is_some() {
        let onward = format!("{was}{}", line.printed.text.get(fill.range.end..).unwrap_or_default());
        return blank_fact(caption, &onward, was, page);
    }

    let loses_count =
        || framing::count_in(was).is_some_and(|count| count > 0) && framing::count_in(line.value(fill)).is_none();
    match &fill.role {
        FieldRole::Same if fill.range.is_empty() && framing::is_caption_of_sheet(caption) => Some("number"),
        FieldRole::OfficerTitle if fill.range.is_empty() && !was.is_empty() && !is_officer_confirmed(design) => {
            Some("officer's title")
        }
        FieldRole::Effective if date_named(caption) == Some(FieldRole::Issued) => Some("issue date"),
        FieldRole::Issued if date_named(caption) == Some(FieldRole::Effective) => Some("effective date"),
        FieldRole::Revised | FieldRole::Nth | FieldRole::Count if loses_count() => Some("revision"),
        _ => None,
    }
}

fn is_officer_confirmed(design: &Design) -> bool {
    design.officer.as_ref().is_some_and(|officer| officer.confirmed)
}

/// A page's lines without their fields, but for its titles and the lines that staff are asked about.
struct FixedWords(Vec<String>);

impl FixedWords {
    fn of(page: &FilledPage) -> Self {
        let of_book =
            page.shown().filter(|line| !matches!(line.home, LineHome::Sheet(_)) || line.printed.text.contains(':'));
        let unexplained = of_book.filter(|line| !is_left_to_staff(line, page));
        Self(unexplained.map(|line| without_volume(&line.template.words(" … "))).collect())
    }

    fn say(&self, wording: &regex::Regex) -> bool {
        self.0.iter().any(|words| wording.is_match(words))
    }
}

/// "Second Revised Volume No. 1" says nothing of the page's own revision.
fn without_volume(words: &str) -> String {
    pattern!(r"(?i)\b(?:original|revised) (volume|vol\.|tariff)").replace_all(words, "$1").into_owned()
}

fn lacks_revision(tariff: &Tariff, draft: &FramedDraft, page: &FilledPage, fixed: &FixedWords) -> bool {
    let is_revised = draft.old.is_some()
        || (tariff.is_counted(draft.new) && tariff.number_in_print(draft.new) > RevisionNumber::ORIGINAL);
    let speaks_of_revision = fixed.say(pattern!(
        r"(?xi) \b (?: original | revised ) (?: $ | \  (?: \w+ \  )? (?: sheet | page | leaf | no ) \b )
          | (?: ^ | \  ) (?: revision | version ) (?: \  (?: no \.? | number ) )? (?: $ | : | \  \d )"
    ));
    let has_place = speaks_of_revision || prints(page, FieldRole::names_cancelled);
    is_revised && has_place && !prints(page, FieldRole::names_revision)
}

/// Whatever a page says that it cancels, its next revision cancels something else.
fn lacks_cancelled(draft: &FramedDraft, page: &FilledPage, fixed: &FixedWords) -> bool {
    let cancels = fixed.0.iter().any(|words| framing::speaks_of_cancelling(words));
    let own_revisions = fills(page).filter(|(line, fill)| {
        fill.role.names_revision() && fill.role != FieldRole::Count && side(&line.printed, page) == "header"
    });
    if cancels && own_revisions.count() > 1 && !prints(page, FieldRole::names_cancelled) {
        return true;
    }
    if draft.old.is_none() {
        return false;
    }

    let cancels_nothing =
        fixed.say(pattern!(r"(?i)\b(?:cancel|super[sc]ed|replac)\w*(?: [\w.]+){0,3}:? *(?:new|none|n/a)\b"));
    // Beside a revision that is understood, the word may be said of the whole tariff.
    let is_unexplained = cancels && !prints(page, FieldRole::names_revision) && !draft.new.sheet.is_title_page();
    let is_told = prints(page, FieldRole::tells_of_cancelled);
    let is_untold = is_unexplained || has_unfilled_cancelling_row(page) || has_own_revision_as_cancelled(page);
    cancels_nothing || (!is_told && is_untold)
}

/// A line about what is cancelled comes from another page. It cannot repeat a number that was never read.
fn gains_cancelling_without_number(page: &FilledPage) -> bool {
    let is_gained = |line: &FilledLine| line.follows.is_none() && line.template.has(FieldRole::names_cancelled);
    let captions_number = |line: &FilledLine| pattern!(r"(?i)\b(?:sheet|page|leaf)\b").is_match(&line.printed.text);
    page.shown().any(is_gained)
        && page.shown().any(captions_number)
        && !prints(page, |role| matches!(role, FieldRole::Number | FieldRole::Serial | FieldRole::Page))
}

/// Whether a row cancels a sheet that it does not name, or one that its fixed words call Original.
fn has_unfilled_cancelling_row(page: &FilledPage) -> bool {
    let unfilled = pattern!(
        r"(?xi) \b (?: cancel | super[sc]ed | replac ) \w*
          (?: [^…\d]* \b (?: sheet | page | leaf ) (?: \ no \.? )? [\s:_]* $      # Cancelling ____ Sheet No. ____
            | [\s_]+ original \b [^…]* \b (?: sheet | page | leaf ) \b )         # Cancelling Original Sheet No. 4
        "
    );
    let mut starts = page.shown().filter(|line| framing::speaks_of_cancelling(&line.printed.text));
    starts.any(|start| unfilled.is_match(&row_from(start, page)))
}

/// The fixed words of `start` and of the lines to its right, with "…" for each field.
fn row_from(start: &FilledLine, page: &FilledPage) -> String {
    let row =
        page.shown().filter(|line| is_in_row_of(&start.printed, &line.printed) && line.printed.x >= start.printed.x);
    row.map(|line| line.template.words("…")).collect::<Vec<_>>().join(" ")
}

/// Whether staff decide the value that `line` is the caption of. Until they do it is a blank, and
/// is judged as one.
fn is_left_to_staff(line: &FilledLine, page: &FilledPage) -> bool {
    let is_theirs = |line: &FilledLine| {
        line.template.has(|role| matches!(role, FieldRole::Asked(_) | FieldRole::Same | FieldRole::Other(_)))
    };
    let is_its_value = |other: &FilledLine| {
        let is_beside = left_of(&other.printed, page.shown().map(|line| &line.printed)) == line.printed.text;
        is_bare(other) && (is_beside || is_over(&line.printed, &other.printed))
    };
    is_theirs(line) || (line.fills.is_empty() && page.shown().any(|other| is_theirs(other) && is_its_value(other)))
}

/// It has only fields.
fn is_bare(line: &FilledLine) -> bool {
    !line.template.words("").contains(char::is_alphanumeric)
}

/// Under "Date of Version Superseded", an "Original" meant that there was none. It was not the page's revision.
fn has_own_revision_as_cancelled(page: &FilledPage) -> bool {
    let captions: Vec<&FilledLine> = page
        .shown()
        .filter(|line| line.fills.is_empty() && framing::speaks_of_cancelling(&line.printed.text))
        .collect();
    let mut revisions = page.shown().filter(|line| is_bare(line) && line.template.has(FieldRole::names_revision));
    revisions.any(|revision| captions.iter().any(|caption| is_over(&caption.printed, &revision.printed)))
}

/// What a blank stands in place of, if that is something which every page must have.
/// `onward` is the rest of its line, from the old value on.
fn blank_fact(caption: &str, onward: &str, was: &str, page: &FilledPage) -> Option<&'static str> {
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

    if framing::revisions(was).next().is_none() && pattern!(r"(?i)^\w+\.? ?rev(?:ised|ision|\b)").is_match(onward) {
        return Some("revision");
    }
    if framing::revisions(was).next().is_some()
        || pattern!(r"(?i)\b(?:rev(?:ision|\.)?|version)(?: no\.?)?\W*$").is_match(caption)
    {
        return (!prints(page, FieldRole::names_revision)).then_some("revision");
    }
    let is_sheet = framing::is_caption_of_sheet(caption);
    let is_page = pattern!(r"(?i)\bpage(?: no\.?| number| \S+ of)?\W*$").is_match(caption);
    ((is_sheet && lacks(FieldRole::Number)) || (is_page && lacks(FieldRole::Page))).then_some("number")
}

/// The date that the last telling word of `caption` names.
fn date_named(caption: &str) -> Option<FieldRole> {
    let telling = pattern!(
        r"(?i)\b(?:(?<effective>effective|in effect|on (?:and|or) after)|(?<issued>issued?|filed|submitted)|order|dated|by)\b"
    );
    let last = telling.captures_iter(caption).last()?;
    last.name("effective").map(|_| FieldRole::Effective).or(last.name("issued").map(|_| FieldRole::Issued))
}
