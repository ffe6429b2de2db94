//! A second account of what is in force on a day.
//!
//! It shares no code with `history`. It keeps a log of the requests that were accepted, and replays
//! that from the start, passing each event on to supplements and substitutes as it happens.

use crate::model::{Date, Event, EventKind, FilingNumber, SheetNumber};
use std::collections::BTreeMap;

/// Each service's monthly rate in whole dollars, by name.
pub type Rates = BTreeMap<String, u32>;
pub type Book = BTreeMap<SheetNumber, Rates>;

#[derive(Clone, PartialEq)]
pub enum Kin {
    None,
    Supplements(FilingNumber),
    Substitutes(FilingNumber),
    Complies(FilingNumber),
}

/// A sheet as it was sent, with the filing whose sheet its header cancels.
#[derive(Clone)]
pub struct SentSheet {
    pub sheet: SheetNumber,
    pub rates: Rates,
    pub cancels: Option<FilingNumber>,
}

#[derive(Clone)]
pub enum Logged {
    Filed { number: FilingNumber, on: Date, asked: Date, kin: Kin, sheets: Vec<SentSheet> },
    Happened { number: FilingNumber, event: Event },
}

/// One sheet of one filing, as the replay has it so far.
struct Fate {
    filing: FilingNumber,
    /// The case whose events it shares, then that one's, and so on.
    cases: Vec<FilingNumber>,
    sent: SentSheet,
    asked: Date,
    starts: Date,
    is_held: bool,
    is_approved: bool,
    is_substituted: bool,
    ends: Option<Date>,
}

impl Fate {
    fn has_started(&self, on: Date) -> bool {
        !self.is_held && self.starts <= on
    }

    fn has_effect(&self, on: Date) -> bool {
        self.has_started(on) && !self.is_substituted && self.ends.is_none_or(|end| on < end)
    }

    fn follow(&mut self, event: &Event) {
        let is_waiting = !self.has_started(event.date.minus(1));
        match event.event {
            EventKind::Deferred if is_waiting => self.starts = self.starts.max(event.effective.unwrap()),
            EventKind::Suspended if is_waiting => self.is_held = true,
            EventKind::Approved if self.is_held => (self.is_held, self.starts) = (false, event.date.max(self.asked)),
            EventKind::Rejected | EventKind::Withdrawn => self.ends = self.ends.or(Some(event.date)),
            _ => {}
        }
    }
}

#[derive(Default)]
pub struct Account(pub Vec<Logged>);

impl Account {
    pub fn book(&self, on: Date) -> Book {
        let fates = self.replay();
        let governing = fates.iter().filter_map(|fate| governing(&fates, &fate.sent.sheet, on));
        governing.map(|fate| (fate.sent.sheet.clone(), fate.sent.rates.clone())).collect()
    }

    /// The filing whose version of `sheet` governs.
    pub fn filing_in_force(&self, sheet: &SheetNumber, on: Date) -> Option<FilingNumber> {
        let mut fates = self.replay();
        // Nothing is built on a sheet that has come to an end, even for the days before that.
        for fate in fates.iter_mut().filter(|fate| fate.ends.is_some()) {
            fate.is_held = true;
        }
        governing(&fates, sheet, on).map(|fate| fate.filing.clone())
    }

    fn replay(&self) -> Vec<Fate> {
        let mut fates: Vec<Fate> = Vec::new();
        for (at, logged) in self.0.iter().enumerate() {
            match logged {
                Logged::Filed { number, on, asked, kin, sheets } => {
                    for sent in sheets {
                        displace(&mut fates, kin, &sent.sheet, *on);
                        let fate = self.first_fate(number, *asked, sent, at);
                        fates.push(fate);
                    }
                }
                Logged::Happened { number, event } => {
                    for fate in fates.iter_mut().filter(|fate| event.touches(Some(&fate.sent.sheet))) {
                        if fate.filing == *number {
                            fate.follow(event);
                            fate.is_approved |= event.event == EventKind::Approved;
                        } else if fate.cases.contains(number) && !fate.is_approved {
                            fate.follow(event);
                        }
                    }
                }
            }
        }
        fates
    }

    /// A supplement or substitute is held, put off or ended by what has already happened to its case.
    fn first_fate(&self, number: &FilingNumber, asked: Date, sent: &SentSheet, logged_at: usize) -> Fate {
        let cases: Vec<FilingNumber> = std::iter::successors(self.case_of(number), |case| self.case_of(case)).collect();
        let (mut starts, mut is_held, mut ends) = (asked, false, None);
        for logged in &self.0[..logged_at] {
            let Logged::Happened { number: case, event } = logged else { continue };
            match event.event {
                _ if !cases.contains(case) || !event.touches(Some(&sent.sheet)) => {}
                EventKind::Deferred => starts = starts.max(event.effective.unwrap()),
                EventKind::Suspended => is_held = true,
                EventKind::Approved if is_held => (is_held, starts) = (false, asked),
                EventKind::Rejected | EventKind::Withdrawn => ends = ends.or(Some(event.date)),
                _ => {}
            }
        }
        let (filing, sent) = (number.clone(), sent.clone());
        Fate { filing, cases, sent, asked, starts, is_held, is_approved: false, is_substituted: false, ends }
    }

    fn case_of(&self, filing: &FilingNumber) -> Option<FilingNumber> {
        self.0.iter().find_map(|logged| match logged {
            Logged::Filed { number, kin: Kin::Supplements(case) | Kin::Substitutes(case), .. } if number == filing => {
                Some(case.clone())
            }
            _ => None,
        })
    }
}

fn displace(fates: &mut [Fate], kin: &Kin, sheet: &SheetNumber, on: Date) {
    for fate in fates.iter_mut().filter(|fate| fate.sent.sheet == *sheet && !fate.has_started(on.minus(1))) {
        match kin {
            Kin::Substitutes(case) if fate.filing == *case => fate.is_substituted = true,
            Kin::Complies(case) if fate.filing == *case || fate.cases.contains(case) => {
                fate.ends = fate.ends.or(Some(on));
            }
            _ => {}
        }
    }
}

/// The last to start, and then the last to be filed, of those that no sheet in effect has cancelled.
fn governing<'a>(fates: &'a [Fate], sheet: &SheetNumber, on: Date) -> Option<&'a Fate> {
    let of_sheet = || fates.iter().filter(|fate| fate.sent.sheet == *sheet);
    let mut cancelled: Vec<&FilingNumber> = Vec::new();
    for fate in of_sheet().rev() {
        if fate.has_effect(on) || cancelled.contains(&&fate.filing) {
            cancelled.extend(&fate.sent.cancels);
        }
    }
    of_sheet().filter(|fate| fate.has_effect(on) && !cancelled.contains(&&fate.filing)).max_by_key(|fate| fate.starts)
}
