//! The fixed lines of a tariff's own header and footer, such as its address.

use crate::{
    app::{Workbench, workbench::Marking},
    error::{Error, Result},
    files::{self, Scope},
    model::design::{Design, FieldRole, FieldSpan, FrameField, FrameLine, LinePart, LineTemplate, Officer},
};
use serde::Deserialize;

/// What starts a field of a template. Staff's words must not be run as one.
const FIELD_MARKS: [&str; 3] = ["{{", "{%", "{#"];

#[derive(Deserialize)]
pub struct Rewording {
    pub old: String,
    pub new: String,
}

/// A line as every sheet prints it. None if it has a field that differs from one to the next.
fn fixed_words(line: &FrameLine, officer: &Officer) -> Option<String> {
    let parts = LineTemplate::parse(&line.text).0.into_iter().map(|part| match part {
        LinePart::Words(words) => Some(words),
        LinePart::Field(field) if field.role == FieldRole::OfficerName => Some(officer.name.clone()),
        LinePart::Field(field) if field.role == FieldRole::OfficerTitle => Some(officer.title.clone()),
        LinePart::Field(_) => None,
    });
    parts.collect()
}

/// Each different one. Footers come first, since they name the officer.
pub fn fixed_lines(design: &Design) -> Vec<String> {
    let officer = design.officer.clone().unwrap_or_default();
    let all = design.footers.values().chain(design.headers.values()).flat_map(|band| &band.lines);

    let mut lines: Vec<String> = Vec::new();
    for words in all.filter_map(|line| fixed_words(line, &officer)) {
        if !words.trim().is_empty() && !lines.contains(&words) {
            lines.push(words);
        }
    }
    lines
}

/// Rewords the lines on drafts and later sheets. Those on file keep the design that they were sealed with.
pub fn reword(bench: &Workbench, rewordings: &[Rewording]) -> Result<()> {
    let mut editing = bench.edit(Scope::Book, None)?;
    let mut design = super::design_of(&editing.tariff)?.clone();
    let lines = fixed_lines(&design);
    let layouts = editing.tariff.revisions().filter_map(|revision| revision.layout.as_ref());
    let titles: Vec<&String> =
        layouts.flat_map(|layout| &layout.pages).flat_map(|page| &page.lines).map(|line| &line.text).collect();

    for Rewording { old, new } in rewordings {
        if FIELD_MARKS.iter().any(|mark| new.contains(mark)) {
            return Err(Error::new(
                format!("\"{new}\" cannot be printed in a header or footer."),
                "Leave out its curly brackets.",
            ));
        }
        if titles.contains(&old) {
            design.own_lines.insert(old.clone(), source_of(new));
        } else if !lines.contains(old) {
            let path = files::tariff_path(&editing.tariff.id, Design::FILE);
            let message = format!("No header or footer has a line of only the fixed words \"{old}\".");
            return Err(Error::new(
                message,
                format!("Give the whole line. One that also has a date or a number is changed in {path}."),
            ));
        }
    }

    apply(&mut design, rewordings);
    editing.tariff.set_design(design.into());
    editing.save(Marking::Nothing).map(drop)
}

/// A line that is reworded to nothing keeps its place, to show that it was left off on purpose.
fn source_of(words: &str) -> String {
    if words.trim().is_empty() { FrameField::from(FieldRole::Rest).source } else { LineTemplate::fixed(words).source() }
}

fn apply(design: &mut Design, rewordings: &[Rewording]) {
    let old_officer = design.officer.clone().unwrap_or_default();
    let mut officer = old_officer.clone();

    for line in design.lines_mut() {
        let words = fixed_words(line, &old_officer);
        let Some(Rewording { new, .. }) = rewordings.iter().find(|rewording| Some(&rewording.old) == words.as_ref())
        else {
            continue;
        };
        // Another name in the same sentence is a new officer, who then issues every kind of page.
        let spans = LineTemplate::parse(&line.text).spans_in(new).unwrap_or_default();
        if spans.is_empty() || spans.iter().any(|span| span.range.is_empty()) {
            (line.text, line.accepted) = (source_of(new), true);
            continue;
        }
        for FieldSpan { range, field } in spans {
            let fact = if field.role == FieldRole::OfficerName { &mut officer.name } else { &mut officer.title };
            *fact = new[range].to_owned();
        }
        officer.confirmed = true;
    }

    design.officer = Some(officer);
    design.forget_unprinted();
}
