//! Each kind of header and footer as it is on file, beside what its next revision will print.

use crate::{
    app::Workbench,
    error::{Error, Result, Step},
    files::{self, Scope},
    model::{
        Picture, SheetNumber,
        design::{Design, FieldRole, FrameAnswer, FrameLine, FrameQuestion, Officer},
    },
    papers::{
        Writer,
        frames::{DoubtfulCount, FilledLine, FilledPage, FrameKind, Framer, NextBook},
    },
    rules,
};
use serde::{Deserialize, Serialize};
use std::{collections::BTreeSet, ops::Range};

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct SurveyFrames {
    /// Show this sheet's pages, and not one page of each kind.
    pub sheet: Option<SheetNumber>,
}

#[derive(Default, Serialize)]
pub struct Survey {
    pub kinds: Vec<ShownKind>,
    pub questions: Vec<ShownQuestion>,
    pub officer: Option<Officer>,
    /// The settings that each filing gives for these pages, such as its docket.
    pub each_filing: Vec<String>,
}

#[derive(Serialize)]
pub struct ShownKind {
    /// The sheet that is shown, and which of its pages, counted from 0.
    pub sheet: SheetNumber,
    pub page: usize,
    pub name: String,
    /// Every sheet that has a page of this kind.
    pub sheets: Vec<SheetNumber>,
    pub paper: [f32; 2],
    pub on_file: Vec<ShownLine>,
    pub next: Vec<ShownLine>,
    /// What `check` would say of the next revision.
    pub faults: Vec<String>,
}

#[derive(Serialize)]
pub struct ShownLine {
    #[serde(flatten)]
    pub line: FrameLine,
    /// Its text again, in stretches.
    pub parts: Vec<ShownWords>,
}

#[derive(Serialize)]
pub struct ShownWords {
    pub text: String,
    /// What they are, if they are not fixed words.
    pub meaning: Option<String>,
    pub changes: bool,
}

#[derive(Serialize)]
pub struct ShownQuestion {
    pub name: String,
    pub about: String,
    /// The words in question, as one page on file has them.
    pub value: String,
    pub answer: Option<FrameAnswer>,
    pub sheets: Vec<SheetNumber>,
    /// What it is about, if that is no number or date.
    pub picture: Option<ShownPicture>,
}

#[derive(Serialize)]
pub struct ShownPicture {
    /// Its path in the workspace.
    pub file: String,
    /// The picture itself, as a `data:` address.
    pub data: Option<String>,
}

pub fn survey(bench: &Workbench, request: &SurveyFrames) -> Result<Survey> {
    let (workspace, tariff) = bench.read(Scope::Book, None)?;
    let Some(design) = &tariff.design else { return Ok(Survey::default()) };
    let next = NextBook::of(&tariff, &workspace.templates, bench.today)?;
    let faults = rules::frame_faults(&next, &workspace.templates, bench.today);

    let kinds = match &request.sheet {
        None => next.kinds(&faults),
        Some(sheet) => {
            let (sheet, pages) = next.pages.get_key_value(sheet).ok_or_else(|| {
                Error::new(format!("Sheet {sheet} is not on file."), "Look at the list of sheets.")
                    .then(Step::ListSheets)
            })?;
            (0..pages.len()).map(|page| FrameKind { example: sheet, page, sheets: vec![sheet] }).collect()
        }
    };
    let shown = |kind: FrameKind| {
        let page = &next.pages[kind.example][kind.page];
        ShownKind {
            sheet: kind.example.clone(),
            page: kind.page,
            name: tariff.sheet_name(kind.example),
            sheets: kind.sheets.into_iter().cloned().collect(),
            paper: page.paper,
            on_file: on_file(page),
            next: page
                .placed(design)
                .into_iter()
                .zip(page.shown())
                .map(|(placed, line)| next_line(placed, line))
                .collect(),
            faults: faults.get(kind.example).cloned().unwrap_or_default(),
        }
    };

    let questions = design.asked.iter().map(|(name, question)| shown_question(name, question, design, &next));
    let questions = questions.chain(doubtful_count(Writer { tariff: &tariff, templates: &workspace.templates }));
    let settings = next.fills().filter_map(|(_, fill)| fill.role.setting().map(str::to_owned));

    Ok(Survey {
        kinds: kinds.into_iter().map(shown).collect(),
        questions: questions.filter(|question| !question.sheets.is_empty()).collect(),
        officer: design.officer.clone(),
        each_filing: settings.collect::<BTreeSet<_>>().into_iter().collect(),
    })
}

