//! Finds who issues each page. The newest page shows who does so today.

use super::lines::{Framed, MarkedLine};
use crate::{
    import::cover::company_in,
    model::{
        design::{FieldRole, Officer},
        sentences::{framing::names_office, pattern, squash},
    },
};
use std::{collections::HashMap, ops::Range};

/// A stretch of one of a page's lines.
#[derive(Clone)]
struct Stretch {
    line: usize,
    range: Range<usize>,
}

struct Signature {
    name: Stretch,
    title: Option<Stretch>,
}

impl Stretch {
    fn words<'a>(&self, page: &'a Framed) -> &'a str {
        &page.lines[self.line].printed.text[self.range.clone()]
    }
}

/// Makes fields of each page's officer, and returns the present one.
pub fn mark(pages: &mut [Framed]) -> Option<Officer> {
    let signatures: Vec<Option<Signature>> = pages.iter().map(signature).collect();
    let signed = || pages.iter().zip(&signatures).filter_map(|(page, signature)| Some((page, signature.as_ref()?)));

    let mut counts: HashMap<&str, usize> = HashMap::new();
    for (page, signature) in signed() {
        *counts.entry(signature.name.words(page)).or_default() += 1;
    }
    let (newest, signature) = signed().max_by_key(|(page, found)| {
        let is_typed_by_staff = page.lines[found.name.line].printed.accepted;
        // Where no page is dated, one that has been revised is the likelier to be new.
        let is_revised = page.standing.effective.is_none() && !page.standing.is_original;
        (is_typed_by_staff, page.standing.effective, is_revised, counts[found.name.words(page)], found.title.is_some())
    })?;
    let name = signature.name.words(newest).to_owned();

    // The newest page may give no title, or one that was not found. The same person's other pages then do.
    let titled = signed().filter(|(page, found)| found.title.is_some() && found.name.words(page) == name);
    let (page, found) = match signature.title {
        Some(_) => (newest, signature),
        None => titled.max_by_key(|(page, _)| page.standing.effective).unwrap_or((newest, signature)),
    };
    let title = found.title.as_ref().map_or("", |title| title.words(page)).to_owned();
    let present = Officer { name, title, confirmed: false };

    for (page, signature) in pages.iter_mut().zip(signatures) {
        let Some(Signature { name, title }) = signature else { continue };
        // Where the newest page gives no title, the same person keeps the one that this page gives.
        let keeps_title = present.title.is_empty() && squash(name.words(page)) == squash(&present.name);
        let name = name.words(page).to_owned();
        mark_name(page, &name);
        if let Some(title) = title.filter(|_| !keeps_title) {
            page.lines[title.line].mark(title.range, FieldRole::OfficerTitle);
        }
    }
    Some(present)
}

/// The tool signs for nobody, so a "/s/" goes. So does the name after it, if that is typed again below.
fn mark_name(page: &mut Framed, name: &str) {
    let is_typed_too =
        page.lines.iter().any(|line| line.printed.text.contains(name) && !line.printed.text.contains("/s/"));
    for line in &mut page.lines {
        let Some(start) = line.printed.text.find(name).filter(|&start| line.is_free(&(start..start + name.len())))
        else {
            continue;
        };
        let end = start + name.len();
        match line.printed.text[..start].rfind("/s/") {
            Some(signed) if is_typed_too && end == line.printed.text.len() => line.mark(signed..end, FieldRole::Rest),
            Some(signed) => {
                line.mark(signed..start, FieldRole::Rest);
                line.mark(start..end, FieldRole::OfficerName);
            }
            None => line.mark(start..end, FieldRole::OfficerName),
        }
    }
}

/// The person after "Issued by" comes before any other, such as one who compiled the tariff.
fn signature(page: &Framed) -> Option<Signature> {
    let found = (0..page.lines.len()).filter_map(|at| {
        let line = &page.lines[at];
        let range = name_in(&line.printed.text).filter(|range| line.is_free(range))?;
        let caption = format!("{} {}", caption_of(page, at), &line.printed.text[..range.start]);

        let title = title_after(page, at, range.end);
        let is_issuer = pattern!(r"(?i)\bissued by(?:\W*/s/)?\W*$").is_match(&caption);
        let is_by = pattern!(r"(?i)\b(?:by|name|officer)\W*$|/s/\s*$").is_match(&caption);
        let is_by = is_by || has_caption_below(page, line, pattern!(r"(?i)^\(?(?:issuing|name of) officer\)?$"));
        (is_by || title.is_some()).then_some((is_issuer, Signature { name: Stretch { line: at, range }, title }))
    });
    found.min_by_key(|(is_issuer, _)| !is_issuer).map(|(_, signature)| signature)
}

