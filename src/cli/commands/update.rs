//! `import --update`, which shows how a document differs from the workspace before it takes that in.

use super::filing::warned;
use crate::{
    app::{
        Workbench,
        import::update::{self, Outcome, Update, Updated},
    },
    cli::{
        Format, console,
        session::{Reply, Session, listed},
    },
    error::Result,
    model::count,
};
use std::path::{Path, PathBuf};

/// A sheet that was rewritten would otherwise fill the screen.
const MOST_DIFFERENCES_SHOWN: usize = 12;

pub fn run(session: &Session, workspace: Option<PathBuf>, file: &Path, request: Update) -> Result<Reply> {
    let bench =
        Workbench { folder: workspace.unwrap_or_else(|| session.bench.folder.clone()), ..session.bench.clone() };
    let asks_first = !request.dry_run && !request.is_confirmed && session.format == Format::Text && console::can_ask();
    let mut updated = update::update(&bench, file, Update { dry_run: request.dry_run || asks_first, ..request })?;
    let mut text = differences(&updated);

    if asks_first && updated.count(Outcome::New) > 0 {
        console::print(&std::mem::take(&mut text), false)?;
        if console::confirms("Take in the new sheets?") {
            updated = update::update(&bench, file, request)?;
        }
    }

    let is_whole = updated.count(Outcome::Differs) + updated.count(Outcome::LeftOut) == 0;
    Ok(session.reply(text + &summary(&updated), &updated)?.when(is_whole))
}

fn differences(updated: &Updated) -> String {
    let mut text = String::new();
    for sheet in updated.sheets.iter().filter(|sheet| sheet.outcome != Outcome::Same) {
        let (shown, rest) = sheet.differences.split_at(sheet.differences.len().min(MOST_DIFFERENCES_SHOWN));
        text += &format!("{}\n{}", sheet.in_words, listed(shown));
        if !rest.is_empty() {
            text += &format!("  and {} more\n", rest.len());
        }
    }
    text + &warned(&updated.warnings)
}

fn summary(updated: &Updated) -> String {
    let [new, same] = [Outcome::New, Outcome::Same].map(|outcome| count(updated.count(outcome), "revision"));
    let mut text = match updated.written {
        true => format!("Took in {new}. The workspace had {same} already.\n"),
        false => {
            format!("The document has {new} to take in, and {same} that the workspace has. Nothing was written.\n")
        }
    };
    if updated.count(Outcome::Differs) > 0 {
        text += "Where an import misread a sheet, `tariff correct text` puts it right.\n";
    }
    if updated.count(Outcome::LeftOut) > 0 {
        text +=
            "For pages with no date, give --effective. Any other page that is left out must be entered as a filing.\n";
    }
    text
}
