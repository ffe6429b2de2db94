//! Holds a compliance form against the tariff as a filing would leave it.

use crate::{
    error::{Place, Result},
    model::{
        Filing, FormAnswer, Response, Revision, Tariff,
        amount::{Amount, Measure},
        body::Slot,
        numerals,
        profile::{Form, FormItem, Limit, Statement},
    },
};
use rayon::prelude::*;
use rust_decimal::Decimal;
use serde_json::{Value, json};
use std::borrow::Cow;

pub struct Assessment<'a> {
    pub form: &'a Form,
    pub items: Vec<Assessed<'a>>,
}

pub struct Assessed<'a> {
    pub item: &'a FormItem,
    pub response: Option<&'a Response>,
    /// What the tariff says in favour, and against.
    pub evidence: Vec<Evidence<'a>>,
    pub breaches: Vec<Evidence<'a>>,
    /// What it was looked through for in vain.
    pub missing: Vec<&'a str>,
    settled: bool,
}

pub struct Evidence<'a> {
    pub revision: &'a Revision,
    pub place: Place,
    pub what: String,
}

impl Assessed<'_> {
    /// A person's answer, or Yes where the checks cover the whole item and pass.
    pub fn answer(&self) -> Option<FormAnswer> {
        self.response.map(|response| response.answer).or(self.settled.then_some(FormAnswer::Yes))
    }

    /// The sheets that the answer rests on.
    pub fn sheets(&self, tariff: &Tariff) -> String {
        let mut sheets: Vec<_> = self.evidence.iter().map(|evidence| &evidence.revision.sheet).collect();
        sheets.extend(self.response.and_then(|response| response.sheet.as_ref()));
        sheets.sort();
        sheets.dedup();
        let shown = sheets.iter().take(6).map(|sheet| tariff.sheet_name(sheet));
        shown.chain((sheets.len() > 6).then(|| "and others".to_owned())).collect::<Vec<_>>().join(", ")
    }
}

/// A sheet as the checks read it: each paragraph, and each cell with its row and column names.
struct Page<'a> {
    revision: &'a Revision,
    text: String,
    /// Each passage's end in `text`, and its line.
    passages: Vec<(usize, usize)>,
}

impl<'a> Page<'a> {
    fn of(revision: &'a Revision) -> Self {
        let mut page = Self { revision, text: String::with_capacity(revision.text.len()), passages: Vec::new() };
        for slot in revision.body().slots() {
            let mut push = |parts: &[&str]| {
                parts.iter().for_each(|part| page.text.push_str(&with_plain_percentages(part)));
                page.text.push('\n');
                page.passages.push((page.text.len(), slot.extent().line));
            };
            match slot {
                Slot::Row(table, _) if !slot.is_header() && slot.cells().len() > 1 => {
                    for (column, cell) in slot.cells().iter().enumerate().skip(1) {
                        let title = table.rows[..table.header_rows].last().and_then(|row| row.cells.get(column));
                        let name = slot.cells()[0].text.replace('$', "");
                        push(&[&name, ", ", title.map_or("", |title| &title.text), ": ", &cell.text]);
                    }
                }
                _ => push(&[&slot.text()]),
            }
        }
        page
    }

    /// The passage around `at`: where it starts, its text, and its line.
    fn passage(&self, at: usize) -> (usize, &str, usize) {
        let index = self.passages.partition_point(|(end, _)| *end <= at).min(self.passages.len().saturating_sub(1));
        let start = index.checked_sub(1).map_or(0, |before| self.passages[before].0);
        self.passages.get(index).map_or((0, "", 0), |&(end, line)| (start, &self.text[start..end], line))
    }

    fn evidence(&self, at: usize, what: String) -> Evidence<'a> {
        Evidence { revision: self.revision, place: self.revision.place(self.passage(at).2), what }
    }
}

