//! Holds a worked example on a sheet to the rule that it illustrates.

use super::{Biller, Given, printed};
use crate::{
    error::{Error, Result},
    model::{
        Date, Reckoning, Revision, Tariff, WorkedExample,
        amount::{Measure, plain_dollars},
        sentences::mentions,
    },
    offerings::Listed,
};

pub fn check_example<'a>(
    tariff: &Tariff,
    listed: &Listed<'a>,
    book: &[&'a Revision],
    example: &WorkedExample,
    day: Date,
) -> Result<()> {
    let at_declaration = |error: Error| if error.place.is_some() { error } else { error.at(listed.place("examples")) };
    let worked =
        Given(&example.given).total(&Biller::new(tariff, listed, book, example.of)?, day).map_err(at_declaration)?;

    let slots = listed
        .entries
        .iter()
        .flat_map(|(revision, _)| revision.body().slots().into_iter().map(move |slot| (*revision, slot)));
    let mut found = slots.filter(|(_, slot)| mentions(&slot.text(), &example.at));
    let (Some((revision, slot)), None) = (found.next(), found.next()) else {
        let message = format!("No one paragraph of the offering's sheets has the words \"{}\".", example.at);
        return Err(at_declaration(Error::new(message, "Name the example by words that only it has.")));
    };

    let figures = printed::figures(revision, &tariff.profile.symbols);
    let stated = figures.iter().rfind(|figure| figure.line == slot.extent().line && figure.measure == Measure::Money);
    if stated.is_some_and(|stated| stated.value.abs() == worked.abs()) {
        return Ok(());
    }
    let message = format!(
        "The example ends in {}, and the offering's {} lines give {}.",
        stated.map_or("no amount", |stated| &stated.spelling),
        example.of.key(),
        plain_dollars(&worked.to_string())
    );
    Err(Error::new(message, "Work the example again, or correct what it is `given`.")
        .at(revision.place(slot.extent().line)))
}

/// A typical customer who cannot be billed would be left out of a notice without a word.
pub fn check_typical<'a>(tariff: &Tariff, listed: &Listed<'a>, book: &[&'a Revision], day: Date) -> Result<()> {
    if listed.offering.typical.is_empty() {
        return Ok(());
    }
    let biller = Biller::new(tariff, listed, book, Reckoning::Bill)?;
    let months = (0..if biller.is_seasonal() { 12 } else { 1 }).filter_map(|month| day.plus_months(month));

    let mut totals = months.map(|day| Given(&listed.offering.typical).total(&biller, day));
    totals
        .try_for_each(|total| total.map(drop))
        .map_err(|error| Error { step: None, ..error }.at(listed.place("typical")))
}
