//! Reads a table of prices as filers print them. Any row may be titles, a list of states, a window
//! of dates or the name of a group.
//!
//! ```text
//! Commitment      | Per Minute Rate |
//! Jurisdiction:   | OH              | OK, TX       a state for each column
//! Month-to-Month  | $0.0700         | $0.0900      a term, known by its words
//! ```

use super::{
    Found,
    conditions::{Conditions, fact_name, known_by_content},
    unit::PriceUnit,
};
use crate::{
    comparison::read::{Class, Text, Token, Unit},
    model::{
        PriceSource,
        sentences::{pattern, spans, squash, states},
    },
    offerings::facts::{self, JURISDICTION, TERM},
};
use std::{collections::BTreeSet, ops::Range};

/// The fact that holds the name of a group of rows, such as "1000 minutes".
const GROUP: &str = "group";
/// The fact that holds a row of "jurisdictions" that are no states, such as "InterLATA".
const AREA: &str = "area";

type Cells = Vec<String>;

pub struct TableReader<'r> {
    text: &'r Text<'r>,
    rows: Range<usize>,
    source: &'r PriceSource,
    /// The columns that hold prices. Those before them name the row.
    priced: BTreeSet<usize>,
    tiers: Vec<Cells>,
    /// What the text above, and the rows so far, say of every price.
    all: Conditions,
    by_column: Vec<Conditions>,
    /// A state that is named inside a block of rows, and that holds only for the rest of that block.
    in_block: Conditions,
    /// The cells that name the last row, which blank ones continue.
    lead: Cells,
    has_read_prices: bool,
}

fn cells_of(unit: &Unit) -> Cells {
    let without_notes = |text: &str| pattern!(r"(/[\d,]+/)+$").replace(text, "").trim().to_owned();
    unit.slot.cells().iter().map(|cell| without_notes(&cell.unraised())).collect()
}

fn rates<'u>(unit: &'u Unit) -> impl Iterator<Item = &'u Token> {
    unit.tokens.iter().filter(|token| token.class == Class::Rate)
}

/// The columns with rates, less the opening ones whose whole dollars name a row: "$600 | $0.045".
fn price_columns(text: &Text, rows: &[Unit]) -> BTreeSet<usize> {
    let mut columns: BTreeSet<usize> = rows.iter().flat_map(rates).map(Token::cell).collect();
    let is_whole = |column: usize| {
        let mut spellings = rows
            .iter()
            .flat_map(|row| rates(row).filter(move |rate| rate.cell() == column).map(|rate| row.spelling(rate)));
        spellings.all(|spelling| spelling.starts_with('$') && !spelling.contains('.'))
    };
    let is_titled = |column: usize| {
        let title = rows[0].table.map_or("", |table| &text.tables[table].titles[column]);
        pattern!(r"(?i)\b(rate|charge|fee|price|cost|mrc|nrc|install\w*)s?\b|^monthly$").is_match(title)
    };
    let holds_amounts = |column: usize| {
        rows.iter().filter_map(|row| row.slot.cells().get(column)).any(|cell| cell.text.starts_with('$'))
    };

    if columns.iter().any(|column| !is_whole(*column)) {
        let bands = (0..).take_while(|&column| holds_amounts(column) && is_whole(column) && !is_titled(column)).count();
        columns.retain(|column| *column >= bands);
    }
    columns
}

impl<'r> TableReader<'r> {
    /// `rows` are the units of one table.
    pub fn read(text: &'r Text<'r>, rows: Range<usize>, source: &'r PriceSource, above: Conditions) -> Vec<Found> {
        let priced = price_columns(text, &text.units[rows.clone()]);
        let by_column = vec![Conditions::default(); priced.last().map_or(0, |last| last + 1)];
        let (tiers, in_block, lead) = Default::default();
        let mut reader =
            Self { text, rows, source, priced, tiers, all: above, by_column, in_block, lead, has_read_prices: false };

        let mut found = Vec::new();
        for at in reader.rows.clone().filter(|_| !reader.priced.is_empty()).collect::<Vec<_>>() {
            // North Carolina's "NC" would pass for "no charge".
            if reader.take_states(&cells_of(&text.units[at])) {
                continue;
            }
            match rates(&text.units[at]).any(|rate| reader.priced.contains(&rate.cell())) {
                true => found.extend(reader.prices_of(at)),
                false => reader.take_heading(&text.units[at]),
            }
        }
        found
    }

