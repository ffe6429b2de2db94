//! A bill's lines, each tied to the figures that the sheets print today.

use super::{
    Purpose, Usage,
    formula::{Clauses, Expression, Formula, Reference, Sign},
    printed::{self, Block, Season},
};
use crate::{
    error::{Error, Result},
    model::{Reckoning, Revision, Tariff, amount::Measure, excerpt},
    offerings::{
        Listed, Price,
        facts::{self, Fact},
        prices::Period,
    },
};
use rust_decimal::Decimal;
use std::borrow::Cow;

pub struct Line<'a> {
    pub name: String,
    /// For each figure that it names, those that a customer's facts choose among.
    pub candidates: Vec<Vec<Price<'a>>>,
    /// With none, it follows from the printed unit of the price.
    expression: Option<Expression>,
    pub clauses: Clauses,
    pub block: Option<Block>,
    pub season: Option<Season>,
    /// Its rate is on the offering's own sheets.
    pub is_own: bool,
}

impl Line<'_> {
    pub fn applies(&self, usage: &Usage) -> bool {
        let is_in_season =
            matches!(usage.purpose, Purpose::Totals(_)) || self.season.is_none_or(|season| season.holds(usage.day));
        is_in_season && self.clauses.only_if.are_met_by(usage.facts)
    }

    pub fn depends_on_each_bill(&self) -> bool {
        self.block.is_some() || self.season.is_some() || self.clauses.is_minimum
    }

    pub fn expression_for(&self, price: &Price) -> Option<Cow<'_, Expression>> {
        self.expression.as_ref().map(Cow::Borrowed).or_else(|| by_printed_unit(price).map(Cow::Owned))
    }

    pub fn quantities(&self) -> Vec<String> {
        let expressions = self.candidates[0].iter().filter_map(|price| self.expression_for(price));
        expressions.flat_map(|own| own.quantities().into_iter().map(str::to_owned).collect::<Vec<_>>()).collect()
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        let (own, theirs) = (self.candidates.concat(), other.candidates.concat());
        let is_same = |(own, theirs): (&Price, &Price)| own.is_same_as(theirs) && own.per == theirs.per;
        own.len() == theirs.len()
            && own.iter().zip(&theirs).all(is_same)
            && (self.block, self.season) == (other.block, other.season)
    }
}

/// "Per line, per year" is the price x lines / 12. A percentage does not say what it is of.
fn by_printed_unit(price: &Price) -> Option<Expression> {
    if !price.per.recurs() || price.measure == Measure::Percent {
        return None;
    }
    let over = |expression: Expression, size: Decimal| match size == Decimal::ONE {
        true => expression,
        false => expression.then(Sign::Over, Expression::Number(size)),
    };

    let mut expression = Expression::Figure(0);
    for per in &price.per.per {
        expression = over(expression.then(Sign::Times, Expression::Quantity(per.name.clone())), per.size);
    }
    Some(match price.per.period {
        Period::Months(months) => over(expression, months),
        _ => expression,
    })
}

pub fn for_each_charge(prices: Vec<Price>) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    for price in prices {
        match lines.iter_mut().find(|line| line.name == price.charge) {
            Some(line) => line.candidates[0].push(price),
            None => lines.push(Line {
                name: price.charge.clone(),
                candidates: vec![vec![price]],
                expression: None,
                clauses: Clauses::default(),
                block: None,
                season: None,
                is_own: true,
            }),
        }
    }
    lines
}

struct Resolver<'r, 'a> {
    tariff: &'r Tariff,
    book: &'r [&'a Revision],
    own_sheets: Vec<&'a Revision>,
    prices: Vec<Price<'a>>,
    own_figures: Vec<Price<'a>>,
}

pub fn resolve<'a>(
    tariff: &Tariff,
    listed: &Listed<'a>,
    book: &[&'a Revision],
    reckoning: Reckoning,
) -> Result<Vec<Line<'a>>> {
    let is_own = |revision: &&Revision| listed.entries.iter().any(|(entry, _)| entry.sheet == revision.sheet);
    let own_sheets: Vec<&Revision> = book.iter().copied().filter(is_own).collect();
    let own_figures = own_sheets.iter().flat_map(|own| printed::figures(own, &tariff.profile.symbols)).collect();
    let resolver = Resolver { tariff, book, own_sheets, prices: listed.prices(tariff)?, own_figures };

    let mut lines = Vec::new();
    for written in listed.offering.lines_of(reckoning) {
        let mut line = resolver.line(written, &lines).map_err(|error| error.at(listed.place(reckoning.key())))?;
        // A termination charge is worded as a part of a discount, and is paid all the same.
        line.clauses.is_credit = line.clauses.is_credit.or((reckoning != Reckoning::Bill).then_some(false));
        lines.push(line);
    }
    Ok(lines)
}

