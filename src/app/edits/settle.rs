//! Corrects imported sheets with what staff have looked up.

use super::{
    import::{Import, set_unknown},
    submit::seal,
};
use crate::{
    error::{Error, Result, Step},
    files::{self, edit, yaml},
    import::Facts,
    model::{
        Date, Event, Filing, FilingNumber, Revision, RevisionNumber, SheetNumber, Tariff, Unknown, design::Design,
    },
    rules,
};
use std::sync::Arc;

/// What staff have found out about an imported sheet.
#[derive(Clone, Default)]
pub struct Settlement {
    pub number: Option<SheetNumber>,
    /// How the page prints that number, if its id spells it otherwise.
    pub printed: Option<String>,
    /// Of its last imported revision, as is `effective`.
    pub revision: Option<RevisionNumber>,
    pub effective: Option<Date>,
    /// The numbers that hold the sheets' places are right as they are.
    pub keep_numbers: bool,
    /// It is an earlier revision of the sheet `number`, which the import kept in force beside it.
    pub is_replaced: bool,
}

/// Gives one answer to every sheet that has the doubt which it settles. Returns how many did.
pub fn settle_all(tariff: &mut Tariff, found: &Settlement, today: Date) -> Result<usize> {
    let nothing = Settlement::default();
    let answers = [
        (found.keep_numbers, Unknown::Sheet, Settlement { keep_numbers: true, ..nothing.clone() }),
        (found.revision.is_some(), Unknown::Revision, Settlement { revision: found.revision, ..nothing.clone() }),
        (found.effective.is_some(), Unknown::Effective, Settlement { effective: found.effective, ..nothing }),
    ];

    let mut settled = std::collections::BTreeSet::new();
    for (_, fact, answer) in answers.into_iter().filter(|(is_given, ..)| *is_given) {
        let sheets = in_doubt(tariff, fact);
        settle(tariff, &sheets, &answer, today)?;
        settled.extend(sheets);
    }
    Ok(settled.len())
}

/// The sheets whose last revision on file was imported without `fact`.
pub fn in_doubt(tariff: &Tariff, fact: Unknown) -> Vec<SheetNumber> {
    let lacks = |revision: &&Revision| {
        // Where serials name the revisions, their count is never printed.
        let is_lacking = revision.unknown.contains(&fact) && (fact != Unknown::Revision || revision.serial.is_none());
        is_lacking
            || (fact == Unknown::Effective
                && tariff.filing_of(revision).is_some_and(|filing| filing.unknown.contains(&fact)))
    };
    let is_filed = |revision: &&Revision| tariff.filing_of(revision).is_some_and(|filing| !filing.is_draft());
    let last = tariff.sheets.values().filter_map(|history| history.iter().rfind(is_filed));
    last.filter(lacks).map(|revision| revision.sheet.clone()).collect()
}

/// Renumbers or redates imported sheets, drafts and all, and seals their text as it now stands.
pub fn settle(tariff: &mut Tariff, sheets: &[SheetNumber], found: &Settlement, today: Date) -> Result<()> {
    settle_each(tariff, &sheets.iter().map(|sheet| (sheet.clone(), found.clone())).collect::<Vec<_>>(), today)
}

/// The same, with an answer of its own for each sheet. They are given in order.
pub fn settle_each(tariff: &mut Tariff, answers: &[(SheetNumber, Settlement)], today: Date) -> Result<()> {
    let design = as_imported(tariff);
    let mut touched: Vec<FilingNumber> = Vec::new();
    for (sheet, found) in answers {
        touched.extend(settle_sheet(tariff, sheet, found, today)?);
    }
    let named =
        |sheet: &SheetNumber| answers.iter().any(|(old, found)| old == sheet || found.number.as_ref() == Some(sheet));
    for filing in tariff.filings.clone().into_iter().filter(|filing| touched.contains(&filing.number)) {
        let mut sealed = filing.seal.iter().flat_map(|seal| &seal.sheets).filter(|own| !named(&own.sheet));
        if let Some(other) = sealed.find(|own| {
            tariff
                .revision(&own.sheet, own.revision)
                .is_none_or(|held| held.digest() != filing.corrected_digest(&own.sheet, own.sha256))
        }) {
            let message = format!("Sheet {} has been edited too, and shares its seal.", other.sheet);
            return Err(Error::new(message, "Settle both in one command, or restore it first."));
        }
        if tariff.sheets_of(&filing).is_empty() && filing.unknown.contains(&Unknown::Number) {
            tariff.filings.retain(|other| other.number != filing.number);
            continue;
        }
        // The old seal would be asked what each sheet cancels.
        let events = filing.events.iter().map(|event| Event { seal: None, ..event.clone() }).collect();
        let unsealed = Filing { seal: None, events, ..filing };
        tariff.put_filing(unsealed.clone());
        seal(tariff, &unsealed, design.as_deref())?;
    }
    Ok(())
}

