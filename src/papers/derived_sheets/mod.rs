//! Sheets that the tool writes from the rest of the tariff, so that they cannot drift.

mod lists;
mod notices;

use crate::{
    comparison::draft_base::unmarked_text,
    error::{Error, Result},
    files::{Templates, edit},
    model::{Derived, Filing, Revision, RevisionNumber, SheetNumber, Tariff, body::Body, flow::Flow},
    page_layout,
    papers::Writer,
};
use std::collections::BTreeMap;

/// What the revision that cancels a sheet says.
pub const CANCELLED: &str = "This sheet is cancelled.\n";

/// A sheet that holds derived matter.
struct Home {
    sheet: SheetNumber,
    /// What it says before the filing, without symbols. For a new sheet, its first line.
    text: String,
    /// The filing must revise it even if its words stay the same: it is new, or newly derived.
    fresh: bool,
}

/// Whether `text` is one page, with room left for the marks that a revision adds.
fn fits(tariff: &Tariff, text: &str) -> bool {
    let format = page_layout::Format {
        design: tariff.design.clone(),
        stamp_space: tariff.profile.page.stamp_space,
        ..page_layout::Format::default()
    };
    page_layout::overflow(&Flow::parse(&format!("{text}\n\n.\n\n.\n\n.")), &format).is_none()
}

pub fn is_needed(tariff: &Tariff) -> bool {
    tariff.drafts().next().is_some() && tariff.revisions().any(|revision| revision.derived.is_some())
}

/// Drafts, into each draft filing in turn, the derived revisions that it makes necessary.
/// A revision that would read the same as before keeps its file, symbols and all.
pub fn refresh(tariff: &mut Tariff, templates: &Templates) -> Result<()> {
    if !is_needed(tariff) {
        return Ok(());
    }
    let drafts: Vec<Filing> = tariff.drafts().cloned().collect();
    let drafted = |revision: &&Revision| revision.derived.is_some() && drafts.iter().any(|f| revision.is_in(&f.number));
    let before: Vec<Revision> = tariff.revisions().filter(drafted).cloned().collect();
    before.iter().for_each(|revision| tariff.remove(&revision.sheet, revision.number));
    for filing in &drafts {
        let own: Vec<&Revision> = before.iter().filter(|revision| revision.is_in(&filing.number)).collect();
        let homes = Derived::ALL.map(|kind| (kind, homes(tariff, filing, kind, &own)));
        // A list that grows by a page changes the lists that name that page.
        for _ in 0..3 {
            let mut drafted = Vec::new();
            for (kind, homes) in homes.iter().filter(|(_, homes)| !homes.is_empty()) {
                let writer = Writer { tariff, templates };
                let pages = match kind {
                    Derived::Notices => notices::pages(writer, filing, homes)?,
                    _ => lists::pages(writer, filing, *kind, homes.iter().map(|home| &home.sheet))?,
                };
                drafted.push(draft(tariff, filing, *kind, homes, pages, &own)?);
            }
            if !drafted.contains(&true) {
                break;
            }
        }
    }
    Ok(())
}

/// The sheets of one kind, in book order. Those that `own` only added for overflow do not count.
fn homes(tariff: &Tariff, filing: &Filing, kind: Derived, own: &[&Revision]) -> Vec<Home> {
    let book: BTreeMap<_, _> =
        tariff.as_filed(filing).into_iter().map(|revision| (&revision.sheet, revision)).collect();
    let home = |revision: &Revision, fresh| Home {
        sheet: revision.sheet.clone(),
        text: unmarked_text(revision, tariff),
        fresh,
    };
    let mut homes: Vec<Home> = book.values().filter(|r| r.derived == Some(kind)).map(|r| home(r, false)).collect();
    for revision in own.iter().filter(|revision| revision.derived == Some(kind)) {
        match book.get(&revision.sheet) {
            Some(earlier) if earlier.derived.is_none() => homes.push(home(earlier, true)),
            None if homes.is_empty() => {
                let first_line = unmarked_text(revision, tariff).lines().next().unwrap_or_default().to_owned();
                homes.push(Home { text: first_line, ..home(revision, true) });
            }
            _ => {}
        }
    }
    homes.sort_by(|a, b| a.sheet.cmp(&b.sheet));
    homes
}

/// Puts `pages` on `homes`, and on new sheets after them. Says whether the book changed.
fn draft(
    tariff: &mut Tariff,
    filing: &Filing,
    kind: Derived,
    homes: &[Home],
    pages: Vec<String>,
    own: &[&Revision],
) -> Result<bool> {
    let drafted = |revision: &&Revision| revision.derived == Some(kind) && revision.is_in(&filing.number);
    let state =
        |tariff: &Tariff| tariff.revisions().filter(drafted).map(|r| (r.sheet.clone(), r.number)).collect::<Vec<_>>();
    let before = state(tariff);
    before.iter().for_each(|(sheet, number)| tariff.remove(sheet, *number));
    let Some(mut sheet) = homes.first().map(|home| home.sheet.clone()) else { return Ok(false) };
    for at in 0..pages.len().max(homes.len()) {
        let (home, text) = (homes.get(at), pages.get(at).map_or(CANCELLED, String::as_str));
        sheet = match home {
            Some(home) => home.sheet.clone(),
            None => sheet.following(next_standing(tariff, &sheet)).ok_or_else(|| {
                Error::new(
                    format!("There is no free sheet number after {sheet} for the {}.", kind.noun()),
                    "Move the next sheet.",
                )
            })?,
        };
        let body = Body::parse(text);
        let taken = tariff.history(&sheet).iter().any(|revision| revision.is_in(&filing.number));
        if taken || home.is_some_and(|home| !home.fresh && Body::parse(&home.text).reads_as(&body)) {
            continue;
        }
        let number = tariff.history(&sheet).last().map_or(RevisionNumber::ORIGINAL, |last| last.number.next());
        let earlier = own.iter().find(|revision| revision.sheet == sheet && revision.number == number);
        if let Some(same) = earlier.filter(|earlier| Body::parse(&unmarked_text(earlier, tariff)).reads_as(&body)) {
            tariff.put((*same).clone());
            continue;
        }
        let mut yaml = edit::blank_revision(&tariff.id, &sheet, number, &filing.number);
        yaml.set("derived", kind.key())?;
        if at >= pages.len() {
            yaml.set("cancelled", "true")?;
        }
        tariff.put(yaml.into_revision(text)?);
    }
    Ok(state(tariff) != before)
}

/// The first sheet after `sheet` that is in use. The number of a rejected page is free again.
fn next_standing<'a>(tariff: &'a Tariff, sheet: &SheetNumber) -> Option<&'a SheetNumber> {
    let mut later = std::iter::successors(tariff.sheet_after(sheet), |sheet| tariff.sheet_after(sheet));
    later.find(|sheet| tariff.history(sheet).iter().any(|revision| !tariff.is_void(revision)))
}
