//! Drafts the next revision of a sheet.

use super::rebase;
use crate::{
    comparison::draft_base::{Proposed, base_file, unmarked_text},
    error::{Error, Result, Step},
    files::{self, BASES, SET_ASIDE, edit, formats, yaml},
    model::{
        Derived, Filing, Revision, RevisionNumber, SheetNumber, Tariff,
        body::Body,
        design::{FrameLine, SheetLayout},
        sentences::pattern,
    },
    papers::derived_sheets::CANCELLED,
};
use serde_json::json;

pub const RESERVED: &str = "Reserved for future use";

/// The keys of a sheet's file that are true of that revision only, and that a copy must lose.
pub const KEYS_OF_ONE_FILING: [&str; 7] =
    ["serial", "cancels_serial", "unknown", "on_file", "left_out", "cancelled", "marked"];

pub enum Content {
    /// The present text, without its symbols.
    Same,
    Text(String),
    Reserved,
    Cancelled,
    Derived(Derived),
    /// The present text of a derived sheet, which staff will keep up from now on.
    ByHand,
}

/// The revision of `sheet` in `filing`, drafted now if there was none.
pub fn revise(tariff: &mut Tariff, filing: &Filing, sheet: &SheetNumber, content: Content) -> Result<Revision> {
    let held = tariff.revision_in(filing, sheet).cloned();
    let is_new = held.is_none() && tariff.base_for(filing, sheet).is_none();
    if is_new && matches!(content, Content::Cancelled) {
        return Err(Error::new(format!("There is no sheet {sheet} to cancel."), "Look at the list of sheets.")
            .then(Step::ListSheets));
    }
    if is_new {
        check_not_pending(tariff, filing, sheet)?;
        check_names_schedule(tariff, sheet)?;
        super::pages::check_follows_last(tariff, sheet)?;
    }

    let draft = held.clone().map_or_else(|| next_revision(tariff, filing, sheet), Ok)?;
    if let Some(kind) = draft.derived.filter(|_| matches!(content, Content::Same | Content::Text(_))) {
        let message = format!("Sheet {sheet} is the {}, which the tool writes when the draft is marked.", kind.noun());
        return Err(Error::new(message, "You can keep it up yourself from now on.").then(Step::Give(&["by-hand"])));
    }
    let mut yaml = edit::Yaml::new(&draft.source, &draft.origin.file);
    let body = match content {
        Content::Same if held.is_some() => return Ok(draft),
        Content::Text(text) => text,
        Content::Same | Content::ByHand => yaml.unset("derived").map(|()| draft.text.clone())?,
        _ if held.is_some_and(|held| is_edited(tariff, &held)) => {
            return Err(Error::new(
                format!("The draft of sheet {sheet} has edits that this would replace."),
                format!("Delete {} first.", draft.origin.file),
            ));
        }
        Content::Reserved => yaml.unset("derived").map(|()| format!("{RESERVED}\n"))?,
        Content::Cancelled => {
            yaml.unset("derived").and_then(|()| yaml.set("cancelled", "true")).map(|()| CANCELLED.to_owned())?
        }
        Content::Derived(kind) => {
            yaml.set("derived", kind.key())?;
            if draft.body().is_blank() { "## Public Notices\n".to_owned() } else { draft.text.clone() }
        }
    };
    let revision = yaml.into_revision(&body)?;
    tariff.put(revision.clone());
    if is_new || revision.cancelled {
        super::pages::recount(tariff, filing, sheet)?;
    }
    Ok(tariff.revision(sheet, revision.number).cloned().unwrap_or(revision))
}

/// Takes `sheet` out of the draft, and returns the revision that it had there. Later drafts of the
/// sheet move down to close the gap.
pub fn take_back(tariff: &mut Tariff, filing: &Filing, sheet: &SheetNumber) -> Result<Option<Revision>> {
    let Some(held) = tariff.history(sheet).iter().find(|own| own.is_in(&filing.number)).cloned() else {
        return Ok(None);
    };
    super::lists::restore(tariff, filing, sheet)?;
    tariff.remove(sheet, held.number);
    renumber_drafts(tariff, sheet, held.number.next(), held.number)?;

    let own = tariff.filings.iter_mut().filter(|own| own.folder == filing.folder);
    own.for_each(|own| own.kept.retain(|name, _| *name != base_file(sheet) && *name != export_file(&held)));
    super::pages::recount(tariff, filing, sheet)?;
    Ok(Some(held))
}