/// Seals imported sheets again as they now stand, with today's company details.
pub fn reseal(tariff: &mut Tariff, sheets: &[SheetNumber], today: Date) -> Result<()> {
    settle(tariff, sheets, &Settlement::default(), today)
}

/// Sealing again must not take an edit along that nobody meant to keep.
pub fn check_seals(tariff: &Tariff) -> Result<()> {
    match rules::broken_seals(tariff, &tariff.filings).first() {
        Some(edited) => Err(Error::new(&edited.message, "Restore it first, so that the edit is not sealed too.")
            .at(edited.place.clone())),
        None => Ok(()),
    }
}

/// Whether `sheet` is on file, and only as it was imported.
pub fn is_only_imported(tariff: &Tariff, sheet: &SheetNumber) -> bool {
    let filings = tariff.history(sheet).iter().filter_map(|own| tariff.filing_of(own));
    let mut filed = filings.filter(|own| !own.is_draft()).peekable();
    filed.peek().is_some() && filed.all(|own| own.imported.is_some())
}

/// Takes today's company details for what the imported sheets have always said. The name was read as `misread`.
pub fn correct_details(tariff: &mut Tariff, misread: &str, today: Date) -> Result<()> {
    check_seals(tariff)?;
    if let Some(design) = &mut tariff.design {
        Arc::make_mut(design).correct_company(misread, &tariff.details.company);
    }

    let sheets: Vec<SheetNumber> =
        tariff.sheets.keys().filter(|sheet| is_only_imported(tariff, sheet)).cloned().collect();
    reseal(tariff, &sheets, today)
}

/// The design as the import sealed it, whatever staff have made of design.yaml since.
fn as_imported(tariff: &Tariff) -> Option<Arc<Design>> {
    let imported = tariff.filings.iter().filter(|filing| filing.imported.is_some());
    let mut sealed = imported.filter_map(|filing| filing.seal.as_ref()?.design.as_deref());
    let mut whole = sealed.next()?.clone();
    for part in sealed {
        whole.headers.extend(part.headers.clone());
        whole.footers.extend(part.footers.clone());
    }
    Some(Arc::new(whole))
}

