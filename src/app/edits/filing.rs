//! Starting a filing, moving its dates, recording what becomes of it, and dropping a draft.

use super::revise::{Content, revise};
use crate::{
    comparison::SheetDiff,
    error::{Error, Result, Step},
    files::{self, FILING_FILE, edit, formats, yaml},
    history::Status,
    model::{
        Date, Event, EventKind, Filing, FilingNumber, Kind, Order, Recurrence, Revision, Settings, SheetNumber,
        ShortNotice, Tariff,
        profile::{Numbering, Sequence},
    },
    rules,
};
use serde::{Deserialize, Serialize};
use serde_json::json;
use std::collections::BTreeSet;

pub struct Proposal {
    pub number: Option<FilingNumber>,
    pub purpose: String,
    pub issued: Date,
    pub effective: Option<Date>,
    /// With no `effective`, the date that is proposed is no earlier than this.
    pub not_before: Option<Date>,
    /// The changes that it is expected to bring, for proposing a date.
    pub kinds: Vec<Kind>,
    pub settings: Settings,
    pub parent: Option<(Relation, Filing)>,
    pub occasion: Occasion,
    pub cancels_tariff: bool,
}

/// What a filing is made under. Whatever is not given stays as it is.
#[derive(Default, Clone, Serialize, Deserialize)]
pub struct Occasion {
    pub order: Option<Order>,
    pub short_notice: Option<ShortNotice>,
    pub every: Option<Recurrence>,
}

impl Occasion {
    pub fn is_given(&self) -> bool {
        self.order.is_some() || self.short_notice.is_some() || self.every.is_some()
    }

    pub fn ordered_day(&self) -> Option<Date> {
        self.order.as_ref()?.effective
    }

    /// `filing` with these in its file.
    pub fn given_to(&self, filing: &Filing) -> Result<Filing> {
        let keys =
            [("order", json!(self.order)), ("short_notice", json!(self.short_notice)), ("every", json!(self.every))];
        edit::with_change(filing, |file| {
            for (key, value) in keys.iter().filter(|(_, value)| !value.is_null()) {
                file.set(key, &yaml::inline(value))?;
            }
            Ok(())
        })
    }
}

impl Proposal {
    /// One that takes the next number, and an effective date that is late enough for any change.
    pub fn plain(purpose: String, issued: Date) -> Self {
        Self {
            number: None,
            purpose,
            issued,
            effective: None,
            not_before: None,
            kinds: Vec::new(),
            settings: Settings::new(),
            parent: None,
            occasion: Occasion::default(),
            cancels_tariff: false,
        }
    }

    /// The filing whose fate it will share.
    fn part_of(&self) -> Option<&Filing> {
        self.parent.as_ref().filter(|(relation, _)| relation.shares_fate()).map(|(_, parent)| parent)
    }
}

/// What a filing does to an earlier one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    Supplements,
    Substitutes,
    BuildsOn,
    Complies,
    InterimIn,
    Follows,
}

impl Relation {
    pub fn key(self) -> &'static str {
        match self {
            Self::Supplements => "supplements",
            Self::Substitutes => "substitutes",
            Self::BuildsOn => "builds_on",
            Self::Complies => "complies",
            Self::InterimIn => "interim_in",
            Self::Follows => "follows",
        }
    }

    /// Whether it is part of the earlier filing, and shares what becomes of that.
    fn shares_fate(self) -> bool {
        matches!(self, Self::Supplements | Self::Substitutes)
    }
}

