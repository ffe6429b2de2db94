//! Cuts a document's lines into pages. Where page breaks were lost, it goes by what tops and
//! tails a page: headers, running titles, "(continued)" and footnotes.

use super::{Facts, Line, LineKind, Page, Piece, fields, symbols, tidy};
use crate::model::{
    body::{Body, Role, Slot},
    sentences::{pattern, squash},
};
use rayon::prelude::*;
use std::collections::{HashMap, HashSet};

#[derive(Clone, PartialEq)]
enum Class {
    Blank,
    Break,
    Frame(Box<Facts>),
    /// Symbols or footnote references that drifted from the margin.
    Marginal,
    Footnote,
    /// A title that stands at the top of many pages.
    Running,
    Continued,
    Title,
    Labelled,
    Text,
}

struct Read {
    line: Line,
    class: Class,
    /// A title's words, without any "(continued)".
    key: String,
}

impl Read {
    fn facts(&self) -> Option<&Facts> {
        if let Class::Frame(facts) = &self.class { Some(facts) } else { None }
    }

    fn gives_only_revision(&self) -> bool {
        self.facts().is_some_and(|facts| {
            let bare = Facts { revision: facts.revision, is_revised: facts.is_revised, ..Facts::default() };
            facts.revision.is_some() && *facts == bare
        })
    }
}

fn classify(line: Line) -> Read {
    let body = Body::parse(&tidy::markup(&line.text));
    let slots = body.slots();
    let (paragraph, plain) = (slots.first().and_then(|slot| slot.paragraph()), plain_cells(&body));
    let continued = pattern!(r"(?i)\((cont['’]?d\.?|continued|cont\.)\)")
        .find(&plain)
        .filter(|found| plain.len() < 160 && found.start() > 0);
    let is_title = paragraph.is_some_and(|p| {
        p.is_title()
            || (plain.len() < 90 && (line.text.trim_start().starts_with("**") || !plain.contains(char::is_lowercase)))
    });
    let framed = Facts::of_frame_line(&plain).filter(|facts| {
        !is_title || !plain.contains(char::is_lowercase) || facts.filing.is_none() || facts.effective.is_some()
    });
    let class = match (line.kind, framed) {
        (LineKind::PageBreak, _) => Class::Break,
        _ if symbols::alone(&pattern!(r"/\d+/").replace_all(&plain, "(C)")).is_some() => Class::Marginal,
        _ if !plain.contains(char::is_alphanumeric) => Class::Blank,
        (_, Some(facts)) => Class::Frame(Box::new(facts)),
        _ if paragraph.is_some_and(|p| p.role == Role::Footnote)
            || pattern!(r"^\([A-Z]\d?\) Material").is_match(&plain) =>
        {
            Class::Footnote
        }
        _ if plain.len() < 120 && pattern!(r"^(SECTION|PART) \d+ ?[-–—:]").is_match(&plain) => Class::Running,
        _ if continued.is_some() => Class::Continued,
        _ if is_title => Class::Title,
        _ if paragraph.is_some_and(|p| p.label_len > 0) => Class::Labelled,
        _ => Class::Text,
    };
    Read { key: squash(&plain[..continued.map_or(plain.len(), |found| found.start())]), line, class }
}

/// `source` cut into pages afresh, with the headers and footers that are typed in its text taken out.
pub fn pages(source: Vec<Page>, paged: bool) -> Vec<Page> {
    let mut lines = Vec::new();
    let mut originals = Vec::new();
    for mut page in source {
        let end = page.lines.last().map_or(page.at, |last| last.at);
        lines.append(&mut page.lines);
        lines.push(Line::new(LineKind::PageBreak, "", end));
        originals.push(page);
    }

    let mut read: Vec<Read> = lines.into_par_iter().map(classify).collect();
    keep_listed_revisions(&mut read);
    let starts = if paged { by_breaks(&mut read) } else { by_signs(&mut read) };
    let mut cut: Vec<Vec<Read>> = vec![Vec::new()];
    for (at, own) in read.into_iter().enumerate() {
        cut.extend(starts.binary_search(&at).is_ok().then(Vec::new));
        if let Some(page) = cut.last_mut() {
            page.push(own);
        }
    }
    cut.into_par_iter().filter_map(|lines| page(lines, &originals)).collect()
}

/// A check sheet's "3   First Revised" reads like a line of a header. But a header gives one revision, and
/// says "Cancels" of the other, so two such lines together are rows of a list.
fn keep_listed_revisions(read: &mut [Read]) {
    let mut worded: Vec<&mut Read> = read.iter_mut().filter(|line| line.class != Class::Blank).collect();
    for run in worded.chunk_by_mut(|above, below| above.gives_only_revision() && below.gives_only_revision()) {
        if run.len() > 1 {
            for row in run {
                row.class = Class::Text;
            }
        }
    }
}

