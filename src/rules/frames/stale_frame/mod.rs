mod designation;
mod in_text;
mod officer;
mod order_words;
mod outdated_line;
mod stamp;
mod unfilled_place;

use super::{FramedDraft, is_in_row_of, left_of, prints, side};
use crate::{
    error::Step,
    model::{
        Revision, RevisionNumber,
        design::{Design, FieldRole, FrameLine, LineTemplate},
        excerpt,
        sentences::{framing, pattern, squash},
    },
    papers::frames::{FilledLine, FilledPage, LineHome},
    rules::{Context, Relief, Report, Rule, no_sources},
};
use designation::{
    former_designation, formerly_cancelled, miscalled_predecessor, original_of_revised, other_sheet_named,
    second_cancelling,
};
use in_text::{
    frame_twice, left_in_text, old_filing_in_text, old_letters_in_sentences, old_note_of_filing, old_note_of_move,
    old_sign, old_underlining,
};
use officer::{former_officer, former_title, newest_page};
use order_words::old_order_words;
use outdated_line::FixedLines;
use stamp::{old_verdict, rest_of_stamp};
use std::{
    collections::{BTreeSet, HashMap},
    ops::Range,
};
use unfilled_place::UsualFields;

pub static RULE: Rule = Rule {
    name: "stale-frame",
    what: "A draft's page still gives a fact of an earlier filing: its date, docket, revision, officer, symbol or stamp.",
    why: "The new page would claim a date or an authority that is not its own.",
    fix: "Say what the words are, so that each filing fills them in. If they are meant to stay, say that they are fixed.",
    step: Some(Step::Frame),
    wrong: "The next revision's footer still says \"Supplement No. 12\".",
    right: "It prints the supplement that its own filing gives.",
    relief: Relief::Suppression,
    sources: no_sources,
    check,
};

/// What stands for a field among a line's fixed words, so that no caption reaches over it.
const GAP: &str = " … ";

fn check(context: &Context, report: &mut Report) {
    let Some(design) = context.tariff.design.as_ref().filter(|_| !context.frames.is_empty()) else { return };
    let varying = VaryingNumbers::of(design);
    let usual = UsualFields::of(context.tariff, design);
    let fixed_lines = FixedLines::of(context.tariff, design);
    let newest = newest_page(context).unwrap_or_default();
    let has_revised_sheet = context.tariff.on_file().iter().any(|sheet| sheet.number != RevisionNumber::ORIGINAL);

    for draft in &context.frames {
        let name = context.tariff.sheet_name(&draft.new.sheet);
        let in_frame = |_, page: &FilledPage| {
            let mut faults = Vec::new();
            for line in page.shown().filter(|line| line.follows.is_some()) {
                let would = format!("The {} of {name} would still say", side(&line.printed, page));
                let fact = old_fact(&line.template.words(GAP))
                    .or_else(|| varying.find(line, page))
                    .or_else(|| former_officer(line, page, &newest))
                    .or_else(|| former_title(line, page, &newest))
                    .or_else(|| another_number(line, page, draft.new))
                    .or_else(|| original_of_revised(line, draft))
                    .or_else(|| old_code(line))
                    .or_else(|| old_qualifier(line))
                    .or_else(|| old_verdict(line, page))
                    .or_else(|| rest_of_stamp(line, page))
                    .or_else(|| old_signature(line))
                    .or_else(|| old_symbol(line, page));

                if let Some(fact) = fact {
                    faults.push(format!("{would} {}.", excerpt(&fact)));
                } else if let Some(role) = usual.missing_at(line, page) {
                    faults.push(format!(
                        "{would} {}, where most sheets give {}.",
                        excerpt(&line.printed.text),
                        role.noun()
                    ));
                }
            }
            faults
        };
        for fault in draft.faults(in_frame) {
            report.error(draft.place(), fault).on(draft.new);
        }

        check_outdated_lines(draft, &name, &fixed_lines, &newest, report);
        check_doubtful_words(draft, &name, report);
        check_cancelling(draft, &name, design, report);
        if !has_revised_sheet {
            check_first_revision_of_book(draft, &name, report);
        }

        if let Some(old_name) = wrapped_old_name(context, draft) {
            let message = format!("{name} would still give the company's name as {}.", excerpt(&old_name));
            report
                .error(draft.place(), message)
                .on(draft.new)
                .remedy("Reword the two lines that have it.")
                .then(Step::Frame);
        }
        check_text(draft, &name, report);
    }
}

