//! What a filing's events make of it.

use super::Status;
use crate::model::{Date, Event, EventKind, Filing, Revision, SheetNumber, Tariff};

/// The outcome of the events recorded so far.
#[derive(Debug, Clone, Copy)]
pub struct Course {
    /// The first day that its sheets govern. None while a draft, held, or awaiting approval.
    pub from: Option<Date>,
    /// The day on which it came to an end, and how.
    pub ended: Option<(Date, Status)>,
    suspended: bool,
    draft: bool,
}

impl Course {
    pub fn governs(&self, on: Date) -> bool {
        self.from.is_some_and(|from| from <= on) && self.ended.is_none_or(|(end, _)| on < end)
    }

    /// It was suspended, and no approval has lifted that. The suspension may have run out.
    pub fn is_suspended(&self) -> bool {
        self.suspended
    }

    pub fn status(&self, on: Date) -> Status {
        match self.ended {
            _ if self.draft => Status::Draft,
            _ if self.governs(on) => Status::InForce,
            Some((_, how)) => how,
            None if self.suspended => Status::Suspended,
            None if self.from.is_none() => Status::AwaitingApproval,
            None => Status::Pending,
        }
    }
}

/// A course as it is worked out, one event at a time.
struct Progress<'a> {
    filing: &'a Filing,
    course: Course,
    /// The day that it will take effect, once nothing holds it.
    wanted: Date,
    is_unapproved: bool,
    /// The commission has approved this very filing, so its parent can no longer bring it down.
    has_own_approval: bool,
}

impl<'a> Progress<'a> {
    fn of(filing: &'a Filing, is_unapproved: bool) -> Self {
        let course = Course { from: None, ended: None, suspended: false, draft: true };
        Self { filing, course, wanted: filing.effective, is_unapproved, has_own_approval: false }
    }

    fn follow_own(&mut self, event: &Event) {
        self.has_own_approval |= event.event == EventKind::Approved;
        self.follow(event);
    }

    fn follow(&mut self, event: &Event) {
        match event.event {
            // A compliance filing names the sheets that it ends. A substitute shares its parent's course.
            EventKind::Substituted if !event.sheets.is_empty() => self.end(event.date, Status::Substituted),
            EventKind::Filed => self.course.draft = false,
            EventKind::Supplemented | EventKind::Substituted | EventKind::Protested | EventKind::Deferred => {}
            EventKind::Suspended => {
                self.course.suspended = true;
                // A suspension with no end holds the filing until it is approved.
                self.is_unapproved |= event.effective.is_none();
            }
            EventKind::Approved => self.approve(event.date),
            EventKind::Rejected => self.end(event.date, Status::Rejected),
            EventKind::Withdrawn => self.end(event.date, Status::Withdrawn),
        }
        self.wanted = event.effective.unwrap_or(self.wanted);
    }

    /// The earliest ending counts, whether it is the filing's own or its parent's.
    fn end(&mut self, day: Date, how: Status) {
        self.course.ended = self.course.ended.filter(|(earlier, _)| *earlier <= day).or(Some((day, how)));
    }

    fn approve(&mut self, day: Date) {
        if self.is_unapproved || (self.course.suspended && day < self.wanted) {
            self.wanted = day.max(if self.course.suspended { self.filing.effective } else { self.wanted });
        }
        (self.is_unapproved, self.course.suspended) = (false, false);
    }

    /// Follows an event of the filing that this one adds to. It never brings this one's own day forward.
    fn inherit(&mut self, event: &Event) {
        let is_in_effect = self.outcome().from.is_some_and(|from| from < event.date);
        let applies = match event.event {
            _ if self.has_own_approval => false,
            EventKind::Rejected | EventKind::Withdrawn => true,
            EventKind::Deferred | EventKind::Suspended => !is_in_effect,
            // An earlier approval lifts an earlier suspension, and says nothing of sheets sent since.
            EventKind::Approved => !self.course.draft || self.course.suspended,
            _ => false,
        };
        if applies {
            let own_day = if event.event == EventKind::Approved { self.filing.effective } else { self.wanted };
            self.follow(&Event { effective: event.effective.map(|day| day.max(own_day)), ..event.clone() });
        }
    }

    fn outcome(&self) -> Course {
        Course { from: (!self.course.draft && !self.is_unapproved).then_some(self.wanted), ..self.course }
    }
}

/// A substitute that an order lets take effect has been decided already, so it does not share its case's fate.
fn is_ordered_substitute(filing: &Filing) -> bool {
    filing.substitutes.is_some() && filing.ordered_day().is_some()
}

impl Tariff {
    pub fn awaits_approval(&self, filing: &Filing) -> bool {
        let by_profile = || self.profile.approval.as_ref().is_some_and(|a| a.when.hold(&self.settings_for(filing)));
        filing.imported.is_none() && filing.sealed().map_or_else(by_profile, |seal| seal.awaits_approval)
    }

    /// The filing that `filing` supplements or substitutes for, then the one that that one does, and so on.
    pub fn parents<'a>(&'a self, filing: &'a Filing) -> impl Iterator<Item = &'a Filing> {
        let parent = |child: &&'a Filing| self.filing(child.supplements.as_ref().or(child.substitutes.as_ref())?);
        // Files that were edited by hand may name each other in a ring.
        std::iter::successors(parent(&filing), parent).take(self.filings.len())
    }

    /// `case`, with the supplements and substitutes that were filed in it.
    pub fn proceeding<'a>(&'a self, case: &'a Filing) -> impl Iterator<Item = &'a Filing> {
        let is_part = |filing: &&Filing| {
            filing.number == case.number || self.parents(filing).any(|parent| parent.number == case.number)
        };
        self.filings.iter().filter(|filing| !filing.is_draft()).filter(is_part)
    }

