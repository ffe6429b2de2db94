//! The actions that take one filing from its start to the commission's decision.

use crate::{
    app::{
        build::{self, Build},
        combine,
        filings::{self, Discard, NewFiling, Occasion, Redate, Relation},
        form::{self, FillForm},
        marking::{self, AnswerChange, Changes, Mark, Rebase, Selection, Split, Winner},
        revise::{self, How, Revise},
        submit::{self, Submission, Submit},
    },
    error::{Error, Result},
    model::{Date, Derived, FilingNumber, FormAnswer, SheetNumber, answer::Verdict, count},
    web::call::{Answer, Call},
};
use serde::Deserialize;
use serde_json::json;
use std::collections::BTreeMap;

#[derive(Deserialize)]
pub struct Named {
    pub filing: String,
}

#[derive(Deserialize)]
struct Start {
    purpose: String,
    number: Option<FilingNumber>,
    effective: Option<Date>,
    supplements: Option<String>,
    substitutes: Option<String>,
    complies: Option<String>,
    interim: Option<String>,
    like: Option<String>,
    builds_on: Option<String>,
    #[serde(default)]
    cancels_tariff: bool,
    #[serde(flatten)]
    occasion: Occasion,
}

pub fn start(call: &Call) -> Result<Answer> {
    let start: Start = call.read()?;
    let relations = [
        (Relation::Supplements, start.supplements),
        (Relation::Substitutes, start.substitutes),
        (Relation::Complies, start.complies),
        (Relation::InterimIn, start.interim),
        (Relation::Follows, start.like),
        (Relation::BuildsOn, start.builds_on),
    ];
    let request = NewFiling {
        purpose: start.purpose,
        number: start.number,
        effective: start.effective,
        parent: relations.into_iter().find_map(|(relation, typed)| Some((relation, typed?))),
        occasion: start.occasion,
        cancels_tariff: start.cancels_tariff,
        ..NewFiling::default()
    };
    filings::start(call.bench, request).map(Answer::of)
}

#[derive(Deserialize)]
struct Dates {
    filing: String,
    issued: Option<Date>,
    effective: Option<Date>,
    #[serde(default)]
    earliest: bool,
    customers_notified: Option<Date>,
    #[serde(flatten)]
    occasion: Occasion,
}

pub fn redate(call: &Call) -> Result<Answer> {
    let Dates { filing, issued, effective, earliest, customers_notified, occasion } = call.read()?;
    filings::redate(
        call.bench,
        &Redate { filing: Some(filing), issued, effective, earliest, customers_notified, occasion },
    )
    .map(Answer::of)
}

#[derive(Deserialize)]
struct Remedy {
    filing: String,
    #[serde(flatten)]
    step: Mechanical,
}

/// What needs no judgement, so that a button can do it.
#[derive(Deserialize)]
#[serde(tag = "step", rename_all = "kebab-case")]
enum Mechanical {
    Mark,
    Rebase { onto: Option<String>, take: Option<Winner> },
    Split { sheet: SheetNumber },
    TakeBack { sheet: String },
    Add { sheet: String },
    Reserve { sheet: String },
    Cancel { sheet: String },
    Derive { sheet: String, kind: Derived },
}

pub fn remedy(call: &Call) -> Result<Answer> {
    let (Remedy { filing, step }, bench) = (call.read()?, call.bench);
    let whole = || Selection { sheet_or_filing: None, filing: Some(filing.clone()) };
    let mark = || marking::mark(bench, &Mark { selection: whole(), ..Mark::default() }).map(Answer::of);
    let draft = |sheet: String, how: How| {
        let revised = revise::revise(bench, &Revise { filing: Some(filing.clone()), sheets: vec![sheet], how })?;
        mark().map(|_| Answer::of(revised))
    };

    match step {
        Mechanical::Mark => mark(),
        Mechanical::Rebase { onto, take } => {
            marking::rebase(bench, &Rebase { selection: whole(), keep: false, onto, take }).map(Answer::of)
        }
        Mechanical::Split { sheet } => {
            marking::split(bench, &Split { filing: Some(filing.clone()), sheet, line: None }).map(Answer::of)
        }
        Mechanical::TakeBack { sheet } => revise::take_back(bench, &[sheet], Some(&filing)).map(Answer::of),
        Mechanical::Add { sheet } => draft(sheet, How::Copy),
        Mechanical::Reserve { sheet } => draft(sheet, How::Reserve),
        Mechanical::Cancel { sheet } => draft(sheet, How::Cancel),
        Mechanical::Derive { sheet, kind } => draft(sheet, How::Derive(kind)),
    }
}

#[derive(Deserialize)]
struct Said {
    filing: String,
    sheet: SheetNumber,
    line: usize,
    verdict: Verdict,
    reason: Option<String>,
}

pub fn answer(call: &Call) -> Result<Answer> {
    let Said { filing, sheet, line, verdict, reason } = call.read()?;
    marking::answer(
        call.bench,
        &AnswerChange { filing: Some(filing), sheet, changes: Changes::OnLine(line), verdict, reason },
    )
    .map(Answer::of)
}

#[derive(Deserialize)]
struct FormAnswers {
    filing: String,
    answers: BTreeMap<String, FormAnswer>,
}

pub fn form(call: &Call) -> Result<Answer> {
    let FormAnswers { filing, answers } = call.read()?;
    let filled = form::fill(call.bench, &FillForm { filing: Some(filing), answers: answers.into_iter().collect() })?;
    let faults: BTreeMap<&String, Vec<&String>> =
        filled.items.iter().map(|item| (&item.id, item.faults.iter().map(|fault| &fault.message).collect())).collect();
    Ok(Answer::Data(json!({"title": filled.title, "items": filled.items, "faults": faults})))
}

pub fn build(call: &Call) -> Result<Answer> {
    build::build(call.bench, &Build { filing: Some(call.read::<Named>()?.filing), out: None }).map(Answer::of)
}

#[derive(Deserialize)]
struct Sent {
    filing: String,
    after_hours: bool,
}

pub fn submit(call: &Call) -> Result<Answer> {
    let Sent { filing, after_hours } = call.read()?;
    match submit::submit(call.bench, &Submit { filing: Some(filing), after_hours, ..Submit::default() })? {
        Submission::Filed(filed) => Ok(Answer::of(filed)),
        Submission::Refused { number, obstacles, .. } => {
            let message = format!("{number} was not filed, because of {}.", count(obstacles.len(), "error"));
            let each: Vec<String> = obstacles.iter().map(|own| format!("{} {}", own.message, own.remedy)).collect();
            Err(Error::new(message, each.join(" ")))
        }
    }
}

#[derive(Deserialize)]
struct Crossed {
    /// One of the sheets, or one of the two filings.
    which: Option<String>,
}

pub fn combine(call: &Call) -> Result<Answer> {
    combine::combine(call.bench, call.read::<Crossed>()?.which.as_deref()).map(Answer::of)
}

/// The page has asked for confirmation.
pub fn discard(call: &Call) -> Result<Answer> {
    filings::discard(call.bench, &Discard { filing: call.read::<Named>()?.filing, is_confirmed: true }).map(Answer::of)
}