fn check_outdated_lines(
    draft: &FramedDraft,
    name: &str,
    fixed: &FixedLines,
    newest: &[FrameLine],
    report: &mut Report,
) {
    let Some(page) = draft.pages.first() else { return };
    let renamed = former_designation(page, newest);
    if let Some([old, new]) = renamed {
        let message = format!("{name} would still say {}, where the newest page says {}.", excerpt(old), excerpt(new));
        let finding = report.warning(draft.place(), message).on(draft.new);
        finding.remedy("If the tariff has been renamed, reword the line.").then(Step::Frame);
    }

    for [old, new] in fixed.outdated(page).into_iter().filter(|pair| Some(*pair) != renamed) {
        let message = format!("{name} would still say {}, where later pages say {}.", excerpt(old), excerpt(new));
        let finding = report.warning(draft.place(), message).on(draft.new);
        finding.remedy("If that has changed for the whole book, reword the line.").then(Step::Frame);
    }
}

/// Words that may be as true of this filing as of the last.
fn check_doubtful_words(draft: &FramedDraft, name: &str, report: &mut Report) {
    for words in draft.faults(|_, page| old_notice(page)) {
        let message = format!("{name} would still say {}, which was said of the last filing.", excerpt(&words));
        let finding = report.warning(draft.place(), message).on(draft.new);
        finding.remedy("Reword the line, unless that is true of this filing too.").then(Step::Frame);
    }

    for words in draft.faults(|_, page| old_order_words(page)) {
        let message = format!("{name} would still say {}, as it did of the last filing's order.", excerpt(&words));
        let finding = report.warning(draft.place(), message).on(draft.new);
        finding.remedy("Reword the line, unless that is true of this filing too.").then(Step::Frame);
    }

    if let Some(other) = draft.pages.first().and_then(|page| other_sheet_named(page, draft.new)) {
        let message = format!("The header of {name} would still say {}, which is another sheet.", excerpt(other));
        let remedy =
            "If one page stood for several sheets, reword that line to nothing, unless this revision cancels them too.";
        report.warning(draft.place(), message).on(draft.new).remedy(remedy).then(Step::Frame);
    }
}

fn check_cancelling(draft: &FramedDraft, name: &str, design: &Design, report: &mut Report) {
    if !design.revised.counts()
        && let Some(line) = miscalled_predecessor(draft)
    {
        let message = format!("{name} would say {}, which is not what the page on file calls itself.", excerpt(line));
        let remedy =
            "Give it the header of a sheet that has the right wording, or correct that line in the tariff's design.";
        report.warning(draft.place(), message).on(draft.new).remedy(remedy).then(Step::Frame);
    }

    if let Some(words) = draft.pages.first().and_then(formerly_cancelled) {
        let message = format!("{name} would still say {}, which is what the page on file cancelled.", excerpt(words));
        let remedy = "Reword that line to nothing, unless it is the sheet's title.";
        report.warning(draft.place(), message).on(draft.new).remedy(remedy).then(Step::Frame);
    }
}

/// No page on file shows whether a revision keeps the line about the tariff that this one replaced.
fn check_first_revision_of_book(draft: &FramedDraft, name: &str, report: &mut Report) {
    if let Some(words) = draft.pages.first().and_then(second_cancelling) {
        let message = format!("{name} would still say {}, as well as the revision that it cancels.", excerpt(words));
        let remedy = "Reword that line to nothing, unless every page of the tariff is to have it.";
        report.warning(draft.place(), message).on(draft.new).remedy(remedy).then(Step::Frame);
    }
}

/// A name that is printed on two lines is no field, and so does not follow a change of name.
fn wrapped_old_name(context: &Context, draft: &FramedDraft) -> Option<String> {
    let tariff = context.tariff;
    let old_name = &tariff.details_for(tariff.filing_of(draft.old?)).company;
    if squash(old_name) == squash(&tariff.details.company) {
        return None;
    }

    let lines: Vec<String> = draft.pages.first()?.shown().map(|line| squash(&line.printed.text)).collect();
    let whole = squash(old_name);
    let mut rests = lines.iter().filter(|line| !line.is_empty()).filter_map(|line| whole.strip_prefix(line.as_str()));
    let is_printed = rests.any(|rest| !rest.is_empty() && lines.iter().any(|line| line == rest));
    is_printed.then(|| old_name.clone())
}

