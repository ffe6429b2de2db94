//! Finds the printed totals that are the sums of other rates. A name such as "Total" says where to
//! look, and the arithmetic decides.

use super::rates::PrintedRate;
use crate::model::{
    body::Slot,
    sentences::{bare_title, pattern, squash},
};
use rust_decimal::Decimal;

/// One figure is only ever equal to another.
const MIN_PARTS: usize = 2;
/// The rows of one total stand together, and this keeps a table of thousands of totals linear.
const MAX_PARTS: usize = 60;

/// Where a rate stands in a table.
struct Position {
    /// The slot of its table's first row.
    table: usize,
    row_name: String,
    says_total: Said,
}

/// Which of the words around a rate call it a total.
struct Said {
    row: bool,
    column: bool,
    table: bool,
}

fn position(slots: &[Slot], rate: &PrintedRate) -> Option<Position> {
    let Slot::Row(table, row) = slots[rate.slot] else { return None };
    let is_total = |text: &str| {
        pattern!(r"(?i)\b((sub-?)?totals?|sum|combined|overall|net|billing rate|effective rate)\b").is_match(text)
    };
    let is_titled = |column: usize| {
        table.tiers(column).into_iter().chain(table.inner_title(row, column)).any(|title| is_total(&title.text))
    };

    let row_name = bare_title(&slots[rate.slot]);
    let says_total =
        Said { row: is_total(&row_name), column: is_titled(rate.cell), table: is_titled(0) || is_total(&rate.section) };
    Some(Position { table: rate.slot - row, row_name: squash(&row_name), says_total })
}

struct Finder<'f> {
    rates: &'f [PrintedRate],
    positions: &'f [Option<Position>],
}

pub fn find(slots: &[Slot], rates: &mut [PrintedRate]) {
    let positions: Vec<Option<Position>> = rates.iter().map(|rate| position(slots, rate)).collect();
    for (at, own) in positions.iter().enumerate() {
        let Some(own) = own.as_ref().filter(|_| !rates[at].value.is_zero()) else { continue };
        let finder = Finder { rates, positions: &positions };
        let parts = (own.says_total.column.then(|| finder.in_row(at)).flatten())
            .or_else(|| own.says_total.row.then(|| finder.in_column(at, own)).flatten())
            .or_else(|| own.says_total.table.then(|| finder.unbundled(at, own)).flatten());
        rates[at].parts = parts.unwrap_or_default();
    }
}

impl Finder<'_> {
    fn adds_up(&self, total: usize, parts: &[usize]) -> bool {
        let sum = parts.iter().try_fold(Decimal::ZERO, |sum, part| sum.checked_add(self.rates[*part].value));
        parts.len() >= MIN_PARTS && sum == Some(self.rates[total].value)
    }

    /// The longest run from the start of `nearest_first` that adds up. Parts that are nothing today belong to it too.
    fn run(&self, total: usize, nearest_first: impl Iterator<Item = usize>) -> Option<Vec<usize>> {
        let all: Vec<usize> = nearest_first.take(MAX_PARTS).collect();
        // A subtotal stands for its own parts.
        let is_inner = |at: &usize| all.iter().any(|other| self.rates[*other].parts.contains(at));
        let outer: Vec<usize> =
            all.iter().copied().filter(|at| !is_inner(at) && !self.rates[*at].parts.contains(&total)).collect();
        (0..=outer.len()).rev().map(|len| &outer[..len]).find(|parts| self.adds_up(total, parts)).map(<[usize]>::to_vec)
    }

    fn in_row(&self, total: usize) -> Option<Vec<usize>> {
        let is_beside = |at: &usize| self.rates[*at].slot == self.rates[total].slot;
        self.run(total, (0..total).rev().take_while(is_beside))
            .or_else(|| self.run(total, (total + 1..self.rates.len()).take_while(is_beside)))
    }

    fn is_in(&self, at: usize, table: usize) -> bool {
        self.positions[at].as_ref().is_some_and(|own| own.table == table)
    }

    fn in_column(&self, total: usize, own: &Position) -> Option<Vec<usize>> {
        let in_table = |at: &usize| self.is_in(*at, own.table);
        let in_column = |at: &usize| self.rates[*at].cell == self.rates[total].cell;
        self.run(total, (0..total).rev().take_while(in_table).filter(in_column))
            .or_else(|| self.run(total, (total + 1..self.rates.len()).take_while(in_table).filter(in_column)))
    }

    /// A table of totals, and another that unbundles them. The total for Peak is the sum of that
    /// one's rows for Peak, and of its rows that are for none of the totals in particular.
    fn unbundled(&self, total: usize, own: &Position) -> Option<Vec<usize>> {
        let mut tables: Vec<usize> = self.positions.iter().flatten().map(|other| other.table).collect();
        tables.dedup();
        let own_rows: Vec<&String> = self
            .positions
            .iter()
            .flatten()
            .filter(|other| other.table == own.table)
            .map(|other| &other.row_name)
            .collect();
        if own_rows.len() > MAX_PARTS * MAX_PARTS {
            return None;
        }

        let parts_in = |table: usize| {
            let is_part = |at: &usize| {
                let other = self.positions[*at].as_ref().filter(|other| other.table == table && !other.says_total.row);
                let is_for_it =
                    other.is_some_and(|other| other.row_name == own.row_name || !own_rows.contains(&&other.row_name));
                is_for_it && self.rates[*at].cell == self.rates[total].cell && !self.rates[*at].parts.contains(&total)
            };
            (0..self.rates.len()).filter(is_part).collect::<Vec<usize>>()
        };
        tables.into_iter().filter(|table| *table != own.table).map(parts_in).find(|parts| self.adds_up(total, parts))
    }
}

