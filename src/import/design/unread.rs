//! The numbers and dates that no reader understood.
//!
//! The book itself says what most of them are. One that is the same throughout stays, one that is
//! always the sheet's number is that, and one that goes up with each page counts the pages of the
//! file. Staff are asked about the rest, once for all the sheets that have it.

use super::lines::{Framed, MarkedLine};
use crate::{
    import::{Zone, commonest, titles::Owner},
    model::{
        design::{FieldRole, FieldSpan, FrameAnswer, FrameQuestion},
        sentences::{framing, pattern, slug, squash},
    },
};
use std::{
    collections::{BTreeMap, BTreeSet},
    ops::Range,
};

/// A number that is on more than this share of the pages, and never differs, is the book's.
const THROUGHOUT: f64 = 0.6;
/// So is one that is on more than this share, though a few pages have another.
const NEARLY_ALL: f64 = 0.9;
/// A shorter word than this may be the same on two pages by chance.
const MIN_TELLING_LEN: usize = 4;

/// So many numbers do not go up one by one by chance.
const MIN_LONG_COUNT: usize = 12;

/// One number or date, where a page has it.
struct Sighting {
    page: usize,
    line: usize,
    range: Range<usize>,
    words: String,
}

/// What makes sightings on different pages one thing.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Likeness {
    is_footer: bool,
    /// It is a date or a count of revisions, and so true of one revision even if every page has it.
    is_passing: bool,
    /// The words just before it, and whatever it is of the numbers that have no such words.
    caption: String,
    place: usize,
    /// It differs from what nearly every page has there.
    is_odd: bool,
}

/// Makes fields of them, and returns the questions by name.
pub fn mark(pages: &mut [Framed]) -> BTreeMap<String, FrameQuestion> {
    for sheet in pages.chunk_by_mut(|one, next| one.standing.sheet == next.standing.sheet) {
        share_within(sheet);
    }

    let groups = grouped(pages);
    let constants: BTreeSet<String> =
        groups.values().filter(|group| is_constant(group, pages)).map(|group| squash(&group[0].words)).collect();

    // "Cancels P.S.C. No. 3" repeats the tariff's own number, though an Original says "No. 2" there.
    let captioned: BTreeSet<(String, String)> =
        (groups.iter().filter(|(likeness, group)| !likeness.caption.is_empty() && is_constant(group, pages)))
            .map(|(likeness, group)| (last_word(&likeness.caption), squash(&group[0].words)))
            .collect();

    let mut questions = BTreeMap::new();
    for (likeness, mut group) in groups {
        group.retain(|sighting| {
            likeness.is_passing || !captioned.contains(&(last_word(&likeness.caption), squash(&sighting.words)))
        });
        if group.is_empty() {
            continue;
        }
        if !likeness.is_passing
            && let Some(numbers) = sheet_numbers_within(&group, pages)
        {
            for (sighting, range) in group.iter().zip(numbers) {
                pages[sighting.page].lines[sighting.line].mark(range, FieldRole::Number);
            }
            continue;
        }

        let is_known = group.iter().all(|sighting| constants.contains(&squash(&sighting.words)));
        let role = if likeness.is_passing {
            FieldRole::Asked(question_name(&likeness, &group[0], pages))
        } else if is_known && group.iter().all(|sighting| sighting.words == group[0].words) {
            continue;
        } else if is_sheet_number(&group, pages) {
            FieldRole::Number
        } else if counts_pages(&likeness, &group, pages) {
            FieldRole::Running
        } else {
            FieldRole::Asked(question_name(&likeness, &group[0], pages))
        };

        if let FieldRole::Asked(name) = &role {
            let about = pages[group[0].page].lines[group[0].line].printed.text.clone();
            let answer = is_file_name(&about).then_some(FrameAnswer::LeftOff);
            questions.entry(name.clone()).or_insert(FrameQuestion { about, answer, with_caption: false });
        }
        for sighting in group {
            pages[sighting.page].lines[sighting.line].mark(sighting.range, role.clone());
        }
    }
    questions
}

