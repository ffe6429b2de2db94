//! Puts a slip right by a new entry in a filing's record.

use super::{
    filing::check_not_ahead,
    mark, rebase,
    revise::{path_for, renumber_drafts},
};
use crate::{
    comparison::draft_base::base_file,
    error::{Error, Result, Step},
    files::{self, edit, yaml},
    model::{
        Correction, Date, Event, EventKind, Filing, Misreading, Revision, RevisionNumber, SheetNumber, Tariff, count,
        sentences::places_of, standing_events,
    },
    rules,
};
use serde::Deserialize;
use serde_json::json;

/// What was wrong in an event. The rest of it stays.
#[derive(Default, Deserialize)]
pub struct EventChange {
    pub event: Option<EventKind>,
    pub date: Option<Date>,
    pub effective: Option<Date>,
    /// It set no effective date at all.
    #[serde(default)]
    pub drops_effective: bool,
    pub reference: Option<String>,
}

impl EventChange {
    /// The event as it really was. None if nothing was given, so that it never happened.
    pub fn applied_to(&self, wrong: Event, sheets: Vec<SheetNumber>) -> Option<Event> {
        let is_struck = self.event.is_none() && self.date.or(self.effective).is_none() && self.reference.is_none();
        if is_struck && !self.drops_effective && sheets.is_empty() {
            return None;
        }

        // The end of a suspension says nothing of the day that an approval sets.
        let is_same_kind = self.event.is_none_or(|kind| kind == wrong.event);
        let kept_effective = if is_same_kind && !self.drops_effective { wrong.effective } else { None };
        Some(Event {
            date: self.date.unwrap_or(wrong.date),
            event: self.event.unwrap_or(wrong.event),
            effective: self.effective.or(kept_effective),
            reference: self.reference.clone().unwrap_or(wrong.reference),
            sheets: if sheets.is_empty() { wrong.sheets } else { sheets },
            seal: None,
        })
    }
}

/// The last event of this kind, or the one of the day `of`, with its place in the record.
pub fn find_event(filing: &Filing, kind: EventKind, of: Option<Date>) -> Result<(usize, Event)> {
    if kind == EventKind::Filed {
        let message = format!("{} was recorded as filed when it was submitted.", filing.number);
        return Err(Error::new(message, "Correct that submit.").then(Step::CorrectSubmit));
    }

    let mut standing = standing_events(&filing.recorded, &filing.corrections).into_iter();
    standing.rfind(|(_, event)| event.event == kind && of.is_none_or(|day| event.date == day)).ok_or_else(|| {
        let when = of.map_or(String::new(), |day| format!(" on {day}"));
        let events: Vec<String> = filing.events.iter().map(Event::in_words).collect();
        let remedy =
            if events.is_empty() { "It is a draft.".to_owned() } else { format!("It was {}.", events.join("; ")) };
        Error::new(format!("{} is not recorded as {}{when}.", filing.number, kind.word()), remedy)
    })
}

/// Strikes out the event at `position`, and puts `instead` in its place.
pub fn event(
    tariff: &mut Tariff,
    filing: &Filing,
    position: usize,
    instead: Option<Event>,
    reason: &str,
    today: Date,
) -> Result<()> {
    if let Some(event) = &instead {
        check_not_ahead(event, today)?;
    }
    let corrected =
        add(filing, &Correction { strikes: vec![position + 1], instead, ..Correction::new(today, reason) })?;

    if let Some(fault) = (0..corrected.events.len()).find_map(|at| rules::event_fault(tariff, &corrected, at)) {
        return Err(Error::new(fault, "Nothing was recorded. Check the dates, or correct the later event first."));
    }
    tariff.put_filing(corrected);
    restore_numbers(tariff)
}