    /// The course of the suspended case that holds `filing` back, as a supplement or a substitute shares its fate.
    pub fn held_by(&self, filing: &Filing) -> Option<Course> {
        if is_ordered_substitute(filing) {
            return None;
        }
        let case = self.parents(filing).next()?;
        let mut courses = self.sheet_numbers_of(filing).into_iter().map(|sheet| self.course_on(case, Some(sheet)));
        courses.find(|course| course.status(filing.effective) == Status::Suspended)
    }

    pub fn is_decided_by_sheet(&self, filing: &Filing) -> bool {
        self.parents(filing).chain([filing]).any(Filing::has_events_by_sheet)
    }

    /// The course of the filing as a whole. Where its sheets have parted ways, it is that of the last to be decided.
    pub fn course(&self, filing: &Filing) -> Course {
        if !self.is_decided_by_sheet(filing) {
            return self.course_on(filing, None);
        }

        let courses = self.sheet_numbers_of(filing).into_iter().map(|sheet| self.course_on(filing, Some(sheet)));
        let liveliest = courses.max_by_key(|course| match course.ended {
            Some((day, _)) => (false, false, Some(day)),
            None => (true, course.from.is_none(), course.from),
        });
        liveliest.unwrap_or_else(|| self.course_on(filing, None))
    }

    /// Its seal lists them, even when only part of the book has been read.
    pub fn sheet_numbers_of<'a>(&'a self, filing: &'a Filing) -> Vec<&'a SheetNumber> {
        match filing.sealed() {
            Some(seal) => seal.sheets.iter().map(|sealed| &sealed.sheet).collect(),
            None => self.sheets_of(filing).into_iter().map(|revision| &revision.sheet).collect(),
        }
    }

    /// Whether an approval of its filing, or of the case that this is part of, stands for its sheet.
    pub fn is_approved(&self, revision: &Revision) -> bool {
        let Some(filing) = self.filing_of(revision) else { return false };
        let mut events = self.parents(filing).chain([filing]).flat_map(|part| &part.events);
        !self.is_void(revision)
            && events.any(|event| event.event == EventKind::Approved && event.touches(Some(&revision.sheet)))
    }

    /// None if the revision is in no filing.
    pub fn course_of(&self, revision: &Revision) -> Option<Course> {
        Some(self.course_on(self.filing_of(revision)?, Some(&revision.sheet)))
    }

    /// The course of one sheet of `filing`, or with none of the sheets that no event names.
    pub fn course_on(&self, filing: &Filing, sheet: Option<&SheetNumber>) -> Course {
        if filing.was_never_filed() {
            let ended = Some((filing.filing_date(), Status::NeverFiled));
            return Course { from: None, ended, suspended: false, draft: false };
        }

        let mut progress = self.progress(filing, sheet, &filing.events, None);
        if progress.is_unapproved
            && let Some(day) = self.deemed_approved(filing, sheet)
        {
            progress.approve(day);
        }
        progress.outcome()
    }

    /// The outcome of the first `count` events, with those of its parents up to the next one's day.
    pub fn course_after(&self, filing: &Filing, sheet: Option<&SheetNumber>, count: usize) -> Course {
        let until = filing.events.get(count).map(|next| next.date);
        self.progress(filing, sheet, &filing.events[..count], until).outcome()
    }

    /// The same, as if it stood alone.
    pub fn own_course_after(&self, filing: &Filing, sheet: Option<&SheetNumber>, count: usize) -> Course {
        let mut progress = Progress::of(filing, self.awaits_approval(filing));
        for event in filing.events[..count].iter().filter(|event| event.touches(sheet)) {
            progress.follow_own(event);
        }
        progress.outcome()
    }

    /// A supplement or substitute is part of its parent's proceeding, and shares what becomes of that.
    fn inherited_events<'a>(&'a self, filing: &'a Filing, sheet: Option<&SheetNumber>) -> Vec<&'a Event> {
        if filing.is_draft() || is_ordered_substitute(filing) {
            return Vec::new();
        }
        self.parents(filing).flat_map(|parent| &parent.events).filter(|event| event.touches(sheet)).collect()
    }

    fn progress<'a>(
        &self,
        filing: &'a Filing,
        sheet: Option<&SheetNumber>,
        events: &[Event],
        until: Option<Date>,
    ) -> Progress<'a> {
        let mut inherited = self.inherited_events(filing, sheet);
        inherited.retain(|event| until.is_none_or(|day| event.date <= day));
        inherited.sort_by_key(|event| event.date);
        let mut inherited = inherited.into_iter().peekable();

        let mut progress = Progress::of(filing, self.awaits_approval(filing));
        for event in events.iter().filter(|event| event.touches(sheet)) {
            while let Some(earlier) = inherited.next_if(|other| other.date < event.date) {
                progress.inherit(earlier);
            }
            progress.follow_own(event);
        }
        inherited.for_each(|later| progress.inherit(later));
        progress
    }

    /// The day on which silence approves it, if the profile has one and nothing is recorded to break the silence.
    fn deemed_approved(&self, filing: &Filing, sheet: Option<&SheetNumber>) -> Option<Date> {
        use EventKind::{Deferred, Filed, Substituted, Supplemented};
        let deemed = self.profile.approval.as_ref()?.deemed.as_ref()?;
        let all = self.parents(filing).chain([filing]).flat_map(|related| &related.events);
        let mut events = all.filter(|event| event.touches(sheet));
        let is_silent = events.all(|event| matches!(event.event, Filed | Supplemented | Substituted | Deferred));

        (is_silent && deemed.when.hold(&self.settings_for(filing)))
            .then(|| self.profile.due(filing.filing_date(), deemed.days, None))
    }
}