fn check_text(draft: &FramedDraft, name: &str, report: &mut Report) {
    if let Some((line, sign)) = old_sign(draft) {
        let message = format!("{name} still has the {sign} that marked a change of the last filing.");
        report
            .warning(draft.new.place(line), message)
            .on(draft.new)
            .remedy("Delete it, unless this filing changes that text too.");
    }
    if let Some((line, words)) = old_underlining(draft) {
        let message = format!("{name} still underlines {}, where the last filing marked a change.", excerpt(&words));
        let remedy = "If that showed the last filing's new words, take the underlining off.";
        report.warning(draft.new.place(line), message).on(draft.new).remedy(remedy);
    }
    if let Some((line, words)) = old_letters_in_sentences(draft) {
        let message =
            format!("{name} has letters that read like an earlier filing's symbols, as in {}.", excerpt(&words));
        report
            .warning(draft.new.place(line), message)
            .on(draft.new)
            .remedy("If they stood in the margin, delete them.");
    }
    if let Some((line, words)) = old_note_of_move(draft) {
        let message = format!("{name} still says {}, which told of an earlier filing's move.", excerpt(&words));
        report.warning(draft.new.place(line), message).on(draft.new).remedy("Delete the note, unless it is meant.");
    }
    if let Some((line, words)) = old_note_of_filing(draft) {
        let message = format!("{name} still says {}, which was said of an earlier filing.", excerpt(&words));
        let remedy = "Bring it up to date, or delete it and any mark that points to it.";
        report.warning(draft.new.place(line), message).on(draft.new).remedy(remedy);
    }
    if let Some((line, words)) = old_filing_in_text(draft) {
        let message = format!("The text of {name} still speaks of {}, which was the last filing.", excerpt(&words));
        report.warning(draft.new.place(line), message).on(draft.new).remedy("Bring it up to date, unless it is meant.");
    }
    if let Some((line, words)) = frame_twice(draft) {
        let message = format!("{name} would print {} twice, in its text and in its header or footer.", excerpt(&words));
        let remedy = "The old header or footer was imported as text. Delete all of it from the text.";
        report.error(draft.new.place(line), message).on(draft.new).remedy(remedy);
    }
    if let Some((line, words)) = left_in_text(draft) {
        let message = format!("The text of {name} still says {}, which reads like the last filing's.", excerpt(&words));
        report.error(draft.new.place(line), message).on(draft.new).remedy("Bring it up to date, or delete it.");
    }
}

/// A title page's notice of what its supplement does, which stands below the dates and so in the footer.
fn old_notice(page: &FilledPage) -> Vec<String> {
    let notices = page.shown().filter(|line| framing::tells_what_filing_does(&line.printed.text));
    let kept = notices.filter(|line| {
        let was = line.follows.as_ref().map(|old| framing::shape(&page.before[old.line].text));
        was == Some(framing::shape(&line.printed.text))
    });
    kept.map(|line| line.printed.text.clone()).collect()
}

/// The first of `words` that is true of one filing only.
fn old_fact(words: &str) -> Option<String> {
    let cited = pattern!(
        r"(?xi) \b (?: docket | case | cause | advice | supp \w* | amendment | ordinance | order | decision | letter | resolution
                    | transmittal | filing | proceeding | authorization ) s? \.? (?: \ (?: letter | ltr \.? | notice ) )? \ ? (?: nos? \b \.? | number | \# )? :? \ ?
          [a-z.-]{0,6} \d [\w./-]*"
    );
    let mut found = framing::dates_and_months(words).into_iter().chain(framing::revisions(words));
    // A form may have a blank each for the month, the day and the year, and a sentence may wrap after the month.
    let month = pattern!(
        r"(?xi) (?: ^ | \b (?: on | dated | effective | after ) \  )
          (?: january | february | march | april | may | june | july | august | september | october | november | december )
          (?: \ \d\d? ,? )? $"
    );
    let range = found.next().or_else(|| Some(cited.find(words).or(month.find(words))?.range()))?;
    Some(words[range].to_owned())
}

/// A sheet's number in fixed words, on a page that has no field for its own, or beside a revision that is filled in.
fn another_number(line: &FilledLine, page: &FilledPage, draft: &Revision) -> Option<String> {
    let is_designation = line.template.has(|role| role.names_revision() || role.names_cancelled());
    if (prints(page, |role| *role == FieldRole::Number) && !is_designation) || matches!(line.home, LineHome::Sheet(_)) {
        return None;
    }
    let (words, left) = (line.template.words(GAP), left_of(&line.printed, page.shown().map(|other| &other.printed)));
    let is_another = |number: &Range<usize>| {
        let before = if number.start == 0 { left } else { &words[..number.start] };
        framing::is_caption_of_sheet(before)
            && !framing::is_lasting(&words, before, &words[number.clone()])
            && squash(&words[number.clone()]) != squash(draft.printed_number())
    };
    let has_another = framing::numbers(&words).any(|number| is_another(&number));
    has_another.then(|| line.printed.text.clone())
}

