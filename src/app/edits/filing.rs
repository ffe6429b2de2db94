//! Starting a filing, moving its dates, recording what becomes of it, and dropping a draft.

use crate::{
    comparison::SheetDiff,
    error::{Error, Result, Step},
    files::{self, FILING_FILE, edit, formats, yaml},
    model::{
        Date, EventKind, Filing, FilingNumber, Kind, Settings, Tariff,
        profile::{Numbering, Sequence},
    },
    rules,
};
use serde_json::json;

pub struct Proposal {
    pub number: Option<FilingNumber>,
    pub purpose: String,
    pub issued: Date,
    pub effective: Option<Date>,
    /// The changes that it is expected to bring, for proposing a date.
    pub kinds: Vec<Kind>,
    pub settings: Settings,
    pub parent: Option<(Relation, Filing)>,
}

impl Proposal {
    /// One that takes the next number, and an effective date that is late enough for any change.
    pub fn plain(purpose: String, issued: Date) -> Self {
        Self {
            number: None,
            purpose,
            issued,
            effective: None,
            kinds: Vec::new(),
            settings: Settings::new(),
            parent: None,
        }
    }
}

/// What a filing does to a pending one.
#[derive(Clone, Copy)]
pub enum Relation {
    Supplements,
    Substitutes,
}

impl Relation {
    fn key(self) -> &'static str {
        match self {
            Self::Supplements => "supplements",
            Self::Substitutes => "substitutes",
        }
    }
}

/// The number after the highest so far, in the same form.
fn next_number(tariff: &Tariff, new: &Proposal) -> Result<FilingNumber> {
    let (numbering, details) = (&tariff.profile.numbering, &tariff.details);
    let read = |filing: &Filing| numbering.read(&filing.number, tariff.details_for(Some(filing)));
    let used: Vec<(Sequence, &str)> = tariff.filings.iter().filter_map(read).collect();
    if let Some((parent, pattern)) =
        new.parent.as_ref().and_then(|(_, parent)| read(parent)).filter(|_| numbering.lettered_supplements)
    {
        let lettered = |letter| Sequence { supplement: Some(letter), ..parent };
        if let Some(free) = ('A'..='Z').map(lettered).find(|sequence| used.iter().all(|(other, _)| other != sequence)) {
            return Numbering::write(pattern, free, details);
        }
    }
    let last = used.iter().max();
    if last.is_none() && !tariff.filings.is_empty() {
        return Err(Error::new(
            "No filing so far has a number in a form that is known, so the next is unknown.",
            "Give its number.",
        )
        .then(Step::Give(&["number"])));
    }
    let usable = |pattern: &&str| !details.figure().is_empty() || !pattern.contains("{tariff}");
    let mut patterns =
        last.map(|(_, pattern)| *pattern).into_iter().chain(numbering.patterns.iter().map(String::as_str));
    // A pattern that lacks a setting gives way to one that needs none.
    let first = Sequence { year: None, serial: 1, supplement: None };
    let complete = patterns.clone().filter(usable).find(|pattern| Numbering::write(pattern, first, details).is_ok());
    let pattern = complete
        .or_else(|| patterns.find(usable))
        .ok_or_else(|| Error::new("Filing numbers repeat the tariff's number.", "Fill in `number:` in tariff.yaml."))?;
    let year = pattern.contains("{yy}").then(|| new.issued.year().unsigned_abs() % 100);
    let serial = used.iter().filter(|(sequence, _)| sequence.year == year).map(|(sequence, _)| sequence.serial).max();
    Numbering::write(
        pattern,
        Sequence { year, serial: serial.unwrap_or(0).saturating_add(1), supplement: None },
        details,
    )
}