/// A blank draft would surprise staff who know the sheet from a filing that has yet to take effect.
fn check_not_pending(tariff: &Tariff, filing: &Filing, sheet: &SheetNumber) -> Result<()> {
    let Some(pending) = tariff.last_filed(sheet).filter(|pending| !tariff.is_displaced_by(pending, filing)) else {
        return Ok(());
    };
    let other = tariff.filing_name_of(pending);
    let message = format!(
        "{} comes with {other}, and is not sure to be in force on {}.",
        tariff.sheet_name(sheet),
        filing.effective
    );
    Err(Error::new(message, format!("Give {} a later date, or build it on {other}.", filing.number))
        .then(Step::BuildOn))
}

/// Where several schedules have a Sheet 2, `revise 2` would start a new sheet outside them all.
fn check_names_schedule(tariff: &Tariff, sheet: &SheetNumber) -> Result<()> {
    let namesakes: Vec<String> = (tariff.sheets.keys())
        .filter(|other| sheet.schedule().is_none() && other.schedule().is_some() && other.number() == sheet.number())
        .map(SheetNumber::to_string)
        .collect();
    if namesakes.is_empty() {
        return Ok(());
    }
    Err(Error::new(
        format!("Sheet {sheet} is only in schedules."),
        format!("Name one of these: {}.", namesakes.join(", ")),
    ))
}

/// A new sheet has the header, footer and type of its neighbour, and in a schedule its title too.
fn layout_for_new(tariff: &Tariff, sheet: &SheetNumber) -> Option<SheetLayout> {
    let design = tariff.design.as_ref()?;
    let mut neighbours =
        tariff.neighbours(sheet).filter_map(|other| tariff.history(other).last()).filter(|last| last.layout.is_some());
    let neighbour = neighbours.next()?;
    let model = design.layout_of(neighbour);

    let is_of_same_title = neighbour.sheet.is_same_sheet(sheet)
        || (sheet.schedule().is_some() && neighbour.sheet.schedule() == sheet.schedule())
        || is_numbered_into_schedule(tariff, sheet, neighbour);
    let mut page = model.pages.first()?.clone();
    // A title that the whole book has, such as "Rules and Regulations", is every new sheet's too.
    let others: Vec<String> = neighbours.map(Revision::title).collect();
    let is_usual = |title: &str| others.iter().filter(|other| other.contains(title)).count() * 2 > others.len();
    let mut titles = page.lines.clone();
    titles.retain(|line| line.title && (is_of_same_title || is_usual(&line.text)));
    page.lines.retain(|line| titles.iter().any(|title| line == title || is_label_of(line, title)));
    Some(SheetLayout { pages: vec![page], blocks: Vec::new(), ..model })
}

/// The "17." that a tab parts from "Rates and Charges".
fn is_label_of(line: &FrameLine, title: &FrameLine) -> bool {
    line.y == title.y && line.x < title.x && pattern!(r"^\d[\d.]*$").is_match(&line.text)
}

/// Whether `sheet` is a 4.4 in a book whose 4.2 and 4.3 have one title, or stands between two sheets that do.
fn is_numbered_into_schedule(tariff: &Tariff, sheet: &SheetNumber, neighbour: &Revision) -> bool {
    // A later sheet's title may have "(Continued)" after it.
    let has_same_title = |other: &SheetNumber| {
        let (title, others) =
            (neighbour.title(), tariff.history(other).last().map(Revision::title).unwrap_or_default());
        let is_titled = !title.is_empty() && !others.is_empty();
        *other != neighbour.sheet && is_titled && (title.starts_with(&others) || others.starts_with(&title))
    };
    let has_same_stem = |other: &SheetNumber| other.next_whole() == sheet.next_whole();

    let before_neighbour = tariff.neighbours(sheet).nth(1).filter(|other| has_same_stem(other));
    (has_same_stem(&neighbour.sheet) && before_neighbour.is_some_and(has_same_title))
        || tariff.sheet_after(sheet).is_some_and(has_same_title)
}

fn export_file(draft: &Revision) -> String {
    format!("{BASES}{}.md", draft.sheet)
}

/// Keeps the text that `draft` has as it leaves for another editor, or comes back from one.
pub fn note_export(tariff: &mut Tariff, draft: &Revision) {
    let text = unmarked_text(draft, tariff);
    let own = tariff.filings.iter_mut().find(|filing| draft.is_in(&filing.number));
    own.into_iter().for_each(|filing| _ = filing.kept.insert(export_file(draft), text.clone()));
}

