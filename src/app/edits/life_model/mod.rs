//! Random lives of filings, held against a second account of what is in force on a day.

mod account;

use super::{
    combine, correct,
    filing::{self, Proposal, Relation},
    mark, rebase,
    revise::{self, Content},
    split, submit,
};
use crate::{
    comparison::merge::Winner,
    files::{Templates, edit},
    fixture::{day, on_file},
    model::{Date, Event, EventKind, Filing, Revision, Tariff, sentences::pattern, standing_events},
    papers::{Paper, SheetFacts},
    rules,
};
use account::{Account, Book, Kin, Logged, Rates, SentSheet};
use proptest::prelude::*;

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

/// Whether the service's heading or its rate has a symbol.
fn is_marked(revision: &Revision, name: &str) -> bool {
    revision.text.split("## ").any(|service| service.starts_with(&format!("{name} ")) && service.contains('{'))
}

fn as_logged(tariff: &Tariff, filing: &Filing) -> Logged {
    let sent = |revision: &Revision| SentSheet {
        sheet: revision.sheet.clone(),
        rates: rates_on(revision),
        cancels: tariff.predecessor(revision).and_then(|old| old.filing.clone()),
    };
    let kin = match (filing.supplements.clone(), filing.substitutes.clone(), filing.complies.clone()) {
        (Some(case), ..) => Kin::Supplements(case),
        (_, Some(case), _) => Kin::Substitutes(case),
        (.., Some(case)) => Kin::Complies(case),
        _ => Kin::None,
    };
    let sheets = tariff.sheets_of(filing).into_iter().map(sent).collect();
    Logged::Filed { number: filing.number.clone(), on: filing.filing_date(), asked: filing.effective, kin, sheets }
}

fn book_of(tariff: &Tariff, on: Date) -> Book {
    tariff.in_force(on).into_iter().map(|revision| (revision.sheet.clone(), rates_on(revision))).collect()
}

#[derive(Debug, Clone, Copy)]
enum Act {
    Draft,
    /// A draft for a far later date, which others overtake.
    DraftAhead,
    Related(Relation),
    Combine,
    Revise,
    Shift,
    Split,
    Rebase,
    Submit,
    Record(EventKind),
    RecordForSheet(EventKind),
    StrikeEvent,
    Unsubmit,
    Wait,
}

