//! Random lives of filings, held against a second account of what is in force on a day.
//!
//! The account shares no code with `history`. It is told only which requests were accepted, and it
//! passes each event on to supplements and substitutes as it happens.

use super::{
    filing::{self, Proposal, Relation},
    mark, rebase,
    revise::{self, Content},
    split, submit,
};
use crate::{
    files::{Templates, edit},
    fixture::{day, on_file},
    model::{Date, Event, EventKind, Filing, FilingNumber, Revision, SheetNumber, Tariff, sentences::pattern},
    papers::Paper,
};
use proptest::prelude::*;
use std::collections::BTreeMap;

/// Each service's monthly rate in whole dollars, by name.
type Rates = BTreeMap<String, u32>;
type Book = BTreeMap<SheetNumber, Rates>;

fn rates_on(revision: &Revision) -> Rates {
    let service = pattern!(r"(?<name>\w+) Service.*\s+The rate is \$(?<rate>\d+)");
    service
        .captures_iter(&revision.text)
        .map(|found| (found["name"].to_owned(), found["rate"].parse().unwrap()))
        .collect()
}

/// The services are worded alike, so that an edit which slides to a neighbour shows.
fn text_of(rates: &Rates) -> String {
    rates.iter().map(|(name, rate)| format!("## {name} Service\n\nThe rate is ${rate}.00 a month.\n\n")).collect()
}

struct Entry {
    number: FilingNumber,
    parent: Option<FilingNumber>,
    asked: Date,
    starts: Date,
    is_held: bool,
    ends: Option<Date>,
    /// With each sheet's revision number, which orders them.
    sheets: BTreeMap<SheetNumber, (u16, Rates)>,
}

impl Entry {
    fn has_started(&self, on: Date) -> bool {
        !self.is_held && self.starts <= on
    }
}

#[derive(Default)]
struct Account(Vec<Entry>);

impl Account {
    fn file(&mut self, tariff: &Tariff, filing: &Filing) {
        let sheet = |own: &&Revision| (own.sheet.clone(), (own.number.0, rates_on(own)));
        let sheets: BTreeMap<_, _> = tariff.sheets_of(filing).iter().map(sheet).collect();
        let parent = filing.supplements.clone().or(filing.substitutes.clone());
        let (asked, mut starts, mut is_held) = (filing.effective, filing.effective, false);

        if let Some(earlier) = self.0.iter_mut().find(|entry| Some(&entry.number) == parent.as_ref()) {
            (starts, is_held) = (starts.max(earlier.starts), earlier.is_held);
            earlier.sheets.retain(|sheet, _| filing.substitutes.is_none() || !sheets.contains_key(sheet));
        }
        self.0.push(Entry { number: filing.number.clone(), parent, asked, starts, is_held, ends: None, sheets });
    }

    fn record(&mut self, number: &FilingNumber, event: EventKind, today: Date, until: Option<Date>) {
        let entry = self.0.iter_mut().find(|entry| entry.number == *number).unwrap();
        let is_waiting = !entry.has_started(today.minus(1));
        match event {
            EventKind::Deferred if is_waiting => entry.starts = entry.starts.max(until.unwrap()),
            EventKind::Suspended if is_waiting => entry.is_held = true,
            EventKind::Approved if entry.is_held => (entry.is_held, entry.starts) = (false, today.max(entry.asked)),
            EventKind::Rejected | EventKind::Withdrawn => entry.ends = entry.ends.or(Some(today)),
            _ => {}
        }

        let children = self.0.iter().filter(|entry| entry.parent.as_ref() == Some(number));
        for child in children.map(|child| child.number.clone()).collect::<Vec<_>>() {
            self.record(&child, event, today, until);
        }
    }

    fn book(&self, on: Date) -> Book {
        let governing = self.0.iter().filter(|entry| entry.has_started(on) && entry.ends.is_none_or(|end| on < end));
        let mut revisions: Vec<_> = governing.flat_map(|entry| &entry.sheets).collect();
        revisions.sort_by_key(|(_, (number, _))| *number);
        revisions.into_iter().map(|(sheet, (_, rates))| (sheet.clone(), rates.clone())).collect()
    }
}

fn book_of(tariff: &Tariff, on: Date) -> Book {
    tariff.in_force(on).into_iter().map(|revision| (revision.sheet.clone(), rates_on(revision))).collect()
}

#[derive(Debug, Clone, Copy)]
enum Act {
    Draft,
    Supplement,
    Substitute,
    Revise,
    Shift,
    Split,
    Rebase,
    Submit,
    Record(EventKind),
    Wait,
}