fn grouped(pages: &[Framed]) -> BTreeMap<Likeness, Vec<Sighting>> {
    let mut groups: BTreeMap<Likeness, Vec<Sighting>> = BTreeMap::new();
    for (at, page) in pages.iter().enumerate() {
        for (likeness, sighting) in sightings(page, at) {
            groups.entry(likeness).or_default().push(sighting);
        }
    }

    let mut odd_ones = Vec::new();
    for (likeness, group) in groups.iter_mut().filter(|(likeness, _)| !likeness.is_passing) {
        // A title page may name the tariff that this one replaced, in the same words.
        let usual = commonest(group.iter().map(|sighting| sighting.words.clone()));
        let is_usual = |sighting: &Sighting| Some(&sighting.words) == usual.as_ref();
        if group.iter().filter(|sighting| is_usual(sighting)).count() as f64 > NEARLY_ALL * pages.len() as f64 {
            odd_ones.extend(group.extract_if(.., |sighting| !is_usual(sighting)).map(|odd| (likeness.clone(), odd)));
        }
    }
    for (likeness, odd) in odd_ones {
        groups.entry(Likeness { is_odd: true, ..likeness }).or_default().push(odd);
    }
    groups
}

/// "No. 3.13.0" was understood on the page that cancels No. 3.12.0, and is the same on the next.
fn share_within(sheet: &mut [Framed]) {
    let mut known: BTreeMap<String, Vec<FieldSpan>> = BTreeMap::new();
    for line in sheet.iter().flat_map(|page| &page.lines) {
        for word in framing::numbers(&line.printed.text).filter(|word| word.len() >= MIN_TELLING_LEN) {
            let within = line.spans.iter().filter(|span| word.start <= span.range.start && span.range.end <= word.end);
            let spans: Vec<FieldSpan> = within.map(|span| moved(span, word.start, 0)).collect();
            if spans.iter().any(|span| span.field.role.names_revision()) {
                known.insert(line.printed.text[word].to_owned(), spans);
            }
        }
    }

    for line in sheet.iter_mut().flat_map(|page| &mut page.lines) {
        for word in framing::numbers(&line.printed.text).collect::<Vec<_>>() {
            if let Some(spans) = known.get(&line.printed.text[word.clone()]).filter(|_| line.is_free(&word)) {
                line.spans.extend(spans.iter().map(|span| moved(span, 0, word.start)));
            }
        }
    }
}

fn moved(span: &FieldSpan, from: usize, to: usize) -> FieldSpan {
    FieldSpan { range: span.range.start - from + to..span.range.end - from + to, field: span.field.clone() }
}

fn sightings(page: &Framed, page_at: usize) -> Vec<(Likeness, Sighting)> {
    let mut found: Vec<(Likeness, Sighting)> = Vec::new();
    for (at, line) in page.lines.iter().enumerate().filter(|(_, line)| line.instead.is_none()) {
        let text = &line.printed.text;
        let in_lieu = pattern!(r"(?i)\bin lieu of\b[^)]*").find_iter(text).map(|phrase| phrase.range());
        let whole = (is_of_earlier_filing(page, line) || is_file_name(text)).then_some(0..text.len());
        let reason = reason_in(page, at);
        let phrases = whole.into_iter().chain(reason).chain(in_lieu);
        let passing = phrases.chain(framing::dates_and_months(text)).chain(framing::revisions(text));
        // The numbers in a sheet's own title are its own, and so are those that staff have typed.
        let numbers = framing::numbers(text).filter(|_| line.owner == Owner::Book && !line.printed.accepted);

        let mut taken: Vec<Range<usize>> = Vec::new();
        let numbers = numbers.map(|range| (range.clone(), is_listed_after_docket(line, &range)));
        for (range, is_passing) in passing.map(|range| (range, true)).chain(numbers) {
            let before = if range.start == 0 { page.words_left_of(at) } else { &text[..range.start] };
            let is_other_sheet = framing::is_caption_of_sheet(before) && page.has(|role| *role == FieldRole::Number);
            let is_lasting = is_other_sheet || framing::is_lasting(text, before, &text[range.clone()]);
            let is_taken = taken.iter().any(|other| other.start < range.end && range.start < other.end);
            if is_taken || !line.is_free(&range) || (is_lasting && !is_passing) {
                continue;
            }

            let mut likeness = Likeness {
                is_footer: line.zone == Zone::Footer,
                is_passing,
                caption: caption(before),
                place: 0,
                is_odd: false,
            };
            likeness.place = found
                .iter()
                .filter(|(other, _)| other.caption == likeness.caption && other.is_footer == likeness.is_footer)
                .count();
            taken.push(range.clone());
            found.push((likeness, Sighting { page: page_at, line: at, words: text[range.clone()].to_owned(), range }));
        }
    }
    found
}