/// `text` with each percentage as a decimal, so that a form's patterns need not know "1½%" or "one-half percent".
fn with_plain_percentages(text: &str) -> Cow<'_, str> {
    if !text.contains('%') && !text.contains("cent") {
        return text.into();
    }

    let (mut plain, mut rest) = (String::new(), text);
    while let Some(first) = rest.chars().next() {
        let starts_word = !plain.ends_with(char::is_alphanumeric);
        let amount = starts_word.then(|| Amount::at_start(rest)).flatten();
        let len = amount.map_or(first.len_utf8(), |amount| amount.spelling.len());
        match amount.filter(|amount| amount.measure == Measure::Percent) {
            Some(percentage) => plain += &format!("{}%", percentage.value),
            None => plain += &rest[..len],
        }
        rest = &rest[len..];
    }
    plain.into()
}

impl<'a> Assessment<'a> {
    /// None if the commission has no form.
    pub fn of(tariff: &'a Tariff, filing: &'a Filing) -> Result<Option<Self>> {
        let Some(form) = &tariff.profile.form else { return Ok(None) };
        let book = tariff.as_filed(filing);
        let pages: Vec<Page> = book.into_par_iter().filter(|revision| !revision.cancelled).map(Page::of).collect();
        let items = form.items.par_iter().map(|item| assess(item, filing.form.get(&item.id), &pages));
        Ok(Some(Self { form, items: items.collect::<Result<_>>()? }))
    }

    pub fn facts(&self, tariff: &Tariff) -> Value {
        let item = |assessed: &Assessed| {
            json!({
                "id": assessed.item.id,
                "statement": assessed.item.statement,
                "citation": assessed.item.source.citation,
                "answer": assessed.answer().map_or("", FormAnswer::word),
                "checked": assessed.response.is_none() && assessed.settled,
                "reference": assessed.response.map_or("", |response| &response.reference),
                "evidence": assessed.sheets(tariff),
            })
        };
        let boxes = |assessed: &Assessed| {
            let is = |answer| assessed.answer() == Some(answer);
            let ticks = json!({"yes": is(FormAnswer::Yes), "no": is(FormAnswer::No), "waiver": is(FormAnswer::Waiver)});
            (assessed.item.id.clone(), ticks)
        };
        json!({
            "title": self.form.title,
            "items": self.items.iter().map(item).collect::<Vec<_>>(),
            "boxes": self.items.iter().map(boxes).collect::<serde_json::Map<_, _>>(),
        })
    }
}

fn assess<'a>(item: &'a FormItem, response: Option<&'a Response>, pages: &[Page<'a>]) -> Result<Assessed<'a>> {
    let mut assessed =
        Assessed { item, response, evidence: Vec::new(), breaches: Vec::new(), missing: Vec::new(), settled: false };
    for statement in &item.states {
        match find_statement(statement, pages)? {
            Some(evidence) => assessed.evidence.push(evidence),
            None => assessed.missing.push(&statement.what),
        }
    }
    let mut complete = true;
    let mut held = std::collections::HashSet::new();
    for limit in &item.limits {
        let before = held.len();
        // Notices recite past rates, which are no part of the tariff's terms.
        for (index, page) in pages.iter().enumerate().filter(|(_, page)| page.revision.derived.is_none()) {
            for (at, figure) in figures(limit, page)?.into_iter().filter(|(at, _)| held.insert((index, *at))) {
                let over = limit.at_most.filter(|most| figure > most.0).map(|most| format!("at most {most}"));
                let under = || limit.at_least.filter(|least| figure < least.0).map(|least| format!("at least {least}"));
                let cited = limit.source.as_ref().map_or(String::new(), |source| format!(" under {}", source.citation));
                match over.or_else(under) {
                    Some(bound) => assessed
                        .breaches
                        .push(page.evidence(at, format!("{} is {figure}, and must be {bound}{cited}", limit.what))),
                    None => assessed.evidence.push(page.evidence(at, format!("{} is {figure}", limit.what))),
                }
            }
        }
        complete &= !limit.needed || held.len() > before;
    }
    assessed.breaches.dedup_by(|a, b| (&a.place, &a.what) == (&b.place, &b.what));
    let passed = assessed.breaches.is_empty() && assessed.missing.is_empty() && !assessed.evidence.is_empty();
    Ok(Assessed { settled: item.settled_by_checks && complete && passed, ..assessed })
}