/// An act, and a number that chooses what it is done to.
fn acts() -> impl Strategy<Value = Vec<(Act, usize)>> {
    use {Act::*, EventKind::*};
    let events = [Deferred, Suspended, Approved, Rejected, Withdrawn].map(Record);
    let drafting =
        [Draft, Draft, Supplement, Substitute, Revise, Shift, Split, Rebase, Wait, Submit, Submit, Submit, Submit];
    prop::collection::vec((prop::sample::select([&events[..], &drafting].concat()), 0..60_usize), 20..32)
}

struct Run {
    tariff: Tariff,
    account: Account,
    today: Date,
    /// For each day gone by, what the record then said of it and of the days to come.
    said: Vec<(Date, [Book; 2])>,
}

/// Far enough ahead that what is pending has taken effect.
const AHEAD: u16 = 90;

fn choose<T>(mut items: Vec<T>, choice: usize) -> Option<T> {
    (!items.is_empty()).then(|| items.swap_remove(choice % items.len()))
}

impl Run {
    fn new() -> Self {
        let sheet = |names: [&str; 3]| text_of(&names.iter().map(|name| ((*name).to_owned(), 50)).collect());
        let (mut tariff, draft) =
            on_file("washington", &[&sheet(["Bee", "Cat", "Dog"]), &sheet(["Elk", "Fox", "Gnu"])]);
        filing::discard(&mut tariff, &draft).unwrap();
        tariff.profile.numbering.patterns = vec!["F-{serial}".to_owned()];
        let first = tariff.filings[0].clone();
        submit::seal(&mut tariff, &first, None).unwrap();

        let mut account = Account::default();
        account.file(&tariff, &first);
        Self { tariff, account, today: day("2026-03-02"), said: Vec::new() }
    }

    fn draft(&self, choice: usize) -> Option<Filing> {
        choose(self.tariff.drafts().cloned().collect(), choice)
    }

    /// One of the last two that were filed, since those are the ones that may still be pending.
    fn filed(&self, choice: usize) -> Option<Filing> {
        choose(self.tariff.filings[1..].iter().rev().filter(|own| !own.is_draft()).take(2).cloned().collect(), choice)
    }

    /// None if there was nothing to do it to, or the tool refused.
    fn perform(&mut self, act: Act, choice: usize) -> Option<()> {
        match act {
            Act::Draft => self.start(None, choice),
            Act::Supplement => self.start(Some((Relation::Supplements, self.filed(choice)?)), choice),
            Act::Substitute => self.start(Some((Relation::Substitutes, self.filed(choice)?)), choice),
            Act::Revise => self.reprice(&self.draft(choice)?, choice),
            Act::Shift => self.rewrite(&self.draft(choice)?, choice, |rates| {
                let rate = rates.pop_first().map_or(50, |(_, rate)| rate);
                rates.insert(format!("Yak{choice}"), rate);
            }),
            Act::Split => {
                let draft = self.draft(choice)?;
                let sheet = choose(self.tariff.sheets_of(&draft), choice)?.clone();
                let at = sheet.text.lines().enumerate().filter(|(_, line)| line.starts_with("## ")).skip(1).last()?.0;
                split::split(&mut self.tariff, &draft, &sheet.sheet, Some(at)).ok().map(drop)
            }
            Act::Rebase => self.rebase(&self.draft(choice)?),
            Act::Submit => self.submit(),
            Act::Record(event) => {
                let filing = self.filed(choice)?;
                let until = (event == EventKind::Deferred).then(|| self.today.plus(45));
                filing::record(&mut self.tariff, &filing, &Event { effective: until, ..Event::new(event, self.today) })
                    .ok()?;
                self.account.record(&filing.number, event, self.today, until);
                Some(())
            }
            Act::Wait => {
                self.today = self.tariff.profile.roll(self.today.plus(20));
                Some(())
            }
        }
    }

    fn start(&mut self, parent: Option<(Relation, Filing)>, choice: usize) -> Option<()> {
        let proposal = Proposal { parent, ..Proposal::plain("Change.".to_owned(), self.today) };
        let draft = filing::start(&mut self.tariff, proposal).ok()?;
        self.tariff.put_filing(edit::with_change(&draft, |yaml| yaml.set("customers_notified", "2026-01-02")).unwrap());
        self.reprice(&draft, choice)
    }

    fn reprice(&mut self, draft: &Filing, choice: usize) -> Option<()> {
        self.rewrite(draft, choice, |rates| {
            choose(rates.values_mut().collect(), choice / 2).into_iter().for_each(|rate| *rate = 21 + choice as u32);
        })
    }

    fn rewrite(&mut self, draft: &Filing, choice: usize, change: impl FnOnce(&mut Rates)) -> Option<()> {
        let sheet = crate::fixture::sheet(if choice.is_multiple_of(4) { "2" } else { "1" });
        let mut rates = rates_on(&revise::revise(&mut self.tariff, draft, &sheet, Content::Same).ok()?);
        change(&mut rates);
        revise::revise(&mut self.tariff, draft, &sheet, Content::Text(text_of(&rates))).ok().map(drop)
    }

