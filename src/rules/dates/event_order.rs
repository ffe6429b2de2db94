use crate::{
    error::Step,
    model::{EventKind, Filing, SheetNumber, Tariff},
    rules::{Context, Relief, Report, Rule, no_sources},
};

pub static RULE: Rule = Rule {
    name: "event-order",
    what: "A filing's events tell a story that cannot have happened.",
    why: "What was in force on a day follows from the events. They start with `filed`, run in order of date, and \
        stop at a rejection or withdrawal. None is dated after today.",
    fix: "Correct the event by a new entry, with your reason.",
    step: Some(Step::CorrectEvent),
    wrong: "events:\n  - {date: 2027-03-01, event: filed}\n  - {date: 2027-02-20, event: approved}",
    right: "events:\n  - {date: 2027-03-01, event: filed}\n  - {date: 2027-03-20, event: approved}",
    relief: Relief::None,
    sources: no_sources,
    check,
};

fn check(context: &Context, report: &mut Report) {
    for filing in &context.tariff.filings {
        for at in 0..filing.events.len() {
            let place = || filing.origin.at(&format!("events.{}", filing.position_of_event(at)));
            let event = &filing.events[at];
            if let Some(fault) = fault(context.tariff, filing, at) {
                report.error(place(), fault).in_filing(filing);
            } else if event.date > context.today && !event.event.is_of_submitting() {
                let message = format!("{} is recorded as {}, which is after today.", filing.number, event.in_words());
                report.warning(place(), message).in_filing(filing);
            }
        }
    }
}

/// Why the event at `at` cannot follow those before it.
pub fn fault(tariff: &Tariff, filing: &Filing, at: usize) -> Option<String> {
    let event = &filing.events[at];
    let (number, word, date) = (&filing.number, event.event.word(), event.date);
    if event.sheets.is_empty() {
        let mut faults = sheets_still_standing(tariff, filing, at).into_iter();
        let why = faults.find_map(|sheet| why_not(tariff, filing, sheet, at))?;
        return Some(format!("{number} cannot be {word} on {date}: {why}."));
    }

    let filed = tariff.sheet_numbers_of(filing);
    event.sheets.iter().find_map(|sheet| {
        let why = match filed.contains(&sheet) {
            true => why_not(tariff, filing, Some(sheet), at)?,
            false => "the filing does not have that sheet".to_owned(),
        };
        Some(format!("{} of {number} cannot be {word} on {date}: {why}.", tariff.sheet_name(sheet)))
    })
}

/// The sheets that an event of the whole filing must be possible for. None stands for all, while they go together.
fn sheets_still_standing<'a>(tariff: &'a Tariff, filing: &'a Filing, at: usize) -> Vec<Option<&'a SheetNumber>> {
    // A substitute is for the sheets that still wait, whatever has become of the others.
    if filing.events[at].event.is_of_submitting() || filing.events[..at].iter().all(|event| event.sheets.is_empty()) {
        return vec![None];
    }
    let all: Vec<_> = tariff.sheet_numbers_of(filing).into_iter().map(Some).collect();
    let mut standing = all.clone();
    standing.retain(|sheet| tariff.own_course_after(filing, *sheet, at).ended.is_none());
    if standing.is_empty() { all } else { standing }
}

fn why_not(tariff: &Tariff, filing: &Filing, sheet: Option<&SheetNumber>, at: usize) -> Option<String> {
    let (event, before) = (&filing.events[at], tariff.own_course_after(filing, sheet, at));
    let (with_parents, date) = (tariff.course_after(filing, sheet, at), event.date);
    let delays = matches!(event.event, EventKind::Deferred | EventKind::Suspended);
    let dated = delays || event.event == EventKind::Approved;
    let previous = at.checked_sub(1).map(|previous| filing.events[previous].date);
    let why = if (at == 0) != (event.event == EventKind::Filed) {
        "a filing is filed first, and only once".to_owned()
    } else if let Some(previous) = previous.filter(|previous| *previous > date) {
        format!("the event before it is dated {previous}")
    } else if let Some((day, how)) = before.ended {
        format!("it was {} on {day}", how.words())
    } else if let Some(from) =
        with_parents.from.filter(|from| *from < date && (delays || event.event == EventKind::Substituted))
    {
        format!("it took effect on {from}")
    } else if event.event == EventKind::Deferred && event.effective <= Some(before.from.unwrap_or(filing.effective)) {
        "a deferral needs a later effective date than the filing had".to_owned()
    } else if event.effective.is_some() && !dated {
        "only a deferral, suspension or approval sets an effective date".to_owned()
    } else if event
        .effective
        .is_some_and(|day| day < if delays { date } else { filing.filing_date().min(filing.effective) })
    {
        "its effective date would be retroactive".to_owned()
    } else {
        return None;
    };
    Some(why)
}
