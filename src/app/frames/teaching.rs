//! Staff point at words on one page and say what they are. Every page of the kind is mended.

use crate::{
    app::{
        Workbench,
        edits::settle::{self, Settlement},
        workbench::Marking,
    },
    error::{Error, Result, Step},
    files::Scope,
    model::{
        Date, RevisionNumber, SheetNumber, Tariff, Unknown,
        design::{DateStyle, Design, FieldRole, FieldSpan, FrameField, FrameLine, LineTemplate, Officer},
        excerpt, ordinal,
        sentences::{dates_in_form, framing, pattern},
    },
    papers::frames::{FilledLine, FilledPage, LineHome, NextBook},
};
use serde::{Deserialize, Serialize};
use std::{collections::BTreeMap, ops::Range};

/// The same line is within these many points on another page of the kind, across and down.
const SAME_PLACE: [f32; 2] = [90.0, 30.0];
/// Words that stand alone have no caption to know them by, so their place must agree more closely.
const SAME_BLANK: [f32; 2] = [45.0, 7.0];
/// Sheets pass through this schedule while they swap numbers.
const INTERIM: &str = "RENUMBERING";

/// What staff can say that words are.
#[derive(Clone, Copy, PartialEq, Eq, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Meaning {
    /// The sheet's number.
    Number,
    /// Its revision, such as "Fourth Revised", "4th" or "4".
    Revision,
    /// The revision that it cancels.
    Cancels,
    /// The day that the revision which it cancels took effect.
    CancelledDate,
    /// The day that it was issued.
    Issued,
    /// The day that it took effect.
    Effective,
    /// The number of the filing that brought it.
    Filing,
    /// A docket, which each filing gives.
    Docket,
    /// The name of the officer who issued it.
    Officer,
    /// That officer's title.
    OfficerTitle,
    /// Words that each sheet keeps as they are.
    Fixed,
    /// Part of a commission's stamp. Their whole line is left off.
    Stamp,
}

#[derive(Deserialize)]
pub struct Lesson {
    pub sheet: SheetNumber,
    /// As the page on file prints them.
    pub words: String,
    pub meaning: Meaning,
    /// Where the page has the words twice: its page and line, counted from 0, and the words before them.
    #[serde(default)]
    pub page: Option<usize>,
    #[serde(default)]
    pub line: Option<usize>,
    #[serde(default)]
    pub after: Option<String>,
    #[serde(default)]
    pub dry_run: bool,
}

#[derive(Serialize)]
pub struct Taught {
    pub sheets: Vec<TaughtSheet>,
    pub written: bool,
    pub files: Vec<String>,
}

#[derive(Serialize)]
pub struct TaughtSheet {
    pub sheet: SheetNumber,
    pub name: String,
    /// The words on its page that the lesson is taken to mean.
    pub words: String,
    /// Their line as it is on file, as the next revision would have had it, and as it now will.
    pub on_file: String,
    pub before: String,
    pub after: String,
}

/// The taught words on one page.
struct Occurrence<'a> {
    sheet: &'a SheetNumber,
    page: usize,
    line: &'a FilledLine,
    on_file: &'a str,
    range: Range<usize>,
}

impl Occurrence<'_> {
    fn words(&self) -> &str {
        &self.on_file[self.range.clone()]
    }

    fn has_field(&self, is_wanted: fn(&FieldRole) -> bool) -> bool {
        let mut spans = self.line.follows.iter().flat_map(|pairing| &pairing.spans);
        spans.any(|span| span.range == self.range && is_wanted(&span.field.role))
    }

    /// The line's other fields, where the page on file has their values.
    fn other_fields(&self) -> Vec<FieldSpan> {
        let spans = self.line.follows.iter().flat_map(|pairing| &pairing.spans);
        spans.filter(|span| span.range.end <= self.range.start || self.range.end <= span.range.start).cloned().collect()
    }
}

