//! Records what staff say of a change that the comparison could not judge, or judged too harshly.

use super::mark;
use crate::{
    comparison::Change,
    error::{Error, Result, Step},
    model::{
        Filing, Revision, SheetNumber, Tariff,
        answer::{Answer, Verdict},
        excerpt,
    },
};

/// Which of a sheet's changes are meant.
#[derive(Clone, Copy)]
pub enum Changes {
    /// The only undecided one.
    Only,
    /// Those on this line of the file. If some are undecided, only those.
    OnLine(usize),
    AllUndecided,
}

/// Writes the answer into the draft of `sheet`, and returns how many changes it settles.
pub fn answer(
    tariff: &mut Tariff,
    filing: &Filing,
    sheet: &SheetNumber,
    which: Changes,
    verdict: Verdict,
    reason: Option<&str>,
) -> Result<usize> {
    let compared = tariff.compare_filing(filing);
    let Some(own) = compared.iter().find(|own| own.new.sheet == *sheet) else {
        return Err(Error::new(format!("Sheet {sheet} is not in {}.", filing.number), "Name a sheet of the draft."));
    };

    let reason = reason.map(str::trim).filter(|reason| !reason.is_empty());
    let changes = chosen(&own.diff.changes, own.new, which)?;
    let mut answers = own.diff.answers_to_keep(&own.new.answers.given);
    for change in &changes {
        let answer = checked(change, verdict, reason).map_err(|error| error.at(own.new.place(change.line)))?;
        answers.retain(|old| {
            Some(old) != change.answer.as_ref() && (&old.about, &old.edit) != (&answer.about, &answer.edit)
        });
        answers.push(answer);
    }

    // A symbol that staff typed before must not be taken for a newer answer than this one.
    let (revision, count) = (mark::with_answers(own.new, &own.new.text, &answers, true)?, changes.len());
    tariff.put(revision);
    Ok(count)
}

fn chosen<'a>(all: &'a [Change], revision: &Revision, which: Changes) -> Result<Vec<&'a Change>> {
    let line_of = |change: &Change| revision.position.line(change.line);
    let mut changes: Vec<&Change> = match which {
        Changes::OnLine(line) => all.iter().filter(|change| line_of(change) == line).collect(),
        Changes::Only | Changes::AllUndecided => all.iter().filter(|change| change.is_undecided()).collect(),
    };
    for is_wanted in [Change::is_undecided, |change: &Change| change.figure.is_some()] {
        if changes.iter().any(|change| is_wanted(change)) && matches!(which, Changes::OnLine(_)) {
            changes.retain(|change| is_wanted(change));
        }
    }

    let mut lines: Vec<String> = changes.iter().map(|change| line_of(change).to_string()).collect();
    lines.dedup();
    match (which, lines.len()) {
        (Changes::OnLine(line), 0) => {
            Err(Error::new(format!("Nothing has changed on line {line}."), "Give the line that the finding shows."))
        }
        (_, 0) => Err(Error::new(
            format!("Sheet {} has no open question.", revision.sheet),
            "To overrule a reading, give its line.",
        )
        .then(Step::Give(&["line"]))),
        (Changes::Only, 2..) => Err(Error::new(
            format!("Sheet {} has questions on lines {}.", revision.sheet, lines.join(", ")),
            "Pick one, or give them all this answer.",
        )
        .then(Step::Give(&["line", "all"]))),
        _ => Ok(changes),
    }
}

fn checked(change: &Change, verdict: Verdict, reason: Option<&str>) -> Result<Answer> {
    let place = excerpt(if change.new.is_empty() { &change.old } else { &change.new });
    if change.elsewhere.is_some() || change.kind == crate::model::Kind::Moved {
        return Err(Error::new(format!("{place} has only moved."), "A move takes no answer."));
    }
    if verdict.is_standing() && change.figure.is_none() {
        return Err(Error::new(
            format!("The change in {place} is not of one figure."),
            "Answer increase, reduction or changed.",
        ));
    }
    if reason.is_none() && change.needs_reason_for(verdict) {
        let message =
            format!("That is gentler than the {} that was found in {place}.", change.first_reading.kind.noun());
        return Err(Error::new(message, "Say why. Reviewers will see your reason.").then(Step::Give(&["reason"])));
    }
    Ok(change.answer_of(verdict, reason.map(str::to_owned)))
}