/// A filing's number with no caption, which was taken for part of the sheet's title.
fn old_code(line: &FilledLine) -> Option<String> {
    let is_title = matches!(line.home, LineHome::Sheet(_)) && line.fills.is_empty();
    (is_title && framing::is_filing_code(&line.printed.text)).then(|| line.printed.text.clone())
}

/// What was said of a field's last value: a second docket after the first, "Substitute" before a
/// revision, or "Amended" after a filing's number.
fn old_qualifier(line: &FilledLine) -> Option<String> {
    let words = line.template.words(GAP);
    if line.template.has(|role| matches!(role, FieldRole::Setting(_)))
        && let Some(listed) = pattern!(r"… (?:,? and|,| &) (?<docket>(?:[A-Z.]+ )?\S*\d\S*)").captures(&words)
    {
        return Some(listed["docket"].to_owned());
    }

    let is_qualified = line.template.has(|role| role.names_revision() || *role == FieldRole::Filing);
    let amended = pattern!(r"(?i)\bamended\b").find(&words).map(|word| word.as_str());
    let qualifier = framing::substitute_word(&words).or(amended)?;
    is_qualified.then(|| qualifier.to_owned())
}

/// A symbol that told of a change to the header or footer itself.
fn old_symbol(line: &FilledLine, page: &FilledPage) -> Option<String> {
    let to_right =
        page.shown().filter(|other| is_in_row_of(&line.printed, &other.printed) && other.printed.x > line.printed.x);
    let next = to_right.min_by(|a, b| a.printed.x.0.total_cmp(&b.printed.x.0)).map_or("", |next| &next.printed.text);

    let words = line.template.words(GAP);
    let symbol = framing::change_symbols(&words, next).into_iter().next()?;
    (!line.printed.accepted).then(|| words[symbol].to_owned())
}

/// The tool signs for nobody, and a signature was given for one revision.
fn old_signature(line: &FilledLine) -> Option<String> {
    (!line.printed.accepted && line.template.words(GAP).contains("/s/")).then(|| line.printed.text.clone())
}

/// The fixed lines of a design whose numbers differ from one kind of page to another.
struct VaryingNumbers(HashMap<String, BTreeSet<String>>);

impl VaryingNumbers {
    fn of(design: &Design) -> Self {
        let mut by_wording: HashMap<String, BTreeSet<String>> = HashMap::new();
        for band in design.bands() {
            // A list within one band has many numbers, and they are the same on every page that has it.
            let mut in_band: HashMap<String, String> = HashMap::new();
            for line in &band.lines {
                let words = LineTemplate::parse(&line.text).words(GAP);
                if let Some((wording, numbers)) = Self::read(&words, left_of(line, band.lines.iter())) {
                    *in_band.entry(wording).or_default() += &numbers;
                }
            }
            for (wording, numbers) in in_band {
                by_wording.entry(wording).or_default().insert(numbers);
            }
        }
        by_wording.retain(|_, numbers| numbers.len() > 1);
        Self(by_wording)
    }

    /// A line's wording and its numbers, but for those that name a place.
    fn read(words: &str, left: &str) -> Option<(String, String)> {
        let before = |start: usize| if start == 0 { left } else { &words[..start] };
        let names_place = |number: &Range<usize>| {
            let before = before(number.start);
            framing::is_lasting(words, before, &words[number.clone()]) || framing::is_caption_of_sheet(before)
        };
        let numbers = framing::numbers(words).filter(|number| !names_place(number));
        let numbers: String = numbers.map(|number| squash(&words[number])).collect();

        let shape = framing::shape(words);
        let wording = if shape.is_empty() { framing::shape(left) } else { shape };
        (!numbers.is_empty() && !wording.is_empty()).then_some((wording, numbers))
    }

    fn find(&self, line: &FilledLine, page: &FilledPage) -> Option<String> {
        if self.0.is_empty() || line.printed.accepted || matches!(line.home, LineHome::Sheet(_)) {
            return None;
        }
        let left = left_of(&line.printed, page.shown().map(|other| &other.printed));
        let (wording, _) = Self::read(&line.template.words(GAP), left)?;
        self.0.contains_key(&wording).then(|| line.printed.text.clone())
    }
}