    fn first_priced(&self) -> usize {
        self.priced.first().copied().unwrap_or(0)
    }

    fn take_heading(&mut self, row: &Unit) {
        let cells = cells_of(row);
        let worded: Vec<&str> = cells.iter().map(String::as_str).filter(|cell| !cell.is_empty()).collect();
        let over_prices = || cells.iter().skip(self.first_priced()).filter(|cell| !cell.is_empty());
        let has_own_windows = over_prices().filter(|cell| facts::window(cell).is_some()).count() > 1;
        let stated = Conditions::stated_in(&worded.join(" "));
        if !stated.is_empty() && !has_own_windows {
            return self.all.add(&stated);
        }

        let has_titles = over_prices().any(|cell| !pattern!(r"(?i)^(n/?a|icb|[-–—*]+|none)$").is_match(cell));
        if !self.has_read_prices && (has_titles || (row.slot.is_header() && worded.len() > 1)) {
            self.tiers.push(cells);
        } else if has_titles && (cells[0].is_empty() || self.tiers.iter().any(|tier| tier[0] == cells[0])) {
            // A second set of titles, for the rows below.
            self.tiers.pop();
            self.tiers.push(cells);
        }
    }

    /// Takes a row such as "Jurisdiction: | OH | OK, TX", and says whether it was one.
    fn take_states(&mut self, cells: &[String]) -> bool {
        let label = pattern!(r"(?i)^(jurisdiction|state)s?:\s*");
        let is_labelled = cells.iter().find(|cell| !cell.is_empty()).is_some_and(|first| label.is_match(first));
        let values = cells.iter().map(|cell| label.replace(cell, "").into_owned()).enumerate();
        let lists: Vec<(usize, String)> = values.filter(|(_, value)| !value.is_empty()).collect();
        let are_states = lists.iter().all(|(_, list)| states::is_list(list));
        let may_be_prices = lists.iter().all(|(_, list)| list == "NC");
        if lists.is_empty() || !(is_labelled || (are_states && !may_be_prices)) {
            return false;
        }

        let name = if are_states { JURISDICTION } else { AREA };
        match &lists[..] {
            [(column, list)] if !is_labelled && (1..self.first_priced()).contains(column) => {
                self.in_block.set(name, list)
            }
            [(_, list)] => {
                self.in_block = Conditions::default();
                self.by_column.iter_mut().for_each(|own| own.set(name, list));
            }
            _ => {
                self.in_block = Conditions::default();
                for (column, own) in self.by_column.iter_mut().enumerate() {
                    own.facts.0.retain(|fact| fact.name != name);
                    lists
                        .iter()
                        .rfind(|(start, _)| *start <= column)
                        .into_iter()
                        .for_each(|(_, list)| own.set(name, list));
                }
            }
        }
        true
    }

    /// A column's titles from the top down. A blank one continues its left neighbour's, until the
    /// column has had a title of its own.
    fn titles(&self, column: usize) -> Vec<String> {
        let mut leftmost = self.first_priced().min(column);
        let mut titles: Vec<String> = Vec::new();
        for tier in &self.tiers {
            let own = (leftmost..=column).rev().find(|at| tier.get(*at).is_some_and(|title| !title.is_empty()));
            match (own.map(|at| &tier[at]), titles.last_mut()) {
                // "2" over "Years" is one title on two lines.
                (Some(title), Some(above)) if above.parse::<u32>().is_ok() => *above = format!("{above} {title}"),
                (title, _) => titles.extend(title.cloned()),
            }
            leftmost = own.unwrap_or(leftmost);
        }
        titles
    }

    fn prices_of(&mut self, at: usize) -> Vec<Found> {
        let row = &self.text.units[at];
        let cells = cells_of(row);
        self.has_read_prices = true;
        let starts_block = !cells[0].is_empty() && at > self.rows.start && self.text.units[at - 1].has_rates;
        if starts_block {
            self.in_block = Conditions::default();
        }
        self.carry_lead(&cells);

        let groups = self.groups(at);
        let of_row = self.row_conditions(&groups);
        let notes = cells
            .iter()
            .enumerate()
            .filter(|(column, _)| *column > self.first_priced() && !self.priced.contains(column));
        let row_words: Vec<&str> =
            groups.iter().chain(&self.lead).chain(notes.map(|(_, cell)| cell)).map(String::as_str).collect();

        let prices = row
            .tokens
            .iter()
            .enumerate()
            .filter(|(_, token)| token.class == Class::Rate && self.priced.contains(&token.cell()));
        prices.map(|(token, _)| self.price(at, token, &of_row, &row_words)).collect()
    }