/// The last word or two of `before` that could name what follows them.
fn caption(before: &str) -> String {
    const MAX_WORDS: usize = 2;
    let after_last_value = before.rsplit(|c: char| c.is_ascii_digit() || c == '(').next().unwrap_or_default();
    // The initials of "A.C.C. No." are one word.
    let words = slug(&pattern!(r"\b(\p{Lu})\.").replace_all(after_last_value, "$1"));
    let is_telling =
        |word: &&str| word.is_ascii() && !["", "no", "nos", "number", "date", "of", "the", "on", "with"].contains(word);

    let words: Vec<&str> = words.split('-').filter(is_telling).collect();
    words[words.len().saturating_sub(MAX_WORDS)..].join("_")
}

fn last_word(caption: &str) -> String {
    caption.rsplit('_').next().unwrap_or_default().to_owned()
}

/// The same on most pages, or on pages that came with different filings.
fn is_constant(group: &[Sighting], pages: &[Framed]) -> bool {
    let days: BTreeSet<_> = group.iter().filter_map(|sighting| pages[sighting.page].standing.effective).collect();
    group.iter().all(|sighting| squash(&sighting.words) == squash(&group[0].words))
        && (group.len() as f64 > THROUGHOUT * pages.len() as f64 || days.len() > 1)
}

fn is_sheet_number(group: &[Sighting], pages: &[Framed]) -> bool {
    let is_number = |sighting: &Sighting| {
        let page = &pages[sighting.page];
        // A number that only holds a sheet's place agrees with the count of the file's pages by design.
        squash(&sighting.words) == squash(&page.standing.printed_number) && page.has(|role| *role == FieldRole::Number)
    };
    group.len() > 1 && group.iter().all(is_number)
}

/// Where each has its sheet's number in a code that is otherwise the same, as "WY_25-1.E" and "WY_46-2.E" do.
fn sheet_numbers_within(group: &[Sighting], pages: &[Framed]) -> Option<Vec<Range<usize>>> {
    let (mut ranges, mut surroundings, mut numbers) = (Vec::new(), BTreeSet::new(), BTreeSet::new());
    for sighting in group {
        let page = &pages[sighting.page];
        if !page.has(|role| *role == FieldRole::Number) {
            return None;
        }
        let number = page.standing.printed_number.as_str();
        let (before, after) = sighting.words.split_once(number)?;

        let start = sighting.range.start + before.len();
        ranges.push(start..start + number.len());
        surroundings.insert([before, after]);
        numbers.insert(number);
    }
    (surroundings.len() == 1 && numbers.len() > 1).then_some(ranges)
}