/// Returns the imported filings that it touches.
fn settle_sheet(
    tariff: &mut Tariff,
    sheet: &SheetNumber,
    found: &Settlement,
    today: Date,
) -> Result<Vec<FilingNumber>> {
    let history = tariff.find_sheet(sheet)?.to_vec();
    let source = |revision: &Revision| tariff.filing_of(revision).and_then(|filing| filing.imported.clone());
    let imported = history.iter().take_while(|revision| source(revision).is_some()).count();
    let built_on =
        history[imported..].iter().any(|revision| tariff.filing_of(revision).is_some_and(|filing| !filing.is_draft()));
    let Some((last, name)) =
        history[..imported].last().filter(|_| !built_on).and_then(|last| Some((last, source(last)?)))
    else {
        return Err(Error::new(
            format!("Sheet {sheet} has been filed from this workspace, and what is filed never changes."),
            "Revise it in a filing. Words that the import misread can still be corrected.",
        )
        .then(Step::CorrectText));
    };
    let number = found.number.as_ref().unwrap_or(sheet);
    if found.is_replaced {
        check_may_precede(tariff, &history, number)?;
    } else if number != sheet && tariff.sheets.contains_key(number) {
        return Err(Error::new(
            format!("There is already a sheet {number}."),
            format!("If that number only holds its place, settle sheet {number} first."),
        ));
    }
    let shift = found.revision.map_or(0, |revision| i32::from(revision.0) - i32::from(last.number.0));
    let shifted = |old: RevisionNumber| {
        let too_low = |_| {
            Error::new(
                format!("Sheet {sheet} has more imported revisions than that."),
                "Give the number of the last one.",
            )
            .then(Step::Give(&["revision"]))
        };
        u16::try_from(i32::from(old.0) + shift).map(RevisionNumber).map_err(too_low)
    };
    let mut touched: Vec<FilingNumber> =
        history[..imported].iter().filter_map(|revision| revision.filing.clone()).collect();
    tariff.sheets.remove(sheet);
    if let Some(design) = tariff.design.as_mut().filter(|_| number != sheet) {
        Arc::make_mut(design).renumber(sheet, number);
    }
    for old in &history {
        let is_last = old.number == last.number;
        let mut file = edit::Yaml::new(&old.source, &files::revision_path(&tariff.id, number, shifted(old.number)?));
        file.set("sheet", &format!("\"{number}\""))?;
        if number != sheet {
            file.unset("printed")?;
        }
        if let Some(printed) = &found.printed {
            file.set("printed", &serde_json::json!(printed).to_string())?;
        }
        file.set("revision", &shifted(old.number)?.to_string())?;
        old.based_on.map_or(Ok(()), |base| file.set("based_on", &shifted(base)?.to_string()))?;
        let settled = |fact: &Unknown| {
            if *fact == Unknown::Sheet {
                found.number.is_some() || found.keep_numbers
            } else {
                is_last && found.revision.is_some()
            }
        };
        set_unknown(&mut file, &old.unknown.iter().copied().filter(|fact| !settled(fact)).collect::<Vec<_>>())?;
        if let Some(day) = found.effective.filter(|_| is_last) {
            let filing = dated_filing(tariff, old, &history, day, &Import { name: &name, undated: day, today })?;
            file.set("filing", &yaml::scalar(filing.as_str()))?;
            touched.push(filing);
        }
        tariff.put(file.into_revision(&old.text)?);
    }
    Ok(touched)
}

/// Whether the revisions in `history` can stand before those of the sheet `later`.
fn check_may_precede(tariff: &Tariff, history: &[Revision], later: &SheetNumber) -> Result<()> {
    let (Some(last), Some(first)) = (history.last(), tariff.find_sheet(later)?.first()) else { return Ok(()) };
    if tariff.filing_of(last).is_none_or(Filing::is_draft) || !is_only_imported(tariff, later) {
        let message = "One of the two sheets has been revised in this workspace since the import.";
        return Err(Error::new(
            message,
            "Take a draft back out of its filing first. What has been filed never changes.",
        ));
    }

    let effective = |revision: &Revision| tariff.filing_of(revision).map(|filing| filing.effective);
    if last.number >= first.number || effective(last) >= effective(first) {
        let message = format!("{} is not earlier than {}.", tariff.designation(last), tariff.designation(first));
        return Err(
            Error::new(message, "Correct the revision and the date of whichever was misread first.").then(Step::Settle)
        );
    }
    Ok(())
}

/// The filing that gives `revision` the effective date `day`. One whose number was read and whose
/// date was not takes the date itself, so that the number is not lost.
fn dated_filing(
    tariff: &mut Tariff,
    revision: &Revision,
    history: &[Revision],
    day: Date,
    import: &Import,
) -> Result<FilingNumber> {
    let numbered = tariff.filing_of(revision).filter(|own| !own.unknown.contains(&Unknown::Number));
    let Some(own) = numbered.filter(|own| own.unknown.contains(&Unknown::Effective) || own.effective == day) else {
        let has_room =
            |filing: &FilingNumber| history.iter().all(|other| other.number == revision.number || !other.is_in(filing));
        return import.filing(tariff, &Facts { effective: Some(day), ..Facts::default() }, has_room);
    };

    let unknown: Vec<Unknown> = own.unknown.iter().copied().filter(|fact| *fact != Unknown::Effective).collect();
    let issued = if unknown.contains(&Unknown::Issued) { day } else { own.issued };
    let dated = edit::with_change(own, |file| {
        file.set("issued", &issued.to_string())?;
        file.set("effective", &day.to_string())?;
        file.set_section("events", &format!("events:\n  - {{date: {}, event: filed}}\n", issued.min(import.today)))?;
        set_unknown(file, &unknown)
    })?;
    let number = dated.number.clone();
    tariff.put_filing(dated);
    Ok(number)
}
