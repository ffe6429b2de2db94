//! Reading and answering a draft's compliance form.

use super::{Workbench, workbench::Marking};
use crate::{
    error::{Error, Result},
    files::{Scope, edit},
    model::{Filing, FilingNumber, FormAnswer, RevisionNumber, SheetNumber, Tariff},
    papers::compliance_form::{Assessed, Assessment},
    rules::{self, Finding},
};
use serde::Serialize;

#[derive(Default)]
pub struct FillForm {
    pub filing: Option<String>,
    /// Staff's answers, by the item's id. With none, the form is only read.
    pub answers: Vec<(String, FormAnswer)>,
}

#[derive(Serialize)]
pub struct FilledForm {
    pub filing: FilingNumber,
    pub items: Vec<FilledItem>,
    #[serde(skip)]
    pub title: String,
}

#[derive(Serialize)]
pub struct FilledItem {
    pub id: String,
    pub statement: String,
    pub citation: String,
    pub answer: Option<FormAnswer>,
    pub by_staff: bool,
    pub passes: bool,
    pub evidence: Vec<Citation>,
    /// Why it does not pass, unless that is only for want of an answer.
    #[serde(skip)]
    pub faults: Vec<Finding>,
}

/// A place in the tariff that bears on an item.
#[derive(Serialize)]
pub struct Citation {
    pub sheet: SheetNumber,
    pub revision: RevisionNumber,
    pub file: String,
    pub line: usize,
    pub what: String,
    #[serde(skip)]
    pub designation: String,
}

fn no_form() -> Error {
    Error::new("This commission has no compliance form.", "There is nothing to answer.")
}

pub fn fill(bench: &Workbench, request: &FillForm) -> Result<FilledForm> {
    let mut editing = bench.edit(Scope::Book, request.filing.as_deref())?;
    let mut filing = editing.tariff.find_draft(request.filing.as_deref())?;
    let form = editing.tariff.profile.form.as_ref().ok_or_else(no_form)?;

    let ids: Vec<&str> = form.items.iter().map(|item| item.id.as_str()).collect();
    for (id, answer) in &request.answers {
        if !ids.contains(&id.as_str()) {
            return Err(Error::new(
                format!("The form has no item `{id}`."),
                format!("Use one of: {}.", ids.join(", ")),
            ));
        }
        filing = edit::with_change(&filing, |yaml| yaml.set_within("form", id, answer.word()))?;
    }
    editing.tariff.put_filing(filing.clone());
    editing.save(Marking::Nothing)?;

    let tariff = &editing.tariff;
    let assessment = Assessment::of(tariff, &filing)?.ok_or_else(no_form)?;
    let items = assessment.items.iter().map(|assessed| filled(tariff, &filing, assessed)).collect();
    Ok(FilledForm { filing: filing.number.clone(), items, title: assessment.form.title.clone() })
}

fn filled(tariff: &Tariff, filing: &Filing, assessed: &Assessed) -> FilledItem {
    let faults = rules::form_item_faults(tariff, filing, assessed);
    let only_lacks_answer = assessed.answer().is_none() && assessed.breaches.is_empty() && assessed.missing.is_empty();
    let evidence = assessed.evidence.iter().map(|found| Citation {
        sheet: found.revision.sheet.clone(),
        revision: found.revision.number,
        file: found.place.file.clone(),
        line: found.place.line,
        what: found.what.clone(),
        designation: tariff.designation(found.revision),
    });

    FilledItem {
        id: assessed.item.id.clone(),
        statement: assessed.item.statement.clone(),
        citation: assessed.item.source.citation.clone(),
        answer: assessed.answer(),
        by_staff: assessed.response.is_some(),
        passes: faults.is_empty(),
        evidence: evidence.collect(),
        faults: if only_lacks_answer { Vec::new() } else { faults },
    }
}
