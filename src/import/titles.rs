//! What a header says of its own page alone: the schedule's name, above all.

use super::{
    Page, Piece, Zone, cover,
    fields::{self, Cue},
};
use crate::model::sentences::{framing, pattern, squash};
use std::collections::{HashMap, HashSet};

/// Words that are in the header of more than this share of the pages belong to the whole book.
const COMMON_SHARE: f64 = 0.6;
/// A schedule's code, such as TOU-GS-3, is no longer than this.
const MAX_CODE_LEN: usize = 12;

/// Whose a piece of the frame is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    /// Every page's, and so part of the design.
    Book,
    /// The sheet's, in this revision and the next.
    Sheet,
    /// The same, and part of the schedule's name.
    Title,
}

/// For each page, the owner of each piece of its frame.
pub fn owners(pages: &[Page]) -> Vec<Vec<Owner>> {
    let mut counts: HashMap<String, usize> = HashMap::new();
    for page in pages {
        for wording in page.frame.iter().map(|piece| wording(&piece.text)).collect::<HashSet<String>>() {
            *counts.entry(wording).or_default() += 1;
        }
    }

    let framed = pages.iter().filter(|page| !page.frame.is_empty()).count() as f64;
    let designations = designations(pages, framed);
    let of_page = |page: &Page| {
        let owner = |(at, piece): (usize, &Piece)| {
            let has_field = page.fields.iter().any(|field| field.piece == at);
            let is_common = counts[&wording(&piece.text)] as f64 > COMMON_SHARE * framed;
            let is_beside_field = page.fields.iter().any(|field| page.frame[field.piece].y == piece.y);
            // A contents page may have the title of its column, "Sheet No.", just under its header.
            let is_stray_caption = piece.zone == Zone::Header
                && !is_common
                && !is_beside_field
                && pattern!(r"(?i)^(?:sheet|page|leaf)(?: nos?\.?| number)?$").is_match(&piece.text);
            let is_empty_blank =
                pattern!(r"(?i)_{2}.*\b(?:sheet|page|leaf)\b|\b(?:sheet|page|leaf)\b.*_{2}").is_match(&piece.text);
            match has_field || is_empty_blank || designations.contains(piece.text.as_str()) {
                true => Owner::Book,
                false if is_stray_caption => Owner::Sheet,
                false => owner(piece, is_common),
            }
        };
        page.frame.iter().enumerate().map(owner).collect()
    };
    pages.iter().map(of_page).collect()
}

/// What the book calls the tariff. It has several names if its commission was renamed, and then none
/// need be common by itself. Most of the `framed` pages have one, and a title such as "WELL NO. 2" has
/// fellows with other numbers.
fn designations(pages: &[Page], framed: f64) -> HashSet<&str> {
    let mut by_initials: HashMap<&str, Vec<&str>> = HashMap::new();
    for piece in pages.iter().flat_map(|page| &page.frame) {
        if let Some(initials) = framing::initials_of_designation(&piece.text)
            && code(&piece.text).is_none()
        {
            by_initials.entry(initials).or_default().push(&piece.text);
        }
    }

    by_initials.retain(|_, lines| lines.iter().all(|line| squash(line) == squash(lines[0])));
    let lines: Vec<&str> = by_initials.into_values().flatten().collect();
    if lines.len() as f64 > COMMON_SHARE * framed { lines.into_iter().collect() } else { HashSet::new() }
}

/// "Issue 3" and "Issue 12" are one line of the book's. "Schedule 3" and "Schedule 12" are two titles.
fn wording(text: &str) -> String {
    let names_place =
        framing::numbers(text).any(|number| framing::is_lasting(text, &text[..number.start], &text[number.clone()]));
    let shape = framing::shape(text);
    if names_place || shape.is_empty() { squash(text) } else { shape }
}

fn owner(piece: &Piece, is_common: bool) -> Owner {
    let text = &piece.text;
    if piece.zone == Zone::Stamp || framing::is_filing_code(text) || framing::names_earlier_tariffs(text) {
        return Owner::Book;
    }
    if pattern!(r"(?i)^\(?(?:continued|cont['’]?d)\b").is_match(text) {
        return Owner::Sheet;
    }

    let cue = fields::cue(text);
    let is_of_book = cover::company_in(text).is_some()
        || pattern!(r"(?i)\b(?:tariff|book|for:? all|schedule no\.?$)").is_match(text)
        // "Volume No. 2" is the book's, and "Large Volume Service" is a schedule.
        || pattern!(r"(?i)\bvolume\b\W*(?:$|no\b|number|\d|[ivx]+\b|one\b|two\b)").is_match(text);
    let names_service =
        pattern!(r"(?i)\b(?:schedules?|rates?|rider|service|rules?|charges?|classification)\b").is_match(text);
    if piece.zone == Zone::Footer || cue == Some(Cue::Field) || (is_of_book && (is_common || code(text).is_none())) {
        Owner::Book
    } else if !text.contains(char::is_alphabetic) {
        if is_common { Owner::Book } else { Owner::Sheet }
    } else if cue.is_none() && (names_service || !is_common) {
        Owner::Title
    } else {
        Owner::Book
    }
}