    /// With no conflict, each service has the rate of whichever side changed it.
    fn rebase(&mut self, draft: &Filing) -> Option<()> {
        for own in self.tariff.sheets_of(draft).into_iter().cloned().collect::<Vec<_>>() {
            let base = self.tariff.outdated_base(&own).ok()?.map(|parted| rates_on(&parted.base));
            let Some((base, theirs)) = base.zip(self.tariff.live_predecessor(&own).map(rates_on)) else { continue };
            if rebase::rebase(&mut self.tariff, draft, &own, false).unwrap() != Some(0) {
                return filing::discard(&mut self.tariff, draft).ok();
            }

            let (ours, merged) = (rates_on(&own), rates_on(self.tariff.revision(&own.sheet, own.number)?));
            for name in ours.keys().chain(theirs.keys()) {
                let expected = if ours.get(name) == base.get(name) { theirs.get(name) } else { ours.get(name) };
                assert_eq!(merged.get(name), expected, "{name} after a rebase");
            }
        }
        Some(())
    }

    fn submit(&mut self) -> Option<()> {
        let templates = Templates::default();
        self.rebase(&self.draft(0)?)?;
        let draft = self.draft(0)?;
        let draft = filing::redate(&mut self.tariff, &draft, self.today, None, false).unwrap();
        mark::complete(&mut self.tariff, &templates, &draft, None).unwrap();

        let mut trial = self.tariff.clone();
        if !submit::submit(&mut trial, &templates, &draft, self.today).is_ok_and(|obstacles| obstacles.is_empty()) {
            return filing::discard(&mut self.tariff, &draft).ok();
        }
        self.tariff = trial;
        // A substitute sent on its parent's first day keeps the parent from governing even then.
        self.account.file(&self.tariff, &draft);
        self.check_now_column(&self.tariff.filing(&draft.number)?.kept[&Paper::Letter.kept_as()]);
        Some(())
    }

    fn check_now_column(&self, letter: &str) {
        let paid = self.account.book(self.today);
        let row = pattern!(r"(?m)^\| (?<sheet>[\d.]+) \| (?<name>\w+) Service[^|]*\| \\?\$(?<now>\d+)");
        for row in row.captures_iter(letter) {
            // A split carries a rate on to a sheet that customers do not have yet.
            let mut sheets = paid.range(..=crate::fixture::sheet(&row["sheet"])).rev();
            let rate = sheets.find_map(|(_, rates)| rates.get(&row["name"]));
            assert_eq!(rate, Some(&row["now"].parse().unwrap()), "{letter}");
        }
    }

    fn end_day(&mut self) {
        for on in [0, 15, 31, 50, AHEAD].map(|later| self.today.plus(later)) {
            assert_eq!(book_of(&self.tariff, on), self.account.book(on), "on {on}, as of {}", self.today);
        }
        self.said.push((self.today, [self.today, self.today.plus(AHEAD)].map(|on| book_of(&self.tariff, on))));
        self.today = self.tariff.profile.roll(self.today.plus(1));
    }

    fn check_past(&self) {
        for (then, [that_day, ahead]) in &self.said {
            assert_eq!(book_of(&self.tariff, *then), *that_day, "the book of {then} has changed");
            let mut as_of = self.tariff.clone();
            as_of.rewind(*then);
            assert_eq!(book_of(&as_of, then.plus(AHEAD)), *ahead, "what was pending on {then} has changed");
        }
    }
}

proptest! {
    #![proptest_config(crate::seeded(60))]

    #[test]
    fn the_record_agrees_with_a_second_account_and_the_past_never_changes(acts in acts()) {
        let mut run = Run::new();
        for (act, choice) in acts {
            run.perform(act, choice);
            run.end_day();
        }
        run.check_past();
    }
}

/// The property above would hold of a tool that refused everything.
#[test]
fn the_acts_reach_a_substitute_that_falls_with_its_filing() {
    let mut run = Run::new();
    for (act, choice) in [(Act::Draft, 41), (Act::Submit, 0), (Act::Substitute, 47), (Act::Submit, 0)] {
        run.perform(act, choice);
        run.end_day();
    }
    let later = run.today.plus(AHEAD);
    assert_eq!(run.account.0.len(), 3);
    assert_ne!(book_of(&run.tariff, later), book_of(&run.tariff, run.today));

    run.perform(Act::Record(EventKind::Rejected), 1);
    assert_eq!(book_of(&run.tariff, later), book_of(&run.tariff, run.today));
}