/// Nearly always one more than on the page before. A count may start again with each section. In a
/// short book other numbers rise so by chance, and then a caption such as "Issue" shows that they do.
fn counts_pages(likeness: &Likeness, group: &[Sighting], pages: &[Framed]) -> bool {
    let offset = |sighting: &Sighting| {
        let figures = sighting.words.trim_matches('-').rsplit('-').next()?;
        Some(figures.parse::<i64>().ok()? - pages[sighting.page].at as i64)
    };
    let steps = group.windows(2).filter(|pair| offset(&pair[0]).is_some() && offset(&pair[0]) == offset(&pair[1]));
    let is_captioned_otherwise =
        !likeness.caption.is_empty() && !pattern!(r"page|sheet|pg").is_match(&likeness.caption);
    let is_by_chance = is_captioned_otherwise && group.len() < MIN_LONG_COUNT;
    steps.count() * 2 >= group.len() && !is_by_chance && !framing::is_filing_code(&group[0].words)
}

/// Whether `line` is in a row that opens with a date, under the row of the page's own.
fn is_of_earlier_filing(page: &Framed, line: &MarkedLine) -> bool {
    let is_own_date =
        |above: &MarkedLine| above.has(|role| *role == FieldRole::Effective) && above.printed.y < line.printed.y;
    let is_listed = |date: &MarkedLine| {
        let is_date = framing::is_date_alone(&date.printed.text);
        let is_in_column =
            |above: &MarkedLine| is_own_date(above) && above.ends[0] < date.ends[1] && date.ends[0] < above.ends[1];
        is_date && !date.has(|role| !matches!(role, FieldRole::Asked(_))) && page.lines.iter().any(is_in_column)
    };
    let has_figure = line.printed.text.contains(|c: char| c.is_ascii_digit());
    has_figure && page.lines.iter().any(|date| date.is_level_with(line) && is_listed(date))
}

/// "Docket Nos. 12 and PUC 34" are both the last filing's, even if every page came with it.
fn is_listed_after_docket(line: &MarkedLine, number: &Range<usize>) -> bool {
    let dockets = line.spans.iter().filter(|span| matches!(span.field.role, FieldRole::Setting(_)));
    let mut between = dockets.filter_map(|docket| line.printed.text.get(docket.range.end..number.start));
    between.any(|words| pattern!(r"^(?:,? and|,| &) (?:[A-Z.]+ )?$").is_match(words))
}

/// The words of line `at` that say why this revision was made: those of "(To revise the customer
/// charge)", or those after "Type of filing:".
fn reason_in(page: &Framed, at: usize) -> Option<Range<usize>> {
    let text = &page.lines[at].printed.text;
    if framing::is_reason_for_revision(text) {
        return Some(1..text.len() - 1);
    }

    let left = page.words_left_of(at);
    let is_beside_caption = framing::after_caption_of_reason(left) == Some(left.len());
    let start = if is_beside_caption { 0 } else { framing::after_caption_of_reason(text)? };
    (start < text.len()).then_some(start..text.len())
}

/// A word processor printed it, and it says nothing of the tariff.
fn is_file_name(text: &str) -> bool {
    pattern!(r"(?i)^\S.*\.(?:docx?|wpd|rtf)$").is_match(text)
}

/// A name that no setting of a commission's has, such as `issue_number` or `published_date`.
fn question_name(likeness: &Likeness, example: &Sighting, pages: &[Framed]) -> String {
    let page = &pages[example.page];
    let line = &page.lines[example.line];
    // Rows of earlier dates and orders are one question, however many of them a page has.
    if is_of_earlier_filing(page, line) {
        return super::earlier_filings::QUESTION.to_owned();
    }
    if reason_in(page, example.line).is_some() {
        return "reason_for_revision".to_owned();
    }
    if is_file_name(&line.printed.text) {
        return "file_name".to_owned();
    }

    let side = if likeness.is_footer { "footer" } else { "header" };
    let caption =
        if likeness.caption.starts_with(|c: char| c.is_ascii_alphabetic()) { &likeness.caption } else { side };
    let kind = if framing::dates_and_months(&example.words).is_empty() { "number" } else { "date" };
    let place = if likeness.place == 0 { String::new() } else { format!("_{}", likeness.place + 1) };
    format!("{caption}_{kind}{place}")
}