/// What a page says of the schedule that it is in.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct ScheduleName {
    /// In capitals, as a sheet's name spells it.
    pub name: String,
    /// It is a code, such as GS-2, and not just the words of a title.
    pub is_code: bool,
}

/// The code in "Schedule No. GR" or "RATE CODE A06". That of a rule or a section keeps its word.
pub fn code(text: &str) -> Option<String> {
    const NO_CODES: [&str; 14] = [
        "SCHEDULE",
        "SCHEDULES",
        "CODE",
        "FOR",
        "OF",
        "AND",
        "NO",
        "SHEET",
        "CHARGE",
        "CHARGES",
        "SERVICE",
        "BOOK",
        "THE",
        "TO",
    ];
    let coded = pattern!(
        r"(?x) \b (?i: (?: rate \s+ )? (?: schedule | rate (?: \s code )? | rider | classification ) | (?<part> rule | section | part | form ) )
          (?i: \s+ no \.? )? [\s:\x22“]+ (?<code> [A-Z0-9] [A-Z0-9./-]* ) (?: $ | [^a-z] )"
    );
    coded.captures_iter(text).find_map(|found| {
        let code = found["code"].trim_end_matches(['.', '-']);
        let word = found.name("part").map_or(String::new(), |part| part.as_str().to_uppercase() + "-");
        (!NO_CODES.contains(&code) && code.len() <= MAX_CODE_LEN).then(|| word + code)
    })
}

/// For each page, its schedule: by its header, or else by the title that opens its text.
pub fn schedules(pages: &[Page], owners: &[Vec<Owner>], bodies: &[&str]) -> Vec<Option<ScheduleName>> {
    let titles: Vec<Vec<String>> =
        (0..pages.len()).map(|at| title_lines(&pages[at], &owners[at], bodies[at])).collect();
    let mut counts: HashMap<&str, usize> = HashMap::new();
    titles.iter().flatten().for_each(|line| *counts.entry(line).or_default() += 1);

    let name = |lines: &Vec<String>| {
        // The line that fewest pages have is the one that tells this schedule from the others.
        let rarest = || {
            let fewest = lines.iter().map(|line| counts[line.as_str()]).min()?;
            lines.iter().find(|line| counts[line.as_str()] <= fewest + fewest / 10).map(|line| line.to_uppercase())
        };
        let coded = lines.iter().find_map(|line| code(line)).map(|name| ScheduleName { name, is_code: true });
        coded.or_else(|| Some(ScheduleName { name: rarest()?, is_code: false }))
    };
    titles.iter().map(name).collect()
}

fn title_lines(page: &Page, owners: &[Owner], body: &str) -> Vec<String> {
    /// A title that opens the text has at most this many lines, of at most this length.
    const MAX_LINES: usize = 2;
    const MAX_LEN: usize = 100;
    let without_continued =
        |line: &str| pattern!(r"(?i)[ –-]*\(?\bcont(?:inued|['’]?d)\b\.?\)?").replace(line, "").trim().to_owned();

    let mut lines = Vec::new();
    for (at, piece) in page
        .frame
        .iter()
        .enumerate()
        .filter(|(at, _)| owners[*at] != Owner::Book && page.frame[*at].zone == Zone::Header)
    {
        // "1. Definitions (continued)" is a running heading within the schedule.
        let opens_row = page.frame.iter().find(|other| other.y == piece.y).unwrap_or(piece);
        if !lines.is_empty() && pattern!(r"^\d+\.(?: |$)").is_match(&opens_row.text) {
            continue;
        }
        // A section's number may stand in a blank after its caption.
        let caption = page.frame[..at].last().filter(|before| before.y == piece.y && owners[at] == Owner::Sheet);
        lines.push(caption.map_or(piece.text.clone(), |caption| format!("{} {}", caption.text, piece.text)));
    }
    if lines.is_empty() {
        let plain = |line: &str| pattern!(r"</?\w+>|\{\w+\}|[#*\\]").replace_all(line, "").into_owned();
        let is_title = |line: &&str| {
            line.len() < MAX_LEN
                && !line.starts_with('|')
                && (line.starts_with('#') || !plain(line).contains(char::is_lowercase) || code(line).is_some())
        };
        lines.extend(body.lines().filter(|line| !line.is_empty()).take(MAX_LINES).take_while(is_title).map(plain));
    }
    lines.iter().map(|line| without_continued(line)).filter(|line| line.contains(char::is_alphabetic)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_code_is_told_from_the_words_of_a_title() {
        let codes =
            ["Schedule No. GR", "RATE SCHEDULE WS-2 WATER", "Rule 7", "RATE SCHEDULES", "Rate Summary"].map(code);
        assert_eq!(codes, [Some("GR"), Some("WS-2"), Some("RULE-7"), None, None].map(|code| code.map(str::to_owned)));
    }
}
