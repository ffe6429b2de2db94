//! Lays an aligned sheet out as one redline, and lists its changes on the way.

mod columns;
mod doubts;
mod edited;
mod judge;
mod leftovers;
mod price;
mod words;

use super::{
    Anchor, Change, Diff, Reading,
    align::{Group, Sheet, Spot},
    read::{Text, Unit},
};
use crate::model::{
    Kind,
    body::Align,
    flow::{Cell, Grid, Item, Line, Op},
    profile::{Direction, Legend},
};
use columns::Column;
use edited::Edited;
use judge::Ruling;
use leftovers::Loose;
pub use leftovers::{Unaccounted, ask_across_sheets};
use std::{collections::HashMap, rc::Rc};

/// Each change quotes its whole paragraph. One of more words than two pages hold may have thousands
/// of rates, so each of those quotes only itself and its sentence.
const MAX_QUOTED_TOKENS: usize = 2000;

pub fn draw(sheets: &[Sheet], here: usize, legend: &Legend) -> Diff {
    let sheet = &sheets[here];
    let mut drawing = Drawing {
        sheets,
        here,
        legend,
        partners: partners(sheet),
        columns: HashMap::new(),
        open: None,
        loose: Default::default(),
        diff: Diff::default(),
    };
    for (gap, group) in sheet.gaps() {
        gap.old.for_each(|unit| drawing.gone(unit, gap.new.start));
        gap.new.clone().for_each(|unit| drawing.come(unit, gap.new.start));
        if let Some(group) = group {
            let edited = drawing.edited(here, group);
            drawing.place(edited, here, group);
        }
    }
    drawing.account_for_leftovers();

    for (text, op) in [(&sheet.old, Op::Removed), (&sheet.new, Op::Added)] {
        drawing.diff.redline.items.extend(text.notes.iter().map(|note| Item::Text(Line::of(note, op))));
    }
    drawing.diff
}

/// The old and new tables that are one table, by their first rows in common.
fn partners(sheet: &Sheet) -> Vec<(usize, usize)> {
    let mut partners: Vec<(usize, usize)> = Vec::new();
    for group in &sheet.groups {
        let tables = sheet.old.units[group.old.start].table.zip(sheet.new.units[group.new.start].table);
        // Groups are in order, so a table that is taken is in the last pair.
        partners
            .extend(tables.filter(|(old, new)| partners.last().is_none_or(|last| last.0 != *old && last.1 != *new)));
    }
    partners
}

/// A table of the redline, by the old and new tables that it shows.
type Tables = (Option<usize>, Option<usize>);

struct Drawing<'s, 'a> {
    sheets: &'s [Sheet<'a>],
    here: usize,
    legend: &'s Legend,
    partners: Vec<(usize, usize)>,
    columns: HashMap<(usize, Tables), Rc<[Column]>>,
    /// The table that the redline's last item is.
    open: Option<Tables>,
    /// The rates that went, and those that came, with no partner.
    loose: [Vec<Loose>; 2],
    diff: Diff,
}

fn plain(units: &[Unit]) -> String {
    units.iter().map(|unit| unit.slot.text()).collect::<Vec<_>>().join(" ")
}

impl<'s, 'a> Drawing<'s, 'a> {
    fn sheet(&self) -> &'s Sheet<'a> {
        &self.sheets[self.here]
    }

    /// The columns of an old table of sheet `source` and a new table of this one.
    fn columns(&mut self, source: usize, tables: Tables) -> Rc<[Column]> {
        let (old, new) = (&self.sheets[source].old.tables, &self.sheet().new.tables);
        let columns = self.columns.entry((source, tables)).or_insert_with(|| match tables {
            (Some(a), Some(b)) => columns::pair(&old[a], &new[b]).into(),
            (Some(a), None) => (0..old[a].titles.len()).map(|at| Column { old: Some(at), new: None }).collect(),
            (None, b) => {
                (0..b.map_or(0, |b| new[b].titles.len())).map(|at| Column { old: None, new: Some(at) }).collect()
            }
        });
        Rc::clone(columns)
    }

    fn edited(&mut self, source: usize, group: &Group) -> Edited {
        let (old, new) = (&self.sheets[source].old, &self.sheet().new);
        if let ([was], [is]) = (&old.units[group.old.clone()], &new.units[group.new.clone()])
            && was.table.is_some()
            && is.table.is_some()
        {
            let columns = self.columns(source, (was.table, is.table));
            if columns.iter().any(|column| column.old.is_some() && column.new.is_some()) {
                return edited::row(old, group.old.start, new, group.new.start, &columns);
            }
        }
        edited::prose(old, group.old.clone(), new, group.new.clone())
    }

