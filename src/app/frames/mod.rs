//! The header and footer that each sheet's next revision will print: seeing them, answering what the
//! tool does not understand in them, and teaching it.

mod survey;
mod teaching;
#[cfg(all(test, feature = "pdf"))]
mod tests;
pub(super) mod upgrade;
pub mod wording;

use super::{Workbench, workbench::Marking};
use crate::{
    error::{Error, Result, Step, nearest},
    files::Scope,
    model::{
        SheetNumber, Tariff,
        design::{BandNames, Design, FrameAnswer, MAIN, Officer},
    },
};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
pub use survey::{ShownLine, ShownQuestion, Survey, SurveyFrames, survey};
pub use teaching::{Lesson, Meaning, Taught, teach};

fn design_of(tariff: &Tariff) -> Result<&Design> {
    tariff.design.as_deref().ok_or_else(|| {
        Error::new(
            "This tariff prints on its commission's standard page, which has nothing to answer or reword.",
            "To change that page, copy the commission's profile.",
        )
        .then(Step::ListTemplates)
    })
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct AnswerFrames {
    /// By the name of the question.
    pub answers: BTreeMap<String, FrameAnswer>,
    /// Who issues the sheets now. Giving either confirms both.
    pub officer: Option<String>,
    pub officer_title: Option<String>,
    /// The officer is right as it is.
    pub confirm: bool,
}

#[derive(Serialize)]
pub struct AnsweredFrames {
    pub files: Vec<String>,
}

pub fn answer(bench: &Workbench, request: &AnswerFrames) -> Result<AnsweredFrames> {
    let mut editing = bench.edit(Scope::Book, None)?;
    let mut design = design_of(&editing.tariff)?.clone();

    for (name, answer) in &request.answers {
        if design.picture_asked(name).is_some() && !matches!(answer, FrameAnswer::Stays | FrameAnswer::LeftOff) {
            return Err(Error::new(
                format!("`{name}` is about a picture."),
                "Say that it stays, or that it is left off.",
            ));
        }
        if name == Design::PAGE_COUNT {
            if !matches!(answer, FrameAnswer::Stays | FrameAnswer::CountsUp) {
                return Err(Error::new(
                    format!("`{name}` is about a count."),
                    "Say that it stays, or that it counts up.",
                ));
            }
            design.asked.insert(name.clone(), survey::page_count_question(Some(*answer)));
            continue;
        }
        let near = nearest(name, design.asked.keys().map(String::as_str)).map(|near| format!("Did you mean `{near}`?"));
        let question = design.asked.get_mut(name).ok_or_else(|| {
            Error::new(
                format!("There is no question `{name}`."),
                near.unwrap_or("Look at the list of them.".to_owned()),
            )
            .then(Step::Frame)
        })?;
        question.answer = Some(*answer);
        question.with_caption = *answer == FrameAnswer::LeftOff;
    }
    if request.confirm || request.officer.is_some() || request.officer_title.is_some() {
        design.officer = Some(confirmed(design.officer.take(), request)?);
    }

    editing.tariff.set_design(design.into());
    Ok(AnsweredFrames { files: editing.save(Marking::Nothing)? })
}

#[derive(Deserialize)]
pub struct BorrowFrame {
    pub sheet: SheetNumber,
    /// The sheet whose header and footer it is to have. The sheet itself gives it its own back.
    pub like: SheetNumber,
}

/// For a page whose own frame cannot be read, such as a scan's. What is on file stays as it is.
pub fn borrow(bench: &Workbench, request: &BorrowFrame) -> Result<AnsweredFrames> {
    let mut editing = bench.edit(Scope::Book, None)?;
    let mut design = design_of(&editing.tariff)?.clone();
    editing.tariff.find_sheet(&request.sheet)?;

    if request.like == request.sheet {
        design.borrowed.remove(&request.sheet);
    } else if let Some(lender) = editing.tariff.find_sheet(&request.like)?.last() {
        let page = design.page_of(lender, 0);
        let [header, footer] = [page.header, page.footer].map(|name| name.unwrap_or(MAIN.to_owned()));
        design.borrowed.insert(request.sheet.clone(), BandNames { header, footer });
    }

    editing.tariff.set_design(design.into());
    Ok(AnsweredFrames { files: editing.save(Marking::Nothing)? })
}

fn confirmed(officer: Option<Officer>, request: &AnswerFrames) -> Result<Officer> {
    let Some(officer) = officer else {
        let remedy = "If a page has one, point at the name and say that it is the officer.";
        return Err(Error::new("No header or footer is known to name an officer.", remedy).then(Step::Frame));
    };
    let given = |typed: &Option<String>, old: String| typed.as_ref().map_or(old, |typed| typed.trim().to_owned());
    let (name, title) = (given(&request.officer, officer.name), given(&request.officer_title, officer.title));
    if name.is_empty() || [&name, &title].iter().any(|words| words.contains(char::is_control)) {
        return Err(Error::new("The officer needs a name, on one line.", "Give it as the sheets should print it."));
    }
    Ok(Officer { name, title, confirmed: true })
}
