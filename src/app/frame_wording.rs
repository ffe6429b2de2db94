//! The fixed lines of a tariff's own header and footer, such as the officer who issues its sheets.

use super::{Workbench, workbench::Marking};
use crate::{
    error::{Error, Result},
    files::{self, Scope, Snapshot, formats, yaml},
    model::design::Design,
};
use serde::Deserialize;

/// What starts a field of a template. Staff's words must not be run as one.
const FIELD_MARKS: [&str; 3] = ["{{", "{%", "{#"];

#[derive(Deserialize)]
pub struct Rewording {
    pub old: String,
    pub new: String,
}

fn is_fixed(text: &str) -> bool {
    FIELD_MARKS.iter().all(|mark| !text.contains(mark))
}

/// Each different line that has no field in it. Footers come first, since they name the officer.
pub(super) fn fixed_lines(design: &Design) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for line in design.footers.values().chain(design.headers.values()).flat_map(|band| &band.lines) {
        if is_fixed(&line.text) && !line.text.trim().is_empty() && !lines.contains(&line.text) {
            lines.push(line.text.clone());
        }
    }
    lines
}

/// Rewords the lines on drafts and later sheets. Those on file keep the design that they were sealed with.
pub fn reword(bench: &Workbench, rewordings: &[Rewording]) -> Result<()> {
    let mut editing = bench.edit(Scope::Book, None)?;
    let path = files::tariff_path(&editing.tariff.id, Design::FILE);
    let before = editing.workspace.store.read(&path)?;
    if let Some(own) = rewordings.iter().find(|own| !is_fixed(&own.new)) {
        return Err(Error::new(
            format!("\"{}\" cannot be printed in a header or footer.", own.new),
            "Leave out its curly brackets.",
        ));
    }

    let after: String = before.split_inclusive('\n').map(|line| reworded(line, rewordings)).collect();
    let lines = fixed_lines(&formats::design(&after, &path)?);
    if let Some(missed) = rewordings.iter().find(|own| !own.new.trim().is_empty() && !lines.contains(&own.new)) {
        let message = format!("The line \"{}\" was not found as the tool wrote it.", missed.old);
        return Err(Error::new(message, format!("Load this page again, or change the line in {path}.")));
    }

    let only = |text: String| Snapshot([(path.clone(), text)].into());
    editing.also_save(only(before), only(after));
    editing.save(Marking::Nothing).map(drop)
}

/// One line of design.yaml, which holds one line of a header or footer.
fn reworded(line: &str, rewordings: &[Rewording]) -> String {
    let entry = |text: &str| format!("{{text: {},", yaml::inline(&text.into()));
    match rewordings.iter().find(|own| line.contains(&entry(&own.old))) {
        Some(own) => line.replacen(&entry(&own.old), &entry(&own.new), 1),
        None => line.to_owned(),
    }
}