/// None if it is empty. It keeps any header that Word gave the page on which it starts.
fn page(read: Vec<Read>, originals: &[Page]) -> Option<Page> {
    let at = read.iter().find(|own| !own.line.is_blank())?.line.at;
    let (framing, text): (Vec<Read>, Vec<Read>) = read.into_iter().partition(|own| own.facts().is_some());

    let typed: Vec<String> =
        framing.iter().map(|own| plain_cells(&Body::parse(&tidy::markup(&own.line.text)))).collect();
    let original = originals.iter().rfind(|original| original.at <= at && original.look.is_some());
    let given = original.map(|original| super::frame_lines(&original.frame)).unwrap_or_default();
    let frame = Piece::of_lines(given.iter().chain(&typed).map(String::as_str));

    // Where breaks were lost, a page may have lines of two frames. Then the first of each fact counts.
    let (whole, _) = fields::read(&frame);
    let facts = framing.into_iter().filter_map(|own| own.facts().cloned()).fold(Facts::default(), Facts::or);
    let lines = text.into_iter().map(|own| own.line).filter(|line| line.kind != LineKind::PageBreak).collect();
    Some(Page {
        at,
        lines,
        frame,
        facts: if whole.conflicts.is_empty() { whole.or(facts) } else { facts },
        ..Page::default()
    })
}

/// The words of a line's first paragraph or row, with tabs between its cells.
fn plain_cells(line: &Body) -> String {
    let cells = line.slots().first().map_or(&[][..], Slot::cells);
    cells.iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join("\t")
}

/// Where each page starts. Only lines at a page's edge can be of its frame.
fn by_breaks(read: &mut [Read]) -> Vec<usize> {
    const EDGE: usize = 6;
    let mut starts = vec![0];
    for page in read.split_inclusive_mut(|line| line.class == Class::Break) {
        starts.push(starts[starts.len() - 1] + page.len());
        let mut text: Vec<&mut Read> =
            page.iter_mut().filter(|own| !matches!(own.class, Class::Blank | Class::Break)).collect();
        let (count, edge) = (text.len(), EDGE.min(text.len().div_ceil(2)));
        let tells = |own: &&mut Read| {
            own.facts().is_some()
                || (own.line.text.contains('\t')
                    && own.line.text.split('\t').any(|cell| {
                        Facts::of_frame_line(cell).is_some_and(|facts| {
                            facts.names_sheet() || facts.cancels.is_some() || facts.effective.is_some()
                        })
                    }))
        };
        let is_plain = |own: &&mut Read| {
            tells(own)
                || (own.line.text.len() < 90
                    && !own.line.text.contains('$')
                    && !own.line.text.ends_with('.')
                    && matches!(own.class, Class::Text | Class::Title))
        };
        let head = text[..edge]
            .iter()
            .take_while(|own| is_plain(own))
            .enumerate()
            .filter(|(_, own)| tells(own))
            .last()
            .map_or(0, |(at, _)| at + 1);
        let foot = text[count - edge..]
            .iter()
            .rev()
            .take_while(|own| is_plain(own))
            .enumerate()
            .filter(|(_, own)| tells(own))
            .last()
            .map_or(0, |(at, _)| at + 1);
        for (at, own) in text.iter_mut().enumerate() {
            match own.facts() {
                None if at < head || at >= count - foot => own.class = Class::Frame(Box::default()),
                Some(_) if at >= edge && at < count - edge => own.class = Class::Text,
                _ => {}
            }
        }
    }
    starts
}

/// A title is a running one if it often comes with a header or with continued titles.
fn find_running(read: &mut [Read]) {
    let worded: Vec<usize> =
        (0..read.len()).filter(|&at| !matches!(read[at].class, Class::Blank | Class::Marginal)).collect();
    let mut counts: HashMap<String, (usize, usize)> = HashMap::new();
    for (index, &at) in worded.iter().enumerate().filter(|(_, at)| read[**at].class == Class::Title) {
        let below = worded[index + 1..].iter().take(4).map(|&at| &read[at].class).find(|class| **class != Class::Title);
        let headed = index > 0 && read[worded[index - 1]].facts().is_some_and(Facts::names_sheet);
        let count = counts.entry(read[at].key.clone()).or_default();
        *count =
            (count.0 + 1, count.1 + usize::from(headed || matches!(below, Some(Class::Continued | Class::Running))));
    }
    for own in read.iter_mut().filter(|own| own.class == Class::Title) {
        let (all, atop) = counts[&own.key];
        let worded =
            !crate::model::sentences::is_reserved(own.line.text.trim_start_matches(|c: char| !c.is_alphabetic()))
                && !own.key.contains("reserved");
        if (atop >= 3 && atop * 4 >= all * 3 && worded) || own.key == "tableofcontents" {
            own.class = Class::Running;
        }
    }
}

/// Whether the document prints dates at the top of a page, and not at its foot.
fn dates_lead(read: &[Read]) -> bool {
    let worded: Vec<&Read> =
        read.iter().filter(|own| !matches!(own.class, Class::Blank | Class::Marginal | Class::Break)).collect();
    let dated = |own: &Read| own.facts().is_some_and(|facts| facts.effective.is_some());
    let vote = |three: &[&Read]| match three {
        [_, date, _] if !dated(date) => 0,
        [above, _, below] if above.class == Class::Footnote || below.class == Class::Footnote => -1,
        [above, date, _] => i32::from([above, date].iter().any(|own| own.facts().is_some_and(Facts::names_sheet))),
        _ => 0,
    };
    match worded.windows(3).map(vote).sum::<i32>() {
        0 => worded.iter().take_while(|own| !matches!(own.class, Class::Text | Class::Labelled)).any(|own| dated(own)),
        votes => votes > 0,
    }
}