pub(super) fn page_count_question(answer: Option<FrameAnswer>) -> FrameQuestion {
    FrameQuestion { about: "the count of pages".to_owned(), answer, with_caption: false }
}

/// The question about the count of pages, once a draft has raised it.
fn doubtful_count(writer: Writer) -> Option<ShownQuestion> {
    let (tariff, mut framer) = (writer.tariff, Framer::new(writer));
    let count = tariff.drafts().find_map(|filing| DoubtfulCount::of(tariff, filing, &mut framer))?;
    Some(ShownQuestion {
        name: Design::PAGE_COUNT.to_owned(),
        about: page_count_question(None).about,
        value: count.total.to_string(),
        answer: None,
        sheets: vec![count.draft.sheet.clone()],
        picture: None,
    })
}

fn shown_question(name: &str, question: &FrameQuestion, design: &Design, next: &NextBook) -> ShownQuestion {
    let role = Design::field_asked_about(name);
    let fills = || next.fills().filter(|(_, fill)| fill.role == role);
    let value = fills().filter_map(|(_, fill)| fill.was.clone()).find(|value| question.about.contains(value));

    let mut sheets: BTreeSet<&SheetNumber> = fills().map(|(sheet, _)| sheet).collect();
    let logo = design.picture_asked(name);
    if logo.is_some() {
        let with_it =
            next.tariff.on_file().into_iter().filter(|old| design.pictures_asked_on(old).any(|asked| asked == name));
        sheets.extend(with_it.map(|old| &old.sheet));
    }

    ShownQuestion {
        name: name.to_owned(),
        about: question.about.clone(),
        value: value.unwrap_or_default(),
        answer: question.answer,
        sheets: sheets.into_iter().cloned().collect(),
        picture: logo.map(|logo| ShownPicture {
            file: files::picture_path(&next.tariff.id, &logo.file),
            data: next.tariff.pictures.get(&logo.file).map(Picture::as_address),
        }),
    }
}

fn next_line(placed: FrameLine, line: &FilledLine) -> ShownLine {
    let fields =
        line.fills.iter().map(|fill| (fill.range.clone(), &fill.role, line.changes(fill) || line.follows.is_none()));
    ShownLine { parts: in_stretches(&placed.text, fields, line.follows.is_none()), line: placed }
}

fn on_file(page: &FilledPage) -> Vec<ShownLine> {
    let shown = |(at, old): (usize, &FrameLine)| {
        let follower = page.follower_of(at);
        let fields = follower.into_iter().flat_map(|(line, pairing)| {
            line.fills
                .iter()
                .zip(&pairing.spans)
                .map(|(fill, span)| (span.range.clone(), &fill.role, line.changes(fill)))
        });
        ShownLine { parts: in_stretches(&old.text, fields, follower.is_none()), line: old.clone() }
    };
    page.before.iter().enumerate().map(shown).collect()
}

/// `fields` are in order, each with whether it changes. `is_new` says so of the fixed words.
fn in_stretches<'a>(
    text: &str,
    fields: impl Iterator<Item = (Range<usize>, &'a FieldRole, bool)>,
    is_new: bool,
) -> Vec<ShownWords> {
    let fixed = |words: &str| ShownWords { text: words.to_owned(), meaning: None, changes: is_new };
    let (mut parts, mut done) = (Vec::new(), 0);
    for (range, role, changes) in fields {
        parts.push(fixed(&text[done..range.start]));
        parts.push(ShownWords { text: text[range.clone()].to_owned(), meaning: Some(role.noun()), changes });
        done = range.end;
    }
    parts.push(fixed(&text[done..]));
    parts.retain(|part| !part.text.is_empty());
    parts
}
