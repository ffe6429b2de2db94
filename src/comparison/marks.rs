//! Holds the symbols that a sheet carries against its changes, for both `check` and `mark`.

use super::{Anchor, Change, Diff, Touches};
use crate::model::{
    Kind, Symbol,
    body::{Body, Edits, Mark, Slot},
    flow::Op,
    profile::{Legend, Note},
};
use std::collections::{BTreeMap, HashSet};

/// A symbol that stands on the sheet.
pub struct Written<'a> {
    pub mark: &'a Mark,
    pub slot: usize,
    pub line: usize,
    cell: usize,
    /// It stands on a line of its own, where text was taken out.
    pub on_blank: bool,
    /// It stands for one of the changes, or needs none.
    pub in_use: bool,
}

/// Whether `symbol` may stand for `change`. Staff may judge wording freely. Any other judgement of
/// theirs is an answer, and has already made the change what they say it is.
fn accepts(change: &Change, symbol: Symbol, legend: &Legend, beside_rate: bool) -> bool {
    let Some(said) = legend.kind_of(symbol).filter(|_| !change.is_undecided()) else { return false };
    if change.elsewhere.is_some() {
        return symbol == change.symbol;
    }
    match (change.kind, said) {
        _ if legend.kind_of(change.symbol) == Some(said) => true,
        // An amount added or dropped is never only a matter of text.
        (Kind::Changed, Kind::Text) => change.touches != Touches::Rate,
        (Kind::Text, Kind::Changed) | (Kind::Changed, Kind::New | Kind::Discontinued) => true,
        (Kind::New | Kind::Discontinued, Kind::Changed) => change.touches != Touches::Rate,
        // A longer time to pay may lower a bill, though no rate moves.
        (Kind::Changed, Kind::Reduction) => change.touches == Touches::Number && !beside_rate,
        _ => false,
    }
}

impl Written<'_> {
    /// A rate's symbol is in its own cell, or at the end of the row.
    fn is_in_reach(&self, change: &Change, slots: &[Slot]) -> bool {
        match change.anchor {
            Anchor::Cell { slot, cell } if change.rate.is_some() => {
                self.cell == cell || self.cell + 1 == slots[slot].cells().len()
            }
            Anchor::Cell { .. } => true,
            Anchor::Gap { .. } => self.on_blank,
        }
    }
}

/// The symbols of a sheet that no change has a use for, and so may be answers.
pub(super) struct Spare<'a> {
    written: Vec<Written<'a>>,
    marked: Vec<Option<Symbol>>,
}

pub(super) fn spare<'a>(changes: &[Change], slots: &[Slot<'a>], legend: &Legend) -> Spare<'a> {
    let (mut written, marked) = reconcile(changes, slots, legend);
    written.retain(|written| !written.in_use);
    Spare { written, marked }
}

impl Spare<'_> {
    pub fn is_empty(&self) -> bool {
        self.written.is_empty()
    }

    pub fn symbol(&self, at: usize) -> Symbol {
        self.written[at].mark.symbol
    }

    /// Whether the change at this place already has its symbol.
    pub fn serves(&self, change: usize) -> bool {
        self.marked[change].is_some()
    }

    pub fn beside(&self, change: &Change, slots: &[Slot]) -> impl Iterator<Item = (usize, Symbol)> {
        let range = change.anchor.slots(slots.len());
        let [start, end] =
            [range.start, range.end].map(|slot| self.written.partition_point(|written| written.slot < slot));
        (start..end).filter(move |&at| self.written[at].is_in_reach(change, slots)).map(|at| (at, self.symbol(at)))
    }
}

impl Anchor {
    /// Whether a symbol in `slot` was meant for this place.
    pub fn is_at(self, slot: usize, blank: bool, count: usize) -> bool {
        self.slots(count).contains(&slot) && (blank || matches!(self, Self::Cell { .. }))
    }

    /// The slots in which the change's symbol may stand.
    fn slots(self, count: usize) -> std::ops::Range<usize> {
        match self {
            Self::Cell { slot, .. } => slot..slot + 1,
            Self::Gap { after, before, .. } => after.unwrap_or(0)..before.map_or(count, |slot| slot + 1),
        }
    }
}