/// A company's name above the header, or its officer's below the footer, states no fact that marks
/// it. It is known by standing where no page's text can be, and by coming again.
fn find_letterhead(read: &mut [Read], dates_lead: bool) {
    const MOST_LINES: usize = 6;
    let mut worded: Vec<&mut Read> =
        read.iter_mut().filter(|own| !matches!(own.class, Class::Blank | Class::Break)).collect();
    let is_short = |own: &Read| {
        matches!(own.class, Class::Text | Class::Title)
            && own.line.text.len() < 90
            && !own.line.text.contains(['$', '|'])
            && !own.key.contains("reserved")
    };
    let headers = worded.iter().filter(|own| own.facts().is_some_and(Facts::names_sheet)).count();
    let (mut outside, mut keys) = (true, HashSet::new());
    for run in worded.chunk_by(|a, b| a.facts().is_some() == b.facts().is_some()) {
        if run[0].facts().is_some() {
            outside = !dates_lead && run.iter().all(|own| !own.facts().is_some_and(Facts::names_sheet));
        } else if outside && headers > 0 && run.len() <= MOST_LINES && run.iter().all(|own| is_short(own)) {
            keys.extend(run.iter().map(|own| own.key.clone()));
        }
    }
    let mut counts = HashMap::<&str, usize>::new();
    worded.iter().for_each(|own| *counts.entry(&own.key).or_default() += 1);
    keys.retain(|key| counts[key.as_str()] >= headers.div_ceil(2).max(2).min(headers));
    let in_frame = |own: &Read| own.facts().is_some() || keys.contains(&own.key);
    for run in
        worded.chunk_by_mut(|a, b| in_frame(a) && in_frame(b)).filter(|run| run.iter().any(|own| own.facts().is_some()))
    {
        run.iter_mut().filter(|own| own.facts().is_none()).for_each(|own| own.class = Class::Frame(Box::default()));
    }
}

/// What the page so far holds.
#[derive(Default)]
struct Seen<'a> {
    titles: Vec<&'a str>,
    /// Any words; a title of its own; more than titles.
    words: bool,
    title: bool,
    content: bool,
    footnote: bool,
    facts: Facts,
    /// The line after its footer.
    footer: Option<usize>,
}

fn by_signs(read: &mut [Read]) -> Vec<usize> {
    find_running(read);
    let (lead, mut starts, mut seen) = (dates_lead(read), Vec::new(), Seen::default());
    find_letterhead(read, lead);
    for (at, own) in read.iter().enumerate() {
        let repeated = seen.titles.contains(&own.key.as_str());
        let starts_here = match &own.class {
            Class::Break => Some(at),
            Class::Frame(facts) => {
                let again = (facts.effective.is_some() && seen.facts.effective.is_some())
                    || (facts.sheet.is_some() && seen.facts.sheet.is_some());
                let heads = facts.names_sheet() || (lead && facts.effective.or(facts.issued).is_some());
                let follows = seen.content
                    || seen.title
                    || seen.footnote
                    || seen.footer.is_some()
                    || (facts.names_sheet() && seen.words);
                // A page with no words of its own still had symbols, which follow the last footer.
                if heads && (follows || again) {
                    Some(at)
                } else {
                    again.then(|| {
                        seen.footer
                            .filter(|_| {
                                read[seen.footer.unwrap_or(at)..at].iter().all(|own| own.class != Class::Footnote)
                            })
                            .unwrap_or(at)
                    })
                }
            }
            Class::Blank | Class::Marginal | Class::Footnote => None,
            _ if seen.footer.is_some() => Some(at),
            Class::Running => (seen.content || seen.title || seen.footnote || repeated).then_some(at),
            Class::Continued => (seen.content || seen.footnote || repeated).then_some(at),
            Class::Title | Class::Labelled => seen.footnote.then_some(at),
            Class::Text => None,
        };
        if let Some(start) = starts_here {
            starts.push(start);
            seen = Seen::default();
        }
        match &own.class {
            Class::Blank | Class::Break => {}
            Class::Frame(facts) => {
                seen.footer =
                    (!lead && (facts.effective.is_some() || facts.filing.is_some())).then_some(at + 1).or(seen.footer);
                seen.facts = std::mem::take(&mut seen.facts).or((**facts).clone());
            }
            Class::Marginal => seen.title |= seen.words,
            Class::Footnote => seen.footnote = true,
            Class::Running | Class::Continued | Class::Title => {
                seen.titles.push(&own.key);
                (seen.words, seen.title) = (true, seen.title || own.class == Class::Title);
            }
            Class::Labelled | Class::Text => (seen.words, seen.content) = (true, true),
        }
    }
    starts
}