/// Gives its number back to each revision that was set aside for a rejection which no longer stands.
fn restore_numbers(tariff: &mut Tariff) -> Result<()> {
    let set_aside = tariff.filings.iter().flat_map(|filing| &filing.set_aside);
    let mut standing: Vec<Revision> = set_aside.filter(|aside| !tariff.never_governs(aside)).cloned().collect();
    standing.sort_by_key(|aside| aside.number);

    for mut aside in standing {
        let sheet = aside.sheet.clone();
        if let Some(holder) =
            tariff.history(&sheet).iter().find(|held| held.number >= aside.number && !tariff.is_drafted(held))
        {
            let message =
                format!("{} has since filed {} again.", tariff.filing_name_of(holder), tariff.designation(holder));
            return Err(Error::new(
                message,
                "Nothing was recorded. If that filing was not sent, correct its submit first.",
            ));
        }
        renumber_drafts(tariff, &sheet, aside.number, aside.number.next())?;
        if let Some(filing) = aside.filing.as_ref().and_then(|number| tariff.filing_mut(number)) {
            filing.set_aside.retain(|other| other.sheet != sheet);
        }
        aside.origin.file = path_for(tariff, &sheet, aside.number);
        tariff.put(aside);
    }
    Ok(())
}

fn add(filing: &Filing, correction: &Correction) -> Result<Filing> {
    if correction.reason.is_empty() {
        let remedy = "Say what was wrong, for the people who review the record.";
        return Err(Error::new("A correction needs its reason.", remedy).then(Step::Give(&["reason"])));
    }
    edit::with_change(filing, |file| file.append("corrections", &yaml::inline(&json!(correction))))
}

/// Makes `filing` a draft again. If a later filing rests on it, it stays sealed, as one that was never filed.
pub fn submit(tariff: &mut Tariff, filing: &Filing, reason: &str, today: Date) -> Result<()> {
    if filing.is_draft() || filing.was_never_filed() || filing.imported.is_some() {
        let message = format!("{} is not recorded as submitted from this workspace.", filing.number);
        return Err(Error::new(message, "Look at the list of filings.").then(Step::ListFilings));
    }
    check_seal(tariff, filing)?;

    let correction = Correction::new(today, reason);
    let corrected = if is_built_upon(tariff, filing) {
        add(filing, &Correction { never_filed: true, ..correction })?
    } else {
        reopened(tariff, filing, correction)?
    };
    tariff.put_filing(corrected);
    strike_from_case(tariff, filing, reason, today)
}

/// A correction must not take an edit along that nobody meant to keep.
fn check_seal(tariff: &Tariff, filing: &Filing) -> Result<()> {
    match rules::broken_seals(tariff, std::slice::from_ref(filing)).first() {
        Some(edited) => Err(Error::new(&edited.message, "Restore it first.").at(edited.place.clone())),
        None => Ok(()),
    }
}

/// Whether a later filing has a number, a header or a fate that depends on this one.
fn is_built_upon(tariff: &Tariff, filing: &Filing) -> bool {
    let has_successor = |revision: &&Revision| {
        let mut later = tariff.history(&revision.sheet).iter().filter(|other| other.number > revision.number);
        later.any(|other| !tariff.is_drafted(other))
    };
    let names_it = |other: &Filing| {
        [&other.supplements, &other.substitutes, &other.complies, &other.interim_in, &other.builds_on]
            .contains(&&Some(filing.number.clone()))
    };
    !filing.set_aside.is_empty()
        || tariff.sheets_of(filing).iter().any(has_successor)
        || tariff.filings.iter().any(|other| !other.is_draft() && names_it(other))
}

/// The draft, with a copy of all that was sealed.
fn reopened(tariff: &Tariff, filing: &Filing, correction: Correction) -> Result<Filing> {
    let standing = standing_events(&filing.recorded, &filing.corrections);
    let strikes = standing.iter().map(|(position, _)| position + 1).collect();
    let mut draft = add(filing, &Correction { strikes, ..correction })?;

    let at = filing.corrections.len();
    draft.seal = None;
    draft.kept = filing
        .kept
        .iter()
        .map(|(name, text)| (files::struck_copy(at, name).unwrap_or(name.clone()), text.clone()))
        .collect();
    for revision in tariff.sheets_of(filing) {
        draft.kept.insert(files::struck_sheet(at, &revision.sheet), revision.source.clone());
    }
    Ok(draft)
}