pub fn teach(bench: &Workbench, lesson: &Lesson) -> Result<Taught> {
    let mut editing = bench.edit(Scope::Book, None)?;
    let mut design = super::design_of(&editing.tariff)?.clone();
    let before = NextBook::of(&editing.tariff, &editing.workspace.templates, bench.today)?;

    let example = pointed_at(&before, lesson)?;
    let mut found = occurrences(&before, &example, &field(lesson.meaning, example.words())?);
    if lesson.meaning == Meaning::Cancels && names_two_revisions(&before, &example) {
        // An Original may have its own revision just where a revised page names the one that it cancels.
        found.retain(|occurrence| names_two_revisions(&before, occurrence));
    }
    for occurrence in &found {
        mend(&mut design, occurrence, lesson.meaning);
    }
    take_style(&mut design, &editing.tariff, &found, lesson.meaning);
    design.forget_unprinted();
    editing.tariff.set_design(design.into());
    let renumbered = record(&mut editing.tariff, &found, lesson.meaning, bench.today)?;

    let after = NextBook::of(&editing.tariff, &editing.workspace.templates, bench.today)?;
    let outcome = |occurrence: &Occurrence| {
        let sheet = renumbered.get(occurrence.sheet).unwrap_or(occurrence.sheet);
        let page = after.pages.get(sheet).and_then(|pages| pages.get(occurrence.page));
        let line = page.and_then(|page| page.lines.iter().find(|line| line.home == occurrence.line.home));
        TaughtSheet {
            sheet: sheet.clone(),
            name: editing.tariff.sheet_name(sheet),
            words: occurrence.words().to_owned(),
            on_file: occurrence.on_file.to_owned(),
            before: occurrence.line.printed.text.clone(),
            after: line.map(|line| line.printed.text.clone()).unwrap_or_default(),
        }
    };
    let sheets = found.iter().map(outcome).collect();
    let files = if lesson.dry_run { Vec::new() } else { editing.save(Marking::DerivedSheets)? };
    Ok(Taught { sheets, written: !lesson.dry_run, files })
}

/// The lines of a page's next revision, each with its place and its words on file.
fn inherited(page: &FilledPage) -> impl Iterator<Item = (usize, &FilledLine, &FrameLine)> {
    page.before.iter().enumerate().filter_map(|(at, old)| Some((at, page.follower_of(at)?.0, old)))
}

fn pointed_at<'a>(book: &'a NextBook, lesson: &Lesson) -> Result<Occurrence<'a>> {
    let (sheet, pages) = book.pages.get_key_value(&lesson.sheet).ok_or_else(|| {
        Error::new(format!("Sheet {} is not on file.", lesson.sheet), "Look at the list of sheets.")
            .then(Step::ListSheets)
    })?;
    let words = lesson.words.trim();

    let mut found = Vec::new();
    for (page_at, page) in pages.iter().enumerate().filter(|(at, _)| lesson.page.unwrap_or(*at) == *at) {
        for (_, line, old) in inherited(page).filter(|(at, ..)| lesson.line.unwrap_or(*at) == *at) {
            for (start, _) in old.text.match_indices(words).filter(|_| !words.is_empty()) {
                let (before, rest) = (&old.text[..start], &old.text[start + words.len()..]);
                let is_whole = !before.ends_with(char::is_alphanumeric) && !rest.starts_with(char::is_alphanumeric);
                if is_whole && lesson.after.as_ref().is_none_or(|after| before.trim_end().ends_with(after.trim())) {
                    found.push(Occurrence {
                        sheet,
                        page: page_at,
                        line,
                        on_file: &old.text,
                        range: start..start + words.len(),
                    });
                }
            }
        }
        if !found.is_empty() {
            break;
        }
    }

    // A page may well give its number twice, and both are meant.
    if found.len() > 1 && lesson.line.is_none() && lesson.meaning != Meaning::Number {
        let message = format!("The header and footer of sheet {sheet} have {} more than once.", excerpt(words));
        return Err(
            Error::new(message, "Give the words that come just before the one you mean.").then(Step::Give(&["after"]))
        );
    }
    found.into_iter().next().ok_or_else(|| {
        let message = format!("The header and footer of sheet {sheet} do not have {}.", excerpt(words));
        Error::new(message, "Type the words just as the page on file prints them.").then(Step::Frame)
    })
}

