//! Finds on the sheets what a bill refers to: a figure by its name, a block's edges, a season's days.

use super::formula::Reference;
use crate::{
    comparison::read::{Class, Sense, Text, Unit, basis},
    error::{Error, Result},
    model::{
        Date, Revision,
        amount::Amount,
        profile::Legend,
        sentences::{mentions, pattern, squash},
    },
    offerings::Price,
};
use rust_decimal::Decimal;

/// Every rate and percentage of a sheet, each named by its row and column or by the words around it.
pub fn figures<'a>(revision: &'a Revision, legend: &Legend) -> Vec<Price<'a>> {
    let text = Text::read(Some(revision.body()), legend);
    let mut found = Vec::new();
    for (at, unit) in text.units.iter().enumerate() {
        for token in (0..unit.tokens.len()).filter(|&token| is_figure(unit, token)) {
            let Some((value, measure)) = basis::scaled_value(&text, at, token) else { continue };
            let is_cell = unit.table.is_some() && unit.tokens[token].cell() > 0;
            found.push(Price {
                charge: text.plain_name(at, token),
                name: if is_cell { text.subject_of(at, token) } else { words_around(unit, token) },
                facts: Default::default(),
                unread: Vec::new(),
                per: Default::default(),
                spelling: unit.spelling(&unit.tokens[token]).to_owned(),
                value,
                measure,
                benefit: Sense::of(&text, at, token).is_benefit(),
                revision,
                line: unit.slot.extent().line,
            });
        }
    }
    found
}

fn is_figure(unit: &Unit, token: usize) -> bool {
    matches!(unit.tokens[token].class, Class::Rate | Class::Figure)
}

/// In a figure's name, this stands where the figure does.
const PLACE: &str = " … ";

/// The words from the figure or sentence before to the figure or sentence after.
fn words_around(unit: &Unit, at: usize) -> String {
    let own = &unit.tokens[at];
    let text = &unit.passage(own).text;
    let is_neighbour = |other: &usize| is_figure(unit, *other) && unit.tokens[*other].cell() == own.cell();
    let start = (0..at).rfind(is_neighbour).map_or(0, |before| unit.tokens[before].range().end);
    let end =
        (at + 1..unit.tokens.len()).find(is_neighbour).map_or(text.len(), |after| unit.tokens[after].range().start);

    let full_stop = pattern!(r"[a-z)]\. [A-Z]");
    let (before, after) = (&text[start..own.range().start], &text[own.range().end..end]);
    let before = &before[full_stop.find_iter(before).last().map_or(0, |stop| stop.end() - 1)..];
    let after = if after.starts_with(". ") {
        ""
    } else {
        &after[..full_stop.find(after).map_or(after.len(), |stop| stop.start() + 1)]
    };
    format!("{}{PLACE}{}", before.trim(), after.trim())
}

/// Those of `figures` that `reference` names. Each of its phrases must be in the name, and a whole
/// name, or words that lead up to the figure, come before a mere mention.
pub fn named<'a>(figures: &[Price<'a>], reference: &Reference) -> Vec<Price<'a>> {
    let has_all = |name: &str| reference.words.split(',').all(|phrase| mentions(name, phrase));
    let is_whole = |name: &str| squash(name) == squash(&reference.words);
    let tests: [&dyn Fn(&Price) -> bool; 4] = [
        &|figure| is_whole(&figure.name),
        &|figure| figure.name.split(", ").any(is_whole),
        &|figure| has_all(figure.name.split(PLACE).next().unwrap_or_default()),
        &|figure| has_all(&format!("{}, {}", figure.name, figure.charge)),
    ];
    let mut matches =
        tests.into_iter().map(|test| figures.iter().filter(|figure| test(figure)).cloned().collect::<Vec<_>>());
    matches.find(|found| !found.is_empty()).unwrap_or_default()
}

/// The part of a quantity that one rate is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Block {
    pub over: Decimal,
    pub up_to: Option<Decimal>,
}