/// Strikes out what submitting `filing` added to the record of its case.
fn strike_from_case(tariff: &mut Tariff, filing: &Filing, reason: &str, today: Date) -> Result<()> {
    for case in tariff.filings.clone() {
        let mut added = standing_events(&case.recorded, &case.corrections);
        added.retain(|(_, event)| event.event.is_of_submitting() && event.reference == filing.number.as_str());
        if !added.is_empty() {
            let strikes = added.iter().map(|(position, _)| position + 1).collect();
            tariff.put_filing(add(&case, &Correction { strikes, ..Correction::new(today, reason) })?);
        }
    }
    Ok(())
}

#[derive(Deserialize)]
pub struct TextCorrection {
    pub sheet: SheetNumber,
    /// With none, the last one that was imported.
    pub revision: Option<RevisionNumber>,
    /// The words as the import has them, and as the page has them.
    pub misread: String,
    pub reads: String,
    pub reason: String,
}

/// Corrects words of an imported revision, and of the drafts that were copied from it. Returns the revision.
pub fn text(tariff: &mut Tariff, request: &TextCorrection, today: Date) -> Result<Revision> {
    let (old, filing) = imported_revision(tariff, request)?;
    check_seal(tariff, &filing)?;

    let places: Vec<usize> = places_of(&old.text, &request.misread).collect();
    let [start] = places[..] else {
        let message =
            format!("{} has \"{}\" {}.", tariff.designation(&old), request.misread, count(places.len(), "time"));
        return Err(Error::new(message, "Give words that stand once on the sheet, just as they are typed there."));
    };
    let mut body = old.text.clone();
    body.replace_range(start..start + request.misread.len(), &request.reads);
    let new = edit::Yaml::new(&old.source, &old.origin.file).into_revision(&body)?;

    let misreading = Misreading {
        sheet: old.sheet.clone(),
        misread: request.misread.clone(),
        reads: request.reads.clone(),
        before: old.digest(),
        after: new.digest(),
    };
    tariff.put_filing(add(&filing, &Correction { text: Some(misreading), ..Correction::new(today, &request.reason) })?);
    tariff.put(new.clone());
    correct_drafts(tariff, &old)?;
    Ok(new)
}

fn imported_revision(tariff: &Tariff, request: &TextCorrection) -> Result<(Revision, Filing)> {
    let revision = match request.revision {
        Some(number) => Some(tariff.find_revision(&request.sheet, number)?),
        None => tariff.find_sheet(&request.sheet)?.iter().rfind(|revision| tariff.is_imported(revision)),
    };
    match revision.filter(|revision| tariff.is_imported(revision)).and_then(|old| Some((old, tariff.filing_of(old)?))) {
        Some((revision, filing)) => Ok((revision.clone(), filing.clone())),
        None => {
            let message =
                format!("That revision of sheet {} was not imported, so it says what was filed.", request.sheet);
            Err(Error::new(message, "Revise it in a filing.").then(Step::Revise))
        }
    }
}

/// A draft that kept the misread words would file them as a change.
fn correct_drafts(tariff: &mut Tariff, misread: &Revision) -> Result<()> {
    let mut drafts = tariff.history(&misread.sheet).to_vec();
    drafts.retain(|draft| tariff.is_drafted(draft) && draft.based_on == Some(misread.number));
    for draft in &drafts {
        let Some(held) = draft.filing.as_ref().and_then(|number| tariff.filing_mut(number)) else { continue };
        held.kept.entry(base_file(&draft.sheet)).or_insert_with(|| misread.source.clone());

        let filing = held.clone();
        if rebase::rebase_if_clean(tariff, &filing, draft) {
            mark::symbols(tariff, &filing, |revision| revision.sheet == draft.sheet)?;
        }
    }
    Ok(())
}