/// The field that `words` become. A revision keeps the form that they have.
fn field(meaning: Meaning, words: &str) -> Result<FrameField> {
    let revision = match words {
        _ if words.chars().all(|c| c.is_ascii_digit()) => FieldRole::Count,
        _ if ordinal::is_cardinal(words) && meaning == Meaning::Revision => FieldRole::Cardinal,
        _ if ordinal::read(words).is_some() => FieldRole::Nth,
        _ => FieldRole::Revised,
    };
    let role = match meaning {
        Meaning::Number => FieldRole::Number,
        Meaning::Revision => revision,
        Meaning::Cancels => revision.of_cancelled().unwrap_or(revision),
        Meaning::CancelledDate => FieldRole::CancelsEffective,
        Meaning::Issued => FieldRole::Issued,
        Meaning::Effective => FieldRole::Effective,
        Meaning::Filing => FieldRole::Filing,
        Meaning::Docket => return Ok(FrameField::printing("settings.docket or '__________'")),
        Meaning::Officer => FieldRole::OfficerName,
        Meaning::OfficerTitle => FieldRole::OfficerTitle,
        Meaning::Fixed => FieldRole::Same,
        Meaning::Stamp => FieldRole::Rest,
    };

    let is_unreadable = match role {
        FieldRole::Number => SheetNumber::of_printed(words).is_none(),
        FieldRole::Revised | FieldRole::CancelsRevised => !words.contains(char::is_alphabetic),
        _ => false,
    };
    if !role.could_be(words) || is_unreadable {
        let message = format!("{} cannot be read as {}.", excerpt(words), role.noun());
        return Err(Error::new(message, "Point at the value alone, without its caption."));
    }
    Ok(role.into())
}

/// The same words on every page: those in the same place, among the same fixed words.
fn occurrences<'a>(book: &'a NextBook, example: &Occurrence, taught: &FrameField) -> Vec<Occurrence<'a>> {
    let mut spans = example.other_fields();
    let values = framing::dates_and_months(example.on_file).into_iter().chain(framing::revisions(example.on_file));
    let originals = pattern!(r"(?i)\boriginal\b").find_iter(example.on_file).map(|word| word.range());
    for range in values.chain(originals).chain(framing::numbers(example.on_file)) {
        let is_apart = |taken: &Range<usize>| taken.end <= range.start || range.end <= taken.start;
        if is_apart(&example.range) && spans.iter().all(|span| is_apart(&span.range)) {
            let role = if example.on_file[range.clone()].contains(|c: char| c.is_ascii_digit()) {
                FieldRole::Running
            } else {
                FieldRole::Revised
            };
            spans.push(FieldSpan { range, field: role.into() });
        }
    }
    let place = spans.iter().filter(|span| span.range.start < example.range.start).count();
    spans.push(FieldSpan { range: example.range.clone(), field: taught.clone() });

    let wording = LineTemplate::over(example.on_file, &spans);
    let reach = if wording.words("").contains(char::is_alphabetic) { SAME_PLACE } else { SAME_BLANK };
    let apart = |line: &FilledLine| {
        [(line.printed.x.0 - example.line.printed.x.0).abs(), (line.printed.y.0 - example.line.printed.y.0).abs()]
    };

    let mut found = Vec::new();
    for (sheet, pages) in &book.pages {
        for (page_at, page) in pages.iter().enumerate() {
            let near = inherited(page).filter(|(_, line, _)| apart(line)[0] <= reach[0] && apart(line)[1] <= reach[1]);
            let fitting = near.filter_map(|(_, line, old)| {
                let range = wording.well_formed_spans_in(&old.text)?.get(place)?.range.clone();
                (!range.is_empty()).then_some(Occurrence { sheet, page: page_at, line, on_file: &old.text, range })
            });
            found.extend(fitting.min_by(|a, b| apart(a.line)[1].total_cmp(&apart(b.line)[1])));
        }
    }
    found
}

fn names_two_revisions(book: &NextBook, occurrence: &Occurrence) -> bool {
    let lines = &book.pages[occurrence.sheet][occurrence.page].before;
    lines.iter().flat_map(|line| pattern!(r"(?i)\b(?:original|rev)").find_iter(&line.text)).count() > 1
}

fn mend(design: &mut Design, occurrence: &Occurrence, meaning: Meaning) {
    // "Original" does not show how the book counts, so a field that is there already knows better.
    let is_original = framing::count_in(occurrence.words()) == Some(0);
    if meaning == Meaning::Revision && is_original && occurrence.has_field(FieldRole::names_revision) {
        return;
    }
    let Ok(field) = field(meaning, occurrence.words()) else { return };
    let (mut spans, range) = match meaning {
        Meaning::Stamp => (Vec::new(), 0..occurrence.on_file.len()),
        _ => (occurrence.other_fields(), occurrence.range.clone()),
    };
    spans.push(FieldSpan { range, field });
    let template = LineTemplate::over(occurrence.on_file, &spans);

    let (band, at) = match &occurrence.line.home {
        LineHome::Header(name, at) => (design.headers.get_mut(name), at),
        LineHome::Footer(name, at) => (design.footers.get_mut(name), at),
        LineHome::Sheet(words) => return drop(design.own_lines.insert(words.clone(), template.source())),
        LineHome::OnFile => return,
    };
    let Some(line) = band.and_then(|band| band.lines.get_mut(*at)) else { return };
    line.text = template.source();
    line.if_cancels |= template.has(FieldRole::tells_of_cancelled) && !template.has(is_of_this_revision);
    if matches!(meaning, Meaning::Issued | Meaning::Effective | Meaning::CancelledDate) {
        line.dates = DateStyle::of_printed(occurrence.words(), design.dates).filter(|style| *style != design.dates);
    }
}

