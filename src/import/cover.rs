//! What comes before the sheets, and whose tariff it is.

use super::{Facts, Line, Page, Piece, Zone, commonest, fields, frame_lines, tidy, titles};
use crate::model::{
    Details,
    body::Body,
    sentences::{
        dates, framing,
        notices::{StatedFiling, StatedIn, days_stated, filing_named},
        pattern, squash,
    },
};
use std::collections::BTreeSet;

/// A letter greets its reader within this many lines of the top of a page, and ends within this many.
const GREETING_REACH: usize = 25;
const LETTER_REACH: usize = 600;
/// Forms and other enclosures take at most this many lines after the letter.
const ENCLOSURE_REACH: usize = 400;
/// So many pages say whose tariff it is, and in so many of their first lines.
const SAMPLE_PAGES: usize = 30;
const OPENING_LINES: usize = 4;
const MAX_TITLE_LEN: usize = 90;

fn plain(line: &Line) -> String {
    Body::parse(&tidy::markup(&line.text)).plain_text()
}

fn greets(text: &str) -> bool {
    pattern!(r"^(Dear |R[Ee]: |Subject: |To the Commission|Ladies and Gentlemen)").is_match(text)
}

fn closes(text: &str) -> bool {
    pattern!(r"(?i)^(sincerely|respectfully|very truly|yours truly|regards)").is_match(text)
}

/// Takes a cover letter, and the forms that follow it, off the front of a document whose frames are known.
pub fn take_letter_pages(pages: &mut Vec<Page>) -> Vec<Line> {
    let is_sheet = |page: &Page| {
        page.facts.serial.is_some()
            || (page.facts.sheet.is_some() && (page.facts.revision.is_some() || page.facts.is_revised))
    };
    let is_letter = |page: &Page| {
        page.lines.iter().filter(|line| !line.is_blank()).take(GREETING_REACH).any(|line| greets(&plain(line)))
    };
    let is_end = |page: &Page| page.lines.iter().any(|line| closes(&plain(line)));

    let front = pages
        .iter()
        .position(is_sheet)
        .or_else(|| Some(pages.iter().position(is_end)? + 1).filter(|end| *end < pages.len()));
    let front = front.filter(|front| pages[..*front].iter().any(is_letter)).unwrap_or(0);
    let whole = |page: Page| {
        let framing = frame_lines(&page.frame).into_iter().map(move |text| Line::finished(text, page.at));
        framing.chain(page.lines)
    };
    pages.drain(..front).flat_map(whole).collect()
}

/// The same for a document whose frames are still among its lines.
pub fn take_letter_lines(pages: &mut Vec<Page>, paged: bool) -> Vec<Line> {
    let numbered = pages
        .iter()
        .enumerate()
        .flat_map(|(page, own)| own.lines.iter().enumerate().map(move |(line, text)| ((page, line), text)));
    let worded = || numbered.clone().filter(|(_, line)| !line.is_blank()).map(|(place, line)| (place, plain(line)));
    if !worded().take(GREETING_REACH).any(|(_, text)| greets(&text)) {
        return Vec::new();
    }
    let Some((closing, _)) = worded().take(LETTER_REACH).find(|(_, text)| closes(text)) else { return Vec::new() };

    let starts_tariff = |text: &str| {
        let is_titled =
            !paged && !text.contains(char::is_lowercase) && pattern!(r"(TARIFF|GUIDEBOOK|PRICE LIST)$").is_match(text);
        is_titled || Facts::of_frame_line(text).is_some_and(|facts| facts.cancels.is_some())
    };
    let after = worded().skip_while(|(place, _)| *place <= closing).take(ENCLOSURE_REACH);
    let (page, line) = match after.into_iter().find(|(_, text)| starts_tariff(text)).map(|(place, _)| place) {
        first if paged => (first.map_or(0, |(page, _)| page).max(closing.0 + 1), 0),
        first => first.unwrap_or((closing.0, closing.1 + 1)),
    };

    let mut letter: Vec<Line> = pages.drain(..page).flat_map(|page| page.lines).collect();
    letter.extend(pages.first_mut().into_iter().flat_map(|first| first.lines.drain(..line)));
    letter
}

