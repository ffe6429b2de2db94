//! The revised pages from which an Original can take its line about what is cancelled.

use super::{
    bands::shared,
    lines::{Framed, MarkedLine},
};
use crate::{
    import::{Zone, titles::Owner},
    model::{
        design::{FieldRole, FrameLine, LineTemplate, Stroke},
        sentences::{framing, pattern},
    },
};

/// How a revised page names itself and what it cancels.
#[derive(Clone)]
pub struct Lender {
    pub designation: MarkedLine,
    pub cancelling: Vec<MarkedLine>,
    /// All of its header that is not the sheet's own, and the rules there.
    pub header: Vec<MarkedLine>,
    pub rules: Vec<Stroke>,
    /// What its cancelling lines repeat of its own titles, such as the "RS" of "Supersedes: RS".
    names: Vec<ScheduleCode>,
}

/// A schedule's code, and the line of its page's own that has it.
#[derive(Clone)]
struct ScheduleCode {
    code: String,
    title: FrameLine,
}

impl ScheduleCode {
    /// The code that `page` has in the same words and place, as "SCHEDULE GS" has for "SCHEDULE RS".
    fn on<'a>(&'a self, page: &'a Framed) -> Option<&'a str> {
        if page.lines.iter().any(|line| has_word(line, &self.code)) {
            return Some(&self.code);
        }
        let (before, after) = self.title.text.rsplit_once(&self.code)?;
        let title = page.lines.iter().find(|line| line.printed.is_at(&self.title))?;
        let code = title.printed.text.strip_prefix(before)?.strip_suffix(after)?;
        pattern!(r"^[A-Z][A-Z0-9-]*$").is_match(code).then_some(code)
    }
}

impl Lender {
    /// Its lines with the code of `page` in place of its own. None if they would name another schedule.
    pub fn suited_to(&self, page: &Framed) -> Option<Self> {
        let mut suited = self.clone();
        for name in &self.names {
            let code = name.on(page)?;
            if code == name.code {
                continue;
            }

            let lent = suited.cancelling.iter_mut().chain(&mut suited.header).filter(|line| line.printed.if_cancels);
            for line in lent {
                let templated = line.templated();
                let text = pattern!(r"\b[A-Z][A-Z0-9-]*\b").replace_all(&templated.text, |word: &regex::Captures| {
                    if word[0] == name.code { code.to_owned() } else { word[0].to_owned() }
                });
                line.instead = Some(FrameLine { text: text.into_owned(), ..templated.clone() });
            }
        }
        Some(suited)
    }
}

fn has_word(line: &MarkedLine, word: &str) -> bool {
    line.printed.text.split([' ', ',', ':', '(', ')']).any(|other| other == word)
}

fn names_in(cancelling: &[MarkedLine], page: &Framed) -> Vec<ScheduleCode> {
    let mut names = Vec::new();
    for line in cancelling {
        let fixed = LineTemplate::over(&line.printed.text, &line.spans).words(" ");
        for code in pattern!(r"\b[A-Z][A-Z0-9-]*\b").find_iter(&fixed).map(|code| code.as_str()) {
            if let Some(title) = page.lines.iter().find(|title| title.owner != Owner::Book && has_word(title, code)) {
                names.push(ScheduleCode { code: code.to_owned(), title: title.printed.clone() });
            }
        }
    }
    names
}

/// Whether `line` gives the tariff's own number again, in the blank after "Cancelling P.S.C. No.".
fn repeats_tariff_number(line: &MarkedLine, page: &Framed) -> bool {
    let alike: Vec<usize> =
        (0..page.lines.len()).filter(|&at| page.lines[at].printed.text == line.printed.text).collect();
    let follows_cancelling =
        |&at: &usize| page.lines[at].is_level_with(line) && framing::speaks_of_cancelling(page.words_left_of(at));
    line.spans.is_empty() && alike.len() > 1 && alike.iter().any(follows_cancelling)
}

/// One for each wording, the newest first.
pub fn lenders(pages: &[Framed]) -> Vec<Lender> {
    let mut revised: Vec<&Framed> = pages.iter().filter(|page| cancels(page)).collect();
    // A long ordinal may have pushed the number out of its line, and that page is no model.
    let is_whole = |page: &Framed| {
        page.lines.iter().flat_map(|line| &line.spans).filter(|span| span.field.role == FieldRole::Number).count()
    };
    revised.sort_by_cached_key(|page| std::cmp::Reverse((is_whole(page).min(2), page.standing.effective)));

    let wording = |lender: &Lender| {
        let lines = lender.cancelling.iter().chain([&lender.designation]);
        lines.map(|line| line.templated().text).collect::<Vec<_>>()
    };
    let (mut lenders, mut wordings) = (Vec::new(), Vec::new());
    for page in revised {
        let Some(at) = page.designation() else { continue };
        let is_its_number = |line: &MarkedLine| {
            let is_beside =
                page.lines.iter().any(|other| other.has(FieldRole::names_cancelled) && other.is_level_with(line));
            let is_number = is_beside && line.has(|role| *role == FieldRole::Number);
            (is_number || repeats_tariff_number(line, page)) && !line.is_level_with(&page.lines[at])
        };
        let lines = page.lines.iter().filter(|line| line.printed.if_cancels || is_its_number(line));
        let as_lent = |line: &MarkedLine| MarkedLine {
            printed: FrameLine { if_cancels: true, ..line.printed.clone() },
            ..line.clone()
        };
        let cancelling: Vec<MarkedLine> = lines.map(as_lent).collect();
        let header = shared(page, Zone::Header)
            .map(|line| if is_its_number(line) { as_lent(line) } else { line.clone() })
            .collect();
        let rules = page.rules.iter().filter(|rule| is_of_header(rule, page)).copied().collect();
        let names = names_in(&cancelling, page);
        let lender = Lender { designation: page.lines[at].clone(), cancelling, header, rules, names };
        if !lender.cancelling.is_empty() && !wordings.contains(&wording(&lender)) {
            wordings.push(wording(&lender));
            lenders.push(lender);
        }
    }
    lenders
}

pub fn cancels(page: &Framed) -> bool {
    page.has(FieldRole::tells_of_cancelled)
}

pub fn is_of_header(rule: &Stroke, page: &Framed) -> bool {
    rule.from[1].0 < page.paper[1].0 / 2.0
}