    fn carry_lead(&mut self, cells: &[String]) {
        let own = &cells[..self.first_priced().min(cells.len())];
        let blank = own.iter().take_while(|cell| cell.is_empty()).count();
        self.lead.resize(blank, String::new());
        self.lead.extend(own[blank..].iter().cloned());
    }

    /// The names of the groups that the row is in, other than the states, windows and bands that head rows too.
    fn groups(&self, at: usize) -> Cells {
        let names = self.text.groups_of(at).into_iter().map(|group| cells_of(group).concat());
        let is_name =
            |name: &String| !name.starts_with('$') && !states::is_list(name) && Conditions::stated_in(name).is_empty();
        names.filter(is_name).map(|name| name.trim_end_matches(':').to_owned()).collect()
    }

    fn row_conditions(&self, groups: &[String]) -> Conditions {
        let mut own = Conditions::default();
        let (known, named): (Vec<&String>, Vec<&String>) =
            groups.iter().partition(|name| known_by_content(name).is_some());
        known.into_iter().for_each(|text| own.set(known_by_content(text).unwrap_or(GROUP), text));
        if !named.is_empty() {
            own.set(GROUP, &named.into_iter().cloned().collect::<Vec<_>>().join(", "));
        }

        for (column, text) in
            self.lead.iter().enumerate().filter(|(_, text)| !["", "all", "any", "na"].contains(&squash(text).as_str()))
        {
            let title = self.tiers.iter().filter_map(|tier| tier.get(column)).cloned().collect::<Vec<_>>().join(" ");
            let text = text.trim_end_matches(':');
            match (self.source.columns.get(title.trim()), known_by_content(text)) {
                (Some(name), _) => own.set(name, text),
                (None, Some(facts::ESTABLISHED)) => own.set(facts::ESTABLISHED, text),
                (None, Some(name)) if facts::KNOWN.contains(&fact_name(&title).as_str()) => own.set(name, text),
                (None, by_content) => {
                    own.set(&fact_name(&title), text);
                    by_content.into_iter().for_each(|name| own.set(name, text));
                }
            }
            // "Renewal 1-Year Term" says more than its length.
            let more =
                spans::term_in(text).map(|term| term.rest).filter(|rest| !rest.is_empty() && fact_name(&title) == TERM);
            more.into_iter().for_each(|rest| own.set("kind", &rest));
        }
        own
    }

    fn price(&self, at: usize, token: usize, of_row: &Conditions, row_words: &[&str]) -> Found {
        let row = &self.text.units[at];
        let column = row.tokens[token].cell();
        let mut conditions = self.all.clone();
        [&self.by_column[column], &self.in_block, of_row].into_iter().for_each(|nearer| conditions.add(nearer));

        let titles = self.titles(column);
        let charge: Vec<String> =
            titles.iter().map(|title| take_title(title, &mut conditions)).filter(|rest| !rest.is_empty()).collect();
        let cell = row.slot.cells()[column].unraised();
        if rates(row).filter(|rate| rate.cell() == column).count() > 1 {
            conditions.unread.insert("cell".to_owned(), cell.to_string());
        }

        let words: Vec<&str> = row_words
            .iter()
            .copied()
            .chain(titles.iter().map(String::as_str))
            .filter(|words| !words.is_empty())
            .collect();
        let printed_unit = [&*cell].into_iter().chain(words.iter().rev().copied()).map(PriceUnit::read);
        let unit = printed_unit.reduce(|nearer, further| nearer.or(&further)).unwrap_or_default();
        Found { unit_index: at, token, charge: charge.join(" "), name: words.join(", "), conditions, unit }
    }
}

/// Adds to `conditions` what a column's title says of its customers, and returns its other words.
fn take_title(title: &str, conditions: &mut Conditions) -> String {
    match (known_by_content(title), spans::term_in(title)) {
        (Some(TERM), Some(term)) => {
            // "In term" over a row that names its term adds nothing.
            let of_title = facts::Value::Numbers(term.months);
            if conditions.facts.get(TERM).is_none_or(|own| !own.value.meets(&of_title)) {
                conditions.set(TERM, title);
            }
            term.rest
        }
        (Some(name), _) => {
            conditions.set(name, title);
            String::new()
        }
        _ if spans::without_term_words(title).is_empty() => String::new(),
        _ => title.to_owned(),
    }
}