/// A person's name, at the start of `text` or after "by".
fn name_in(text: &str) -> Option<Range<usize>> {
    let named = pattern!(
        r"(?x) (?: (?i: ^ issued \  by | \b by | \b name | \b officer ) \s* :? [\s_.–-]+ | (?i: ^ (?: approved | signed ) : \s+ ) | ^ ) (?: /s/ \s* )?
          (?<name> (?: \p{Lu} \p{Ll}{1,3} \. \  )?                                             # Dr.
                   (?: \p{Lu} (?: \. (?: \p{Lu} \. )? | [\p{L}'’-]* ) \  | (?: d[aeiu] | de[lr] | v[ao]n | la ) \  ){1,3} \p{Lu} [\p{L}'’-]+
                   (?: ,? \  (?: Jr | Sr | JR | SR ) \.? $ | ,? \  (?: Jr \.? | JR \.? | III | II | IV ) )? )
          (?: $ | \s* [,–(_] | \ -\  )"
    );
    let is_thing = pattern!(
        r"(?xi) \b (?: issued? | by | date | effective | vice | senior | general | regulatory | affairs | rates? | services? | tariff | sheet | page
          | commission | company | corporation | cooperative | electric | gas | water | power | energy | light | public | utilit\w+
          | schedule | rider | revised | original | name | title | address | order | board | department | division | authority | advice
          | decision | resolution | filed | submitted | docket | street | avenue | district | area | state | of | the ) \b"
    );
    let mut names = named.captures_iter(text).filter_map(|found| found.name("name"));
    let name = names.find(|name| !is_thing.is_match(name.as_str()) && !names_office(name.as_str()))?;
    Some(name.range())
}

/// A form may print its captions under its blanks.
fn has_caption_below(page: &Framed, line: &MarkedLine, caption: &regex::Regex) -> bool {
    page.lines.iter().any(|below| below.is_under(line) && caption.is_match(&below.printed.text))
}

/// "Issued by", where it stands apart: just to the left of the name, or above it.
fn caption_of(page: &Framed, at: usize) -> &str {
    let above = page.lines.iter().find(|above| page.lines[at].is_under(above)).map_or("", |above| &above.printed.text);
    let mut captions = [page.words_left_of(at), above].into_iter();
    captions.find(|caption| pattern!(r"(?i)\bby\W*$").is_match(caption)).unwrap_or_default()
}

/// The title that follows a name which ends at `end` of line `at`: in that line, beside it or under it,
/// or else in a form's blank for a title.
fn title_after(page: &Framed, at: usize, end: usize) -> Option<Stretch> {
    let name = &page.lines[at];
    let is_beside = |line: &MarkedLine| line.is_level_with(name) && line.ends[0] > name.ends[0];
    let beside = (0..page.lines.len()).filter(|&other| is_beside(&page.lines[other])).take(1);
    let under = (0..page.lines.len()).filter(|&other| page.lines[other].is_under(name));

    let ends_line = !name.printed.text[end..].contains(char::is_alphanumeric);
    let in_blank = (0..page.lines.len()).filter(|&other| {
        let (line, caption) = (&page.lines[other], pattern!(r"(?i)^\(?title\W*$"));
        line.zone == name.zone
            && (caption.is_match(page.words_left_of(other)) || has_caption_below(page, line, caption))
    });
    let others = beside.chain(under).chain(in_blank).filter(|_| ends_line).map(|line| (line, 0));
    [(at, end)]
        .into_iter()
        .chain(others)
        .find_map(|(line, from)| Some(Stretch { line, range: title_in(page, line, from)? }))
}

fn title_in(page: &Framed, at: usize, from: usize) -> Option<Range<usize>> {
    let line = &page.lines[at];
    let text = &line.printed.text;
    let start = from + pattern!(r"(?i)^[\s,–_(-]*(?:title:[\s_]*)?").find(&text[from..]).map_or(0, |lead| lead.end());

    // What follows the title, such as the company or its town, is no part of it.
    let is_other_matter = |rest: &str| {
        let is_elsewhere = page.lines.iter().any(|other| squash(&other.printed.text) == squash(rest));
        company_in(rest).is_some() || is_elsewhere || rest.starts_with(|c: char| c.is_ascii_digit())
    };
    let comma =
        text[start..].match_indices(", ").map(|(at, _)| start + at).find(|&at| is_other_matter(&text[at + 2..]));
    let range = start..start + text[start..comma.unwrap_or(text.len())].trim_end_matches([' ', '_', ',', ')']).len();

    let title = &text[range.clone()];
    let is_caption = pattern!(r"(?i)\b(?:name of|signature|issuing|by)\b").is_match(title);
    let is_another_person = from == 0 && name_in(title).is_some();
    (names_office(title) && !is_caption && !is_another_person && line.is_free(&range)).then_some(range)
}