    fn change(&mut self, kind: Kind, (old, new): (String, String), anchor: Anchor) -> &mut Change {
        let slot = match anchor {
            Anchor::Cell { slot, .. } => Some(slot),
            Anchor::Gap { after, before, .. } => after.or(before),
        };
        self.diff.changes.push(Change {
            kind,
            symbol: self.legend.letter(kind),
            marked: None,
            old,
            new,
            anchor,
            line: slot.map_or(0, |slot| self.sheet().new.slots[slot].extent().line),
            rate: None,
            elsewhere: None,
            touches: Default::default(),
            question: None,
            figure: None,
            answer: None,
            first_reading: Reading { kind, question: None },
        });
        let last = self.diff.changes.len() - 1;
        &mut self.diff.changes[last]
    }

    fn anchor(unit: &Unit, cell: usize) -> Anchor {
        Anchor::Cell { slot: unit.slot_index, cell: cell.min(unit.slot.cells().len() - 1) }
    }

    /// Notes the rates of the last change, which is of matter that came or went whole.
    fn note_loose(&mut self, kind: Kind, rates: &[(usize, usize)], stretch: Option<usize>) {
        let change = self.diff.changes.len() - 1;
        self.loose[usize::from(kind == Kind::New)].extend(rates.iter().map(|&(unit, at)| Loose {
            unit,
            at,
            change,
            stretch,
        }));
    }

    /// Adds the change of a unit that came or went whole.
    fn add_whole(&mut self, kind: Kind, at: usize, anchor: Anchor, stretch: usize) {
        let text = if kind == Kind::New { &self.sheet().new } else { &self.sheet().old };
        let ruling = Ruling::of_whole(kind, (at, 0), &words::Word::all(text, at..at + 1, None));
        let own = text.units[at].slot.text();

        let texts = if kind == Kind::New { (String::new(), own) } else { (own, String::new()) };
        self.change(kind, texts, anchor).touches = ruling.touches;
        self.note_loose(kind, &ruling.loose, Some(stretch));
    }

    /// Adds the change that `ruling` is, from the text `old`, and returns its place among the changes.
    fn add_ruling(&mut self, ruling: Ruling, old: &[Unit]) -> usize {
        let (unit, legend) = (&self.sheet().new.units[ruling.place.0], self.legend);
        let is_too_long = old.iter().chain([unit]).any(|unit| unit.tokens.len() > MAX_QUOTED_TOKENS);
        let texts = match ruling.rate.as_ref().filter(|_| is_too_long) {
            Some(rate) => (rate.old.clone(), rate.subject.clone()),
            None => (plain(old), unit.slot.text()),
        };
        let change = self.change(ruling.kind, texts, Self::anchor(unit, ruling.place.1));
        if let Some(rate) = &ruling.rate {
            change.symbol = legend.rate_symbol(ruling.kind, rate.runs_against_bill());
        }
        (change.rate, change.touches, change.question, change.figure) =
            (ruling.rate, ruling.touches, ruling.question, ruling.figure);
        self.diff.changes.len() - 1
    }

    /// An old unit that is not here any more; `next` is the new unit after its place.
    fn gone(&mut self, at: usize, next: usize) {
        let sheet = self.sheet();
        let unit = &sheet.old.units[at];
        let tables = (unit.table, self.partners.iter().find(|pair| Some(pair.0) == unit.table).map(|pair| pair.1));
        let (after, before) = (next.checked_sub(1).map(|at| &sheet.new.units[at]), sheet.new.units.get(next));
        let in_table = after
            .is_some_and(|a| a.table.is_some() && (a.table == tables.1 || before.is_some_and(|b| b.table == a.table)));
        let gap = Anchor::Gap { after: after.map(|u| u.slot_index), before: before.map(|u| u.slot_index), in_table };
        let first = self.diff.changes.len();
        let went = sheet.went.get(&at).copied();
        match went {
            // Text moved within a sheet is marked once, where it now stands.
            Some(to) if to.sheet == self.here => {}
            Some(to) => {
                let texts = (unit.slot.text(), self.sheets[to.sheet].new.units[to.unit].slot.text());
                self.change(Kind::Moved, texts, gap).elsewhere = Some((Direction::To, to.sheet));
            }
            None => {
                // "Reserved" carries the symbol for all that it replaced.
                let replaced =
                    |unit: &&Unit| unit.is_reserved() && !sheet.old.units.iter().any(|old| old.shape == unit.shape);
                let anchor =
                    after.filter(replaced).or(before.filter(replaced)).map_or(gap, |unit| Self::anchor(unit, 0));
                self.add_whole(Kind::Discontinued, at, anchor, next);
            }
        }
        let mut line = Line::of(&unit.slot, Op::Removed);
        (line.moved, line.changes) = (went.is_some(), (first..self.diff.changes.len()).collect());
        let cells = std::mem::take(&mut line.cells).into_iter().map(|cell| Cell { symbols: Vec::new(), ..cell });
        match unit.table {
            Some(_) => self.push(line, tables, cells.enumerate().collect()),
            None => self.push(Line { cells: cells.collect(), ..line }, tables, Vec::new()),
        }
    }

