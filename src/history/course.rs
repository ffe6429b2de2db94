//! What a filing's events make of it.

use super::Status;
use crate::model::{Date, EventKind, Filing, Tariff, profile::Deadline};

/// The outcome of the events recorded so far.
#[derive(Debug, Clone, Copy)]
pub struct Course {
    /// The first day that its sheets govern. None while a draft, held, or awaiting approval.
    pub from: Option<Date>,
    /// The day it was rejected or withdrawn, and which.
    pub ended: Option<(Date, Status)>,
    suspended: bool,
    draft: bool,
}

impl Course {
    pub fn governs(&self, on: Date) -> bool {
        self.from.is_some_and(|from| from <= on) && self.ended.is_none_or(|(end, _)| on < end)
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

impl Tariff {
    pub fn awaits_approval(&self, filing: &Filing) -> bool {
        let by_profile = || self.profile.approval.as_ref().is_some_and(|a| a.when.hold(&self.settings_for(filing)));
        filing.imported.is_none() && filing.sealed().map_or_else(by_profile, |seal| seal.awaits_approval)
    }

    pub fn course(&self, filing: &Filing) -> Course {
        self.course_after(filing, filing.events.len())
    }

    /// The outcome of the first `count` events.
    pub fn course_after(&self, filing: &Filing, count: usize) -> Course {
        let mut course = Course { from: None, ended: None, suspended: false, draft: true };
        let (mut wanted, mut unapproved) = (filing.effective, self.awaits_approval(filing));
        for event in filing.events.iter().take(count) {
            match event.event {
                EventKind::Filed => course.draft = false,
                EventKind::Supplemented | EventKind::Substituted | EventKind::Deferred => {}
                EventKind::Suspended => {
                    course.suspended = true;
                    // A suspension with no end holds the filing until it is approved.
                    unapproved |= event.effective.is_none();
                }
                EventKind::Approved => {
                    if unapproved || (course.suspended && event.date < wanted) {
                        wanted = event.date.max(if course.suspended { filing.effective } else { wanted });
                    }
                    (unapproved, course.suspended) = (false, false);
                }
                EventKind::Rejected => course.ended = course.ended.or(Some((event.date, Status::Rejected))),
                EventKind::Withdrawn => course.ended = course.ended.or(Some((event.date, Status::Withdrawn))),
            }
            wanted = event.effective.unwrap_or(wanted);
        }
        Course { from: (!course.draft && !unapproved).then_some(wanted), ..course }
    }

    /// What falls due because of `filing`, in the profile's order.
    pub fn deadlines(&self, filing: &Filing) -> Vec<(&Deadline, Date)> {
        let (profile, settings) = (&self.profile, self.settings_for(filing));
        let received = profile.received(filing.filing_date());
        let notice = received.days_until(filing.effective);
        let mut due: Vec<(&Deadline, Date)> = Vec::new();
        for deadline in &profile.deadlines {
            let named = |name: &str| due.iter().find(|(earlier, _)| earlier.name == name).map(|(_, day)| *day);
            let event = || filing.events.iter().rfind(|event| event.event.word() == deadline.after).map(|e| e.date);
            let start = if deadline.after == EventKind::Filed.word() {
                Some(received)
            } else {
                named(&deadline.after).or_else(event)
            };
            let applies =
                deadline.when.hold(&settings) && deadline.notice_under.is_none_or(|most| notice < most.into());
            if let Some(start) = start.filter(|_| applies && named(&deadline.name).is_none()) {
                due.push((deadline, profile.due(start, deadline.days, deadline.count)));
            }
        }
        due
    }
}