#[cfg(test)]
mod tests {
    use crate::{bulk::rates::of_sheet, fixture::on_file};

    /// Each total, as "its figure = its parts".
    fn totals(sheet: &str) -> Vec<String> {
        let (tariff, _) = on_file("guidebook", &[sheet]);
        let rates = of_sheet(tariff.revisions().next().unwrap(), &tariff.profile.symbols);
        let parts =
            |parts: &[usize]| parts.iter().map(|part| rates[*part].printed.as_str()).collect::<Vec<_>>().join(" ");
        rates
            .iter()
            .filter(|rate| !rate.parts.is_empty())
            .map(|rate| format!("{} = {}", rate.printed, parts(&rate.parts)))
            .collect()
    }

    #[test]
    fn a_total_may_end_a_row_or_a_column() {
        assert_eq!(
            totals("| Rate | Base | Fuel | Total |\n|---|---|---|---|\n| Day | $0.05 | ($0.01) | $0.04 |"),
            ["$0.04 = ($0.01) $0.05"]
        );
        let column = "| Item | Rate |\n|---|---|\n| A | $1.00 |\n| B | $2.00 |\n| Subtotal | $3.00 |\n| C | $4.00 |\n| Total | $7.00 |";
        assert_eq!(totals(column), ["$3.00 = $2.00 $1.00", "$7.00 = $4.00 $3.00"]);
    }

    #[test]
    fn a_total_may_be_unbundled_in_another_table() {
        let sheet = "| Total rates | A |\n|---|---|\n| Peak | $0.33 |\n| Off | $0.13 |\n\nParts:\n\n\
            | Part | A |\n|---|---|\n| Supply | |\n|   Peak | $0.30 |\n|   Off | $0.10 |\n| Wires | $0.03 |";
        assert_eq!(totals(sheet), ["$0.33 = $0.30 $0.03", "$0.13 = $0.10 $0.03"]);
    }

    #[test]
    fn a_total_may_be_titled_in_the_middle_of_its_table() {
        let sheet = "| Daily | $0.45 | | |\n| Energy | Wires | Fuel | Total |\n| | $0.07 | $0.03 | $0.10 |";
        assert_eq!(totals(sheet), ["$0.10 = $0.03 $0.07"]);
    }

    #[test]
    fn a_sum_by_chance_is_no_total() {
        assert!(totals("| Item | Rate |\n|---|---|\n| A | $1.00 |\n| B | $2.00 |\n| C | $3.00 |").is_empty());
    }
}