impl Block {
    /// Reads "First 500 kWh", "Next 300", "501-800" or "All over 800". `reached` is where the block before it ends.
    pub fn read(name: &str, reached: Decimal) -> Option<Self> {
        let edges = pattern!(
            r"(?xi) \b (?: (?<first> first | up\ to ) | (?<next> next ) | (?<over> over | above | excess\ of | exceeding | more\ than ) )
                       \ (?: the\ first\ )? (?<edge> \d[\d,.]* ) (?: \ (?: \w+\ )? (?: to | up\ to | through ) \ (?<end> \d[\d,.]* ) )?
                  | \b (?<from> \d[\d,.]* ) \ ? (?: [-–] | to | through ) \ ? (?<to> \d[\d,.]* )
                  | \b (?: additional | remaining | excess | all\ other ) \b"
        );
        // The last part of a name is the row's own. "Additional" gives way to an edge that is stated.
        let stated =
            edges.captures_iter(name).filter(|parts| parts.name("edge").or(parts.name("from")).is_some()).last();
        let parts = stated.or_else(|| edges.captures(name))?;
        let number = |group: &str| Some(Amount::at_start(parts.name(group)?.as_str())?.value);

        Some(match (number("edge"), number("from")) {
            (Some(edge), _) if parts.name("first").is_some() => Self { over: Decimal::ZERO, up_to: Some(edge) },
            (Some(size), _) if parts.name("next").is_some() => {
                Self { over: reached, up_to: Some(reached.checked_add(size)?) }
            }
            (Some(edge), _) => Self { over: edge, up_to: number("end") },
            (_, Some(from)) => {
                Self { over: if from - Decimal::ONE == reached { reached } else { from }, up_to: number("to") }
            }
            _ => Self { over: reached, up_to: None },
        })
    }

    pub fn part_of(self, quantity: Decimal) -> Decimal {
        (self.up_to.map_or(quantity, |most| quantity.min(most)) - self.over).max(Decimal::ZERO)
    }
}

/// The days of each year from one month and day through another.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Season {
    first: [u32; 2],
    last: [u32; 2],
}

impl Season {
    /// From words such as "The Summer Season shall be from June 1 through September 30".
    pub fn find(name: &str, sheets: &[&Revision]) -> Result<Self> {
        let mut found: Vec<Self> = Vec::new();
        for slot in sheets.iter().flat_map(|revision| revision.body().slots()) {
            let (text, name) = (slot.text().to_lowercase(), name.to_lowercase());
            let following = text.match_indices(&name).map(|(at, _)| &text[at..]);
            found.extend(following.filter_map(|words| Self::read(words.split(';').next()?)));
        }

        found.dedup();
        match found[..] {
            [only] => Ok(only),
            [] => Err(Error::new(
                format!("The offering's sheets do not say when the season \"{name}\" is."),
                "Name the season as the sentence that gives its months does.",
            )),
            _ => Err(Error::new(
                format!("The offering's sheets give more than one span of months for \"{name}\"."),
                "Name the season more fully, or make the sheets agree.",
            )),
        }
    }

    fn read(words: &str) -> Option<Self> {
        const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
        // The months follow the name within a few words, and within its sentence.
        let span = pattern!(
            r"(?x) ^ [^.\d]{0,70}? \b (?<m1> jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec ) [a-z]* \.? (?: \ (?<d1> \d{1,2} ) [a-z]* )?
              ,? \ ? (?: through | thru | to | [-–] ) \ ? (?<m2> jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec ) [a-z]* \.? (?: \ (?<d2> \d{1,2} ) )?"
        );
        let parts = span.captures(words)?;
        let day = |month: &str, day: &str, otherwise: u32| {
            let month = MONTHS.iter().position(|name| *name == &parts[month])? as u32 + 1;
            Some([month, parts.name(day).map_or(Some(otherwise), |day| day.as_str().parse().ok())?])
        };
        Some(Self { first: day("m1", "d1", 1)?, last: day("m2", "d2", 31)? })
    }

    pub fn holds(self, day: Date) -> bool {
        let (has_begun, has_not_ended) = (self.first <= day.month_and_day(), day.month_and_day() <= self.last);
        if self.first <= self.last { has_begun && has_not_ended } else { has_begun || has_not_ended }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::day;

    #[test]
    fn a_block_takes_its_edges_from_its_row() {
        let part =
            |name: &str, reached: u32| Block::read(name, reached.into()).unwrap().part_of(900.into()).to_string();
        assert_eq!(
            [part("Summer, First 500 kWh", 0), part("Next 300 kWh", 500), part("501-800", 500)],
            ["500", "300", "300"]
        );
        assert_eq!(
            [part("All over 800 kWh", 800), part("All additional kWh", 800), part("Over 1,000", 1000)],
            ["100", "100", "0"]
        );
        assert_eq!(Block::read("Energy", Decimal::ZERO), None);
    }

    #[test]
    fn a_season_may_run_over_the_new_year() {
        let winter = Season::read("winter season shall be from october 1 through may 31.").unwrap();
        let days = ["2026-09-30", "2026-10-01", "2026-05-31", "2026-06-01"];
        assert_eq!(days.map(|text| winter.holds(day(text))), [false, true, true, false]);
    }
}