fn is_of_this_revision(role: &FieldRole) -> bool {
    role.names_revision() || matches!(role, FieldRole::Issued | FieldRole::Effective)
}

/// What the taught words show of the whole book: its officer, or how it writes a revision.
fn take_style(design: &mut Design, tariff: &Tariff, found: &[Occurrence], meaning: Meaning) {
    let effective = |occurrence: &&Occurrence| {
        tariff.filing_of(tariff.last_filed(occurrence.sheet)?).map(|filing| filing.effective)
    };
    let Some(newest) = found.iter().max_by_key(effective) else { return };

    match meaning {
        Meaning::Officer | Meaning::OfficerTitle => {
            let officer = design.officer.get_or_insert_with(Officer::default);
            let fact = if meaning == Meaning::Officer { &mut officer.name } else { &mut officer.title };
            if fact.is_empty() {
                *fact = newest.words().to_owned();
            }
        }
        Meaning::Revision => {
            let mut counted = found.iter().map(Occurrence::words).filter(|words| framing::count_in(words) > Some(0));
            if let Some(example) = counted.find(|words| words.contains(char::is_alphabetic)) {
                design.revised = design.revised.like(example);
            }
        }
        _ => {}
    }
}

/// The words also say what the import could not read of each sheet. Returns the numbers that changed.
fn record(
    tariff: &mut Tariff,
    found: &[Occurrence],
    meaning: Meaning,
    today: Date,
) -> Result<BTreeMap<SheetNumber, SheetNumber>> {
    let mut answers: BTreeMap<SheetNumber, Settlement> = BTreeMap::new();
    for occurrence in found.iter().filter(|found| settle::is_only_imported(tariff, found.sheet)) {
        if let Some(answer) = settlement(tariff, occurrence, meaning) {
            answers.entry(occurrence.sheet.clone()).or_insert(answer);
        }
    }
    if answers.is_empty() {
        return Ok(BTreeMap::new());
    }
    settle::check_seals(tariff)?;

    // One sheet's true number may be another's placeholder, so all step aside before any takes its own.
    let (mut first, mut then, mut renumbered) = (Vec::new(), Vec::new(), BTreeMap::new());
    for ((sheet, answer), count) in answers.into_iter().zip(1..) {
        let interim = SheetNumber::whole(count).in_schedule(INTERIM);
        match answer.number.clone().filter(|number| *number != sheet).zip(interim) {
            Some((number, interim)) => {
                renumbered.insert(sheet.clone(), number);
                first.push((sheet, Settlement { number: Some(interim.clone()), ..Settlement::default() }));
                then.push((interim, answer));
            }
            None => then.push((sheet, answer)),
        }
    }
    settle::settle_each(tariff, &[first, then].concat(), today)?;
    Ok(renumbered)
}

/// None where the workspace has it right already.
fn settlement(tariff: &Tariff, occurrence: &Occurrence, meaning: Meaning) -> Option<Settlement> {
    let (last, words) = (tariff.last_filed(occurrence.sheet)?, occurrence.words());
    let mut answer = Settlement::default();
    let is_news = match meaning {
        Meaning::Number => {
            let number = SheetNumber::of_printed(words)?.on_page(last.sheet.page())?;
            let number = last.sheet.schedule().map_or(Some(number.clone()), |schedule| number.in_schedule(schedule))?;
            answer.printed = Some(words.to_owned()).filter(|words| words != number.number());
            *answer.number.insert(number) != last.sheet || last.unknown.contains(&Unknown::Sheet)
        }
        Meaning::Revision => {
            *answer.revision.insert(RevisionNumber(framing::count_in(words)?)) != last.number
                || !tariff.is_counted(last)
        }
        Meaning::Effective => {
            let filing = tariff.filing_of(last)?;
            *answer.effective.insert(dates_in_form(words).first()?.1) != filing.effective
                || filing.unknown.contains(&Unknown::Effective)
        }
        _ => false,
    };
    is_news.then_some(answer)
}