pub fn letter(lines: &[Line]) -> Option<StatedFiling> {
    let texts: Vec<(String, usize)> =
        lines.iter().filter(|line| !line.is_blank()).take(30).map(|line| (plain(line), line.at)).collect();
    let (number, named_at) = texts.iter().find_map(|(text, at)| Some((filing_named(text)?.1, *at)))?;
    let dated = texts.iter().find_map(|(text, at)| {
        dates(text).first().filter(|(place, _)| place.len() + 8 > text.len()).map(|(_, day)| (*day, *at))
    });
    let effective = texts.iter().find_map(|(text, _)| days_stated(text).1);
    Some(StatedFiling {
        stated_in: StatedIn::Letter,
        heading: None,
        number: Some(number),
        filed: dated.map(|(day, _)| day),
        effective,
        line: dated.map_or(named_at, |(_, at)| at),
    })
}

/// The name of a company that `text` starts with.
pub fn company_in(text: &str) -> Option<&str> {
    let named = pattern!(
        r"(?x) ^ (?: (?: [A-Z] [\w&.'‘’ʻ-]* | and | of | & ) ,? \  ){1,7}
          (?i: LLC | L\.L\.C\. | Inc \b \.? | Company | Corporation | Corp\. | Ltd \b \.? | Limited | L\.P\. | Cooperative | Utility | Association ) (?: \  (?i: of ) (?: \  (?i: new | north | south | west ) )? \  [A-Z] \w+ )?
          (?: ,? \  (?i: LLC | Inc\. | Ltd\. | Limited ) )?
          (?: ,? \  (?i: d/b/a | dba | doing\ business\ as ) (?: \  (?: [A-Z0-9&] [\w&.'‘’ʻ-]* | of ) ){1,6} )?"
    );
    let text = pattern!(r"(?i)^company: +").find(text).map_or(text, |caption| &text[caption.end()..]);
    let is_other = pattern!(r"(?i)^the company|corporation commission").is_match(text);
    named.find(text).filter(|_| !is_other).map(|found| found.as_str())
}

/// The name that stands over a form's "(Name of Utility)", or that wraps before its "and Power Company".
fn company_over_two_lines(page: &Page) -> Option<String> {
    /// The two lines are within this many ems.
    const REACH: f64 = 2.0;
    page.frame.iter().find_map(|lower| {
        let is_above = |upper: &&Piece| {
            (1.0..REACH * upper.size).contains(&(lower.baseline - upper.baseline))
                && upper.x < lower.right
                && lower.x < upper.right
        };
        let upper = || page.frame.iter().rfind(is_above).map(|upper| upper.text.trim_matches(['_', ' ']));

        if pattern!(r"(?i)^\(?name of (?:issuing )?(?:utility|company|corporation|carrier)\)?$").is_match(&lower.text) {
            upper().filter(|name| name.contains(char::is_alphabetic)).map(str::to_owned)
        } else if company_in(&lower.text).is_some() && is_start_of_name(upper()?, &lower.text) {
            company_in(&format!("{} {}", upper()?, lower.text)).map(str::to_owned)
        } else {
            None
        }
    })
}

/// Whether `upper` and `lower` are one name: "Valley Gas / and Power Company", or "Valley / Edison Company".
fn is_start_of_name(upper: &str, lower: &str) -> bool {
    // A whole name has more than one word before its "Company".
    let is_end_of_name = pattern!(r"(?i)^\S+ (?:company|inc\.?|corporation)$").is_match(lower);
    let is_in_same_case = upper.contains(char::is_lowercase) == lower.contains(char::is_lowercase);
    let is_short = upper.split(' ').count() <= 2;
    // "Cooperative Corporation" names nobody, however long the line above it is.
    let is_nameless = pattern!(
        r"(?i)^(?:(?:cooperative|membership|electric|telephone|water|gas|power) )+(?:company|corporation|association|cooperative)(?:,? inc\.?)?$"
    )
    .is_match(lower);

    let is_start = could_be_name(upper) && is_in_same_case;
    pattern!(r"^(?:and|of|&) ").is_match(lower) || (is_start && (is_nameless || (is_short && is_end_of_name)))
}

/// Words in capitals or with them, which are no title, caption or address.
fn could_be_name(text: &str) -> bool {
    let is_capitalised = pattern!(r"^\p{Lu}[\p{L}.'’-]*(?: (?:\p{Lu}[\p{L}.'’-]*|of|and|the|&))*$").is_match(text);
    let is_of_form =
        pattern!(r"(?i)\b(?:effective|issued|commission|secretary|continued|rates?|sheets?|page|revision|date)\b")
            .is_match(text);
    is_capitalised && !is_of_form && !is_title(text) && fields::cue(text).is_none()
}

fn is_title(text: &str) -> bool {
    text.len() < MAX_TITLE_LEN
        && !text.eq_ignore_ascii_case("schedule")
        && !text.ends_with('.')
        && !text.starts_with('(')
        && !text.contains(": ")
        && pattern!(r"(?i-u)\b(tariff|guidebook|price list|rate book|schedule)\b").is_match(text)
}

fn opening(lines: &[Line]) -> Vec<String> {
    let body = Body::parse(&lines.iter().take(40).map(|line| tidy::markup(&line.text) + "\n").collect::<String>());
    body.slots().iter().take(OPENING_LINES).filter(|slot| slot.table().is_none()).map(|slot| slot.text()).collect()
}

/// The company, title and designation, as far as the frames and first lines give them.
pub fn details(front: &[Line], pages: &[Page]) -> Details {
    let sample = || pages.iter().step_by(pages.len().div_ceil(SAMPLE_PAGES).max(1));
    let pieces = || sample().flat_map(|page| &page.frame).filter(|piece| piece.zone != Zone::Stamp);
    let says_nothing_else = |piece: &&Piece| {
        piece.text.contains(char::is_alphabetic) && fields::cue(&piece.text) != Some(fields::Cue::Field)
    };
    let framing = || pieces().filter(says_nothing_else).map(|piece| piece.text.as_str());
    let first = pages.first().map(|page| opening(&page.lines)).unwrap_or_default();

    let in_text = || opening(front).iter().chain(&first).find_map(|text| company_in(text).map(str::to_owned));
    // A header can raise a name to capitals, and nothing can bring its small letters back.
    let in_small_letters = |name: &str| {
        let found = pieces().flat_map(|piece| {
            piece.text.to_ascii_uppercase().find(name).and_then(|at| piece.text.get(at..at + name.len()))
        });
        found.into_iter().find(|other| other.contains(char::is_lowercase)).unwrap_or(name).to_owned()
    };
    let on_one_line = || commonest(framing().filter_map(company_in)).map(in_small_letters);
    let company = commonest(sample().filter_map(company_over_two_lines)).or_else(on_one_line).or_else(in_text);

    // One schedule's name is the title only of a document that has no other.
    let openings: Vec<String> = sample().flat_map(|page| opening(&page.lines)).collect();
    let codes: BTreeSet<String> =
        framing().chain(openings.iter().map(String::as_str)).filter_map(titles::code).collect();
    let varies = |text: &str| {
        let shape = framing::shape(text);
        text.contains(|c: char| c.is_ascii_digit())
            && framing().any(|other| squash(other) != squash(text) && framing::shape(other) == shape)
    };
    let is_of_book = |text: &&str| {
        let names_schedule = titles::code(text).is_some() && codes.len() > 1;
        is_title(text) && !names_schedule && !(squash(text).contains("schedule") && varies(text))
    };
    // A line on fewer than half of the pages heads one part of the book.
    let is_throughout = |text: &&str| {
        let has_it = |page: &&Page| page.frame.iter().any(|piece| piece.text == *text);
        2 * sample().filter(has_it).count() >= sample().count()
    };
    let title = commonest(framing().filter(is_of_book))
        .filter(is_throughout)
        .or(first.iter().map(String::as_str).find(is_of_book));

    Details {
        title: title.unwrap_or_default().to_owned(),
        number: commonest(pages.iter().filter_map(|page| page.facts.tariff.clone())).unwrap_or_default(),
        company: company
            .or(commonest(framing().filter(|text| text.contains(' ') && could_be_name(text))).map(str::to_owned))
            .unwrap_or_default(),
        ..Details::default()
    }
}