pub fn start(tariff: &mut Tariff, mut new: Proposal) -> Result<Filing> {
    let number = new.number.clone().map_or_else(|| next_number(tariff, &new), Ok)?;
    if tariff.filings.iter().any(|other| {
        [other.number.as_str(), &other.folder].iter().any(|name| name.eq_ignore_ascii_case(number.as_str()))
    }) {
        return Err(Error::new(
            format!("There is already a filing {number}."),
            "Give no number, to take the next one.",
        ));
    }
    if let Some((_, parent)) = &new.parent {
        if !tariff.course(parent).status(new.issued).is_waiting() {
            return Err(Error::new(
                format!("{} is not pending on {}.", parent.number, new.issued),
                "Make an ordinary filing instead.",
            ));
        }
        new.settings = parent.settings.clone().into_iter().chain(new.settings).collect();
    }
    let settings: Settings = tariff.details.settings.clone().into_iter().chain(new.settings.clone()).collect();
    let earliest = tariff.profile.earliest_effective(new.issued, &new.kinds, &settings);
    let effective =
        new.effective.unwrap_or(new.parent.as_ref().map_or(earliest, |(_, parent)| earliest.max(parent.effective)));
    let (name, purpose) = (yaml::scalar(number.as_str()), yaml::scalar(&new.purpose));
    let mut source = format!("number: {name}\npurpose: {purpose}\nissued: {}\neffective: {effective}\n", new.issued);
    source.extend(
        new.parent
            .iter()
            .map(|(relation, parent)| format!("{}: {}\n", relation.key(), yaml::scalar(parent.number.as_str()))),
    );
    source.extend((!new.settings.is_empty()).then(|| format!("settings: {}\n", yaml::inline(&json!(new.settings)))));
    if let Some(form) = &tariff.profile.form {
        source +=
            "# Answer yes, no or waiver. `tariff form` shows each item, and those that it can check itself.\nform:\n";
        source.extend(form.items.iter().map(|item| format!("  {}:\n", yaml::scalar(&item.id))));
    }
    let filing = formats::filing(source, &files::filing_path(&tariff.id, number.as_str(), FILING_FILE))?;
    tariff.put_filing(filing.clone());
    Ok(filing)
}

/// Issues a draft on `issued`. With no `effective`, that date moves only if it must.
pub fn redate(
    tariff: &mut Tariff,
    filing: &Filing,
    issued: Date,
    effective: Option<Date>,
    earliest: bool,
) -> Result<Filing> {
    let kinds = SheetDiff::kinds(&tariff.compare_filing(filing), tariff);
    let lawful = tariff.profile.earliest_effective(issued, &kinds, &tariff.settings_for(filing));
    let effective = effective.unwrap_or(if earliest { lawful } else { lawful.max(filing.effective) });
    let changed = edit::with_change(filing, |yaml| {
        yaml.set("issued", &issued.to_string()).and_then(|()| yaml.set("effective", &effective.to_string()))
    })?;
    tariff.put_filing(changed.clone());
    Ok(changed)
}

pub fn record(
    tariff: &mut Tariff,
    filing: &Filing,
    event: EventKind,
    date: Date,
    effective: Option<Date>,
    reference: &str,
) -> Result<Filing> {
    if event == EventKind::Filed || filing.is_draft() {
        let message = if filing.is_draft() { "has not been filed" } else { "is already filed" };
        let remedy = "A draft is submitted once, or else discarded.";
        return Err(Error::new(format!("{} {message}.", filing.number), remedy).then(Step::Submit));
    }
    let line = yaml::inline(&json!({"date": date, "event": event, "effective": effective, "reference": reference}));
    let changed = edit::with_change(filing, |yaml| yaml.append("events", &line))?;
    if let Some(fault) = rules::event_fault(tariff, &changed, filing.events.len()) {
        return Err(
            Error::new(fault, "Nothing was recorded. Check the dates.").then(Step::Give(&["date", "effective"]))
        );
    }
    tariff.put_filing(changed.clone());
    Ok(changed)
}

/// Drops a draft and its revisions. Later drafts of the same sheets move down to close the gap.
pub fn discard(tariff: &mut Tariff, filing: &Filing) -> Result<()> {
    let own: Vec<_> = tariff.sheets_of(filing).iter().map(|revision| revision.sheet.clone()).collect();
    own.iter().try_for_each(|sheet| super::revise::take_back(tariff, filing, sheet).map(drop))?;
    tariff.filings.retain(|other| other.folder != filing.folder);
    Ok(())
}