/// The sheet's symbols, and for each change the one that stands for it.
fn reconcile<'a>(changes: &[Change], slots: &[Slot<'a>], legend: &Legend) -> (Vec<Written<'a>>, Vec<Option<Symbol>>) {
    let mut written = Vec::new();
    for (index, slot) in slots.iter().enumerate() {
        for (cell, passage) in slot.cells().iter().enumerate() {
            for mark in &passage.marks {
                let in_use = legend.needs_no_change(mark.symbol);
                written.push(Written {
                    mark,
                    slot: index,
                    line: slot.extent().line,
                    cell,
                    on_blank: slot.is_blank(),
                    in_use,
                });
            }
        }
    }
    if written.is_empty() {
        return (written, vec![None; changes.len()]);
    }
    let rates: HashSet<(usize, Symbol)> =
        changes.iter().filter(|c| c.kind.is_rate()).map(|c| (c.anchor.slots(slots.len()).start, c.symbol)).collect();
    let mut serve = |change: &Change| {
        let range = change.anchor.slots(slots.len());
        // A symbol that a rate on the line calls for cannot stand for the wording as well.
        let beside_rate = |symbol| rates.contains(&(range.start, symbol));
        let near = written.partition_point(|w| w.slot < range.start)..written.partition_point(|w| w.slot < range.end);
        let reaches = |written: &Written| match change.anchor {
            Anchor::Gap { .. } if !written.on_blank => legend.kind_of(written.mark.symbol) == Some(change.kind),
            _ => written.is_in_reach(change, slots),
        };
        let fitting: Vec<usize> = near
            .filter(|&at| {
                reaches(&written[at])
                    && accepts(change, written[at].mark.symbol, legend, beside_rate(written[at].mark.symbol))
            })
            .collect();
        // Beside the symbol that is called for, an override has nothing left to stand for.
        let exact = |at: &usize| legend.kind_of(written[*at].mark.symbol) == legend.kind_of(change.symbol);
        let serving: Vec<usize> =
            if fitting.iter().any(exact) { fitting.into_iter().filter(exact).collect() } else { fitting };
        serving.iter().for_each(|&at| written[at].in_use = true);
        serving.first().map(|&at| written[at].mark.symbol)
    };
    let marked = changes.iter().map(&mut serve).collect();
    (written, marked)
}

/// Records which changes are marked, and gives struck lines the symbol that was left for them.
pub(super) fn note_marked(diff: &mut Diff, slots: &[Slot], legend: &Legend) {
    let (_, marked) = reconcile(&diff.changes, slots, legend);
    diff.changes.iter_mut().zip(marked).for_each(|(change, marked)| change.marked = marked);
    for line in diff.redline.lines_mut().filter(|line| line.op == Op::Removed) {
        let symbols = line.changes.iter().filter_map(|&change| diff.changes[change].marked).collect();
        if let Some(last) = line.cells.last_mut() {
            last.symbols = symbols;
        }
    }
}

/// The symbols on `body` that stand for no change.
pub fn idle<'a>(diff: &Diff, body: &'a Body, legend: &Legend) -> Vec<Written<'a>> {
    reconcile(&diff.changes, &body.slots(), legend).0.into_iter().filter(|written| !written.in_use).collect()
}

/// `source` without the symbols and notes that the tests pick out.
pub fn remove(
    source: &str,
    body: &Body,
    legend: &Legend,
    symbol_goes: impl Fn(&Mark) -> bool,
    note_goes: impl Fn(&Note) -> bool,
) -> String {
    let mut edits = Edits::new(source);
    for slot in body.slots() {
        let marks: Vec<&Mark> = slot.cells().iter().flat_map(|cell| &cell.marks).collect();
        let emptied =
            slot.is_blank() && !slot.is_header() && !marks.is_empty() && marks.iter().all(|mark| symbol_goes(mark));
        if emptied || legend.read_note(&slot).is_some_and(|note| note_goes(&note)) {
            edits.remove_slot(&slot);
        } else {
            marks.into_iter().filter(|mark| symbol_goes(mark)).for_each(|mark| edits.remove_mark(mark));
        }
    }
    edits.apply()
}

/// `source` without any symbol or note: the start of its next revision.
pub fn strip(source: &str, body: &Body, legend: &Legend) -> String {
    remove(source, body, legend, |_| true, |_| true)
}

/// The symbols that the changes lack, each with its place. A guess gets none.
pub fn missing(diff: &Diff) -> impl Iterator<Item = (Anchor, Symbol)> {
    diff.changes
        .iter()
        .filter(|change| change.marked.is_none() && !change.is_undecided())
        .map(|change| (change.anchor, change.symbol))
}

/// `source` with each of `missing`, and with those of `notes` that it lacks.
pub fn add(
    source: &str,
    body: &Body,
    missing: impl Iterator<Item = (Anchor, Symbol)>,
    notes: &[Note],
    legend: &Legend,
) -> String {
    let mut wanted: BTreeMap<Anchor, Vec<Symbol>> = BTreeMap::new();
    for (anchor, symbol) in missing {
        let symbols = wanted.entry(anchor).or_default();
        symbols.extend(Some(symbol).filter(|symbol| !symbols.contains(symbol)));
    }
    let slots = body.slots();
    let mut edits = Edits::new(source);
    // Rows before paragraphs: a paragraph in between would end the table.
    let (rows, rest): (Vec<_>, Vec<_>) =
        wanted.into_iter().partition(|(a, _)| !matches!(a, Anchor::Gap { in_table: false, .. }));
    for (anchor, symbols) in rows.into_iter().chain(rest) {
        match anchor {
            Anchor::Cell { slot, cell } => edits.add_symbols(&slots[slot].cells()[cell], &symbols),
            Anchor::Gap { after, in_table, .. } => {
                edits.add_gap_marker(after.map(|slot| &slots[slot]), in_table, &symbols)
            }
        }
    }
    let present: Vec<Note> = slots.iter().filter_map(|slot| legend.read_note(slot)).collect();
    for note in notes.iter().filter(|note| !present.contains(note)) {
        edits.add_paragraph(&format!("[^{}]: {}", note.symbol, note.text));
    }
    edits.apply()
}