/// A file that comes back knows nothing of edits made here meanwhile, and would undo them.
pub fn check_unchanged_since_export(tariff: &Tariff, draft: &Revision) -> Result<()> {
    let exported = tariff.filing_of(draft).and_then(|filing| filing.kept.get(&export_file(draft)));
    if exported.is_none_or(|text| Body::parse(text).reads_as(&tariff.unmarked_body(draft))) {
        return Ok(());
    }
    Err(Error::new(
        format!("The draft of sheet {} has changed since it went to Word, and the file would undo that.", draft.sheet),
        "Write it out again and repeat your edits there, or discard the draft's changes.",
    )
    .then(Step::Give(&["to", "replace"])))
}

fn is_edited(tariff: &Tariff, draft: &Revision) -> bool {
    draft.derived.is_none() && !draft.body().is_blank() && !tariff.reads_as_predecessor(draft)
}

/// Takes a free number, and copies the text that the filing starts from.
fn next_revision(tariff: &mut Tariff, filing: &Filing, sheet: &SheetNumber) -> Result<Revision> {
    // Looked up first, since a rejected revision may be about to give up its number.
    let proposal = Proposed::of(tariff, filing, sheet);
    set_aside_rejected(tariff, sheet);
    let base = tariff.base_for(filing, sheet).cloned();
    let number = make_room(tariff, filing, sheet)?;

    match (proposal, base) {
        (Some(proposal), base) => {
            let copy = copy_of(tariff, filing, &proposal.revision, number)?;
            Ok(rebase::merged(tariff, filing, &copy, proposal.written_from.as_ref(), base.as_ref())?.revision)
        }
        (None, Some(base)) => copy_of(tariff, filing, &base, number),
        (None, None) => first_draft(tariff, filing, sheet, number),
    }
}

/// The files of drafts stand in the order of their filings, even if a later draft got to the sheet first.
fn make_room(tariff: &mut Tariff, filing: &Filing, sheet: &SheetNumber) -> Result<RevisionNumber> {
    let is_later =
        |revision: &&Revision| tariff.filing_of(revision).is_some_and(|f| f.is_draft() && f.number > filing.number);
    let history = tariff.history(sheet);
    let earlier = &history[..history.len() - history.iter().rev().take_while(is_later).count()];
    let number = earlier.last().map_or(RevisionNumber::ORIGINAL, |last| last.number.next());
    renumber_drafts(tariff, sheet, number, number.next())?;
    Ok(number)
}

fn first_draft(tariff: &mut Tariff, filing: &Filing, sheet: &SheetNumber, number: RevisionNumber) -> Result<Revision> {
    // Where two drafts bring the same new sheet, the second to be filed must not replace the first unawares.
    let rivals = tariff.history(sheet).iter().filter(|rival| tariff.is_drafted(rival));
    let rivals: Vec<Filing> = rivals.filter_map(|rival| tariff.filing_of(rival)).cloned().collect();
    for rival in &rivals {
        if tariff.base_for(rival, sheet).is_none() {
            rest_on_nothing(tariff, rival, sheet);
        }
        rest_on_nothing(tariff, filing, sheet);
    }

    let blank = edit::blank_revision(&tariff.id, sheet, number, &filing.number).into_revision("")?;
    let Some(layout) = layout_for_new(tariff, sheet) else { return Ok(blank) };
    let head = blank.source.split("body:").next().unwrap_or_default().to_owned();
    edit::new_revision(head + &yaml::block("layout", &json!(layout)), "", &blank.origin.file)
}

fn rest_on_nothing(tariff: &mut Tariff, filing: &Filing, sheet: &SheetNumber) {
    if let Some(draft) = tariff.filing_mut(&filing.number) {
        draft.kept.insert(base_file(sheet), format!("sheet: \"{sheet}\"\nrevision: 0\nbody: |\n"));
    }
}

/// `base` as a draft of `filing`, without its symbols and what was true of its own filing only.
fn copy_of(tariff: &mut Tariff, filing: &Filing, base: &Revision, number: RevisionNumber) -> Result<Revision> {
    let mut yaml = edit::Yaml::new(&base.source, &path_for(tariff, &base.sheet, number));
    yaml.set("revision", &number.to_string())?;
    yaml.set("filing", &yaml::scalar(filing.number.as_str()))?;
    KEYS_OF_ONE_FILING.iter().try_for_each(|key| yaml.unset(key))?;
    if base.answers.given.iter().any(|answer| answer.edit.is_some()) {
        let standing: Vec<_> = base.answers.given.iter().filter(|answer| answer.edit.is_none()).cloned().collect();
        yaml.set_answers(&standing)?;
    }
    rest_on(tariff, filing, &mut yaml, base)?;
    let is_cancelled_by_case = base.cancelled && tariff.is_displaced_by(base, filing);
    if is_cancelled_by_case {
        yaml.set("cancelled", "true")?;
    }
    yaml.into_revision(&if base.cancelled && !is_cancelled_by_case {
        String::new()
    } else {
        unmarked_text(base, tariff)
    })
}