/// An act, and a number that chooses what it is done to.
fn acts() -> impl Strategy<Value = Vec<(Act, usize)>> {
    use {Act::*, EventKind::*};
    let events = [Deferred, Suspended, Suspended, Suspended, Approved, Approved, Rejected, Withdrawn].map(Record);
    let by_sheet = [Suspended, Approved, Rejected].map(RecordForSheet);
    let related = [Relation::Supplements, Relation::Substitutes, Relation::Complies].map(Related);
    let drafting = [Draft, Draft, Draft, Draft, DraftAhead, Combine, Combine, Revise, Shift, Split];
    // A failure shrinks towards the first of these, which most often does nothing.
    let others = [Rebase, StrikeEvent, Unsubmit, Wait, Wait];
    let all = [&others[..], &events, &by_sheet, &related, &drafting, &[Submit; 9]].concat();
    prop::collection::vec((prop::sample::select(all), 0..60_usize), 28..44)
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

        let account = Account(vec![as_logged(&tariff, &first)]);
        Self { tariff, account, today: day("2026-03-02"), said: Vec::new() }
    }

    fn draft(&self, choice: usize) -> Option<Filing> {
        choose(self.tariff.drafts().cloned().collect(), choice)
    }

    /// One of the last three that were filed, since those are the ones that may still be pending.
    fn filed(&self, choice: usize) -> Option<Filing> {
        choose(self.tariff.filings[1..].iter().rev().filter(|own| !own.is_draft()).take(3).cloned().collect(), choice)
    }

    /// None if there was nothing to do it to, or the tool refused.
    fn perform(&mut self, act: Act, choice: usize) -> Option<()> {
        match act {
            Act::Draft => self.start(Proposal::plain("Change.".to_owned(), self.today), choice),
            Act::DraftAhead => {
                let effective = Some(self.today.plus(70));
                self.start(Proposal { effective, ..Proposal::plain("Change.".to_owned(), self.today) }, choice)
            }
            Act::Related(relation) => {
                let parent = Some((relation, self.filed(choice)?));
                self.start(Proposal { parent, ..Proposal::plain("Change.".to_owned(), self.today) }, choice)
            }
            Act::Combine => self.combine(),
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
            Act::Submit => self.submit(&self.draft(choice)?),
            Act::Record(kind) => self.record(kind, false, choice),
            Act::RecordForSheet(kind) => self.record(kind, true, choice),
            Act::StrikeEvent => self.strike_event(&self.filed(choice)?),
            Act::Unsubmit => self.unsubmit(&self.filed(choice)?),
            Act::Wait => {
                self.today = self.tariff.profile.roll(self.today.plus(20));
                Some(())
            }
        }
    }

    fn start(&mut self, proposal: Proposal, choice: usize) -> Option<()> {
        let draft = filing::start(&mut self.tariff, proposal).ok()?;
        filing::draft_first_sheets(&mut self.tariff, &draft).unwrap();
        self.keep_drafts_words(&draft);
        self.reprice(&draft, choice)
    }

    fn combine(&mut self) -> Option<()> {
        let before = combine::without_plain_drafts(&self.tariff);
        let loss = *combine::filed_losses(&before, before.sheets.keys(), self.today).first()?;
        let draft = combine::combine(&mut self.tariff, &before, &loss, self.today).ok()?;
        self.keep_drafts_words(&draft);
        Some(())
    }

    fn keep_drafts_words(&mut self, draft: &Filing) {
        for revision in self.tariff.sheets_of(draft).into_iter().cloned().collect::<Vec<_>>() {
            rebase::take(&mut self.tariff, &revision, Winner::Draft).unwrap();
        }
    }

    fn record(&mut self, kind: EventKind, is_for_one_sheet: bool, choice: usize) -> Option<()> {
        let filing = self.filed(choice)?;
        let sheets = match is_for_one_sheet {
            true => vec![choose(self.tariff.sheets_of(&filing), choice / 3)?.sheet.clone()],
            false => filing::undecided_sheets(&self.tariff, &filing, kind),
        };
        let effective = (kind == EventKind::Deferred).then(|| self.today.plus(45));
        let event = Event { effective, sheets, ..Event::new(kind, self.today) };

        filing::record(&mut self.tariff, &filing, &event).ok()?;
        self.account.0.push(Logged::Happened { number: filing.number, event });
        Some(())
    }

    /// A correction rewrites the past, so what was said of it no longer binds.
    fn strike_event(&mut self, filing: &Filing) -> Option<()> {
        // A compliance filing ends the sheets that stood when it was filed, and a replay would give it others.
        if self.tariff.filings.iter().any(|other| !other.is_draft() && other.complies.is_some()) {
            return None;
        }
        let mut standing = standing_events(&filing.recorded, &filing.corrections).into_iter();
        let (position, wrong) = standing.rfind(|(_, event)| !event.event.is_of_submitting())?;
        let mut trial = self.tariff.clone();
        correct::event(&mut trial, filing, position, None, "A slip.", self.today).ok()?;
        self.tariff = trial;

        let is_wrong = |logged: &Logged| matches!(logged, Logged::Happened { number, event } if *number == filing.number && *event == wrong);
        self.account.0.retain(|logged| !is_wrong(logged));
        self.said.clear();
        Some(())
    }

    fn unsubmit(&mut self, filing: &Filing) -> Option<()> {
        let mut trial = self.tariff.clone();
        correct::submit(&mut trial, filing, "Not sent.", self.today).ok()?;
        // The account has no way to forget a filing that later ones name.
        if !trial.filing(&filing.number)?.is_draft() {
            return None;
        }
        self.tariff = trial;

        self.account
            .0
            .retain(|(Logged::Filed { number, .. } | Logged::Happened { number, .. })| *number != filing.number);
        self.said.clear();
        Some(())
    }

    fn reprice(&mut self, draft: &Filing, choice: usize) -> Option<()> {
        self.rewrite(draft, choice, |rates| {
            choose(rates.values_mut().collect(), choice / 2).into_iter().for_each(|rate| *rate = 21 + choice as u32);
        })
    }

    fn rewrite(&mut self, draft: &Filing, choice: usize, change: impl FnOnce(&mut Rates)) -> Option<()> {
        let sheet = crate::fixture::sheet(if choice.is_multiple_of(4) { "2" } else { "1" });
        revise::revise(&mut self.tariff, draft, &sheet, Content::Same).ok()?;
        self.keep_drafts_words(draft);
        let mut rates = rates_on(self.tariff.revision_in(draft, &sheet)?);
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

    fn submit(&mut self, draft: &Filing) -> Option<()> {
        let templates = Templates::default();
        let told = edit::with_change(draft, |yaml| yaml.set("customers_notified", "2026-01-02")).unwrap();
        let draft = filing::redate(&mut self.tariff, &told, self.today, None, false).unwrap();
        self.rebase(&draft)?;
        let draft = self.tariff.filing(&draft.number)?.clone();
        mark::complete(&mut self.tariff, &templates, &draft, None).unwrap();
        let printed = self.names_in(&draft);

        let mut trial = self.tariff.clone();
        let Ok(obstacles) = submit::submit(&mut trial, &templates, &draft, self.today) else {
            return filing::discard(&mut self.tariff, &draft).ok();
        };
        if let Some(obstacle) = obstacles.first() {
            let foreseen = rules::obstacles(rules::check_tariff(&self.tariff, &[], &templates, self.today), &draft);
            assert!(!foreseen.is_empty(), "the draft passed its check, and then: {}", obstacle.message);
            return filing::discard(&mut self.tariff, &draft).ok();
        }
        self.tariff = trial;
        rebase::follow(&mut self.tariff, &templates, &draft).unwrap();

        let filed = self.tariff.filing(&draft.number)?;
        assert_eq!(self.names_in(filed), printed, "what is sealed is what the draft printed");
        self.check_bases(filed);
        self.check_now_column(&filed.kept[&Paper::Letter.kept_as()]);
        self.account.0.push(as_logged(&self.tariff, filed));
        Some(())
    }

    /// The name of each sheet, with what it cancels and stands in lieu of.
    fn names_in(&self, filing: &Filing) -> Vec<[String; 3]> {
        let facts = self.tariff.sheets_of(filing).into_iter().map(|sheet| SheetFacts::of(&self.tariff, sheet));
        facts.map(|facts| [facts.designation, facts.cancels, facts.in_lieu_of]).collect()
    }

    /// A plain filing cancels what would otherwise be in force on its day, and takes the next number.
    fn check_bases(&self, filed: &Filing) {
        for revision in self.tariff.sheets_of(filed) {
            let history = self.tariff.history(&revision.sheet).iter();
            let last_filed = history.filter(|other| !self.tariff.is_drafted(other)).map(|other| other.number).max();
            assert_eq!(last_filed, Some(revision.number));

            if filed.supplements.is_none() && filed.displaces().is_none() {
                let cancelled = self.tariff.predecessor(revision).and_then(|old| old.filing.clone());
                assert_eq!(cancelled, self.account.filing_in_force(&revision.sheet, filed.effective));
            }
        }
    }

    /// Each rate that is yet to change is marked by a filing that brings the change, or else `check` names the sheet.
    fn check_changes_are_marked(&self) {
        let (tariff, templates) = (&self.tariff, Templates::default());
        let mut reported = rules::crossed_sheets(tariff, &templates, self.today);
        reported.retain(|finding| ["overtaken-sheet", "rejected-text"].contains(&finding.rule));
        for sheet in
            tariff.sheets.keys().filter(|sheet| reported.iter().all(|found| found.sheet.as_ref() != Some(sheet)))
        {
            for pair in tariff.spans(sheet).windows(2).filter(|pair| pair[1].from > self.today) {
                let (old, new) = (pair[0].revision, pair[1].revision);
                let bringers =
                    tariff.lineage(new).filter(|step| !tariff.is_written_from(old, step) && !tariff.is_void(step));
                let bringers: Vec<&Revision> = bringers.collect();

                for (name, rate) in rates_on(new) {
                    let is_told =
                        rates_on(old).get(&name) == Some(&rate) || bringers.iter().any(|step| is_marked(step, &name));
                    assert!(is_told, "{name} becomes {rate} on {} with no symbol, by {:?}", pair[1].from, new.filing);
                }
            }
        }
    }

    fn check_now_column(&self, letter: &str) {
        let paid = self.account.book(self.today);
        let row = pattern!(r"(?m)^\| (?<sheet>[\d.]+) \| (?<name>\w+) Service[^|]*\| \\?\$(?<now>\d+)");
        for row in row.captures_iter(letter) {
            // A split carries a rate on to a sheet that customers do not have yet.
            let mut sheets = paid.range(..=crate::fixture::sheet(&row["sheet"])).rev();
            let rate = sheets.find_map(|(_, rates)| rates.get(&row["name"]));
            // A service that `Shift` puts in the very place of another is rightly read as that one renamed.
            if rate.is_none() && row["name"].starts_with("Yak") {
                continue;
            }
            assert_eq!(rate, Some(&row["now"].parse().unwrap()), "{letter}");
        }
    }

    fn end_day(&mut self) {
        for on in [0, 15, 31, 50, AHEAD].map(|later| self.today.plus(later)) {
            assert_eq!(book_of(&self.tariff, on), self.account.book(on), "on {on}, as of {}", self.today);
        }
        self.check_changes_are_marked();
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

fn run_of(acts: &[(Act, usize)]) -> Run {
    let mut run = Run::new();
    for &(act, choice) in acts {
        assert!(run.perform(act, choice).is_some(), "{act:?} was refused");
        run.end_day();
    }
    run
}

/// The property above would hold of a tool that refused everything.
#[test]
fn the_acts_reach_a_substitute_that_falls_with_its_filing() {
    let mut run =
        run_of(&[(Act::Draft, 41), (Act::Submit, 0), (Act::Related(Relation::Substitutes), 47), (Act::Submit, 0)]);
    let later = run.today.plus(AHEAD);
    assert_eq!(run.account.0.len(), 3);
    assert_ne!(book_of(&run.tariff, later), book_of(&run.tariff, run.today));

    run.perform(Act::Record(EventKind::Rejected), 1);
    assert_eq!(book_of(&run.tariff, later), book_of(&run.tariff, run.today));
}

#[test]
fn the_acts_reach_a_case_that_is_overtaken_combined_and_approved() {
    use {Act::*, EventKind::*};
    let overtaken = [(Draft, 41), (Submit, 0), (Record(Suspended), 0), (Draft, 43), (Submit, 0), (Wait, 0), (Wait, 0)];
    let run = run_of(&[&overtaken[..], &[(Combine, 0), (Submit, 0), (RecordForSheet(Approved), 2)]].concat());

    let rates = &book_of(&run.tariff, run.today.plus(AHEAD))[&crate::fixture::sheet("1")];
    assert_eq!(rates.values().copied().collect::<Vec<_>>(), [64, 50, 62]);
}

#[test]
fn the_acts_reach_drafts_out_of_order_and_both_corrections() {
    use {Act::*, EventKind::*};
    let filed = [(Draft, 41), (Draft, 43), (Submit, 1), (Submit, 0)];
    let run = run_of(&[&filed[..], &[(Record(Withdrawn), 1), (StrikeEvent, 1), (Unsubmit, 1), (Submit, 0)]].concat());
    assert_eq!((run.account.0.len(), run.tariff.filings[1].corrections.len()), (3, 2));
}