fn find_statement<'a>(statement: &Statement, pages: &[Page<'a>]) -> Result<Option<Evidence<'a>>> {
    if let Some(page) =
        pages.iter().find(|page| statement.derived.is_some() && page.revision.derived == statement.derived)
    {
        return Ok(Some(page.evidence(0, statement.what.clone())));
    }
    let patterns = statement.all_of.iter().map(|pattern| pattern.regex()).collect::<Result<Vec<_>>>()?;
    // A table of contents names what a sheet says, without saying it.
    let says = |page: &Page<'a>| {
        let starts =
            patterns.iter().map(|pattern| Some(pattern.find(&page.text)?.start())).collect::<Option<Vec<_>>>()?;
        Some(page.evidence(*starts.first()?, statement.what.clone()))
    };
    let is_contents =
        |page: &Page| !crate::model::sentences::contents::contents(&page.revision.body().slots()).is_empty();
    let said = pages.iter().filter(|page| page.revision.derived.is_none()).filter_map(|page| Some((page, says(page)?)));
    Ok(said.filter(|(page, _)| statement.derived.is_some() || !is_contents(page)).map(|(_, evidence)| evidence).next())
}

/// Each figure that `limit` bounds, with its place in the page's text.
fn figures(limit: &Limit, page: &Page) -> Result<Vec<(usize, Decimal)>> {
    let mut passages: Vec<_> =
        limit.about.regex()?.find_iter(&page.text).map(|found| page.passage(found.start())).collect();
    passages.dedup();
    let mut figures = Vec::new();
    for (start, text, _) in passages {
        let starts: Vec<usize> = match &limit.find {
            Some(find) => find
                .regex()?
                .captures_iter(text)
                .filter_map(|found| Some(found.iter().skip(1).flatten().next()?.start()))
                .collect(),
            // The second is a cell whose column has its dollar sign on the first row only.
            None => {
                let bare =
                    text.rfind(": ").map(|at| at + 2).filter(|&at| text[at..].trim_end().parse::<Decimal>().is_ok());
                text.match_indices('$').map(|(at, _)| at).chain(bare).collect()
            }
        };
        figures.extend(starts.into_iter().filter_map(|at| Some((start + at, number(&text[at..])?))));
    }
    Ok(figures)
}

/// The number that `text` starts with, in figures or in words.
fn number(text: &str) -> Option<Decimal> {
    Amount::at_start(text).map(|amount| amount.value).or_else(|| Some(numerals::at_start(text)?.value))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::on_file;

    /// How many places in a tariff of this one sentence contradict the item on late charges.
    fn breaches(sentence: &str) -> usize {
        let (tariff, draft) = on_file("alaska-ixc", &[sentence]);
        let assessment = Assessment::of(&tariff, &draft).unwrap().unwrap();
        assessment.items.iter().find(|assessed| assessed.item.id == "late-charges").unwrap().breaches.len()
    }

    #[test]
    fn a_figure_over_its_limit_is_a_breach() {
        assert_eq!(breaches("A late payment fee of 1% applies."), 0);
        assert_eq!(breaches("A late payment fee of 1.5% applies."), 1);
    }

    #[test]
    fn fractions_and_words_are_read_as_amounts() {
        for (fee, expected) in
            [("1½%", 1), ("1 1/2%", 1), ("one and one-half percent", 1), ("3/4%", 0), ("¾ percent", 0)]
        {
            assert_eq!(breaches(&format!("A late payment fee of {fee} applies.")), expected, "{fee}");
        }
    }

    #[test]
    fn an_item_with_no_evidence_is_left_to_a_person() {
        let (tariff, draft) = on_file("alaska-ixc", &["Calls are timed."]);
        let assessment = Assessment::of(&tariff, &draft).unwrap().unwrap();
        assert!(assessment.items.iter().all(|assessed| assessed.answer().is_none()));
    }
}