/// Records in a draft what it is written from. A base that is itself a draft may yet change, so
/// its text is kept for a three-way merge.
pub(super) fn rest_on(tariff: &mut Tariff, filing: &Filing, yaml: &mut edit::Yaml, base: &Revision) -> Result<()> {
    let may_change = tariff.filing_of(base).is_none_or(Filing::is_draft);
    if let Some(own) = tariff.filings.iter_mut().find(|own| own.folder == filing.folder) {
        own.kept.remove(&base_file(&base.sheet));
        own.kept.extend(may_change.then(|| (base_file(&base.sheet), base.source.clone())));
    }
    yaml.set("based_on", &base.number.to_string())
}

/// The path of a revision, in the folder that its sheet has however that is spelt.
pub(super) fn path_for(tariff: &Tariff, sheet: &SheetNumber, number: RevisionNumber) -> String {
    match tariff.history(sheet).first() {
        Some(neighbour) => beside(neighbour, number),
        None => files::revision_path(&tariff.id, sheet, number),
    }
}

fn beside(revision: &Revision, number: RevisionNumber) -> String {
    let folder = revision.origin.file.rsplit_once('/').map_or("", |(folder, _)| folder);
    format!("{folder}/{}", number.file_name())
}

/// `draft` under another number.
pub(super) fn renumbered(draft: &Revision, number: RevisionNumber) -> Result<Revision> {
    let file = beside(draft, number);
    let mut yaml = edit::Yaml::new(&draft.source, &file);
    yaml.set("revision", &number.to_string())?;
    formats::revision(yaml.into_text(), &file)
}

/// Moves each sheet of `filing` to the number that its page prints, ahead of the other drafts.
pub(super) fn take_printed_numbers(tariff: &mut Tariff, filing: &Filing) -> Result<()> {
    for draft in tariff.sheets_of(filing).into_iter().cloned().collect::<Vec<_>>() {
        let printed = tariff.number_in_print(&draft);
        let is_passed = |other: &&Revision| (printed..draft.number).contains(&other.number);
        let passed: Vec<Revision> = tariff.history(&draft.sheet).iter().filter(is_passed).cloned().collect();
        // What is on file keeps its number, and `check` reports the gap.
        if passed.is_empty() || !passed.iter().all(|other| tariff.is_drafted(other)) {
            continue;
        }

        tariff.remove(&draft.sheet, draft.number);
        for other in &passed {
            tariff.put(renumbered(other, other.number.next())?);
        }
        tariff.put(renumbered(&draft, printed)?);
    }
    Ok(())
}

/// Renumbers the drafts of `sheet` from `from` on, so that they start at `to`.
pub(super) fn renumber_drafts(
    tariff: &mut Tariff,
    sheet: &SheetNumber,
    from: RevisionNumber,
    to: RevisionNumber,
) -> Result<()> {
    let is_draft =
        |revision: &&Revision| revision.number >= from && tariff.filing_of(revision).is_some_and(Filing::is_draft);
    let drafts: Vec<Revision> = tariff.history(sheet).iter().filter(is_draft).cloned().collect();
    drafts.iter().for_each(|draft| tariff.remove(sheet, draft.number));
    for (draft, number) in drafts.iter().zip(std::iter::successors(Some(to), |number| Some(number.next()))) {
        tariff.put(renumbered(draft, number)?);
    }
    Ok(())
}

/// Frees the numbers of rejected revisions, where the commission lets them be used again. Their
/// files move, unchanged, into their filing's folder.
fn set_aside_rejected(tariff: &mut Tariff, sheet: &SheetNumber) {
    while let Some(last) = tariff.history(sheet).last() {
        let Some(mut filing) = tariff.filing_of(last).cloned() else { return };
        // The commission has never seen the numbers of a filing that was not sent.
        let is_free =
            filing.was_never_filed() || (tariff.never_governs(last) && tariff.profile.revisions.reuse_rejected);
        if !is_free {
            return;
        }

        let mut aside = last.clone();
        aside.origin.file = files::filing_path(&tariff.id, &filing.folder, &format!("{SET_ASIDE}{sheet}.yaml"));
        tariff.remove(sheet, aside.number);
        filing.set_aside.push(aside);
        tariff.put_filing(filing);
    }
}