impl<'a> Resolver<'_, 'a> {
    fn line(&self, written: &str, above: &[Line]) -> Result<Line<'a>> {
        let Formula { references, expression, clauses } = Formula::parse(written)?;
        let candidates = references.iter().map(|reference| self.candidates(reference)).collect::<Result<Vec<_>>>()?;
        let rate = &candidates[0][0];

        let sheets: Vec<&Revision> = self.own_sheets.iter().copied().chain([rate.revision]).collect();
        let season = clauses.season.as_deref().map(|name| Season::find(name, &sheets)).transpose()?;
        let block =
            clauses.in_block.then(|| block_of(rate, above.last().filter(|last| last.season == season))).transpose()?;

        let usual_name = if clauses.is_minimum { "Minimum charge" } else { &references[0].words };
        Ok(Line {
            name: clauses.name.clone().unwrap_or_else(|| usual_name.to_owned()),
            is_own: self.own_sheets.iter().any(|own| own.sheet == rate.revision.sheet),
            candidates,
            expression: Some(expression),
            clauses,
            block,
            season,
        })
    }

    fn candidates(&self, reference: &Reference) -> Result<Vec<Price<'a>>> {
        let Reference { words, sheet } = reference;
        let mut found = match sheet {
            Some(sheet) => {
                let revision = self.book.iter().find(|own| own.sheet == *sheet && !own.cancelled);
                let figures = revision.map(|own| printed::figures(own, &self.tariff.profile.symbols));
                printed::named(&figures.unwrap_or_default(), reference)
            }
            None => Some(printed::named(&self.prices, reference))
                .filter(|prices| !prices.is_empty())
                .unwrap_or_else(|| printed::named(&self.own_figures, reference)),
        };

        drop_shared_names(&mut found);

        let place = sheet.as_ref().map_or("the offering's sheets".to_owned(), |sheet| format!("sheet {sheet}"));
        let twin = found.iter().find(|other| other.value != found[0].value && other.facts == found[0].facts);
        match (found.first(), twin) {
            (None, _) => Err(Error::new(
                format!("No figure on {place} is named \"{words}\"."),
                "Its row or sentence may have been reworded. Name it in the words that are printed now.",
            )),
            (Some(first), Some(twin)) => Err(Error::new(
                format!("\"{words}\" names both {} and {} on {place}.", first.spelling, twin.spelling),
                format!("Add more of its words, after a comma. The first is {}.", excerpt(&first.name)),
            )),
            _ => Ok(found),
        }
    }
}

/// Where all that a line names are in one row or group, the line has chosen it, and the customer need not.
fn drop_shared_names(prices: &mut [Price]) {
    let is_shared = |fact: &&Fact| {
        !facts::KNOWN.contains(&fact.name.as_str()) && prices.iter().all(|price| price.facts.0.contains(fact))
    };
    let shared: Vec<Fact> = prices.iter().take(1).flat_map(|first| &first.facts.0).filter(is_shared).cloned().collect();
    prices.iter_mut().for_each(|price| price.facts.0.retain(|fact| !shared.contains(fact)));
}

/// Blocks must meet, so that an edge which is changed in one row and not in the next is found.
fn block_of(rate: &Price, above: Option<&Line>) -> Result<Block> {
    let reached = above.and_then(|line| line.block?.up_to);
    let block = Block::read(&rate.name, reached.unwrap_or_default()).ok_or_else(|| {
        Error::new(
            format!("{} names no block.", excerpt(&rate.name)),
            "A block's row reads like First 500, Next 300 or Over 800.",
        )
    })?;

    match reached.filter(|edge| *edge != block.over && !block.over.is_zero()) {
        Some(edge) => Err(Error::new(
            format!("One block ends at {edge}, and the next starts after {}.", block.over),
            "Make the two rows of the sheet meet.",
        )),
        None => Ok(block),
    }
}
