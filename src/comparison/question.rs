//! What the comparison asks when it is not sure.

use super::{Change, RateChange};
use crate::model::{Kind, answer::Verdict, excerpt};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Question {
    /// Whether the customer pays a rate or receives it.
    Payer,
    /// Whether a number that was not read as a rate sets a bill.
    Number,
    /// What a rate is charged by has changed, and the two units cannot be compared.
    Unit,
    /// An amount has come into, or gone from, matter that stays.
    Amount,
    /// A word such as "waived" or "included" has changed beside an amount.
    Condition,
    /// A new amount may stand in the place of this one, which has gone.
    Replaces(String),
    /// A credit has gone, and its charges remain.
    CreditGone,
}

/// One figure that became another.
#[derive(Debug, Clone)]
pub struct Figure {
    /// What an answer knows it by. It is empty where there is no file to keep an answer in.
    pub name: String,
    pub old: String,
    pub new: String,
    pub grows: bool,
    /// Its own words or its caption say who pays it.
    pub is_plain: bool,
    /// The change of rate that it is, if it is a rate at all.
    pub rate: Option<RateChange>,
}

impl Question {
    /// It asks what a figure is, so its answer holds from year to year.
    pub fn is_of_figure(&self) -> bool {
        matches!(self, Self::Payer | Self::Number)
    }
}

impl Change {
    /// The question in plain words, if staff must decide.
    pub fn question_text(&self) -> Option<String> {
        let place = excerpt(if self.new.is_empty() { &self.old } else { &self.new });
        Some(match (self.question.as_ref()?, &self.figure) {
            (Question::Payer, Some(figure)) => format!("Does the customer pay this {}, or receive it?", figure.new),
            (Question::Number, Some(figure)) => {
                format!("When {} becomes {}, does a customer pay more, pay less, or neither?", figure.old, figure.new)
            }
            (Question::Payer | Question::Number, _) => {
                format!("Does any customer pay more by the new figures in {place}?")
            }
            (Question::Unit, _) => format!("The unit changes in {place}. Does any customer pay more?"),
            (Question::Amount, _) => format!("An amount comes or goes in {place}. Does any customer pay more?"),
            (Question::Condition, _) => {
                format!("The terms of an amount change in {place}. Does any customer pay more?")
            }
            (Question::Replaces(old), _) => format!("Does {place} replace {old}, and does any customer pay more?"),
            (Question::CreditGone, _) => format!("A credit ends with {place}. Does any customer pay more?"),
        })
    }

    /// What staff said of it, for a reviewer.
    pub fn answer_text(&self) -> Option<String> {
        let answer = self.answer.as_ref()?;
        let subject = match &self.figure {
            Some(figure) => format!("{} to {}", figure.old, figure.new),
            None => excerpt(if self.new.is_empty() { &self.old } else { &self.new }),
        };
        let reason = answer.reason.as_ref().map(|reason| format!(" Reason: {reason}")).unwrap_or_default();
        Some(format!("{subject}: staff answered “{}”.{reason}", answer.is))
    }

    /// The answers that need no reason, with the safest first.
    pub fn choices(&self) -> Vec<Verdict> {
        use Verdict::*;
        match (&self.first_reading.question, &self.figure) {
            (None, _) => vec![Increase],
            (Some(Question::Payer), Some(_)) => vec![Charge, Credit],
            (Some(Question::Number), Some(_)) => vec![Charge, Credit, NotARate],
            (Some(Question::CreditGone), _) => vec![Increase, Discontinued],
            (Some(Question::Replaces(_)), _) => vec![Increase, Reduction, New],
            _ if self.first_reading.kind == Kind::New => vec![Increase, Reduction, New],
            _ => vec![Increase, Reduction, Changed],
        }
    }

    /// `verdict` as a reply to this change's question. A charge that shrinks is "pays less".
    pub fn reply_of(&self, verdict: Verdict) -> &'static str {
        let grows = self.figure.as_ref().is_some_and(|figure| figure.grows);
        match (&self.first_reading.question, verdict, verdict.kind(grows)) {
            (Some(Question::Payer), Verdict::Charge, _) => "the customer pays it",
            (Some(Question::Payer), Verdict::Credit, _) => "the customer receives it",
            (_, Verdict::NotARate, _) => "it is no part of any bill",
            (_, _, Kind::Increase) => "some customers pay more",
            (_, _, Kind::Reduction) => "some pay less, and none more",
            (_, _, Kind::New) => "it is new, and replaces no rate",
            _ => "nobody pays more",
        }
    }

    /// Whether `verdict` is gentler than anything that the comparison could make of this change.
    pub fn needs_reason_for(&self, verdict: Verdict) -> bool {
        let grows = self.figure.as_ref().is_some_and(|figure| figure.grows);
        let kind = verdict.kind(grows);
        let is_open =
            self.first_reading.question.is_some() && self.choices().iter().any(|choice| choice.kind(grows) == kind);
        // Where nothing said who pays, an increase was only the safe reading.
        let was_assumed = verdict == Verdict::Credit && self.figure.as_ref().is_some_and(|figure| !figure.is_plain);
        !(kind == Kind::Increase || kind == self.first_reading.kind || is_open || was_assumed)
    }
}