    /// A new unit that was not here before; `stretch` is the first of those that came with it.
    fn come(&mut self, at: usize, stretch: usize) {
        let sheet = self.sheet();
        let unit = &sheet.new.units[at];
        let (first, anchor) = (self.diff.changes.len(), Self::anchor(unit, usize::MAX));
        let Some(&Spot { sheet: source, unit: from }) = sheet.came.get(&at) else {
            self.add_whole(Kind::New, at, anchor, stretch);
            let line = Line { changes: vec![first], ..Line::of(&unit.slot, Op::Added) };
            return self.push(line, self.tables_of(unit), Vec::new());
        };
        let texts = (self.sheets[source].old.units[from].slot.text(), unit.slot.text());
        self.change(Kind::Moved, texts, anchor).elsewhere = (source != self.here).then_some((Direction::From, source));
        let group = Group::pair(from, at);
        let mut edited = self.edited(source, &group);
        for line in &mut edited.lines {
            (line.op, line.moved, line.changes) = (Op::Added, true, vec![first]);
        }
        self.place(edited, source, &group);
    }

    fn tables_of(&self, new: &Unit) -> Tables {
        (self.partners.iter().find(|pair| Some(pair.1) == new.table).map(|pair| pair.0), new.table)
    }

    fn place(&mut self, edited: Edited, source: usize, group: &Group) {
        let Edited { mut lines, mut dropped, rulings } = edited;
        let (olds, new) = (&self.sheets[source].old.units[group.old.clone()], &self.sheet().new);
        let raised: Vec<usize> = (rulings.iter())
            .filter(|ruling| ruling.kind == Kind::Increase && ruling.question.is_none())
            .map(|ruling| ruling.place.0)
            .collect();
        for mut ruling in rulings {
            // Its line is marked as an increase already, so no answer could ask for more.
            if ruling.kind == Kind::Changed && raised.contains(&ruling.place.0) {
                ruling.question = None;
            }

            let (kind, unit, loose) = (ruling.kind, ruling.place.0, std::mem::take(&mut ruling.loose));
            lines[unit - group.new.start].changes.push(self.add_ruling(ruling, olds));
            if kind == Kind::New || source == self.here {
                self.note_loose(kind, &loose, new.units[unit].table.is_none().then_some(unit));
            }
        }

        for (mut line, unit) in lines.into_iter().zip(&new.units[group.new.clone()]) {
            let tables = self.tables_of(unit);
            // A row from another table has no column here for what it lost.
            if let Some(last) = line.cells.last_mut().filter(|_| source != self.here || tables.0 != olds[0].table) {
                last.runs.extend(dropped.drain(..).flat_map(|(_, cell)| cell.runs));
            }
            self.push(line, tables, std::mem::take(&mut dropped));
        }
    }

    /// Adds a paragraph, or a row with its cells by new column and `old_cells` by old column.
    fn push(&mut self, mut line: Line, tables: Tables, mut old_cells: Vec<(usize, Cell)>) {
        if tables == (None, None) {
            self.open = None;
            return self.diff.redline.items.push(Item::Text(line));
        }
        let columns = self.columns(self.here, tables);
        let mut new_cells = std::mem::take(&mut line.cells);
        let cell = |column: &Column| {
            let new = column.new.and_then(|at| new_cells.get_mut(at));
            let old = old_cells.iter_mut().find(|(at, _)| Some(*at) == column.old).map(|(_, cell)| cell);
            new.or(old).map(std::mem::take).unwrap_or_default()
        };
        line.cells = columns.iter().map(cell).collect();
        let sheet = self.sheet();
        match self.diff.redline.items.last_mut() {
            Some(Item::Table(grid)) if self.open == Some(tables) => grid.rows.push(line),
            _ => {
                let side =
                    |text: &Text, table: Option<usize>, at: Option<usize>| Some(text.tables[table?].table.aligns[at?]);
                let align = |c: &Column| {
                    side(&sheet.new, tables.1, c.new).or(side(&sheet.old, tables.0, c.old)).unwrap_or(Align::Unset)
                };
                self.diff
                    .redline
                    .items
                    .push(Item::Table(Grid { aligns: columns.iter().map(align).collect(), rows: vec![line] }));
                self.open = Some(tables);
            }
        }
    }
}