/// The number after the highest so far, in the same form.
pub fn next_number(tariff: &Tariff, new: &Proposal) -> Result<FilingNumber> {
    let (numbering, details) = (&tariff.profile.numbering, &tariff.details);
    let read = |filing: &Filing| numbering.read(&filing.number, tariff.details_for(Some(filing)));
    let shared = tariff.sharing_numbers().flat_map(|other| &other.filings);
    let used: Vec<(Sequence, &str)> = tariff.filings.iter().chain(shared).filter_map(read).collect();
    if let Some((parent, pattern)) = new.part_of().and_then(read).filter(|_| numbering.lettered_supplements) {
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

/// Whether the filing `number`, issued on `day`, can stand in this relation to `other`.
fn check_relation(tariff: &Tariff, relation: Relation, other: &Filing, number: &FilingNumber, day: Date) -> Result<()> {
    let status = tariff.course(other).status(day);
    let fault = match relation {
        Relation::BuildsOn if other.is_draft() && other.number >= *number => "does not come before it",
        Relation::BuildsOn if status == Status::Draft || status.is_waiting() => return Ok(()),
        Relation::Complies | Relation::Follows if other.is_draft() => "has not been filed",
        Relation::Complies | Relation::Follows => return Ok(()),
        _ if status.is_waiting() => return Ok(()),
        _ => &format!("is not pending on {day}"),
    };
    Err(Error::new(format!("{} {fault}.", other.number), "Make an ordinary filing instead."))
}

/// Has a draft start from the text of `foundation`, whether or not that will be in force.
pub fn build_on(tariff: &mut Tariff, filing: &Filing, foundation: &Filing) -> Result<Filing> {
    check_relation(tariff, Relation::BuildsOn, foundation, &filing.number, filing.issued)?;
    let number = yaml::scalar(foundation.number.as_str());
    let changed = edit::with_change(filing, |yaml| yaml.set(Relation::BuildsOn.key(), &number))?;
    tariff.put_filing(changed.clone());
    Ok(changed)
}

pub fn check_free(tariff: &Tariff, number: &FilingNumber) -> Result<()> {
    let mut names = tariff.filings.iter().flat_map(|other| [other.number.as_str(), &other.folder]);
    if names.any(|name| name.eq_ignore_ascii_case(number.as_str())) {
        return Err(Error::new(
            format!("There is already a filing {number}."),
            "Give no number, to take the next one.",
        ));
    }
    Ok(())
}

pub fn start(tariff: &mut Tariff, mut new: Proposal) -> Result<Filing> {
    let number = new.number.clone().map_or_else(|| next_number(tariff, &new), Ok)?;
    check_free(tariff, &number)?;
    if let Some((relation, parent)) = &new.parent {
        check_relation(tariff, *relation, parent, &number, new.issued)?;
    }
    take_after_parent(&mut new);
    let effective = new.effective.or(new.occasion.ordered_day()).unwrap_or_else(|| proposed_day(tariff, &new));
    let (name, purpose) = (yaml::scalar(number.as_str()), yaml::scalar(&new.purpose));
    let mut source = format!("number: {name}\npurpose: {purpose}\nissued: {}\neffective: {effective}\n", new.issued);
    source.extend(
        new.parent
            .iter()
            .map(|(relation, parent)| format!("{}: {}\n", relation.key(), yaml::scalar(parent.number.as_str()))),
    );
    source.extend((!new.settings.is_empty()).then(|| format!("settings: {}\n", yaml::inline(&json!(new.settings)))));
    if new.cancels_tariff {
        source += "cancels_tariff: true\n";
    }
    if let Some(form) = &tariff.profile.form {
        source +=
            "# Answer yes, no or waiver. `tariff form` shows each item, and those that it can check itself.\nform:\n";
        source.extend(form.items.iter().map(|item| format!("  {}:\n", yaml::scalar(&item.id))));
    }
    let filing = formats::filing(source, &files::filing_path(&tariff.id, number.as_str(), FILING_FILE))?;
    let filing = new.occasion.given_to(&filing)?;
    check_occasion(&filing)?;
    tariff.put_filing(filing.clone());
    Ok(filing)
}

/// Fills in what a filing has from the one that it is part of, or from the last of its series.
fn take_after_parent(new: &mut Proposal) {
    let Some((relation, parent)) = &new.parent else { return };
    if relation.shares_fate() || *relation == Relation::Follows {
        let mut kept = parent.settings.clone();
        // Each filing of a series is a supplement or an amendment of its own, with the next number.
        kept.retain(|name, _| relation.shares_fate() || !["supplement", "amendment"].contains(&name.as_str()));
        new.settings = kept.into_iter().chain(new.settings.clone()).collect();
    }

    if *relation == Relation::Follows {
        if new.purpose.is_empty() {
            new.purpose = parent.purpose.clone();
        }
        new.occasion.every = new.occasion.every.or(parent.every);
        // A standing order goes on applying, but the date that it allowed was for one filing.
        let standing = parent.order.clone().map(|order| Order { effective: None, ..order });
        new.occasion.order = new.occasion.order.take().or(standing);
    }
}

/// The earliest lawful effective date, or the later one that the filing's relation calls for.
fn proposed_day(tariff: &Tariff, new: &Proposal) -> Date {
    let settings: Settings = tariff.details.settings.clone().into_iter().chain(new.settings.clone()).collect();
    let earliest = tariff.profile.earliest_effective(new.issued, &new.kinds, &settings);
    let parents_day = match &new.parent {
        Some((Relation::BuildsOn, parent)) => Some(tariff.course(parent).from.unwrap_or(parent.effective)),
        Some((Relation::Follows, last)) => new.occasion.every.and_then(|every| every.after(last.effective)),
        _ => new.part_of().map(|parent| parent.effective),
    };
    parents_day.into_iter().chain(new.not_before).fold(earliest, Date::max)
}

pub fn check_occasion(filing: &Filing) -> Result<()> {
    match rules::occasion_fault(filing) {
        Some((_, fault)) => Err(Error::new(fault, "Nothing was changed. Check what you gave.")),
        None => Ok(()),
    }
}

/// Drafts the sheets that a filing of its kind starts with.
pub fn draft_first_sheets(tariff: &mut Tariff, filing: &Filing) -> Result<()> {
    if filing.cancels_tariff {
        let book: Vec<SheetNumber> = tariff.as_filed(filing).iter().map(|left| left.sheet.clone()).collect();
        return book.iter().try_for_each(|sheet| revise(tariff, filing, sheet, Content::Cancelled).map(drop));
    }

    let mut earlier: Vec<&Revision> = Vec::new();
    if let Some(case) = filing.complies.as_ref().and_then(|number| tariff.filing(number)) {
        earlier.extend(tariff.proceeding(case).flat_map(|part| tariff.sheets_of(part)));
        // What was approved may be a substitute for the case's first version of the sheet.
        let approved: Vec<&SheetNumber> =
            earlier.iter().filter(|proposed| tariff.is_approved(proposed)).map(|proposed| &proposed.sheet).collect();
        earlier.retain(|proposed| tariff.is_displaced_by(proposed, filing) && !approved.contains(&&proposed.sheet));
    }
    if let Some(other) = filing.follows.as_ref().or(filing.interim_in.as_ref()).and_then(|number| tariff.filing(number))
    {
        earlier.extend(tariff.sheets_of(other));
        earlier.retain(|old| tariff.base_for(filing, &old.sheet).is_some_and(|base| !base.cancelled));
    }

    let written = earlier.into_iter().filter(|old| old.derived.is_none());
    let sheets: BTreeSet<SheetNumber> = written.map(|old| old.sheet.clone()).collect();
    sheets.iter().try_for_each(|sheet| revise(tariff, filing, sheet, Content::Same).map(drop))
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
    let by_notice = tariff.profile.earliest_effective(issued, &kinds, &tariff.settings_for(filing));
    let lawful = filing.ordered_day().unwrap_or(by_notice);
    let effective = effective.unwrap_or(if earliest { lawful } else { lawful.max(filing.effective) });
    let changed = edit::with_change(filing, |yaml| {
        yaml.set("issued", &issued.to_string()).and_then(|()| yaml.set("effective", &effective.to_string()))
    })?;
    tariff.put_filing(changed.clone());
    Ok(changed)
}

/// An event is recorded once it has happened. A later date is nearly always a slip in the year.
pub fn check_not_ahead(event: &Event, today: Date) -> Result<()> {
    if event.date <= today {
        return Ok(());
    }
    let message =
        format!("{} is after today, {today}, so nothing can have been {} then.", event.date, event.event.word());
    let remedy =
        "Nothing was recorded. Give the day that it happened. A day on which sheets are to take effect is given apart.";
    Err(Error::new(message, remedy).then(Step::Give(&["date", "effective"])))
}

/// Once some sheets have been decided by themselves, an event that names none is about the rest.
/// The list is empty if it is about the whole filing.
pub fn undecided_sheets(tariff: &Tariff, filing: &Filing, kind: EventKind) -> Vec<SheetNumber> {
    use EventKind::{Approved, Protested, Rejected, Substituted, Withdrawn};
    let is_decided = |sheet: &&SheetNumber| {
        let mut of_sheet = filing.events.iter().filter(|event| event.sheets.contains(sheet));
        of_sheet.any(|event| matches!(event.event, Approved | Rejected | Withdrawn | Substituted))
    };
    let (decided, rest): (Vec<_>, Vec<_>) = tariff.sheet_numbers_of(filing).into_iter().partition(is_decided);
    if decided.is_empty() || kind == Protested { Vec::new() } else { rest.into_iter().cloned().collect() }
}

pub fn record(tariff: &mut Tariff, filing: &Filing, event: &Event) -> Result<Filing> {
    if event.event == EventKind::Filed || filing.is_draft() {
        let message = if filing.is_draft() { "has not been filed" } else { "is already filed" };
        let remedy = "A draft is submitted once, or else discarded.";
        return Err(Error::new(format!("{} {message}.", filing.number), remedy).then(Step::Submit));
    }
    if filing.was_never_filed() {
        return Err(Error::new(format!("{} was never filed.", filing.number), "Check the filing's number."));
    }
    let line = yaml::inline(&json!(event));
    let changed = edit::with_change(filing, |yaml| yaml.append("events", &line))?;
    if let Some(fault) = rules::event_fault(tariff, &changed, filing.events.len()) {
        return Err(Error::new(
            fault,
            "Nothing was recorded. Check the dates, and correct an earlier event if that is the wrong one.",
        )
        .then(Step::Give(&["date", "effective"])));
    }
    tariff.put_filing(changed.clone());
    Ok(changed)
}

/// Drops a draft and its revisions. Later drafts of the same sheets move down to close the gap.
pub fn discard(tariff: &mut Tariff, filing: &Filing) -> Result<()> {
    let own: Vec<_> = tariff.sheets_of(filing).iter().map(|revision| revision.sheet.clone()).collect();
    own.iter().try_for_each(|sheet| super::revise::take_back(tariff, filing, sheet).map(drop))?;
    tariff.filings.retain(|other| other.folder != filing.folder);

    let built_on_it = tariff.drafts().filter(|other| other.builds_on.as_ref() == Some(&filing.number));
    for other in built_on_it.cloned().collect::<Vec<_>>() {
        tariff.put_filing(edit::with_change(&other, |yaml| yaml.unset(Relation::BuildsOn.key()))?);
    }
    Ok(())
}
